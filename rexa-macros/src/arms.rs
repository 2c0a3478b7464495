//! Tries patterns in order on one input, for `regex_match!` and `FromRegex`. A few have a plan each. Many
//! become a list, whose sieves name those worth trying.

use crate::{emit, errors, input::PatternLiteral, invocation::Invocation, regex};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rexa_compiler::{
    Options, list,
    part::Part,
    plan::Plan,
    syntax::{Mode, Pattern},
};
use syn::Result;

/// A pattern that is anchored at its start, and mostly at its end too.
#[derive(Clone, Copy)]
pub(crate) struct Anchored<'a> {
    pub literal: &'a PatternLiteral,
    pub parsed: &'a Pattern,
    pub options: Options,
}

pub(crate) struct Trials<'a> {
    invocation: &'a Invocation,
    patterns: Vec<Anchored<'a>>,
    plans: Plans,
}

enum Plans {
    Each(Vec<Plan>),
    List(Part),
}

impl<'a> Trials<'a> {
    pub fn new(invocation: &'a Invocation, patterns: Vec<Anchored<'a>>) -> Result<Self> {
        let shared =
            patterns.first().filter(|first| patterns.iter().all(|it| it.options == first.options));
        let plans = match shared.filter(|first| list::pays_for_arms(patterns.len(), first.options))
        {
            Some(first) => {
                let each = Vec::from_iter(patterns.iter().map(|it| (it.literal, it.parsed)));
                Plans::List(crate::list::compile(
                    &each,
                    first.parsed.mode != Mode::Str,
                    first.options,
                )?)
            }
            None => Plans::Each(errors::all(patterns.iter().map(|it| {
                rexa_compiler::compile_parsed(it.parsed, it.options)
                    .map_err(|error| it.literal.error(error))
            }))?),
        };
        Ok(Self { invocation, patterns, plans })
    }

    /// The statements that come before all trials. They may bind the local `arms`.
    pub fn prologue(&self, arms: &Ident, input: &Ident) -> TokenStream {
        let Plans::List(list) = &self.plans else { return TokenStream::new() };
        let (rexa, list) = (&self.invocation.rexa, emit::part(self.invocation, list));
        let dependencies = self.patterns.iter().map(|it| &it.literal.dependencies);
        quote!(#(#dependencies)* let mut #arms = #rexa::__private::Arms::new(#list, #input);)
    }

    /// Whether the pattern at `index` matches. With `found`, its groups go there. Each must be evaluated in turn.
    pub fn trial(
        &self,
        index: usize,
        arms: &Ident,
        input: &Ident,
        found: Option<&Ident>,
    ) -> TokenStream {
        let Anchored { literal, parsed, .. } = self.patterns[index];
        let call = match found {
            Some(found) => quote!(captures_read(&mut #found, #input).is_some()),
            None => quote!(is_match(#input)),
        };
        match &self.plans {
            Plans::Each(plans) => {
                let regex = regex::constant(self.invocation, literal, parsed.mode, &plans[index]);
                quote!((#regex).#call)
            }
            Plans::List(_) => {
                let rexa = &self.invocation.rexa;
                quote!((match #arms.take(#index) { #rexa::__private::Some(#arms) => #arms.#call, _ => false }))
            }
        }
    }
}
