//! Statements and definitions as the target's users write them.
//!
//! Each text elaborates to a term that is convertible with the [`Declaration`](super::project::Declaration) of the
//! same thing, and the target checks that it does. A statement too large to read gives `None`, and is
//! then written as that declaration, with its sharing.

mod binders;
mod dialect;
mod inference;
mod notations;
mod numerals;
mod phrase;
mod statement;
mod template;
mod terms;

use pretty::{Arena, DocAllocator};
use rustc_hash::FxHashMap;

use crate::kernel::{Const, ConstOrigin, Term, TypeOp, TypeOrigin};
use crate::logic::symbol::Symbol;
use crate::logic::syntax;
use crate::logic::theory::Spelling;
use crate::translate::language::precedence::ATOM;
use crate::translate::project::{Closure, Parameter, Parameters, Project};
use notations::Notations;
use phrase::{Doc, Phrase, Printed, Printer};

pub(crate) struct Readable<'a> {
    pub project: &'a Project<'a>,
    /// Lines are broken to fit this many columns; with `None`, never.
    width: Option<usize>,
    /// Whether type variables are `A`, `B`, … in their order, as a fact's are, whatever the input calls them.
    pub uses_letters: bool,
    notations: Notations,
    /// The binder names of each definition's body, where a theorem states the definition.
    spellings: FxHashMap<Term, Spelling>,
}

/// The parts of `Definition name binders : ty := body`.
pub(crate) struct Definition {
    pub binders: String,
    pub ty: String,
    pub body: String,
}

impl<'a> Readable<'a> {
    pub fn new(project: &'a Project<'a>, width: Option<usize>) -> Self {
        let theory = project.theory;
        let mut spellings = FxHashMap::default();
        for theorem in theory.theorems() {
            if let Some((_, body)) = theory.kernel.dest_eq(theory.kernel.conclusion(theorem.thm)) {
                spellings.entry(body).or_insert(theory.spellings.dest_app(theorem.spelling).1);
            }
        }
        Readable { project, width, uses_letters: false, notations: Notations::new(project), spellings }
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
    pub fn notation_commands(&self, module: usize) -> &[String] {
        &self.notations.commands[module]
    }

    pub fn name(&self, symbol: Symbol) -> &'a str {
        match symbol {
            Symbol::Type(op) => self.project.names.type_op(op),
            Symbol::Constant(constant) => self.project.names.constant(constant),
        }
    }

    /// Runs `print` for a text that mentions `terms` and takes `parameters`.
    fn print<const N: usize>(
        &self,
        module: usize,
        (terms, parameters): (&[Term], Parameters),
        print: impl for<'p> FnOnce(&mut Printer<'p>) -> Printed<[Doc<'p>; N]>,
    ) -> Option<[String; N]> {
        let mut terms = terms.to_vec();
        terms.extend(self.project.signature.members(parameters).iter().filter_map(
            |parameter| match *parameter {
                Parameter::Hypothesis(index) => Some(self.project.hypotheses()[index as usize].statement),
                _ => None,
            },
        ));
        let arena = Arena::new();
        let symbols = Symbol::all_in(&self.project.theory.kernel, &terms);
        let docs = print(&mut Printer::new(self, &arena, module, &symbols)).ok()?;
        Some(docs.map(|doc| doc.pretty(self.width.unwrap_or(usize::MAX / 2)).to_string()))
    }

    /// The statement of the input's theorem at `position`.
    pub fn theorem(&self, position: usize) -> Option<String> {
        let theorem = self.project.public_theorem(position);
        self.statement(
            theorem.module,
            theorem.parameters,
            &theorem.closure,
            theorem.conclusion,
            theorem.spelling,
        )
    }

    /// That statement as a proposition: the binders of its parameters, and the body.
    pub fn proposition(&self, position: usize) -> Option<[String; 2]> {
        let theorem = self.project.public_theorem(position);
        let terms = [&[theorem.conclusion], &theorem.closure.hypotheses[..]].concat();
        self.print(theorem.module, (&terms, theorem.parameters), |printer| {
            let binders = printer.parameters(theorem.parameters)?;
            let body = printer.statement(
                Vec::new(),
                &theorem.closure,
                theorem.conclusion,
                theorem.spelling,
                false,
            )?;
            Ok([printer.binder_list(binders), body.doc])
        })
    }

    /// The statement of a fact that `module` uses.
    pub fn fact(&self, module: usize, index: u32) -> Option<String> {
        let fact = &self.project.mapping.facts[index as usize];
        let closure = Closure::new(&self.project.theory.kernel, &[], fact.statement);
        self.statement(module, self.project.fact_parameters(index), &closure, fact.statement, fact.spelling)
    }

