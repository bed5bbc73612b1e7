//! zChaff's traces: chains of resolutions, the units that hold at the end, and a conflict.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Given, Reading, expect_room};
use crate::logic::derivation::Literal;
use crate::read::input::Stream;
use crate::{Error, Result};

pub(super) fn recognises(head: &[u8]) -> bool {
    [&b"CL:"[..], b"VAR:", b"CONF:"].iter().any(|start| head.trim_ascii_start().starts_with(start))
}

fn number(word: &str) -> Result<i64> {
    let number = word.parse().ok().filter(|&number: &i64| number >= 0);
    number.ok_or_else(|| Error::invalid(format!("expected a number, and found `{}`", word.escape_debug())))
}

struct Chains<'a> {
    reading: &'a mut Reading,
    /// The step of each clause, by zChaff's id.
    steps: FxHashMap<i64, usize>,
    /// The level and the reason of each variable that is set at the end.
    units: Vec<(i64, usize)>,
}

/// Gives the step of the empty clause.
pub(super) fn read(reading: &mut Reading, given: &Given, stream: Stream) -> Result<usize> {
    reading.add_given(given);
    let (limits, text) = (stream.limits(), stream.into_text()?);
    let steps = (0..).zip(0..given.ids.len()).collect();
    let (mut chains, mut literals) = (Chains { reading, steps, units: Vec::new() }, 0);
    for (line, text) in (1..).zip(text.lines()) {
        let words = Vec::from_iter(text.split_whitespace());
        let step = chains.line(line, &words).map_err(|error| error.at(chains.reading.place(line)))?;
        match step.map(|step| (step, chains.reading.trace.clause(step).len())) {
            Some((empty, 0)) => return Ok(empty),
            Some((_, length)) => literals += length,
            None => {}
        }
        expect_room(limits, literals).map_err(|error| error.at(chains.reading.place(line)))?;
    }
    Err(reading.unfinished(text.lines().count() as u64))
}

impl Chains<'_> {
    fn step(&self, word: &str) -> Result<usize> {
        let step = self.steps.get(&number(word)?).copied();
        step.ok_or_else(|| Error::invalid(format!("there is no clause {word} before this line")))
    }

    fn line(&mut self, line: u64, words: &[&str]) -> Result<Option<usize>> {
        let hint = |&step: &usize| step as i32 + 1;
        Ok(match words {
            [] => None,
            ["CL:", id, "<=", chain @ ..] if !chain.is_empty() => {
                let chain = chain.iter().map(|word| self.step(word)).collect::<Result<Vec<usize>>>()?;
                let clause = self.resolvent(&chain)?;
                let step = self.reading.add(line, &clause, chain.iter().rev().map(hint));
                self.steps.insert(number(id)?, step);
                Some(step)
            }
            ["VAR:", _, "L:", level, "V:", _, "A:", reason, ..] => {
                self.units.push((number(level)?, self.step(reason)?));
                None
            }
            ["CONF:", conflict, "==", ..] => {
                self.units.sort_unstable();
                let chain =
                    Vec::from_iter(self.units.iter().map(|unit| unit.1).chain([self.step(conflict)?]));
                Some(self.reading.add(line, &[], chain.iter().map(hint)))
            }
            _ => return Err(Error::invalid("expected `CL: ID <= IDS`, `VAR: … A: ID …` or `CONF: ID == …`")),
        })
    }

    fn resolvent(&self, chain: &[usize]) -> Result<Vec<Literal>> {
        let mut literals = FxHashSet::from_iter(self.reading.trace.clause(chain[0]).iter().copied());
        for clause in chain[1..].iter().map(|&step| self.reading.trace.clause(step)) {
            let Some(&pivot) = clause.iter().find(|&&literal| literals.contains(&-literal)) else {
                let error = Error::invalid(
                    "the certificate does not prove the problem: a clause of the chain has no pivot",
                );
                return Err(error.with("clause", self.reading.numbering.show(clause)));
            };
            literals.remove(&-pivot);
            literals.extend(clause.iter().filter(|&&literal| literal != pivot));
        }
        let mut literals = Vec::from_iter(literals);
        literals.sort_unstable();
        Ok(literals)
    }
}
