//! What one input assumes, defines and proves.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::nearest::nearest;
use super::{Mentions, Reliance, StandardAxiom, Survey, Unit, standard_axiom};
use crate::kernel::Thm;

/// The search for the nearest theorem is linear in the library, so it stops after this many assumptions.
const MOST_SEARCHES: usize = 1000;

pub(crate) enum Standing<'a> {
    Axiom(StandardAxiom),
    /// A required package proves it.
    Required(&'a Unit),
    /// Another input proves it, so the inputs together do not assume it.
    Supplied(&'a Unit),
    Unsatisfied {
        /// The places among the unit's theorems of those that rest on it.
        dependents: Vec<usize>,
        nearest: Option<(Thm, &'a Unit)>,
    },
}

pub(crate) struct Summary<'a> {
    pub unit: &'a Unit,
    pub assumptions: Vec<(Thm, Standing<'a>)>,
    pub defined: Mentions,
    pub external: Mentions,
}

impl Survey {
    pub fn summaries(&self) -> Vec<Summary<'_>> {
        let mut provers: FxHashMap<Thm, Vec<&Arc<Unit>>> = FxHashMap::default();
        for unit in self.inputs.iter().chain(&self.required) {
            unit.theorems.iter().for_each(|theorem| provers.entry(theorem.thm).or_default().push(unit));
        }
        self.inputs.iter().map(|unit| self.summary(unit, &provers)).collect()
    }

    fn summary<'a>(&'a self, unit: &'a Unit, provers: &FxHashMap<Thm, Vec<&'a Arc<Unit>>>) -> Summary<'a> {
        let (kernel, theorems) = (&self.theory.kernel, unit.thms());
        let roots = [&theorems[..], &unit.declared].concat();
        let reliance = Reliance::new(kernel, &self.vouched, &roots, unit.start);
        let mut standings = IndexMap::new();
        let mut unsatisfied = Vec::new();
        for &leaf in &reliance.leaves {
            let earlier = provers.get(&leaf).into_iter().flatten().filter(|prover| prover.start < unit.start);
            let is_required =
                |prover: &&&Arc<Unit>| unit.requires.iter().any(|required| Arc::ptr_eq(required, prover));
            let prover = earlier.clone().find(is_required).or(earlier.clone().next());
            let standing = match prover {
                Some(&prover) if self.inputs.iter().any(|input| Arc::ptr_eq(input, prover)) => {
                    Standing::Supplied(prover)
                }
                Some(&prover) => Standing::Required(prover),
                None => standard_axiom(kernel, leaf).map(Standing::Axiom).unwrap_or_else(|| {
                    unsatisfied.push(leaf);
                    Standing::Unsatisfied { dependents: Vec::new(), nearest: None }
                }),
            };
            standings.entry(kernel.sequent_terms(leaf)).or_insert((leaf, standing));
        }
        for (theorem, places) in reliance.rests_on(&theorems, &unsatisfied).into_iter().enumerate() {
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
            if let Standing::Unsatisfied { dependents, nearest: found } = standing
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
