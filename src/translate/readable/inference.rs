//! Predicts where the target can infer a type, so that the text gives one only where it cannot.

use super::phrase::Printer;
use super::sets::ends_in_bool;
use super::template::{Part, Piece, Template};
use super::terms::{Argument, Operand};
use crate::kernel::{Const, Name, Term, TermView, Type, TypeView};
use crate::logic::symbol::Symbol;
use crate::translate::language::ATOM;
use crate::translate::signature::Role;

/// What the target must infer at a use of a constant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Variable(Name),
    /// A type of an overloaded notation, which could be any other.
    Whole(Type),
    /// The variables that classes stand for.
    Context,
}

impl<'a> Printer<'a> {
    /// The types of the constant's first `count` parameters, as far as it has any, and of the rest.
    pub fn generic_parameters(&self, constant: Const, count: usize) -> (Vec<Type>, Type) {
        let (mut parameters, mut rest) =
            (Vec::new(), self.project.signature.constant_type(self.kernel, constant));
        while let Some((from, to)) = self.kernel.dest_fun_type(rest).filter(|_| parameters.len() < count) {
            parameters.push(from);
            rest = to;
        }
        (parameters, rest)
    }

    /// What the constant's first `count` parameters, and its result, leave to inference.
    fn slots(&self, constant: Const, count: usize) -> (Vec<Vec<Slot>>, Vec<Slot>) {
        let (kernel, (parameters, result)) = (self.kernel, self.generic_parameters(constant, count));
        let is_overloaded = self.rendering(constant).is_some_and(|it| it.is_overloaded);
        let slots = |ty: Type| match kernel.type_view(ty) {
            // A numeral of no other type is a natural number.
            TypeView::App(op, _)
                if is_overloaded
                    && ty != Type::BOOL
                    && !self.project.mapping.types.get(&op).is_some_and(|it| it.literals) =>
            {
                vec![Slot::Whole(ty)]
            }
            _ => kernel.type_variables([ty]).into_iter().map(Slot::Variable).collect(),
        };
        let (symbol, own) = (Symbol::Constant(constant), slots);
        let has_context = self.readable.infers_variables(symbol);
        let slots = |ty: Type| {
            [
                own(ty),
                Vec::from_iter(
                    (has_context && self.readable.tells_variables(symbol, ty)).then_some(Slot::Context),
                ),
            ]
            .concat()
        };
        // Lean's arithmetic does not look inside `x⁻¹` or `|x|`, so the operand must have a type of its own.
        let level = self.rendering(constant).and_then(|it| it.notation.as_ref()?.level);
        let is_closed = is_overloaded
            && !self.profile.elaboration.has_scopes
            && count > 0
            && level.is_some_and(|it| self.profile.looseness(it) == ATOM);
        (parameters.into_iter().map(slots).collect(), if is_closed { Vec::new() } else { slots(result) })
    }

    /// Finds the subterms that do not fix their own type. This is done once, before anything is printed.
    pub fn infer(&mut self, terms: &[Term]) {
        let mut subterms = Vec::from_iter(self.kernel.subterms(terms, |_| true));
        // A term's parts have smaller ids.
        subterms.sort_unstable();
        for term in subterms {
            if !self.fixes_its_type(term) {
                self.undetermined.insert(term);
            }
        }
    }

    fn fixes_its_type(&self, term: Term) -> bool {
        let Some(constant) = self.kernel.head_constant(term) else {
            return !matches!(self.kernel.view(term), TermView::Lam(_, body) if !self.is_determined(body));
        };
        if self.is_overloaded_literal(constant, term) {
            return false;
        }
        if let Some(shown) = self.shown_in_place(term) {
            return self.is_determined(shown);
        }
        let generic = self.project.signature.constant_type(self.kernel, constant);
        if !self.kernel.is_polymorphic(generic)
            && !self.readable.infers_variables(Symbol::Constant(constant))
            && !self.rendering(constant).is_some_and(|it| it.is_overloaded)
        {
            return true;
        }
        let arguments = Vec::from_iter(self.kernel.spine(term).1.into_iter().map(Some));
        let (parameters, needed) = self.slots(constant, arguments.len());
        let fixed =
            [self.fixed_by(constant, &parameters, &arguments).concat(), self.spelt_out(constant)].concat();
        // An application to more arguments is printed with a head that fixes its type.
        parameters.len() < arguments.len() || needed.iter().all(|slot| fixed.contains(slot))
    }

