//! The operators of SMT-LIB's theories, as HOL's.

use super::sexp::{Sexp, Sexps};
use super::terms::Context;
use crate::kernel::{Connective, Term, Type};
use crate::solve::library::Section;
use crate::solve::workshop::{Outcome, Workshop};

/// What other theories of SMT-LIB start their operators with.
const FOREIGN: [&str; 12] =
    ["select", "store", "bv", "concat", "str.", "re.", "fp", "seq.", "set.", "is_int", "to_int", "^"];

impl Context {
    /// The terms at one sort: `least`, or else that of the first, unless some are integers and some are reals.
    fn alike(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        sexp: Sexp,
        terms: &[Term],
        least: Option<Type>,
    ) -> Outcome<Vec<Term>> {
        let real = terms
            .iter()
            .find(|&&term| shop.ring(term) == Some(Section::Real))
            .map(|&term| shop.type_of(term));
        let ty = real.filter(|_| least != Some(Type::BOOL)).or(least).unwrap_or(shop.type_of(terms[0]));
        terms.iter().map(|&term| self.coerce(shop, text, sexp, term, ty)).collect()
    }

    pub(super) fn operator(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        sexp: Sexp,
        name: &str,
        arguments: Vec<Term>,
    ) -> Outcome<Term> {
        let (least, count) = match name {
            "true" | "false" => (None, 0..=0),
            "not" => (Some(Type::BOOL), 1..=1),
            "and" | "or" => (Some(Type::BOOL), 0..=usize::MAX),
            "=>" | "xor" => (Some(Type::BOOL), 2..=usize::MAX),
            "=" | "distinct" => (None, 2..=usize::MAX),
            "ite" => (None, 3..=3),
            "<=" | "<" | ">=" | ">" | "div" => (Some(shop.number_type(Section::Int)?), 2..=usize::MAX),
            "+" | "-" | "*" => (Some(shop.number_type(Section::Int)?), 1..=usize::MAX),
            "mod" => (Some(shop.number_type(Section::Int)?), 2..=2),
            "abs" => (Some(shop.number_type(Section::Int)?), 1..=1),
            "/" => (Some(shop.number_type(Section::Real)?), 2..=usize::MAX),
            "to_real" => (Some(shop.number_type(Section::Real)?), 1..=1),
            // Proofs round constants.
            "to_int"
                if let [real] = arguments[..]
                    && shop.ring(real).is_some()
                    && let Some(value) = self.numbers.constant(shop, real) =>
            {
                return self.numbers.fraction(shop, Section::Int, &value.floor());
            }
            _ if FOREIGN.iter().any(|start| name.starts_with(start)) && !arguments.is_empty() => {
                return Err(text.outside(sexp, &format!("`{name}`")).into());
            }
            _ => return Err(text.error(sexp, format!("the symbol `{name}` is not declared")).into()),
        };
        if !count.contains(&arguments.len()) {
            return Err(text.error(sexp, format!("`{name}` takes another number of arguments")).into());
        } else if arguments.is_empty() {
            return Ok(if name == "true" || name == "and" { shop.truth } else { shop.falsity });
        } else if let ("ite", &[condition, ref branches @ ..]) = (name, &arguments[..]) {
            let (condition, branches) = (
                self.coerce(shop, text, sexp, condition, Type::BOOL)?,
                self.alike(shop, text, sexp, branches, None)?,
            );
            return shop.apply_constant(
                Section::Logic,
                "COND",
                &[condition, branches[0], branches[1]],
                shop.type_of(branches[0]),
            );
        }
        let terms = self.alike(shop, text, sexp, &arguments, least)?;
        match name {
            "not" => Ok(shop.not(terms[0])?),
            "and" => Ok(shop.junction(Connective::And, &terms)?),
            "or" => Ok(shop.junction(Connective::Or, &terms)?),
            "=>" => Ok(terms[..terms.len() - 1]
                .iter()
                .rev()
                .try_fold(terms[terms.len() - 1], |rest, &premise| shop.implies(premise, rest))?),
            "xor" => Ok(terms[1..]
                .iter()
                .try_fold(terms[0], |left, &right| shop.equation(left, right).and_then(|it| shop.not(it)))?),
            "=" | "distinct" | "<=" | "<" | ">=" | ">" => relation(shop, name, &terms),
            "to_real" => Ok(terms[0]),
            "abs" => shop.operate("abs", &terms),
            "-" if terms.len() == 1 => shop.operate("neg", &terms),
            _ => terms[1..]
                .iter()
                .try_fold(terms[0], |left, &right| self.binary(shop, text, sexp, name, [left, right])),
        }
    }

    fn binary(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        sexp: Sexp,
        name: &str,
        [left, right]: [Term; 2],
    ) -> Outcome<Term> {
        let outside = |construct: &str| Err(text.outside(sexp, construct).into());
        let operation = match name {
            "+" => "add",
            "-" => "sub",
            "*" if [left, right].iter().any(|&factor| self.numbers.constant(shop, factor).is_some()) => "mul",
            "*" => return outside("`*` between two terms that are not constant"),
            _ => match self.numbers.constant(shop, right) {
                None => return outside(&format!("`{name}` by a term that is not constant")),
                Some(divisor) if divisor.is_zero() => return outside(&format!("`{name}` by zero")),
                Some(_) if name != "/" && shop.ring(left) != Some(Section::Int) => {
                    return outside(&format!("`{name}` on reals"));
                }
                Some(_) if name == "mod" => "rem",
                Some(_) => "div",
            },
        };
        shop.operate(operation, &[left, right])
    }
}

/// A relation between neighbours, or for `distinct` between all pairs.
fn relation(shop: &mut Workshop, name: &str, terms: &[Term]) -> Outcome<Term> {
    let mut parts = Vec::new();
    for (place, &left) in terms.iter().enumerate() {
        shop.check_limits()?;
        for &right in terms[place + 1..].iter().take(if name == "distinct" { usize::MAX } else { 1 }) {
            parts.push(match name {
                "=" => shop.equation(left, right)?,
                "distinct" => shop.equation(left, right).and_then(|equation| shop.not(equation))?,
                "<=" => shop.operate("le", &[left, right])?,
                "<" => shop.operate("lt", &[left, right])?,
                ">=" => shop.operate("ge", &[left, right])?,
                _ => shop.operate("gt", &[left, right])?,
            });
        }
    }
    Ok(shop.junction(Connective::And, &parts)?)
}
