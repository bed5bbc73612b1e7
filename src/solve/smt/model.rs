//! A model, and the value of a term in it. Evaluating trusts nothing of the search.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::theory::Value;
use crate::kernel::{Term, Type, deep};
use crate::solve::boolean::Form;
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section;
use crate::solve::numbers::{Numbers, Operation, Rational};

type Table = IndexMap<Vec<Value>, Value, FxBuildHasher>;

#[derive(Default)]
pub(crate) struct Model {
    /// The values of each symbol, by those of its arguments. Anywhere else it has [`Model::default_value`].
    tables: FxHashMap<Term, Table>,
    /// The theory's own numbers of the elements, in the order of ours.
    elements: FxHashMap<usize, usize>,
    values: FxHashMap<Term, Value>,
}

impl Model {
    pub(super) fn set(&mut self, symbol: Term, point: Vec<Value>, value: Value) {
        let mut renumber = |value: Value| match (value, self.elements.len()) {
            (Value::Element(own), count) => Value::Element(*self.elements.entry(own).or_insert(count)),
            (other, _) => other,
        };
        let point = point.into_iter().map(&mut renumber).collect();
        self.tables.entry(symbol).or_default().insert(point, renumber(value));
    }

    pub fn table(&self, symbol: Term) -> impl DoubleEndedIterator<Item = (&Vec<Value>, &Value)> {
        self.tables.get(&symbol).into_iter().flatten()
    }

    pub fn default_value(builder: &ProofBuilder, ty: Type) -> Value {
        match builder.lemmas.numbers(builder, ty) {
            _ if ty == Type::BOOL => Value::Truth(false),
            Some(_) => Value::Number(Rational::ZERO),
            None => Value::Element(0),
        }
    }

    fn holds(&mut self, builder: &ProofBuilder, numbers: &mut Numbers, formula: Term) -> bool {
        self.value(builder, numbers, formula) == Value::Truth(true)
    }

    fn number(&mut self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term) -> Rational {
        if let Value::Number(number) = self.value(builder, numbers, term) { number } else { Rational::ZERO }
    }

    pub fn value(&mut self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term) -> Value {
        if let Some(known) = self.values.get(&term) {
            return known.clone();
        }
        let value = deep(|| self.evaluate(builder, numbers, term));
        self.values.insert(term, value.clone());
        value
    }

    fn evaluate(&mut self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term) -> Value {
        let mut holds = |formula: Term| self.holds(builder, numbers, formula);
        Value::Truth(match builder.form(term) {
            Form::Constant(value) => value,
            Form::Not(p) => !holds(p),
            Form::And(p, q) => holds(p) && holds(q),
            Form::Or(p, q) => holds(p) || holds(q),
            Form::Implies(p, q) => !holds(p) || holds(q),
            Form::If(condition, then, otherwise) => {
                let branch = if holds(condition) { then } else { otherwise };
                return self.value(builder, numbers, branch);
            }
            _ if let Some((left, right)) = builder.dest_eq(term) => {
                self.value(builder, numbers, left) == self.value(builder, numbers, right)
            }
            _ if let Some(comparison) = builder.comparison(term) => {
                let [smaller, larger] =
                    [comparison.smaller, comparison.larger].map(|side| self.number(builder, numbers, side));
                smaller < larger || smaller == larger && !comparison.is_strict
            }
            _ => {
                return self
                    .calculate(builder, numbers, term)
                    .map_or_else(|| self.look_up(builder, numbers, term), Value::Number);
            }
        })
    }

    fn calculate(&mut self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term) -> Option<Rational> {
        let operation = builder.operation(term);
        if let Operation::Numeral(_) = operation {
            return numbers.constant(builder, term);
        }
        let mut number = |term: Term| self.number(builder, numbers, term);
        Some(match operation {
            Operation::Sum(s, t) => &number(s) + &number(t),
            Operation::Difference(s, t) => &number(s) - &number(t),
            Operation::Negation(t) => -&number(t),
            Operation::Product(s, t) => &number(s) * &number(t),
            Operation::Quotient(s, t) => &number(s) / &Some(number(t)).filter(|it| !it.is_zero())?,
            Operation::Embedding(t) => number(t),
            Operation::Absolute(t) => number(t).abs(),
            Operation::Division(s, t) | Operation::Remainder(s, t) => {
                let (dividend, divisor) = (number(s), Some(number(t)).filter(|it| !it.is_zero())?);
                let multiple = &(&dividend / &divisor.abs()).floor() * &divisor.abs();
                if matches!(operation, Operation::Division(..)) {
                    &multiple / &divisor
                } else {
                    &dividend - &multiple
                }
            }
            Operation::Numeral(_) | Operation::Other => return None,
        })
    }

    fn look_up(&mut self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term) -> Value {
        let (symbol, arguments) = builder.spine(term);
        let point =
            Vec::from_iter(arguments.into_iter().map(|argument| self.value(builder, numbers, argument)));
        let value = self.tables.get(&symbol).and_then(|table| table.get(&point));
        value.cloned().unwrap_or_else(|| Model::default_value(builder, builder.type_of(term)))
    }

    /// The symbol's value as a closed term of the type `ty`, in which the integers stand for uninterpreted sorts.
    pub fn witness(
        &self,
        builder: &mut ProofBuilder,
        numbers: &mut Numbers,
        symbol: Term,
        mut ty: Type,
    ) -> Outcome<Term> {
        let mut parameters = Vec::new();
        while let Some((from, to)) = builder.dest_fun_type(ty) {
            parameters.push(builder.variable(&format!("a{}", parameters.len()), from));
            ty = to;
        }
        let mut constant = |builder: &mut ProofBuilder, value: &Value, ty: Type| match value {
            &Value::Truth(truth) => Ok(if truth { builder.truth } else { builder.falsity }),
            Value::Number(number) => {
                numbers.fraction(builder, builder.lemmas.numbers(builder, ty).unwrap_or(Section::Int), number)
            }
            &Value::Element(number) => numbers.numeral(builder, Section::Int, &number.into()),
        };
        let mut body = constant(builder, &Model::default_value(builder, ty), ty)?;
        for (point, value) in self.table(symbol) {
            let (mut conditions, value) = (Vec::new(), constant(builder, value, ty)?);
            for (&parameter, argument) in parameters.iter().zip(point) {
                let argument = constant(builder, argument, builder.type_of(parameter))?;
                conditions.push(builder.equation(parameter, argument)?);
            }
            let condition = builder.junction(crate::kernel::Connective::And, &conditions)?;
            body = if point.is_empty() {
                value
            } else {
                builder.apply_constant(Section::Logic, "COND", &[condition, value, body], ty)?
            };
        }
        Ok(parameters.into_iter().rev().try_fold(body, |body, parameter| builder.lambda(parameter, body))?)
    }
}
