//! The lines of an article, and the word that each holds.

use std::borrow::Cow;
use std::io::BufRead;

use super::Reader;
use super::names::split_name;
use crate::input::{self, Stream};
use crate::machine::Command;
use crate::{Error, Result};

pub(super) enum Word<'a> {
    Number(i64),
    Name(Cow<'a, str>),
    Keyword(Keyword),
    /// A number, and the command of the dictionary on the next line.
    Keyed(Command, i64),
}

#[derive(Clone, Copy)]
pub(super) enum Keyword {
    Command(Command),
    Pragma,
    Thm,
    Version,
}

/// Commands of the versions before 5, whose machine worked differently.
const OBSOLETE: [&str; 11] =
    ["abs", "app", "call", "comb", "dup", "error", "hd_tl", "return", "save", "type_op", "type_var"];

/// Feeds each word to the reader, and gives the number of the last line that has one. An error gets its
/// line as its place.
pub(super) fn feed(stream: Stream, reader: &mut Reader) -> Result<u64> {
    let mut stream = stream.into_utf8()?;
    let (name, limits) = (stream.name().to_owned(), stream.limits());
    let (mut number, mut last, mut wanted, mut previous) = (1, 1, 1, 0);
    loop {
        let text = stream.peek(wanted)?;
        let is_last = text.len() < wanted;
        let mut start = 0;
        while let Some(&first) = text.get(start) {
            if let Some((word, length)) = tidy_word(&text[start..]) {
                number += u64::from(matches!(word, Word::Keyed(..)));
                reader.word(word).map_err(|error| error.at(format!("{name}:{number}")))?;
                (last, number, previous, start) = (number, number + 1, b'\n', start + length + 1);
                continue;
            }
            if first.is_ascii_whitespace() {
                number += u64::from(first == b'\r' || (first == b'\n' && previous != b'\r'));
                (previous, start) = (first, start + 1);
                continue;
            }
            let rest = &text[start..];
            // A carriage return may stand in a name, as it has no escape.
            let end = match first {
                b'"' => end_of_name(rest),
                _ => rest.iter().position(|&byte| byte == b'\n' || byte == b'\r'),
            };
            let Some(length) = end.or(is_last.then_some(rest.len())) else { break };
            if first != b'#' {
                let word = word(&rest[..length]).map_err(|error| hint_at_cut(error, end.is_none()));
                word.and_then(|word| reader.word(word))
                    .map_err(|error| error.at(format!("{name}:{number}")))?;
                last = number;
            }
            (previous, start) = (first, start + length);
        }
        if is_last {
            return Ok(last);
        }
        let unfinished = text.len() - start;
        if unfinished as u64 > limits.max_file {
            return Err(limits.file_exceeded("a line").at(format!("{name}:{number}")));
        }
        wanted = unfinished.saturating_mul(2).min(limits.max_file as usize) + 1;
        stream.consume(start);
    }
}

fn end_of_name(line: &[u8]) -> Option<usize> {
    let (mut is_open, mut is_escaped) = (true, true);
    line.iter().position(|&byte| {
        is_open &= is_escaped || byte != b'"';
        is_escaped = !is_escaped && byte == b'\\';
        byte == b'\n' || (byte == b'\r' && !is_open)
    })
}

#[cold]
fn hint_at_cut(error: Error, ends_the_file: bool) -> Error {
    if ends_the_file {
        error.with("note", "the file ends in this line, so it may be cut short")
    } else {
        error
    }
}

fn word(line: &[u8]) -> Result<Word<'_>> {
    match line[0] {
        b'"' => name(line),
        _ => bare_word(line),
    }
}

/// The commands of an article, by name.
const KEYWORDS: [(&str, Keyword); 34] = {
    use Command::*;
    const fn plain(command: Command) -> (&'static str, Keyword) {
        (command.name(), Keyword::Command(command))
    }
    [
        plain(AbsTerm),
        plain(AbsThm),
        plain(AppTerm),
        plain(AppThm),
        plain(Assume),
        plain(Axiom),
        plain(BetaConv),
        plain(Cons),
        plain(Const),
        plain(ConstTerm),
        plain(DeductAntisym),
        plain(Def),
        plain(DefineConst),
        plain(DefineConstList),
        plain(DefineTypeOp),
        plain(EqMp),
        plain(HdTl),
        plain(Nil),
        plain(OpType),
        plain(Pop),
        plain(ProveHyp),
        plain(Ref),
        plain(Refl),
        plain(Remove),
        plain(Subst),
        plain(Sym),
        plain(Trans),
        plain(TypeOp),
        plain(Var),
        plain(VarTerm),
        plain(VarType),
        ("pragma", Keyword::Pragma),
        ("thm", Keyword::Thm),
        ("version", Keyword::Version),
    ]
};

