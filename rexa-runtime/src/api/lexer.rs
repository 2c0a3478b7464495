//! `Lexer`, and the trait that `#[derive(Lex)]` implements.

use super::haystack::Haystack;
use crate::{dfa::Scanned, lexer::LexerMemory};
use core::{
    fmt,
    iter::FusedIterator,
    marker::PhantomData,
    ops::{Deref, DerefMut, Range},
};

/// A doc test that has a small lexer, `Token`. Its lines are the rest.
macro_rules! lexer_example {
    ($($line:literal)*) => {
        concat!(
            "```\n#[derive(rexa::Lex, Debug, PartialEq)]\n#[rexa(skip = \" +\")]\n",
            "enum Token {\n    #[regex(\"[a-z]+\")]\n    Word,\n}\n\n", $($line, "\n",)* "```"
        )
    };
}

/// An enum of tokens that borrow from a source for `'s`. Derive it.
///
#[doc = lexer_example!(
    "fn count<'s, T: rexa::Lex<'s, Source = str>>(text: &'s str) -> usize {"
    "    T::lexer(text).count()"
    "}"
    "assert_eq!(count::<Token>(\"two words\"), 2);")]
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` if a rule is a byte literal.
    type Source: Source + ?Sized + 's;

    /// A lexer at the start of `source`. The derive also makes this a method of the enum itself, so
    /// calling it needs no import.
    ///
    #[doc = lexer_example!("assert_eq!(Token::lexer(\"word\").next(), Some(Ok(Token::Word)));")]
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self> {
        Lexer::new(source)
    }

    #[doc(hidden)]
    type __Memory: LexerMemory;

    #[doc(hidden)]
    fn __next(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, LexError>>;
}

/// `str` or `[u8]`.
#[expect(private_bounds, reason = "it seals the trait")]
pub trait Source: Haystack {}

impl Source for str {}
impl Source for [u8] {}

/// No rule matches here, or a callback refused the token. The lexer's span says where.
///
#[doc = lexer_example!("assert_eq!(Token::lexer(\"?\").next(), Some(Err(rexa::LexError)));")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LexError;

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("not a valid token")
    }
}

impl core::error::Error for LexError {}

/// An iterator over the tokens of a source. It allocates nothing and never panics.
///
#[doc = lexer_example!(
    "let tokens: Vec<_> = Token::lexer(\"a 1\").collect();"
    "assert_eq!(tokens, [Ok(Token::Word), Err(rexa::LexError)]);")]
pub struct Lexer<'s, T: Lex<'s>> {
    source: &'s T::Source,
    start: usize,
    end: usize,
    memory: T::__Memory,
    tokens: PhantomData<fn() -> T>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    ///
    #[doc = lexer_example!("assert_eq!(rexa::Lexer::new(\"word\").next(), Some(Ok(Token::Word)));")]
    #[inline]
    pub fn new(source: &'s T::Source) -> Self {
        Self { source, start: 0, end: 0, memory: Default::default(), tokens: PhantomData }
    }

    /// The whole source.
    ///
    #[doc = lexer_example!(
        "let mut lexer = Token::lexer(\"one two\");" "lexer.next();" "assert_eq!(lexer.source(), \"one two\");")]
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the last token or error lies, in bytes. Once the tokens have run out, the source's end.
    ///
    #[doc = lexer_example!(
        "let mut lexer = Token::lexer(\" one two\");" "lexer.next();" "assert_eq!(lexer.span(), 1..4);")]
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The text of the last token or error.
    ///
    #[doc = lexer_example!(
        "let mut lexer = Token::lexer(\" one two\");" "lexer.next();" "assert_eq!(lexer.slice(), \"one\");")]
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.span())
    }

    /// All that follows the last token or error.
    ///
    #[doc = lexer_example!(
        "let mut lexer = Token::lexer(\"one two\");" "lexer.next();" "assert_eq!(lexer.remainder(), \" two\");")]
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.part(self.end..self.source.as_ref().len())
    }

    /// Makes the last token `count` bytes longer. It stops at the source's end, and takes the whole
    /// of a character that it would otherwise split.
    ///
    #[doc = lexer_example!(
        "let mut lexer = Token::lexer(\"one two\");" "lexer.next();" "lexer.bump(2);"
        "assert_eq!(lexer.slice(), \"one t\");")]
    #[inline]
    pub fn bump(&mut self, count: usize) {
        let len = self.source.as_ref().len();
        self.end = self.source.boundary_from(self.end.saturating_add(count)).unwrap_or(len);
    }

    /// An iterator that gives each token with its span.
    ///
    #[doc = lexer_example!("assert_eq!(Token::lexer(\" one\").spanned().next(), Some((Ok(Token::Word), 1..4)));")]
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// A lexer for other tokens, with the same source and the same span.
    ///
    #[doc = lexer_example!(
        "#[derive(rexa::Lex, Debug, PartialEq)]" "enum Rest<'s> {" "    #[regex(\".+\")]" "    Line(&'s str)," "}"
        "" "let mut lexer = Token::lexer(\"note: 1 + 1\");" "lexer.next();"
        "assert_eq!(lexer.morph().next(), Some(Ok(Rest::Line(\": 1 + 1\"))));")]
    #[inline]
    pub fn morph<U: Lex<'s, Source = T::Source>>(self) -> Lexer<'s, U> {
        Lexer {
            source: self.source,
            start: self.start,
            end: self.end,
            memory: Default::default(),
            tokens: PhantomData,
        }
    }
}

/// What the expansion of `Lex` calls. As methods, rustc would suggest them to users.
pub mod driver {
    use super::{Lex, LexError, Lexer, Scanned};

    /// Moves to the token that `scan` finds, and gives its label.
    #[inline(always)]
    pub fn advance<'s, T: Lex<'s>>(
        lexer: &mut Lexer<'s, T>,
        scan: impl Fn(&[u8], usize, &mut T::__Memory) -> Scanned,
    ) -> usize {
        let token = scan(lexer.source.as_ref(), lexer.end, &mut lexer.memory);
        (lexer.start, lexer.end) = (token.start, token.end);
        token.label
    }

    /// What `next` gives where a scan found no token.
    #[inline]
    pub fn no_token<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, LexError>> {
        lexer.bump(1);
        (lexer.start < lexer.end).then_some(Err(LexError))
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, LexError>;

    // A parser may call this in dozens of places, so the compiler decides whether to copy it.
    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::__next(self)
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("span", &self.span()).field("slice", &self.slice().debug());
        fields.finish_non_exhaustive()
    }
}

/// An iterator over tokens and their spans. It dereferences to its [`Lexer`].
///
#[doc = lexer_example!(
    "let mut tokens = Token::lexer(\"one two\").spanned();"
    "assert_eq!(tokens.next(), Some((Ok(Token::Word), 0..3)));"
    "assert_eq!(tokens.remainder(), \" two\");")]
pub struct SpannedIter<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, LexError>, Range<usize>);

    // One loop usually drives this, and a call for each token can take as long as the scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((T::__next(&mut self.0)?, self.0.span()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for SpannedIter<'s, T> {}

impl<'s, T: Lex<'s>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}

impl<'s, T: Lex<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
