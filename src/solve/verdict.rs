//! What a prover answers.

use crate::kernel::{Kernel, Thm};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Sat,
    Unsat,
    Theorem,
    NonTheorem,
    /// With the reason.
    Unknown(&'static str),
}

impl Answer {
    pub fn word(self) -> &'static str {
        match self {
            Answer::Sat => "sat",
            Answer::Unsat => "unsat",
            Answer::Theorem => "theorem",
            Answer::NonTheorem => "non-theorem",
            Answer::Unknown(_) => "unknown",
        }
    }
}

pub(crate) struct Model {
    /// In the convention of the problem's format.
    pub text: String,
    pub json: serde_json::Value,
}

pub(crate) struct Verdict {
    pub answer: Answer,
    pub model: Option<Model>,
    /// That a model exists is made a theorem only on request.
    pub theorem: Option<Thm>,
}

impl Verdict {
    pub fn proved(answer: Answer, theorem: Thm) -> Verdict {
        Verdict { answer, model: None, theorem: Some(theorem) }
    }

    pub fn unknown(reason: &'static str) -> Verdict {
        Verdict { answer: Answer::Unknown(reason), model: None, theorem: None }
    }

    /// A fault of a prover can leave a hypothesis behind, and such a theorem says nothing about the problem.
    pub fn checked(self, kernel: &Kernel) -> Verdict {
        match self.theorem {
            Some(theorem) if !kernel.hypotheses(theorem).is_empty() => Verdict::unknown(FAULTY_PROOF),
            _ => self,
        }
    }
}

pub(super) const FAULTY_PROOF: &str = "the proof that was found does not prove the problem";

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{Conversion, Type};

    #[test]
    fn a_theorem_with_a_hypothesis_is_no_answer() {
        let mut kernel = Kernel::new(false);
        let p = kernel.variable("p", Type::BOOL);
        let mut rules = kernel.rules(Conversion::Alpha);
        let theorems = [rules.refl(p).unwrap(), rules.assume(p).unwrap()];
        let answers = theorems.map(|it| Verdict::proved(Answer::Theorem, it).checked(&kernel).answer);
        assert_eq!(answers, [Answer::Theorem, Answer::Unknown(FAULTY_PROOF)]);
    }
}
