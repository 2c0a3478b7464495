//! Tells keywords from names by a perfect hash, with no branch that depends on which it is.

use super::ScanToken;
use crate::{
    dfa::Scanned,
    table::{cold_path, u16_at},
};
use rexa_contract::{
    keywords::{Entry, LONGEST, bucket, hash, key_masks, slot},
    labels::RESCAN,
};

pub struct Keywords {
    /// The labels that the scanner gives a keyword.
    pub hosts: &'static [usize],
    /// Some keyword needs a word boundary.
    pub is_bounded: bool,
    /// Some keyword may have either case.
    pub folds: bool,
    pub seed: u64,
    pub displacements: &'static [u8],
    pub entries: &'static [u8],
    /// The lexer with its keywords, if the scanner or a boundary can leave a token in doubt.
    pub whole: Option<&'static dyn ScanToken>,
}

impl Keywords {
    /// What `token`, from a scanner that knows no keywords, really is.
    #[inline(always)]
    pub fn refine(&self, source: &[u8], mut token: Scanned) -> Scanned {
        let mut is_in_doubt = token.label == RESCAN.into();
        if self.is_host(token.label) {
            let (entry, is_keyword) = self.look_up(source, token);
            token.label =
                core::hint::select_unpredictable(is_keyword, entry.label.into(), token.label);
            is_in_doubt = self.is_bounded && !stands_apart(source, token) && is_keyword;
        }
        match self.whole {
            Some(whole) if is_in_doubt => {
                cold_path();
                let again = whole.token(source, token.start);
                Scanned { reach: again.reach.max(token.reach), ..again }
            }
            _ => token,
        }
    }

    #[inline(always)]
    #[expect(
        clippy::manual_contains,
        reason = "`contains` works in chunks, and would not fold away"
    )]
    fn is_host(&self, label: usize) -> bool {
        self.hosts.iter().any(|&host| host == label)
    }

    /// The one entry that the token could be, and whether it is.
    #[inline(always)]
    fn look_up(&self, source: &[u8], Scanned { start, end, .. }: Scanned) -> (Entry, bool) {
        const MASKS: [[u128; LONGEST + 1]; 2] = [key_masks(false), key_masks(true)];
        let (rest, len) = (source.get(start..).unwrap_or_default(), end - start);
        let text =
            rest.first_chunk().map_or_else(|| padded(rest), |&bytes| u128::from_le_bytes(bytes));
        let hash = hash(text & (&MASKS)[usize::from(self.folds)][len.min(LONGEST)], self.seed);
        let displacement = u16_at(self.displacements, bucket(hash, self.displacements.len() / 2));
        let entries = self.entries.as_chunks().0;
        let entry = entries
            .get(slot(hash, displacement, entries.len()))
            .map(Entry::decode)
            .unwrap_or_default();
        (entry, ((text ^ entry.text) & entry.mask == 0) & (len == entry.len.into()))
    }
}

#[inline(always)]
fn padded(bytes: &[u8]) -> u128 {
    cold_path();
    bytes.iter().rev().fold(0, |all, &byte| all << 8 | u128::from(byte))
}

/// Whether what lies on each side of the token is plainly no word character.
#[inline(always)]
fn stands_apart(source: &[u8], token: Scanned) -> bool {
    const SEPARATES: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte != b'_' && !byte.is_ascii_alphanumeric();
            byte += 1;
        }
        table
    };
    let separates = |at: usize| source.get(at).is_none_or(|&byte| (&SEPARATES)[usize::from(byte)]);
    separates(token.start.wrapping_sub(1)) & separates(token.end)
}
