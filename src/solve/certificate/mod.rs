//! Other solvers' certificates for DIMACS problems. Each reader gives a [`Trace`], of which only the part that the
//! empty clause needs is checked.

mod backward;
mod clausal;
mod zchaff;

use rustc_hash::FxHashMap;

use crate::logic::derivation::{Lists, Literal};
use crate::read::input::Stream;
use crate::solve::boolean::{ClauseId, Premise, Skeleton, Trace, Unjustified};
use crate::solve::workshop::{Outcome, Workshop};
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
        Error::invalid("the certificate does not prove the problem: it ends without the empty clause")
            .at(self.place(line))
            .with("clause", "0")
    }
}

/// Adds the certificate to the skeleton's proof, and gives the empty clause.
pub(crate) fn read(
    shop: &mut Workshop,
    skeleton: &mut Skeleton,
    given: &Given,
    stream: Stream,
) -> Outcome<ClauseId> {
    let (name, numbering) = (stream.name().to_owned(), given.numbering.clone());
    let mut reading =
        Reading { name, is_binary: false, numbering, trace: Trace::default(), lines: Vec::new() };
    let (mut stream, is_binary) = clausal::decoded(stream)?;
    reading.is_binary = is_binary;
    let empty = if !is_binary && zchaff::recognises(stream.peek(1 << 12)?) {
        zchaff::read(&mut reading, given, stream)?
    } else {
        clausal::read(&mut reading, given, stream, shop.deadline)?
    };
    match reading.trace.transfer(shop, skeleton, given.meanings, &[empty])? {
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
