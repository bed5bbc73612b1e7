//! What the provers tell later stages about the shape of their proofs.
//!
//! The kernel has checked every step. These notes only let a writer treat a million steps as the one refutation that
//! they are.

use std::ops::{Index, Range};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Kernel, Term, Thm};

/// The number of an atom, from 1, or its negative for the atom's negation.
pub(crate) type Literal = i32;

/// Where a literal's atom stands in a table of atoms.
pub(crate) fn atom_index(literal: Literal) -> usize {
    literal.unsigned_abs() as usize - 1
}

/// Where a literal stands in a table with two places for each atom.
pub(crate) fn literal_index(literal: Literal) -> usize {
    2 * atom_index(literal) + usize::from(literal < 0)
}

/// Many short lists in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Lists<T> {
    items: Vec<T>,
    ends: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Lists { items: Vec::new(), ends: Vec::new() }
    }
}

impl<T> Lists<T> {
    /// Gives the index of the new list.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) -> usize {
        self.items.extend(list);
        self.ends.push(self.items.len());
        self.ends.len() - 1
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|index| &self[index])
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, index: usize) -> &[T] {
        &self.items[if index == 0 { 0 } else { self.ends[index - 1] }..self.ends[index]]
    }
}

/// One step of unit propagation: every literal of the clause is false, but for the pivot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hint {
    pub clause: u32,
    /// 0 in the last step, whose clause is false altogether.
    pub pivot: Literal,
}

/// Clauses that follow from others by unit propagation. A clause is the sequent that derives the goal from the denials
/// of its literals.
pub(crate) struct Refutation {
    /// `F`, but for intuitionistic proofs.
    pub goal: Term,
    /// Each atom, and its negation: `¬a`, or `a ⇒ goal` if the goal is not `F`.
    pub atoms: Vec<[Term; 2]>,
    /// The theorems of the first clauses.
    pub premises: Vec<Thm>,
    /// The last is the result.
    pub clauses: Lists<Literal>,
    pub hints: Lists<Hint>,
}

impl Refutation {
    /// What holds if the literal is false.
    pub fn denial(&self, literal: Literal) -> Term {
        self.atoms[atom_index(literal)][usize::from(literal > 0)]
    }

    pub fn result(&self) -> &[Literal] {
        &self.clauses[self.clauses.len() - 1]
    }
}

/// `∃ variables. body`, from the body at the witnesses.
pub(crate) struct Existence {
    pub variables: Vec<Term>,
    pub witnesses: Vec<Term>,
    pub body: Term,
    pub instance: Thm,
}

/// A lemma of the provers' library, with its quantifiers taken off.
#[derive(Clone)]
pub(crate) struct OpenLemma {
    pub name: String,
    pub closed: Thm,
    pub variables: Vec<Term>,
}

pub(crate) enum Shape {
    Refutation(Refutation),
    Existence(Existence),
    Lemma(OpenLemma),
}

#[derive(Default)]
pub(crate) struct Derivations {
    /// The theorems of problems.
    pub theorems: FxHashSet<Thm>,
    pub shapes: FxHashMap<Thm, Shape>,
    /// The indices of the constants that came with the library. Only those that a theorem needs are declared.
    pub library_constants: Vec<Range<usize>>,
}

impl Derivations {
    /// The steps of a problem's proof, premises first, with each shape as one step.
    pub fn steps(&self, kernel: &Kernel, theorem: Thm) -> Vec<Thm> {
        let (mut pending, mut seen) = (vec![theorem], FxHashSet::default());
        while let Some(step) = pending.pop() {
            match self.shapes.get(&step) {
                _ if !seen.insert(step) => {}
                Some(Shape::Refutation(refutation)) => pending.extend(&refutation.premises),
                Some(Shape::Existence(existence)) => pending.push(existence.instance),
                Some(Shape::Lemma(_)) => {}
                None => pending.extend(kernel.step(step).premises()),
            }
        }
        let mut steps = Vec::from_iter(seen);
        steps.sort_unstable();
        steps
    }
}
