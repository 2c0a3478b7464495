//! A table of named patterns as one string, which costs a macro that hands it on next to nothing.
//!
//! It lists each scope that the table sees once, after those that it imports, and the table's own last. A scope is known
//! by a hash of its text, so tables that build on the same one share it again when they are read.

use rexa_compiler::{
    sorted::SortedMap,
    syntax::{Definition, Definitions},
};
use std::{
    fmt::Write,
    hash::{DefaultHasher, Hash, Hasher},
    rc::Rc,
};

pub(super) struct Table {
    pub has_stand_ins: bool,
    pub definitions: Rc<Definitions>,
}

pub(super) fn encode(definitions: &Definitions, has_stand_ins: bool) -> String {
    let mut text = String::new();
    put(&mut text, &has_stand_ins.to_string());
    encode_scope(definitions, &mut SortedMap::new(), &mut text);
    text
}

/// Adds `scope` to `text` unless `hashes` has its address, and gives its hash.
fn encode_scope(scope: &Definitions, hashes: &mut SortedMap<usize, u64>, text: &mut String) -> u64 {
    let address = std::ptr::from_ref(scope).addr();
    if let Some(&hash) = hashes.get(&address) {
        return hash;
    }
    let (mut own, mut imported) = (String::new(), String::new());
    for import in &scope.imported {
        put(&mut imported, &encode_scope(import, hashes, text).to_string());
    }
    for (name, Definition { text, unicode }) in &scope.own {
        let unicode = unicode.map(|it| it.to_string()).unwrap_or_default();
        [name, text, &unicode].into_iter().for_each(|field| put(&mut own, field));
    }
    let mut hasher = DefaultHasher::new();
    (&own, &imported).hash(&mut hasher);
    [hasher.finish().to_string(), own, imported].iter().for_each(|field| put(text, field));
    hashes.insert(address, hasher.finish());
    hasher.finish()
}

/// The scopes that have been read, by their hash.
#[derive(Default)]
pub(super) struct Decoder(SortedMap<String, Rc<Definitions>>);

impl Decoder {
    pub(super) fn decode(&mut self, mut text: &str) -> Option<Table> {
        let (has_stand_ins, mut last) = (take(&mut text)?.parse().ok()?, "");
        while let Some(hash) = take(&mut text) {
            let (own, imported) = (take(&mut text)?, take(&mut text)?);
            if !self.0.contains_key(hash) {
                let scope = self.decode_scope(own, imported)?;
                self.0.insert(hash.into(), Rc::new(scope));
            }
            last = hash;
        }
        Some(Table { has_stand_ins, definitions: self.0.get(last)?.clone() })
    }

    fn decode_scope(&self, mut own: &str, mut imported: &str) -> Option<Definitions> {
        let mut scope = Definitions::default();
        while let Some(name) = take(&mut own) {
            let (text, unicode) = (take(&mut own)?.into(), take(&mut own)?.parse().ok());
            scope.own.insert(name.into(), Definition { text, unicode });
        }
        while let Some(hash) = take(&mut imported) {
            scope.imported.push(self.0.get(hash)?.clone());
        }
        Some(scope)
    }
}

/// A field is its length in bytes, a colon, and its text.
fn put(text: &mut String, field: &str) {
    let _ = write!(text, "{}:{field}", field.len());
}

fn take<'t>(text: &mut &'t str) -> Option<&'t str> {
    let (len, rest) = text.split_once(':')?;
    let field;
    (field, *text) = rest.split_at_checked(len.parse().ok()?)?;
    Some(field)
}
