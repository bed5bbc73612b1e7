//! The syntax of `.thy` and `.int` files.

use std::fmt;

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till, take_while1};
use nom::character::complete::{anychar, char, multispace1};
use nom::combinator::{map_opt, opt, recognize, value, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use super::interpretation::{Kind, Rewrite};
use crate::logic::syntax::Show;
use crate::read::article::unquote;
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Version(Vec<u64>);

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        let number = |part: &str| part.parse().ok().filter(|_| !part.starts_with('+'));
        text.split('.').map(number).collect::<Option<_>>().map(Version)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(u64::to_string).collect::<Vec<_>>().join("."))
    }
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '-' || c == '_'
}

/// The two parts of `NAME` or `NAME-VERSION`. A name can never be a path.
pub(crate) fn name_and_version(text: &str) -> Option<(&str, Option<Version>)> {
    let versioned =
        text.rsplit_once('-').and_then(|(name, version)| Some((name, Some(Version::parse(version)?))));
    Some(versioned.unwrap_or((text, None)))
        .filter(|(name, _)| !name.is_empty() && name.chars().all(is_name_char))
}

/// A value with the line on which it stands.
pub(super) type Placed<T> = (T, usize);

#[derive(Default)]
pub(super) struct TheoryFile {
    pub information: Vec<(String, String)>,
    pub version: Option<Version>,
    pub requires: Vec<Placed<String>>,
    pub show: Show,
    pub blocks: Vec<Block>,
}

#[derive(Default)]
pub(super) struct Block {
    pub name: String,
    pub line: usize,
    pub imports: Vec<Placed<String>>,
    pub rewrites: Vec<Placed<Rewrite>>,
    pub interpretations: Vec<Placed<String>>,
    pub article: Option<Placed<String>>,
    pub package: Option<Placed<(String, Version)>>,
    pub checksum: Option<Placed<String>>,
}

impl TheoryFile {
    pub fn parse(file: &str, text: &str) -> Result<TheoryFile> {
        let (mut cursor, mut theory) = (Cursor { file, rest: text, line: 1 }, TheoryFile::default());
        if cursor.is_at_end() {
            return Err(Error::invalid("the theory file is empty").at(file));
        }
        while !cursor.is_at_end() {
            let line = cursor.line;
            let name = cursor.take("an information line or a block", word)?.to_owned();
            if cursor.take("`:` or `{`", alt((char(':'), char('{'))))? == '{' {
                theory.blocks.push(cursor.block(Block { name, line, ..Block::default() })?);
            } else {
                let (value, rest) = cursor.rest.split_once('\n').unwrap_or((cursor.rest, ""));
                theory.inform(name, value.trim(), Cursor { file, rest: value, line })?;
                (cursor.rest, cursor.line) = (rest, cursor.line + 1);
            }
        }
        Ok(theory)
    }

    pub fn value(&self, key: &str) -> Option<&str> {
        self.information.iter().find(|entry| entry.0 == key).map(|entry| entry.1.as_str())
    }

    fn inform(&mut self, key: String, text: &str, mut cursor: Cursor) -> Result<()> {
        if ["name", "version"].contains(&key.as_str()) && self.value(&key).is_some() {
            return Err(cursor.error(format!("there is a second `{key}` line")));
        }
        let mut text = text.to_owned();
        match key.as_str() {
            "name" => text = cursor.take("a package name", word)?.to_owned(),
            "version" => {
                self.version = Some(cursor.take("a version such as 1.0", map_opt(dotted, Version::parse))?)
            }
            "requires" => {
                let name = cursor.take("a package name", dotted)?;
                if name_and_version(name).is_none() {
                    return Err(cursor.error(format!("{name:?} is not a package name")));
                }
                self.requires.push((name.to_owned(), cursor.line));
            }
            "show" => {
                let namespace = cursor.take("a namespace in double quotes", name)?;
                let has_replacement = cursor.take("`as`", opt(tag("as")))?.is_some();
                let replacement = has_replacement.then(|| cursor.take("a namespace in double quotes", name));
                self.show.add(namespace, replacement.transpose()?.unwrap_or_default());
            }
            _ => cursor.rest = "",
        }
        if !cursor.is_at_end() {
            return Err(cursor.expected("the end of the line"));
        }
        self.information.push((key, text));
        Ok(())
    }
}

/// The rewrites of an interpretation file.
pub(super) fn parse_rewrites(file: &str, text: &str) -> Result<Vec<Placed<Rewrite>>> {
    let (mut cursor, mut rewrites) = (Cursor { file, rest: text, line: 1 }, Vec::new());
    while !cursor.is_at_end() {
        rewrites.push(cursor.rewrite()?);
    }
    Ok(rewrites)
}

fn blank(text: &str) -> IResult<&str, usize> {
    many0_count(alt((multispace1, preceded(char('#'), take_till(|c| c == '\n'))))).parse(text)
}

