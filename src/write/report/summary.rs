//! What one input assumes, defines and proves.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::nearest::nearest;

use crate::kernel::Thm;
use crate::logic::axioms::StandardAxiom;
use crate::logic::axioms::standard_axiom;
use crate::logic::mentions::Mentions;
use crate::logic::reliance::Reliance;
use crate::logic::syntax::Printer;
use crate::logic::theory::{Spelling, Theorem};
use crate::read::survey::Survey;
use crate::read::unit::Unit;

/// The search for the nearest theorem is linear in the library, so it stops after this many assumptions.
const MOST_SEARCHES: usize = 1000;

pub(crate) enum Standing<'a> {
    Axiom(StandardAxiom),
    /// A required package proves it.
    Required(&'a Unit, Spelling),
    /// Another input proves it, so the inputs together do not assume it.
    Supplied(&'a Unit, Spelling),
    Unsatisfied {
        /// The places among the unit's theorems of those that rest on it.
        dependents: Vec<usize>,
        nearest: Option<(Thm, &'a Unit)>,
        /// Whether the unit has it only through a theorem of another.
        is_inherited: bool,
    },
}

impl Standing<'_> {
    pub fn is_inherited(&self) -> bool {
        matches!(self, Standing::Unsatisfied { is_inherited: true, .. })
    }

    pub fn is_unsatisfied(&self) -> bool {
        matches!(self, Standing::Unsatisfied { .. })
    }

    /// The assumption, with the binder names that the theorem which meets it has.
    pub fn print(&self, printer: Printer, thm: Thm) -> String {
        let spelling = match *self {
            Standing::Required(_, spelling) | Standing::Supplied(_, spelling) => spelling,
            _ => Spelling::NONE,
        };
        printer.theorem(&Theorem { name: None, thm, spelling })
    }
}

/// The units that export each theorem.
type Provers<'a> = FxHashMap<Thm, Vec<(&'a Arc<Unit>, Spelling)>>;

pub(crate) struct Summary<'a> {
    pub unit: &'a Unit,
    pub assumptions: Vec<(Thm, Standing<'a>)>,
    pub defined: Mentions,
    pub external: Mentions,
}

impl Summary<'_> {
    /// What the unit itself assumes.
    pub fn own_assumptions(&self) -> impl Iterator<Item = &(Thm, Standing<'_>)> {
        self.assumptions.iter().filter(|(_, standing)| !standing.is_inherited())
    }

    pub fn unsatisfied(&self) -> usize {
        self.assumptions.iter().filter(|(_, standing)| standing.is_unsatisfied()).count()
    }
}

