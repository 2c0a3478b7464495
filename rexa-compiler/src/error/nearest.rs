//! Finds the word that a misspelt one was meant to be.

/// The first of the `known` words that the fewest edits make of `written`, and how many they are.
pub fn nearest<'k>(
    written: &str,
    known: impl Iterator<Item = &'k str>,
) -> Option<(&'k str, usize)> {
    let written = written.to_lowercase();
    let distances = known.map(|word| (word, edit_distance(&word.to_lowercase(), &written)));
    distances.min_by_key(|&(_, distance)| distance)
}

/// Levenshtein's distance, over bytes.
fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for x in a.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
