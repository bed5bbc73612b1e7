//! `holport doc`

#[derive(clap::Args)]
pub(crate) struct Arguments {}

pub(crate) fn run(_: Arguments) -> crate::Result<()> {
    Err(crate::Error::environment("`doc` is not available yet"))
}
