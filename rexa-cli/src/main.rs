//! The `rexa` command: explains, draws, traces and compares patterns, with the macro's own compiler.
#![forbid(unsafe_code)]

mod args;
mod compare;
mod draw;
mod explain;
mod input;
mod serve;
mod style;
mod textbook;
mod trace;

use args::{Command, Format};
use draw::Drawing;
use rexa_compiler::{Error, syntax};
use std::{
    io::{self, Write},
    process::ExitCode,
};
use textbook::Textbook;

/// Passes over a pattern recurse as deep as it nests, and the layout as deep as a drawing is long.
const STACK_BYTES: usize = 32 << 20;

/// What a command prints, and its answer if it asks a question.
struct Outcome {
    text: String,
    holds: bool,
}

fn main() -> ExitCode {
    let work = || {
        let outcome = run(args::parse())?;
        print(&outcome.text).map(|()| outcome.holds)
    };
    let outcome = match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
        Ok(thread) => thread.join().unwrap_or_else(|_| Err(Error::new("this is a bug in rexa"))),
        Err(error) => Err(Error::new(format!("cannot start a thread: {error}"))),
    };
    match outcome {
        Ok(holds) => ExitCode::from(u8::from(!holds)),
        Err(error) => {
            let _ = writeln!(anstream::stderr(), "{}: {error}", style::paint(style::BAD, "error"));
            ExitCode::from(2)
        }
    }
}

fn run(command: Command) -> Result<Outcome, Error> {
    let text = match command {
        Command::Explain { pattern, options, json } => {
            let pattern = pattern.parse()?;
            let book = Textbook::new(&pattern, options.max_states());
            let explanation = explain::explain(&pattern, options, &book)?;
            if json {
                format!("{:#}\n", serde_json::json!(explanation))
            } else {
                explanation.to_text()
            }
        }
        Command::Graph { pattern, stage, format, output } => {
            let drawing = Drawing::new(&Textbook::new(&pattern.parse()?, None)?, stage)?;
            let text = match format.unwrap_or_else(|| Format::for_file(output.as_deref())) {
                Format::Svg => draw::svg(&drawing, true)?,
                Format::Dot => draw::dot(&drawing),
                Format::Mermaid => draw::mermaid(&drawing),
            };
            let Some(path) = output else { return Ok(Outcome { text, holds: true }) };
            std::fs::write(&path, text).map_err(|error| {
                Error::new(format!("cannot write `{}`: {error}", path.display()))
            })?;
            String::new()
        }
        Command::Trace { pattern, input, escapes } => {
            let pattern = pattern.parse()?;
            let input = input.unwrap_or_default();
            let input = input::subject(input.as_encoded_bytes(), escapes, pattern.mode)?;
            return Ok(trace::trace(&Textbook::new(&pattern, None)?, &input));
        }
        Command::Compare { patterns, mode, possessive, max_states, .. } => {
            let parse = |index: usize| patterns[index].parse_and_warn(mode.into(), possessive);
            let patterns: [syntax::Pattern; 2] = [parse(0)?, parse(1)?];
            return compare::compare(patterns.each_ref(), max_states.map(usize::from));
        }
        Command::Serve { port } => match serve::serve(port)? {},
    };
    Ok(Outcome { text, holds: true })
}

/// Colours reach only a terminal. A reader that has left is no error.
fn print(text: &str) -> Result<(), Error> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
