//! The files with which `audit/audit.sh` asks Coq what the project rests on.

use std::collections::BTreeSet;

use super::jobs::RAISE_STACK;
use super::spelling::internal;
use crate::translate::planning::Extent;
use crate::translate::project::Project;
use crate::translate::terms::Global;
use crate::write::backend::audit::{Entry, Subject, allowed_axioms};
use crate::write::backend::{Assembly, FileId, Tree};

/// Made when the audit passes.
pub(super) const STAMP: &str = "audit/passed";
pub(super) const INPUTS: [&str; 3] = ["audit/audit.sh", "audit/entries", "audit/allowed"];

/// The axioms of Coq's standard library that classical logic and the reals rest on.
const STANDARD_AXIOMS: [&str; 9] = [
    "Coq.Logic.Classical_Prop.classic",
    "Coq.Logic.ClassicalEpsilon.constructive_indefinite_description",
    "Coq.Logic.IndefiniteDescription.constructive_indefinite_description",
    "Coq.Logic.Description.constructive_definite_description",
    "Coq.Logic.FunctionalExtensionality.functional_extensionality_dep",
    "Coq.Logic.PropExtensionality.propositional_extensionality",
    "Coq.Logic.ProofIrrelevance.proof_irrelevance",
    "Coq.Reals.ClassicalDedekindReals.sig_forall_dec",
    "Coq.Reals.ClassicalDedekindReals.sig_not_dec",
];

/// Coq walks every proof to find a theorem's axioms. So the theorems themselves, where a user's tactics and
/// coercions are in force, are examined only up to this many lemmas.
const MOST_LEMMAS: usize = 5_000;

/// The audit of a project, and the files that it loads.
pub(super) struct Audit {
    pub tree: Tree,
    pub loads: BTreeSet<FileId>,
}

pub(super) fn of(assembly: &Assembly) -> Option<Audit> {
    let Assembly { project, files, .. } = assembly;
    let with_theorems = assembly.has_users_mapping() && assembly.lemma_files.len() <= MOST_LEMMAS;
    let is_examined = |subject: Subject| with_theorems || !matches!(subject, Subject::Theorem(_));
    let entries = assembly.audit(|subject, file| {
        let name = match subject {
            Subject::Alias(global) => internal(global),
            Subject::Fact(_, lemma) => format!("Private_facts.{}", internal(Global::Fact(lemma.0))),
            Subject::Theorem(position) => project.names.theorem(position).to_owned(),
        };
        is_examined(subject).then(|| format!("{}.{} {name}", files.root, files[file].module()))
    });
    let examined = assembly.audited.iter().filter(|(subject, _)| is_examined(*subject));
    let loads = examined
        .map(|(_, file)| *file)
        .chain([assembly.logic])
        .chain(files.find("Definitions").filter(|_| files[assembly.logic].base.is_some()))
        .collect();
    (project.extent != Extent::Statements)
        .then(|| Audit { tree: tree(project, [files.root, files.root_of(assembly.logic)], &entries), loads })
}

/// Has `All.vo` wait for the audit. `examined` is what that loads, if there is one.
pub(super) fn make_rules(root: &str, examined: &[String], compiler: &str) -> String {
    if examined.is_empty() {
        return String::new();
    }
    let (inputs, examined) = (INPUTS.join(" "), examined.join(" "));
    format!(
        "All.vo: {STAMP}\n\n{STAMP}: {inputs} {examined}\n\t@echo AUDIT of the axioms\n\
         \t@rm -f $@ All.vo; {RAISE_STACK}; sh audit/audit.sh {root} {compiler} && touch $@\n\n"
    )
}

/// The name of each entry is the full name of its module, a space, and its path there. The logic may be a base's.
pub(super) fn tree(project: &Project, [root, logic_root]: [&str; 2], entries: &[Entry]) -> Tree {
    // The script knows that it has read Coq's answer when it finds the axioms of this one.
    let logic = Entry::new(format!("{logic_root}.HolLogic Private_logic.rep_abs"), "HolLogic.v", "the logic");
    let entries: String =
        entries.iter().chain([&logic]).map(|Entry { name, blame }| format!("{name} {blame}\n")).collect();
    // A user's own files are in the project, whatever it is called.
    let own = allowed_axioms(project).map(|name| match name.split_once('.') {
        Some(("Stdlib" | "Corelib", rest)) => format!("Coq.{rest}\n"),
        _ => project
            .mapping
            .inherited
            .roots()
            .chain([root])
            .fold(format!("{name}\n"), |all, root| format!("{all}{root}.{name}\n")),
    });
    let allowed: String = STANDARD_AXIOMS.iter().map(|name| format!("{name}\n")).chain(own).collect();
    let contents = [include_str!("../../../theories/coq/audit/audit.sh").to_owned(), entries, allowed];
    INPUTS.into_iter().map(str::to_owned).zip(contents.map(String::into_bytes)).collect()
}
