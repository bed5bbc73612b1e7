//! The jobs of a Coq project for Snakemake.

use std::fmt::Write;

use super::audit;
use super::jobs::{FLAGS, Job, Jobs, RAISE_STACK, environment_for_shell};

/// A generous bound on what Coq needs for the file, in megabytes: its own share, one that grows with
/// the file, and one that grows with all that may be loaded before it.
fn memory_hint(job: &Job, earlier_bytes: usize) -> usize {
    800 + (job.weight * 300 + earlier_bytes * 10) / 1_000_000
}

fn quoted(paths: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    Vec::from_iter(paths.into_iter().map(|it| format!("\"{}\"", it.as_ref()))).join(", ")
}

pub(super) fn of(jobs: &Jobs) -> String {
    let (root, compiler, mut table, mut earlier_bytes) =
        (jobs.root, jobs.with_bases("{COQC}"), String::new(), 0);
    for job in &jobs.all {
        let _ = writeln!(
            table,
            "    \"{}\": ({}, [{}]),",
            job.path,
            memory_hint(job, earlier_bytes),
            quoted(&job.inputs)
        );
        earlier_bytes += job.weight;
    }
    let (search, plugin) = match jobs.plugin {
        Some(plugin) => (
            "OCAMLPATH=$PWD/plugin:${{OCAMLPATH:-}} ",
            format!(
                "\n\nrule plugin:\n    input:\n        {},\n    output:\n        \"{}\",\n    shell:\n        \"{}\"\n",
                quoted(plugin.inputs()),
                plugin.object(),
                plugin.command()
            ),
        ),
        None => Default::default(),
    };
    let (stamp, audit) = match jobs.examined[..] {
        [] => Default::default(),
        _ => (
            format!(
                "        audited=lambda wildcards: [\"{}\"] if wildcards.path == \"All\" else [],\n",
                audit::STAMP
            ),
            format!(
                "\n\nrule audit:\n    input:\n        {},\n        [path for object in [{}] for path in [object] + loaded(object[:-3])],\n    \
                 output:\n        touch(\"{}\"),\n    shell:\n        \"{RAISE_STACK} || true; sh audit/audit.sh {root} {compiler}\"\n",
                quoted(audit::INPUTS),
                quoted(&jobs.examined),
                audit::STAMP
            ),
        ),
    };
    // Snakemake formats the command, so its braces are doubled.
    let environment = environment_for_shell().replace('{', "{{").replace('}', "}}");
    format!(
        r#"# Written by holport. The same jobs as the Makefile, for a build that outgrows one machine:
# `snakemake --cores 2`, or with an executor for Slurm or Kubernetes.

import shutil

COQC = config.get("coqc", "coqc" if shutil.which("coqc") else "rocq compile")

# For each file, the megabytes that it may need and the files that it requires.
JOBS = {{
{table}}}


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
        "{RAISE_STACK} || true; {search}{environment} {compiler} {FLAGS} {{params.prelude}} -R . {root} {{input.source}}"
{plugin}{audit}"#
    )
}
