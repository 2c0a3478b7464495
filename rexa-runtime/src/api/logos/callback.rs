//! What a callback may return.

use super::{Lexer, Logos};

/// A callback's answer that its match makes no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A callback's choice between a token and none.
///
/// ```
/// use rexa::logos::{Filter, Logos};
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(extras = bool)]
/// enum Token {
///     #[token("\n", |lexer| if lexer.extras { Filter::Emit(()) } else { Filter::Skip })]
///     Newline,
/// }
///
/// assert_eq!(Token::lexer_with_extras("\n\n", true).count(), 2);
/// assert_eq!(Token::lexer_with_extras("\n\n", false).count(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// A token with this field, which is `()` for a variant with none.
    Emit(T),
    /// No token.
    Skip,
}

/// A callback's choice between a token, none, and an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// A token with this field, which is `()` for a variant with none.
    Emit(T),
    /// No token.
    Skip,
    /// An error, which `Into` makes one of the lexer's.
    Error(E),
}

/// The callback that skips every match.
///
/// ```
/// use rexa::logos::Logos;
///
/// #[derive(Logos)]
/// enum Token {
///     #[regex("#[a-z]*", rexa::logos::skip)]
///     Comment,
/// }
///
/// assert_eq!(Token::lexer("#one#two").count(), 0);
/// ```
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What a lexer does after a match.
#[allow(missing_docs, reason = "only expansions name it")]
pub enum Action<Token, Error> {
    Emit(Token),
    Skip,
    Fail(Error),
    /// An error that the lexer itself makes.
    Refuse,
}

/// What a callback may return for a variant whose field is a `Field`, or `()` if it has none.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{Field}`",
    label = "returns `{Self}`",
    note = "a callback returns the field's value, or an `Option`, a `Result`, a `Filter` or a `FilterResult` of it",
    note = "an error's type must convert `Into` the lexer's"
)]
#[allow(missing_docs, reason = "only expansions name it")]
pub trait Outcome<'s, Field, Token: Logos<'s>> {
    fn into_action(self, variant: impl FnOnce(Field) -> Token) -> Action<Token, Token::Error>;
}

/// An [`Outcome`] for a variant with no field.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant `{Variant}` has no field",
    label = "returns `{Self}`",
    note = "give the variant a field, or return `()`, a `bool`, `Skip`, a token, or a `Result` or a `Filter` of one",
    note = "an error's type must convert `Into` the lexer's"
)]
#[allow(missing_docs, reason = "only expansions name it")]
pub trait BareOutcome<'s, Variant, Token: Logos<'s>> {
    fn into_bare_action(self, variant: impl FnOnce(()) -> Token) -> Action<Token, Token::Error>;
}

#[diagnostic::do_not_recommend]
impl<'s, Variant, Token: Logos<'s>, Returned: Outcome<'s, (), Token>>
    BareOutcome<'s, Variant, Token> for Returned
{
    #[inline(always)]
    fn into_bare_action(self, variant: impl FnOnce(()) -> Token) -> Action<Token, Token::Error> {
        self.into_action(variant)
    }
}

/// Implements [`Outcome`]. Each row is its own parameters, the type returned, the field, and the action.
macro_rules! outcomes {
    ($([$($value:ident)?; $($error:ident)?] $returned:ty, $field:ty, |$this:ident, $variant:pat_param| $action:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, Token: Logos<'s>, $($value,)? $($error: Into<Token::Error>)?> Outcome<'s, $field, Token> for $returned {
            #[inline(always)]
            fn into_action($this, $variant: impl FnOnce($field) -> Token) -> Action<Token, Token::Error> {
                $action
            }
        }
    )*};
}

outcomes! {
    [T;] T, T, |self, variant| Action::Emit(variant(self));
    [T;] Option<T>, T, |self, variant| self.map_or(Action::Refuse, |field| Action::Emit(variant(field)));
    [T; E] Result<T, E>, T, |self, variant| self.map_or_else(fail, |field| Action::Emit(variant(field)));
    [T;] Filter<T>, T, |self, variant| self.action_with(variant);
    [T; E] FilterResult<T, E>, T, |self, variant| self.action_with(variant);
    [;] bool, (), |self, variant| if self { Action::Emit(variant(())) } else { Action::Refuse };
    [;] Skip, (), |self, _| Action::Skip;
    [; E] Result<Skip, E>, (), |self, _| self.map_or_else(fail, |Skip| Action::Skip);
    [;] Token, (), |self, _| Action::Emit(self);
    [; E] Result<Token, E>, (), |self, _| self.map_or_else(fail, Action::Emit);
    [;] Filter<Token>, (), |self, _| self.action_with(|token| token);
    [; E] FilterResult<Token, E>, (), |self, _| self.action_with(|token| token);
}

#[inline(always)]
fn fail<Token, Error>(error: impl Into<Error>) -> Action<Token, Error> {
    Action::Fail(error.into())
}

impl<T> Filter<T> {
    #[inline(always)]
    fn action_with<Token, Error>(self, variant: impl FnOnce(T) -> Token) -> Action<Token, Error> {
        match self {
            Self::Emit(field) => Action::Emit(variant(field)),
            Self::Skip => Action::Skip,
        }
    }
}

impl<T, E> FilterResult<T, E> {
    #[inline(always)]
    fn action_with<Token, Error>(self, variant: impl FnOnce(T) -> Token) -> Action<Token, Error>
    where
        E: Into<Error>,
    {
        match self {
            Self::Emit(field) => Action::Emit(variant(field)),
            Self::Skip => Action::Skip,
            Self::Error(error) => fail(error),
        }
    }
}

/// What the callback of a skip rule may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip rule makes no token",
    label = "returns `{Self}`",
    note = "it may return `()`, `Skip`, or a `Result` of either whose error converts `Into` the lexer's"
)]
#[allow(missing_docs, reason = "only expansions name it")]
pub trait SkipOutcome<Error> {
    fn into_action<Token>(self) -> Action<Token, Error>;
}

#[diagnostic::do_not_recommend]
impl<Error> SkipOutcome<Error> for () {
    #[inline(always)]
    fn into_action<Token>(self) -> Action<Token, Error> {
        Action::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<Error> SkipOutcome<Error> for Skip {
    #[inline(always)]
    fn into_action<Token>(self) -> Action<Token, Error> {
        Action::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<Error, T: SkipOutcome<Error>, E: Into<Error>> SkipOutcome<Error> for Result<T, E> {
    #[inline(always)]
    fn into_action<Token>(self) -> Action<Token, Error> {
        self.map_or_else(fail, T::into_action)
    }
}
