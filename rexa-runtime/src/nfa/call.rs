//! A bounded look-around that Pike's VM settles at each position, by a DFA that reads away from there.

use rexa_contract::context::SLOTS;

pub struct Call {
    pub behind: bool,
    pub negated: bool,
    /// By the context of the unit on the other side.
    pub starts: [u16; SLOTS],
    pub classes: usize,
    /// A row of 16-bit states for each state.
    pub next: &'static [u8],
    /// For each state, a bit for each context that it accepts before.
    pub accepts: &'static [u8],
}

/// A bit for each of a program's calls that holds at `at`. It is a macro so that a `const fn` can use it.
macro_rules! settle_calls {
    ($program:ident . $reader:ident, $haystack:ident, $at:ident, $behind:ident, $ahead:ident) => {{
        let (contexts, mut held, mut index) = ($program.contexts, 0, 0);
        while index < $program.calls.len() {
            let call = &$program.calls[index];
            let other_side =
                if call.behind { contexts.after($ahead) } else { contexts.before($behind) };
            let (mut state, mut at) =
                (call.starts[other_side as usize % call.starts.len()] as usize, $at);
            let is_found = loop {
                let unit = if call.behind {
                    $program.$reader.before($haystack, at)
                } else {
                    $program.$reader.after($haystack, at)
                };
                let context =
                    if call.behind { contexts.before(unit) } else { contexts.after(unit) };
                match unit {
                    _ if $crate::table::u8_at(call.accepts, state) >> context & 1 != 0 => {
                        break true;
                    }
                    Some(unit) if state != $crate::dfa::DEAD => {
                        state = $crate::table::u16_at(call.next, state * call.classes + unit.class)
                            as usize;
                        at = if call.behind { at - unit.width } else { at + unit.width };
                    }
                    _ => break false,
                }
            };
            held |=
                ((is_found != call.negated) as u32) << (index % rexa_contract::program::MOST_CALLS);
            index += 1;
        }
        held
    }};
}

pub(super) use settle_calls;
