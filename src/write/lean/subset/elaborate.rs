//! Turns syntax into typed terms.

use dashu_int::UBig;

use super::print;
use super::syntax::{Form, LevelSyntax, Syntax, Variable};
use super::{Fault, Outcome, Reader, Typed};
use crate::kernel::deep;
use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::{Binder, Level, LevelNode, Name, Node, Style, Term};

impl Reader {
    pub(super) fn check(&mut self, syntax: &Syntax<'_>, expected: Term) -> Outcome<Term> {
        let reduced = self.reduce(expected);
        if let Node::Binding(Quantifier::Pi, binder, body) = self.node(reduced)
            && binder.style != Style::Explicit
            && !syntax.is_taken_literally()
        {
            return self.scoped(|reader| {
                // The variable serves as an instance, but has no name.
                let term = reader.new_variable(binder);
                reader.inference.scope.push((Name::ROOT, Typed { term, ty: binder.ty }));
                let expected = reader.environment.terms.instantiate(body, &[term]);
                let body = deep(|| reader.check(syntax, expected))?;
                reader.close(Quantifier::Lambda, &[term], body)
            });
        }
        let found = self.elaborate(syntax, Some(expected))?;
        if !self.unify(found.ty, expected) {
            self.find_default_instances()?;
            if !self.unify(found.ty, expected) {
                let problem = if self.is_exhausted() {
                    "the types take too long to compare"
                } else {
                    "the term has the wrong type"
                };
                let details = vec![("expected", self.show(expected)), ("found", self.show(found.ty))];
                return Err(Fault { details, ..Fault::new(syntax.at, problem) });
            }
        }
        Ok(found.term)
    }

    pub(super) fn check_type(&mut self, syntax: &Syntax<'_>) -> Outcome<Term> {
        let sort = self.new_sort();
        self.check(syntax, sort)
    }

    /// `expected` only guides inference: the caller compares it with the result.
    pub(super) fn elaborate(&mut self, syntax: &Syntax<'_>, expected: Option<Term>) -> Outcome<Typed> {
        deep(|| self.elaborate_form(syntax, expected))
    }

    fn elaborate_form(&mut self, syntax: &Syntax<'_>, expected: Option<Term>) -> Outcome<Typed> {
        let at = syntax.at;
        let term = match &*syntax.form {
            Form::Name { .. } | Form::Notation(_) | Form::Field(..) => {
                return self.application(syntax, &[], expected);
            }
            Form::App(head, arguments) => return self.application(head, arguments, expected),
            Form::Anonymous(parts) => return self.anonymous(at, parts, expected),
            Form::Arithmetic(operation, left, right) => {
                return self.operation(operation, left, right, expected);
            }
            Form::Binding(Quantifier::Lambda, variables, body) => {
                return self.function(variables, body, expected);
            }
            Form::Binding(Quantifier::Pi, variables, body) => self.scoped(|reader| {
                let variables = reader.introduce_all(variables)?;
                let body = reader.check_type(body)?;
                reader.close(Quantifier::Pi, &variables, body)
            })?,
            Form::Let(definitions, body) => {
                return self.scoped(|reader| {
                    for (name, value) in definitions {
                        let Typed { term, ty } = reader.elaborate(value, None)?;
                        let value = Typed { term: reader.resolve(term), ty: reader.resolve(ty) };
                        let name = reader.simple_name(name);
                        reader.inference.scope.push((name, value));
                    }
                    reader.elaborate(body, expected)
                });
            }
            Form::Ascription(term, ty) => {
                let ty = self.check_type(ty)?;
                return Ok(Typed { term: self.check(term, ty)?, ty });
            }
            Form::Hole => {
                let ty = expected.unwrap_or_else(|| self.new_unknown_type());
                self.new_unknown(ty)
            }
            Form::Numeral(digits) => {
                let number = self.elaborate(&Syntax::new(at, Form::RawNumeral(digits)), None)?.term;
                let ty = expected.unwrap_or_else(|| self.new_unknown_type());
                let head = self.notation("OfNat.ofNat", &[ty, number], at)?;
                return self.apply(head, &[], at, None, false);
            }
            Form::RawNumeral(digits) => {
                let value = digits.parse::<UBig>().map_err(|_| Fault::new(at, "this is not a number"))?;
                self.environment.terms.literal(value)
            }
            Form::Sort(level) => {
                let level = self.level(level, at)?;
                self.add(Node::Sort(level))
            }
        };
        let ty =
            self.type_of(term).ok_or_else(|| Fault::new(at, "the type of this term cannot be inferred"))?;
        Ok(Typed { term, ty })
    }

