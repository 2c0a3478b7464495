//! What lexers and streams keep while they read past a match's end to settle a look-ahead.

/// A lexer's registers hold the ends of the tokens that wait for their look-ahead, the oldest first.
pub const MOST_REGISTERS: usize = 1024;

/// What a lexer does on coming to a state, in the order of the fields.
#[derive(Clone, Copy)]
pub struct Action {
    /// The rule of a token that beats all those accepted so far, or [`Self::NO_RULE`].
    pub rule: u16,
    /// The register that holds that token's end, or [`Self::HERE`].
    pub source: u16,
    /// Unless it is 0, the index of a list in the table of moves, whose entries have 16 bits. The list gives how
    /// many of the oldest registers to drop, a count, and then so many registers to copy to registers 0, 1 and so on.
    pub moves: u16,
    /// The register that takes the current offset.
    pub target: u16,
}

impl Action {
    pub const NO_RULE: u16 = u16::MAX;
    /// The token ends at the current offset.
    pub const HERE: u16 = u16::MAX;

    pub const fn encode(self) -> [u8; 8] {
        let low = (self.source as u64) << 16 | self.rule as u64;
        ((self.target as u64) << 48 | (self.moves as u64) << 32 | low).to_le_bytes()
    }

    #[inline(always)]
    pub const fn decode([a, b, c, d, e, f, g, h]: [u8; 8]) -> Self {
        Self {
            rule: u16::from_le_bytes([a, b]),
            source: u16::from_le_bytes([c, d]),
            moves: u16::from_le_bytes([e, f]),
            target: u16::from_le_bytes([g, h]),
        }
    }
}

const _: () = assert!(crate::labels::MOST_RULES <= Action::NO_RULE as usize);
const _: () = assert!(MOST_REGISTERS.is_power_of_two() && MOST_REGISTERS < Action::HERE as usize);

/// A fact that a lexer can remember: from `state`, the last token to be accepted is of `rule`, and ends at the offset
/// that is now in `register`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Win {
    pub state: u16,
    pub register: u16,
    pub rule: u16,
}

impl Win {
    pub const BYTES: usize = 6;

    /// Big-endian, so that the bytes sort as the values do.
    #[inline]
    pub const fn encode(self) -> [u8; Self::BYTES] {
        let ([a, b], [c, d]) = (self.state.to_be_bytes(), self.register.to_be_bytes());
        let [e, f] = self.rule.to_be_bytes();
        [a, b, c, d, e, f]
    }

    #[inline]
    pub const fn decode([a, b, c, d, e, f]: [u8; Self::BYTES]) -> Self {
        Self {
            state: u16::from_be_bytes([a, b]),
            register: u16::from_be_bytes([c, d]),
            rule: u16::from_be_bytes([e, f]),
        }
    }
}

/// A stream keeps the widths of its last characters in a `u32`, each less one in so many bits.
pub const WIDTH_BITS: u32 = 2;
pub const MOST_WIDTHS: usize = (u32::BITS / WIDTH_BITS) as usize;
