//! What a derived lexer runs: a table walk, or code of its own that calls the pieces in `direct`.

mod direct;
mod keywords;
mod linear;
mod linear_look_around;
mod look_around;
mod prefixes;
mod table;
mod trailing;

pub use direct::{END_OF_INPUT, Run, context_behind, holds, peek, rare_unit_at, sees, unit_at};
pub use keywords::Keywords;
pub use linear::{LexerMemory, LinearLexer, Munch, next_token};
pub use linear_look_around::LookAroundMunch;
pub use look_around::LookAroundLexer;
pub use prefixes::ViablePrefixes;
pub use table::{LexerTable, ScanToken, TokenDfa, Transition};
pub(crate) use trailing::Registers;
pub use trailing::{Actions, TrailingTable};
