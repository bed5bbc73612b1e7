//! Writes a [`Project`] as one self-contained file in Lean's export format.

use rayon::prelude::*;

use super::Lean;
use super::calculus::{Constant, Kind, Level, Name, Node, Term};
use super::commands::Command;
use super::lowering::Lowering;
use super::spelling::{Home, PRIVATE, RULES, home, internal, within};
use super::subset::Reader;
use super::{library, ndjson};
use crate::logic::symbol::Symbol;
use crate::system::output;
use crate::system::progress::Progress;
use crate::translate::mapping::SourceFile;
use crate::translate::planning::Extent;
use crate::translate::project::Project;
use crate::translate::terms::{Declaration, Global, LemmaId};
use crate::write::backend::{Batch, Spelling, Tree, WIDTH, Wording};
use crate::{Error, Result};

/// How many lemmas are built, on all cores, before they are written.
const BATCH: usize = 64;

const OUTSIDE_SUBSET: &str =
    "an export holds only term-mode Lean over a small part of the core library; `--to lean` takes any Lean";

struct Exporter<'a> {
    project: &'a Project<'a>,
    commands: Lean<'a>,
    root: &'a str,
    private: String,
    reader: Reader,
    writer: ndjson::Writer<Vec<u8>>,
    /// How many declarations had to do without the mapping's notation, and why the first did.
    unread: Option<(usize, Error)>,
}

/// The one file of the export, by its path. `root` is a Lean identifier.
pub(crate) fn export(project: &Project, root: &str) -> Result<Tree> {
    let mut exporter = Exporter {
        project,
        commands: Lean::new(project, Some(WIDTH)),
        root,
        private: format!("{root}.{PRIVATE}"),
        reader: library::core()?,
        writer: ndjson::Writer::new(Vec::new()).map_err(unwritten)?,
        unread: None,
    };
    exporter.add_definitions()?;
    for module in 0..project.modules.len() {
        if project.extent != Extent::Statements {
            exporter.add_aliases_and_facts(module)?;
            exporter.add_lemmas(module)?;
        }
        exporter.add_theorems(module)?;
    }
    if let Some((count, cause)) = &exporter.unread {
        output::warning(format_args!(
            "the export states {count} of the declarations without notation: {}",
            cause.message()
        ));
    }
    Ok(vec![(format!("{root}.ndjson"), exporter.writer.finish())])
}

fn unwritten(cause: std::io::Error) -> Error {
    Error::environment(format!("cannot write the export: {cause}"))
}

