//! The one way from inputs and options to a checked theory.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::logic::hol4;
use crate::logic::theory::{Theorem, Theory};
use crate::read::loader::Loader;
use crate::read::package::Depth;
use crate::read::reading::{Reading, Shortener};
use crate::read::survey::Survey;
use crate::solve::Settings;
use crate::solve::shorten::{is_wanted, shorten};
use crate::system::error::Shortfall;
use crate::system::limits::Limits;
use crate::system::output;
use crate::system::progress::Progress;
use crate::system::sources;
use crate::translate::language::Language;
use crate::translate::mapping::{Inhabitants, inhabitants};
use crate::translate::planning::{Extent, Options, ProofStyle};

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
        self.load_only(purpose, &[])
    }

    /// Likewise, but of an indexed recording just what these theorems rest on, if there are any.
    pub(super) fn load_only(&self, purpose: Purpose, only: &[String]) -> Result<Survey> {
        let survey = self.read(purpose, Reading::only(only))?;
        note_extent(&survey);
        Ok(survey)
    }

    /// Loads the inputs with their own proofs, and with all else that decides their statements in either target.
    pub(super) fn load_for_both_targets(&self, maps: &[String]) -> Result<Survey> {
        let mut survey = self.load(Purpose::Translate { proofs: true, language: None })?;
        if inhabitants(maps) == Inhabitants::ByShortestProofs && survey.adopted.is_none() {
            shorten_in_place(&mut survey.theory);
        }
        Ok(survey)
    }

    /// Loads the inputs and does the work on them. If that falls short, it reads a recording again, in the way that helps.
    pub(super) fn translate<R>(
        &self,
        options: Options,
        keeps_own_proofs: bool,
        mut work: impl FnMut(&mut Survey) -> Result<R>,
    ) -> Result<(Survey, R)> {
        let purpose = Purpose::Translate {
            proofs: options.extent != Extent::Statements,
            language: Some(options.language),
        };
        let mut shortens = options.style != ProofStyle::Plain
            && match inhabitants(options.maps) {
                Inhabitants::Always => options.extent == Extent::Proofs,
                Inhabitants::ByOwnProofs => false,
                Inhabitants::ByShortestProofs => options.extent != Extent::Statements,
            };
        let mut reading = Reading::only(options.only);
        loop {
            reading.shortener =
                (shortens && !keeps_own_proofs).then_some(Shortener { shorten, wants: is_wanted });
            let mut survey = self.read(purpose, reading.clone())?;
            if shortens && survey.adopted.is_none() {
                shorten_in_place(&mut survey.theory);
            }
            let outcome = work(&mut survey);
            match outcome.as_ref().err().and_then(crate::Error::shortfall) {
                Some(Shortfall::Proofs(numbers)) if numbers.iter().any(|it| !reading.also.contains(it)) => {
                    reading.also.extend(numbers)
                }
                Some(Shortfall::OwnProofs) if shortens => shortens = false,
                _ => return outcome.inspect(|_| note_extent(&survey)).map(|result| (survey, result)),
            }
            reading.only.take_if(|_| survey.theory.unchecked.is_empty());
            reading.packed = survey.packed;
        }
    }

    fn read(&self, purpose: Purpose, reading: Reading) -> Result<Survey> {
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
        loader.reading = match &self.inputs[..] {
            [_] => Reading { drops_proofs: purpose == Purpose::Report || !keeps_proofs, ..reading.clone() },
            // A later input may need any theorem of the first. All are read again if its own proofs prove necessary.
            [_, later @ ..] if later.iter().all(|it| can_be_reread(it)) => {
                Reading { only: None, ..reading.clone() }
            }
            _ => Reading::default(),
        };
        let mut survey = Survey::read(loader, &self.inputs)?;
        survey.adopted = hol4::adopt(&mut survey.theory, translates_proofs)
            .map_err(|hol4::Outgrown| self.limits.nodes_exceeded())?;
        if survey.adopted.is_some() && !survey.theory.unchecked.is_empty() {
            return self.read(purpose, Reading { only: None, packed: survey.packed, ..reading });
        }
        Ok(survey)
    }
}

fn can_be_reread(input: &Path) -> bool {
    input != Path::new("-") && input.metadata().ok().is_none_or(|it| it.is_file() || it.is_dir())
}

fn note_extent(Survey { theory, packed, .. }: &Survey) {
    if let Some(packed) = packed.as_ref().filter(|_| !theory.unchecked.is_empty()) {
        let (checked, all) =
            (indicatif::HumanCount(theory.inferences), output::counted(packed.inferences(), "inference"));
        output::note(format!(
            "checked only what these theorems rest on: {checked} of {all}; `holport check` checks everything"
        ));
    }
}

fn shorten_in_place(theory: &mut Theory) {
    let unshortened = theory.modules[theory.shortened_modules..].iter().flat_map(|module| &module.theorems);
    let is_checked = |it: &&Theorem| !theory.unchecked.contains_key(&it.thm);
    let roots = Vec::from_iter(unshortened.filter(is_checked).map(|it| it.thm));
    if !roots.is_empty() && theory.allows_other_proofs() {
        let _progress = Progress::start("shortening proofs");
        let stated = Vec::from_iter(theory.theorems().filter(is_checked).cloned());
        theory.shorter = shorten(&mut theory.kernel, &roots, &stated, &Default::default());
    }
}
