//! `_CoqProject`, and the `Makefile` and `Snakefile` that run the same graph of jobs.

use std::fmt::Write;

use petgraph::algo::toposort;
use petgraph::graph::DiGraph;

use super::requires::link_sources;
use crate::write::backend::{File, Files, Tree};
use crate::{Error, Result};

/// Coq's kernel recurses on the depth of a term, which the usual 8 MB do not always allow.
const RAISE_STACK: &str = "ulimit -s `ulimit -Hs` 2>/dev/null";

/// The warnings are about spellings that only older versions of Coq need.
const FLAGS: &str = "-q -noglob -w -deprecated,-notation-overridden";

/// Coq's own setting for OCaml's collector spends a tenth of a short run on touching fresh memory.
const COLLECTOR: &str = "s=4M,o=200,i=8M";

/// All the files of the project, by their paths.
pub(super) fn finish(mut files: Files) -> Result<Tree> {
    link_sources(&mut files);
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
    let paths: String = files.all.iter().map(|file| format!("{}.v\n", file.path)).collect();
    let build = [
        ("_CoqProject", format!("-R . {}\n{paths}", files.root)),
        ("Makefile", makefile(&files)),
        ("Snakefile", snakefile(&files)),
    ];
    let build = build.into_iter().map(|(name, text)| (name.to_owned(), text.into_bytes()));
    Ok(files.all.into_iter().map(|file| (file.path + ".v", file.text.into_bytes())).chain(build).collect())
}

fn objects<'a>(files: &'a Files, file: &'a File) -> impl Iterator<Item = String> {
    file.requires.iter().map(|required| format!("{}.vo", files.all[required.0].path))
}

fn makefile(files: &Files) -> String {
    let root = files.root;
    let mut text = format!(
        "# Written by holport. `make -j2` has Coq check every proof, and `make check` runs coqchk as well.

COQC ?= $(if $(shell command -v coqc),coqc,rocq compile)
COQCHK ?= $(if $(shell command -v coqchk),coqchk,rocq check)
COQFLAGS ?= {FLAGS}
export OCAMLRUNPARAM ?= {COLLECTOR}

.PHONY: all check clean
.DELETE_ON_ERROR:

all: All.vo

check: All.vo
\t{RAISE_STACK}; $(COQCHK) -silent -o -R . {root} {root}.All

clean:
\trm -f *.vo *.vos *.vok .*.aux proofs/*.vo proofs/*.vos proofs/*.vok proofs/.*.aux

%.vo: %.v
\t@echo COQC $<
\t@{RAISE_STACK}; $(COQC) $(COQFLAGS) $(if $(filter proofs/%,$<),-noinit) -R . {root} $<

"
    );
    for file in files.all.iter().filter(|file| !file.requires.is_empty()) {
        let _ = writeln!(text, "{}.vo: {}", file.path, objects(files, file).collect::<Vec<_>>().join(" "));
    }
    text
}

/// A generous bound on what Coq needs for the file, in megabytes: its own share, one that grows with
/// the file, and one that grows with all that may be loaded before it.
fn memory_hint(file: &File, earlier_bytes: usize) -> usize {
    800 + (file.text.len() * 300 + earlier_bytes * 10) / 1_000_000
}

fn snakefile(files: &Files) -> String {
    let (mut jobs, mut earlier_bytes) = (String::new(), 0);
    for file in &files.all {
        let required: Vec<String> = objects(files, file).map(|object| format!("\"{object}\"")).collect();
        let _ = writeln!(
            jobs,
            "    \"{}\": ({}, [{}]),",
            file.path,
            memory_hint(file, earlier_bytes),
            required.join(", ")
        );
        earlier_bytes += file.text.len();
    }
    let root = files.root;
    format!(
        r#"# Written by holport. The same jobs as the Makefile, for a build that outgrows one machine:
# `snakemake --cores 2`, or with an executor for Slurm or Kubernetes.

# For each file, the megabytes that it may need and the files that it requires.
JOBS = {{
{jobs}}}


def loaded(path):
    """All that Coq loads for a file. An executor without a shared disk stages only a job's inputs."""
    found, pending = set(), list(JOBS[path][1])
    while pending:
        required = pending.pop()
        if required not in found:
            found.add(required)
            pending += JOBS[required[: -len(".vo")]][1]
    return sorted(found)


rule all:
    input:
        "All.vo",


rule coqc:
    input:
        source="{{path}}.v",
        loaded=lambda wildcards: loaded(wildcards.path),
    output:
        "{{path}}.vo",
    params:
        coqc=config.get("coqc", "coqc"),
        prelude=lambda wildcards: "-noinit" if wildcards.path.startswith("proofs/") else "",
    resources:
        mem_mb=lambda wildcards, attempt: JOBS[wildcards.path][0] * attempt,
    shell:
        "{RAISE_STACK} || true; OCAMLRUNPARAM={COLLECTOR} {{params.coqc}} {FLAGS} {{params.prelude}} -R . {root} {{input.source}}"
"#
    )
}
