//! Plans run on the runtime's own loops, with no rustc in between.

mod captures;
mod compare;
mod definitions;
mod exhaustive;
mod iteration;
mod large;
mod lazy;
mod leaps;
mod lexers;
mod lists;
mod look_around;
mod mixed_widths;
mod random;
mod sets;
mod shortest;
mod size;
mod streams;
mod trailing_context;
