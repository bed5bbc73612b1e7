//! Refutes comparisons of reals and naturals. Simplex finds the few that matter, and they become a lemma about variables.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::GIVEN_UP;
use super::shapes::{Signed, signed};
use super::skeletons::{Skeletons, natural, numbered};
use crate::kernel::{Substitution, Term, Thm, deep};
use crate::logic::derived::{Derived, Matcher};
use crate::solve::builder::{Outcome, ProofBuilder, Supposed};
use crate::solve::lemmas::Section::{self, Num, Real};
use crate::solve::numbers::{Linear, Numbers, Operation, Rational};
use crate::solve::smt::simplex::{Bound, LOWER, Near, Simplex};

/// How many equations a problem may take to multiply out its products.
const MOST_EXPANSIONS: usize = 3_000;

/// `0 ≤ form`, or `<`, as a literal implies it.
#[derive(Clone)]
struct Inequality {
    /// A comparison of reals, from the literal as its hypothesis.
    proof: Thm,
    form: Linear,
    is_strict: bool,
}

/// A value for each unknown of [`Numbers`] that the branch has.
pub(super) type Model = FxHashMap<usize, Near>;

pub(super) enum Verdict {
    Refuted(Thm),
    Model(Model),
}

/// What lasts from one problem to the next. All of it is about skeletons.
#[derive(Default)]
pub(super) struct Arithmetic {
    numbers: Numbers,
    prepared: FxHashSet<Term>,
    expansions: usize,
    inequalities: FxHashMap<Signed, Rc<[Inequality]>>,
    /// `⊢ l₁ ⇒ … ⇒ F`, by the literals.
    lemmas: FxHashMap<Vec<Signed>, Thm>,
}

/// The instance of a lemma `left = right` for this left side.
fn rewrite(builder: &mut ProofBuilder, name: &'static str, term: Term) -> Outcome<Thm> {
    let lemma = builder.open_lemma(Real, name)?;
    let (left, _) = builder.dest_eq(builder.conclusion(lemma)).ok_or(GIVEN_UP)?;
    let found = Matcher::run(builder, left, term).ok_or(GIVEN_UP)?;
    Ok(builder.subst(found.borrow(), lemma)?)
}

impl Arithmetic {
    /// What holds of the terms in the atom that are not polynomials.
    pub fn facts_about(
        &mut self,
        builder: &mut ProofBuilder,
        skeletons: &mut Skeletons,
        atom: Term,
    ) -> Outcome<Vec<Thm>> {
        if let Some(known) = skeletons.facts.get(&atom) {
            return Ok(known.clone());
        }
        let mut facts = Vec::new();
        let skeleton = skeletons.of_atom(builder, atom)?;
        for unknown in builder.free_variables(skeleton.as_slice()).into_iter().map(|it| skeletons.meaning(it))
        {
            if builder.lemmas.section_of(builder, builder.type_of(unknown)) == Some(Num) {
                facts.push(builder.by(Num, "nonnegative", &[unknown], &[])?);
            }
            let Some((name, arguments)) = builder.call(unknown) else { continue };
            let (section, lemma) = match (name, &arguments[..]) {
                ("real_abs", [_]) => (Real, "absolute"),
                ("real_max", [_, _]) => (Real, "maximum"),
                ("real_min", [_, _]) => (Real, "minimum"),
                ("MAX", [_, _]) => (Num, "maximum"),
                ("MIN", [_, _]) => (Num, "minimum"),
                ("-", [_, _]) => (Num, "difference"),
                ("PRE", [_]) => (Num, "predecessor"),
                ("DIV" | "MOD", [_, _]) => (Num, "division"),
                _ => continue,
            };
            facts.push(builder.by(section, lemma, &arguments, &[])?);
        }
        skeletons.facts.insert(atom, facts.clone());
        Ok(facts)
    }

    /// Tells [`Numbers`] the numerals of a real skeleton, and an equation for each part that it cannot take apart itself.
    fn prepare(&mut self, builder: &mut ProofBuilder, term: Term) -> Outcome<()> {
        if self.prepared.contains(&term) {
            return Ok(());
        }
        self.expansions = self.expansions.checked_sub(1).ok_or(GIVEN_UP)?;
        for argument in builder.spine(term).1 {
            if builder.ring(argument).is_some() {
                deep(|| self.prepare(builder, argument))?;
            }
        }
        if let Some(equation) = self.expansion(builder, term)? {
            deep(|| self.prepare(builder, builder.right_side(equation)))?;
            self.numbers.define(term, equation);
        }
        self.prepared.insert(term);
        Ok(())
    }

