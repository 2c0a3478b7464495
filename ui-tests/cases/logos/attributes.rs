//! Faults in the attributes of `Logos`.

use rexa::logos::Logos;

#[derive(Logos)]
struct NoEnum;

#[derive(Logos)]
#[logos(extra = u8)]
enum Setting {}

#[derive(Logos)]
#[logos(extras = u8, extras = u16)]
enum Twice {}

#[derive(Logos)]
#[logos(extras)]
enum NoValue {}

#[derive(Logos)]
#[logos(skip = " ")]
enum Skip {}

#[derive(Logos)]
#[logos(source = [u8])]
enum Source {}

#[derive(Logos)]
#[logos(error(u8, priority = 1))]
enum ErrorArguments {}

#[derive(Logos)]
#[logos(crate = "rexa")]
enum Quoted {}

#[derive(Logos)]
#[rexa(skip = " ")]
enum NotLex {}

macro_rules! with_arguments {
    ($($name:ident($($arguments:tt)*))*) => {$(
        #[derive(Logos)]
        enum $name {
            #[token("a", $($arguments)*)]
            Letter,
        }
    )*};
}

with_arguments! {
    Unknown(|_| (), prority = 3)
    TwoPriorities(priority = 1, priority = 2)
    TwoCallbacks(|_| (), callback = |_| ())
    NoCallback(callback =)
    AsciiCase(ignore(ascii_case))
    Greedy(allow_greedy = 1)
    Missing(, priority = 1)
}

#[derive(Logos)]
enum TwoLifetimes<'a, 'b> {
    Both(&'a &'b str),
}

#[derive(Logos)]
#[logos(lifetime = 'x)]
enum OtherLifetime {}

#[derive(Logos)]
#[logos(lifetime = source)]
enum NoLifetime {}

#[derive(Logos)]
#[logos(type U = u8)]
enum Open<T> {
    Any(T),
}

#[derive(Logos)]
#[logos(type T = u8, type T = u16)]
enum TwoTypes<T> {
    Any(T),
}

#[derive(Logos)]
#[regex(" ")]
enum Misplaced {}

fn main() {
    Setting::lexer("");
}