    /// What the constant's notation tells by naming its types, or the variables of the classes.
    fn spelt_out(&self, constant: Const) -> Vec<Slot> {
        let (symbol, classes) = (Symbol::Constant(constant), &self.project.mapping.classes);
        let Some(notation) =
            self.rendering(constant).and_then(|it| it.notation.as_ref()).filter(|_| classes.has_variables())
        else {
            return Vec::new();
        };
        let (variables, mut slots) =
            (self.kernel.type_variables([self.kernel.constant(constant).ty]), Vec::new());
        for piece in Template::of(notation, self.profile).pieces {
            if let Piece::Type(position) = piece {
                slots.extend(variables.get(position).copied().map(Slot::Variable));
            }
        }
        // The `R` of `n%:R` is no variable.
        let is_named =
            |name: &str| notation.template.split([' ', '(', ')', '[', ']']).any(|word| word == name);
        let mut names = classes.variables(self.kernel, self.project.constraints.generic(symbol));
        slots.extend(names.any(|it| is_named(it.1)).then_some(Slot::Context));
        slots
    }

    /// The argument of a cast between two of HOL's types that are one in the target, which is printed in its place.
    pub fn shown_in_place(&self, term: Term) -> Option<Term> {
        let TermView::App(function, argument) = self.kernel.view(term) else { return None };
        let TermView::Const(constant, _) = self.kernel.view(function) else { return None };
        let notation = self.rendering(constant)?.notation.as_ref()?;
        let is_made = self.project.mapping.restating.added.contains_key(&Symbol::Constant(constant));
        (is_made
            && !self.project.mapping.classes.is_empty()
            && Template::of(notation, self.profile).is_transparent())
        .then_some(argument)
    }

    /// Whether the printed term fixes its own type, with no help from its context.
    pub fn is_determined(&self, term: Term) -> bool {
        !self.undetermined.contains(&term)
    }

    /// Whether the printed term leaves open even what kind of collection it is, as `head []` does, or `{x}` as a set.
    pub fn hides_its_kind(&self, term: Term, as_set: bool) -> bool {
        let may_be_anything = || {
            let (constant, count) = (self.kernel.head_constant(term)?, self.kernel.spine(term).1.len());
            Some(matches!(
                self.kernel.type_view(self.generic_parameters(constant, count).1),
                TypeView::Var(_)
            ))
        };
        // With classes, a numeral too may be of any kind.
        let is_open = || !self.project.mapping.classes.is_empty() || may_be_anything() == Some(true);
        !self.is_determined(term) && if as_set { self.is_set(term) } else { is_open() }
    }

    /// The set's own notation, such as `∅` or `{x}`, if that does not say that it is a set.
    fn shapeless(&self, term: Term) -> Option<(Const, Vec<Term>)> {
        if let Some(shown) = self.shown_in_place(term) {
            return self.shapeless(shown);
        }
        let (head, arguments) = self.kernel.spine(term);
        let TermView::Const(constant, _) = self.kernel.view(head) else { return None };
        self.rendering(constant).filter(|it| it.is_set && it.is_overloaded).map(|_| (constant, arguments))
    }

    /// Whether it is a set by its declaration, though perhaps not of what.
    fn is_shaped_set(&self, term: Term) -> bool {
        ends_in_bool(self.kernel, self.kernel.type_of(term))
            && self.shapeless(term).is_none()
            && self.is_set(term)
    }

    /// As [`Self::is_determined`], where the context says that the term is a set, and not of what.
    fn has_determined_members(&self, term: Term) -> bool {
        let Some((constant, arguments)) = self.shapeless(term) else { return false };
        let (parameters, _) = self.slots(constant, arguments.len());
        let fixed = self
            .fixed_by(constant, &parameters, &Vec::from_iter(arguments.iter().copied().map(Some)))
            .concat();
        let result = self.generic_parameters(constant, arguments.len()).1;
        self.kernel.type_variables([result]).into_iter().all(|name| fixed.contains(&Slot::Variable(name)))
    }

    fn is_overloaded_literal(&self, head: Const, term: Term) -> bool {
        self.rendering(head)
            .is_some_and(|it| it.literals && (it.is_overloaded || !self.profile.elaboration.has_scopes))
            && self.literal(term).is_some()
    }

