//! `defmt::Format`, in the words of each type's `Debug`.

use super::{bytes, fields::ParseError, lexer::LexError, text};
use crate::stream::Status;
use defmt::{Format, Formatter, write};

impl Format for Status {
    fn format(&self, f: Formatter<'_>) {
        match *self {
            Self::Pending => write!(f, "Pending"),
            Self::Matched { end } => write!(f, "Matched {{ end: {=u64} }}", end),
            Self::Failed => write!(f, "Failed"),
        }
    }
}

impl Format for ParseError {
    fn format(&self, f: Formatter<'_>) {
        match *self {
            Self::NoMatch => write!(f, "NoMatch"),
            Self::Field { name } => write!(f, "Field {{ name: {=str:?} }}", name),
        }
    }
}

impl Format for LexError {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "LexError");
    }
}

impl Format for text::Match<'_> {
    fn format(&self, f: Formatter<'_>) {
        let (start, end, text) = (self.start(), self.end(), self.as_str());
        write!(f, "Match {{ start: {=usize}, end: {=usize}, string: {=str:?} }}", start, end, text);
    }
}

impl Format for bytes::Match<'_> {
    fn format(&self, f: Formatter<'_>) {
        let (start, end, text) = (self.start(), self.end(), self.as_bytes());
        write!(f, "Match {{ start: {=usize}, end: {=usize}, bytes: {=[u8]:a} }}", start, end, text);
    }
}
