//! What one input, or one package, gives.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::kernel::Thm;
use crate::logic::mentions::Mentions;
use crate::logic::syntax::{Printer, Show};
use crate::logic::theory::{Theorem, Theory};

/// One input, or one package.
#[derive(Default)]
pub(crate) struct Unit {
    pub title: String,
    /// A package's information lines.
    pub information: Vec<(String, String)>,
    pub show: Option<Show>,
    pub theorems: Vec<Theorem>,
    /// Axioms that count as assumptions even if no theorem rests on them.
    pub declared: Vec<Thm>,
    /// The symbols that it defines; maybe only those that its statements mention.
    pub defines: Mentions,
    pub requires: Vec<Arc<Unit>>,
    /// How many theorems the kernel had before this was read.
    pub start: usize,
    pub inferences: u64,
    /// How often each rule is applied.
    pub rules: BTreeMap<&'static str, u64>,
}

impl Unit {
    pub fn printer<'a>(&'a self, theory: &'a Theory) -> Printer<'a> {
        Printer::of(theory).show(self.show.as_ref().unwrap_or(Show::standard()))
    }

    pub fn thms(&self) -> Vec<Thm> {
        self.theorems.iter().map(|theorem| theorem.thm).collect()
    }
}
