//! Coq's scopes: which is in force, and where a text must name another.
//!
//! Coq reads an argument in the scope that is bound to its type, and else in the innermost open scope that has the
//! notation. The native style counts on both, so that most statements name no scope at all.

use rustc_hash::FxHashMap;

use super::phrase::{Phrase, Printed, Printer};
use super::template::Template;
use crate::kernel::{Term, TermView, Type, TypeView};
use crate::translate::language::ATOM;
use crate::translate::project::Project;

/// The scopes that only have the notations of shown constants, with the symbols of those.
pub(super) struct PartialScopes<'a>(FxHashMap<&'a str, Vec<String>>);

impl<'a> PartialScopes<'a> {
    pub fn new(project: &'a Project) -> Self {
        let (mapping, mut scopes) = (&project.mapping, FxHashMap::<_, Vec<_>>::default());
        for rendering in mapping.restating.shown.values() {
            if let Some((scope, notation)) = rendering.scope.as_deref().zip(rendering.notation.as_ref())
                && mapping.types.values().all(|ty| ty.scope.as_deref() != Some(scope))
            {
                scopes
                    .entry(scope)
                    .or_default()
                    .push(Template::of(notation, project.language.profile()).symbols());
            }
        }
        PartialScopes(scopes)
    }

    /// Whether the scope may give these symbols a meaning.
    fn reads(&self, scope: &str, symbols: &str) -> bool {
        self.0.get(scope).is_none_or(|own| own.iter().any(|it| symbols.contains(it.as_str())))
    }

    /// The scopes to open, the outermost first, so that the fewest of these notations need to name theirs.
    pub fn best(&self, notations: &[(&'a str, String)], default: Option<&'a str>) -> Vec<&'a str> {
        let commonest = |is_partial: bool| {
            let scopes =
                notations.iter().map(|it| it.0).filter(|scope| self.0.contains_key(scope) == is_partial);
            let count = |scope: &str| notations.iter().filter(|it| it.0 == scope).count();
            scopes.map(|scope| (count(scope), Some(scope) == default, scope)).max().map(|it| (it.0, it.2))
        };
        let whole = commonest(false).map(|it| it.1).or(default);
        let hidden = |scope: &str| {
            notations.iter().filter(|it| Some(it.0) == whole && self.reads(scope, &it.1)).count()
        };
        let partial = commonest(true).filter(|&(count, scope)| count >= hidden(scope));
        whole.into_iter().chain(partial.map(|it| it.1)).collect()
    }
}

impl<'a> Printer<'a> {
    /// Takes these scopes to have been opened, the outermost first.
    pub fn open_scopes(&mut self, keys: &[&str]) {
        for key in keys {
            self.outer_scopes.extend(std::mem::replace(&mut self.scope, self.readable.openable(key)));
        }
    }

    /// The scope in which Coq reads an argument that is declared with this type.
    pub fn bound_scope(&self, ty: Type) -> Option<&'a str> {
        let (TypeView::App(op, _), mapping) = (self.kernel.type_view(ty), &self.project.mapping) else {
            return None;
        };
        let rendering =
            mapping.types.get(&op).or_else(|| Some(&self.type_pattern(ty, false)?.0.rendering))?;
        rendering
            .scope
            .as_deref()
            .filter(|&scope| mapping.is_native() && rendering.is_built_in && scope != "type")
    }

    /// Prints a notation of `scope` with these `symbols`, at a place where Coq first tries the `bound` scope.
    pub fn in_notation_scope(
        &mut self,
        (scope, symbols): (Option<&'a str>, String),
        bound: Option<&'a str>,
        print: impl FnOnce(&mut Self) -> Printed<Phrase<'a>>,
    ) -> Printed<Phrase<'a>> {
        let Some(key) = scope.filter(|_| self.project.mapping.is_native()) else {
            return self.in_scope(scope, print);
        };
        if bound == scope {
            return print(self);
        }
        let mut stack = self.scope.iter().chain(self.outer_scopes.iter().rev());
        let is_found = stack.find(|&&open| open == key || self.readable.partial_scopes.reads(open, &symbols))
            == Some(&key);
        self.open_notations.push((key, symbols));
        if is_found { print(self) } else { self.in_scope(scope, print) }
    }

    /// Prints with the notations of `scope`, and says so if they are not the ones in force.
    pub fn in_scope(
        &mut self,
        scope: Option<&'a str>,
        print: impl FnOnce(&mut Self) -> Printed<Phrase<'a>>,
    ) -> Printed<Phrase<'a>> {
        let Some(key) = scope.filter(|_| scope != self.scope) else { return print(self) };
        let (outer, depth) = (std::mem::replace(&mut self.scope, scope), self.outer_scopes.len());
        self.outer_scopes.extend(outer);
        let phrase = print(self)?.fit(ATOM, false);
        self.scope = outer;
        self.outer_scopes.truncate(depth);
        Ok(Phrase::new(phrase.doc.append(format!("%{key}")), ATOM))
    }

    /// The scope that most of the term's notations need, if that is worth saying once for all.
    pub fn main_scope(&self, term: Term) -> Option<&'a str> {
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        for part in self.kernel.subterms(&[term], |_| true) {
            if let TermView::App(head, _) = self.kernel.view(part)
                && let TermView::Const(constant, _) = self.kernel.view(head)
                && let Some(scope) = self.rendering(constant).and_then(|rendering| rendering.scope.as_deref())
            {
                *counts.entry(scope).or_default() += 1;
            }
        }
        let most = counts.into_iter().max_by_key(|&(scope, count)| (count, Some(scope) == self.scope, scope));
        most.filter(|&(_, count)| count > 1).map(|(scope, _)| scope)
    }
}
