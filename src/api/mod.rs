//! The library's public face. Its types are opaque, so that what is behind them can change.

mod import;
mod inputs;
mod listing;
mod problem;
mod recording;
mod report;

pub use import::{Import, Target};
pub use inputs::Inputs;
pub use listing::{Listing, Site};
pub use problem::{Answer, Problem, Verdict};
pub use recording::Recording;
pub use report::{Assumption, AssumptionKind, Report, Theorem};
