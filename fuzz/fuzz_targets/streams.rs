//! Streams, cut everywhere, against regex-automata's PikeVM.
#![no_main]

use rexa_fuzz::Case;
use rexa_runtime::parts::Level;

/// The check is quadratic in an input's length.
const LONGEST: usize = 100;

rexa_fuzz::target!(run, patterns = 1);

fn run(mut case: Case) -> Option<()> {
    case.bytes = true;
    let [pattern, ..] = case.patterns;
    case.suits_oracles(pattern).then_some(())?;
    let mut inputs = case.haystacks(pattern, 3);
    inputs.iter_mut().for_each(|input| input.truncate(LONGEST));
    Level::cap(case.level);
    rexa_test_loader::verify::stream(pattern, inputs.into_iter());
    Some(())
}
