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
use syn::{Result, Token, braced, parse::ParseStream, spanned::Spanned, token::Brace};

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let mut locals = Locals::beside(input.fork().parse::<TokenStream>()?);
    let subject = read_subject(input)?;
    let contents;
    let braces = braced!(contents in input);
    let mut arms = arms::read(&contents, braces.span.join())?;
    let mut scope = invocation.scope();
    let options = parse_options(input, invocation.defaults, &mut scope)?;

    // An arm whose groups are not known would lack its variables.
    let mut dependencies = TokenStream::new();
    let is_unknown =
        |it: &PatternLiteral| it.is_stand_in || scope.has_stand_ins && it.text.contains("(?&");
    for unknown in arms.extract_if(.., |arm| arm.pattern.as_ref().is_some_and(is_unknown)) {
        dependencies.extend(unknown.pattern.map(|it| it.dependencies));
    }
    let patterns = Vec::from_iter(arms.iter().filter_map(|arm| Some((arm.pattern.as_ref()?, arm))));
    let is_bytes = patterns.iter().any(|(it, _)| it.is_byte_literal);
    let parsed = errors::all(
        patterns.iter().map(|(it, _)| it.parsed(it.mode(is_bytes), &scope).map(Pattern::anchored)),
    )?;
    dependencies.extend(scope.items());
    let checked = patterns.iter().zip(&parsed).map(|((_, arm), pattern)| {
        rexa_compiler::arms::Arm { pattern, has_guard: arm.is_conditional() }
    });
    let hidden = rexa_compiler::arms::unreachable(&Vec::from_iter(checked), options);
    errors::none(hidden.into_iter().map(|fault| patterns[fault.index].0.error(fault.error)))?;
    let anchored = patterns.iter().zip(&parsed).map(|(&(literal, _), parsed)| Anchored {
        literal,
        parsed,
        options,
    });
    let trials = Trials::new(invocation, anchored.collect())?;
    let groups = Vec::from_iter(parsed.iter().map(|pattern| Groups::new(&pattern.hir)));

    let [text, found, tried] = ["text", "found", "arms"].map(|name| locals.local(name));
    let prologue = trials.prologue(&tried, &text);
    let writer = Writer { invocation, trials, is_bytes, text, found, tried };
    let mut index = 0;
    let written = errors::all(arms.iter().map(|arm @ Arm { attributes, guard, body, .. }| {
        let Some(pattern) = &arm.pattern else {
            let guard = guard.iter();
            return Ok(quote!(#(#attributes)* () #(if #guard)* => #body,));
        };
        index += 1;
        writer
            .arm(index - 1, pattern, arm, &groups[index - 1])
            .map(|arm| quote!(#(#attributes)* #arm))
    }))?;
    let named = groups.iter().flat_map(Groups::names);
    let (rexa, shields, Writer { text, found, .. }) = (&invocation.rexa, locals.shields(), &writer);
    let found = named
        .map(|(index, _)| index + 1)
        .max()
        .map(|room| quote!(let mut #found = #rexa::CaptureLocations::<#room>::new();));
    let subject = if patterns.is_empty() { quote!(&(#subject)) } else { writer.subject(&subject) };
    Ok(quote!({
        #shields
        #dependencies
        match #subject {
            #text => {
                #found
                #prologue
                match () { #(#written)* }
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
        pattern: &PatternLiteral,
        Arm { guard, body, .. }: &Arm,
        groups: &Groups,
    ) -> Result<TokenStream> {
        let Self { invocation: Invocation { rexa, .. }, text, found, .. } = self;
        let names = errors::all(groups.names().map(|(_, name)| pattern.variable(name)))?;
        let trial =
            self.trials.trial(index, &self.tried, text, (!names.is_empty()).then_some(found));
        let chain = guard.as_ref().filter(|guard| arms::is_let_chain(guard));
        if names.is_empty() && chain.is_none() {
            let guard = guard.iter();
            return Ok(quote!(() if #trial #(&& (#guard))* => #body,));
        }
        let values = Vec::from_iter(groups.names().map(|(index, _)| {
            let value = quote!(#rexa::__private::FieldText::group_text(#text, #found.get(#index)));
            let is_certain = groups.explicit[index - 1].is_certain;
            if is_certain { quote!(#value.unwrap_or_default()) } else { value }
        }));
        // These names are the user's, so rustc would warn of each that the code does not use.
        if let Some(chain) = chain {
            // What it binds must reach the body, so it cannot stand in a block.
            let variables =
                quote!(let (#(#names @ _,)*) = (#(#values,)*) && { let _ = (#(#names,)*); true });
            return Ok(quote!(() if #trial && #variables && #chain => #body,));
        }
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
