//! Writes a theory as one OpenTheory article of version 6.
//!
//! [`lower`] proves each theorem again by the primitive rules, in the same kernel, which checks every
//! step up to α alone. [`write`] then prints what the exported theorems reach.

mod lower;
mod portable;
mod syntax;
mod write;

#[cfg(test)]
mod tests;

use std::io::Write;

use rustc_hash::FxHashMap;

use crate::kernel::{Kernel, RuleError, Thm, TypeOp};
use crate::logic::theory::{Spellings, Theorem, Theory};
use crate::read::survey::Survey;
use crate::{Error, Result};

/// Lowering takes several primitive steps for one step of the input.
const GROWTH: usize = 8;

/// Theorems whose proofs have only the steps that an article has.
#[derive(Default)]
pub(crate) struct Primitive {
    exports: Vec<Theorem>,
    /// For each defined type, `⊢ P w`.
    witnesses: FxHashMap<TypeOp, Thm>,
    /// The two theorems that `defineTypeOp` gives.
    bijections: FxHashMap<Thm, (TypeOp, Half)>,
    /// Whether it keeps to the commands that every prover's reader knows.
    is_portable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Half {
    AbsRep,
    RepAbs,
}

impl Primitive {
    /// The inputs' theorems, or those of them that are named in `only`.
    pub fn of(survey: &mut Survey, only: &[String]) -> Result<Primitive> {
        let theorems: Vec<Theorem> =
            survey.only(only)?.into_iter().map(|(_, theorem)| theorem.clone()).collect();
        Primitive::proofs(&mut survey.theory, &theorems, survey.most_nodes)
    }

    pub fn make_portable(&mut self, kernel: &mut Kernel) -> Result<()> {
        self.is_portable = true;
        portable::restrict(self, kernel).map_err(|refusal| refused(kernel, refusal))
    }

    pub fn theorems(&self) -> Vec<Thm> {
        self.exports.iter().map(|theorem| theorem.thm).collect()
    }

    pub fn theorem_count(&self) -> usize {
        self.exports.len()
    }

    /// The theorems with their whole proofs, from a theory that kept them.
    pub fn proofs(theory: &mut Theory, theorems: &[Theorem], most_nodes: usize) -> Result<Primitive> {
        theory.kernel.set_node_limit(most_nodes.saturating_mul(GROWTH));
        let lowered = lower::lower(&mut theory.kernel, theorems);
        lowered.map_err(|refusal| refused(&theory.kernel, refusal))
    }

    /// Gives the number of inferences written. `cannot_write` says where they were going.
    pub fn write(
        &self,
        kernel: &mut Kernel,
        spellings: &Spellings,
        out: &mut dyn Write,
        cannot_write: impl FnOnce(std::io::Error) -> Error,
    ) -> Result<u64> {
        write::article(kernel, spellings, self, out).map_err(|failure| match failure {
            write::Failure::Io(cause) => cannot_write(cause),
            write::Failure::Refused(refusal) => refused(kernel, refusal),
            write::Failure::Inexpressible(what) => {
                Error::invalid(format!("an article cannot express {what}"))
            }
        })
    }
}

fn refused(kernel: &Kernel, refusal: RuleError) -> Error {
    let error =
        crate::logic::syntax::rule_error(kernel, refusal).with("while", "writing the proof as an article");
    if kernel.is_exhausted() { error.with("help", "raise the limit with --max-nodes") } else { error }
}
