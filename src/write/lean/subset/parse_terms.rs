//! Parses terms, with the precedences of Lean's core library.

use super::syntax::{Form, LevelSyntax, Path, Syntax, Variable};
use super::tokens::{Located, Token, tokenise};
use super::{Fault, Outcome};
use crate::kernel::deep;
use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::Style;

/// The symbol, its constant, and the precedences of the whole and of the left and right operands.
const INFIXES: [(&str, &str, [u32; 3]); 23] = [
    ("↔", "Iff", [20, 21, 21]),
    ("→", "", [25, 26, 25]),
    ("∨", "Or", [30, 31, 30]),
    ("⊕", "Sum", [30, 31, 30]),
    ("∧", "And", [35, 36, 35]),
    ("×", "Prod", [35, 36, 35]),
    ("=", "Eq", [50, 51, 51]),
    ("≠", "Ne", [50, 51, 51]),
    ("≤", "LE.le", [50, 51, 51]),
    ("<", "LT.lt", [50, 51, 51]),
    ("≥", "GE.ge", [50, 51, 51]),
    (">", "GT.gt", [50, 51, 51]),
    ("∈", "Membership.mem", [50, 50, 50]),
    ("∣", "Dvd.dvd", [50, 51, 51]),
    ("+", "HAdd.hAdd", [65, 65, 66]),
    ("-", "HSub.hSub", [65, 65, 66]),
    ("++", "HAppend.hAppend", [65, 65, 66]),
    ("::", "List.cons", [67, 68, 67]),
    ("*", "HMul.hMul", [70, 70, 71]),
    ("/", "HDiv.hDiv", [70, 70, 71]),
    ("%", "HMod.hMod", [70, 70, 71]),
    ("^", "HPow.hPow", [80, 81, 80]),
    ("∘", "Function.comp", [90, 91, 90]),
];

/// Lean's own bound on a level's offset.
const GREATEST_LEVEL: u32 = 32;