    /// For each parameter, what its argument settles; `None` is a variable.
    fn fixed_by(
        &self,
        constant: Const,
        parameters: &[Vec<Slot>],
        arguments: &[Option<Term>],
    ) -> Vec<Vec<Slot>> {
        let notation = self.rendering(constant).and_then(|it| it.notation.as_ref());
        let template =
            notation.filter(|_| self.project.mapping.is_native()).map(|it| Template::of(it, self.profile));
        let exponent =
            self.rendering(constant).and_then(|it| it.traits.exponent).filter(|_| template.is_some());
        let fixed = |(position, (slots, argument)): (usize, (&Vec<Slot>, &Option<Term>))| {
            let hides_type = |part: Part| template.as_ref().is_some_and(|it| it.shows(position, part));
            let Some(&first) = slots.first() else { return Vec::new() };
            if exponent == Some(position) && matches!(first, Slot::Whole(_)) {
                return Vec::new();
            }
            let parameter = self.generic_parameters(constant, position + 1).0[position];
            let is_declared =
                matches!(first, Slot::Variable(_)) && self.kernel.dest_fun_type(parameter).is_some();
            if !argument
                .is_none_or(|it| self.is_determined(it) || is_declared && self.has_determined_members(it))
            {
                return Vec::new();
            }
            let mut fixed = slots.clone();
            if let Slot::Whole(ty) = first {
                fixed.extend(self.kernel.type_variables([ty]).into_iter().map(Slot::Variable));
            }
            if hides_type(Part::Name) || hides_type(Part::Pattern) {
                let domain = self.kernel.type_variables(self.kernel.dest_fun_type(parameter).map(|it| it.0));
                let result = self.kernel.dest_fun_type(parameter).map(|it| it.1);
                let has_context =
                    result.is_some_and(|it| self.readable.tells_variables(Symbol::Constant(constant), it));
                fixed.retain(|slot| {
                    matches!(slot, Slot::Variable(name) if !domain.contains(name))
                        || *slot == Slot::Context && has_context
                });
            }
            fixed
        };
        parameters.iter().zip(arguments).enumerate().map(fixed).collect()
    }

    /// Whether the target would take the term, or the function's value, for a Boolean if it expected no proposition.
    fn is_boolean(&self, term: Term) -> bool {
        match self.kernel.view(term) {
            TermView::Lam(_, body) => self.is_boolean(body),
            _ => self
                .kernel
                .head_constant(term)
                .and_then(|it| self.rendering(it))
                .is_some_and(|it| it.traits.is_boolean),
        }
    }

    /// Whether the argument must tell its own type, though the rest of the call would. Coq cannot wait to learn that two
    /// unknown structures are about one type, and a big operator has two copies of its body.
    fn stands_alone(&self, constant: Const, position: usize, argument: Term, is_settled: bool) -> bool {
        let (kernel, classes) = (self.kernel, &self.project.mapping.classes);
        let ty = kernel.type_of(argument);
        !classes.packagings.is_empty()
            && match self.rendering(constant) {
                Some(rendering) => {
                    rendering.traits.collections.contains(&Some(position))
                        && matches!(kernel.view(argument), TermView::Lam(..))
                }
                None => {
                    !is_settled
                        && ty != Type::BOOL
                        && ends_in_bool(kernel, ty)
                        && classes.has_variable(kernel, ty)
                }
            }
    }

    /// Whether the argument is a λ whose variable has a type that is known only once an instance has been found. With
    /// structures about, Coq compares the two types before it looks for the instance.
    fn awaits_instance(&self, constant: Const, parameter: Type, argument: Term) -> bool {
        let (kernel, symbol) = (self.kernel, Symbol::Constant(constant));
        let is_awaited = |(domain, _): (Type, Type)| {
            let explicit = self.explicit_variables(self.project.constraints.generic(symbol));
            kernel.type_variables([domain]).iter().any(|it| explicit.contains(it))
        };
        !self.project.mapping.classes.packagings.is_empty()
            && self.rendering(constant).is_none()
            && matches!(kernel.view(argument), TermView::Lam(..))
            && kernel.dest_fun_type(parameter).is_some_and(is_awaited)
    }

    fn has_pattern(&self, term: Term) -> bool {
        let splits = |part: Term| matches!(self.kernel.view(part), TermView::Const(it, _) if self.project.mapping.is_uncurry(it) || self.project.mapping.blocks.matches.contains_key(&it));
        self.kernel.subterms(&[term], |_| true).any(splits)
    }

