//! Quantifiers and functions, with the variable names of the input.

use pretty::DocAllocator;

use super::phrase::{Doc, Indented, Phrase, Printed, Printer};
use super::sets::{Variable, ends_in_bool};
use super::terms::{Argument, Operand};
use crate::kernel::{Connective, Term, TermView, Type};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::language::BINDER;
use crate::translate::signature::Role;

/// A variable to bind.
#[derive(Clone)]
pub(super) struct Binder {
    pub name: String,
    /// Unless that goes without saying.
    pub ty: Option<Type>,
    /// Whether its type is written with an arrow, and not as a set.
    pub is_predicate: bool,
    /// Whether the `name` is a tuple of variables.
    pub is_pattern: bool,
}

impl Binder {
    pub fn new(name: String, ty: Type) -> Binder {
        Binder { name, ty: Some(ty), is_predicate: false, is_pattern: false }
    }
}

/// A binder that has been entered, and the body with its spelling.
type Entered = (Binder, Term, Spelling);

/// What stood in scope before some binders were entered.
pub(super) struct Mark(usize, usize);

impl<'a> Printer<'a> {
    pub fn mark(&self) -> Mark {
        Mark(self.bound.len(), self.invented.len())
    }

    pub fn leave(&mut self, Mark(bound, invented): Mark) {
        self.bound.truncate(bound);
        self.invented.truncate(invented);
    }

    /// A new variable for η-expansion.
    pub fn invent(&mut self, ty: Type) -> (Binder, Argument) {
        self.beside.clear();
        let letters = if ty == Type::BOOL { ["p", "q", "r"] } else { ["x", "y", "z"] };
        let is_free = |name: &&str| self.fresh(name, |name| self.is_in_scope(name)) == **name;
        let name = self
            .fresh(letters.into_iter().find(is_free).unwrap_or(letters[0]), |name| self.is_in_scope(name));
        self.invented.push(name.clone());
        (Binder::new(name.clone(), ty), Argument::Variable(name))
    }

    /// Enters a λ.
    pub fn enter(&mut self, lambda: Term, spelling: Spelling) -> Option<Entered> {
        self.enter_apart(lambda, spelling, self.bound.len())
    }

    /// Likewise, with a name that differs from those of the bound variables from `first` on.
    pub fn enter_apart(&mut self, lambda: Term, spelling: Spelling, first: usize) -> Option<Entered> {
        let TermView::Lam(ty, body) = self.kernel.view(lambda) else { return None };
        let (written, inner) = self.project.theory.spellings.dest_lambda(spelling);
        let wanted = written.or(self.kernel.binder_name(lambda)).map_or("x", |name| self.kernel.text(name));
        let mut scope = std::mem::take(&mut self.beside);
        scope.push(lambda);
        let name = self.fresh(wanted, |name| {
            if !self.given_names.contains(name) {
                return false;
            }
            let outer = self.bound.iter().rev().position(|bound| bound.name == name);
            outer.is_some_and(|index| {
                index < self.bound.len() - first
                    || scope.iter().any(|&it| self.kernel.mentions_index(it, index as u32))
            }) || self.free.iter().any(|(variable, own)| {
                own.name == name && scope.iter().any(|&it| self.kernel.is_free_in(*variable, it))
            })
        });
        let is_predicate =
            self.readable.predicates.is_predicate(self.project, (Variable::Bound(0), ty), &[body]);
        let binder = Binder { is_predicate, ..Binder::new(name, ty) };
        self.given_names.insert(binder.name.clone());
        self.bound.push(binder.clone());
        Some((binder, body, inner))
    }

    /// The λ and its spelling, if the term takes a pair apart into two variables, or into one and another such term.
    fn uncurried(&self, term: Term, spelling: Spelling) -> Option<(Term, Spelling)> {
        let TermView::App(head, function) = self.kernel.view(term) else { return None };
        let (TermView::Const(constant, _), TermView::Lam(_, rest)) =
            (self.kernel.view(head), self.kernel.view(function))
        else {
            return None;
        };
        (self.project.mapping.is_uncurry(constant) && crate::kernel::deep(|| self.is_abstraction(rest)))
            .then(|| (function, self.project.theory.spellings.dest_app(spelling).1))
    }

    /// Whether it is printed as `fun`, over a variable or a pattern.
    pub fn is_abstraction(&self, term: Term) -> bool {
        matches!(self.kernel.view(term), TermView::Lam(..)) || self.uncurried(term, Spelling::NONE).is_some()
    }

