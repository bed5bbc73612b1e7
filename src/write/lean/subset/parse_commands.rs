//! Parses the commands of a file.

use super::Outcome;
use super::parse_terms::Parser;
use super::syntax::{Action, Body, Command, Header, Keyword, Path};
use super::tokens::Token;

impl<'a> Parser<'a> {
    /// `None` at the end of the file.
    pub fn command(&mut self) -> Outcome<Option<Command<'a>>> {
        let start = self.at();
        if *self.peek() == Token::End {
            return Ok(None);
        }
        let is_reducible = self.accept("@[") && self.attributes()?.contains(&"reducible");
        while ["public", "private", "protected", "noncomputable"].iter().any(|modifier| self.accept(modifier))
        {
        }
        let action = if self.accept("def") {
            self.definition(if is_reducible { Keyword::Abbrev } else { Keyword::Def })?
        } else if self.accept("abbrev") {
            self.definition(Keyword::Abbrev)?
        } else if self.accept("instance") {
            self.definition(Keyword::Instance)?
        } else if self.accept("theorem") {
            self.definition(Keyword::Theorem)?
        } else if self.accept("axiom") {
            Action::Declare(self.header()?, Body::Axiom)
        } else if self.accept("inductive") {
            self.inductive()?
        } else if self.accept("structure") {
            self.structure(false)?
        } else if self.accept("class") {
            self.structure(true)?
        } else {
            self.directive()?
        };
        Ok(Some(Command { span: start..self.end(), action }))
    }

    fn directive(&mut self) -> Outcome<Action<'a>> {
        let Token::Symbol(keyword) = *self.peek() else { return Err(self.unexpected("a command")) };
        let unknown = self.unexpected("a command of the subset");
        self.advance();
        Ok(match keyword {
            "prelude" | "module" => Action::Skip,
            "import" => self.name().map(|_| Action::Skip)?,
            "set_option" => {
                self.name()?;
                self.advance();
                Action::Skip
            }
            "namespace" => Action::Namespace(self.name()?),
            "section" | "end" => {
                self.path();
                if keyword == "end" { Action::End } else { Action::Section }
            }
            "open" => Action::Open(std::iter::from_fn(|| self.path()).collect()),
            "export" => {
                let namespace = self.name()?;
                self.expect("(")?;
                let names = std::iter::from_fn(|| self.identifier()).collect();
                self.expect(")").map(|()| Action::Export(namespace, names))?
            }
            "universe" => Action::Universes(std::iter::from_fn(|| self.identifier()).collect()),
            "attribute" => {
                let attributes = self.expect("[").and_then(|()| self.attributes())?;
                let names = std::iter::from_fn(|| self.path()).collect();
                if attributes.contains(&"irreducible") { Action::Seal(names) } else { Action::Skip }
            }
            "init_quot" => Action::InitQuot,
            _ => return Err(unknown),
        })
    }

    /// The names up to the closing bracket.
    fn attributes(&mut self) -> Outcome<Vec<&'a str>> {
        let mut names = Vec::new();
        while !self.accept("]") {
            match self.peek() {
                Token::Name(path) => names.extend(path),
                Token::End => return Err(self.unexpected("`]`")),
                _ => {}
            }
            self.advance();
        }
        Ok(names)
    }

    fn name(&mut self) -> Outcome<Path<'a>> {
        self.path().ok_or_else(|| self.unexpected("a name"))
    }

    fn header(&mut self) -> Outcome<Header<'a>> {
        let path = self.name()?;
        let universe = |parser: &mut Self| parser.identifier().ok_or_else(|| parser.unexpected("a universe"));
        let universes = if self.accept(".{") { self.list("}", universe)? } else { Vec::new() };
        Ok(Header { path, universes, variables: self.bracketed_variables()?, ty: self.optional_type()? })
    }

    fn definition(&mut self, keyword: Keyword) -> Outcome<Action<'a>> {
        let header = self.header()?;
        self.expect(":=")?;
        let (start, value) = (self.at(), self.term()?);
        Ok(Action::Declare(header, Body::Value(keyword, value, start..self.end())))
    }

    fn inductive(&mut self) -> Outcome<Action<'a>> {
        let (header, mut constructors) = (self.header()?, Vec::new());
        self.accept("where");
        while self.accept("|") {
            constructors.push(self.header()?);
        }
        Ok(Action::Declare(header, Body::Constructors(constructors)))
    }

    fn structure(&mut self, is_class: bool) -> Outcome<Action<'a>> {
        let header = self.header()?;
        self.expect("where")?;
        let constructor = match self.identifier() {
            Some(name) => self.expect("::").map(|()| name)?,
            None => "mk",
        };
        Ok(Action::Declare(
            header,
            Body::Structure { constructor, fields: self.bracketed_variables()?, is_class },
        ))
    }
}
