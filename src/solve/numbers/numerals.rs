//! Numerals, and proofs of their sums and products, bit by bit.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Equation, Numbers, Rational};
use crate::kernel::{Term, TermView, Thm, deep};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section::{self, Num};

/// The lowest bit and the others, unless it is zero.
fn split(builder: &ProofBuilder, bits: Term) -> Option<(bool, Term)> {
    let TermView::App(bit, rest) = builder.view(bits) else { return None };
    Some((builder.call(bit)?.0 == "BIT1", rest))
}

pub(super) fn value_of_bits(builder: &ProofBuilder, bits: Term) -> UBig {
    let (mut value, bits) =
        (UBig::ZERO, std::iter::successors(split(builder, bits), |bit| split(builder, bit.1)));
    bits.enumerate().filter(|(_, bit)| bit.0).for_each(|(place, _)| value.set_bit(place));
    value
}

impl Numbers {
    pub(super) fn remembered(
        &mut self,
        key: (Equation, Term, Term),
        prove: impl FnOnce(&mut Self) -> Outcome<Thm>,
    ) -> Outcome<Thm> {
        if let Some(&known) = self.equations.get(&key) {
            return Ok(known);
        }
        let theorem = deep(|| prove(self))?;
        self.equations.insert(key, theorem);
        Ok(theorem)
    }

    fn bits(&mut self, builder: &mut ProofBuilder, value: &UBig) -> Outcome<Term> {
        if let Some(&known) = self.bits.get(value) {
            return Ok(known);
        }
        let natural = builder.number_type(Num)?;
        let mut bits = builder.apply_constant(Num, "_0", &[], natural)?;
        for place in (0..value.bit_len()).rev() {
            bits = builder.apply_constant(
                Num,
                if value.bit(place) { "BIT1" } else { "BIT0" },
                &[bits],
                natural,
            )?;
        }
        self.bits.insert(value.clone(), bits);
        Ok(bits)
    }

    /// `&n` or `--(&n)`
    pub fn numeral(&mut self, builder: &mut ProofBuilder, ring: Section, value: &IBig) -> Outcome<Term> {
        if let Some(&known) = self.numerals.get(&(ring, value.clone())) {
            return Ok(known);
        }
        let numeral = if *value < IBig::ZERO {
            let size = self.numeral(builder, ring, &-value)?;
            builder.operate("neg", &[size])?
        } else {
            let (bits, ty) = (self.bits(builder, &value.unsigned_abs())?, builder.number_type(ring)?);
            let natural = builder.apply_constant(Num, "NUMERAL", &[bits], builder.type_of(bits))?;
            builder.apply_constant(ring, &format!("{}_of_num", ring.name()), &[natural], ty)?
        };
        self.numerals.insert((ring, value.clone()), numeral);
        self.values.insert(numeral, value.clone());
        Ok(numeral)
    }

    /// A numeral, or the quotient of two.
    pub fn fraction(&mut self, builder: &mut ProofBuilder, ring: Section, value: &Rational) -> Outcome<Term> {
        let above = self.numeral(builder, ring, &value.numerator())?;
        if value.is_integer() {
            return Ok(above);
        }
        let below = self.numeral(builder, ring, &value.denominator().into())?;
        builder.operate("div", &[above, below])
    }

    /// The value of a term that [`Numbers::numeral`] made. Every coefficient is one.
    pub fn value(&self, numeral: Term) -> Option<&IBig> {
        self.values.get(&numeral)
    }

    /// `⊢ SUC m = n`, for the bits of the value.
    pub fn successor_of(&mut self, builder: &mut ProofBuilder, value: &UBig) -> Outcome<Thm> {
        let bits = self.bits(builder, value)?;
        self.successor(builder, bits)
    }

    /// `⊢ SUC m = n`
    fn successor(&mut self, builder: &mut ProofBuilder, m: Term) -> Outcome<Thm> {
        self.remembered((Equation::Successor, m, m), |this| match split(builder, m) {
            None => builder.by(Num, "suc_zero", &[], &[]),
            Some((false, rest)) => builder.by(Num, "suc_even", &[rest], &[]),
            Some((true, rest)) => {
                let carry = this.successor(builder, rest)?;
                builder.by(Num, "suc_odd", &[rest, builder.right_side(carry)], &[carry])
            }
        })
    }

    fn add_bits(&mut self, builder: &mut ProofBuilder, left: Term, right: Term) -> Outcome<Thm> {
        self.remembered((Equation::Sum, left, right), |this| {
            let Some((is_left_odd, m)) = split(builder, left) else {
                return builder.by(Num, "zero_add", &[right], &[]);
            };
            let Some((is_right_odd, n)) = split(builder, right) else {
                return builder.by(Num, "add_zero", &[left], &[]);
            };
            let sum = this.add_bits(builder, m, n)?;
            let p = builder.right_side(sum);
            match (is_left_odd, is_right_odd) {
                (false, false) => builder.by(Num, "even_add_even", &[m, n, p], &[sum]),
                (false, true) => builder.by(Num, "even_add_odd", &[m, n, p], &[sum]),
                (true, false) => builder.by(Num, "odd_add_even", &[m, n, p], &[sum]),
                (true, true) => {
                    let carry = this.successor(builder, p)?;
                    builder.by(Num, "odd_add_odd", &[m, n, p, builder.right_side(carry)], &[sum, carry])
                }
            }
        })
    }

