//! `holport list`

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::options::InputOptions;
use crate::Result;
use crate::kernel::Thm;
use crate::logic::hol4;
use crate::logic::syntax::{Detail, one_line};
use crate::logic::theory::Theorem;
use crate::read::survey::Survey;
use crate::read::unit::Unit;
use crate::system::output;
use crate::translate::project::{Options, Proofs};
use crate::write::targets::{self, Target};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    /// State the theorems as `import` does for this target
    #[arg(long, value_name = "TARGET", conflicts_with = "types")]
    to: Option<Target>,

    /// With --to: a mapping file, or `native`, `mathlib`, `std` (the default), `std-nat` or `none`
    #[arg(long = "map", value_name = "MAP")]
    maps: Vec<String>,

    /// List only these theorems
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,

    /// List only the theorems whose name or statement holds this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    grep: Option<String>,

    /// Say which of HOL's axioms, and which other assumptions, each theorem rests on
    #[arg(long)]
    axioms: bool,

    /// Show the types of variables, and write no overloaded names
    #[arg(long)]
    types: bool,

    /// Print a JSON array of objects with the keys `name`, `statement` and, if asked for, `axioms`
    #[arg(long)]
    json: bool,
}

struct Row {
    thm: Thm,
    name: String,
    statement: String,
    axioms: Option<Vec<String>>,
}

pub(crate) fn run(mut arguments: Arguments) -> Result<()> {
    arguments.input.settings.names_parts = arguments.to.is_some_and(Target::needs_named_parts);
    let mut survey = Survey::read(
        arguments.input.loader(arguments.axioms || arguments.to.is_some()),
        &arguments.input.inputs,
    )?
    .named();
    let mut rows = match arguments.to {
        Some(target) => in_target(&mut survey, target, &arguments)?,
        None => in_hol(&survey, &arguments)?,
    };
    if arguments.axioms {
        crate::write::report::reveal_extensionality(&mut survey)?;
        let all = survey.axioms(&rows.iter().map(|row| row.thm).collect::<Vec<_>>());
        rows.iter_mut().zip(all).for_each(|(row, axioms)| row.axioms = Some(axioms));
    }
    if let Some(text) = &arguments.grep {
        rows.retain(|row| row.name.contains(text) || row.statement.contains(text));
    }
    if arguments.json {
        return output::print(format_args!(
            "{:#}\n",
            rows.into_iter().map(Row::into_json).collect::<Value>()
        ));
    }
    output::print(rows.iter().map(Row::line).collect::<String>())
}

fn in_hol(survey: &Survey, arguments: &Arguments) -> Result<Vec<Row>> {
    if !arguments.maps.is_empty() {
        output::warning("--map has no effect without --to");
    }
    let detail = if arguments.types { Detail::Types } else { Detail::Readable };
    let row = |(unit, theorem): (&Unit, &Theorem)| {
        let statement = unit.printer(&survey.theory).detail(detail).theorem(theorem);
        Row { thm: theorem.thm, name: survey.name(theorem).to_owned(), statement, axioms: None }
    };
    Ok(survey.only(&arguments.only)?.into_iter().map(row).collect())
}

/// The theorems of required packages are left out, unless --only names them.
fn in_target(
    survey: &mut Survey,
    target: Target,
    Arguments { maps, only, .. }: &Arguments,
) -> Result<Vec<Row>> {
    let sequent = |thm: Thm| survey.theory.kernel.sequent_terms(thm);
    let own: FxHashSet<_> = survey.theorems().into_iter().map(|(_, theorem)| sequent(theorem.thm)).collect();
    let is_listed = |thm: &Thm| !only.is_empty() || own.contains(&sequent(*thm));
    let listed: Vec<Option<Thm>> =
        survey.theory.theorems().map(|theorem| Some(theorem.thm).filter(is_listed)).collect();
    let options = Options { language: target.language(), maps, only, proofs: Proofs::Traced };
    let mut adopted = hol4::adopt(&mut survey.theory, true);
    let project =
        target.project(adopted.as_mut().map_or(&mut survey.theory, |it| &mut it.theory), options)?;
    crate::write::report::warn_of_open_ends(&project);
    let statements = targets::statements(&project, None);
    let row = |targets::Statement { position, name, text }| {
        Some(Row { thm: listed[position]?, name, statement: text, axioms: None })
    };
    Ok(statements.into_iter().filter_map(row).collect())
}

impl Row {
    fn line(&self) -> String {
        let axioms = match self.axioms.as_deref() {
            None => String::new(),
            Some([]) => "  [axioms: none]".to_owned(),
            Some(axioms) => format!("  [axioms: {}]", axioms.join("; ")),
        };
        format!("{} : {}{axioms}\n", one_line(&self.name), self.statement)
    }

    fn into_json(self) -> Value {
        let mut object = json!({"name": self.name, "statement": self.statement});
        if let Some(axioms) = self.axioms {
            object["axioms"] = json!(axioms);
        }
        object
    }
}
