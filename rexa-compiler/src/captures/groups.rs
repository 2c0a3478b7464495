//! What groups a pattern has.

use crate::{
    part::{Part, Value},
    syntax::Construct,
};
use regex_syntax::hir::{Capture, Hir, HirKind};
use std::borrow::Cow;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    pub name: Option<String>,
    /// It takes part in every match.
    pub is_certain: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Groups {
    /// By index, less one. As in the regex crate, `{0}` takes a group's name away, and a last group too.
    pub explicit: Vec<Group>,
    /// How many of them take part, if every match has as many.
    pub static_len: Option<usize>,
}

impl Groups {
    pub fn new(hir: &Hir) -> Self {
        let static_len = capturing(hir).properties().static_explicit_captures_len();
        let mut groups = Self { explicit: Vec::new(), static_len };
        groups.visit(hir, true);
        groups
    }

    /// Each name with its group's index.
    pub fn names(&self) -> impl Iterator<Item = (usize, &str)> {
        (1..).zip(&self.explicit).filter_map(|(index, group)| Some((index, group.name.as_deref()?)))
    }

    /// The runtime's `Groups`.
    pub(crate) fn describe(&self) -> Part {
        let mut names = String::new();
        let named = Value::slice(self.names().map(|(index, name)| {
            names += name;
            Value::Tuple(vec![index.into(), names.len().into()])
        }));
        Part::new("Groups")
            .with("len", self.explicit.len() + 1)
            .with("static_len", self.static_len)
            .with("names", &*names)
            .with("named", named)
    }

    fn visit(&mut self, hir: &Hir, is_certain: bool) {
        if hir.properties().explicit_captures_len() == 0 {
            return;
        }
        match hir.kind() {
            HirKind::Capture(capture) if Construct::of(capture).is_some() => {
                self.visit(&capture.sub, is_certain && !is_negative(capture))
            }
            HirKind::Capture(capture) => {
                let index = capture.index as usize;
                self.explicit.resize(self.explicit.len().max(index), Group::default());
                self.explicit[index - 1] =
                    Group { name: capture.name.as_deref().map(str::to_owned), is_certain };
                self.visit(&capture.sub, is_certain);
            }
            HirKind::Repetition(repetition) => {
                self.visit(&repetition.sub, is_certain && repetition.min > 0)
            }
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.visit(part, is_certain)),
            HirKind::Alternation(parts) => parts.iter().for_each(|part| self.visit(part, false)),
            HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => {}
        }
    }
}

fn is_negative(capture: &Capture) -> bool {
    matches!(Construct::of(capture), Some(Construct::Around { negated: true, .. }))
}

/// `hir` with only the groups that can take part. Look-around and atomic groups pass for captures, so they go.
fn capturing(hir: &Hir) -> Cow<'_, Hir> {
    fn has_construct(hir: &Hir) -> bool {
        matches!(hir.kind(), HirKind::Capture(capture) if Construct::of(capture).is_some())
            || hir.properties().explicit_captures_len() > 0
                && hir.kind().subs().iter().any(has_construct)
    }
    let own = |hir| capturing(hir).into_owned();
    Cow::Owned(match hir.kind() {
        _ if !has_construct(hir) => return Cow::Borrowed(hir),
        HirKind::Capture(capture) if is_negative(capture) => Hir::empty(),
        HirKind::Capture(capture) if Construct::of(capture).is_some() => own(&capture.sub),
        HirKind::Capture(capture) => {
            Hir::capture(Capture { sub: Box::new(own(&capture.sub)), name: None, ..*capture })
        }
        HirKind::Repetition(repetition) => Hir::repetition(repetition.with(own(&repetition.sub))),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(own).collect()),
        concat => Hir::concat(concat.subs().iter().map(own).collect()),
    })
}
