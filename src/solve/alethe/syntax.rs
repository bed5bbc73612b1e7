//! The steps of a proof, in either format.

use rustc_hash::FxHashMap;

use crate::Error;
use crate::kernel::{Term, deep};
use crate::solve::builder::Outcome;
use crate::solve::certificate::unfinished;
use crate::solve::problem::smtlib::{Reader, Reserved, Sexp, Sexps, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// An assertion of the problem.
    Input,
    /// What a subproof assumes.
    Assumption,
    /// The end of the subproof that starts at this step.
    Subproof(usize),
    Resolution,
    Other,
}

pub(super) struct Step {
    pub source: Sexp,
    pub name: String,
    pub kind: Kind,
    pub clause: Vec<Term>,
    pub premises: Vec<usize>,
}

fn kind_of(rule: &str) -> Kind {
    match rule {
        "input" => Kind::Input,
        "resolution" | "th_resolution" | "contraction" | "reordering" => Kind::Resolution,
        _ => Kind::Other,
    }
}

struct Steps<'a, 't> {
    reader: Reader<'a, 't>,
    steps: Vec<Step>,
    names: FxHashMap<&'a str, usize>,
    /// The open subproofs: the step that ends each, and where it starts.
    anchors: Vec<(&'a str, usize)>,
}

/// The steps up to the first empty clause outside all subproofs.
pub(super) fn read(reader: Reader) -> Outcome<Vec<Step>> {
    let text = reader.text;
    let mut read = Steps { reader, steps: Vec::new(), names: FxHashMap::default(), anchors: Vec::new() };
    // Solvers print their answer first, and some put the steps into one list.
    let has_answer = text.top.first().is_some_and(|&it| text.token(it) == Some(Token::Symbol("unsat")));
    let commands = match text.top[usize::from(has_answer)..] {
        [only] if text.form(only).is_none() => text.list(only)?,
        ref all => all,
    };
    for &command in commands {
        match text.form(command) {
            Some((Token::Label(name), &[body])) => read.numbered(name, body)?,
            _ => read.command(command)?,
        }
        if read.anchors.is_empty() && read.steps.last().is_some_and(|step| step.clause.is_empty()) {
            return Ok(read.steps);
        }
    }
    let place = commands.last().map_or(text.name.to_owned(), |&last| text.place(last));
    Err(unfinished().at(place).into())
}

impl<'a> Steps<'a, '_> {
    fn add(
        &mut self,
        (source, name, kind): (Sexp, &'a str, Kind),
        clause: Vec<Term>,
        premises: &[Sexp],
    ) -> Outcome<()> {
        let text = self.reader.text;
        let premise = |&premise: &Sexp| {
            let name = word(text, premise)?;
            self.names
                .get(name)
                .copied()
                .ok_or_else(|| text.error(premise, format!("there is no step `{name}` before this one")))
        };
        let mut premises = premises.iter().map(premise).collect::<crate::Result<Vec<usize>>>()?;
        if let Kind::Subproof(start) = kind {
            premises.extend((start..self.steps.len()).last());
        }
        self.names.insert(name, self.steps.len());
        self.steps.push(Step { source, name: name.to_owned(), kind, clause, premises });
        Ok(())
    }

    /// `NUMBER:(RULE (CLAUSE) PREMISES)`. A few rules end in the position of an operand.
    fn numbered(&mut self, name: &'a str, body: Sexp) -> Outcome<()> {
        let text = self.reader.text;
        let (rule, &[clause, ref numbers @ ..]) =
            text.list(body)?.split_first().ok_or_else(|| no_step(text, body))?
        else {
            return Err(no_step(text, body).into());
        };
        let rule = word(text, *rule)?;
        let premises = match rule {
            "and" | "not_or" => &numbers[..numbers.len().min(1)],
            "and_pos" | "or_neg" => &[],
            _ => numbers,
        };
        let clause = formulas(&mut self.reader, text.list(clause)?)?;
        self.add((body, name, kind_of(rule)), clause, premises)
    }

    fn command(&mut self, command: Sexp) -> Outcome<()> {
        let text = self.reader.text;
        let Some((Token::Symbol(kind), operands)) = text.form(command) else {
            return Err(no_step(text, command).into());
        };
        let attribute = |keyword: &str| {
            operands
                .windows(2)
                .find(|pair| text.token(pair[0]) == Some(Token::Keyword(keyword)))
                .map(|pair| pair[1])
        };
        match (kind, operands) {
            ("assume", &[name, formula, ..]) => {
                let kind = if self.anchors.is_empty() { Kind::Input } else { Kind::Assumption };
                let formula = self.reader.formula(formula)?;
                self.add((command, word(text, name)?, kind), vec![formula], &[])
            }
            ("anchor", _) if attribute(":args").is_some() => {
                Err(text.outside(command, "a subproof that binds variables").into())
            }
            ("anchor", _) if let Some(end) = attribute(":step") => {
                self.anchors.push((word(text, end)?, self.steps.len()));
                Ok(())
            }
            ("define-fun", &[name, parameters, sort, body]) => {
                self.reader.define(name, text.list(parameters)?, [sort, body])
            }
            ("step", &[name, literals, ..]) if let Some(rule) = attribute(":rule") => {
                let (name, literals) = (word(text, name)?, clause(&mut self.reader, literals)?);
                let ended = self.anchors.pop_if(|anchor| anchor.0 == name);
                let kind = ended.map_or(kind_of(word(text, rule)?), |anchor| Kind::Subproof(anchor.1));
                let premises = attribute(":premises").map_or(Ok(&[][..]), |it| text.list(it))?;
                self.add((command, name, kind), literals, premises)
            }
            _ => Err(no_step(text, command).into()),
        }
    }
}

/// The name of a step or a rule, which may be a number or a reserved word too.
fn word<'a>(text: &Sexps<'a>, sexp: Sexp) -> crate::Result<&'a str> {
    match text.token(sexp) {
        Some(Token::Number(digits)) => Ok(digits),
        Some(Token::Reserved(reserved)) => Ok(reserved.word()),
        _ => text.symbol(sexp),
    }
}

fn formulas(reader: &mut Reader, sexps: &[Sexp]) -> Outcome<Vec<Term>> {
    sexps.iter().map(|&literal| reader.formula(literal)).collect()
}

/// `(cl LITERALS)`, perhaps under `let`s.
fn clause(reader: &mut Reader, sexp: Sexp) -> Outcome<Vec<Term>> {
    let text = reader.text;
    match text.form(sexp) {
        Some((Token::Symbol("cl"), literals)) => formulas(reader, literals),
        Some((Token::Reserved(Reserved::Let), &[bindings, body])) => {
            reader.with_let(bindings, |reader| deep(|| clause(reader, body)))
        }
        _ => Err(no_step(text, sexp).into()),
    }
}

fn no_step(text: &Sexps, sexp: Sexp) -> Error {
    text.error(sexp, "expected `assume`, `anchor`, or `step` with a clause and a rule").with(
        "help",
        "a certificate for SMT-LIB is Alethe or veriT's older format; LFSC, CPC and z3's proofs are not read",
    )
}
