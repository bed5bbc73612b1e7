//! Carries the input's names for bound variables through rewriting, which the kernel's terms do not.

use super::rewrite::Rewriter;
use crate::kernel::{Connective, Term, TermView, deep};
use crate::logic::derived::Proved;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;

impl Rewriter<'_> {
    /// Learns the names in a closed term.
    pub fn note_binders(&mut self, term: Term, spelling: Spelling) -> Proved<()> {
        deep(|| match self.kernel.view(term) {
            TermView::App(function, argument) => {
                let (left, right) = self.spellings.dest_app(spelling);
                self.note_binders(function, left)?;
                self.note_binders(argument, right)
            }
            TermView::Lam(..) => {
                let (name, inner) = self.spellings.dest_lambda(spelling);
                let normal = self.kernel.normalise(term);
                if let Some(name) = name.or(self.kernel.binder_name(term)) {
                    self.binders.entry(normal).or_insert(name);
                }
                let (variable, _) = self.open(normal)?;
                let body = self.kernel.apply(term, variable)?;
                self.note_binders(body, inner)
            }
            _ => Ok(()),
        })
    }

    /// Gives a term the names of another, as far as the two have one shape. A transfer changes the types of variables.
    pub fn carry_binders(&mut self, from: Term, to: Term) -> Proved<()> {
        let name = self.binders.get(&from).copied();
        deep(|| match (self.kernel.view(from), self.kernel.view(to)) {
            _ if from == to => Ok(()),
            (_, TermView::Lam(..)) if let Some(name) = name => {
                self.binders.entry(to).or_insert(name);
                let (from, to) = (self.open(from)?.1, self.open(to)?.1);
                self.carry_binders(from, to)
            }
            (TermView::App(f, x), TermView::App(g, y)) => {
                // η may have taken the variable away. The released maps give no name there.
                if let Some(name) = name.filter(|_| !self.mapping.classes.is_empty()) {
                    self.binders.entry(to).or_insert(name);
                }
                self.carry_binders(f, g).and_then(|()| self.carry_binders(x, y))
            }
            _ => Ok(()),
        })
    }

    /// Where one binder has become another, as `∀x y. x ∈ s ⇒ …` becomes `∀x ∈ s. …`, its variable keeps its name.
    pub fn keep_binder(&mut self, from: Term, to: Term) {
        if let (TermView::App(_, old), TermView::App(head, new)) =
            (self.kernel.view(from), self.kernel.view(to))
            && self.binds(head) > 0
            && let Some(&name) = self.binders.get(&old)
        {
            self.binders.entry(new).or_insert(name);
        }
    }

    /// Where a rule has spread the variables of one function over several, as for `let … and`, they keep their names.
    pub fn spread_binders(&mut self, from: Term, mut to: Term) -> Proved<()> {
        let first_function = |kernel: &crate::kernel::Kernel, term: Term| {
            kernel.spine(term).1.into_iter().find(|&it| matches!(kernel.view(it), TermView::Lam(..)))
        };
        let Some(mut old) = first_function(&self.kernel, from) else { return Ok(()) };
        while let (TermView::Lam(ty, _), Some(new)) =
            (self.kernel.view(old), first_function(&self.kernel, to))
            && matches!(self.kernel.view(new), TermView::Lam(own, _) if own == ty)
            && let Some(&name) = self.binders.get(&old)
        {
            self.binders.entry(new).or_insert(name);
            (old, to) = (self.open(old)?.1, self.open(new)?.1);
        }
        Ok(())
    }

    /// A variable for the function, and the function's value there in normal form.
    pub fn open(&mut self, function: Term) -> Proved<(Term, Term)> {
        self.open_apart(function, &[])
    }

    /// Likewise, with a variable that is none of `others`.
    pub fn open_apart(&mut self, function: Term, others: &[Term]) -> Proved<(Term, Term)> {
        let (ty, _) = self.kernel.dest_fun_type(self.kernel.type_of(function)).expect("it is a function");
        let known = self.binders.get(&function).copied().or_else(|| self.kernel.binder_name(function));
        let mut text = known.map_or("x", |name| self.kernel.text(name)).to_owned();
        let variable = loop {
            let variable = self.kernel.variable(&text, ty);
            if !self.kernel.is_free_in(variable, function) && !others.contains(&variable) {
                break variable;
            }
            text.push('\'');
        };
        let body = self.kernel.apply(function, variable)?;
        Ok((variable, self.kernel.normalise(body)))
    }

    /// `λ variables. body`, in normal form.
    pub fn abstracted(&mut self, variables: &[Term], mut body: Term) -> Proved<Term> {
        for &variable in variables.iter().rev() {
            let function = self.kernel.lambda(variable, body)?;
            body = self.kernel.normalise(function);
            if let TermView::Var(name, _) = self.kernel.view(variable) {
                self.binders.entry(body).or_insert(name);
            }
        }
        Ok(body)
    }

    /// How many variables of the function's next argument are shown apart from its body.
    fn binds(&self, function: Term) -> usize {
        let (head, arguments) = self.kernel.spine(function);
        let TermView::Const(constant, _) = self.kernel.view(head) else { return 0 };
        if let Some(shape) = self.mapping.blocks.matches.get(&constant) {
            return arguments
                .len()
                .checked_sub(1)
                .and_then(|it| shape.patterns.get(it))
                .map_or(0, |it| it.1.len());
        }
        if self.mapping.is_uncurry(constant) {
            return if arguments.is_empty() { 2 } else { 0 };
        }
        let notation = self.mapping.wording(Symbol::Constant(constant)).and_then(|it| it.notation.as_ref());
        let is_quantifier =
            matches!(self.kernel.as_connective(constant), Some(Connective::Forall | Connective::Exists));
        usize::from(
            is_quantifier
                || notation.is_some_and(|it| it.template.contains(&format!("${}.body", arguments.len() + 1))),
        )
    }

    /// The term with its names, and with a λ again wherever η took a binder's variable away.
    pub fn with_binders(&mut self, term: Term) -> Proved<(Term, Spelling)> {
        self.spelt(term, 0)
    }

    pub fn spelt(&mut self, term: Term, binders: usize) -> Proved<(Term, Spelling)> {
        let name = self.binders.get(&term).copied();
        deep(|| match self.kernel.view(term) {
            view if matches!(view, TermView::Lam(..)) || binders > 0 && name.is_some() => {
                let (variable, body) = self.open(term)?;
                let TermView::Var(own, _) = self.kernel.view(variable) else {
                    unreachable!("it was made as one")
                };
                let (body, inner) = self.spelt(body, binders.saturating_sub(1))?;
                Ok((self.kernel.lambda(variable, body)?, self.spellings.lambda(name.unwrap_or(own), inner)))
            }
            TermView::App(function, argument) => {
                let (argument, right) = self.spelt(argument, self.binds(function))?;
                let (function, left) = self.spelt(function, 0)?;
                Ok((self.kernel.app(function, argument)?, self.spellings.app(left, right)))
            }
            _ => Ok((term, Spelling::NONE)),
        })
    }
}
