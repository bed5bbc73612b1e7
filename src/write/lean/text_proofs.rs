//! Internal lemmas as source text.

use std::collections::BTreeSet;

use super::commands::LIMITS;
use super::lake::{imports, summary};
use super::spelling::{Home, PRIVATE, RULES, borrowed, home, internal, internal_term, universes};
use crate::translate::planning::ProofStyle;
use crate::translate::terms::Global;
use crate::write::backend::{Assembly, Batch, File, FileId, LemmaWriter, Naming, Rendered, render_lemmas};

/// Lean keeps a file's syntax in memory, so internal files end at about this size.
const MOST_BYTES: usize = 1_000_000;

pub(super) struct TextProofs;

impl LemmaWriter for TextProofs {
    fn add_lemmas(&mut self, assembly: &mut Assembly, batch: Batch, facts: Option<FileId>) {
        let (project, name) = (assembly.project, batch.name(assembly.project));
        let naming = if project.style == ProofStyle::Plain { Naming::Sparing } else { Naming::Eager };
        let lemmas = render_lemmas(
            project,
            batch,
            |_| true,
            |id, declaration, roots| {
                let lent = declaration
                    .exprs
                    .globals()
                    .find(|it| matches!(it, Global::Borrowed(_)))
                    .and_then(|it| borrowed(assembly, it));
                let lent = lent.map(|(stem, number)| format!("@{stem}{number}")).unwrap_or_default();
                let [ty, value] =
                    roots.map(|root| internal_term(project, &declaration.exprs, root, naming, (id, &lent)));
                // `(value :)` keeps the statement from the proof's parts. Lean would unfold its `let`s, and then
                // compare the unfolded terms with folded ones at every step.
                format!("theorem {} : {ty} := ({value} :)", internal(Global::Lemma(id)))
            },
        );
        let (mut rest, mut count) = (&lemmas[..], 0);
        while !rest.is_empty() {
            let mut bytes = 0;
            let has_room = |lemma: &&Rendered<String>| {
                bytes += lemma.content.len();
                bytes - lemma.content.len() < MOST_BYTES
            };
            let (part, later) = rest.split_at(rest.iter().take_while(has_room).count());
            (rest, count) = (later, count + 1);
            add_file(assembly, format!("Proofs/{name}_{count}"), part, facts);
        }
    }
}

fn add_file(assembly: &mut Assembly, path: String, lemmas: &[Rendered<String>], facts: Option<FileId>) {
    let (used, globals) = (assembly.place(lemmas.iter()), lemmas.iter().flat_map(|lemma| &lemma.globals));
    let facts = facts.filter(|_| globals.clone().any(|global| matches!(global, Global::Fact(_))));
    let rules = BTreeSet::from_iter(globals.filter_map(|&global| match global {
        Global::Logic(logic) if let Home::Rule(rule) = home(logic) => Some(rule),
        _ => None,
    }));
    let required = [assembly.logic].into_iter().chain(assembly.aliases).chain(facts).chain(used);
    let start = summary(&imports(&assembly.files, required), "Internal lemmas.");
    let namespace = format!("{}.{PRIVATE}", assembly.files.root);
    let mut file = File {
        text: format!("{start}\n{LIMITS}{}\nnamespace {namespace}\n", universes(assembly.project)),
        ..File::default()
    };
    // Unlike `open`, this hides any of the project's constants that has the name of a rule.
    if !rules.is_empty() {
        file.line(format!("export {RULES} ({})", Vec::from_iter(rules).join(" ")));
    }
    lemmas.iter().for_each(|lemma| file.line(&lemma.content));
    file.line(format!("end {namespace}"));
    assembly.files.add(path, file);
}
