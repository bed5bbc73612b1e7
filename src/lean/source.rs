//! Writes a [`Project`] as a Lake project. Under the folder `ROOT`, for a module `M`:
//!
//! | file | holds |
//! |---|---|
//! | `M_definitions.lean` | the types and constants that stay unmapped |
//! | `M.lean` | the theorems, each proved by one internal lemma |
//! | `M_facts.lean` | the mapping's facts that it uses, each proved by the user's term |
//! | `Proofs/M_*.lean` | internal names for the symbols, and the internal lemmas |

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rayon::prelude::*;

use super::commands::{self, Command, Commands, Wording};
use super::spelling::{Home, PRIVATE, RULES, home, internal, internal_term};
use super::{LEAN_VERSION, library};
use crate::Result;
use crate::mapping::SourceFile;
use crate::progress::Progress;
use crate::target::{Global, LemmaId, Naming, Project, Proofs};

/// A longer list of definitions or theorems is split into several files.
const MOST_ENTRIES: usize = 250;

/// Lean keeps a file's syntax in memory, so internal files end at about this size.
const MOST_BYTES: usize = 1_000_000;

/// The stack of each of Lean's threads, in kilobytes. It recurses on the depth of a term.
const STACK: usize = 512 << 10;

struct Writer<'a> {
    project: &'a Project<'a>,
    commands: Commands<'a>,
    root: &'a str,
    wording: Wording,
    /// Each module's name below the root, and its text.
    files: Vec<(String, String)>,
    /// The latest file of definitions, which imports all before it.
    definitions: String,
    /// Likewise for the internal names of symbols.
    aliases: Option<String>,
    /// For each lemma so far, the index of its file.
    lemma_files: Vec<usize>,
}

struct Lemma {
    text: String,
    globals: Vec<Global>,
}

/// The project's files, by their paths. `root` is a Lean identifier.
pub(crate) fn source_files(project: &Project, root: &str) -> Result<Vec<(String, Vec<u8>)>> {
    worded_files(project, root, Wording::Readable)
}

pub(super) fn worded_files(
    project: &Project,
    root: &str,
    wording: Wording,
) -> Result<Vec<(String, Vec<u8>)>> {
    let readable = commands::readable(project);
    let mut writer = Writer {
        project,
        commands: Commands::new(project, &readable),
        root,
        wording,
        files: Vec::new(),
        definitions: library::LOGIC.0.to_owned(),
        aliases: None,
        lemma_files: Vec::new(),
    };
    writer.add_libraries()?;
    let mut public = vec!["Definitions".to_owned()];
    for module in 0..project.modules.len() {
        writer.add_definitions(module);
        if project.proofs != Proofs::Omitted {
            writer.add_aliases(module);
            writer.add_lemmas(module);
        }
        public.extend(writer.add_theorems(module));
    }
    let everything = writer.public_imports(usize::MAX);
    writer.files.push(("Definitions".to_owned(), summary(&everything, "Every type and constant.")));
    let build = [
        (format!("{root}.lean"), summary(&writer.qualified(public), "Every imported theorem.")),
        ("lakefile.toml".to_owned(), lakefile(root)),
        ("lean-toolchain".to_owned(), format!("leanprover/lean4:v{LEAN_VERSION}\n")),
    ];
    let modules = writer
        .files
        .into_iter()
        .map(|(name, text)| (format!("{root}/{}.lean", name.replace('.', "/")), text));
    Ok(modules.chain(build).map(|(path, text)| (path, text.into_bytes())).collect())
}

fn lakefile(root: &str) -> String {
    format!(
        "# Written by holport. `lake build` has Lean check every proof.\n\
         name = \"{root}\"\ndefaultTargets = [\"{root}\"]\n\n\
         [[lean_lib]]\nname = \"{root}\"\nweakLeanArgs = [\"--tstack={STACK}\"]\n"
    )
}

/// The start of a file, which is all of one that only gathers others.
fn summary(imports: &[String], comment: &str) -> String {
    let imports: IndexSet<&String> = imports.iter().collect();
    let imports: String = imports.into_iter().map(|module| format!("import {module}\n")).collect();
    format!("{imports}\n/-! {comment} Written by holport. -/\n")
}

