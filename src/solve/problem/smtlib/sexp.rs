//! S-expressions. Benchmarks nest them many thousands deep, so nothing here recurses.

use crate::logic::derivation::Lists;
use crate::system::limits::Limits;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) struct Sexp(u32);

#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    /// A simple symbol, a keyword or a number.
    Word(&'a str),
    /// A symbol between bars, without them.
    Quoted(&'a str),
    Text,
    List(&'a [Sexp]),
}

enum Node<'a> {
    Atom(View<'a>),
    List(usize),
}

pub(crate) struct Sexps<'a> {
    pub name: &'a str,
    /// Each with its line.
    nodes: Vec<(Node<'a>, u32)>,
    lists: Lists<Sexp>,
    pub top: Vec<Sexp>,
}

fn ends_word(c: char) -> bool {
    c.is_whitespace() || matches!(c, '(' | ')' | '|' | '"' | ';' | '\u{1a}')
}

/// The symbol as SMT-LIB must write it.
pub(crate) fn quoted(symbol: &str) -> String {
    let is_simple = symbol.chars().all(|c| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c));
    if is_simple && symbol.starts_with(|c: char| !c.is_ascii_digit()) {
        symbol.to_owned()
    } else {
        format!("|{symbol}|")
    }
}

impl<'a> Sexps<'a> {
    pub fn parse(name: &'a str, mut text: &'a str, limits: &Limits) -> Result<Self> {
        let mut sexps = Sexps { name, nodes: Vec::new(), lists: Lists::default(), top: Vec::new() };
        // For each open list, where its members start in `top`, and its line.
        let (mut open, mut line) = (Vec::new(), 1);
        let error = |message: &str, line: u32| Error::invalid(message).at(format!("{name}:{line}"));
        while let Some(first) = text.chars().next() {
            let length = match first {
                '|' | '"' => {
                    text[1..]
                        .find(first)
                        .ok_or_else(|| error("the file is cut short: a quotation is never closed", line))?
                        + 2
                }
                ';' => text.find('\n').unwrap_or(text.len()),
                _ if ends_word(first) => first.len_utf8(),
                // veriT's older format has labels such as `#12:` before terms.
                '#' => text
                    .find(|c| ends_word(c) || c == ':')
                    .map_or(text.len(), |end| end + usize::from(text[end..].starts_with(':'))),
                _ => text.find(ends_word).unwrap_or(text.len()),
            };
            let (token, rest) = text.split_at(length);
            match first {
                '(' if open.len() as u64 >= limits.max_depth => {
                    return Err(limits.depth_exceeded().at(format!("{name}:{line}")));
                }
                '(' => open.push((sexps.top.len(), line)),
                ')' => {
                    let (start, line) = open.pop().ok_or_else(|| error("this `)` closes nothing", line))?;
                    let list = sexps.lists.push(sexps.top.drain(start..));
                    sexps.add(Node::List(list), line);
                }
                '|' => sexps.add(Node::Atom(View::Quoted(&token[1..length - 1])), line),
                '"' => sexps.add(Node::Atom(View::Text), line),
                _ if ends_word(first) => {}
                _ => sexps.add(Node::Atom(View::Word(token)), line),
            }
            sexps.attach_labels(open.last().map_or(0, |list| list.0), line);
            (line, text) = (line + token.matches('\n').count() as u32, rest);
        }
        open.first().map_or(Ok(sexps), |&(_, line)| {
            Err(error("the file is cut short: this `(` is never closed", line))
        })
    }

    fn add(&mut self, node: Node<'a>, line: u32) {
        self.top.push(Sexp(self.nodes.len() as u32));
        self.nodes.push((node, line));
    }

    /// A label and its term become a list of the two. The list that they are in starts at `start`.
    fn attach_labels(&mut self, start: usize, line: u32) {
        while let [.., label, _] = self.top[start..]
            && self.label(label).is_some()
        {
            let list = self.lists.push(self.top.split_off(self.top.len() - 2));
            self.add(Node::List(list), line);
        }
    }

    /// The name that a label such as `#12:` gives.
    pub fn label(&self, sexp: Sexp) -> Option<&str> {
        self.word(sexp)?.strip_suffix(':').filter(|name| name.starts_with('#'))
    }

    pub fn view(&self, sexp: Sexp) -> View<'_> {
        match self.nodes[sexp.0 as usize].0 {
            Node::Atom(view) => view,
            Node::List(list) => View::List(&self.lists[list]),
        }
    }

    pub fn word(&self, sexp: Sexp) -> Option<&str> {
        if let View::Word(word) = self.view(sexp) { Some(word) } else { None }
    }

    pub fn symbol(&self, sexp: Sexp) -> Result<&str> {
        match self.view(sexp) {
            View::Word(symbol) | View::Quoted(symbol) => Ok(symbol),
            _ => Err(self.error(sexp, "expected a symbol")),
        }
    }

    pub fn list(&self, sexp: Sexp) -> Result<&[Sexp]> {
        if let View::List(list) = self.view(sexp) {
            Ok(list)
        } else {
            Err(self.error(sexp, "expected a list in brackets"))
        }
    }

    /// The first word of a list, and its other members.
    pub fn command(&self, sexp: Sexp) -> Result<(&str, &[Sexp])> {
        let (&first, rest) = self
            .list(sexp)?
            .split_first()
            .ok_or_else(|| self.error(sexp, "expected a command, and found `()`"))?;
        Ok((self.symbol(first)?, rest))
    }

    pub fn error(&self, sexp: Sexp, message: impl Into<String>) -> Error {
        Error::invalid(message).at(format!("{}:{}", self.name, self.nodes[sexp.0 as usize].1))
    }

    pub fn outside(&self, sexp: Sexp, construct: &str) -> Error {
        self.error(sexp, format!("{construct} is outside the logics that holport decides"))
            .with("help", "they are QF_UF, QF_LRA, QF_LIA, QF_IDL, QF_RDL, QF_UFLRA and QF_UFLIA")
    }
}
