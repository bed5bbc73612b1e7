//! The package graph in Graphviz's DOT language.

use std::path::Path;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::graph::{Body, Node, Package};

/// A solid edge leads to a required package, and a dashed one to an included package.
pub(super) fn dot(roots: &[Arc<Node>]) -> String {
    let mut graph = Graph::default();
    let mut pending: Vec<&Node> = roots.iter().rev().map(|root| &**root).collect();
    let mut visited = IndexSet::new();
    while let Some(node) = pending.pop() {
        let from = graph.add(&node.package);
        if visited.insert(from) {
            for (required, _) in &node.requires {
                let to = graph.add(&required.package);
                graph.edges.insert((from, to, ""));
                pending.push(required);
            }
        }
    }
    let mut text = String::from("digraph packages {\n  rankdir=BT;\n  node [shape=box];\n");
    for (index, title) in graph.titles.values().enumerate() {
        text += &format!("  p{index} [label=\"{}\"];\n", escaped(title));
    }
    for (from, to, style) in graph.edges {
        text += &format!("  p{from} -> p{to}{style};\n");
    }
    text + "}\n"
}

#[derive(Default)]
struct Graph<'a> {
    titles: IndexMap<&'a Path, String>,
    edges: IndexSet<(usize, usize, &'static str)>,
}

impl<'a> Graph<'a> {
    fn add(&mut self, package: &'a Package) -> usize {
        let (index, known) = self.titles.insert_full(&package.source.identity, package.source.title());
        for part in package.parts.iter().filter(|_| known.is_none()) {
            if let Body::Package(included) = &part.body {
                let to = self.add(included);
                self.edges.insert((index, to, " [style=dashed]"));
            }
        }
        index
    }
}

/// A package without a `name` line is called after its file, which may be called anything.
fn escaped(text: &str) -> String {
    let plain = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '&' => "&amp;".to_owned(),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(plain).collect()
}
