//! The types that a datatype is made of, and values of them.

use super::patterns::fields;
use super::{Attempt, Finder};
use crate::kernel::{Connective, Const, Kernel, Term, Type, TypeView};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::Datatype;

/// A datatype that is nested through more types than this is no datatype of the target's.
const LARGEST_FAMILY: usize = 200;

pub(super) fn field_types(kernel: &Kernel, datatype: &Datatype) -> Vec<Type> {
    datatype.constructors.iter().flat_map(|&it| fields(kernel, kernel.type_of(it)).0).collect()
}

impl Finder<'_> {
    /// The type with its constructors, if it is inductive in the target.
    fn instance(&mut self, ty: Type) -> Attempt<Option<Datatype>> {
        let mut constructors = Vec::new();
        for constructor in self.patterns().constructors(ty) {
            let (kernel, mut bindings) = (self.kernel(), Vec::new());
            let generic = kernel.constant(constructor).ty;
            kernel.match_type(fields(kernel, generic).1, ty, &mut bindings);
            let own = kernel.instantiate_type(generic, &bindings);
            constructors.push(kernel.const_term(constructor, own)?);
        }
        Ok((!constructors.is_empty()).then_some(Datatype { ty, constructors }))
    }

    /// The types that are declared with this one, at its arguments: all of its family, or just those of its block.
    fn relatives(&mut self, ty: Type, is_whole: bool) -> Vec<Type> {
        let TypeView::App(op, _) = self.theory.kernel.type_view(ty) else { return vec![ty] };
        let Some((_, types, position)) = self.mapping.blocks.types(op) else { return vec![ty] };
        let (kernel, mut bindings) = (&mut self.theory.kernel, Vec::new());
        kernel.match_type(types.family[position].ty, ty, &mut bindings);
        let relatives = if is_whole { &types.family } else { types.own() };
        relatives.iter().map(|it| kernel.instantiate_type(it.ty, &bindings)).collect()
    }

    /// The types of the parts on which a function over this type can call itself.
    pub(super) fn family_of(&mut self, ty: Type) -> Attempt<Vec<Type>> {
        Ok(self.relatives(ty, true))
    }

    /// See [`Types::family`](crate::translate::mapping::Types::family). `None` if one of them is not inductive.
    pub(super) fn family(&mut self, mut family: Vec<Datatype>) -> Attempt<Option<Vec<Datatype>>> {
        let own = Vec::from_iter(family.iter().map(|it| Symbol::all_in_type(&self.theory.kernel, it.ty)[0]));
        let mut done = 0;
        while done < family.len() {
            for field in field_types(&self.theory.kernel, &family[done]) {
                let is_nested =
                    Symbol::all_in_type(&self.theory.kernel, field).iter().any(|it| own.contains(it));
                if !is_nested || family.iter().any(|it| it.ty == field) {
                    continue;
                }
                for ty in self.relatives(field, false) {
                    match self.instance(ty)? {
                        Some(datatype) if family.len() < LARGEST_FAMILY => family.push(datatype),
                        _ => return Ok(None),
                    }
                }
            }
            done += 1;
        }
        Ok(Some(family))
    }

    /// For each of the first `count` types, the value that needs the fewest type variables to have one, with its summary.
    pub(super) fn witnesses(
        &mut self,
        family: &[Datatype],
        count: usize,
        own: &[Symbol],
    ) -> Attempt<Vec<[Term; 2]>> {
        let mut best: Vec<Option<(usize, Term)>> = vec![None; family.len()];
        for _ in 0..family.len() {
            for (position, datatype) in family.iter().enumerate() {
                'constructors: for &constructor in &datatype.constructors {
                    let (mut cost, mut value) = (0, constructor);
                    for field in fields(&self.theory.kernel, self.theory.kernel.type_of(constructor)).0 {
                        let part = match family.iter().position(|it| it.ty == field) {
                            Some(member) if let Some(known) = best[member] => known,
                            Some(_) => continue 'constructors,
                            None => self.some_value(field).map(|it| (self.choices(it), it))?,
                        };
                        (cost, value) = (cost + part.0, self.kernel().app(value, part.1)?);
                    }
                    if best[position].is_none_or(|known| cost < known.0) {
                        best[position] = Some((cost, value));
                    }
                }
            }
        }
        let values = best[..count]
            .iter()
            .map(|it| Some(it.as_ref()?.1))
            .collect::<Option<Vec<_>>>()
            .ok_or("it has no value")?;
        values.into_iter().map(|value| Ok([value, self.summary(&[value], own)?])).collect()
    }

    /// How often the term picks a value of a type that has a variable.
    fn choices(&self, term: Term) -> usize {
        let kernel = &self.theory.kernel;
        let is_choice = |&part: &Term| {
            kernel.head_constant(part) == Some(Const::SELECT) && kernel.has_type_variables(part)
        };
        kernel.subterms(&[term], |_| true).filter(is_choice).count()
    }

    /// A value of the type, which computes if the type has an obvious one.
    pub(super) fn some_value(&mut self, ty: Type) -> Attempt<Term> {
        let constructors = self.instance(ty)?.map(|it| it.constructors).unwrap_or_default();
        let kernel = self.kernel();
        if let Some(&constant) = constructors.iter().find(|&&it| kernel.type_of(it) == ty) {
            return Ok(constant);
        }
        if ty == Type::BOOL {
            return Ok(kernel.formula(Connective::False, &[])?);
        }
        if let TypeView::App(op, _) = kernel.type_view(ty)
            && let Some((_, types, position)) = self.mapping.blocks.types(op)
        {
            let (kernel, mut bindings) = (&mut self.theory.kernel, Vec::new());
            kernel.match_type(types.family[position].ty, ty, &mut bindings);
            let substitution = crate::kernel::Substitution { types: &bindings, terms: &[] };
            return Ok(kernel.substitute(substitution, types.witnesses[position][0])?);
        }
        self.chosen(ty, Connective::True)
    }

    /// `@x. T` or `@x. F`
    pub(super) fn chosen(&mut self, ty: Type, truth: Connective) -> Attempt<Term> {
        let kernel = self.kernel();
        let (variable, body) = (kernel.variable("x", ty), kernel.formula(truth, &[])?);
        let predicate = kernel.lambda(variable, body)?;
        let select = kernel.fun_type(kernel.type_of(predicate), ty);
        let select = kernel.const_term(Const::SELECT, select)?;
        Ok(kernel.app(select, predicate)?)
    }

    pub(super) fn is_decidable(&self, family: &[Datatype], count: usize) -> bool {
        let kernel = &self.theory.kernel;
        let is_known = |symbol: Symbol| match symbol {
            Symbol::Type(op) if let Some((_, types, _)) = self.mapping.blocks.types(op) => types.is_decidable,
            Symbol::Type(op) => {
                self.mapping.blocks.inductive.contains_key(&op)
                    && self.mapping.types.get(&op).is_some_and(|it| it.is_built_in)
            }
            Symbol::Constant(_) => false,
        };
        let is_decided = |ty: Type| {
            family.iter().any(|it| it.ty == ty) || Symbol::all_in_type(kernel, ty).into_iter().all(is_known)
        };
        family.len() == count && family.iter().flat_map(|it| field_types(kernel, it)).all(is_decided)
    }
}
