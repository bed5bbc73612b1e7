//! Other solvers' certificates for DIMACS problems. Each reader gives a [`Trace`], of which only the part that the
//! empty clause needs is checked.

mod backward;
mod clausal;
mod zchaff;

use rustc_hash::FxHashMap;

use crate::logic::derivation::{Lists, Literal};
use crate::read::input::Stream;
use crate::solve::boolean::{ClauseId, Premise, Skeleton, Trace, Unjustified};
use crate::solve::builder::{Failure, Outcome, ProofBuilder};
use crate::system::limits::Limits;
use crate::{Error, Result};

/// Numbers variables in the order in which they are met, so that a large number asks for no room.
#[derive(Clone, Default)]
pub(crate) struct Numbering {
    numbers: FxHashMap<i64, Literal>,
    pub written: Vec<i64>,
}

impl Numbering {
    pub fn literal(&mut self, written: i64) -> Literal {
        let number = self.numbers.entry(written.abs()).or_insert_with(|| {
            self.written.push(written.abs());
            self.written.len() as Literal
        });
        written.signum() as Literal * *number
    }

    fn show(&self, clause: &[Literal]) -> String {
        let written = |&literal: &Literal| {
            i64::from(literal.signum()) * self.written[literal.unsigned_abs() as usize - 1]
        };
        clause.iter().map(|literal| format!("{} ", written(literal))).chain(["0".to_owned()]).collect()
    }
}

/// A problem, as a certificate refers to it.
pub(crate) struct Given<'a> {
    pub clauses: &'a Lists<Literal>,
    pub ids: &'a [ClauseId],
    pub numbering: &'a Numbering,
    /// The skeleton's literal for each variable.
    pub meanings: &'a [Literal],
}

/// A certificate, as far as it has been read.
struct Reading {
    name: String,
    is_binary: bool,
    numbering: Numbering,
    trace: Trace,
    /// The line of each step, or in a binary file its number; 0 for a clause of the problem.
    lines: Vec<u64>,
}

impl Reading {
    fn place(&self, line: u64) -> String {
        if self.is_binary { format!("{}: step {line}", self.name) } else { format!("{}:{line}", self.name) }
    }

    fn refusal(&self, line: u64, clause: &[Literal]) -> Error {
        Error::invalid(
            "the certificate does not prove the problem: a clause does not follow from those before it",
        )
        .at(self.place(line))
        .with("clause", self.numbering.show(clause))
    }

    fn add_given(&mut self, given: &Given) {
        for (clause, &id) in given.clauses.iter().zip(given.ids) {
            self.trace.premise(clause, Premise::Clause(id));
            self.lines.push(0);
        }
    }

    fn add(&mut self, line: u64, clause: &[Literal], hints: impl IntoIterator<Item = i32>) -> usize {
        self.lines.push(line);
        self.trace.step(clause, hints)
    }

    fn unfinished(&self, line: u64) -> Error {
        unfinished().at(self.place(line)).with("clause", "0")
    }
}

pub(super) fn unfinished() -> Error {
    Error::invalid("the certificate does not prove the problem: it ends without the empty clause")
}

/// The format that a certificate starts like, if it is one that is not read.
fn foreign_format(head: &[u8]) -> Option<&'static str> {
    if head.starts_with(b"o") && head.contains(&0) {
        return Some("FRAT");
    }
    let text = String::from_utf8_lossy(head);
    let mut lines = text.split(['\n', '\r']).map(|line| Vec::from_iter(line.split_whitespace()));
    let words = lines.find(|words| words.first().is_some_and(|it| !it.starts_with(['c', 's', '%'])))?;
    match words[..] {
        ["o" | "a", _, .., "0"] => Some("FRAT"),
        [_, .., "0", "0"] | [_, "*", ..] if words[0].parse::<u64>().is_ok() => Some("TraceCheck"),
        ["pseudo-Boolean", ..] => Some("VeriPB"),
        ["p", "cnf", ..] => Some("DIMACS CNF, as a problem is"),
        [first, ..] if first.starts_with('(') || first == "unsat" => Some("an SMT solver's proof"),
        _ => None,
    }
}

/// Adds the certificate to the skeleton's proof, and gives the empty clause.
pub(crate) fn read(
    builder: &mut ProofBuilder,
    skeleton: &mut Skeleton,
    given: &Given,
    stream: Stream,
) -> Outcome<ClauseId> {
    let (name, numbering) = (stream.name().to_owned(), given.numbering.clone());
    let mut reading =
        Reading { name, is_binary: false, numbering, trace: Trace::default(), lines: Vec::new() };
    let (mut stream, is_binary) = clausal::decoded(stream)?;
    reading.is_binary = is_binary;
    let foreign = foreign_format(stream.peek(1 << 16)?).filter(|_| !is_binary);
    match (check(builder, skeleton, given, &mut reading, stream), foreign) {
        (Err(Failure::Input(_)), Some(format)) => {
            let error =
                Error::invalid(format!("the certificate seems to be {format}, which is not read here"));
            let help = "a certificate for DIMACS is LRAT, DRAT, DRUP or a trace of zChaff";
            Err(error.at(reading.name).with("help", help).into())
        }
        (checked, _) => checked,
    }
}

fn check(
    builder: &mut ProofBuilder,
    skeleton: &mut Skeleton,
    given: &Given,
    reading: &mut Reading,
    mut stream: Stream,
) -> Outcome<ClauseId> {
    let empty = if !reading.is_binary && zchaff::recognises(stream.peek(1 << 12)?) {
        zchaff::read(reading, given, stream)?
    } else {
        clausal::read(reading, given, stream, builder.deadline)?
    };
    match reading.trace.transfer(builder, skeleton, given.meanings, &[empty])? {
        Ok(clauses) => Ok(clauses[0]),
        Err(Unjustified(step)) => {
            Err(reading.refusal(reading.lines[step], reading.trace.clause(step)).into())
        }
    }
}

/// Fails once a certificate holds more numbers than checking it could ever have room for.
fn expect_room(limits: Limits, numbers: usize) -> Result<()> {
    if numbers / 8 > limits.nodes().min(1 << 27) { Err(limits.nodes_exceeded()) } else { Ok(()) }
}
