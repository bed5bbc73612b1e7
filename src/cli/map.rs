//! `holport map`

#[derive(clap::Args)]
pub(crate) struct Arguments {}

pub(crate) fn run(_: Arguments) -> crate::Result<()> {
    Err(crate::Error::environment("`map` is not available yet"))
}
