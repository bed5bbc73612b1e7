//! Applications: the target's connectives, the mapping's terms, and numerals.

use super::operators::Operator;
use super::phrase::{Phrase, Printed, Printer};
use super::template::Template;
use crate::kernel::{Connective, Const, Term, TermView, Type, deep};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::language::ATOM;
use crate::translate::mapping::{Rendering, depends_on_scope};
use crate::translate::signature::Role;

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

/// A term, with what its place says of it.
#[derive(Clone)]
pub(super) struct Operand<'a> {
    pub value: Argument,
    /// Whether the context gives its type.
    pub is_known: bool,
    /// If it is a function, how many of its variables have a type that the context gives.
    pub evident_variables: usize,
    /// Whether it must be given its type, even if it fixes one.
    pub is_cast: bool,
    /// The type of the parameter that it is passed for, where Coq takes a scope from that.
    pub declared: Option<Type>,
    /// The scope that Coq tries first for it.
    pub scope: Option<&'a str>,
}

impl Operand<'_> {
    pub fn known(value: Argument) -> Self {
        Operand { value, is_known: true, is_cast: false, evident_variables: 0, declared: None, scope: None }
    }
}

/// An occurrence of a constant with its arguments.
pub(super) struct Call<'a> {
    pub constant: Const,
    pub ty: Type,
    pub arguments: Vec<Operand<'a>>,
    /// The scope that Coq tries first for it.
    pub scope: Option<&'a str>,
}

