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
mod article;
mod cli;
mod convert;
mod coq;
mod error;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;
mod import;
mod input;
mod kernel;
mod lean;
mod limits;
mod load;
mod machine;
mod map_tools;
mod mapping;
mod naming;
mod output;
mod package;
mod progress;
mod record;
mod report;
mod simplify;
mod site;
mod syntax;
mod target;
mod theory;
mod threads;
mod xml;

pub use api::{Assumption, AssumptionKind, Import, Inputs, Report, Target, Theorem};
pub use cli::run_command_line;
pub use error::{Error, ErrorKind, Result};
