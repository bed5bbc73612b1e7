//! Quantifiers and functions, with the variable names of the input.

use pretty::DocAllocator;

use super::phrase::{Doc, Phrase, Printed, Printer};
use super::terms::Argument;
use crate::kernel::{Connective, Term, TermView, Type};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::language::Language;
use crate::translate::language::precedence::BINDER;
use crate::translate::project::Role;

/// A variable to bind, with its type unless that goes without saying.
pub(super) type Binder = (String, Option<Type>);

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
        let letters = if ty == Type::BOOL { ["p", "q", "r"] } else { ["x", "y", "z"] };
        let is_free = |name: &&str| self.fresh(name, |name| self.is_in_scope(name)) == **name;
        let name = self
            .fresh(letters.into_iter().find(is_free).unwrap_or(letters[0]), |name| self.is_in_scope(name));
        self.invented.push(name.clone());
        ((name.clone(), Some(ty)), Argument::Variable(name))
    }

    /// Enters a λ: its variable, and its body with the body's spelling.
    pub fn enter(&mut self, lambda: Term, spelling: Spelling) -> Option<(Binder, Term, Spelling)> {
        let TermView::Lam(ty, body) = self.kernel.view(lambda) else { return None };
        let (written, inner) = self.project.theory.spellings.dest_lambda(spelling);
        let wanted = written.or(self.kernel.binder_name(lambda)).map_or("x", |name| self.kernel.text(name));
        let name = self.fresh(wanted, |name| {
            let outer = self.bound.iter().rev().position(|bound| bound == name);
            outer.is_some_and(|index| self.kernel.mentions_index(lambda, index as u32))
                || self
                    .free
                    .iter()
                    .any(|(variable, own)| own == name && self.kernel.is_free_in(*variable, body))
        });
        self.bound.push(name.clone());
        Some(((name, Some(ty)), body, inner))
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
        domain: Type,
        next: impl Fn(&Self, Term, Spelling) -> Option<(Term, Spelling)>,
        print_body: impl FnOnce(&mut Self, Term, Spelling) -> Printed<Phrase<'a>>,
    ) -> Printed<(Vec<Binder>, Phrase<'a>)> {
        let (mark, mut binders, mut function) = (self.mark(), Vec::new(), argument.clone());
        let body = loop {
            self.spend()?;
            let entered = match function {
                Argument::Term(term, spelling) => self.enter(term, spelling),
                Argument::Variable(_) => None,
            };
            let Some((binder, body, spelling)) = entered else {
                let ty =
                    function.term().and_then(|term| self.kernel.dest_fun_type(self.kernel.type_of(term)));
                let (binder, variable) = self.invent(ty.map_or(domain, |(from, _)| from));
                binders.push(binder);
                break self.call(&function, vec![variable], true)?;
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
        let (mut binders, body) =
            self.open(predicate, domain, next, |this, body, spelling| this.term(body, spelling, true))?;
        if quantifier == Connective::Forall {
            return self.binding(self.dialect.forall, Vec::new(), &binders, ",", body);
        }
        if let ([binder], Some(TermView::Lam(_, body))) =
            (&mut binders[..], predicate.term().map(|it| self.kernel.view(it)))
            && self.is_evident(body)
        {
            binder.1 = None;
        }
        self.binding(self.dialect.exists, Vec::new(), &binders, ",", body)
    }

    pub fn function(&mut self, lambda: Term, spelling: Spelling, is_known: bool) -> Printed<Phrase<'a>> {
        let next = |this: &Self, body: Term, spelling: Spelling| {
            matches!(this.kernel.view(body), TermView::Lam(..)).then_some((body, spelling))
        };
        let print =
            |this: &mut Self, body: Term, spelling: Spelling| this.lambda_body(body, spelling, is_known);
        let (binders, body) = self.open(&Argument::Term(lambda, spelling), Type::BOOL, next, print)?;
        self.binding("fun", Vec::new(), &binders, " =>", body)
    }

    /// Lean may settle the unknown type of a body wrongly before it looks at the function's context.
    pub fn lambda_body(&mut self, body: Term, spelling: Spelling, is_known: bool) -> Printed<Phrase<'a>> {
        self.term(body, spelling, is_known && self.dialect.language == Language::Coq)
    }

    /// `(x y : A) (z : B)`, or with `may_be_bare` just `x y : A` where all have one type.
    pub fn binder_groups(&mut self, binders: &[Binder], may_be_bare: bool) -> Printed<Vec<Doc<'a>>> {
        let groups: Vec<&[Binder]> = binders.chunk_by(|a, b| a.1 == b.1).collect();
        let is_bare = may_be_bare && groups.len() == 1;
        let print = |group: &[Binder]| {
            let names = self.text(group.iter().map(|binder| binder.0.as_str()).collect::<Vec<_>>().join(" "));
            let Some(ty) = group[0].1 else { return Ok(names) };
            let typed = names.append(" : ").append(self.ty(ty)?.doc.nest(2));
            Ok(if is_bare { typed } else { typed.parens() })
        };
        groups.into_iter().map(print).collect()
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
        leading.extend(self.binder_groups(binders, leading.is_empty())?);
        if leading.is_empty() {
            return Ok(body);
        }
        let binders = self.binder_list(leading).nest(4);
        let head = self.text(format!("{keyword} ")).append(binders).append(separator.to_owned());
        Ok(Phrase::new(head.append(self.arena.line().append(body.doc).nest(2)).group(), BINDER))
    }
}
