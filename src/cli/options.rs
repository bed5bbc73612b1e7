//! The options of every subcommand that reads proofs.

use std::path::PathBuf;

use crate::Result;
use crate::logic::theory::Theory;
use crate::read::loader::Loader;
use crate::solve::Settings;
use crate::system::limits::Limits;
use crate::system::sources;

#[derive(clap::Args, Clone, Debug)]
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

impl InputOptions {
    /// A loader that has read nothing yet.
    pub fn loader(&self, keep_proofs: bool) -> Loader {
        sources::start_command(&self.inputs);
        Loader::new(keep_proofs, self.libs.clone(), self.limits).with_prover(self.settings.clone())
    }

    /// Reads and checks the inputs, in order.
    pub fn load(&self, keep_proofs: bool) -> Result<Theory> {
        let mut loader = self.loader(keep_proofs);
        self.inputs.iter().try_for_each(|input| loader.read(input))?;
        Ok(loader.finish())
    }
}
