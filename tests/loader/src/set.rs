//! Loads a set.

use crate::{automata, bytes, leak, prefilter::prefilter, search::Loaded};
use rexa_compiler::{
    set::{SetPlan, Standalone, UnionDfa},
    tables::LabelledTable,
};
use rexa_runtime::parts as rt;

/// What `RegexSet::__new` takes, for `str` and for bytes.
pub fn load(plan: &SetPlan) -> rt::CompiledSet {
    let (reader, contexts) = (automata::reader(&plan.reader), rt::Contexts(bytes(&plan.contexts)));
    let union = |union: &UnionDfa| -> &'static dyn rt::ScanSet {
        leak(rt::UnionDfa {
            dfa: leak(automata::dfa(&union.table.dfa, reader, contexts)),
            labels: labels(&union.table),
            offsets: bytes(&union.offsets),
            marks: bytes(&union.marks),
            mark_count: union.mark_count,
            prefilter: union.prefilter.as_ref().map(|filter| leak(prefilter(filter)) as _),
        })
    };
    let standalone = |&Standalone { index, factors, ref plan }| rt::Standalone {
        index,
        factors,
        test: Loaded::new(plan).test(plan.is_match),
    };
    rt::CompiledSet {
        unions: Vec::from_iter(plan.unions.iter().map(union)).leak(),
        standalones: Vec::from_iter(plan.standalones.iter().map(standalone)).leak(),
    }
}

pub(crate) fn labels(table: &LabelledTable) -> rt::Labels {
    rt::Labels { table: bytes(&table.labels), by_context: table.by_context }
}
