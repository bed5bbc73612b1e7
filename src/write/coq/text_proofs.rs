//! Internal lemmas as source text, which a stock Coq reads.

use super::certificates;
use super::requires::{Reach, generated, require};
use super::spelling::{borrowed, internal, internal_term, opaque_aliases};
use crate::translate::planning::LemmaKind;

use crate::translate::terms::{Global, LemmaId};
use crate::write::backend::chunks::{self, Item, Sizes};
use crate::write::backend::{Assembly, Batch, FileId, LemmaWriter, Rendered, render_lemmas};

/// These files are compiled without Coq's prelude, since each level of its notations slows the parser
/// down. So they import just what they name.
const VOCABULARY: &str = "\
Import HolLogic.Private_prelude HolLogic.Private_logic.
Import HolLogic(Inhabited, ind, Prop_inhabited, ind_inhabited, function_inhabited, select, arbitrary).
Import HolLogic(subtype, subtype_inhabited, subtype_abs, subtype_rep).
Local Notation \"A -> B\" := (forall _ : A, B) (at level 99, right associativity, B at level 200).";

/// In bytes. Starting Coq and loading its libraries takes a seventh of the time of checking the least.
const SIZES: Sizes = Sizes { least: 800_000, most: 2_000_000, preferred_files: 40, lanes: 3 };

pub(super) struct TextProofs;

impl LemmaWriter for TextProofs {
    fn add_lemmas(&mut self, assembly: &mut Assembly, batch: Batch, facts: Option<FileId>) {
        let name = batch.name(assembly.project);
        add_boundary(assembly, batch, facts);
        certificates::add_certificates(assembly, batch);
        let lemmas = render(assembly, batch, false);
        let steps = Vec::from_iter(&lemmas);
        let position = |used: LemmaId| steps.binary_search_by_key(&used, |lemma| lemma.id).ok();
        let item = |lemma: &&Rendered<String>| Item {
            size: lemma.content.len(),
            uses: lemma.lemmas().filter_map(position).collect(),
        };
        for (number, members) in (1..).zip(chunks::group(&Vec::from_iter(steps.iter().map(item)), SIZES)) {
            let members = Vec::from_iter(members.into_iter().map(|member| steps[member]));
            add_chunk(assembly, format!("proofs/Private_{name}_{number}"), &members, None, true);
        }
    }
}

/// The batch's lemmas that look inside definitions and facts, or the others.
fn render(assembly: &Assembly, batch: Batch, boundary: bool) -> Vec<Rendered<String>> {
    let project = assembly.project;
    let (name, is_wanted) = (batch.name(project), |kind| matches!(kind, LemmaKind::Boundary(_)) == boundary);
    render_lemmas(project, batch, is_wanted, |id, declaration, roots| {
        let lent = declaration
            .exprs
            .globals()
            .find(|it| matches!(it, Global::Borrowed(_)))
            .and_then(|it| borrowed(assembly, it));
        let fact = lent.unwrap_or_else(|| format!("(@{name}_facts.Private_facts.f'{})", id.0));
        let [ty, value] = roots.map(|root| internal_term(&declaration.exprs, root, project.style, &fact));
        let name = internal(Global::Lemma(id));
        let wide = in_section(&name, &ty, &value)
            .filter(|_| matches!(project.lemma(id).kind, LemmaKind::Solved(..)));
        wide.unwrap_or_else(|| format!("Lemma {name} : {ty}.\nProof. exact_no_check ({value}). Qed."))
    })
}

/// Coq finds a bound variable by walking past all later ones, and a section's at once.
const LEAST_SECTION_VARIABLES: usize = 200;

/// The lemma with its leading binders as the variables of a section, if it has many.
fn in_section(name: &str, ty: &str, value: &str) -> Option<String> {
    let (ty, value) = (ty.strip_prefix("forall")?, value.strip_prefix("fun")?);
    let (mut depth, mut count, mut end) = (0, 0, 0);
    for (at, (byte, _)) in ty.bytes().zip(value.bytes()).take_while(|(own, other)| own == other).enumerate() {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        if depth == 0 && byte == b')' {
            (count, end) = (count + 1, at + 1);
        }
    }
    let rest = |text: &str, [before, after]: [&str; 2]| {
        text.strip_prefix(after).map_or_else(|| format!("{before}{text}"), str::to_owned)
    };
    (count >= LEAST_SECTION_VARIABLES).then(|| {
        let (binders, ty, value) = (&ty[..end], rest(&ty[end..], ["forall", ","]), rest(&value[end..], ["fun", "=>"]));
        format!("Section Wide.\nVariables {binders}.\nLemma {name} : {ty}.\nProof using All. exact_no_check ({value}). Qed.\nEnd Wide.")
    })
}

/// These few lemmas are always text, since Coq must infer how the universes of a fact relate to ours.
pub(super) fn add_boundary(assembly: &mut Assembly, batch: Batch, facts: Option<FileId>) {
    let (lemmas, name) = (render(assembly, batch, true), batch.name(assembly.project));
    if !lemmas.is_empty() {
        add_chunk(
            assembly,
            format!("proofs/Private_{name}_definitions"),
            &Vec::from_iter(&lemmas),
            facts,
            false,
        );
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
    let (inherited, used): (Vec<_>, Vec<_>) =
        used.into_iter().partition(|&it| assembly.files[it].base.is_some());
    require(
        &mut file,
        &assembly.files,
        Reach::Qualified,
        [assembly.logic].into_iter().chain(inherited).chain(facts),
    );
    require(&mut file, &assembly.files, Reach::Import, assembly.aliases);
    require(&mut file, &assembly.files, Reach::Import, used);
    require(&mut file, &assembly.files, Reach::Import, certificates::used_by(&assembly.files, lemmas));
    file.line(VOCABULARY);
    if is_opaque {
        file.text += &opaque_aliases(lemmas);
    }
    lemmas.iter().for_each(|lemma| file.line(&lemma.content));
    assembly.files.add(path, file);
}
