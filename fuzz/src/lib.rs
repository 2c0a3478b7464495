//! What a fuzzer's input means, and a mutator that draws on the tests' generators.
//!
//! An input is a header of three bytes, then fields with a NUL between them: patterns, a template
//! and a haystack, which takes the rest. Each target reads the fields that it needs.

pub mod tokens;

use fastrand::Rng;
use rexa_compiler::{Options, syntax::Mode};
use rexa_runtime::parts::Level;
use rexa_test_loader::oracle::CONFIGURATIONS;
use rexa_test_support::{haystacks::Sampler, patterns};

const HEADER: usize = 3;
const PATTERNS: usize = 3;
const FIELDS: usize = PATTERNS + 2;

/// Pieces of syntax and of templates, which byte mutations would be slow to find.
const WORDS: &str = r"( ) (?: (?<n> (?i) (?-u) (?x) (?m) (?s) (?U) (?R) | * + ? *? +? {0} {2} {1,3} {17,}
    {40} [ [^ ] && -- . ^ $ \b \B \< \> \w \d \s \W \pL \xFF \u{10000} \n \r é ж 中 𝛃 [a&&b] (?= (?! (?<= (?<! (?> \1
    $0 $1 $2 ${1} $g1 ${g1} ${ $$ } ${17} $18 ${+1} $é $_ 0 ${é} ${a.b[0]} (?&a) (?&b) (?& # ++";

pub struct Case<'a> {
    pub bytes: bool,
    pub options: Options,
    pub level: Level,
    pub rng: Rng,
    pub patterns: [&'a str; PATTERNS],
    /// A replacement template.
    pub template: &'a str,
    pub haystack: &'a [u8],
}

impl<'a> Case<'a> {
    pub fn read(input: &'a [u8]) -> Option<Self> {
        let (&[flags, configuration, seed], rest) = input.split_first_chunk::<HEADER>()?;
        let mut fields = rest.splitn(FIELDS, |&byte| byte == 0);
        let mut text = || str::from_utf8(fields.next().unwrap_or_default()).ok();
        Some(Self {
            bytes: flags & 1 == 1,
            level: Level::ALL[usize::from(flags >> 1) % Level::ALL.len()],
            // The default has the most engines, so it gets the most inputs.
            options: *CONFIGURATIONS
                .get(usize::from(configuration) % (CONFIGURATIONS.len() + 4))
                .unwrap_or(&Options::default()),
            rng: Rng::with_seed(seed.into()),
            patterns: [text()?, text()?, text()?],
            template: text()?,
            haystack: fields.next().unwrap_or_default(),
        })
    }

    pub fn mode(&self) -> Mode {
        if self.bytes { Mode::Bytes } else { Mode::Str }
    }

    /// Whether the oracles take `pattern`, and are quick with it.
    pub fn suits_oracles(&self, pattern: &str) -> bool {
        patterns::is_small_and_valid(pattern, self.bytes)
    }

    /// The input's own haystack, then `count` that are sampled from `pattern`.
    pub fn haystacks(&mut self, pattern: &str, count: usize) -> Vec<Vec<u8>> {
        let own = match self.bytes {
            true => self.haystack.to_vec(),
            false => String::from_utf8_lossy(self.haystack).into_owned().into_bytes(),
        };
        let sampler = Sampler::new(pattern, self.bytes);
        [own].into_iter().chain((0..count).map(|_| sampler.haystack(&mut self.rng))).collect()
    }
}

/// Changes one field, or the header. Only the first `used` patterns are touched.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32, used: usize) -> usize {
    let rng = &mut Rng::with_seed(seed.into());
    let (header, rest) = data[..size].split_first_chunk().unwrap_or((&[0; HEADER], &[]));
    let mut header = *header;
    let mut fields = Vec::from_iter(rest.splitn(FIELDS, |&byte| byte == 0).map(Vec::from));
    fields.resize(FIELDS, Vec::new());
    let bytes = header[0] & 1 == 1;
    let index =
        if used == 0 || rng.u8(..4) == 0 { rng.usize(PATTERNS..FIELDS) } else { rng.usize(..used) };
    let field = &mut fields[index];
    let at = rng.usize(..=field.len());
    match rng.u8(..10) {
        0 => header[rng.usize(..HEADER)] = rng.u8(..),
        1 | 2 if index < PATTERNS => *field = patterns::random(rng, bytes).into(),
        3 if index < PATTERNS => {
            field.splice(at..at, format!("({})", patterns::random(rng, bytes)).bytes());
        }
        1..=6 => {
            let word = rng.choice(Vec::from_iter(WORDS.split_whitespace())).unwrap();
            field.splice(at..at, word.bytes());
        }
        _ => mutate_bytes(field),
    }
    write_back(&[&header[..], &fields.join(&0)].concat(), data, max_size)
}

/// One of libFuzzer's own mutations.
pub fn mutate_bytes(bytes: &mut Vec<u8>) {
    let (len, room) = (bytes.len(), bytes.len() + 70);
    bytes.resize(room, 0);
    let len = libfuzzer_sys::fuzzer_mutate(bytes, len, room);
    bytes.truncate(len);
}

/// Puts as much of `mutated` as fits into libFuzzer's buffer, and gives its length.
pub fn write_back(mutated: &[u8], data: &mut [u8], max_size: usize) -> usize {
    let len = mutated.len().min(max_size);
    data[..len].copy_from_slice(&mutated[..len]);
    len
}

/// Makes `fn(Case) -> Option<()>` a fuzz target that reads `$used` patterns. `None` keeps the input
/// out of the corpus.
#[macro_export]
macro_rules! target {
    ($run:path, patterns = $used:literal) => {
        libfuzzer_sys::fuzz_target!(|input: &[u8]| -> libfuzzer_sys::Corpus {
            match $crate::Case::read(input).and_then($run) {
                Some(()) => libfuzzer_sys::Corpus::Keep,
                None => libfuzzer_sys::Corpus::Reject,
            }
        });
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            $crate::mutate(data, size, max_size, seed, $used)
        });
    };
}
