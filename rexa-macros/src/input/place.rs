//! Finds out from the user's source file where a token stands, which rustc does not tell a macro.

use proc_macro2::{Span, TokenStream, TokenTree};

const MARKER: &str = "__rexa_marker";

/// Whether the token at `span` is written within a function. False if its file cannot be read.
pub(crate) fn is_in_function(span: Span) -> bool {
    marked_file(span).is_some_and(|tokens| has_marker_in_function(tokens, false))
}

/// The tokens of the file, with the marker in front of that at `span`.
fn marked_file(span: Span) -> Option<TokenStream> {
    let span = span.unwrap();
    let mut text = std::fs::read_to_string(span.local_file()?).ok()?;
    let line: usize =
        text.split_inclusive('\n').take(span.line().checked_sub(1)?).map(str::len).sum();
    let at = line + text[line..].char_indices().nth(span.column().checked_sub(1)?)?.0;
    // The file may have changed since, and rustc would report what it cannot lex.
    text[at..]
        .starts_with(&span.source_text()?)
        .then(|| text.insert_str(at, &format!(" {MARKER} ")))?;
    text.parse().ok()
}

fn has_marker_in_function(tokens: TokenStream, is_inside: bool) -> bool {
    // The item that is being read has the word `fn`.
    let mut follows_fn = false;
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => {
            follows_fn |= word == "fn";
            is_inside && word == MARKER
        }
        TokenTree::Group(group) => {
            let is_body = group.delimiter() == proc_macro2::Delimiter::Brace
                && std::mem::take(&mut follows_fn);
            has_marker_in_function(group.stream(), is_inside || is_body)
        }
        TokenTree::Punct(mark) => {
            follows_fn &= mark.as_char() != ';';
            false
        }
        TokenTree::Literal(_) => false,
    })
}
