//! One search for a model. The theories prune it as it goes. When it ends in a model that they cannot agree on, or that
//! is not whole, it goes on with new atoms to split on.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Solver;
use super::arithmetic::Arithmetic;
use super::congruence::{Congruence, application, equation};
use super::model::Model;
use super::propagator::{Propagator, Theories};
use super::theory::{Lemma, Theory, Value};
use crate::kernel::{Term, TermView, Type};
use crate::logic::derivation::Literal;
use crate::solve::boolean::{ClauseId, Engine, Finding, Form, Reason};
use crate::solve::builder::{Failure, Outcome, ProofBuilder};
use crate::solve::numbers::Rational;

pub(super) struct Search<'a> {
    solver: &'a mut Solver,
    visible: Option<&'a FxHashSet<Term>>,
    engine: Engine,
    given: Vec<ClauseId>,
    theories: Rc<RefCell<Theories>>,
    /// The literals that the model may have to make true.
    needed: FxHashSet<Literal>,
    /// Those of them that have not been looked into, and likewise for terms.
    new_literals: Vec<Literal>,
    new_terms: Vec<Term>,
    terms: FxHashSet<Term>,
    /// The formulas that no theory has taken yet, or that one more may take.
    offered: Vec<Term>,
    /// The formulas that some theory has taken.
    taken: FxHashSet<Term>,
    applications: Vec<Term>,
    variables: Vec<Term>,
    /// The numbers whose values arithmetic has a say in: the unknowns of its atoms, and sums that are arguments.
    computed: IndexSet<Term, FxBuildHasher>,
    /// The values of the others, in the model at hand.
    chosen: FxHashMap<Term, Value>,
}

impl<'a> Search<'a> {
    pub fn new(builder: &ProofBuilder, solver: &'a mut Solver, visible: Option<&'a FxHashSet<Term>>) -> Self {
        // Where theories disagree on a value, the first counts.
        let all: Vec<Box<dyn Theory>> =
            vec![Box::new(Arithmetic::new(builder.deadline)), Box::new(Congruence::new(builder))];
        let engine = Engine::incremental(builder.deadline);
        let theories = Rc::new(RefCell::new(Theories::new(
            all,
            std::mem::take(&mut solver.records),
            engine.tracer.clone(),
        )));
        let (given, needed, new_literals, new_terms, terms, offered, taken, applications, variables) =
            Default::default();
        Search {
            solver,
            visible,
            engine,
            given,
            theories,
            needed,
            new_literals,
            new_terms,
            terms,
            offered,
            taken,
            applications,
            variables,
            computed: IndexSet::default(),
            chosen: FxHashMap::default(),
        }
    }

    pub fn finish(self) {
        self.solver.records = std::mem::take(&mut self.theories.borrow_mut().records);
    }

    fn is_visible(&self, term: Term) -> bool {
        self.visible.is_none_or(|visible| visible.contains(&term))
    }

    fn need(&mut self, literal: Literal) {
        self.new_literals.extend(self.needed.insert(literal).then_some(literal));
    }

    fn visit(&mut self, term: Term) {
        self.new_terms.extend(self.terms.insert(term).then_some(term));
    }

    fn visit_unknowns(&mut self, builder: &ProofBuilder, number: Term) {
        for term in &self.solver.numbers.form(builder, number).terms {
            let unknown = self.solver.numbers.unknown(term.0);
            self.computed.insert(unknown);
            self.visit(unknown);
        }
    }

    /// Gives the solver the clause, which is there to make its literals true, apart from `except`.
    fn add(&mut self, id: ClauseId, except: Literal) {
        self.engine.add(&self.solver.skeleton, id);
        self.given.push(id);
        for literal in
            self.solver.skeleton.proof.clause(id).to_vec().into_iter().filter(|&literal| literal != except)
        {
            self.need(literal);
        }
    }

    /// Only the clauses that follow from the literal's truth are added (Plaisted and Greenbaum, 1986).
    fn look_into_literal(
        &mut self,
        builder: &mut ProofBuilder,
        literal: Literal,
        may_lift: bool,
    ) -> Outcome<()> {
        let atom = self.solver.skeleton.atom(literal);
        let clauses = match builder.form(atom) {
            Form::Atom if let TermView::Var(..) = builder.view(atom) => {
                self.visit(atom);
                return Ok(());
            }
            form if !self.is_visible(atom) && !matches!(form, Form::Constant(_)) => return Ok(()),
            Form::Atom if may_lift && let Some(liftable) = self.solver.liftable(builder, atom) => {
                self.solver.lift(builder, &liftable, literal)?
            }
            Form::Atom => {
                match (builder.comparison(atom), equation(builder, atom)) {
                    (Some(comparison), _) => [comparison.smaller, comparison.larger]
                        .into_iter()
                        .for_each(|it| self.visit_unknowns(builder, it)),
                    (_, Some((left, _))) if builder.ring(left).is_some() => {}
                    (_, Some((left, right))) => [left, right].into_iter().for_each(|side| self.visit(side)),
                    _ => self.visit(atom),
                }
                self.offered.push(atom);
                self.solver.definition(builder, atom)?
            }
            _ => self.solver.skeleton.define(builder, literal).collect(),
        };
        for id in clauses {
            if self.solver.skeleton.proof.clause(id).contains(&-literal) {
                self.add(id, -literal);
            }
        }
        Ok(())
    }

