//! Names the runtime's own tables for `\w`, `\d` and `\s`, in place of a copy.

use crate::part::Value;
use rexa_contract::unicode::TABLES;

pub(super) fn shared_or_own(table: &[u8]) -> Value {
    match TABLES.iter().find(|(_, bytes)| *bytes == table) {
        Some(&(name, bytes)) => Value::Unicode(name, bytes),
        None => Value::Bytes(table.to_vec()),
    }
}

#[cfg(test)]
mod tests {
    use super::{
        super::{runs, trie},
        TABLES,
    };
    use crate::alphabet::wide::PERL_SETS;

    #[test]
    fn the_runtime_has_the_tables_that_plans_need() {
        let levels = trie::PERL_TRIES.iter().flat_map(|trie| trie.levels.clone());
        let computed =
            Vec::from_iter(levels.chain(PERL_SETS.iter().flat_map(|set| runs::char_set(set))));
        assert_eq!(computed.len(), TABLES.len());
        for (&(name, stored), computed) in TABLES.iter().zip(computed) {
            if std::env::var_os("REXA_BLESS").is_some() {
                std::fs::write(format!("../rexa-contract/src/unicode/{name}.bin"), computed)
                    .unwrap();
            } else {
                assert!(stored == computed, "{name} is out of date");
            }
        }
    }
}
