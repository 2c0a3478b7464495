//! What stands for a type parameter, a closure or a function, where an expansion would name one.

use crate::{
    interpret,
    load::{Load, leak, load, mismatch, part_in},
};
use rexa_compiler::part::Value;
use rexa_contract::program::MOST_SCRATCH_WORDS;
use rexa_runtime::parts as rt;
use std::{panic::RefUnwindSafe, sync::atomic::AtomicU32};

/// A trait object, by value.
pub struct Any<T: ?Sized + 'static>(&'static T);

pub type Dfa = rt::Dfa<Any<dyn rt::Reader>, Any<dyn rt::Transitions>>;

macro_rules! forward {
    ($($trait:ident { $(fn $method:ident($($argument:ident: $type:ty),*) -> $output:ty;)* })*) => {$(
        impl rt::$trait for Any<dyn rt::$trait> {
            $(fn $method(&self, $($argument: $type),*) -> $output {
                self.0.$method($($argument),*)
            })*
        }
    )*};
}

forward! {
    Reader {
        fn after(haystack: &[u8], at: usize) -> Option<rt::Unit>;
        fn before(haystack: &[u8], at: usize) -> Option<rt::Unit>;
        fn narrow_class(byte: u8) -> Option<usize>;
        fn quick_after(haystack: &[u8], at: usize) -> Option<rt::Unit>;
        fn quick_before(haystack: &[u8], at: usize) -> Option<rt::Unit>;
        fn for_mixed_text(haystack: &[u8], at: usize) -> Option<rt::MixedWidths<'_>>;
    }
    Transitions {
        fn next(state: usize, class: usize) -> usize;
        fn favors_size() -> bool;
    }
    Automaton {
        fn walk(haystack: &[u8], at: usize, earliest: bool, idle_from: Option<usize>) -> rt::Walk;
        fn walk_back(haystack: &[u8], floor: usize, at: usize, earliest: bool) -> rt::Walk;
        fn favors_size() -> bool;
    }
    FindEnd {
        fn end(haystack: &[u8], at: usize, earliest: bool, cache: &mut rt::SearchCache) -> Option<usize>;
    }
    Extract {
        fn extract(haystack: &[u8], start: usize, end: Option<usize>, groups: &mut rt::Slots) -> Option<usize>;
    }
}

macro_rules! load_objects {
    ($($trait:ident),*) => {$(
        impl Load for Any<dyn rt::$trait> {
            fn load(value: &'static Value) -> Self {
                Self(Load::load(value))
            }
        }
    )*};
}

load_objects!(Automaton, Reader, Transitions, Extract);

impl Load for Any<dyn rt::FindEnd> {
    fn load(value: &'static Value) -> Self {
        match value {
            Value::Ref(_) => Self(leak(<&dyn rt::Attempt>::load(value))),
            _ => Self(Load::load(value)),
        }
    }
}

/// The program's own, or for the part `OwnMemory` a cache of so many words.
pub struct Memory(Option<&'static [AtomicU32]>);

impl rt::Memory for Memory {
    fn words(&self, hash: u32) -> &'static [AtomicU32] {
        self.0.unwrap_or_else(|| rt::SharedMemory.words(hash))
    }
}

impl Load for Memory {
    fn load(value: &'static Value) -> Self {
        let words = part_in(value).field("words").map(usize::load);
        Self(words.map(|words| &*Vec::from_iter((0..words).map(|_| AtomicU32::new(0))).leak()))
    }
}

pub type Decide = &'static (dyn Fn(&[u8]) -> Option<bool> + Sync + RefUnwindSafe);

impl Load for Decide {
    fn load(value: &'static Value) -> Self {
        macro_rules! decide {
            ($type:ty) => {{
                let check = <$type>::load(value);
                leak(move |haystack: &[u8]| check.decide(haystack))
            }};
        }
        let part = part_in(value);
        match (part.name, part.child("rows").map(|rows| rows.name)) {
            ("Shape", _) => decide!(rt::Shape),
            ("ByteDfa", Some("ShiftRows")) => decide!(rt::ByteDfa<rt::ShiftRows>),
            ("ByteDfa", Some("ByteRows")) => decide!(rt::ByteDfa<rt::ByteRows>),
            _ => mismatch(value),
        }
    }
}

pub type ScanFn = &'static (dyn Fn(&[u8], usize) -> rt::Scanned + Sync + RefUnwindSafe);

impl Load for ScanFn {
    fn load(value: &'static Value) -> Self {
        let Value::Code(code) = value else { return mismatch(value) };
        let (reader, contexts) =
            (load(&code.classifier.any_reader()), load(&code.classifier.contexts));
        let body = &code.body[..];
        leak(move |source: &[u8], at| interpret::code(body, reader, contexts, source, at))
    }
}

pub type PredictFn =
    &'static (dyn Fn(&[u8], usize, &mut rt::Slots) -> Option<usize> + Sync + RefUnwindSafe);

impl Load for PredictFn {
    fn load(value: &'static Value) -> Self {
        let Value::Predictive(code) = value else { return mismatch(value) };
        leak(move |haystack: &[u8], at, groups: &mut rt::Slots| {
            crate::predict::run(code, haystack, at, groups)
        })
    }
}

/// The VM carves out only what the program's bounds ask for, so spare words hide no fault.
impl Load for rt::Scratch {
    fn load(value: &'static Value) -> Self {
        match value {
            Value::Scratch(0..=256) => rt::on_stack::<256>,
            Value::Scratch(257..=4096) => rt::on_stack::<4096>,
            Value::Scratch(_) => rt::on_stack::<MOST_SCRATCH_WORDS>,
            _ => mismatch(value),
        }
    }
}

/// Its code is the same instructions as its interpreter's, on the same machine. Only rustc can run that.
impl Load for rt::Backtracker {
    fn load(value: &'static Value) -> Self {
        let part = part_in(value);
        let interpreter = match part.field("code") {
            Some(Value::Optional(Some(code))) => match &**code {
                Value::Backtracker(listing) => &listing.interpreter,
                other => return mismatch(other),
            },
            _ => part.child("interpreter").expect("there is code or an interpreter"),
        };
        Self { code: None, interpreter: Some(leak(load::<rt::Interpreter>(interpreter))) }
    }
}
