//! Applications: the target's connectives, the mapping's notations, and numerals.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::dialect::Operator;
use super::phrase::{Phrase, Printed, Printer};
use super::template::{Part, Template};
use crate::kernel::{Connective, Const, Term, TermView, Type, deep};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::language::Language;
use crate::translate::language::precedence::ATOM;
use crate::translate::mapping::{Rendering, depends_on_scope};
use crate::translate::project::Role;

#[derive(Clone)]
pub(super) enum Argument {
    Term(Term, Spelling),
    /// A variable made by η-expansion.
    Variable(String),
}

impl Argument {
    pub fn term(&self) -> Option<Term> {
        match self {
            Argument::Term(term, _) => Some(*term),
            Argument::Variable(_) => None,
        }
    }
}

/// An occurrence of a constant with its arguments, each with whether the context gives its type.
struct Call {
    constant: Const,
    ty: Type,
    arguments: Vec<(Argument, bool)>,
}

impl<'a> Printer<'a> {
    /// `is_known` says that the context gives the term's type.
    pub fn term(&mut self, term: Term, spelling: Spelling, is_known: bool) -> Printed<Phrase<'a>> {
        self.call(&Argument::Term(term, spelling), Vec::new(), is_known)
    }

    fn argument(&mut self, (argument, is_known): &(Argument, bool)) -> Printed<Phrase<'a>> {
        self.call(argument, Vec::new(), *is_known)
    }

    fn apply_to(&mut self, head: Phrase<'a>, arguments: &[(Argument, bool)]) -> Printed<Phrase<'a>> {
        let arguments = arguments.iter().map(|argument| self.argument(argument)).collect::<Printed<_>>()?;
        Ok(self.applied(head, arguments))
    }

    /// `function`, applied to `extra`.
    pub fn call(&mut self, function: &Argument, extra: Vec<Argument>, is_known: bool) -> Printed<Phrase<'a>> {
        self.spend()?;
        let known = |arguments: Vec<Argument>| {
            arguments.into_iter().map(|argument| (argument, true)).collect::<Vec<_>>()
        };
        let (whole, mut spelling) = match function {
            Argument::Variable(name) => return self.apply_to(self.atom(name), &known(extra)),
            Argument::Term(term, spelling) => (*term, *spelling),
        };
        if let Some((value, scope)) = self.literal(whole) {
            return self.in_scope(scope, |this| Ok(this.atom(value.to_string())));
        }
        if !is_known && extra.is_empty() && !self.is_determined(whole) {
            let (term, ty) = (self.term(whole, spelling, true)?, self.ty(self.kernel.type_of(whole))?);
            let term = if term.is_open { term.bracketed() } else { term };
            return Ok(Phrase::new(term.doc.append(" : ").append(ty.doc), ATOM).bracketed());
        }
        // The partial applications from the head outwards, with their spellings.
        let (mut head, mut arguments, mut partials) = (whole, Vec::new(), vec![(whole, spelling)]);
        while let TermView::App(function, argument) = self.kernel.view(head) {
            self.spend()?;
            let (left, right) = self.project.theory.spellings.dest_app(spelling);
            arguments.push(Argument::Term(argument, right));
            (head, spelling) = (function, left);
            partials.push((head, spelling));
        }
        arguments.reverse();
        partials.reverse();
        arguments.extend(extra);
        deep(|| {
            let phrase = match self.kernel.view(head) {
                TermView::Const(constant, ty) => {
                    let (parameters, result) = self.generic_parameters(constant, arguments.len());
                    let Some(&(partial, spelling)) =
                        partials.get(parameters.len()).filter(|_| parameters.len() < arguments.len())
                    else {
                        let arguments = self.with_knowledge(&parameters, result, arguments);
                        return self.constant(Call { constant, ty, arguments });
                    };
                    arguments.drain(..parameters.len());
                    self.term(partial, spelling, false)?
                }
                TermView::Lam(..) => self.function(head, spelling, arguments.is_empty())?,
                TermView::Bound(index, _) => self.atom(&self.bound[self.bound.len() - 1 - index as usize]),
                _ => self.atom(
                    &self
                        .free
                        .iter()
                        .find(|entry| entry.0 == head)
                        .expect("a statement binds its variables")
                        .1,
                ),
            };
            self.apply_to(phrase, &known(arguments))
        })
    }

    /// Pairs each argument with whether the result's type and the other arguments give its type.
    fn with_knowledge(
        &mut self,
        parameters: &[Type],
        result: Type,
        arguments: Vec<Argument>,
    ) -> Vec<(Argument, bool)> {
        let mut fixed = self.fixed_by(parameters, arguments.iter().map(Argument::term));
        fixed.extend(self.kernel.type_variables([result]));
        let mut types = parameters.iter();
        let pair = |argument: Argument| {
            let needed = self.kernel.type_variables(types.next().copied());
            let is_known = needed.iter().all(|variable| fixed.contains(variable));
            fixed.extend(needed);
            (argument, is_known)
        };
        arguments.into_iter().map(pair).collect()
    }

    fn constant(&mut self, mut call: Call) -> Printed<Phrase<'a>> {
        let symbol = Symbol::Constant(call.constant);
        let domain = self.kernel.dest_fun_type(call.ty).map(|(from, _)| from);
        let operator = match self.project.role(symbol) {
            Role::Primitive if call.constant == Const::SELECT => {
                return self.apply_to(self.atom(self.dialect.select), &call.arguments);
            }
            Role::Primitive if domain == Some(Type::BOOL) => Operator::Iff,
            Role::Primitive => Operator::Equal,
            Role::Connective(Connective::True) => return Ok(self.atom("True")),
            Role::Connective(Connective::False) => return Ok(self.atom("False")),
            Role::Connective(quantifier @ (Connective::Forall | Connective::Exists)) => {
                let range = domain
                    .and_then(|predicate| self.kernel.dest_fun_type(predicate))
                    .map_or(Type::BOOL, |(from, _)| from);
                return self.saturated(call, 1, |this, call| {
                    this.quantifier(quantifier, &call.arguments[0].0, range)
                });
            }
            Role::Connective(Connective::Not) if let Some(unequal) = self.negated_equation(&call) => {
                call = unequal;
                Operator::Unequal
            }
            Role::Connective(connective) => Operator::Connective(connective),
            Role::Parameter => {
                let types = self.project.signature.type_arguments(self.kernel, call.constant, call.ty);
                let mut explicit = Vec::new();
                for ty in types {
                    explicit.push(self.type_argument(ty)?);
                    explicit.extend((self.dialect.language == Language::Coq).then(|| self.atom("_")));
                }
                return self.apply_to(self.applied(self.symbol(symbol), explicit), &call.arguments);
            }
            Role::Mapped | Role::Defined => {
                return match self.rendering(call.constant) {
                    Some(rendering) => self.rendered(rendering, call),
                    None => self.apply_to(self.symbol(symbol), &call.arguments),
                };
            }
        };
        let notation = self.dialect.notation(operator);
        self.notation(&Template::of(&notation, self.dialect), None, call)
    }

    /// The equation, if the call negates one between things other than propositions.
    fn negated_equation(&mut self, call: &Call) -> Option<Call> {
        let [(Argument::Term(equation, spelling), _)] = call.arguments[..] else { return None };
        let (left, right) =
            self.kernel.dest_eq(equation).filter(|sides| self.kernel.type_of(sides.0) != Type::BOOL)?;
        let spellings = &self.project.theory.spellings;
        let (partial, second) = spellings.dest_app(spelling);
        let sides = vec![Argument::Term(left, spellings.dest_app(partial).1), Argument::Term(right, second)];
        let (parameters, result) = self.generic_parameters(Const::EQUAL, 2);
        let ty = self.kernel.type_of(self.kernel.spine(equation).0);
        Some(Call { constant: Const::EQUAL, ty, arguments: self.with_knowledge(&parameters, result, sides) })
    }

    fn rendered(&mut self, rendering: &'a Rendering, call: Call) -> Printed<Phrase<'a>> {
        let term = Template::of_term(&rendering.term);
        let is_polymorphic =
            self.kernel.is_polymorphic(self.project.signature.constant_type(self.kernel, call.constant));
        let stands_alone = call.arguments.is_empty() && term.looseness == ATOM && !is_polymorphic;
        match rendering.notation.as_ref().map(|notation| Template::of(notation, self.dialect)) {
            Some(template) if template.arity == 0 || !stands_alone => {
                let text = rendering.notation.as_ref().map_or("", |notation| &notation.template);
                self.notation(
                    &template,
                    rendering.scope.as_deref().or(self.home_scope(rendering, text)),
                    call,
                )
            }
            _ => self.plain_term(rendering, call.constant, call.ty, call.arguments),
        }
    }

    /// A user's arithmetic that names no scope is read in that of the project's files, whatever stands around it.
    fn home_scope(&self, rendering: &Rendering, text: &str) -> Option<&'a str> {
        let is_open =
            self.dialect.language == Language::Coq && !rendering.is_built_in && depends_on_scope(text);
        let outermost = self.readable.default_scope(self.module);
        let outermost = outermost
            .filter(|&it| self.uses_own_notations || Some(it) != self.readable.own_scope(self.module));
        (is_open && self.scope != outermost).then(|| outermost.unwrap_or("nat"))
    }

    /// The mapping's term for the constant, without its notation.
    pub fn plain_term(
        &mut self,
        rendering: &Rendering,
        constant: Const,
        ty: Type,
        arguments: Vec<(Argument, bool)>,
    ) -> Printed<Phrase<'a>> {
        // Coq fills in some implicit arguments only once an explicit one follows; our own files have none such.
        let is_ours = rendering.is_built_in && self.project.mapping.declared_names.contains(&rendering.term);
        let generic = self.project.signature.constant_type(self.kernel, constant);
        let is_function = self.kernel.is_polymorphic(generic) && self.kernel.dest_fun_type(generic).is_some();
        let arity = usize::from(is_function && !is_ours && self.dialect.language == Language::Coq);
        self.saturated(Call { constant, ty, arguments }, arity, |this, call| {
            let types = this.project.signature.type_arguments(this.kernel, constant, ty);
            let head = this.in_scope(this.home_scope(rendering, &rendering.term), |this| {
                this.fill(&Template::of_term(&rendering.term), &types, |this, _, _| Ok(this.atom("_")))
            })?;
            this.apply_to(head, &call.arguments)
        })
    }

    /// Prints the call once it has `arity` arguments, as a function of those that it lacks.
    fn saturated(
        &mut self,
        mut call: Call,
        arity: usize,
        print: impl FnOnce(&mut Self, &Call) -> Printed<Phrase<'a>>,
    ) -> Printed<Phrase<'a>> {
        let (mark, mut binders, mut rest) = (self.mark(), Vec::new(), call.ty);
        for position in 0..arity {
            let (from, to) = self.kernel.dest_fun_type(rest).ok_or(super::phrase::TooLarge)?;
            if position >= call.arguments.len() {
                let (binder, variable) = self.invent(from);
                binders.push(binder);
                call.arguments.push((variable, true));
            }
            rest = to;
        }
        let body = print(self, &call)?;
        self.leave(mark);
        self.binding("fun", Vec::new(), &binders, " =>", body)
    }

    fn notation(&mut self, template: &Template, scope: Option<&'a str>, call: Call) -> Printed<Phrase<'a>> {
        self.saturated(call, template.arity, |this, call| {
            let (own, rest) = call.arguments.split_at(template.arity);
            let head = match template.is_transparent() {
                true => this.argument(&own[0])?,
                false => this.in_scope(scope, |this| this.fill_call(template, call))?,
            };
            this.apply_to(head, rest)
        })
    }

    fn component(&mut self, pair: &(Argument, bool), is_first: bool) -> Printed<Phrase<'a>> {
        if let Argument::Term(term, spelling) = pair.0
            && let (head, parts) = self.kernel.spine(term)
            && let (TermView::Const(constant, _), &[first, second]) = (self.kernel.view(head), &parts[..])
            && self
                .rendering(constant)
                .is_some_and(|rendering| ["pair", "Prod.mk"].contains(&&*rendering.term))
        {
            let spellings = &self.project.theory.spellings;
            let (partial, last) = spellings.dest_app(spelling);
            let (term, spelling) =
                if is_first { (first, spellings.dest_app(partial).1) } else { (second, last) };
            return self.term(term, spelling, pair.1);
        }
        let namespace = if self.dialect.language == Language::Lean { "Prod." } else { "" };
        let projection = self.atom(format!("{namespace}{}", if is_first { "fst" } else { "snd" }));
        self.apply_to(projection, std::slice::from_ref(pair))
    }

    fn converted(&mut self, argument: &(Argument, bool), function: &str) -> Printed<Phrase<'a>> {
        match argument.0.term().and_then(|term| self.literal(term)) {
            Some((value, _)) if value <= super::numerals::LARGEST_UNARY.into() => {
                Ok(self.atom(value.to_string()))
            }
            _ => self.apply_to(self.atom(function), std::slice::from_ref(argument)),
        }
    }

    fn fill_call(&mut self, template: &Template, call: &Call) -> Printed<Phrase<'a>> {
        let types = self.project.signature.type_arguments(self.kernel, call.constant, call.ty);
        let mut opened = FxHashMap::default();
        self.fill(template, &types, |this, position, part| {
            let argument = &call.arguments[position];
            match part {
                Part::Whole => return this.argument(argument),
                Part::First | Part::Second => return this.component(argument, part == Part::First),
                Part::Converted(index) => return this.converted(argument, template.conversions[index]),
                Part::Binder | Part::Name | Part::Body => {}
            }
            if let Entry::Vacant(place) = opened.entry(position) {
                let (function, is_known) = &call.arguments[position];
                let parameter = std::iter::successors(this.kernel.dest_fun_type(call.ty), |&(_, to)| {
                    this.kernel.dest_fun_type(to)
                })
                .nth(position);
                let domain = parameter
                    .and_then(|(from, _)| this.kernel.dest_fun_type(from))
                    .ok_or(super::phrase::TooLarge)?
                    .0;
                let print = |this: &mut Self, body: Term, spelling: Spelling| {
                    this.lambda_body(body, spelling, *is_known)
                };
                place.insert(this.open(function, domain, |_, _, _| None, print)?);
            }
            let (binders, body) = &opened[&position];
            Ok(match part {
                Part::Body => body.clone(),
                Part::Name => this.atom(&binders[0].0),
                _ => Phrase::new(this.binder_groups(binders, true)?.swap_remove(0), ATOM),
            })
        })
    }
}
