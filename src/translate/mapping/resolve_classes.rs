//! Looks up the classes, instances, specialisations and definitions of a mapping file.

use super::document::{Document, Entry, Kind, Subject, WrittenDefinition, WrittenSpecialisation};
use super::resolve::{Outcome, Resolver, skippable, unparsed};
use super::{Declared, Described, ProvedInstance, Remnant, Specialisation, Specialised};
use crate::Error;
use crate::kernel::{Const, Kernel, Term, TermView, Type, TypeOp, TypeView};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::{parse_term, parse_type};
use crate::logic::theory::Module;

fn size(kernel: &Kernel, ty: Type) -> usize {
    match kernel.type_view(ty) {
        TypeView::Var(_) => 1,
        TypeView::App(_, arguments) => 1 + arguments.iter().map(|&it| size(kernel, it)).sum::<usize>(),
    }
}

/// Whether the search for an instance comes nearer to its end when it goes from `given` to `needed`.
fn is_simpler(kernel: &Kernel, needed: Type, given: Type) -> bool {
    match (kernel.type_view(needed), kernel.type_view(given)) {
        (TypeView::App(later, these), TypeView::App(earlier, those)) if these == those => later > earlier,
        _ => size(kernel, needed) < size(kernel, given),
    }
}

impl Resolver<'_> {
    pub fn written_type(&mut self, document: &Document, text: &str) -> Outcome<Type> {
        let kernel = &mut self.theory.kernel;
        parse_type(kernel, text, &self.index.scope(document, ""))
            .map_err(|error| unparsed(kernel, document, text, &error))
    }

    pub fn written_term(&mut self, document: &Document, text: &str) -> Outcome<Term> {
        let kernel = &mut self.theory.kernel;
        parse_term(kernel, text, &self.index.scope(document, ""))
            .map_err(|error| unparsed(kernel, document, text, &error))
    }

    pub fn named_constant(&self, document: &Document, name: &str) -> Outcome<Const> {
        match self.index.scope(document, "").symbols(Kind::Constant, name).first() {
            Some(&Symbol::Constant(constant)) => Ok(constant),
            _ => {
                Err(skippable(Error::invalid(format!("the input has no constant `{}`", name.escape_debug()))))
            }
        }
    }

    pub fn constraint(&mut self, document: &Document, text: &str) -> Outcome<Type> {
        let ty = self.written_type(document, text)?;
        match self.theory.kernel.type_view(ty) {
            TypeView::App(op, _) if self.mapping.classes.classes.contains_key(&op) => Ok(ty),
            _ => Err(Error::invalid(format!("`{text}` is not a class with its arguments")).into()),
        }
    }

    /// The operator at `A`, `B`, …
    fn at_letters(&mut self, op: TypeOp) -> Outcome<Type> {
        let kernel = &mut self.theory.kernel;
        let letters = Vec::from_iter(('A'..='Z').take(kernel.type_op(op).arity).map(|letter| {
            let name = kernel.name(&letter.to_string());
            kernel.type_var(name)
        }));
        let ty = kernel.type_app(op, &letters);
        self.checked(ty)
    }

    /// Notes what the entry says of classes. It has given the symbol a term.
    pub fn enter_needs(&mut self, document: &Document, entry: &Entry, symbol: Symbol) -> Outcome<()> {
        if entry.needs.is_empty() && entry.class.is_none() && !entry.is_instance {
            return Ok(());
        }
        if !self.mapping.is_native() {
            return Err(Error::invalid("classes need the map `native` or `mathlib`").into());
        }
        // An entry may call the type variables otherwise than the input does.
        let mut renaming = Vec::new();
        let generic = match symbol {
            Symbol::Type(op) => self.at_letters(op)?,
            Symbol::Constant(constant) => {
                let own = self.theory.kernel.constant(constant).ty;
                let text = entry.ty.as_ref().ok_or_else(|| Error::invalid("`needs` goes with a `type`"))?;
                let written = match entry.is_instance {
                    true => self.constraint(document, text)?,
                    false => self.written_type(document, text)?,
                };
                self.theory.kernel.match_type(written, own, &mut renaming);
                own
            }
        };
        let mut constraints = Vec::new();
        for text in &entry.needs {
            let written = self.constraint(document, text)?;
            let kernel = &mut self.theory.kernel;
            let constraint = kernel.instantiate_type(written, &renaming);
            if kernel.type_variables([generic, constraint]) != kernel.type_variables([generic]) {
                return Err(
                    Error::invalid(format!("`{text}` has a type variable that the entry lacks")).into()
                );
            }
            if entry.is_instance && !is_simpler(kernel, constraint, generic) {
                let help = "an instance may need smaller types, or a later class of the same types";
                return Err(Error::invalid(format!("the search for `{text}` might never end"))
                    .with("help", help)
                    .into());
            }
            constraints.push(constraint);
        }
        let needed = constraints.iter().flat_map(|&it| Symbol::all_in_type(&self.theory.kernel, it));
        let first = self.mapping.restating.first_module(self.theory, needed);
        self.mapping.restating.added.entry(symbol).and_modify(|module| *module = first.max(*module));
        let classes = &mut self.mapping.classes;
        let is_chosen = constraints.iter().any(|&it| !classes.class_of(&self.theory.kernel, it).is_variable);
        classes.declared.insert(symbol, Declared { generic, constraints, is_chosen });
        match symbol {
            Symbol::Type(op) => {
                classes.classes.extend(entry.class.map(|class| (op, class)));
                classes.packagings.extend(entry.packaging.clone().map(|it| (op, it)));
            }
            Symbol::Constant(constant) if entry.is_instance => {
                classes.instances.retain(|&it| it != constant);
                classes.instances.push(constant);
                if !entry.using.is_empty() {
                    self.postpone(entry, constant, document)?;
                }
            }
            Symbol::Constant(_) => {}
        }
        Ok(())
    }

    /// The first module in which the file applies: that of its `since`, or the one after the theorems that an instance
    /// so far rests on. If there is no such module, the theory gets an empty one.
    pub fn first_module(&mut self, document: &Document) -> Outcome<usize> {
        let since = document.since.as_ref().map(|name| self.named_constant(document, name)).transpose()?;
        let mut first = self.mapping.restating.first_module(self.theory, since.map(Symbol::Constant));
        first = self.mapping.classes.proved.values().fold(first, |first, it| first.max(it.after + 1));
        for name in document.entries.iter().flat_map(|entry| &entry.using) {
            first = first.max(
                self.premise(&self.index.scope(document, ""), &Subject::Theorem(name.clone()), document)?
                    .module
                    + 1,
            );
        }
        if first > 0 && first == self.theory.modules.len() {
            let (name, type_ops, constants) = ("instances".to_owned(), 0..0, 0..0);
            self.theory.modules.push(Module {
                name,
                theorems: Vec::new(),
                assumptions: Vec::new(),
                type_ops,
                constants,
            });
        }
        Ok(first)
    }

    fn postpone(&mut self, entry: &Entry, instance: Const, document: &Document) -> Outcome<()> {
        let theorems =
            entry.using.iter().map(|name| self.theorem_called(name, document)).collect::<Outcome<_>>()?;
        let Some(rendering) = self.mapping.constants.get_mut(&instance) else { return Ok(()) };
        let term =
            std::mem::replace(&mut rendering.term, self.language.profile().wording.found_instance.to_owned());
        let proved = ProvedInstance { term, theorems, after: self.since - 1, library: rendering.library };
        self.mapping.classes.proved.insert(instance, proved);
        self.mapping.restating.added.insert(Symbol::Constant(instance), self.since);
        Ok(())
    }

    pub fn specialisation(&mut self, document: &Document, written: &WrittenSpecialisation) -> Outcome<()> {
        let (subject, symbols) = match &written.class {
            Some(class) => {
                let constraint = self.constraint(document, &format!("A {class}"))?;
                let (value, kernel) = (self.written_type(document, &written.text)?, &self.theory.kernel);
                let (TypeView::App(class, _), [_]) =
                    (kernel.type_view(constraint), &kernel.type_variables([value])[..])
                else {
                    return Err(Error::invalid("the `type` of a specialisation has just one variable").into());
                };
                (
                    Specialised::Type { class, value, letters: written.letters.clone() },
                    Symbol::all_in_type(kernel, value),
                )
            }
            None => {
                let mut value = self.written_term(document, &written.text)?;
                if let TermView::Lam(ty, _) = self.theory.kernel.view(value) {
                    let variable = self.theory.kernel.variable("x", ty);
                    let applied = self.theory.kernel.apply(value, variable);
                    value = self.checked(applied)?;
                }
                let when = written.when.as_ref().map(|text| self.written_term(document, text)).transpose()?;
                let kernel = &self.theory.kernel;
                if kernel.free_variables(&[value]).len() > 1
                    || kernel.term_type_variables(&[value]).len()
                        > kernel.type_variables([kernel.type_of(value)]).len()
                    || kernel.head_constant(value).is_none()
                {
                    let message = "the `value` of a specialisation is a constant, or a λ that applies one to its variable";
                    return Err(Error::invalid(message).into());
                }
                (
                    Specialised::Variable { value, when, name: written.letters.first().cloned() },
                    Symbol::all_in(kernel, &[value]),
                )
            }
        };
        let mut unless = Vec::new();
        for text in &written.unless {
            unless.push(match text.strip_prefix(':') {
                Some(ty) => Remnant::Type(self.written_type(document, ty)?),
                None => Remnant::Constant(self.named_constant(document, text)?),
            });
        }
        let brings =
            written.brings.iter().map(|name| self.named_constant(document, name)).collect::<Outcome<_>>()?;
        let module = self.mapping.restating.first_module(self.theory, symbols).max(self.since);
        self.mapping.classes.specialisations.push(Specialisation { subject, unless, brings, module });
        Ok(())
    }

    pub fn definition(&mut self, document: &Document, written: &WrittenDefinition) -> Outcome<()> {
        let constant = self.named_constant(document, &written.constant)?;
        self.mapping.restating.described.remove(&constant);
        written.name.iter().try_for_each(|name| self.expect_unused(name))?;
        let described = Described { name: written.name.clone(), doc: written.doc.clone() };
        self.mapping.restating.described.insert(constant, described);
        Ok(())
    }
}
