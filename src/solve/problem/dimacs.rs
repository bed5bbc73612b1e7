//! DIMACS CNF, as people really have it. A file that can be read in two ways is refused.

use crate::logic::derivation::{Lists, Literal};
use crate::solve::certificate::Numbering;
use crate::system::output::{self, counted};
use crate::{Error, Result};

#[derive(Default)]
pub(crate) struct Cnf {
    pub clauses: Lists<Literal>,
    pub numbering: Numbering,
    /// How many variables the header promises.
    pub declared: u64,
}

/// The numbers of variables and of clauses.
fn header(line: &str) -> Result<[u64; 2]> {
    let words = Vec::from_iter(line.split_whitespace());
    match words[..] {
        ["p", "cnf", variables, clauses]
            if let (Ok(variables), Ok(clauses)) = (variables.parse(), clauses.parse()) =>
        {
            Ok([variables, clauses])
        }
        ["p", format, ..] if format != "cnf" => {
            Err(Error::invalid(format!("the format `{format}` is not read; only `cnf` is")))
        }
        _ => Err(Error::invalid("expected the header `p cnf VARIABLES CLAUSES`")),
    }
}

const HEADER_HELP: &str = "start the file with `p cnf VARIABLES CLAUSES`";

/// A file as far as it has been read. Each `usize` is a line.
#[derive(Default)]
struct Reading {
    cnf: Cnf,
    /// The numbers of variables and of clauses that the header promises.
    counts: Option<[u64; 2]>,
    /// The clause that has no 0 yet, and where it starts.
    clause: Vec<Literal>,
    start: usize,
    first_empty: Option<usize>,
    /// The first clause that goes on in a later line.
    first_broken: Option<usize>,
    /// SATLIB ends its files with `%` and a stray 0.
    percent: Option<usize>,
}

impl Reading {
    fn line(&mut self, number: usize, line: &str) -> Result<()> {
        if line.starts_with('p') && self.percent.is_none() {
            if self.counts.replace(header(line)?).is_some() || self.cnf.clauses.len() + self.clause.len() > 0
            {
                return Err(Error::invalid("the header must come once, before all clauses"));
            }
            return Ok(());
        }
        self.percent = self.percent.or(line.starts_with('%').then_some(number));
        for (place, word) in line.trim_start_matches('%').split_whitespace().enumerate() {
            if word == "c" || word.starts_with('c') && (place == 0 || self.clause.is_empty()) {
                break;
            }
            self.word(number, word)?;
        }
        Ok(())
    }

    fn word(&mut self, number: usize, word: &str) -> Result<()> {
        let shown = || String::from_iter(word.chars().take(40));
        let literal =
            word.parse::<i64>().ok().filter(|&it| it != i64::MIN && (it != 0 || !word.starts_with('-')));
        match (literal, self.percent) {
            (Some(0), Some(_)) => return Ok(()),
            (_, Some(line)) => {
                let message =
                    format!("the `%` on line {line} ends the problem, but `{}` follows it", shown());
                return Err(Error::invalid(message).with("help", "a comment starts with `c`"));
            }
            (None, _) => return Err(Error::invalid(format!("expected a literal, and found `{}`", shown()))),
            _ if self.clause.is_empty() => self.start = number,
            _ => self.first_broken = self.first_broken.or((self.start < number).then_some(self.start)),
        }
        match literal {
            Some(literal) if literal != 0 => self.clause.push(self.cnf.numbering.literal(literal)),
            _ => {
                self.first_empty = self.first_empty.or(self.clause.is_empty().then_some(number));
                self.cnf.clauses.push(self.clause.drain(..));
            }
        }
        Ok(())
    }

    /// The line and the reason, if the file may as well be another problem than the one that was read.
    fn doubt(&self) -> Option<(usize, Error)> {
        let (clauses, promised) = (&self.cnf.clauses, self.counts.map(|counts| counts[1]));
        let found = clauses.len() as u64;
        let doubt =
            |line: usize, message: &str, help: &str| Some((line, Error::invalid(message).with("help", help)));
        match (self.first_empty, self.first_broken, promised) {
            _ if !self.clause.is_empty() => doubt(
                self.start,
                "the last clause lacks its closing 0",
                "add it, unless the file is cut short",
            ),
            (Some(line), ..) if promised != Some(found) => doubt(
                line,
                "this 0 is an empty clause or a stray one, and no count in a header settles which",
                "remove it, or have the header count it as a clause",
            ),
            (_, Some(line), Some(promised)) if promised > found => doubt(
                line,
                "this line may lack its closing 0, since the file has fewer clauses than its header promises",
                "add the 0, or correct the header",
            ),
            (.., None) if found == 0 => doubt(1, "the file has no header and no clause", HEADER_HELP),
            (.., None) if clauses.iter().all(|clause| clause.len() > 1 && clause[0] > 0) => doubt(
                self.start,
                "the file has no header, and every clause starts as a weighted one of MaxSAT does",
                &format!("MaxSAT is not read; if it is CNF, {HEADER_HELP}"),
            ),
            _ => None,
        }
    }
}

pub(crate) fn parse(name: &str, text: &str) -> Result<Cnf> {
    let mut reading = Reading::default();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.trim_matches(|c: char| c.is_whitespace() || c == '\u{1a}');
        reading.line(number, line).map_err(|error| error.at(format!("{name}:{number}")))?;
    }
    if let Some((line, error)) = reading.doubt() {
        return Err(error.at(format!("{name}:{line}")));
    }
    let Reading { mut cnf, counts, .. } = reading;
    if let Some([variables, clauses]) = counts {
        let largest = cnf.numbering.written.iter().max().map_or(0, |largest| largest.unsigned_abs());
        if largest > variables {
            output::warning(format!(
                "{name}: the header promises {}, and the file has the variable {largest}",
                counted(variables, "variable")
            ));
        }
        if clauses != cnf.clauses.len() as u64 {
            output::warning(format!(
                "{name}: the header promises {}, and the file has {}",
                counted(clauses, "clause"),
                cnf.clauses.len()
            ));
        }
        cnf.declared = variables;
    }
    Ok(cnf)
}
