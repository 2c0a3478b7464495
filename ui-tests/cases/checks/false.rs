rexa::assert_equivalent!("a+", "a*");
rexa::assert_equivalent!(r"\d", "[0-9]");
rexa::assert_equivalent!("(?s).", ".");
rexa::assert_subset!(r"[0-9]+(\.[0-9]+)?", r"\w+");
rexa::assert_subset!(b"(?s).", "(?s).");
rexa::assert_disjoint!("if|else", "[a-z]+");
rexa::assert_disjoint!(r#"".*""#, r".+\\.");

fn main() {}
