//! The one account of a plan: a tree of the runtime's types, each with the values of its fields.
//!
//! The macro prints it as Rust, tests load it as it is, and `rexa explain` reads its words and sizes
//! off it. None of them knows one engine from another. Three kinds of value are functions and not data: a DFA as
//! [`Code`], the backtracker's [`Listing`], and [`Predictive`] code.

mod classifier;
mod code;
mod listing;
mod predictive;

pub use classifier::Classifier;
pub use code::{Code, Label, Nesting, NextByte, Statement};
pub use listing::{Listing, Membership};
pub use predictive::{Item, Predictive};

use crate::byte_set::ByteSet;
use std::{ops::Deref, rc::Rc};

/// A value of one of the runtime's types. Clones are the same part, and an expansion holds it once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part(Rc<Description>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Description {
    /// A struct, or `Enum::Variant`.
    pub name: &'static str,
    /// The type's arguments, where rustc cannot infer them.
    pub arguments: Vec<Argument>,
    /// A tuple struct's one field is `"0"`.
    pub fields: Vec<(&'static str, Value)>,
    pub storage: Storage,
    /// What it does. `{field}` stands for that part's own words, and `[…]` is left out if the field
    /// in it holds none.
    pub words: &'static str,
    /// What `rexa explain` counts its bytes as, if not as its parent's.
    pub table: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Argument {
    Inferred,
    Number(usize),
    Flag(bool),
    /// A type that has no arguments of its own.
    Type(&'static str),
    Dyn(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// Where it is used.
    InPlace,
    /// In a static, so that no use copies its tables.
    Static,
    /// As a constant `&dyn` of this trait, so that a call on it names one engine.
    Dyn(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(u64),
    Flag(bool),
    Text(String),
    /// A `&[u8]` or a `&[u8; N]`.
    Bytes(Vec<u8>),
    /// The same, as the name and the bytes of a static in [`rexa_contract::unicode`].
    Unicode(&'static str, &'static [u8]),
    /// A `[u8; N]`.
    ByteArray(Vec<u8>),
    Array(Vec<Value>),
    Tuple(Vec<Value>),
    Optional(Option<Box<Value>>),
    Ref(Box<Value>),
    Part(Part),
    /// A function that lends this many words of the stack.
    Scratch(usize),
    /// A closure that calls this part's `decide`, so that its tables fold into its code.
    Folded(Part),
    /// A function that runs a DFA.
    Code(Box<Code>),
    /// A function that runs the backtracker's instructions.
    Backtracker(Box<Listing>),
    /// A function that matches with no automaton.
    Predictive(Box<Predictive>),
}

impl Deref for Part {
    type Target = Description;

    fn deref(&self) -> &Description {
        &self.0
    }
}

impl Part {
    pub fn new(name: &'static str) -> Self {
        let (arguments, fields, words, table) = Default::default();
        Self(Rc::new(Description {
            name,
            arguments,
            fields,
            storage: Storage::InPlace,
            words,
            table,
        }))
    }

    /// A tuple struct, or such a variant.
    pub fn wrapping(name: &'static str, value: impl Into<Value>) -> Self {
        Self::new(name).with("0", value)
    }

    /// Adds a field, or gives it a new value.
    pub fn with(mut self, field: &'static str, value: impl Into<Value>) -> Self {
        let fields = &mut Rc::make_mut(&mut self.0).fields;
        fields.retain(|(name, _)| *name != field);
        fields.push((field, value.into()));
        self
    }

    pub fn of(mut self, arguments: impl Into<Vec<Argument>>) -> Self {
        Rc::make_mut(&mut self.0).arguments = arguments.into();
        self
    }

    pub fn says(mut self, words: &'static str) -> Self {
        Rc::make_mut(&mut self.0).words = words;
        self
    }

    pub fn counted_as(mut self, table: impl Into<String>) -> Self {
        Rc::make_mut(&mut self.0).table = Some(table.into());
        self
    }

    pub fn stored(mut self, storage: Storage) -> Self {
        Rc::make_mut(&mut self.0).storage = storage;
        self
    }

    pub fn by_ref(&self) -> Value {
        Value::Ref(Box::new(self.clone().into()))
    }

    /// The same for a part and its clones, and for no other that is alive.
    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub fn field(&self, name: &str) -> Option<&Value> {
        self.fields.iter().find(|(known, _)| *known == name).map(|(_, value)| value)
    }

    /// What it does, with the words of its fields filled in.
    pub fn in_words(&self) -> String {
        let filled = |clause: &str| {
            let piece = |(index, piece): (usize, &str)| match index % 2 {
                0 => Some(piece.to_owned()),
                _ => self.child(piece).map(Self::in_words),
            };
            clause.split(['{', '}']).enumerate().map(piece).collect::<Option<String>>()
        };
        self.words.split(['[', ']']).filter_map(filled).collect()
    }

    /// The part that a field holds or points to.
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.field(name)?.part()
    }
}

impl Value {
    /// A `&[T]`.
    pub fn slice(items: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::Ref(Box::new(Self::array(items)))
    }

    pub fn array(items: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }

    /// The one part that it is or points to.
    pub fn part(&self) -> Option<&Part> {
        match self {
            Self::Part(part) | Self::Folded(part) => Some(part),
            Self::Optional(Some(value)) | Self::Ref(value) => value.part(),
            _ => None,
        }
    }
}

impl ByteSet {
    /// The runtime's `ByteSet`.
    pub fn describe(self) -> Part {
        Part::wrapping("ByteSet", Value::ByteArray(self.tables().to_vec()))
    }

    /// The runtime's test for a member at `offset` from a position.
    pub fn probe(self, offset: usize) -> Part {
        Part::new("Truffle").with("offset", offset).with("set", self.describe())
    }
}

macro_rules! into_values {
    ($($type:ty: |$it:ident| $value:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($it: $type) -> Self {
                $value
            }
        }
    )*};
}

into_values! {
    u8: |number| Self::Number(number.into());
    u16: |number| Self::Number(number.into());
    u32: |number| Self::Number(number.into());
    u64: |number| Self::Number(number);
    usize: |number| Self::Number(number as u64);
    bool: |flag| Self::Flag(flag);
    &str: |text| Self::Text(text.to_owned());
    Vec<u8>: |bytes| Self::Bytes(bytes);
    Part: |part| Self::Part(part);
    &Part: |part| Self::Part(part.clone());
    Predictive: |code| Self::Predictive(Box::new(code));
    Code: |code| Self::Code(Box::new(code));
    Listing: |listing| Self::Backtracker(Box::new(listing));
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        Self::Optional(value.map(|value| Box::new(value.into())))
    }
}
