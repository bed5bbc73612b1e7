//! Cuts the graph of simplified proofs into lemmas, one module at a time.
//!
//! A step that is used once is written where it is used. One that is used more often is, from the
//! cheapest choice to the dearest: repeated, if it is tiny; *shared* with a `let`, if all uses see the
//! same variables and hypotheses; a *local* lemma, if all are in one declaration; or a lemma of its own.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::options::ProofStyle;
use crate::kernel::{Connective, Kernel, Name, RuleError, Step, Substitution, Term, Thm, Type};
use crate::translate::constraints::{Constraints, Open};
use crate::translate::inhabitation::{Inhabitation, Needs};
use crate::translate::mapping::Mapping;
use crate::translate::signature::{Binding, Closure, Parameter, Parameters, Signature};
use crate::translate::simplify::{Leaf, Leaves};
use crate::translate::terms::LemmaId;

/// From this many uses on, an equation repays its two `Rewrite` lemmas.
const OFTEN: u32 = 20;

/// In nodes as a tree. At each use of a lemma, the targets compare its statement without its sharing.
const HUGE_SEQUENT: usize = 5_000;
/// How many times as many steps a lemma may take to get past such a sequent.
const PATIENCE: u32 = 100;

/// In steps. Proofs as data are as quick to check in larger pieces, and each lemma costs every file that loads it.
impl ProofStyle {
    /// What repeating a proof may add; a lemma's statement and uses cost about as much.
    fn most_repeated(self) -> u32 {
        if self == ProofStyle::Direct { 30 } else { 10 }
    }

