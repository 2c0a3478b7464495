#[derive(rexa::Lex)]
enum Empty {
    #[regex("[0-9]*")]
    Int,
}

#[derive(rexa::Lex)]
enum Hidden {
    #[regex("[a-z]+")]
    Name,
    #[regex("if|else")]
    Keyword,
}

#[derive(rexa::Lex)]
#[rexa(skip = r"\s+")]
enum Skipped {
    #[regex(r"\r?\n")]
    Newline,
}

#[derive(rexa::Lex)]
enum Twice {
    #[token(b"\xFF")]
    First,
    #[token(b"\xFF")]
    Second,
}

#[derive(rexa::Lex)]
enum TooLarge {
    #[token("x")]
    Small,
    #[regex("[ab]*a[ab]{20}")]
    Large,
    #[regex("[0-9]+")]
    Int,
}

#[derive(rexa::Lex)]
enum Unclosed {
    #[regex("(a")]
    Group,
}

// Using them adds no error.
fn main() {
    let _ = Hidden::lexer("if").next();
    let _ = Twice::lexer(b"\xFF").next();
}
