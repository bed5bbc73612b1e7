//! The input's assumptions. HOL's axioms are derived from the forms that the targets prove, however
//! the input spells them; any other assumption becomes a hypothesis.

use super::known::Goal;
use super::{Leaf, Proved, Simplifier};
use crate::kernel::{Connective, ConstOrigin, Step, Substitution, Term, TermView, Thm, deep};
use crate::logic::axioms::{StandardAxiom, standard_axiom_with_types};
use crate::logic::derived::Matcher;
use crate::logic::symbol::Symbol;

impl Simplifier<'_> {
    pub(super) fn assumption(&mut self, source: Thm) -> Proved {
        let statement = self.kernel.conclusion(source);
        if let Some((axiom, names)) = standard_axiom_with_types(&self.kernel, source) {
            let standard = self.standard_form(axiom)?;
            let mut types = Vec::new();
            for (parameter, name) in ["A", "B"].into_iter().zip(names) {
                types.push((self.kernel.name(parameter), self.kernel.type_var(name)));
            }
            let standard = self.kernel.subst(Substitution { types: &types, terms: &[] }, standard)?;
            return self.by_unfolding(standard, statement);
        }
        if self.kernel.hypotheses(source).is_empty() {
            if let Some(connective) = self.assumed_definition(statement)? {
                return self.leaf(statement, Leaf::Connective(connective));
            }
            if let TermView::Const(constant, _) = self.kernel.view(statement)
                && self.external_connectives.get(&constant) == Some(&Connective::True)
            {
                return self.leaf(statement, Leaf::Truth);
            }
        }
        if self.proves_assumptions
            && let Some(theorem) = self.by_search(source)?
        {
            return self.remember(theorem);
        }
        self.hypothesise(source, None)
    }

    /// An assumption that is the definition of a connective, or follows from the facts by logic.
    fn by_search(&mut self, source: Thm) -> Proved<Option<Thm>> {
        let goal = Goal::of(&mut self.kernel, source);
        if let Some((left, _)) = self.kernel.dest_eq(goal.conclusion)
            && matches!(self.kernel.view(left), TermView::Const(head, _) if self.kernel.as_connective(head).is_some())
            && let definition = self.definition_at(left)?
            && self.kernel.conclusion(definition) == goal.conclusion
        {
            return Ok(Some(definition));
        }
        self.by_tableau(&goal)
    }

    fn standard_form(&mut self, axiom: StandardAxiom) -> Proved {
        let statement = axiom.statement(&mut self.kernel)?;
        match axiom {
            StandardAxiom::Choice => self.leaf(statement, Leaf::Choice),
            StandardAxiom::Infinity => self.leaf(statement, Leaf::Infinity),
            // Modulo η it says `∀t. t = t`.
            StandardAxiom::Extensionality => {
                let (variable, _) = self.kernel.open_forall(statement)?.expect("the axiom is universal");
                let trivial = self.kernel.refl(variable)?;
                self.kernel.generalise(variable, trivial)
            }
        }
    }

    /// Proves `goal` from a theorem that says the same once definitions are unfolded.
    fn by_unfolding(&mut self, theorem: Thm, goal: Term) -> Proved {
        let stated = self.kernel.conclusion(theorem);
        let mut sides = [self.kernel.refl(stated)?, self.kernel.refl(goal)?];
        let mut conditional = false;
        loop {
            let current = sides.map(|side| self.kernel.right_side(side));
            let is_defined = |term: &Term| matches!(self.kernel.view(*term), TermView::Const(c, _) if matches!(self.kernel.constant(c).origin, ConstOrigin::Defined(_)));
            // Connectives go last: the two sides usually agree before any of them is unfolded.
            let rank = |term: &Term| match self.kernel.view(*term) {
                TermView::Const(constant, _) => {
                    (self.kernel.as_connective(constant).is_none(), Some(constant))
                }
                _ => (false, None),
            };
            let next = self.kernel.subterms(&current, |_| true).filter(is_defined).max_by_key(rank);
            let Some(constant) = next.filter(|_| current[0] != current[1]) else { break };
            let definition = self.definition_at(constant)?;
            conditional |= self.conditional.contains(&definition);
            for (side, term) in sides.iter_mut().zip(current) {
                let ty = self.kernel.type_of(constant);
                let hole = self.kernel.fresh_variable(ty);
                let body = self.replace(term, constant, hole)?;
                let context = self.kernel.lambda(hole, body)?;
                let context = self.kernel.refl(context)?;
                let unfolded = self.kernel.app_thm(context, definition)?;
                *side = self.kernel.trans(*side, unfolded)?;
            }
        }
        let unfolded = self.kernel.eq_mp(sides[0], theorem)?;
        let folding = self.kernel.sym(sides[1])?;
        let theorem = self.kernel.eq_mp(folding, unfolded)?;
        Ok(if conditional { self.mark_conditional(theorem) } else { theorem })
    }

    /// `⊢ c = body` at the type of this occurrence of `c`.
    fn definition_at(&mut self, occurrence: Term) -> Proved {
        let TermView::Const(constant, _) = self.kernel.view(occurrence) else {
            unreachable!("it is a constant")
        };
        let mut definition = self.kernel.definition(constant)?;
        let statement = self.kernel.conclusion(definition);
        if self.raw_definition(Step::Definition(constant)).is_some() {
            definition = match self.derive_from_facts(statement, true)? {
                Some(theorem) => theorem,
                None => self.hypothesise(definition, Some(Symbol::Constant(constant)))?,
            };
        }
        let generic = self.kernel.dest_eq(statement).expect("a definition is an equation").0;
        let found = Matcher::run(&self.kernel, generic, occurrence).unwrap_or_default();
        let instance = self.kernel.subst(found.borrow(), definition)?;
        Ok(if self.conditional.contains(&definition) { self.mark_conditional(instance) } else { instance })
    }

    pub(super) fn replace(&mut self, term: Term, old: Term, new: Term) -> Proved<Term> {
        deep(|| match self.kernel.view(term) {
            _ if term == old => Ok(new),
            TermView::App(function, argument) => {
                let (function, argument) =
                    (self.replace(function, old, new)?, self.replace(argument, old, new)?);
                self.kernel.app(function, argument)
            }
            TermView::Lam(ty, _) => {
                let variable = self.kernel.fresh_variable(ty);
                let body = self.kernel.apply(term, variable)?;
                let body = self.replace(body, old, new)?;
                self.kernel.lambda(variable, body)
            }
            _ => Ok(term),
        })
    }

    /// The connective whose standard definition this is, when the input leaves connectives external.
    fn assumed_definition(&mut self, statement: Term) -> Proved<Option<Connective>> {
        let Some((left, right)) = self.kernel.dest_eq(statement) else { return Ok(None) };
        let TermView::Const(constant, _) = self.kernel.view(left) else { return Ok(None) };
        let Some(&connective) = self.external_connectives.get(&constant) else { return Ok(None) };
        let is_quantifier = matches!(connective, Connective::Forall | Connective::Exists);
        let element = match self.kernel.term_type_variables(&[statement])[..] {
            [variable] if is_quantifier => self.kernel.type_var(variable),
            _ => self.kernel.any_type(),
        };
        let standard = self.kernel.standard_definition(connective, element)?;
        Ok(self.reads_as(right, standard).then_some(connective))
    }

    /// Whether `term` is the small term `standard`, but for external connectives.
    fn reads_as(&self, term: Term, standard: Term) -> bool {
        match (self.kernel.view(term), self.kernel.view(standard)) {
            _ if term == standard => true,
            (TermView::Const(external, a), TermView::Const(defined, b)) => {
                let meaning = self.external_connectives.get(&external).copied();
                a == b && meaning.is_some() && meaning == self.kernel.as_connective(defined)
            }
            (TermView::App(f, x), TermView::App(g, y)) => self.reads_as(f, g) && self.reads_as(x, y),
            (TermView::Lam(a, s), TermView::Lam(b, t)) => a == b && self.reads_as(s, t),
            _ => false,
        }
    }
}
