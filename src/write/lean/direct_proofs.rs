//! Internal lemmas as data, which `HolLoad.lean` hands to the kernel.

use super::lake::{imports, summary};
use super::spelling::{PRIVATE, RULES, borrowed, qualified};
use crate::translate::terms::Global;
use crate::write::backend::data::{self, Tokens};
use crate::write::backend::{Assembly, Batch, File, FileId, LemmaWriter, Rendered, direct, numbered_name};

/// The module that reads the data, and its text.
pub(crate) const LOADER: (&str, &str) = ("HolLoad", include_str!("../../../theories/lean/HolLoad.lean"));

pub(super) struct DirectProofs;

impl LemmaWriter for DirectProofs {
    fn add_lemmas(&mut self, assembly: &mut Assembly, batch: Batch, facts: Option<FileId>) {
        let (name, lemmas) =
            (batch.name(assembly.project), direct::tokenise(assembly.project, batch, |_| true));
        for (number, members) in (1..).zip(direct::group(&Vec::from_iter(&lemmas))) {
            add_file(assembly, format!("Proofs/{name}_{number}"), &members, facts);
        }
    }
}

fn add_file(assembly: &mut Assembly, path: String, lemmas: &[&Rendered<Tokens>], facts: Option<FileId>) {
    let loader = assembly.files.add_source(LOADER.0, LOADER.1);
    let (used, namespace) =
        (assembly.place(lemmas.iter().copied()), format!("{}.{PRIVATE}", assembly.files.root));
    let name = |global: Global| match global {
        Global::Logic(logic) => (qualified(logic, RULES), None),
        Global::Borrowed(_) if let Some((stem, number)) = borrowed(assembly, global) => (stem, Some(number)),
        _ => {
            let (stem, number) = numbered_name(global);
            (format!("{namespace}.{stem}"), Some(number))
        }
    };
    let data::Data { bytes, label } =
        data::pack(&|id| assembly.project.theorem_served(id), lemmas, &name, None);
    let mut globals = lemmas.iter().flat_map(|lemma| &lemma.globals);
    let facts = facts.filter(|_| globals.any(|global| matches!(global, Global::Fact(_))));
    let required = [loader, assembly.logic].into_iter().chain(assembly.aliases).chain(facts).chain(used);
    let start = summary(&imports(&assembly.files, required), "Internal lemmas.");
    let text = format!(
        "{start}\nset_option maxHeartbeats 0\nset_option maxRecDepth 1000000\n\n\
         namespace {namespace}\n#hol_lemmas \"{label}\"\nend {namespace}\n"
    );
    assembly.files.add(path, File { text, data: Some(bytes), ..File::default() });
}
