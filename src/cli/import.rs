//! `holport import`

use std::path::PathBuf;

use super::options::InputOptions;
use crate::Result;
use crate::commands::import;
use crate::system::output;
use crate::translate::project::Proofs;
use crate::write::targets::Target;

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

    /// The name of the library that is written
    #[arg(long, value_name = "ROOT", default_value = "HOL")]
    name: String,

    /// The folder to write to. Only files that changed are touched
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let Arguments { input, to, maps, only, statements, proofs, name, output } = arguments;
    import::check_root(&name, to)?;
    let proofs = if statements { Some(Proofs::Omitted) } else { proofs };
    let mut theory = input.load(!statements)?;
    let request = import::Request { target: to, maps: &maps, only: &only, proofs, root: &name };
    let count = import::write(&mut theory, request, &output)?;
    let noun = if statements { "statement" } else { "theorem" };
    output::print(format_args!(
        "wrote {count} {noun}{} to {}\n",
        if count == 1 { "" } else { "s" },
        output.display()
    ))
}
