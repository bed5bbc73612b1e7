//! DIMACS CNF, as people really have it.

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

pub(crate) fn parse(name: &str, text: &str) -> Result<Cnf> {
    let (mut cnf, mut clause, mut counts) = (Cnf::default(), Vec::new(), None);
    for (number, line) in (1..).zip(text.lines()) {
        let (line, place) =
            (line.trim_matches(|c: char| c.is_whitespace() || c == '\u{1a}'), || format!("{name}:{number}"));
        // SATLIB ends its files with `%` and a stray 0.
        if line.starts_with('%') {
            break;
        } else if line.starts_with('p') {
            let found = header(line).map_err(|error| error.at(place()))?;
            if counts.replace(found).is_some() || cnf.clauses.len() + clause.len() > 0 {
                return Err(Error::invalid("the header must come once, before all clauses").at(place()));
            }
            continue;
        }
        for word in line.split_whitespace().take_while(|word| !word.starts_with('c')) {
            match word.parse::<i64>().ok().filter(|&literal| literal != i64::MIN) {
                Some(0) => _ = cnf.clauses.push(clause.drain(..)),
                Some(literal) => clause.push(cnf.numbering.literal(literal)),
                None => {
                    let word: String = word.chars().take(40).collect();
                    return Err(Error::invalid(format!("expected a literal, and found `{word}`")).at(place()));
                }
            }
        }
    }
    if !clause.is_empty() {
        output::warning(format!("{name}: the last clause lacks its closing 0; the file may be cut short"));
        cnf.clauses.push(clause);
    }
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
