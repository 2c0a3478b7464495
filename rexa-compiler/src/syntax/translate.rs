//! From the pattern as written to the pattern as meant.
//!
//! The result equals that of regex-syntax's translator, which still does the leaves. That one builds
//! each class anew and cannot be stopped, so unoptimised it may run for minutes. This one builds each
//! distinct leaf once, and keeps to a budget. It also puts its definition in place of each `(?&name)`.

use super::{
    Construct, Definitions, MAX_NESTING, Mode, Style, byte_range,
    classes::ClassBuilder,
    explain,
    flags::Flags,
    limits::{self, Budget},
    parse_ast, references,
};
use crate::{
    Error,
    sorted::{SortedMap, SortedSet},
};
use regex_syntax::{
    ast::{self, Ast},
    hir::{self, Class, Hir, HirKind},
};
use std::{mem, ops::Range};

/// Copying is this many times cheaper than a step. It is counted to bound memory.
const COPIES_PER_STEP: usize = 8;
/// What regex-syntax spends on each byte of a leaf's text, at worst.
const STEPS_PER_LEAF_BYTE: usize = 32;
/// What it costs to move a node from a nested sequence or alternation into its parent.
const STEPS_PER_MOVE: usize = 2;

/// What a pattern means, and the places in it that messages point at.
pub(super) struct Translated {
    pub hir: Hir,
    /// The look-around or atomic group that may read furthest.
    pub furthest: Option<Range<usize>>,
    /// See [`Pattern::possessive_warning`](super::Pattern::possessive_warning).
    pub possessive_warning: Option<Error>,
}

pub(super) fn translate(
    text: &str,
    ast: &Ast,
    mode: Mode,
    Style { flags, possessive }: Style,
    scope: &Definitions,
) -> Result<Translated, Error> {
    let mut flags = Flags { unicode: Flags::at_start(mode).unicode, ..flags };
    let mut translator = Translator { scope, possessive, ..Translator::new(text, mode) };
    let hir = translator.node(ast, &mut flags).map_err(|error| translator.placed(error))?;
    let furthest = translator.furthest.map(|(_, span)| span);
    // Without look-around the pattern may well come from the regex crate, and mean what it does there.
    let possessive_warning = translator.repeated_repetition.filter(|_| furthest.is_some());
    Ok(Translated { hir, furthest, possessive_warning })
}

pub struct Translator<'p> {
    /// The pattern, or the definition that is being translated, and the names that it sees.
    text: &'p str,
    scope: &'p Definitions,
    /// That definition's name. An error leaves it set.
    inside: Option<&'p str>,
    /// The nesting so far, and the length of the text with each definition used.
    depth: u32,
    length: usize,
    group_count: u32,
    possessive: bool,

    /// The look-around or atomic group that may read the most bytes, with that number.
    furthest: Option<(usize, Range<usize>)>,
    group_names: SortedSet<String>,
    /// A warning about the first `a++` or the like that is not read as possessive.
    repeated_repetition: Option<Error>,
    mode: Mode,
    budget: Budget<'p>,
    leaves: SortedMap<(&'p str, Flags), Hir>,
    /// Letters under `(?i)`, by byte: without Unicode, then with. A map is too slow for word lists.
    folded_ascii: [Vec<Option<Hir>>; 2],
}

impl<'p> Translator<'p> {
    pub fn new(text: &'p str, mode: Mode) -> Self {
        Self {
            text,
            scope: Definitions::NONE,
            inside: None,
            depth: 0,
            length: text.len(),
            group_count: 0,
            possessive: false,

            furthest: None,
            group_names: SortedSet::new(),
            repeated_repetition: None,
            mode,
            budget: Budget::new(text),
            leaves: SortedMap::new(),
            folded_ascii: Default::default(),
        }
    }

    /// Adds which definition `error` points into, if any.
    fn placed(&self, error: Error) -> Error {
        let Some(name) = self.inside else { return error };
        error.help(format!("this is in the definition of `{name}`, which the pattern uses"))
    }

