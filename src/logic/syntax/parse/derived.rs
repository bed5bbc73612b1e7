//! The derived forms, which stand for applications of well-known constants.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::infer::Id;
use super::terms::Pattern;
use super::{Fault, Parsed, Parser};
use crate::logic::syntax::notation::{
    AND, BIT0, BIT1, COMMA, COND, CONS, EMPTY, EXISTS, FORALL, FROM_PREDICATE, INSERT, LOOSEST, NIL, ZERO,
};

/// The name of a variable that a derived form binds out of sight. No text would use it.
const HIDDEN: &str = "_%";

impl Parser<'_> {
    fn has(&self, name: &str) -> bool {
        !self.candidates(name).is_empty()
    }

    /// The constant of the first of `names` that is in scope. An error calls it `written`.
    pub(super) fn known(&mut self, names: &[&str], written: &str) -> Parsed<Id> {
        let candidates = names.iter().map(|name| self.candidates(name)).find(|found| !found.is_empty());
        let candidates =
            candidates.ok_or_else(|| Fault::UnknownConstant(written.to_owned()).at(self.offset))?;
        Ok(self.draft.constant(self.kernel, written, candidates, self.offset))
    }

    pub(super) fn construct(&mut self, names: &[&str], written: &str, arguments: &[Id]) -> Parsed<Id> {
        let head = self.known(names, written)?;
        self.draft.apply(self.kernel, head, arguments, self.offset)
    }

    fn quantified(&mut self, quantifier: &[&str], variables: &[(String, Id)], body: Id) -> Parsed<Id> {
        variables.iter().rev().try_fold(body, |body, &(_, variable)| {
            let predicate = self.draft.lambda(variable, body);
            self.construct(quantifier, quantifier[0], &[predicate])
        })
    }

    pub(super) fn numeral(&mut self, digits: &str) -> Parsed<Id> {
        let value = digits.parse::<UBig>().map_err(|_| self.expected("a numeral"))?;
        let dialect = usize::from(!self.has("NUMERAL"));
        let mut term = self.known(&[ZERO[dialect]], digits)?;
        for place in (0..value.bit_len()).rev() {
            let bit = if value.bit(place) { BIT1 } else { BIT0 };
            term = self.construct(&[bit[dialect]], digits, &[term])?;
        }
        if dialect == 0 { self.construct(&["NUMERAL"], digits, &[term]) } else { Ok(term) }
    }

    pub(super) fn conditional(&mut self) -> Parsed<Id> {
        let condition = self.term()?;
        self.expect("then")?;
        let yes = self.term()?;
        self.expect("else")?;
        let no = self.term()?;
        self.construct(&COND, "if", &[condition, yes, no])
    }

    pub(super) fn abstraction(&mut self, pattern: &Pattern, body: Id) -> Parsed<Id> {
        if pattern.variables.len() == 1 {
            return Ok(self.draft.lambda(pattern.term, body));
        }
        let (choice, equal) = if self.has("GABS") { ("GABS", "GEQ") } else { ("select", "=") };
        let function = self.draft.variable(HIDDEN);
        let call = self.draft.apply(self.kernel, function, &[pattern.term], self.offset)?;
        let equation = self.construct(&[equal], equal, &[call, body])?;
        let specification = self.quantified(&FORALL, &pattern.variables, equation)?;
        let predicate = self.draft.lambda(function, specification);
        self.construct(&[choice], choice, &[predicate])
    }

    /// `let x = a and y = b in t` is HOL Light's, and `let x <- a in t` is a redex.
    pub(super) fn let_form(&mut self) -> Parsed<Id> {
        let (mut patterns, mut values, mut is_redex) = (Vec::new(), Vec::new(), !self.has("LET"));
        while patterns.is_empty() || self.eat("and") {
            patterns.push(self.pattern()?);
            if self.eat("<-") {
                is_redex = true;
            } else {
                self.expect("=")?;
            }
            values.push(self.term()?);
        }
        self.expect("in")?;
        let outer = self.bound.len();
        self.bound.extend(patterns.iter().flat_map(|pattern| pattern.variables.clone()));
        let body = self.term()?;
        self.bound.truncate(outer);
        let body = if is_redex { body } else { self.construct(&["LET_END"], "let", &[body])? };
        let function =
            patterns.iter().rev().try_fold(body, |body, pattern| self.abstraction(pattern, body))?;
        let function = if is_redex { function } else { self.construct(&["LET"], "let", &[function])? };
        self.draft.apply(self.kernel, function, &values, self.offset)
    }

    /// The elements up to `close`, as a chain of `link`s that ends in `end`.
    fn enumeration(
        &mut self,
        least: u8,
        [separator, close]: [&str; 2],
        link: &[&str],
        end: &[&str],
    ) -> Parsed<Id> {
        let mut elements = Vec::new();
        while !self.eat(close) {
            if !elements.is_empty() && !self.eat(separator) {
                return Err(self.expected(&format!("`{separator}` or `{close}`")));
            }
            elements.push(self.term_above(least)?);
        }
        let last = self.known(end, end[0])?;
        elements
            .into_iter()
            .rev()
            .try_fold(last, |rest, element| self.construct(link, link[0], &[element, rest]))
    }

    pub(super) fn list(&mut self) -> Parsed<Id> {
        self.enumeration(LOOSEST, [";", "]"], &CONS, &NIL)
    }

    /// `{a, b}`, `{x y. element | condition}` or `{element | condition}`. The last binds the names that
    /// are new in the element, or the element itself if it is a lone variable.
    pub(super) fn set(&mut self) -> Parsed<Id> {
        if !self.has_bar() {
            return self.enumeration(COMMA + 1, [",", "}"], &INSERT, &EMPTY);
        }
        let outer = self.bound.len();
        let element = match self.listed_variables() {
            Some(variables) => {
                self.bound.extend(variables);
                self.term()?
            }
            None => {
                let enclosing = self.introduced.replace(Vec::new());
                let element = self.term()?;
                self.bound.extend(std::mem::replace(&mut self.introduced, enclosing).unwrap_or_default());
                element
            }
        };
        self.expect("|")?;
        let condition = self.term()?;
        self.expect("}")?;
        let variables = self.bound.split_off(outer);
        let member = self.draft.variable(HIDDEN);
        let (collect, body) = if self.has("GSPEC") {
            ("GSPEC", self.construct(&["SETSPEC"], "SETSPEC", &[member, condition, element])?)
        } else {
            let equation = self.construct(&["="], "=", &[member, element])?;
            (FROM_PREDICATE, self.construct(&AND, "/\\", &[equation, condition])?)
        };
        let body = self.quantified(&EXISTS, &variables, body)?;
        let predicate = self.draft.lambda(member, body);
        self.construct(&[collect], collect, &[predicate])
    }

    /// Takes the variables before a comprehension's dot; a lone variable is left to be read again.
    fn listed_variables(&mut self) -> Option<Vec<(String, Id)>> {
        let start = self.offset;
        let is_lone = |parser: &mut Self, lone: &Pattern| lone.variables.len() == 1 && parser.eat("|");
        let lone = self.pattern().ok().filter(|pattern| is_lone(self, pattern));
        self.offset = start;
        if let Some(lone) = lone {
            return Some(lone.variables).filter(|variables| self.candidates(&variables[0].0).is_empty());
        }
        // A space tells the dot of `{x. t | p}` from that of `{Set.size s | p}`.
        let listed =
            self.patterns().ok().filter(|_| self.text[self.offset..].starts_with(char::is_whitespace));
        if listed.is_none() {
            self.offset = start;
        }
        Some(listed?.into_iter().flat_map(|pattern| pattern.variables).collect())
    }
}
