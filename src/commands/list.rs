//! The theorems of inputs, in HOL's notation or a target's.

use rustc_hash::FxHashSet;

use super::loading::{InputOptions, Purpose};
use crate::Result;
use crate::kernel::Thm;
use crate::logic::syntax::Detail;
use crate::logic::theory::Theorem;
use crate::read::survey::Survey;
use crate::read::unit::Unit;
use crate::system::output;
use crate::translate::planning::{Extent, Options};
use crate::write::report;
use crate::write::targets::{self, Target};

#[derive(clap::Args, Clone, Debug, Default)]
#[command(about = None, long_about = None)]
pub(crate) struct Request {
    /// State the theorems as `import` does for this target
    #[arg(long, value_name = "TARGET", conflicts_with = "types")]
    pub to: Option<Target>,

    /// With --to: a mapping file, or `native`, `mathlib`, `mathcomp`, `std` (the default), `std-nat` or `none`. `native@2` is an edition
    #[arg(long = "map", value_name = "MAP")]
    pub maps: Vec<String>,

    /// List only these theorems
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    pub only: Vec<String>,

    /// List only the theorems whose name or statement holds this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub grep: Option<String>,

    /// Say which of HOL's axioms, and which other assumptions, each theorem rests on
    #[arg(long)]
    pub axioms: bool,

    /// Show the types of variables, and write no overloaded names
    #[arg(long)]
    pub types: bool,
}

pub(crate) struct Row {
    thm: Thm,
    pub name: String,
    pub statement: String,
    pub axioms: Option<Vec<String>>,
}

pub(crate) fn run(input: &InputOptions, request: &Request) -> Result<Vec<Row>> {
    let (mut survey, mut rows) = match request.to {
        Some(target) => {
            let options = Options {
                only: &request.only,
                ..Options::new(target.language(), &request.maps, Extent::Hypotheses)
            };
            input.translate(options, request.axioms, |survey| in_target(survey, target, options))?
        }
        None => {
            let survey = input.load_only(Purpose::Read { proofs: request.axioms }, &request.only)?.named();
            let rows = in_hol(&survey, request)?;
            (survey, rows)
        }
    };
    if request.axioms {
        report::reveal_extensionality(&mut survey)?;
        let all = survey.axioms(&rows.iter().map(|row| row.thm).collect::<Vec<_>>());
        rows.iter_mut().zip(all).for_each(|(row, axioms)| row.axioms = Some(axioms));
    }
    if let Some(text) = &request.grep {
        rows.retain(|row| row.name.contains(text) || row.statement.contains(text));
    }
    Ok(rows)
}

fn in_hol(survey: &Survey, request: &Request) -> Result<Vec<Row>> {
    if !request.maps.is_empty() {
        output::warning("--map has no effect without --to");
    }
    let detail = if request.types { Detail::Types } else { Detail::Readable };
    let row = |(unit, theorem): (&Unit, &Theorem)| {
        let statement = unit.printer(&survey.theory).detail(detail).theorem(theorem);
        Row { thm: theorem.thm, name: survey.name(theorem).to_owned(), statement, axioms: None }
    };
    Ok(survey.only(&request.only)?.into_iter().map(row).collect())
}

/// The theorems of required packages are left out, unless --only names them.
fn in_target(survey: &mut Survey, target: Target, options: Options) -> Result<Vec<Row>> {
    survey.give_names();
    let sequent = |thm: Thm| survey.theory.kernel.sequent_terms(thm);
    let own: FxHashSet<_> = survey.theorems().into_iter().map(|(_, theorem)| sequent(theorem.thm)).collect();
    let is_listed = |thm: &Thm| !options.only.is_empty() || own.contains(&sequent(*thm));
    let listed: Vec<Option<Thm>> =
        survey.theory.theorems().map(|theorem| Some(theorem.thm).filter(is_listed)).collect();
    let theory = survey.translated();
    let project = target.prepare(theory, options, Vec::new())?.finish(theory);
    report::warn_of_open_ends(&project);
    let row = |targets::Statement { position, name, text }| {
        Some(Row { thm: listed[position]?, name, statement: text, axioms: None })
    };
    Ok(targets::statements(&project, None).into_iter().filter_map(row).collect())
}