    fn expansion(&mut self, builder: &mut ProofBuilder, term: Term) -> Outcome<Option<Thm>> {
        let Some((name, arguments)) = builder.call(term) else { return Ok(None) };
        let lemma = match (name, &arguments[..]) {
            ("real_of_num", &[n]) => match (natural(builder, n), builder.call(n)) {
                (Some(value), _) => return self.numbers.numeral(builder, Real, &value.into()).map(|_| None),
                (_, Some(("+", _))) => "natural_sum",
                (_, Some(("*", _))) => "natural_product",
                (_, Some(("SUC", _))) => "natural_successor",
                (_, Some(("EXP", _))) => "natural_power",
                _ => return Ok(None),
            },
            ("DECIMAL", _) => "decimal",
            ("real_pow", &[base, exponent]) => match natural(builder, exponent).ok_or(GIVEN_UP)? {
                value if value.is_zero() => "power_zero",
                value => {
                    let successor = self.numbers.successor_of(builder, &(value - 1_u8))?;
                    let (before, _) = builder.dest_eq(builder.conclusion(successor)).ok_or(GIVEN_UP)?;
                    let values = [base, builder.spine(before).1[0], builder.right_side(successor)];
                    return builder.by(Real, "power_successor", &values, &[successor]).map(Some);
                }
            },
            ("real_inv", &[divisor]) if self.numbers.constant(builder, divisor).is_some() => "reciprocal",
            ("real_div", &[_, divisor]) if self.numbers.constant(builder, divisor).is_none() => "quotient",
            ("real_mul", &[left, right]) => return self.product(builder, term, left, right),
            _ => return Ok(None),
        };
        rewrite(builder, lemma, term).map(Some)
    }

    /// One step towards a sum of multiples of monomials, whose factors are in order and nest to the right.
    fn product(
        &mut self,
        builder: &mut ProofBuilder,
        term: Term,
        left: Term,
        right: Term,
    ) -> Outcome<Option<Thm>> {
        if self.numbers.constant(builder, left).or_else(|| self.numbers.constant(builder, right)).is_some() {
            return Ok(None);
        }
        if let Some(equation) = self.numbers.definition(left) {
            return builder
                .by(Real, "left_factor", &[left, builder.right_side(equation), right], &[equation])
                .map(Some);
        }
        let lemma = match builder.operation(left) {
            Operation::Sum(..) => "sum_times",
            Operation::Difference(..) => "difference_times",
            Operation::Negation(_) => "negation_times",
            Operation::Quotient(..) => "quotient_times",
            Operation::Product(..) => "product_times",
            _ if let Some(equation) = self.numbers.definition(right) => {
                return builder
                    .by(Real, "right_factor", &[left, right, builder.right_side(equation)], &[equation])
                    .map(Some);
            }
            _ => match builder.operation(right) {
                Operation::Product(first, _) if self.numbers.constant(builder, first).is_some() => "swap",
                Operation::Product(_, second) if self.numbers.constant(builder, second).is_some() => "rotate",
                Operation::Product(first, _) if first < left => "swap",
                Operation::Product(..) => return Ok(None),
                Operation::Other if left <= right => return Ok(None),
                _ => "commute",
            },
        };
        rewrite(builder, lemma, term).map(Some)
    }

