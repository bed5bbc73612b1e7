//! Repeats the proofs of a scratch kernel in the library's.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::decoder::{Decoded, malformed};
use super::scratch::Scratch;
use crate::kernel::{
    Const, Conversion, Copier, Counterparts, Kernel, Reason, RuleError, Step, Substitution, Term, Thm, TypeOp,
};
use crate::logic::derived::{Derived, OwnedSubstitution};
use crate::logic::symbol::Symbol;

/// The symbols of a scratch kernel in one that has read the same interfaces as its outline did, as far as it has come.
#[derive(Default)]
struct Outward(FxHashMap<Symbol, Symbol>);

impl Counterparts for Outward {
    fn type_op(&mut self, from: &Kernel, to: &mut Kernel, op: TypeOp) -> Result<TypeOp, RuleError> {
        match self.0.get(&Symbol::Type(op)) {
            Some(&Symbol::Type(outer)) if outer.index() < to.type_ops().len() => Ok(outer),
            _ => Err(Reason::NotDefined.at("opType").with("type", to.copy_name(from, from.type_op(op).name))),
        }
    }

    fn constant(&mut self, from: &Kernel, to: &mut Kernel, constant: Const) -> Result<Const, RuleError> {
        match self.0.get(&Symbol::Constant(constant)) {
            Some(&Symbol::Constant(outer)) if outer.index() < to.constants().len() => Ok(outer),
            _ => Err(Reason::NotDefined
                .at("constTerm")
                .with("constant", to.copy_name(from, from.constant(constant).name))),
        }
    }
}

/// The proofs of a scratch kernel, on their way into the library's, which checks them again.
///
/// The targets compare terms up to β and η, so most steps come over in normal form, and the library never holds their
/// redexes. Only the last steps to a statement that has a redex come over as they are.
pub(super) struct Transfer {
    from: Kernel,
    shorter: FxHashMap<Thm, Thm>,
    imports: FxHashMap<Thm, u32>,
    copier: Copier<Outward>,
    normal_copies: Vec<Option<Thm>>,
    exact_copies: FxHashMap<Thm, Thm>,
}

/// A step, and how its copy compares with it.
type Wanted = (Thm, Conversion);

/// What a copy is made from.
enum Source {
    Import(u32),
    /// Another proof of the same.
    Other(Wanted),
    Reflexivity(Term),
    Premises(SmallVec<[Wanted; 3]>),
}

impl Transfer {
    pub fn new(scratch: Scratch, outline: &Kernel, shorter: FxHashMap<Thm, Thm>) -> Transfer {
        let mut copier = Copier::<Outward>::default();
        copier.counterparts.0 = scratch.outer_symbols(outline);
        Transfer {
            imports: scratch.imports.iter().map(|(&number, &axiom)| (axiom, number)).collect(),
            normal_copies: vec![None; scratch.kernel.theorem_count()],
            exact_copies: FxHashMap::default(),
            from: scratch.kernel,
            shorter,
            copier,
        }
    }

    /// The theorem, by its shorter proof. `import` gives the library's theorem by its number.
    pub fn copy(&mut self, to: &mut Kernel, root: Thm, import: impl Fn(u32) -> Option<Thm>) -> Decoded<Thm> {
        let mut pending = vec![self.exactly(root)];
        while let Some(&wanted) = pending.last() {
            if self.known(wanted).is_some() {
                pending.pop();
                continue;
            }
            let source = self.source(wanted);
            if self.from.is_exhausted() {
                return Err(Reason::Exhausted.at("limit").into());
            }
            let needed = match &source {
                Source::Other(other) => smallvec![*other],
                Source::Premises(premises) => premises.clone(),
                Source::Import(_) | Source::Reflexivity(_) => smallvec![],
            };
            let Some(premises) =
                needed.iter().map(|&it| self.known(it)).collect::<Option<SmallVec<[Thm; 3]>>>()
            else {
                pending.extend(needed.into_iter().rev());
                continue;
            };
            let copy = match source {
                Source::Import(number) => match import(number) {
                    Some(theorem) => theorem,
                    None => return malformed("the proof uses a theorem that is not proved before it"),
                },
                Source::Other(_) => premises[0],
                Source::Reflexivity(side) => {
                    let side = self.copier.term(&self.from, to, side)?;
                    to.rules(Conversion::BetaEta).refl(side)?
                }
                Source::Premises(_) => self.repeat(to, wanted, &premises)?,
            };
            self.note(to, wanted, copy)?;
        }
        // A shorter proof may do without a hypothesis.
        let mut copy = self.known(self.exactly(root)).expect("it was just made");
        for &hypothesis in self.from.hypotheses(root) {
            let hypothesis = self.copier.term(&self.from, to, hypothesis)?;
            copy = to.rules(Conversion::Alpha).weaken(hypothesis, copy)?;
        }
        self.note(to, self.exactly(root), copy)?;
        self.exact_copies.insert(root, copy);
        Ok(copy)
    }

