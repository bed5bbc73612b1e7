//! Refutes comparisons by a positive combination of them.

use std::rc::Rc;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::{Comparison, Linear, Numbers, Rational};
use crate::kernel::{Term, Thm};
use crate::solve::library::Section::{self, Int, Mixed, Real};
use crate::solve::workshop::{Failure, Outcome, Supposed, Workshop};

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
        shop: &mut Workshop,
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
        let theorem = shop.by(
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
    fn inequality(&mut self, shop: &mut Workshop, atom: Term, holds: bool) -> Outcome<Inequality> {
        if let Some(&known) = self.inequalities.get(&(atom, holds)) {
            return Ok(known);
        }
        let written = shop.comparison(atom).ok_or(NO_CONTRADICTION)?;
        let (ring, literal) =
            (shop.ring(written.larger).ok_or(NO_CONTRADICTION)?, if holds { atom } else { shop.not(atom)? });
        let assumed = shop.assume(literal)?;
        let (Comparison { smaller, larger, is_strict, .. }, oriented) =
            Numbers::oriented(shop, ring, assumed, written, holds)?;
        let difference = shop.operate("sub", &[larger, smaller])?;
        let (form, factor) = (self.form(shop, difference), self.denominator(shop, difference).into());
        let (c, positive) = (self.numeral(shop, ring, &factor)?, self.positive(shop, ring, &factor)?);
        let normal = self.times(shop, ring, &factor, difference)?;
        let (name, polynomial) =
            (if is_strict { "lt_difference" } else { "le_difference" }, shop.right_side(normal));
        let theorem =
            shop.by(ring, name, &[c, smaller, larger, polynomial], &[positive, normal, oriented])?;
        let mut found = Inequality { theorem, polynomial, ring, is_strict };
        if ring == Real && !form.terms.is_empty() && self.is_integral(shop, &form) {
            let whole = self.integer_polynomial(shop, &form.times(&factor.into()))?;
            let (name, embedded) =
                (if is_strict { "down_lt" } else { "down_le" }, self.embedding(shop, whole)?);
            let theorem = shop.by(Mixed, name, &[whole, polynomial], &[embedded, theorem])?;
            found = Inequality { theorem, polynomial: whole, ring: Int, is_strict };
        }
        if found.ring == Int {
            found = self.tightened(shop, found)?;
        }
        found.theorem = shop.disch(literal, found.theorem)?;
        self.inequalities.insert((atom, holds), found);
        Ok(found)
    }

    /// Over the integers, no inequality need be strict, and its coefficients need have no common factor.
    fn tightened(
        &mut self,
        shop: &mut Workshop,
        Inequality { mut theorem, polynomial: mut p, is_strict, .. }: Inequality,
    ) -> Outcome<Inequality> {
        if is_strict {
            let minus_one = self.numeral(shop, Int, &IBig::NEG_ONE)?;
            let less = self.add(shop, Int, p, minus_one)?;
            theorem = shop.by(Int, "discrete", &[p, shop.right_side(less)], &[less, theorem])?;
            p = shop.right_side(less);
        }
        let form = self.form(shop, p);
        let common = form.content();
        if common > Rational::ONE {
            let mut quotient = form.times(&(&Rational::ONE / &common));
            quotient.constant = quotient.constant.floor();
            let (remainder, common) =
                ((&form.constant - &(&quotient.constant * &common)).numerator(), common.numerator());
            let (q, excess) = (self.integer_polynomial(shop, &quotient)?, &common - &remainder);
            let (g, e, r) = (
                self.numeral(shop, Int, &common)?,
                self.numeral(shop, Int, &excess)?,
                self.numeral(shop, Int, &remainder)?,
            );
            let (signs, multiple) = (
                [self.positive(shop, Int, &common)?, self.positive(shop, Int, &excess)?],
                self.scale(shop, Int, &common, q)?,
            );
            let s = shop.right_side(multiple);
            let premises = [
                signs[0],
                signs[1],
                self.add(shop, Int, r, e)?,
                multiple,
                self.add(shop, Int, s, r)?,
                theorem,
            ];
            (theorem, p) = (shop.by(Int, "tighten", &[g, e, r, p, q, s], &premises)?, q);
        }
        Ok(Inequality { theorem, polynomial: p, ring: Int, is_strict: false })
    }

    /// The inequality in the ring, times a positive factor.
    fn weighted(
        &mut self,
        shop: &mut Workshop,
        ring: Section,
        mut inequality: Inequality,
        factor: &IBig,
    ) -> Outcome<Inequality> {
        let Inequality { theorem, polynomial, is_strict, ring: own } = &mut inequality;
        if *own != ring {
            let embedded = self.embedding(shop, *polynomial)?;
            *theorem =
                shop.by(Mixed, "up_le", &[*polynomial, shop.right_side(embedded)], &[embedded, *theorem])?;
            *polynomial = shop.right_side(embedded);
        }
        if !factor.is_one() {
            let (c, positive) = (self.numeral(shop, ring, factor)?, self.positive(shop, ring, factor)?);
            let (name, product) = (
                if *is_strict { "scale_lt" } else { "scale_le" },
                self.scale(shop, ring, factor, *polynomial)?,
            );
            *theorem = shop.by(
                ring,
                name,
                &[c, *polynomial, shop.right_side(product)],
                &[positive, product, *theorem],
            )?;
            *polynomial = shop.right_side(product);
        }
        Ok(Inequality { ring, ..inequality })
    }

    fn weak(
        shop: &mut Workshop,
        Inequality { theorem, polynomial, is_strict, .. }: Inequality,
    ) -> Outcome<Thm> {
        if is_strict { shop.by(Real, "weaken", &[polynomial], &[theorem]) } else { Ok(theorem) }
    }

    fn sum(&mut self, shop: &mut Workshop, a: Inequality, b: Inequality) -> Outcome<Inequality> {
        let (a, b) = if b.is_strict && !a.is_strict { (b, a) } else { (a, b) };
        let (sum, weak) = (self.add(shop, a.ring, a.polynomial, b.polynomial)?, Numbers::weak(shop, b)?);
        let (name, polynomial) = (if a.is_strict { "sum_lt" } else { "sum_le" }, shop.right_side(sum));
        let theorem =
            shop.by(a.ring, name, &[a.polynomial, b.polynomial, polynomial], &[sum, a.theorem, weak])?;
        Ok(Inequality { theorem, polynomial, ..a })
    }

    /// `⊢ F`, from the atoms at these truth values. Each weight is for the inequality whose coefficients are whole and
    /// have no common factor.
    pub fn refute(
        &mut self,
        shop: &mut Workshop,
        literals: &[(Term, bool, Rational)],
        supposed: &Supposed,
    ) -> Outcome<Thm> {
        let mut parts: Vec<(Inequality, Rc<Linear>, Rational)> = Vec::new();
        for (atom, holds, weight) in literals {
            let mut inequality = self.inequality(shop, *atom, *holds)?;
            let literal = if *holds { *atom } else { shop.not(*atom)? };
            let (assumed, form) = (supposed.proof(shop, literal)?, self.form(shop, inequality.polynomial));
            inequality.theorem = shop.mp(inequality.theorem, assumed)?;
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
            let part = self.weighted(shop, ring, inequality, &(&weight / &unit).numerator())?;
            (total, so_far) = (
                Some(total.map_or(Ok(part), |total| self.sum(shop, total, part))?),
                so_far.plus(&weight, &form),
            );
        }
        let total = total
            .filter(|_| so_far.terms.is_empty() && !so_far.constant.is_positive())
            .ok_or(NO_CONTRADICTION)?;
        let deficit = -self.whole(total.polynomial);
        if deficit.is_zero() {
            return if total.is_strict {
                shop.by(Real, "absurd_lt", &[], &[total.theorem])
            } else {
                Err(NO_CONTRADICTION)
            };
        }
        let (a, premises) = (
            self.numeral(shop, ring, &deficit)?,
            [self.positive(shop, ring, &deficit)?, Numbers::weak(shop, total)?],
        );
        shop.by(ring, "absurd_le", &[a], &premises)
    }
}
