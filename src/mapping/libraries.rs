//! What the files of a mapping need loaded, and the names that they take.

use rustc_hash::FxHashMap;

use super::document::Document;
use super::{Library, Mapping, Problem, template};
use crate::{Error, naming};

/// A library requires each earlier one whose modules it names.
pub(super) fn libraries(documents: &[Document], problems: &mut Vec<Problem>) -> Vec<Library> {
    let mut libraries: Vec<Library> = documents.iter().map(|document| document.library.clone()).collect();
    let mut owners: FxHashMap<String, usize> = FxHashMap::default();
    for (position, library) in libraries.iter_mut().enumerate() {
        let files = || library.files.iter().chain(&library.proof_files);
        let texts = library.prelude.iter().chain(files().map(|file| &file.text));
        let imports = texts
            .flat_map(|text| text.lines())
            .filter(|line| line.contains("Require") || line.contains("import"));
        let modules = imports.flat_map(template::identifiers).flat_map(|name| name.split('.'));
        let mut requires: Vec<usize> = modules.filter_map(|module| owners.get(module).copied()).collect();
        for file in files() {
            if owners.insert(file.module.clone(), position).is_some()
                || naming::is_generated_module(&file.module)
            {
                let message = format!("the project already has a module `{}`", file.module);
                problems
                    .push(Error::invalid(message).at(&file.origin).with("help", "rename the file").into());
            }
        }
        requires.sort_unstable();
        requires.dedup();
        library.requires = requires;
    }
    libraries
}

/// Takes the names from every entry, used or not, so that no name depends on the rest of the input.
pub(super) fn reserve(mapping: &mut Mapping, document: &Document) {
    const DECLARING: [&str; 14] = [
        "Definition",
        "Fixpoint",
        "Inductive",
        "Variant",
        "Record",
        "Lemma",
        "Theorem",
        "Instance",
        "Notation",
        "def",
        "abbrev",
        "theorem",
        "inductive",
        "structure",
    ];
    let root = |name: &str| name.split('.').next().unwrap_or(name).to_owned();
    for rendering in document.entries.iter().filter_map(|entry| entry.rendering.as_ref()) {
        let terms = [Some(&rendering.term), rendering.inhabitant.as_ref()].into_iter().flatten();
        let notation =
            rendering.notation.iter().flat_map(|notation| template::identifiers(&notation.template));
        mapping
            .used_names
            .extend(terms.flat_map(|term| template::free_identifiers(term)).chain(notation).map(root));
    }
    for file in document.library.files.iter().filter(|_| !document.entries.is_empty()) {
        for line in file.text.lines() {
            let mut words =
                template::identifiers(line).skip_while(|word| ["global", "noncomputable"].contains(word));
            if words.next().is_some_and(|word| DECLARING.contains(&word)) && !line.contains("Notation \"") {
                mapping.declared_names.extend(words.next().map(root));
            }
        }
    }
}
