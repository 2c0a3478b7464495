//! What `#[derive(FromRegex)]` turns groups into fields with.

use super::{bytes, locations::CaptureLocations, text};
use core::{fmt, str::FromStr};

/// Why `from_regex` failed.
///
/// ```
/// #[derive(rexa::FromRegex, Debug)]
/// #[regex(r"level=(?<level>[0-9]+)")]
/// struct Setting {
///     level: u8,
/// }
///
/// assert_eq!(Setting::from_regex("gain=3").unwrap_err(), rexa::ParseError::NoMatch);
/// assert_eq!(Setting::from_regex("level=300").unwrap_err(), rexa::ParseError::Field { name: "level" });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseError {
    /// No pattern matches the whole input, or for a search any part of it.
    NoMatch,
    /// A pattern matches, but a group's text is no value of its field's type.
    Field {
        /// The field's name. In a tuple it is the field's position, from `"0"`.
        name: &'static str,
    },
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("the input does not match"),
            Self::Field { name } => write!(f, "the field `{name}` has a value that does not parse"),
        }
    }
}

impl core::error::Error for ParseError {}

/// Where the groups of a match lie.
#[allow(missing_docs, reason = "only expansions name it")]
pub trait GroupPlaces {
    fn place_of(&self, index: usize) -> Option<(usize, usize)>;
}

impl<const N: usize> GroupPlaces for CaptureLocations<N> {
    #[inline(always)]
    fn place_of(&self, index: usize) -> Option<(usize, usize)> {
        self.get(index)
    }
}

macro_rules! places_of_captures {
    ($($captures:ty),*) => {$(
        impl GroupPlaces for $captures {
            #[inline]
            fn place_of(&self, index: usize) -> Option<(usize, usize)> {
                self.get(index).map(|group| (group.start(), group.end()))
            }
        }
    )*};
}

places_of_captures!(text::Captures<'_>, bytes::Captures<'_>);

/// The text of a group, as `str` or as bytes.
#[allow(missing_docs, reason = "only expansions name it")]
pub trait FieldText: AsRef<[u8]> {
    fn group_text(&self, location: Option<(usize, usize)>) -> Option<&Self>;
    fn str_field(&self) -> Option<&str>;

    /// What follows the match at `location`.
    #[inline]
    fn text_after(&self, location: Option<(usize, usize)>) -> Option<&Self> {
        self.group_text(location.map(|(_, end)| (end, self.as_ref().len())))
    }

    #[inline]
    fn bytes_field(&self) -> Option<&[u8]> {
        Some(self.as_ref())
    }

    #[inline]
    fn parsed_field<T: FromStr>(&self) -> Option<T> {
        self.str_field()?.parse().ok()
    }

    #[inline]
    fn integer_field<T: Integer>(&self, radix: u8) -> Option<T> {
        T::from_digits(self.as_ref(), radix)
    }
}

impl FieldText for str {
    #[inline]
    fn group_text(&self, location: Option<(usize, usize)>) -> Option<&Self> {
        location.and_then(|(start, end)| self.get(start..end))
    }

    #[inline]
    fn str_field(&self) -> Option<&str> {
        Some(self)
    }
}

impl FieldText for [u8] {
    #[inline]
    fn group_text(&self, location: Option<(usize, usize)>) -> Option<&Self> {
        location.and_then(|(start, end)| self.get(start..end))
    }

    #[inline]
    fn str_field(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }
}

/// What a `with` function may return for a field of type `T`.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, but its field needs a `Result` or an `Option` of `{T}`",
    label = "returns `{Self}`"
)]
#[allow(missing_docs, reason = "only expansions name it")]
pub trait Converted<T> {
    fn converted_field(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T> Converted<T> for Option<T> {
    #[inline]
    fn converted_field(self) -> Option<T> {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Converted<T> for Result<T, E> {
    #[inline]
    fn converted_field(self) -> Option<T> {
        self.ok()
    }
}

/// `from_str_radix` on bytes, with no check of UTF-8 and no panic path.
#[diagnostic::on_unimplemented(
    message = "`radix` needs a field of an integer type, and `{Self}` is none"
)]
pub trait Integer: Sized {
    fn from_digits(text: &[u8], radix: u8) -> Option<Self>;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Integer for $integer {
            #[inline]
            fn from_digits(text: &[u8], radix: u8) -> Option<Self> {
                let (is_negative, digits) = match text {
                    [b'-', digits @ ..] if Self::MIN != 0 => (true, digits),
                    [b'+', digits @ ..] | digits => (false, digits),
                };
                digits.first()?;
                digits.iter().try_fold(0, |value: Self, &byte| {
                    let (value, digit) = (value.checked_mul(radix as Self)?, digit(byte, radix)? as Self);
                    if is_negative { value.checked_sub(digit) } else { value.checked_add(digit) }
                })
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

#[inline]
fn digit(byte: u8, radix: u8) -> Option<u8> {
    let value = match byte {
        b'0'..=b'9' => byte - b'0',
        _ => (byte | 0x20).checked_sub(b'a')? + 10,
    };
    (value < radix).then_some(value)
}
