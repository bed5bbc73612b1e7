//! Writes the tactics, and answers them.

use std::path::Path;
use std::time::Duration;

use crate::logic::theory::Theory;
use crate::solve::goal::{self, Reply, Tactic};
use crate::system::output;
use crate::translate::language::Language;
use crate::write::tactics;
use crate::{Error, Result};

pub(crate) fn write(language: Language, folder: &Path) -> Result<()> {
    output::write_tree(folder, tactics::files(language)?)
}

/// The reply to a request in this `version` of the exchange. The work is done in `theory`, which starts empty.
pub(crate) fn answer(
    theory: &mut Theory,
    (language, version): (Language, u32),
    tactic: Tactic,
    request: &str,
    timeout: Duration,
) -> Result<Vec<u8>> {
    if !(1..=tactics::EXCHANGE).contains(&version) {
        return Err(Error::environment(
            "these tactics were written by another version of holport; write them again",
        ));
    }
    Ok(match goal::reply(theory, tactic, request, timeout)? {
        Reply::Proof(theorem, facts) => {
            [b"proof\n".to_vec(), tactics::proof(theory, (language, version), theorem, &facts)].concat()
        }
        Reply::Lines(lines) => format!("open\n{}", lines.join("\n")).into_bytes(),
    })
}
