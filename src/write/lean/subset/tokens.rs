//! Lean's tokens.

use nom::branch::alt;
use nom::bytes::complete::{is_not, take_while};
use nom::character::complete::{char, digit1, satisfy};
use nom::combinator::recognize;
use nom::multi::separated_list1;
use nom::sequence::delimited;
use nom::{IResult, Parser};

use super::{Fault, Outcome};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// The parts of a dotted name.
    Name(Vec<&'a str>),
    Number(&'a str),
    /// `.name` or `.1`, directly after a term.
    Field(&'a str),
    /// Punctuation, an operator or a keyword.
    Symbol(&'a str),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Located<'a> {
    pub token: Token<'a>,
    pub start: usize,
    pub end: usize,
}

/// Symbols of several characters, with their usual spelling.
const LONG_SYMBOLS: [(&str, &str); 14] = [
    ("<->", "↔"),
    (":=", ":="),
    ("::", "::"),
    ("=>", "=>"),
    ("↦", "=>"),
    ("->", "→"),
    ("<=", "≤"),
    (">=", "≥"),
    ("/\\", "∧"),
    ("\\/", "∨"),
    ("++", "++"),
    ("@[", "@["),
    (".{", ".{"),
    ("λ", "fun"),
];

/// Those of the subset, and those that begin what lies outside it.
const KEYWORDS: &str = "_ Prop Sort Type abbrev attribute axiom by calc class def deriving do else end example export \
    forall from fun have if import in inductive infix infixl infixr init_quot instance let macro match module mutual \
    namespace nat_lit noncomputable notation opaque open partial postfix prefix prelude private protected public \
    section set_option show sorry structure suffices syntax then theorem universe unsafe variable where with";

fn starts_name(c: char) -> bool {
    let greek = matches!(c, 'α'..='ω' | 'Α'..='Ω' | 'ϊ'..='ϻ' | 'ἀ'..='῾') && !matches!(c, 'λ' | 'Π' | 'Σ');
    c.is_ascii_alphabetic() || c == '_' || greek || matches!(c, '℀'..='⅏' | '𝒜'..='𝖟')
}

fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '\'' | '!' | '?' | '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ')
}

fn name_part(text: &str) -> IResult<&str, &str> {
    let plain = recognize((satisfy(starts_name), take_while(continues_name)));
    alt((plain, delimited(char('«'), is_not("»\n"), char('»')))).parse(text)
}

/// Skips white space and comments, which nest. `None` if a comment never ends.
fn skip_blanks(mut text: &str) -> Option<&str> {
    let mut open_comments = 0_usize;
    loop {
        text = text.trim_start();
        if let Some(rest) = text.strip_prefix("/-") {
            (text, open_comments) = (rest, open_comments + 1);
        } else if open_comments == 0 && text.starts_with("--") {
            text = text.split_once('\n').map_or("", |(_, rest)| rest);
        } else if open_comments == 0 {
            return Some(text);
        } else if let Some(rest) = text.strip_prefix("-/") {
            (text, open_comments) = (rest, open_comments - 1);
        } else {
            text = &text[text.chars().next()?.len_utf8()..];
        }
    }
}

fn token(text: &str, touches_last: bool) -> (&str, Token<'_>) {
    if let Ok((rest, parts)) = separated_list1(char('.'), name_part).parse(text) {
        let written = &text[..text.len() - rest.len()];
        let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == written);
        return (rest, if is_keyword { Token::Symbol(written) } else { Token::Name(parts) });
    }
    if let Ok((rest, digits)) = digit1::<_, ()>(text) {
        return (rest, Token::Number(digits));
    }
    if touches_last && let Ok((rest, (_, field))) = (char('.'), alt((name_part, digit1))).parse(text) {
        return (rest, Token::Field(field));
    }
    let long = LONG_SYMBOLS.iter().find_map(|(written, usual)| Some((text.strip_prefix(written)?, *usual)));
    let (rest, symbol) = long.unwrap_or_else(|| {
        let (symbol, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
        (rest, symbol)
    });
    (rest, Token::Symbol(symbol))
}

/// The last token is always [`Token::End`].
pub(super) fn tokenise(source: &str) -> Outcome<Vec<Located<'_>>> {
    let (mut tokens, mut end) = (Vec::new(), 0);
    loop {
        let rest = skip_blanks(&source[end..]).ok_or_else(|| Fault::new(end, "a comment never ends"))?;
        let start = source.len() - rest.len();
        if rest.is_empty() {
            tokens.push(Located { token: Token::End, start: end, end });
            return Ok(tokens);
        }
        let (rest, token) = token(rest, start == end);
        end = source.len() - rest.len();
        tokens.push(Located { token, start, end });
    }
}