impl<'a> Printer<'a> {
    /// `is_known` says that the context gives the term's type.
    pub fn term(&mut self, term: Term, spelling: Spelling, is_known: bool) -> Printed<Phrase<'a>> {
        self.argument(&Operand { is_known, ..Operand::known(Argument::Term(term, spelling)) })
    }

    pub fn argument(&mut self, operand: &Operand<'a>) -> Printed<Phrase<'a>> {
        self.call(operand, Vec::new())
    }

    pub fn apply_to(&mut self, head: Phrase<'a>, arguments: &[Operand<'a>]) -> Printed<Phrase<'a>> {
        let arguments = arguments.iter().map(|argument| self.argument(argument)).collect::<Printed<_>>()?;
        Ok(self.applied(head, arguments))
    }

    /// `(term : type)`
    pub fn annotated(&mut self, term: Term, spelling: Spelling) -> Printed<Phrase<'a>> {
        let (phrase, ty) = (self.term(term, spelling, true)?, self.ty(self.kernel.type_of(term))?);
        let phrase = if phrase.is_open { phrase.bracketed() } else { phrase };
        Ok(Phrase::new(phrase.doc.append(" : ").append(ty.doc), ATOM).bracketed())
    }

    /// `function`, applied to `extra`.
    pub fn call(&mut self, function: &Operand<'a>, extra: Vec<Argument>) -> Printed<Phrase<'a>> {
        self.spend()?;
        let known = |arguments: Vec<Argument>| Vec::from_iter(arguments.into_iter().map(Operand::known));
        let (whole, mut spelling) = match &function.value {
            Argument::Variable(name) => return self.apply_to(self.atom(name), &known(extra)),
            Argument::Term(term, spelling) => (*term, *spelling),
        };
        if extra.is_empty() && (function.is_cast || !function.is_known && !self.is_determined(whole)) {
            return self.annotated(whole, spelling);
        }
        if let Some((value, scope)) = self.literal(whole) {
            return self.in_notation_scope((scope, value.to_string()), function.scope, |this| {
                Ok(this.atom(value.to_string()))
            });
        }
        if let Some(literal) = self.text_literal(whole) {
            return Ok(literal);
        }
        if extra.is_empty() && self.is_abstraction(whole) {
            return deep(|| self.function(whole, spelling, true, function.evident_variables));
        }
        // The partial applications from the head outwards, with their spellings.
        let (mut head, mut arguments, mut partials) = (whole, Vec::new(), vec![(whole, spelling)]);
        while let TermView::App(function, argument) = self.kernel.view(head)
            && !self.is_abstraction(head)
        {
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
                    let parameters = self.generic_parameters(constant, arguments.len()).0.len();
                    // A set such as `∅` is no function until its type is known.
                    let is_open_set = |&count: &usize| {
                        self.rendering(constant).is_some_and(|it| it.is_set && it.is_overloaded)
                            && self.generic_parameters(constant, parameters).1 == Type::BOOL
                            && partials.get(count).is_some_and(|partial| !self.is_determined(partial.0))
                    };
                    let count = parameters.checked_sub(1).filter(is_open_set).unwrap_or(parameters);
                    let Some(&(partial, spelling)) = partials.get(count).filter(|_| count < arguments.len())
                    else {
                        let arguments = self.with_knowledge(constant, arguments);
                        return self.constant(Call { constant, ty, arguments, scope: function.scope });
                    };
                    arguments.drain(..count);
                    self.term(partial, spelling, false)?
                }
                TermView::Lam(..) | TermView::App(..) => self.function(head, spelling, false, 0)?,
                TermView::Bound(index, _) => {
                    self.atom(&self.bound[self.bound.len() - 1 - index as usize].name)
                }
                TermView::Var(..) => {
                    let entry = self.free.get(&head);
                    self.atom(&entry.expect("a statement binds its variables").name)
                }
            };
            self.apply_to(phrase, &known(arguments))
        })
    }

    fn constant(&mut self, mut call: Call<'a>) -> Printed<Phrase<'a>> {
        let symbol = Symbol::Constant(call.constant);
        let domain = self.kernel.dest_fun_type(call.ty).map(|(from, _)| from);
        let operator = match self.project.role(symbol) {
            Role::Primitive if call.constant == Const::SELECT => {
                return self.apply_to(self.atom(self.profile.wording.select), &call.arguments);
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
                    this.quantifier(quantifier, &call.arguments[0].value, range)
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
                    explicit.extend(
                        self.profile.elaboration.takes_instances_of_parameters.then(|| self.atom("_")),
                    );
                }
                let instances = self
                    .project
                    .mapping
                    .classes
                    .trailing(self.kernel, self.project.constraints.generic(symbol));
                explicit.extend(
                    instances
                        .filter(|_| self.profile.elaboration.takes_instances_of_parameters)
                        .map(|_| self.atom("_")),
                );
                return self.apply_to(self.applied(self.symbol(symbol), explicit), &call.arguments);
            }
            Role::Mapped if let Some(listed) = self.enumeration(&call)? => return Ok(listed),
            Role::Mapped | Role::Defined => {
                return match self.rendering(call.constant) {
                    Some(rendering) if rendering.fixed_argument.is_some() => {
                        self.with_fixed_argument(rendering, call)
                    }
                    Some(rendering) => self.rendered(rendering, call),
                    None => self.by_name(&call),
                };
            }
        };
        let notation = operator.notation(self.profile);
        self.notation(&Template::of(&notation, self.profile), None, call)
    }

    /// The equation, if the call negates one between things other than propositions.
    fn negated_equation(&mut self, call: &Call) -> Option<Call<'a>> {
        let [Operand { value: Argument::Term(equation, spelling), .. }] = call.arguments[..] else {
            return None;
        };
        let (left, right) =
            self.kernel.dest_eq(equation).filter(|sides| self.kernel.type_of(sides.0) != Type::BOOL)?;
        let spellings = &self.project.theory.spellings;
        let (partial, second) = spellings.dest_app(spelling);
        let sides = vec![Argument::Term(left, spellings.dest_app(partial).1), Argument::Term(right, second)];
        let ty = self.kernel.type_of(self.kernel.spine(equation).0);
        Some(Call {
            constant: Const::EQUAL,
            ty,
            arguments: self.with_knowledge(Const::EQUAL, sides),
            scope: None,
        })
    }

    fn rendered(&mut self, rendering: &'a Rendering, call: Call<'a>) -> Printed<Phrase<'a>> {
        let term = Template::of_term(&rendering.term);
        let is_polymorphic =
            self.kernel.is_polymorphic(self.project.signature.constant_type(self.kernel, call.constant));
        let stands_alone =
            call.arguments.is_empty() && term.looseness == ATOM && (!is_polymorphic || rendering.is_shown);
        match rendering.notation.as_ref().map(|notation| Template::of(notation, self.profile)) {
            Some(template) if template.arity == 0 || !stands_alone => {
                let text = rendering.notation.as_ref().map_or("", |notation| &notation.template);
                self.notation(
                    &template,
                    rendering.scope.as_deref().or(self.home_scope(rendering, text)),
                    call,
                )
            }
            _ => self.plain_term(rendering, call),
        }
    }

    /// A user's arithmetic that names no scope is read in that of the project's files, whatever stands around it.
    fn home_scope(&self, rendering: &Rendering, text: &str) -> Option<&'a str> {
        let is_open = self.profile.elaboration.has_scopes && !rendering.is_built_in && depends_on_scope(text);
        let outermost = self.readable.default_scope(self.module);
        let outermost = outermost
            .filter(|&it| self.uses_own_notations || Some(it) != self.readable.own_scope(self.module));
        (is_open && self.scope != outermost).then(|| outermost.unwrap_or("nat"))
    }

    /// The mapping's term for the constant, without its notation.
    pub fn plain_term(&mut self, rendering: &Rendering, call: Call<'a>) -> Printed<Phrase<'a>> {
        let constant = call.constant;
        if let Some(shape) = self.project.mapping.blocks.matches.get(&constant) {
            return self.matching(shape, call);
        }
        // Coq fills in some implicit arguments only once an explicit one follows; our own files have none such.
        let is_ours = rendering.is_built_in && self.project.mapping.declared_names.contains(&rendering.term);
        let generic = self.project.signature.constant_type(self.kernel, constant);
        let is_function = self.kernel.is_polymorphic(generic) && self.kernel.dest_fun_type(generic).is_some();
        let arity =
            usize::from(is_function && !is_ours && self.profile.elaboration.delays_implicit_arguments);
        self.saturated(call, arity, |this, call| {
            let types = this.type_arguments(call);
            let head = this.in_scope(this.home_scope(rendering, &rendering.term), |this| {
                this.fill(&Template::of_term(&rendering.term), &types, |this, _, _| Ok(this.atom("_")))
            })?;
            this.apply_to(head, &call.arguments)
        })
    }

    /// Prints the call once it has `arity` arguments, as a function of those that it lacks.
    pub fn saturated(
        &mut self,
        mut call: Call<'a>,
        arity: usize,
        print: impl FnOnce(&mut Self, &Call<'a>) -> Printed<Phrase<'a>>,
    ) -> Printed<Phrase<'a>> {
        let (mark, mut binders, mut rest) = (self.mark(), Vec::new(), call.ty);
        for position in 0..arity {
            let (from, to) = self.kernel.dest_fun_type(rest).ok_or(super::phrase::TooLarge)?;
            if position >= call.arguments.len() {
                let (binder, variable) = self.invent(from);
                binders.push(binder);
                call.arguments.push(Operand::known(variable));
                call.scope = None;
            }
            rest = to;
        }
        let body = print(self, &call)?;
        self.leave(mark);
        self.binding("fun", Vec::new(), &binders, " =>", body)
    }
}