    /// Tells each argument what the result's type and the other arguments say of it.
    pub fn with_knowledge(&self, constant: Const, arguments: Vec<Argument>) -> Vec<Operand<'a>> {
        let ((parameters, result), types) =
            (self.slots(constant, arguments.len()), self.generic_parameters(constant, arguments.len()).0);
        let terms = Vec::from_iter(arguments.iter().map(Argument::term));
        let by_each = self.fixed_by(constant, &parameters, &terms);
        let traits = self.rendering(constant).map(|it| it.traits).unwrap_or_default();
        // Lean puts off an exponent that has a pattern in it, and meanwhile takes a numeral beside it for a natural.
        let is_put_off =
            traits.exponent.and_then(|it| *terms.get(it)?).is_some_and(|it| self.has_pattern(it));
        let mut fixed = [by_each.concat(), if is_put_off { Vec::new() } else { result }].concat();
        let has_scopes = self.rendering(constant).is_none_or(|it| it.is_built_in)
            && self.project.role(Symbol::Constant(constant)) != Role::Parameter;
        let is_equivalence = constant == Const::EQUAL
            && terms.first().copied().flatten().is_some_and(|it| self.kernel.type_of(it) == Type::BOOL);
        let operand = |(position, value): (usize, Argument)| {
            let needed = parameters.get(position).cloned().unwrap_or_default();
            let has_shape = value.term().is_some_and(|it| self.is_shaped_set(it));
            let is_fixed = |slot: &Slot| match *slot {
                // Something else must say what the set's members are, even where HOL allows only one type.
                Slot::Whole(ty) if has_shape && !fixed.is_empty() && !fixed.contains(slot) => {
                    self.kernel.type_variables([ty]).into_iter().all(|it| fixed.contains(&Slot::Variable(it)))
                }
                _ => fixed.contains(slot),
            };
            let mut operand = Operand { is_known: needed.iter().all(is_fixed), ..Operand::known(value) };
            if let Some(&ty) = types.get(position) {
                let is_free = std::iter::successors(Some(ty), |&it| Some(self.kernel.dest_fun_type(it)?.1))
                    .last()
                    != Some(Type::BOOL);
                operand.is_cast = operand.value.term().is_some_and(|it| {
                    is_free && !is_equivalence && self.is_boolean(it)
                        || self.awaits_instance(constant, ty, it)
                });
                let is_settled = needed.iter().all(|slot| by_each[..position].concat().contains(slot));
                operand.is_known &= !operand
                    .value
                    .term()
                    .is_some_and(|it| self.stands_alone(constant, position, it, is_settled));
                // An overloaded notation has no scope for its operands.
                let is_generic = needed.iter().any(|it| !matches!(it, Slot::Variable(_)));
                operand.declared = Some(ty).filter(|_| has_scopes && !is_generic);
                operand.scope = operand.declared.and_then(|ty| self.bound_scope(ty));
                if !matches!(needed[..], [Slot::Whole(_)]) && !traits.collections.contains(&Some(position)) {
                    operand.evident_variables = self.evident_variables((position, ty), &terms, &by_each);
                }
            }
            fixed.extend(needed);
            operand
        };
        arguments.into_iter().enumerate().map(operand).collect()
    }

    /// How many variables of a function at this parameter have a type that its other arguments settle. Lean
    /// elaborates a function's body before it looks at the arguments after it.
    fn evident_variables(
        &self,
        (position, ty): (usize, Type),
        arguments: &[Option<Term>],
        fixed: &[Vec<Slot>],
    ) -> usize {
        let kernel = self.kernel;
        let helps = |&other: &usize| {
            let is_function = arguments[other].is_none_or(|it| {
                kernel.dest_fun_type(kernel.type_of(it)).is_some() && self.is_abstraction(it)
            });
            !is_function
                && (other < position || other > position && self.profile.elaboration.infers_functions_last)
        };
        let settled = Vec::from_iter((0..fixed.len()).filter(helps).flat_map(|other| &fixed[other]));
        let domains = std::iter::successors(kernel.dest_fun_type(ty), |it| kernel.dest_fun_type(it.1));
        let is_settled = |it: &(Type, Type)| {
            kernel.type_variables([it.0]).into_iter().all(|name| settled.contains(&&Slot::Variable(name)))
        };
        // A structure is found, and a coercion inserted, only for a variable whose type is known at once.
        let may_omit = self.project.mapping.is_native() && self.project.mapping.classes.packagings.is_empty();
        domains.take_while(|it| may_omit && is_settled(it)).count()
    }

    /// Whether the variable of a λ with this body first occurs as in `q * n`: as an operand of an
    /// operation on its own type, beside a variable that is bound further out.
    pub fn is_evident(&self, body: Term) -> bool {
        let kernel = self.kernel;
        let is_own = |term: Term| matches!(kernel.view(term), TermView::Bound(0, _));
        let is_outer = |term: Term| matches!(kernel.view(term), TermView::Bound(1.., _) | TermView::Var(..));
        let mut parts = kernel.subterms(&[body], |part| !matches!(kernel.view(part), TermView::Lam(..)));
        let has_binders =
            kernel.subterms(&[body], |_| true).any(|part| matches!(kernel.view(part), TermView::Lam(..)));
        !has_binders
            && parts.any(|part| match kernel.spine(part) {
                (head, arguments) if arguments.len() == 2 => {
                    let (left, right) = (arguments[0], arguments[1]);
                    let is_simple = matches!(kernel.view(head), TermView::Const(c, _) if !kernel.is_polymorphic(kernel.constant(c).ty));
                    is_simple
                        && [left, right].iter().all(|&operand| kernel.type_of(operand) == kernel.type_of(part))
                        && ((is_own(left) && is_outer(right)) || (is_outer(left) && is_own(right)))
                }
                _ => false,
            })
    }
}
