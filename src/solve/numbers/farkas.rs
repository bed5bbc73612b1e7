//! Refutes comparisons by a positive combination of them.

use std::rc::Rc;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::{Comparison, Linear, Numbers, Rational};
use crate::kernel::{Term, Thm};
use crate::solve::builder::{Failure, Outcome, ProofBuilder, Supposed};
use crate::solve::lemmas::Section::{self, Int, Mixed, Real};

/// `0 ≤ polynomial`, or `<`.
#[derive(Clone, Copy)]
pub(super) struct Inequality {
    theorem: Thm,
    polynomial: Term,
    ring: Section,
    is_strict: bool,
}

const NO_CONTRADICTION: Failure = Failure::Undecided("a combination of inequalities does not check");

impl Numbers {
    /// The comparison, or its negation, with `≤` or `<`.
    fn oriented(
        builder: &mut ProofBuilder,
        ring: Section,
        assumed: Thm,
        written: Comparison,
        holds: bool,
    ) -> Outcome<(Comparison, Thm)> {
        let Comparison { smaller, larger, is_strict, is_reversed } = written;
        let name = match (holds, is_reversed, is_strict) {
            (true, false, _) => return Ok((written, assumed)),
            (true, true, false) => "from_ge",
            (true, true, true) => "from_gt",
            (false, false, false) => "not_le",
            (false, false, true) => "not_lt",
            (false, true, false) => "not_ge",
            (false, true, true) => "not_gt",
        };
        let theorem = builder.by(
            ring,
            name,
            &if is_reversed { [larger, smaller] } else { [smaller, larger] },
            &[assumed],
        )?;
        Ok((
            if holds {
                written
            } else {
                Comparison { smaller: larger, larger: smaller, is_strict: !is_strict, is_reversed }
            },
            theorem,
        ))
    }

    /// What the atom says if it has this truth value. The theorem has that as its antecedent.
    fn inequality(&mut self, builder: &mut ProofBuilder, atom: Term, holds: bool) -> Outcome<Inequality> {
        if let Some(&known) = self.inequalities.get(&(atom, holds)) {
            return Ok(known);
        }
        let written = builder.comparison(atom).ok_or(NO_CONTRADICTION)?;
        let (ring, literal) = (
            builder.ring(written.larger).ok_or(NO_CONTRADICTION)?,
            if holds { atom } else { builder.not(atom)? },
        );
        let assumed = builder.assume(literal)?;
        let (Comparison { smaller, larger, is_strict, .. }, oriented) =
            Numbers::oriented(builder, ring, assumed, written, holds)?;
        let difference = builder.operate("sub", &[larger, smaller])?;
        let (form, factor) = (self.form(builder, difference), self.denominator(builder, difference).into());
        let (c, positive) = (self.numeral(builder, ring, &factor)?, self.positive(builder, ring, &factor)?);
        let normal = self.times(builder, ring, &factor, difference)?;
        let (name, polynomial) =
            (if is_strict { "lt_difference" } else { "le_difference" }, builder.right_side(normal));
        let theorem =
            builder.by(ring, name, &[c, smaller, larger, polynomial], &[positive, normal, oriented])?;
        let mut found = Inequality { theorem, polynomial, ring, is_strict };
        if ring == Real && !form.terms.is_empty() && self.is_integral(builder, &form) {
            let whole = self.integer_polynomial(builder, &form.times(&factor.into()))?;
            let (name, embedded) =
                (if is_strict { "down_lt" } else { "down_le" }, self.embedding(builder, whole)?);
            let theorem = builder.by(Mixed, name, &[whole, polynomial], &[embedded, theorem])?;
            found = Inequality { theorem, polynomial: whole, ring: Int, is_strict };
        }
        if found.ring == Int {
            found = self.tightened(builder, found)?;
        }
        found.theorem = builder.disch(literal, found.theorem)?;
        self.inequalities.insert((atom, holds), found);
        Ok(found)
    }

    /// Over the integers, no inequality need be strict, and its coefficients need have no common factor.
    fn tightened(
        &mut self,
        builder: &mut ProofBuilder,
        Inequality { mut theorem, polynomial: mut p, is_strict, .. }: Inequality,
    ) -> Outcome<Inequality> {
        if is_strict {
            let minus_one = self.numeral(builder, Int, &IBig::NEG_ONE)?;
            let less = self.add(builder, Int, p, minus_one)?;
            theorem = builder.by(Int, "discrete", &[p, builder.right_side(less)], &[less, theorem])?;
            p = builder.right_side(less);
        }
        let form = self.form(builder, p);
        let common = form.content();
        if common > Rational::ONE {
            let mut quotient = form.times(&(&Rational::ONE / &common));
            quotient.constant = quotient.constant.floor();
            let (remainder, common) =
                ((&form.constant - &(&quotient.constant * &common)).numerator(), common.numerator());
            let (q, excess) = (self.integer_polynomial(builder, &quotient)?, &common - &remainder);
            let (g, e, r) = (
                self.numeral(builder, Int, &common)?,
                self.numeral(builder, Int, &excess)?,
                self.numeral(builder, Int, &remainder)?,
            );
            let (signs, multiple) = (
                [self.positive(builder, Int, &common)?, self.positive(builder, Int, &excess)?],
                self.scale(builder, Int, &common, q)?,
            );
            let s = builder.right_side(multiple);
            let premises = [
                signs[0],
                signs[1],
                self.add(builder, Int, r, e)?,
                multiple,
                self.add(builder, Int, s, r)?,
                theorem,
            ];
            (theorem, p) = (builder.by(Int, "tighten", &[g, e, r, p, q, s], &premises)?, q);
        }
        Ok(Inequality { theorem, polynomial: p, ring: Int, is_strict: false })
    }

