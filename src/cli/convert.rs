//! `holport convert`

use std::path::PathBuf;

use super::options::InputOptions;
use crate::read::survey::Survey;
use crate::system::output;
use crate::system::output::AtomicFile;
use crate::system::output::counted;
use crate::write::article::Primitive;
use crate::{Error, Result};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    /// Write only these theorems, and what their proofs need
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,

    /// Use only the commands that the readers of HOL4, Isabelle and ProofPower all know
    #[arg(long)]
    portable: bool,

    /// The article to write; `-` is standard output
    #[arg(short, long, value_name = "FILE.art")]
    output: PathBuf,
}

pub(crate) fn run(Arguments { input, only, portable, output: path }: Arguments) -> Result<()> {
    let loader = input.loader(true);
    // Made first, so that a path that cannot be written fails before the long work.
    let file = (path.as_os_str() != "-").then(|| AtomicFile::create(&path)).transpose()?;
    let mut survey = Survey::read(loader, &input.inputs)?.named();
    let mut primitive = Primitive::of(&mut survey, &only)?;
    let theory = &mut survey.theory;
    if portable {
        primitive.make_portable(&mut theory.kernel)?;
    }
    let cannot_write = |cause| Error::io("write", &path, cause);
    let Some(mut file) = file else {
        let mut article = Vec::new();
        primitive.write(&mut theory.kernel, &theory.spellings, &mut article, cannot_write)?;
        return output::print(String::from_utf8_lossy(&article));
    };
    let inferences = primitive.write(&mut theory.kernel, &theory.spellings, &mut file, cannot_write)?;
    file.commit()?;
    let (theorems, inferences) =
        (counted(primitive.theorem_count(), "theorem"), counted(inferences, "inference"));
    output::note(format!("wrote {theorems} and {inferences} to {}", path.display()));
    Ok(())
}
