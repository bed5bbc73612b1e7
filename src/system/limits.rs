//! How much an input may ask for. The defaults are far above real libraries, and flags raise them.

use crate::{Error, Result};

const MIB: u64 = 1 << 20;

/// So little is soon read, however well it was compressed.
const ANY_RATIO_UP_TO: u64 = 256 * MIB;

const LEAST_NODES: u64 = 16 * MIB;

/// Recordings, the densest of real inputs, make about two terms for each byte.
const NODES_PER_BYTE: u64 = 8;

/// What the kernel keeps for each term.
const BYTES_PER_NODE: u64 = 48;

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
    /// [default: 16M, and 8 for each byte of input, as far as memory allows]
    #[arg(long, value_name = "COUNT", value_parser = size, help_heading = "Limits")]
    pub max_nodes: Option<u64>,

    /// What stands for `max_nodes` where that is not given.
    #[arg(skip = LEAST_NODES)]
    pub earned_nodes: u64,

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
            max_nodes: None,
            earned_nodes: LEAST_NODES,
            max_depth: 4 * MIB,
        }
    }
}

impl Limits {
    pub fn nodes(&self) -> usize {
        usize::try_from(self.max_nodes.unwrap_or(self.earned_nodes)).unwrap_or(usize::MAX)
    }

    /// Makes room for an input of this many bytes. So a large library fits, and a small file that asks for
    /// much is still refused early.
    pub fn admit(&mut self, bytes: u64) {
        let wanted = self.earned_nodes.saturating_add(bytes.saturating_mul(NODES_PER_BYTE));
        self.earned_nodes = wanted.min(installed_memory() / BYTES_PER_NODE).max(self.earned_nodes);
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
        exceeded("the proof needs", self.nodes() as u64, "terms, theorems or objects", "--max-nodes")
    }

    pub fn depth_exceeded(&self) -> Error {
        exceeded("the elements nest", self.max_depth, "deep", "--max-depth")
    }
}

/// In bytes, or `u64::MAX` if the system does not tell.
fn installed_memory() -> u64 {
    // SAFETY: `sysconf` only reads.
    let [pages, page_size] =
        [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    u64::try_from(pages)
        .ok()
        .zip(u64::try_from(page_size).ok())
        .map_or(u64::MAX, |(count, size)| count * size)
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
    fn an_input_earns_nodes_by_its_size_unless_the_flag_is_given() {
        let (mut default, mut given) =
            (Limits::default(), Limits { max_nodes: Some(5), ..Limits::default() });
        for limits in [&mut default, &mut given] {
            limits.admit(1000);
        }
        assert_eq!((default.nodes() as u64, given.nodes()), (LEAST_NODES + 8000, 5));
        default.admit(u64::MAX);
        assert_eq!(default.nodes() as u64, installed_memory() / BYTES_PER_NODE);
    }

    #[test]
    fn sizes_take_suffixes() {
        assert_eq!(["7", "2k", "3MiB", "1 GB"].map(|text| size(text).unwrap()), [7, 2048, 3 << 20, 1 << 30]);
        for wrong in ["", "G", "1.5G", "-1", "1X", "99999999999T"] {
            assert!(size(wrong).is_err(), "{wrong}");
        }
    }
}