    /// Neither is zero.
    fn multiply_bits(&mut self, builder: &mut ProofBuilder, left: Term, n: Term) -> Outcome<Thm> {
        self.remembered((Equation::Product, left, n), |this| {
            builder.check_limits()?;
            let Some((is_odd, m)) = split(builder, left).filter(|bit| split(builder, bit.1).is_some()) else {
                return builder.by(Num, "one_mul", &[n], &[]);
            };
            let half = this.multiply_bits(builder, m, n)?;
            let p = builder.right_side(half);
            if !is_odd {
                return builder.by(Num, "even_mul", &[m, n, p], &[half]);
            }
            let double = builder.apply_constant(Num, "BIT0", &[p], builder.type_of(p))?;
            let sum = this.add_bits(builder, double, n)?;
            builder.by(Num, "odd_mul", &[m, n, p, builder.right_side(sum)], &[half, sum])
        })
    }

    /// The lemma for numerals of the ring, from the same of their bits.
    fn by_bits(
        &mut self,
        builder: &mut ProofBuilder,
        ring: Section,
        name: &'static str,
        [a, b, result]: [&IBig; 3],
    ) -> Outcome<Thm> {
        let (m, n) = (self.bits(builder, &a.unsigned_abs())?, self.bits(builder, &b.unsigned_abs())?);
        let bits = if name == "numeral_add" {
            self.add_bits(builder, m, n)?
        } else {
            self.multiply_bits(builder, m, n)?
        };
        self.numeral(builder, ring, result)?;
        builder.by(ring, name, &[m, n, builder.right_side(bits)], &[bits])
    }

    /// A lemma `a ∘ b = c ⇒ …`, from that equation.
    fn with_signs(
        builder: &mut ProofBuilder,
        ring: Section,
        name: &'static str,
        equation: Thm,
    ) -> Outcome<Thm> {
        let (left, c) = builder.dest_eq(builder.conclusion(equation)).expect("it is an equation");
        let (_, operands) = builder.spine(left);
        builder.by(ring, name, &[operands[0], operands[1], c], &[equation])
    }

    /// `⊢ a + b = c`
    pub(super) fn add_numerals(
        &mut self,
        builder: &mut ProofBuilder,
        ring: Section,
        a: &IBig,
        b: &IBig,
    ) -> Outcome<Thm> {
        let (left, right, sum, zero) =
            (self.numeral(builder, ring, a)?, self.numeral(builder, ring, b)?, a + b, IBig::ZERO);
        self.remembered((Equation::Sum, left, right), |this| {
            this.numeral(builder, ring, &sum)?;
            let (name, first, second) = match (*a > zero, *b > zero, sum >= zero) {
                _ if a.is_zero() => return builder.by(ring, "zero_add", &[right], &[]),
                _ if b.is_zero() => return builder.by(ring, "add_zero", &[left], &[]),
                (true, true, _) => return this.by_bits(builder, ring, "numeral_add", [a, b, &sum]),
                (false, false, _) => ("neg_add_neg", -a, -b),
                (true, false, true) => ("large_add_neg", -b, sum),
                (false, true, true) => ("neg_add_large", -a, sum),
                (true, false, false) => ("small_add_neg", a.clone(), -sum),
                (false, true, false) => ("neg_add_small", b.clone(), -sum),
            };
            let sizes = this.add_numerals(builder, ring, &first, &second)?;
            Numbers::with_signs(builder, ring, name, sizes)
        })
    }

    /// `⊢ a * b = c`
    pub(super) fn multiply_numerals(
        &mut self,
        builder: &mut ProofBuilder,
        ring: Section,
        a: &IBig,
        b: &IBig,
    ) -> Outcome<Thm> {
        let (left, right, product) =
            (self.numeral(builder, ring, a)?, self.numeral(builder, ring, b)?, a * b);
        self.numeral(builder, ring, &product)?;
        let name = match (*a > IBig::ZERO, *b > IBig::ZERO) {
            _ if a.is_zero() => return builder.by(ring, "zero_mul", &[right], &[]),
            _ if b.is_zero() => return builder.by(ring, "mul_zero", &[left], &[]),
            _ if a.is_one() => return builder.by(ring, "one_mul", &[right], &[]),
            (true, true) => return self.by_bits(builder, ring, "numeral_mul", [a, b, &product]),
            (false, true) => "neg_mul",
            (true, false) => "mul_neg",
            (false, false) => "neg_mul_neg",
        };
        let sizes =
            self.multiply_numerals(builder, ring, &a.unsigned_abs().into(), &b.unsigned_abs().into())?;
        Numbers::with_signs(builder, ring, name, sizes)
    }

    /// `⊢ 0 < value`
    pub(super) fn positive(
        &mut self,
        builder: &mut ProofBuilder,
        ring: Section,
        value: &IBig,
    ) -> Outcome<Thm> {
        let numeral = self.numeral(builder, ring, value)?;
        self.remembered((Equation::Positive, numeral, numeral), |this| {
            let before = this.bits(builder, &(value - IBig::ONE).unsigned_abs())?;
            let successor = this.successor(builder, before)?;
            builder.by(ring, "numeral_positive", &[before, builder.right_side(successor)], &[successor])
        })
    }
}
