//! What symbols stand for: declaring them, choosing among those of one name, and applying them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::operators;
use super::sexp::Sexp;
use super::terms::Reader;
use super::tokens::{Dialect, Token};
use crate::kernel::{Term, TermView, Type, deep};
use crate::solve::builder::Outcome;
use crate::solve::numbers::Operation;

/// A term, of which the parameters stand for the arguments.
#[derive(Clone)]
pub(super) struct Function {
    pub parameters: Rc<[Term]>,
    pub body: Term,
}

#[derive(Clone)]
pub(super) struct Binding {
    pub function: Function,
    /// Whether it was written as a [`Token::Signed`].
    pub is_signed: bool,
}

impl From<Term> for Function {
    fn from(body: Term) -> Self {
        Function { parameters: Rc::default(), body }
    }
}

impl Reader<'_, '_> {
    pub(super) fn binding(&self, name: Sexp, function: Function) -> Binding {
        Binding { function, is_signed: matches!(self.text.token(name), Some(Token::Signed(_))) }
    }

    fn domain(&self, function: &Function) -> Vec<Type> {
        function.parameters.iter().map(|&parameter| self.builder.type_of(parameter)).collect()
    }

    /// Gives the name a meaning until the next `pop`. Several may share a name, if their sorts differ.
    pub(super) fn declare(&mut self, sexp: Sexp, function: Function) -> Outcome<()> {
        let (name, domain) = (self.text.symbol(sexp)?, self.domain(&function));
        let is_alike = |other: &Binding| {
            self.domain(&other.function) == domain
                && self.builder.type_of(other.function.body) == self.builder.type_of(function.body)
        };
        // A proof may repeat the names and the definitions of its problem.
        if self.text.dialect == Dialect::Script {
            if self.context.globals.meanings(name).iter().any(is_alike) {
                return Err(self.text.error(sexp, format!("the symbol `{name}` is declared twice")).into());
            } else if operators::is_built_in(self.builder, name, &domain) {
                return Err(self.text.error(sexp, format!("the symbol `{name}` is built in")).into());
            }
        }
        let binding = self.binding(sexp, function);
        self.context.globals.bind(name, binding);
        Ok(())
    }

    /// A variable that no script can name, since the name has a bar.
    fn new_parameter(&mut self, sort: Sexp) -> Outcome<Term> {
        let ty = self.sort(sort)?;
        self.context.parameters_made += 1;
        Ok(self.builder.variable(&format!("|{}", self.context.parameters_made), ty))
    }

    /// Gives the variable that the symbol is.
    pub(super) fn declare_function(&mut self, name: Sexp, domain: &[Sexp], range: Sexp) -> Outcome<Term> {
        let parameters =
            domain.iter().map(|&sort| self.new_parameter(sort)).collect::<Outcome<Rc<[Term]>>>()?;
        let (range, builder) = (self.sort(range)?, &mut *self.builder);
        let ty = parameters.iter().rev().fold(range, |ty, &parameter| {
            let from = builder.type_of(parameter);
            builder.fun_type(from, ty)
        });
        let symbol = builder.variable(self.text.symbol(name)?, ty);
        let body = parameters.iter().try_fold(symbol, |term, &parameter| builder.app(term, parameter))?;
        self.declare(name, Function { parameters, body })?;
        Ok(symbol)
    }

    /// The body, as a function of parameters that are each `(NAME SORT)`.
    pub(super) fn abstraction(&mut self, parameters: &[Sexp], body: Sexp) -> Outcome<Function> {
        let (pairs, outer) = (self.pairs(parameters, "a name and a sort")?, self.context.parameters.len());
        let parameters =
            pairs.iter().map(|pair| self.new_parameter(pair[1])).collect::<Outcome<Rc<[Term]>>>()?;
        self.context.parameters.extend(parameters.iter());
        let locals =
            pairs.iter().zip(parameters.iter()).map(|(pair, &parameter)| (pair[0], parameter.into()));
        let body = self.with_locals(locals.collect(), |this| this.term(body))?;
        self.context.parameters.truncate(outer);
        Ok(Function { parameters, body })
    }

