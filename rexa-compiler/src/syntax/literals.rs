//! Questions about single characters of a pattern, for the code that reads it from source.

use super::{Mode, flags::Flags, parse_ast};
use crate::Error;
use regex_syntax::ast::{self, Ast};

/// The text of a pattern that is written as a byte literal. Each byte above 0x7F becomes `\xNN`.
pub fn text_of_bytes(bytes: &[u8]) -> Result<String, Error> {
    let mut text = String::with_capacity(bytes.len());
    let mut escapes = Vec::new();
    let mut follows_backslash = false;
    for &byte in bytes {
        if byte.is_ascii() {
            text.push(byte.into());
        } else {
            if !follows_backslash {
                text.push('\\');
            }
            escapes.push(text.len() - 1);
            text += &format!("x{byte:02X}");
        }
        follows_backslash = byte == b'\\' && !follows_backslash;
    }
    if escapes.is_empty() || !text.contains('u') {
        return Ok(text);
    }
    // Under `(?u)` the escape would name a code point, and match two other bytes.
    let mut misread = None;
    each_atom(
        &parse_ast(&text, false)?,
        &mut Flags::at_start(Mode::ByteLiteral),
        &mut |span, flags| {
            let next = escapes.get(escapes.partition_point(|&at| at < span.start.offset));
            misread = misread.or(next.filter(|&&at| flags.unicode && at < span.end.offset));
        },
    );
    match misread {
        None => Ok(text),
        Some(&at) => Err(Error::new("a byte above 0x7F stands where `(?u)` asks for characters")
            .at(&text, at..at + 4)
            .help(r"put the byte in `(?-u:...)`, or name the character with `\u{...}`")),
    }
}

/// Whether the character at `offset` has to be matched, rather than being ignored under `(?x)`.
pub fn is_literal_at(text: &str, offset: usize) -> bool {
    let Ok(ast) = parse_ast(text, false) else { return false };
    let mut found = false;
    each_atom(&ast, &mut Flags::default(), &mut |span, flags| {
        let covers = (span.start.offset..span.end.offset).contains(&offset);
        found |= covers && !flags.ignore_whitespace;
    });
    found
}

/// Visits each literal and bracketed class.
fn each_atom(ast: &Ast, flags: &mut Flags, visit: &mut impl FnMut(&ast::Span, Flags)) {
    match ast {
        Ast::Literal(_) | Ast::ClassBracketed(_) => visit(ast.span(), *flags),
        Ast::Flags(set) => flags.apply(&set.flags),
        Ast::Group(group) => each_atom(&group.ast, &mut flags.within(group), visit),
        Ast::Repetition(repetition) => each_atom(&repetition.ast, flags, visit),
        Ast::Concat(parts) => parts.asts.iter().for_each(|ast| each_atom(ast, flags, visit)),
        Ast::Alternation(parts) => parts.asts.iter().for_each(|ast| each_atom(ast, flags, visit)),
        _ => {}
    }
}