    /// `flags` is updated, since `(?i)` holds to the end of the group that it stands in.
    fn node(&mut self, ast: &Ast, flags: &mut Flags) -> Result<Hir, Error> {
        // The parser has checked each text alone, but definitions nest in one another.
        if self.depth > MAX_NESTING {
            return Err(explain::too_deep().at(self.text, byte_range(ast.span())));
        }
        self.depth += 1;
        let hir = match ast {
            Ast::Empty(_) => Ok(Hir::empty()),
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                Ok(Hir::empty())
            }
            Ast::Group(group) => self.group(group, *flags),
            Ast::Repetition(repetition) => self.repetition(repetition, flags),
            Ast::Concat(concat) => self.concat(concat, flags),
            Ast::Alternation(written) => self.branches(written, flags).map(Hir::alternation),
            Ast::ClassBracketed(class) => {
                self.refuse_reference_in(class).and_then(|()| self.leaf(ast, *flags))
            }
            _ => self.leaf(ast, *flags),
        };
        self.depth -= 1;
        hir
    }

    fn group(&mut self, group: &ast::Group, flags: Flags) -> Result<Hir, Error> {
        if let Some(name) = references::name(self.text, group) {
            return self.definition(name, &group.span, flags);
        }
        if let Some(construct) = Construct::written(self.text, group) {
            return self.enclosed(construct, group, flags);
        }
        let name = match &group.kind {
            ast::GroupKind::CaptureName { name, .. } => Some(self.claim(name)?),
            ast::GroupKind::CaptureIndex(_) if self.inside.is_none() => None,
            _ => return self.node(&group.ast, &mut flags.within(group)),
        };
        self.group_count += 1;
        let index = self.group_count;
        let sub = Box::new(self.node(&group.ast, &mut flags.within(group))?);
        Ok(Hir::capture(hir::Capture { index, name, sub }))
    }

    fn enclosed(
        &mut self,
        construct: Construct,
        group: &ast::Group,
        mut flags: Flags,
    ) -> Result<Hir, Error> {
        let (Construct::Around { behind: true, negated: false }, Ast::Alternation(written)) =
            (construct, &*group.ast)
        else {
            let sub = self.node(&group.ast, &mut flags)?;
            return Ok(self.construct(construct, sub, &group.span));
        };
        let groups_before = self.group_count;
        let branches = self.branches(written, &mut flags)?;
        if self.group_count == groups_before {
            return Ok(self.construct(construct, Hir::alternation(branches), &group.span));
        }
        // As in PCRE2, a look-behind's groups are those of its first branch that matches, however short that is.
        let each =
            branches.into_iter().map(|branch| self.construct(construct, branch, &group.span));
        Ok(Hir::alternation(each.collect()))
    }

    fn construct(&mut self, construct: Construct, sub: Hir, span: &ast::Span) -> Hir {
        let longest = sub.properties().maximum_len().unwrap_or(usize::MAX);
        // An atomic group seldom reads far past its end.
        let reach = if construct == Construct::Atomic { longest.min(8) } else { longest };
        if self.furthest.as_ref().is_none_or(|(known, _)| reach > *known) {
            self.furthest = Some((reach, byte_range(span)));
        }
        construct.around(sub)
    }

    /// The parser has seen that no name recurs in one text.
    fn claim(&mut self, written: &ast::CaptureName) -> Result<Box<str>, Error> {
        let name = &written.name;
        if self.group_names.insert(name.clone()) {
            return Ok(name[..].into());
        }
        Err(Error::new(format!("an earlier group is also named `{name}`"))
            .at(self.text, byte_range(&written.span))
            .help("each use of a definition brings its named groups: name the use instead, as in `(?<first>(?&part))`"))
    }

    /// What the `(?&name)` at `span` stands for.
    fn definition(
        &mut self,
        name: &'p str,
        span: &ast::Span,
        mut flags: Flags,
    ) -> Result<Hir, Error> {
        let outer = (self.text, self.scope, self.inside);
        let here = |error: Error| error.at(outer.0, byte_range(span));
        let (definition, scope) = self.scope.resolve(name).map_err(here)?;
        self.length += definition.text.len();
        limits::check_spliced(self.length).map_err(here)?;

        (self.text, self.scope, self.inside) = (definition.text.as_str(), scope, Some(name));
        self.budget.text = self.text;
        flags.unicode = definition.unicode.unwrap_or(flags.unicode);
        let before = self.furthest.as_ref().map(|(reach, _)| *reach);
        let hir = self.node(&parse_ast(self.text, flags.ignore_whitespace)?, &mut flags)?;
        if let Some((_, place)) = self.furthest.as_mut().filter(|(reach, _)| Some(*reach) != before)
        {
            *place = byte_range(span);
        }
        (self.text, self.scope, self.inside) = outer;
        self.budget.text = self.text;
        Ok(hir)
    }

    /// With no names in scope, `[(?&a)]` is the class that it is to the regex crate.
    fn refuse_reference_in(&self, class: &ast::ClassBracketed) -> Result<(), Error> {
        if self.scope.is_empty() {
            return Ok(());
        }
        let span = byte_range(&class.span);
        let Some(found) = references::candidates(&self.text[span.clone()]).next() else {
            return Ok(());
        };
        let help = match class.negated {
            true => {
                "for a character at which it does not match, write `(?!(?&name))` before the rest of the class, or before `(?s:.)`"
            }
            false => "make it a branch beside the class, as in `(?:(?&name)|[a-z])`",
        };
        Err(Error::new("a named pattern cannot stand in a class")
            .at(self.text, span.start + found.start..span.start + found.end)
            .help(help))
    }

    fn repetition(&mut self, written: &ast::Repetition, flags: &mut Flags) -> Result<Hir, Error> {
        if let Ast::Repetition(inner) = &*written.ast
            && written.greedy
            && written.op.kind == ast::RepetitionKind::OneOrMore
        {
            if self.possessive {
                // `(?U)` makes no possessive repetition lazy.
                let sub = Box::new(self.node(&inner.ast, flags)?);
                let (min, max) = bounds(inner);
                let repetition =
                    Hir::repetition(hir::Repetition { min, max, greedy: inner.greedy, sub });
                return Ok(self.construct(Construct::Atomic, repetition, &written.span));
            }
            if self.repeated_repetition.is_none() {
                let marks = inner.op.span.start.offset..written.op.span.end.offset;
                let warning = explain::not_possessive().at(self.text, marks);
                self.repeated_repetition = Some(self.placed(warning));
            }
        }
        let sub = Box::new(self.node(&written.ast, flags)?);
        let (min, max) = bounds(written);
        let greedy = written.greedy != flags.swap_greed;
        Ok(Hir::repetition(hir::Repetition { min, max, greedy, sub }))
    }

    fn concat(&mut self, concat: &ast::Concat, flags: &mut Flags) -> Result<Hir, Error> {
        let mut parts = Vec::new();
        let mut run = String::new();
        for ast in &concat.asts {
            match ast {
                Ast::Literal(literal) if is_plain(literal, *flags) => run.push(literal.c),
                _ => {
                    if !run.is_empty() {
                        parts.push(Hir::literal(mem::take(&mut run).into_bytes()));
                    }
                    let part = self.node(ast, flags)?;
                    if let HirKind::Concat(moved) = part.kind() {
                        self.budget.spend(moved.len() * STEPS_PER_MOVE, &concat.span)?;
                    }
                    parts.push(part);
                }
            }
        }
        let last = Hir::literal(run.into_bytes());
        if parts.is_empty() {
            return Ok(last);
        }
        parts.push(last);
        Ok(Hir::concat(parts))
    }

    fn branches(
        &mut self,
        written: &ast::Alternation,
        flags: &mut Flags,
    ) -> Result<Vec<Hir>, Error> {
        let mut branches = Vec::with_capacity(written.asts.len());
        for ast in &written.asts {
            let branch = self.node(ast, flags)?;
            if let HirKind::Alternation(moved) = branch.kind() {
                self.budget.spend(moved.len() * STEPS_PER_MOVE, &written.span)?;
            }
            branches.push(branch);
        }
        self.budget.spend(merging_steps(&branches), &written.span)?;
        Ok(branches)
    }

    /// A literal, dot, assertion or class.
    pub fn leaf(&mut self, ast: &Ast, flags: Flags) -> Result<Hir, Error> {
        match ast {
            Ast::Literal(literal) if is_plain(literal, flags) => {
                Ok(Hir::literal(literal.c.encode_utf8(&mut [0; 4]).as_bytes()))
            }
            Ast::Literal(literal) if literal.c.is_ascii() => {
                let (table, byte) = (usize::from(flags.unicode), literal.c as usize);
                if let Some(Some(known)) = self.folded_ascii[table].get(byte) {
                    return Ok(known.clone());
                }
                let hir = self.build_leaf(ast, flags)?;
                self.folded_ascii[table].resize(128, None);
                self.folded_ascii[table][byte] = Some(hir.clone());
                Ok(hir)
            }
            _ => {
                let key = (&self.text[byte_range(ast.span())], flags);
                if let Some(known) = self.leaves.get(&key) {
                    self.budget.spend(range_count(known) / COPIES_PER_STEP, ast.span())?;
                    return Ok(known.clone());
                }
                let hir = self.build_leaf(ast, flags)?;
                self.leaves.insert(key, hir.clone());
                Ok(hir)
            }
        }
    }

    fn build_leaf(&mut self, ast: &Ast, flags: Flags) -> Result<Hir, Error> {
        let mut builder = ClassBuilder {
            text: self.text,
            budget: &mut self.budget,
            case_insensitive: flags.case_insensitive,
        };
        let class = match ast {
            Ast::ClassBracketed(class) if flags.unicode => builder.bracketed(class)?,
            Ast::ClassUnicode(class) if flags.unicode => builder.property(class)?,
            _ => {
                self.budget
                    .spend(byte_range(ast.span()).len() * STEPS_PER_LEAF_BYTE, ast.span())?;
                let hir = flags.translator(self.mode).translate(self.text, ast);
                return hir.map_err(|error| explain::meaning_error(self.text, &error));
            }
        };
        Ok(Hir::class(Class::Unicode(class)))
    }
}

