//! What `Lex` and `Logos` share: the rules on an enum's variants, and their scanner.

mod arguments;

use super::Derived;
use crate::{
    call::Call,
    emit, errors,
    input::{PatternLiteral, Scope, parse_options, refusal},
};
pub(super) use arguments::Arguments;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use rexa_compiler::{
    Options,
    code::Label,
    lexer::{self, Dialect, LexerPlan, Role, SKIP},
    syntax::Pattern,
};
use syn::{
    Attribute, Data, DeriveInput, Fields, Result, Variant,
    meta::ParseNestedMeta,
    parse::{ParseStream, Parser},
    spanned::Spanned,
};

pub(super) struct Grammar<'c> {
    /// In the order of their declaration, which puts skip rules first.
    pub rules: Vec<Rule>,
    pub scope: Scope<'c>,
    dialect: Dialect,
    /// Each `, name = value` of `#[rexa(..)]` that is an option of the compiler.
    options: TokenStream,
}

pub(super) struct Rule {
    pub pattern: PatternLiteral,
    pub role: Role,
    pub arguments: Arguments,
    /// `None` for a skip rule.
    pub variant: Option<Ident>,
    /// Where the type of that variant's field is written.
    pub field: Option<Span>,
}

impl Rule {
    /// Reads a skip rule's pattern and arguments.
    pub fn skip(input: ParseStream, dialect: Dialect) -> Result<Self> {
        let bare = Self::bare_skip(input)?;
        Ok(Self { arguments: Arguments::read(input, dialect)?, ..bare })
    }

    /// Reads a skip rule's pattern alone.
    pub fn bare_skip(input: ParseStream) -> Result<Self> {
        Ok(Self {
            pattern: input.parse()?,
            role: Role::Skip,
            arguments: Arguments::default(),
            variant: None,
            field: None,
        })
    }

