//! Finds the calls of decision procedures in a proof, by the steps that each leaves at its top.
//!
//! A procedure refutes the negated goal, and its facts come in by modus ponens or by a cut. Above that there may be
//! rewriting, as in `SET_TAC`, whose rules then count as part of the problem.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::rule_of;
use crate::kernel::{Connective, Kernel, Step, Term, Thm, Type};
use crate::logic::basis::Basis;
use crate::logic::theory::Theorem;

/// Where a lighter implication is applied, it is the argument that holds the proof.
const LEAST_CORE: u8 = 100;

/// A step that a prover might derive from its facts alone.
pub(super) struct Region {
    pub root: Thm,
    pub basis: Basis,
    pub facts: Vec<Thm>,
    /// Equivalences that say what atoms mean.
    pub rules: Vec<Thm>,
    /// Hypotheses that the procedure used beside the facts.
    pub assumed: Vec<Term>,
    /// The steps below the root that would pose the same problem.
    same: Vec<Thm>,
}

#[derive(Clone, Copy)]
struct Note {
    basis: Basis,
    /// Whether it is an equation that rewrites with nothing but logic and equivalences.
    rewrites_formulas: bool,
    uses: u8,
    /// Its size as a tree, down to the stated theorems.
    weight: u8,
    is_passed_over: bool,
}

pub(super) struct Graph {
    /// For each step of the input.
    notes: Vec<Note>,
    /// Whether the step is sure to be written, whatever becomes of the later ones.
    is_kept: Vec<bool>,
    stated: FxHashSet<Thm>,
}

fn is_congruence(step: Step) -> bool {
    matches!(
        step,
        Step::Refl(_) | Step::Beta(_) | Step::Sym(_) | Step::Trans(..) | Step::AppThm(..) | Step::AbsThm(..)
    )
}

/// Whether it may be a theorem of the library that has lost its name, as the laws of the reals have in XML.
fn may_be_law(kernel: &Kernel, theorem: Thm) -> bool {
    let step = kernel.step(theorem);
    kernel.hypotheses(theorem).is_empty()
        && !is_congruence(step)
        && !matches!(step, Step::Subst(..) | Step::Spec(..))
}

impl Graph {
    pub fn new(kernel: &Kernel, roots: &[Thm], stated: &[Theorem], marks: &FxHashMap<Thm, Basis>) -> Graph {
        let stated = FxHashSet::from_iter(stated.iter().map(|it| it.thm));
        let (mut notes, mut uses) =
            (Vec::<Note>::with_capacity(kernel.theorem_count()), vec![0_u8; kernel.theorem_count()]);
        let roots = FxHashSet::from_iter(roots);
        for theorem in kernel.theorems().rev() {
            if uses[theorem.index()] > 0 || roots.contains(&theorem) || stated.contains(&theorem) {
                for premise in rule_of(kernel, theorem).premises() {
                    uses[premise.index()] = uses[premise.index()].saturating_add(1);
                }
            }
        }
        for theorem in kernel.theorems() {
            let (step, is_stated) = (rule_of(kernel, theorem), stated.contains(&theorem));
            let (premises, uses) = (step.premises(), uses[theorem.index()]);
            let basis = match step {
                Step::Axiom if let Some(&mark) = marks.get(&theorem) => mark,
                Step::Axiom | Step::Definition(_) | Step::AbsRep(_) | Step::RepAbs(..) => {
                    Basis::of_statement(kernel, theorem)
                }
                _ if is_stated => Basis::of_statement(kernel, theorem),
                _ => match premises.iter().map(|it| notes[it.index()].basis).max().unwrap_or(Basis::Logic) {
                    Basis::Other if may_be_law(kernel, theorem) => Basis::of_statement(kernel, theorem),
                    inherited => inherited,
                },
            };
            let rewrites_formulas = basis == Basis::Logic
                || match is_congruence(step) && !is_stated {
                    true => premises.iter().all(|it| notes[it.index()].rewrites_formulas),
                    false => kernel
                        .dest_eq(kernel.conclusion(theorem))
                        .is_some_and(|it| kernel.type_of(it.0) == Type::BOOL),
                };
            let weight = premises.iter().fold(1, |sum: u8, it| sum.saturating_add(notes[it.index()].weight));

            notes.push(Note {
                basis,
                rewrites_formulas,
                uses,
                weight: if is_stated { 0 } else { weight },
                is_passed_over: false,
            });
        }
        Graph { notes, is_kept: Vec::new(), stated }
    }

