//! A problem as an input: it is decided, and its theorem becomes a module.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::answers::Answers;
use super::builder::{Deadline, Failure, Outcome, ProofBuilder, TIME_IS_UP, undecided, with_sealed_kernel};
use super::problem::smtlib::{Dialect, Sexps};
use super::problem::{dimacs, tptp};
use super::verdict::{Answer, Expected, Verdict};
use super::{intuitionistic, parts, sat, saved, scripts};
use crate::kernel::Thm;
use crate::logic::theory::{Spelling, Theorem, Theory};
use crate::read::dispatch::module_name;
use crate::read::input::{self, Format, Language, Stream};
use crate::read::loader::{Loader, ProblemReader};
use crate::system::limits::Limits;
use crate::system::output::{self, counted};
use crate::{Error, Result};

#[derive(clap::Args, Clone, Debug, Default)]
#[command(about = None, long_about = None)]
pub(crate) struct Settings {
    /// Check this proof of the problem, and do not search: DRAT, DRUP, LRAT, a zChaff trace, Alethe or veriT's older format
    #[arg(long, value_name = "FILE", help_heading = "Problems")]
    pub certificate: Option<PathBuf>,

    /// Decide a TPTP problem in intuitionistic logic. Its theorem then needs no axiom at all
    #[arg(long, help_heading = "Problems")]
    pub intuitionistic: bool,

    /// Give up on a problem after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Problems")]
    pub timeout: Option<Duration>,

    /// Whether a statement that is small only as a graph gets definitions for its shared parts.
    #[arg(skip)]
    pub names_parts: bool,
}

pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds, such as 60 or 0.5".to_owned())
}

/// The verdict on each question of a problem, and the names of their theorems.
pub(crate) struct Solved {
    pub verdicts: Vec<Verdict>,
    pub theorems: Vec<(String, Thm)>,
}

/// The name of the file without its extensions, as an identifier.
fn theorem_name(path: &Path) -> String {
    let name = module_name(path);
    let stem =
        [".cnf", ".dimacs", ".smt2", ".p", ".tptp", ".proof"].iter().find_map(|end| name.strip_suffix(end));
    let name = stem.unwrap_or(&name).replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("problem_{name}") }
}

/// Lends a builder on the theory, and adds what it proves as a module.
fn with_builder(
    theory: &mut Theory,
    (limits, deadline): (Limits, Deadline),
    (path, origin): (&Path, &str),
    names_parts: bool,
    work: impl FnOnce(&mut ProofBuilder) -> Outcome<Vec<(String, Thm)>>,
) -> Result<Vec<(String, Thm)>> {
    let before = theory.kernel.theorem_count();
    theory.kernel.set_node_limit(limits.nodes());
    let done = with_sealed_kernel(theory, deadline, |builder, _| {
        let mut theorems = work(builder)?;
        for (name, theorem) in theorems.iter_mut().filter(|_| names_parts) {
            *theorem = parts::restate(builder, name, *theorem)?;
        }
        Ok((theorems, std::mem::take(&mut builder.lemmas.assumptions)))
    });
    let (theorems, assumptions) =
        done.map_err(|failure| failure.explained(&theory.kernel, limits).at(origin))?;
    theory.inferences += (theory.kernel.theorem_count() - before) as u64;
    theory.derivations.theorems.extend(theorems.iter().map(|theorem| theorem.1));
    let theorem = |(name, thm): &(String, Thm)| Theorem {
        name: Some(name.clone()),
        thm: *thm,
        spelling: Spelling::NONE,
    };
    theory.add_module(theorem_name(path), theorems.iter().map(theorem).collect(), assumptions);
    Ok(theorems)
}

/// All that a search needs, so that it can run on a thread of its own.
struct Task {
    path: PathBuf,
    language: Language,
    is_intuitionistic: bool,
    names_parts: bool,
    problem: Stream,
    certificate: Option<Stream>,
    limits: Limits,
    answers: Answers,
}

impl Task {
    fn decide(self, builder: &mut ProofBuilder) -> Outcome<()> {
        let Task { language, is_intuitionistic, problem, certificate, limits, answers, .. } = self;
        let (name, text) = (problem.name().to_owned(), problem.into_problem_text()?);
        match language {
            Language::Dimacs => {
                let cnf = dimacs::parse(&name, &input::with_line_feeds(text.into()))?;
                builder.make_room(limits);
                sat::dimacs(builder, &cnf, certificate, &answers)
            }
            Language::Tptp => {
                let sequent =
                    tptp::parse(builder, &name, &input::with_line_feeds(text.into()), limits.max_depth)?;
                builder.make_room(limits);
                (if is_intuitionistic { intuitionistic::tptp } else { sat::tptp })(
                    builder, &sequent, &answers,
                )
            }
            Language::SmtLib => {
                let script = Sexps::parse(&name, &text, Dialect::Script, &limits)?;
                scripts::decide(builder, &script, certificate, limits, &answers)
            }
        }
    }