    fn enter_pattern(&mut self, mut term: Term, mut spelling: Spelling) -> Option<Entered> {
        let ((ty, _), first) = (self.kernel.dest_fun_type(self.kernel.type_of(term))?, self.bound.len());
        self.uncurried(term, spelling)?;
        while let Some((function, names)) = self.uncurried(term, spelling) {
            (_, term, spelling) = self.enter_apart(function, names, first)?;
        }
        let (_, body, spelling) = self.enter_apart(term, spelling, first)?;
        // Each component has the type that the whole is written with.
        self.bound[first..].iter_mut().for_each(|binder| binder.is_predicate = false);
        let mut names = self.bound[first..].iter().rev().map(|binder| binder.name.clone());
        let last = names.next()?;
        let name = match self.profile.wording.tuples_nest_to_the_right {
            false => names.fold(last, |rest, name| format!("({name}, {rest})")),
            true => format!("({})", names.fold(last, |rest, name| format!("{name}, {rest}"))),
        };
        Some((Binder { is_pattern: true, ..Binder::new(name, ty) }, body, spelling))
    }

    /// The predicate, if the term is this quantifier applied to one.
    pub fn quantified(
        &self,
        quantifier: Connective,
        term: Term,
        spelling: Spelling,
    ) -> Option<(Term, Spelling)> {
        let TermView::App(head, predicate) = self.kernel.view(term) else { return None };
        let TermView::Const(constant, _) = self.kernel.view(head) else { return None };
        (self.project.role(Symbol::Constant(constant)) == Role::Connective(quantifier))
            .then(|| (predicate, self.project.theory.spellings.dest_app(spelling).1))
    }

    /// Enters the function that `argument` is, η-expanding it if it is no λ, and then each λ to which
    /// `next` leads from the body. Gives the variables and the innermost body.
    pub fn open(
        &mut self,
        argument: &Argument,
        (domain, takes_patterns): (Type, bool),
        next: impl Fn(&Self, Term, Spelling) -> Option<(Term, Spelling)>,
        print_body: impl FnOnce(&mut Self, Term, Spelling) -> Printed<Phrase<'a>>,
    ) -> Printed<(Vec<Binder>, Phrase<'a>)> {
        let (mark, mut binders, mut function) = (self.mark(), Vec::new(), argument.clone());
        let body = loop {
            self.spend()?;
            let entered = match function {
                Argument::Term(term, spelling) => self
                    .enter(term, spelling)
                    .or_else(|| takes_patterns.then(|| self.enter_pattern(term, spelling))?),
                Argument::Variable(_) => None,
            };
            let Some((binder, body, spelling)) = entered else {
                let ty =
                    function.term().and_then(|term| self.kernel.dest_fun_type(self.kernel.type_of(term)));
                let (binder, variable) = self.invent(ty.map_or(domain, |(from, _)| from));
                binders.push(binder);
                break self.call(&Operand::known(function), vec![variable])?;
            };
            binders.push(binder);
            match next(self, body, spelling) {
                Some((inner, spelling)) => function = Argument::Term(inner, spelling),
                None => break print_body(self, body, spelling)?,
            }
        };
        self.leave(mark);
        Ok((binders, body))
    }

