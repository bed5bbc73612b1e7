//! The files that only Coq reads.
//!
//! Proofs name every symbol by an internal alias that they treat as opaque. So Coq never starts to
//! compute with `N.add` while it compares two terms, and a proof reads the same under any mapping.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::Writer;
use super::chunks::{self, Item};
use super::graph::{Draft, FileId};
use super::public::sentence;
use super::spelling::{internal, internal_term, public_atom, public_term};
use crate::mapping::Symbol;
use crate::progress::Progress;
use crate::target::{Global, LemmaId, LemmaKind, Proofs};

/// These files are compiled without Coq's prelude, since each level of its notations slows the parser
/// down. So they import just what they name.
const VOCABULARY: &str = "\
Import HolLogic.Private_prelude HolLogic.Private_logic.
Import HolLogic(Inhabited, ind, Prop_inhabited, ind_inhabited, function_inhabited, select, arbitrary).
Import HolLogic(subtype, subtype_inhabited, subtype_abs, subtype_rep).
Local Notation \"A -> B\" := (forall _ : A, B) (at level 99, right associativity, B at level 200).";

struct Rendered {
    id: LemmaId,
    text: String,
    globals: Vec<Global>,
}

impl Rendered {
    fn lemmas(&self) -> impl Iterator<Item = usize> {
        self.globals.iter().filter_map(|global| match global {
            Global::Lemma(id) => Some(id.0 as usize),
            _ => None,
        })
    }
}

fn strategy(command: &str, names: impl IntoIterator<Item = String>) -> String {
    let names: Vec<String> = names.into_iter().collect();
    names.chunks(16).map(|line| format!("{command} [{}].\n", line.join(" "))).collect()
}

