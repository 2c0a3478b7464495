//! Numbers a lexer's rules for its scanner, and writes the `match` that acts on a number.

use super::{Grammar, Rule};
use crate::{derive::Derived, invocation::Invocation};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rexa_compiler::{lexer::SKIP, part::Label, sorted::Sort};

impl Grammar<'_> {
    /// The label of each rule, and one rule for each label. Rules that do the same share one, so the
    /// DFA need not tell them apart. Those that give a bare variant come first.
    pub(super) fn labels(&self) -> (Vec<Label>, Vec<&Rule>) {
        let (mut labels, mut outcomes) = (vec![SKIP; self.rules.len()], Vec::<&Rule>::new());
        let mut order = Vec::from_iter(self.rules.iter().zip(&mut labels));
        order.order_by_key(|(rule, _)| !rule.is_bare());
        for (rule, label) in order {
            let is_plain = rule.arguments.callback.is_none();
            if is_plain && rule.variant.is_none() {
                continue;
            }
            let last = outcomes.last().filter(|last| last.arguments.callback.is_none());
            if !(is_plain && last.is_some_and(|last| last.variant == rule.variant)) {
                outcomes.push(rule);
            }
            *label = (outcomes.len() - 1) as Label;
        }
        (labels, outcomes)
    }

    /// A `match` on `label`. `bare` is what to do with a variant that has no field and no callback, and
    /// `other` for any other rule. Where there is no token, it runs `otherwise`.
    pub fn dispatch(
        &self,
        Invocation { rexa, .. }: &Invocation,
        derived: &Derived,
        label: &TokenStream,
        bare: impl FnOnce(TokenStream) -> TokenStream,
        other: impl Fn(&Rule) -> TokenStream,
        otherwise: &TokenStream,
    ) -> TokenStream {
        let outcomes = self.labels().1;
        let bare_count = outcomes.partition_point(|rule| rule.is_bare());
        let numbers = (0..).map(Literal::usize_unsuffixed);
        let (labels, others) = (
            numbers.clone().skip(bare_count),
            outcomes[bare_count..].iter().map(|rule| other(rule)),
        );
        let rest = quote!(match #label { #(#labels => #others,)* _ => #otherwise });
        let mut variants =
            Vec::from_iter(outcomes[..bare_count].iter().map(|rule| rule.path(derived)));
        let Some(last) = variants.pop() else { return rest };
        let arms = quote!({ #(#numbers => #variants,)* _ => #last });
        // In a `match` of their own, bare variants come from a lookup and not from a jump. With a table of
        // keywords that takes barriers, or LLVM leads the scanner's other labels straight into the arms.
        let bare = bare(match self.has_keyword_table {
            true => {
                quote!(#rexa::__private::looked_up(match ::core::hint::black_box(#label) #arms))
            }
            false => quote!(match #label #arms),
        });
        quote!(if #label < #bare_count { #bare } else { #rest })
    }
}
