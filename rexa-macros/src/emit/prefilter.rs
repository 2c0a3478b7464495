//! Writes out a prefilter.

use super::{bytes, number, option};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::analysis::{
    BucketProbe, ByteSet, Confirm, MaskedProbe, Prefilter, Probes, Scanner, Stretch,
};

/// Defines `PREFILTER`.
pub(super) fn prefilter(
    Prefilter { scanner, confirm, inner, head, tail, .. }: &Prefilter,
) -> TokenStream {
    let scanner = self::scanner(scanner);
    let [confirm, inner] = [confirm, inner].map(|confirm| {
        option(confirm.as_ref().map(|Confirm { index, entries }| {
            let (index, entries) = (bytes(index), bytes(entries));
            quote!(rt::Confirm { index: #index, entries: #entries })
        }))
    });
    let stretches = head.stretches.iter().map(|Stretch { bytes, longest }| {
        let bytes = option(bytes.map(byte_set).map(|set| quote!(&#set)));
        let longest = option(longest.map(number));
        quote!(rt::Stretch { bytes: #bytes, longest: #longest })
    });
    let (shortest, tail) = (number(head.shortest), number(*tail));
    quote! {
        static PREFILTER: rt::Prefilter = rt::Prefilter {
            scanner: #scanner,
            confirm: #confirm,
            inner: #inner,
            head: rt::Head { shortest: #shortest, stretches: &[#(#stretches),*] },
            tail: #tail,
        };
    }
}

fn probes<P>(Probes { lead, rest }: &Probes<P>, probe: impl Fn(&P) -> TokenStream) -> TokenStream {
    let (lead, rest) = (lead.iter().map(&probe), rest.iter().map(&probe));
    quote!(rt::Probes { lead: &[#(#lead),*], rest: &[#(#rest),*] })
}

fn scanner(scanner: &Scanner) -> TokenStream {
    match scanner {
        Scanner::Masked(masked) => {
            let probes = probes(
                masked,
                |MaskedProbe { offset, mask, value }| quote!(rt::Masked { offset: #offset, mask: #mask, value: #value }),
            );
            quote!(rt::Scanner::Masked(#probes))
        }
        Scanner::Members(members) => {
            let probes = probes(members, |probe| member(probe.offset, probe.set));
            quote!(rt::Scanner::Members(#probes))
        }
        Scanner::Buckets(buckets) => {
            let probes = probes(buckets, |BucketProbe { offset, low, high }| {
                let (low, high) = (bytes(low), bytes(high));
                quote!(rt::Buckets { offset: #offset, low: *#low, high: *#high })
            });
            quote!(rt::Scanner::Buckets(#probes))
        }
        Scanner::Run { set, length } => {
            let (member, length) = (member(0, *set), number(*length));
            quote!(rt::Scanner::Run { member: #member, length: #length })
        }
        Scanner::Pairs(table) => {
            let table = bytes(table);
            quote!(rt::Scanner::Pairs(#table))
        }
    }
}

pub(super) fn member(offset: u8, set: ByteSet) -> TokenStream {
    let set = byte_set(set);
    quote!(rt::Member { offset: #offset, set: #set })
}

pub(super) fn byte_set(set: ByteSet) -> TokenStream {
    let tables = bytes(&set.shuffle_tables());
    quote!(rt::ByteSet(*#tables))
}
