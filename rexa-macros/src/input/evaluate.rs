//! Evaluates literals and the built-in macros that make strings, which rustc hands over unexpanded.

use super::include::{self, Stray};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use rexa_compiler::syntax::MAX_PATTERN_BYTES;
use std::env;
use syn::{
    Error, Ident, Lit, LitStr, Result, Token,
    ext::IdentExt,
    parse::{ParseStream, Parser},
    token::Paren,
};

/// rustc's default recursion limit.
const MAX_DEPTH: usize = 128;
const FORMS: &str = "a pattern is a string literal, or `concat!` or `include_str!` of such";
const NO_STRING: &str = "this is not a string literal";
const SHARING: &str = "to share a pattern, name it in `rexa::patterns!`, then write `(?&name)` and the option `using`";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Str,
    Bytes,
    /// A number, a `bool` or an ASCII character: `concat!` joins it to strings of either kind.
    Scalar,
}

pub(super) struct Value {
    pub kind: Kind,
    /// UTF-8, unless `kind` is `Bytes`.
    pub bytes: Vec<u8>,
    pub span: Span,
    pub strays: Vec<Stray>,
    /// The path of the file that it is all of.
    pub file: Option<String>,
}

impl Value {
    pub fn new(kind: Kind, bytes: impl Into<Vec<u8>>, span: Span) -> Self {
        Self { kind, bytes: bytes.into(), span, strays: Vec::new(), file: None }
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }
}

#[derive(Default)]
pub(super) struct Evaluator {
    pub dependencies: TokenStream,
    /// A file could not be looked for, so the value lacks its text.
    pub lacks_file: bool,
    /// If a string may have a suffix, the last that one had.
    pub suffix: Option<String>,
    depth: usize,
    /// If it is not that of one pattern.
    largest_file: Option<usize>,
}

impl Evaluator {
    pub fn taking_suffix() -> Self {
        Self { suffix: Some(String::new()), ..Self::default() }
    }

    pub fn for_files_of(bytes: usize) -> Self {
        Self { largest_file: Some(bytes), ..Self::default() }
    }
    /// An expression that makes a string or a byte string.
    pub fn string(&mut self, input: ParseStream) -> Result<Value> {
        let is_character = input.peek(syn::LitChar);
        let value = self.expression(input)?;
        if value.kind == Kind::Scalar || is_character {
            return Err(refusal(value.span, "this literal is not a string", FORMS));
        }
        Ok(value)
    }

    /// syn looks through the invisible groups that `macro_rules!` puts around its fragments.
    fn expression(&mut self, input: ParseStream) -> Result<Value> {
        let value = if input.peek(Lit) {
            let mut written: Lit = input.parse()?;
            if let (Some(suffix), Lit::Str(text)) = (&mut self.suffix, &mut written) {
                (*suffix, *text) = (text.suffix().into(), LitStr::new(&text.value(), text.span()));
            }
            literal(&written)?
        } else if input.peek(Ident::peek_any) || input.peek(Token![::]) {
            self.macro_call(input)?
        } else if input.peek(Paren) {
            // rust-analyzer puts visible parentheses around a fragment.
            let inner;
            let span = syn::parenthesized!(inner in input).span.join();
            let mut values = self.nested_arguments(inner.parse()?, span)?;
            values
                .pop()
                .filter(|_| values.is_empty())
                .ok_or_else(|| refusal(span, NO_STRING, FORMS))?
        } else if input.is_empty() || input.peek(Token![,]) {
            return Err(refusal(input.span(), "a string is missing here", FORMS));
        } else {
            return Err(refusal(input.span(), NO_STRING, FORMS));
        };
        if input.peek(Token![.]) || input.peek(Token![+]) {
            let cause = "a pattern cannot be computed, since it is compiled before any code runs";
            return Err(refusal(input.span(), cause, FORMS));
        }
        Ok(value)
    }

    fn macro_call(&mut self, input: ParseStream) -> Result<Value> {
        input.parse::<Option<Token![::]>>()?;
        let mut name = Ident::parse_any(input)?;
        while input.parse::<Option<Token![::]>>()?.is_some() && input.peek(Ident::peek_any) {
            name = Ident::parse_any(input)?;
        }
        let span = name.span();
        if input.parse::<Option<Token![!]>>()?.is_none() {
            let cause = format!("`{name}` is not a literal, and a macro cannot see its value");
            return Err(Error::new(
                span,
                rexa_compiler::Error::new(cause).help(FORMS).help(SHARING),
            ));
        }
        let Ok(TokenTree::Group(arguments)) = input.parse() else {
            return Err(Error::new(span, format!("`{name}!` needs its arguments in parentheses")));
        };
        let evaluate = match name.to_string().as_str() {
            "concat" => Self::concat,
            "include_str" => Self::include_str,
            "env" => Self::env,
            "stringify" => return Ok(Value::new(Kind::Str, arguments.stream().to_string(), span)),
            "format" => {
                let cause = "`format!` runs with the program, after the pattern is compiled";
                return Err(refusal(span, cause, "join literals with `concat!`"));
            }
            _ => {
                let cause = format!("`{name}!` cannot be expanded from inside another macro");
                return Err(refusal(span, &cause, FORMS));
            }
        };
        let values = self.nested_arguments(arguments.stream(), span)?;
        evaluate(self, values, span)
    }