    /// Unlike Lean, this gives both operands the type of the result, except for an exponent.
    fn operation(
        &mut self,
        operation: &'static str,
        left: &Syntax<'_>,
        right: &Syntax<'_>,
        expected: Option<Term>,
    ) -> Outcome<Typed> {
        let ty = expected.unwrap_or_else(|| self.new_unknown_type());
        let right_type =
            if operation == "HPow.hPow" { self.environment.terms.constant("Nat", &[]) } else { ty };
        let head = self.notation(operation, &[ty, right_type, ty], left.at)?;
        self.apply(head, &[left.clone(), right.clone()], left.at, None, false)
    }

    fn function(
        &mut self,
        variables: &[Variable<'_>],
        body: &Syntax<'_>,
        mut expected: Option<Term>,
    ) -> Outcome<Typed> {
        self.scoped(|reader| {
            let mut bound = Vec::new();
            for variable in variables {
                let ty = reader.check_type(&variable.ty)?;
                let function_type = expected.and_then(|expected| reader.as_function_type(expected));
                let function_type = function_type.filter(|(binder, _)| reader.unify(ty, binder.ty));
                let variable = reader.introduce(variable, ty);
                bound.push(variable);
                expected = function_type
                    .map(|(_, result)| reader.environment.terms.instantiate(result, &[variable]));
            }
            let body = match expected {
                Some(ty) => Typed { term: reader.check(body, ty)?, ty },
                None => reader.elaborate(body, None)?,
            };
            let term = reader.close(Quantifier::Lambda, &bound, body.term)?;
            Ok(Typed { term, ty: reader.bind(Quantifier::Pi, &bound, body.ty) })
        })
    }

    /// Forgets the names that `run` introduces.
    pub(super) fn scoped<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let size = self.inference.scope.len();
        let result = run(self);
        self.inference.scope.truncate(size);
        result
    }

    fn introduce(&mut self, variable: &Variable<'_>, ty: Term) -> Term {
        let (name, ty) = (self.simple_name(variable.name), self.resolve(ty));
        let term = self.new_variable(Binder { name, style: variable.style, ty });
        self.inference.scope.push((name, Typed { term, ty }));
        term
    }

    pub(super) fn introduce_all(&mut self, variables: &[Variable<'_>]) -> Outcome<Vec<Term>> {
        variables
            .iter()
            .map(|variable| self.check_type(&variable.ty).map(|ty| self.introduce(variable, ty)))
            .collect()
    }

    /// Binds variables once the instances that may need them have been found.
    fn close(&mut self, quantifier: Quantifier, variables: &[Term], body: Term) -> Outcome<Term> {
        self.find_instances(0)?;
        Ok(self.bind(quantifier, variables, body))
    }

    pub(super) fn simple_name(&mut self, name: &str) -> Name {
        self.environment.terms.names.child(Name::ROOT, name)
    }

    pub(super) fn level(&mut self, level: &LevelSyntax<'_>, at: usize) -> Outcome<Level> {
        let node = match level {
            LevelSyntax::Zero => LevelNode::Zero,
            LevelSyntax::Succ(below) => LevelNode::Succ(self.level(below, at)?),
            LevelSyntax::Max(both) => LevelNode::Max(self.level(&both[0], at)?, self.level(&both[1], at)?),
            LevelSyntax::Parameter("_") => return Ok(self.new_level()),
            LevelSyntax::Parameter(written) => {
                let name = self.simple_name(written);
                if !self.inference.universes.contains(&name) {
                    if !self.section.universes.contains(&name) {
                        return Err(Fault::new(at, format!("unknown universe `{written}`")));
                    }
                    self.inference.universes.push(name);
                }
                LevelNode::Parameter(name)
            }
        };
        Ok(self.environment.terms.levels.add(node))
    }

    /// For messages.
    pub(super) fn show(&mut self, term: Term) -> String {
        let term = self.resolve(term);
        print::brief(self, &self.inference.variables, term)
    }
}
