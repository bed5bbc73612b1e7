//! Proves a true formula that has no variable, by evaluating it. A search would split on every `if` of a function's table.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Model, Solver, Value};
use crate::kernel::{Term, TermView, Thm, deep};
use crate::logic::derived::Derived;
use crate::solve::boolean::{Evaluator, Form};
use crate::solve::library::Section;
use crate::solve::sat::by_contradiction;
use crate::solve::workshop::{Failure, Outcome, Supposed, Workshop};

struct Ground<'a> {
    solver: &'a mut Solver,
    values: Model,
    /// For each atom, its proof or that of its negation.
    atoms: FxHashMap<Term, Thm>,
    /// `⊢ term = the same without any if`
    equations: FxHashMap<Term, Thm>,
}

impl Solver {
    pub fn evaluate(&mut self, shop: &mut Workshop, formula: Term) -> Outcome<Thm> {
        let (values, atoms, equations) = Default::default();
        Ground { solver: self, values, atoms, equations }.prove(shop, formula)
    }
}

impl Ground<'_> {
    fn holds(&mut self, shop: &Workshop, formula: Term) -> bool {
        self.values.value(shop, &mut self.solver.numbers, formula) == Value::Truth(true)
    }

    fn prove(&mut self, shop: &mut Workshop, formula: Term) -> Outcome<Thm> {
        let (mut pending, mut seen) = (vec![formula], FxHashSet::default());
        let (mut values, mut supposed) = (Vec::new(), Supposed::default());
        while let Some(part) = pending.pop() {
            match shop.form(part) {
                _ if !seen.insert(part) => {}
                Form::Atom => {
                    let theorem = self.settle(shop, part)?;
                    values.push((part, shop.conclusion(theorem) == part));
                    supposed.0.insert(shop.conclusion(theorem), theorem);
                }
                _ => pending.extend(shop.spine(part).1),
            }
        }
        Evaluator::new(values, None).supposing(&supposed).prove(shop, formula)
    }

    /// `⊢ atom`, or `⊢ ¬atom`
    fn settle(&mut self, shop: &mut Workshop, atom: Term) -> Outcome<Thm> {
        if let Some(&known) = self.atoms.get(&atom) {
            return Ok(known);
        }
        let (equivalence, holds) = (self.without_conditionals(shop, atom)?, self.holds(shop, atom));
        let plain = shop.right_side(equivalence);
        let theorem = if plain == atom {
            let denial = if holds { shop.not(atom)? } else { atom };
            let denial = shop.assume(denial)?;
            let falsity = self.solver.decide(shop, &[denial])?;
            let falsity =
                falsity.map_err(|_| Failure::Undecided("the model that was found does not check"))?;
            if holds { by_contradiction(shop, atom, falsity)? } else { shop.refutation(atom, falsity)? }
        } else if holds {
            let plain = self.settle(shop, plain)?;
            shop.transport_back(equivalence, plain)?
        } else {
            let (negation, assumed) = (self.settle(shop, plain)?, shop.assume(atom)?);
            let plain = shop.transport(equivalence, assumed)?;
            let falsity = shop.contradiction(negation, plain)?;
            shop.refutation(atom, falsity)?
        };
        self.atoms.insert(atom, theorem);
        Ok(theorem)
    }

    fn without_conditionals(&mut self, shop: &mut Workshop, term: Term) -> Outcome<Thm> {
        if let Some(&known) = self.equations.get(&term) {
            return Ok(known);
        }
        let theorem = deep(|| match (shop.conditional(term), shop.view(term)) {
            (Some(parts @ [condition, then, otherwise]), _) => {
                let (name, case, branch) = match self.holds(shop, condition) {
                    true => ("if_true", condition, then),
                    false => ("if_false", shop.not(condition)?, otherwise),
                };
                let case = self.prove(shop, case)?;
                let (step, rest) = (
                    shop.by(Section::Logic, name, &parts, &[case])?,
                    self.without_conditionals(shop, branch)?,
                );
                Outcome::Ok(shop.chain(step, rest)?)
            }
            (_, TermView::App(function, argument)) => {
                let (left, right) =
                    (self.without_conditionals(shop, function)?, self.without_conditionals(shop, argument)?);
                let is_same = (shop.right_side(left), shop.right_side(right)) == (function, argument);
                Ok(if is_same { shop.refl(term)? } else { shop.app_thm(left, right)? })
            }
            _ => Ok(shop.refl(term)?),
        })?;
        self.equations.insert(term, theorem);
        Ok(theorem)
    }
}
