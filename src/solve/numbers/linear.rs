//! Numerical terms as linear forms. Nothing is proved here.

use std::rc::Rc;

use dashu_int::IBig;

use super::{Numbers, Rational};
use crate::kernel::{Term, TermView, Thm, Type, deep};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section;

/// A term's outermost operation.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    /// With its bits.
    Numeral(Term),
    Sum(Term, Term),
    Difference(Term, Term),
    Negation(Term),
    Product(Term, Term),
    Quotient(Term, Term),
    /// An integer as a real.
    Embedding(Term),
    Absolute(Term),
    Division(Term, Term),
    Remainder(Term, Term),
    Other,
}

/// `smaller ≤ larger`, or `<`, however it is written.
#[derive(Clone, Copy)]
pub(crate) struct Comparison {
    pub smaller: Term,
    pub larger: Term,
    pub is_strict: bool,
    /// Whether it is written with `≥` or `>`.
    pub is_reversed: bool,
}

impl ProofBuilder<'_> {
    /// `Int` or `Real`, if the term is a number.
    pub fn ring(&self, term: Term) -> Option<Section> {
        self.lemmas.numbers(self, self.type_of(term))
    }

    pub fn number_type(&mut self, ring: Section) -> Outcome<Type> {
        self.load(ring)?;
        let op = self.lemmas.type_op(ring.name())?;
        Ok(self.type_app(op, &[])?)
    }

    /// `int_NAME` or `real_NAME`, as the arguments require.
    pub fn operate(&mut self, name: &str, arguments: &[Term]) -> Outcome<Term> {
        let ring = self.ring(arguments[0]).unwrap_or(Section::Int);
        let result =
            if ["le", "lt", "ge", "gt"].contains(&name) { Type::BOOL } else { self.type_of(arguments[0]) };
        let name = if ["div", "rem"].contains(&name) && ring == Section::Int {
            name.to_owned()
        } else {
            format!("{}_{name}", ring.name())
        };
        self.apply_constant(ring, &name, arguments, result)
    }

    pub fn embed(&mut self, integer: Term) -> Outcome<Term> {
        let real = self.number_type(Section::Real)?;
        self.apply_constant(Section::Mixed, "real_of_int", &[integer], real)
    }

    pub fn operation(&self, term: Term) -> Operation {
        let Some((name, arguments)) = self.call(term) else { return Operation::Other };
        match (name, &arguments[..]) {
            ("int_of_num" | "real_of_num", &[tagged])
                if let TermView::App(tag, bits) = self.view(tagged)
                    && matches!(self.call(tag), Some(("NUMERAL", _))) =>
            {
                Operation::Numeral(bits)
            }
            ("int_add" | "real_add", &[s, t]) => Operation::Sum(s, t),
            ("int_sub" | "real_sub", &[s, t]) => Operation::Difference(s, t),
            ("int_neg" | "real_neg", &[t]) => Operation::Negation(t),
            ("int_mul" | "real_mul", &[s, t]) => Operation::Product(s, t),
            ("real_div", &[s, t]) => Operation::Quotient(s, t),
            ("real_of_int", &[t]) => Operation::Embedding(t),
            ("int_abs" | "real_abs", &[t]) => Operation::Absolute(t),
            ("div", &[s, t]) => Operation::Division(s, t),
            ("rem", &[s, t]) => Operation::Remainder(s, t),
            _ => Operation::Other,
        }
    }

    pub fn comparison(&self, formula: Term) -> Option<Comparison> {
        let (name, arguments) = self.call(formula)?;
        let (is_strict, is_reversed) = match name.strip_prefix("int_").or(name.strip_prefix("real_"))? {
            "le" => (false, false),
            "lt" => (true, false),
            "ge" => (false, true),
            "gt" => (true, true),
            _ => return None,
        };
        let [left, right] = arguments[..] else { return None };
        let (smaller, larger) = if is_reversed { (right, left) } else { (left, right) };
        Some(Comparison { smaller, larger, is_strict, is_reversed })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Linear {
    /// Each unknown with its coefficient, in order.
    pub terms: Vec<(usize, Rational)>,
    pub constant: Rational,
}

impl Linear {
    pub fn constant(constant: Rational) -> Linear {
        Linear { terms: Vec::new(), constant }
    }

    pub fn times(&self, factor: &Rational) -> Linear {
        Linear::constant(Rational::ZERO).plus(factor, self)
    }

    /// `self + factor * other`
    pub fn plus(&self, factor: &Rational, other: &Linear) -> Linear {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let mut own = self.terms.iter().peekable();
        for (unknown, coefficient) in &other.terms {
            terms.extend(std::iter::from_fn(|| own.next_if(|term| term.0 < *unknown)).cloned());
            let added = factor * coefficient;
            let sum = match own.next_if(|term| term.0 == *unknown) {
                Some(term) => &term.1 + &added,
                None => added,
            };
            terms.extend((!sum.is_zero()).then_some((*unknown, sum)));
        }
        terms.extend(own.cloned());
        Linear { terms, constant: &self.constant + &(factor * &other.constant) }
    }

    /// The largest fraction of which all coefficients are whole multiples.
    pub fn content(&self) -> Rational {
        self.terms.iter().fold(Rational::ZERO, |content, term| content.gcd(&term.1))
    }

    pub fn coefficient(&self, unknown: usize) -> Option<&Rational> {
        self.terms.binary_search_by_key(&unknown, |term| term.0).ok().map(|place| &self.terms[place].1)
    }
}

impl Numbers {
    pub fn unknown(&self, place: usize) -> Term {
        self.unknowns[place]
    }

    /// Has the term read as the right side of the equation. That must come before its form is asked for.
    pub fn define(&mut self, term: Term, equation: Thm) {
        self.definitions.insert(term, equation);
    }

    pub fn definition(&self, term: Term) -> Option<Thm> {
        self.definitions.get(&term).copied()
    }

    /// The term's value, if it has no unknown.
    pub fn constant(&mut self, builder: &ProofBuilder, term: Term) -> Option<Rational> {
        Some(self.form(builder, term)).filter(|form| form.terms.is_empty()).map(|form| form.constant.clone())
    }

    /// `larger - smaller`
    pub fn difference(&mut self, builder: &ProofBuilder, comparison: Comparison) -> Linear {
        self.form(builder, comparison.larger).plus(&-&Rational::ONE, &self.form(builder, comparison.smaller))
    }

    pub fn form(&mut self, builder: &ProofBuilder, term: Term) -> Rc<Linear> {
        if let Some(known) = self.forms.get(&term) {
            return known.clone();
        }
        let form = Rc::new(deep(|| self.composed(builder, term)).unwrap_or_else(|| {
            self.places.insert(term, self.unknowns.len());
            self.unknowns.push(term);
            Linear { terms: vec![(self.unknowns.len() - 1, Rational::ONE)], constant: Rational::ZERO }
        }));
        self.forms.insert(term, form.clone());
        form
    }

    /// `None` for an unknown.
    fn composed(&mut self, builder: &ProofBuilder, term: Term) -> Option<Linear> {
        let minus = -&Rational::ONE;
        Some(match builder.operation(term) {
            _ if let Some(equation) = self.definition(term) => {
                Linear::clone(&self.form(builder, builder.right_side(equation)))
            }
            Operation::Numeral(bits) => {
                Linear::constant(IBig::from(super::numerals::value_of_bits(builder, bits)).into())
            }
            Operation::Sum(s, t) => self.form(builder, s).plus(&Rational::ONE, &self.form(builder, t)),
            Operation::Difference(s, t) => self.form(builder, s).plus(&minus, &self.form(builder, t)),
            Operation::Negation(t) => self.form(builder, t).times(&minus),
            Operation::Embedding(t) => Linear::clone(&self.form(builder, t)),
            Operation::Product(s, t) if let Some(factor) = self.constant(builder, s) => {
                self.form(builder, t).times(&factor)
            }
            Operation::Product(s, t) if let Some(factor) = self.constant(builder, t) => {
                self.form(builder, s).times(&factor)
            }
            Operation::Quotient(s, t)
                if let Some(divisor) = self.constant(builder, t).filter(|it| !it.is_zero()) =>
            {
                self.form(builder, s).times(&(&Rational::ONE / &divisor))
            }
            _ => return None,
        })
    }

    /// Whether all its unknowns are integers.
    pub fn is_integral(&self, builder: &ProofBuilder, form: &Linear) -> bool {
        form.terms.iter().all(|term| builder.ring(self.unknowns[term.0]) == Some(Section::Int))
    }

    /// `a * x + (b * y + … + k)`, for a form over the integers.
    pub fn integer_polynomial(&mut self, builder: &mut ProofBuilder, form: &Linear) -> Outcome<Term> {
        let mut polynomial = self.numeral(builder, Section::Int, &form.constant.numerator())?;
        for (place, coefficient) in form.terms.iter().rev() {
            let coefficient = self.numeral(builder, Section::Int, &coefficient.numerator())?;
            let monomial = builder.operate("mul", &[coefficient, self.unknowns[*place]])?;
            polynomial = builder.operate("add", &[monomial, polynomial])?;
        }
        Ok(polynomial)
    }
}
