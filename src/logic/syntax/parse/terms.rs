//! The grammar of terms: operators by precedence, application, names and binders.

use super::infer::{Id, Shape};
use super::tokens::Token;
use super::{Fault, Parsed, Parser};
use crate::kernel::{Const, TypeOp, deep};
use crate::logic::syntax::notation::{
    Associativity, Fixity, LOOSEST, PREFIX, fixity, has_namespace, is_word_char, overloadings,
};

/// What a binder binds: a variable, or a tuple of them.
pub(super) struct Pattern {
    pub term: Id,
    pub variables: Vec<(String, Id)>,
}

impl<'a> Parser<'a> {
    pub(super) fn term(&mut self) -> Parsed<Id> {
        self.term_above(LOOSEST)
    }

    pub(super) fn term_above(&mut self, least: u8) -> Parsed<Id> {
        let mut left = deep(|| self.operand())?;
        while let Some(token) = self.peek(true)
            && let Fixity::Infix(precedence, side) = self.fixity(&token, true)
            && precedence >= least
        {
            let start = self.offset;
            let operator = self.named(&token)?;
            self.offset += token.length;
            let right = deep(|| self.term_above(precedence + u8::from(side == Associativity::Left)))?;
            left = self.draft.apply(self.kernel, operator, &[left, right], start)?;
        }
        Ok(left)
    }

    pub(super) fn variable(&self, name: &str) -> Option<Id> {
        let all = self.bound.iter().rev().chain(self.introduced.iter().flatten()).chain(&self.free);
        all.into_iter().find(|variable| variable.0 == name).map(|variable| variable.1)
    }

    pub(super) fn candidates(&self, name: &str) -> Vec<Const> {
        let mut found = match name {
            "=" | "<=>" => return vec![Const::EQUAL],
            "select" => return vec![Const::SELECT],
            _ => self.scope.constants(name),
        };
        found.extend(overloadings(name).iter().flat_map(|name| self.scope.constants(name)));
        found.extend((name == "@").then_some(Const::SELECT));
        found
    }

    /// `@` is OpenTheory's append after an operand, and the choice binder before one.
    fn fixity(&self, token: &Token, follows_operand: bool) -> Fixity {
        let name = &*token.name;
        if token.is_quoted || (name.starts_with(char::is_alphabetic) && self.variable(name).is_some()) {
            return Fixity::Plain;
        }
        if name == "\\" || (name == "@" && !follows_operand) {
            return Fixity::Binder;
        }
        let first = self.candidates(name).first().map(|&c| self.kernel.text(self.kernel.constant(c).name));
        fixity(first.filter(|full| has_namespace(full)).unwrap_or(name))
    }

