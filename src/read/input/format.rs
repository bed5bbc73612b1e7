//! Recognises an input by its first bytes.

use super::Stream;
use super::text::Encoding;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Article,
    TheoryFile,
    Xml,
    Tar,
    Recording,
    Problem(Language),
    /// What `prove` wrote.
    Proof,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Dimacs,
    Tptp,
    SmtLib,
}

/// What the unpacked content of every saved proof starts with. The version follows.
pub(crate) const PROOF_MAGIC: &[u8] = b"HOLPORT-PROOF\n";

/// What the unpacked content of every recording starts with. The version follows.
pub(crate) const RECORDING_MAGIC: &[u8] = b"HOLPORT-RECORDING\n";

/// How far blank lines and comments are followed in search of a first word.
const LOOKAHEAD: usize = 1 << 20;

const FOREIGN: [(&[u8], &str); 4] = [
    (b"PK\x03\x04", "a zip archive"),
    (b"BZh", "compressed with bzip2"),
    (b"7z\xbc\xaf", "a 7z archive"),
    (b"version https://git-lfs", "a Git LFS pointer"),
];

impl Format {
    /// The format of the stream, of which nothing is consumed.
    pub fn of(stream: &mut Stream) -> Result<Format> {
        let name = stream.name().to_owned();
        let head = stream.peek(LOOKAHEAD)?;
        recognise(&name, head, head.len() < LOOKAHEAD).map_err(|error| error.at(name))
    }
}

fn recognise(name: &str, head: &[u8], is_whole: bool) -> Result<Format> {
    if head.starts_with(RECORDING_MAGIC) {
        return Ok(Format::Recording);
    }
    if head.starts_with(PROOF_MAGIC) {
        return Ok(Format::Proof);
    }
    if super::archive::is_tar(head) {
        return Ok(Format::Tar);
    }
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Err(unknown(&format!("the file is {what}, which holport does not read")));
    }
    let (encoding, mark) = Encoding::detect(head)?;
    let text = match encoding {
        Encoding::Bytes => String::from_utf8_lossy(&head[mark..]),
        Encoding::Utf16(encoding) => encoding.decode_without_bom_handling(&head[mark..]).0,
    };
    if let Some(language) = language_of(&text) {
        return Ok(Format::Problem(language));
    }
    let mut lines = text.split(['\n', '\r']).map(str::trim);
    let Some(line) = lines.find(|line| !line.is_empty() && !line.starts_with('#')) else {
        // An article may have no command at all, but a file that is named as another format was surely cut short.
        let name = [".gz", ".xz", ".zst"].iter().fold(name, |name, end| name.trim_end_matches(end));
        let is_other = [".thy", ".holp", ".prf", ".tar", ".tgz", ".cnf", ".smt2", ".p", ".proof"]
            .iter()
            .any(|end| name.ends_with(end));
        return if is_whole && is_other {
            Err(Error::invalid("the file is empty"))
        } else {
            Ok(Format::Article)
        };
    };
    let word = line.split(|c: char| !c.is_ascii_alphanumeric() && c != '-').next().unwrap_or(line);
    let rest = line[word.len()..].trim_start();
    if line.starts_with('<') {
        Ok(Format::Xml)
    } else if !word.is_empty() && rest.starts_with([':', '{']) {
        Ok(Format::TheoryFile)
    } else if line.starts_with('"') || (!word.is_empty() && (rest.is_empty() || rest.starts_with('#'))) {
        Ok(Format::Article)
    } else {
        let start: String = line.chars().take(40).collect();
        Err(unknown("the format of the file is not recognised").with("it starts", format!("{start:?}")))
    }
}

/// The language in which the text starts as a problem does.
fn language_of(text: &str) -> Option<Language> {
    let mut lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).peekable();
    let first = *lines.peek()?;
    let is_entry =
        |word: &&str| first.strip_prefix(word).is_some_and(|rest| rest.trim_start().starts_with('('));
    let is_header = |line: &str| line.split_whitespace().take(2).eq(["p", "cnf"]);
    if lines.clone().find(|line| !line.starts_with(['c', '%'])).is_some_and(is_header) {
        return Some(Language::Dimacs);
    } else if first.starts_with(['(', ';']) {
        return Some(Language::SmtLib);
    } else if first.starts_with('%')
        || first.starts_with("/*")
        || ["fof", "cnf", "tff", "thf", "include"].iter().any(is_entry)
    {
        return Some(Language::Tptp);
    }
    let is_comment = first.split_whitespace().next() == Some("c");
    let words =
        Vec::from_iter(lines.find(|line| !line.starts_with('c')).unwrap_or_default().split_whitespace());
    let is_clause = words.len() > 1 && words.iter().all(|word| word.parse::<i64>().is_ok());
    (is_comment || is_clause || words.len() > 1 && words[0] == "p" && words[1].ends_with("cnf"))
        .then_some(Language::Dimacs)
}

fn unknown(message: &str) -> Error {
    Error::invalid(message).with(
        "help",
        "an input is an OpenTheory article or package, Proof-recording XML, a recording,\n\
         or a problem in DIMACS CNF, SMT-LIB 2 or propositional TPTP;\n\
         it may be in a tar archive, and compressed with gzip, xz or zstd",
    )
}
