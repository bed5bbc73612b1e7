//! The proof of a problem as one term.
//!
//! Such a proof has up to millions of steps over thousands of variables, so a lemma for each shared step would spend
//! its time on repeating them. It has no quantifier either. So it is written step for step, with a `let` for whatever
//! is shared. Between propositions it uses `↔` throughout, and so needs no axiom of its own.

mod existence;
mod in_project;
mod refutation;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Certificate, Expr, Exprs, Local, Logic, Quantifier};
use crate::kernel::{Connective, Kernel, Name, Step, Term, Thm, Type, deep};
use crate::logic::derivation::{Derivations, LibraryLemma, Shape};

/// What HOL's terms and the library's lemmas are in the target.
pub(crate) trait Vocabulary<'v> {
    fn exprs(&mut self) -> &mut Exprs;

    fn ty(&mut self, ty: Type) -> Expr;

    /// An equation between propositions becomes `↔`.
    fn term(&mut self, term: Term) -> Expr;

    /// The lemma at these types, still to be applied to the values of its variables.
    fn lemma(&mut self, lemma: &LibraryLemma, types: &[(Name, Type)]) -> Expr;

    /// The term with these in place of its variables.
    fn term_at(&mut self, term: Term, values: Vec<(Term, Expr)>) -> Expr;

    /// The target's own proof of a fact that the kernel was merely told.
    fn given(&mut self, _fact: Thm) -> Option<Expr> {
        None
    }

    /// What the target's checker concludes from the refutation, if it is given to one.
    fn checked(&mut self, _refutation: Thm) -> Option<(Expr, &'v Certificate)> {
        None
    }
}

/// `λ variables. proof`, with a note for [`Exprs::straight`] on where its `let`s go.
pub(crate) fn lower(
    vocabulary: &mut dyn Vocabulary<'_>,
    (kernel, derivations): (&Kernel, &Derivations),
    theorem: Thm,
    variables: &[Local],
) -> Expr {
    let (mut used, mut shared) = (FxHashSet::default(), FxHashSet::default());
    for step in
        derivations.steps(kernel, theorem).into_iter().filter(|step| !derivations.shapes.contains_key(step))
    {
        shared.extend(kernel.step(step).premises().into_iter().filter(|&premise| !used.insert(premise)));
    }
    let (binders, proofs, straight) = Default::default();
    let mut lowering = Lowering { vocabulary, kernel, derivations, shared, binders, proofs, straight };
    let statement = lowering.statement(theorem);
    let proof = lowering.proof(theorem);
    let (straight, exprs) = (lowering.straight, vocabulary.exprs());
    let body = exprs.logic(Logic::Ascribe, &[statement, proof]);
    let root = exprs.bind(Quantifier::Lambda, variables, body);
    exprs.straight = Some((root, straight));
    root
}

/// What a printer needs to know in order to place the `let`s of such a proof in linear time.
#[derive(Default)]
pub(crate) struct Straight {
    /// For each function in the proof, the innermost local that it may mention.
    pub homes: FxHashMap<Expr, Option<Local>>,
    /// What gets a `let` even if it is used once.
    pub named: FxHashSet<Expr>,
}

struct Lowering<'a, 'v> {
    vocabulary: &'a mut dyn Vocabulary<'v>,
    kernel: &'a Kernel,
    derivations: &'a Derivations,
    shared: FxHashSet<Thm>,
    /// The binders of each hypothesis, the innermost last.
    binders: FxHashMap<Term, Vec<Local>>,
    /// By theorem, the innermost binder of its hypotheses, and whether an equation is stated with `=`.
    proofs: FxHashMap<(Thm, Option<Local>, bool), Expr>,
    straight: Straight,
}

impl Lowering<'_, '_> {
    fn exprs(&mut self) -> &mut Exprs {
        self.vocabulary.exprs()
    }

    fn term(&mut self, term: Term) -> Expr {
        self.vocabulary.term(term)
    }

    fn statement(&mut self, theorem: Thm) -> Expr {
        self.term(self.kernel.conclusion(theorem))
    }

    fn binder(&self, hypothesis: Term) -> Local {
        *self
            .binders
            .get(&hypothesis)
            .and_then(|locals| locals.last())
            .expect("a sequent's hypotheses are in scope")
    }

    fn hypothesis(&mut self, hypothesis: Term) -> Expr {
        let local = self.binder(hypothesis);
        self.exprs().variable(local)
    }

    /// The innermost binder of the theorem's hypotheses, apart from those that are about to be bound.
    fn home(&self, theorem: Thm, bound: &[Term]) -> Option<Local> {
        self.kernel
            .hypotheses(theorem)
            .iter()
            .filter(|it| !bound.contains(it))
            .map(|&it| self.binder(it))
            .max()
    }

    fn new_local(&mut self, hypothesis: Term) -> (Local, Expr) {
        let statement = self.term(hypothesis);
        self.exprs().new_local(statement)
    }