    /// A formula whose value counts either way.
    fn need_both(&mut self, builder: &ProofBuilder, formula: Term) -> Literal {
        let literal = self.solver.skeleton.literal(builder, formula);
        [literal, -literal].into_iter().for_each(|literal| self.need(literal));
        self.offered.push(formula);
        literal
    }

    fn look_into_term(&mut self, builder: &mut ProofBuilder, term: Term) -> Outcome<()> {
        if let Some((_, arguments)) = application(builder, term) {
            self.applications.push(term);
            for argument in arguments {
                match builder.ring(argument) {
                    _ if builder.type_of(argument) == Type::BOOL => _ = self.need_both(builder, argument),
                    Some(_) if !matches!(builder.view(builder.spine(argument).0), TermView::Var(..)) => {
                        self.computed.insert(argument);
                        self.visit_unknowns(builder, argument)
                    }
                    _ => self.visit(argument),
                }
            }
        } else if let TermView::Var(..) = builder.view(term) {
            self.variables.push(term);
            if builder.type_of(term) == Type::BOOL {
                return Ok(());
            }
        } else if self.is_visible(term) {
            for id in self.solver.definition(builder, term)? {
                // The theories must hear what the term is.
                let last = self.solver.skeleton.proof.clause(id).last().copied();
                if let Some(equation) =
                    last.filter(|&it| self.solver.liftable(builder, self.solver.skeleton.atom(it)).is_some())
                {
                    self.needed.insert(equation);
                    self.look_into_literal(builder, equation, false)?;
                }
                self.add(id, 0);
            }
        }
        self.theories
            .borrow_mut()
            .all
            .iter_mut()
            .for_each(|theory| theory.add_term(builder, &mut self.solver.numbers, term));
        Ok(())
    }

    /// Offers the formula to every theory, and has the solver report on it if one takes it.
    fn offer(&mut self, builder: &ProofBuilder, formula: Term) {
        let literal = self.solver.skeleton.literal(builder, formula);
        let (own, mut theories) = (self.engine.own(literal), self.theories.borrow_mut());
        let taken = Vec::from_iter(
            theories
                .all
                .iter_mut()
                .filter_map(|it| it.add_atom(builder, &mut self.solver.numbers, formula, own)),
        );
        if taken.is_empty() {
            return;
        }
        for sign in [1, -1].into_iter().filter(|sign| self.needed.contains(&(sign * literal))) {
            theories.need(sign * own, literal);
        }
        let mut clauses = Vec::new();
        for Lemma { literals, witness } in taken.into_iter().flatten() {
            let literals = theories.meanings(&literals);
            clauses.push(
                self.solver
                    .skeleton
                    .proof
                    .premise(&literals, Reason::Lemma(theories.record(witness, literals.clone()))),
            );
        }
        // The solver may call back.
        drop(theories);
        if self.taken.is_empty() {
            self.engine.connect(Propagator(self.theories.clone()));
        }
        if self.taken.insert(formula) {
            self.engine.observe(own);
        }
        clauses.into_iter().for_each(|id| self.engine.add(&self.solver.skeleton, id));
    }

    fn look_into_all(&mut self, builder: &mut ProofBuilder) -> Outcome<()> {
        while !self.new_literals.is_empty() || !self.new_terms.is_empty() {
            builder.check_limits()?;
            std::mem::take(&mut self.new_literals)
                .into_iter()
                .try_for_each(|literal| self.look_into_literal(builder, literal, self.visible.is_none()))?;
            std::mem::take(&mut self.new_terms)
                .into_iter()
                .try_for_each(|term| self.look_into_term(builder, term))?;
        }
        let mut seen = FxHashSet::default();
        std::mem::take(&mut self.offered)
            .into_iter()
            .filter(|&it| seen.insert(it))
            .for_each(|formula| self.offer(builder, formula));
        Ok(())
    }

