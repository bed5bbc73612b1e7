//! OpenTheory packages: theory files, the folders and tarballs that hold them, and their linking.
//!
//! A package is first resolved into a [`graph`], from the theory files alone. Then its articles are
//! [linked](link) into the one theory: with their proofs, or for a mere check as [`digest`]s.

mod digest;
mod dot;
mod exports;
mod folders;
mod graph;
mod interpretation;
mod link;
mod source;
mod statements;
mod tarball;
mod theory_file;

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::logic::reliance::Vouched;
use crate::logic::theory::Theory;
use crate::read::machine::Scope;
use crate::read::unit::Unit;
use crate::system::limits::Limits;
use crate::system::progress::Progress;
use crate::{Error, Result};
use digest::Digest;
use graph::{Body, Node, Resolver};
use link::{ArticleId, Linked, Linking};
use source::Source;
pub(crate) use tarball::Tarball;
use theory_file::name_and_version;

/// The forms in which an OpenTheory package can be given.
pub(crate) enum PackageInput {
    TheoryFile {
        path: PathBuf,
        text: String,
    },
    Archive {
        path: PathBuf,
        files: Tarball,
    },
    /// A folder without Proof-recording XML.
    Folder(PathBuf),
    /// Not the name of any file.
    Name(String),
}

/// How far packages are read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Depth {
    /// Into one theory with all its proofs.
    #[default]
    Proofs,
    /// Each article is checked once, in parallel, and the theory gets only the statements. A package
    /// of a folder that fails does not stop the others.
    Statements,
}

/// What a loader knows about packages.
#[derive(Default)]
pub(crate) struct Packages {
    pub depth: Depth,
    /// The packages that the latest inputs named.
    pub inputs: Vec<Arc<Unit>>,
    inputs_read: usize,
    failures: Vec<(String, Error)>,
    roots: Vec<Arc<Node>>,
    resolver: Resolver,
    linked: Linked,
}

impl Packages {
    pub fn inputs_read(&self) -> usize {
        self.inputs_read
    }

    /// Every package that checked, those that did not, and what the digested theorems rest on.
    pub fn take_findings(&mut self) -> (Vec<Arc<Unit>>, Vec<(String, Error)>, Vouched) {
        use std::mem::take;
        (take(&mut self.linked.units), take(&mut self.failures), take(&mut self.linked.vouched))
    }

    /// The graph of the packages that were inputs.
    pub fn dot(&self) -> String {
        dot::dot(&self.roots)
    }

    /// Adds a module for each package of the input and for each that those require, in dependency order.
    pub fn read(
        &mut self,
        input: PackageInput,
        theory: &mut Theory,
        scope: &mut Scope,
        libs: &[PathBuf],
        limits: &Limits,
    ) -> Result<()> {
        let goes_on = self.depth == Depth::Statements && matches!(input, PackageInput::Folder(_));
        let sources = self.sources(input, libs, limits)?;
        // With nowhere to look, or after an input that may stand in for it, a required package may be absent.
        let is_lenient =
            !self.resolver.library.has_folders() || theory.modules.len() > self.linked.units.len();
        let mut nodes = Vec::new();
        for (title, source) in sources {
            match source.and_then(|source| self.resolver.resolve(&source, is_lenient, limits)) {
                Ok(node) => nodes.push((title, node)),
                Err(error) if goes_on => self.failures.push((title, error)),
                Err(error) => return Err(error),
            }
        }
        if self.depth == Depth::Statements {
            self.linked.keeps_apart = true;
            theory.inferences +=
                self.digest(&nodes.iter().map(|(_, node)| &**node).collect::<Vec<_>>(), limits);
        }
        let first = self.inputs.len();
        for (title, node) in nodes {
            match (Linking { linked: &mut self.linked, theory, earlier_inputs: scope, limits }).node(&node) {
                Ok((unit, _)) => self.inputs.push(unit),
                Err(error) if goes_on => self.failures.push((title, error)),
                Err(error) => return Err(error),
            }
            self.roots.push(node);
        }
        self.inputs[first..].iter().for_each(|unit| scope.add(&mut theory.kernel, &unit.theorems));
        self.inputs_read += 1;
        Ok(())
    }

