//! The binders of instances, and the types and instances that a constant cannot leave to inference.

use super::phrase::{Doc, Phrase, Printed, Printer};
use super::terms::Call;
use super::types::{Implicit, Sort};
use super::{Definition, Readable};
use crate::kernel::{Name, TermView, Type, TypeOp};
use crate::logic::symbol::Symbol;
use crate::translate::signature::Parameters;
use crate::translate::terms::Global;

impl<'a> Printer<'a> {
    pub fn instance_binders(&mut self, constraints: &[Type], is_outermost: bool) -> Printed<Vec<Doc<'a>>> {
        let mut binders = Vec::new();
        for (number, constraint) in (1..).zip(self.readable.unbundled_instances(constraints)) {
            let class = self.ty(constraint)?.doc.pretty(usize::MAX / 2).to_string();
            binders.push(self.text((self.profile.wording.instance_binder)(
                &format!("k'{number}"),
                &class,
                is_outermost,
            )));
        }
        self.given.extend(constraints);
        Ok(binders)
    }

    /// The binders of the classes that stand for variables.
    pub fn variable_binders(&mut self, constraints: &[Type], is_implicit: bool) -> Printed<Vec<Doc<'a>>> {
        let mut binders = Vec::new();
        for (constraint, name) in self.project.mapping.classes.variables(self.kernel, constraints) {
            let binder = self.text(format!("{name} : ")).append(self.ty(constraint)?.doc);
            binders.push(if is_implicit { binder.braces() } else { binder.parens() });
            self.reserve(name);
        }
        Ok(binders)
    }

    /// The type variables that a definition with these constraints takes explicitly.
    pub fn explicit_variables(&self, constraints: &[Type]) -> Vec<Name> {
        let classes = &self.project.mapping.classes;
        self.kernel.type_variables(
            constraints.iter().copied().filter(|&it| classes.class_of(self.kernel, it).is_explicit),
        )
    }

    /// The instance, unless the target finds it.
    fn spelt_instance(&mut self, constraint: Type) -> Printed<Option<Phrase<'a>>> {
        let instance = self
            .project
            .constraints
            .instance(constraint, &self.given)
            .filter(|_| !self.given.contains(&constraint));
        let Some(TermView::Const(constant, ty)) = instance.map(|it| self.kernel.view(it)) else {
            return Ok(None);
        };
        let rendering = self.rendering(constant).filter(|it| it.term != self.profile.wording.found_instance);
        rendering
            .map(|it| self.plain_term(it, Call { constant, ty, arguments: Vec::new(), scope: None }))
            .transpose()
    }

    /// A defined constant with what it takes explicitly of its types and instances, if there is any such thing.
    pub fn with_explicit_types(&mut self, call: &Call<'a>) -> Printed<Option<Phrase<'a>>> {
        let (project, symbol) = (self.project, Symbol::Constant(call.constant));
        let explicit = self.explicit_variables(project.constraints.generic(symbol));
        if explicit.is_empty() {
            return Ok(None);
        }
        let (generic, classes) = (project.constraints.generic(symbol), &project.mapping.classes);
        let taken = generic
            .iter()
            .zip(project.constraints.taken(symbol, call.ty))
            .filter(|it| !classes.is_bundled(self.kernel, generic, *it.0));
        let taken = Vec::from_iter(taken.map(|it| *it.1));
        let instances = classes
            .trailing(self.kernel, &taken)
            .map(|it| self.spelt_instance(it))
            .collect::<Printed<Vec<_>>>()?;
        let (spells_all, mut arguments) = (instances.iter().any(Option::is_some), Vec::new());
        let variables =
            self.kernel.type_variables([project.signature.constant_type(self.kernel, call.constant)]);
        for (position, (name, argument)) in variables.into_iter().zip(self.type_arguments(call)).enumerate() {
            if spells_all || explicit.contains(&name) {
                arguments.push(self.type_argument(argument.ty)?);
            }
            arguments
                .extend((spells_all && project.inhabitation.takes(symbol, position)).then(|| self.atom("_")));
        }
        let mut head = self.symbol(symbol);
        if spells_all {
            arguments.extend(instances.into_iter().map(|it| it.unwrap_or_else(|| self.atom("_"))));
            head.doc = self.text("@").append(head.doc);
        }
        Ok(Some(self.applied(head, arguments)))
    }
}

