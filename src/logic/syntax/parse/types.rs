//! The grammar of types.

use super::infer::{Shape, Ty};
use super::{Fault, Parsed, Parser};
use crate::kernel::{TypeOp, deep};
use crate::logic::syntax::notation::{TYPE_INFIXES, component_length, is_word_char};

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Parsed<Ty> {
        self.type_above(0)
    }

    fn type_above(&mut self, least: u8) -> Parsed<Ty> {
        let mut left = deep(|| self.applied_type())?;
        // `real^N` is HOL Light's type of vectors.
        while self.rest().starts_with('^')
            && !self.rest().starts_with("^_")
            && let operators @ [_, ..] = &self.operators("cart")[..]
        {
            let start = self.offset;
            self.offset += 1;
            let dimension = deep(|| self.applied_type())?;
            left = self.type_application(operators, vec![left, dimension], start)?;
        }
        loop {
            let (rest, start) = (self.rest(), self.offset);
            let token = &rest[..component_length(rest)];
            let token = token.split_once('?').map_or(token, |(operator, _)| operator);
            let infix = TYPE_INFIXES.iter().find(|infix| infix.0 >= least && infix.2.contains(&token));
            let Some(&(precedence, names, _)) = infix else { return Ok(left) };
            self.offset += token.len();
            let right = deep(|| self.type_above(precedence))?;
            let op = names.iter().find_map(|name| self.operators(name).into_iter().next());
            let op = op.ok_or_else(|| Fault::UnknownType(token.to_owned()).at(start))?;
            left = self.type_application(&[op], vec![left, right], start)?;
        }
    }

    fn operators(&self, name: &str) -> Vec<TypeOp> {
        match name {
            "bool" => vec![TypeOp::BOOL],
            "ind" => vec![TypeOp::IND],
            "->" | "fun" => vec![TypeOp::FUN],
            _ => self.scope.type_ops(name),
        }
    }

    fn type_application(&mut self, candidates: &[TypeOp], arguments: Vec<Ty>, start: usize) -> Parsed<Ty> {
        let Some(&op) = candidates.iter().find(|&&op| self.kernel.type_op(op).arity == arguments.len())
        else {
            let info = self.kernel.type_op(candidates[0]);
            let (name, arity, found) = (self.kernel.text(info.name), info.arity, arguments.len());
            return Err(Fault::Type(format!("`{name}` takes {arity} type arguments, not {found}")).at(start));
        };
        Ok(self.draft.add_type(Shape::App(op, arguments)))
    }

    /// HOL Light's type with this many values, if the name is a number and the input has such types.
    fn of_size(&mut self, name: &str, start: usize) -> Parsed<Option<Ty>> {
        let [one, even, odd] = ["1", "tybit0", "tybit1"].map(|name| self.operators(name));
        let size = name
            .parse::<u32>()
            .ok()
            .filter(|&size| size > 1 && [&one, &even, &odd].iter().all(|it| !it.is_empty()));
        let Some(size) = size else { return Ok(None) };
        let mut ty = self.type_application(&one, Vec::new(), start)?;
        for place in (0..size.ilog2()).rev() {
            ty = self.type_application(if size >> place & 1 == 0 { &even } else { &odd }, vec![ty], start)?;
        }
        Ok(Some(ty))
    }

    /// The name of a type. In `!x:A.P x` the dot is no part of it.
    fn type_name(&mut self) -> Option<(String, usize)> {
        let rest = self.rest();
        if rest.starts_with('?') && rest[1..].starts_with(is_word_char) {
            let length = 1 + component_length(&rest[1..]);
            return Some((rest[..length].to_owned(), length));
        }
        let long = self.peek(true).filter(|token| !self.operators(&token.name).is_empty());
        let token = long.or_else(|| self.peek(false))?;
        let is_name = token.is_quoted || (token.name.starts_with(is_word_char) && !token.is_reserved());
        is_name.then(|| (token.name.into_owned(), token.length))
    }

    fn applied_type(&mut self) -> Parsed<Ty> {
        let mut arguments = Vec::new();
        if self.eat("(") {
            arguments.push(self.ty()?);
            while self.eat(",") {
                arguments.push(self.ty()?);
            }
            self.expect(")")?;
        }
        while let Some((name, length)) = self.type_name() {
            let (start, candidates) = (self.offset, self.operators(&name));
            let is_variable = arguments.is_empty()
                && !self.rest()[length..]
                    .strip_prefix('.')
                    .is_some_and(|rest| name.len() > 2 && rest.starts_with(is_word_char))
                && (!name.starts_with(char::is_lowercase) || name.chars().count() == 1);
            let ty = match candidates[..] {
                [] if is_variable && let Some(size) = self.of_size(&name, start)? => size,
                [] if is_variable => self.draft.add_type(Shape::Named(name)),
                [] => {
                    let name = self.peek(true).map_or(name, |token| token.name.into_owned());
                    return Err(Fault::UnknownType(name).at(start));
                }
                _ => self.type_application(&candidates, arguments, start)?,
            };
            self.offset += length;
            arguments = vec![ty];
        }
        match arguments[..] {
            [ty] => Ok(ty),
            [] => Err(self.expected("a type")),
            _ => Err(self.expected("a type operator")),
        }
    }
}
