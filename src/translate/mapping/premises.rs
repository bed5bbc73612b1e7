//! Finds the theorems of the input that a mapping's proofs rest on.

use rustc_hash::FxHashMap;

use super::Premise;
use super::document::{Claim, Document, Subject};
use super::resolve::{Outcome, Resolver, skippable};
use super::scope::{EntryScope, with_letters};
use crate::Error;
use crate::kernel::{Connective, Kernel, Term};
use crate::logic::naming::fingerprint;
use crate::logic::syntax::rule_error;
use crate::logic::theory::{Spelling, Theorem, Theory};

/// The statement of a theorem without hypotheses, with its free variables quantified.
pub(crate) fn closed_statement(kernel: &mut Kernel, theorem: &Theorem) -> Option<(Term, Spelling)> {
    let conclusion = kernel.conclusion(theorem.thm);
    let free = kernel.free_variables(&[conclusion]);
    let mut variables = free.iter().rev();
    let closed =
        variables.try_fold(conclusion, |body, &variable| kernel.quantify(Connective::Forall, variable, body));
    let spelling = if free.is_empty() { theorem.spelling } else { Spelling::NONE };
    Some((closed.ok()?, spelling)).filter(|_| kernel.hypotheses(theorem.thm).is_empty())
}

fn print(kernel: &mut Kernel, statement: Term) -> u64 {
    let normal = kernel.normalise(statement);
    fingerprint(kernel, &[normal])
}

impl Theory {
    /// `premise ⇒ … ⇒ statement`
    pub fn under_premises(
        &mut self,
        premises: &[Premise],
        statement: Term,
        spelling: Spelling,
    ) -> crate::Result<(Term, Spelling)> {
        premises.iter().rev().try_fold((statement, spelling), |(rest, spelling), premise| {
            let whole = self.kernel.formula(Connective::Implies, &[premise.statement, rest]);
            let start = self.spellings.app(Spelling::NONE, premise.spelling);
            Ok((whole.map_err(|error| rule_error(&self.kernel, error))?, self.spellings.app(start, spelling)))
        })
    }
}

impl Resolver<'_> {
    pub fn premises(
        &mut self,
        scope: &EntryScope,
        claim: &Claim,
        document: &Document,
    ) -> Outcome<Vec<Premise>> {
        let subject = |text: &String| match text.contains(char::is_whitespace) {
            true => Subject::Statement(text.clone()),
            false => Subject::Theorem(text.clone()),
        };
        claim.using.iter().map(|text| self.premise(scope, &subject(text), document)).collect()
    }

    pub fn premise(
        &mut self,
        scope: &EntryScope,
        subject: &Subject,
        document: &Document,
    ) -> Outcome<Premise> {
        let (mut statement, spelling) = self.subject(scope, subject, document)?;
        let mut position = match subject {
            Subject::Theorem(name) => {
                statement = with_letters(&mut self.theory.kernel, statement);
                self.theorems_called(name)?.pop().unwrap_or_default()
            }
            Subject::Statement(text) => self.first_stating(statement).ok_or_else(|| {
                skippable(
                    Error::invalid("no theorem of the input has this statement").with("statement", text),
                )
            })?,
        };
        for (module, owner) in self.theory.modules.iter().enumerate() {
            match owner.theorems.get(position) {
                Some(theorem) => return Ok(Premise { statement, spelling, theorem: theorem.thm, module }),
                None => position -= owner.theorems.len(),
            }
        }
        unreachable!("the position is that of a theorem")
    }

    fn first_stating(&mut self, statement: Term) -> Option<usize> {
        let Theory { kernel, modules, .. } = &mut *self.theory;
        let stated = self.stated.get_or_insert_with(|| {
            let mut stated = FxHashMap::default();
            for (position, theorem) in modules.iter().flat_map(|module| &module.theorems).enumerate() {
                if let Some((closed, _)) = closed_statement(kernel, theorem) {
                    stated.entry(print(kernel, closed)).or_insert(position);
                }
            }
            stated
        });
        stated.get(&print(kernel, statement)).copied()
    }
}
