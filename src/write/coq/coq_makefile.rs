//! What a Makefile that `coq_makefile` writes from `_CoqProject` needs beyond the list of files.

use std::fmt::Write;

use super::jobs::{Jobs, RAISE_STACK, environment_for_make};

pub(super) const RULES: &str = "holport.mk";

/// `coq_makefile` itself reads more rules only from a file that is named after the Makefile, which is the user's
/// choice. But it copies the definition of a variable, and `make` expands the name.
pub(super) fn project_file(jobs: &Jobs) -> String {
    let bases: String =
        jobs.bases.iter().map(|it| format!("-R \"{}\" {}\n", it.path, it.interface.root)).collect();
    let paths: String = jobs.all.iter().map(|job| format!("{}.v\n", job.path)).collect();
    let plugin = if jobs.plugin.is_some() { "-I plugin\n" } else { "" };
    format!("{bases}-R . {}\n{plugin}\"$(eval include {RULES})HOLPORT_RULES\" = {RULES}\n{paths}", jobs.root)
}

pub(super) fn rules(jobs: &Jobs) -> String {
    let environment = environment_for_make();
    let mut text = format!(
        "# Written by holport. `_CoqProject` brings these rules into a Makefile that `coq_makefile` writes.

.DEFAULT_GOAL := all
{environment}
%.vo: private TIMER := {RAISE_STACK}; $(TIMER)
proofs/%.vo: private COQEXTRAFLAGS += -noinit

"
    );
    if let Some(plugin) = jobs.plugin {
        let _ = writeln!(text, "%.d: METAFILE := {}", plugin.description());
        for job in jobs.all.iter().filter(|job| job.inputs.contains(&plugin.object())) {
            let _ = writeln!(text, "{0}.vo: {0}.lemmas {1}", job.path, plugin.object());
        }
    }
    text + &jobs.shared_make_rules()
}
