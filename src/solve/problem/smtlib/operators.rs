//! The operators of SMT-LIB's theories, as HOL's.

use std::ops::RangeInclusive;

use super::sexp::Sexp;
use super::terms::{LONGEST_NUMBER, Reader};
use super::tokens::{Token, is_positive_numeral};
use crate::kernel::{Connective, Term, Type};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section;

/// What other theories of SMT-LIB start their operators with.
const FOREIGN: [&str; 12] =
    ["select", "store", "bv", "concat", "str.", "re.", "fp", "seq.", "set.", "is_int", "to_int", "^"];

/// Nested `let`s can square a constant again and again. This allows a few factors of the longest length.
const LARGEST_FACTOR_BITS: usize = 16 * LONGEST_NUMBER;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operands {
    Formulas,
    /// Integers, unless one of them is a real.
    Numbers,
    Reals,
    /// Of any one sort.
    Alike,
}

fn signature(name: &str) -> Option<(Operands, RangeInclusive<usize>)> {
    const ANY: usize = usize::MAX;
    Some(match name {
        "true" | "false" => (Operands::Formulas, 0..=0),
        "not" => (Operands::Formulas, 1..=1),
        "and" | "or" => (Operands::Formulas, 1..=ANY),
        "=>" | "xor" => (Operands::Formulas, 2..=ANY),
        "=" | "distinct" => (Operands::Alike, 2..=ANY),
        "ite" => (Operands::Alike, 3..=3),
        "<=" | "<" | ">=" | ">" | "div" => (Operands::Numbers, 2..=ANY),
        "+" | "-" | "*" => (Operands::Numbers, 1..=ANY),
        "mod" => (Operands::Numbers, 2..=2),
        "abs" => (Operands::Numbers, 1..=1),
        "/" => (Operands::Reals, 2..=ANY),
        "to_real" => (Operands::Reals, 1..=1),
        _ => return None,
    })
}

pub(super) fn is_operator(name: &str) -> bool {
    signature(name).is_some()
}

/// Whether a function of this name and domain could be taken for an operator that every logic with those sorts has.
/// The linear logics lack `abs`, `div`, `mod` and `to_real`, so their scripts may declare those.
pub(super) fn is_built_in(builder: &ProofBuilder, name: &str, domain: &[Type]) -> bool {
    let Some((operands, count)) = signature(name) else { return false };
    let fits = |&ty: &Type| match operands {
        Operands::Formulas => ty == Type::BOOL,
        Operands::Numbers | Operands::Reals => builder.lemmas.numbers(builder, ty).is_some(),
        Operands::Alike => true,
    };
    !["abs", "div", "mod", "to_real"].contains(&name)
        && count.contains(&domain.len())
        && domain.iter().all(fits)
}

impl Reader<'_, '_> {
    /// The terms at one sort.
    fn alike(&mut self, sexp: Sexp, terms: &[Term], operands: Operands) -> Outcome<Vec<Term>> {
        let has_real = terms.iter().any(|&term| self.builder.ring(term) == Some(Section::Real));
        let ty = match operands {
            Operands::Formulas => Type::BOOL,
            _ if has_real || operands == Operands::Reals => self.builder.number_type(Section::Real)?,
            Operands::Alike => self.builder.type_of(terms[0]),
            _ => self.builder.number_type(Section::Int)?,
        };
        terms.iter().map(|&term| self.coerce(sexp, term, ty)).collect()
    }

    pub(super) fn operator(&mut self, sexp: Sexp, name: &str, arguments: &[Term]) -> Outcome<Term> {
        let (text, numbers) = (self.text, &mut self.context.numbers);
        let Some((operands, count)) = signature(name) else {
            return match *arguments {
                // Proofs round constants.
                [real]
                    if name == "to_int"
                        && self.builder.ring(real).is_some()
                        && let Some(value) = numbers.constant(self.builder, real) =>
                {
                    numbers.fraction(self.builder, Section::Int, &value.floor())
                }
                [_, ..] if FOREIGN.iter().any(|start| name.starts_with(start)) => {
                    Err(text.outside(sexp, &format!("`{name}`")).into())
                }
                _ => Err(text.error(sexp, format!("the symbol `{name}` is not declared")).into()),
            };
        };
        if !count.contains(&arguments.len()) {
            return Err(text.error(sexp, format!("`{name}` takes another number of arguments")).into());
        } else if let ("ite", &[condition, ref branches @ ..]) = (name, arguments) {
            let (condition, branches) =
                (self.coerce(sexp, condition, Type::BOOL)?, self.alike(sexp, branches, operands)?);
            let ty = self.builder.type_of(branches[0]);
            return self.builder.apply_constant(
                Section::Logic,
                "COND",
                &[condition, branches[0], branches[1]],
                ty,
            );
        }
        let (terms, builder) = (self.alike(sexp, arguments, operands)?, &mut *self.builder);
        match name {
            "true" => Ok(builder.truth),
            "false" => Ok(builder.falsity),
            "not" => Ok(builder.not(terms[0])?),
            "and" => Ok(builder.junction(Connective::And, &terms)?),
            "or" => Ok(builder.junction(Connective::Or, &terms)?),
            "=>" => Ok(terms[..terms.len() - 1]
                .iter()
                .rev()
                .try_fold(terms[terms.len() - 1], |rest, &premise| builder.implies(premise, rest))?),
            "xor" => Ok(terms[1..].iter().try_fold(terms[0], |left, &right| {
                builder.equation(left, right).and_then(|it| builder.not(it))
            })?),
            "=" | "distinct" | "<=" | "<" | ">=" | ">" => relation(builder, name, &terms),
            "to_real" => Ok(terms[0]),
            "abs" => builder.operate("abs", &terms),
            "-" if terms.len() == 1 => builder.operate("neg", &terms),
            _ => terms[1..].iter().try_fold(terms[0], |left, &right| self.binary(sexp, name, [left, right])),
        }
    }

