//! The files of a Proof-recording input, by theory: finding them, and compiling them.

use std::path::{Path, PathBuf};

use indexmap::{IndexMap, IndexSet};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::compile::Compiler;
use super::program::{Fact, FactMap, Op, Program, Symbol, TermEntry, TypeEntry, Word};
use crate::read::input::{self, Entry};
use crate::system::limits::Limits;
use crate::system::progress::Progress;
use crate::{Error, Result};

const FACTS: &str = "facts.lst";
const EXTENSION: &str = ".prf";

/// An archive with more faulty entries is refused without waiting for their replacements.
const MOST_FAULTS: usize = 100;

/// The theories of one input.
pub(crate) struct Theories {
    /// What the paths of the theories are relative to, as messages show it.
    origin: String,
    /// A file that was given by itself, and what the user called it.
    given: Option<(usize, String)>,
    limits: Limits,
    pub(super) compiler: Compiler,
    pub(super) folders: IndexMap<String, Folder>,
    pub(super) files: Vec<File>,
    /// The files that define each symbol.
    definers: FxHashMap<Symbol, Vec<usize>>,
    /// In an archive: each link's target, and what is wrong with the entries that a later one may still replace.
    symbolic_links: IndexMap<String, String>,
    faults: IndexMap<String, Error>,
}

/// One theory.
#[derive(Default)]
pub(super) struct Folder {
    pub name: String,
    /// Where its files are, if they are not in an archive.
    path: Option<PathBuf>,
    /// The names in `facts.lst`.
    pub listed: Option<IndexSet<Fact>>,
    pub files: FactMap,
}

pub(super) struct File {
    pub folder: usize,
    pub fact: Fact,
    /// `None` until it is compiled, and again once it is checked.
    pub program: Option<Program>,
}

impl Theories {
    pub fn new(origin: String, limits: Limits) -> Theories {
        let (compiler, folders, definers, symbolic_links, faults) = Default::default();
        Theories {
            origin,
            given: None,
            limits,
            compiler,
            folders,
            files: Vec::new(),
            definers,
            symbolic_links,
            faults,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.folders.is_empty()
    }

    /// Takes in an entry of an archive, and says whether it belongs to a theory. It replaces any earlier one
    /// of its path.
    pub fn add_entry(&mut self, path: &str, entry: Entry) -> Result<bool> {
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
        let stem = name.strip_suffix(EXTENSION);
        if stem.is_none() && name != FACTS {
            return Ok(false);
        }
        if let Entry::SymbolicLink(target) = entry {
            self.faults.shift_remove(path);
            self.symbolic_links.insert(path.to_owned(), target.to_owned());
            return (self.symbolic_links.len() <= self.limits.nodes())
                .then_some(true)
                .ok_or_else(|| self.limits.nodes_exceeded());
        }
        self.symbolic_links.swap_remove(path);
        let folder = self.folder(folder, None);
        let file = stem.map(|stem| self.file_for(folder, stem)).transpose()?;
        let missing = |target: &str| {
            Error::invalid(format!(
                "the entry {path:?} is a link to {target:?}, which is no file of a theory"
            ))
        };
        let outcome = match (file, entry) {
            (Some(file), Entry::File(bytes)) => self.compile(file, bytes),
            (None, Entry::File(bytes)) => {
                input::decode(&self.place(folder, FACTS), bytes).and_then(|text| self.list(folder, &text))
            }
            (_, Entry::HardLink(target) | Entry::SymbolicLink(target)) => {
                self.copy(target, folder, file).ok_or_else(|| missing(target).at(&self.origin))
            }
        };
        self.faults.shift_remove(path);
        self.faults.extend(outcome.err().map(|error| (path.to_owned(), error)));
        match self.faults.len() > MOST_FAULTS {
            true => Err(self.faults[0].clone()),
            false => Ok(true),
        }
    }

    /// Follows the archive's symbolic links, and fails if a faulty entry was never replaced.
    pub fn end_archive(&mut self) -> Result<()> {
        for (path, target) in std::mem::take(&mut self.symbolic_links) {
            self.add_entry(&path, Entry::HardLink(&target))?;
        }
        self.faults.first().map_or(Ok(()), |(_, error)| Err(error.clone()))
    }

    /// Gives the file, or else the folder's list, the content of the entry `source`.
    fn copy(&mut self, source: &str, folder: usize, file: Option<usize>) -> Option<()> {
        let (from, name) = source.rsplit_once('/').unwrap_or(("", source));
        let from = self.folders.get_index_of(from)?;
        let Some(file) = file else {
            self.folders[folder].listed = Some(self.folders[from].listed.clone().filter(|_| name == FACTS)?);
            return Some(());
        };
        let original =
            self.folders[from].files.get(self.compiler.words.fact(name.strip_suffix(EXTENSION)?))?;
        self.set_program(file, self.files[original].program.clone()?);
        Some(())
    }

    /// The file that an earlier entry with this stem made, or else a new one.
    fn file_for(&mut self, folder: usize, stem: &str) -> Result<usize> {
        let fact = self.compiler.words.fact(stem);
        let earlier =
            self.folders[folder].files.get(fact).filter(|_| self.compiler.words.fact_name(fact) == stem);
        earlier.map_or_else(|| self.add_file(folder, stem), Ok)
    }

    /// Every theory in `root` or under it. Links to folders are not followed.
    pub fn from_folder(root: &Path, limits: Limits, progress: &Progress) -> Result<Theories> {
        let mut library = Theories::new(root.display().to_string(), limits);
        let (mut paths, mut stray) = (Vec::new(), None);
        for entry in walkdir::WalkDir::new(root) {
            let entry = entry.map_err(|cause| Error::io("read", root, cause))?;
            if entry.file_name() == FACTS {
                paths.extend(entry.path().parent().map(Path::to_owned));
            } else if stray.is_none() && entry.file_name().to_string_lossy().ends_with(EXTENSION) {
                stray = entry.path().parent().map(Path::to_owned);
            }
        }
        if let (Some(folder), true) = (stray, paths.is_empty()) {
            return Err(Error::invalid("the theory has no facts.lst").at(folder.display().to_string()));
        }
        paths.sort();
        for path in paths {
            let relative = path.strip_prefix(root).unwrap_or(&path).to_string_lossy();
            let folder = library.add_folder(&relative, &path)?;
            library.list(folder, &input::read_text(&input::inside(&path, FACTS)?, &limits)?)?;
        }
        progress.set_length(library.files.len() as u64);
        for file in 0..library.files.len() {
            library.load(file)?;
            progress.advance(1);
        }
        Ok(library)
    }

    /// One file, and its index. The files beside it are compiled only when they are needed.
    pub(super) fn from_file(path: &Path, bytes: &[u8], limits: Limits) -> Result<(Theories, usize)> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let stem = name.rsplit_once(EXTENSION).map_or(&*name, |(stem, _)| stem);
        let parent = path.parent().unwrap_or(path);
        let mut library = Theories::new(parent.display().to_string(), limits);
        let (folder, stem) = match path != Path::new("-") && path.is_file() {
            true => (library.add_folder("", parent)?, stem),
            false => (library.folder("", None), "stdin"),
        };
        let fact = library.compiler.words.fact(stem);
        let file = match library.folders[folder].files.get(fact) {
            Some(file) => file,
            None => library.add_file(folder, stem)?,
        };
        library.given =
            Some((file, if stem == "stdin" { "<stdin>".to_owned() } else { path.display().to_string() }));
        library.compile(file, bytes)?;
        for other in (0..library.files.len()).filter(|&other| other != file) {
            let name = library.files[other].fact.word().map(|word| library.compiler.words.text(word));
            if name.is_some_and(|name| name.starts_with("DEF_") || name.starts_with("TYDEF_")) {
                library.load(other)?;
            }
        }
        Ok((library, file))
    }

