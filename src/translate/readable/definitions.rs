//! The text that declares a symbol.

use pretty::DocAllocator;

use super::Readable;
use super::phrase::{Doc, Phrase, Printed, Printer};
use super::terms::Call;
use super::types::{Implicit, Sort};
use crate::kernel::{Const, ConstOrigin, Name, TypeOp, TypeOrigin};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::language::ATOM;
use crate::translate::signature::Parameters;
use crate::translate::terms::Global;

/// The parts of `Definition name binders : ty := body`.
pub(crate) struct Definition {
    pub binders: String,
    pub ty: String,
    pub body: String,
}

impl<'a> Printer<'a> {
    /// A type takes all its arguments explicitly.
    fn symbol_binders(&mut self, symbol: Symbol, variables: &[(Name, Sort)]) -> Printed<Vec<Doc<'a>>> {
        let implicit = self.readable.implicit(symbol);
        self.type_binders(variables, self.project.constraints.generic(symbol), true, implicit)
    }
}

impl Readable<'_> {
    /// What a use of the symbol leaves to the target.
    pub(super) fn implicit(&self, symbol: Symbol) -> Implicit {
        match symbol {
            Symbol::Type(_) => Implicit::None,
            Symbol::Constant(_) if self.infers_variables(symbol) => Implicit::Inferable,
            Symbol::Constant(_) => Implicit::TypesAlone,
        }
    }

    /// The comment that goes before a definition, with its line break, if there is something to say.
    pub fn doc_comment(&self, symbol: Symbol) -> String {
        let (restating, kernel) = (&self.project.mapping.restating, &self.project.theory.kernel);
        let old = restating.carried.iter().find(|it| Symbol::Constant(*it.1) == symbol).map(|it| *it.0);
        let origin = old.map(|old| format!("HOL calls it `{}`.", Symbol::Constant(old).name(kernel)));
        let recursor = self
            .project
            .mapping
            .blocks
            .recursor_of(symbol)
            .map(|_| "A function that HOL's recursion theorem says to exist.".to_owned());
        let written = old
            .and_then(|old| restating.described.get(&old)?.doc.clone())
            .or_else(|| restating.docs.get(&symbol).cloned())
            .or(recursor);
        let profile = self.project.language.profile();
        let ([start, end], (inner_start, inner_end)) =
            (profile.wording.doc_comment, profile.source.block_comment);
        // No bracket of a comment, and no string, may start inside it.
        let apart = |text: String, bracket: &str| {
            text.replace(bracket, &Vec::from_iter(bracket.chars().map(String::from)).join(" "))
        };
        let text = [inner_start, inner_end]
            .into_iter()
            .fold(Vec::from_iter(written.into_iter().chain(origin)).join(" "), apart);
        if text.is_empty() { text } else { format!("{start} {} {end}\n", text.replace('"', "'")) }
    }

    /// The name of a defined symbol, or of the instance that shows such a type to be inhabited.
    pub fn public_name(&self, global: Global) -> Option<String> {
        let suffix = if matches!(global, Global::Inhabitant(_)) { "_inhabited" } else { "" };
        Some(format!("{}{suffix}", self.reference(global.symbol()?)))
    }

    /// The definition of a symbol of `module` whose role is `Defined`.
    pub fn definition(&self, module: usize, symbol: Symbol) -> Option<Definition> {
        let kernel = &self.project.theory.kernel;
        let predicate = |op: TypeOp| match &kernel.type_op(op).origin {
            TypeOrigin::Defined { predicate, .. } => Some(*predicate),
            _ => None,
        };
        let (term, function) = match symbol {
            Symbol::Type(op) => (predicate(op)?, Some(0)),
            Symbol::Constant(constant) => match kernel.constant(constant).origin {
                ConstOrigin::Defined(body) => (body, None),
                ConstOrigin::Abs(op) => (predicate(op)?, Some(1)),
                ConstOrigin::Rep(op) => (predicate(op)?, Some(2)),
                ConstOrigin::Primitive | ConstOrigin::External => return None,
            },
        };
        let variables = self.sorts(Global::of(symbol), true);
        let parameters = self.project.signature.parameters(symbol);
        let [binders, ty, body] = self.print(module, (&[term], parameters), |printer| {
            printer.start_definition(&[]);
            let mut binders = printer.parameters(parameters)?;
            binders.extend(printer.symbol_binders(symbol, &variables)?);
            let (ty, body) = match (function, symbol) {
                (None, _) => printer.function_body(
                    term,
                    self.spellings.get(&term).copied().unwrap_or_default(),
                    &mut binders,
                )?,
                (Some(function), _) => {
                    let predicate = printer.term(term, Spelling::NONE, false)?;
                    let ty = match symbol {
                        Symbol::Type(_) => printer.atom(self.inferred_universe()),
                        Symbol::Constant(constant) => printer.ty(printer.kernel.constant(constant).ty)?,
                    };
                    (
                        ty,
                        printer.applied(
                            printer.atom(printer.profile.wording.subtype[function]),
                            vec![predicate],
                        ),
                    )
                }
            };
            Ok([printer.binder_list(binders), ty.doc, body.doc])
        })?;
        Some(Definition { binders, ty, body })
    }

    /// The statement that a defined type is inhabited.
    pub fn inhabited(&self, module: usize, op: TypeOp) -> Option<String> {
        let variables = &self.sorts(Global::Inhabitant(op), self.is_bundled(module, Symbol::Type(op)));
        let parameters = self.project.signature.parameters(Symbol::Type(op));
        let [text] = self.print(module, (&[], parameters), |printer| {
            printer.mention(Symbol::Type(op));
            let mut binders = printer.parameters(parameters)?;
            binders.extend(printer.type_binders(
                variables,
                self.project.constraints.generic(Symbol::Type(op)),
                false,
                Implicit::None,
            )?);
            let arguments = printer.type_variables.iter().map(|(_, name)| printer.atom(name)).collect();
            let ty = printer.applied(printer.symbol(Symbol::Type(op)), arguments);
            let claim = printer.applied(printer.atom(printer.profile.wording.inhabited), vec![ty]);
            Ok([printer.binding(printer.profile.wording.forall, binders, &[], ",", claim)?.doc])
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
                let binders =
                    printer.symbol_binders(symbol, &self.sorts(Global::Constant(constant), false))?;
                Ok([printer.arena.intersperse(binders, " "), printer.ty(ty)?.doc])
            }),
        }
    }

    /// The binders of the parameters and types of a defined symbol, or of the inhabitant of such a type.
    pub fn binders(&self, module: usize, global: Global) -> Option<String> {
        let symbol = global.symbol()?;
        let variables = self.sorts(global, self.is_bundled(module, symbol));
        let parameters = self.project.signature.parameters(symbol);
        let [binders] = self.print(module, (&[], parameters), |printer| {
            let mut binders = printer.parameters(parameters)?;
            binders.extend(printer.symbol_binders(symbol, &variables)?);
            Ok([printer.binder_list(binders)])
        })?;
        Some(binders)
    }

    /// The term of a mapped constant or of one in a block, as a function of the types and inhabitants that its declaration takes.
    pub fn mapped_term(&self, module: usize, constant: Const) -> Option<String> {
        let rendering = self.project.mapping.constants.get(&constant);
        let ty = self.project.signature.constant_type(&self.project.theory.kernel, constant);
        let parameters = self.project.signature.parameters(Symbol::Constant(constant));
        let [text] = self.print(module, (&[], parameters), |printer| {
            printer.mention(Symbol::Constant(constant));
            Symbol::Constant(constant)
                .types_in_type(printer.kernel)
                .into_iter()
                .for_each(|symbol| printer.mention(symbol));
            let mut binders = printer.parameters(parameters)?;
            binders.extend(printer.type_binders(
                &self.sorts(Global::Constant(constant), false),
                self.project.constraints.generic(Symbol::Constant(constant)),
                false,
                Implicit::None,
            )?);
            let call = Call { constant, ty, arguments: Vec::new(), scope: None };
            let term = match rendering {
                Some(rendering) => printer.plain_term(rendering, call)?,
                None => printer.by_name(&call)?,
            }
            .fit(ATOM, false);
            let typed = Phrase::new(term.doc.append(" : ").append(printer.ty(ty)?.doc), ATOM).bracketed();
            Ok([printer.binding("fun", binders, &[], " =>", typed)?.doc])
        })?;
        let symbol = Symbol::Constant(constant);
        Some(
            self.packing(
                &format!("({text})"),
                parameters,
                &self.sorts(Global::of(symbol), false),
                self.project.constraints.generic(symbol),
            )
            .unwrap_or(text),
        )
    }

    /// The module's definitions, with the commands that declare the mapping's notations, each as soon as it can.
    pub fn with_declarations(&self, module: usize, define: impl Fn(Symbol) -> Option<String>) -> Vec<String> {
        let (mapping, symbols) = (&self.project.mapping, &self.project.modules[module].symbols);
        let patterns = mapping.restating.type_patterns.iter().filter(|it| it.module == module);
        let patterns = Vec::from_iter(patterns.map(|it| {
            let own = [
                Symbol::all_in_type(&self.project.theory.kernel, it.pattern),
                it.rendering.relies_on.clone(),
            ]
            .concat();
            (symbols.iter().copied().rfind(|symbol| own.contains(symbol)), &it.rendering.declare)
        }));
        let is_new = |command: &String| !mapping.inherited.has_command(command);
        let after = |symbol: Option<Symbol>| {
            patterns.iter().filter(move |it| it.0 == symbol).filter_map(|it| it.1.clone()).filter(is_new)
        };
        let entry = |&symbol: &Symbol| {
            let own = mapping.wording(symbol).and_then(|rendering| rendering.declare.clone()).filter(is_new);
            // A block stands in the place of its first symbol.
            let is_first = mapping
                .blocks
                .of(symbol)
                .is_none_or(|block| symbols.iter().find(|it| block.symbols.contains(it)) == Some(&symbol));
            (is_first && mapping.inherited.symbol(symbol).is_none())
                .then(|| define(symbol))
                .flatten()
                .into_iter()
                .chain(own)
                .chain(after(Some(symbol)))
        };
        after(None).chain(symbols.iter().flat_map(entry)).collect()
    }
}
