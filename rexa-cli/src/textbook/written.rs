//! From a pattern's syntax tree to an expression of the same shape: `a|c` stays an alternation.

use regex_syntax::{ast::Ast, hir::Hir};
use rexa_compiler::{
    Error,
    alphabet::Alphabet,
    expr::{Expr, SetId, Units},
    lower::{self, Lowered},
    syntax::{self, Flags, Mode, Pattern, Translator},
};
use std::collections::BTreeMap;

pub struct Written {
    pub expr: Expr,
    pub alphabet: Alphabet,
    /// The classes in the pattern, each with its text.
    pub names: Vec<(SetId, String)>,
}

pub fn lower(pattern: &Pattern) -> Result<Written, Error> {
    let translator = Translator::new(&pattern.text, pattern.mode);
    let mut leaves = Leaves { pattern, translator, found: Vec::new(), ids: BTreeMap::new() };
    let outline = leaves.outline(&pattern.ast, &mut Flags::at_start(pattern.mode))?;
    let hirs: Vec<&Hir> = leaves.found.iter().map(|(hir, _)| hir).collect();
    // With look-around, the outline only finds the names.
    let hirs = [hirs, Vec::from_iter(pattern.has_look_around().then_some(&pattern.hir))].concat();
    let Lowered { exprs, mut alphabet, .. } = lower_leaves(&hirs, pattern.mode == Mode::Str);
    alphabet.sides.clone_from(&alphabet.named_sides);
    let expr =
        exprs.get(leaves.found.len()).map_or_else(|| fill(&outline, &exprs), Expr::without_groups);
    let names = exprs.iter().zip(leaves.found).filter_map(|named| match named {
        (Expr::Set(set), (_, Some(name))) => Some((*set, name)),
        _ => None,
    });
    Ok(Written { names: names.collect(), expr, alphabet })
}

/// To characters wherever they can serve, even if the compiler would spell them out as bytes.
fn lower_leaves(hirs: &[&Hir], is_str: bool) -> Lowered {
    if hirs.iter().all(|hir| hir.properties().is_utf8()) {
        let lowered = lower::lower_hirs(Units::Chars, hirs, is_str);
        if lowered.alphabet.class_count() <= 256 {
            return lowered;
        }
    }
    let sees_chars = hirs.iter().any(|hir| hir.properties().look_set().contains_word_unicode());
    lower::lower_hirs(if sees_chars { Units::BytesInContext } else { Units::Bytes }, hirs, is_str)
}

fn fill(outline: &Expr, leaves: &[Expr]) -> Expr {
    match outline {
        Expr::Set(SetId(leaf)) => leaves[*leaf as usize].clone(),
        _ => outline.map(|part| fill(part, leaves)),
    }
}

/// The distinct literals, classes and assertions of a pattern.
struct Leaves<'p> {
    pattern: &'p Pattern,
    translator: Translator<'p>,
    found: Vec<(Hir, Option<String>)>,
    ids: BTreeMap<(&'p str, Flags), SetId>,
}

impl Leaves<'_> {
    /// The expression for `ast`, in which each `Set` holds the index of a leaf.
    fn outline(&mut self, ast: &Ast, flags: &mut Flags) -> Result<Expr, Error> {
        let mut each = |parts: &[Ast], flags: &mut Flags| -> Result<Vec<Expr>, Error> {
            parts.iter().map(|part| self.outline(part, flags)).collect()
        };
        Ok(match ast {
            Ast::Concat(concat) => Expr::concat(each(&concat.asts, flags)?),
            Ast::Alternation(alternation) => Expr::Alt(each(&alternation.asts, flags)?),
            Ast::Empty(_) => Expr::Concat(Vec::new()),
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                Expr::Concat(Vec::new())
            }
            Ast::Group(group) => self.outline(&group.ast, &mut flags.within(group))?,
            Ast::Repetition(repetition) => {
                let (min, max) = syntax::bounds(repetition);
                let sub = Box::new(self.outline(&repetition.ast, flags)?);
                Expr::Repeat { sub, min, max, greedy: repetition.greedy }
            }
            _ => Expr::Set(self.leaf(ast, *flags)?),
        })
    }

    fn leaf(&mut self, ast: &Ast, flags: Flags) -> Result<SetId, Error> {
        let text = &self.pattern.text[ast.span().start.offset..ast.span().end.offset];
        if let Some(&id) = self.ids.get(&(text, flags)) {
            return Ok(id);
        }
        let is_class =
            matches!(ast, Ast::ClassPerl(_) | Ast::ClassUnicode(_) | Ast::ClassBracketed(_));
        // Under other flags, the text alone would mislead.
        let reads_plainly = flags.unicode == Flags::at_start(self.pattern.mode).unicode
            && text.bytes().all(|byte| byte.is_ascii_graphic());
        let prefix =
            if flags.case_insensitive && !matches!(ast, Ast::ClassPerl(_)) { "(?i)" } else { "" };
        let name = (is_class && reads_plainly).then(|| format!("{prefix}{text}"));
        let id = SetId(self.found.len() as u32);
        self.found.push((self.translator.leaf(ast, flags)?, name));
        self.ids.insert((text, flags), id);
        Ok(id)
    }
}