/// The keywords that fit in eight bytes with their line end, as those bytes, each at its [`slot`].
static SHORT_KEYWORDS: [(u64, Keyword); 256] = {
    let (mut table, mut index) = ([(0, Keyword::Thm); 256], 0);
    while index < KEYWORDS.len() {
        let (name, keyword) = KEYWORDS[index];
        if name.len() < 8 {
            let mut line = [0; 8];
            line.split_at_mut(name.len()).0.copy_from_slice(name.as_bytes());
            line[name.len()] = b'\n';
            let line = u64::from_le_bytes(line);
            assert!(table[slot(line)].0 == 0, "two keywords share a slot");
            table[slot(line)] = (line, keyword);
        }
        index += 1;
    }
    table
};

const fn slot(line: u64) -> usize {
    (line.wrapping_mul(0x9b81_0e76_6ec9_d287) >> 56) as usize
}

/// A short number or keyword right before a line feed, and its length. Nearly every line is one, and
/// taking eight bytes at once avoids the branches that a processor cannot predict.
#[inline(always)]
fn tidy_word(text: &[u8]) -> Option<(Word<'static>, usize)> {
    if let Some((number, length)) = input::leading_number(text) {
        let keyed =
            |command: Command| Some((Word::Keyed(command, number.into()), length + 1 + command.name().len()));
        return match text[length..] {
            [b'\n', b'r', b'e', b'f', b'\n', ..] => keyed(Command::Ref),
            [b'\n', b'd', b'e', b'f', b'\n', ..] => keyed(Command::Def),
            [b'\n', b'r', b'e', b'm', b'o', b'v', b'e', b'\n', ..] => keyed(Command::Remove),
            [b'\n', ..] => Some((Word::Number(number.into()), length)),
            _ => None,
        };
    }
    const BYTES: u64 = 0x0101_0101_0101_0101;
    let bytes = u64::from_le_bytes(*text.first_chunk()?);
    let others = bytes ^ (BYTES * u64::from(b'\n'));
    let line_feeds = others.wrapping_sub(BYTES) & !others & (BYTES * 0x80);
    let line = bytes & (line_feeds ^ line_feeds.wrapping_sub(1));
    let (known, keyword) = SHORT_KEYWORDS[slot(line)];
    (known == line && line != 0).then_some((Word::Keyword(keyword), line_feeds.trailing_zeros() as usize / 8))
}

#[inline]
fn number(text: &[u8]) -> Option<i64> {
    let (sign, digits) = text.strip_prefix(b"-").map_or((1, text), |digits| (-1, digits));
    let value = digits.iter().try_fold(0i64, |value, &digit| {
        value.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?.into())
    });
    value.filter(|_| !digits.is_empty()).map(|value| sign * value)
}

/// A number or a keyword, which may have spaces or a comment after it.
fn bare_word(line: &[u8]) -> Result<Word<'static>> {
    let text = line.split(|&byte| byte == b'#').next().unwrap_or(line).trim_ascii_end();
    let keyword =
        KEYWORDS.iter().find(|(name, _)| name.as_bytes() == text).map(|known| Word::Keyword(known.1));
    keyword.or_else(|| number(text).map(Word::Number)).ok_or_else(|| {
        let shown: String = String::from_utf8_lossy(&text[..text.len().min(160)]).chars().take(40).collect();
        if OBSOLETE.contains(&shown.as_str()) {
            Error::invalid(format!("the command {shown:?} belongs to an article format older than version 5"))
                .with("help", "holport reads versions 5 and 6")
        } else if text.iter().all(u8::is_ascii_digit) {
            Error::invalid(format!("the number {shown} does not fit in 64 bits"))
        } else {
            Error::invalid(format!("unknown command {shown:?}"))
        }
    })
}

fn name(line: &[u8]) -> Result<Word<'_>> {
    let line = str::from_utf8(line).map_err(|_| input::not_encoded("UTF-8"))?;
    match split_name(line) {
        Some((name, rest)) if matches!(rest.trim_start().bytes().next(), None | Some(b'#')) => {
            Ok(Word::Name(name))
        }
        _ => Err(Error::invalid(format!("malformed name {}", line.chars().take(60).collect::<String>()))
            .with(
                "help",
                r#"a name stands in quotes, with \", \\ and \. for its quotes, backslashes and dots"#,
            )),
    }
}
