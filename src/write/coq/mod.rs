//! Coq as a target. Its internal files have `Private_` in their paths, so that `Search` skips them.

mod audit;
mod blocks;
mod build_files;
mod certificates;
mod commands;
mod coq_makefile;
mod direct_proofs;
mod dune;
mod jobs;
mod packaging;
mod plugin;
mod requires;
mod snakefile;
mod spelling;
mod text_proofs;
mod trial;

pub(crate) use build_files::installable;
pub(crate) use jobs::{Job, Jobs};
pub(crate) use plugin::Plugin;
pub(crate) use spelling::qualified;
pub(crate) use trial::CoqPrograms;

use crate::Result;
use crate::translate::planning::ProofStyle;
use crate::translate::project::Project;
use crate::translate::readable::Readable;
use crate::translate::terms::{Global, LemmaId};
use crate::write::backend::{
    Assembly, Backend, Content, EVERYTHING, File, FileId, Files, Outline, Tree, WIDTH, assemble,
};
use requires::{Reach, generated, require};
use spelling::{internal, strategy};

pub(crate) struct Coq<'a> {
    project: &'a Project<'a>,
    readable: Readable<'a>,
}

pub(crate) fn files(project: &Project, root: &str) -> Result<Tree> {
    let coq = Coq::new(project, Some(WIDTH));
    match project.style {
        ProofStyle::Direct => assemble(project, root, &coq, &mut direct_proofs::DirectProofs),
        _ => assemble(project, root, &coq, &mut text_proofs::TextProofs),
    }
}

/// The script that proves a fact by the user's term, which may leave out leading variables.
fn fact_proof(term: &str) -> String {
    format!(
        "Proof. repeat first [ solve [ exact ({term}) | apply ({term}); assumption ] | intro ]; exact ({term}). Qed."
    )
}

impl<'a> Coq<'a> {
    /// Lines are broken to fit `width`, if there is one.
    pub fn new(project: &'a Project<'a>, width: Option<usize>) -> Self {
        Coq { project, readable: Readable::new(project, width) }
    }

    /// Lets the file name the mapping's terms and the definitions so far. The mapping's own commands stand as
    /// they were written unless a reach is `imposed`.
    fn require_vocabulary(
        &self,
        file: &mut File,
        assembly: &Assembly,
        module: usize,
        imposed: Option<Reach>,
    ) {
        let (files, reach) = (&assembly.files, imposed.unwrap_or(Reach::Export));
        require(file, files, reach, [assembly.logic]);
        for library in self.project.libraries(module) {
            for command in &library.prelude {
                file.line(imposed.map_or_else(|| command.clone(), |reach| reach.imposed_on(command)));
            }
            require(file, files, reach, files.sources(&library.files));
        }
        require(file, files, reach, Some(assembly.definitions).filter(|&file| file != assembly.logic));
    }

    /// A file that only passes others on would repeat the warnings of the libraries that those load.
    fn silence_libraries(&self, file: &mut File, module: usize) {
        let commands = self.project.libraries(module).flat_map(|library| &library.prelude);
        commands.filter(|it| it.starts_with("Local Set Warnings")).for_each(|it| file.line(it));
    }

    /// The scope that readable statements expect. One that the project declares may not be there yet.
    pub(super) fn scope(&self, module: usize, has_own_notations: bool) -> Option<String> {
        match self.readable.default_scope(module)? {
            key if Some(key) != self.readable.own_scope(module) => Some(self.project.mapping.scope(key)),
            key => has_own_notations.then(|| format!("hol_{key}_scope")),
        }
    }
}

