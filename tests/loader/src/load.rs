//! Builds a value of the runtime's from the compiler's description of it.

use rexa_compiler::part::{Part, Value};
use std::{
    any::{Any, TypeId},
    cell::RefCell,
    collections::HashMap,
};

pub trait Load: Sized + 'static {
    fn load(value: &'static Value) -> Self;

    fn load_all(value: &'static Value) -> Vec<Self> {
        match value {
            Value::Ref(inner) => Self::load_all(inner),
            Value::Array(items) => items.iter().map(Self::load).collect(),
            _ => mismatch::<[Self; 0]>(value).into(),
        }
    }

    fn load_slice(value: &'static Value) -> &'static [Self] {
        Self::load_all(value).leak()
    }
}

pub fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

/// A part is loaded once however many others share it, as an expansion holds it once.
pub fn once<T: ?Sized>(value: &'static Value, load: impl FnOnce() -> &'static T) -> &'static T {
    thread_local! {
        static LOADED: RefCell<HashMap<(usize, TypeId), Box<dyn Any>>> = RefCell::default();
    }
    let Some(part) = value.part() else { return load() };
    let key = (part.identity(), TypeId::of::<T>());
    let known = LOADED.with_borrow(|loaded| loaded.get(&key)?.downcast_ref().copied());
    known.unwrap_or_else(|| {
        let new = load();
        LOADED.with_borrow_mut(|loaded| loaded.insert(key, Box::new(new)));
        new
    })
}

/// `part` as a `T`.
pub fn load<T: Load>(part: &Part) -> T {
    T::load(leak(part.into()))
}

pub fn mismatch<T>(value: &Value) -> T {
    panic!("no {} can be made of {value:?}", std::any::type_name::<T>())
}

pub fn part_in(value: &'static Value) -> &'static Part {
    value.part().unwrap_or_else(|| mismatch(value))
}

pub fn field<T: Load>(part: &'static Part, name: &str) -> T {
    T::load(part.field(name).unwrap_or_else(|| panic!("{} has no field {name}", part.name)))
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Load for $type {
            fn load(value: &'static Value) -> Self {
                match *value {
                    Value::Number(number) => number.try_into().unwrap_or_else(|_| mismatch(value)),
                    _ => mismatch(value),
                }
            }
        }
    )*};
}

numbers!(u16, u32, u64, usize);

impl Load for u8 {
    fn load(value: &'static Value) -> Self {
        u64::load(value).try_into().unwrap_or_else(|_| mismatch(value))
    }

    fn load_all(value: &'static Value) -> Vec<Self> {
        Self::load_slice(value).to_vec()
    }

    fn load_slice(value: &'static Value) -> &'static [Self] {
        match value {
            Value::Bytes(bytes) | Value::ByteArray(bytes) => bytes,
            Value::Unicode(_, bytes) => bytes,
            _ => mismatch(value),
        }
    }
}

impl Load for bool {
    fn load(value: &'static Value) -> Self {
        if let Value::Flag(flag) = value { *flag } else { mismatch(value) }
    }
}

impl Load for &'static str {
    fn load(value: &'static Value) -> Self {
        if let Value::Text(text) = value { text } else { mismatch(value) }
    }
}

impl<T: Load> Load for Option<T> {
    fn load(value: &'static Value) -> Self {
        if let Value::Optional(inner) = value {
            inner.as_deref().map(T::load)
        } else {
            mismatch(value)
        }
    }
}

impl<A: Load, B: Load> Load for (A, B) {
    fn load(value: &'static Value) -> Self {
        if let Value::Tuple(items) = value {
            (A::load(&items[0]), B::load(&items[1]))
        } else {
            mismatch(value)
        }
    }
}

impl<T: Load> Load for &'static T {
    fn load(value: &'static Value) -> Self {
        once(value, || leak(T::load(value)))
    }
}

impl<T: Load> Load for &'static [T] {
    fn load(value: &'static Value) -> Self {
        T::load_slice(value)
    }
}

impl<T: Load, const N: usize> Load for [T; N] {
    fn load(value: &'static Value) -> Self {
        T::load_all(value).try_into().unwrap_or_else(|_| mismatch(value))
    }
}
