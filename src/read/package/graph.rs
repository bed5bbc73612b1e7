//! Resolves what packages include and require, before any proof is read.
//!
//! As in the `opentheory` tool, the `requires` of an included package play no part: its includer supplies
//! what it assumes. That is how two packages can each require a part of the other without a cycle.

use std::path::PathBuf;
use std::sync::Arc;

use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::folders::PackageFolders;
use super::interpretation::Interpretation;
use super::source::Source;
use super::theory_file::{Block, name_and_version, parse_rewrites};
use crate::system::limits::Limits;
use crate::system::output;
use crate::{Error, Result};

/// How deep packages may include or require one another.
const DEEPEST: usize = 500;

/// A package with all that it includes.
pub(super) struct Package {
    pub source: Arc<Source>,
    /// Each comes after those that it imports.
    pub parts: Vec<Part>,
    pub main: usize,
    /// How many blocks it has, counting those of what it includes each time. Saturating.
    pub size: usize,
}

/// A block of a theory file.
pub(super) struct Part {
    pub name: String,
    pub line: usize,
    pub imports: Vec<usize>,
    pub interpretation: Interpretation,
    pub body: Body,
}

pub(super) enum Body {
    Union,
    Article { file: String, line: usize },
    Package(Arc<Package>),
}

/// A package with all that it includes and requires.
pub(super) struct Node {
    pub package: Arc<Package>,
    pub requires: Vec<(Arc<Node>, usize)>,
}

#[derive(Default)]
pub(super) struct Resolver {
    pub library: PackageFolders,
    packages: FxHashMap<PathBuf, Result<Arc<Package>>>,
    nodes: FxHashMap<PathBuf, Result<Arc<Node>>>,
}

/// Adds a link to the chain that led to an error.
pub(super) fn via(error: Error, relation: &str, source: &Source, line: usize) -> Error {
    error.at(source.place(line)).with(relation, format!("{} at {}", source.title(), source.place(line)))
}

fn enter(chain: &mut Vec<Arc<Source>>, source: &Arc<Source>, verb: &str) -> Result<()> {
    if let Some(start) = chain.iter().position(|outer| outer.identity == source.identity) {
        let titles: Vec<String> =
            chain[start..].iter().chain([source]).map(|source| source.title()).collect();
        return Err(Error::invalid(format!("a cycle of packages: {}", titles.join(&format!(" {verb} ")))));
    }
    if chain.len() >= DEEPEST {
        return Err(Error::invalid(format!("over a limit: packages nest more than {DEEPEST} deep")));
    }
    chain.push(source.clone());
    Ok(())
}

impl Resolver {
    /// With `is_lenient`, a required package that is nowhere gets only a warning.
    pub fn resolve(&mut self, source: &Arc<Source>, is_lenient: bool, limits: &Limits) -> Result<Arc<Node>> {
        self.node(source, is_lenient, limits, &mut Vec::new())
    }

    fn node(
        &mut self,
        source: &Arc<Source>,
        is_lenient: bool,
        limits: &Limits,
        chain: &mut Vec<Arc<Source>>,
    ) -> Result<Arc<Node>> {
        if let Some(known) = self.nodes.get(&source.identity) {
            return known.clone();
        }
        enter(chain, source, "requires")?;
        let node = self.package(source, limits, &mut Vec::new()).and_then(|package| {
            let mut requires = Vec::new();
            for (required, line) in &source.theory.requires {
                let (name, version) = name_and_version(required).unwrap_or((required, None));
                if is_lenient && !self.library.has(name) {
                    output::warning(format!(
                        "{} requires {name}, which is not at hand; --lib says where to look",
                        source.title()
                    ));
                    continue;
                }
                let found = self.library.find(name, version.as_ref(), None, limits);
                let node = found.and_then(|found| self.node(&found, is_lenient, limits, chain));
                requires.push((node.map_err(|error| via(error, "required by", source, *line))?, *line));
            }
            Ok(Arc::new(Node { package, requires }))
        });
        chain.pop();
        self.nodes.insert(source.identity.clone(), node.clone());
        node
    }

