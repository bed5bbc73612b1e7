//! Writes inputs as one OpenTheory article.

use std::path::Path;

use super::loading::{InputOptions, Purpose};
use crate::system::output::{self, AtomicFile};
use crate::write::article::Primitive;
use crate::{Error, Result};

pub(crate) struct Written {
    pub theorems: usize,
    pub inferences: u64,
}

/// `-` is standard output, which gets nothing unless the article is whole.
pub(crate) fn run(input: &InputOptions, only: &[String], is_portable: bool, path: &Path) -> Result<Written> {
    input.protect();
    // Made first, so that a path that cannot be written fails before the long work.
    let file = (path.as_os_str() != "-").then(|| AtomicFile::create(path)).transpose()?;
    let mut survey = input.load_only(Purpose::Read { proofs: true }, only)?.named();
    let mut primitive = Primitive::of(&mut survey, only)?;
    let (kernel, spellings) = (&mut survey.theory.kernel, &survey.theory.spellings);
    if is_portable {
        primitive.make_portable(kernel)?;
    }
    let (cannot_write, mut article) = (|cause| Error::io("write", path, cause), Vec::new());
    let inferences = match file {
        Some(mut file) => {
            let inferences = primitive.write(kernel, spellings, &mut file, cannot_write)?;
            file.commit().map(|()| inferences)?
        }
        None => {
            let inferences = primitive.write(kernel, spellings, &mut article, cannot_write)?;
            output::print(String::from_utf8_lossy(&article)).map(|()| inferences)?
        }
    };
    Ok(Written { theorems: primitive.theorem_count(), inferences })
}
