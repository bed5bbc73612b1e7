//! `holport convert`

#[derive(clap::Args)]
pub(crate) struct Arguments {}

pub(crate) fn run(_: Arguments) -> crate::Result<()> {
    Err(crate::Error::environment("`convert` is not available yet"))
}
