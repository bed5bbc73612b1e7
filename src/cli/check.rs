//! `holport check`

use std::path::PathBuf;

use crate::commands::InputOptions;
use crate::commands::check;
use crate::system::output;
use crate::system::output::counted;
use crate::write::report;
use crate::{Error, Result};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    /// Print the report as one JSON object
    #[arg(long)]
    json: bool,

    /// Print only a line for each input, and the assumptions that nothing satisfies
    #[arg(short, long, conflicts_with_all = ["json", "verbose"])]
    quiet: bool,

    /// Print the whole summary even for each package of a folder
    #[arg(short, long, conflicts_with = "json")]
    verbose: bool,

    /// Write the graph of the packages to this file, in Graphviz's DOT language; `-` prints just that
    #[arg(long, value_name = "FILE")]
    dot: Option<PathBuf>,
}

pub(crate) fn run(Arguments { input, json, quiet, verbose, dot }: Arguments) -> Result<()> {
    // The text names only the theorems that rest on more than HOL's axioms.
    let survey = check::run(&input, json)?;
    let summaries = survey.summaries();
    let is_library = survey.inputs.len() + survey.failures.len() > input.inputs.len();
    match &dot {
        Some(path) if path.as_os_str() == "-" => output::print(&survey.dot)?,
        _ if json => output::print(format_args!("{:#}\n", report::json(&survey, &summaries)))?,
        _ => output::print(report::text(&survey, &summaries, quiet || (is_library && !verbose)))?,
    }
    if let Some(path) = dot.filter(|path| path.as_os_str() != "-") {
        output::write_file(&path, survey.dot.as_bytes())?;
    }
    drop(summaries);
    survey.failures.iter().for_each(|(_, error)| output::error(error));
    let failed = survey.failures.len();
    // The process is about to end, which frees the kernel's tables faster than dropping them does.
    std::mem::forget(survey.theory);
    match failed {
        0 => Ok(()),
        failed => Err(Error::invalid(format!("{} did not check", counted(failed, "package")))),
    }
}
