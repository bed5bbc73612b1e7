//! Turns a proof forest into a theorem.

use rustc_hash::FxHashMap;

use super::congruence::{Congruence, Edge, FALSE, Head, NodeId, TRUE};
use crate::kernel::{Term, Thm, Type, deep};
use crate::logic::derivation::{Literal, atom_index};
use crate::logic::derived::Derived;
use crate::solve::boolean::{Evaluator, Form};
use crate::solve::builder::{Failure, Outcome, ProofBuilder, Supposed};

struct Forest<'a> {
    closure: Congruence,
    literals: &'a [(Term, bool)],
    supposed: &'a Supposed,
    equations: FxHashMap<(NodeId, NodeId), Thm>,
}

/// `⊢ F`, from the atoms at these truth values.
pub(super) fn refute(
    builder: &mut ProofBuilder,
    literals: &[(Term, bool)],
    supposed: &Supposed,
) -> Outcome<Thm> {
    refute_in(Congruence::new(builder), builder, literals, supposed)
}

/// Likewise, where any term may be a function.
pub(crate) fn refute_by_congruence(
    builder: &mut ProofBuilder,
    literals: &[(Term, bool)],
    supposed: &Supposed,
) -> Outcome<Thm> {
    let mut closure = Congruence::new(builder);
    closure.is_higher_order = true;
    refute_in(closure, builder, literals, supposed)
}

fn refute_in(
    mut closure: Congruence,
    builder: &mut ProofBuilder,
    literals: &[(Term, bool)],
    supposed: &Supposed,
) -> Outcome<Thm> {
    let numbers = FxHashMap::from_iter(literals.iter().map(|it| it.0).zip(1..));
    literals.iter().for_each(|&(atom, _)| _ = closure.node(builder, atom));
    for id in FALSE + 1..closure.nodes.len() as NodeId {
        // An argument may be an atom under negations.
        let (mut formula, mut sign) = (closure.nodes[id as usize].term, 1);
        while let Form::Not(operand) = builder.form(formula) {
            (formula, sign) = (operand, -sign);
        }
        numbers.get(&formula).into_iter().for_each(|number: &Literal| closure.tie(id, sign * number));
    }
    for (number, &(_, holds)) in (1..).zip(literals) {
        closure.assume(if holds { number } else { -number });
    }
    if closure.close() {
        return Err(Failure::Undecided("a lemma of congruence does not check"));
    }
    let truth = builder.truth()?;
    Forest { closure, literals, supposed, equations: FxHashMap::default() }
        .transport(builder, truth, TRUE, FALSE)
}

impl Forest<'_> {
    fn term(&self, id: NodeId) -> Term {
        self.closure.nodes[id as usize].term
    }

    /// From a proof of one formula, a proof of another in its class.
    fn transport(
        &mut self,
        builder: &mut ProofBuilder,
        mut theorem: Thm,
        from: NodeId,
        to: NodeId,
    ) -> Outcome<Thm> {
        for (a, b, edge) in self.closure.path(from, to) {
            theorem = match edge {
                _ if b == TRUE => builder.truth()?,
                _ if a == FALSE => builder.contr(self.term(b), theorem)?,
                Edge::Asserted(literal) | Edge::Equated(literal, _) => {
                    let mut evaluator = Evaluator::new([self.literals[atom_index(literal)]], Some(&[]))
                        .supposing(self.supposed);
                    if b == FALSE {
                        evaluator.refute(builder, theorem)?
                    } else {
                        evaluator.prove(builder, self.term(b))?
                    }
                }
                Edge::Reflexive => {
                    let (left, right) = self.closure.pairs(b, b, true)[0];
                    self.equation(builder, left, right)?
                }
                Edge::Congruent { is_crossed } if self.closure.nodes[a as usize].head == Head::Equation => {
                    let pairs = self.closure.pairs(a, b, is_crossed);
                    let (left, right) = (
                        self.equation(builder, pairs[0].1, pairs[0].0)?,
                        self.equation(builder, pairs[1].0, pairs[1].1)?,
                    );
                    let start = builder.chain(left, theorem)?;
                    let whole = builder.chain(start, right)?;
                    if is_crossed { builder.reverse(whole)? } else { whole }
                }
                Edge::Congruent { .. } => {
                    let equivalence = self.congruence(builder, a, b)?;
                    builder.eq_mp(equivalence, theorem)?
                }
            };
        }
        Ok(theorem)
    }

    fn congruence(&mut self, builder: &mut ProofBuilder, a: NodeId, b: NodeId) -> Outcome<Thm> {
        let (mut pairs, mut common) = (self.closure.pairs(a, b, false), self.term(a));
        if self.closure.nodes[a as usize].head == Head::Application {
            let (functions, arguments) = (
                self.equation(builder, pairs[0].0, pairs[0].1)?,
                self.equation(builder, pairs[1].0, pairs[1].1)?,
            );
            return Ok(builder.app_thm(functions, arguments)?);
        }
        pairs.drain(..pairs.iter().take_while(|pair| pair.0 == pair.1).count());
        for _ in &pairs {
            let crate::kernel::TermView::App(function, _) = builder.view(common) else { break };
            common = function;
        }
        let mut theorem = builder.refl(common)?;
        for (left, right) in pairs {
            let arguments = self.equation(builder, left, right)?;
            theorem = builder.app_thm(theorem, arguments)?;
        }
        Ok(theorem)
    }

    fn implication(&mut self, builder: &mut ProofBuilder, from: NodeId, to: NodeId) -> Outcome<Thm> {
        let assumed = builder.assume(self.term(from))?;
        let conclusion = self.transport(builder, assumed, from, to)?;
        Ok(builder.disch(self.term(from), conclusion)?)
    }

    /// `⊢ from = to`
    fn equation(&mut self, builder: &mut ProofBuilder, from: NodeId, to: NodeId) -> Outcome<Thm> {
        if let Some(&known) = self.equations.get(&(from, to)) {
            return Ok(known);
        }
        let theorem = deep(|| {
            let mut theorem = builder.refl(self.term(from))?;
            if from != to && builder.type_of(self.term(from)) == Type::BOOL {
                let (forward, backward) =
                    (self.implication(builder, from, to)?, self.implication(builder, to, from)?);
                return Outcome::Ok(builder.imp_antisym(forward, backward)?);
            }
            for (a, b, edge) in self.closure.path(from, to) {
                let step = match edge {
                    Edge::Equated(_, equation) => {
                        let assumed = self.supposed.proof(builder, self.term(equation))?;
                        if self.closure.nodes[equation as usize].arguments[0] == a {
                            assumed
                        } else {
                            builder.sym(assumed)?
                        }
                    }
                    _ => self.congruence(builder, a, b)?,
                };
                theorem = builder.chain(theorem, step)?;
            }
            Ok(theorem)
        })?;
        self.equations.insert((from, to), theorem);
        Ok(theorem)
    }
}
