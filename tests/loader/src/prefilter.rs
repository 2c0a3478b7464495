//! Loads a prefilter.

use crate::{array, bytes, leak};
use rexa_compiler::analysis::{ByteSet, MaskedProbe, Prefilter, Probes, Scanner, TeddyProbe};
use rexa_runtime::parts as rt;

pub fn prefilter(
    Prefilter { scanner, verifier, inner, prefix, tail, .. }: &Prefilter,
) -> rt::Prefilter {
    let [verifier, inner] = [verifier, inner].map(|verifier| {
        let verifier = verifier.as_ref()?;
        Some(rt::Verifier { index: array(&verifier.index), entries: bytes(&verifier.entries) })
    });
    let segments = prefix.segments.iter().map(|segment| rt::Segment {
        bytes: segment.bytes.map(|set| leak(rt::ByteSet(set.shuffle_tables()))),
        longest: segment.longest,
    });
    let prefix =
        rt::Prefix { shortest: prefix.shortest, segments: Vec::from_iter(segments).leak() };
    rt::Prefilter { scanner: self::scanner(scanner), verifier, inner, prefix, tail: *tail }
}

fn scanner(scanner: &Scanner) -> rt::Scanner {
    fn each<A, B>(probes: &Probes<A>, load: impl Fn(&A) -> B) -> rt::Probes<B> {
        let load_all = |probes: &[A]| &*Vec::from_iter(probes.iter().map(&load)).leak();
        rt::Probes { lead: load_all(&probes.lead), rest: load_all(&probes.rest) }
    }
    match scanner {
        Scanner::Masked(probes) => {
            rt::Scanner::Masked(each(probes, |&MaskedProbe { offset, mask, value }| rt::Masked {
                offset,
                mask,
                value,
            }))
        }
        Scanner::Truffle(probes) => {
            rt::Scanner::Truffle(each(probes, |probe| member(probe.offset, probe.set)))
        }
        Scanner::Teddy(probes) => {
            rt::Scanner::Teddy(each(probes, |&TeddyProbe { offset, low, high }| rt::Teddy {
                offset,
                low,
                high,
            }))
        }
        Scanner::Run { set, length } => {
            rt::Scanner::Run { member: member(0, *set), length: *length }
        }
        Scanner::Fdr(table) => rt::Scanner::Fdr(array(table)),
    }
}

pub fn member(offset: u8, set: ByteSet) -> rt::Truffle {
    rt::Truffle { offset, set: rt::ByteSet(set.shuffle_tables()) }
}
