//! What a prover answers.

use crate::kernel::Thm;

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
}
