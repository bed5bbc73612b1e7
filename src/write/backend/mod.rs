//! What all targets share. A target implements [`Backend`] to word its files, [`LemmaWriter`] once for each way
//! in which it takes proofs, and [`trial::Prover`] for `map check`. For a module `M`, [`assemble`] makes:
//!
//! | file | holds |
//! |---|---|
//! | `M_definitions` | the types and constants that stay unmapped |
//! | `M` | the theorems, each proved by one internal lemma |
//! | `M_facts` | the mapping's facts that it uses, each proved by the user's term |
//! | internal files | internal names for the symbols, and the internal lemmas |
//!
//! Proofs name every symbol by its internal name. So they read the same under any mapping, and the target
//! does not start to compute with its own addition while it compares two terms.

pub(crate) mod chunks;
mod explicit;
mod files;
mod layout;
mod text;
pub(crate) mod trial;

use std::collections::BTreeSet;

pub(crate) use explicit::{Syntax, explicit_text};
pub(crate) use files::{File, FileId, Files, Tree};
pub(crate) use layout::{Layout, Naming};
pub(crate) use text::{Rendered, Spelling, WIDTH, Wording, hanging, internal_name, render_lemmas};

use crate::Result;
use crate::logic::symbol::Symbol;
use crate::translate::project::{Global, LemmaId, Project, Proofs};

/// A longer list of definitions or theorems is split into several files.
const MOST_ENTRIES: usize = 250;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Definitions,
    /// Internal names for types and constants.
    Aliases,
    Facts,
    Theorems,
    /// Nothing but the files that it requires, which it passes on.
    Gathering,
}

/// A file, before a target has worded it.
pub(crate) struct Outline<'a> {
    pub content: Content,
    pub module: usize,
    pub name: String,
    pub comment: &'a str,
    /// Apart from the mapping's files and the definitions so far.
    pub requires: Vec<FileId>,
    pub entries: &'a [String],
}

pub(crate) trait Backend {
    /// Adds the support library and the mapping's files, and gives the file of the logic.
    fn add_support(&self, files: &mut Files) -> Result<FileId>;

    fn definitions(&self, module: usize) -> Vec<String>;

    /// Gives the symbol or its inhabitant its internal name.
    fn alias(&self, module: usize, global: Global) -> String;

    /// A fact of the mapping with the user's proof, for the lemma that uses it.
    fn fact(&self, module: usize, fact: (u32, LemmaId)) -> String;

    /// The theorem at `position`, or if proofs are omitted, its statement as a definition.
    fn theorem(&self, assembly: &Assembly, position: usize) -> String;

    fn add_file(&self, assembly: &mut Assembly, outline: Outline) -> FileId;

    /// Adds what gathers the `modules` and builds the project.
    fn finish(&self, assembly: Assembly, modules: &[FileId]) -> Result<Tree>;
}

/// A way to write proofs.
pub(crate) trait LemmaWriter {
    /// Adds the module's internal lemmas, and notes the file of each in [`Assembly::lemma_files`].
    fn add_lemmas(&mut self, assembly: &mut Assembly, module: usize, facts: Option<FileId>);
}

/// A project that is being written.
pub(crate) struct Assembly<'a> {
    pub project: &'a Project<'a>,
    pub files: Files<'a>,
    pub logic: FileId,
    /// The latest file of definitions, which passes on all before it.
    pub definitions: FileId,
    /// Likewise for the internal names of symbols.
    pub aliases: Option<FileId>,
    /// The file of each lemma so far.
    pub lemma_files: Vec<FileId>,
}

/// The symbols of `module` and the inhabitants of its types: all that gets an internal name there.
pub(crate) fn aliased(project: &Project, module: usize) -> Vec<Global> {
    let globals = project.modules[module].symbols.iter().flat_map(|&symbol| match symbol {
        Symbol::Type(op) => vec![Global::Type(op), Global::Inhabitant(op)],
        Symbol::Constant(constant) => vec![Global::Constant(constant)],
    });
    globals.collect()
}

/// The project's files. `root` is an identifier of the target.
pub(crate) fn assemble(
    project: &Project,
    root: &str,
    backend: &dyn Backend,
    lemmas: &mut dyn LemmaWriter,
) -> Result<Tree> {
    let mut files = Files::new(root);
    let logic = backend.add_support(&mut files)?;
    let mut assembly =
        Assembly { project, files, logic, definitions: logic, aliases: None, lemma_files: Vec::new() };
    let mut modules = Vec::new();
    for module in 0..project.modules.len() {
        assembly.add_definitions(backend, module);
        if project.proofs != Proofs::Omitted {
            assembly.add_aliases(backend, module);
            let facts = assembly.add_facts(backend, module);
            assembly.lemma_files.resize(project.modules[module].lemmas.end as usize, logic);
            lemmas.add_lemmas(&mut assembly, module, facts);
        }
        modules.extend(assembly.add_theorems(backend, module));
    }
    backend.finish(assembly, &modules)
}

