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

#[derive(Clone, Debug)]
pub(crate) struct Model {
    /// In the convention of the problem's format.
    pub text: String,
    pub json: serde_json::Value,
}

/// The answer that a problem states for itself.
#[derive(Clone)]
pub(crate) struct Expected {
    pub answer: Answer,
    pub place: String,
}

#[derive(Clone)]
pub(crate) struct Verdict {
    pub answer: Answer,
    pub model: Option<Model>,
    /// That a model exists is made a theorem only on request.
    pub theorem: Option<Thm>,
    /// Why the answer lacks the theorem that was asked for.
    pub unproved: Option<&'static str>,
    pub expected: Option<Expected>,
}

impl Verdict {
    pub fn unknown(reason: &'static str) -> Verdict {
        Verdict {
            answer: Answer::Unknown(reason),
            model: None,
            theorem: None,
            unproved: None,
            expected: None,
        }
    }
}

pub(super) const FAULTY_PROOF: &str = "the proof that was found does not prove the problem";
