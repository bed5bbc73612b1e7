//! The type and the value of everything that a project declares.

use super::lemmas::LemmaProof;
use super::scope::{Builder, Scope};
use crate::kernel::{Const, ConstOrigin, Name, Step, Term, TermView, Thm, TypeOp, TypeOrigin};
use crate::logic::symbol::Symbol;
use crate::translate::planning::LemmaKind;
use crate::translate::project::Project;
use crate::translate::signature::{Closure, Parameters, Role};
use crate::translate::simplify::Leaf;
use crate::translate::terms::{Declaration, Expr, Global, LemmaId, Local, Logic, Node, Quantifier, Universe};

type Parts = (Expr, Option<Expr>);

impl Project<'_> {
    /// Definitions, facts and the input's theorems are stated with `Iff`; other lemmas with `Eq`.
    pub fn declaration(&self, global: Global) -> Declaration {
        let mut builder = Builder::new(self);
        let (ty, value) = match global {
            Global::Logic(_) | Global::External(_) | Global::Borrowed(_) => {
                unreachable!("other files declare these")
            }
            Global::Type(op) => builder.type_declaration(op, false),
            Global::Inhabitant(op) => builder.type_declaration(op, true),
            Global::Constant(constant) => builder.constant_declaration(constant),
            Global::Fact(index) => {
                let statement = self.mapping.facts[index as usize].statement;
                (
                    builder.public_statement(
                        self.fact_parameters(index),
                        self.fact_closure(index),
                        statement,
                    ),
                    None,
                )
            }
            Global::Lemma(id) => builder.lemma_declaration(id),
        };
        Declaration { exprs: builder.exprs, ty, value }
    }

    /// The statement of the input's theorem at `position` as a proposition, that is, as a function of
    /// the external symbols that it mentions.
    pub fn proposition(&self, position: usize) -> Declaration {
        let mut builder = Builder::new(self);
        let (theorem, mut locals) = (self.public_theorem(position), Vec::new());
        let iff = builder.exprs.logic(Logic::Iff, &[]);
        let world = builder.new_world(theorem.parameters, iff, &mut locals);
        let mut bound = Vec::new();
        let scope = builder.generalise(&theorem.closure, world, &mut bound);
        let body = builder.term(theorem.conclusion, scope);
        let (prop, body) = (builder.prop(), builder.exprs.bind(Quantifier::Pi, &bound, body));
        let (ty, value) = builder.close(&locals, prop, Some(body));
        Declaration { exprs: builder.exprs, ty, value }
    }

    /// Whether a symbol or the inhabitant of a type takes an inhabitant with its type argument at `position`.
    pub fn takes_inhabitant(&self, global: Global, position: usize) -> bool {
        match global {
            Global::Type(op) if self.role(Symbol::Type(op)) == Role::Mapped => false,
            Global::Inhabitant(op) => self.inhabitation.inhabitant_takes(op, position),
            _ => global.symbol().is_none_or(|symbol| self.inhabitation.takes(symbol, position)),
        }
    }

    /// The closure of a leaf of the graph. A type definition's witness counts as a hypothesis.
    pub(crate) fn boundary_closure(&self, theorem: Thm) -> Closure {
        let (kernel, spared) =
            (&self.theory.kernel, self.plan.spared_by_leaf.get(&theorem).cloned().unwrap_or_default());
        let constraints = self.plan.constraints.get(&theorem).cloned().unwrap_or_default();
        let Step::RepAbs(_, witness, inhabited) = kernel.step(theorem) else {
            return Closure { spared, constraints, ..Closure::new(kernel, &[], kernel.conclusion(theorem)) };
        };
        let terms = [kernel.conclusion(theorem), witness];
        let (type_variables, variables) = (kernel.term_type_variables(&terms), kernel.free_variables(&terms));
        Closure {
            type_variables,
            variables,
            hypotheses: vec![kernel.conclusion(inhabited)],
            spared,
            constraints,
        }
    }
}

impl<'a> Builder<'a> {
    fn close(&mut self, locals: &[Local], ty: Expr, value: Option<Expr>) -> Parts {
        let ty = self.exprs.bind(Quantifier::Pi, locals, ty);
        (ty, value.map(|value| self.exprs.bind(Quantifier::Lambda, locals, value)))
    }

