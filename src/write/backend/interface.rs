//! The project's interface, and the places at which it uses those of its bases.

use rustc_hash::FxHashMap;

use super::audit::Subject;
use super::{Assembly, FileId, Rendered, numbered_name};
use crate::Result;
use crate::translate::base::interface::{FILE, Interface, Place, Source, VERSION};
use crate::translate::base::{Base, Key};
use crate::translate::planning::Extent;
use crate::translate::readable::Readable;
use crate::translate::terms::Global;

impl Assembly<'_> {
    /// The file of a base that has this lemma, or an internal name for this symbol, and the number in that name.
    pub fn borrowed(&self, global: Global) -> Option<(FileId, (&'static str, u32))> {
        let (base, Place(file, number), stem) = match global {
            Global::Borrowed(index) => {
                let lemma = self.project.borrowed(index);
                (lemma.base, lemma.at, numbered_name(Global::Lemma(crate::translate::terms::LemmaId(0))).0)
            }
            _ => {
                let (base, declared) = self.project.mapping.inherited.symbol(global.symbol()?)?;
                (base, declared.alias?, numbered_name(global).0)
            }
        };
        Some((self.files.of_base(base, file), (stem, number)))
    }

    /// The files of the bases whose lemmas these use.
    pub fn lenders<'r, T: 'r>(
        &self,
        lemmas: impl Iterator<Item = &'r Rendered<T>>,
    ) -> impl Iterator<Item = FileId> {
        let borrowed = lemmas.flat_map(|it| &it.globals).filter(|it| matches!(it, Global::Borrowed(_)));
        borrowed.filter_map(|&it| Some(self.borrowed(it)?.0))
    }

    /// The path and the text of the interface. The project must have all its files.
    pub fn interface(&self, readable: &Readable) -> Result<(String, Vec<u8>)> {
        let (project, files, inherited) = (self.project, &self.files, &self.project.mapping.inherited);
        if let Some(file) = files.misfit
            && let Some(base) = inherited.bases.iter().find(|it| it.interface.root == files.root_of(file))
        {
            let error = base.misfit(format_args!("its file {} has another text", files[file].path));
            return Err(error.with("help", "if another version of holport wrote it, import it again"));
        }
        let first = files.all.len() - files.own().count();
        let place = |file: FileId, global: Global| Place(file.0 - first, numbered_name(global).1);
        let aliases =
            FxHashMap::from_iter(self.audited.iter().filter_map(|&(subject, file)| match subject {
                Subject::Alias(global) => Some((global, place(file, global))),
                _ => None,
            }));
        let mut keys = inherited.keys.clone();
        let interface = Interface {
            version: VERSION,
            target: project.language.profile().key.to_owned(),
            root: files.root.to_owned(),
            maps: project.mapping.identity.clone(),
            has_proofs: project.extent == Extent::Proofs,
            has_universes: project.universe().is_some(),
            on: inherited.bases.last().map(Base::link),
            files: files.own().map(|it| Source { path: it.path.clone(), digest: it.digest }).collect(),
            symbols: project.declared_symbols(&mut keys, |symbol| aliases.get(&Global::of(symbol)).copied()),
            commands: readable.all_commands().iter().map(|it| Key::of_text(it)).collect(),
            theorems: project.theorem_keys(&mut keys),
            lemmas: project.lent_lemmas(&mut keys, |id| place(self.file_of(id), Global::Lemma(id))),
        };
        let mut text = serde_json::to_vec(&interface).expect("it has only strings as keys");
        text.push(b'\n');
        Ok((FILE.to_owned(), text))
    }
}
