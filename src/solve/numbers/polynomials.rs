//! Proves a multiple of a linear term equal to a polynomial: `a * x + (b * y + … + k)`, with whole coefficients.

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Equation, Numbers, Operation, Rational};
use crate::kernel::{Term, Thm, deep};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section::{self, Int, Mixed, Real};

/// `coefficient * unknown + rest`
#[derive(Clone, Copy)]
struct Leading {
    monomial: Term,
    coefficient: Term,
    unknown: Term,
    rest: Term,
}

fn leading(builder: &ProofBuilder, polynomial: Term) -> Option<Leading> {
    let Operation::Sum(monomial, rest) = builder.operation(polynomial) else { return None };
    let Operation::Product(coefficient, unknown) = builder.operation(monomial) else { return None };
    Some(Leading { monomial, coefficient, unknown, rest })
}

fn lcm(a: UBig, b: UBig) -> UBig {
    &a / (&a).gcd(&b) * b
}

impl Numbers {
    pub(super) fn whole(&self, numeral: Term) -> IBig {
        self.value(numeral).expect("a polynomial's numerals were all made here").clone()
    }

    fn place(&self, builder: &ProofBuilder, unknown: Term) -> usize {
        self.places
            [&if let Operation::Embedding(integer) = builder.operation(unknown) { integer } else { unknown }]
    }

    /// `⊢ p + q = r`
    pub(super) fn add(
        &mut self,
        builder: &mut ProofBuilder,
        ring: Section,
        p: Term,
        q: Term,
    ) -> Outcome<Thm> {
        let (left, right) = (leading(builder, p), leading(builder, q));
        if left.is_none() && right.is_none() {
            return self.add_numerals(builder, ring, &self.whole(p), &self.whole(q));
        }
        self.remembered((Equation::Sum, p, q), |this| {
            let [first, second] =
                [left, right].map(|side| side.map_or(usize::MAX, |it| this.place(builder, it.unknown)));
            match (left, right) {
                (_, None) if this.whole(q).is_zero() => builder.by(ring, "add_zero", &[p], &[]),
                (None, _) if this.whole(p).is_zero() => builder.by(ring, "zero_add", &[q], &[]),
                (Some(left), Some(right)) if first == second => this.add_alike(builder, ring, left, right),
                (Some(Leading { monomial, rest, .. }), _) if first < second => {
                    let sum = this.add(builder, ring, rest, q)?;
                    builder.by(ring, "merge_left", &[monomial, rest, q, builder.right_side(sum)], &[sum])
                }
                _ => {
                    let Leading { monomial, rest, .. } = right.expect("it has the first unknown");
                    let sum = this.add(builder, ring, p, rest)?;
                    builder.by(ring, "merge_right", &[monomial, p, rest, builder.right_side(sum)], &[sum])
                }
            }
        })
    }

    fn add_alike(
        &mut self,
        builder: &mut ProofBuilder,
        ring: Section,
        left: Leading,
        right: Leading,
    ) -> Outcome<Thm> {
        let (a, b, x, p, q) = (left.coefficient, right.coefficient, left.unknown, left.rest, right.rest);
        let sums = [self.add(builder, ring, a, b)?, self.add(builder, ring, p, q)?];
        let [c, r] = sums.map(|sum| builder.right_side(sum));
        match self.whole(c).is_zero() {
            true => builder.by(ring, "merge_cancel", &[a, b, x, p, q, r], &sums),
            false => builder.by(ring, "merge_both", &[a, b, c, x, p, q, r], &sums),
        }
    }

