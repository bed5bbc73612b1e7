//! The files that users read: definitions, theorems, and the two that gather them.

use std::collections::BTreeSet;

use super::graph::{Draft, FileId};
use super::spelling::{internal, public_term};
use super::{WIDTH, Writer};
use crate::mapping::{Library, SourceFile, Symbol};
use crate::target::{Definition, Global, Project, Readable, Role};

/// A longer list of definitions or theorems is split into several files.
const MOST_ENTRIES: usize = 250;

/// The statement of the theorem at `position`, as the project has it.
pub(crate) fn statement(project: &Project, readable: &Readable, position: usize) -> String {
    let theorem = project.public_theorem(position);
    readable.theorem(position).unwrap_or_else(|| {
        let (declaration, is_type) = match theorem.lemma {
            Some(lemma) => (project.declaration(Global::Lemma(lemma)), true),
            None => (project.proposition(position), false),
        };
        let root = declaration.value.filter(|_| !is_type).unwrap_or(declaration.ty);
        public_term(project, readable, theorem.module, &declaration.exprs, root)
    })
}

/// `head body.`, on one line if that fits.
pub(super) fn sentence(head: &str, body: &str) -> String {
    if head.len() + body.len() < WIDTH && !body.contains('\n') {
        return format!("{head} {body}.");
    }
    format!("{head}\n  {}.", body.replace('\n', "\n  "))
}

fn spaced(name: &str, binders: &str) -> String {
    match binders.len() {
        0 => name.to_owned(),
        length if length < WIDTH / 2 => format!("{name} {binders}"),
        _ => format!("{name}\n    {}", binders.replace('\n', "\n    ")),
    }
}

/// The path of part `index` of `count`.
fn part_path(base: &str, index: usize, count: usize) -> String {
    if count == 1 { base.to_owned() } else { format!("{base}_{}", index + 1) }
}

