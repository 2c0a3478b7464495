//! A user's program, which `.ci/steps/40-downstream` builds outside the checkout.

use rexa::{Regex, regex_dfa};

static INCLUDED: Regex = regex_dfa!(concat!(env!("PREFIX"), include_str!("pattern.txt")));

fn main() {
    let found = INCLUDED.find("a12 axy bxy");
    println!("{}", found.map_or("nothing", |found| found.as_str()));
}