impl Writer<'_> {
    fn qualified(&self, modules: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
        modules.into_iter().map(|module| format!("{}.{}", self.root, module.as_ref())).collect()
    }

    fn imports_of(&self, files: &[SourceFile]) -> Vec<String> {
        self.qualified(files.iter().map(|file| &file.module))
    }

    fn add_libraries(&mut self) -> Result<()> {
        let (mut reader, (logic, text)) = (library::core()?, library::LOGIC);
        self.files.push((logic.to_owned(), library::expand(&mut reader, logic, text)?));
        for library in library::needed(self.project, usize::MAX) {
            for file in library.files.iter().chain(&library.proof_files) {
                let text = match library::is_built_in(file) {
                    true => library::expand(&mut reader, &file.module, &file.text)?,
                    false => file.text.clone(),
                };
                self.files.push((file.module.clone(), library::for_root(&text, self.root)));
            }
        }
        Ok(())
    }

    /// What a file needs in order to name the mapping's terms and the definitions so far.
    fn public_imports(&self, module: usize) -> Vec<String> {
        let mut imports = Vec::new();
        for library in library::needed(self.project, module) {
            let external = library.prelude.iter().filter_map(|command| command.strip_prefix("import "));
            imports.extend(external.map(str::to_owned).chain(self.imports_of(&library.files)));
        }
        [imports, self.qualified([&self.definitions])].concat()
    }

    /// Adds a file of `module`, which also imports `more`. Its declarations are internal if `is_private`.
    fn add(
        &mut self,
        module: usize,
        name: &str,
        more: &[String],
        (comment, is_private): (&str, bool),
        body: &[&str],
    ) {
        let namespace = if is_private { format!("{}.{PRIVATE}", self.root) } else { self.root.to_owned() };
        let start = summary(&[&self.public_imports(module), more].concat(), comment);
        let (preamble, body) = (self.commands.preamble(module, &namespace), body.join("\n\n"));
        self.files.push((name.to_owned(), format!("{start}\n{preamble}\n{body}\n\nend {namespace}\n")));
    }

    fn add_definitions(&mut self, module: usize) {
        let name = self.project.names.module(module);
        let symbols = self.project.modules[module].symbols.iter();
        let entries: Vec<Command> =
            symbols.filter_map(|&symbol| self.commands.definition(module, symbol, self.wording)).collect();
        for (file, part) in parts(&format!("{name}_definitions"), &entries) {
            self.add(
                module,
                &file,
                &[],
                (&format!("The types and constants of {name}."), false),
                &texts(part),
            );
            self.definitions = file;
        }
    }

    fn add_aliases(&mut self, module: usize) {
        let entries = self.commands.aliases(module);
        if !entries.is_empty() {
            let file = format!("Proofs.{}_symbols", self.project.names.module(module));
            let earlier = self.qualified(&self.aliases);
            self.add(
                module,
                &file,
                &earlier,
                ("Internal names for types and constants.", true),
                &texts(&entries),
            );
            self.aliases = Some(file);
        }
    }

    fn add_facts(&mut self, module: usize) -> Option<String> {
        let (project, name) = (self.project, self.project.names.module(module));
        let facts = Some(&project.modules[module].facts).filter(|facts| !facts.is_empty())?;
        let libraries = facts.iter().map(|fact| project.mapping.facts[fact.0 as usize].library);
        let proofs: Vec<String> = libraries
            .flat_map(|library| self.imports_of(&project.mapping.libraries[library].proof_files))
            .collect();
        let entries: Vec<Command> =
            facts.iter().map(|&fact| self.commands.fact(module, fact, self.wording)).collect();
        let file = format!("{name}_facts");
        self.add(
            module,
            &file,
            &proofs,
            (&format!("What {name} needs of the mapping."), true),
            &texts(&entries),
        );
        Some(file)
    }

    fn add_lemmas(&mut self, module: usize) {
        let (project, name) = (self.project, self.project.names.module(module));
        let ids = project.modules[module].lemmas.clone();
        let progress = Progress::start(format!("writing the proofs of {name}"));
        progress.set_length(ids.len() as u64);
        let lemmas: Vec<Lemma> = ids
            .into_par_iter()
            .map(|id| render(project, LemmaId(id)))
            .inspect(|_| progress.advance(1))
            .collect();
        let facts = self.add_facts(module);
        let (mut rest, mut count) = (&lemmas[..], 0);
        while !rest.is_empty() {
            let mut bytes = 0;
            let has_room = |lemma: &&Lemma| {
                bytes += lemma.text.len();
                bytes - lemma.text.len() < MOST_BYTES
            };
            let (part, later) = rest.split_at(rest.iter().take_while(has_room).count());
            (rest, count) = (later, count + 1);
            self.add_lemma_file(format!("Proofs.{name}_{count}"), part, facts.as_ref());
        }
    }

    fn add_lemma_file(&mut self, file: String, lemmas: &[Lemma], facts: Option<&String>) {
        let own = self.files.len();
        self.lemma_files.extend(std::iter::repeat_n(own, lemmas.len()));
        let (mut used, mut rules, mut uses_facts) = (BTreeSet::new(), BTreeSet::new(), false);
        for &global in lemmas.iter().flat_map(|lemma| &lemma.globals) {
            match global {
                Global::Lemma(id) => {
                    used.extend(Some(self.lemma_files[id.0 as usize]).filter(|&file| file != own))
                }
                Global::Logic(logic) => {
                    if let Home::Rule(rule) = home(logic) {
                        rules.insert(rule);
                    }
                }
                _ => uses_facts |= matches!(global, Global::Fact(_)),
            }
        }
        let lemma_imports = used.into_iter().map(|file| &self.files[file].0);
        let imports = self.aliases.iter().chain(facts.filter(|_| uses_facts)).chain(lemma_imports);
        let imports = [self.qualified([library::LOGIC.0]), self.qualified(imports)].concat();
        let namespace = format!("{}.{PRIVATE}", self.root);
        let mut text = format!(
            "{}\n{}\nnamespace {namespace}\n",
            summary(&imports, "Internal lemmas."),
            commands::LIMITS
        );
        // Unlike `open`, this hides any of the project's constants that has the name of a rule.
        if !rules.is_empty() {
            text += &format!("export {RULES} ({})\n", Vec::from_iter(rules).join(" "));
        }
        text.extend(lemmas.iter().flat_map(|lemma| [lemma.text.as_str(), "\n"]));
        self.files.push((file, format!("{text}end {namespace}\n")));
    }

    /// The module's own file, unless it has no theorem.
    fn add_theorems(&mut self, module: usize) -> Option<String> {
        let (project, name) = (self.project, self.project.names.module(module));
        let (comment, mut files) = (format!("The theorems of {name}."), Vec::new());
        for (file, part) in parts(name, &project.modules[module].theorems) {
            let lemmas = part.iter().filter_map(|&position| project.public_theorem(position).lemma);
            let proofs: BTreeSet<usize> = lemmas.map(|id| self.lemma_files[id.0 as usize]).collect();
            let proofs = self.qualified(proofs.into_iter().map(|file| &self.files[file].0));
            let entries: Vec<Command> =
                part.iter().map(|&position| self.commands.theorem(position, self.wording)).collect();
            self.add(module, &file, &proofs, (&comment, false), &texts(&entries));
            files.push(file);
        }
        if files.len() > 1 {
            self.files.push((name.to_owned(), summary(&self.qualified(&files), &comment)));
        }
        files.first().map(|_| name.to_owned())
    }
}

fn render(project: &Project, id: LemmaId) -> Lemma {
    let declaration = project.declaration(Global::Lemma(id));
    let naming = if project.proofs == Proofs::Plain { Naming::Sparing } else { Naming::Eager };
    let [ty, value] = [declaration.ty, declaration.value.expect("a lemma has a proof")]
        .map(|root| internal_term(&declaration.exprs, root, naming, id));
    // `(value :)` keeps the statement from the proof's parts. Lean would unfold its `let`s, and then compare the
    // unfolded terms with folded ones at every step.
    let text = format!("theorem {} : {ty} := ({value} :)", internal(Global::Lemma(id)));
    Lemma { text, globals: declaration.exprs.globals().collect() }
}

fn texts(commands: &[Command]) -> Vec<&str> {
    commands.iter().map(|command| command.text.as_str()).collect()
}

/// The entries of each file, with its name: `base` if there is only one, and else `base_1`, …
fn parts<'e, T>(base: &str, entries: &'e [T]) -> Vec<(String, &'e [T])> {
    let name = |number: usize| {
        if entries.len() <= MOST_ENTRIES { base.to_owned() } else { format!("{base}_{number}") }
    };
    (1..).map(name).zip(entries.chunks(MOST_ENTRIES)).collect()
}
