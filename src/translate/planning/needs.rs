//! The inhabitants and the instances that each step of a proof needs, found from those of its premises.

use rustc_hash::FxHashMap;

use super::plan::{Entry, Planner};
use crate::kernel::{Name, Step, Term, Thm};
use crate::translate::constraints::Open;
use crate::translate::inhabitation::{Need, Needs, World, witnessed_by};
use crate::translate::signature::Closure;
use crate::translate::simplify::Leaf;

impl Planner<'_> {
    /// The closure of a step that has been measured.
    pub(crate) fn closure(&mut self, theorem: Thm) -> &Closure {
        if !self.plan.closures.contains_key(&theorem) {
            let (sequent, essential) =
                (self.kernel.sequent_terms(theorem), self.essential.get(&theorem).copied());
            let stated = self.constraints.of_terms(self.kernel, self.mapping, &sequent);
            let open = self.constraints.union(stated, essential.unwrap_or_default());
            let (kernel, proof) = (&*self.kernel, self.needs.get(&theorem).copied().unwrap_or_default());
            let mut closure = Closure::new(kernel, kernel.hypotheses(theorem), kernel.conclusion(theorem));
            closure.constrain(kernel, self.constraints, open);
            let world = World { kernel, mapping: self.mapping, signature: self.signature };
            self.inhabitation.spare(world, &mut closure, kernel.conclusion(theorem), proof);
            self.plan.closures.insert(theorem, closure);
        }
        &self.plan.closures[&theorem]
    }

    /// The type variables that a lemma's proof needs inhabited, and its statement does not.
    pub(crate) fn wanted_witnesses(&mut self, lemma: Thm) -> Vec<Name> {
        let stated = self.term_needs(&self.kernel.sequent_terms(lemma));
        let closure = &self.plan.closures[&lemma];
        let is_wanted =
            |&name: &Name| closure.takes(name) && !self.inhabitation.has(stated, Need::Inhabitant(name));
        closure.type_variables.iter().copied().filter(is_wanted).collect()
    }

    fn closed_needs(&mut self, theorem: Thm) -> Needs {
        self.closure(theorem);
        self.inhabitation.of_closure(&self.plan.closures[&theorem])
    }

    fn term_needs(&mut self, terms: &[Term]) -> Needs {
        let world = World { kernel: self.kernel, mapping: self.mapping, signature: self.signature };
        self.inhabitation.of_terms(world, terms)
    }

    /// `terms` are those of the step's sequent, and then any others that it names.
    pub(crate) fn find_needs(&mut self, theorem: Thm, terms: &[Term], entries: &FxHashMap<Thm, Entry>) {
        let step = self.kernel.step(theorem);
        let (stated, mut named) =
            (self.term_needs(&self.kernel.sequent_terms(theorem)), self.term_needs(terms));
        let (mut needs, mut bound) = (self.leaf_needs(theorem, terms), None);
        for (position, premise) in step.premises().into_iter().enumerate() {
            let mut inherited = match entries.contains_key(&premise) && !matches!(step, Step::Subst(..)) {
                true => self.needs.get(&premise).copied().unwrap_or_default(),
                false => self.closed_needs(premise),
            };
            if let Step::Subst(..) = step {
                needs = self.substituted_needs(step, inherited);
                continue;
            }
            let sequent = self.term_needs(&self.kernel.sequent_terms(premise));
            named = self.inhabitation.union(named, sequent);
            if let (Step::Gen(variable, _) | Step::AbsThm(variable, _), _) | (Step::Choose(variable, ..), 1) =
                (step, position)
            {
                bound = Some(variable);
                if let Some(name) = witnessed_by(self.kernel, variable).map(Need::Inhabitant)
                    && self.inhabitation.has(inherited, name)
                    && !self.inhabitation.has(sequent, name)
                {
                    self.plan.witnessing.insert(theorem);
                    self.closure(premise);
                    inherited = self.inhabitation.filter(inherited, |_, need| need != name);
                }
            }
            needs = self.inhabitation.union(needs, inherited);
        }
        let world = World { kernel: self.kernel, mapping: self.mapping, signature: self.signature };
        let dropped = self.inhabitation.of_dropped(world, named, stated, bound);
        let written = self.inhabitation.without_variables(named);
        let needs =
            [dropped, written].into_iter().fold(needs, |sum, part| self.inhabitation.union(sum, part));
        if needs != Needs::default() {
            self.needs.insert(theorem, needs);
        }
    }

    fn substituted_needs(&mut self, step: Step, needs: Needs) -> Needs {
        let Step::Subst(id, premise) = step else { return needs };
        let world = World { kernel: self.kernel, mapping: self.mapping, signature: self.signature };
        let mut sum = Needs::default();
        for &name in &self.plan.closures[&premise].type_variables {
            let is_needed = self.inhabitation.has(needs, Need::Inhabitant(name));
            let part = match self.kernel.substitution(id).types.iter().find(|pair| pair.0 == name) {
                Some(&(_, image)) if is_needed => self.inhabitation.of_value(world, image),
                Some(&(_, image)) => self.inhabitation.of_written_type(world, image),
                None => self.inhabitation.set(is_needed.then_some(Need::Inhabitant(name))),
            };
            sum = self.inhabitation.union(sum, part);
        }
        sum
    }

    /// As [`Self::find_needs`], for constraints.
    pub(crate) fn find_constraints(&mut self, theorem: Thm, terms: &[Term], entries: &FxHashMap<Thm, Entry>) {
        let step = self.kernel.step(theorem);
        let (leaves, leaf) = (self.leaves, (step == Step::Axiom).then(|| self.leaves.kinds[&theorem]));
        let named = match leaf {
            Some(Leaf::Borrowed(index)) => {
                let listed = self.constraints.of_constraints(
                    self.kernel,
                    self.mapping,
                    &leaves.borrowed[index as usize].constraints,
                );
                let stated = self.constraints.of_terms(self.kernel, self.mapping, terms);
                self.constraints.union(stated, listed)
            }
            Some(Leaf::Fact(index)) => {
                self.constraints.of_fact(self.kernel, self.mapping, &self.mapping.facts[index as usize])
            }
            _ => self.constraints.of_terms(self.kernel, self.mapping, terms),
        };
        let mut open = named;
        for premise in step.premises() {
            let inherited = match step {
                Step::Subst(id, _) => {
                    let (types, mut images) = (
                        self.kernel.substitution(id).types.to_vec(),
                        self.closure(premise).constraints.clone(),
                    );
                    types
                        .iter()
                        .for_each(|pair| _ = self.constraints.of_type(self.kernel, self.mapping, pair.1));
                    images.iter_mut().for_each(|it| *it = self.kernel.instantiate_type(*it, &types));
                    let inherited = self.constraints.of_constraints(self.kernel, self.mapping, &images);
                    self.plan.constraints.extend((!images.is_empty()).then_some((theorem, images)));
                    inherited
                }
                _ if entries.contains_key(&premise) => {
                    self.essential.get(&premise).copied().unwrap_or_default()
                }
                _ => self.constraints.of_constraints(
                    self.kernel,
                    self.mapping,
                    &self.plan.closures[&premise].constraints,
                ),
            };
            open = self.constraints.union(open, inherited);
        }
        if let Some(Leaf::Borrowed(index)) = leaf {
            self.plan.constraints.insert(theorem, leaves.borrowed[index as usize].constraints.clone());
        } else if matches!(step, Step::Axiom | Step::Definition(_) | Step::AbsRep(_) | Step::RepAbs(..)) {
            let variables = self.kernel.term_type_variables(terms);
            self.plan
                .constraints
                .insert(theorem, self.constraints.parameters(self.kernel, named, &variables));
        }
        let essential = self.constraints.essential(open);
        self.essential.extend((essential != Open::NONE).then_some((theorem, essential)));
    }

    /// What a leaf needs beyond its terms. Also notes the closure of a leaf that is the boundary of a definition.
    fn leaf_needs(&mut self, theorem: Thm, terms: &[Term]) -> Needs {
        let step = self.kernel.step(theorem);
        let needs_all = match step {
            Step::Axiom => match self.leaves.kinds[&theorem] {
                Leaf::Fact(index) => !self.mapping.facts[index as usize].spares_inhabitants,
                Leaf::Borrowed(index) => {
                    let spared = self.leaves.borrowed[index as usize].spared.clone();
                    let needed =
                        self.kernel.term_type_variables(terms).into_iter().filter(|it| !spared.contains(it));
                    let needs = self.inhabitation.set(needed.map(Need::Inhabitant));
                    self.plan.spared_by_leaf.insert(theorem, spared);
                    return needs;
                }
                _ => true,
            },
            Step::Definition(constant) => self.kernel.as_connective(constant).is_some(),
            Step::AbsRep(_) | Step::RepAbs(..) => false,
            _ => return Needs::default(),
        };
        let (variables, named) = (self.kernel.term_type_variables(terms), self.term_needs(terms));
        let (needed, spared): (Vec<_>, Vec<_>) = variables
            .into_iter()
            .partition(|&name| needs_all || self.inhabitation.has(named, Need::Inhabitant(name)));
        self.plan.spared_by_leaf.insert(theorem, spared);
        self.inhabitation.set(needed.into_iter().map(Need::Inhabitant))
    }
}
