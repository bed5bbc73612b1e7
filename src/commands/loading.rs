//! The one way from inputs and options to a checked theory.

use std::path::PathBuf;

use crate::Result;
use crate::logic::hol4;
use crate::read::loader::Loader;
use crate::read::package::Depth;
use crate::read::survey::Survey;
use crate::solve::Settings;
use crate::system::limits::Limits;
use crate::system::sources;
use crate::translate::language::Language;

#[derive(clap::Args, Clone, Debug)]
#[command(about = None, long_about = None)]
pub(crate) struct InputOptions {
    /// An article, a package (.thy file, tarball or name), Proof-recording XML (folder, tar archive or
    /// .prf file), a recording, a problem or what `prove` wrote; `-` is standard input. Earlier inputs satisfy the assumptions of later ones
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<PathBuf>,

    /// A folder of OpenTheory packages; may be given several times
    #[arg(long = "lib", value_name = "DIR")]
    pub libs: Vec<PathBuf>,

    #[command(flatten)]
    pub settings: Settings,

    #[command(flatten)]
    pub limits: Limits,
}

/// What a command will do with the theory, which decides how much of it is kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// To report on it. A package of a folder that fails is then noted, and the others are still checked.
    Report,
    /// To look at it in HOL's own words.
    Read { proofs: bool },
    /// To state it in a target. Without a language, in each.
    Translate { proofs: bool, language: Option<Language> },
}

impl InputOptions {
    /// Keeps the inputs from being written over. Loading does that too, so this is for whoever makes its output first.
    pub(super) fn protect(&self) {
        sources::start_command(self.inputs.iter().chain(&self.settings.certificate));
    }

    /// Reads and checks the inputs, in order.
    pub(super) fn load(&self, purpose: Purpose) -> Result<Survey> {
        self.protect();
        let (keeps_proofs, translates_proofs, language) = match purpose {
            Purpose::Report => (true, false, None),
            Purpose::Read { proofs } => (proofs, false, None),
            Purpose::Translate { proofs, language } => (proofs, proofs, language),
        };
        let names_parts = language.is_some_and(|language| language.profile().checking.compares_as_trees);
        let settings = Settings { names_parts, ..self.settings.clone() };
        let mut loader =
            Loader::new(keeps_proofs, self.libs.clone(), self.limits).with_problem_reader(settings);
        loader.packages.depth = if purpose == Purpose::Report { Depth::Statements } else { Depth::Proofs };
        let mut survey = Survey::read(loader, &self.inputs)?;
        survey.adopted = hol4::adopt(&mut survey.theory, translates_proofs)
            .map_err(|hol4::Outgrown| self.limits.nodes_exceeded())?;
        Ok(survey)
    }
}
