//! logos's `Lexer` and `SpannedIter`.

use super::{Logos, Source, Span};
use crate::overrun::Overruns;
use core::{
    fmt,
    ops::{Deref, DerefMut},
};

/// An iterator over the tokens of a source.
///
/// Where no rule matches, it yields one error for all the text that could still have become a token,
/// or else for one character.
///
#[doc = logos_example!("assert!(Token::lexer(\"a 1\").eq([Ok(Token::Word), Err(())]));")]
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(super) source: &'source Token::Source,
    pub(super) start: usize,
    pub(super) end: usize,
    /// More input may follow the source.
    pub(super) is_partial: bool,
    pub(super) overruns: Overruns,
    /// The state that callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, start: 0, end: 0, is_partial: false, overruns: Overruns::default(), extras }
    }

    /// A lexer for the start of a longer input. It gives `None` at the first token that more input
    /// could change, and its span is then empty, at the start of that token.
    ///
    #[doc = logos_example!(
        "let mut lexer = Lexer::<Token>::new_partial(\"one tw\");"
        "assert_eq!(lexer.by_ref().count(), 1);" "assert_eq!(lexer.remainder(), \"tw\");")]
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { is_partial: true, ..Self::with_extras(source, extras) }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Where the last token or error lies. Once the tokens have run out, the source's end.
    ///
    #[doc = logos_example!(
        "let mut lexer = Token::lexer(\" one two\");" "lexer.next();"
        "assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (1..4, \"one\", \" two\"));")]
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(self.span()).unwrap_or_default()
    }

    /// All that follows the last token or error.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(self.end..self.source.len()).unwrap_or_default()
    }

    /// Makes the last token `count` bytes longer.
    ///
    /// # Panics
    ///
    /// If it would then end past the source's end, or inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let end = self.end.saturating_add(count);
        assert!(self.source.is_boundary(end), "Invalid Lexer bump");
        self.end = end;
    }

    /// An iterator that gives each token with its span.
    ///
    #[doc = logos_example!("assert_eq!(Token::lexer(\" one\").spanned().next(), Some((Ok(Token::Word), 1..4)));")]
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// A lexer for other tokens, with the same source and span, and these extras converted.
    ///
    #[doc = logos_example!(
        "#[derive(Logos)]" "#[logos(extras = u64)]" "enum Rest {" "    #[regex(\".+\")]" "    Line," "}"
        "" "let mut lexer = Token::lexer(\"note: 1 + 1\");" "lexer.next();"
        "let rest = lexer.morph::<Rest>();" "assert_eq!((rest.extras, rest.count()), (1, 1));")]
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with other extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_map_extras(|_| Other::Extras::default())
    }

    /// As [`morph`](Self::morph), with the extras that `convert` makes of these.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let Self { source, start, end, is_partial, extras, .. } = self;
        Lexer {
            source,
            start,
            end,
            is_partial,
            overruns: Overruns::default(),
            extras: convert(extras),
        }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}

/// An iterator over tokens and their spans. It dereferences to its [`Lexer`].
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
