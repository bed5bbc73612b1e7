//! DRAT, DRUP and LRAT, as text or binary.

use std::io::BufRead;

use rustc_hash::FxHashMap;

use super::backward::Checker;
use super::{Given, Reading, expect_room};
use crate::logic::derivation::Literal;
use crate::read::input::Stream;
use crate::solve::builder::{Deadline, Outcome};
use crate::{Error, Result};

/// How much of a file decides its format.
const HEAD: usize = 1 << 20;

/// The stream as UTF-8 unless it is binary, and whether it is.
pub(super) fn decoded(mut stream: Stream) -> Result<(Stream, bool)> {
    let head = stream.peek(HEAD)?;
    // In UTF-16 every other byte is zero, which no binary proof keeps up.
    let is_wide = head.len() >= 4
        && head.len() % 2 == 0
        && head.iter().skip(1).step_by(2).take(64).all(|&byte| byte == 0);
    let is_binary = matches!(head.first(), Some(b'a' | b'd')) && head.contains(&0) && !is_wide;
    Ok((if is_binary { stream } else { stream.into_utf8()? }, is_binary))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token {
    Number(i64),
    Add,
    Delete,
    End,
}

struct Scanner {
    stream: Stream,
    is_binary: bool,
    /// In a binary file, the number of the step.
    line: u64,
    numbers: usize,
}

impl Scanner {
    fn peek(&mut self) -> Result<Option<u8>> {
        Ok(self.stream.peek(1)?.first().copied())
    }

    fn next_byte(&mut self) -> Result<Option<u8>> {
        let byte = self.peek()?;
        self.stream.consume(1);
        Ok(byte)
    }

    /// The first token of a step.
    fn start(&mut self) -> Result<Token> {
        if !self.is_binary {
            return self.word();
        }
        let token = match self.next_byte()? {
            None => return Ok(Token::End),
            Some(b'a') => Token::Add,
            Some(b'd') => Token::Delete,
            Some(byte) => {
                return Err(Error::invalid(format!(
                    "a step starts with the byte {byte}, which is neither `a` nor `d`"
                )));
            }
        };
        self.line += 1;
        Ok(token)
    }

    fn word(&mut self) -> Result<Token> {
        loop {
            match self.next_byte()? {
                None => return Ok(Token::End),
                Some(b'\n') => self.line += 1,
                Some(b'\r') => self.line += u64::from(self.peek()? != Some(b'\n')),
                Some(b' ' | b'\t' | 0x1a) => {}
                // A solver's own output may surround the proof.
                Some(b'c' | b's' | b'%' | b'o') => {
                    while self.peek()?.is_some_and(|byte| !matches!(byte, b'\n' | b'\r')) {
                        self.stream.consume(1);
                    }
                }
                Some(b'd') => return Ok(Token::Delete),
                Some(b'-') => return self.digits(None).map(|number| Token::Number(-number)),
                Some(digit @ b'0'..=b'9') => {
                    return self.digits(Some(i64::from(digit - b'0'))).map(Token::Number);
                }
                Some(byte) => {
                    return Err(Error::invalid(format!(
                        "expected a number, and found `{}`",
                        [byte].escape_ascii()
                    )));
                }
            }
        }
    }

    fn digits(&mut self, mut number: Option<i64>) -> Result<i64> {
        while let Some(digit @ b'0'..=b'9') = self.peek()? {
            self.stream.consume(1);
            let next = number
                .unwrap_or(0)
                .checked_mul(10)
                .and_then(|tens| tens.checked_add(i64::from(digit - b'0')));
            number = Some(next.ok_or_else(|| Error::invalid("a number is too large"))?);
        }
        let is_whole = self.peek()?.is_none_or(|byte| byte.is_ascii_whitespace());
        number.filter(|_| is_whole).ok_or_else(|| Error::invalid("a number is malformed"))
    }

    fn number(&mut self) -> Result<i64> {
        let cut_short = || Error::invalid("the certificate is cut short: a step lacks its closing 0");
        self.numbers += 1;
        if self.numbers.is_multiple_of(1 << 16) {
            expect_room(self.stream.limits(), self.numbers)?;
        }
        if !self.is_binary {
            return if let Token::Number(number) = self.word()? { Ok(number) } else { Err(cut_short()) };
        }
        let mut code = 0_u64;
        for shift in (0..63).step_by(7) {
            let byte = self.next_byte()?.ok_or_else(cut_short)?;
            code |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok((code >> 1) as i64 * if code & 1 == 1 { -1 } else { 1 });
            }
        }
        Err(Error::invalid("a number is too large"))
    }

    /// The numbers up to the next 0.
    fn list(&mut self, first: Option<i64>) -> Result<Vec<i64>> {
        let (mut list, mut next) = (Vec::new(), first.map_or_else(|| self.number(), Ok)?);
        while next != 0 {
            list.push(next);
            next = self.number()?;
        }
        Ok(list)
    }
}