impl Writer<'_> {
    fn private_path(&self, module: usize, part: impl std::fmt::Display) -> String {
        format!("proofs/Private_{}_{part}", self.project.names.module(module))
    }

    pub(super) fn add_symbols(&mut self, module: usize) {
        let project = self.project;
        let globals = project.modules[module].symbols.iter().flat_map(|&symbol| match symbol {
            Symbol::Type(op) => vec![Global::Type(op), Global::Inhabitant(op)],
            Symbol::Constant(constant) => vec![Global::Constant(constant)],
        });
        let globals: Vec<Global> = globals.collect();
        if globals.is_empty() {
            return;
        }
        // What the mapping imports must not reach the proofs.
        let mut draft = self.start(module, "Internal names for types and constants.");
        draft.text = draft.text.replace("Require Export", "Require Import");
        draft.require(&self.files, "Require Export", self.symbols);
        self.open_scope(module, &mut draft, false);
        for &global in &globals {
            let declaration = project.declaration(global);
            let ty = internal_term(&declaration.exprs, declaration.ty, Proofs::Plain, "")
                .replace('U', "Private_logic.U");
            let head = format!("Definition {} : {ty} :=", internal(global));
            draft.line(sentence(&head, &public_atom(project, &self.readable, module, global)));
        }
        draft.text.push_str(&strategy("Strategy expand", globals.into_iter().map(internal)));
        self.symbols =
            Some(self.files.add(format!("Private_{}_symbols", project.names.module(module)), draft));
    }

    fn add_facts(&mut self, module: usize) -> Option<FileId> {
        let (project, name) = (self.project, self.project.names.module(module));
        let facts = Some(&project.modules[module].facts).filter(|facts| !facts.is_empty())?;
        let mut draft = self.start(module, &format!("What {name} needs of the mapping."));
        for library in
            facts.iter().map(|fact| project.mapping.facts[fact.0 as usize].library).collect::<BTreeSet<_>>()
        {
            draft.require(
                &self.files,
                "Require Import",
                self.sources(&project.mapping.libraries[library].proof_files),
            );
        }
        self.open_scope(module, &mut draft, true);
        draft.line("\nModule Private_facts.");
        for &(index, lemma) in facts {
            let statement = self.readable.fact(module, index).unwrap_or_else(|| {
                let declaration = project.declaration(Global::Fact(index));
                public_term(project, &self.readable, module, &declaration.exprs, declaration.ty)
            });
            draft.line(format!("\n{}", sentence(&format!("Lemma f'{} :", lemma.0), &statement)));
            draft.line(super::fact_proof(&project.mapping.facts[index as usize].proof));
        }
        draft.line("\nEnd Private_facts.");
        Some(self.files.add(format!("{name}_facts"), draft))
    }

    pub(super) fn add_lemmas(&mut self, module: usize) {
        let (project, name) = (self.project, self.project.names.module(module));
        let ids = project.modules[module].lemmas.clone();
        let progress = Progress::start(format!("writing the proofs of {name}"));
        progress.set_length(ids.len() as u64);
        let render = |id: LemmaId| {
            let declaration = project.declaration(Global::Lemma(id));
            let fact = format!("(@{name}_facts.Private_facts.f'{})", id.0);
            let [ty, value] = [declaration.ty, declaration.value.expect("a lemma has a proof")]
                .map(|root| internal_term(&declaration.exprs, root, project.proofs, &fact));
            progress.advance(1);
            let text = format!(
                "Lemma {} : {ty}.\nProof. exact_no_check ({value}). Qed.",
                internal(Global::Lemma(id))
            );
            Rendered { id, text, globals: declaration.exprs.globals().collect() }
        };
        let lemmas: Vec<Rendered> = ids.clone().into_par_iter().map(LemmaId).map(render).collect();
        self.lemma_files.resize(ids.end as usize, self.logic);
        let (boundary, steps): (Vec<&Rendered>, Vec<&Rendered>) =
            lemmas.iter().partition(|lemma| matches!(project.lemma(lemma.id).kind, LemmaKind::Boundary(_)));
        if !boundary.is_empty() {
            let facts = self.add_facts(module);
            self.add_chunk(self.private_path(module, "definitions"), &boundary, facts, false);
        }
        let position = |used: usize| steps.binary_search_by_key(&used, |lemma| lemma.id.0 as usize).ok();
        let item = |lemma: &&Rendered| Item {
            bytes: lemma.text.len(),
            uses: lemma.lemmas().filter_map(position).collect(),
        };
        for (index, members) in
            chunks::group(&steps.iter().map(item).collect::<Vec<_>>()).into_iter().enumerate()
        {
            let members: Vec<&Rendered> = members.into_iter().map(|member| steps[member]).collect();
            self.add_chunk(self.private_path(module, index + 1), &members, None, true);
        }
    }

    fn add_chunk(&mut self, path: String, lemmas: &[&Rendered], facts: Option<FileId>, is_opaque: bool) {
        let own = FileId(self.files.all.len());
        lemmas.iter().for_each(|lemma| self.lemma_files[lemma.id.0 as usize] = own);
        let used = lemmas.iter().flat_map(|lemma| lemma.lemmas()).map(|id| self.lemma_files[id]);
        let mut draft = Draft::new("Internal lemmas.");
        draft.require(&self.files, "Require", [self.logic].into_iter().chain(facts));
        draft.require(&self.files, "Require Import", self.symbols);
        draft.require(
            &self.files,
            "Require Import",
            used.filter(|&file| file != own).collect::<BTreeSet<_>>(),
        );
        draft.line(VOCABULARY);
        if is_opaque {
            let is_alias = |global: &Global| {
                matches!(global, Global::Type(_) | Global::Inhabitant(_) | Global::Constant(_))
            };
            let aliases =
                lemmas.iter().flat_map(|lemma| &lemma.globals).copied().filter(is_alias).map(internal);
            draft.text.push_str(&strategy("Local Strategy opaque", aliases.collect::<BTreeSet<_>>()));
        }
        lemmas.iter().for_each(|lemma| draft.line(&lemma.text));
        self.files.add(path, draft);
    }
}