    /// The statement of a hypothesis that some theorem has, for the last module's scope.
    pub fn hypothesis(&self, index: u32) -> String {
        let hypothesis = &self.project.hypotheses()[index as usize];
        let closure = Closure::new(&self.project.theory.kernel, &[], hypothesis.statement);
        self.statement(usize::MAX, Parameters::default(), &closure, hypothesis.statement, hypothesis.spelling)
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
            Ok([printer.statement(binders, closure, conclusion, spelling, true)?.doc])
        })?;
        Some(text)
    }

    /// The definition of a symbol of `module` whose role is `Defined`.
    pub fn definition(&self, module: usize, symbol: Symbol) -> Option<Definition> {
        let kernel = &self.project.theory.kernel;
        let predicate = |op: TypeOp| match &kernel.type_op(op).origin {
            TypeOrigin::Defined { predicate, variables, .. } => Some((*predicate, variables.to_vec())),
            _ => None,
        };
        let (term, variables, function) = match symbol {
            Symbol::Type(op) => predicate(op).map(|(term, variables)| (term, variables, Some(0)))?,
            Symbol::Constant(constant) => {
                let variables = kernel.type_variables([kernel.constant(constant).ty]);
                match kernel.constant(constant).origin {
                    ConstOrigin::Defined(body) => (body, variables, None),
                    ConstOrigin::Abs(op) => (predicate(op)?.0, variables, Some(1)),
                    ConstOrigin::Rep(op) => (predicate(op)?.0, variables, Some(2)),
                    ConstOrigin::Primitive | ConstOrigin::External => return None,
                }
            }
        };
        let parameters = self.project.signature.parameters(symbol);
        let [binders, ty, body] = self.print(module, (&[term], parameters), |printer| {
            // The module's own notations are declared only after its definitions.
            printer.uses_own_notations = false;
            printer.scope = printer.scope.filter(|&scope| Some(scope) != self.own_scope(module));
            let mut binders = printer.parameters(parameters)?;
            binders.extend(printer.type_binders(&variables, true, matches!(symbol, Symbol::Constant(_))));
            let (ty, body) = match (function, symbol) {
                (None, _) => printer.function_body(
                    term,
                    self.spellings.get(&term).copied().unwrap_or_default(),
                    &mut binders,
                )?,
                (Some(function), _) => {
                    let predicate = printer.term(term, Spelling::NONE, false)?;
                    let ty = match symbol {
                        Symbol::Type(_) => printer.atom("Type"),
                        Symbol::Constant(constant) => printer.ty(printer.kernel.constant(constant).ty)?,
                    };
                    (ty, printer.applied(printer.atom(printer.dialect.subtype[function]), vec![predicate]))
                }
            };
            Ok([printer.binder_list(binders), ty.doc, body.doc])
        })?;
        Some(Definition { binders, ty, body })
    }

    /// The statement that a defined type is inhabited.
    pub fn inhabited(&self, module: usize, op: TypeOp) -> Option<String> {
        let TypeOrigin::Defined { variables, .. } = &self.project.theory.kernel.type_op(op).origin else {
            return None;
        };
        let parameters = self.project.signature.parameters(Symbol::Type(op));
        let [text] = self.print(module, (&[], parameters), |printer| {
            printer.mention(Symbol::Type(op));
            let mut binders = printer.parameters(parameters)?;
            binders.extend(printer.type_binders(variables, false, false));
            let arguments = printer.type_variables.iter().map(|(_, name)| printer.atom(name)).collect();
            let ty = printer.applied(printer.symbol(Symbol::Type(op)), arguments);
            let claim = printer.applied(printer.atom(printer.dialect.inhabited), vec![ty]);
            Ok([printer.binding(printer.dialect.forall, binders, &[], ",", claim)?.doc])
        })?;
        Some(text)
    }

    /// The binders and the type with which the target would declare the symbol.
    pub fn symbol_type(&self, symbol: Symbol) -> Option<[String; 2]> {
        let kernel = &self.project.theory.kernel;
        match symbol {
            Symbol::Type(op) => {
                let letters = ('A'..='Z').take(kernel.type_op(op).arity);
                let binders: Vec<String> = letters.map(|letter| format!("({letter} : Type)")).collect();
                Some([binders.join(" "), "Type".to_owned()])
            }
            Symbol::Constant(constant) => self.print(usize::MAX, (&[], Parameters::default()), |printer| {
                let ty = self.project.signature.constant_type(kernel, constant);
                symbol.types_in_type(kernel).into_iter().for_each(|symbol| printer.mention(symbol));
                let binders = printer.type_binders(&kernel.type_variables([ty]), true, true);
                Ok([printer.arena.intersperse(binders, " "), printer.ty(ty)?.doc])
            }),
        }
    }

    /// The binders of that definition's parameters and types, for when its body is too large.
    pub fn binders(&self, module: usize, symbol: Symbol) -> Option<String> {
        let kernel = &self.project.theory.kernel;
        let variables = match symbol {
            Symbol::Constant(constant) => kernel.type_variables([kernel.constant(constant).ty]),
            Symbol::Type(op) => match &kernel.type_op(op).origin {
                TypeOrigin::Defined { variables, .. } => variables.to_vec(),
                _ => return None,
            },
        };
        let parameters = self.project.signature.parameters(symbol);
        let [binders] = self.print(module, (&[], parameters), |printer| {
            let mut binders = printer.parameters(parameters)?;
            binders.extend(printer.type_binders(&variables, true, matches!(symbol, Symbol::Constant(_))));
            Ok([printer.binder_list(binders)])
        })?;
        Some(binders)
    }

    /// A mapped constant's term, as a function of the types and inhabitants that its declaration takes.
    pub fn mapped_term(&self, module: usize, constant: Const) -> Option<String> {
        let rendering = self.project.mapping.constants.get(&constant)?;
        let ty = self.project.signature.constant_type(&self.project.theory.kernel, constant);
        let parameters = self.project.signature.parameters(Symbol::Constant(constant));
        let [text] = self.print(module, (&[], parameters), |printer| {
            printer.mention(Symbol::Constant(constant));
            Symbol::Constant(constant)
                .types_in_type(printer.kernel)
                .into_iter()
                .for_each(|symbol| printer.mention(symbol));
            let mut binders = printer.parameters(parameters)?;
            binders.extend(printer.type_binders(&printer.kernel.type_variables([ty]), false, false));
            let term = printer.plain_term(rendering, constant, ty, Vec::new())?.fit(ATOM, false);
            let typed = Phrase::new(term.doc.append(" : ").append(printer.ty(ty)?.doc), ATOM).bracketed();
            Ok([printer.binding("fun", binders, &[], " =>", typed)?.doc])
        })?;
        Some(text)
    }
}