    fn symbol_scope(&mut self, global: Global, type_variables: Vec<Name>, locals: &mut Vec<Local>) -> Scope {
        let (iff, project) = (self.exprs.logic(Logic::Iff, &[]), self.project);
        let symbol = global.symbol().expect("only symbols have such a scope");
        let world = self.new_world(project.signature.parameters(symbol), iff, locals);
        let positions = type_variables.iter().enumerate();
        let spared = positions.filter(|it| !project.takes_inhabitant(global, it.0)).map(|it| *it.1).collect();
        let constraints = project.constraints.generic(symbol).to_vec();
        self.generalise(&Closure { type_variables, spared, constraints, ..Closure::default() }, world, locals)
    }

    /// The carrier of a defined type, its inhabitant if `is_inhabited`, and the predicate.
    fn subset(&mut self, op: TypeOp, is_inhabited: bool, scope: Scope) -> Vec<Expr> {
        let TypeOrigin::Defined { predicate, .. } = self.kernel.type_op(op).origin else {
            unreachable!("only defined types are subsets")
        };
        let carrier = self.domain(self.kernel.type_of(predicate));
        let mut parts = if is_inhabited {
            self.inhabited_type(carrier, scope).into()
        } else {
            vec![self.ty(carrier, scope)]
        };
        parts.push(self.term(predicate, scope));
        parts
    }

    /// The type of a mapped type operator, or of the proof that it is inhabited.
    fn mapped_type(&mut self, op: TypeOp, inhabitant: bool) -> Expr {
        let (project, symbol, mut locals) = (self.project, Symbol::Type(op), Vec::new());
        let global = if inhabitant { Global::Inhabitant(op) } else { Global::Type(op) };
        let class = project.mapping.classes.classes.get(&op);
        let ty = match project.mapping.classes.declared.get(&symbol) {
            _ if class.is_some_and(|it| it.is_sort) => None,
            Some(declared) => {
                let scope =
                    self.symbol_scope(global, self.kernel.type_variables([declared.generic]), &mut locals);
                inhabitant.then(|| self.ty(declared.generic, scope))
            }
            None => {
                let positions = 0..self.kernel.type_op(op).arity;
                let arguments = Vec::from_iter(
                    positions
                        .map(|at| self.new_type(at, project.takes_inhabitant(global, at), &mut locals).0),
                );
                let head = self.exprs.global(Global::Type(op));
                inhabitant.then(|| self.exprs.apply(head, &arguments))
            }
        };
        let result = match ty {
            Some(ty) => self.exprs.logic(Logic::Inhabited, &[ty]),
            None => {
                self.exprs.add(Node::Type(if class.is_some() { Universe::OfClass } else { Universe::Common }))
            }
        };
        self.close(&locals, result, None).0
    }

    /// The type operator, or with `inhabitant` the proof that it is inhabited.
    fn type_declaration(&mut self, op: TypeOp, inhabitant: bool) -> Parts {
        let (project, info, mut locals) = (self.project, self.kernel.type_op(op), Vec::new());
        let (head, symbol) = (self.exprs.global(Global::Type(op)), Symbol::Type(op));
        let global = if inhabitant { Global::Inhabitant(op) } else { Global::Type(op) };
        let (Role::Defined, TypeOrigin::Defined { variables, .. }) = (project.role(symbol), &info.origin)
        else {
            return (self.mapped_type(op, inhabitant), None);
        };
        let scope = self.symbol_scope(global, variables.to_vec(), &mut locals);
        let subset = project.mapping.blocks.of(symbol).is_none().then(|| self.subset(op, inhabitant, scope));
        let (ty, value) = if inhabitant {
            let mut arguments = self.parameter_arguments(project.signature.parameters(symbol), scope);
            arguments.extend(self.leading_instances(project.constraints.generic(symbol), scope));
            for (position, &name) in variables.iter().enumerate() {
                let (ty, inhabitant) = self.type_variable(name, scope);
                arguments.extend(
                    [ty].into_iter()
                        .chain(inhabitant.filter(|_| project.inhabitation.takes(symbol, position))),
                );
            }
            arguments.extend(self.instances(project.constraints.generic(symbol), scope));
            let ty = self.exprs.apply(head, &arguments);
            let proof = subset.map(|it| self.exprs.logic(Logic::SubtypeInhabited, &it));
            (self.exprs.logic(Logic::Inhabited, &[ty]), proof)
        } else {
            (self.universe(), subset.map(|it| self.exprs.logic(Logic::Subtype, &it)))
        };
        self.close(&locals, ty, value)
    }

