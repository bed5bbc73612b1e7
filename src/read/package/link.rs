//! Reads the articles of a package in order, each against what its block imports.

use crate::logic::syntax::one_line;
use crate::system::output;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::digest::Digest;
use super::exports::{Answers, Exports, Links, Sequent, expect_no_clash};
use super::graph::{Body, Node, Package, Part, via};
use super::interpretation::Interpretation;
use super::source::Source;
use crate::kernel::{Thm, deep};
use crate::logic::mentions::Mentions;
use crate::logic::reliance::Vouched;
use crate::logic::theory::{Theorem, Theory};
use crate::read::article::{self, Article};
use crate::read::machine::{Inferences, Scope};
use crate::read::unit::Unit;
use crate::system::limits::Limits;
use crate::{Error, Result};

/// A package that includes another twice, forty levels deep, must not be unfolded.
const MOST_BLOCKS: usize = 100_000;

/// A package's identity, and the name of a file in it.
pub(super) type ArticleId = (PathBuf, String);

/// A package that was an input or was required.
type Read = (Arc<Unit>, Arc<Exports>);

/// An article as it was read with its proofs. It serves again wherever it would be linked alike.
struct Instance {
    interpretation: Interpretation,
    answers: Answers,
    /// What its `axiom` commands gave.
    premises: Vec<Thm>,
    exports: Arc<Exports>,
    inferences: Inferences,
}

/// What has been read, across all the inputs.
#[derive(Default)]
pub(super) struct Linked {
    pub digests: FxHashMap<ArticleId, Digest>,
    pub vouched: Vouched,
    /// Whether an article is linked anew for each package, which keeps their proofs apart.
    pub keeps_apart: bool,
    /// The packages that checked, in dependency order.
    pub units: Vec<Arc<Unit>>,
    packages: FxHashMap<PathBuf, Result<Read>>,
    instances: FxHashMap<ArticleId, Vec<Instance>>,
    assumed: FxHashMap<Sequent, Thm>,
    exported: FxHashSet<(Sequent, Option<String>)>,
}

pub(super) struct Linking<'a> {
    pub linked: &'a mut Linked,
    pub theory: &'a mut Theory,
    pub earlier_inputs: &'a Scope,
    pub limits: &'a Limits,
}

