//! What a Makefile that `coq_makefile` writes from `_CoqProject` needs beyond the list of files.

use std::fmt::Write;

use super::build_files::{COLLECTOR, RAISE_STACK, has_data};
use super::{audit, plugin};
use crate::write::backend::Files;

pub(super) const RULES: &str = "holport.mk";

/// `coq_makefile` itself reads more rules only from a file that is named after the Makefile, which is the user's
/// choice. But it copies the definition of a variable, and `make` expands the name.
pub(super) fn project_file(files: &Files) -> String {
    let paths: String = files.all.iter().map(|file| format!("{}.v\n", file.path)).collect();
    let plugin = if has_data(files) { "-I plugin\n" } else { "" };
    format!("-R . {}\n{plugin}\"$(eval include {RULES})HOLPORT_RULES\" = {RULES}\n{paths}", files.root)
}

/// `examined` is what the audit loads, if there is one.
pub(super) fn rules(files: &Files, examined: &[String]) -> String {
    let mut text = format!(
        "# Written by holport. `_CoqProject` brings these rules into a Makefile that `coq_makefile` writes.

.DEFAULT_GOAL := all
export OCAMLRUNPARAM ?= {COLLECTOR}
%.vo: private TIMER := {RAISE_STACK}; $(TIMER)
proofs/%.vo: private COQEXTRAFLAGS += -noinit

"
    );
    if has_data(files) {
        text += &plugin::make_rules();
        text += "%.d: METAFILE := plugin/META.holport\n";
        for file in files.all.iter().filter(|file| file.data.is_some()) {
            let _ = writeln!(text, "{0}.vo: {0}.lemmas {1}", file.path, plugin::OBJECT);
        }
    }
    text + &audit::make_rules(files.root, examined)
}
