//! Does what the macro would print for a predictive matcher, item for item.

use rexa_compiler::{
    byte_set::ByteSet,
    part::{Item, Predictive},
};
use rexa_runtime::parts as rt;

pub fn run(code: &Predictive, haystack: &[u8], at: usize, groups: &mut rt::Slots) -> Option<usize> {
    code.optional_groups.iter().for_each(|&group| groups.save(2 * group as usize, None));
    let mut save =
        |slot: u32, rest: &[u8]| groups.save(slot as usize, Some(haystack.len() - rest.len()));
    Some(haystack.len() - past(&code.items, haystack.get(at..)?, &mut save)?.len())
}

fn past<'h>(
    items: &[Item],
    mut rest: &'h [u8],
    save: &mut dyn FnMut(u32, &[u8]),
) -> Option<&'h [u8]> {
    let sees = |set: ByteSet, rest: &[u8]| rest.first().is_some_and(|&byte| set.contains(byte));
    for item in items {
        match *item {
            Item::Bytes(ref sets) => {
                rest =
                    sets.iter().try_fold(rest, |rest, &set| sees(set, rest).then(|| &rest[1..]))?
            }
            Item::Text(ref text) => rest = rt::past_text(rest, text)?,
            Item::Run { set, min, max } => {
                rest = rt::past_run(rest, min as usize, max.map(|max| max as usize), |byte| {
                    set.contains(byte)
                })?
            }
            Item::Repeat { ref body, first, min, max } => {
                let mut count = 0;
                while Some(count) != max && (count < min || sees(first, rest)) {
                    (rest, count) = (past(body, rest, save)?, count + 1);
                }
            }
            Item::Choice(ref arms, ref last) => {
                let arm = arms.iter().find(|(first, _)| sees(*first, rest));
                rest = past(arm.map_or(last, |(_, body)| body), rest, save)?;
            }
            Item::Save(slot) => save(slot, rest),
            Item::End if rest.is_empty() => {}
            Item::End => return None,
        }
    }
    Some(rest)
}