/// The least and the most times that `repetition` matches.
pub fn bounds(repetition: &ast::Repetition) -> (u32, Option<u32>) {
    use ast::{RepetitionKind as Kind, RepetitionRange as Range};
    match repetition.op.kind {
        Kind::ZeroOrOne => (0, Some(1)),
        Kind::ZeroOrMore => (0, None),
        Kind::OneOrMore => (1, None),
        Kind::Range(Range::Exactly(count)) => (count, Some(count)),
        Kind::Range(Range::AtLeast(min)) => (min, None),
        Kind::Range(Range::Bounded(min, max)) => (min, Some(max)),
    }
}

/// Whether `literal` stands for its own UTF-8 encoding and nothing else.
fn is_plain(literal: &ast::Literal, flags: Flags) -> bool {
    if literal.c.is_ascii() {
        !(flags.case_insensitive && literal.c.is_ascii_alphabetic())
    } else {
        flags.unicode && !flags.case_insensitive
    }
}

fn range_count(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => class.ranges().len(),
        HirKind::Class(Class::Bytes(class)) => class.ranges().len(),
        _ => 0,
    }
}

/// `Hir::alternation` unites leading branches that differ only in a final class, and it sorts the
/// growing union again for each. Repeats of the first branch do not make it grow.
fn merging_steps(branches: &[Hir]) -> usize {
    fn split(branch: &Hir) -> Option<(&Hir, &[Hir])> {
        match branch.kind() {
            HirKind::Concat(parts) => parts.split_last(),
            _ => Some((branch, &[])),
        }
    }
    let Some((first_class, first_prefix)) = branches.first().and_then(split) else { return 0 };
    let (mut united, mut steps) = (range_count(first_class), 0usize);
    for (class, prefix) in branches[1..].iter().filter_map(split) {
        if range_count(class) == 0 || prefix != first_prefix {
            break;
        }
        if class != first_class {
            united += range_count(class);
        }
        steps = steps.saturating_add(united + prefix.len() * STEPS_PER_MOVE);
    }
    steps
}
