//! Types, and the binders of type variables.

use super::operators::Operator;
use super::phrase::{Doc, Phrase, Printed, Printer, TooLarge};
use super::template::Template;
use crate::kernel::{Connective, Name, Type, TypeOp, TypeView, deep};
use crate::logic::symbol::Symbol;
use crate::translate::language::ATOM;
use crate::translate::mapping::TypePattern;
use crate::translate::signature::Role;

/// How a declaration binds a type variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Plain,
    Inhabited,
    /// The type and its inhabitant in one.
    Dimension,
}

/// Which type variables a declaration leaves to inference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Implicit {
    None,
    /// None, and not their universes either, since nothing around the binders would settle those.
    NotEvenUniverses,
    /// All but those of an explicit class.
    Inferable,
    /// Likewise, and not the variables of classes.
    TypesAlone,
    All,
}

#[derive(Clone, Copy)]
pub(super) struct TypeArgument {
    pub ty: Type,
    pub is_dimension: bool,
}

impl<'a> Printer<'a> {
    /// `{A : Type} {_ : Inhabited A}` for each variable, or what its sort takes instead, and then the instances.
    pub fn type_binders(
        &mut self,
        variables: &[(Name, Sort)],
        constraints: &[Type],
        is_outermost: bool,
        implicit: Implicit,
    ) -> Printed<Vec<Doc<'a>>> {
        let (mut binders, all) = (
            self.variable_binders(constraints, matches!(implicit, Implicit::All | Implicit::Inferable))?,
            Vec::from_iter(variables.iter().map(|it| it.0)),
        );
        let (kernel, classes, explicit) =
            (self.kernel, &self.project.mapping.classes, self.explicit_variables(constraints));
        let is_implicit = |name: Name| {
            implicit == Implicit::All
                || matches!(implicit, Implicit::Inferable | Implicit::TypesAlone) && !explicit.contains(&name)
        };
        let mapping = &self.project.mapping;
        let value_of = |name: Name| match classes.sort_of(kernel, constraints, name) {
            Some(sort) => mapping.rendering(Symbol::all_in_type(kernel, sort)[0]).map(|it| &it.term),
            None => classes.bundle_of(kernel, constraints, name).map(|it| &it.1.structure),
        };
        let names_universes = implicit == Implicit::NotEvenUniverses && self.project.universe().is_some();
        let is_alike = |a: &(Name, Sort), b: &(Name, Sort)| {
            (a.1, is_implicit(a.0), value_of(a.0)) == (b.1, is_implicit(b.0), value_of(b.0))
                && a.1 != Sort::Inhabited
                && !names_universes
        };
        for group in variables.chunk_by(is_alike) {
            let (first, sort) = group[0];
            let names = Vec::from_iter(
                group.iter().map(|it| self.name_type_variable(it.0, &all, sort == Sort::Dimension)),
            )
            .join(" ");

            let own = format!("Type u{}", all.iter().take_while(|&&it| it != first).count());
            let universe = match self.project.universe() {
                _ if let Some(class) = value_of(first) => class,
                _ if sort == Sort::Dimension => self.profile.wording.dimension[0],
                Some(any) if is_outermost => any,
                _ if names_universes => &own,
                _ => self.readable.inferred_universe(),
            };
            let binder = self.text(format!("{names} : {universe}"));
            binders.push(if is_implicit(first) { binder.braces() } else { binder.parens() });
            match sort {
                Sort::Plain => {}
                Sort::Dimension => self.dimensions.extend(group.iter().map(|it| it.0)),
                Sort::Inhabited => {
                    let proof = self.fresh(&format!("i{names}"), |name| self.is_in_scope(name));
                    let class = format!("{} {names}", self.profile.wording.inhabited);
                    binders.push(self.text((self.profile.wording.instance_binder)(
                        &proof,
                        &class,
                        is_outermost,
                    )));
                }
            }
        }
        binders.extend(self.instance_binders(constraints, is_outermost)?);
        Ok(binders)
    }

    /// The latest of the mapping's patterns that the type is an instance of, with what its variables stand for.
    pub fn type_pattern(&self, ty: Type, is_dimension: bool) -> Option<(&'a TypePattern, Vec<(Name, Type)>)> {
        let patterns = self.project.mapping.restating.type_patterns.iter().rev();
        patterns.filter(|it| it.is_dimension == is_dimension && it.module <= self.module).find_map(|it| {
            let mut bindings = Vec::new();
            let parts = self.project.mapping.restating.type_parts.get(&ty).filter(|_| !it.holes.is_empty());
            let fits = self.kernel.match_type(it.pattern, ty, &mut bindings)
                && (it.holes.is_empty() || parts.is_some());
            if let Some(parts) = parts.filter(|_| fits) {
                let name = bindings.first()?.0;
                bindings = parts.iter().map(|&part| (name, part)).collect();
            }
            fits.then_some((it, bindings))
        })
    }

    fn by_pattern(&mut self, found: &'a TypePattern, bindings: &[(Name, Type)]) -> Printed<Phrase<'a>> {
        let notation = found.rendering.notation.as_ref().expect("a type pattern is shown");
        let dimensions =
            self.project.inhabitation.dimensions(self.kernel, &self.project.signature, &[], &[found.pattern]);
        self.fill(&Template::of(notation, self.profile), &[], |this, position, _| {
            let (name, ty) = bindings[position];
            deep(|| if dimensions.contains(&name) { this.dimension(ty) } else { this.ty(ty) })
        })
    }

    /// A type where a dimension stands.
    pub fn dimension(&mut self, ty: Type) -> Printed<Phrase<'a>> {
        if matches!(self.kernel.type_view(ty), TypeView::Var(name) if self.dimensions.contains(&name)) {
            return self.ty(ty);
        }
        self.spend()?;
        if let Some((found, bindings)) = self.type_pattern(ty, true) {
            return self.by_pattern(found, &bindings);
        }
        let index = self.ty(ty)?;
        Ok(self.applied(self.atom(self.profile.wording.dimension[1]), vec![index]))
    }

    /// A type where Coq does not expect one, and so would read `*` and `+` as they are for numbers.
    pub fn type_argument(&mut self, ty: Type) -> Printed<Phrase<'a>> {
        let phrase = self.ty(ty)?;
        let has_notation = matches!(self.kernel.type_view(ty), TypeView::App(op, _)
            if self.project.mapping.types.get(&op).is_some_and(|it| it.notation.is_some() || it.term.contains(['*', '+'])));
        let has_pattern = phrase.looseness != ATOM && self.type_pattern(ty, false).is_some();
        Ok(match self.profile.elaboration.has_scopes && (has_notation || has_pattern) {
            true => Phrase::new(phrase.fit(ATOM, false).doc.append("%type"), ATOM),
            false => phrase,
        })
    }

    /// The type with arrows all the way to its result, even where that could be written as a set.
    pub fn predicate_type(&mut self, ty: Type) -> Printed<Phrase<'a>> {
        let Some((from, to)) = self.kernel.dest_fun_type(ty) else { return self.ty(ty) };
        let sides = [self.ty(from)?, deep(|| self.predicate_type(to))?];
        let arrow = Operator::Connective(Connective::Implies).notation(self.profile);
        self.fill(&Template::of(&arrow, self.profile), &[], |_, side, _| Ok(sides[side].clone()))
    }

    pub fn ty(&mut self, ty: Type) -> Printed<Phrase<'a>> {
        self.spend()?;
        if let Some((found, bindings)) = self.type_pattern(ty, false) {
            return self.by_pattern(found, &bindings);
        }
        self.by_operator(ty)
    }

    /// The type as its operator is mapped, whatever pattern it fits.
    pub fn by_operator(&mut self, ty: Type) -> Printed<Phrase<'a>> {
        let (op, arguments) = match self.kernel.type_view(ty) {
            TypeView::Var(variable) => {
                let entry = self.type_variables.iter().rfind(|entry| entry.0 == variable);
                return Ok(self.atom(&entry.expect("a statement binds its type variables first").1));
            }
            TypeView::App(TypeOp::BOOL, _) => return Ok(self.atom("Prop")),
            TypeView::App(TypeOp::IND, _) => return Ok(self.atom(self.profile.wording.individuals)),
            TypeView::App(op, arguments) => (op, arguments),
        };
        let symbol = Symbol::Type(op);
        let print = |(position, &argument): (usize, &Type)| {
            deep(|| match self.project.role(symbol) {
                Role::Parameter => self.type_argument(argument),
                _ if self.project.inhabitation.is_dimension(symbol, position) => self.dimension(argument),
                _ => self.ty(argument),
            })
        };
        let mut arguments = arguments.iter().enumerate().map(print).collect::<Printed<Vec<_>>>()?;
        let arrow = Operator::Connective(Connective::Implies).notation(self.profile);
        let rendering = self.project.mapping.types.get(&op);
        let notation =
            if op == TypeOp::FUN { Some(&arrow) } else { rendering.and_then(|it| it.notation.as_ref()) };
        let template = match (notation, rendering) {
            (Some(notation), _) => Template::of(notation, self.profile),
            (None, Some(rendering)) => Template::of_term(&rendering.term),
            (None, None) => return Ok(self.applied(self.symbol(symbol), arguments)),
        };
        let rest = arguments.split_off(template.arity.min(arguments.len()));
        let head =
            self.fill(&template, &[], |_, argument, _| arguments.get(argument).cloned().ok_or(TooLarge))?;
        Ok(self.applied(head, rest))
    }
}
