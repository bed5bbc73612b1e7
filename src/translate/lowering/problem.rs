//! The proof of a problem as one term.
//!
//! Such a proof has up to millions of steps over thousands of variables, so a lemma for each shared step would spend
//! its time on repeating them. So it is written step for step, with a `let` for whatever
//! is shared. Between propositions it uses `↔` throughout, and so needs no axiom of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::{Place, existential, rule, sides};
use crate::kernel::{Kernel, Name, Step, Term, Thm, Type, deep};
use crate::logic::derivation::{Derivations, OpenLemma, Shape};
use crate::translate::planning::Certificate;
use crate::translate::planning::discharged;
use crate::translate::terms::{Expr, Exprs, LetHints, Local, Logic, Quantifier};

/// What HOL's terms and the library's lemmas are in the target.
pub(crate) trait Vocabulary<'v> {
    fn exprs(&mut self) -> &mut Exprs;

    fn ty(&mut self, ty: Type) -> Expr;

    /// An equation between propositions becomes `↔`.
    fn term(&mut self, term: Term) -> Expr;

    /// The lemma at these types, still to be applied to the values of its variables.
    fn lemma(&mut self, lemma: &OpenLemma, types: &[(Name, Type)]) -> Expr;

    /// Has these stand for their variables, until [`Self::unbind`].
    fn bind(&mut self, values: Vec<(Term, Expr)>);

    fn unbind(&mut self);

    /// The target's own proof of a fact that the kernel was merely told.
    fn given(&mut self, _fact: Thm) -> Option<Expr> {
        None
    }

    /// What the target's checker concludes from the refutation, if it is given to one.
    fn checked(&mut self, _refutation: Thm) -> Option<(Expr, &'v Certificate)> {
        None
    }
}

/// `λ variables. proof`, with a note for [`Exprs::let_hints`] on where its `let`s go.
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
    let (binders, proofs, let_hints, innermost_variable) = Default::default();
    let mut lowering =
        Lowering { vocabulary, kernel, derivations, shared, binders, proofs, let_hints, innermost_variable };
    let statement = lowering.statement(theorem);
    let proof = lowering.proof(theorem);
    let (let_hints, exprs) = (lowering.let_hints, vocabulary.exprs());
    let body = exprs.ascribe(statement, proof);
    let root = exprs.bind(Quantifier::Lambda, variables, body);
    exprs.let_hints = Some((root, let_hints));
    root
}

pub(super) struct Lowering<'a, 'v> {
    pub vocabulary: &'a mut dyn Vocabulary<'v>,
    pub kernel: &'a Kernel,
    derivations: &'a Derivations,
    shared: FxHashSet<Thm>,
    /// The binders of each hypothesis, the innermost last.
    binders: FxHashMap<Term, Vec<Local>>,
    /// By theorem, the innermost binder of its hypotheses, and whether an equation is stated with `=`.
    proofs: FxHashMap<(Thm, Option<Local>, bool), Expr>,
    pub let_hints: LetHints,
    /// That of the quantifier rule that is being lowered, if any.
    innermost_variable: Option<Local>,
}

impl Lowering<'_, '_> {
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

    /// The innermost binder of the theorem's hypotheses, apart from those that are about to be bound.
    pub fn home(&self, theorem: Thm, bound: &[Term]) -> Option<Local> {
        self.kernel
            .hypotheses(theorem)
            .iter()
            .filter(|it| !bound.contains(it))
            .map(|&it| self.binder(it))
            .chain(self.innermost_variable)
            .max()
    }

    pub fn new_local(&mut self, hypothesis: Term) -> (Local, Expr) {
        let statement = self.term(hypothesis);
        self.exprs().new_local(statement)
    }

    pub fn function(&mut self, locals: &[Local], body: Expr, home: Option<Local>) -> Expr {
        let function = self.exprs().bind(Quantifier::Lambda, locals, body);
        if !locals.is_empty() {
            self.let_hints.homes.insert(function, home);
        }
        function
    }

    /// The proof as a function of these hypotheses.
    pub fn assuming(&mut self, hypotheses: &[Term], theorem: Thm) -> Expr {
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

    fn sides(&mut self, theorem: Thm) -> [Expr; 3] {
        sides(self, self.kernel, theorem)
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
            step => matches!(
                step,
                Step::Refl(_)
                    | Step::Beta(_)
                    | Step::Trans(..)
                    | Step::AppThm(..)
                    | Step::AbsThm(..)
                    | Step::DeductAntisym(..)
            ),
        }
    }