    fn function(&mut self, locals: &[Local], body: Expr, home: Option<Local>) -> Expr {
        let function = self.exprs().bind(Quantifier::Lambda, locals, body);
        if !locals.is_empty() {
            self.straight.homes.insert(function, home);
        }
        function
    }

    /// The proof as a function of these hypotheses.
    fn assuming(&mut self, hypotheses: &[Term], theorem: Thm) -> Expr {
        let (home, mut locals) = (self.home(theorem, hypotheses), Vec::new());
        for &hypothesis in hypotheses {
            let (local, _) = self.new_local(hypothesis);
            self.binders.entry(hypothesis).or_default().push(local);
            locals.push(local);
        }
        let body = self.proof(theorem);
        hypotheses.iter().for_each(|hypothesis| _ = self.binders.get_mut(hypothesis).and_then(Vec::pop));
        self.function(&locals, body, home)
    }

    /// The type and the sides of an equation.
    fn sides(&mut self, theorem: Thm) -> [Expr; 3] {
        let (left, right) =
            self.kernel.dest_eq(self.kernel.conclusion(theorem)).expect("the kernel checked its shape");
        [self.vocabulary.ty(self.kernel.type_of(left)), self.term(left), self.term(right)]
    }

    fn is_equivalence(&self, theorem: Thm) -> bool {
        self.kernel
            .dest_eq(self.kernel.conclusion(theorem))
            .is_some_and(|(left, _)| self.kernel.type_of(left) == Type::BOOL)
    }

    /// Whether its last step proves `=` even between propositions.
    fn is_congruence(&self, theorem: Thm) -> bool {
        match self.kernel.step(theorem) {
            Step::Sym(premise) => deep(|| self.is_congruence(premise)),
            step => matches!(step, Step::Refl(_) | Step::Trans(..) | Step::AppThm(..)),
        }
    }

    fn proof(&mut self, theorem: Thm) -> Expr {
        self.remembered(theorem, false)
    }

    fn equation(&mut self, theorem: Thm) -> Expr {
        self.remembered(theorem, self.is_equivalence(theorem))
    }

    fn remembered(&mut self, theorem: Thm, as_equation: bool) -> Expr {
        let key = self.shared.contains(&theorem).then(|| (theorem, self.home(theorem, &[]), as_equation));
        if let Some(known) = key.and_then(|key| self.proofs.get(&key)) {
            return *known;
        }
        let statement = key.map(|_| match as_equation {
            true => self.rule(Logic::Eq, |this| this.sides(theorem).into()),
            false => self.statement(theorem),
        });
        let is_converted = self.is_equivalence(theorem) && as_equation != self.is_congruence(theorem);
        let proof =
            deep(|| if is_converted { self.converted(theorem, as_equation) } else { self.step(theorem) });
        if let Some((key, statement)) = key.zip(statement) {
            self.exprs().set_statement(proof, statement);
            self.proofs.insert(key, proof);
        }
        proof
    }

    /// Between `p ↔ q` and `p = q`. Only the way to the latter takes an axiom.
    fn converted(&mut self, theorem: Thm, as_equation: bool) -> Expr {
        let ([_, p, q], other) = (self.sides(theorem), self.remembered(theorem, !as_equation));
        let (rule, [forward, backward]) = match as_equation {
            true => {
                (Logic::Antisym, [(Logic::IffForward, [p, q, other]), (Logic::IffBackward, [p, q, other])])
            }
            false => (Logic::IffIntro, [(Logic::EqMp, [p, q, other]), (Logic::EqMpBack, [q, p, other])]),
        };
        let [forward, backward] =
            [forward, backward].map(|(rule, arguments)| self.exprs().logic(rule, &arguments));
        self.exprs().logic(rule, &[p, q, forward, backward])
    }

    fn rule(&mut self, logic: Logic, arguments: impl FnOnce(&mut Self) -> Vec<Expr>) -> Expr {
        let arguments = arguments(self);
        self.exprs().logic(logic, &arguments)
    }

    fn operands(&self, connective: Connective, theorem: Thm) -> [Term; 2] {
        self.kernel
            .operands(connective, self.kernel.conclusion(theorem))
            .expect("the kernel checked its shape")
            .into()
    }

    /// The rule at the operands of the connective in `whole`, applied to the premises.
    fn connective(&mut self, logic: Logic, connective: Connective, whole: Thm, premises: &[Thm]) -> Expr {
        let mut arguments = Vec::from(self.operands(connective, whole).map(|operand| self.term(operand)));
        arguments.extend(premises.iter().map(|&premise| self.proof(premise)));
        self.exprs().logic(logic, &arguments)
    }

    /// The rule at the two sides of the equivalence, applied to the proofs.
    fn equivalence(&mut self, logic: Logic, whole: Thm, proofs: [Expr; 2]) -> Expr {
        let [_, p, q] = self.sides(whole);
        self.exprs().logic(logic, &[p, q, proofs[0], proofs[1]])
    }

    fn instance(
        &mut self,
        lemma: &LibraryLemma,
        types: &[(Name, Type)],
        values: impl Iterator<Item = Term>,
    ) -> Expr {
        let head = self.vocabulary.lemma(lemma, types);
        let values = Vec::from_iter(values.map(|value| self.term(value)));
        self.exprs().apply(head, &values)
    }

