//! Collects what one stretch of one source file adds, which becomes a module.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Kernel, Thm};
use crate::logic::theory::Theorem;
use crate::read::loader::Loader;

#[derive(Default)]
pub(super) struct SourceFile {
    pub path: String,
    pub theorems: Vec<Theorem>,
    pub assumptions: Vec<Thm>,
}

impl SourceFile {
    pub fn last_name(&self) -> Option<&str> {
        self.theorems.last()?.name.as_deref()
    }

    pub fn close(self, loader: &mut Loader) {
        let name = self.path.strip_suffix(".ml").unwrap_or(&self.path).to_owned();
        let theorems = settle_rebindings(self.theorems, &loader.theory.kernel);
        loader.add_module(name, theorems, self.assumptions);
    }
}

/// As in OCaml, the last binding of a name keeps it. Earlier ones with another statement become
/// `NAME_1`, `NAME_2` and so on.
fn settle_rebindings(theorems: Vec<Theorem>, kernel: &Kernel) -> Vec<Theorem> {
    let mut statements = FxHashSet::default();
    let is_new =
        |theorem: &Theorem| statements.insert((theorem.name.clone(), kernel.sequent_terms(theorem.thm)));
    let mut theorems: Vec<Theorem> = theorems.into_iter().rev().filter(is_new).collect();
    theorems.reverse();
    let names =
        theorems.iter().enumerate().filter_map(|(index, theorem)| Some((theorem.name.clone()?, index)));
    let owners: FxHashMap<String, usize> = names.collect();
    let mut suffixes: FxHashMap<String, usize> = FxHashMap::default();
    for (index, theorem) in theorems.iter_mut().enumerate() {
        let Some(name) = theorem.name.as_mut().filter(|name| owners[*name] != index) else { continue };
        let suffix = suffixes.entry(name.clone()).or_default();
        *name = loop {
            *suffix += 1;
            let candidate = format!("{name}_{suffix}");
            if !owners.contains_key(&candidate) {
                break candidate;
            }
        };
    }
    theorems
}
