//! The graph of jobs that builds a Coq library, whichever tool runs it.

use petgraph::algo::toposort;
use petgraph::graph::DiGraph;

use super::{audit, plugin};
use crate::translate::base::Base;
use crate::write::backend::{File, Files};
use crate::{Error, Result};

/// Coq's kernel recurses on the depth of a term, which the usual 8 MB do not always allow.
pub(super) const RAISE_STACK: &str = "ulimit -s `ulimit -Hs` 2>/dev/null";

/// The warnings are about spellings that only older versions of Coq need.
pub(super) const FLAGS: &str = "-q -noglob -w -deprecated,-notation-overridden";

/// The variables that every build sets for Coq, unless the user has.
const ENVIRONMENT: [(&str, &str); 2] = [
    // Most of a short run loads libraries, which makes no garbage. So OCaml's collector should do little, and find room quickly.
    ("OCAMLRUNPARAM", "s=1M,o=400,i=32M,a=0"),
    // Has the GNU C library ask for huge pages, which spares Coq most of its page faults.
    ("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1"),
];

pub(super) fn environment_for_make() -> String {
    ENVIRONMENT.map(|(name, value)| format!("export {name} ?= {value}")).join("\n")
}

pub(super) fn environment_for_shell() -> String {
    ENVIRONMENT.map(|(name, value)| format!("{name}=${{{name}:-{value}}}")).join(" ")
}

pub(crate) struct Jobs<'a> {
    pub root: &'a str,
    /// What the library is, in a few words.
    pub summary: &'a str,
    pub all: Vec<Job>,
    pub plugin: Option<&'static plugin::Plugin>,
    /// What the audit loads, if there is one.
    pub examined: Vec<String>,
    pub bases: &'a [Base],
    /// The opam packages that it needs beside Coq.
    pub packages: &'a [&'a str],
    /// What is installed with the sources and the compiled files.
    pub extras: &'a [&'a str],
}

/// Compiles one file.
pub(crate) struct Job {
    /// Without the extension.
    pub path: String,
    /// What it reads, apart from its source and the bases.
    pub inputs: Vec<String>,
    /// In bytes. Data and text take about as much memory.
    pub weight: usize,
}

impl Job {
    pub(super) fn all_of(files: &Files) -> Result<Vec<Job>> {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<_> = files.all.iter().map(|_| graph.add_node(())).collect();
        for (file, &node) in files.all.iter().zip(&nodes) {
            graph.extend_with_edges(file.requires.iter().map(|required| (nodes[required.0], node)));
        }
        toposort(&graph, None).map_err(|cycle| {
            Error::invalid(format!(
                "the Coq file {} requires itself",
                files.all[cycle.node_id().index()].module()
            ))
            .with("help", "a file that requires the project's Definitions belongs under `proof-files`")
        })?;
        let job = |file: &File| {
            let required = file.requires.iter().map(|&it| &files[it]).filter(|it| it.base.is_none());
            let data =
                file.data.iter().flat_map(|_| [format!("{}.lemmas", file.path), plugin::LOADER.object()]);
            Job {
                path: file.path.clone(),
                inputs: required.map(|it| format!("{}.vo", it.path)).chain(data).collect(),
                weight: file.text.len() + file.data.as_ref().map_or(0, Vec::len),
            }
        };
        Ok(files.own().map(job).collect())
    }
}

impl Jobs<'_> {
    /// The shell's words for running Coq's `command` with the bases.
    pub(super) fn with_bases(&self, command: &str) -> String {
        if self.bases.is_empty() { command.to_owned() } else { format!("sh bases.sh '{command}'") }
    }

    /// Has `All.vo` wait for the audit, and every file for the bases.
    pub(super) fn shared_make_rules(&self) -> String {
        let mut text = self.plugin.map(plugin::Plugin::make_rules).unwrap_or_default();
        if !self.bases.is_empty() {
            let objects = Vec::from_iter(self.all.iter().map(|it| format!("{}.vo", it.path))).join(" ");
            text += &format!(
                "{objects}: $(if $(COUNTING),$(wildcard bases.built),bases.built)\nifndef COUNTING\n.PHONY: look-at-bases\n\
                 bases.built: look-at-bases\n\t@sh bases.sh --build '$(MAKE)' '$(COQC)'\nendif\n\n"
            );
        }
        text + &audit::make_rules(self.root, &self.examined, &self.with_bases("$(COQC)"))
    }
}