impl Linking<'_> {
    /// Makes a module for each package that the node requires, and then for its own.
    pub fn node(&mut self, node: &Node) -> Result<Read> {
        let identity = &node.package.source.identity;
        if let Some(known) = self.linked.packages.get(identity) {
            return known.clone();
        }
        let result = deep(|| self.module(node));
        self.linked.packages.insert(identity.clone(), result.clone());
        result
    }

    fn module(&mut self, Node { package, requires }: &Node) -> Result<Read> {
        let source = &package.source;
        if package.size > MOST_BLOCKS {
            let message = format!(
                "over a limit: with all that it includes, the package has more than {MOST_BLOCKS} blocks"
            );
            return Err(Error::invalid(message).at(&source.file));
        }
        let required = requires
            .iter()
            .map(|(node, line)| self.node(node).map_err(|error| via(error, "required by", source, *line)));
        let (units, imports): (Vec<Arc<Unit>>, Vec<Arc<Exports>>) = required.collect::<Result<_>>()?;
        let named = units.iter().zip(&imports).map(|(unit, exports)| (unit.title.as_str(), &**exports));
        let line = requires.last().map_or(1, |required| required.1);
        expect_no_clash(&self.theory.kernel, named)
            .map_err(|error| via(error, "required by", source, line))?;
        let mut unit = Unit {
            title: source.title(),
            information: source.theory.information.clone(),
            show: Some(source.theory.show.clone()).filter(|_| source.theory.value("show").is_some()),
            requires: units,
            start: self.theory.kernel.theorem_count(),
            ..Unit::default()
        };
        let exports = self.package(package, &Interpretation::default(), &imports, &mut unit)?;
        let (kernel, exported) = (&self.theory.kernel, &mut self.linked.exported);
        let is_new =
            |theorem: &&Theorem| exported.insert((kernel.sequent_terms(theorem.thm), theorem.name.clone()));
        let theorems = exports.theorems.iter().filter(is_new).cloned().collect();
        self.theory.add_module(source.name.clone(), theorems, std::mem::take(&mut unit.declared));
        let unit = Arc::new(Unit { theorems: exports.theorems.clone(), ..unit });
        self.linked.units.push(unit.clone());
        Ok((unit, exports))
    }

    fn package(
        &mut self,
        package: &Package,
        interpretation: &Interpretation,
        outer: &[Arc<Exports>],
        unit: &mut Unit,
    ) -> Result<Arc<Exports>> {
        let (source, mut done) = (&package.source, Vec::<Arc<Exports>>::new());
        for part in &package.parts {
            let named = part.imports.iter().map(|&place| (package.parts[place].name.as_str(), &*done[place]));
            expect_no_clash(&self.theory.kernel, named)
                .map_err(|error| via(error, "imported by", source, part.line))?;
            let imports: Vec<Arc<Exports>> = part.imports.iter().map(|&place| done[place].clone()).collect();
            done.push(self.part(source, part, interpretation, imports, outer, unit)?);
        }
        self.warn_of_missing_imports(package, &done);
        Ok(done.swap_remove(package.main))
    }

    fn warn_of_missing_imports(&self, package: &Package, exports: &[Arc<Exports>]) {
        let blocks =
            || package.parts.iter().zip(exports).filter(|(part, _)| !matches!(part.body, Body::Union));
        for (user, used) in blocks().filter(|(_, exports)| exports.has_external_symbols()) {
            let missed =
                blocks().filter(|(other, _)| other.name != user.name).find_map(|(other, defined)| {
                    Some((&other.name, *used.missed_from(defined, &self.theory.kernel).first()?))
                });
            if let Some((definer, symbol)) = missed {
                output::warning(format!(
                    "{}: `{}` is defined in block `{definer}` but external in `{}`, which lacks `import: {definer}`",
                    package.source.place(user.line),
                    one_line(symbol),
                    user.name
                ));
            }
        }
    }

    fn part(
        &mut self,
        source: &Source,
        part: &Part,
        interpretation: &Interpretation,
        mut imports: Vec<Arc<Exports>>,
        outer: &[Arc<Exports>],
        unit: &mut Unit,
    ) -> Result<Arc<Exports>> {
        let own = imports.len();
        imports.extend_from_slice(outer);
        let interpretation = part.interpretation.then(interpretation);
        match &part.body {
            Body::Union => {
                let theorems = imports[..own].iter().flat_map(|exports| exports.theorems.iter().cloned());
                Ok(Exports::new(&mut self.theory.kernel, theorems))
            }
            Body::Package(included) => deep(|| self.package(included, &interpretation, &imports, unit))
                .map_err(|error| via(error, "included by", source, part.line)),
            Body::Article { file, line } => self
                .article(source, file, *line, interpretation, &imports, unit)
                .map_err(|error| via(error, "article of", source, *line)),
        }
    }

    fn article(
        &mut self,
        source: &Source,
        file: &str,
        line: usize,
        interpretation: Interpretation,
        imports: &[Arc<Exports>],
        unit: &mut Unit,
    ) -> Result<Arc<Exports>> {
        let Linked { digests, vouched, instances, assumed, keeps_apart, .. } = &mut *self.linked;
        let (id, earlier_inputs) = ((source.identity.clone(), file.to_owned()), self.earlier_inputs);
        let links = Links {
            interpretation: &interpretation,
            imports,
            earlier_inputs,
            assumed,
            answers: Default::default(),
        };
        let kernel = &self.theory.kernel;
        let is_alike = |instance: &&Instance| {
            let is_met_alike = |&premise: &Thm| {
                let was_proved = assumed.get(&kernel.sequent_terms(premise)) != Some(&premise);
                links.restatement(kernel, premise).is_some_and(|found| was_proved || found == premise)
            };
            instance.interpretation == interpretation
                && links.would_answer(kernel, &instance.answers)
                && instance.premises.iter().all(is_met_alike)
        };
        if let Some(instance) = instances.get(&id).into_iter().flatten().find(is_alike) {
            return Ok(instance.count_in(unit));
        }
        // Where the digest fails, the article itself tells why, with a line number.
        let digested =
            digests.get(&id).and_then(|digest| digest.link(self.theory, &links, vouched, self.limits).ok());
        let Article { theorems, assumptions, satisfied, inferences } = match digested {
            Some(article) => article,
            None => {
                let (stream, Theory { kernel, spellings, .. }) =
                    (source.open_file(file, line, self.limits)?, &mut *self.theory);
                let article = article::read(kernel, spellings, stream, &links, self.limits)?;
                self.theory.inferences += article.inferences.total();
                article
            }
        };
        let (answers, kernel) = (links.answers.into_inner(), &mut self.theory.kernel);
        assumed.extend(assumptions.iter().map(|&axiom| (kernel.sequent_terms(axiom), axiom)));
        unit.declared.extend(&assumptions);
        let (premises, exports) = ([assumptions, satisfied].concat(), Exports::new(kernel, theorems));
        let instance = Instance { interpretation, answers, premises, exports, inferences };
        let exports = instance.count_in(unit);
        if !*keeps_apart {
            instances.entry(id).or_default().push(instance);
        }
        Ok(exports)
    }
}

impl Instance {
    fn count_in(&self, unit: &mut Unit) -> Arc<Exports> {
        let defined: Mentions = self.exports.symbols.without(&self.answers.supplied());
        unit.defines.extend(&defined);
        unit.inferences += self.inferences.total();
        for (rule, count) in self.inferences.by_rule() {
            *unit.rules.entry(rule).or_default() += count;
        }
        self.exports.clone()
    }
}
