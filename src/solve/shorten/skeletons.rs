//! A comparison with a variable for each term that arithmetic does not look into. Problems with the same skeletons share
//! their lemmas.

use rustc_hash::FxHashMap;

use crate::kernel::{Kernel, Term, deep};
use crate::logic::numerals::numeral;
use crate::solve::builder::{Outcome, ProofBuilder};

/// Atoms are walked as trees.
pub(super) const LARGEST_ATOM: usize = 4_000;
const HIGHEST_POWER: u8 = 8;

const OPERATIONS: [(&str, usize); 8] = [
    ("real_add", 2),
    ("real_sub", 2),
    ("real_mul", 2),
    ("real_neg", 1),
    ("real_of_num", 1),
    ("+", 2),
    ("*", 2),
    ("SUC", 1),
];
const COMPARISONS: [&str; 9] = ["=", "real_le", "real_lt", "real_ge", "real_gt", "<=", "<", ">=", ">"];

#[derive(Default)]
pub(super) struct Skeletons {
    known: FxHashMap<Term, Term>,
    /// Each variable, and the term that it stands for.
    pub unknowns: Vec<(Term, Term)>,
    /// For each atom, what holds of its unknowns.
    pub facts: FxHashMap<Term, Vec<crate::kernel::Thm>>,
}

/// Whether it is a numeral as HOL Light's parser makes them, with no leading zero.
pub(super) fn natural(kernel: &Kernel, term: Term) -> Option<dashu_int::UBig> {
    let (value, constants) = numeral(kernel, term)?;
    let is_tagged = kernel.text(kernel.constant(constants[0]).name) == "NUMERAL";
    (is_tagged && constants.len() == dashu_int::ops::BitTest::bit_len(&value) + 2).then_some(value)
}

/// Whether the term is made of numerals alone, by sums, products and quotients, and is surely not zero.
fn is_nonzero_constant(builder: &ProofBuilder, term: Term) -> bool {
    match builder.call(term).as_ref().map(|(name, arguments)| (*name, &arguments[..])) {
        Some(("real_of_num", &[n])) => natural(builder, n).is_some_and(|it| !it.is_zero()),
        Some(("real_neg" | "real_inv", &[x])) => is_nonzero_constant(builder, x),
        Some(("real_mul" | "real_div", &[x, y])) => {
            is_nonzero_constant(builder, x) && is_nonzero_constant(builder, y)
        }
        Some(("real_pow", &[x, n])) => is_nonzero_constant(builder, x) && is_small_power(builder, n),
        _ => false,
    }
}

fn is_small_power(kernel: &Kernel, exponent: Term) -> bool {
    natural(kernel, exponent).is_some_and(|it| it <= HIGHEST_POWER.into())
}

impl Skeletons {
    /// `None` unless the atom compares numbers.
    pub fn of_atom(&mut self, builder: &mut ProofBuilder, atom: Term) -> Outcome<Option<Term>> {
        let is_comparison = builder.call(atom).is_some_and(|(name, sides)| {
            COMPARISONS.contains(&name)
                && sides.len() == 2
                && builder.lemmas.section_of(builder, builder.type_of(sides[0])).is_some()
        });
        if !is_comparison || builder.tree_size(atom) > LARGEST_ATOM {
            return Ok(None);
        } else if let Some(&known) = self.known.get(&atom) {
            return Ok(Some(known));
        }
        let skeleton = self.with_arguments(builder, atom, |_| true)?;
        self.known.insert(atom, skeleton);
        Ok(Some(skeleton))
    }

    /// The term with skeletons for the arguments that `is_open`, and variables for the others.
    fn with_arguments(
        &mut self,
        builder: &mut ProofBuilder,
        term: Term,
        is_open: impl Fn(usize) -> bool,
    ) -> Outcome<Term> {
        let (mut whole, arguments) = builder.spine(term);
        for (place, argument) in arguments.into_iter().enumerate() {
            let argument = if is_open(place) {
                deep(|| self.of_term(builder, argument))?
            } else {
                self.variable(builder, argument)
            };
            whole = builder.app(whole, argument)?;
        }
        Ok(whole)
    }

    fn of_term(&mut self, builder: &mut ProofBuilder, term: Term) -> Outcome<Term> {
        let Some((name, arguments)) = builder.call(term) else { return Ok(self.variable(builder, term)) };
        match (name, &arguments[..]) {
            _ if natural(builder, term).is_some() => Ok(term),
            _ if OPERATIONS.contains(&(name, arguments.len())) => {
                self.with_arguments(builder, term, |_| true)
            }
            ("DECIMAL", &[above, below])
                if natural(builder, above).and(natural(builder, below)).is_some_and(|it| !it.is_zero()) =>
            {
                Ok(term)
            }
            ("real_pow" | "EXP", &[_, exponent]) if is_small_power(builder, exponent) => {
                self.with_arguments(builder, term, |_| true)
            }
            ("real_div", &[_, divisor]) | ("real_inv", &[divisor]) => {
                let (is_constant, last) = (is_nonzero_constant(builder, divisor), arguments.len() - 1);
                self.with_arguments(builder, term, |place| is_constant || place < last)
            }
            _ => Ok(self.variable(builder, term)),
        }
    }

    fn variable(&mut self, kernel: &mut Kernel, term: Term) -> Term {
        *self.known.entry(term).or_insert_with(|| {
            let variable = numbered(kernel, self.unknowns.len(), term);
            self.unknowns.push((variable, term));
            variable
        })
    }

    /// The term that a variable of a skeleton stands for.
    pub fn meaning(&self, variable: Term) -> Term {
        self.unknowns.iter().find(|it| it.0 == variable).map_or(variable, |it| it.1)
    }
}

/// The variable with this number that can stand for the term.
pub(super) fn numbered(kernel: &mut Kernel, number: usize, term: Term) -> Term {
    kernel.variable_for(&format!("%x{number}"), term)
}
