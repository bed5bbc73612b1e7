//! Writes a site that shows the theorems.

use std::path::{Path, PathBuf};

use super::loading::InputOptions;
use crate::Result;
use crate::read::dispatch::module_name;
use crate::system::output;
use crate::system::progress::Progress;
use crate::write::site::{self, Cover};

fn short_name(input: &Path) -> String {
    let name = module_name(input);
    [".holp", ".thy", ".tar", ".tgz"].iter().fold(&*name, |name, end| name.trim_end_matches(end)).to_owned()
}

fn cover(InputOptions { inputs, libs, .. }: &InputOptions, maps: &[String], title: Option<&str>) -> Cover {
    let text = |path: &PathBuf| path.display().to_string();
    let mut command = vec!["holport".to_owned(), "import".to_owned()];
    command.extend(inputs.iter().map(text));
    command.extend(libs.iter().flat_map(|lib| ["--lib".to_owned(), text(lib)]));
    command.extend(maps.iter().flat_map(|map| ["--map".to_owned(), map.clone()]));
    let names = || inputs.iter().map(|input| short_name(input)).collect::<Vec<_>>().join(", ");
    Cover { title: title.map_or_else(names, str::to_owned), command }
}

pub(crate) fn run(input: &InputOptions, maps: &[String], title: Option<&str>, folder: &Path) -> Result<()> {
    let survey = input.load_for_both_targets(maps)?.named();
    let _progress = Progress::start("writing the site");
    output::write_tree(folder, site::files(survey, maps, cover(input, maps, title))?)
}
