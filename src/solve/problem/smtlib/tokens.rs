//! The lexicon. What a token is follows from its spelling alone, so no declaration can turn a numeral into a symbol.

use dashu_int::{IBig, UBig};

use crate::solve::numbers::Rational;

/// Proofs have a few tokens and terms that scripts lack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Script,
    Proof,
}

/// The words that start a term of their own kind. Between bars they are plain symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reserved {
    Annotation,
    As,
    Exists,
    Forall,
    Index,
    Let,
}

const RESERVED: [(&str, Reserved); 6] = [
    ("!", Reserved::Annotation),
    ("as", Reserved::As),
    ("exists", Reserved::Exists),
    ("forall", Reserved::Forall),
    ("_", Reserved::Index),
    ("let", Reserved::Let),
];

/// Reserved by some version of the standard, and free in another. We read them as symbols, and write them quoted.
const RESERVED_ELSEWHERE: &str = "BINARY DECIMAL HEXADECIMAL NUMERAL STRING lambda match par assert check-sat \
    check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort \
    declare-sort-parameter define-const define-fun define-fun-rec define-funs-rec define-sort echo exit \
    get-assertions get-assignment get-info get-model get-option get-proof get-unsat-assumptions get-unsat-core \
    get-value pop push reset reset-assertions set-info set-logic set-option";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// Without its bars, if it has any.
    Symbol(&'a str),
    Reserved(Reserved),
    /// With its colon.
    Keyword(&'a str),
    /// `12`, `1.5`, or as proofs write it `3/2`.
    Number(&'a str),
    /// `-12` is a symbol by the standard. Solvers take it for a number, and so do we unless it is declared.
    Signed(&'a str),
    /// `#x1f` or `#b01`
    Bits,
    Text,
    /// veriT's older format has `#12:` before a term that it calls `#12` later, and `12:` before a step.
    Label(&'a str),
    /// No part of the language, but harmless in the value of an attribute.
    Malformed(&'a str),
}

pub(super) enum Lexeme<'a> {
    Open,
    Close,
    Blank,
    Atom(Token<'a>),
}

impl Reserved {
    pub fn word(self) -> &'static str {
        RESERVED[self as usize].0
    }
}

fn ends_word(c: char) -> bool {
    c.is_whitespace() || matches!(c, '(' | ')' | '|' | '"' | ';' | '\u{1a}')
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_positive_numeral(text: &str) -> bool {
    is_digits(text) && text.contains(|digit| digit != '0')
}

fn is_number(word: &str) -> bool {
    let (whole, rest) = word.split_at(word.find(['.', '/']).unwrap_or(word.len()));
    !whole.is_empty()
        && is_digits(whole)
        && rest.strip_prefix('/').map_or(is_digits(rest.get(1..).unwrap_or("")), is_positive_numeral)
}

/// The value of a [`Token::Number`] or a [`Token::Signed`], and whether it is written as a real.
pub(super) fn value_of(word: &str) -> (Rational, bool) {
    let size = word.strip_prefix('-').unwrap_or(word);
    let whole = |digits: &str| Rational::from(digits.parse::<IBig>().expect("the lexer saw only digits"));
    let value = match (size.split_once('.'), size.split_once('/')) {
        (Some((before, after)), _) => {
            &whole(&format!("{before}{after}")) / &IBig::from(UBig::from(10_u8).pow(after.len())).into()
        }
        (_, Some((above, below))) => &whole(above) / &whole(below),
        _ => whole(size),
    };
    (if size.len() < word.len() { -&value } else { value }, !is_digits(size))
}

fn classify(word: &str, dialect: Dialect) -> Token<'_> {
    let is_proof = dialect == Dialect::Proof;
    match word.as_bytes()[0] {
        b'#' | b'0'..=b'9' if is_proof && word.ends_with(':') => Token::Label(&word[..word.len() - 1]),
        b'#' if word.starts_with("#x") || word.starts_with("#b") => Token::Bits,
        b'0'..=b'9' if is_number(word) => Token::Number(word),
        b'-' if is_number(&word[1..]) => Token::Signed(word),
        b'#' | b'0'..=b'9' if !is_proof => Token::Malformed(word),
        b':' => Token::Keyword(word),
        _ => RESERVED.iter().find(|it| it.0 == word).map_or(Token::Symbol(word), |it| Token::Reserved(it.1)),
    }
}

/// What the text starts with, and its length. `None` if that is a quotation without an end.
pub(super) fn lex(text: &str, dialect: Dialect) -> Option<(Lexeme<'_>, usize)> {
    let closing = |mark: char, from: usize| text[from..].find(mark).map(|place| from + place + 1);
    Some(match text.chars().next()? {
        '(' => (Lexeme::Open, 1),
        ')' => (Lexeme::Close, 1),
        ';' => (Lexeme::Blank, text.find(['\n', '\r']).unwrap_or(text.len())),
        '|' => {
            let end = closing('|', 1)?;
            (Lexeme::Atom(Token::Symbol(&text[1..end - 1])), end)
        }
        '"' => {
            let mut end = closing('"', 1)?;
            while text[end..].starts_with('"') {
                end = closing('"', end + 1)?;
            }
            (Lexeme::Atom(Token::Text), end)
        }
        blank if ends_word(blank) => (Lexeme::Blank, blank.len_utf8()),
        first => {
            let mut word = &text[..text.find(ends_word).unwrap_or(text.len())];
            if first == '#' && dialect == Dialect::Proof {
                word = word.split_inclusive(':').next()?;
            }
            (Lexeme::Atom(classify(word, dialect)), word.len())
        }
    })
}

/// The symbol as every solver reads it back.
pub(crate) fn quoted(symbol: &str) -> String {
    let is_simple = !symbol.is_empty()
        && symbol.chars().all(|c| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c))
        && classify(symbol, Dialect::Script) == Token::Symbol(symbol)
        && !symbol.strip_prefix('-').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        && !RESERVED_ELSEWHERE.split(' ').any(|word| word == symbol);
    if is_simple { symbol.to_owned() } else { format!("|{symbol}|") }
}