/// Whether the steps have ids and hints.
fn is_lrat(head: &[u8], is_binary: bool, clause_count: usize) -> bool {
    if is_binary {
        // LRAT has a second list in each addition, which cannot always pass for a step of its own.
        let lists =
            Vec::from_iter(head.split_inclusive(|&byte| byte == 0).filter(|list| list.ends_with(&[0])));
        let is_drat = lists.iter().all(|list| matches!(list[0], b'a' | b'd'));
        let first_id = lists.iter().find(|list| list[0] == b'a').map(|list| {
            let length = list[1..].iter().position(|&byte| byte < 0x80).unwrap_or(0).min(8);
            list[1..=length + 1].iter().rev().fold(0, |code: u64, &byte| code << 7 | u64::from(byte & 0x7f))
        });
        return !is_drat && first_id.is_some_and(|code| code / 2 > clause_count as u64);
    }
    let text = String::from_utf8_lossy(head);
    let lines = text.split(['\n', '\r']).map(|line| Vec::from_iter(line.split_whitespace()));
    let mut lines = lines
        .filter(|words| words.first().is_some_and(|it| !it.starts_with(['c', 's', '%', 'o'])))
        .peekable();
    let Some(words) = lines.peek() else { return false };
    let has_id = words[0].parse::<u64>().is_ok_and(|id| id > clause_count as u64);
    let has_two_lists = words.iter().filter(|&&word| word == "0").count() == 2;
    words.get(1) == Some(&"d") || has_id && (has_two_lists || has_hinted_steps(lines.flatten(), clause_count))
}

/// Whether the words start as LRAT does, wherever its lines are broken: with rising ids, and hints below them.
fn has_hinted_steps<'a>(words: impl Iterator<Item = &'a str>, clause_count: usize) -> bool {
    const SAMPLE: usize = 20;
    let words = Vec::from_iter(words);
    let mut lists = words.split_inclusive(|&word| word == "0").filter(|list| list.ends_with(&["0"]));
    let (size, mut last) =
        (|word: &str| word.parse::<i64>().map_or(u64::MAX, i64::unsigned_abs), clause_count as u64);
    for _ in 0..SAMPLE {
        let Some(clause) = lists.find(|list| list.get(1) != Some(&"d")) else { return false };
        match (clause[0].parse::<u64>(), lists.next()) {
            (Ok(id), Some(hints)) if id > last && hints.iter().all(|hint| size(hint) < id) => last = id,
            _ => return false,
        }
        if clause.len() == 2 {
            return lists.next().is_none();
        }
    }
    true
}

/// Gives the step of the empty clause.
pub(super) fn read(
    reading: &mut Reading,
    given: &Given,
    mut stream: Stream,
    deadline: Deadline,
) -> Outcome<usize> {
    let is_binary = reading.is_binary;
    let has_hints = is_lrat(stream.peek(HEAD)?, is_binary, given.ids.len());
    let mut scanner = Scanner { stream, is_binary, line: u64::from(!is_binary), numbers: 0 };
    if has_hints {
        let empty = hinted(reading, given, &mut scanner);
        return Ok(empty.map_err(|error| error.at(reading.place(scanner.line)))?);
    }
    let (mut checker, mut last_line) = (Checker::new(given), 1);
    while !checker.is_refuted() {
        let step = unhinted(reading, &mut scanner).map_err(|error| error.at(reading.place(scanner.line)))?;
        last_line = if step.is_some() { scanner.line } else { last_line };
        match step {
            None => return Err(reading.unfinished(last_line).into()),
            Some((Token::Delete, clause)) => checker.delete(clause),
            Some((_, clause)) if clause.is_empty() => return Err(reading.refusal(last_line, &[]).into()),
            Some((_, clause)) => checker.add(clause, last_line),
        }
        if scanner.numbers.is_multiple_of(1 << 8) {
            deadline.check()?;
        }
    }
    checker.check_backwards(reading, given, deadline)
}

fn unhinted(reading: &mut Reading, scanner: &mut Scanner) -> Result<Option<(Token, Vec<Literal>)>> {
    let start = scanner.start()?;
    let written = match start {
        Token::End => return Ok(None),
        Token::Number(first) => scanner.list(Some(first))?,
        Token::Add | Token::Delete => scanner.list(None)?,
    };
    Ok(Some((start, written.into_iter().map(|literal| reading.numbering.literal(literal)).collect())))
}

fn hinted(reading: &mut Reading, given: &Given, scanner: &mut Scanner) -> Result<usize> {
    reading.add_given(given);
    if let Some(empty) = given.clauses.iter().position(<[Literal]>::is_empty) {
        return Ok(empty);
    }
    let mut steps = FxHashMap::from_iter((1..=given.ids.len() as i32).map(|id| (i64::from(id), id)));
    let mut last_line = 1;
    loop {
        let (id, second) = match scanner.start()? {
            Token::End => return Err(reading.unfinished(last_line)),
            Token::Number(id) => (id, scanner.word()?),
            Token::Add => (scanner.number()?, Token::Number(scanner.number()?)),
            Token::Delete => (0, Token::Delete),
        };
        last_line = scanner.line;
        let Token::Number(first) = second else {
            scanner.list(None)?.iter().for_each(|id| _ = steps.remove(id));
            continue;
        };
        let clause =
            Vec::from_iter(scanner.list(Some(first))?.into_iter().map(|it| reading.numbering.literal(it)));
        let step = |hint: i64| {
            let unknown = || Error::invalid(format!("the hint {} names no clause that is there", hint.abs()));
            let step = steps
                .get(&hint.abs())
                .ok_or_else(|| unknown().with("clause", reading.numbering.show(&clause)))?;
            Ok(hint.signum() as i32 * step)
        };
        let hints = scanner.list(None)?.into_iter().map(step).collect::<Result<Vec<i32>>>()?;
        let step = reading.add(last_line, &clause, hints);
        if clause.is_empty() {
            return Ok(step);
        }
        steps.insert(id, step as i32 + 1);
    }
}
