//! The backtracker's instructions.
//!
//! A *set* is the number of a byte set in the program. A *guard* is a set with [`AT_END`] added if the
//! haystack's end passes it too. `wide` is the set of the classes of characters beyond ASCII that an
//! instruction takes, or [`NONE`]; with one, its byte set holds only ASCII.

/// No set, no instruction, or no greatest count.
pub const NONE: u16 = u16::MAX;
pub const AT_END: u16 = 1 << 15;
pub const MOST_SETS: usize = AT_END as usize - 1;
pub const MOST_INSTRUCTIONS: usize = NONE as usize;

/// Slots are numbered in 16 bits, and none may come near [`NONE`].
pub const MOST_GROUPS: u16 = 32_000;

/// A `table` counts in this many bytes.
pub const TABLE_UNIT: usize = 16;

/// How many positions a `Fixed` checks. For each range, its table has the lowest byte at every
/// position, then the width less one at every position.
pub const FIXED_LANES: usize = 16;

/// In code, a set of characters is a flag for each byte of ASCII, and then the set of its other classes.
pub const CHARS_BYTES: usize = 128 + size_of::<crate::byte_set::Tables>();

/// How many slots one `Save` can set.
pub const SAVES: usize = 3;

/// The words that an open choice takes on the stack.
pub const FRAME_WORDS: usize = 3;

/// A stack is zeroed, so an attempt starts with room for only so many open choices.
pub const FIRST_FRAMES: usize = 48;
/// Most patterns need no more than this, which a few vector stores clear.
pub const FEW_FRAMES: usize = 8;

const FIELDS: usize = 8;
pub const INSTRUCTION_BYTES: usize = 2 * FIELDS;

macro_rules! instructions {
    ($($(#[$doc:meta])* $opcode:literal $name:ident { $($field:ident),* },)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Instruction {
            $($(#[$doc])* $name { $($field: u16),* },)*
        }

        impl Instruction {
            pub fn encode(self) -> [u8; INSTRUCTION_BYTES] {
                let fields: &[u16] = match self {
                    $(Self::$name { $($field),* } => &[$opcode, $($field),*],)*
                };
                let (mut bytes, mut index) = ([0; INSTRUCTION_BYTES], 0);
                while index < fields.len() {
                    [bytes[2 * index], bytes[2 * index + 1]] = fields[index].to_le_bytes();
                    index += 1;
                }
                bytes
            }

            /// `None` for an opcode that is not one.
            #[inline(always)]
            pub fn decode(bytes: &[u8; INSTRUCTION_BYTES]) -> Option<Self> {
                let mut index = 0;
                match bytes[0] {
                    $($opcode => Some(Self::$name { $($field: {
                        index += 2;
                        bytes[index % INSTRUCTION_BYTES] as u16 | (bytes[(index + 1) % INSTRUCTION_BYTES] as u16) << 8
                    }),* }),)*
                    _ => None,
                }
            }
        }
    };
}

instructions! {
    0 Match {},
    1 Byte { byte },
    /// One unit of a set.
    2 One { set, wide },
    /// `len` bytes, each in one of its `ranges`. Where they are not all ASCII, the instructions from
    /// `slow` on have the last word.
    3 Fixed { len, table, ranges, slow },
    /// From `min` to `max` units, as many as there are. If it `leads`, an attempt that fails would also
    /// fail from anywhere within them.
    4 Run { set, wide, min, max, leads },
    /// Makes the run before it greedy and not possessive: it ends at each byte of `back` in turn.
    /// `follow` guards what comes after the longest. `min` is at most 1 if there is a `wide`.
    5 GiveBack { follow, back },
    /// The most units that the next instruction may take.
    6 Limit { max },
    /// A lazy run, which ends at each place that passes `follow` in turn. `plain` is the bytes that
    /// are members and do not pass it.
    7 Extend { set, wide, leads, follow, plain },
    /// Goes on if `first` passes, and to `target` if that fails and `second` passes.
    8 Split { first, second, target },
    /// Goes to the instruction for the byte ahead in the list at `table`, which covers `count` bytes
    /// from `lowest`. Any other byte, and the end, goes to `otherwise`.
    9 Dispatch { table, lowest, count, otherwise },
    10 Jump { target },
    /// Sets each slot to its `back` bytes before here. A bit of `undoes` marks each that a failure must reset.
    11 Save { undoes, slot_0, back_0, slot_1, back_1, slot_2, back_2 },
    12 Start {},
    13 End {},
    /// An assertion, whose 64 bits for the pairs of contexts lie at `table`.
    14 Look { table },
    /// Look-around at one unit.
    15 Peek { set, wide, behind, negated },
    /// Opens a look-around or an atomic group. If all that follows fails, it goes to `target`, if that is one.
    16 Mark { target },
    /// Closes the choices since the last `Mark`. It first `checks` that it is where that was, and afterwards
    /// it `rewinds` to there, or it `fails`.
    17 Cut { checks, rewinds, fails },
    /// Moves back over `count` bytes, or `chars`.
    18 Back { count, chars },
    /// As `Extend`, but backwards. `follow` guards the byte behind, and `stops` is all but the plain bytes.
    19 ExtendBack { set, wide, follow, stops },
    /// A look-around that the DFA with this number settles.
    20 Ask { dfa, behind, negated },
}