impl Survey {
    pub fn summaries(&self) -> Vec<Summary<'_>> {
        let mut provers = Provers::default();
        for unit in self.inputs.iter().chain(&self.required) {
            unit.theorems
                .iter()
                .for_each(|theorem| provers.entry(theorem.thm).or_default().push((unit, theorem.spelling)));
        }
        let mut assumed = self.theory.modules.iter().flat_map(|module| &module.assumptions);
        let any_open = assumed.any(|&axiom| standard_axiom(&self.theory.kernel, axiom).is_none());
        self.inputs.iter().map(|unit| self.summary(unit, &provers, any_open)).collect()
    }

    /// What the inputs together assume, each statement once.
    pub fn assumptions<'a>(&self, summaries: &'a [Summary]) -> Vec<(&'a Unit, Thm, &'a Standing<'a>)> {
        let each = |summary: &'a Summary| {
            summary.assumptions.iter().map(|(thm, standing)| (summary.unit, *thm, standing))
        };
        let mut assumptions = IndexMap::new();
        for assumption @ (_, thm, standing) in summaries.iter().flat_map(each) {
            if !matches!(standing, Standing::Supplied(..)) {
                let first = assumptions.entry(self.theory.kernel.sequent_terms(thm)).or_insert(assumption);
                if standing.is_unsatisfied() && (!first.2.is_unsatisfied() || first.2.is_inherited()) {
                    *first = assumption;
                }
            }
        }
        assumptions.into_values().collect()
    }

    /// `any_open` tells whether anything that was read assumes more than HOL's axioms.
    fn summary<'a>(&'a self, unit: &'a Unit, provers: &Provers<'a>, any_open: bool) -> Summary<'a> {
        let (kernel, theorems) = (&self.theory.kernel, unit.thms());
        let roots = [&theorems[..], &unit.declared].concat();
        let reliance = Reliance::new(kernel, &self.vouched, &roots, unit.start);
        let mut standings = IndexMap::new();
        let mut unsatisfied = Vec::new();
        for &leaf in &reliance.leaves {
            let earlier =
                provers.get(&leaf).into_iter().flatten().filter(|(prover, _)| prover.start < unit.start);
            let is_among = |units: &[Arc<Unit>], prover: &Arc<Unit>| {
                units.iter().any(|other| Arc::ptr_eq(other, prover))
            };
            let standing = match earlier.min_by_key(|(prover, _)| !is_among(&unit.requires, prover)) {
                Some(&(prover, spelling)) if is_among(&self.inputs, prover) => {
                    Standing::Supplied(prover, spelling)
                }
                Some(&(prover, spelling)) => Standing::Required(prover, spelling),
                None => standard_axiom(kernel, leaf).map(Standing::Axiom).unwrap_or_else(|| {
                    unsatisfied.push(leaf);
                    Standing::Unsatisfied { dependents: Vec::new(), nearest: None, is_inherited: false }
                }),
            };
            standings.entry(kernel.sequent_terms(leaf)).or_insert((leaf, standing));
        }
        let borrows =
            standings.values().any(|it| matches!(it.1, Standing::Required(..) | Standing::Supplied(..)));
        let whole = (borrows && any_open).then(|| Reliance::new(kernel, &self.vouched, &roots, 0));
        for &leaf in whole.iter().flat_map(|whole| &whole.leaves) {
            if !unsatisfied.contains(&leaf) && standard_axiom(kernel, leaf).is_none() {
                let (sequent, dependents) = (kernel.sequent_terms(leaf), Vec::new());
                let is_inherited = !standings.contains_key(&sequent);
                standings.insert(
                    sequent,
                    (leaf, Standing::Unsatisfied { dependents, nearest: None, is_inherited }),
                );
                unsatisfied.push(leaf);
            }
        }
        for (theorem, places) in
            whole.as_ref().unwrap_or(&reliance).rests_on(&theorems, &unsatisfied).into_iter().enumerate()
        {
            for place in places {
                if let (_, Standing::Unsatisfied { dependents, .. }) =
                    &mut standings[&kernel.sequent_terms(unsatisfied[place])]
                    && dependents.last() != Some(&theorem)
                {
                    dependents.push(theorem);
                }
            }
        }
        let mut assumptions: Vec<(Thm, Standing)> = standings.into_values().collect();
        self.add_nearest(unit, &mut assumptions);
        let mentioned = Mentions::of(kernel, theorems.iter().copied());
        let mut all = Mentions::of(kernel, reliance.leaves.iter().copied());
        all.extend(&mentioned);
        Summary {
            unit,
            assumptions,
            defined: mentioned.within(&unit.defines),
            external: all.without(&unit.defines),
        }
    }

    /// Looks first in what the unit requires, then in the other units, and last in the unit itself.
    fn add_nearest<'a>(&'a self, unit: &'a Unit, assumptions: &mut [(Thm, Standing<'a>)]) {
        let mut searches = 0..MOST_SEARCHES;
        for (assumption, standing) in assumptions {
            if let Standing::Unsatisfied { dependents, nearest: found, .. } = standing
                && searches.next().is_some()
            {
                let others =
                    unit.requires.iter().chain(&self.required).chain(&self.inputs).map(|other| &**other);
                let others = others.filter(|&other| !std::ptr::eq(other, unit));
                let theirs =
                    others.flat_map(|other| other.theorems.iter().map(move |theorem| (theorem.thm, other)));
                let own = unit
                    .theorems
                    .iter()
                    .enumerate()
                    .filter(|(place, _)| dependents.binary_search(place).is_err());
                let candidates = theirs.chain(own.map(|(_, theorem)| (theorem.thm, unit)));
                *found = nearest(
                    &self.theory.kernel,
                    *assumption,
                    candidates.filter(|candidate| candidate.0 != *assumption),
                );
            }
        }
    }
}
