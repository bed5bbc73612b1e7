//! Checks HOL proofs and carries them into Coq and Lean.
//!
//! [`Inputs`] takes what the `holport` command takes, and checks, lists, imports, converts or documents it.
//! [`Problem`] decides a problem, and [`Recording`] records HOL Light.
//!
//! ```
//! let report = holport::Inputs::new("examples/arith.holp").check()?;
//! let theorem = report.theorem("ADD_SYM").unwrap();
//! assert_eq!(theorem.statement(), "!m n. m + n = n + m");
//! # Ok::<(), holport::Error>(())
//! ```

mod api;
mod cli;
mod commands;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;
mod kernel;
mod logic;
mod notes;
mod read;
mod record;
mod solve;
mod system;
mod translate;
mod write;

#[cfg(test)]
#[path = "../tests/support/needs.rs"]
mod needs;

pub use api::*;
pub use cli::run_command_line;
pub use system::error::{Error, ErrorKind, Result};
