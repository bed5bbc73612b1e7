//! A refutation as Coq's checker takes it. The checker reads the clauses of the problem off its statement, so that
//! those need no proofs of their own.

use rustc_hash::FxHashMap;

use super::options::{ProofStyle, Route};
use crate::kernel::{Connective, Kernel, Term, Thm, deep};
use crate::logic::derivation::{Literal, Refutation};

pub(crate) enum Claim {
    Both(Box<Claim>, Box<Claim>),
    /// A disjunction, and the premise that says the same.
    Clause(Vec<Literal>, Option<usize>),
}

pub(crate) struct Certificate {
    pub module: usize,
    pub theorem: Thm,
    /// Those of the refutation, and then the others that the claim mentions.
    pub atoms: Vec<Term>,
    /// A hypothesis of the refutation, as clauses.
    pub claim: Option<(Term, Claim)>,
    /// The premises that the claim does not have.
    pub proved: Vec<usize>,
}

/// From these sizes on, in literals that its steps visit, a term takes Coq longer than the checker does.
pub(crate) fn is_for_checker(
    kernel: &Kernel,
    refutation: &Refutation,
    route: Route,
    style: ProofStyle,
) -> bool {
    let size = || -> usize {
        refutation.hints.items().iter().map(|hint| refutation.clauses[hint.clause as usize].len()).sum()
    };
    let least = if style == ProofStyle::Direct { 300_000 } else { 3_000 };
    refutation.result().is_empty()
        && kernel.is_connective(Connective::False, refutation.goal)
        && (route == Route::Checker || route == Route::Auto && size() >= least)
}

/// A hypothesis that is much larger as a tree than this is left to proofs, which keep its sharing.
const MOST_LITERALS: usize = 1 << 23;

struct Reader<'a> {
    kernel: &'a Kernel,
    atoms: Vec<Term>,
    numbers: FxHashMap<Term, Literal>,
    /// The premises that no clause has matched yet, by their sorted literals.
    unmatched: FxHashMap<Vec<Literal>, usize>,
    room: usize,
}

fn as_set(literals: &[Literal]) -> Vec<Literal> {
    let mut set = literals.to_vec();
    set.sort_unstable();
    set.dedup();
    set
}

impl Reader<'_> {
    fn literal(&mut self, formula: Term) -> Literal {
        let (sign, atom) =
            self.kernel.operand(Connective::Not, formula).map_or((1, formula), |atom| (-1, atom));
        let number = self.numbers.entry(atom).or_insert_with(|| {
            self.atoms.push(atom);
            self.atoms.len() as Literal
        });
        sign * *number
    }

    fn claim(&mut self, mut formula: Term) -> Option<Claim> {
        if let Some((p, q)) = self.kernel.operands(Connective::And, formula) {
            return deep(|| Some(Claim::Both(self.claim(p)?.into(), self.claim(q)?.into())));
        }
        let mut literals = Vec::new();
        while let Some((first, rest)) = self.kernel.operands(Connective::Or, formula) {
            literals.push(self.literal(first));
            formula = rest;
        }
        literals.push(self.literal(formula));
        self.room = self.room.checked_sub(literals.len())?;
        let premise = self.unmatched.remove(&as_set(&literals));
        Some(Claim::Clause(literals, premise))
    }
}

impl Certificate {
    pub(crate) fn new(kernel: &Kernel, module: usize, theorem: Thm, refutation: &Refutation) -> Certificate {
        let (atoms, count) =
            (Vec::from_iter(refutation.atoms.iter().map(|atom| atom[0])), refutation.premises.len());
        let premises = FxHashMap::from_iter(refutation.clauses.iter().take(count).map(as_set).zip(0..));
        let (numbers, unmatched) = (atoms.iter().copied().zip(1..).collect(), premises.clone());
        let mut reader = Reader { kernel, atoms: atoms.clone(), numbers, unmatched, room: MOST_LITERALS };
        let hypothesis = kernel.hypotheses(theorem).iter().copied().max_by_key(|&it| kernel.tree_size(it));
        let claim = hypothesis.and_then(|hypothesis| Some((hypothesis, reader.claim(hypothesis)?)));
        let is_claimed = |id: usize| {
            let set = as_set(&refutation.clauses[id]);
            premises[&set] == id && !reader.unmatched.contains_key(&set)
        };
        match claim {
            Some(_) => Certificate {
                module,
                theorem,
                proved: (0..count).filter(|&id| !is_claimed(id)).collect(),
                atoms: reader.atoms,
                claim,
            },
            None => Certificate { module, theorem, atoms, claim, proved: (0..count).collect() },
        }
    }
}
