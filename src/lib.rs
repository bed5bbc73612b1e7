//! Checks HOL proofs and carries them into Coq and Lean.
//!
//! Everything starts from [`Inputs`], which takes what the `holport` command takes.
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
mod read;
mod record;
mod solve;
mod system;
mod translate;
mod write;

pub use api::{Assumption, AssumptionKind, Import, Inputs, Report, Target, Theorem};
pub use cli::run_command_line;
pub use system::error::{Error, ErrorKind, Result};
