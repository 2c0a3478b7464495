//! Reads the file that an `include_str!` names.
//!
//! The pattern is exactly what `include_str!` gives. Editors add a byte-order mark or a final
//! newline unasked, so each draws a warning where the input would have to hold it too.

use super::evaluate::{Kind, Value, refusal};
use crate::errors;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use rexa_compiler::syntax;
use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};
use syn::Result;

const ANCHOR_PATH: &str =
    r#"start from the crate's folder: `include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/..."))`"#;
/// Comparing a whole word list would be slow in const evaluation.
const COMPARED_BYTES: usize = 1024;

/// A character that an editor may have added to a file.
pub(super) struct Stray {
    /// Where a final newline stands in the pattern. `None` for a byte-order mark.
    newline_offset: Option<usize>,
    file: String,
    span: Span,
}

impl Stray {
    pub fn shifted(self, by: usize) -> Self {
        Self { newline_offset: self.newline_offset.map(|offset| offset + by), ..self }
    }

    /// An item that makes rustc warn, if the character counts in `pattern`.
    pub fn warning(&self, pattern: &str) -> Option<TokenStream> {
        let (name, fault, help) = match self.newline_offset {
            Some(offset) if !syntax::is_literal_at(pattern, offset) => return None,
            Some(_) => (
                "NEWLINE_IN_PATTERN",
                "ends with a newline",
                r"remove it, start the pattern with `(?x)`, or write `\n` if it is meant",
            ),
            None => ("BOM_IN_PATTERN", "starts with a byte-order mark", "save it without one"),
        };
        let note = format!("`{}` {fault}, which the input must then hold too: {help}", self.file);
        Some(errors::warning(name, &note, self.span))
    }
}

/// The text of the file at `path`, for the `include_str!` at `span`.
///
/// `None` if the path is relative to a source file that is not known, as in rust-analyzer. That is
/// an error only once constants are evaluated, which rustc does and an editor does not.
pub(super) fn read(
    path: &Value,
    span: Span,
    largest: usize,
    dependencies: &mut TokenStream,
) -> Result<Option<Value>> {
    let file = path.text();
    let Some(resolved) = resolve(Path::new(&file), [path.span, span]) else {
        let message =
            format!("`{file}` is relative to a source file that is not known: {ANCHOR_PATH}");
        dependencies
            .extend(quote_spanned!(path.span=> const _: () = ::core::panic!("{}", #message);));
        return Ok(None);
    };
    let mut bytes = Vec::new();
    let most = largest as u64 + 1;
    if let Err(error) = File::open(&resolved).and_then(|f| f.take(most).read_to_end(&mut bytes)) {
        let cause = format!("cannot read `{}`: {error}", resolved.display());
        let help = "a relative path starts from the folder of the source file that holds it";
        return Err(refusal(path.span, &cause, help));
    }
    check_contents(&bytes, largest, &file, path.span)?;
    dependencies.extend(dependency(&file, &bytes));

    let stray = |newline_offset| Stray { newline_offset, file: file.clone(), span };
    let mark = bytes.starts_with("\u{FEFF}".as_bytes()).then(|| stray(None));
    let newline = matches!(bytes.last(), Some(b'\n' | b'\r')).then(|| stray(Some(bytes.len() - 1)));
    let strays = mark.into_iter().chain(newline).collect();
    Ok(Some(Value { strays, file: Some(file), ..Value::new(Kind::Str, bytes, span) }))
}

/// rustc starts from the file of the outermost macro call, which a stable macro cannot ask for.
/// That is the file of one of `spans`, unless a macro from another file spells out the whole path.
fn resolve(path: &Path, spans: [Span; 2]) -> Option<PathBuf> {
    if path.is_absolute() {
        return Some(path.to_owned());
    }
    let beside = |span: &Span| Some(span.unwrap().local_file()?.parent()?.join(path));
    let candidates: Vec<_> = spans.iter().filter_map(beside).collect();
    candidates.iter().find(|candidate| candidate.exists()).or(candidates.first()).cloned()
}

fn check_contents(bytes: &[u8], largest: usize, file: &str, span: Span) -> Result<()> {
    if bytes.len() > largest {
        let cause = format!("`{file}` is past the length limit of {largest} bytes");
        return Err(refusal(span, &cause, "split it into several patterns"));
    }
    let cause = match (bytes, str::from_utf8(bytes)) {
        ([0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..], _) => {
            format!("`{file}` is UTF-32, not UTF-8")
        }
        ([0xFF, 0xFE, ..] | [0xFE, 0xFF, ..], _) => format!("`{file}` is UTF-16, not UTF-8"),
        (_, Err(error)) => {
            let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
            format!("line {line} of `{file}` is not UTF-8")
        }
        (_, Ok(_)) => return Ok(()),
    };
    Err(refusal(span, &cause, "save the file as UTF-8, without a byte-order mark"))
}

/// Has rustc read the file too. Cargo then watches it, and the build stops if `resolve` found
/// another file than rustc does. The module keeps the user's constants away from the locals.
fn dependency(file: &str, bytes: &[u8]) -> TokenStream {
    let length = bytes.len();
    let start = Literal::byte_string(&bytes[..length.min(COMPARED_BYTES)]);
    let message = format!("`{file}` is ambiguous inside a macro from another file: {ANCHOR_PATH}");
    quote! {
        const _: () = { mod same_file { const _: () = {
            let (text, start) = (::core::include_str!(#file).as_bytes(), #start);
            let mut same = 0;
            while text.len() == #length && same < start.len() && text[same] == start[same] {
                same += 1;
            }
            ::core::assert!(text.len() == #length && same == start.len(), "{}", #message);
        }; } };
    }
}
