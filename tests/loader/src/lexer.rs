//! Runs a lexer's plan. It follows the nodes that the macro would write as code.

use crate::{automata, bytes, set::labels};
use rexa_compiler::lexer::{Advance, LexerPlan, Node, Scanner, Step};
use rexa_runtime::parts as rt;

/// The next token from an offset on.
pub type Scan<'p> = Box<dyn Fn(&[u8], usize) -> rt::Scanned + 'p>;

pub fn load(plan: &LexerPlan) -> Scan<'_> {
    let (reader, contexts) = (automata::reader(&plan.reader), rt::Contexts(bytes(&plan.contexts)));
    match &plan.scanner {
        Scanner::Table(table) => {
            let (dfa, labels) = (automata::dfa(&table.dfa, reader, contexts), labels(table));
            Box::new(move |source, at| rt::scan_table(&dfa, &labels, source, at))
        }
        Scanner::Code { nodes, .. } => Box::new(move |source, mut at| {
            loop {
                let token = follow(nodes, reader, contexts, source, at);
                if token.label != rt::SKIP {
                    return token;
                }
                at = token.end;
            }
        }),
    }
}

/// The token at `start`, skipped or not.
fn follow(
    nodes: &[Node],
    reader: rt::AnyReader,
    contexts: rt::Contexts,
    source: &[u8],
    start: usize,
) -> rt::Scanned {
    let token = |label, end| rt::Scanned { label, start, end };
    let (mut node, mut at, mut noted) = (&nodes[0], start, token(rt::NO_TOKEN, start));
    loop {
        at += source[at..].iter().take_while(|&&byte| node.run.contains(byte)).count();
        let arm = node
            .arms
            .iter()
            .find(|arm| source.get(at).map_or(arm.at_end, |&b| arm.bytes.contains(b)));
        let mut step = &arm.expect("a node has an arm for each byte outside its run").step;
        let unit = rt::unit_at(&reader, source, at);
        node = loop {
            step = match *step {
                Step::Yield(label) => return token(label.into(), at),
                Step::Retreat => return noted,
                Step::Go { note, advance, to } => {
                    noted = note.map_or(noted, |label| token(label.into(), at));
                    at += match advance {
                        Advance::Nothing => 0,
                        Advance::Byte => 1,
                        Advance::Unit => unit.width,
                    };
                    break &nodes[to];
                }
                Step::ByClass(ref arms) => choose(arms, unit.class),
                Step::ByContextBehind(ref arms) => {
                    choose(arms, rt::context_behind(&reader, contexts, source, at).into())
                }
            };
        };
    }
}

fn choose(arms: &[(Vec<usize>, Step)], key: usize) -> &Step {
    &arms.iter().find(|(keys, _)| keys.contains(&key)).unwrap_or(&arms[arms.len() - 1]).1
}