    /// `⊢ factor * polynomial = q`, where the factor is not zero.
    pub(super) fn scale(
        &mut self,
        builder: &mut ProofBuilder,
        ring: Section,
        factor: &IBig,
        polynomial: Term,
    ) -> Outcome<Thm> {
        let a = self.numeral(builder, ring, factor)?;
        self.remembered((Equation::Product, a, polynomial), |this| {
            let Some(Leading { coefficient: b, unknown: x, rest: p, .. }) = leading(builder, polynomial)
            else {
                return this.multiply_numerals(builder, ring, factor, &this.whole(polynomial));
            };
            let products = [this.scale(builder, ring, factor, b)?, this.scale(builder, ring, factor, p)?];
            let [c, q] = products.map(|product| builder.right_side(product));
            builder.by(ring, "scale", &[a, b, c, x, p, q], &products)
        })
    }

    /// `⊢ real_of_int polynomial = q`
    pub(super) fn embedding(&mut self, builder: &mut ProofBuilder, polynomial: Term) -> Outcome<Thm> {
        self.remembered((Equation::Embedding, polynomial, polynomial), |this| {
            if let Some(Leading { coefficient: a, unknown: x, rest: p, .. }) = leading(builder, polynomial) {
                let parts = [this.embedding(builder, a)?, this.embedding(builder, p)?];
                return builder.by(
                    Mixed,
                    "polynomial",
                    &[a, builder.right_side(parts[0]), x, p, builder.right_side(parts[1])],
                    &parts,
                );
            }
            this.numeral(builder, Real, &this.whole(polynomial))?;
            let Operation::Negation(size) = builder.operation(polynomial) else {
                let (_, natural) = builder.spine(polynomial);
                return builder.by(Mixed, "numeral", &natural, &[]);
            };
            let embedded = this.embedding(builder, size)?;
            builder.by(Mixed, "negation", &[size, builder.right_side(embedded)], &[embedded])
        })
    }

    /// The constant factor of a product with its value, the other factor, and whether the constant comes first.
    fn factors(&mut self, builder: &ProofBuilder, s: Term, t: Term) -> Option<(Term, Rational, Term, bool)> {
        let first = self.constant(builder, s).map(|value| (s, value, t, true));
        first.or_else(|| Some((t, self.constant(builder, t)?, s, false)))
    }

