//! Exact fractions. Simplex spends its time on small ones, which here stay in machine words.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// In lowest terms, and small whenever it can be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Rational {
    Small(i64, u32),
    Large(Box<RBig>),
}

use Rational::{Large, Small};

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl Rational {
    pub const ZERO: Rational = Small(0, 1);
    pub const ONE: Rational = Small(1, 1);

    #[inline]
    fn reduced(numerator: i128, denominator: u64) -> Rational {
        if let Ok(small) = i64::try_from(numerator) {
            if denominator == 1 {
                return Small(small, 1);
            }
            let common = gcd(small.unsigned_abs(), denominator);
            if let (Ok(common), Ok(denominator)) =
                (i64::try_from(common), u32::try_from(denominator / common))
            {
                return Small(small / common, denominator);
            }
        }
        RBig::from_parts(numerator.into(), denominator.into()).into()
    }

    fn large(&self) -> RBig {
        match self {
            &Small(numerator, denominator) => RBig::from_parts(numerator.into(), denominator.into()),
            Large(value) => (**value).clone(),
        }
    }

    pub fn numerator(&self) -> IBig {
        match self {
            &Small(numerator, _) => numerator.into(),
            Large(value) => value.numerator().clone(),
        }
    }

    pub fn denominator(&self) -> UBig {
        match self {
            &Small(_, denominator) => denominator.into(),
            Large(value) => value.denominator().clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0, _))
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        match self {
            &Small(numerator, _) => numerator > 0,
            Large(value) => *value.numerator() > IBig::ZERO,
        }
    }

    pub fn is_integer(&self) -> bool {
        match self {
            &Small(_, denominator) => denominator == 1,
            Large(value) => value.denominator().is_one(),
        }
    }

    /// Of its numerator and its denominator together.
    pub fn bit_len(&self) -> usize {
        self.numerator().bit_len() + self.denominator().bit_len()
    }

    pub fn abs(&self) -> Rational {
        if self.is_positive() { self.clone() } else { -self }
    }

    pub fn floor(&self) -> Rational {
        match self {
            &Small(numerator, denominator) => Small(numerator.div_euclid(denominator.into()), 1),
            Large(value) => value.floor().into(),
        }
    }

    /// The largest fraction of which both are whole multiples.
    pub fn gcd(&self, other: &Rational) -> Rational {
        let (mut a, mut b) = (self.abs(), other.abs());
        while !b.is_zero() {
            (a, b) = (b.clone(), &a - &(&(&a / &b).floor() * &b));
        }
        a
    }
}

impl From<RBig> for Rational {
    fn from(value: RBig) -> Self {
        match (i64::try_from(value.numerator()), u32::try_from(value.denominator())) {
            (Ok(numerator), Ok(denominator)) => Small(numerator, denominator),
            _ => Large(value.into()),
        }
    }
}

impl From<IBig> for Rational {
    fn from(value: IBig) -> Self {
        RBig::from(value).into()
    }
}

impl Add for &Rational {
    type Output = Rational;

    #[inline]
    fn add(self, other: &Rational) -> Rational {
        match (self, other) {
            (&Small(a, b), &Small(c, d)) => Rational::reduced(
                i128::from(a) * i128::from(d) + i128::from(c) * i128::from(b),
                u64::from(b) * u64::from(d),
            ),
            _ => (self.large() + other.large()).into(),
        }
    }
}

impl Mul for &Rational {
    type Output = Rational;

    #[inline]
    fn mul(self, other: &Rational) -> Rational {
        match (self, other) {
            (&Small(a, b), &Small(c, d)) => {
                Rational::reduced(i128::from(a) * i128::from(c), u64::from(b) * u64::from(d))
            }
            _ => (self.large() * other.large()).into(),
        }
    }
}

impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: &Rational) -> Rational {
        match (self, other) {
            (&Small(a, b), &Small(c, d))
                if c != 0
                    && let Some(below) = c.unsigned_abs().checked_mul(b.into()) =>
            {
                Rational::reduced(i128::from(a) * i128::from(d) * i128::from(c.signum()), below)
            }
            _ => (self.large() / other.large()).into(),
        }
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match self {
            &Small(numerator, denominator) if numerator != i64::MIN => Small(-numerator, denominator),
            _ => (-self.large()).into(),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    #[inline]
    fn sub(self, other: &Rational) -> Rational {
        self.add(&-other)
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Rational) -> Ordering {
        match (self, other) {
            (&Small(a, b), &Small(c, d)) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ => self.large().cmp(&other.large()),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn fraction() -> impl Strategy<Value = RBig> {
        let edge = || {
            prop_oneof![
                -9_i128..9,
                Just(i64::MIN.into()),
                Just(i64::MAX.into()),
                Just(u32::MAX.into()),
                any::<i128>()
            ]
        };
        (edge(), edge())
            .prop_map(|(above, below)| RBig::from_parts(above.into(), below.unsigned_abs().max(1).into()))
    }

    proptest! {
        #[test]
        fn machine_words_agree_with_large_numbers(a in fraction(), b in fraction()) {
            let (x, y) = (Rational::from(a.clone()), Rational::from(b.clone()));
            prop_assert_eq!([&x + &y, &x - &y, &x * &y], [&a + &b, &a - &b, &a * &b].map(Rational::from));
            prop_assert_eq!((x.cmp(&y), x.floor()), (a.cmp(&b), a.floor().into()));
            prop_assert!(y.is_zero() || &x / &y == (a / b).into());
        }
    }
}
