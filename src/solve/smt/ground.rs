//! Proves a true formula that has no variable, by evaluating it. A search would split on every `if` of a function's table.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Model, Solver, Value};
use crate::kernel::{Term, TermView, Thm, deep};
use crate::logic::derived::Derived;
use crate::solve::boolean::{Evaluator, Form};
use crate::solve::builder::{Failure, Outcome, ProofBuilder, Supposed};
use crate::solve::lemmas::Section;
use crate::solve::sat::by_contradiction;

struct Ground<'a> {
    solver: &'a mut Solver,
    values: Model,
    /// For each atom, its proof or that of its negation.
    atoms: FxHashMap<Term, Thm>,
    /// `⊢ term = the same without any if`
    equations: FxHashMap<Term, Thm>,
}

impl Solver {
    pub fn evaluate(&mut self, builder: &mut ProofBuilder, formula: Term) -> Outcome<Thm> {
        let (values, atoms, equations) = Default::default();
        Ground { solver: self, values, atoms, equations }.prove(builder, formula)
    }
}

impl Ground<'_> {
    fn holds(&mut self, builder: &ProofBuilder, formula: Term) -> bool {
        self.values.value(builder, &mut self.solver.numbers, formula) == Value::Truth(true)
    }

    fn prove(&mut self, builder: &mut ProofBuilder, formula: Term) -> Outcome<Thm> {
        let (mut pending, mut seen) = (vec![formula], FxHashSet::default());
        let (mut values, mut supposed) = (Vec::new(), Supposed::default());
        while let Some(part) = pending.pop() {
            match builder.form(part) {
                _ if !seen.insert(part) => {}
                Form::Atom => {
                    let theorem = self.settle(builder, part)?;
                    values.push((part, builder.conclusion(theorem) == part));
                    supposed.0.insert(builder.conclusion(theorem), theorem);
                }
                _ => pending.extend(builder.spine(part).1),
            }
        }
        Evaluator::new(values, None).supposing(&supposed).prove(builder, formula)
    }

    /// `⊢ atom`, or `⊢ ¬atom`
    fn settle(&mut self, builder: &mut ProofBuilder, atom: Term) -> Outcome<Thm> {
        if let Some(&known) = self.atoms.get(&atom) {
            return Ok(known);
        }
        let (equivalence, holds) = (self.without_conditionals(builder, atom)?, self.holds(builder, atom));
        let plain = builder.right_side(equivalence);
        let theorem = if plain == atom {
            let denial = if holds { builder.not(atom)? } else { atom };
            let denial = builder.assume(denial)?;
            let falsity = self.solver.decide(builder, &[denial])?;
            let falsity =
                falsity.map_err(|_| Failure::Undecided("the model that was found does not check"))?;
            if holds {
                by_contradiction(builder, atom, falsity)?
            } else {
                builder.refutation(atom, falsity)?
            }
        } else if holds {
            let plain = self.settle(builder, plain)?;
            builder.transport_back(equivalence, plain)?
        } else {
            let (negation, assumed) = (self.settle(builder, plain)?, builder.assume(atom)?);
            let plain = builder.transport(equivalence, assumed)?;
            let falsity = builder.contradiction(negation, plain)?;
            builder.refutation(atom, falsity)?
        };
        self.atoms.insert(atom, theorem);
        Ok(theorem)
    }

    fn without_conditionals(&mut self, builder: &mut ProofBuilder, term: Term) -> Outcome<Thm> {
        if let Some(&known) = self.equations.get(&term) {
            return Ok(known);
        }
        let theorem = deep(|| match (builder.conditional(term), builder.view(term)) {
            (Some(parts @ [condition, then, otherwise]), _) => {
                let (name, case, branch) = match self.holds(builder, condition) {
                    true => ("if_true", condition, then),
                    false => ("if_false", builder.not(condition)?, otherwise),
                };
                let case = self.prove(builder, case)?;
                let (step, rest) = (
                    builder.by(Section::Logic, name, &parts, &[case])?,
                    self.without_conditionals(builder, branch)?,
                );
                Outcome::Ok(builder.chain(step, rest)?)
            }
            (_, TermView::App(function, argument)) => {
                let (left, right) = (
                    self.without_conditionals(builder, function)?,
                    self.without_conditionals(builder, argument)?,
                );
                let is_same = (builder.right_side(left), builder.right_side(right)) == (function, argument);
                Ok(if is_same { builder.refl(term)? } else { builder.app_thm(left, right)? })
            }
            _ => Ok(builder.refl(term)?),
        })?;
        self.equations.insert(term, theorem);
        Ok(theorem)
    }
}