    /// The packages that an input names, each under its title.
    fn sources(
        &mut self,
        input: PackageInput,
        libs: &[PathBuf],
        limits: &Limits,
    ) -> Result<Vec<(String, Result<Arc<Source>>)>> {
        let library = &mut self.resolver.library;
        let sources = match input {
            PackageInput::TheoryFile { path, text } => {
                vec![(path.clone(), Ok(library.add_input(Source::from_text(&path, &text)?)))]
            }
            PackageInput::Archive { path, files } => {
                vec![(path.clone(), Ok(library.add_input(Source::from_archive(&path, files, limits)?)))]
            }
            PackageInput::Folder(folder) => {
                let entries = folders::scan(&folder)?;
                if entries.is_empty() {
                    let error =
                        Error::invalid("the folder holds neither OpenTheory packages nor a facts.lst");
                    return Err(error.at(folder.display().to_string()));
                }
                library.add_folder(&folder)?;
                entries
                    .into_iter()
                    .map(|entry| (entry.path.clone(), library.open(&entry.path, limits)))
                    .collect()
            }
            PackageInput::Name(text) => {
                libs.iter().try_for_each(|folder| library.add_folder(folder))?;
                let (name, version) = name_and_version(&text)
                    .ok_or_else(|| Error::environment(format!("cannot find {text}")))?;
                vec![(PathBuf::from(name), Ok(library.find(name, version.as_ref(), None, limits)?))]
            }
        };
        for folder in sources.iter().filter_map(|(_, source)| source.as_ref().ok()?.neighbourhood()) {
            // Nobody asked for this folder, so it need not be readable.
            let _ = library.add_folder(&folder);
        }
        libs.iter().try_for_each(|folder| library.add_folder(folder))?;
        let title = |path: PathBuf, source: &Result<Arc<Source>>| {
            source.as_ref().map_or_else(|_| path.display().to_string(), |source| source.title())
        };
        Ok(sources.into_iter().map(|(path, source)| (title(path, &source), source)).collect())
    }

    /// Checks, on all cores, the articles of these packages that have no digest yet. Gives the number of
    /// inferences. An article that fails is left for linking to report.
    fn digest(&mut self, nodes: &[&Node], limits: &Limits) -> u64 {
        let mut articles = articles(nodes);
        articles.retain(|(id, ..)| !self.linked.digests.contains_key(id));
        articles.iter().for_each(|(id, source, _)| source.note_file(&id.1));
        let progress = Progress::start("checking articles");
        progress.set_length(articles.len() as u64);
        let digest = |(id, source, line): (ArticleId, &Source, usize)| {
            let digest = source.open_file(&id.1, line, limits).and_then(|stream| Digest::new(stream, limits));
            progress.advance(1);
            Some((id, digest.ok()?))
        };
        let digests: Vec<(ArticleId, Digest)> =
            articles.into_par_iter().with_max_len(1).filter_map(digest).collect();
        let inferences = digests.iter().map(|(_, digest)| digest.inferences.total()).sum();
        self.linked.digests.extend(digests);
        inferences
    }
}

/// The articles of these packages and of all that they include or require, each once.
fn articles<'a>(roots: &[&'a Node]) -> Vec<(ArticleId, &'a Source, usize)> {
    let (mut nodes, mut packages, mut seen) = (roots.to_vec(), Vec::new(), FxHashSet::default());
    while let Some(node) = nodes.pop() {
        if seen.insert(&node.package.source.identity) {
            nodes.extend(node.requires.iter().map(|(required, _)| &**required));
            packages.push(&*node.package);
        }
    }
    let (mut articles, mut files) = (Vec::new(), FxHashSet::default());
    while let Some(package) = packages.pop() {
        let source = &*package.source;
        for part in &package.parts {
            match &part.body {
                Body::Article { file, line } if files.insert((&source.identity, file)) => {
                    articles.push(((source.identity.clone(), file.clone()), source, *line));
                }
                Body::Package(included) if seen.insert(&included.source.identity) => packages.push(included),
                _ => {}
            }
        }
    }
    articles
}