    /// Keeps each declaration within the targets' stacks, and their contexts short.
    fn most_steps(self) -> u32 {
        if self == ProofStyle::Direct { 2_000 } else { 1_000 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LemmaKind {
    /// A step of the simplified graph, with all that only it uses.
    Step(Thm),
    /// An equation that is often rewritten with, as `∀M, M left → M right`, or backwards if the flag is
    /// set. Its uses need not spell the two sides.
    Rewrite(Thm, bool),
    /// A definition's theorem, a fact or a base's lemma. Only these look inside definitions and mapped terms.
    Boundary(Thm),
    /// The input's theorem at this position, stated with `Iff` as users see it, and its proof.
    Theorem(usize, Thm),
    /// Likewise for a problem, whose proof stays as the prover made it.
    Solved(usize, Thm),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lemma {
    pub kind: LemmaKind,
    pub parameters: Parameters,
    pub module: usize,
    /// The position of the first theorem whose proof needs it.
    pub serves: u32,
}

/// The steps of one module that are named inside a declaration.
#[derive(Default)]
pub(crate) struct Sharing {
    pub shared: FxHashSet<Thm>,
    pub local_lemmas: FxHashSet<Thm>,
}

#[derive(Default)]
pub(crate) struct Plan {
    pub lemmas: Vec<Lemma>,
    pub lemma_of: FxHashMap<Thm, LemmaId>,
    /// The `Rewrite` lemmas of an equation: forwards and backwards.
    pub rewrites_of: FxHashMap<Thm, [LemmaId; 2]>,
    /// The steps that prove a theorem of the input, or that a later module uses. A project on top may want them.
    pub outstanding: BTreeSet<Thm>,
    pub boundary_of: FxHashMap<Thm, LemmaId>,
    /// The simplified proof of each lemma of the provers' library that a problem uses.
    pub library_proofs: FxHashMap<Thm, Thm>,
    pub sharing: Vec<Sharing>,
    pub closures: FxHashMap<Thm, Closure>,
    /// The steps whose bound variable shows its type to be inhabited, which the premise needs.
    pub witnessing: FxHashSet<Thm>,
    /// The type variables of a leaf that come without an inhabitant.
    pub spared_by_leaf: FxHashMap<Thm, Vec<Name>>,
    /// For a leaf, what it takes instances for. For a substitution, what it makes of its premise's constraints.
    pub constraints: FxHashMap<Thm, Vec<Type>>,
    /// Whether each type variable of a declaration has a universe of its own.
    pub has_universes: bool,
    /// Where the terms that only a mutable kernel can make start in `image_pool`. For a substitution:
    /// what it makes of its premise's variables and hypotheses. For `Choose`: what it discharges.
    images: FxHashMap<Thm, usize>,
    image_pool: Vec<Term>,
}

/// A step of the module that is being planned.
#[derive(Default)]
pub(crate) struct Entry {
    references: u32,
    /// Its steps, with a shared premise counting as one.
    weight: u32,
    /// The longest path from it to a lemma or a leaf.
    height: u32,
    parameters: Parameters,
    is_lemma: bool,
    /// The position of the first theorem whose proof needs it.
    serves: u32,
    /// The places in which it is used.
    uses: SmallVec<[u32; 2]>,
}

/// A place inside a declaration.
#[derive(Clone, Copy)]
struct Place {
    declaration: Thm,
    /// The enclosing place and what is bound here; `None` where all variables get new values.
    within: Option<(u32, Binding)>,
}

pub(crate) struct Planner<'a> {
    pub kernel: &'a mut Kernel,
    pub signature: &'a mut Signature,
    pub mapping: &'a Mapping,
    pub inhabitation: &'a mut Inhabitation,
    /// For the steps of this module that need any.
    pub needs: FxHashMap<Thm, Needs>,
    pub constraints: &'a mut Constraints,
    /// Likewise, the constraints that their proofs cannot do without.
    pub essential: FxHashMap<Thm, Open>,
    pub leaves: &'a Leaves,
    pub plan: &'a mut Plan,
    pub style: ProofStyle,
}

/// The hypothesis that a step which binds no variable takes from its premise at `position`.
pub(crate) fn discharged(kernel: &Kernel, step: Step, position: usize) -> Option<Term> {
    match (step, position) {
        (Step::Disch(antecedent, _), _) => Some(antecedent),
        (Step::DeductAntisym(_, other), 0)
        | (Step::DeductAntisym(other, _) | Step::ProveHyp(other, _), 1) => Some(kernel.conclusion(other)),
        (Step::DisjCases(disjunction, ..), 1 | 2) => {
            let (p, q) = kernel.operands(Connective::Or, kernel.conclusion(disjunction))?;
            Some(if position == 1 { p } else { q })
        }
        _ => None,
    }
}

impl Plan {
    pub fn images(&self, theorem: Thm) -> &[Term] {
        &self.image_pool[self.images[&theorem]..]
    }

    /// What the step binds in its premise at `position`, outermost first.
    pub fn bindings(&self, kernel: &Kernel, theorem: Thm, position: usize) -> SmallVec<[Binding; 2]> {
        use Binding::{Hypothesis, Variable};
        match (kernel.step(theorem), position) {
            (Step::AbsThm(variable, _) | Step::Gen(variable, _), _) => smallvec![Variable(variable)],
            (Step::Choose(variable, ..), 1) => {
                smallvec![Variable(variable), Hypothesis(self.images(theorem)[0])]
            }
            (step, _) => discharged(kernel, step, position).map(Hypothesis).into_iter().collect(),
        }
    }

    pub fn add_lemma(&mut self, kind: LemmaKind, parameters: Parameters, serves: u32) -> LemmaId {
        self.lemmas.push(Lemma { kind, parameters, module: self.sharing.len() - 1, serves });
        LemmaId(self.lemmas.len() as u32 - 1)
    }
}

impl Planner<'_> {
    /// Gives a lemma of the latest module to each of the `roots`, which prove the theorems at these positions.
    pub fn add_roots(&mut self, roots: &[(usize, Thm)]) -> Result<(), RuleError> {
        let mut entries: FxHashMap<Thm, Entry> = FxHashMap::default();
        // How often each lemma of an earlier module is used, and the first theorem that does.
        let mut earlier_uses: BTreeMap<Thm, (u32, u32)> = BTreeMap::new();
        for &(position, root) in roots {
            let (mut pending, serves) = (vec![root], position as u32);
            while let Some(theorem) = pending.pop() {
                if self.plan.lemma_of.contains_key(&theorem) {
                    earlier_uses.entry(theorem).or_insert((0, serves)).0 += 1;
                } else {
                    let entry =
                        entries.entry(theorem).or_insert_with(|| Entry { serves, ..Entry::default() });
                    entry.references += 1;
                    if entry.references == 1 {
                        pending.extend(self.kernel.step(theorem).premises());
                    }
                }
            }
            entries.entry(root).and_modify(|entry| entry.is_lemma = true);
        }
        let mut order: Vec<Thm> = entries.keys().copied().collect();
        order.sort_unstable();
        for &theorem in &order {
            self.measure(theorem, &mut entries)?;
        }
        let mut places = Vec::new();
        for &theorem in order.iter().rev() {
            self.place(theorem, &mut entries, &mut places);
        }
        self.plan.outstanding.extend(earlier_uses.keys().chain(roots.iter().map(|it| &it.1)));
        earlier_uses
            .into_iter()
            .for_each(|(theorem, (uses, serves))| self.add_rewrites(theorem, uses, serves));
        for theorem in order.into_iter().filter(|theorem| entries[theorem].is_lemma) {
            let Entry { parameters, references, serves, .. } = entries[&theorem];
            let id = self.plan.add_lemma(LemmaKind::Step(theorem), parameters, serves);
            self.plan.lemma_of.insert(theorem, id);
            self.add_rewrites(theorem, references, serves);
        }
        Ok(())
    }

    fn add_rewrites(&mut self, theorem: Thm, uses: u32, serves: u32) {
        let is_equation = self.kernel.dest_eq(self.kernel.conclusion(theorem)).is_some();
        if is_equation
            && uses >= OFTEN
            && self.style != ProofStyle::Plain
            && !self.plan.rewrites_of.contains_key(&theorem)
        {
            let parameters = self.plan.lemmas[self.plan.lemma_of[&theorem].0 as usize].parameters;
            let ids = [false, true]
                .map(|back| self.plan.add_lemma(LemmaKind::Rewrite(theorem, back), parameters, serves));
            self.plan.rewrites_of.insert(theorem, ids);
        }
    }

    /// Finds the step's weight and parameters from those of its premises.
    fn measure(&mut self, theorem: Thm, entries: &mut FxHashMap<Thm, Entry>) -> Result<(), RuleError> {
        let step = self.kernel.step(theorem);
        let mut parameters = self.own_parameters(theorem, step, entries)?;
        let mut weight = u32::from(!matches!(step, Step::Refl(_)));
        let inner = step.premises().into_iter().filter_map(|premise| entries.get(&premise));
        let height = 1 + inner.filter(|entry| !entry.is_lemma).map(|entry| entry.height).max().unwrap_or(0);
        for premise in step.premises() {
            let (added, inherited) = match entries.get(&premise) {
                Some(entry) if entry.is_lemma || entry.references > 1 => {
                    (entry.weight.min(1), entry.parameters)
                }
                Some(entry) => (entry.weight, entry.parameters),
                None => (1, self.plan.lemmas[self.plan.lemma_of[&premise].0 as usize].parameters),
            };
            weight += added;
            parameters = self.signature.union(parameters, inherited);
        }
        let entry = entries.get_mut(&theorem).expect("every step of the module has an entry");
        (entry.weight, entry.height, entry.parameters) = (weight, height, parameters);
        let size =
            || self.kernel.sequent_terms(theorem).iter().map(|&it| self.kernel.tree_size(it)).sum::<usize>();
        let most = self.style.most_steps();
        entry.is_lemma |=
            height > most || weight > most && (weight > most * PATIENCE || size() <= HUGE_SEQUENT);
        Ok(())
    }

    /// The parameters of the step's own terms. Also prepares all that writing the step will need.
    fn own_parameters(
        &mut self,
        theorem: Thm,
        step: Step,
        entries: &FxHashMap<Thm, Entry>,
    ) -> Result<Parameters, RuleError> {
        let serves = entries[&theorem].serves;
        let mut terms = self.kernel.sequent_terms(theorem);
        let mut parameters = Parameters::default();
        match step {
            Step::Spec(term, _) | Step::Exists(_, term, _) | Step::RepAbs(_, term, _) => terms.push(term),
            Step::Choose(variable, existential, _) => {
                let predicate = self.kernel.operand(Connective::Exists, self.kernel.conclusion(existential));
                let assumption =
                    self.kernel.apply(predicate.expect("the kernel checked its shape"), variable)?;
                self.add_images(theorem, &mut [assumption]);
            }
            Step::Subst(id, premise) => {
                let closure = self.closure(premise);
                let mut images = [&closure.variables[..], &closure.hypotheses[..]].concat();
                let Substitution { types, terms: pairs } = self.kernel.substitution(id);
                let (types, pairs) = (types.to_vec(), pairs.to_vec());
                self.kernel.substitute_all(Substitution { types: &types, terms: &pairs }, &mut images)?;
                self.add_images(theorem, &mut images);
                terms.extend(images);
                for (_, ty) in types {
                    let of_type = self.signature.need_type(self.kernel, ty);
                    parameters = self.signature.union(parameters, of_type);
                }
            }
            _ => {}
        }
        let of_terms = self.signature.need_terms(self.kernel, &terms);
        parameters = self.signature.union(parameters, of_terms);
        if self.inhabitation.is_sparing {
            self.find_needs(theorem, &terms, entries);
        }
        if !self.mapping.classes.is_empty() {
            self.find_constraints(theorem, &terms, entries);
        }
        let leaf = (step == Step::Axiom).then(|| self.leaves.kinds[&theorem]);
        let is_boundary = match step {
            Step::Definition(constant) => self.kernel.as_connective(constant).is_none(),
            Step::AbsRep(_) | Step::RepAbs(..) => true,
            _ => matches!(leaf, Some(Leaf::Fact(_) | Leaf::Borrowed(_))),
        };
        if is_boundary && !self.plan.boundary_of.contains_key(&theorem) {
            let id = self.plan.add_lemma(LemmaKind::Boundary(theorem), parameters, serves);
            self.plan.boundary_of.insert(theorem, id);
        }
        if let Some(Leaf::Hypothesis(index)) = leaf {
            let stated =
                self.signature.need_term(self.kernel, self.leaves.hypotheses[index as usize].statement);
            parameters = self.signature.with(stated, Parameter::Hypothesis(index));
        }
        Ok(parameters)
    }

    fn add_images(&mut self, theorem: Thm, images: &mut [Term]) {
        for image in images.iter_mut() {
            *image = self.kernel.normalise(*image);
        }
        self.plan.images.insert(theorem, self.plan.image_pool.len());
        self.plan.image_pool.extend_from_slice(images);
    }

    /// Decides where the step is written, given all its uses, and so where its premises are used.
    fn place(&mut self, theorem: Thm, entries: &mut FxHashMap<Thm, Entry>, places: &mut Vec<Place>) {
        let step = self.kernel.step(theorem);
        let entry = entries.get_mut(&theorem).expect("every step of the module has an entry");
        let mut copies = std::mem::take(&mut entry.uses);
        let enter = |place: Place, places: &mut Vec<Place>| {
            places.push(place);
            places.len() as u32 - 1
        };
        if !entry.is_lemma && copies.len() > 1 && !step.premises().is_empty() {
            match self.placement(theorem, entry.weight, &copies, places) {
                Placement::Repeated => {}
                Placement::Shared(home) => copies = smallvec![home],
                Placement::Local(declaration) => {
                    copies = smallvec![enter(Place { declaration, within: None }, places)]
                }
                Placement::Lemma => entry.is_lemma = true,
            }
        }
        if entry.is_lemma {
            self.closure(theorem);
            copies = smallvec![enter(Place { declaration: theorem, within: None }, places)];
        }
        for (position, premise) in step.premises().into_iter().enumerate() {
            let Some(entry) = entries.get_mut(&premise) else { continue };
            let bindings = self.plan.bindings(self.kernel, theorem, position);
            for &(mut place) in &copies {
                let declaration = places[place as usize].declaration;
                if matches!(step, Step::Subst(..)) {
                    place = enter(Place { declaration, within: None }, places);
                }
                for &binding in &bindings {
                    place = enter(Place { declaration, within: Some((place, binding)) }, places);
                }
                entry.uses.push(place);
            }
        }
    }

    fn placement(&mut self, theorem: Thm, weight: u32, uses: &[u32], places: &[Place]) -> Placement {
        if self.style == ProofStyle::Plain {
            return Placement::Lemma;
        }
        let added = weight.saturating_mul(uses.len() as u32 - 1);
        // These only pass arguments to their premise, as the use of a lemma would.
        let only_passes_on =
            matches!(self.kernel.step(theorem), Step::Subst(..) | Step::Spec(..) | Step::Sym(_));
        if added <= self.style.most_repeated() || (only_passes_on && weight <= 2) {
            return Placement::Repeated;
        }
        // A `let` cannot be general in a universe.
        let may_be_local = !self.plan.has_universes || self.closure(theorem).type_variables.is_empty();
        let closure = self.closure(theorem);
        let home = |mut place: u32| loop {
            match places[place as usize].within {
                Some((outer, binding)) if !closure.binds(binding) => place = outer,
                _ => return place,
            }
        };
        let (first, declaration) = (home(uses[0]), places[uses[0] as usize].declaration);
        let in_one_declaration = uses.iter().all(|&place| places[place as usize].declaration == declaration);
        let at_one_home = in_one_declaration && uses.iter().all(|&place| home(place) == first);
        let sharing = self.plan.sharing.last_mut().expect("a module was started");
        if at_one_home {
            sharing.shared.insert(theorem);
            Placement::Shared(first)
        } else if only_passes_on {
            Placement::Repeated
        } else if in_one_declaration && may_be_local {
            sharing.local_lemmas.insert(theorem);
            Placement::Local(declaration)
        } else {
            Placement::Lemma
        }
    }
}

enum Placement {
    Repeated,
    Shared(u32),
    Local(Thm),
    Lemma,
}
