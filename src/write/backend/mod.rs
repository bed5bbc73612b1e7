//! What all targets share. A target implements [`Backend`] to word its files, [`LemmaWriter`] once for each way
//! in which it takes proofs, and [`trial::Toolchain`] for `map check`. For a module `M`, [`assemble`] makes:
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

pub(crate) mod audit;
mod batch;
pub(crate) mod blocks;
pub(crate) mod chunks;
pub(crate) mod data;
pub(crate) mod direct;
mod explicit;
mod files;
mod interface;
mod layout;
mod text;
pub(crate) mod trial;

use std::collections::BTreeSet;

pub(crate) use batch::Batch;
pub(crate) use explicit::{Syntax, explicit_text};
pub(crate) use files::{File, FileId, Files, Tree};
pub(crate) use layout::{Layout, Naming};
pub(crate) use text::{
    Rendered, Spelling, WIDTH, Wording, hanging, internal_name, numbered_name, render_lemmas,
};

use crate::Result;
use crate::translate::planning::{Extent, ProofStyle};
use crate::translate::project::Project;
use crate::translate::terms::{Global, LemmaId};

/// The file that gathers all theorems. In Lean it lies outside the project's folder of modules.
pub(crate) const EVERYTHING: &str = "All";

/// A longer list of definitions or theorems is split into several files.
const MOST_ENTRIES: usize = 250;
/// Each file of theorems loads all proofs before it. Where those are data, that is most of its cost.
const MOST_DIRECT_ENTRIES: usize = 2_500;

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
    /// It is worded as the last of these is.
    pub modules: Batch,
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
    fn alias(&self, assembly: &Assembly, module: usize, global: Global) -> String;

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
    /// Adds the batch's internal lemmas, and notes the file of each in [`Assembly::lemma_files`].
    fn add_lemmas(&mut self, assembly: &mut Assembly, batch: Batch, facts: Option<FileId>);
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
    pub audited: Vec<(audit::Subject, FileId)>,
}

/// The project's files. `root` is an identifier of the target.
pub(crate) fn assemble(
    project: &Project,
    root: &str,
    backend: &dyn Backend,
    lemmas: &mut dyn LemmaWriter,
) -> Result<Tree> {
    let mut files = Files::new(root, &project.mapping.inherited.bases);
    let logic = backend.add_support(&mut files)?;
    let definitions = files.inherited("Definitions").unwrap_or(logic);
    let mut assembly = Assembly {
        project,
        files,
        logic,
        definitions,
        aliases: None,
        lemma_files: Vec::new(),
        audited: Vec::new(),
    };
    let mut modules = Vec::new();
    for batch in Batch::all(project) {
        let definitions =
            Vec::from_iter((batch.first..=batch.last).map(|it| assembly.add_definitions(backend, it)));
        if project.extent != Extent::Statements {
            assembly.add_aliases(backend, batch);
            let facts = assembly.add_facts(backend, batch);
            assembly.lemma_files.resize(batch.lemmas(project).end as usize, logic);
            lemmas.add_lemmas(&mut assembly, batch, facts);
        }
        for (module, definitions) in (batch.first..).zip(definitions) {
            assembly.definitions = definitions;
            modules.extend(assembly.add_theorems(backend, module));
        }
    }
    backend.finish(assembly, &modules)
}

