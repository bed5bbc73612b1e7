//! The commands of a script. None of them has any effect but on the questions that it asks.

use super::scope::Mark;
use super::sexp::{Sexp, Sexps};
use super::sorts::Sort;
use super::terms::{Context, Logic, Reader};
use super::tokens::Token;
use crate::Error;
use crate::kernel::Term;
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::verdict::{Answer, Expected};

/// The commands that set options or ask for output. The answer and its model are all that is ever printed.
const IDLE: [&str; 12] = [
    "set-info",
    "set-option",
    "echo",
    "get-model",
    "get-value",
    "get-proof",
    "get-info",
    "get-option",
    "get-assignment",
    "get-assertions",
    "get-unsat-core",
    "get-unsat-assumptions",
];

const FOREIGN: [&str; 6] =
    ["declare-datatype", "declare-datatypes", "define-fun-rec", "define-funs-rec", "minimize", "maximize"];

/// A stack of terms in [`Script::entries`]. Later stacks share what they keep of it, so a question costs no copy.
#[derive(Clone, Copy, Default)]
struct Stack {
    top: Option<usize>,
    height: usize,
}

/// What one `check-sat` asks.
pub(crate) struct Query {
    assertions: Stack,
    symbols: Stack,
    /// Whether its assertions start with all those of the question before it.
    pub extends_previous: bool,
    pub expected: Option<Expected>,
}

#[derive(Clone, Copy, Default)]
struct Level {
    assertions: Stack,
    symbols: Stack,
    globals: Mark,
    sorts: Mark,
}

#[derive(Default)]
pub(crate) struct Script {
    /// As it was at the last question, for a certificate to be read in.
    pub context: Context,
    pub queries: Vec<Query>,
    /// Each with the one below it.
    entries: Vec<(Term, Option<usize>)>,
}

/// A script as far as it has been read.
struct Commands<'a, 't> {
    reader: Reader<'a, 't>,
    queries: &'a mut Vec<Query>,
    entries: &'a mut Vec<(Term, Option<usize>)>,
    assertions: Stack,
    symbols: Stack,
    /// For each run of `push`: how many levels it has left, and what came before.
    levels: Vec<(u64, Level)>,
    /// How few assertions there have been since the last question.
    lowest: usize,
    are_declarations_global: bool,
    expected: Option<Expected>,
}

impl Script {
    pub fn read(builder: &mut ProofBuilder, text: &Sexps) -> Outcome<Script> {
        let names = text.top.iter().map(|&sexp| Ok(text.command(sexp)?.0)).collect::<Outcome<Vec<&str>>>()?;
        let last = names.iter().rposition(|name| name.starts_with("check-sat"));
        let mut script = Script::default();
        let mut commands = Commands {
            reader: Reader { builder, text, context: &mut script.context },
            queries: &mut script.queries,
            entries: &mut script.entries,
            assertions: Stack::default(),
            symbols: Stack::default(),
            levels: Vec::new(),
            lowest: 0,
            are_declarations_global: false,
            expected: None,
        };
        text.top[..last.map_or(names.len(), |last| last + 1)]
            .iter()
            .try_for_each(|&sexp| commands.run(sexp))?;
        last.ok_or_else(|| Error::invalid("the script has no `check-sat`, and may be cut short"))?;
        Ok(script)
    }

    fn terms(&self, stack: Stack) -> Vec<Term> {
        let places = std::iter::successors(stack.top, |&place| self.entries[place].1);
        let mut terms = Vec::from_iter(places.map(|place| self.entries[place].0));
        terms.reverse();
        terms
    }

    pub fn assertions(&self, query: &Query) -> Vec<Term> {
        self.terms(query.assertions)
    }

    /// The variables that a model gives values to.
    pub fn symbols(&self, query: &Query) -> Vec<Term> {
        let mut by_zero = Vec::from_iter(self.context.by_zero.values().copied());
        by_zero.sort_unstable();
        [self.terms(query.symbols), by_zero].concat()
    }
}

impl Commands<'_, '_> {
    fn pushed(&mut self, stack: Stack, term: Term) -> Stack {
        self.entries.push((term, stack.top));
        Stack { top: Some(self.entries.len() - 1), height: stack.height + 1 }
    }

    fn assert(&mut self, sexp: Sexp) -> Outcome<()> {
        let formula = self.reader.formula(sexp)?;
        self.assertions = self.pushed(self.assertions, formula);
        Ok(())
    }

    fn declare(&mut self, name: Sexp, domain: &[Sexp], range: Sexp) -> Outcome<()> {
        let symbol = self.reader.declare_function(name, domain, range)?;
        self.symbols = self.pushed(self.symbols, symbol);
        Ok(())
    }