    pub fn proof(&mut self, theorem: Thm) -> Expr {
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
            true => {
                let sides = self.sides(theorem);
                self.exprs().logic(Logic::Eq, &sides)
            }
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

    /// The rule at the two sides of the equivalence, applied to the proofs.
    fn equivalence(&mut self, logic: Logic, whole: Thm, proofs: [Expr; 2]) -> Expr {
        let [_, p, q] = self.sides(whole);
        self.exprs().logic(logic, &[p, q, proofs[0], proofs[1]])
    }

    fn instance(
        &mut self,
        lemma: &OpenLemma,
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
            Step::ProveHyp(lemma, premise)
                if kernel.hypotheses(premise).contains(&kernel.conclusion(lemma)) =>
            {
                let (function, argument) =
                    (self.assuming(&[kernel.conclusion(lemma)], premise), self.proof(lemma));
                self.exprs().apply(function, &[argument])
            }
            Step::ProveHyp(_, premise) => self.proof(premise),
            Step::ImpAntisym(forward, backward) => {
                let proofs = [self.proof(forward), self.proof(backward)];
                self.equivalence(Logic::IffIntro, theorem, proofs)
            }
            Step::EqMp(equivalence, premise) if !self.is_congruence(equivalence) => {
                let (logic, whole, proof) = match kernel.step(equivalence) {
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
            _ => rule(self, kernel, theorem).expect("a prover defines nothing, and instantiates only lemmas"),
        }
    }

    /// What `body` gives, as a function of the variable. It is free in no hypothesis that is bound further out.
    fn generalising(&mut self, variable: Term, body: impl FnOnce(&mut Self, Expr) -> Expr) -> Expr {
        let ty = self.vocabulary.ty(self.kernel.type_of(variable));
        let (local, value) = self.exprs().new_local(ty);
        let outer = (self.innermost_variable.replace(local), std::mem::take(&mut self.proofs));
        self.vocabulary.bind(vec![(variable, value)]);
        let body = body(self, value);
        self.vocabulary.unbind();
        (self.innermost_variable, self.proofs) = outer;
        self.exprs().bind(Quantifier::Lambda, &[local], body)
    }

    /// The second premise of `Choose`, as a function of the proof that the predicate holds of `value`.
    fn chosen(&mut self, theorem: Thm, [some, premise]: [Thm; 2], value: Expr) -> Expr {
        let kernel = self.kernel;
        let discharged =
            kernel.hypotheses(premise).iter().find(|it| !kernel.hypotheses(theorem).contains(it));
        if let Some(&hypothesis) = discharged {
            return self.assuming(&[hypothesis], premise);
        }
        let [_, predicate] = existential(self, kernel, some);
        let holds = self.exprs().apply(predicate, &[value]);
        let ((idle, _), body) = (self.exprs().new_local(holds), self.proof(premise));
        self.exprs().bind(Quantifier::Lambda, &[idle], body)
    }
}

impl Place for Lowering<'_, '_> {
    fn exprs(&mut self) -> &mut Exprs {
        self.vocabulary.exprs()
    }

    fn ty(&mut self, ty: Type) -> Expr {
        self.vocabulary.ty(ty)
    }

    fn term(&mut self, term: Term) -> Expr {
        self.vocabulary.term(term)
    }

    fn hypothesis(&mut self, hypothesis: Term) -> Expr {
        let local = self.binder(hypothesis);
        self.exprs().variable(local)
    }

    fn premise(&mut self, theorem: Thm, position: usize) -> Expr {
        let (kernel, step) = (self.kernel, self.kernel.step(theorem));
        let premise = step.premises()[position];
        match (step, position) {
            (Step::Sym(_) | Step::Trans(..) | Step::AppThm(..), _) | (Step::EqMp(..), 0) => {
                self.equation(premise)
            }
            (Step::AbsThm(variable, _), _) => self.generalising(variable, |this, _| this.equation(premise)),
            (Step::Gen(variable, _), _) => self.generalising(variable, |this, _| this.proof(premise)),
            (Step::Choose(variable, some, _), 1) => {
                self.generalising(variable, |this, value| this.chosen(theorem, [some, premise], value))
            }
            _ => match discharged(kernel, step, position) {
                Some(hypothesis) => self.assuming(&[hypothesis], premise),
                None => self.proof(premise),
            },
        }
    }
}
