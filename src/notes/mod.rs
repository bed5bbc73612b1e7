//! What the kernel notes down as it works. No side condition depends on any of it, and none of it can make a type, a
//! term or a theorem, so a fault here cannot prove anything.

pub(crate) mod binder_names;
pub(crate) mod proof_log;
pub(crate) mod refusal;
