//! What the expansion of `Logos` calls. As methods, rustc would suggest them to users.

pub use super::callback::{Action, BareOutcome, Outcome, SkipOutcome};
use super::{Lexer, Logos, Source};
use crate::{dfa::Scanned, lexer::ViablePrefixes, overrun::Overruns, table::cold_path};

/// The source, and where the next token is to be looked for.
#[inline(always)]
fn place<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> (&'s [u8], usize) {
    (lexer.source.as_ref(), lexer.end)
}

/// The next token, by `scan`.
#[inline(always)]
pub fn scan<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    scan: impl Fn(&[u8], usize, &mut Overruns) -> Scanned,
) -> Scanned {
    scan(lexer.source.as_ref(), lexer.end, &mut lexer.overruns)
}

/// A scan's result depends on at most this many bytes from where it stopped: one character.
const LOOK_AHEAD: usize = crate::reader::utf8::MOST_BYTES;

/// Says whether the token stands. Otherwise the source is partial, and the lexer waits for more.
#[inline(always)]
pub fn move_to<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    token: Scanned,
    prefixes: &ViablePrefixes,
) -> bool {
    let (source, from) = place(lexer);
    (lexer.start, lexer.end) = (token.start, token.end);
    if lexer.is_partial && source.len().saturating_sub(token.end.max(token.reach)) < LOOK_AHEAD {
        cold_path();
        if let Some(start) = prefixes.first_unsettled(source, from) {
            (lexer.start, lexer.end) = (start, start);
            // What this scan took for doomed is only unsettled. No other state of a memo can be, as its scan came here too.
            lexer.overruns = Overruns::default();
            return false;
        }
    }
    true
}

/// Where a scan found no token: spans the error and says so, unless the source has ended.
#[inline]
pub fn take_error<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    scanned: Scanned,
    prefixes: &ViablePrefixes,
) -> bool {
    let (source, start) = place(lexer);
    let Some(first) = source.get(start) else { return false };
    let failed_at_once = scanned.reach <= start && first.is_ascii();
    let end = if failed_at_once { start } else { prefixes.viable_end(source, start) };
    lexer.end = lexer.source.find_boundary(end.max(start + 1));
    true
}

/// Its bound gives a closure the type of its argument, and lets it return what borrows from the extras.
#[inline(always)]
pub fn call<'l, 's, T: Logos<'s>, Returned>(
    lexer: &'l mut Lexer<'s, T>,
    closure: impl FnOnce(&'l mut Lexer<'s, T>) -> Returned,
) -> Returned {
    closure(lexer)
}

/// The variant comes first, so that its field's type is known when `returned` is judged.
#[inline(always)]
pub fn action<'s, T: Logos<'s>, Field, Returned: Outcome<'s, Field, T>>(
    variant: impl FnOnce(Field) -> T,
    returned: Returned,
) -> Action<T, T::Error> {
    returned.into_action(variant)
}

/// The same for a variant with no field. `Variant` is a type of its name, for the error.
#[inline(always)]
pub fn bare_action<'s, T: Logos<'s>, Variant, Returned: BareOutcome<'s, Variant, T>>(
    _: Variant,
    variant: impl FnOnce(()) -> T,
    returned: Returned,
) -> Action<T, T::Error> {
    returned.into_bare_action(variant)
}