    /// The least positive factor with which no fraction arises anywhere in the term.
    pub(super) fn denominator(&mut self, builder: &ProofBuilder, term: Term) -> UBig {
        if builder.ring(term) == Some(Int) || self.places.contains_key(&term) {
            return UBig::ONE;
        } else if let Some(known) = self.denominators.get(&term) {
            return known.clone();
        }
        let whole = |number: UBig| Rational::from(IBig::from(number));
        let found = deep(|| match builder.operation(term) {
            _ if let Some(equation) = self.definition(term) => {
                self.denominator(builder, builder.right_side(equation))
            }
            Operation::Sum(s, t) | Operation::Difference(s, t) => {
                lcm(self.denominator(builder, s), self.denominator(builder, t))
            }
            Operation::Negation(t) => self.denominator(builder, t),
            Operation::Product(s, t)
                if let Some((constant, value, other, _)) = self.factors(builder, s, t) =>
            {
                lcm(
                    self.denominator(builder, constant),
                    (&value / &whole(self.denominator(builder, other))).denominator(),
                )
            }
            Operation::Quotient(s, t) if let Some(value) = self.constant(builder, t) => (&value
                * &whole(lcm(self.denominator(builder, s), self.denominator(builder, t))))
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
        builder: &mut ProofBuilder,
        ring: Section,
        factor: &IBig,
        term: Term,
    ) -> Outcome<Thm> {
        let c = self.numeral(builder, ring, factor)?;
        self.remembered((Equation::Product, c, term), |this| {
            this.numeral(builder, ring, &IBig::ZERO)?;
            match builder.operation(term) {
                _ if factor.is_zero() => builder.by(ring, "zero_mul", &[term], &[]),
                _ if this.places.contains_key(&term) => builder.by(ring, "times_variable", &[c, term], &[]),
                _ if let Some(equation) = this.definition(term) => {
                    let other = builder.right_side(equation);
                    let rest = this.times(builder, ring, factor, other)?;
                    builder.by(
                        ring,
                        "times_equal",
                        &[c, term, other, builder.right_side(rest)],
                        &[equation, rest],
                    )
                }
                _ if let Some(value) = this.value(term).cloned() => {
                    this.multiply_numerals(builder, ring, factor, &value)
                }
                operation => this.times_compound(builder, (ring, factor, c), operation),
            }
        })
    }

    fn times_compound(
        &mut self,
        builder: &mut ProofBuilder,
        (ring, factor, c): (Section, &IBig, Term),
        operation: Operation,
    ) -> Outcome<Thm> {
        match operation {
            Operation::Sum(s, t) => {
                let (left, right) =
                    (self.times(builder, ring, factor, s)?, self.times(builder, ring, factor, t)?);
                let (p, q) = (builder.right_side(left), builder.right_side(right));
                let sum = self.add(builder, ring, p, q)?;
                builder.by(ring, "times_sum", &[c, s, t, p, q, builder.right_side(sum)], &[left, right, sum])
            }
            Operation::Difference(s, t) => {
                let (d, opposite) = (
                    self.numeral(builder, ring, &-factor)?,
                    self.add_numerals(builder, ring, factor, &-factor)?,
                );
                let (left, right) =
                    (self.times(builder, ring, factor, s)?, self.times(builder, ring, &-factor, t)?);
                let (p, q) = (builder.right_side(left), builder.right_side(right));
                let sum = self.add(builder, ring, p, q)?;
                builder.by(
                    ring,
                    "times_difference",
                    &[c, d, s, t, p, q, builder.right_side(sum)],
                    &[opposite, left, right, sum],
                )
            }
            Operation::Negation(s) => {
                let (d, opposite) = (
                    self.numeral(builder, ring, &-factor)?,
                    self.add_numerals(builder, ring, factor, &-factor)?,
                );
                let inner = self.times(builder, ring, &-factor, s)?;
                builder.by(ring, "times_negation", &[c, d, s, builder.right_side(inner)], &[opposite, inner])
            }
            Operation::Product(s, t) if let Some((k, _, other, is_first)) = self.factors(builder, s, t) => {
                let constant = self.times(builder, ring, factor, k)?;
                let d = builder.right_side(constant);
                let inner = self.times(builder, ring, &self.whole(d), other)?;
                let name = if is_first { "times_left_factor" } else { "times_right_factor" };
                builder.by(ring, name, &[c, d, k, other, builder.right_side(inner)], &[constant, inner])
            }
            Operation::Quotient(t, k) if let Some(divisor) = self.constant(builder, k) => {
                let (quotient, size) =
                    ((&Rational::from(factor.clone()) / &divisor).numerator(), factor.unsigned_abs().into());
                let (positive, a) =
                    (self.positive(builder, Real, &size)?, self.numeral(builder, Real, &size)?);
                let nonzero = builder.by(
                    Real,
                    if a == c { "positive_nonzero" } else { "negative_nonzero" },
                    &[a],
                    &[positive],
                )?;
                let (d, constant) =
                    (self.numeral(builder, Real, &quotient)?, self.times(builder, Real, &quotient, k)?);
                let inner = self.times(builder, Real, &quotient, t)?;
                builder.by(
                    Real,
                    "times_quotient",
                    &[c, d, k, t, builder.right_side(inner)],
                    &[nonzero, constant, inner],
                )
            }
            Operation::Embedding(t) => {
                let (whole, inner) =
                    (self.numeral(builder, Int, factor)?, self.times(builder, Int, factor, t)?);
                let p = builder.right_side(inner);
                let (factor, embedded) = (self.embedding(builder, whole)?, self.embedding(builder, p)?);
                builder.by(
                    Mixed,
                    "times",
                    &[whole, c, t, p, builder.right_side(embedded)],
                    &[factor, inner, embedded],
                )
            }
            _ => unreachable!("any other term is a numeral or an unknown"),
        }
    }
}