    pub fn basis(&self, step: Thm) -> Basis {
        self.notes.get(step.index()).map_or(Basis::Other, |note| note.basis)
    }

    fn is_kept(&self, step: Thm) -> bool {
        self.is_kept.get(step.index()) == Some(&true)
    }

    /// Tells whether the step was not kept before.
    pub fn keep(&mut self, step: Thm) -> bool {
        let is_new = !self.is_kept(step);
        self.keep_all(step.index()..step.index() + 1);
        is_new
    }

    pub fn keep_all(&mut self, steps: Range<usize>) {
        self.is_kept.resize(self.is_kept.len().max(steps.end), false);
        self.is_kept[steps].fill(true);
    }

    /// Keeps the problems of these regions from being tried again further down.
    pub fn pass_over(&mut self, regions: &[Region]) {
        regions
            .iter()
            .flat_map(|it| &it.same)
            .for_each(|step| self.notes[step.index()].is_passed_over = true);
    }

    fn is_private(&self, step: Thm) -> bool {
        self.notes[step.index()].uses == 1 && !self.is_kept(step) && !self.stated.contains(&step)
    }

    /// The refutation of the negated conclusion, if the step ends one.
    fn refutation(&self, kernel: &Kernel, theorem: Thm) -> Option<Thm> {
        let (lemma, premise) = match rule_of(kernel, theorem) {
            Step::NotIntro(premise) if let Step::Disch(_, falsity) = rule_of(kernel, premise) => {
                return Some(falsity);
            }
            Step::Mp(..) if kernel.is_connective(Connective::False, kernel.conclusion(theorem)) => {
                return Some(theorem);
            }
            Step::Mp(lemma, premise) | Step::EqMp(lemma, premise) => (lemma, premise),
            _ => return None,
        };
        let Step::Disch(denial, falsity) = rule_of(kernel, premise) else { return None };
        let is_it = kernel.operand(Connective::Not, denial) == Some(kernel.conclusion(theorem))
            && kernel.is_connective(Connective::False, kernel.conclusion(falsity))
            && self.basis(lemma) == Basis::Logic;
        is_it.then_some(falsity)
    }

    /// What is left of a refutation without the steps that bring in its facts, which are added to the `chain`.
    fn core(&self, kernel: &Kernel, mut step: Thm, chain: &mut Vec<Thm>) -> Thm {
        loop {
            let rest = match rule_of(kernel, step) {
                Step::Mp(rest, _) if self.notes[rest.index()].weight >= LEAST_CORE => rest,
                Step::ProveHyp(_, rest) => rest,
                _ => return step,
            };
            chain.push(std::mem::replace(&mut step, rest));
        }
    }

    /// The ways to see the step as the top of a region, the likeliest first.
    pub fn regions(&self, kernel: &Kernel, root: Thm, is_inside: bool) -> Vec<Region> {
        let mut regions = Vec::new();
        if self.notes.get(root.index()).is_none_or(|note| note.is_passed_over) {
            return regions;
        }
        let (mut step, mut chain, mut arithmetic) = (root, Vec::new(), None);
        loop {
            let is_closed = kernel.hypotheses(step).is_empty() && !is_congruence(rule_of(kernel, step));
            if is_closed
                && !is_inside
                && self.basis(step) == Basis::Arithmetic
                && !matches!(rule_of(kernel, step), Step::Subst(..))
            {
                arithmetic.get_or_insert(chain.len());
            }
            if let Some(falsity) = self.refutation(kernel, step) {
                let core = self.core(kernel, falsity, &mut chain);
                // Any proof may end in a contradiction. A procedure's is a theorem, applied to the facts.
                let is_call = matches!(rule_of(kernel, step), Step::Mp(..) | Step::EqMp(..))
                    && falsity != step
                    || kernel.hypotheses(core).is_empty();
                let basis = self.basis(core);
                regions.extend(
                    (is_call && basis != Basis::Other)
                        .then(|| self.region(kernel, (root, step), basis, &chain)),
                );
                regions.iter_mut().for_each(|it: &mut Region| it.assumed = kernel.hypotheses(core).to_vec());
                break;
            }
            let next = match rule_of(kernel, step) {
                Step::Mp(rest, _) | Step::ProveHyp(_, rest) => rest,
                Step::EqMp(equation, rest) if self.notes[equation.index()].rewrites_formulas => rest,
                _ => break,
            };
            if !self.is_private(next) {
                break;
            }
            chain.push(std::mem::replace(&mut step, next));
        }
        if let Some(length) = arithmetic.filter(|_| regions.iter().all(|it| it.basis != Basis::Arithmetic)) {
            regions.push(self.region(kernel, (root, root), Basis::Arithmetic, &chain[..length]));
        }
        regions
    }