    /// The variable or the constant that a token names.
    fn named(&mut self, token: &Token) -> Parsed<Id> {
        let name = &*token.name;
        if let Some(variable) = self.variable(name) {
            return Ok(variable);
        }
        if !token.is_quoted && name.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.numeral(name);
        }
        let candidates = self.candidates(name);
        if !candidates.is_empty() {
            let constant = self.draft.constant(self.kernel, name, candidates, self.offset);
            if name == "<=>" {
                let truth_value = self.draft.add_type(Shape::App(TypeOp::BOOL, Vec::new()));
                let predicate = self.draft.function_type(truth_value, truth_value);
                let relation = self.draft.function_type(truth_value, predicate);
                self.draft.constrain(self.kernel, constant, relation, self.offset)?;
            }
            return Ok(constant);
        }
        let variable = self.draft.variable(name);
        match &mut self.introduced {
            Some(introduced) => introduced.push((name.to_owned(), variable)),
            None if self.scope.allows_free(name) => self.free.push((name.to_owned(), variable)),
            None => return Err(Fault::UnknownConstant(name.to_owned()).at(self.offset)),
        }
        Ok(variable)
    }

    fn operand(&mut self) -> Parsed<Id> {
        if self.eat("if") {
            return self.conditional();
        }
        if self.eat("let") {
            return self.let_form();
        }
        if let Some(token) = self.peek(true) {
            let start = self.offset;
            match self.fixity(&token, false) {
                Fixity::Binder => return self.binder(&token),
                Fixity::Prefix if token.name != "&" => {
                    let operator = self.named(&token)?;
                    self.offset += token.length;
                    let operand = self.term_above(PREFIX)?;
                    return self.draft.apply(self.kernel, operator, &[operand], start);
                }
                _ => {}
            }
        }
        let Some(mut term) = self.atom()? else { return Err(self.expected("a term")) };
        loop {
            let start = self.text.len() - self.rest().len();
            let Some(argument) = self.atom()? else { break };
            term = self.draft.apply(self.kernel, term, &[argument], start)?;
        }
        self.annotation(term)?;
        Ok(term)
    }

    fn annotation(&mut self, term: Id) -> Parsed<()> {
        if !self.eat(":") {
            return Ok(());
        }
        let (start, ty) = (self.offset, self.ty()?);
        self.draft.constrain(self.kernel, term, ty, start)
    }

    fn atom(&mut self) -> Parsed<Option<Id>> {
        if let Some(token) = self.peek(true) {
            let (start, fixity) = (self.offset, self.fixity(&token, true));
            if token.is_reserved() || (fixity != Fixity::Plain && token.name != "&") {
                return Ok(None);
            }
            let term = self.named(&token)?;
            self.offset += token.length;
            if fixity == Fixity::Plain {
                return Ok(Some(term));
            }
            let Some(operand) = deep(|| self.atom())? else { return Err(self.expected("a term")) };
            return self.draft.apply(self.kernel, term, &[operand], start).map(Some);
        }
        if let Some(token) = self.bracketed_name(true) {
            return self.named(&token).map(Some);
        }
        let term = if self.eat("(") {
            self.bracketed()?
        } else if self.eat("[") {
            self.list()?
        } else if self.eat("{") {
            self.set()?
        } else {
            return Ok(None);
        };
        Ok(Some(term))
    }

    fn bracketed(&mut self) -> Parsed<Id> {
        let term = if self.eat(":") { self.universe()? } else { self.term()? };
        self.expect(")")?;
        Ok(term)
    }

    /// HOL Light's `(:A)`, the set of all values of a type.
    fn universe(&mut self) -> Parsed<Id> {
        let (universe, element) = (self.known(&["UNIV"], "UNIV")?, self.ty()?);
        let truth_value = self.draft.add_type(Shape::App(TypeOp::BOOL, Vec::new()));
        let set = self.draft.function_type(element, truth_value);
        self.draft.constrain(self.kernel, universe, set, self.offset).map(|()| universe)
    }

    fn binder(&mut self, token: &Token) -> Parsed<Id> {
        self.offset += token.length;
        let (patterns, outer) = (self.patterns()?, self.bound.len());
        self.bound.extend(patterns.iter().flat_map(|pattern| pattern.variables.clone()));
        let start = self.offset;
        let mut body = self.term()?;
        self.bound.truncate(outer);
        for pattern in patterns.iter().rev() {
            body = self.abstraction(pattern, body)?;
            let binder = match &*token.name {
                "\\" => continue,
                "@" => self.known(&["select"], "@")?,
                name => self.known(&[name], name)?,
            };
            body = self.draft.apply(self.kernel, binder, &[body], start)?;
        }
        Ok(body)
    }

    /// What stands between a binder and its dot. As in HOL Light, `x y:A` gives only `y` the type.
    pub(super) fn patterns(&mut self) -> Parsed<Vec<Pattern>> {
        let mut patterns = vec![self.pattern()?];
        while !self.eat(".") {
            patterns.push(self.pattern()?);
        }
        Ok(patterns)
    }

    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let is_variable = |token: &Token| {
            token.is_quoted || !(token.is_reserved() || token.name.starts_with(|c: char| c.is_ascii_digit()))
        };
        let bare = self
            .peek(false)
            .filter(is_variable)
            .filter(|token| token.is_quoted || token.name.starts_with(is_word_char));
        let bare = bare.inspect(|token| self.offset += token.length);
        let pattern = if let Some(token) = bare.or_else(|| self.bracketed_name(false)) {
            let term = self.draft.variable(&token.name);
            Pattern { term, variables: vec![(token.name.into_owned(), term)] }
        } else if self.eat("(") {
            let tuple = deep(|| self.tuple_pattern())?;
            self.expect(")")?;
            tuple
        } else {
            return Err(self.expected("a variable or `.`"));
        };
        self.annotation(pattern.term)?;
        Ok(pattern)
    }

    fn tuple_pattern(&mut self) -> Parsed<Pattern> {
        let mut pattern = self.pattern()?;
        if self.eat(",") {
            let rest = deep(|| self.tuple_pattern())?;
            pattern.term = self.construct(&[","], ",", &[pattern.term, rest.term])?;
            pattern.variables.extend(rest.variables);
        }
        Ok(pattern)
    }
}