fn word(text: &str) -> IResult<&str, &str> {
    take_while1(is_name_char)(text)
}

fn dotted(text: &str) -> IResult<&str, &str> {
    take_while1(|c| is_name_char(c) || c == '.')(text)
}

/// A string with its quotes and escapes.
fn string(text: &str) -> IResult<&str, &str> {
    let part = alt((is_not("\"\\\n"), recognize(preceded(char('\\'), anychar))));
    recognize(delimited(char('"'), many0_count(part), char('"'))).parse(text)
}

fn name(text: &str) -> IResult<&str, String> {
    map_opt(string, unquote).parse(text)
}

fn file_name(text: &str) -> IResult<&str, String> {
    string.map(|quoted| quoted[1..quoted.len() - 1].replace("\\\"", "\"").replace("\\\\", "\\")).parse(text)
}

fn versioned(text: &str) -> IResult<&str, (String, Version)> {
    map_opt(map_opt(dotted, name_and_version), |(name, version)| Some((name.to_owned(), version?)))
        .parse(text)
}

fn checksum(text: &str) -> IResult<&str, String> {
    let is_sha1 = |text: &str| text.len() == 40 && text.chars().all(|c| c.is_ascii_hexdigit());
    verify(word, is_sha1).map(str::to_ascii_lowercase).parse(text)
}

struct Cursor<'a> {
    file: &'a str,
    rest: &'a str,
    line: usize,
}

impl<'a> Cursor<'a> {
    fn advance(&mut self, rest: &'a str) {
        self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count();
        self.rest = rest;
    }

    /// Also skips white space and comments.
    fn is_at_end(&mut self) -> bool {
        self.advance(blank(self.rest).map_or(self.rest, |(rest, _)| rest));
        self.rest.is_empty()
    }

    fn error(&self, message: String) -> Error {
        Error::invalid(message).at(format!("{}:{}", self.file, self.line))
    }

    fn expected(&self, what: &str) -> Error {
        match self.rest.lines().next() {
            Some(line) => {
                self.error(format!("expected {what}, found {:?}", line.chars().take(40).collect::<String>()))
            }
            None => self.error(format!("expected {what}, but the text ends; is it cut short?")),
        }
    }

    fn take<T>(
        &mut self,
        what: &str,
        mut parser: impl Parser<&'a str, Output = T, Error = nom::error::Error<&'a str>>,
    ) -> Result<T> {
        self.is_at_end();
        let (rest, found) = parser.parse(self.rest).map_err(|_| self.expected(what))?;
        self.advance(rest);
        Ok(found)
    }

    fn rewrite(&mut self) -> Result<Placed<Rewrite>> {
        let kinds = alt((value(Kind::Type, tag("type")), value(Kind::Constant, tag("const"))));
        let (kind, line) = (self.take("`type` or `const`", kinds)?, self.line);
        let from = self.take("a name in double quotes", name)?;
        self.take("`as`", tag("as"))?;
        Ok((Rewrite { kind, from, to: self.take("a name in double quotes", name)? }, line))
    }

    fn block(&mut self, mut block: Block) -> Result<Block> {
        const KEYS: &str =
            "`import:`, `interpret:`, `interpretation:`, `article:`, `package:`, `checksum:` or `}`";
        const FILE: &str = "a file name in double quotes";
        while self.take(KEYS, opt(char('}')))?.is_none() {
            let (key, line) = (self.take(KEYS, terminated(word, (blank, char(':'))))?, self.line);
            let is_repeated = match key {
                "article" => block.article.is_some(),
                "package" => block.package.is_some(),
                _ => key == "checksum" && block.checksum.is_some(),
            };
            match key {
                _ if is_repeated => {
                    return Err(self.error(format!("the block `{}` has a second `{key}`", block.name)));
                }
                "import" => block.imports.push((self.take("a block's name", word)?.to_owned(), line)),
                "interpret" => block.rewrites.push(self.rewrite()?),
                "interpretation" => block.interpretations.push((self.take(FILE, file_name)?, line)),
                "article" => block.article = Some((self.take(FILE, file_name)?, line)),
                "package" => block.package = Some((self.take("NAME-VERSION", versioned)?, line)),
                "checksum" => block.checksum = Some((self.take("40 hexadecimal digits", checksum)?, line)),
                _ => return Err(self.error(format!("expected {KEYS}, found `{key}:`"))),
            }
        }
        let is_union = block.article.is_none() && block.package.is_none();
        let fault = if block.article.is_some() && block.package.is_some() {
            "has both an article and a package"
        } else if block.checksum.is_some() && block.package.is_none() {
            "has a checksum but no package"
        } else if is_union && block.rewrites.len() + block.interpretations.len() > 0 {
            "has an interpretation but no article or package"
        } else {
            return Ok(block);
        };
        Err(Error::invalid(format!("the block `{}` {fault}", block.name))
            .at(format!("{}:{}", self.file, block.line)))
    }
}