    /// `((_ divisible DIVISOR) dividend)`
    pub(super) fn divisible(&mut self, sexp: Sexp, dividend: Term, divisor: Sexp) -> Outcome<Term> {
        if !matches!(self.text.token(divisor), Some(Token::Number(digits)) if is_positive_numeral(digits)) {
            return Err(self.text.error(divisor, "`divisible` takes a positive numeral").into());
        }
        let (divisor, zero) =
            (self.term(divisor)?, self.context.numbers.numeral(self.builder, Section::Int, &0.into())?);
        let remainder = self.operator(sexp, "mod", &[dividend, divisor])?;
        Ok(self.builder.equation(remainder, zero)?)
    }

    /// A product or a quotient needs a constant, which a parameter may yet turn out to be.
    pub(super) fn binary(&mut self, sexp: Sexp, name: &str, [left, right]: [Term; 2]) -> Outcome<Term> {
        let (name, operation) = match name {
            "+" => return self.builder.operate("add", &[left, right]),
            "-" => return self.builder.operate("sub", &[left, right]),
            "*" => ("*", "mul"),
            "/" => ("/", "div"),
            "div" => ("div", "div"),
            _ => ("mod", "rem"),
        };
        let (text, builder, numbers) = (self.text, &*self.builder, &mut self.context.numbers);
        let outside = |construct: &str| Err(text.outside(sexp, construct).into());
        let constant = match name {
            "*" => numbers.constant(builder, left).or_else(|| numbers.constant(builder, right)),
            _ => numbers.constant(builder, right),
        };
        let is_open = |term: Term| self.context.parameters.iter().any(|&it| builder.is_free_in(it, term));
        match constant {
            _ if matches!(name, "div" | "mod") && builder.ring(left) != Some(Section::Int) => {
                outside(&format!("`{name}` on reals"))
            }
            None if name == "*" && !is_open(left) && !is_open(right) => {
                outside("`*` between two terms that are not constant")
            }
            None if name != "*" && !is_open(right) => {
                outside(&format!("`{name}` by a term that is not constant"))
            }
            Some(constant) if constant.bit_len() > LARGEST_FACTOR_BITS => {
                let message = format!("over a limit: a factor has more than {LARGEST_FACTOR_BITS} bits");
                Err(text.error(sexp, message).into())
            }
            Some(divisor) if name != "*" && divisor.is_zero() => self.by_zero(name, left),
            _ => self.builder.operate(operation, &[left, right]),
        }
    }

    /// The standard leaves the value open, so it is that of a function which the model is free to choose.
    fn by_zero(&mut self, operator: &'static str, dividend: Term) -> Outcome<Term> {
        let (text, builder) = (self.text, &mut *self.builder);
        let function = *self.context.by_zero.entry(operator).or_insert_with(|| {
            let mut name = format!("{}_by_zero", if operator == "/" { "quotient" } else { operator });
            while text.has_symbol(&name) {
                name.push('_');
            }
            let ty = builder.type_of(dividend);
            let ty = builder.fun_type(ty, ty);
            builder.variable(&name, ty)
        });
        Ok(builder.app(function, dividend)?)
    }
}

/// A relation between neighbours, or for `distinct` between all pairs.
fn relation(builder: &mut ProofBuilder, name: &str, terms: &[Term]) -> Outcome<Term> {
    let mut parts = Vec::new();
    for (place, &left) in terms.iter().enumerate() {
        builder.check_limits()?;
        for &right in terms[place + 1..].iter().take(if name == "distinct" { usize::MAX } else { 1 }) {
            parts.push(match name {
                "=" => builder.equation(left, right)?,
                "distinct" => builder.equation(left, right).and_then(|equation| builder.not(equation))?,
                "<=" => builder.operate("le", &[left, right])?,
                "<" => builder.operate("lt", &[left, right])?,
                ">=" => builder.operate("ge", &[left, right])?,
                _ => builder.operate("gt", &[left, right])?,
            });
        }
    }
    Ok(builder.junction(Connective::And, &parts)?)
}
