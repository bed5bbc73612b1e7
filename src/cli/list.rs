//! `holport list`

#[derive(clap::Args)]
pub(crate) struct Arguments {}

pub(crate) fn run(_: Arguments) -> crate::Result<()> {
    Err(crate::Error::environment("`list` is not available yet"))
}
