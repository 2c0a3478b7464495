//! What a callback may return.

use super::lexer::{Lex, LexError, Lexer};

/// Gives a variant's field `T`, which is `()` for a variant with none.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{T}`",
    label = "returns `{Self}`",
    note = "a callback returns the field's value, or an `Option` or a `Result` of it"
)]
pub trait Outcome<T> {
    fn into_field(self) -> Option<T>;
}

impl<T> Outcome<T> for T {
    #[inline(always)]
    fn into_field(self) -> Option<T> {
        Some(self)
    }
}

impl<T> Outcome<T> for Option<T> {
    #[inline(always)]
    fn into_field(self) -> Option<T> {
        self
    }
}

impl<T, E> Outcome<T> for Result<T, E> {
    #[inline(always)]
    fn into_field(self) -> Option<T> {
        self.ok()
    }
}

impl Outcome<()> for bool {
    #[inline(always)]
    fn into_field(self) -> Option<()> {
        self.then_some(())
    }
}

/// Its bounds give a closure the type of its argument.
#[inline(always)]
pub fn call_back<'s, T: Lex<'s>, Field, Returned: Outcome<Field>>(
    lexer: &mut Lexer<'s, T>,
    variant: impl FnOnce(Field) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> Returned,
) -> Result<T, LexError> {
    callback(lexer).into_field().map(variant).ok_or(LexError)
}

/// An [`Outcome`] for a variant with no field. `Variant` is a type of its name, for the error.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant `{Variant}` has no field",
    label = "returns `{Self}`",
    note = "give the variant a field, or return `()`, a `bool`, or an `Option` or a `Result` of `()`"
)]
pub trait BareOutcome<Variant> {
    fn into_unit(self) -> Option<()>;
}

#[diagnostic::do_not_recommend]
impl<Variant, Returned: Outcome<()>> BareOutcome<Variant> for Returned {
    #[inline(always)]
    fn into_unit(self) -> Option<()> {
        self.into_field()
    }
}

#[inline(always)]
pub fn bare_call_back<'s, T: Lex<'s>, Variant, Returned: BareOutcome<Variant>>(
    lexer: &mut Lexer<'s, T>,
    _: Variant,
    variant: impl FnOnce(()) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> Returned,
) -> Result<T, LexError> {
    callback(lexer).into_unit().map(variant).ok_or(LexError)
}

/// Gives back a variant that a `match` on its label chose. LLVM makes such a `match` a lookup only if
/// its arms meet in a block of their own, which the barrier keeps from being merged away.
#[inline(always)]
pub fn looked_up<T>(variant: T) -> T {
    core::hint::black_box(());
    variant
}
