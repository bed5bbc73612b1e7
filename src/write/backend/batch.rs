//! Which modules share their internal files.

use std::ops::Range;

use indexmap::IndexSet;

use crate::kernel::deep;
use crate::logic::symbol::Symbol;
use crate::translate::planning::{ProjectModule, ProofStyle};
use crate::translate::project::Project;
use crate::translate::terms::{Global, LemmaId};

/// Where proofs are data, starting the target costs more than a small module does. So modules share their
/// internal files until they have this many lemmas.
const LEAST_DIRECT_LEMMAS: usize = 10_000;

/// Modules that share their internal files, which are named after the first that is not a base's.
#[derive(Clone, Copy)]
pub(crate) struct Batch {
    pub first: usize,
    pub last: usize,
}

/// An instance is made after the input's symbols, and yet their types may have it.
fn place(project: &Project, global: Global, waiting: &mut IndexSet<Global>, ordered: &mut Vec<Global>) {
    if waiting.swap_remove(&global) {
        project
            .declaration(global)
            .exprs
            .globals()
            .for_each(|part| deep(|| place(project, part, waiting, ordered)));
        ordered.push(global);
    }
}

impl Batch {
    pub fn single(module: usize) -> Batch {
        Batch { first: module, last: module }
    }

    pub fn all(project: &Project) -> Vec<Batch> {
        let mut batches: Vec<Batch> = Vec::new();
        let has_room = |batch: &Batch| {
            match project.style {
                ProofStyle::Direct => batch.lemmas(project).len() < LEAST_DIRECT_LEMMAS,
                // The modules of a base bring nothing but internal names.
                _ => batch.lemmas(project).is_empty() && !project.mapping.inherited.is_empty(),
            }
        };
        for module in 0..project.modules.len() {
            match batches
                .last_mut()
                .filter(|batch| has_room(batch) && project.theorems_before(module).next().is_none())
            {
                Some(batch) => batch.last = module,
                None => batches.push(Batch::single(module)),
            }
        }
        batches
    }

    pub fn name(self, project: &Project) -> String {
        let is_inherited =
            |it: &usize| !project.mapping.inherited.is_empty() && project.modules[*it].lemmas.is_empty();
        project
            .names
            .internal_module((self.first..self.last).find(|it| !is_inherited(it)).unwrap_or(self.last))
    }

    fn modules<'p>(self, project: &'p Project) -> &'p [ProjectModule] {
        &project.modules[self.first..=self.last]
    }

    pub fn lemmas(self, project: &Project) -> Range<u32> {
        project.modules[self.first].lemmas.start..project.modules[self.last].lemmas.end
    }

    /// The symbols and the inhabitants of the types: all that gets an internal name here, each after those in its type.
    pub fn aliased(self, project: &Project) -> Vec<Global> {
        let symbols = self.modules(project).iter().flat_map(|module| &module.symbols);
        let globals = symbols.flat_map(|&symbol| match symbol {
            Symbol::Type(op) if !project.mapping.classes.is_class(symbol) => {
                vec![Global::Type(op), Global::Inhabitant(op)]
            }
            _ => vec![Global::of(symbol)],
        });
        let (mut waiting, mut ordered) = (IndexSet::<Global>::from_iter(globals), Vec::new());
        if project.mapping.classes.is_empty() {
            return waiting.into_iter().collect();
        }
        for global in waiting.clone() {
            place(project, global, &mut waiting, &mut ordered);
        }
        ordered
    }

    pub fn facts(self, project: &Project) -> Vec<(u32, LemmaId)> {
        self.modules(project).iter().flat_map(|module| &module.facts).copied().collect()
    }
}
