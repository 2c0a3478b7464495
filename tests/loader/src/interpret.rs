//! Does what the macro would print as code, statement for statement.

use rexa_compiler::part::{Nesting, Statement};
use rexa_runtime::parts as rt;
use std::ops::ControlFlow;

pub fn code(
    body: &[Statement],
    reader: rt::AnyReader,
    contexts: rt::Contexts,
    source: &[u8],
    mut at: usize,
) -> rt::Scanned {
    loop {
        let noted = rt::Scanned { label: rt::NO_TOKEN, start: at, end: at, reach: 0 };
        let mut machine = Machine { reader, contexts, source, at, entry: 0, width: 0, noted };
        match machine.run(body) {
            ControlFlow::Break(Exit::Return(found)) => return found,
            ControlFlow::Break(Exit::Continue(Nesting::Match)) => at = machine.at,
            ControlFlow::Continue(()) => panic!("the code runs off its end"),
            ControlFlow::Break(_) => panic!("a jump names a scope that it is not in"),
        }
    }
}

struct Machine<'s> {
    reader: rt::AnyReader,
    contexts: rt::Contexts,
    source: &'s [u8],
    at: usize,
    entry: usize,
    /// Of the unit that was last read.
    width: usize,
    noted: rt::Scanned,
}

enum Exit {
    Break(Nesting),
    Continue(Nesting),
    Return(rt::Scanned),
}

impl Machine<'_> {
    fn run(&mut self, statements: &[Statement]) -> ControlFlow<Exit> {
        statements.iter().try_for_each(|statement| self.step(statement))
    }

    fn step(&mut self, statement: &Statement) -> ControlFlow<Exit> {
        crate::counted::count();
        let (source, at) = (self.source, self.at);
        match statement {
            Statement::Block(scope, body) => match self.run(body) {
                ControlFlow::Break(Exit::Break(left)) if left == *scope => {}
                other => other?,
            },
            Statement::Loop(scope, body) => loop {
                match self.run(body) {
                    ControlFlow::Break(Exit::Break(left)) if left == *scope => break,
                    ControlFlow::Break(Exit::Continue(again)) if again == *scope => {}
                    other => other?,
                }
            },
            Statement::Break(scope) => return ControlFlow::Break(Exit::Break(*scope)),
            Statement::Continue(scope) => return ControlFlow::Break(Exit::Continue(*scope)),
            Statement::SkipRun { bytes: set, .. } => {
                self.at += source[at..].iter().take_while(|&&byte| set.contains(byte)).count()
            }
            Statement::OnText(text, [then, _]) if source[at..].starts_with(text) => {
                self.at += text.len();
                self.run(then)?;
            }
            Statement::OnText(_, [_, otherwise]) => self.run(otherwise)?,
            Statement::OnByte(arms) => {
                self.choose(arms, |ahead| {
                    source.get(at).map_or(ahead.or_end, |&byte| ahead.bytes.contains(byte))
                })?;
            }
            Statement::OnClass { arms, .. } => {
                let unit = rt::unit_at(&self.reader, source, at);
                self.width = unit.width;
                self.choose(arms, |classes| classes.contains(&unit.class))?;
            }
            Statement::OnContextBehind(arms) => {
                let behind = rt::context_behind(&self.reader, self.contexts, source, at);
                self.choose(arms, |contexts| contexts.contains(&behind.into()))?;
            }
            Statement::OnEntry(entries) => {
                let wanted = self.entry;
                self.choose(entries, |&entry| entry == wanted)?;
            }
            Statement::SetEntry(entry) => self.entry = *entry,
            Statement::AdvanceByte => self.at += 1,
            Statement::AdvanceUnit => self.at += self.width,
            Statement::Note(label) => (self.noted.label, self.noted.end) = ((*label).into(), at),
            Statement::Yield(label) => {
                return ControlFlow::Break(Exit::Return(rt::Scanned {
                    label: (*label).into(),
                    end: at,
                    ..self.noted
                }));
            }
            Statement::YieldNoted => {
                return ControlFlow::Break(Exit::Return(rt::Scanned { reach: at, ..self.noted }));
            }
        }
        ControlFlow::Continue(())
    }

    fn choose<K>(
        &mut self,
        arms: &[(K, Vec<Statement>)],
        takes: impl Fn(&K) -> bool,
    ) -> ControlFlow<Exit> {
        self.run(&arms.iter().find(|(key, _)| takes(key)).unwrap_or(&arms[arms.len() - 1]).1)
    }
}