    fn constant_declaration(&mut self, constant: Const) -> Parts {
        let (symbol, mut locals) = (Symbol::Constant(constant), Vec::new());
        let ty = self.project.signature.constant_type(self.kernel, constant);
        let scope =
            self.symbol_scope(Global::Constant(constant), self.kernel.type_variables([ty]), &mut locals);
        let ty = self.ty(ty, scope);
        let value = match self.kernel.constant(constant).origin {
            _ if self.project.role(symbol) != Role::Defined || self.project.mapping.is_cut(symbol) => None,
            ConstOrigin::Defined(body) => Some(self.term(body, scope)),
            ConstOrigin::Abs(op) => {
                let arguments = self.subset(op, true, scope);
                Some(self.exprs.logic(Logic::SubtypeAbs, &arguments))
            }
            ConstOrigin::Rep(op) => {
                let arguments = self.subset(op, false, scope);
                Some(self.exprs.logic(Logic::SubtypeRep, &arguments))
            }
            ConstOrigin::Primitive | ConstOrigin::External => None,
        };
        self.close(&locals, ty, value)
    }

    /// Binds the parameters and the closure around `body`, with `equality` between propositions.
    fn under(
        &mut self,
        quantifier: Quantifier,
        (parameters, closure): (Parameters, &Closure),
        equality: Expr,
        body: impl FnOnce(&mut Self, Scope) -> Expr,
    ) -> Expr {
        let mut locals = Vec::new();
        let world = self.new_world(parameters, equality, &mut locals);
        let scope = self.generalise(closure, world, &mut locals);
        let body = body(self, scope);
        self.exprs.bind(quantifier, &locals, body)
    }

    fn public_statement(&mut self, parameters: Parameters, closure: &Closure, conclusion: Term) -> Expr {
        let iff = self.exprs.logic(Logic::Iff, &[]);
        self.under(Quantifier::Pi, (parameters, closure), iff, |builder, scope| {
            builder.term(conclusion, scope)
        })
    }

    /// `bridge (λE. statement) proof`, where the statement has `E` between propositions.
    pub(super) fn bridge(
        &mut self,
        bridge: Logic,
        context: (Parameters, &Closure),
        statement: impl FnOnce(&mut Self, Scope) -> Expr,
        proof: Expr,
    ) -> Expr {
        let prop = self.prop();
        let relation = (0..2).fold(prop, |ty, _| self.exprs.add(Node::Arrow(prop, ty)));
        let (local, equality) = self.exprs.new_local(relation);
        self.saw_equivalence = false;
        let statement = self.under(Quantifier::Pi, context, equality, statement);
        if !self.saw_equivalence {
            return proof;
        }
        let motive = self.exprs.bind(Quantifier::Lambda, &[local], statement);
        self.exprs.logic(bridge, &[motive, proof])
    }

