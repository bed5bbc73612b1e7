//! Steps of the simplified graph as proof terms.

use super::rules::{Place, rule};
use super::scope::{Builder, Frame, Scope};
use crate::kernel::{Connective, Step, Term, TermView, Thm, Type, deep};
use crate::translate::planning::{ProofStyle, Sharing};
use crate::translate::signature::{Binding, Closure, Parameter};
use crate::translate::simplify::Leaf;
use crate::translate::terms::Exprs;
use crate::translate::terms::{Expr, Global, LemmaId, Logic, Quantifier};

/// From these sizes on, in nodes, it pays to state what a proof proves.
const LARGE_SEQUENT: usize = 60;
const LARGE_PROOF: usize = 200;

/// Writes the proof of one lemma.
pub(super) struct LemmaProof<'a, 'b> {
    pub builder: &'b mut Builder<'a>,
    /// Only lemmas before this one may be used.
    pub lemma: LemmaId,
    pub sharing: &'a Sharing,
}

struct InScope<'p, 'a, 'b> {
    proof: &'p mut LemmaProof<'a, 'b>,
    scope: Scope,
}

impl Place for InScope<'_, '_, '_> {
    fn exprs(&mut self) -> &mut Exprs {
        &mut self.proof.builder.exprs
    }

    fn ty(&mut self, ty: Type) -> Expr {
        self.proof.builder.ty(ty, self.scope)
    }

    fn term(&mut self, term: Term) -> Expr {
        self.proof.builder.term(term, self.scope)
    }

    fn hypothesis(&mut self, hypothesis: Term) -> Expr {
        self.proof.hypothesis(hypothesis, self.scope)
    }

    fn premise(&mut self, theorem: Thm, position: usize) -> Expr {
        self.proof.abstraction(theorem, position, self.scope)
    }
}

