//! What a search has found, as closed formulas that the tableau will meet.

use rustc_hash::{FxHashMap, FxHashSet};

use super::GIVEN_UP;
use super::connections::{Solution, Value};
use super::matrix::{Kind, Link, Matrix};
use super::shapes::{Signed, Variables, signed};
use crate::kernel::{Substitution, Term, TermView, Thm, deep};
use crate::solve::builder::{Outcome, ProofBuilder};

pub(super) struct Instance {
    pub term: Term,
    pub body: Signed,
    /// Those that the term mentions.
    pub witnesses: Vec<Term>,
    /// A witness depends only on instances of a lower rank.
    pub rank: usize,
}

#[derive(Default)]
pub(super) struct Guide {
    pub literals: FxHashSet<Signed>,
    /// The formulas that are to be taken apart.
    pub compounds: FxHashSet<Signed>,
    pub instances: FxHashMap<Signed, Vec<Instance>>,
    pub witnesses: FxHashMap<Signed, Vec<Term>>,
    pub unfoldings: FxHashMap<Signed, Thm>,
}

struct Grounding<'a, 'k> {
    builder: &'a mut ProofBuilder<'k>,
    variables: &'a mut Variables,
    matrix: &'a Matrix,
    solution: &'a Solution,
    values: FxHashMap<Value, Term>,
    /// The variable for each witness, by the values on which it depends, in the order of their making.
    witnesses: indexmap::IndexMap<(u32, Vec<Term>), Term>,
}

impl Grounding<'_, '_> {
    fn pairs(&mut self, term: Term, copy: u32) -> Outcome<Vec<(Term, Term)>> {
        let mut pairs = Vec::new();
        for variable in self.builder.free_variables(&[term]) {
            if let Some(&id) =
                self.matrix.node_of.get(&variable).filter(|&&id| self.matrix.node(id).kind != Kind::Leaf)
            {
                pairs.push((variable, deep(|| self.value((id, copy)))?));
            }
        }
        Ok(pairs)
    }

    fn term(&mut self, term: Term, copy: u32) -> Outcome<Term> {
        let terms = &self.pairs(term, copy)?;
        let closed = self.builder.substitute(Substitution { types: &[], terms }, term)?;
        Some(self.builder.normalise(closed))
            .filter(|&it| self.builder.tree_size(it) < u16::MAX.into())
            .ok_or(GIVEN_UP)
    }

    fn value(&mut self, value @ (id, copy): Value) -> Outcome<Term> {
        if let Some(&known) = self.values.get(&value) {
            return Ok(known);
        }
        let (matrix, node) = (self.matrix, self.matrix.node(id));
        let term = match node.kind {
            Kind::Variable(place) => match self.solution.values[(copy + place) as usize] {
                Some(bound) => self.value(bound)?,
                // Any value does. One that the problem has needs no proof that the type is inhabited.
                None => {
                    let is_at_hand = |it: &&super::matrix::Node| {
                        it.ty == node.ty
                            && it.kind == Kind::Leaf
                            && matches!(self.builder.view(it.term), TermView::Var(..))
                    };
                    matrix
                        .nodes
                        .iter()
                        .find(is_at_hand)
                        .map(|it| it.term)
                        .unwrap_or_else(|| self.builder.variable("%", node.ty))
                }
            },
            Kind::Witness(witness) => {
                let depends = matrix.witnesses[witness as usize]
                    .iter()
                    .map(|&it| self.value((it, copy)))
                    .collect::<Outcome<_>>()?;
                *self
                    .witnesses
                    .entry((witness, depends))
                    .or_insert_with(|| self.variables.fresh(self.builder, node.ty))
            }
            _ => self.term(node.term, copy)?,
        };
        self.values.insert(value, term);
        Ok(term)
    }

    fn formula(&mut self, (formula, holds): Signed, copy: u32) -> Outcome<Signed> {
        let formula = self.term(formula, copy)?;
        Ok(signed(self.builder, formula, holds))
    }
}

impl Guide {
    pub fn new(
        builder: &mut ProofBuilder,
        variables: &mut Variables,
        matrix: &Matrix,
        solution: &Solution,
    ) -> Outcome<Guide> {
        let (values, witnesses, mut guide, mut seen) =
            (Default::default(), Default::default(), Guide::default(), FxHashSet::default());
        let mut grounding = Grounding { builder, variables, matrix, solution, values, witnesses };
        for &(mut id, copy) in &solution.used {
            let mut below = grounding.formula(matrix.part(id).formula, copy)?;
            guide.literals.insert(below);
            while let Some(parent) = matrix.part(id).parent.filter(|&parent| seen.insert((parent, copy))) {
                let formula = grounding.formula(matrix.part(parent).formula, copy)?;
                guide.compounds.insert(formula);
                match matrix.part(parent).link {
                    Link::Connective => {}
                    Link::Instance(variable) => {
                        let (term, instances) =
                            (grounding.term(variable, copy)?, guide.instances.entry(formula).or_default());
                        if instances.iter().all(|it| it.body != below) {
                            instances.push(Instance { term, body: below, witnesses: Vec::new(), rank: 0 });
                        }
                    }
                    Link::Witness(variable) => {
                        let (witness, witnesses) =
                            (grounding.term(variable, copy)?, guide.witnesses.entry(formula).or_default());
                        witnesses.extend((!witnesses.contains(&witness)).then_some(witness));
                    }
                    Link::Unfolding(equivalence) => {
                        let terms = &grounding.pairs(grounding.builder.conclusion(equivalence), copy)?;
                        let substitution = crate::logic::derived::OwnedSubstitution {
                            types: Vec::new(),
                            terms: terms.clone(),
                        };
                        let instance = if terms.is_empty() {
                            equivalence
                        } else {
                            grounding.builder.instantiate(&substitution, equivalence)?
                        };
                        guide.unfoldings.insert(formula, instance);
                    }
                }
                (id, below) = (parent, formula);
            }
        }
        let named = FxHashSet::from_iter(guide.witnesses.values().flatten().copied());
        for instance in guide.instances.values_mut().flatten() {
            instance.witnesses = grounding.builder.free_variables(&[instance.term]);
            instance.witnesses.retain(|it| named.contains(it));
            instance.rank =
                grounding.witnesses.values().rposition(|it| instance.witnesses.contains(it)).unwrap_or(0);
        }
        Ok(guide)
    }
}
