//! `holport doc`

use std::path::PathBuf;

use crate::Result;
use crate::commands::InputOptions;
use crate::commands::doc;
use crate::system::output;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    /// A mapping file, or `native`, `mathlib`, `mathcomp`, `std`, `std-nat` or `none`; later maps add to and override earlier ones
    #[arg(long = "map", value_name = "MAP")]
    maps: Vec<String>,

    /// The name at the top of each page [default: the names of the inputs]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

    /// The folder to write; open its index.html
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

pub(crate) fn run(Arguments { input, maps, title, output: folder }: Arguments) -> Result<()> {
    doc::run(&input, &maps, title.as_deref(), &folder)?;
    output::note(format_args!("wrote {}", folder.join("index.html").display()));
    Ok(())
}