    fn ask(&mut self, assumptions: &[Sexp]) -> Outcome<()> {
        let before = self.assertions;
        assumptions.iter().try_for_each(|&assumption| self.assert(assumption))?;
        let extends_previous = self.queries.last().is_some_and(|last| last.assertions.height <= self.lowest);
        let (assertions, symbols, expected) = (self.assertions, self.symbols, self.expected.take());
        self.queries.push(Query { assertions, symbols, extends_previous, expected });
        (self.assertions, self.lowest) = (before, before.height);
        Ok(())
    }

    fn level(&self) -> Level {
        let Context { globals, sorts, .. } = &self.reader.context;
        Level {
            assertions: self.assertions,
            symbols: self.symbols,
            globals: globals.mark(),
            sorts: sorts.scope.mark(),
        }
    }

    fn restore(&mut self, level: Level) {
        (self.assertions, self.lowest) = (level.assertions, self.lowest.min(level.assertions.height));
        if !self.are_declarations_global {
            self.symbols = level.symbols;
            self.reader.context.globals.leave(level.globals);
            self.reader.context.sorts.scope.leave(level.sorts);
        }
    }

    fn pop(&mut self, sexp: Sexp, mut count: u64) -> Outcome<()> {
        while count > 0 {
            let too_many = || self.reader.text.error(sexp, "this pops more than was pushed");
            let (levels, level) = self.levels.pop().ok_or_else(too_many)?;
            self.levels.extend((levels > count).then(|| (levels - count, level)));
            self.restore(level);
            count = count.saturating_sub(levels);
        }
        Ok(())
    }

    fn set_global_declarations(&mut self, value: Sexp) -> Outcome<()> {
        let text = self.reader.text;
        let are_global =
            text.symbol(value)?.parse().map_err(|_| text.error(value, "expected `true` or `false`"))?;
        // Otherwise it would be open which of the earlier declarations a `pop` takes back.
        if are_global != self.are_declarations_global && !self.levels.is_empty() {
            return Err(text.error(value, "`:global-declarations` cannot change after a `push`").into());
        }
        self.are_declarations_global = are_global;
        Ok(())
    }

    fn run(&mut self, sexp: Sexp) -> Outcome<()> {
        let text = self.reader.text;
        let count =
            |operands: &[Sexp], default: u64| operands.first().map_or(Ok(default), |&it| text.count(it));
        let is = |sexp: Sexp, keyword: &str| text.token(sexp) == Some(Token::Keyword(keyword));
        match text.command(sexp)? {
            ("set-logic", &[logic]) => self.reader.context.logic = Logic::named(text.symbol(logic)?),
            ("set-option", &[option, value])
                if is(option, ":global-declarations") || is(option, ":global-decls") =>
            {
                self.set_global_declarations(value)?
            }
            ("set-info", &[keyword, status]) if is(keyword, ":status") => {
                let is_stated = |answer: &Answer| text.token(status) == Some(Token::Symbol(answer.word()));
                let answer = [Answer::Sat, Answer::Unsat].into_iter().find(is_stated);
                self.expected = answer.map(|answer| Expected { answer, place: text.place(sexp) });
            }
            ("declare-sort", [name, arity @ ..]) if arity.len() < 2 => {
                self.reader.declare_sort(*name, Sort::Declared(count(arity, 0)? as usize))?
            }
            ("define-sort", &[name, parameters, body]) => {
                self.reader.define_sort([name, parameters, body])?
            }
            ("declare-fun", &[name, domain, range]) => self.declare(name, text.list(domain)?, range)?,
            ("declare-const", &[name, sort]) => self.declare(name, &[], sort)?,
            ("define-fun", &[name, parameters, sort, body]) => {
                self.reader.define(name, text.list(parameters)?, [sort, body])?
            }
            ("define-const", &[name, sort, body]) => self.reader.define(name, &[], [sort, body])?,
            ("assert", &[formula]) => self.assert(formula)?,
            ("check-sat", []) => self.ask(&[])?,
            ("check-sat-assuming", &[assumptions]) => self.ask(text.list(assumptions)?)?,
            ("push", levels @ ([] | [_])) => {
                self.levels.extend(Some((count(levels, 1)?, self.level())).filter(|level| level.0 > 0))
            }
            ("pop", levels @ ([] | [_])) => self.pop(sexp, count(levels, 1)?)?,
            (name @ ("reset" | "reset-assertions"), []) => {
                if name == "reset" {
                    (self.are_declarations_global, self.reader.context.logic) = (false, Logic::default());
                }
                self.levels.clear();
                self.restore(Level::default());
            }
            (name, _) if IDLE.contains(&name) => {}
            (name, _) if FOREIGN.contains(&name) => {
                return Err(text.outside(sexp, &format!("`{name}`")).into());
            }
            (name, _) => {
                return Err(text
                    .error(sexp, format!("`{name}` is no command, or has the wrong operands"))
                    .into());
            }
        }
        Ok(())
    }
}
