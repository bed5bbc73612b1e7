//! Deciding a problem.

use std::path::PathBuf;
use std::time::Duration;

use crate::Result;
use crate::commands::prove;
use crate::solve::{self, Settings};
use crate::system::limits::Limits;

/// A problem in DIMACS CNF, SMT-LIB 2 or propositional TPTP, told by its content.
///
/// ```
/// use std::time::Duration;
///
/// use holport::{Answer, Inputs, Problem};
///
/// # let folder = tempfile::tempdir().unwrap();
/// let proof = folder.path().join("pigeons.proof");
/// let problem = Problem::new("examples/pigeons.cnf").timeout(Duration::from_secs(60)).keep_proof(&proof);
/// assert_eq!(problem.prove()?[0].answer(), Answer::Unsat);
/// assert_eq!(Inputs::new(proof).check()?.theorems()[0].name(), "pigeons");
///
/// let script = folder.path().join("small.smt2");
/// std::fs::write(&script, "(declare-const n Int) (assert (< 6 n 8)) (check-sat)").unwrap();
/// assert_eq!(Problem::new(script).prove()?[0].value("n").as_deref(), Some("7"));
/// # Ok::<(), holport::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    path: PathBuf,
    settings: Settings,
    proof: Option<PathBuf>,
}

impl Problem {
    /// The problem in this file, with no limit on the time.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Problem { path: path.into(), settings: Settings::default(), proof: None }
    }

    /// Gives up after this long. Work that cannot be interrupted may go on for a while on another thread.
    #[must_use]
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.settings.timeout = Some(limit);
        self
    }

    /// Checks another solver's proof, and does not search. One that does not prove the problem is an error.
    ///
    /// ```
    /// use holport::{Answer, Problem};
    ///
    /// let problem = Problem::new("tests/fixtures/problem/square.cnf");
    /// let verdicts = problem.certificate("tests/fixtures/problem/certificates/square.cnf.lrat").prove()?;
    /// assert_eq!(verdicts[0].answer(), Answer::Unsat);
    /// # Ok::<(), holport::Error>(())
    /// ```
    #[must_use]
    pub fn certificate(mut self, path: impl Into<PathBuf>) -> Self {
        self.settings.certificate = Some(path.into());
        self
    }

    /// Decides a TPTP problem in intuitionistic logic.
    #[must_use]
    pub fn intuitionistic(mut self) -> Self {
        self.settings.intuitionistic = true;
        self
    }

    /// Writes the checked proof to this file, which [`Inputs`](crate::Inputs) can read.
    #[must_use]
    pub fn keep_proof(self, path: impl Into<PathBuf>) -> Self {
        Problem { proof: Some(path.into()), ..self }
    }

    /// A verdict for each question; only an SMT-LIB script can have several. Running out of time gives
    /// [`Answer::Unknown`]. If the proof is to be kept, anything short of all theorems is an error.
    pub fn prove(&self) -> Result<Vec<Verdict>> {
        let decided = prove::decide(&self.path, &self.settings, Limits::default(), self.proof.as_deref())?;
        let verdicts = decided.solved.verdicts.iter().map(Verdict::of).collect();
        if self.proof.is_some() {
            decided.solved.expect_complete()?;
        }
        decided.keep_proof().map(|_| verdicts)
    }
}

/// What a question comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// The assertions have a model.
    Sat,
    /// They have none, and the kernel has checked the proof of that.
    Unsat,
    /// The conjecture of a TPTP problem follows, and the kernel has checked the proof.
    Theorem,
    /// It does not follow.
    NonTheorem,
    /// The question was not decided.
    Unknown,
}

/// An answer, with its model if it has one.
#[derive(Clone, Debug)]
pub struct Verdict {
    answer: Answer,
    model: Option<solve::Model>,
}

impl Verdict {
    fn of(verdict: &solve::Verdict) -> Verdict {
        let answer = match verdict.answer {
            solve::Answer::Sat => Answer::Sat,
            solve::Answer::Unsat => Answer::Unsat,
            solve::Answer::Theorem => Answer::Theorem,
            solve::Answer::NonTheorem => Answer::NonTheorem,
            solve::Answer::Unknown(_) => Answer::Unknown,
        };
        Verdict { answer, model: verdict.model.clone() }
    }

    /// The first line that `holport prove` prints.
    pub fn answer(&self) -> Answer {
        self.answer
    }

    /// The model or the countermodel, in the convention of the problem's format.
    pub fn model(&self) -> Option<&str> {
        self.model.as_ref().map(|model| model.text.as_str())
    }

    /// The model's value for a symbol. A variable of DIMACS goes by its number, and is `true` or `false`.
    pub fn value(&self, symbol: &str) -> Option<String> {
        let model = &self.model.as_ref()?.json;
        if let (Some(literals), Ok(variable)) = (model.as_array(), symbol.parse::<u64>()) {
            let literal =
                literals.iter().filter_map(|it| it.as_i64()).find(|it| it.unsigned_abs() == variable)?;
            return Some((literal > 0).to_string());
        }
        model.get(symbol).map(|value| value.as_str().map_or_else(|| value.to_string(), str::to_owned))
    }
}
