//! Derives the kernel's other steps from its primitive rules, with sharing: a sequent that has been proved is
//! not proved again.

mod axioms;
mod connectives;
mod conversions;

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

pub(crate) use connectives::Lemma;

use super::{Derived, Proved};
use crate::kernel::{Conversion, Kernel, Name, Rules, Step, Substitution, Term, Thm, Type};

/// The axioms that a proof rests on, a bit for each. Those past the last bit all have that one.
pub(crate) type Axioms = u32;
const MANY: Axioms = 1 << (Axioms::BITS - 1);

pub(crate) struct Expander<'a> {
    pub kernel: Rules<'a>,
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

impl<'a> Expander<'a> {
    pub fn new(kernel: &'a mut Kernel) -> Self {
        let (proved, axioms, lemmas, normalised, unfolded) = Default::default();
        Expander {
            kernel: kernel.rules(Conversion::Alpha),
            proved,
            axioms,
            axioms_met: 0,
            lemmas,
            normalised,
            unfolded,
        }
    }

    pub fn axioms_of(&self, theorems: impl IntoIterator<Item = Thm>) -> Axioms {
        theorems.into_iter().fold(0, |all, theorem| all | self.axioms.get(theorem.index()).unwrap_or(&0))
    }

    /// A proof of the same sequent that rests on none but these axioms.
    pub fn known(&self, theorem: Thm, allowed: Axioms) -> Option<Thm> {
        let wanted = sequent(&self.kernel, theorem);
        let fits = |&(other, axioms): &(Thm, Axioms)| {
            axioms & !(allowed & !MANY) == 0 && sequent(&self.kernel, other) == wanted
        };
        self.proved.find(FxBuildHasher.hash_one(wanted), fits).map(|entry| entry.0)
    }

    fn remember(&mut self, theorem: Thm, axioms: Axioms) -> Thm {
        if self.axioms.len() <= theorem.index() {
            self.axioms.resize(theorem.index() + 1, 0);
        }
        self.axioms[theorem.index()] = axioms;
        if axioms & MANY == 0 {
            let hash = |entry: &(Thm, Axioms)| FxBuildHasher.hash_one(sequent(&self.kernel, entry.0));
            self.proved.insert_unique(hash(&(theorem, axioms)), (theorem, axioms), hash);
        }
        theorem
    }

    /// The first proof of a theorem whose last step is primitive, and whose premises were kept.
    pub fn keep(&mut self, theorem: Thm) -> Thm {
        self.keep_with(theorem, self.kernel.step(theorem).premises())
    }

    /// As [`Expander::keep`], for a theorem that an article makes from these premises.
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

    pub fn conclusion(&self, theorem: Thm) -> Term {
        self.kernel.conclusion(theorem)
    }

    pub fn refl(&mut self, term: Term) -> Proved {
        self.infer(|kernel| kernel.refl(term))
    }

    pub fn assume(&mut self, proposition: Term) -> Proved {
        self.infer(|kernel| kernel.assume(proposition))
    }

    pub fn beta(&mut self, redex: Term) -> Proved {
        self.infer(|kernel| kernel.beta(redex))
    }

    pub fn app_thm(&mut self, functions: Thm, arguments: Thm) -> Proved {
        self.infer(|kernel| kernel.app_thm(functions, arguments))
    }

    pub fn abs_thm(&mut self, variable: Term, equation: Thm) -> Proved {
        self.infer(|kernel| kernel.abs_thm(variable, equation))
    }

    pub fn deduct_antisym(&mut self, left: Thm, right: Thm) -> Proved {
        self.infer(|kernel| kernel.deduct_antisym(left, right))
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
        self.infer(|kernel| kernel.subst(Substitution { types: &types, terms: &terms }, theorem))
    }
}

impl<'a> Derived<'a> for Expander<'a> {
    fn kernel(&mut self) -> &mut Rules<'a> {
        &mut self.kernel
    }

    fn made(&mut self, theorem: Thm) -> Thm {
        self.keep(theorem)
    }
}

fn first_pairs<K: Copy + Ord, V: Copy>(pairs: &[(K, V)]) -> Vec<(K, V)> {
    let mut pairs = pairs.to_vec();
    pairs.sort_by_key(|pair| pair.0);
    pairs.dedup_by_key(|pair| pair.0);
    pairs
}
