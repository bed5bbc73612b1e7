//! Where a mapped symbol's raw definition is cut out of the graph, and what the user then owes.
//!
//! A step that rests on such a definition and that no fact gives is *raw*. On each path, the first raw
//! theorem that a person could be asked to prove becomes a hypothesis.

use rustc_hash::FxHashMap;

use super::{Hypothesis, Leaf, Outcome, Proved, Simplifier};
use crate::kernel::{Connective, Const, ConstOrigin, Kernel, Step, Term, TermView, Thm, deep};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::mapping::{Content, Mapping};

/// Finds the traces of HOL's constructions in terms.
#[derive(Default)]
pub(crate) struct Readability(FxHashMap<Term, bool>);

impl Readability {
    /// Whether it is a function into or out of a mapped type that the mapping says nothing about.
    pub fn is_hidden(kernel: &Kernel, mapping: &Mapping, constant: Const) -> bool {
        matches!(kernel.constant(constant).origin, ConstOrigin::Abs(op) | ConstOrigin::Rep(op) if mapping.is_cut(Symbol::Type(op)))
            && !mapping.is_cut(Symbol::Constant(constant))
    }

    pub fn mentions_hidden(kernel: &Kernel, mapping: &Mapping, theorem: Thm) -> bool {
        let is_hidden = |term: Term| matches!(kernel.view(term), TermView::Const(c, _) if Self::is_hidden(kernel, mapping, c));
        !mapping.types.is_empty() && kernel.subterms(&kernel.sequent_terms(theorem), |_| true).any(is_hidden)
    }

    /// Whether the term is free of choice and of constants that come down to hidden ones.
    fn is_readable(&mut self, kernel: &Kernel, mapping: &Mapping, term: Term) -> bool {
        let is_choice = |term: Term| matches!(kernel.view(term), TermView::Const(Const::SELECT, _));
        !self.rests_on_hidden(kernel, mapping, term) && !kernel.subterms(&[term], |_| true).any(is_choice)
    }

    pub fn rests_on_hidden(&mut self, kernel: &Kernel, mapping: &Mapping, term: Term) -> bool {
        if let Some(&known) = self.0.get(&term) {
            return known;
        }
        let mut inside = |part: Term| deep(|| self.rests_on_hidden(kernel, mapping, part));
        let rests = match kernel.view(term) {
            TermView::App(function, argument) => inside(function) || inside(argument),
            TermView::Lam(_, body) => inside(body),
            TermView::Const(constant, _) if !mapping.is_cut(Symbol::Constant(constant)) => {
                match kernel.constant(constant).origin {
                    ConstOrigin::Defined(body) => inside(body),
                    _ => Self::is_hidden(kernel, mapping, constant),
                }
            }
            _ => false,
        };
        self.0.insert(term, rests);
        rests
    }
}

