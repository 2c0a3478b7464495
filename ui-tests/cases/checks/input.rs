rexa::assert_equivalent!("a");
rexa::assert_equivalent!("a", "(b");
rexa::assert_subset!("a", "b", engine = nfa);
rexa::assert_disjoint!("[ab]*a[ab]{20}", "b+");
rexa::assert_disjoint!("abc", "b+", max_states = 2);

fn main() {}
