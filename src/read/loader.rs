//! The one theory into which inputs are read, and what each offers to the later ones.

use crate::logic::symbol::Namesakes;
use crate::system::output;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::article;
use super::input::{Format, Stream};
use super::machine::Scope;
use super::package::Packages;
use super::reading::Reading;
use crate::kernel::Thm;
use crate::logic::reliance::Vouched;
use crate::logic::theory::{Theorem, Theory};
use crate::system::limits::Limits;

/// Reads problems and their saved proofs. The provers stand on the readers, so these only know that there is one.
pub(crate) trait ProblemReader: Send + Sync {
    fn read(&self, loader: &mut Loader, path: &Path, stream: Stream, format: Format) -> crate::Result<()>;
}

pub(crate) struct Loader {
    pub theory: Theory,
    /// What the inputs read so far offer to later ones.
    pub scope: Scope,
    /// The theorems of the latest article. They join the scope only if another input follows.
    pub(super) unshared: Vec<Theorem>,
    pub limits: Limits,
    pub libs: Vec<PathBuf>,
    pub packages: Packages,
    /// What articles and XML assumed, and earlier inputs had proved.
    pub satisfied: Vec<Thm>,
    /// The axioms of recordings and XML, which count even if no theorem rests on them.
    pub declared: Vec<Thm>,
    /// How often articles and XML applied each rule.
    pub rule_counts: std::collections::BTreeMap<&'static str, u64>,
    pub(super) problem_reader: Option<Arc<dyn ProblemReader>>,
    pub reading: Reading,
    /// The theorems of recordings that other kernels have checked.
    pub vouched: Vouched,
}

impl Loader {
    pub fn new(keep_proofs: bool, libs: Vec<PathBuf>, limits: Limits) -> Loader {
        let (scope, unshared, packages, satisfied, declared, rule_counts) = Default::default();
        Loader {
            theory: Theory::new(keep_proofs),
            scope,
            unshared,
            limits,
            libs,
            packages,
            satisfied,
            declared,
            rule_counts,
            problem_reader: None,
            reading: Reading::default(),
            vouched: Vouched::default(),
        }
    }

    /// The same, but taking problems as inputs too.
    pub fn with_problem_reader(self, problem_reader: impl ProblemReader + 'static) -> Loader {
        Loader { problem_reader: Some(Arc::new(problem_reader)), ..self }
    }

    /// Ends a module, whose theorems later inputs can then use.
    pub fn add_module(&mut self, name: String, theorems: Vec<Theorem>, assumptions: Vec<Thm>) {
        self.scope.add(&mut self.theory.kernel, &theorems);
        self.declared.extend(&assumptions);
        self.theory.add_module(name, theorems, assumptions);
    }

    /// Ends the module that a run of the machine has checked.
    pub fn add_checked(&mut self, name: String, checked: article::Article) {
        self.count(&checked);
        self.add_module(name, checked.theorems, checked.assumptions);
    }

    pub(super) fn count(&mut self, checked: &article::Article) {
        self.theory.inferences += checked.inferences.total();
        for (rule, count) in checked.inferences.by_rule() {
            *self.rule_counts.entry(rule).or_default() += count;
        }
        self.satisfied.extend(&checked.satisfied);
    }

    /// The theory, with room for the terms and theorems that later stages add to its kernel.
    pub fn finish(mut self) -> Theory {
        let Theory { kernel, modules, namesakes, .. } = &mut self.theory;
        let theorems = modules.iter().flat_map(|module| &module.theorems).map(|theorem| theorem.thm);
        *namesakes =
            Namesakes::of(kernel, theorems.chain(modules.iter().flat_map(|it| it.assumptions.clone())));
        namesakes.warnings(kernel).into_iter().for_each(output::warning);
        self.theory.kernel.set_node_limit(self.limits.nodes().saturating_mul(4));
        self.theory
    }
}
