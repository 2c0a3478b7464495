//! Loads a prefilter.

use crate::{array, bytes, leak};
use rexa_compiler::analysis::{BucketProbe, ByteSet, MaskedProbe, Prefilter, Probes, Scanner};
use rexa_runtime::parts as rt;

pub fn prefilter(
    Prefilter { scanner, confirm, inner, head, tail, .. }: &Prefilter,
) -> rt::Prefilter {
    let [confirm, inner] = [confirm, inner].map(|confirm| {
        let confirm = confirm.as_ref()?;
        Some(rt::Confirm { index: array(&confirm.index), entries: bytes(&confirm.entries) })
    });
    let stretches = head.stretches.iter().map(|stretch| rt::Stretch {
        bytes: stretch.bytes.map(|set| leak(rt::ByteSet(set.shuffle_tables()))),
        longest: stretch.longest,
    });
    let head = rt::Head { shortest: head.shortest, stretches: Vec::from_iter(stretches).leak() };
    rt::Prefilter { scanner: self::scanner(scanner), confirm, inner, head, tail: *tail }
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
        Scanner::Members(probes) => {
            rt::Scanner::Members(each(probes, |probe| member(probe.offset, probe.set)))
        }
        Scanner::Buckets(probes) => {
            rt::Scanner::Buckets(each(probes, |&BucketProbe { offset, low, high }| rt::Buckets {
                offset,
                low,
                high,
            }))
        }
        Scanner::Run { set, length } => {
            rt::Scanner::Run { member: member(0, *set), length: *length }
        }
        Scanner::Pairs(table) => rt::Scanner::Pairs(array(table)),
    }
}

pub fn member(offset: u8, set: ByteSet) -> rt::Member {
    rt::Member { offset, set: rt::ByteSet(set.shuffle_tables()) }
}
