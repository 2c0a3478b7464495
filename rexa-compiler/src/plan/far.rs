//! What is known of a pattern that *looks far*: its look-around reaches outside the match, or is too large to multiply in.
//!
//! It has no DFA. Its outline has, and finds the starts that the backtracker then tries. Pike's VM, with calls, stands
//! behind that.

use super::{
    Facts as Pattern, Purpose, methods,
    strategies::{Anchor, extractors},
};
use crate::{
    Error,
    analysis::{self, Literal, Prefix, Scan},
    expr::{Expr, Side, trimmed},
    look_around::{self, Capturing},
    part::{Part, Storage, Value},
    tables::Program,
};
use std::cell::OnceCell;

#[derive(Default)]
pub(super) struct Facts {
    outlines: OnceCell<Vec<Expr>>,
    outline: OnceCell<Option<Outline>>,
    groups: OnceCell<Result<Part, Error>>,
}

pub(super) struct Outline {
    /// The runtime's `Outline`.
    pub(super) part: Part,
    /// Most short lines have no match of it.
    pub(super) is_rare: bool,
    /// Its index among the pattern's outlines, unless it starts with a look-behind.
    index: Option<usize>,
}

impl Pattern {
    fn outlines(&self) -> &[Expr] {
        self.far.outlines.get_or_init(|| look_around::outlines(&self.expr, self.alphabet()))
    }

    /// The outline that is cheapest to scan for, if the pattern looks far and is searched for.
    pub(super) fn outline(&self) -> Option<&Outline> {
        let is_wanted =
            self.looks_far() && !self.starts_at_edge && self.options.allows_fast_paths();
        self.far.outline.get_or_init(|| is_wanted.then(|| self.choose_outline())?).as_ref()
    }

    fn choose_outline(&self) -> Option<Outline> {
        let behind = look_around::behind_outline(&self.expr, self.alphabet());
        let ahead =
            self.outlines().iter().enumerate().map(|(index, outline)| (Some(index), outline));
        let all = ahead.chain(behind.iter().map(|(outline, _)| (None, outline)));
        let rank = |outline: &Expr| {
            let scan = Scan::cheapest(outline, self.sets(), self.options.target);
            scan.map_or(f32::INFINITY, |scan| scan.rank())
        };
        // One that is found from behind its start is searched again more often, so it must be clearly better.
        let ranked = all.filter(|(_, outline)| !outline.is_optional()).map(|(index, outline)| {
            (rank(outline) * if index.is_some() { 1.0 } else { 2.0 }, index, outline)
        });
        let (_, index, outline) = ranked.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let facts = self.shared().multiplied(outline.clone())?;
        let taken = behind
            .as_ref()
            .filter(|_| index.is_none())
            .map(|(_, taken)| Prefix::of(taken, self.sets()).describe());
        let part = Part::new("Outline")
            .with("find", methods::find(&facts).screened(&facts, Anchor::Nowhere))
            .with("behind", taken)
            .says("a search for its outline ({find})")
            .stored(Storage::Static);
        Some(Outline { part, is_rare: facts.has_rare_prefilter(), index })
    }

    /// The fewest bytes that the text must have from a match's start on, with those that a look-ahead needs.
    pub(super) fn shortest_with_look_aheads(&self) -> usize {
        let outlines = if self.looks_far() { self.outlines() } else { &[] };
        outlines.iter().map(|it| it.length(self.sets()).min).fold(self.length.min, usize::max)
    }

    /// The literals that the text must hold from a match's start on, but for those that the outline's search looks for.
    pub(super) fn required_with_look_aheads(&self) -> Vec<Literal> {
        let searched =
            self.outline().filter(|_| !self.prefers_dfa()).and_then(|outline| outline.index);
        let others =
            self.outlines().iter().enumerate().filter(|&(index, _)| Some(index) != searched);
        analysis::rarest(
            others.flat_map(|(_, it)| analysis::required(it, self.sets(), self.options.target)),
        )
    }

    /// For the backtracker. A DFA that does not fit could thrash its cache at each try, so it is never built while searching.
    pub(super) fn dfa_of_body(&self, body: &Expr, behind: bool) -> Option<Part> {
        let (free_end, purpose) =
            if behind { (Side::Front, Purpose::Reverse) } else { (Side::Back, Purpose::Anchored) };
        let is_wanted = self.looks_far() && !self.options.favors_code();
        let facts = is_wanted.then(|| self.shared().multiplied(trimmed(body, free_end)))??;
        // A product that overruns cannot be reversed.
        let fits = !(behind && facts.nfa.overruns()) && facts.dfa(purpose).is_ok();
        fits.then(|| facts.automaton(purpose).cloned())?
    }

    /// Whether its tests are by a DFA where there is one, since the backtracker is missing or costs flash.
    pub(super) fn prefers_dfa(&self) -> bool {
        self.looks_far() && (self.options.favors_code() || self.backtracker().is_none())
    }

    /// The runtime's `LookAroundGroups`, if the pattern looks far.
    pub(super) fn look_around_groups(&self) -> Option<Result<&Part, &Error>> {
        let build = || self.describe_groups(self.expr_with_groups(), &self.program);
        self.looks_far().then(|| self.far.groups.get_or_init(build).as_ref())
    }

    /// `program` is that of `expr` with marks.
    fn describe_groups(&self, expr: &Expr, program: &Program) -> Result<Part, Error> {
        let describe = |Capturing { groups, behind, repeats, body }| {
            let nfa = look_around::with_calls(
                &look_around::marked(&body).0,
                self.alphabet(),
                self.options.target,
            )?;
            let program = Program::new(&nfa, self.alphabet(), &self.classifier, self.options)?;
            Ok(Part::new("Capturing")
                .with("first_group", *groups.start())
                .with("last_group", *groups.end())
                .with("behind", behind.then(|| Prefix::of(&body, self.sets()).describe()))
                .with("repeats", repeats)
                .with(
                    "body",
                    self.describe_groups(&body, &program)?.stored(Storage::Static).by_ref(),
                ))
        };
        let capturing = look_around::marked(expr)
            .1
            .into_iter()
            .map(describe)
            .collect::<Result<Vec<_>, Error>>()?;
        let part = Part::new("LookAroundGroups")
            .with("vm", extractors::pike_groups(self, program, 2 * expr.group_count()))
            .with("capturing", Value::slice(capturing));
        Ok(part.says("Pike's VM with look-around"))
    }
}