    fn exactly(&self, theorem: Thm) -> Wanted {
        (theorem, if is_normal(&self.from, theorem) { Conversion::BetaEta } else { Conversion::Alpha })
    }

    fn known(&self, (theorem, conversion): Wanted) -> Option<Thm> {
        match conversion {
            Conversion::Alpha => self.exact_copies.get(&theorem).copied(),
            Conversion::BetaEta => self.normal_copies[theorem.index()],
        }
    }

    fn note(
        &mut self,
        to: &mut Kernel,
        (theorem, conversion): Wanted,
        mut copy: Thm,
    ) -> Result<(), RuleError> {
        if conversion == Conversion::Alpha {
            self.exact_copies.insert(theorem, copy);
            return Ok(());
        } else if !is_normal(to, copy) {
            copy = to.rules(conversion).subst(Substitution { types: &[], terms: &[] }, copy)?;
        }
        self.normal_copies[theorem.index()] = Some(copy);
        Ok(())
    }

    /// The side of a conclusion that is `t = t` in normal form.
    fn trivial_side(&mut self, theorem: Thm) -> Option<Term> {
        let (left, right) = self.from.dest_eq(self.from.conclusion(theorem))?;
        Some(self.from.normalise(left)).filter(|&it| it == self.from.normalise(right))
    }

    fn source(&mut self, (theorem, conversion): Wanted) -> Source {
        let is_exact = conversion == Conversion::Alpha;
        let alike = |this: &Self, it: Thm| if is_exact { this.exactly(it) } else { (it, conversion) };
        if let Some(&number) = self.imports.get(&theorem) {
            return Source::Import(number);
        } else if self.exact_copies.contains_key(&theorem) {
            return Source::Other((theorem, Conversion::Alpha));
        } else if let Some(&proof) = self.shorter.get(&theorem) {
            return Source::Other(alike(self, proof));
        }
        let step = self.from.step(theorem);
        match step {
            _ if is_exact => {}
            _ if let Some(side) = self.trivial_side(theorem) => return Source::Reflexivity(side),
            Step::Trans(idle, other) | Step::Trans(other, idle) | Step::EqMp(idle, other)
                if self.trivial_side(idle).is_some() =>
            {
                return Source::Other((other, conversion));
            }
            _ => {}
        }
        Source::Premises(step.premises().into_iter().map(|it| alike(self, it)).collect())
    }

    fn repeat(
        &mut self,
        to: &mut Kernel,
        (theorem, wanted): Wanted,
        premises: &[Thm],
    ) -> Result<Thm, RuleError> {
        let (from, copier) = (&mut self.from, &mut self.copier);
        let (step, own) = (from.step(theorem), from.conversion(theorem).last_step);
        // These make no redex, and the simplifier asks of them whether the input had only primitive rules.
        let conversion =
            if matches!(step, Step::EqMp(..) | Step::ProveHyp(..)) { own } else { own.max(wanted) };
        let substitution = match step {
            Step::Subst(id, _) => OwnedSubstitution::of(from.substitution(id)),
            _ => OwnedSubstitution::default(),
        };
        let mut copy = OwnedSubstitution::default();
        for (name, ty) in substitution.types {
            copy.types.push((to.copy_name(from, name), copier.ty(from, to, ty)?));
        }
        let mut term = |term: Term| {
            let term = from.rules(wanted).canonical(term);
            copier.term(from, to, term)
        };
        for (variable, value) in substitution.terms {
            copy.terms.push((term(variable)?, term(value)?));
        }
        match step.with_terms(term)? {
            Step::Subst(..) => to.rules(conversion).subst(copy.borrow(), premises[0]),
            Step::Beta(redex) => to.rules(conversion).beta(redex),
            step => to.rules(conversion).repeat(step, premises),
        }
    }
}

fn is_normal(kernel: &Kernel, theorem: Thm) -> bool {
    kernel.is_normal(kernel.conclusion(theorem))
        && kernel.hypotheses(theorem).iter().all(|&it| kernel.is_normal(it))
}
