//! Cuts the text into tokens on demand: in `!P.P x` the dot ends a binder, and in `Set.union` it does not.

use std::borrow::Cow;

use super::{Fault, ParseError, Parsed, Parser};
use crate::logic::syntax::notation::{KEYWORDS, component_length, is_symbol_char, is_word_char, name_length};

pub(super) struct Token<'a> {
    pub name: Cow<'a, str>,
    /// A name in backquotes is never a keyword, a numeral or an operator.
    pub is_quoted: bool,
    pub length: usize,
}

impl Token<'_> {
    pub fn is_reserved(&self) -> bool {
        !self.is_quoted && (KEYWORDS.contains(&&*self.name) || [":", "<-"].contains(&&*self.name))
    }
}

impl<'a> Parser<'a> {
    /// The text from the next token on.
    pub(super) fn rest(&mut self) -> &'a str {
        let rest = self.text[self.offset..].trim_start();
        self.offset = self.text.len() - rest.len();
        rest
    }

    pub(super) fn expected(&mut self, what: &str) -> ParseError {
        let found = match self.rest().split_whitespace().next() {
            Some(word) => format!("`{}`", word.chars().take(20).collect::<String>().escape_debug()),
            None => "the end".to_owned(),
        };
        Fault::Syntax(format!("expected {what}, found {found}")).at(self.offset)
    }

    /// Takes a keyword or a punctuation mark, if it is next.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest().strip_prefix(token).is_some_and(|after| {
            if token == ":" {
                !after.starts_with(':')
            } else {
                !(token.ends_with(is_word_char) && after.starts_with(is_word_char))
            }
        });
        self.offset += if is_next { token.len() } else { 0 };
        is_next
    }

    pub(super) fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// The next name, without taking it.
    pub(super) fn peek(&mut self, may_have_namespace: bool) -> Option<Token<'a>> {
        let rest = self.rest();
        if rest.starts_with('`') {
            return unquote(rest);
        }
        let length = if may_have_namespace { name_length(rest) } else { component_length(rest) };
        let length =
            if rest.starts_with(is_symbol_char) { self.operator_length(&rest[..length]) } else { length };
        (length > 0).then(|| Token { name: rest[..length].into(), is_quoted: false, length })
    }

    /// Parts a run of symbols such as `/\~` or `--&`, in which an operand starts after an operator.
    fn operator_length(&self, run: &str) -> usize {
        let is_known = |name: &str| {
            ["\\", "|", ":", "<-"].contains(&name)
                || self.variable(name).is_some()
                || !self.candidates(name).is_empty()
        };
        let starts_operand = |rest: &str| {
            rest.is_empty() || rest.starts_with(['~', '!', '?', '\\', '&', '@']) || rest.starts_with("--")
        };
        let mut lengths = (1..=run.len().min(16)).rev();
        lengths
            .find(|&length| starts_operand(&run[length..]) && is_known(&run[..length]))
            .unwrap_or(run.len())
    }

    /// The name in `(+)`, which it takes with the brackets.
    pub(super) fn bracketed_name(&mut self, may_have_namespace: bool) -> Option<Token<'a>> {
        let start = self.offset;
        if self.eat("(")
            && let Some(token) = self.peek(may_have_namespace).filter(|token| !token.is_reserved())
        {
            self.offset += token.length;
            if self.eat(")") {
                return Some(token);
            }
        }
        self.offset = start;
        None
    }

    /// Whether a `|` comes outside all brackets, before the enclosing ones close.
    pub(super) fn has_bar(&mut self) -> bool {
        let (mut depth, mut rest) = (0_usize, self.rest());
        while let Some(c) = rest.chars().next() {
            let length = match c {
                '`' => unquote(rest).map_or(1, |token| token.length),
                _ => component_length(rest).max(c.len_utf8()),
            };
            match c {
                _ if length > 1 => {}
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' | '|' if depth == 0 => return c == '|',
                ')' | ']' | '}' => depth -= 1,
                _ => {}
            }
            rest = &rest[length..];
        }
        false
    }
}

fn unquote(text: &str) -> Option<Token<'_>> {
    let (mut name, mut rest) = (String::new(), text[1..].chars());
    loop {
        match rest.next()? {
            '`' => {
                return Some(Token {
                    name: name.into(),
                    is_quoted: true,
                    length: text.len() - rest.as_str().len(),
                });
            }
            '\\' => match rest.as_str().strip_prefix("u{").and_then(|code| code.split_once('}')) {
                Some((code, after)) => {
                    name.push(char::from_u32(u32::from_str_radix(code, 16).ok()?)?);
                    rest = after.chars();
                }
                None => name.push(rest.next()?),
            },
            c => name.push(c),
        }
    }
}