impl Writer<'_> {
    fn libraries(&self, module: usize) -> impl Iterator<Item = &Library> {
        let indices = self.project.modules.get(module).into_iter().flat_map(|module| &module.libraries);
        indices.map(|&index| &self.project.mapping.libraries[index])
    }

    pub(super) fn add_libraries(&mut self) {
        let project = self.project;
        for &index in project.modules.last().iter().flat_map(|module| &module.libraries) {
            let library = &project.mapping.libraries[index];
            for file in library.files.iter().chain(&library.proof_files) {
                self.files.add_source(&file.module, &file.text);
            }
        }
    }

    pub(super) fn sources(&self, files: &[SourceFile]) -> Vec<FileId> {
        files.iter().filter_map(|file| self.files.find(&file.module)).collect()
    }

    /// Starts a file that can name the mapping's terms and the definitions so far.
    pub(super) fn start(&self, module: usize, comment: &str) -> Draft {
        let mut draft = Draft::new(comment);
        draft.require(&self.files, "Require Export", [self.logic]);
        for library in self.libraries(module) {
            library.prelude.iter().for_each(|command| draft.line(command));
            draft.require(&self.files, "Require Export", self.sources(&library.files));
        }
        draft.require(
            &self.files,
            "Require Export",
            Some(self.definitions).filter(|&file| file != self.logic),
        );
        draft
    }

    /// Opens the scope that readable statements expect.
    pub(super) fn open_scope(&self, module: usize, draft: &mut Draft, has_own_notations: bool) {
        match self.readable.default_scope(module) {
            Some(key) if Some(key) != self.readable.own_scope(module) => {
                draft.line(format!("Local Open Scope {key}_scope."))
            }
            Some(key) if has_own_notations => draft.line(format!("Local Open Scope hol_{key}_scope.")),
            _ => {}
        }
    }

    pub(super) fn add_definitions(&mut self, module: usize) {
        let name = self.project.names.module(module);
        let symbols = self.project.modules[module].symbols.iter();
        let mut entries: Vec<String> =
            symbols.filter_map(|&symbol| self.definition(module, symbol)).collect();
        let notations = self.readable.notation_commands(module);
        entries.extend((!notations.is_empty()).then(|| notations.join("\n")));
        for (index, part) in entries.chunks(MOST_ENTRIES).enumerate() {
            let mut draft = self.start(module, &format!("The types and constants of {name}."));
            self.open_scope(module, &mut draft, false);
            part.iter().for_each(|entry| draft.line(format!("\n{entry}")));
            let path = part_path(&format!("{name}_definitions"), index, entries.len().div_ceil(MOST_ENTRIES));
            self.definitions = self.files.add(path, draft);
        }
    }

    fn definition(&self, module: usize, symbol: Symbol) -> Option<String> {
        let project = self.project;
        let (name, global) = match symbol {
            Symbol::Type(op) => (project.names.type_op(op), Global::Type(op)),
            Symbol::Constant(constant) => (project.names.constant(constant), Global::Constant(constant)),
        };
        if project.role(symbol) == Role::Mapped {
            return self.user_instance(symbol, name);
        }
        let explicit = |global: Global| {
            let declaration = project.declaration(global);
            [declaration.ty, declaration.value.unwrap_or(declaration.ty)]
                .map(|root| public_term(project, &self.readable, module, &declaration.exprs, root))
        };
        let readable = self.readable.definition(module, symbol);
        let is_readable = readable.is_some();
        let Definition { binders, ty, body } = readable.unwrap_or_else(|| {
            let [ty, body] = explicit(global);
            Definition { binders: String::new(), ty, body }
        });
        let mut text = sentence(
            &format!("Definition {} : {} :=", spaced(name, &binders), ty.replace('\n', "\n    ")),
            &body,
        );
        if !is_readable {
            text.push_str(&self.implicit_arguments(symbol, name));
        }
        if let Symbol::Type(op) = symbol {
            let [ty, body] = match binders.is_empty() && is_readable {
                true => [format!("Inhabited {name}"), "subtype_inhabited _".to_owned()],
                false => [
                    self.readable
                        .inhabited(module, op)
                        .unwrap_or_else(|| explicit(Global::Inhabitant(op))[0].clone()),
                    "ltac:(intros; apply subtype_inhabited)".to_owned(),
                ],
            };
            // At cost 0, Coq would try it first for a type that is not known yet, and then for its argument, forever.
            text.push_str(&format!(
                "\n#[global] {}",
                sentence(&format!("Instance {name}_inhabited : {ty} | 1 :="), &body)
            ));
            text.push_str(&format!("\n#[global] Typeclasses Opaque {name}."));
        }
        Some(text)
    }

    /// The `Arguments` command that makes a definition in explicit form read like a readable one.
    fn implicit_arguments(&self, symbol: Symbol, name: &str) -> String {
        let (kernel, signature) = (&self.project.theory.kernel, &self.project.signature);
        let parameters = signature.members(signature.parameters(symbol)).iter();
        let mut arguments: String = parameters
            .map(|it| if matches!(it, crate::target::Parameter::Type(_)) { " _ {_}" } else { " _" })
            .collect();
        arguments.push_str(&match symbol {
            Symbol::Type(op) => " _ {_}".repeat(kernel.type_op(op).arity),
            Symbol::Constant(constant) => {
                " {_} {_}".repeat(kernel.type_variables([kernel.constant(constant).ty]).len())
            }
        });
        if arguments.contains('{') { format!("\nArguments {name}{arguments}.") } else { String::new() }
    }

    /// The instance for a mapped type whose entry names an inhabitant. Any other instance goes first,
    /// so that Coq finds the same one for a type whichever HOL type it stands for.
    fn user_instance(&self, symbol: Symbol, name: &str) -> Option<String> {
        let (Symbol::Type(op), Some(rendering)) = (symbol, self.project.mapping.rendering(symbol)) else {
            return None;
        };
        let inhabitant = rendering.inhabitant.as_ref()?;
        let types: Vec<char> = ('A'..='Z').take(self.project.theory.kernel.type_op(op).arity).collect();
        let binders: String =
            types.iter().map(|ty| format!(" ({ty} : Type) {{_ : Inhabited {ty}}}")).collect();
        let arguments: String = types.iter().map(|ty| format!(" {ty}")).collect();
        let head = format!(
            "#[global] Instance {name}_inhabited{binders} : Inhabited (({}){arguments}) | 100 :=",
            rendering.term
        );
        Some(sentence(&head, &format!("inhabit ({})", inhabitant.replace('$', ""))))
    }

    /// The module's own file, unless it has no theorem.
    pub(super) fn add_theorems(&mut self, module: usize) -> Option<FileId> {
        let (project, name) = (self.project, self.project.names.module(module));
        let theorems = &project.modules[module].theorems;
        let mut parts = Vec::new();
        for (index, part) in theorems.chunks(MOST_ENTRIES).enumerate() {
            let mut draft = self.start(module, &format!("The theorems of {name}."));
            let lemmas = part.iter().filter_map(|&position| project.public_theorem(position).lemma);
            draft.require(
                &self.files,
                "Require",
                lemmas.map(|id| self.lemma_files[id.0 as usize]).collect::<BTreeSet<_>>(),
            );
            self.open_scope(module, &mut draft, true);
            part.iter().for_each(|&position| draft.line(format!("\n{}", self.theorem(position))));
            parts.push(self.files.add(part_path(name, index, theorems.len().div_ceil(MOST_ENTRIES)), draft));
        }
        if parts.len() <= 1 {
            return parts.pop();
        }
        let mut draft = Draft::new(&format!("The theorems of {name}."));
        draft.require(&self.files, "Require Export", parts);
        Some(self.files.add(name.to_owned(), draft))
    }

    fn theorem(&self, position: usize) -> String {
        let (project, name) = (self.project, self.project.names.theorem(position));
        let Some(lemma) = project.public_theorem(position).lemma else {
            return match self.readable.proposition(position) {
                Some([binders, body]) => {
                    sentence(&format!("Definition {} : Prop :=", spaced(name, &binders)), &body)
                }
                None => {
                    sentence(&format!("Definition {name} :="), &statement(project, &self.readable, position))
                }
            };
        };
        let file = self.files.all[self.lemma_files[lemma.0 as usize].0].module();
        let theorem = sentence(&format!("Theorem {name} :"), &statement(project, &self.readable, position));
        format!("{theorem}\nProof. exact {file}.{}. Qed.", internal(Global::Lemma(lemma)))
    }

    pub(super) fn add_summaries(&mut self, modules: &[FileId]) {
        let last = self.project.modules.len().saturating_sub(1);

        let mut definitions = self.start(last, "Every type and constant.");
        // Users need the libraries that the statements are written with.
        definitions.text = definitions.text.replace("Require Import", "Require Export");
        let definitions = self.files.add("Definitions".to_owned(), definitions);
        let mut all = Draft::new("Every imported theorem.");
        all.require(&self.files, "Require Export", [definitions]);
        all.require(&self.files, "Require Export", modules.iter().copied());
        self.files.add("All".to_owned(), all);
    }
}
