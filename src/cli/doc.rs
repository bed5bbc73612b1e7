//! `holport doc`

use std::path::{Path, PathBuf};

use super::options::InputOptions;
use crate::Result;
use crate::read::dispatch::module_name;
use crate::read::survey::Survey;
use crate::system::output;
use crate::system::progress::Progress;
use crate::write::site::{self, Cover};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    /// A mapping file, or `native`, `mathlib`, `std`, `std-nat` or `none`; later maps add to and override earlier ones
    #[arg(long = "map", value_name = "MAP")]
    maps: Vec<String>,

    /// The name at the top of each page [default: the names of the inputs]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

    /// The folder to write; open its index.html
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

fn short_name(input: &Path) -> String {
    let name = module_name(input);
    [".holp", ".thy", ".tar", ".tgz"].iter().fold(&*name, |name, end| name.trim_end_matches(end)).to_owned()
}

impl Arguments {
    fn cover(&self) -> Cover {
        let InputOptions { inputs, libs, .. } = &self.input;
        let text = |path: &PathBuf| path.display().to_string();
        let mut command = vec!["holport".to_owned(), "import".to_owned()];
        command.extend(inputs.iter().map(text));
        command.extend(libs.iter().flat_map(|lib| ["--lib".to_owned(), text(lib)]));
        command.extend(self.maps.iter().flat_map(|map| ["--map".to_owned(), map.clone()]));
        let names = || inputs.iter().map(|input| short_name(input)).collect::<Vec<_>>().join(", ");
        Cover { title: self.title.clone().unwrap_or_else(names), command }
    }
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let survey = Survey::read(arguments.input.loader(true), &arguments.input.inputs)?;
    let progress = Progress::start("writing the site");
    output::write_tree(&arguments.output, site::files(survey, &arguments.maps, arguments.cover())?)?;
    drop(progress);
    output::note(format_args!("wrote {}", arguments.output.join("index.html").display()));
    Ok(())
}
