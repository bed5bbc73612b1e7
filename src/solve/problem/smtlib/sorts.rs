//! Sorts, as HOL's types.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::scope::Scope;
use super::sexp::Sexp;
use super::terms::Reader;
use super::tokens::{Reserved, Token, quoted};
use crate::kernel::{Type, deep};
use crate::logic::syntax::Printer;
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section;

/// Definitions can double the length of a sort, and a model has to spell it out.
const LONGEST_SORT: usize = 10_000;

const FOREIGN: [&str; 10] =
    ["Array", "String", "RegLan", "Seq", "Set", "RoundingMode", "Float16", "Float32", "Float64", "Float128"];

#[derive(Clone)]
pub(super) enum Sort {
    /// With its arity.
    Declared(usize),
    /// With the type variables that stand for its parameters.
    Defined(Vec<Type>, Type),
}

/// A declared sort, and its arguments.
type Applied = (String, Vec<Type>);

#[derive(Default)]
pub(super) struct Sorts {
    pub scope: Scope<Sort>,
    /// Each has a type variable of its own, at the same place.
    applied: IndexSet<Applied, FxBuildHasher>,
    variables: IndexSet<Type, FxBuildHasher>,
}

impl Sorts {
    fn parts(&self, ty: Type) -> Option<&Applied> {
        self.variables.get_index_of(&ty).map(|place| &self.applied[place])
    }

    /// As a script writes it.
    pub fn show(&self, builder: &ProofBuilder, ty: Type) -> String {
        match (self.parts(ty), builder.lemmas.numbers(builder, ty)) {
            (Some((name, arguments)), _) if arguments.is_empty() => quoted(name),
            (Some((name, arguments)), _) => {
                let arguments = arguments.iter().map(|&it| format!(" {}", deep(|| self.show(builder, it))));
                format!("({}{})", quoted(name), String::from_iter(arguments))
            }
            (_, Some(Section::Int)) => "Int".to_owned(),
            (_, Some(_)) => "Real".to_owned(),
            _ => "Bool".to_owned(),
        }
    }
}

impl Reader<'_, '_> {
    pub(super) fn sort(&mut self, sexp: Sexp) -> Outcome<Type> {
        let text = self.text;
        let (name, arguments) = match text.form(sexp) {
            Some((Token::Reserved(Reserved::Index), &[indexed, ..])) => {
                return Err(text.outside(sexp, &format!("the sort `{}`", text.symbol(indexed)?)).into());
            }
            Some(_) => text.command(sexp)?,
            None => (text.symbol(sexp)?, &[][..]),
        };
        let sort = match (self.context.sorts.scope.meanings(name).last(), name, arguments) {
            (Some(sort), ..) => sort.clone(),
            (_, "Bool", []) => return Ok(Type::BOOL),
            (_, "Int", []) => return self.builder.number_type(Section::Int),
            (_, "Real", []) => return self.builder.number_type(Section::Real),
            _ if FOREIGN.contains(&name) => {
                return Err(text.outside(sexp, &format!("the sort `{name}`")).into());
            }
            _ => return Err(text.error(sexp, format!("the sort `{name}` is not declared")).into()),
        };
        let arguments = arguments.iter().map(|&it| deep(|| self.sort(it))).collect::<Outcome<Vec<Type>>>()?;
        match sort {
            Sort::Declared(arity) if arity == arguments.len() => {
                self.applied(sexp, (name.to_owned(), arguments))
            }
            Sort::Defined(parameters, body) if parameters.len() == arguments.len() => {
                self.sort_instance(sexp, body, &mut parameters.into_iter().zip(arguments).collect())
            }
            _ => Err(text.error(sexp, format!("the sort `{name}` takes another number of arguments")).into()),
        }
    }

    fn applied(&mut self, sexp: Sexp, applied: Applied) -> Outcome<Type> {
        let (builder, sorts) = (&mut *self.builder, &mut self.context.sorts);
        if let Some(place) = sorts.applied.get_index_of(&applied) {
            return Ok(sorts.variables[place]);
        }
        let arguments =
            applied.1.iter().map(|&argument| format!(" {}", Printer::new(builder).brief().ty(argument)));
        let mut name = applied.0.clone() + &String::from_iter(arguments);
        if name.len() > LONGEST_SORT + applied.0.len() {
            let message = format!("over a limit: a sort is more than {LONGEST_SORT} characters long");
            return Err(self.text.error(sexp, message).into());
        }
        sorts.applied.insert(applied);
        // `(L Int)` and `|L int|` are different sorts.
        loop {
            let symbol = builder.name(&name);
            let variable = builder.type_var(symbol);
            if sorts.variables.insert(variable) {
                return Ok(variable);
            }
            name.push('\'');
        }
    }

    /// `known` starts with the values of the parameters.
    fn sort_instance(&mut self, sexp: Sexp, ty: Type, known: &mut FxHashMap<Type, Type>) -> Outcome<Type> {
        let (None, Some((name, arguments))) = (known.get(&ty), self.context.sorts.parts(ty).cloned()) else {
            return Ok(known.get(&ty).copied().unwrap_or(ty));
        };
        let arguments = arguments.into_iter().map(|it| deep(|| self.sort_instance(sexp, it, known)));
        let arguments = arguments.collect::<Outcome<_>>()?;
        let instance = self.applied(sexp, (name, arguments))?;
        known.insert(ty, instance);
        Ok(instance)
    }

    pub(super) fn declare_sort(&mut self, sexp: Sexp, sort: Sort) -> Outcome<()> {
        let (name, logic) = (self.text.symbol(sexp)?, self.context.logic);
        let is_built_in =
            name == "Bool" || name == "Int" && logic.has_integers || name == "Real" && logic.has_reals;
        if is_built_in || !self.context.sorts.scope.meanings(name).is_empty() {
            return Err(self.text.error(sexp, format!("the sort `{name}` is declared twice")).into());
        }
        self.context.sorts.scope.bind(name, sort);
        Ok(())
    }

    pub(super) fn define_sort(&mut self, [name, parameters, body]: [Sexp; 3]) -> Outcome<()> {
        let (outer, mut variables) = (self.context.sorts.scope.mark(), Vec::new());
        for parameter in self.distinct_names(self.text.list(parameters)?.iter().copied())? {
            // No declared sort has a bar in its name.
            let name = self.builder.name(&format!("|{}", variables.len()));
            variables.push(self.builder.type_var(name));
            self.context.sorts.scope.bind(parameter, Sort::Defined(Vec::new(), self.builder.type_var(name)));
        }
        let body = self.sort(body)?;
        self.context.sorts.scope.leave(outer);
        self.declare_sort(name, Sort::Defined(variables, body))
    }
}
