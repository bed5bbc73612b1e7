//! Proves a multiple of a linear term equal to a polynomial: `a * x + (b * y + … + k)`, with whole coefficients.

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Equation, Numbers, Operation, Rational};
use crate::kernel::{Term, Thm, deep};
use crate::solve::library::Section::{self, Int, Mixed, Real};
use crate::solve::workshop::{Outcome, Workshop};

/// `coefficient * unknown + rest`
#[derive(Clone, Copy)]
struct Leading {
    monomial: Term,
    coefficient: Term,
    unknown: Term,
    rest: Term,
}

fn leading(shop: &Workshop, polynomial: Term) -> Option<Leading> {
    let Operation::Sum(monomial, rest) = shop.operation(polynomial) else { return None };
    let Operation::Product(coefficient, unknown) = shop.operation(monomial) else { return None };
    Some(Leading { monomial, coefficient, unknown, rest })
}

fn lcm(a: UBig, b: UBig) -> UBig {
    &a / (&a).gcd(&b) * b
}

impl Numbers {
    pub(super) fn whole(&self, numeral: Term) -> IBig {
        self.value(numeral).expect("a polynomial's numerals were all made here").clone()
    }

    fn place(&self, shop: &Workshop, unknown: Term) -> usize {
        self.places
            [&if let Operation::Embedding(integer) = shop.operation(unknown) { integer } else { unknown }]
    }

    /// `⊢ p + q = r`
    pub(super) fn add(&mut self, shop: &mut Workshop, ring: Section, p: Term, q: Term) -> Outcome<Thm> {
        let (left, right) = (leading(shop, p), leading(shop, q));
        if left.is_none() && right.is_none() {
            return self.add_numerals(shop, ring, &self.whole(p), &self.whole(q));
        }
        self.remembered((Equation::Sum, p, q), |this| {
            let [first, second] =
                [left, right].map(|side| side.map_or(usize::MAX, |it| this.place(shop, it.unknown)));
            match (left, right) {
                (_, None) if this.whole(q).is_zero() => shop.by(ring, "add_zero", &[p], &[]),
                (None, _) if this.whole(p).is_zero() => shop.by(ring, "zero_add", &[q], &[]),
                (Some(left), Some(right)) if first == second => this.add_alike(shop, ring, left, right),
                (Some(Leading { monomial, rest, .. }), _) if first < second => {
                    let sum = this.add(shop, ring, rest, q)?;
                    shop.by(ring, "merge_left", &[monomial, rest, q, shop.right_side(sum)], &[sum])
                }
                _ => {
                    let Leading { monomial, rest, .. } = right.expect("it has the first unknown");
                    let sum = this.add(shop, ring, p, rest)?;
                    shop.by(ring, "merge_right", &[monomial, p, rest, shop.right_side(sum)], &[sum])
                }
            }
        })
    }

    fn add_alike(
        &mut self,
        shop: &mut Workshop,
        ring: Section,
        left: Leading,
        right: Leading,
    ) -> Outcome<Thm> {
        let (a, b, x, p, q) = (left.coefficient, right.coefficient, left.unknown, left.rest, right.rest);
        let sums = [self.add(shop, ring, a, b)?, self.add(shop, ring, p, q)?];
        let [c, r] = sums.map(|sum| shop.right_side(sum));
        match self.whole(c).is_zero() {
            true => shop.by(ring, "merge_cancel", &[a, b, x, p, q, r], &sums),
            false => shop.by(ring, "merge_both", &[a, b, c, x, p, q, r], &sums),
        }
    }

    /// `⊢ factor * polynomial = q`, where the factor is not zero.
    pub(super) fn scale(
        &mut self,
        shop: &mut Workshop,
        ring: Section,
        factor: &IBig,
        polynomial: Term,
    ) -> Outcome<Thm> {
        let a = self.numeral(shop, ring, factor)?;
        self.remembered((Equation::Product, a, polynomial), |this| {
            let Some(Leading { coefficient: b, unknown: x, rest: p, .. }) = leading(shop, polynomial) else {
                return this.multiply_numerals(shop, ring, factor, &this.whole(polynomial));
            };
            let products = [this.scale(shop, ring, factor, b)?, this.scale(shop, ring, factor, p)?];
            let [c, q] = products.map(|product| shop.right_side(product));
            shop.by(ring, "scale", &[a, b, c, x, p, q], &products)
        })
    }

    /// `⊢ real_of_int polynomial = q`
    pub(super) fn embedding(&mut self, shop: &mut Workshop, polynomial: Term) -> Outcome<Thm> {
        self.remembered((Equation::Embedding, polynomial, polynomial), |this| {
            if let Some(Leading { coefficient: a, unknown: x, rest: p, .. }) = leading(shop, polynomial) {
                let parts = [this.embedding(shop, a)?, this.embedding(shop, p)?];
                return shop.by(
                    Mixed,
                    "polynomial",
                    &[a, shop.right_side(parts[0]), x, p, shop.right_side(parts[1])],
                    &parts,
                );
            }
            this.numeral(shop, Real, &this.whole(polynomial))?;
            let Operation::Negation(size) = shop.operation(polynomial) else {
                let (_, natural) = shop.spine(polynomial);
                return shop.by(Mixed, "numeral", &natural, &[]);
            };
            let embedded = this.embedding(shop, size)?;
            shop.by(Mixed, "negation", &[size, shop.right_side(embedded)], &[embedded])
        })
    }

    /// The constant factor of a product with its value, the other factor, and whether the constant comes first.
    fn factors(&mut self, shop: &Workshop, s: Term, t: Term) -> Option<(Term, Rational, Term, bool)> {
        let first = self.constant(shop, s).map(|value| (s, value, t, true));
        first.or_else(|| Some((t, self.constant(shop, t)?, s, false)))
    }

