//! Proves again, from their statements, what HOL's decision procedures proved at great length.
//!
//! ```text
//! regions ─► tableau ─┬─ matrix, connections    first-order logic
//!                     └─ linear                 arithmetic
//! ```
//!
//! The old proof says where a procedure was called and with which facts, and stays if no shorter one is found. Every
//! limit counts steps and not time, so the outcome is the same on every machine.

mod connections;
mod guide;
mod library;
mod linear;
mod matrix;
mod regions;
mod rules;
mod shapes;
mod skeletons;
mod tableau;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use super::builder::{Failure, Outcome, ProofBuilder};
use crate::kernel::{Connective, Kernel, Thm};
use crate::logic::basis::Basis;
use crate::logic::theory::Theorem;
use connections::Clues;
use library::Library;
pub(crate) use library::is_wanted;
use linear::Arithmetic;
use regions::{Graph, Region};
use rules::rule_of;
use tableau::{Method, Tableau};

/// A smaller region cannot repay a search.
const LEAST_STEPS: usize = 24;
/// A step of a search takes about a thousandth of what the target pays for one of a proof.
const SEARCH_PER_STEP: usize = 60;

const GIVEN_UP: Failure = Failure::Undecided("no shorter proof was found");

/// Another proof for each of some steps under the `roots`, with the same conclusion and no more hypotheses. Those proofs
/// use only steps that are older than the one they replace. `stated` has every theorem that has a name or is exported,
/// and `marks` the basis of each axiom that stands for a step of another kernel.
pub(crate) fn shorten(
    kernel: &mut Kernel,
    roots: &[Thm],
    stated: &[Theorem],
    marks: &FxHashMap<Thm, Basis>,
) -> FxHashMap<Thm, Thm> {
    let (mut spellings, mut derivations, mut shorter) = Default::default();
    if Connective::ALL.into_iter().any(|it| kernel.connective(it).is_none()) {
        return shorter;
    }
    let Ok(mut builder) = ProofBuilder::on_input(kernel, &mut spellings, &mut derivations) else {
        return shorter;
    };
    let (graph, library) = (Graph::new(&builder, roots, stated, marks), Library::new(&mut builder, stated));
    let mut shortener = Shortener { builder, graph, library, arithmetic: Arithmetic::default() };
    let mut roots = roots.to_vec();
    roots.sort_unstable();
    // The proofs of the other theorems are to stay as they are.
    for other in stated.iter().filter(|it| roots.binary_search(&it.thm).is_err()) {
        shortener.graph.keep(other.thm);
    }
    for root in roots {
        shortener.visit(root, &mut shorter);
    }
    shorter
}

struct Shortener<'k> {
    builder: ProofBuilder<'k>,
    graph: Graph,
    library: Library,
    arithmetic: Arithmetic,
}

impl Shortener<'_> {
    /// From the top down, since the outermost region holds the most normalising.
    fn visit(&mut self, root: Thm, shorter: &mut FxHashMap<Thm, Thm>) {
        // Each step comes with whether it is part of a larger one that arithmetic could not prove.
        let mut pending = vec![(root, false)];
        while let Some((step, is_inside)) = pending.pop() {
            if !self.graph.keep(step) {
                continue;
            }
            let regions = self.graph.regions(&self.builder, step, is_inside);
            if let Some(proof) = regions.iter().find_map(|region| self.attempt(region)) {
                shorter.insert(step, proof);
                pending.push((proof, false));
                continue;
            }
            let is_inside = self.graph.basis(step) == Basis::Arithmetic && (is_inside || !regions.is_empty());
            self.graph.pass_over(&regions);
            pending.extend(rule_of(&self.builder, step).premises().into_iter().map(|it| (it, is_inside)));
        }
    }

    fn attempt(&mut self, region: &Region) -> Option<Thm> {
        let old = self.graph.cost(&self.builder, region.root, region);
        if old < LEAST_STEPS || self.builder.is_exhausted() {
            return None;
        }
        let proof = self.prove(region, old);
        // The simplifier would have removed about a third of the old steps.
        let new = proof.as_ref().map_or(0, |&proof| self.graph.cost(&self.builder, proof, region));
        proof.ok().filter(|_| 3 * new < 2 * old)
    }

    fn prove(&mut self, region: &Region, old: usize) -> Outcome<Thm> {
        let Shortener { builder, library, arithmetic, graph } = self;
        let start = builder.theorem_count();
        library.prepare(builder, region.basis, region.root)?;
        graph.keep_all(start..builder.theorem_count());
        let (goal, hypotheses) = (builder.conclusion(region.root), builder.hypotheses(region.root).to_vec());
        let mut facts = region.facts.clone();
        for &hypothesis in region.assumed.iter().filter(|it| hypotheses.contains(it)) {
            facts.push(builder.rules(crate::kernel::Conversion::Alpha).assume(hypothesis)?);
        }
        let method = match region.basis {
            Basis::Logic => {
                let problem = Vec::from_iter(facts.iter().map(|&it| builder.conclusion(it)).chain([goal]));
                let clues = Clues::new(builder, &graph.atoms(builder, region), &problem);
                Method::Connections { steps: old * SEARCH_PER_STEP, clues }
            }
            _ => Method::Arithmetic(arithmetic),
        };
        let proof = Tableau::new(builder, method, &region.rules, old).establish(&facts, goal)?;
        let is_fit = builder.conclusion(proof) == goal
            && builder.hypotheses(proof).iter().all(|it| hypotheses.contains(it));
        is_fit.then_some(proof).ok_or(GIVEN_UP)
    }
}
