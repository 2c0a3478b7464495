//! Prints a parser of groups as calls of the runtime's `Cursor`.

use super::value::Printer;
use rexa_compiler::{
    analysis::ByteSet,
    captures::{Instruction, Parser},
};

impl Printer {
    pub(super) fn parser(&mut self, Parser { instructions, exits, ascii_only }: &Parser) -> String {
        let exits: String = exits.iter().map(|set| self.part(&set.probe(0)) + ",").collect();
        format!(
            "|haystack: &[rt::u8], groups: &mut rt::Slots<'_>| {{
                let cursor = &mut rt::Cursor::new(haystack, const {{ &[{exits}] }});
                {}
                cursor.finish({ascii_only})
            }}",
            self.instructions(instructions)
        )
    }

    fn instructions(&mut self, instructions: &[Instruction]) -> String {
        instructions.iter().map(|instruction| self.instruction(instruction)).collect()
    }

    fn instruction(&mut self, instruction: &Instruction) -> String {
        match instruction {
            Instruction::Clear => "groups.clear();".into(),
            Instruction::Classify => "cursor.classify()?;".into(),
            Instruction::Save(slot) => format!("cursor.save({slot}, groups);"),
            Instruction::Text(text) => format!("cursor.text({})?;", self.bytes(text)),
            Instruction::OneOf(set) => format!("cursor.one_of({})?;", self.set(*set)),
            Instruction::Run { exit, min, max, tail } => {
                format!("cursor.run({exit}, {min}, rt::{max:?}, {tail})?;")
            }
            Instruction::End => "cursor.end()?;".into(),
            Instruction::If { sees, then, otherwise } => {
                let (then, otherwise) = (self.instructions(then), self.instructions(otherwise));
                format!("if cursor.sees({}) {{ {then} }} else {{ {otherwise} }}", self.set(*sees))
            }
            Instruction::While { sees, body } => {
                format!("while cursor.sees({}) {{ {} }}", self.set(*sees), self.instructions(body))
            }
        }
    }

    fn set(&mut self, set: ByteSet) -> String {
        format!("const {{ &{} }}", self.part(&set.describe()))
    }
}
