//! `holport import`

#[derive(clap::Args)]
pub(crate) struct Arguments {}

pub(crate) fn run(_: Arguments) -> crate::Result<()> {
    Err(crate::Error::environment("`import` is not available yet"))
}
