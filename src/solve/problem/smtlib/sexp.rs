//! S-expressions. Benchmarks nest them many thousands deep, so nothing here recurses.

use super::tokens::{Dialect, Lexeme, Token, lex};
use crate::logic::derivation::Lists;
use crate::system::limits::Limits;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) struct Sexp(u32);

enum Node<'a> {
    Atom(Token<'a>),
    List(usize),
}

pub(crate) struct Sexps<'a> {
    pub name: &'a str,
    pub dialect: Dialect,
    /// Each with its line.
    nodes: Vec<(Node<'a>, u32)>,
    lists: Lists<Sexp>,
    pub top: Vec<Sexp>,
}

impl<'a> Sexps<'a> {
    /// Reads up to `(exit)`, after which anything may stand.
    pub fn parse(name: &'a str, mut text: &'a str, dialect: Dialect, limits: &Limits) -> Result<Self> {
        let mut sexps = Sexps { name, dialect, nodes: Vec::new(), lists: Lists::default(), top: Vec::new() };
        // For each open list, where its members start in `top`, and its line.
        let (mut open, mut line) = (Vec::new(), 1);
        let error = |message: &str, line: u32| Error::invalid(message).at(format!("{name}:{line}"));
        while !text.is_empty() {
            let (lexeme, length) = lex(text, dialect)
                .ok_or_else(|| error("the file is cut short: a quotation is never closed", line))?;
            match lexeme {
                Lexeme::Open if open.len() as u64 >= limits.max_depth => {
                    return Err(limits.depth_exceeded().at(format!("{name}:{line}")));
                }
                Lexeme::Open => open.push((sexps.top.len(), line)),
                Lexeme::Close => {
                    let (start, line) = open.pop().ok_or_else(|| error("this `)` closes nothing", line))?;
                    if let ([], &[only]) = (&open[..], &sexps.top[start..])
                        && sexps.token(only) == Some(Token::Symbol("exit"))
                    {
                        sexps.top.truncate(start);
                        break;
                    }
                    sexps.add_list(start, line);
                }
                Lexeme::Atom(token) => sexps.add(Node::Atom(token), line),
                Lexeme::Blank => {}
            }
            sexps.attach_labels(open.last().map_or(0, |list| list.0), line);
            let (read, rest) = text.split_at(length);
            (line, text) = (line + line_ends(read, rest), rest);
        }
        open.first().map_or(Ok(sexps), |&(_, line)| {
            Err(error("the file is cut short: this `(` is never closed", line))
        })
    }

    fn add(&mut self, node: Node<'a>, line: u32) {
        self.top.push(Sexp(self.nodes.len() as u32));
        self.nodes.push((node, line));
    }

    fn add_list(&mut self, start: usize, line: u32) {
        let list = self.lists.push(self.top.drain(start..));
        self.add(Node::List(list), line);
    }

    /// A label and what follows it become a list of the two. The list that they are in starts at `start`.
    fn attach_labels(&mut self, start: usize, line: u32) {
        while let [.., label, _] = self.top[start..]
            && let Some(Token::Label(_)) = self.token(label)
        {
            self.add_list(self.top.len() - 2, line);
        }
    }

    /// `None` for a list.
    pub fn token(&self, sexp: Sexp) -> Option<Token<'a>> {
        if let Node::Atom(token) = self.nodes[sexp.0 as usize].0 { Some(token) } else { None }
    }

    /// Whether the text has the symbol anywhere.
    pub fn has_symbol(&self, name: &str) -> bool {
        self.nodes.iter().any(|node| matches!(node.0, Node::Atom(Token::Symbol(symbol)) if symbol == name))
    }

    pub fn symbol(&self, sexp: Sexp) -> Result<&'a str> {
        let expected = |found: &str| self.error(sexp, format!("expected a symbol, and found {found}"));
        let quotable =
            |word: &str| expected(&format!("`{word}`")).with("help", format!("write it `|{word}|`"));
        match self.token(sexp) {
            Some(Token::Symbol(symbol) | Token::Signed(symbol)) => Ok(symbol),
            Some(Token::Reserved(reserved)) => Err(quotable(reserved.word())),
            Some(
                Token::Keyword(word) | Token::Number(word) | Token::Label(word) | Token::Malformed(word),
            ) => Err(quotable(&String::from_iter(word.chars().take(40)))),
            Some(Token::Bits) => Err(expected("a bit vector")),
            Some(Token::Text) => Err(expected("a string")),
            None => Err(expected("a list")),
        }
    }

    pub fn count(&self, sexp: Sexp) -> Result<u64> {
        let count =
            if let Some(Token::Number(digits)) = self.token(sexp) { digits.parse().ok() } else { None };
        count.ok_or_else(|| self.error(sexp, "expected a number"))
    }

    pub fn list(&self, sexp: Sexp) -> Result<&[Sexp]> {
        match self.nodes[sexp.0 as usize].0 {
            Node::List(list) => Ok(&self.lists[list]),
            Node::Atom(_) => Err(self.error(sexp, "expected a list in brackets")),
        }
    }

    /// The first token of a list, and its other members.
    pub fn form(&self, sexp: Sexp) -> Option<(Token<'a>, &[Sexp])> {
        let Node::List(list) = self.nodes[sexp.0 as usize].0 else { return None };
        let (&first, rest) = self.lists[list].split_first()?;
        Some((self.token(first)?, rest))
    }

    /// The symbol that a list starts with, and its other members.
    pub fn command(&self, sexp: Sexp) -> Result<(&'a str, &[Sexp])> {
        let (&first, rest) = self
            .list(sexp)?
            .split_first()
            .ok_or_else(|| self.error(sexp, "expected a symbol, and found `()`"))?;
        Ok((self.symbol(first)?, rest))
    }

    /// Each keyword, with its value if it has one.
    pub fn attributes(&self, sexps: &[Sexp]) -> Result<Vec<(&'a str, Option<Sexp>)>> {
        let mut attributes = Vec::new();
        for &sexp in sexps {
            match (self.token(sexp), attributes.last_mut()) {
                (Some(Token::Keyword(keyword)), _) => attributes.push((keyword, None)),
                (_, Some((_, value @ None))) => *value = Some(sexp),
                _ => return Err(self.error(sexp, "expected a keyword, such as `:named`")),
            }
        }
        Ok(attributes)
    }

    pub fn place(&self, sexp: Sexp) -> String {
        format!("{}:{}", self.name, self.nodes[sexp.0 as usize].1)
    }

    pub fn error(&self, sexp: Sexp, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.place(sexp))
    }

    pub fn outside(&self, sexp: Sexp, construct: &str) -> Error {
        self.error(sexp, format!("{construct} is outside the logics that holport decides"))
            .with("help", "they are QF_UF, QF_LRA, QF_LIA, QF_IDL, QF_RDL, QF_UFLRA and QF_UFLIA")
    }
}

/// How many lines end in `read`, by any system's convention.
fn line_ends(read: &str, rest: &str) -> u32 {
    let following = read.bytes().chain(rest.bytes().next()).skip(1).chain([0]);
    read.bytes()
        .zip(following)
        .filter(|&(byte, next)| byte == b'\n' || byte == b'\r' && next != b'\n')
        .count() as u32
}
