//! The primitive rules, with sharing: a sequent that has been proved is not proved again.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::connectives::Lemma;
use crate::kernel::{Kernel, Name, RuleError, Step, Substitution, Term, TermView, Thm, Type};

pub(super) type Proved = Result<Thm, RuleError>;

/// The axioms that a proof rests on, a bit for each. Those past the last bit all have that one.
pub(super) type Axioms = u32;
const MANY: Axioms = 1 << (Axioms::BITS - 1);

pub(super) struct Prover<'a> {
    pub kernel: &'a mut Kernel,
    proved: HashTable<(Thm, Axioms)>,
    axioms: Vec<Axioms>,
    axioms_met: u32,
    pub lemmas: FxHashMap<Lemma, Thm>,
    /// `⊢ t = its normal form`
    pub normalised: FxHashMap<Term, Thm>,
    /// `⊢ t = t with its constants unfolded`
    pub unfolded: FxHashMap<Term, Thm>,
}

fn sequent(kernel: &Kernel, theorem: Thm) -> (Term, &[Term]) {
    (kernel.conclusion(theorem), kernel.hypotheses(theorem))
}

impl<'a> Prover<'a> {
    pub fn new(kernel: &'a mut Kernel) -> Self {
        let (proved, axioms, lemmas, normalised, unfolded) = Default::default();
        Prover { kernel, proved, axioms, axioms_met: 0, lemmas, normalised, unfolded }
    }

    pub fn axioms_of(&self, theorems: impl IntoIterator<Item = Thm>) -> Axioms {
        theorems.into_iter().fold(0, |all, theorem| all | self.axioms.get(theorem.index()).unwrap_or(&0))
    }

    /// A proof of the same sequent that rests on none but these axioms.
    pub fn known(&self, theorem: Thm, allowed: Axioms) -> Option<Thm> {
        let wanted = sequent(self.kernel, theorem);
        let fits = |&(other, axioms): &(Thm, Axioms)| {
            axioms & !(allowed & !MANY) == 0 && sequent(self.kernel, other) == wanted
        };
        self.proved.find(FxBuildHasher.hash_one(wanted), fits).map(|entry| entry.0)
    }

    fn remember(&mut self, theorem: Thm, axioms: Axioms) -> Thm {
        if self.axioms.len() <= theorem.index() {
            self.axioms.resize(theorem.index() + 1, 0);
        }
        self.axioms[theorem.index()] = axioms;
        if axioms & MANY == 0 {
            let hash = |entry: &(Thm, Axioms)| FxBuildHasher.hash_one(sequent(self.kernel, entry.0));
            self.proved.insert_unique(hash(&(theorem, axioms)), (theorem, axioms), hash);
        }
        theorem
    }

    /// The first proof of a theorem whose last step is primitive, and whose premises were kept.
    pub fn keep(&mut self, theorem: Thm) -> Thm {
        self.keep_with(theorem, self.kernel.step(theorem).premises())
    }

    /// As [`Prover::keep`], for a theorem that an article makes from these premises.
    pub fn keep_with(&mut self, theorem: Thm, premises: impl IntoIterator<Item = Thm>) -> Thm {
        let axioms = self.axioms_of(premises);
        self.known(theorem, axioms).unwrap_or_else(|| self.remember(theorem, axioms))
    }

    pub fn keep_axiom(&mut self, axiom: Thm) -> Thm {
        let known = self.known(axiom, Axioms::MAX).filter(|&known| self.kernel.step(known) == Step::Axiom);
        known.unwrap_or_else(|| {
            let bit = 1 << self.axioms_met.min(Axioms::BITS - 1);
            self.axioms_met += 1;
            self.remember(axiom, bit)
        })
    }

    fn kept(&mut self, rule: impl FnOnce(&mut Kernel) -> Proved) -> Proved {
        rule(self.kernel).map(|theorem| self.keep(theorem))
    }

    pub fn conclusion(&self, theorem: Thm) -> Term {
        self.kernel.conclusion(theorem)
    }

    /// The right side of an equation, which the caller has just proved.
    pub fn right(&self, equation: Thm) -> Term {
        let conclusion = self.conclusion(equation);
        self.kernel.dest_eq(conclusion).map_or(conclusion, |(_, right)| right)
    }

    fn is_trivial(&self, equation: Thm) -> bool {
        self.kernel.dest_eq(self.conclusion(equation)).is_some_and(|(left, right)| left == right)
    }

    pub fn variable(&mut self, name: &str, ty: Type) -> Term {
        let name = self.kernel.name(name);
        self.kernel.var(name, ty)
    }

    pub fn refl(&mut self, term: Term) -> Proved {
        self.kept(|kernel| kernel.refl(term))
    }

