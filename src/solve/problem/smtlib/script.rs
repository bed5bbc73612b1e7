//! The commands of a script. None of them has any effect but on the questions that it asks.

use super::sexp::{Sexp, Sexps};
use super::terms::{Context, Sort};
use crate::kernel::Term;
use crate::solve::workshop::{Outcome, Workshop};

/// What one `check-sat` asks.
#[derive(Clone, Default)]
pub(crate) struct Query {
    pub assertions: Vec<Term>,
    /// The declared symbols.
    pub symbols: Vec<Term>,
}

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

#[derive(Default)]
struct Script {
    current: Query,
    /// For each run of `push`: how many levels it has left, and how many names, assertions and symbols came before.
    levels: Vec<(u64, [usize; 3])>,
    are_declarations_global: bool,
    queries: Vec<Query>,
}

/// Leaves the context as it was at the last question, for a certificate to be read in.
pub(crate) fn read_script(shop: &mut Workshop, context: &mut Context, text: &Sexps) -> Outcome<Vec<Query>> {
    let (mut script, mut commands) = (Script::default(), Vec::new());
    for &sexp in &text.top {
        match text.command(sexp)? {
            ("exit", _) => break,
            (name, operands) => commands.push((sexp, name, operands)),
        }
    }
    let last = commands.iter().rposition(|command| command.1.starts_with("check-sat"));
    for &(sexp, name, operands) in &commands[..last.map_or(commands.len(), |last| last + 1)] {
        script.command(shop, context, text, sexp, (name, operands))?;
    }
    if last.is_none() {
        return Err(crate::Error::invalid("the script has no `check-sat`, and may be cut short").into());
    }
    Ok(script.queries)
}

fn count(text: &Sexps, operands: &[Sexp], default: u64) -> Outcome<u64> {
    let Some(&count) = operands.first() else { return Ok(default) };
    Ok(text
        .word(count)
        .and_then(|word| word.parse().ok())
        .ok_or_else(|| text.error(count, "expected a number"))?)
}

impl Context {
    /// `(define-fun NAME (PARAMETERS) SORT BODY)`, which proofs have too.
    pub fn define(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        name: Sexp,
        parameters: &[Sexp],
        [sort, body]: [Sexp; 2],
    ) -> Outcome<()> {
        let mut names = Vec::new();
        for &parameter in parameters {
            let (name, &[sort]) = text.command(parameter)? else {
                return Err(text.error(parameter, "expected a name and a sort").into());
            };
            let ty = self.sort(shop, text, sort)?;
            names.push((name, shop.fresh_variable(ty)));
        }
        let (variables, ty) = (names.iter().map(|it| it.1).collect(), self.sort(shop, text, sort)?);
        let value = self.under(shop, text, names, body)?;
        let value = self.coerce(shop, text, body, value, ty)?;
        self.bind(self.unused(text, name)?, (variables, value));
        Ok(())
    }

    fn unused<'a>(&self, text: &'a Sexps, sexp: Sexp) -> Outcome<&'a str> {
        let name = text.symbol(sexp)?;
        self.meaning(name).map_or(Ok(name), |_| {
            Err(text.error(sexp, format!("the symbol `{name}` is declared twice")).into())
        })
    }

    fn declare_sort(&mut self, text: &Sexps, sexp: Sexp, sort: Sort) -> Outcome<()> {
        let name = text.symbol(sexp)?;
        if ["Bool", "Int", "Real"].contains(&name)
            || self.sorts.get(name).is_some_and(|sorts| !sorts.is_empty())
        {
            return Err(text.error(sexp, format!("the sort `{name}` is declared twice")).into());
        }
        self.bind_sort(name, sort);
        Ok(())
    }

    fn define_sort(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        [name, parameters, body]: [Sexp; 3],
    ) -> Outcome<()> {
        let (outer, mut variables) = (self.scope.len(), Vec::new());
        for &parameter in text.list(parameters)? {
            let fresh = shop.fresh_name();
            variables.push(shop.type_var(fresh));
            self.bind_sort(text.symbol(parameter)?, Sort::Defined(Vec::new(), shop.type_var(fresh)));
        }
        let body = self.sort(shop, text, body)?;
        self.leave(outer);
        self.declare_sort(text, name, Sort::Defined(variables, body))
    }
}