    fn region(&self, kernel: &Kernel, (root, last): (Thm, Thm), basis: Basis, chain: &[Thm]) -> Region {
        let mut region = Region {
            root,
            basis,
            facts: Vec::new(),
            rules: Vec::new(),
            assumed: Vec::new(),
            same: Vec::new(),
        };
        let holds_at_root = |fact: &Thm| {
            kernel.hypotheses(*fact).iter().all(|it| kernel.hypotheses(root).binary_search(it).is_ok())
        };
        let mut seen = FxHashSet::default();
        for &link in chain {
            region.same.extend(region.rules.is_empty().then_some(link));
            match rule_of(kernel, link) {
                Step::Mp(_, fact) | Step::ProveHyp(fact, _) => {
                    region.facts.extend(Some(fact).filter(holds_at_root))
                }
                Step::EqMp(equation, _) => {
                    let mut pending = vec![equation];
                    while let Some(part) = pending.pop() {
                        match rule_of(kernel, part) {
                            _ if self.basis(part) <= basis || !seen.insert(part) => {}
                            step if is_congruence(step) && !self.stated.contains(&part) => {
                                pending.extend(step.premises())
                            }
                            _ => region.rules.extend(Some(part).filter(holds_at_root)),
                        }
                    }
                }
                _ => {}
            }
        }
        region.same.extend(region.rules.is_empty().then_some(last));
        region
    }

    /// The atoms of the region's refutation. `MESON` proves each literal under the assumption that it is false.
    pub fn atoms(&self, kernel: &Kernel, region: &Region) -> Vec<Term> {
        let mut seen = FxHashSet::from_iter(region.facts.iter().chain(&region.rules).copied());
        let (mut pending, mut atoms) = (vec![region.root], IndexSet::<Term>::new());
        while let Some(theorem) = pending.pop() {
            let step = rule_of(kernel, theorem);
            if let Step::Disch(assumed, premise) = step {
                let proved = kernel.conclusion(premise);
                let atom =
                    |(atom, denial)| (kernel.operand(Connective::Not, denial) == Some(atom)).then_some(atom);
                atoms.extend([(proved, assumed), (assumed, proved)].into_iter().find_map(atom));
            }
            let is_inside = |it: &Thm| {
                let is_lemma =
                    self.is_kept(*it) && kernel.hypotheses(*it).is_empty() || self.stated.contains(it);
                !is_lemma && !is_congruence(kernel.step(*it))
            };
            pending.extend(step.premises().into_iter().filter(is_inside).filter(|&it| seen.insert(it)));
        }
        atoms.into_iter().collect()
    }

    /// The steps that `top` would add to what is written, beyond the facts and the rules of the region.
    pub fn cost(&self, kernel: &Kernel, top: Thm, region: &Region) -> usize {
        let mut seen = FxHashSet::from_iter(region.facts.iter().chain(&region.rules).copied());
        let (mut pending, mut cost) = (Vec::from_iter(rule_of(kernel, top).premises()), 1);
        while let Some(theorem) = pending.pop() {
            if !self.is_kept(theorem) && seen.insert(theorem) && !self.stated.contains(&theorem) {
                let step = rule_of(kernel, theorem);
                cost += usize::from(!matches!(
                    step,
                    Step::Refl(_) | Step::Beta(_) | Step::Assume(_) | Step::NotElim(_) | Step::NotIntro(_)
                ));
                pending.extend(step.premises());
            }
        }
        cost
    }
}