impl Readable<'_> {
    /// Those of the `constraints` for which a public declaration takes an instance after its types.
    pub(super) fn unbundled_instances(&self, constraints: &[Type]) -> Vec<Type> {
        let (kernel, classes) = (&self.project.theory.kernel, &self.project.mapping.classes);
        classes
            .trailing(kernel, constraints)
            .filter(|&it| !classes.is_bundled(kernel, constraints, it))
            .collect()
    }

    /// Whether a part of the symbol's own type tells the target the variables of the classes.
    pub(super) fn tells_variables(&self, symbol: Symbol, part: Type) -> bool {
        let (project, kernel) = (self.project, &self.project.theory.kernel);
        let (generic, has_variable) = (project.constraints.generic(symbol), |ty: Type| {
            project.mapping.classes.has_variable(kernel, ty)
        });
        let is_over_one = |name: Name| {
            project.mapping.classes.bundle_of(kernel, generic, name).is_some_and(|it| has_variable(it.0))
        };
        has_variable(part) || kernel.type_variables([part]).into_iter().any(is_over_one)
    }

    /// Whether a use of the symbol leaves those variables to the target.
    pub fn infers_variables(&self, symbol: Symbol) -> bool {
        let (project, kernel) = (self.project, &self.project.theory.kernel);
        let (Symbol::Constant(constant), true) = (symbol, project.mapping.classes.has_variables()) else {
            return false;
        };
        let is_explicit = |&it: &Type| project.mapping.classes.class_of(kernel, it).is_explicit;
        self.tells_variables(symbol, kernel.constant(constant).ty)
            && (project.mapping.rendering(symbol).is_some()
                || !project.constraints.generic(symbol).iter().any(is_explicit))
    }

    /// The binders, the type and the term of an instance that rests on theorems.
    pub fn proved_instance(&self, module: usize, symbol: Symbol) -> Option<Definition> {
        let Symbol::Constant(constant) = symbol else { return None };
        let (body, ty) = (
            &self.project.mapping.classes.proved.get(&constant)?.term,
            self.project.theory.kernel.constant(constant).ty,
        );
        let [binders, ty] = self.print(module, (&[], Parameters::default()), |printer| {
            let binders = printer.type_binders(
                &self.sorts(Global::of(symbol), false),
                self.project.constraints.generic(symbol),
                true,
                Implicit::All,
            )?;
            Ok([printer.binder_list(binders), printer.ty(ty)?.doc])
        })?;
        Some(Definition { binders, ty, body: body.clone() })
    }

    /// For a class or a mapped type that needs one: the binders that it or its inhabitant takes, and the type at those.
    pub fn operator(&self, module: usize, op: TypeOp, global: Global) -> Option<[String; 2]> {
        let (project, symbol) = (self.project, Symbol::Type(op));
        let generic = project.mapping.classes.declared.get(&symbol)?.generic;
        let sort = |position: usize| {
            if project.takes_inhabitant(global, position) { Sort::Inhabited } else { Sort::Plain }
        };
        let names = project.theory.kernel.type_variables([generic]).into_iter().enumerate();
        let is_sort = project.mapping.classes.classes.get(&op).is_some_and(|it| it.is_sort);
        let variables =
            Vec::from_iter(names.map(|(position, name)| (name, sort(position))).filter(|_| !is_sort));
        self.print(module, (&[], Parameters::default()), |printer| {
            if is_sort {
                return Ok([printer.text(""), printer.text(&project.mapping.types[&op].term)]);
            }
            let binders = printer.type_binders(
                &variables,
                project.constraints.generic(symbol),
                false,
                Implicit::None,
            )?;
            Ok([printer.binder_list(binders), printer.by_operator(generic)?.doc])
        })
    }
}
