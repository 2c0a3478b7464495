//! Named patterns: no text makes them panic, and `(?&name)` means what pasting its definition would.
#![no_main]

use regex_syntax::ast::{self, Ast, GroupKind};
use rexa_compiler::syntax::{self, Definition, Definitions, Mode, Style};
use rexa_fuzz::Case;
use std::convert::Infallible;

const NAMES: [&str; 2] = ["a", "b"];
const REFERENCES: [&str; 2] = ["(?&a)", "(?&b)"];

rexa_fuzz::target!(run, patterns = 3);

fn run(case: Case) -> Option<()> {
    let [text, bodies @ ..] = case.patterns;
    let text = if text.contains("(?&") { text.into() } else { format!("{text}(?&a)+|(?&b)") };
    let define = |(name, text): (&str, &str)| {
        (name.to_owned(), Definition { text: text.into(), unicode: None })
    };
    let own = NAMES.into_iter().zip(bodies).map(define).collect();
    let mut definitions = Definitions { own, imported: Vec::new() };
    let faults = definitions.replace_faulty();
    let spliced = syntax::parse_with(&text, case.mode(), Style::default(), &definitions);

    let Some(pasted) = paste(&text, bodies, 0) else { return Some(()) };
    let context = format!("{text:?} with {bodies:?}");
    // A definition is checked even if nothing uses it, and may be faulty in place but not alone.
    let stands_alone = |body: &str| syntax::parse(body, Mode::Bytes).is_ok();
    for (name, error) in &faults {
        let body = bodies[usize::from(name == NAMES[1])];
        assert!(body.contains("(?&") || !stands_alone(body), "{context}: {error}");
    }
    if faults.is_empty() {
        match (spliced, syntax::parse(&pasted, case.mode())) {
            (Ok(spliced), Ok(pasted)) => assert_eq!(spliced.hir, pasted.hir, "{context}"),
            (Err(_), Err(_)) => {}
            // The two forms differ in length and in depth.
            (Err(error), _) | (_, Err(error)) => {
                assert!(error.to_string().contains("limit"), "{context}: {error}");
            }
        }
    }
    Some(())
}

/// `text` with each definition written out, whose unnamed groups do not capture. `None` for a cycle,
/// or if a reference may stand in a class or a comment.
fn paste(text: &str, bodies: [&str; 2], depth: usize) -> Option<String> {
    let groups = group_starts(text, false)?;
    // Which of them `x` makes a comment of depends on where a definition is used.
    (depth <= NAMES.len() && (depth == 0 || group_starts(text, true)? == groups)).then_some(())?;
    let (mut pasted, mut references) = (text.to_owned(), 0);
    for &(start, is_unnamed) in groups.iter().rev() {
        if let Some(index) = REFERENCES.iter().position(|it| text[start..].starts_with(it)) {
            // The line break ends a comment that `(?x)` may have left open.
            let body = format!("(?:{}(?x)\n)", paste(bodies[index], bodies, depth + 1)?);
            pasted.replace_range(start..start + REFERENCES[index].len(), &body);
            references += 1;
        } else if is_unnamed && depth > 0 {
            pasted.insert_str(start + 1, "?:");
        }
    }
    (references == text.matches("(?&").count()).then_some(pasted)
}

/// Where each group starts, and whether it captures without a name.
fn group_starts(text: &str, ignore_whitespace: bool) -> Option<Vec<(usize, bool)>> {
    struct Starts(Vec<(usize, bool)>);

    impl ast::Visitor for Starts {
        type Output = Vec<(usize, bool)>;
        type Err = Infallible;

        fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
            if let Ast::Group(group) = ast {
                let is_unnamed = matches!(group.kind, GroupKind::CaptureIndex(_));
                self.0.push((group.span.start.offset, is_unnamed));
            }
            Ok(())
        }

        fn finish(self) -> Result<Self::Output, Infallible> {
            Ok(self.0)
        }
    }

    // regex-syntax knows none of these, and each stand-in is as long.
    let plain = ["(?&", "(?=", "(?!", "(?>"]
        .iter()
        .fold(text.replace("(?<=", "(?U:").replace("(?<!", "(?U:"), |text, opening| {
            text.replace(opening, "(?:")
        });
    let mut parser = ast::parse::ParserBuilder::new().ignore_whitespace(ignore_whitespace).build();
    ast::visit(&parser.parse(&plain).ok()?, Starts(Vec::new())).ok()
}