    fn lemma_declaration(&mut self, id: LemmaId) -> Parts {
        let (project, lemma) = (self.project, self.project.lemma(id));
        let sharing = &project.plan.sharing[lemma.module];
        let equality = self.prop_equality();
        match lemma.kind {
            LemmaKind::Step(theorem) | LemmaKind::Rewrite(theorem, _) => {
                let mut locals = Vec::new();
                let world = self.new_world(lemma.parameters, equality, &mut locals);
                let scope = self.generalise(&project.plan.closures[&theorem], world, &mut locals);
                let statement = self.term(self.kernel.conclusion(theorem), scope);
                let mut lemma_proof = LemmaProof { builder: self, lemma: id, sharing };
                let [statement, proof] = match lemma.kind {
                    LemmaKind::Rewrite(_, back) => lemma_proof.as_rewrite(theorem, back, scope),
                    _ => [statement, lemma_proof.ascribed(theorem, scope, LemmaProof::step)],
                };
                self.close(&locals, statement, Some(proof))
            }
            LemmaKind::Theorem(position, root) => {
                let theorem = project.public_theorem(position);
                let context = (lemma.parameters, &theorem.closure);
                let proof = self.under(Quantifier::Lambda, context, equality, |builder, scope| {
                    let hypotheses = builder.values_mut(scope).hypotheses.iter_mut();
                    hypotheses.zip(&theorem.normal_hypotheses).for_each(|(entry, &normal)| entry.0 = normal);
                    LemmaProof { builder, lemma: id, sharing }.proof(root, scope)
                });
                let value = self.bridge(
                    Logic::ToIff,
                    context,
                    |builder, scope| builder.term(theorem.conclusion, scope),
                    proof,
                );
                (self.public_statement(lemma.parameters, &theorem.closure, theorem.conclusion), Some(value))
            }
            LemmaKind::Solved(position, theorem) => self.solved(position, theorem, lemma.parameters),
            LemmaKind::Boundary(theorem) => {
                let closure = project.boundary_closure(theorem);
                let (context, iff) = ((lemma.parameters, &closure), self.exprs.logic(Logic::Iff, &[]));
                let statement = |builder: &mut Self, scope: Scope| builder.boundary_statement(theorem, scope);
                if let Some(&Leaf::Borrowed(index)) = project.leaves.kinds.get(&theorem) {
                    let proof = self.under(Quantifier::Lambda, context, equality, |builder, scope| {
                        let head = builder.exprs.global(Global::Borrowed(index));
                        LemmaProof { builder, lemma: id, sharing }.instance(head, &closure, scope)
                    });
                    return (self.under(Quantifier::Pi, context, equality, statement), Some(proof));
                }
                let proof = self.under(Quantifier::Lambda, context, iff, |builder, scope| {
                    builder.boundary_proof(theorem, scope)
                });
                let value = self.bridge(Logic::FromIff, context, statement, proof);
                (self.under(Quantifier::Pi, context, equality, statement), Some(value))
            }
        }
    }

    /// The equations that a definition itself states stay `Eq`, even between propositions.
    fn boundary_statement(&mut self, theorem: Thm, scope: Scope) -> Expr {
        let conclusion = self.kernel.conclusion(theorem);
        let sides = match (self.kernel.step(theorem), self.kernel.dest_eq(conclusion)) {
            (Step::Axiom, _) => return self.term(conclusion, scope),
            (Step::RepAbs(..), Some((holds, round_trip))) => {
                let round_trip = self.sides(round_trip, scope);
                [self.prop(), self.term(holds, scope), self.exprs.logic(Logic::Eq, &round_trip)]
            }
            _ => self.sides(conclusion, scope),
        };
        self.exprs.logic(Logic::Eq, &sides)
    }

    fn boundary_proof(&mut self, theorem: Thm, scope: Scope) -> Expr {
        let kernel = self.kernel;
        let conclusion = kernel.conclusion(theorem);
        let last_argument = |term: Term| match kernel.view(term) {
            TermView::App(_, argument) => argument,
            _ => unreachable!("it is an equation"),
        };
        match kernel.step(theorem) {
            Step::Definition(_) => {
                let sides = self.sides(conclusion, scope);
                self.exprs.logic(Logic::Refl, &sides[..2])
            }
            Step::AbsRep(op) => {
                let (subset, value) =
                    (self.subset(op, true, scope), self.term(last_argument(conclusion), scope));
                self.exprs.logic(Logic::AbsRep, &[subset, vec![value]].concat())
            }
            Step::RepAbs(op, witness, _) => {
                let subset = self.subset(op, true, scope);
                let [witness, value] =
                    [witness, last_argument(last_argument(conclusion))].map(|term| self.term(term, scope));
                let holds = self.values_mut(scope).hypotheses[0].1;
                self.exprs.logic(Logic::RepAbs, &[subset, vec![witness, holds, value]].concat())
            }
            _ => {
                let Leaf::Fact(index) = self.project.leaves.kinds[&theorem] else {
                    unreachable!("the rest are facts")
                };
                let mut arguments = self.parameter_arguments(self.project.fact_parameters(index), scope);
                arguments.extend(self.type_arguments(self.project.fact_closure(index), scope));
                let head = self.exprs.global(Global::Fact(index));
                self.exprs.apply(head, &arguments)
            }
        }
    }
}