    pub fn quantifier(
        &mut self,
        quantifier: Connective,
        predicate: &Argument,
        domain: Type,
    ) -> Printed<Phrase<'a>> {
        let next = |this: &Self, body: Term, spelling: Spelling| this.quantified(quantifier, body, spelling);
        let (mut binders, body) = self
            .open(predicate, (domain, false), next, |this, body, spelling| this.term(body, spelling, true))?;
        if quantifier == Connective::Forall {
            return self.binding(self.profile.wording.forall, Vec::new(), &binders, ",", body);
        }
        // Lean's arithmetic says nothing of its operands' types once there are several kinds of number.
        let mapping = &self.project.mapping;
        let is_overloaded = !self.profile.elaboration.has_scopes && mapping.is_native()
            || !mapping.classes.packagings.is_empty();
        if let ([binder], Some(TermView::Lam(_, body))) =
            (&mut binders[..], predicate.term().map(|it| self.kernel.view(it)))
            && !is_overloaded
            && self.is_evident(body)
        {
            binder.ty = None;
        }
        self.binding(self.profile.wording.exists, Vec::new(), &binders, ",", body)
    }

    /// The types of the first `evident` variables go without saying.
    pub fn function(
        &mut self,
        lambda: Term,
        spelling: Spelling,
        is_known: bool,
        evident: usize,
    ) -> Printed<Phrase<'a>> {
        let next = |this: &Self, body: Term, spelling: Spelling| {
            this.is_abstraction(body).then_some((body, spelling))
        };
        let print =
            |this: &mut Self, body: Term, spelling: Spelling| this.lambda_body(body, spelling, is_known);
        let (mut binders, body) =
            self.open(&Argument::Term(lambda, spelling), (Type::BOOL, true), next, print)?;
        let may_be_set = |binder: &Binder| {
            self.profile.elaboration.has_set_type && binder.ty.is_some_and(|ty| ends_in_bool(self.kernel, ty))
        };
        if binders.len() <= evident && !binders.iter().any(may_be_set) {
            binders.iter_mut().for_each(|binder| binder.ty = None);
        }
        self.binding("fun", Vec::new(), &binders, " =>", body)
    }

    /// Lean may settle the unknown type of a body wrongly before it looks at the function's context.
    pub fn lambda_body(&mut self, body: Term, spelling: Spelling, is_known: bool) -> Printed<Phrase<'a>> {
        self.term(body, spelling, is_known && self.profile.elaboration.infers_functions_last)
    }

    /// The variable or the pattern, without its type.
    pub fn bare(&self, binder: &Binder) -> String {
        let quote = if binder.is_pattern { self.profile.wording.pattern_mark } else { "" };
        format!("{quote}{}", binder.name)
    }

    pub fn binder_type(&mut self, binder: &Binder) -> Printed<Option<Doc<'a>>> {
        let print = if binder.is_predicate { Self::predicate_type } else { Self::ty };
        Ok(binder.ty.map(|ty| print(self, ty)).transpose()?.map(|ty| ty.doc.indented(2)))
    }

    /// `(x y : A) (z : B)`, or with `may_be_bare` just `x y : A` where all have one type.
    fn binder_groups_in(&mut self, binders: &[Binder], may_be_bare: bool) -> Printed<Vec<Doc<'a>>> {
        let is_alike = |a: &Binder, b: &Binder| {
            (a.ty, a.is_predicate) == (b.ty, b.is_predicate) && !a.is_pattern && !b.is_pattern
        };
        let groups: Vec<&[Binder]> = binders.chunk_by(is_alike).collect();
        let is_bare = may_be_bare && groups.len() == 1 && !binders[0].is_pattern;
        let print = |group: &[Binder]| {
            let Some(ty) = self.binder_type(&group[0])? else {
                return Ok(self.text(Vec::from_iter(group.iter().map(|it| self.bare(it))).join(" ")));
            };
            let typed = self
                .text(Vec::from_iter(group.iter().map(|it| it.name.as_str())).join(" "))
                .append(" : ")
                .append(ty);
            let quote = if self.bare(&group[0]) == group[0].name { "" } else { "'" };
            Ok(if is_bare { typed } else { self.text(quote).append(typed.parens()) })
        };
        groups.into_iter().map(print).collect()
    }

    pub fn binder_groups(&mut self, binders: &[Binder]) -> Printed<Vec<Doc<'a>>> {
        self.binder_groups_in(binders, false)
    }

    /// Fills lines with the binders, and breaks none of them that fits on a line.
    pub fn binder_list(&self, binders: Vec<Doc<'a>>) -> Doc<'a> {
        let spaced = |(index, binder): (usize, Doc<'a>)| {
            if index == 0 { binder } else { self.arena.line().append(binder).group() }
        };
        self.arena.concat(binders.into_iter().enumerate().map(spaced))
    }

    /// `keyword leading binders separator body`
    pub fn binding(
        &mut self,
        keyword: &str,
        mut leading: Vec<Doc<'a>>,
        binders: &[Binder],
        separator: &str,
        body: Phrase<'a>,
    ) -> Printed<Phrase<'a>> {
        leading.extend(self.binder_groups_in(binders, leading.is_empty())?);
        if leading.is_empty() {
            return Ok(body);
        }
        let binders = self.binder_list(leading).indented(4);
        let head = self.text(format!("{keyword} ")).append(binders).append(separator.to_owned());
        Ok(Phrase::new(head.append(self.arena.line().append(body.doc).indented(2)).group(), BINDER))
    }
}
