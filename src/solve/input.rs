//! A problem as an input: it is decided, and its theorem becomes a module.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::library::Library;
use super::problem::smtlib::Sexps;
use super::problem::{dimacs, tptp};
use super::verdict::{Answer, Verdict};
use super::workshop::{Deadline, Failure, Outcome, Workshop, undecided};
use super::{intuitionistic, sat, saved, scripts};
use crate::kernel::Thm;
use crate::logic::theory::{Spelling, Theorem};
use crate::read::dispatch::module_name;
use crate::read::input::{self, Format, Language, Stream};
use crate::read::loader::{Loader, Prover};
use crate::system::limits::Limits;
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

impl Settings {
    /// Lends a workshop on the loader's theory, and adds what it proves as a module.
    fn with_workshop<T>(
        &self,
        loader: &mut Loader,
        (path, origin): (&Path, &str),
        work: impl FnOnce(&mut Workshop, Limits) -> Outcome<(T, Vec<(String, Thm)>)>,
    ) -> Result<(T, Vec<(String, Thm)>)> {
        let (limits, before) = (loader.limits, loader.theory.kernel.theorem_count());
        loader.theory.kernel.set_node_limit(limits.nodes());
        let shop = Workshop::new(&mut loader.theory, Library::default(), Deadline::after(self.timeout));
        let done = shop
            .map_err(Failure::Rule)
            .and_then(|mut shop| Ok((work(&mut shop, limits)?, shop.library.assumptions)));
        loader.limits.admit(u64::MAX);
        let ((result, theorems), assumptions) =
            done.map_err(|failure| failure.explained(&loader.theory.kernel, limits).at(origin))?;
        let theory = &mut loader.theory;
        theory.inferences += (theory.kernel.theorem_count() - before) as u64;
        theory.derivations.theorems.extend(theorems.iter().map(|theorem| theorem.1));
        let theorem = |(name, thm): &(String, Thm)| Theorem {
            name: Some(name.clone()),
            thm: *thm,
            spelling: Spelling::NONE,
        };
        theory.add_module(theorem_name(path), theorems.iter().map(theorem).collect(), assumptions);
        Ok((result, theorems))
    }

    /// Decides the problem. With `wants_theorems`, a model gives the theorem that one exists.
    pub fn solve(
        &self,
        loader: &mut Loader,
        path: &Path,
        mut stream: Stream,
        wants_theorems: bool,
    ) -> Result<Solved> {
        let name = stream.name().to_owned();
        let Format::Problem(language) = Format::of(&mut stream)? else {
            return Err(Error::invalid("the file is no problem")
                .at(name)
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
        let text = stream.into_text()?;
        let (verdicts, theorems) = self.with_workshop(loader, (path, &name), |shop, limits| {
            let verdicts =
                match self.decide(shop, (language, &name, &text), certificate, limits, wants_theorems) {
                    Err(Failure::Undecided(reason)) => vec![Verdict::unknown(reason)],
                    verdicts => verdicts?.into_iter().map(|verdict| verdict.checked(shop)).collect(),
                };
            let name = |number: usize| {
                if verdicts.len() == 1 {
                    theorem_name(path)
                } else {
                    format!("{}_{number}", theorem_name(path))
                }
            };
            let theorems = (1..)
                .zip(&verdicts)
                .filter_map(|(number, verdict)| Some((name(number), verdict.theorem?)))
                .collect();
            Ok((verdicts, theorems))
        })?;
        Ok(Solved { verdicts, theorems })
    }

    fn decide(
        &self,
        shop: &mut Workshop,
        (language, name, text): (Language, &str, &str),
        certificate: Option<Stream>,
        limits: Limits,
        wants_theorems: bool,
    ) -> Outcome<Vec<Verdict>> {
        Ok(match language {
            Language::Dimacs => {
                let cnf = dimacs::parse(name, text)?;
                shop.make_room(limits);
                vec![sat::dimacs(shop, &cnf, certificate, wants_theorems)?]
            }
            Language::Tptp => {
                let sequent = tptp::parse(shop, name, text, limits.max_depth)?;
                shop.make_room(limits);
                vec![if self.intuitionistic {
                    intuitionistic::tptp(shop, &sequent)?
                } else {
                    sat::tptp(shop, &sequent, wants_theorems)?
                }]
            }
            Language::SmtLib => scripts::decide(
                shop,
                &Sexps::parse(name, text, &limits)?,
                certificate,
                limits,
                wants_theorems,
            )?,
        })
    }
}

impl Solved {
    /// Fails if a question is left open.
    pub fn expect_decided(&self) -> Result<()> {
        self.verdicts.iter().try_for_each(|verdict| match verdict.answer {
            Answer::Unknown(reason) => Err(undecided(reason)),
            _ => Ok(()),
        })
    }
}

impl Prover for Settings {
    fn read(&self, loader: &mut Loader, path: &Path, stream: Stream, format: Format) -> Result<()> {
        let name = stream.name().to_owned();
        if format == Format::Proof {
            let bytes = stream.into_bytes()?;
            let replay = |shop: &mut Workshop, limits: Limits| {
                shop.make_room(limits);
                Ok(((), saved::read(shop, &bytes)?))
            };
            return self.with_workshop(loader, (path, &name), replay).map(drop);
        }
        let solved = self.solve(loader, path, stream, true)?;
        solved.expect_decided().map_err(|error| error.at(&name))?;
        match solved.verdicts.iter().find(|verdict| verdict.theorem.is_none()) {
            Some(verdict) if solved.theorems.is_empty() => {
                let error = Error::invalid(format!(
                    "the answer is `{}`, so there is no theorem",
                    verdict.answer.word()
                ));
                Err(error.at(name).with("help", "`holport prove` prints the countermodel"))
            }
            _ => Ok(()),
        }
    }
}
