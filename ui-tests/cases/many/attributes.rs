#[derive(rexa::Lex)]
struct NoEnum;

#[derive(rexa::Lex)]
enum NoRules {
    Bare,
}

#[derive(rexa::Lex)]
#[rexa(extras = usize)]
enum Setting {}

#[derive(rexa::Lex)]
#[rexa(skip " ")]
enum Skip {}

#[derive(rexa::Lex)]
#[regex(" ")]
enum Misplaced {}

#[derive(rexa::Lex)]
enum Priority {
    #[regex("a+", |_| (), priority = high)]
    Letters,
}

#[derive(rexa::Lex)]
enum Fields {
    #[regex("[0-9]+")]
    Pair(u8, u8),
}

#[derive(rexa::Lex)]
enum NoCallback {
    #[regex("[0-9]+")]
    Int(u8),
}

#[derive(rexa::Lex)]
enum WrongCallback {
    #[regex("[0-9]+", |_| "zero")]
    Int(u8),
}

fn main() {}