    /// `(define-fun NAME (PARAMETERS) SORT BODY)`, which proofs have too.
    pub fn define(&mut self, name: Sexp, parameters: &[Sexp], [sort, body]: [Sexp; 2]) -> Outcome<()> {
        let (ty, mut function) = (self.sort(sort)?, self.abstraction(parameters, body)?);
        function.body = self.coerce(body, function.body, ty)?;
        self.declare(name, function)
    }

    /// What the name may mean. A local name hides all others.
    pub(super) fn candidates(&self, name: &str) -> &[Binding] {
        let (locals, globals) = (self.context.locals.meanings(name), self.context.globals.meanings(name));
        if locals.is_empty() { globals } else { &locals[locals.len() - 1..] }
    }

    /// The one meaning of the name that takes the arguments, and that has the sort `result` if that is given.
    /// `None` if the name is left to the theories.
    pub(super) fn resolve(
        &self,
        sexp: Sexp,
        name: &str,
        arguments: &[Term],
        result: Option<Type>,
    ) -> Outcome<Option<Function>> {
        let (builder, candidates) = (&*self.builder, self.candidates(name));
        let is_theirs = operators::is_operator(name) && self.context.locals.meanings(name).is_empty();
        if let ([only], false) = (candidates, is_theirs) {
            return Ok(Some(only.function.clone()));
        }
        for may_coerce in [false, true] {
            let takes = |(&parameter, &argument): (&Term, &Term)| {
                let ty = builder.type_of(parameter);
                ty == builder.type_of(argument) || may_coerce && self.is_embedded(argument, ty)
            };
            let mut fitting = candidates.iter().rev().map(|binding| &binding.function).filter(|function| {
                function.parameters.len() == arguments.len()
                    && function.parameters.iter().zip(arguments).all(takes)
                    && result.is_none_or(|result| result == builder.type_of(function.body))
            });
            match (fitting.next(), fitting.next()) {
                (Some(_), Some(_)) if self.text.dialect == Dialect::Script => {
                    let error =
                        self.text.error(sexp, format!("more than one `{name}` is declared that fits here"));
                    return Err(error.with("help", format!("choose one with `(as {name} SORT)`")).into());
                }
                (Some(function), _) => return Ok(Some(function.clone())),
                _ if is_theirs || candidates.is_empty() => return Ok(None),
                _ => {}
            }
        }
        Err(self.text.error(sexp, format!("no `{name}` is declared for arguments of these sorts")).into())
    }

    pub(super) fn apply(
        &mut self,
        sexp: Sexp,
        name: &str,
        function: &Function,
        arguments: &[Term],
    ) -> Outcome<Term> {
        if function.parameters.len() != arguments.len() {
            return Err(self.text.error(sexp, format!("`{name}` takes another number of arguments")).into());
        }
        let (mut known, mut filter) = (FxHashMap::default(), 0);
        for (&parameter, &argument) in function.parameters.iter().zip(arguments) {
            known.insert(parameter, self.coerce(sexp, argument, self.builder.type_of(parameter))?);
            filter |= self.builder.free_filter(parameter);
        }
        self.instance(sexp, function.body, filter, &mut known)
    }

    /// Makes each product and quotient anew, since only now is it known which of their operands are constant.
    fn instance(
        &mut self,
        sexp: Sexp,
        term: Term,
        filter: u64,
        known: &mut FxHashMap<Term, Term>,
    ) -> Outcome<Term> {
        if self.builder.free_filter(term) & filter == 0 {
            return Ok(term);
        } else if let Some(&instance) = known.get(&term) {
            return Ok(instance);
        }
        let TermView::App(function, argument) = self.builder.view(term) else { return Ok(term) };
        self.builder.check_limits()?;
        let (operator, left, right) = match self.builder.operation(term) {
            Operation::Product(left, right) => (Some("*"), left, right),
            Operation::Quotient(left, right) => (Some("/"), left, right),
            Operation::Division(left, right) => (Some("div"), left, right),
            Operation::Remainder(left, right) => (Some("mod"), left, right),
            _ => (None, function, argument),
        };
        let left = deep(|| self.instance(sexp, left, filter, known))?;
        let right = deep(|| self.instance(sexp, right, filter, known))?;
        let instance = match operator {
            Some(operator) => self.binary(sexp, operator, [left, right])?,
            None => self.builder.app(left, right)?,
        };
        known.insert(term, instance);
        Ok(instance)
    }
}
