//! `_CoqProject`, and the `Makefile` and `Snakefile` that run the same graph of jobs.

use std::fmt::Write;

use petgraph::algo::toposort;
use petgraph::graph::DiGraph;

use super::audit::{self, Audit};
use super::requires::link_sources;
use super::{coq_makefile, plugin};
use crate::write::backend::{File, Files, Tree};
use crate::{Error, Result};

/// Coq's kernel recurses on the depth of a term, which the usual 8 MB do not always allow.
pub(super) const RAISE_STACK: &str = "ulimit -s `ulimit -Hs` 2>/dev/null";

/// The warnings are about spellings that only older versions of Coq need.
const FLAGS: &str = "-q -noglob -w -deprecated,-notation-overridden";

/// Coq's own setting for OCaml's collector spends a tenth of a short run on touching fresh memory.
pub(super) const COLLECTOR: &str = "s=4M,o=200,i=8M";

/// All the files of the project, by their paths.
pub(super) fn finish(mut files: Files, audit: Option<Audit>) -> Result<Tree> {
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
    let examined =
        audit.iter().flat_map(|audit| &audit.loads).map(|&file| format!("{}.vo", files[file].path));
    let examined = Vec::from_iter(examined);
    let build = [
        ("_CoqProject", coq_makefile::project_file(&files)),
        (coq_makefile::RULES, coq_makefile::rules(&files, &examined)),
        ("Makefile", makefile(&files, &examined)),
        ("Snakefile", snakefile(&files, &examined)),
    ];
    let build = build.into_iter().map(|(name, text)| (name.to_owned(), text.into_bytes()));
    let plugin = if has_data(&files) { plugin::files() } else { Tree::new() };
    Ok(files
        .all
        .into_iter()
        .flat_map(|file| file.into_tree("", "v"))
        .chain(build)
        .chain(plugin)
        .chain(audit.into_iter().flat_map(|it| it.tree))
        .collect())
}

pub(super) fn has_data(files: &Files) -> bool {
    files.all.iter().any(|file| file.data.is_some())
}

/// What compiling the file reads, apart from its source.
fn inputs(files: &Files, file: &File) -> Vec<String> {
    let data = file.data.iter().flat_map(|_| [format!("{}.lemmas", file.path), plugin::OBJECT.to_owned()]);
    file.requires.iter().map(|&required| format!("{}.vo", files[required].path)).chain(data).collect()
}

/// `examined` is what the audit loads, if there is one.
fn makefile(files: &Files, examined: &[String]) -> String {
    let root = files.root;
    let mut text = format!(
        "# Written by holport. `make -j2` has Coq check every proof, and `make check` runs coqchk as well.

COQC ?= $(if $(shell command -v coqc 2>/dev/null),coqc,rocq compile)
COQCHK ?= $(if $(shell command -v coqchk 2>/dev/null),coqchk,rocq check)
COQFLAGS ?= {FLAGS}
export OCAMLRUNPARAM ?= {COLLECTOR}

# A dry run counts the files that are left to build.
ifndef COUNTING
TOTAL = $(eval TOTAL := $$(shell MAKEFLAGS= $(MAKE) -n COUNTING=1 $(MAKECMDGOALS) 2>/dev/null | grep -c '^echo .* COQC'))$(TOTAL)
# What a build was writing when it was killed may be incomplete.
$(shell for mark in *.busy proofs/*.busy; do rm -f \"$$mark\" \"$${{mark%.busy}}\"; done)
endif

.PHONY: all check clean
.DELETE_ON_ERROR:

all: All.vo

check: All.vo
\t{RAISE_STACK}; $(COQCHK) -silent -o -R . {root} {root}.All

clean:
\trm -f *.vo *.vos *.vok .*.aux proofs/*.vo proofs/*.vos proofs/*.vok proofs/.*.aux plugin/*.cmxs audit/passed

%.vo: %.v
\t@echo '[$(eval BEGUN += x)$(words $(BEGUN))/$(TOTAL)]' COQC $<
\t@touch $@.busy; {RAISE_STACK}; $(COQC) $(COQFLAGS) $(if $(filter proofs/%,$<),-noinit) -R . {root} $< && rm $@.busy

"
    );
    if has_data(files) {
        text += &plugin::make_rules();
    }
    text += &audit::make_rules(root, examined);
    for file in files.all.iter().filter(|file| !file.requires.is_empty()) {
        let _ = writeln!(text, "{}.vo: {}", file.path, inputs(files, file).join(" "));
    }
    text
}

/// A generous bound on what Coq needs for the file, in megabytes: its own share, one that grows with
/// the file, and one that grows with all that may be loaded before it.
fn memory_hint(file: &File, earlier_bytes: usize) -> usize {
    800 + (weight(file) * 300 + earlier_bytes * 10) / 1_000_000
}

/// Byte for byte, data and text take about as much memory.
fn weight(file: &File) -> usize {
    file.text.len() + file.data.as_ref().map_or(0, Vec::len)
}

fn snakefile(files: &Files, examined: &[String]) -> String {
    let (mut jobs, mut earlier_bytes) = (String::new(), 0);
    for file in &files.all {
        let required: Vec<String> =
            inputs(files, file).iter().map(|object| format!("\"{object}\"")).collect();
        let _ = writeln!(
            jobs,
            "    \"{}\": ({}, [{}]),",
            file.path,
            memory_hint(file, earlier_bytes),
            required.join(", ")
        );
        earlier_bytes += weight(file);
    }
    let root = files.root;
    let (search, plugin) = match has_data(files) {
        true => ("OCAMLPATH=$PWD/plugin:${{OCAMLPATH:-}} ", plugin::snakemake_rule()),
        false => Default::default(),
    };
    let quoted = |paths: &mut dyn Iterator<Item = &str>| {
        Vec::from_iter(paths.map(|it| format!("\"{it}\""))).join(", ")
    };
    let (stamp, audit) = match examined {
        [] => Default::default(),
        _ => (
            format!(
                "        audited=lambda wildcards: [\"{}\"] if wildcards.path == \"All\" else [],\n",
                audit::STAMP
            ),
            format!(
                "\n\nrule audit:\n    input:\n        {},\n        [path for object in [{}] for path in [object] + loaded(object[:-3])],\n    \
                 output:\n        touch(\"{}\"),\n    shell:\n        \"{RAISE_STACK} || true; sh audit/audit.sh {root} {{COQC}}\"\n",
                quoted(&mut audit::INPUTS.into_iter()),
                quoted(&mut examined.iter().map(String::as_str)),
                audit::STAMP
            ),
        ),
    };
    format!(
        r#"# Written by holport. The same jobs as the Makefile, for a build that outgrows one machine:
# `snakemake --cores 2`, or with an executor for Slurm or Kubernetes.

import shutil

COQC = config.get("coqc", "coqc" if shutil.which("coqc") else "rocq compile")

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
            if required.endswith(".vo"):
                pending += JOBS[required[: -len(".vo")]][1]
    return sorted(found)


rule all:
    input:
        "All.vo",


rule coqc:
    input:
        source="{{path}}.v",
        loaded=lambda wildcards: loaded(wildcards.path),
{stamp}    output:
        "{{path}}.vo",
    params:
        prelude=lambda wildcards: "-noinit" if wildcards.path.startswith("proofs/") else "",
    resources:
        mem_mb=lambda wildcards, attempt: JOBS[wildcards.path][0] * attempt,
    shell:
        "{RAISE_STACK} || true; {search}OCAMLRUNPARAM={COLLECTOR} {{COQC}} {FLAGS} {{params.prelude}} -R . {root} {{input.source}}"
{plugin}{audit}"#
    )
}