    /// The inequality in the ring, times a positive factor.
    fn weighted(
        &mut self,
        builder: &mut ProofBuilder,
        ring: Section,
        mut inequality: Inequality,
        factor: &IBig,
    ) -> Outcome<Inequality> {
        let Inequality { theorem, polynomial, is_strict, ring: own } = &mut inequality;
        if *own != ring {
            let embedded = self.embedding(builder, *polynomial)?;
            *theorem = builder.by(
                Mixed,
                "up_le",
                &[*polynomial, builder.right_side(embedded)],
                &[embedded, *theorem],
            )?;
            *polynomial = builder.right_side(embedded);
        }
        if !factor.is_one() {
            let (c, positive) = (self.numeral(builder, ring, factor)?, self.positive(builder, ring, factor)?);
            let (name, product) = (
                if *is_strict { "scale_lt" } else { "scale_le" },
                self.scale(builder, ring, factor, *polynomial)?,
            );
            *theorem = builder.by(
                ring,
                name,
                &[c, *polynomial, builder.right_side(product)],
                &[positive, product, *theorem],
            )?;
            *polynomial = builder.right_side(product);
        }
        Ok(Inequality { ring, ..inequality })
    }

    fn weak(
        builder: &mut ProofBuilder,
        Inequality { theorem, polynomial, is_strict, .. }: Inequality,
    ) -> Outcome<Thm> {
        if is_strict { builder.by(Real, "weaken", &[polynomial], &[theorem]) } else { Ok(theorem) }
    }

    fn sum(&mut self, builder: &mut ProofBuilder, a: Inequality, b: Inequality) -> Outcome<Inequality> {
        let (a, b) = if b.is_strict && !a.is_strict { (b, a) } else { (a, b) };
        let (sum, weak) =
            (self.add(builder, a.ring, a.polynomial, b.polynomial)?, Numbers::weak(builder, b)?);
        let (name, polynomial) = (if a.is_strict { "sum_lt" } else { "sum_le" }, builder.right_side(sum));
        let theorem =
            builder.by(a.ring, name, &[a.polynomial, b.polynomial, polynomial], &[sum, a.theorem, weak])?;
        Ok(Inequality { theorem, polynomial, ..a })
    }

    /// `⊢ F`, from the atoms at these truth values. Each weight is for the inequality whose coefficients are whole and
    /// have no common factor.
    pub fn refute(
        &mut self,
        builder: &mut ProofBuilder,
        literals: &[(Term, bool, Rational)],
        supposed: &Supposed,
    ) -> Outcome<Thm> {
        let mut parts: Vec<(Inequality, Rc<Linear>, Rational)> = Vec::new();
        for (atom, holds, weight) in literals {
            let mut inequality = self.inequality(builder, *atom, *holds)?;
            let literal = if *holds { *atom } else { builder.not(*atom)? };
            let (assumed, form) =
                (supposed.proof(builder, literal)?, self.form(builder, inequality.polynomial));
            inequality.theorem = builder.mp(inequality.theorem, assumed)?;
            let weight = if form.terms.is_empty() { weight.clone() } else { weight / &form.content() };
            parts.push((inequality, form, weight));
        }
        let ring = if parts.iter().any(|part| part.0.ring == Real) { Real } else { Int };
        let unit = parts.iter().fold(Rational::ZERO, |unit, part| unit.gcd(&part.2));
        let (mut total, mut so_far) = (None, Linear::constant(Rational::ZERO));
        // The parts that have each unknown with each sign.
        let mut having = FxHashMap::<(usize, bool), Vec<usize>>::default();
        for (place, (_, form, _)) in parts.iter().enumerate().rev() {
            form.terms
                .iter()
                .for_each(|term| having.entry((term.0, term.1.is_positive())).or_default().push(place));
        }
        let (mut parts, mut rest) = (Vec::from_iter(parts.into_iter().map(Some)), 0..literals.len());
        loop {
            // Taking one that cancels something keeps the sums short.
            let mut cancelling =
                so_far.terms.first().and_then(|term| having.get_mut(&(term.0, !term.1.is_positive())));
            let mut places = std::iter::from_fn(|| cancelling.as_mut()?.pop()).chain(&mut rest);
            let Some((inequality, form, weight)) = places.find_map(|place| parts[place].take()) else {
                break;
            };
            let part = self.weighted(builder, ring, inequality, &(&weight / &unit).numerator())?;
            (total, so_far) = (
                Some(total.map_or(Ok(part), |total| self.sum(builder, total, part))?),
                so_far.plus(&weight, &form),
            );
        }
        let total = total
            .filter(|_| so_far.terms.is_empty() && !so_far.constant.is_positive())
            .ok_or(NO_CONTRADICTION)?;
        let deficit = -self.whole(total.polynomial);
        if deficit.is_zero() {
            return if total.is_strict {
                builder.by(Real, "absurd_lt", &[], &[total.theorem])
            } else {
                Err(NO_CONTRADICTION)
            };
        }
        let (a, premises) = (
            self.numeral(builder, ring, &deficit)?,
            [self.positive(builder, ring, &deficit)?, Numbers::weak(builder, total)?],
        );
        builder.by(ring, "absurd_le", &[a], &premises)
    }
}