/// The entries of each file, with its name: `base` if there is only one, and else `base_1`, …
fn parts<'e, T>(base: &str, entries: &'e [T], most: usize) -> Vec<(String, &'e [T])> {
    let name =
        |number: usize| if entries.len() <= most { base.to_owned() } else { format!("{base}_{number}") };
    (1..).map(name).zip(entries.chunks(most)).collect()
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
        let used = lemmas.clone().flat_map(Rendered::lemmas).map(|id| self.file_of(id));
        used.filter(|&file| file != own).chain(self.lenders(lemmas)).collect()
    }

    /// Gives the latest file of definitions.
    fn add_definitions(&mut self, backend: &dyn Backend, module: usize) -> FileId {
        let modules = Batch::single(module);
        let (name, entries) = (self.project.names.module(module), backend.definitions(module));
        let (content, comment) = (Content::Definitions, &format!("The types and constants of {name}."));
        let used = Vec::from_iter(self.project.theorems_before(module));
        let homes = self
            .audited
            .iter()
            .filter(|it| matches!(it.0, audit::Subject::Theorem(position) if used.contains(&position)));
        let inherited = self.files.inherited(EVERYTHING).filter(|_| !used.is_empty());
        let requires = Vec::from_iter(BTreeSet::from_iter(homes.map(|it| it.1).chain(inherited)));
        for (name, entries) in parts(&format!("{name}_definitions"), &entries, MOST_ENTRIES) {
            let outline = Outline { content, modules, name, comment, requires: requires.clone(), entries };
            self.definitions = backend.add_file(self, outline);
        }
        self.definitions
    }

    fn add_aliases(&mut self, backend: &dyn Backend, modules: Batch) {
        let aliased = modules.aliased(self.project);
        let entries =
            &Vec::from_iter(aliased.iter().map(|&global| backend.alias(self, modules.last, global)));
        if !entries.is_empty() {
            let name = format!("{}_symbols", modules.name(self.project));
            let lenders = BTreeSet::from_iter(aliased.iter().filter_map(|&it| Some(self.borrowed(it)?.0)));
            let (comment, requires) = (
                "Internal names for types and constants.",
                lenders.into_iter().chain(self.aliases).collect(),
            );
            let outline = Outline { content: Content::Aliases, modules, name, comment, requires, entries };
            let file = backend.add_file(self, outline);
            self.aliases = Some(file);
            self.audited.extend(aliased.into_iter().map(|global| (audit::Subject::Alias(global), file)));
        }
    }

    fn add_facts(&mut self, backend: &dyn Backend, modules: Batch) -> Option<FileId> {
        let (project, name) = (self.project, modules.name(self.project));
        let facts = Some(modules.facts(project)).filter(|facts| !facts.is_empty())?;
        let libraries =
            BTreeSet::from_iter(facts.iter().map(|fact| project.mapping.facts[fact.0 as usize].library));
        let proofs = libraries.into_iter().map(|library| &project.mapping.libraries[library].proof_files);
        let outline = Outline {
            content: Content::Facts,
            modules,
            name: format!("{name}_facts"),
            comment: &format!("What {name} needs of the mapping."),
            requires: proofs.flat_map(|files| self.files.sources(files)).collect(),
            entries: &Vec::from_iter(facts.iter().map(|&fact| backend.fact(modules.last, fact))),
        };
        let file = backend.add_file(self, outline);
        self.audited
            .extend(facts.into_iter().map(|(index, lemma)| (audit::Subject::Fact(index, lemma), file)));
        Some(file)
    }

    /// The module's own file, unless it has no theorem.
    fn add_theorems(&mut self, backend: &dyn Backend, module: usize) -> Option<FileId> {
        let (project, name) = (self.project, self.project.names.module(module));
        let (comment, mut files) = (&format!("The theorems of {name}."), Vec::new());
        let modules = Batch::single(module);
        let most = if project.style == ProofStyle::Direct { MOST_DIRECT_ENTRIES } else { MOST_ENTRIES };
        for (name, part) in parts(name, &project.modules[module].theorems, most) {
            let lemmas = part.iter().filter_map(|&position| project.public_theorem(position).lemma);
            let requires = BTreeSet::from_iter(lemmas.map(|id| self.file_of(id))).into_iter().collect();
            let entries = &Vec::from_iter(part.iter().map(|&position| backend.theorem(self, position)));
            let outline = Outline { content: Content::Theorems, modules, name, comment, requires, entries };
            let file = backend.add_file(self, outline);
            self.audited.extend(part.iter().map(|&position| (audit::Subject::Theorem(position), file)));
            files.push(file);
        }
        if files.len() <= 1 {
            return files.pop();
        }
        let (content, name) = (Content::Gathering, name.to_owned());
        Some(
            backend
                .add_file(self, Outline { content, modules, name, comment, requires: files, entries: &[] }),
        )
    }
}