impl Backend for Coq<'_> {
    fn add_support(&self, files: &mut Files) -> Result<FileId> {
        let logic = files.add_source("HolLogic", include_str!("../../../theories/coq/HolLogic.v"));
        for library in self.project.libraries(usize::MAX) {
            for file in library.files.iter().chain(&library.proof_files) {
                files.add_source(&file.module, &file.text);
            }
        }
        Ok(logic)
    }

    fn definitions(&self, module: usize) -> Vec<String> {
        let notations = self.readable.notation_commands(module);
        let notations = (!notations.is_empty()).then(|| notations.join("\n"));
        let definitions = self.readable.with_declarations(module, |symbol| self.definition(module, symbol));
        definitions.into_iter().chain(notations).collect()
    }

    fn alias(&self, assembly: &Assembly, module: usize, global: Global) -> String {
        self.alias_sentence(module, global, spelling::borrowed(assembly, global))
    }

    fn fact(&self, module: usize, fact: (u32, LemmaId)) -> String {
        self.fact_sentence(module, fact)
    }

    fn theorem(&self, assembly: &Assembly, position: usize) -> String {
        self.theorem_sentence(assembly, position)
    }

    fn add_file(&self, assembly: &mut Assembly, outline: Outline) -> FileId {
        let Outline { content, modules, mut name, comment, requires, entries } = outline;
        let module = modules.last;
        let (mut file, is_aliases) = (generated(comment), content == Content::Aliases);
        if content == Content::Gathering {
            self.silence_libraries(&mut file, module);
        } else {
            // What the mapping imports must not reach the proofs.
            self.require_vocabulary(&mut file, assembly, module, is_aliases.then_some(Reach::Import));
        }
        let reach = match content {
            Content::Facts => Reach::Import,
            Content::Theorems => Reach::Qualified,
            _ => Reach::Export,
        };
        // The internal names of a base are spelt like this project's.
        let (inherited, own): (Vec<_>, Vec<_>) =
            requires.into_iter().partition(|&it| is_aliases && assembly.files[it].base.is_some());
        require(&mut file, &assembly.files, Reach::Qualified, inherited);
        require(&mut file, &assembly.files, reach, own);
        let has_own_notations = matches!(content, Content::Facts | Content::Theorems);
        let scope = self.scope(module, has_own_notations).filter(|_| content != Content::Gathering);
        let opening = scope.map(|scope| format!("{}{scope}.", commands::OPEN));
        opening.iter().for_each(|line| file.line(line));
        let entries = commands::without_reopening(entries, opening.unwrap_or_default());
        let body: String =
            entries.map(|entry| format!("{}{entry}\n", if is_aliases { "" } else { "\n" })).collect();
        file.text += &match content {
            Content::Facts => format!("\nModule Private_facts.\n{body}\nEnd Private_facts.\n"),
            Content::Aliases => {
                name.insert_str(0, "Private_");
                body + &strategy("Strategy expand", modules.aliased(self.project).into_iter().map(internal))
            }
            _ => body,
        };
        assembly.files.add(name, file)
    }

    fn finish(&self, mut assembly: Assembly, modules: &[FileId]) -> Result<Tree> {
        let (mut definitions, mut all) =
            (generated("Every type and constant."), generated("Every imported theorem."));
        // Users need the libraries that the statements are written with.
        self.require_vocabulary(&mut definitions, &assembly, usize::MAX, Some(Reach::Export));
        let definitions = assembly.files.add("Definitions".to_owned(), definitions);
        self.silence_libraries(&mut all, usize::MAX);
        require(
            &mut all,
            &assembly.files,
            Reach::Export,
            assembly.files.inherited(EVERYTHING).into_iter().chain([definitions]),
        );
        require(&mut all, &assembly.files, Reach::Export, modules.iter().copied());
        if !self.project.theory.derivations.theorems.is_empty() {
            // Nothing here uses it, so `All` only has it built.
            all.requires.insert(assembly.files.add_source(certificates::SOLVER.0, certificates::SOLVER.1));
        }
        assembly.files.add(EVERYTHING.to_owned(), all);
        let (audit, interface) = (audit::of(&assembly), assembly.interface(&self.readable)?);
        let mut tree = build_files::finish(self.project, assembly.files, audit)?;
        tree.push(interface);
        Ok(tree)
    }
}
