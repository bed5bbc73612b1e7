//! The command with which `HolAudit.lean` asks Lean what the project rests on.

use super::spelling::{PRIVATE, internal};
use crate::translate::project::Project;
use crate::translate::terms::Global;
use crate::write::backend::Assembly;
use crate::write::backend::audit::{Entry, Subject, allowed_axioms};

/// The module that defines the command, and its text.
pub(super) const AUDITOR: (&str, &str) = ("HolAudit", include_str!("../../../theories/lean/HolAudit.lean"));

/// Lean keeps the axioms of each declaration, so the command itself goes through all theorems.
pub(super) fn of(assembly: &Assembly) -> String {
    let root = assembly.files.root;
    let entries = assembly.audit(|subject, _| match subject {
        Subject::Alias(global) => Some(format!("{root}.{PRIVATE}.{}", internal(global))),
        Subject::Fact(_, lemma) => Some(format!("{root}.{PRIVATE}.{}", internal(Global::Fact(lemma.0)))),
        Subject::Theorem(_) => None,
    });
    command(assembly.project, root, &entries, true)
}

pub(super) fn command(project: &Project, root: &str, entries: &[Entry], with_theorems: bool) -> String {
    let allowed = allowed_axioms(project).map(|name| format!("allow {name}\n"));
    let entries = entries.iter().map(|Entry { name, blame }| format!("{name} {blame}\n"));
    let lines: String =
        allowed.chain(with_theorems.then(|| "theorems\n".to_owned())).chain(entries).collect();
    let text = lines.replace('\\', "\\\\").replace('"', "\\\"");
    format!("set_option maxHeartbeats 0\n#hol_audit {root} \"\n{text}\"\n")
}
