//! Named patterns: what a `(?&name)` may stand for.

use super::{MAX_NESTING, Mode, explain, parse_ast, references, translate};
use crate::{
    Error,
    error::nearest,
    sorted::{SortedMap, SortedSet},
};
use std::rc::Rc;

/// Takes the place of a faulty definition, so that what uses it draws no second error.
const STAND_IN: &str = "~";
/// An error lists the known names if there are no more than this.
const FEW_NAMES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub text: String,
    /// Whether Unicode is on inside it, if that does not depend on where it is used.
    pub unicode: Option<bool>,
}

/// The names in scope. One of its own hides an imported one, and a definition sees the names of the
/// scope that holds it, wherever it is used.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Definitions {
    pub own: SortedMap<String, Definition>,
    /// Tables may share what they import, so a walk must visit each scope only once.
    pub imported: Vec<Rc<Definitions>>,
}

impl Definitions {
    pub const NONE: &Self = &Self { own: SortedMap::new(), imported: Vec::new() };

    pub fn is_empty(&self) -> bool {
        self.scopes(&|_| true).iter().all(|scope| scope.own.is_empty())
    }

    /// The definition of `name`, and the scope that holds it.
    pub(super) fn resolve(&self, name: &str) -> Result<(&Definition, &Self), Error> {
        match &self.holders(name)[..] {
            [] => Err(self.unknown(name)),
            [first, others @ ..] if others.iter().all(|other| first.agrees_with(other, name)) => {
                Ok((&first.own[name], first))
            }
            _ => Err(Error::new(format!("more than one `using` defines `{name}`"))
                .help("rename one of them, or say which is meant with `define`")),
        }
    }

    fn holders(&self, name: &str) -> Vec<&Self> {
        let mut scopes = self.scopes(&|scope| !scope.own.contains_key(name));
        scopes.retain(|scope| scope.own.contains_key(name));
        scopes
    }

    /// This scope, and each that it imports by way of scopes that are `open`.
    fn scopes(&self, open: &dyn Fn(&Self) -> bool) -> Vec<&Self> {
        let (mut scopes, mut seen, mut done) = (vec![self], SortedSet::new(), 0);
        while let Some(&scope) = scopes.get(done) {
            for imported in scope.imported.iter().filter(|_| open(scope)) {
                if seen.insert(Rc::as_ptr(imported).addr()) {
                    scopes.push(imported);
                }
            }
            done += 1;
        }
        scopes
    }

    /// Whether `name`, which both hold, surely means the same in each.
    fn agrees_with(&self, other: &Self, name: &str) -> bool {
        let definition = &self.own[name];
        let stands_alone = references::candidates(&definition.text).next().is_none();
        *definition == other.own[name] && (stands_alone || self == other)
    }

    fn names(&self) -> SortedSet<&str> {
        self.scopes(&|_| true)
            .into_iter()
            .flat_map(|scope| scope.own.keys())
            .map(String::as_str)
            .collect()
    }

    fn unknown(&self, name: &str) -> Error {
        let (error, names) = (Error::new(format!("no pattern is named `{name}`")), self.names());
        let Some(nearest) = nearest(name, names.iter().copied()) else {
            return error.help(format!(
                "name it with the option `define({name} = \"..\")`, or in `patterns!` for `using`"
            ));
        };
        let error = error.help(format!("the nearest name is `{}`", nearest.0));
        if !(2..=FEW_NAMES).contains(&names.len()) {
            return error;
        }
        error.help(format!("the names are `{}`", Vec::from_iter(names).join("`, `")))
    }

    /// Puts a stand-in for each faulty definition of its own, and gives their names and errors. One
    /// that only uses a faulty one is not at fault.
    pub fn replace_faulty(&mut self) -> Vec<(String, Error)> {
        let names = Vec::from_iter(self.own.keys().cloned());
        let mut check =
            Check { scope: self, path: Vec::new(), seen: SortedSet::new(), faults: Vec::new() };
        names.iter().for_each(|name| check.visit(name));
        check.faults
    }
}

/// A depth-first walk, which checks a definition after those that it uses.
struct Check<'d> {
    scope: &'d mut Definitions,
    path: Vec<String>,
    seen: SortedSet<String>,
    faults: Vec<(String, Error)>,
}

impl Check<'_> {
    fn visit(&mut self, name: &str) {
        let Some(definition) = self.scope.own.get(name) else { return };
        if !self.seen.insert(name.into()) {
            return;
        }
        self.path.push(name.into());
        if let Err(error) = self.check(&definition.clone()) {
            self.scope.own.insert(name.into(), Definition { text: STAND_IN.into(), unicode: None });
            self.faults.push((name.into(), error));
        }
        self.path.pop();
    }

    fn check(&mut self, Definition { text, unicode }: &Definition) -> Result<(), Error> {
        let ast = parse_ast(text, false)?;
        for (used, span) in references::all(text, &ast) {
            if let Some(first) = self.path.iter().position(|name| name == used) {
                let cycle = self.path[first..].join("` uses `");
                return Err(Error::new(format!(
                    "a pattern cannot use itself: `{cycle}` uses `{used}`"
                ))
                .at(text, span)
                .help("repeat with `*` or `+`; nesting of any depth needs a parser"));
            }
            if self.path.len() > MAX_NESTING as usize {
                return Err(explain::too_deep().at(text, span));
            }
            self.visit(used);
        }
        // Over bytes and with Unicode on, a pattern may hold whatever it may anywhere.
        let mode = if *unicode == Some(false) { Mode::ByteLiteral } else { Mode::Bytes };
        translate::translate(text, &ast, mode, Default::default(), self.scope).map(drop)
    }
}