/// The entries of each file, with its name: `base` if there is only one, and else `base_1`, …
fn parts<'e, T>(base: &str, entries: &'e [T]) -> Vec<(String, &'e [T])> {
    let name = |number: usize| {
        if entries.len() <= MOST_ENTRIES { base.to_owned() } else { format!("{base}_{number}") }
    };
    (1..).map(name).zip(entries.chunks(MOST_ENTRIES)).collect()
}

impl Assembly<'_> {
    pub fn file_of(&self, lemma: LemmaId) -> FileId {
        self.lemma_files[lemma.0 as usize]
    }

    /// Notes that the next file to be added holds the lemmas, and gives the other files that they use.
    pub fn place<'r, T: 'r>(
        &mut self,
        lemmas: impl Iterator<Item = &'r Rendered<T>> + Clone,
    ) -> BTreeSet<FileId> {
        let own = FileId(self.files.all.len());
        lemmas.clone().for_each(|lemma| self.lemma_files[lemma.id.0 as usize] = own);
        let used = lemmas.flat_map(Rendered::lemmas).map(|id| self.file_of(id));
        used.filter(|&file| file != own).collect()
    }

    fn add_definitions(&mut self, backend: &dyn Backend, module: usize) {
        let (name, entries) = (self.project.names.module(module), backend.definitions(module));
        let (content, comment) = (Content::Definitions, &format!("The types and constants of {name}."));
        for (name, entries) in parts(&format!("{name}_definitions"), &entries) {
            let outline = Outline { content, module, name, comment, requires: Vec::new(), entries };
            self.definitions = backend.add_file(self, outline);
        }
    }

    fn add_aliases(&mut self, backend: &dyn Backend, module: usize) {
        let aliased = aliased(self.project, module).into_iter();
        let entries = &Vec::from_iter(aliased.map(|global| backend.alias(module, global)));
        if !entries.is_empty() {
            let name = format!("{}_symbols", self.project.names.module(module));
            let (comment, requires) =
                ("Internal names for types and constants.", Vec::from_iter(self.aliases));
            let outline = Outline { content: Content::Aliases, module, name, comment, requires, entries };
            self.aliases = Some(backend.add_file(self, outline));
        }
    }

    fn add_facts(&mut self, backend: &dyn Backend, module: usize) -> Option<FileId> {
        let (project, name) = (self.project, self.project.names.module(module));
        let facts = Some(&project.modules[module].facts).filter(|facts| !facts.is_empty())?;
        let libraries =
            BTreeSet::from_iter(facts.iter().map(|fact| project.mapping.facts[fact.0 as usize].library));
        let proofs = libraries.into_iter().map(|library| &project.mapping.libraries[library].proof_files);
        let outline = Outline {
            content: Content::Facts,
            module,
            name: format!("{name}_facts"),
            comment: &format!("What {name} needs of the mapping."),
            requires: proofs.flat_map(|files| self.files.sources(files)).collect(),
            entries: &Vec::from_iter(facts.iter().map(|&fact| backend.fact(module, fact))),
        };
        Some(backend.add_file(self, outline))
    }

    /// The module's own file, unless it has no theorem.
    fn add_theorems(&mut self, backend: &dyn Backend, module: usize) -> Option<FileId> {
        let (project, name) = (self.project, self.project.names.module(module));
        let (comment, mut files) = (&format!("The theorems of {name}."), Vec::new());
        for (name, part) in parts(name, &project.modules[module].theorems) {
            let lemmas = part.iter().filter_map(|&position| project.public_theorem(position).lemma);
            let requires = BTreeSet::from_iter(lemmas.map(|id| self.file_of(id))).into_iter().collect();
            let entries = &Vec::from_iter(part.iter().map(|&position| backend.theorem(self, position)));
            let outline = Outline { content: Content::Theorems, module, name, comment, requires, entries };
            files.push(backend.add_file(self, outline));
        }
        if files.len() <= 1 {
            return files.pop();
        }
        let (content, name) = (Content::Gathering, name.to_owned());
        Some(
            backend.add_file(self, Outline { content, module, name, comment, requires: files, entries: &[] }),
        )
    }
}
