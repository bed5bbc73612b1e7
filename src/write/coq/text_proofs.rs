//! Internal lemmas as source text, which a stock Coq reads.

use std::collections::BTreeSet;

use super::requires::{Reach, generated, require};
use super::spelling::{internal, internal_term, strategy};
use crate::translate::project::{Global, LemmaId, LemmaKind};
use crate::write::backend::chunks::{self, Item};
use crate::write::backend::{Assembly, FileId, LemmaWriter, Rendered, render_lemmas};

/// These files are compiled without Coq's prelude, since each level of its notations slows the parser
/// down. So they import just what they name.
const VOCABULARY: &str = "\
Import HolLogic.Private_prelude HolLogic.Private_logic.
Import HolLogic(Inhabited, ind, Prop_inhabited, ind_inhabited, function_inhabited, select, arbitrary).
Import HolLogic(subtype, subtype_inhabited, subtype_abs, subtype_rep).
Local Notation \"A -> B\" := (forall _ : A, B) (at level 99, right associativity, B at level 200).";

pub(super) struct TextProofs;

impl LemmaWriter for TextProofs {
    fn add_lemmas(&mut self, assembly: &mut Assembly, module: usize, facts: Option<FileId>) {
        let (project, name) = (assembly.project, assembly.project.names.module(module));
        let lemmas = render_lemmas(project, module, |id, declaration, roots| {
            let fact = format!("(@{name}_facts.Private_facts.f'{})", id.0);
            let [ty, value] =
                roots.map(|root| internal_term(&declaration.exprs, root, project.proofs, &fact));
            format!("Lemma {} : {ty}.\nProof. exact_no_check ({value}). Qed.", internal(Global::Lemma(id)))
        });
        let (boundary, steps): (Vec<&Rendered<String>>, Vec<_>) =
            lemmas.iter().partition(|lemma| matches!(project.lemma(lemma.id).kind, LemmaKind::Boundary(_)));
        if !boundary.is_empty() {
            add_chunk(assembly, format!("proofs/Private_{name}_definitions"), &boundary, facts, false);
        }
        let position = |used: LemmaId| steps.binary_search_by_key(&used, |lemma| lemma.id).ok();
        let item = |lemma: &&Rendered<String>| Item {
            bytes: lemma.content.len(),
            uses: lemma.lemmas().filter_map(position).collect(),
        };
        for (number, members) in (1..).zip(chunks::group(&Vec::from_iter(steps.iter().map(item)))) {
            let members = Vec::from_iter(members.into_iter().map(|member| steps[member]));
            add_chunk(assembly, format!("proofs/Private_{name}_{number}"), &members, None, true);
        }
    }
}

fn add_chunk(
    assembly: &mut Assembly,
    path: String,
    lemmas: &[&Rendered<String>],
    facts: Option<FileId>,
    is_opaque: bool,
) {
    let (used, mut file) = (assembly.place(lemmas.iter().copied()), generated("Internal lemmas."));
    require(&mut file, &assembly.files, Reach::Qualified, [assembly.logic].into_iter().chain(facts));
    require(&mut file, &assembly.files, Reach::Import, assembly.aliases);
    require(&mut file, &assembly.files, Reach::Import, used);
    file.line(VOCABULARY);
    if is_opaque {
        let is_alias =
            |global: &Global| matches!(global, Global::Type(_) | Global::Inhabitant(_) | Global::Constant(_));
        let aliases = lemmas.iter().flat_map(|lemma| &lemma.globals).copied().filter(is_alias).map(internal);
        file.text.push_str(&strategy("Local Strategy opaque", aliases.collect::<BTreeSet<_>>()));
    }
    lemmas.iter().for_each(|lemma| file.line(&lemma.content));
    assembly.files.add(path, file);
}
