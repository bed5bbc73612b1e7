//! Statements and definitions as the target's users write them.
//!
//! Each text elaborates to a term that is convertible with the [`Declaration`](super::terms::Declaration) of the
//! same thing, and the target checks that it does. A statement too large to read gives `None`, and is
//! then written as that declaration, with its sharing.

mod binders;
mod blocks;
mod classes;
mod definitions;
mod holes;
mod inference;
mod literals;
mod matches;
mod notations;
mod numerals;
mod operators;
mod phrase;
mod scopes;
mod sets;
mod sorts;
mod statement;
mod template;
mod terms;
mod types;

use pretty::Arena;
use rustc_hash::FxHashMap;

pub(crate) use blocks::{FunctionText, InductiveText};
pub(crate) use definitions::Definition;

use crate::kernel::Term;
use crate::logic::symbol::Symbol;
use crate::logic::syntax;
use crate::logic::theory::Spelling;
use crate::translate::mapping::Style;
use crate::translate::project::Project;
use crate::translate::signature::{Closure, Parameter, Parameters};
use notations::Notations;
use phrase::{Doc, Printed, Printer};
use statement::Place;

pub(crate) struct Readable<'a> {
    pub project: &'a Project<'a>,
    /// Lines are broken to fit this many columns; with `None`, never.
    width: Option<usize>,
    /// Whether type variables are `A`, `B`, … in their order, as a fact's are, whatever the input calls them.
    pub uses_letters: bool,
    notations: Notations,
    partial_scopes: scopes::PartialScopes<'a>,
    predicates: sets::Predicates,
    /// The binder names of each definition's body, where a theorem states the definition.
    spellings: FxHashMap<Term, Spelling>,
}

/// A theorem's text, with the Coq scopes that must be open for it beyond those of its file, the outermost first.
pub(crate) struct Scoped<'a, T> {
    pub text: T,
    pub scopes: Vec<&'a str>,
    /// Whether it has literals that the lemma must be rewritten to, as computing would not end.
    pub has_large_literals: bool,
}

impl<'a> Readable<'a> {
    pub fn new(project: &'a Project<'a>, width: Option<usize>) -> Self {
        let theory = project.theory;
        let mut spellings = project.mapping.restating.spellings.clone();
        for theorem in theory.theorems() {
            if let Some((_, body)) = theory.kernel.dest_eq(theory.kernel.conclusion(theorem.thm)) {
                spellings.entry(body).or_insert(theory.spellings.dest_app(theorem.spelling).1);
            }
        }
        let (notations, partial_scopes) = (Notations::new(project), scopes::PartialScopes::new(project));
        Readable {
            project,
            width,
            uses_letters: false,
            notations,
            partial_scopes,
            predicates: sets::Predicates::new(project),
            spellings,
        }
    }

    /// The Coq scope that the statements of this module expect to be open, by its key.
    pub fn default_scope(&self, module: usize) -> Option<&str> {
        let symbols =
            self.project.modules.iter().take(module.saturating_add(1)).flat_map(|module| &module.symbols);
        let types = symbols.filter(|symbol| matches!(symbol, Symbol::Type(_)));
        let naturals =
            types.filter_map(|&symbol| self.project.mapping.rendering(symbol)).find(|it| it.literals);
        naturals.and_then(|rendering| rendering.scope.as_deref()).or_else(|| self.own_scope(module))
    }

    /// The default scope, if the project declares it itself, under the name `hol_KEY_scope`.
    pub fn own_scope(&self, module: usize) -> Option<&str> {
        self.notations.first_scope.as_ref().filter(|first| first.0 <= module).map(|first| first.1.as_str())
    }

    /// The Coq commands that give this module's unmapped symbols their notations.
    pub fn notation_commands(&self, module: usize) -> Vec<&str> {
        self.notations.commands[module]
            .iter()
            .map(String::as_str)
            .filter(|it| !self.project.mapping.inherited.has_command(it))
            .collect()
    }

    /// Those of every module, and the mapping's own.
    pub fn all_commands(&self) -> Vec<String> {
        let of_module = |it: usize| {
            self.with_declarations(it, |_| None)
                .into_iter()
                .chain(self.notation_commands(it).into_iter().map(str::to_owned))
        };
        (0..self.project.modules.len()).flat_map(of_module).collect()
    }