pub(super) struct Parser<'a> {
    source: &'a str,
    tokens: Vec<Located<'a>>,
    next: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str) -> Outcome<Self> {
        Ok(Parser { source, tokens: tokenise(source)?, next: 0 })
    }

    pub fn peek(&self) -> &Token<'a> {
        self.peek_past(0)
    }

    pub fn peek_past(&self, skipped: usize) -> &Token<'a> {
        self.tokens.get(self.next + skipped).map_or(&Token::End, |located| &located.token)
    }

    /// Where the next token starts.
    pub fn at(&self) -> usize {
        self.tokens[self.next].start
    }

    /// Where the last token ended.
    pub fn end(&self) -> usize {
        self.tokens[self.next.saturating_sub(1)].end
    }

    pub fn advance(&mut self) {
        self.next = (self.next + 1).min(self.tokens.len() - 1);
    }

    pub fn accept(&mut self, symbol: &str) -> bool {
        let found = *self.peek() == Token::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, symbol: &str) -> Outcome<()> {
        if self.accept(symbol) { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    pub fn unexpected(&self, wanted: &str) -> Fault {
        let Located { token, start, end } = &self.tokens[self.next];
        let message = match token {
            Token::Symbol("by") => "tactic proofs are not read".to_owned(),
            Token::Symbol("match" | "|") => "pattern matching is not read; use a recursor".to_owned(),
            Token::Symbol("sorry") => "`sorry` is not a proof".to_owned(),
            Token::End => format!("expected {wanted}, found the end of the text"),
            _ => format!("expected {wanted}, found `{}`", &self.source[*start..*end]),
        };
        Fault::new(*start, message)
    }

    pub fn path(&mut self) -> Option<Path<'a>> {
        let Token::Name(path) = self.peek().clone() else { return None };
        self.advance();
        Some(path)
    }

    /// A name without dots, or `_`.
    pub fn identifier(&mut self) -> Option<&'a str> {
        let name = match self.peek() {
            Token::Name(path) if path.len() == 1 => path[0],
            Token::Symbol("_") => "_",
            _ => return None,
        };
        self.advance();
        Some(name)
    }

    /// Items between commas, up to and including `close`.
    pub fn list<T>(&mut self, close: &str, item: impl Fn(&mut Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let mut items = Vec::new();
        while !self.accept(close) {
            if !items.is_empty() && !self.accept(",") {
                return Err(self.unexpected(&format!("`{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn term(&mut self) -> Outcome<Syntax<'a>> {
        self.term_above(0)
    }

    pub fn whole_term(&mut self) -> Outcome<Syntax<'a>> {
        let term = self.term()?;
        if *self.peek() == Token::End { Ok(term) } else { Err(self.unexpected("the end of the term")) }
    }

    /// `: type`, or else a hole.
    pub fn optional_type(&mut self) -> Outcome<Syntax<'a>> {
        if self.accept(":") { self.term() } else { Ok(Syntax::new(self.at(), Form::Hole)) }
    }

    fn term_above(&mut self, least: u32) -> Outcome<Syntax<'a>> {
        let (mut left, mut left_precedence) = (deep(|| self.operand())?, u32::MAX);
        while let Some(&(symbol, constant, [whole, least_left, least_right])) =
            INFIXES.iter().find(|(symbol, ..)| *self.peek() == Token::Symbol(symbol))
            && whole >= least
            && left_precedence >= least_left
        {
            self.advance();
            let (at, right) = (left.at, deep(|| self.term_above(least_right))?);
            left = match symbol {
                "→" => {
                    let premise = Variable { name: "_", style: Style::Explicit, ty: left };
                    Syntax::new(at, Form::Binding(Quantifier::Pi, vec![premise], right))
                }
                "∈" => Syntax::notation(at, constant, vec![right, left]),
                _ if constant.starts_with('H') => Syntax::new(at, Form::Arithmetic(constant, left, right)),
                _ => Syntax::notation(at, constant, vec![left, right]),
            };
            left_precedence = whole;
        }
        Ok(left)
    }

    fn operand(&mut self) -> Outcome<Syntax<'a>> {
        let at = self.at();
        if self.accept("∀") || self.accept("forall") {
            return self.binding(Quantifier::Pi, ",");
        } else if self.accept("∃") {
            let variables = self.binders(",")?;
            return Ok(variables.into_iter().rfold(self.term()?, |body, variable| {
                let predicate = Syntax::new(at, Form::Binding(Quantifier::Lambda, vec![variable], body));
                Syntax::notation(at, "Exists", vec![predicate])
            }));
        } else if self.accept("if") {
            let condition = self.term()?;
            let yes = self.expect("then").and_then(|()| self.term())?;
            let no = self.expect("else").and_then(|()| self.term())?;
            return Ok(Syntax::notation(at, "ite", vec![condition, yes, no]));
        } else if self.accept("show") {
            let ty = self.term()?;
            self.expect("from")?;
            return Ok(Syntax::new(at, Form::Ascription(self.term()?, ty)));
        } else if matches!(self.peek(), Token::Symbol("let" | "have")) {
            return self.local_definitions();
        }
        let is_bracketed = *self.peek() == Token::Symbol("(");
        let mut head = self.argument()?.ok_or_else(|| self.unexpected("a term"))?;
        let arguments = std::iter::from_fn(|| self.argument().transpose()).collect::<Outcome<Vec<_>>>()?;
        if arguments.is_empty() {
            return Ok(head);
        }
        // In `(@f) a`, the `@` does not reach the argument.
        if is_bracketed && matches!(*head.form, Form::Name { all_explicit: true, .. }) {
            head = Syntax::new(at, Form::App(head, Vec::new()));
        }
        Ok(Syntax::new(at, Form::App(head, arguments)))
    }

    fn local_definitions(&mut self) -> Outcome<Syntax<'a>> {
        let (at, mut definitions) = (self.at(), Vec::new());
        while self.accept("let") || self.accept("have") {
            let name = self.identifier().unwrap_or("this");
            let ty = self.optional_type()?;
            let value = self.expect(":=").and_then(|()| self.term())?;
            self.expect(";")?;
            definitions.push((name, Syntax::new(value.at, Form::Ascription(value, ty))));
        }
        Ok(Syntax::new(at, Form::Let(definitions, self.term()?)))
    }

    fn binding(&mut self, quantifier: Quantifier, separator: &str) -> Outcome<Syntax<'a>> {
        let (at, variables) = (self.at(), self.binders(separator)?);
        Ok(Syntax::new(at, Form::Binding(quantifier, variables, self.term()?)))
    }

    /// `x y : α` or `x (y : α) {z : β}`, and then `separator`.
    fn binders(&mut self, separator: &str) -> Outcome<Vec<Variable<'a>>> {
        let mut variables = Vec::new();
        loop {
            let count = variables.len();
            variables.extend(self.bracketed_variables()?);
            variables.extend(self.variables(Style::Explicit)?);
            if variables.is_empty() {
                return Err(self.unexpected("a variable"));
            } else if variables.len() == count {
                return self.expect(separator).map(|()| variables);
            }
        }
    }

    fn variables(&mut self, style: Style) -> Outcome<Vec<Variable<'a>>> {
        let names: Vec<&str> = std::iter::from_fn(|| self.identifier()).collect();
        if names.is_empty() {
            return Ok(Vec::new());
        }
        let ty = self.optional_type()?;
        Ok(names.into_iter().map(|name| Variable { name, style, ty: ty.clone() }).collect())
    }

    pub fn bracketed_variables(&mut self) -> Outcome<Vec<Variable<'a>>> {
        let mut variables = Vec::new();
        loop {
            let (style, close) = match self.peek() {
                Token::Symbol("(") => (Style::Explicit, ")"),
                Token::Symbol("{") => (Style::Implicit, "}"),
                Token::Symbol("[") => (Style::Instance, "]"),
                _ => return Ok(variables),
            };
            self.advance();
            if style == Style::Instance && *self.peek_past(1) != Token::Symbol(":") {
                variables.push(Variable { name: "_", style, ty: self.term()? });
            } else {
                variables.extend(self.variables(style)?);
            }
            self.expect(close)?;
        }
    }

    /// What may stand as an argument without brackets, if that comes next.
    fn argument(&mut self) -> Outcome<Option<Syntax<'a>>> {
        let at = self.at();
        let all_explicit = self.accept("@");
        let token = self.peek().clone();
        let starts = matches!(
            token,
            Token::Number(_)
                | Token::Symbol("_" | "Prop" | "Type" | "Sort" | "nat_lit" | "fun" | "¬" | "(" | "[" | "⟨")
        );
        if !matches!(token, Token::Name(_)) && (all_explicit || !starts) {
            return if all_explicit { Err(self.unexpected("a name")) } else { Ok(None) };
        }
        self.advance();
        let form = |form: Form<'a>| Syntax::new(at, form);
        let mut term = match token {
            Token::Name(path) => {
                let levels =
                    if self.accept(".{") { self.list("}", |parser| parser.level(0))? } else { Vec::new() };
                form(Form::Name { path, all_explicit, levels })
            }
            Token::Number(digits) => form(Form::Numeral(digits)),
            Token::Symbol("nat_lit") => {
                let &Token::Number(digits) = self.peek() else { return Err(self.unexpected("a number")) };
                self.advance();
                form(Form::RawNumeral(digits))
            }
            Token::Symbol("Prop") => form(Form::Sort(LevelSyntax::Zero)),
            Token::Symbol("Sort") => form(Form::Sort(self.sort_level()?)),
            Token::Symbol("Type") => form(Form::Sort(LevelSyntax::Succ(Box::new(self.sort_level()?)))),
            Token::Symbol("fun") => self.binding(Quantifier::Lambda, "=>")?,
            Token::Symbol("¬") => Syntax::notation(at, "Not", vec![self.term_above(40)?]),
            Token::Symbol("(") => self.parenthesised(at)?,
            Token::Symbol("⟨") => form(Form::Anonymous(self.list("⟩", Self::term)?)),
            Token::Symbol("[") => {
                let cons = |tail, head| Syntax::notation(at, "List.cons", vec![head, tail]);
                self.list("]", Self::term)?.into_iter().rfold(form(Form::Notation("List.nil")), cons)
            }
            _ => form(Form::Hole),
        };
        while let &Token::Field(field) = self.peek() {
            self.advance();
            term = form(Form::Field(term, field));
        }
        Ok(Some(term))
    }

    fn parenthesised(&mut self, at: usize) -> Outcome<Syntax<'a>> {
        if self.accept(")") {
            return Ok(Syntax::new(at, Form::Notation("Unit.unit")));
        }
        let first = self.term()?;
        if self.accept(",") {
            return Ok(Syntax::notation(at, "Prod.mk", vec![first, deep(|| self.parenthesised(at))?]));
        }
        if !self.accept(":") {
            return self.expect(")").map(|()| first);
        }
        let ty = if *self.peek() == Token::Symbol(")") { Syntax::new(at, Form::Hole) } else { self.term()? };
        self.expect(")").map(|()| Syntax::new(at, Form::Ascription(first, ty)))
    }

    /// What follows `Type` or `Sort`.
    fn sort_level(&mut self) -> Outcome<LevelSyntax<'a>> {
        match self.peek() {
            Token::Name(_) | Token::Number(_) | Token::Symbol("(") => self.level_argument(0),
            _ => Ok(LevelSyntax::Zero),
        }
    }

    fn level(&mut self, depth: u32) -> Outcome<LevelSyntax<'a>> {
        let mut level = if *self.peek() == Token::Name(vec!["max"]) {
            self.advance();
            LevelSyntax::Max(Box::new([self.level_argument(depth)?, self.level_argument(depth)?]))
        } else {
            self.level_argument(depth)?
        };
        if self.accept("+") {
            level = self.raised(level)?;
        }
        Ok(level)
    }

    fn level_argument(&mut self, depth: u32) -> Outcome<LevelSyntax<'a>> {
        if depth < GREATEST_LEVEL && self.accept("(") {
            let level = self.level(depth + 1)?;
            return self.expect(")").map(|()| level);
        }
        self.identifier()
            .map_or_else(|| self.raised(LevelSyntax::Zero), |name| Ok(LevelSyntax::Parameter(name)))
    }

    /// `level` plus the number that comes next.
    fn raised(&mut self, level: LevelSyntax<'a>) -> Outcome<LevelSyntax<'a>> {
        let offset = match self.peek() {
            Token::Number(digits) => digits.parse::<u32>().ok().filter(|&offset| offset <= GREATEST_LEVEL),
            _ => None,
        };
        let offset = offset.ok_or_else(|| self.unexpected("a universe level"))?;
        self.advance();
        Ok((0..offset).fold(level, |level, _| LevelSyntax::Succ(Box::new(level))))
    }
}