    fn folder(&mut self, relative: &str, path: Option<&Path>) -> usize {
        self.folders.get_index_of(relative).unwrap_or_else(|| {
            let full = path.and_then(|path| path.join(".").canonicalize().ok());
            let name = match (full.as_deref().and_then(Path::file_name), relative.rsplit('/').next()) {
                (Some(name), _) => name.to_string_lossy().into_owned(),
                (None, Some(name)) if !name.is_empty() => name.to_owned(),
                _ => "theory".to_owned(),
            };
            let folder = Folder { name, path: path.map(Path::to_owned), ..Folder::default() };
            self.folders.insert_full(relative.to_owned(), folder).0
        })
    }

    /// Only names that the folder lists are ever opened, so no name in a file can lead out of it.
    fn add_folder(&mut self, relative: &str, path: &Path) -> Result<usize> {
        let folder = self.folder(relative, Some(path));
        let failed = |cause: std::io::Error| Error::io("read", path, cause);
        let mut stems = Vec::new();
        for entry in path.join(".").read_dir().map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let name = entry.file_name();
            let Some(name) = name.to_str().filter(|name| !name.starts_with("._")) else { continue };
            if let Some(stem) = name.strip_suffix(EXTENSION) {
                stems.push(stem.to_owned());
            }
        }
        stems.sort_unstable();
        stems.iter().try_for_each(|stem| self.add_file(folder, stem).map(drop))?;
        Ok(folder)
    }

    fn add_file(&mut self, folder: usize, stem: &str) -> Result<usize> {
        let (fact, file) = (self.compiler.words.fact(stem), self.files.len());
        self.files.push(File { folder, fact, program: None });
        if !self.folders[folder].files.insert(fact, file) {
            return Err(Error::invalid(format!("two files hold the fact {stem}")).at(self.file_name(file)));
        }
        if file > self.limits.nodes() {
            return Err(self.limits.nodes_exceeded().at(&self.origin));
        }
        Ok(file)
    }

    /// Reads `facts.lst`: names, and then the number of unnamed lemmas.
    fn list(&mut self, folder: usize, text: &str) -> Result<()> {
        let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        let problem = match lines.next_back() {
            Some(count) if count.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.folders[folder].listed =
                    Some(lines.map(|name| self.compiler.words.fact(name)).collect());
                return Ok(());
            }
            Some(_) => "the list is cut short: it does not end with the number of unnamed lemmas",
            None => "the file is empty",
        };
        Err(Error::invalid(problem).at(self.place(folder, FACTS)))
    }

    /// Compiles a file that is on disk, unless that has been done.
    pub(super) fn load(&mut self, file: usize) -> Result<()> {
        let File { folder, fact, ref program } = self.files[file];
        let (None, Some(folder)) = (program, &self.folders[folder].path) else { return Ok(()) };
        let name = self.compiler.words.fact_name(fact) + EXTENSION;
        let mut path = folder.join(&name);
        let metadata = path.symlink_metadata().map_err(|cause| Error::io("read", &path, cause))?;
        let bytes = if metadata.is_file() && metadata.len() <= self.limits.max_file {
            crate::system::sources::note(&path);
            std::fs::read(&path).map_err(|cause| Error::io("read", &path, cause))?
        } else {
            path = input::inside(folder, &name).map_err(|error| error.at(path.display().to_string()))?;
            input::open(&path, &self.limits)?.into_bytes()?
        };
        self.compile(file, &bytes)
    }

    fn compile(&mut self, file: usize, bytes: &[u8]) -> Result<()> {
        let program = match self.compiler.compile_verbatim(bytes, &self.limits) {
            Some(program) => program,
            None => self.compiler.compile(&self.file_name(file), bytes, &self.limits)?,
        };
        self.set_program(file, program);
        Ok(())
    }

    fn set_program(&mut self, file: usize, program: Program) {
        for symbol in self.files[file].program.iter().flat_map(|replaced| &replaced.defines) {
            self.definers.entry(*symbol).or_default().retain(|&definer| definer != file);
        }
        for &symbol in &program.defines {
            self.definers.entry(symbol).or_default().push(file);
        }
        self.files[file].program = Some(program);
    }

    pub(super) fn place(&self, folder: usize, name: &str) -> String {
        let relative = self.folders.get_index(folder).map_or("", |(relative, _)| relative);
        Path::new(&self.origin).join(relative).join(name).display().to_string()
    }

    pub(super) fn list_name(&self, folder: usize) -> String {
        self.place(folder, FACTS)
    }

    pub(super) fn file_name(&self, file: usize) -> String {
        if let Some((_, name)) = self.given.as_ref().filter(|given| given.0 == file) {
            return name.clone();
        }
        let File { folder, fact, .. } = self.files[file];
        self.place(folder, &(self.compiler.words.fact_name(fact) + EXTENSION))
    }

    /// The theory that a file of `from` means by `name`: itself, one beside it, or any.
    pub(super) fn theory(&self, from: usize, name: Word) -> Option<usize> {
        let name = self.compiler.words.text(name);
        let parent =
            |index: usize| self.folders.get_index(index).and_then(|(path, _)| Path::new(path).parent());
        let named = (0..self.folders.len()).filter(|&index| self.folders[index].name == name);
        named.min_by_key(|&index| (index != from, parent(index) != parent(from)))
    }

    /// The file that defines a symbol, in the theory `from` if there is one.
    pub(super) fn definer(&self, from: usize, symbol: Symbol) -> Option<usize> {
        self.definers.get(&symbol)?.iter().copied().min_by_key(|&file| self.files[file].folder != from)
    }

    /// The theories, each after those whose facts or symbols it uses.
    pub(super) fn order(&self) -> Result<Vec<usize>> {
        let mut graph = DiGraph::<(), ()>::new();
        for _ in &self.folders {
            graph.add_node(());
        }
        for File { folder, program, .. } in self.files.iter().filter(|_| self.folders.len() > 1) {
            let Some(program) = program else { continue };
            let facts = program.code.iter().filter_map(|op| match *op {
                Op::ForeignFact(name, _) => self.theory(*folder, name),
                _ => None,
            });
            let definers = symbols(program).filter_map(|symbol| self.definer(*folder, symbol));
            for used in facts.chain(definers.map(|file| self.files[file].folder)) {
                graph.update_edge(NodeIndex::new(*folder), NodeIndex::new(used), ());
            }
        }
        let groups = petgraph::algo::kosaraju_scc(&graph);
        if let Some(cycle) = groups.iter().find(|group| group.len() > 1) {
            let names: Vec<&str> =
                cycle.iter().map(|node| self.folders[node.index()].name.as_str()).collect();
            let message = format!("the theories {} use each other in a cycle", names.join(", "));
            return Err(Error::invalid(message).at(&self.origin));
        }
        Ok(groups.into_iter().flatten().map(NodeIndex::index).collect())
    }
}

/// The type operators and constants in the tables of a file.
pub(super) fn symbols(program: &Program) -> impl Iterator<Item = Symbol> {
    let types = program.types.iter().filter_map(|entry| match *entry {
        TypeEntry::App(name, ..) => Some(Symbol::Type(name)),
        _ => None,
    });
    types.chain(program.terms.iter().filter_map(|entry| match *entry {
        TermEntry::Const(name, _) | TermEntry::Plain(name) => Some(Symbol::Const(name)),
        _ => None,
    }))
}
