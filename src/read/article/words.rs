//! The word that a line of an article holds.

use super::names::split_name;
use crate::read::input;
use crate::read::machine::Command;
use crate::{Error, Result};

/// Small, since words pass from one thread to another.
#[derive(Clone, Copy)]
pub(super) enum Word {
    Number(u32),
    Keyword(Keyword),
    /// A number, and the command of the dictionary on the next line.
    Keyed(Command, u32),
    /// The next of the batch's literals.
    Literal,
}

pub(super) enum Literal {
    Number(i64),
    Name(String),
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

/// The word of any line that has one. A literal goes to `literals`.
pub(super) fn word(line: &[u8], literals: &mut Vec<Literal>) -> Result<Word> {
    if line[0] == b'"' {
        literals.push(Literal::Name(name(line)?));
        return Ok(Word::Literal);
    }
    // Spaces or a comment may follow.
    let text = line.split(|&byte| byte == b'#').next().unwrap_or(line).trim_ascii_end();
    if let Some(&(_, keyword)) = KEYWORDS.iter().find(|(name, _)| name.as_bytes() == text) {
        return Ok(Word::Keyword(keyword));
    }
    literals.push(Literal::Number(number(text).ok_or_else(|| unknown_word(text))?));
    Ok(Word::Literal)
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
pub(super) fn tidy_word(text: &[u8]) -> Option<(Word, usize)> {
    if let Some((number, length)) = input::leading_number(text) {
        let keyed =
            |command: Command| Some((Word::Keyed(command, number), length + 1 + command.name().len()));
        return match text[length..] {
            [b'\n', b'r', b'e', b'f', b'\n', ..] => keyed(Command::Ref),
            [b'\n', b'd', b'e', b'f', b'\n', ..] => keyed(Command::Def),
            [b'\n', b'r', b'e', b'm', b'o', b'v', b'e', b'\n', ..] => keyed(Command::Remove),
            [b'\n', ..] => Some((Word::Number(number), length)),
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

#[cold]
fn unknown_word(text: &[u8]) -> Error {
    let shown: String = String::from_utf8_lossy(&text[..text.len().min(160)]).chars().take(40).collect();
    if OBSOLETE.contains(&shown.as_str()) {
        Error::invalid(format!("the command {shown:?} belongs to an article format older than version 5"))
            .with("help", "holport reads versions 5 and 6")
    } else if text.iter().all(u8::is_ascii_digit) {
        Error::invalid(format!("the number {shown} does not fit in 64 bits"))
    } else {
        Error::invalid(format!("unknown command {shown:?}"))
    }
}

fn name(line: &[u8]) -> Result<String> {
    let line = str::from_utf8(line).map_err(|_| input::not_encoded("UTF-8"))?;
    match split_name(line) {
        Some((name, rest)) if matches!(rest.trim_start().bytes().next(), None | Some(b'#')) => {
            Ok(name.into_owned())
        }
        _ => Err(Error::invalid(format!("malformed name {}", line.chars().take(60).collect::<String>()))
            .with(
                "help",
                r#"a name stands in quotes, with \", \\ and \. for its quotes, backslashes and dots"#,
            )),
    }
}
