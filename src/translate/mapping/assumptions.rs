//! Refuses text of the target that assumes what it should prove.
//!
//! This catches a proof left for later before anything is built. What decides is the audit that each project
//! runs in the target.

use super::document::Document;
use super::template::identifiers;
use crate::Error;
use crate::translate::language::Language;

/// The text with its comments and strings blanked, line for line.
pub(crate) fn without_comments(text: &str, language: Language) -> String {
    let source = &language.profile().source;
    let (open, close) = source.block_comment;
    let (mut kept, mut depth, mut rest) = (String::new(), 0_usize, text);
    while let Some(first) = rest.chars().next() {
        let skipped = if rest.starts_with(open) || (depth > 0 && rest.starts_with(close)) {
            depth = if rest.starts_with(open) { depth + 1 } else { depth - 1 };
            2
        } else if depth == 0 && source.line_comment.is_some_and(|start| rest.starts_with(start)) {
            rest.find('\n').unwrap_or(rest.len())
        } else if first == '"' && (depth == 0 || source.has_strings_in_comments) {
            rest[1..].find('"').map_or(1, |end| end + 2)
        } else if depth > 0 {
            first.len_utf8()
        } else {
            kept.push(first);
            rest = &rest[first.len_utf8()..];
            continue;
        };
        kept.push(' ');
        kept.extend(rest[..skipped].matches('\n'));
        rest = &rest[skipped..];
    }
    kept
}

/// An error for each file, command, term and proof of the mapping that assumes something.
pub(super) fn in_document(document: &Document, language: Language) -> impl Iterator<Item = Error> {
    let library = &document.library;
    let files = library.files.iter().chain(&library.proof_files).filter_map(move |file| {
        let (error, line) = first_assumption(&file.text, language)?;
        Some(error.at(&file.origin).with("found", format!("in {}, at its line {line}", file.module)))
    });
    let terms = document.renderings().flat_map(|it| {
        [&it.term].into_iter().chain(&it.inhabitant).chain(&it.declare).map(|text| (text, &it.origin))
    });
    let claims = document.entries.iter().flat_map(|entry| &entry.facts).chain(&document.facts);
    let claims = claims.chain(document.rules.iter().map(|rule| &rule.claim));
    let proofs = claims.filter_map(|claim| Some((claim.proof.as_ref()?, &claim.origin)));
    let texts = library.prelude.iter().map(|command| (command, &library.origin)).chain(terms).chain(proofs);
    files.chain(texts.filter_map(move |(text, origin)| Some(first_assumption(text, language)?.0.at(origin))))
}

/// The first word that assumes something, as an error, with its line in the text.
fn first_assumption(text: &str, language: Language) -> Option<(Error, usize)> {
    let source = &language.profile().source;
    let (text, mut sections) = (without_comments(text, language), Vec::new());
    for (line, number) in text.lines().zip(1..) {
        let words: Vec<&str> = identifiers(line).collect();
        for (at, &word) in words.iter().enumerate() {
            let next = words.get(at + 1).copied();
            match word {
                "Section" => sections.push(next),
                "End" => drop(sections.pop_if(|name| *name == next)),
                _ => {}
            }
            let is_here =
                |phrase: &&str| phrase.split(' ').zip(at..).all(|(part, at)| words.get(at) == Some(&part));
            let assumes = source.assuming.iter().any(is_here)
                || sections.is_empty() && source.assuming_outside_sections.contains(&word);
            if assumes {
                let error =
                    Error::invalid(format!("a mapping is proved, never assumed, so it cannot use `{word}`"));
                let table = language.profile().key;
                let error = error.with("help", "leave the fact out, and it stays a visible hypothesis");
                let help =
                    format!("to allow an axiom, write `axioms = [\"ITS.FULL.NAME\"]` under `[{table}]`");
                return Some((error.with("help", help), number));
            }
        }
    }
    None
}