    pub fn name(&self, symbol: Symbol) -> &'a str {
        self.project.names.symbol(symbol)
    }

    /// How a text refers to a defined symbol.
    pub fn reference(&self, symbol: Symbol) -> String {
        format!("{}{}", self.project.names.qualifier(symbol), self.name(symbol))
    }

    /// The universe of a type, where the target is to work it out.
    pub fn inferred_universe(&self) -> &'static str {
        if self.project.universe().is_some() { "Type _" } else { "Type" }
    }

    /// Runs `print` for a text that mentions `terms` and takes `parameters`.
    fn print<const N: usize>(
        &self,
        module: usize,
        subject: (&[Term], Parameters),
        print: impl for<'p> FnOnce(&mut Printer<'p>) -> Printed<[Doc<'p>; N]>,
    ) -> Option<[String; N]> {
        self.with_printer(module, subject, |printer| Ok(print(printer)?.map(|doc| printer.finished(doc))))
    }

    fn with_printer<T>(
        &self,
        module: usize,
        (terms, parameters): (&[Term], Parameters),
        print: impl for<'p> FnOnce(&mut Printer<'p>) -> Printed<T>,
    ) -> Option<T> {
        let mut terms = terms.to_vec();
        terms.extend(self.project.signature.members(parameters).iter().filter_map(
            |parameter| match *parameter {
                Parameter::Hypothesis(index) => Some(self.project.hypotheses()[index as usize].statement),
                _ => None,
            },
        ));
        let arena = Arena::new();
        let symbols = Symbol::all_in(&self.project.theory.kernel, &terms);
        let mut printer = Printer::new(self, &arena, module, &symbols);
        printer.infer(&terms);
        printer.decides_naturals = self.matches_numerals(&terms);
        print(&mut printer).ok()
    }

    /// The statement of the input's theorem at `position`.
    pub fn theorem(&self, position: usize) -> Option<Scoped<'_, String>> {
        let Scoped { text: [_, text], scopes, has_large_literals } = self.public(position, Place::Theorem)?;
        Some(Scoped { text, scopes, has_large_literals })
    }

    /// That statement as a proposition: the binders of its parameters, and the body.
    pub fn proposition(&self, position: usize) -> Option<Scoped<'_, [String; 2]>> {
        self.public(position, Place::Proposition)
    }

    /// Which scopes suit a theorem shows only once it has been printed.
    fn public(&self, position: usize, place: Place) -> Option<Scoped<'_, [String; 2]>> {
        let theorem = self.project.public_theorem(position);
        let terms = [&[theorem.conclusion], &theorem.closure.hypotheses[..]].concat();
        let default = self.default_scope(theorem.module);
        let mut notations: Vec<(String, String)> = Vec::new();
        let mut has_large_literals = false;
        let mut print = |scopes: &[&str]| {
            self.print(theorem.module, (&terms, theorem.parameters), |printer| {
                printer.open_scopes(scopes);
                let is_native = place == Place::Theorem && self.project.mapping.style != Style::Hol;
                printer.large_literals = is_native.then(Default::default);
                let mut binders = printer.parameters(theorem.parameters)?;
                let leading = if place == Place::Theorem { std::mem::take(&mut binders) } else { Vec::new() };
                let body = printer.statement(
                    leading,
                    &theorem.closure,
                    theorem.conclusion,
                    theorem.spelling,
                    place,
                )?;
                notations.extend(
                    printer.open_notations.drain(..).map(|(scope, symbols)| (scope.to_owned(), symbols)),
                );
                has_large_literals = printer.large_literals.take().is_some_and(|it| it.get());
                Ok([printer.binder_list(binders), body.doc])
            })
            .map(|text| (text, std::mem::take(&mut notations)))
        };
        let (text, found) = print(&[])?;
        let found = Vec::from_iter(
            found.into_iter().filter_map(|(scope, symbols)| Some((self.openable(&scope)?, symbols))),
        );
        let scopes = match default.and_then(|scope| self.openable(scope)) {
            None if found.is_empty() => Vec::new(),
            default => self.partial_scopes.best(&found, default),
        };
        let is_as_printed = scopes.is_empty() || scopes == Vec::from_iter(default);
        let text = if is_as_printed { text } else { print(&scopes)?.0 };
        Some(Scoped { text, scopes, has_large_literals })
    }

    /// The key as the mapping has it, if it is that of a scope which a file may open for one theorem.
    fn openable(&self, key: &str) -> Option<&'a str> {
        let mapping = &self.project.mapping;
        let renderings =
            mapping.types.values().chain(mapping.restating.shown.values()).filter(|_| mapping.is_native());
        renderings.filter_map(|it| it.scope.as_deref()).find(|&scope| scope == key)
    }

    /// The statement of a fact that `module` uses.
    pub fn fact(&self, module: usize, index: u32) -> Option<String> {
        let (fact, closure) = (&self.project.mapping.facts[index as usize], self.project.fact_closure(index));
        self.statement(module, self.project.fact_parameters(index), closure, fact.statement, fact.spelling)
    }

    /// The statement of a hypothesis that some theorem has, for the last module's scope.
    pub fn hypothesis(&self, index: u32) -> String {
        let hypothesis = &self.project.hypotheses()[index as usize];
        self.statement(
            usize::MAX,
            Parameters::default(),
            self.project.hypothesis_closure(index),
            hypothesis.statement,
            hypothesis.spelling,
        )
        .unwrap_or_else(|| syntax::Printer::of(self.project.theory).brief().term(hypothesis.statement))
    }

    fn statement(
        &self,
        module: usize,
        parameters: Parameters,
        closure: &Closure,
        conclusion: Term,
        spelling: Spelling,
    ) -> Option<String> {
        let terms = [&[conclusion], &closure.hypotheses[..]].concat();
        let [text] = self.print(module, (&terms, parameters), |printer| {
            let binders = printer.parameters(parameters)?;
            Ok([printer.statement(binders, closure, conclusion, spelling, Place::Fact)?.doc])
        })?;
        Some(text)
    }
}
