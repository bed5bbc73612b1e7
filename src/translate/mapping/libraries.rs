//! What the files of a mapping need loaded, and the names that they take.

use rustc_hash::FxHashMap;

use super::document::Document;
use super::{Library, Mapping, Problem, Rendering, template, without_comments};
use crate::Error;
use crate::translate::language;
use crate::translate::language::Language;

/// A library requires each earlier one whose modules it names. Two may share a file.
pub(super) fn libraries(
    documents: &[Document],
    language: Language,
    problems: &mut Vec<Problem>,
) -> Vec<Library> {
    let mut libraries: Vec<Library> =
        documents.iter().map(|it| Library { is_built_in: it.is_built_in, ..it.library.clone() }).collect();
    let mut owners: FxHashMap<&str, (usize, &str)> = FxHashMap::default();
    for (position, Document { library, .. }) in documents.iter().enumerate() {
        let files = || library.files.iter().chain(&library.proof_files);
        let texts = library.prelude.iter().chain(files().map(|file| &file.text));
        let code: String = texts.map(|text| without_comments(text, language) + "\n").collect();
        let names = template::identifiers(&code).flat_map(|name| name.split('.'));
        let mut requires: Vec<usize> = names.filter_map(|name| Some(owners.get(name)?.0)).collect();
        for file in files() {
            let (_, text) = *owners.entry(&file.module).or_insert((position, &file.text));
            if text != file.text || language::is_generated_module(&file.module) {
                let error = Error::invalid(format!("the project already has a module `{}`", file.module));
                problems.push(error.at(&file.origin).with("help", "rename the file").into());
            }
        }
        requires.sort_unstable();
        requires.dedup();
        libraries[position].requires = requires;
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
    mapping.declared_names.extend(document.library.reserved.iter().cloned());
    mapping.declared_names.extend(document.chosen_names().filter(|_| document.is_built_in).cloned());
    mapping.declared_names.extend(document.definitions.iter().filter_map(|it| it.name.clone()));
    // The term of an instance that rests on theorems speaks of the project's own names.
    let is_proved = |rendering: &Rendering| {
        document.entries.iter().any(|it| {
            !it.using.is_empty() && it.rendering.as_ref().is_some_and(|own| std::ptr::eq(own, rendering))
        })
    };
    for rendering in document.renderings().filter(|it| !is_proved(it)) {
        let terms = [Some(&rendering.term), rendering.inhabitant.as_ref()].into_iter().flatten();
        let notation =
            rendering.notation.iter().flat_map(|notation| template::identifiers(&notation.template));
        mapping
            .used_names
            .extend(terms.flat_map(|term| template::free_identifiers(term)).chain(notation).map(root));
    }
    for file in
        document.library.files.iter().filter(|_| !document.entries.is_empty() || !document.rules.is_empty())
    {
        let mut is_private = false;
        for line in file.text.lines() {
            // The released names are those that also avoid what is private.
            is_private |= mapping.is_native()
                && (line.starts_with("Module Private_")
                    || line.starts_with("namespace Hol") && line.contains('.'));
            if is_private {
                is_private = !line.starts_with("End Private_") && !line.starts_with("end Hol");
                continue;
            }
            let mut words =
                template::identifiers(line).skip_while(|word| ["global", "noncomputable"].contains(word));
            if words.next().is_some_and(|word| DECLARING.contains(&word)) && !line.contains("Notation \"") {
                mapping.declared_names.extend(words.next().map(root));
            }
        }
    }
}
