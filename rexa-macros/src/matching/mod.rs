//! `regex_match!`. It becomes a `match` whose guards try the patterns, so the user's code stands in
//! real arms, where `return`, `break` and `.await` mean what they say.

mod arms;

use crate::{
    arms::{Anchored, Trials},
    errors,
    hygiene::Locals,
    input::{PatternLiteral, parse_options, refusal},
    invocation::Invocation,
};
use arms::Arm;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use rexa_compiler::{captures::Groups, syntax::Pattern};
use syn::{Error, Result, Token, braced, parse::ParseStream, spanned::Spanned, token::Brace};

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let mut locals = Locals::beside(input.fork().parse::<TokenStream>()?);
    let subject = read_subject(input)?;
    let contents;
    let braces = braced!(contents in input);
    let (mut arms, otherwise) = arms::read(&contents, braces.span.join())?;
    let mut scope = invocation.scope();
    let options = parse_options(input, invocation.defaults, &mut scope)?;

    // An arm whose groups are not known would lack its variables.
    let mut dependencies = TokenStream::new();
    let is_unknown = |Arm { pattern, .. }: &mut Arm| {
        pattern.is_stand_in || scope.has_stand_ins && pattern.text.contains("(?&")
    };
    for unknown in arms.extract_if(.., is_unknown) {
        dependencies.extend(unknown.pattern.dependencies);
    }
    let is_bytes = arms.iter().any(|arm| arm.pattern.is_byte_literal);
    let parsed = errors::all(arms.iter().map(|Arm { pattern, .. }| {
        pattern.parsed(pattern.mode(is_bytes), &scope).map(Pattern::anchored)
    }))?;
    dependencies.extend(scope.items());
    let checked = arms
        .iter()
        .zip(&parsed)
        .map(|(arm, pattern)| rexa_compiler::arms::Arm { pattern, has_guard: arm.guard.is_some() });
    let hidden = rexa_compiler::arms::unreachable(&Vec::from_iter(checked), options);
    errors::none(hidden.into_iter().map(|fault| arms[fault.index].pattern.error(fault.error)))?;
    let anchored = arms.iter().zip(&parsed).map(|(arm, parsed)| Anchored {
        literal: &arm.pattern,
        parsed,
        options,
    });
    let trials = Trials::new(invocation, anchored.collect())?;
    let groups = Vec::from_iter(parsed.iter().map(|pattern| Groups::new(&pattern.hir)));

    let [text, found, tried] = ["text", "found", "arms"].map(|name| locals.local(name));
    let prologue = trials.prologue(&tried, &text);
    let writer = Writer { invocation, trials, is_bytes, text, found, tried };
    let written = errors::all(
        arms.iter().enumerate().map(|(index, arm)| writer.arm(index, arm, &groups[index])),
    )?;
    let named = groups.iter().flat_map(Groups::names);
    let (rexa, shields, Writer { text, found, .. }) = (&invocation.rexa, locals.shields(), &writer);
    let found = named
        .map(|(index, _)| index + 1)
        .max()
        .map(|room| quote!(let mut #found = #rexa::CaptureLocations::<#room>::new();));
    let subject = if arms.is_empty() { quote!(&(#subject)) } else { writer.subject(&subject) };
    Ok(quote!({
        #shields
        #dependencies
        match #subject {
            #text => {
                #found
                #prologue
                match () { #(#written)* () => #otherwise }
            }
        }
    }))
}

/// Reads the expression before `, {`.
fn read_subject(input: ParseStream) -> Result<TokenStream> {
    let mut subject = TokenStream::new();
    while !(input.is_empty() || input.peek(Token![,]) && input.peek2(Brace)) {
        subject.extend([input.parse::<TokenTree>()?]);
    }
    if subject.is_empty() || input.parse::<Token![,]>().is_err() {
        let help = "write `regex_match!(text, { \"pattern\" => .., _ => .. })`";
        let cause = "`regex_match!` takes the text, a comma, and the arms in braces";
        return Err(refusal(Span::call_site(), cause, help));
    }
    Ok(subject)
}

struct Writer<'c> {
    invocation: &'c Invocation,
    trials: Trials<'c>,
    is_bytes: bool,
    /// The locals that hold the input, where its groups lie, and the arms that are still worth trying.
    text: Ident,
    found: Ident,
    tried: Ident,
}

impl Writer<'_> {
    /// The input as `&str` or `&[u8]`. It is borrowed, so a `String` stays the user's.
    fn subject(&self, subject: &TokenStream) -> TokenStream {
        let (rexa, span) = self.invocation.at(subject.span());
        match self.is_bytes {
            true => quote_spanned!(span=> #rexa::__private::bytes_subject(&(#subject)[..])),
            false => quote_spanned!(span=> #rexa::__private::str_subject(&(#subject))),
        }
    }

    fn arm(
        &self,
        index: usize,
        Arm { pattern, guard, body }: &Arm,
        groups: &Groups,
    ) -> Result<TokenStream> {
        let Self { invocation: Invocation { rexa, .. }, text, found, .. } = self;
        let names = errors::all(groups.names().map(|(_, name)| variable(name, pattern)))?;
        let trial =
            self.trials.trial(index, &self.tried, text, (!names.is_empty()).then_some(found));
        if names.is_empty() {
            let guard = guard.iter();
            return Ok(quote!(() if #trial #(&& (#guard))* => #body,));
        }
        let values = Vec::from_iter(groups.names().map(|(index, _)| {
            let value = quote!(#rexa::__private::FieldText::group_text(#text, #found.get(#index)));
            let is_certain = groups.explicit[index - 1].is_certain;
            if is_certain { quote!(#value.unwrap_or_default()) } else { value }
        }));
        // These names are the user's, so rustc would warn of each that the code does not use.
        let with_variables = |code: &TokenStream| {
            quote!({
                #(fn #names() {})*
                let _ = (#(#names,)*);
                match (#(#values,)*) { (#(#names,)*) => match (#(#names,)*) { _ => #code } }
            })
        };
        let (guard, body) = (guard.iter().map(with_variables), with_variables(body));
        Ok(quote!(() if #trial #(&& #guard)* => #body,))
    }
}

/// The variable for a group, which the code beside its pattern can see.
fn variable(name: &str, pattern: &PatternLiteral) -> Result<Ident> {
    let parse = |spelling: &str| syn::parse_str::<Ident>(spelling).ok();
    let is_word =
        !name.contains(['.', '[', ']']) && !["_", "self", "Self", "super", "crate"].contains(&name);
    let mut variable = is_word
        .then(|| parse(name).or_else(|| parse(&format!("r#{name}"))))
        .flatten()
        .ok_or_else(|| {
            Error::new(
                pattern.span,
                format!("the group `{name}` becomes a variable, so it needs a variable's name"),
            )
        })?;
    variable.set_span(pattern.span);
    Ok(variable)
}
