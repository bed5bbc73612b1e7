//! `holport import`

use std::path::PathBuf;

use super::options::InputOptions;
use crate::commands::import;
use crate::logic::derivation::Route;
use crate::system::output;
use crate::translate::project::Proofs;
use crate::write::targets::Target;
use crate::{Error, Result};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    /// What to write
    #[arg(long, value_name = "TARGET")]
    to: Target,

    /// A mapping file, or `native`, `mathlib`, `std` (the default), `std-nat` or `none`. Later maps override earlier ones
    #[arg(long = "map", value_name = "MAP")]
    maps: Vec<String>,

    /// Import only these theorems, and just what they need
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,

    /// Write only the statements, as definitions of type Prop
    #[arg(long, conflicts_with = "proofs")]
    statements: bool,

    /// How to write the proofs [default: direct for Lean, and else compact]
    #[arg(long, value_name = "STYLE")]
    proofs: Option<Proofs>,

    /// How Coq checks the refutation of a problem
    #[arg(long, value_name = "ROUTE", default_value = "auto", help_heading = "Problems")]
    refutations: Route,

    /// The name of the library that is written
    #[arg(long, value_name = "ROOT", default_value = "HOL")]
    name: String,

    /// The folder to write to. Only files that changed are touched
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let Arguments { mut input, to, maps, only, statements, proofs, refutations, name, output } = arguments;
    if refutations == Route::Checker && to != Target::Coq {
        return Err(Error::environment(
            "only Coq has a checker for refutations; Lean's kernel checks them as terms",
        ));
    }
    import::check_root(&name, to)?;
    let proofs = if statements { Some(Proofs::Omitted) } else { proofs };
    input.settings.names_parts = to.needs_named_parts();
    let mut theory = input.load(!statements)?;
    theory.derivations.route = refutations;
    let request = import::Request { target: to, maps: &maps, only: &only, proofs, root: &name };
    let count = import::write(&mut theory, request, &output)?;
    let noun = if statements { "statement" } else { "theorem" };
    output::print(format_args!(
        "wrote {count} {noun}{} to {}\n",
        if count == 1 { "" } else { "s" },
        output.display()
    ))
}