    fn of_variant(
        input: ParseStream,
        role: Role,
        variant: &Variant,
        dialect: Dialect,
    ) -> Result<Self> {
        let pattern =
            if role == Role::Token { PatternLiteral::exact(input)? } else { input.parse()? };
        let arguments = Arguments::read(input, dialect)?;
        let field = match &variant.fields {
            Fields::Unit => None,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Some(fields.unnamed[0].ty.span())
            }
            _ => {
                let help = "a callback can return a tuple or a struct as that field";
                let cause = "a token has no field, or one with no name";
                return Err(refusal(variant.ident.span(), cause, help));
            }
        };
        Ok(Self { pattern, role, arguments, variant: Some(variant.ident.clone()), field })
    }

    /// The variant, for a rule with no callback. `module` is where in rexa its `Lexer` is.
    pub fn plain_token(
        &self,
        call: &Call,
        derived: &Derived,
        module: Option<&str>,
        lexer: &Ident,
    ) -> TokenStream {
        let variant = &self.variant;
        let variant = derived.mention(quote!(Self::#variant));
        let Some((rexa, span)) = self.field.map(|field| call.at(field)) else { return variant };
        let module = module.map(|name| Ident::new(name, span)).into_iter();
        quote_spanned!(span=> #variant(#rexa::#(#module::)*Lexer::slice(#lexer)))
    }

    /// The function that makes the variant of its field, or of `()`.
    pub fn constructor(&self, derived: &Derived) -> TokenStream {
        let variant = &self.variant;
        let variant = derived.mention(quote!(Self::#variant));
        if self.field.is_some() { variant } else { quote!(|()| #variant) }
    }
}

impl<'c> Grammar<'c> {
    pub fn new(call: &'c Call, dialect: Dialect) -> Self {
        Self { rules: Vec::new(), scope: call.scope(), dialect, options: TokenStream::new() }
    }

    /// Reads the enum's `#[rexa(..)]`. `other` gets the entries that the derives do not share.
    pub fn read_settings(
        &mut self,
        item: &DeriveInput,
        mut other: impl FnMut(ParseNestedMeta, &mut Vec<Rule>) -> Result<()>,
    ) -> Result<()> {
        super::item_settings(item, &mut self.scope, |entry| {
            let name = &entry.path;
            if !name.is_ident("optimize") && !name.is_ident("max_states") {
                return other(entry, &mut self.rules);
            }
            let value: TokenTree = entry.value()?.parse()?;
            self.options.extend(quote!(, #name = #value));
            Ok(())
        })
    }

    pub fn read_variants(&mut self, item: &DeriveInput) -> Result<()> {
        let (derive, skip) = match self.dialect {
            Dialect::Lex => ("Lex", "#[rexa(skip = \"..\")]"),
            Dialect::Logos => ("Logos", "#[logos(skip \"..\")]"),
        };
        let Data::Enum(tokens) = &item.data else {
            let help = "each kind of token is a variant, with `#[token(..)]` or `#[regex(..)]`";
            return Err(refusal(
                item.ident.span(),
                &format!("only an enum can derive `{derive}`"),
                help,
            ));
        };
        if let Some(attribute) = item.attrs.iter().find(|attribute| role(attribute).is_some()) {
            let help = format!("text that makes no token is `{skip}`");
            return Err(refusal(attribute.path().span(), "this rule belongs on a variant", &help));
        }
        for variant in &tokens.variants {
            super::settings(&variant.attrs, |entry| {
                Err(entry.error("a lexer's settings belong on the enum"))
            })?;
            for (attribute, role) in variant.attrs.iter().filter_map(|a| Some((a, role(a)?))) {
                let read =
                    |input: ParseStream| Rule::of_variant(input, role, variant, self.dialect);
                self.rules.push(attribute.parse_args_with(read)?);
            }
        }
        Ok(())
    }

    /// The label of each rule. Rules that do the same share one, so the DFA need not tell them apart.
    fn labels(&self) -> Vec<Label> {
        let mut first_plain = 0;
        let label = |(index, rule): (usize, &Rule)| {
            let first = &self.rules[first_plain];
            if first.variant != rule.variant || first.arguments.callback.is_some() {
                first_plain = index;
            }
            match (&rule.arguments.callback, &rule.variant) {
                (None, None) => SKIP,
                (None, Some(_)) => first_plain as Label,
                (Some(_), _) => index as Label,
            }
        };
        self.rules.iter().enumerate().map(label).collect()
    }

    /// One rule for each label that the scanner gives, after that label.
    pub fn outcomes(&self) -> impl Iterator<Item = (Literal, &Rule)> {
        let labelled =
            self.labels().into_iter().map(usize::from).zip(self.rules.iter().enumerate());
        let firsts = labelled.filter(|(label, (index, _))| label == index);
        firsts.map(|(label, (_, rule))| (Literal::usize_unsuffixed(label), rule))
    }

    /// What [`emit::lexer`] gives for these rules. `parse` gives a rule's meaning and
    /// its priority.
    pub fn scanner(
        &mut self,
        call: &Call,
        parse: impl Fn(&Rule, &Scope) -> Result<(Pattern, i128)>,
    ) -> Result<TokenStream> {
        Ok(emit::lexer(call, &self.compile(call.defaults, parse)?))
    }

    fn compile(
        &mut self,
        defaults: Options,
        parse: impl Fn(&Rule, &Scope) -> Result<(Pattern, i128)>,
    ) -> Result<LexerPlan> {
        let read_options = |input: ParseStream| parse_options(input, defaults, &mut self.scope);
        let options = read_options.parse2(self.options.clone())?;
        // With a rule unknown there is no lexer, but an editor still needs the callbacks written out.
        let is_known =
            !self.scope.has_stand_ins && self.rules.iter().all(|rule| !rule.pattern.is_stand_in);
        let known = if is_known { &self.rules[..] } else { &[] };
        let rules = errors::all(known.iter().zip(self.labels()).map(|(rule, label)| {
            let (pattern, priority) = parse(rule, &self.scope)?;
            let name =
                rule.variant.as_ref().map_or("the skip rule".into(), |name| format!("`{name}`"));
            Ok(lexer::Rule { name, pattern, role: rule.role, priority, label })
        }))?;
        lexer::compile(&rules, self.dialect, options).map_err(|faults| {
            let errors =
                faults.into_iter().map(|fault| self.rules[fault.index].pattern.error(fault.error));
            errors::joined(errors).expect("a refusal has a fault")
        })
    }

    /// The items that make a change to an included file or a variable rebuild the lexer.
    pub fn dependencies(&self) -> TokenStream {
        let of_rules = self.rules.iter().map(|rule| &rule.pattern.dependencies);
        of_rules.chain([&self.scope.dependencies]).cloned().collect()
    }
}

fn role(attribute: &Attribute) -> Option<Role> {
    let named = [("token", Role::Token), ("regex", Role::Regex)];
    named.into_iter().find(|(name, _)| attribute.path().is_ident(name)).map(|(_, role)| role)
}
