//! The atoms of HOL's own refutation. A search that keeps to them has few choices.
//!
//! That refutation is of a normal form, which has variables of its own in place of witnesses and of λs.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Search, Value};
use crate::kernel::{Kernel, Term, TermView, Type};
use crate::solve::shorten::matrix::{Kind, NodeId};

/// Atoms are compared as trees.
const LARGEST: usize = 500;
/// How often in a row a variable may stand for what an equation says it is.
const MOST_SUBSTITUTIONS: u8 = 2;

#[derive(Clone, Copy)]
enum Form {
    /// A λ, or a variable that the procedure made up and left open.
    Anything,
    Leaf(Term),
    App(usize, usize),
}

#[derive(Clone, Copy)]
struct Clue {
    form: Form,
    ty: Type,
    /// Whether it applies a variable that the problem lacks.
    is_witness: bool,
}

#[derive(Default)]
pub(in crate::solve::shorten) struct Clues {
    parts: Vec<Clue>,
    part_of: FxHashMap<Term, usize>,
    atoms: Vec<usize>,
    /// The free variables of the problem.
    known: FxHashSet<Term>,
}

impl Clues {
    /// `problem` has the goal and the facts.
    pub fn new(kernel: &Kernel, atoms: &[Term], problem: &[Term]) -> Clues {
        let mut clues = Clues::default();
        if atoms.iter().all(|&it| kernel.tree_size(it) <= LARGEST) {
            clues.known.extend(kernel.free_variables(problem));
            clues.atoms = atoms.iter().map(|&it| clues.add(kernel, it)).collect();
        }
        clues
    }

    pub fn is_empty(&self) -> bool {
        self.atoms.is_empty()
    }

    fn add(&mut self, kernel: &Kernel, term: Term) -> usize {
        if let Some(&known) = self.part_of.get(&term) {
            return known;
        }
        let is_identity = |term: Term| match kernel.view(term) {
            TermView::Const(constant, _) => kernel.text(kernel.constant(constant).name) == "I",
            _ => false,
        };
        let (form, is_witness) = match kernel.view(term) {
            // That is how a function is applied that is an argument elsewhere.
            TermView::App(function, argument) if is_identity(function) => return self.add(kernel, argument),
            TermView::App(function, argument) => {
                let (function, argument) = (self.add(kernel, function), self.add(kernel, argument));
                (Form::App(function, argument), self.parts[function].is_witness)
            }
            TermView::Var(name, ty) if !self.known.contains(&term) => {
                let is_open = kernel.text(name).starts_with(['_', '%']) && kernel.dest_fun_type(ty).is_none();
                (if is_open { Form::Anything } else { Form::Leaf(term) }, true)
            }
            TermView::Lam(..) => (Form::Anything, true),
            _ => (Form::Leaf(term), false),
        };
        self.parts.push(Clue { form, ty: kernel.type_of(term), is_witness });
        self.part_of.insert(term, self.parts.len() - 1);
        self.parts.len() - 1
    }
}

impl Search<'_> {
    /// Whether the atom may yet become one of the clues.
    pub(super) fn is_plausible(&self, atom: Value) -> bool {
        let Some(clues) = self.clues else { return true };
        // HOL substitutes an equation for a variable away before it starts.
        let sides = self.matrix.equations.get(&atom.0);
        sides.is_some_and(|sides| sides.iter().any(|&side| self.matrix.node(side).is_free_variable))
            || clues.atoms.iter().any(|&clue| self.fits(clues, atom, clue, MOST_SUBSTITUTIONS))
    }

    fn fits(&self, clues: &Clues, value: Value, place: usize, substitutions: u8) -> bool {
        let ((id, copy), clue) = (self.resolve(value), clues.parts[place]);
        let node = self.matrix.node(id);
        let fits = |id: NodeId, place: usize| self.fits(clues, (id, copy), place, substitutions);
        node.ty == clue.ty
            && match (node.kind, clue.form) {
                (Kind::Variable(_) | Kind::Lambda(_), _) | (_, Form::Anything) => true,
                (Kind::App(f, x), Form::App(g, y)) => fits(f, g) && fits(x, y),
                (Kind::App(..), Form::Leaf(_)) => self.head((id, copy)).is_none(),
                (_, Form::Leaf(leaf)) if leaf == node.term => true,
                _ if node.is_free_variable && clue.is_witness && !clues.known.contains(&node.term) => true,
                _ => {
                    let mut values =
                        self.equated.get(&id).filter(|_| substitutions > 0).into_iter().flatten();
                    values.any(|&it| self.fits(clues, (it, 0), place, substitutions - 1))
                }
            }
    }
}