    fn nested_arguments(&mut self, list: TokenStream, span: Span) -> Result<Vec<Value>> {
        if self.depth == MAX_DEPTH {
            let cause = format!("these macros are deeper than the limit of {MAX_DEPTH} levels");
            return Err(Error::new(span, cause));
        }
        self.depth += 1;
        let values = (|input: ParseStream| self.arguments(input)).parse2(list)?;
        self.depth -= 1;
        Ok(values)
    }

    fn arguments(&mut self, input: ParseStream) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        while !input.is_empty() {
            values.push(self.expression(input)?);
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(values)
    }

    fn concat(&mut self, parts: Vec<Value>, span: Span) -> Result<Value> {
        let mut kinds = parts.iter().map(|part| part.kind);
        let kind = kinds.find(|&kind| kind != Kind::Scalar).unwrap_or(Kind::Str);
        let mut whole = Value::new(kind, "", span);
        for part in parts {
            if part.kind != kind && part.kind != Kind::Scalar {
                let help = "a byte literal turns Unicode off, so make all the parts of one kind";
                return Err(refusal(part.span, "`concat!` mixes strings and byte strings", help));
            }
            let shift = whole.bytes.len();
            whole.strays.extend(part.strays.into_iter().map(|stray| stray.shifted(shift)));
            whole.bytes.extend(part.bytes);
        }
        Ok(whole)
    }

    fn include_str(&mut self, arguments: Vec<Value>, span: Span) -> Result<Value> {
        match &arguments[..] {
            [path] if path.kind == Kind::Str => {
                let read = include::read(
                    path,
                    span,
                    self.largest_file.unwrap_or(MAX_PATTERN_BYTES),
                    &mut self.dependencies,
                )?;
                self.lacks_file |= read.is_none();
                Ok(read.unwrap_or_else(|| Value::new(Kind::Str, "", span)))
            }
            _ => Err(Error::new(span, "`include_str!` takes one string: a file's path")),
        }
    }

    fn env(&mut self, arguments: Vec<Value>, span: Span) -> Result<Value> {
        let are_strings = arguments.iter().all(|argument| argument.kind == Kind::Str);
        if !are_strings || !(1..=2).contains(&arguments.len()) {
            return Err(Error::new(span, "`env!` takes a variable's name, and perhaps a message"));
        }
        let name = arguments[0].text();
        let value = env::var(&name).map_err(|error| {
            let fault = if error == env::VarError::NotPresent { "set" } else { "UTF-8" };
            let cause = format!("the environment variable `{name}` is not {fault} at build time");
            Error::new(span, arguments.get(1).map_or(cause, Value::text))
        })?;
        self.dependencies.extend(quote!(
            const _: &::core::primitive::str = ::core::env!(#name);
        ));
        Ok(Value::new(Kind::Str, value, span))
    }
}

fn literal(literal: &Lit) -> Result<Value> {
    let span = literal.span();
    let (kind, bytes) = match literal {
        Lit::Str(_) | Lit::ByteStr(_) if !literal.suffix().is_empty() => {
            return Err(Error::new(span, suffix_error(literal.suffix())));
        }
        Lit::Str(text) => (Kind::Str, text.value().into_bytes()),
        Lit::ByteStr(bytes) => (Kind::Bytes, bytes.value()),
        Lit::Char(c) if c.value().is_ascii() => (Kind::Scalar, c.value().to_string().into()),
        Lit::Char(c) => (Kind::Str, c.value().to_string().into()),
        Lit::Int(number) => (Kind::Scalar, number.base10_digits().into()),
        Lit::Float(number) => {
            // rustc keeps the exponent as it is spelt, which syn does not.
            let written = number.to_string();
            let digits = written.strip_suffix(number.suffix()).unwrap_or(&written);
            (Kind::Scalar, digits.replace('_', "").into())
        }
        Lit::Bool(truth) => (Kind::Scalar, truth.value.to_string().into()),
        _ => return Err(refusal(span, "this literal is not a string", FORMS)),
    };
    Ok(Value::new(kind, bytes, span))
}

/// lazy-regex takes flags as a suffix, and `B` there for bytes.
fn suffix_error(suffix: &str) -> rexa_compiler::Error {
    let mut error =
        rexa_compiler::Error::new(format!("a string cannot have the suffix `{suffix}`"));
    let flags = suffix.replace('B', "");
    if !flags.chars().all(|flag| "imsxUR".contains(flag)) {
        return error;
    }
    if !flags.is_empty() {
        error = error.help(format!("flags belong in the pattern: start it with `(?{flags})`"));
    }
    if suffix.contains('B') {
        error = error.help("to match `&[u8]`, call `rexa::bytes::regex_dfa!`");
    }
    error
}

/// An error laid out as the compiler's are.
pub(crate) fn refusal(span: Span, cause: &str, help: &str) -> Error {
    Error::new(span, rexa_compiler::Error::new(cause).help(help))
}
