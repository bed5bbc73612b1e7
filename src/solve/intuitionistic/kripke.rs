//! Kripke models. Evaluating a formula in one takes only the order of its worlds and their variables on trust.

use rustc_hash::FxHashMap;
use serde_json::json;

use super::clauses::{Clauses, Side};
use crate::kernel::{Term, deep};
use crate::logic::derivation::Literal;
use crate::solve::boolean::Form;
use crate::solve::builder::ProofBuilder;
use crate::solve::verdict::Model;

/// A set of small numbers: of atoms, or of worlds.
#[derive(Clone, Default)]
pub(crate) struct Set(Vec<u64>);

impl FromIterator<bool> for Set {
    fn from_iter<I: IntoIterator<Item = bool>>(members: I) -> Self {
        let word = |bits: &[bool]| bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit));
        Set(Vec::from_iter(members).chunks(64).map(word).collect())
    }
}

impl Set {
    pub fn has(&self, member: usize) -> bool {
        self.0.get(member / 64).is_some_and(|word| word >> (member % 64) & 1 == 1)
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        (0..64 * self.0.len()).filter(|&member| self.has(member))
    }

    pub fn is_within(&self, other: &Set) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| own & !other == 0)
    }
}

/// Its root is world 0.
pub(crate) struct Kripke {
    /// For each world, those at or above it.
    pub above: Vec<Set>,
    /// The formulas without a connective: whether each may be used, and whether it may have to be proved.
    pub atoms: Vec<(Term, [bool; 2])>,
    forcing: FxHashMap<Term, Set>,
}

impl Kripke {
    /// One world is below another if it has fewer atoms, so what holds in it goes on holding.
    pub(super) fn new(builder: &ProofBuilder, clauses: &Clauses, worlds: &[Set]) -> Kripke {
        let above =
            worlds.iter().map(|world| worlds.iter().map(|other| world.is_within(other)).collect()).collect();
        let mut model = Kripke { above, atoms: Vec::new(), forcing: FxHashMap::default() };
        for index in 0..clauses.skeleton.atom_count() {
            let atom = clauses.skeleton.atom(index as Literal + 1);
            if let Form::Atom = builder.form(atom) {
                model
                    .atoms
                    .push((atom, [Side::Used, Side::Proved].map(|side| clauses.met.contains(&(atom, side)))));
                model.forcing.insert(atom, worlds.iter().map(|world| world.has(index)).collect());
            }
        }
        model
    }

    fn each(&self, holds: impl Fn(usize) -> bool) -> Set {
        (0..self.above.len()).map(holds).collect()
    }

    /// The worlds from which on it always holds.
    fn always(&self, holds: impl Fn(usize) -> bool) -> Set {
        let holds = self.each(holds);
        self.each(|world| self.above[world].is_within(&holds))
    }

    /// The worlds that force the formula.
    pub fn forcing(&mut self, builder: &ProofBuilder, formula: Term) -> Set {
        if let Some(known) = self.forcing.get(&formula) {
            return known.clone();
        }
        let form = builder.form(formula);
        let [p, q] = match form {
            Form::And(p, q) | Form::Or(p, q) | Form::Implies(p, q) | Form::Iff(p, q) => {
                [p, q].map(|part| deep(|| self.forcing(builder, part)))
            }
            Form::Not(p) => [deep(|| self.forcing(builder, p)), Set::default()],
            _ => Default::default(),
        };
        let worlds = match form {
            Form::And(..) => self.each(|world| p.has(world) && q.has(world)),
            Form::Or(..) => self.each(|world| p.has(world) || q.has(world)),
            Form::Implies(..) | Form::Not(_) => self.always(|world| !p.has(world) || q.has(world)),
            Form::Iff(..) => self.always(|world| p.has(world) == q.has(world)),
            _ => self.each(|_| formula == builder.truth),
        };
        self.forcing.insert(formula, worlds.clone());
        worlds
    }

    /// The worlds just above this one.
    pub fn successors(&self, world: usize) -> Vec<usize> {
        let higher = Vec::from_iter(self.above[world].members().filter(|&other| other != world));
        higher
            .iter()
            .copied()
            .filter(|&other| {
                !higher.iter().any(|&between| between != other && self.above[between].has(other))
            })
            .collect()
    }

    pub fn show(&mut self, builder: &ProofBuilder, variables: &[(String, Term)]) -> Model {
        let mut text =
            "% A Kripke model whose world w0 forces the axioms and not the conjecture.\n".to_owned();
        let (forcing, mut worlds) =
            (Vec::from_iter(variables.iter().map(|it| self.forcing(builder, it.1))), Vec::new());
        for world in 0..self.above.len() {
            let names = Vec::from_iter(
                variables.iter().zip(&forcing).filter(|it| it.1.has(world)).map(|it| &*it.0.0),
            );
            let successors = self.successors(world);
            let later = Vec::from_iter(successors.iter().map(|other| format!("w{other}")));
            let later =
                if later.is_empty() { String::new() } else { format!(", and is below {}", later.join(", ")) };
            text += &format!("% w{world} forces {{{}}}{later}\n", names.join(", "));
            worlds.push(json!({ "forces": names, "successors": successors }));
        }
        Model { text, json: json!({ "worlds": worlds }) }
    }
}