    /// Gives the theorems with their names.
    fn run(self, theory: &mut Theory, deadline: Deadline) -> Result<Vec<(String, Thm)>> {
        let (path, origin, answers) =
            (self.path.clone(), self.problem.name().to_owned(), self.answers.clone());
        with_builder(theory, (self.limits, deadline), (&path, &origin), self.names_parts, |builder| {
            match self.decide(builder) {
                Err(Failure::Undecided(reason)) => answers.give_up(reason),
                decided => decided?,
            }
            let (theorems, stem) = (answers.theorems(), theorem_name(&path));
            let name =
                |number: usize| if theorems.len() == 1 { stem.clone() } else { format!("{stem}_{number}") };
            Ok((1..).zip(&theorems).filter_map(|(number, &theorem)| Some((name(number), theorem?))).collect())
        })
    }
}

impl Settings {
    /// Decides the problem by the deadline. With `wants_theorems`, a model gives the theorem that one exists.
    pub fn solve(
        &self,
        loader: &mut Loader,
        (path, mut problem): (&Path, Stream),
        deadline: Deadline,
        wants_theorems: bool,
    ) -> Result<Solved> {
        let Format::Problem(language) = Format::of(&mut problem)? else {
            return Err(Error::invalid("the file is no problem")
                .at(problem.name())
                .with("help", "a problem is DIMACS CNF, SMT-LIB 2 or propositional TPTP"));
        };
        if language == Language::Tptp && self.certificate.is_some() {
            return Err(Error::environment("no certificate is read for a TPTP problem"));
        }
        if language != Language::Tptp && self.intuitionistic {
            return Err(Error::environment("`--intuitionistic` is for TPTP problems"));
        }
        let certificate = self
            .certificate
            .as_ref()
            .map(|path| input::open_admitting(path, &mut loader.limits))
            .transpose()?;
        let (answers, limits, is_intuitionistic) =
            (Answers::new(wants_theorems), loader.limits, self.intuitionistic);
        let (path, posted) = (path.to_owned(), answers.clone());
        let names_parts = self.names_parts;
        let task =
            Task { path, language, is_intuitionistic, names_parts, problem, certificate, limits, answers };
        loader.limits.admit(u64::MAX);
        let mut theory = std::mem::replace(&mut loader.theory, Theory::new(false));
        let done = deadline.bound(move || (task.run(&mut theory, deadline), theory))?;
        let mut verdicts = posted.so_far();
        verdicts.iter().for_each(warn_of_other_status);
        let Some((theorems, theory)) = done else {
            // The theorems are on the kernel that was left behind.
            for verdict in &mut verdicts {
                let is_lost = verdict.theorem.take().is_some() && wants_theorems;
                verdict.unproved = verdict.unproved.or(is_lost.then_some(TIME_IS_UP));
            }
            return Ok(Solved { verdicts, theorems: Vec::new() });
        };
        loader.theory = theory;
        Ok(Solved { verdicts, theorems: theorems? })
    }
}

fn warn_of_other_status(verdict: &Verdict) {
    if let Some(Expected { answer, place }) = &verdict.expected
        && !matches!(verdict.answer, Answer::Unknown(_))
        && *answer != verdict.answer
    {
        let (stated, found) = (answer.word(), verdict.answer.word());
        output::warning(format!("{place}: `:status` says `{stated}`, but the answer is `{found}`"));
    }
}

impl Solved {
    /// Fails if a question is left open, or lacks the theorem that was asked for.
    pub fn expect_complete(&self) -> Result<()> {
        self.verdicts.iter().try_for_each(|verdict| match (verdict.answer, verdict.unproved) {
            (Answer::Unknown(reason), _) => Err(undecided(reason)),
            (answer, Some(reason)) => Err(Error::undecided(format!(
                "the answer is `{}`, but its theorem was not made: {reason}",
                answer.word()
            ))),
            _ => Ok(()),
        })
    }
}

impl ProblemReader for Settings {
    fn read(&self, loader: &mut Loader, path: &Path, stream: Stream, format: Format) -> Result<()> {
        let (name, deadline) = (stream.name().to_owned(), Deadline::after(self.timeout));
        if format == Format::Proof {
            let (bytes, limits) = (stream.into_bytes()?, loader.limits);
            loader.limits.admit(u64::MAX);
            let replay = |builder: &mut ProofBuilder| {
                builder.make_room(limits);
                saved::read(builder, &bytes)
            };
            return with_builder(
                &mut loader.theory,
                (limits, deadline),
                (path, &name),
                self.names_parts,
                replay,
            )
            .map(drop);
        }
        let solved = self.solve(loader, (path, stream), deadline, true)?;
        solved.expect_complete().map_err(|error| error.at(&name))?;
        if let ([verdict, ..], []) = (&solved.verdicts[..], &solved.theorems[..]) {
            let message = format!("the answer is `{}`, so there is no theorem", verdict.answer.word());
            return Err(Error::invalid(message)
                .at(name)
                .with("help", "`holport prove` prints the countermodel"));
        }
        // Whoever expects a refutation must not take this theorem for one.
        let mut satisfied = solved.verdicts.iter().zip(&solved.theorems).filter(|it| it.0.model.is_some());
        if let Some((verdict, (theorem, _))) = satisfied.next() {
            let others = match satisfied.count() {
                0 => String::new(),
                count => format!("; so it is for {}", counted(count, "later question")),
            };
            let answer = verdict.answer.word();
            output::note(format!(
                "{name}: the answer is `{answer}`, and `{theorem}` says that a model exists{others}"
            ));
        }
        Ok(())
    }
}