impl Exporter<'_> {
    fn read_files<'f>(&mut self, files: impl Iterator<Item = &'f SourceFile>) -> Result<()> {
        for file in files {
            let read = self.reader.read_file(
                &format!("{}.lean", file.module),
                &library::for_roots(&file.text, self.root, |_| self.root),
            );
            read.map_err(|error| error.with("named at", &file.origin).with("note", OUTSIDE_SUBSET))?;
        }
        Ok(())
    }

    /// Declares and writes what the command declares.
    fn run(&mut self, preamble: &str, command: &Command) -> Result<()> {
        let names =
            self.reader.read_commands(preamble, &command.text).map_err(|error| match &command.origin {
                Some(origin) => error.at(origin).with("in", &command.text).with("note", OUTSIDE_SUBSET),
                None => error,
            })?;
        names.into_iter().try_for_each(|name| self.write(name))
    }

    fn write(&mut self, name: Name) -> Result<()> {
        self.writer.constant(&mut self.reader.environment, name).map_err(unwritten)
    }

    /// A mapping's notation may be any Lean, so where it cannot be read, its terms stand in.
    fn in_some_wording<T>(&mut self, attempt: impl Fn(&mut Self, Wording) -> Result<T>) -> Result<T> {
        attempt(self, Wording::Readable).or_else(|cause| {
            let result = attempt(self, Wording::Explicit);
            let result =
                result.map_err(|error| if cause.location().is_some() { cause.clone() } else { error })?;
            self.unread.get_or_insert((0, cause)).0 += 1;
            Ok(result)
        })
    }

    /// The mapping's proof files come last, since they may use any definition.
    fn add_definitions(&mut self) -> Result<()> {
        let (project, (logic, text)) = (self.project, library::LOGIC);
        self.reader.read_file(logic, text)?;
        self.read_files(project.libraries(usize::MAX).flat_map(|library| &library.files))?;
        for (index, module) in project.modules.iter().enumerate() {
            let preamble = self.commands.preamble(index, self.root);
            for &symbol in &module.symbols {
                self.check_rendering(index, symbol, &preamble)?;
                self.in_some_wording(|this, wording| {
                    this.commands
                        .definition(index, symbol, wording)
                        .map_or(Ok(()), |it| this.run(&preamble, &it))
                })?;
            }
        }
        self.read_files(project.libraries(usize::MAX).flat_map(|library| &library.proof_files))
    }

    /// Blames a faulty mapped term on its entry, before any definition that uses it fails.
    fn check_rendering(&mut self, module: usize, symbol: Symbol, preamble: &str) -> Result<()> {
        let Some(rendering) = self.project.mapping.rendering(symbol) else { return Ok(()) };
        let read = self.reader.read_term(preamble, &self.commands.atom(module, Global::of(symbol)));
        read.map(drop).map_err(|error| {
            error.at(&rendering.origin).with("in", &rendering.term).with("note", OUTSIDE_SUBSET)
        })
    }

    fn add_aliases_and_facts(&mut self, module: usize) -> Result<()> {
        let preamble = self.commands.preamble(module, &self.private);
        for global in Batch::single(module).aliased(self.project) {
            self.run(&preamble, &self.commands.alias_command(module, global, None))?;
        }
        for &fact in &self.project.modules[module].facts {
            self.in_some_wording(|this, wording| {
                this.run(&preamble, &this.commands.fact_command(module, fact, wording))
            })?;
        }
        Ok(())
    }

    fn add_lemmas(&mut self, module: usize) -> Result<()> {
        let project = self.project;
        let ids: Vec<LemmaId> = project.modules[module].lemmas.clone().map(LemmaId).collect();
        let progress = Progress::start(format!("writing the proofs of {}", project.names.module(module)));
        progress.set_length(ids.len() as u64);
        let build = |ids: Option<&[LemmaId]>| -> Vec<(LemmaId, Declaration)> {
            ids.unwrap_or_default()
                .par_iter()
                .map(|&id| (id, project.declaration(Global::Lemma(id))))
                .collect()
        };
        let mut batches = ids.chunks(BATCH);
        let mut built = build(batches.next());
        while !built.is_empty() {
            let write = || built.iter().try_for_each(|(id, declaration)| self.add_lemma(*id, declaration));
            let (written, next) = rayon::join(write, || build(batches.next()));
            written?;
            progress.advance(built.len() as u64);
            built = next;
        }
        Ok(())
    }

    /// Every universe of the logic's constants is that of HOL's types.
    fn constant(&mut self, global: Global) -> (Name, Term) {
        let path = match global {
            Global::Logic(logic) => match home(logic) {
                Home::Atom(atom) => atom.trim_start_matches('@').to_owned(),
                Home::Rule(rule) => format!("{RULES}.{rule}"),
            },
            _ => format!("{}.{}", self.private, internal(global)),
        };
        let environment = &mut self.reader.environment;
        let name = environment.terms.names.dotted(&path);
        let universes = environment.constants.get(&name).map_or(0, |constant| constant.universes.len());
        let levels = environment.terms.levels.add_list(vec![Level::ONE; universes]);
        (name, environment.terms.add(Node::Const(name, levels)))
    }

    fn add_lemma(&mut self, id: LemmaId, declaration: &Declaration) -> Result<()> {
        let globals =
            declaration.exprs.globals().map(|global| (global, self.constant(within(id, global)).1)).collect();
        let mut lowering = Lowering::new(&declaration.exprs, &mut self.reader.environment.terms, globals);
        let [ty, proof] =
            [declaration.ty, declaration.value.expect("a lemma has a proof")].map(|it| lowering.term(it));
        let name = self.constant(Global::Lemma(id)).0;
        self.add_theorem(name, ty, proof)
    }

    fn add_theorem(&mut self, name: Name, ty: Term, proof: Term) -> Result<()> {
        let theorem = Constant { universes: Vec::new(), ty, kind: Kind::Theorem(proof) };
        if self.reader.environment.constants.insert(name, theorem).is_some() {
            let name = self.reader.environment.terms.names.text(name);
            return Err(Error::invalid(format!(
                "a file of the mapping declares `{name}`, and so does the project"
            )));
        }
        self.write(name)
    }

    /// A statement is read from the text that the Lake project has. The kernel compares it with its lemma's.
    fn add_theorems(&mut self, module: usize) -> Result<()> {
        let (project, preamble) = (self.project, self.commands.preamble(module, self.root));
        for &position in &project.modules[module].theorems {
            let Some(lemma) = project.public_theorem(position).lemma else {
                self.in_some_wording(|this, wording| {
                    this.run(&preamble, &this.commands.theorem_command(position, wording))
                })?;
                continue;
            };
            let statement = self.in_some_wording(|this, wording| {
                this.reader.read_statement(&preamble, &this.commands.statement(position, wording))
            })?;
            let name = self
                .reader
                .environment
                .terms
                .names
                .extend(Name::ROOT, &[self.root, project.names.theorem(position)]);
            let proof = self.constant(Global::Lemma(lemma)).1;
            self.add_theorem(name, statement, proof)?;
        }
        Ok(())
    }
}