    pub fn assume(&mut self, proposition: Term) -> Proved {
        self.kept(|kernel| kernel.assume(proposition))
    }

    pub fn beta(&mut self, redex: Term) -> Proved {
        self.kept(|kernel| kernel.beta(redex))
    }

    pub fn sym(&mut self, equation: Thm) -> Proved {
        if self.is_trivial(equation) { Ok(equation) } else { self.kept(|kernel| kernel.sym(equation)) }
    }

    pub fn trans(&mut self, first: Thm, second: Thm) -> Proved {
        match (self.is_trivial(first), self.is_trivial(second)) {
            (true, _) => Ok(second),
            (_, true) => Ok(first),
            _ => self.kept(|kernel| kernel.trans(first, second)),
        }
    }

    pub fn app_thm(&mut self, functions: Thm, arguments: Thm) -> Proved {
        self.kept(|kernel| kernel.app_thm(functions, arguments))
    }

    pub fn abs_thm(&mut self, variable: Term, equation: Thm) -> Proved {
        self.kept(|kernel| kernel.abs_thm(variable, equation))
    }

    pub fn eq_mp(&mut self, equivalence: Thm, premise: Thm) -> Proved {
        if self.is_trivial(equivalence) {
            Ok(premise)
        } else {
            self.kept(|kernel| kernel.eq_mp(equivalence, premise))
        }
    }

    /// From `⊢ p ⇔ q` and `⊢ q`, `⊢ p`.
    pub fn eq_mp_backwards(&mut self, equivalence: Thm, premise: Thm) -> Proved {
        let reversed = self.sym(equivalence)?;
        self.eq_mp(reversed, premise)
    }

    pub fn deduct_antisym(&mut self, left: Thm, right: Thm) -> Proved {
        self.kept(|kernel| kernel.deduct_antisym(left, right))
    }

    pub fn prove_hyp(&mut self, lemma: Thm, theorem: Thm) -> Proved {
        if !self.kernel.hypotheses(theorem).contains(&self.conclusion(lemma)) {
            return Ok(theorem);
        }
        self.kept(|kernel| kernel.prove_hyp(lemma, theorem))
    }

    /// Gives the theorem a hypothesis that it does not need.
    pub fn weaken(&mut self, hypothesis: Term, theorem: Thm) -> Proved {
        if self.kernel.hypotheses(theorem).contains(&hypothesis) {
            return Ok(theorem);
        }
        let assumed = self.assume(hypothesis)?;
        self.kept(|kernel| kernel.prove_hyp(assumed, theorem))
    }

    /// Leaves out the pairs that do nothing, and those that an earlier pair hides.
    pub fn subst(&mut self, types: &[(Name, Type)], terms: &[(Term, Term)], theorem: Thm) -> Proved {
        let sequent = self.kernel.sequent_terms(theorem);
        let free = sequent.iter().fold(0, |free, &term| free | self.kernel.free_filter(term));
        let (mut types, mut terms) = (first_pairs(types), first_pairs(terms));
        types.retain(|&(name, ty)| self.kernel.type_var(name) != ty);
        terms.retain(|&(variable, value)| variable != value && self.kernel.free_filter(variable) & free != 0);
        if types.is_empty() && terms.is_empty() {
            return Ok(theorem);
        }
        self.kept(|kernel| kernel.subst(Substitution { types: &types, terms: &terms }, theorem))
    }
}

fn first_pairs<K: Copy + Ord, V: Copy>(pairs: &[(K, V)]) -> Vec<(K, V)> {
    let mut pairs = pairs.to_vec();
    pairs.sort_by_key(|pair| pair.0);
    pairs.dedup_by_key(|pair| pair.0);
    pairs
}

/// A variable, named `wish` if that captures nothing, and the body of the closed λ at that variable.
pub(super) fn open(kernel: &mut Kernel, lambda: Term, wish: Option<Name>) -> Result<(Term, Term), RuleError> {
    let TermView::Lam(ty, _) = kernel.view(lambda) else { return Ok((lambda, lambda)) };
    let mut name = wish.or_else(|| kernel.binder_name(lambda)).unwrap_or_else(|| kernel.name("x"));
    for attempt in 0.. {
        let variable = kernel.var(name, ty);
        if !kernel.is_free_in(variable, lambda) {
            break;
        }
        let suffix = if attempt < 2 { "'".to_owned() } else { lambda.index().to_string() };
        name = kernel.name(&format!("{}{suffix}", kernel.text(name)));
    }
    let variable = kernel.var(name, ty);
    Ok((variable, kernel.apply(lambda, variable)?))
}
