//! Reads inputs, in order, into one theory.

use std::path::{Path, PathBuf};

use crate::limits::Limits;
use crate::theory::Theory;
use crate::{Error, Result, input};

pub(crate) struct Loader {
    pub theory: Theory,
    pub limits: Limits,
    pub libs: Vec<PathBuf>,
}

impl Loader {
    pub fn new(keep_proofs: bool, libs: Vec<PathBuf>, limits: Limits) -> Loader {
        Loader { theory: Theory::new(keep_proofs), limits, libs }
    }

    pub fn read(&mut self, path: &Path) -> Result<()> {
        let format = input::Format::of(&mut input::open(path, &self.limits)?)?;
        Err(Error::environment(format!("there is no reader for the format {format:?} yet")))
    }

    pub fn finish(self) -> Theory {
        self.theory
    }
}
