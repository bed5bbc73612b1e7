//! How much an input may ask for. The defaults are far above real libraries, and flags raise them.

use crate::{Error, Result};

const MIB: u64 = 1 << 20;

/// So little is soon read, however well it was compressed.
const ANY_RATIO_UP_TO: u64 = 256 * MIB;

#[derive(clap::Args, Clone, Copy, Debug)]
#[command(about = None, long_about = None)]
pub(crate) struct Limits {
    /// The most bytes that one input may unpack to
    #[arg(long, value_name = "SIZE", default_value = "16G", value_parser = size, help_heading = "Limits")]
    pub max_unpacked: u64,

    /// The most times its own size that an input may unpack to, once that is past 256M
    #[arg(long, value_name = "RATIO", default_value = "200", value_parser = size, help_heading = "Limits")]
    pub max_ratio: u64,

    /// The most bytes held as one piece: an archive entry, a text or XML file, a line of an article
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = size, help_heading = "Limits")]
    pub max_file: u64,

    /// The most distinct terms that checking may make; it may make four times as many theorems
    #[arg(long, value_name = "COUNT", default_value = "16M", value_parser = size, help_heading = "Limits")]
    pub max_nodes: u64,

    /// The deepest nesting of XML elements
    #[arg(long, value_name = "COUNT", default_value = "4M", value_parser = size, help_heading = "Limits")]
    pub max_depth: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            max_unpacked: 16384 * MIB,
            max_ratio: 200,
            max_file: 256 * MIB,
            max_nodes: 16 * MIB,
            max_depth: 4 * MIB,
        }
    }
}

impl Limits {
    pub fn nodes(&self) -> usize {
        usize::try_from(self.max_nodes).unwrap_or(usize::MAX)
    }

    /// Fails if `packed` bytes of an input may not give `unpacked` bytes.
    pub fn check_unpacked(&self, packed: u64, unpacked: u64) -> Result<()> {
        if unpacked > self.max_unpacked {
            return Err(exceeded("the input unpacks to", self.max_unpacked, "bytes", "--max-unpacked"));
        }
        if unpacked > ANY_RATIO_UP_TO && unpacked > packed.saturating_mul(self.max_ratio) {
            return Err(exceeded("the input unpacks to", self.max_ratio, "times its size", "--max-ratio"));
        }
        Ok(())
    }

    pub fn file_exceeded(&self, what: &str) -> Error {
        exceeded(&format!("{what} has"), self.max_file, "bytes", "--max-file")
    }

    pub fn nodes_exceeded(&self) -> Error {
        exceeded("the proof needs", self.max_nodes, "terms, theorems or objects", "--max-nodes")
    }

    pub fn depth_exceeded(&self) -> Error {
        exceeded("the elements nest", self.max_depth, "deep", "--max-depth")
    }
}

fn exceeded(subject: &str, limit: u64, unit: &str, flag: &str) -> Error {
    Error::invalid(format!("over a limit: {subject} more than {limit} {unit}"))
        .with("help", format!("if you trust the input, raise the limit with {flag}"))
}

/// A number with an optional suffix K, M, G or T, each 1024 times the one before.
fn size(text: &str) -> Result<u64, String> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let suffix = text[digits..].trim().to_ascii_uppercase();
    let suffix = suffix.strip_suffix("IB").or(suffix.strip_suffix('B')).unwrap_or(&suffix);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == suffix);
    let size = text[..digits].parse::<u64>().ok().zip(power).and_then(|(n, p)| n.checked_mul(1 << (10 * p)));
    size.ok_or_else(|| "expected a whole number with an optional K, M, G or T, such as 512M".to_owned())
}

#[cfg(test)]
mod tests {
    use clap::{Args, FromArgMatches};

    use super::*;

    #[test]
    fn the_flags_default_to_the_default_limits() {
        let matches = Limits::augment_args(clap::Command::new("test")).get_matches_from(["test"]);
        let parsed = Limits::from_arg_matches(&matches).unwrap();
        assert_eq!(format!("{parsed:?}"), format!("{:?}", Limits::default()));
    }

    #[test]
    fn sizes_take_suffixes() {
        assert_eq!(["7", "2k", "3MiB", "1 GB"].map(|text| size(text).unwrap()), [7, 2048, 3 << 20, 1 << 30]);
        for wrong in ["", "G", "1.5G", "-1", "1X", "99999999999T"] {
            assert!(size(wrong).is_err(), "{wrong}");
        }
    }
}