    /// The least positive factor with which no fraction arises anywhere in the term.
    pub(super) fn denominator(&mut self, shop: &Workshop, term: Term) -> UBig {
        if shop.ring(term) == Some(Int) || self.places.contains_key(&term) {
            return UBig::ONE;
        } else if let Some(known) = self.denominators.get(&term) {
            return known.clone();
        }
        let whole = |number: UBig| Rational::from(IBig::from(number));
        let found = deep(|| match shop.operation(term) {
            Operation::Sum(s, t) | Operation::Difference(s, t) => {
                lcm(self.denominator(shop, s), self.denominator(shop, t))
            }
            Operation::Negation(t) => self.denominator(shop, t),
            Operation::Product(s, t) if let Some((constant, value, other, _)) = self.factors(shop, s, t) => {
                lcm(
                    self.denominator(shop, constant),
                    (&value / &whole(self.denominator(shop, other))).denominator(),
                )
            }
            Operation::Quotient(s, t) if let Some(value) = self.constant(shop, t) => (&value
                * &whole(lcm(self.denominator(shop, s), self.denominator(shop, t))))
                .numerator()
                .unsigned_abs(),
            _ => UBig::ONE,
        });
        self.denominators.insert(term, found.clone());
        found
    }

    /// `⊢ factor * term = polynomial`. The term has a [`Numbers::form`], and the factor is a multiple of its denominator.
    pub(super) fn times(
        &mut self,
        shop: &mut Workshop,
        ring: Section,
        factor: &IBig,
        term: Term,
    ) -> Outcome<Thm> {
        let c = self.numeral(shop, ring, factor)?;
        self.remembered((Equation::Product, c, term), |this| {
            this.numeral(shop, ring, &IBig::ZERO)?;
            match shop.operation(term) {
                _ if factor.is_zero() => shop.by(ring, "zero_mul", &[term], &[]),
                _ if this.places.contains_key(&term) => shop.by(ring, "times_variable", &[c, term], &[]),
                _ if let Some(value) = this.value(term).cloned() => {
                    this.multiply_numerals(shop, ring, factor, &value)
                }
                operation => this.times_compound(shop, (ring, factor, c), operation),
            }
        })
    }

    fn times_compound(
        &mut self,
        shop: &mut Workshop,
        (ring, factor, c): (Section, &IBig, Term),
        operation: Operation,
    ) -> Outcome<Thm> {
        match operation {
            Operation::Sum(s, t) => {
                let (left, right) = (self.times(shop, ring, factor, s)?, self.times(shop, ring, factor, t)?);
                let (p, q) = (shop.right_side(left), shop.right_side(right));
                let sum = self.add(shop, ring, p, q)?;
                shop.by(ring, "times_sum", &[c, s, t, p, q, shop.right_side(sum)], &[left, right, sum])
            }
            Operation::Difference(s, t) => {
                let (d, opposite) =
                    (self.numeral(shop, ring, &-factor)?, self.add_numerals(shop, ring, factor, &-factor)?);
                let (left, right) =
                    (self.times(shop, ring, factor, s)?, self.times(shop, ring, &-factor, t)?);
                let (p, q) = (shop.right_side(left), shop.right_side(right));
                let sum = self.add(shop, ring, p, q)?;
                shop.by(
                    ring,
                    "times_difference",
                    &[c, d, s, t, p, q, shop.right_side(sum)],
                    &[opposite, left, right, sum],
                )
            }
            Operation::Negation(s) => {
                let (d, opposite) =
                    (self.numeral(shop, ring, &-factor)?, self.add_numerals(shop, ring, factor, &-factor)?);
                let inner = self.times(shop, ring, &-factor, s)?;
                shop.by(ring, "times_negation", &[c, d, s, shop.right_side(inner)], &[opposite, inner])
            }
            Operation::Product(s, t) if let Some((k, _, other, is_first)) = self.factors(shop, s, t) => {
                let constant = self.times(shop, ring, factor, k)?;
                let d = shop.right_side(constant);
                let inner = self.times(shop, ring, &self.whole(d), other)?;
                let name = if is_first { "times_left_factor" } else { "times_right_factor" };
                shop.by(ring, name, &[c, d, k, other, shop.right_side(inner)], &[constant, inner])
            }
            Operation::Quotient(t, k) if let Some(divisor) = self.constant(shop, k) => {
                let (quotient, size) =
                    ((&Rational::from(factor.clone()) / &divisor).numerator(), factor.unsigned_abs().into());
                let (positive, a) = (self.positive(shop, Real, &size)?, self.numeral(shop, Real, &size)?);
                let nonzero = shop.by(
                    Real,
                    if a == c { "positive_nonzero" } else { "negative_nonzero" },
                    &[a],
                    &[positive],
                )?;
                let (d, constant) =
                    (self.numeral(shop, Real, &quotient)?, self.times(shop, Real, &quotient, k)?);
                let inner = self.times(shop, Real, &quotient, t)?;
                shop.by(
                    Real,
                    "times_quotient",
                    &[c, d, k, t, shop.right_side(inner)],
                    &[nonzero, constant, inner],
                )
            }
            Operation::Embedding(t) => {
                let (whole, inner) = (self.numeral(shop, Int, factor)?, self.times(shop, Int, factor, t)?);
                let p = shop.right_side(inner);
                let (factor, embedded) = (self.embedding(shop, whole)?, self.embedding(shop, p)?);
                shop.by(
                    Mixed,
                    "times",
                    &[whole, c, t, p, shop.right_side(embedded)],
                    &[factor, inner, embedded],
                )
            }
            _ => unreachable!("any other term is a numeral or an unknown"),
        }
    }
}
