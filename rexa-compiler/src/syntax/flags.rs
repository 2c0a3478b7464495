//! The inline flags in force at a point of a pattern.

use super::Mode;
use regex_syntax::{ast, hir::translate};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flags {
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub swap_greed: bool,
    pub unicode: bool,
    pub crlf: bool,
    pub ignore_whitespace: bool,
}

impl Flags {
    pub fn at_start(mode: Mode) -> Self {
        Self { unicode: mode != Mode::ByteLiteral, ..Self::default() }
    }

    pub fn apply(&mut self, written: &ast::Flags) {
        let mut value = true;
        for item in &written.items {
            let ast::FlagsItemKind::Flag(flag) = item.kind else {
                value = false;
                continue;
            };
            match flag {
                ast::Flag::CaseInsensitive => self.case_insensitive = value,
                ast::Flag::MultiLine => self.multi_line = value,
                ast::Flag::DotMatchesNewLine => self.dot_matches_new_line = value,
                ast::Flag::SwapGreed => self.swap_greed = value,
                ast::Flag::Unicode => self.unicode = value,
                ast::Flag::CRLF => self.crlf = value,
                ast::Flag::IgnoreWhitespace => self.ignore_whitespace = value,
            }
        }
    }

    /// The flags inside `group`.
    pub fn within(mut self, group: &ast::Group) -> Self {
        if let Some(written) = group.flags() {
            self.apply(written);
        }
        self
    }

    /// regex-syntax's translator, set up for one leaf under these flags.
    pub fn translator(self, mode: Mode) -> translate::Translator {
        translate::TranslatorBuilder::new()
            .utf8(mode == Mode::Str)
            .case_insensitive(self.case_insensitive)
            .multi_line(self.multi_line)
            .dot_matches_new_line(self.dot_matches_new_line)
            .unicode(self.unicode)
            .crlf(self.crlf)
            .build()
    }
}