    pub fn run(
        &mut self,
        builder: &mut ProofBuilder,
        clauses: &[ClauseId],
        assumptions: &[Literal],
    ) -> Outcome<Result<ClauseId, Model>> {
        clauses.iter().for_each(|&id| self.add(id, 0));
        assumptions.iter().for_each(|&literal| self.need(literal));
        self.look_into_all(builder)?;
        if self.taken.is_empty() && assumptions.is_empty() {
            // With no theory in it, the solver is free to do more.
            self.engine = Engine::for_one_search(builder.deadline);
            self.given.iter().for_each(|&id| self.engine.add(&self.solver.skeleton, id));
        }
        loop {
            if let Finding::Refuted(step) = self.engine.solve(assumptions)? {
                return Ok(Ok(self.engine.transfer(builder, &mut self.solver.skeleton, &[step])?[0]));
            }
            builder.check_limits()?;
            let splits = match self.model(builder)? {
                Ok(model) => return Ok(Err(model)),
                Err(splits) => splits,
            };
            self.theories.borrow_mut().pop_to(0);
            let (before, literals) = (
                (self.needed.len(), self.taken.len()),
                Vec::from_iter(splits.iter().map(|&it| self.need_both(builder, it))),
            );
            self.look_into_all(builder)?;
            if before == (self.needed.len(), self.taken.len()) {
                // What is out of sight may be just what would settle it.
                let spurious = self.visible.map(|_| Err(Model::default()));
                return spurious.ok_or(Failure::Undecided("the theories cannot agree on a model"));
            }
            literals.into_iter().for_each(|literal| self.engine.prefer(literal));
        }
    }

    /// The theories' values of the term. The first counts.
    fn values(&mut self, builder: &ProofBuilder, term: Term) -> Vec<Value> {
        let theories = self.theories.borrow();
        let mut values = Vec::from_iter(
            theories.all.iter().filter_map(|it| it.value(builder, &mut self.solver.numbers, term)),
        );
        self.chosen.get(&term).into_iter().for_each(|chosen| values[0] = chosen.clone());
        values
    }

    /// A number that arithmetic says nothing about takes the value of its class, or else one of its own. Left equal to
    /// others by chance, each would cost an exchange.
    fn choose_free_numbers(&mut self, builder: &ProofBuilder) {
        self.chosen.clear();
        let (mut by_class, mut taken) = (FxHashMap::<Value, Value>::default(), FxHashSet::default());
        for term in self.computed.clone() {
            if let [number, class] = &self.values(builder, term)[..] {
                by_class.entry(class.clone()).or_insert_with(|| number.clone());
                taken.insert(number.clone());
            }
        }
        let mut unused =
            (0..).map(|it| Value::Number(Rational::Small(it, 1))).filter(|it| !taken.contains(it));
        for term in [&self.variables[..], &self.applications].concat() {
            if !self.computed.contains(&term)
                && let [_, class] = &self.values(builder, term)[..]
            {
                let number =
                    by_class.entry(class.clone()).or_insert_with(|| unused.next().expect("they have no end"));
                self.chosen.insert(term, number.clone());
            }
        }
    }

    /// The model, or else formulas to split on.
    fn model(&mut self, builder: &mut ProofBuilder) -> Outcome<Result<Model, Vec<Term>>> {
        let mut splits = Vec::new();
        for theory in &mut self.theories.borrow_mut().all {
            splits.extend(theory.complete(builder, &mut self.solver.numbers)?);
        }
        if !splits.is_empty() {
            return Ok(Err(splits));
        }
        self.choose_free_numbers(builder);
        let mut model = Model::default();
        for variable in self.variables.clone() {
            let truth =
                (builder.type_of(variable) == Type::BOOL).then(|| self.solver.skeleton.opaque(variable));
            let value = truth
                .map(|literal| Value::Truth(self.engine.holds(literal)))
                .or_else(|| self.values(builder, variable).into_iter().next());
            value.into_iter().for_each(|value| model.set(variable, Vec::new(), value));
        }
        let mut first_at = FxHashMap::default();
        for term in self.applications.clone() {
            let ((function, arguments), Some(value)) =
                (builder.spine(term), self.values(builder, term).into_iter().next())
            else {
                continue;
            };
            let point = Vec::from_iter(
                arguments.iter().filter_map(|&argument| self.values(builder, argument).into_iter().next()),
            );
            match first_at.entry((function, point.clone())).or_insert((term, value.clone())) {
                (_, known) if *known == value => model.set(function, point, value),
                &mut (other, _) => splits.extend(self.exchange(builder, other, term)?),
            }
        }
        Ok(if splits.is_empty() { Ok(model) } else { Err(splits) })
    }

    /// Nelson and Oppen's exchange, for two applications that differ where their arguments agree: the equations that one
    /// theory has and another lacks. The search splits on each, so no theory need be convex.
    fn exchange(&mut self, builder: &mut ProofBuilder, first: Term, second: Term) -> Outcome<Vec<Term>> {
        let mut pairs = Vec::from_iter(builder.spine(first).1.into_iter().zip(builder.spine(second).1));
        pairs.retain(|&(a, b)| self.values(builder, a) != self.values(builder, b));
        if pairs.is_empty() {
            pairs.push((first, second));
        }
        Ok(pairs.into_iter().map(|(a, b)| builder.equation(a.min(b), a.max(b))).collect::<Result<_, _>>()?)
    }
}
