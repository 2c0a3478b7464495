//! What `Lex` and `Logos` share: the rules on an enum's variants, and their scanner.

mod arguments;
mod dispatch;
mod rule;

pub(super) use arguments::Arguments;
pub(super) use rule::Rule;

use crate::{
    emit, errors,
    input::{Scope, parse_options, refusal},
    invocation::Invocation,
};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use rexa_compiler::{
    Options,
    lexer::{self, Dialect, LexerPlan, Role, Scanner},
    syntax::Pattern,
};
use syn::{
    Attribute, Data, DeriveInput, Result,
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
    /// These are set once the scanner is made.
    has_keyword_table: bool,
    pub remembers: bool,
}

impl<'c> Grammar<'c> {
    pub fn new(invocation: &'c Invocation, dialect: Dialect) -> Self {
        Self {
            rules: Vec::new(),
            scope: invocation.scope(),
            dialect,
            options: TokenStream::new(),
            has_keyword_table: false,
            remembers: false,
        }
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

    /// What [`emit::lexer`] gives for these rules. `parse` gives a rule's meaning and its priority.
    pub fn scanner(
        &mut self,
        invocation: &Invocation,
        parse: impl Fn(&Rule, &Scope) -> Result<(Pattern, i128)>,
    ) -> Result<TokenStream> {
        let plan = self.compile(invocation.defaults, parse)?;
        self.has_keyword_table = matches!(plan.scanner, Scanner::WithKeywords(..));
        self.remembers = plan.linear.is_some();
        Ok(emit::lexer(invocation, &plan))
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
        let rules = errors::all(known.iter().zip(self.labels().0).map(|(rule, label)| {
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

    /// The items that make a change to an included file or a variable rebuild the lexer, and the warnings.
    pub fn dependencies(&self) -> TokenStream {
        let of_rules = self.rules.iter().map(|rule| &rule.pattern.dependencies);
        of_rules.cloned().chain([self.scope.items()]).collect()
    }
}

fn role(attribute: &Attribute) -> Option<Role> {
    let named = [("token", Role::Token), ("regex", Role::Regex)];
    named.into_iter().find(|(name, _)| attribute.path().is_ident(name)).map(|(_, role)| role)
}
