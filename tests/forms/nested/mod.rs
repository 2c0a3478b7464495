//! A module in another folder, whose relative paths start from there.

pub static WORD: rexa::Regex = rexa::regex_dfa!(include_str!("word.txt"));

macro_rules! from_file {
    ($path:literal) => {
        rexa::regex_dfa!(include_str!($path))
    };
}
pub(crate) use from_file;
