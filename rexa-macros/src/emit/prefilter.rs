//! Writes out a prefilter.

use super::{bytes, number, option};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::analysis::{
    ByteSet, MaskedProbe, Prefilter, Probes, Scanner, Segment, TeddyProbe, Verifier,
};

/// Defines `PREFILTER`.
pub(super) fn prefilter(
    Prefilter { scanner, verifier, inner, prefix, tail, .. }: &Prefilter,
) -> TokenStream {
    let scanner = self::scanner(scanner);
    let [verifier, inner] = [verifier, inner].map(|verifier| {
        option(verifier.as_ref().map(|Verifier { index, entries }| {
            let (index, entries) = (bytes(index), bytes(entries));
            quote!(rt::Verifier { index: #index, entries: #entries })
        }))
    });
    let segments = prefix.segments.iter().map(|Segment { bytes, longest }| {
        let bytes = option(bytes.map(byte_set).map(|set| quote!(&#set)));
        let longest = option(longest.map(number));
        quote!(rt::Segment { bytes: #bytes, longest: #longest })
    });
    let (shortest, tail) = (number(prefix.shortest), number(*tail));
    quote! {
        static PREFILTER: rt::Prefilter = rt::Prefilter {
            scanner: #scanner,
            verifier: #verifier,
            inner: #inner,
            prefix: rt::Prefix { shortest: #shortest, segments: &[#(#segments),*] },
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
        Scanner::Truffle(members) => {
            let probes = probes(members, |probe| member(probe.offset, probe.set));
            quote!(rt::Scanner::Truffle(#probes))
        }
        Scanner::Teddy(buckets) => {
            let probes = probes(buckets, |TeddyProbe { offset, low, high }| {
                let (low, high) = (bytes(low), bytes(high));
                quote!(rt::Teddy { offset: #offset, low: *#low, high: *#high })
            });
            quote!(rt::Scanner::Teddy(#probes))
        }
        Scanner::Run { set, length } => {
            let (member, length) = (member(0, *set), number(*length));
            quote!(rt::Scanner::Run { member: #member, length: #length })
        }
        Scanner::Fdr(table) => {
            let table = bytes(table);
            quote!(rt::Scanner::Fdr(#table))
        }
    }
}

pub(super) fn member(offset: u8, set: ByteSet) -> TokenStream {
    let set = byte_set(set);
    quote!(rt::Truffle { offset: #offset, set: #set })
}

pub(super) fn byte_set(set: ByteSet) -> TokenStream {
    let tables = bytes(&set.shuffle_tables());
    quote!(rt::ByteSet(*#tables))
}
