//! Loads a set.

use crate::{automata, bytes, leak, prefilter::prefilter, search::Loaded};
use rexa_compiler::{
    set::{Joint, Loner, SetPlan},
    tables::LabelledTable,
};
use rexa_runtime::parts as rt;

/// What `RegexSet::__new` takes, for `str` and for bytes.
pub fn load(plan: &SetPlan) -> rt::CompiledSet {
    let (reader, kinds) = (automata::reader(&plan.reader), rt::Kinds(bytes(&plan.kinds)));
    let joint = |joint: &Joint| -> &'static dyn rt::Survey {
        leak(rt::Joint {
            dfa: leak(automata::dfa(&joint.table.dfa, reader, kinds)),
            labels: labels(&joint.table),
            offsets: bytes(&joint.offsets),
            marks: bytes(&joint.marks),
            mark_count: joint.mark_count,
            prefilter: joint.prefilter.as_ref().map(|filter| leak(prefilter(filter)) as _),
        })
    };
    let loner = |&Loner { index, clues, ref plan }| rt::Loner {
        index,
        clues,
        test: Loaded::new(plan).test(plan.is_match),
    };
    rt::CompiledSet {
        joints: Vec::from_iter(plan.joints.iter().map(joint)).leak(),
        loners: Vec::from_iter(plan.loners.iter().map(loner)).leak(),
    }
}

pub(crate) fn labels(table: &LabelledTable) -> rt::Labels {
    rt::Labels { table: bytes(&table.labels), by_kind: table.by_kind }
}
