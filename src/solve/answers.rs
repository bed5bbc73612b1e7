//! The answers to a problem, as far as they have been found. They outlive a search that has to be left behind.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::builder::{Failure, Outcome, ProofBuilder, TIME_IS_UP};
use super::verdict::{Answer, FAULTY_PROOF, Model, Verdict};
use crate::kernel::Thm;

#[derive(Clone)]
pub(super) struct Answers {
    verdicts: Arc<Mutex<Vec<Verdict>>>,
    /// Whether every answer is to have a theorem, even one that a model or an earlier theorem bears out.
    pub wants_theorems: bool,
}

impl Answers {
    /// With one open question.
    pub fn new(wants_theorems: bool) -> Answers {
        Answers { verdicts: Arc::new(Mutex::new(vec![Verdict::unknown(TIME_IS_UP)])), wants_theorems }
    }

    fn verdicts(&self) -> MutexGuard<'_, Vec<Verdict>> {
        self.verdicts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts anew with these questions.
    pub fn ask(&self, questions: impl Iterator<Item = Verdict>) {
        *self.verdicts() = questions.collect();
    }

    /// Gives the reason to each question that is still open.
    pub fn give_up(&self, reason: &'static str) {
        for verdict in self.verdicts().iter_mut() {
            if verdict.answer == Answer::Unknown(TIME_IS_UP) {
                verdict.answer = Answer::Unknown(reason);
            }
        }
    }

    pub fn settle(&self, question: usize, answer: Answer, model: Option<Model>) {
        let verdict = &mut self.verdicts()[question];
        (verdict.answer, verdict.model) = (answer, model);
    }

    /// A fault of a prover can leave a hypothesis or an axiom behind, and such a theorem says nothing about the problem. Tells
    /// whether the theorem is an answer.
    pub fn prove(&self, builder: &ProofBuilder, question: usize, answer: Answer, theorem: Thm) -> bool {
        let (verdict, is_closed) = (&mut self.verdicts()[question], builder.is_unconditional(theorem));
        verdict.answer = if is_closed { answer } else { Answer::Unknown(FAULTY_PROOF) };
        verdict.theorem = is_closed.then_some(theorem);
        is_closed
    }

    /// Settles the question, and only then makes its theorem, if that is wanted. The answer stands if that fails.
    pub fn settle_and_prove(
        &self,
        builder: &mut ProofBuilder,
        (question, answer, model): (usize, Answer, Option<Model>),
        prove: impl FnOnce(&mut ProofBuilder) -> Outcome<Thm>,
    ) -> Outcome<()> {
        self.settle(question, answer, model);
        if !self.wants_theorems {
            return Ok(());
        }
        self.verdicts()[question].unproved = Some(TIME_IS_UP);
        let (theorem, unproved) = match prove(builder) {
            Ok(theorem) if builder.is_unconditional(theorem) => (Some(theorem), None),
            Ok(_) => (None, Some(FAULTY_PROOF)),
            Err(Failure::Undecided(reason)) => (None, Some(reason)),
            Err(failure) => return Err(failure),
        };
        let verdict = &mut self.verdicts()[question];
        (verdict.theorem, verdict.unproved) = (theorem, unproved);
        Ok(())
    }

    pub fn theorems(&self) -> Vec<Option<Thm>> {
        self.verdicts().iter().map(|verdict| verdict.theorem).collect()
    }

    pub fn so_far(&self) -> Vec<Verdict> {
        self.verdicts().clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Type;
    use crate::logic::theory::Theory;
    use crate::solve::builder::{Deadline, with_sealed_kernel};

    #[test]
    fn a_theorem_with_a_hypothesis_or_an_axiom_is_no_answer() {
        let answers = with_sealed_kernel(&mut Theory::new(false), Deadline::default(), |builder, seal| {
            let answer = |builder: &ProofBuilder, theorem: Thm| {
                let answers = Answers::new(true);
                answers.prove(builder, 0, Answer::Theorem, theorem);
                answers.so_far()[0].answer
            };
            let p = builder.variable("p", Type::BOOL);
            assert!(builder.axiom(&[], p).is_err());
            let honest = [builder.refl(p)?, builder.assume(p)?].map(|theorem| answer(builder, theorem));
            let smuggled = builder.axiom_under(seal, &[], p)?;
            Ok([honest[0], honest[1], answer(builder, smuggled)])
        });
        let faulty = Answer::Unknown(FAULTY_PROOF);
        assert_eq!(answers.unwrap(), [Answer::Theorem, faulty, faulty]);
    }
}
