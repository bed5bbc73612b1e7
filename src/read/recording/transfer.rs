//! Repeats the proofs of a scratch kernel in the library's.

use rustc_hash::FxHashMap;

use super::decoder::{Decoded, malformed};
use super::scratch::Scratch;
use crate::kernel::{Const, Conversion, Copier, Counterparts, Kernel, Reason, RuleError, Step, Thm, TypeOp};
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
pub(super) struct Transfer {
    from: Kernel,
    shorter: FxHashMap<Thm, Thm>,
    imports: FxHashMap<Thm, u32>,
    copier: Copier<Outward>,
    copies: Vec<Option<Thm>>,
}

impl Transfer {
    pub fn new(scratch: Scratch, outline: &Kernel, shorter: FxHashMap<Thm, Thm>) -> Transfer {
        let mut copier = Copier::<Outward>::default();
        copier.counterparts.0 = scratch.outer_symbols(outline);
        let imports = scratch.imports.iter().map(|(&number, &axiom)| (axiom, number)).collect();
        Transfer {
            copies: vec![None; scratch.kernel.theorem_count()],
            from: scratch.kernel,
            shorter,
            imports,
            copier,
        }
    }

    /// The theorem, by its shorter proof. `import` gives the library's theorem by its number.
    pub fn copy(&mut self, to: &mut Kernel, root: Thm, import: impl Fn(u32) -> Option<Thm>) -> Decoded<Thm> {
        let mut pending = vec![root];
        while let Some(&theorem) = pending.last() {
            let (step, shorter) = (self.from.step(theorem), self.shorter.get(&theorem).copied());
            let mut premises = shorter.map_or_else(|| step.premises(), |proof| [proof][..].into());
            if let Some(&missing) = premises
                .iter()
                .find(|it| self.copies[it.index()].is_none() && self.copies[theorem.index()].is_none())
            {
                pending.push(missing);
                continue;
            }
            pending.pop();
            premises.iter_mut().for_each(|it| *it = self.copies[it.index()].unwrap_or(*it));
            self.copies[theorem.index()] = match (self.copies[theorem.index()], self.imports.get(&theorem)) {
                (Some(known), _) => Some(known),
                _ if shorter.is_some() => Some(premises[0]),
                (_, Some(&number)) => Some(import(number).map_or_else(
                    || malformed("the proof uses a theorem that is not proved before it"),
                    Ok,
                )?),
                _ => Some(self.repeat(to, theorem, step, &premises)?),
            };
        }
        // A shorter proof may do without a hypothesis.
        let mut copy = self.copies[root.index()].expect("it was just made");
        for &hypothesis in self.from.hypotheses(root) {
            let hypothesis = self.copier.term(&self.from, to, hypothesis)?;
            copy = to.rules(Conversion::Alpha).weaken(hypothesis, copy)?;
        }
        self.copies[root.index()] = Some(copy);
        Ok(copy)
    }

    fn repeat(
        &mut self,
        to: &mut Kernel,
        theorem: Thm,
        step: Step,
        premises: &[Thm],
    ) -> Result<Thm, RuleError> {
        let (from, copier, conversion) =
            (&self.from, &mut self.copier, self.from.conversion(theorem).last_step);
        if let Step::Subst(id, _) = step {
            let mut copy = OwnedSubstitution::default();
            for &(name, ty) in from.substitution(id).types {
                copy.types.push((to.copy_name(from, name), copier.ty(from, to, ty)?));
            }
            for &(variable, value) in from.substitution(id).terms {
                copy.terms.push((copier.term(from, to, variable)?, copier.term(from, to, value)?));
            }
            return to.rules(conversion).subst(copy.borrow(), premises[0]);
        }
        match step.with_terms(|term| copier.term(from, to, term))? {
            Step::Beta(redex) => to.rules(conversion).beta(redex),
            step => to.rules(conversion).repeat(step, premises),
        }
    }
}
