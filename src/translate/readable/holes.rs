//! Fills the holes of a notation with a call's arguments.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::binders::Binder;
use super::phrase::{Indented, Phrase, Printed, Printer, TooLarge};
use super::template::{Part, Template};
use super::terms::{Argument, Call, Operand};
use super::types::TypeArgument;
use crate::kernel::{Const, Name, Term, TermView, Type, TypeView};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::language::ATOM;
use crate::translate::mapping::{Pairs, Rendering};

impl<'a> Printer<'a> {
    pub fn notation(
        &mut self,
        template: &Template,
        scope: Option<&'a str>,
        call: Call<'a>,
    ) -> Printed<Phrase<'a>> {
        self.saturated(call, template.arity, |this, call| {
            let (own, rest) = call.arguments.split_at(template.arity);
            let bound = call.scope.filter(|_| rest.is_empty());
            let head = match template.is_transparent() {
                true => {
                    let operand = Operand { scope: bound, evident_variables: 0, ..own[0].clone() };
                    if template.shows(0, Part::Set) {
                        this.as_set(&operand)?
                    } else {
                        this.argument(&operand)?
                    }
                }
                false => this.in_notation_scope((scope, template.symbols()), bound, |this| {
                    this.fill_call(template, call)
                })?,
            };
            this.apply_to(head, rest)
        })
    }

    /// The notation stands for the constant with one particular argument.
    pub fn with_fixed_argument(&mut self, rendering: &'a Rendering, call: Call<'a>) -> Printed<Phrase<'a>> {
        let first = call.arguments.first().and_then(|it| it.value.term()).map(|term| self.kernel.view(term));
        match (first, &rendering.notation) {
            (Some(TermView::Const(constant, _)), Some(notation))
                if Some(constant) == rendering.fixed_argument =>
            {
                let head = self.fill_call(&Template::of(notation, self.profile), &call)?;
                self.apply_to(head, &call.arguments[1..])
            }
            _ => self.by_name(&call),
        }
    }

    /// A constant under its own name. Where its type does not say which dimension a type stands for, it is given them.
    pub fn by_name(&mut self, call: &Call<'a>) -> Printed<Phrase<'a>> {
        let (project, symbol, types) =
            (self.project, Symbol::Constant(call.constant), self.type_arguments(call));
        if let Some(head) = self.with_explicit_types(call)? {
            return self.apply_to(head, &call.arguments);
        }
        let generic = project.signature.constant_type(self.kernel, call.constant);
        let is_hidden = |(name, argument): (Name, &TypeArgument)| {
            argument.is_dimension
                && !matches!(self.kernel.type_view(argument.ty), TypeView::Var(name) if self.dimensions.contains(&name))
                && !project
                    .inhabitation
                    .dimensions(self.kernel, &project.signature, &[], &[generic])
                    .contains(&name)
        };
        if !self.kernel.type_variables([generic]).into_iter().zip(&types).any(is_hidden) {
            return self.apply_to(self.symbol(symbol), &call.arguments);
        }
        let mut explicit = Vec::new();
        for (position, &TypeArgument { ty, is_dimension }) in types.iter().enumerate() {
            explicit.push(if is_dimension { self.dimension(ty)? } else { self.type_argument(ty)? });
            explicit.extend(
                (!is_dimension && project.inhabitation.takes(symbol, position)).then(|| self.atom("_")),
            );
        }
        let head = self.symbol(symbol);
        let head = Phrase::new(self.text("@").append(head.doc), head.looseness);
        self.apply_to(self.applied(head, explicit), &call.arguments)
    }

    pub fn type_arguments(&self, call: &Call) -> Vec<TypeArgument> {
        let types = self
            .project
            .signature
            .type_arguments(self.kernel, call.constant, call.ty)
            .into_iter()
            .enumerate();
        let is_dimension = |position: usize| {
            self.project.inhabitation.is_dimension(Symbol::Constant(call.constant), position)
        };
        types.map(|(position, ty)| TypeArgument { ty, is_dimension: is_dimension(position) }).collect()
    }

    fn component(&mut self, pair: &Operand<'a>, is_first: bool) -> Printed<Phrase<'a>> {
        if let Argument::Term(term, spelling) = pair.value
            && let (head, parts) = self.kernel.spine(term)
            && let (TermView::Const(constant, _), &[first, second]) = (self.kernel.view(head), &parts[..])
            && self.rendering(constant).is_some_and(|rendering| rendering.traits.pairs == Some(Pairs::Builds))
        {
            let spellings = &self.project.theory.spellings;
            let (partial, last) = spellings.dest_app(spelling);
            let (term, spelling) =
                if is_first { (first, spellings.dest_app(partial).1) } else { (second, last) };
            let scope = match pair.declared.map(|ty| self.kernel.type_view(ty)) {
                Some(TypeView::App(_, &[left, right])) => {
                    self.bound_scope(if is_first { left } else { right })
                }
                _ => None,
            };
            return self.argument(&Operand {
                is_known: pair.is_known,
                scope,
                ..Operand::known(Argument::Term(term, spelling))
            });
        }
        let projection = self.atom(self.profile.wording.projections[usize::from(!is_first)]);
        self.apply_to(projection, std::slice::from_ref(pair))
    }

    fn converted(&mut self, argument: &Operand<'a>, function: &str) -> Printed<Phrase<'a>> {
        match argument.value.term().and_then(|term| self.literal(term)) {
            Some((value, _)) if value <= super::numerals::LARGEST_UNARY.into() => {
                Ok(self.atom(value.to_string()))
            }
            _ => self.apply_to(self.atom(function), std::slice::from_ref(argument)),
        }
    }

    /// Under a cast, Lean would read arithmetic at the type that is cast to.
    fn typed(&mut self, argument: &Operand<'a>) -> Printed<Phrase<'a>> {
        let Argument::Term(term, spelling) = argument.value else { return self.argument(argument) };
        let (head, arguments) = self
            .kernel
            .spine(std::iter::successors(Some(term), |&it| self.shown_in_place(it)).last().unwrap_or(term));
        let is_plain = match self.kernel.view(head) {
            TermView::Const(constant, _) => {
                let is_function =
                    |it: &Rendering| it.notation.is_none() && Template::of_term(&it.term).looseness == ATOM;
                !self.kernel.is_polymorphic(self.generic_parameters(constant, arguments.len()).1)
                    && self.rendering(constant).is_none_or(is_function)
            }
            view => !matches!(view, TermView::Lam(..)),
        };
        if is_plain { self.argument(argument) } else { self.annotated(term, spelling) }
    }

    fn as_set(&mut self, argument: &Operand<'a>) -> Printed<Phrase<'a>> {
        if !self.profile.elaboration.has_set_type
            || argument.value.term().is_none_or(|term| self.is_set(term))
        {
            return self.argument(argument);
        }
        let print = |this: &mut Self, body: Term, spelling: Spelling| this.term(body, spelling, true);
        let (binders, body) = self.open(&argument.value, (Type::BOOL, true), |_, _, _| None, print)?;
        Ok(Phrase::new(
            self.typed_binder(&binders[0])?.doc.append(" | ").append(body.doc).indented(2).braces().group(),
            ATOM,
        ))
    }

    fn mentions(&self, argument: &Operand, constant: Const) -> bool {
        let mut parts = self.kernel.subterms(argument.value.term().as_slice(), |_| true);
        parts.any(|part| matches!(self.kernel.view(part), TermView::Const(it, _) if it == constant))
    }

    fn typed_binder(&mut self, binder: &Binder) -> Printed<Phrase<'a>> {
        let ty = self.binder_type(binder)?.map(|ty| self.text(" : ").append(ty));
        Ok(Phrase::new(self.text(self.bare(binder)).append(ty), ATOM))
    }

    fn fill_call(&mut self, template: &Template, call: &Call<'a>) -> Printed<Phrase<'a>> {
        let mut opened = FxHashMap::default();
        let traits = self.rendering(call.constant).map(|it| it.traits).unwrap_or_default();
        self.fill(template, &self.type_arguments(call), |this, position, part| {
            let argument = &call.arguments[position];
            match part {
                Part::Whole if template.equates(position) => {
                    return this.argument(&Operand { scope: None, ..argument.clone() });
                }
                // The conditional means the classical one, which `id` keeps it.
                Part::Whole if traits.decides && position == 0 && this.decides_naturals => {
                    return this.apply_to(this.atom("id"), std::slice::from_ref(argument));
                }
                Part::Whole if traits.cannot_nest && this.mentions(argument, call.constant) => {
                    return Ok(this.argument(argument)?.bracketed());
                }
                Part::Whole | Part::Set
                    if traits.collections.contains(&Some(position))
                        && let Argument::Term(term, spelling) = argument.value
                        && this.hides_its_kind(term, part == Part::Set) =>
                {
                    return this.annotated(term, spelling);
                }
                Part::Whole => return this.argument(argument),
                Part::Set => return this.as_set(argument),
                Part::Typed => return this.typed(argument),
                Part::Hidden => return Ok(this.atom("")),
                Part::First | Part::Second => return this.component(argument, part == Part::First),
                Part::Converted(index) => return this.converted(argument, template.conversions[index]),
                Part::Binder | Part::Name | Part::TypedPattern | Part::Pattern | Part::Body => {}
            }
            if let Entry::Vacant(place) = opened.entry(position) {
                let mut parameters = std::iter::successors(this.kernel.dest_fun_type(call.ty), |&(_, to)| {
                    this.kernel.dest_fun_type(to)
                });
                let domain = parameters
                    .nth(position)
                    .and_then(|(from, _)| this.kernel.dest_fun_type(from))
                    .ok_or(TooLarge)?
                    .0;
                let takes_patterns =
                    template.shows(position, Part::Pattern) || template.shows(position, Part::TypedPattern);
                let print = |this: &mut Self, body: Term, spelling: Spelling| {
                    this.lambda_body(body, spelling, argument.is_known)
                };
                // The released maps let a sum's variable hide one of its bounds.
                if !this.project.mapping.classes.is_empty() {
                    this.beside =
                        call.arguments[..template.arity].iter().filter_map(|it| it.value.term()).collect();
                }
                place.insert(this.open(&argument.value, (domain, takes_patterns), |_, _, _| None, print)?);
            }
            let (binders, body) = &opened[&position];
            match part {
                Part::Body => Ok(body.clone()),
                Part::Name | Part::Pattern => Ok(this.atom(this.bare(&binders[0]))),
                _ => this.typed_binder(&binders[0]),
            }
        })
    }
}