impl Simplifier<'_> {
    /// The mapped symbol of which this step is the definition.
    pub(super) fn raw_definition(&mut self, step: Step) -> Option<Symbol> {
        match step {
            Step::Definition(constant) if self.mapping.is_cut(Symbol::Constant(constant)) => {
                Some(Symbol::Constant(constant))
            }
            Step::AbsRep(op) | Step::RepAbs(op, ..) if self.mapping.is_cut(Symbol::Type(op)) => {
                Some(Symbol::Type(op))
            }
            Step::AbsRep(op) | Step::RepAbs(op, ..) => {
                let bijection = self.kernel.bijection(op).ok()?;
                let mut functions = [bijection.abs.0, bijection.rep.0].into_iter();
                functions.find(|function| self.mapping.constants.contains_key(function)).map(Symbol::Constant)
            }
            _ => None,
        }
    }

    pub(super) fn mentions_hidden(&self, theorem: Thm) -> bool {
        Readability::mentions_hidden(&self.kernel, self.mapping, theorem)
    }

    /// Decides the fate of a raw step.
    pub(super) fn cut(&mut self, source: Thm, symbol: Symbol) -> Proved<Outcome> {
        let is_exported = self.exported.contains_key(&source);
        let conclusion = self.kernel.conclusion(source);
        let conclusion = self.kernel.normalise(conclusion);
        let is_definition = matches!(self.kernel.step(source), Step::Definition(_));
        // Nobody is asked to prove anything of a block. What comes before the theorems of a type is part of its construction.
        let block = self.mapping.blocks.of(symbol);
        let is_construction = block.is_some_and(|it| {
            !is_exported || matches!(&it.content, Content::Types(types) if source.index() < types.settled_at)
        });
        // A definition is never owed as it stands: what the input derives from it reads better.
        let is_owed = !is_definition
            && !is_construction
            && if is_exported {
                !self.mentions_hidden(source) && !self.restates_definition(conclusion)
            } else {
                self.kernel.hypotheses(source).is_empty()
                    && self.kernel.free_filter(conclusion) == 0
                    && !self.is_rewriting_step(conclusion)
                    && self.readability.is_readable(&self.kernel, self.mapping, conclusion)
            };
        if !is_owed {
            return Ok(Outcome::Raw(symbol));
        }
        self.hypothesise(source, Some(symbol)).map(Outcome::Proved)
    }

    /// Whether it is `c = body` for a definition by choice, or by hidden functions, of a mapped `c`.
    fn restates_definition(&mut self, conclusion: Term) -> bool {
        let Some((left, right)) = self.kernel.dest_eq(conclusion) else { return false };
        let TermView::Const(constant, _) = self.kernel.view(left) else { return false };
        let ConstOrigin::Defined(body) = self.kernel.constant(constant).origin else { return false };
        self.kernel.normalise(body) == right
            && !self.readability.is_readable(&self.kernel, self.mapping, right)
    }

    /// Whether it is an equation between functions or between compound formulas, as the steps inside
    /// a derived rule are.
    fn is_rewriting_step(&self, conclusion: Term) -> bool {
        let kernel = &self.kernel;
        let Some((left, right)) = kernel.dest_eq(conclusion) else { return false };
        let is_compound = match kernel.view(kernel.spine(left).0) {
            TermView::Const(head, _) => head == Const::EQUAL || kernel.as_connective(head).is_some(),
            _ => false,
        };
        is_compound
            || kernel.dest_fun_type(kernel.type_of(left)).is_some()
            || kernel.is_connective(Connective::True, right)
    }

    /// Proves the theorem's sequent from its closure, which becomes a hypothesis.
    pub(super) fn hypothesise(&mut self, source: Thm, owed_by: Option<Symbol>) -> Proved {
        let sequent = self.kernel.sequent_terms(source);
        let (variables, hypotheses) = (self.kernel.free_variables(&sequent), &sequent[..sequent.len() - 1]);
        let mut statement = self.kernel.conclusion(source);
        for &hypothesis in hypotheses.iter().rev() {
            statement = self.kernel.formula(Connective::Implies, &[hypothesis, statement])?;
        }
        for &variable in variables.iter().rev() {
            statement = self.kernel.quantify(Connective::Forall, variable, statement)?;
        }
        let exported = self.exported.get(&source).copied();
        let spelling =
            exported.filter(|_| statement == self.kernel.conclusion(source)).map_or(Spelling::NONE, |e| e.1);
        let known = self.leaves.hypotheses.iter().position(|known| known.statement == statement);
        let index = known.unwrap_or_else(|| {
            let theorem = exported.map(|(position, _)| position);
            self.leaves.hypotheses.push(Hypothesis { statement, spelling, owed_by, theorem });
            self.leaves.hypotheses.len() - 1
        });
        let mut theorem = self.leaf(statement, Leaf::Hypothesis(index as u32))?;
        self.mark_conditional(theorem);
        if owed_by.is_some() {
            self.add_fact(theorem)?;
        }
        for variable in variables {
            theorem = self.kernel.spec(variable, theorem)?;
        }
        for &hypothesis in hypotheses {
            let assumed = self.kernel.assume(hypothesis)?;
            theorem = self.kernel.mp(theorem, assumed)?;
        }
        Ok(self.mark_conditional(theorem))
    }
}