    fn step(&mut self, theorem: Thm) -> Expr {
        let (kernel, derivations) = (self.kernel, self.derivations);
        match derivations.shapes.get(&theorem) {
            Some(Shape::Refutation(refutation)) => return self.refutation(theorem, refutation),
            Some(Shape::Existence(existence)) => return self.existence(existence),
            Some(Shape::Lemma(lemma)) => return self.instance(lemma, &[], lemma.variables.iter().copied()),
            None => {}
        }
        match kernel.step(theorem) {
            Step::Subst(id, lemma) if let Some(Shape::Lemma(lemma)) = derivations.shapes.get(&lemma) => {
                let substitution = kernel.substitution(id);
                self.instance(lemma, substitution.types, substitution.terms.iter().map(|pair| pair.1))
            }
            Step::Axiom if let Some(proof) = self.vocabulary.given(theorem) => proof,
            Step::Assume(hypothesis) => self.hypothesis(hypothesis),
            Step::Disch(hypothesis, premise) => self.assuming(&[hypothesis], premise),
            Step::NotIntro(premise) | Step::NotElim(premise) => self.proof(premise),
            Step::Mp(implication, premise) => {
                let (function, argument) = (self.proof(implication), self.proof(premise));
                self.exprs().apply(function, &[argument])
            }
            Step::ProveHyp(lemma, premise)
                if kernel.hypotheses(premise).contains(&kernel.conclusion(lemma)) =>
            {
                let (function, argument) =
                    (self.assuming(&[kernel.conclusion(lemma)], premise), self.proof(lemma));
                self.exprs().apply(function, &[argument])
            }
            Step::ProveHyp(_, premise) => self.proof(premise),
            Step::Truth => self.exprs().logic(Logic::Truth, &[]),
            Step::Contr(_, premise) => {
                self.rule(Logic::Contr, |this| vec![this.statement(theorem), this.proof(premise)])
            }
            Step::Conj(p, q) => self.connective(Logic::Conj, Connective::And, theorem, &[p, q]),
            Step::Conjunct1(both) => self.connective(Logic::Conjunct1, Connective::And, both, &[both]),
            Step::Conjunct2(both) => self.connective(Logic::Conjunct2, Connective::And, both, &[both]),
            Step::Disj1(premise, _) => self.connective(Logic::Disj1, Connective::Or, theorem, &[premise]),
            Step::Disj2(_, premise) => self.connective(Logic::Disj2, Connective::Or, theorem, &[premise]),
            Step::DisjCases(either, left, right) => self.rule(Logic::DisjCases, |this| {
                let [p, q] = this.operands(Connective::Or, either);
                let types = [this.term(p), this.term(q), this.statement(theorem)];
                [types, [this.proof(either), this.assuming(&[p], left), this.assuming(&[q], right)]].concat()
            }),
            Step::ImpAntisym(forward, backward) => {
                let proofs = [self.proof(forward), self.proof(backward)];
                self.equivalence(Logic::IffIntro, theorem, proofs)
            }
            Step::EqMp(equivalence, premise) => {
                let (logic, whole, proof) = match kernel.step(equivalence) {
                    _ if self.is_congruence(equivalence) => {
                        (Logic::EqMp, equivalence, self.equation(equivalence))
                    }
                    Step::Sym(converse) => (Logic::IffBackward, converse, self.proof(converse)),
                    _ => (Logic::IffForward, equivalence, self.proof(equivalence)),
                };
                let proofs = [proof, self.proof(premise)];
                self.equivalence(logic, whole, proofs)
            }
            Step::Sym(premise) if self.is_equivalence(premise) && !self.is_congruence(premise) => {
                let ([_, p, q], proof) = (self.sides(premise), self.proof(premise));
                let proofs = [Logic::IffBackward, Logic::IffForward]
                    .map(|way| self.exprs().logic(way, &[p, q, proof]));
                self.equivalence(Logic::IffIntro, theorem, proofs)
            }
            Step::Sym(premise) => {
                self.rule(Logic::Sym, |this| [&this.sides(premise)[..], &[this.equation(premise)]].concat())
            }
            Step::Refl(_) => self.rule(Logic::Refl, |this| this.sides(theorem)[..2].into()),
            Step::Trans(first, second) => self.rule(Logic::Trans, |this| {
                let ([ty, a, b], [.., c]) = (this.sides(first), this.sides(second));
                vec![ty, a, b, c, this.equation(first), this.equation(second)]
            }),
            Step::AppThm(functions, arguments) => self.rule(Logic::AppThm, |this| {
                let ([_, f, g], [from, x, y]) = (this.sides(functions), this.sides(arguments));
                vec![
                    from,
                    this.sides(theorem)[0],
                    f,
                    g,
                    x,
                    y,
                    this.equation(functions),
                    this.equation(arguments),
                ]
            }),
            _ => unreachable!("the provers take no other step"),
        }
    }
}
