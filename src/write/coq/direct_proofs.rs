//! Internal lemmas as data, which the plugin in `theories/coq/plugin` hands to the kernel.

use super::certificates;
use super::requires::{Reach, generated, require};
use super::spelling::{opaque_aliases, qualified};
use super::text_proofs::add_boundary;
use crate::translate::planning::LemmaKind;
use crate::translate::terms::Global;
use crate::write::backend::data::{self, Tokens};
use crate::write::backend::{Assembly, Batch, FileId, LemmaWriter, Rendered, direct, numbered_name};

pub(super) struct DirectProofs;

impl LemmaWriter for DirectProofs {
    fn add_lemmas(&mut self, assembly: &mut Assembly, batch: Batch, facts: Option<FileId>) {
        let (project, name) = (assembly.project, batch.name(assembly.project));
        add_boundary(assembly, batch, facts);
        certificates::add_certificates(assembly, batch);
        let lemmas = direct::tokenise(project, batch, |kind| !matches!(kind, LemmaKind::Boundary(_)));
        for (number, members) in (1..).zip(direct::group(&Vec::from_iter(&lemmas))) {
            add_file(assembly, format!("Private_{name}_{number}"), &members);
        }
    }
}

fn add_file(assembly: &mut Assembly, own: String, lemmas: &[&Rendered<Tokens>]) {
    let (used, mut file) = (assembly.place(lemmas.iter().copied()), generated("Internal lemmas."));
    let files = &assembly.files;
    let name = |global: Global| {
        let home = match global {
            Global::Logic(logic) => return (qualified(logic), None),
            Global::Lemma(id) => {
                format!("{}.", files.all.get(assembly.file_of(id).0).map_or(&*own, |it| it.module()))
            }
            _ => String::new(),
        };
        let (stem, number) = numbered_name(global);
        (home + stem, Some(number))
    };
    let data::Data { bytes, label } = data::pack(
        &|id| assembly.project.theorem_served(id),
        lemmas,
        &name,
        Some("HolLogic.Private_logic.U"),
    );
    require(&mut file, files, Reach::Qualified, [assembly.logic].into_iter().chain(used));
    require(
        &mut file,
        files,
        Reach::Import,
        assembly.aliases.into_iter().chain(certificates::used_by(files, lemmas)),
    );
    file.text += &opaque_aliases(lemmas);
    file.line("Local Declare ML Module \"holport.plugin\".");
    file.line(format!("Hol Lemmas \"{label}\" From \"proofs/{own}.lemmas\"."));
    file.data = Some(bytes);
    assembly.files.add(format!("proofs/{own}"), file);
}
