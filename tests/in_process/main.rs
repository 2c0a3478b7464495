//! Plans run on the runtime's own loops, with no rustc in between.

mod captures;
mod compare;
mod exhaustive;
mod random;
mod sets;
mod size;
mod streams;
