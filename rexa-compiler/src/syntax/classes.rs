//! Builds Unicode classes, with case folding that is quick on large ones.

use super::{explain, limits::Budget};
use crate::Error;
use regex_syntax::{
    ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Span},
    hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, translate::Translator},
};
use std::sync::LazyLock;

/// Every character that has another case, and a few more.
static CASED: LazyLock<ClassUnicode> = LazyLock::new(|| {
    let hir = regex_syntax::parse(r"\p{Changes_When_Casemapped}");
    from_hir(hir.expect("regex-syntax has its Unicode tables"))
});

/// A class with no more characters than this is folded one character at a time.
const FEW_CHARACTERS: usize = 128;
const STEPS_PER_FOLDED_CHARACTER: usize = 8;
const STEPS_PER_LOOKUP: usize = 32;
/// `\p{Age=..}` is the union of a table for each version of Unicode.
const STEPS_PER_AGE_LOOKUP: usize = 30_000;

pub(super) struct ClassBuilder<'a, 'p> {
    pub text: &'p str,
    pub budget: &'a mut Budget<'p>,
    pub case_insensitive: bool,
}

impl ClassBuilder<'_, '_> {
    pub fn bracketed(&mut self, written: &ast::ClassBracketed) -> Result<ClassUnicode, Error> {
        Ok(negate_if(written.negated, self.set(&written.kind)?))
    }

    pub fn property(&mut self, written: &ast::ClassUnicode) -> Result<ClassUnicode, Error> {
        if let ast::ClassUnicodeKind::NamedValue { name, .. } = &written.kind {
            let letters: String = name.chars().filter(char::is_ascii_alphabetic).collect();
            if letters.to_ascii_lowercase().ends_with("age") {
                self.budget.spend(STEPS_PER_AGE_LOOKUP, &written.span)?;
            }
        }
        // Folding comes before negation, so the table is looked up without either.
        let mut positive = written.clone();
        positive.negated ^= written.is_negated();
        let class = self.look_up(&Ast::class_unicode(positive))?;
        Ok(negate_if(written.is_negated(), self.fold(class, &written.span)?))
    }

    /// The characters of `set`, folded if case is ignored.
    fn set(&mut self, set: &ClassSet) -> Result<ClassUnicode, Error> {
        let class = match set {
            ClassSet::Item(item) => {
                let mut ranges = Vec::new();
                self.collect(item, &mut ranges)?;
                self.budget.spend(sorting_steps(&ranges), item.span())?;
                self.fold(ClassUnicode::new(ranges), item.span())?
            }
            ClassSet::BinaryOp(op) => {
                let (mut left, right) = (self.set(&op.lhs)?, self.set(&op.rhs)?);
                self.budget.spend(3 * (left.ranges().len() + right.ranges().len()), &op.span)?;
                match op.kind {
                    ClassSetBinaryOpKind::Intersection => left.intersect(&right),
                    ClassSetBinaryOpKind::Difference => left.difference(&right),
                    ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
                }
                left
            }
        };
        Ok(class)
    }

    fn collect(
        &mut self,
        item: &ClassSetItem,
        ranges: &mut Vec<ClassUnicodeRange>,
    ) -> Result<(), Error> {
        match item {
            ClassSetItem::Empty(_) => {}
            ClassSetItem::Literal(one) => ranges.push(ClassUnicodeRange::new(one.c, one.c)),
            ClassSetItem::Range(run) => ranges.push(ClassUnicodeRange::new(run.start.c, run.end.c)),
            ClassSetItem::Union(union) => {
                for item in &union.items {
                    self.collect(item, ranges)?;
                }
            }
            ClassSetItem::Bracketed(class) => ranges.extend(self.bracketed(class)?.ranges()),
            ClassSetItem::Unicode(class) => ranges.extend(self.property(class)?.ranges()),
            ClassSetItem::Perl(class) => {
                ranges.extend(self.look_up(&Ast::class_perl(class.clone()))?.ranges());
            }
            ClassSetItem::Ascii(class) => ranges.extend(self.ascii(class)?.ranges()),
        }
        Ok(())
    }

    fn ascii(&mut self, written: &ast::ClassAscii) -> Result<ClassUnicode, Error> {
        let positive = ast::ClassAscii { negated: false, ..written.clone() };
        let alone = ast::ClassBracketed {
            span: written.span,
            negated: false,
            kind: ClassSet::Item(ClassSetItem::Ascii(positive)),
        };
        let class = self.look_up(&Ast::class_bracketed(alone))?;
        Ok(negate_if(written.negated, self.fold(class, &written.span)?))
    }

    /// Asks regex-syntax for a class that has a name.
    fn look_up(&mut self, named: &Ast) -> Result<ClassUnicode, Error> {
        let hir = Translator::new().translate(self.text, named);
        let class = from_hir(hir.map_err(|error| explain::meaning_error(self.text, &error))?);
        self.budget.spend(STEPS_PER_LOOKUP + class.ranges().len(), named.span())?;
        Ok(class)
    }

    /// Adds the other cases of each character, if case is ignored.
    ///
    /// regex-syntax visits every character of a class, a million for `[\s\S]`. Only the cased ones
    /// matter, and where the class has most of those it is quicker to visit the ones that it lacks.
    fn fold(&mut self, mut class: ClassUnicode, span: &Span) -> Result<ClassUnicode, Error> {
        if !self.case_insensitive {
            return Ok(class);
        }
        if size(&class) <= FEW_CHARACTERS {
            return self.fold_each(class, span);
        }
        self.budget.spend(3 * (class.ranges().len() + CASED.ranges().len()), span)?;
        let mut present = CASED.clone();
        present.intersect(&class);
        let mut absent = CASED.clone();
        absent.difference(&present);
        if size(&absent) < size(&present) {
            // Only a character that shares its letter with an absent one can add anything.
            present.intersect(&self.fold_each(absent, span)?);
        }
        class.union(&self.fold_each(present, span)?);
        Ok(class)
    }

    fn fold_each(&mut self, mut class: ClassUnicode, span: &Span) -> Result<ClassUnicode, Error> {
        self.budget.spend(size(&class) * STEPS_PER_FOLDED_CHARACTER, span)?;
        class.case_fold_simple();
        Ok(class)
    }
}

fn negate_if(negated: bool, mut class: ClassUnicode) -> ClassUnicode {
    if negated {
        class.negate();
    }
    class
}

fn size(class: &ClassUnicode) -> usize {
    class.ranges().iter().map(ClassUnicodeRange::len).sum()
}

/// Ranges come as sorted runs, one for each item, and sorting merges the runs.
fn sorting_steps(ranges: &[ClassUnicodeRange]) -> usize {
    let runs = 1 + ranges.windows(2).filter(|pair| pair[0].start() > pair[1].start()).count();
    ranges.len() * (2 + runs.ilog2() as usize / 2)
}

/// Undoes `Hir::class`, which makes a literal of one character and a byte class of none.
fn from_hir(hir: Hir) -> ClassUnicode {
    match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            ClassUnicode::new(text.chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        _ => ClassUnicode::empty(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_other_character_has_another_case() {
        let mut uncased = CASED.clone();
        uncased.negate();
        // A class that is built anew is not taken to be folded already.
        let mut folded = ClassUnicode::new(uncased.iter().copied());
        folded.case_fold_simple();
        assert_eq!(folded, uncased);

        let mut folded = ClassUnicode::new(CASED.iter().copied());
        folded.case_fold_simple();
        assert_eq!(folded, *CASED);
    }
}
