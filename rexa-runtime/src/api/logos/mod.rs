//! The interface of logos 0.16, which `rexa::logos` offers.

/// A doc test that has a small lexer, `Token`, whose extras count its words. Its lines are the rest.
macro_rules! logos_example {
    ($($line:literal)*) => {
        concat!(
            "```\nuse rexa::logos::{Lexer, Logos};\n\n#[derive(Logos, Debug, PartialEq)]\n",
            "#[logos(extras = u32, skip \" +\")]\nenum Token {\n",
            "    #[regex(\"[a-z]+\", |lexer| lexer.extras += 1)]\n    Word,\n}\n\n", $($line, "\n",)* "```"
        )
    };
}

mod callback;
#[doc(hidden)]
pub mod driver;
mod lexer;
pub mod source;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, SpannedIter};
pub use source::Source;

use core::{fmt::Debug, ops::Range};

/// Where a token lies in its source, in bytes.
pub type Span = Range<usize>;

/// An enum of tokens whose source lives for `'source`. Derive it.
///
#[doc = logos_example!("assert_eq!(Token::lexer(\"word\").next(), Some(Ok(Token::Word)));")]
pub trait Logos<'source>: Sized {
    /// State that callbacks share: `()`, or the type in `#[logos(extras = ..)]`.
    type Extras;

    /// `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// `()`, or the type in `#[logos(error = ..)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// What the lexer's `next` does.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Self::lexer_with_extras(source, Self::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    ///
    #[doc = logos_example!("let mut lexer = Token::lexer_with_extras(\"word\", 10);" "lexer.next();" "assert_eq!(lexer.extras, 11);")]
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}