impl Script {
    fn declare(
        &mut self,
        shop: &mut Workshop,
        context: &mut Context,
        text: &Sexps,
        name: Sexp,
        (from, to): (&[Sexp], Sexp),
    ) -> Outcome<()> {
        let (name, mut ty) = (context.unused(text, name)?, context.sort(shop, text, to)?);
        for &argument in from.iter().rev() {
            let argument = context.sort(shop, text, argument)?;
            ty = shop.fun_type(argument, ty);
        }
        let symbol = shop.variable(name, ty);
        context.bind(name, (Vec::new(), symbol));
        self.current.symbols.push(symbol);
        Ok(())
    }

    fn restore(&mut self, context: &mut Context, [names, assertions, symbols]: [usize; 3]) {
        self.current.assertions.truncate(assertions);
        if !self.are_declarations_global {
            context.leave(names.min(context.scope.len()));
            self.current.symbols.truncate(symbols);
        }
    }

    fn pop(&mut self, context: &mut Context, mut count: u64) -> Option<()> {
        while count > 0 {
            let (levels, lengths) = self.levels.pop()?;
            self.levels.extend((levels > count).then(|| (levels - count, lengths)));
            self.restore(context, lengths);
            count = count.saturating_sub(levels);
        }
        Some(())
    }

    fn command(
        &mut self,
        shop: &mut Workshop,
        context: &mut Context,
        text: &Sexps,
        sexp: Sexp,
        command: (&str, &[Sexp]),
    ) -> Outcome<()> {
        match command {
            ("set-logic", &[logic]) => {
                context.has_real_numerals = text
                    .symbol(logic)
                    .map(|it| it.ends_with("RDL") || it.ends_with("LRA") || it.ends_with("NRA"))?
            }
            ("set-option", &[option, value])
                if matches!(text.word(option), Some(":global-declarations" | ":global-decls")) =>
            {
                self.are_declarations_global = text.word(value) == Some("true");
            }
            ("declare-sort", &[name, ref arity @ ..]) => {
                context.declare_sort(text, name, Sort::Declared(count(text, arity, 0)? as usize))?
            }
            ("define-sort", &[name, parameters, body]) => {
                context.define_sort(shop, text, [name, parameters, body])?
            }
            ("declare-fun", &[name, from, to]) => {
                self.declare(shop, context, text, name, (text.list(from)?, to))?
            }
            ("declare-const", &[name, sort]) => self.declare(shop, context, text, name, (&[], sort))?,
            ("define-fun", &[name, parameters, sort, body]) => {
                context.define(shop, text, name, text.list(parameters)?, [sort, body])?
            }
            ("define-const", &[name, sort, body]) => context.define(shop, text, name, &[], [sort, body])?,
            ("assert", &[formula]) => self.current.assertions.push(context.formula(shop, text, formula)?),
            ("check-sat", []) => self.queries.push(self.current.clone()),
            ("check-sat-assuming", &[assumptions]) => {
                let mut query = self.current.clone();
                for &assumption in text.list(assumptions)? {
                    query.assertions.push(context.formula(shop, text, assumption)?);
                }
                self.queries.push(query);
            }
            ("push", levels) => {
                let lengths =
                    [context.scope.len(), self.current.assertions.len(), self.current.symbols.len()];
                self.levels.extend(Some((count(text, levels, 1)?, lengths)).filter(|level| level.0 > 0));
            }
            ("pop", levels) => self
                .pop(context, count(text, levels, 1)?)
                .ok_or_else(|| text.error(sexp, "this pops more than was pushed"))?,
            (name @ ("reset" | "reset-assertions"), []) => {
                self.are_declarations_global &= name != "reset";
                context.has_real_numerals &= name != "reset";
                self.levels.clear();
                self.restore(context, [0; 3]);
            }
            (name, _) if IDLE.contains(&name) => {}
            (
                name @ ("declare-datatype" | "declare-datatypes" | "define-fun-rec" | "define-funs-rec"
                | "minimize" | "maximize"),
                _,
            ) => {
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