impl<'a> LemmaProof<'a, '_> {
    pub fn closure(&self, theorem: Thm) -> &'a Closure {
        &self.builder.project.plan.closures[&theorem]
    }

    fn earlier_lemma(&self, theorem: Thm) -> Option<LemmaId> {
        self.builder.project.plan.lemma_of.get(&theorem).copied().filter(|&id| id < self.lemma)
    }

    /// Whether the step is written out at each use, so that the use may merge it with its own.
    pub fn is_inline(&self, theorem: Thm) -> bool {
        self.earlier_lemma(theorem).is_none()
            && !self.sharing.shared.contains(&theorem)
            && !self.sharing.local_lemmas.contains(&theorem)
    }

    pub fn statement(&mut self, theorem: Thm, scope: Scope) -> Expr {
        self.builder.term(self.builder.kernel.conclusion(theorem), scope)
    }

    pub fn proof(&mut self, theorem: Thm, scope: Scope) -> Expr {
        deep(|| {
            let head = if let Some(id) = self.earlier_lemma(theorem) {
                self.global_lemma(id, scope)
            } else if self.sharing.local_lemmas.contains(&theorem) {
                self.local_lemma(theorem, self.builder.scope(scope).world)
            } else if self.sharing.shared.contains(&theorem) {
                return self.shared(theorem, scope);
            } else {
                return self.step(theorem, scope);
            };
            self.instance(head, self.closure(theorem), scope)
        })
    }

    pub fn global_lemma(&mut self, id: LemmaId, scope: Scope) -> Expr {
        let head = self.builder.exprs.global(Global::Lemma(id));
        let arguments = self.builder.parameter_arguments(self.builder.project.lemma(id).parameters, scope);
        self.builder.exprs.apply(head, &arguments)
    }

    /// A lemma applied to what its variables and hypotheses stand for here.
    pub fn instance(&mut self, head: Expr, closure: &Closure, scope: Scope) -> Expr {
        let mut arguments = self.builder.type_arguments(closure, scope);
        arguments.extend(closure.variables.iter().map(|&variable| self.builder.term(variable, scope)));
        arguments.extend(closure.hypotheses.iter().map(|&hypothesis| self.hypothesis(hypothesis, scope)));
        self.builder.exprs.apply(head, &arguments)
    }

    fn hypothesis(&self, hypothesis: Term, scope: Scope) -> Expr {
        self.builder
            .lookup(Binding::Hypothesis(hypothesis), scope)
            .expect("a sequent's hypotheses are in scope")
    }

    fn local_lemma(&mut self, theorem: Thm, world: Scope) -> Expr {
        if let Some(&known) = self.builder.proofs.get(&(theorem, world)) {
            return known;
        }
        let [statement, proof] = [Quantifier::Pi, Quantifier::Lambda].map(|quantifier| {
            let mut locals = Vec::new();
            let scope = self.builder.generalise(self.closure(theorem), world, &mut locals);
            let body = if quantifier == Quantifier::Pi {
                self.statement(theorem, scope)
            } else {
                self.ascribed(theorem, scope, Self::step)
            };
            self.builder.exprs.bind(quantifier, &locals, body)
        });
        self.builder.exprs.set_statement(proof, statement);
        self.builder.proofs.insert((theorem, world), proof);
        proof
    }

    fn shared(&mut self, theorem: Thm, mut scope: Scope) -> Expr {
        let closure = self.closure(theorem);
        while let Frame::Bind(binding, _) = self.builder.scope(scope).frame
            && !closure.binds(binding)
        {
            scope = self.builder.scope(scope).parent;
        }
        if let Some(&known) = self.builder.proofs.get(&(theorem, scope)) {
            return known;
        }
        let statement = self.statement(theorem, scope);
        let proof = self.step(theorem, scope);
        self.builder.exprs.set_statement(proof, statement);
        self.builder.proofs.insert((theorem, scope), proof);
        proof
    }

    /// For a step that only changes what names stand for: its premise, and the scope of that premise.
    pub fn pass_through(&mut self, theorem: Thm, scope: Scope) -> Option<(Thm, Scope)> {
        let kernel = self.builder.kernel;
        match kernel.step(theorem) {
            Step::Subst(id, premise) => {
                let (closure, images) = (self.closure(premise), self.builder.project.plan.images(theorem));
                let constraints =
                    self.builder.project.plan.constraints.get(&theorem).map_or(&[][..], Vec::as_slice);
                let mut values = self.builder.instances_for(closure, constraints, scope);
                for &name in &closure.type_variables {
                    let image = match kernel.substitution(id).types.iter().find(|pair| pair.0 == name) {
                        Some(&(_, ty)) => self.builder.type_with_inhabitant(ty, scope),
                        None => self.builder.type_variable(name, scope),
                    };
                    values.types.push((name, image));
                }
                for (&variable, &image) in closure.variables.iter().zip(images) {
                    values.variables.push((variable, self.builder.term(image, scope)));
                }
                for (&hypothesis, &image) in closure.hypotheses.iter().zip(&images[closure.variables.len()..])
                {
                    values.hypotheses.push((hypothesis, self.hypothesis(image, scope)));
                }
                Some((premise, self.builder.enter_with_witnesses(scope, values)))
            }
            Step::ProveHyp(lemma, premise) => {
                let statement = self.statement(lemma, scope);
                let proof = self.proof(lemma, scope);
                self.builder.exprs.set_statement(proof, statement);
                let frame = Frame::Bind(Binding::Hypothesis(kernel.conclusion(lemma)), proof);
                Some((premise, self.builder.enter(scope, frame)))
            }
            _ => None,
        }
    }

    /// The body of a function. Coq copies the type of the body once for each `let` around it, so a large statement
    /// is named before the terms that only its proof needs.
    pub fn ascribed(&mut self, theorem: Thm, scope: Scope, prove: fn(&mut Self, Thm, Scope) -> Expr) -> Expr {
        let (project, kernel) = (self.builder.project, self.builder.kernel);
        let size =
            || -> usize { kernel.sequent_terms(theorem).iter().map(|&term| kernel.tree_size(term)).sum() };
        if !project.language.profile().checking.copies_types_under_lets
            || project.style != ProofStyle::Direct
            || size() < LARGE_SEQUENT
        {
            return prove(self, theorem, scope);
        }
        let (statement, start) = (self.statement(theorem, scope), self.builder.exprs.all().len());
        let proof = prove(self, theorem, scope);
        if self.builder.exprs.all().len() - start < LARGE_PROOF {
            return proof;
        }
        self.builder.exprs.ascribe(statement, proof)
    }

    /// The proof of the premise at `position`, as a function of what the step binds in it.
    fn abstraction(&mut self, theorem: Thm, position: usize, mut scope: Scope) -> Expr {
        let (kernel, mut locals) = (self.builder.kernel, Vec::new());
        let (plan, premise) = (&self.builder.project.plan, kernel.step(theorem).premises()[position]);
        let bindings = plan.bindings(kernel, theorem, position);
        for &binding in &bindings {
            let ty = match binding {
                Binding::Variable(variable) => self.builder.ty(kernel.type_of(variable), scope),
                Binding::Hypothesis(hypothesis) => self.builder.term(hypothesis, scope),
            };
            let value = self.builder.new_local(ty, &mut locals);
            scope = self.builder.enter(scope, Frame::Bind(binding, value));
        }
        if let Some(&Binding::Variable(variable)) = bindings.first()
            && plan.witnessing.contains(&theorem)
        {
            scope = self.builder.witness(variable, self.closure(premise), scope);
        }
        let body = match locals.is_empty() {
            true => self.proof(premise, scope),
            false => self.ascribed(premise, scope, Self::proof),
        };
        self.builder.exprs.bind(Quantifier::Lambda, &locals, body)
    }

    pub fn sides(&mut self, theorem: Thm, scope: Scope) -> [Expr; 3] {
        self.builder.sides(self.builder.kernel.conclusion(theorem), scope)
    }

    /// The proof of the step itself, whether or not it has a name.
    pub fn step(&mut self, theorem: Thm, scope: Scope) -> Expr {
        if let Some((premise, inner)) = self.pass_through(theorem, scope) {
            return self.proof(premise, inner);
        }
        if self.builder.project.style != ProofStyle::Plain
            && let Some(proof) = self.by_rewriting(theorem, scope)
        {
            return proof;
        }
        let kernel = self.builder.kernel;
        rule(&mut InScope { proof: self, scope }, kernel, theorem)
            .unwrap_or_else(|| self.leaf(theorem, scope))
    }

    /// An axiom, a fact, a hypothesis or the theorem of a definition.
    fn leaf(&mut self, theorem: Thm, mut scope: Scope) -> Expr {
        let (project, kernel) = (self.builder.project, self.builder.kernel);
        let mut closure = project.boundary_closure(theorem);
        let head = match (project.plan.boundary_of.get(&theorem), kernel.step(theorem)) {
            (Some(&id), step) => {
                if let Step::RepAbs(_, _, inhabited) = step {
                    let frame = Frame::Bind(
                        Binding::Hypothesis(kernel.conclusion(inhabited)),
                        self.proof(inhabited, scope),
                    );
                    scope = self.builder.enter(scope, frame);
                }
                self.global_lemma(id, scope)
            }
            (None, Step::Definition(constant)) => {
                let connective = kernel.as_connective(constant).expect("other definitions are boundaries");
                self.builder.exprs.logic(Logic::Definition(connective), &[])
            }
            (None, _) => match project.leaves.kinds[&theorem] {
                Leaf::Truth => self.builder.exprs.logic(Logic::Truth, &[]),
                Leaf::Choice => self.builder.exprs.logic(Logic::ChoiceAxiom, &[]),
                Leaf::Infinity => self.builder.exprs.logic(Logic::InfinityAxiom, &[]),
                Leaf::Connective(connective) => return self.assumed_definition(connective, theorem, scope),
                Leaf::Hypothesis(index) => {
                    let stated = project.hypothesis_closure(index);
                    (closure.type_variables, closure.constraints) =
                        (stated.type_variables.clone(), stated.constraints.clone());
                    self.builder.parameter(Parameter::Hypothesis(index), scope)[0]
                }
                Leaf::Fact(_) | Leaf::Borrowed(_) => unreachable!("these are boundaries"),
            },
        };
        self.instance(head, &closure, scope)
    }

    fn assumed_definition(&mut self, connective: Connective, theorem: Thm, scope: Scope) -> Expr {
        let kernel = self.builder.kernel;
        let defined = kernel.dest_eq(kernel.conclusion(theorem)).map(|(left, _)| kernel.view(left));
        let arguments = match (connective, defined) {
            (Connective::Forall | Connective::Exists, Some(TermView::Const(_, ty))) => {
                self.builder.inhabited_type(self.builder.range(ty), scope).to_vec()
            }
            _ => Vec::new(),
        };
        self.builder.exprs.logic(Logic::Definition(connective), &arguments)
    }
}