    fn package(
        &mut self,
        source: &Arc<Source>,
        limits: &Limits,
        chain: &mut Vec<Arc<Source>>,
    ) -> Result<Arc<Package>> {
        if let Some(known) = self.packages.get(&source.identity) {
            return known.clone();
        }
        enter(chain, source, "includes")?;
        let package = self.assemble(source, limits, chain).map(Arc::new);
        chain.pop();
        self.packages.insert(source.identity.clone(), package.clone());
        package
    }

    fn assemble(
        &mut self,
        source: &Arc<Source>,
        limits: &Limits,
        chain: &mut Vec<Arc<Source>>,
    ) -> Result<Package> {
        let blocks = sorted_blocks(source)?;
        let places: FxHashMap<&str, usize> =
            blocks.iter().enumerate().map(|(place, block)| (&*block.name, place)).collect();
        let main = *places
            .get("main")
            .ok_or_else(|| Error::invalid("the package has no block `main`").at(&source.file))?;
        let (mut parts, mut size) = (Vec::new(), blocks.len());
        for block in &blocks {
            let body = match (&block.article, &block.package) {
                (Some((file, line)), _) => Body::Article { file: file.clone(), line: *line },
                (_, Some(((name, version), line))) => {
                    let checksum = block.checksum.as_ref().map(|checksum| checksum.0.as_str());
                    let found = self.library.find(name, Some(version), checksum, limits);
                    let package = found.and_then(|found| self.package(&found, limits, chain));
                    let package = package.map_err(|error| via(error, "included by", source, *line))?;
                    size = size.saturating_add(package.size);
                    Body::Package(package)
                }
                _ => Body::Union,
            };
            let imports = block.imports.iter().map(|(name, _)| places[name.as_str()]).collect();
            let interpretation = interpretation(source, block, limits)?;
            parts.push(Part { name: block.name.clone(), line: block.line, imports, interpretation, body });
        }
        Ok(Package { source: source.clone(), parts, main, size })
    }
}

/// The blocks, each after those that it imports.
fn sorted_blocks(source: &Source) -> Result<Vec<&Block>> {
    let (blocks, mut graph, mut nodes) =
        (&source.theory.blocks, DiGraph::<&Block, ()>::new(), FxHashMap::<&str, NodeIndex>::default());
    for block in blocks {
        if nodes.insert(&block.name, graph.add_node(block)).is_some() {
            return Err(Error::invalid(format!("a clash of names: two blocks are called `{}`", block.name))
                .at(source.place(block.line)));
        }
    }
    for block in blocks {
        for (name, line) in &block.imports {
            let unknown =
                || Error::invalid(format!("there is no block `{name}` to import")).at(source.place(*line));
            graph.add_edge(*nodes.get(name.as_str()).ok_or_else(unknown)?, nodes[block.name.as_str()], ());
        }
    }
    if graph.raw_edges().iter().all(|edge| edge.source() < edge.target()) {
        return Ok(blocks.iter().collect());
    }
    match toposort(&graph, None) {
        Ok(order) => Ok(order.into_iter().map(|node| graph[node]).collect()),
        Err(_) => {
            let is_cycle =
                |nodes: &Vec<NodeIndex>| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
            let mut cycle = kosaraju_scc(&graph).into_iter().find(is_cycle).unwrap_or_default();
            cycle.sort();
            let names: Vec<&str> = cycle.iter().take(20).map(|&node| graph[node].name.as_str()).collect();
            let line = cycle.first().map_or(1, |&node| graph[node].line);
            Err(Error::invalid(format!("a cycle of imports among the blocks {}", names.join(", ")))
                .at(source.place(line)))
        }
    }
}

fn interpretation(source: &Source, block: &Block, limits: &Limits) -> Result<Interpretation> {
    let mut files = vec![(source.file.clone(), block.rewrites.clone())];
    for (name, line) in &block.interpretations {
        let stream = source.open_file(name, *line, limits)?;
        let file = stream.name().to_owned();
        let rewrites = parse_rewrites(&file, &stream.into_text()?)?;
        if rewrites.is_empty() {
            output::warning(format!("{file}: the interpretation file is empty, so it renames nothing"));
        }
        files.push((file, rewrites));
    }
    let mut interpretation = Interpretation::default();
    for (file, rewrites) in files {
        for (rewrite, line) in rewrites {
            interpretation.add(rewrite).map_err(|error| error.at(format!("{file}:{line}")))?;
        }
    }
    Ok(interpretation)
}