    fn inequalities(
        &mut self,
        builder: &mut ProofBuilder,
        literal @ (atom, holds): Signed,
    ) -> Outcome<Rc<[Inequality]>> {
        if let Some(known) = self.inequalities.get(&literal) {
            return Ok(known.clone());
        }
        let (name, sides) = builder.call(atom).ok_or(GIVEN_UP)?;
        let (section, lemmas): (Section, &[&'static str]) = match (name, holds) {
            ("=", false) => return Ok(Rc::new([])),
            ("=", true) if builder.ring(sides[0]).is_some() => (Real, &["eq_le", "eq_ge"]),
            ("=", true) => (Num, &["eq_le", "eq_ge"]),
            ("<=", _) => (Num, if holds { &["from_le"] } else { &["not_le"] }),
            ("<", _) => (Num, if holds { &["from_lt"] } else { &["not_lt"] }),
            (">=", _) => (Num, if holds { &["from_ge"] } else { &["not_ge"] }),
            (">", _) => (Num, if holds { &["from_gt"] } else { &["not_gt"] }),
            _ => (Real, &[]),
        };
        let stated = if holds { atom } else { builder.not(atom)? };
        let assumed = builder.assume(stated)?;
        let mut proofs = lemmas
            .iter()
            .map(|name| builder.by(section, name, &sides, &[assumed]))
            .collect::<Outcome<Vec<Thm>>>()?;
        proofs.extend(lemmas.is_empty().then_some(assumed));
        let mut found = Vec::new();
        self.expansions = MOST_EXPANSIONS;
        for proof in proofs {
            let (atom, holds) = signed(builder, builder.conclusion(proof), true);
            let comparison = builder.comparison(atom).ok_or(GIVEN_UP)?;
            [comparison.smaller, comparison.larger]
                .into_iter()
                .try_for_each(|side| self.prepare(builder, side))?;
            let form = self.numbers.difference(builder, comparison);
            let size = if form.terms.is_empty() { Rational::ONE } else { &Rational::ONE / &form.content() };
            found.push(Inequality {
                proof,
                form: form.times(&if holds { size } else { -&size }),
                is_strict: comparison.is_strict == holds,
            });
        }
        Ok(self.inequalities.entry(literal).or_insert(found.into()).clone())
    }

    /// Whether the literal holds in the model, if it is a comparison of unknowns that the model has.
    pub fn value(
        &mut self,
        builder: &mut ProofBuilder,
        skeletons: &mut Skeletons,
        model: &Model,
        (atom, holds): Signed,
    ) -> Outcome<Option<bool>> {
        let Some(skeleton) = skeletons.of_atom(builder, atom)? else { return Ok(None) };
        let mut all = true;
        for Inequality { form, is_strict, .. } in self.inequalities(builder, (skeleton, holds))?.iter() {
            let start = Near(form.constant.clone(), Rational::ZERO);
            let value = form
                .terms
                .iter()
                .try_fold(start, |sum, (unknown, factor)| Some(sum.plus(factor, model.get(unknown)?)));
            let Some(value) = value else { return Ok(None) };
            all &= value > Near::ZERO || value == Near::ZERO && !is_strict;
        }
        Ok(Some(all))
    }

    pub fn decide(
        &mut self,
        builder: &mut ProofBuilder,
        skeletons: &mut Skeletons,
        literals: &[(Signed, Thm)],
    ) -> Outcome<Verdict> {
        let (mut simplex, mut columns, mut rows) = (Simplex::default(), FxHashMap::default(), Vec::new());
        let mut conflict = None;
        // The latest literals are the likeliest to matter, and a conflict among few makes a small lemma.
        'literals: for &((atom, holds), proof) in literals.iter().rev() {
            let Some(skeleton) = skeletons.of_atom(builder, atom)? else { continue };
            for (which, Inequality { form, is_strict, .. }) in
                self.inequalities(builder, (skeleton, holds))?.iter().enumerate()
            {
                let mut terms = Vec::from_iter(form.terms.iter().map(|(it, factor)| {
                    (*columns.entry(*it).or_insert_with(|| simplex.add(None)), factor.clone())
                }));
                terms.sort_by_key(|term| term.0);
                let row = simplex.add(Some(&Linear { terms, constant: Rational::ZERO }));
                let value = Near(-&form.constant, if *is_strict { Rational::ONE } else { Rational::ZERO });
                let bound = Bound { value, literal: rows.len() as i32 };
                rows.push(((skeleton, holds), which, proof));
                conflict = simplex.bound(row, LOWER, bound).and_then(|_| simplex.check()).err();
                if conflict.is_some() {
                    break 'literals;
                }
            }
        }
        let Some(mut conflict) = conflict else {
            return Ok(Verdict::Model(
                columns
                    .into_iter()
                    .map(|(it, column)| (it, simplex.variables[column].value.clone()))
                    .collect(),
            ));
        };
        conflict.sort_by_key(|it| std::cmp::Reverse(it.0));
        let core = Vec::from_iter(conflict.into_iter().map(|(row, weight)| (rows[row as usize], weight)));
        let mut atoms = Vec::from_iter(core.iter().map(|it| it.0.0.0));
        let variables = builder.free_variables(&atoms);
        let renaming = Vec::from_iter(
            variables.iter().enumerate().map(|(place, &it)| (it, numbered(builder, place, it))),
        );
        builder.substitute_all(Substitution { types: &[], terms: &renaming }, &mut atoms)?;
        let general = Vec::from_iter(
            atoms
                .into_iter()
                .zip(&core)
                .map(|(atom, ((literal, which, _), weight))| ((atom, literal.1), *which, weight.clone())),
        );
        let lemma = self.lemma(builder, &general)?;
        let terms = &Vec::from_iter(renaming.into_iter().map(|(old, new)| (new, skeletons.meaning(old))));
        let instance = builder.subst(Substitution { types: &[], terms }, lemma)?;
        Ok(Verdict::Refuted(core.iter().try_fold(instance, |rest, it| builder.mp(rest, it.0.2))?))
    }

    /// That the literals are absurd. Each comes with which of its inequalities counts, and how much.
    fn lemma(&mut self, builder: &mut ProofBuilder, core: &[(Signed, usize, Rational)]) -> Outcome<Thm> {
        let key = Vec::from_iter(core.iter().map(|it| it.0));
        if let Some(&known) = self.lemmas.get(&key) {
            return Ok(known);
        }
        let (mut weighted, mut supposed) = (Vec::new(), Supposed::default());
        for (literal, which, weight) in core {
            let proof = self.inequalities(builder, *literal)?[*which].proof;
            let (atom, holds) = signed(builder, builder.conclusion(proof), true);
            supposed.0.insert(builder.conclusion(proof), proof);
            weighted.push((atom, holds, weight.clone()));
        }
        let mut lemma = self.numbers.refute(builder, &weighted, &supposed)?;
        for &(atom, holds) in key.iter().rev() {
            let literal = if holds { atom } else { builder.not(atom)? };
            lemma = builder.infer(|rules| rules.disch(literal, lemma))?;
        }
        self.lemmas.insert(key, lemma);
        Ok(lemma)
    }
}
