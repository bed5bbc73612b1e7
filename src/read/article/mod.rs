//! OpenTheory articles, versions 5 and 6.

mod lines;
mod names;
mod words;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

pub(crate) use names::{quote, unquote};

use crate::kernel::{Conversion, Kernel, Name, Term, Thm};
use crate::logic::derived::Derived;
use crate::logic::theory::{Spelling, Spellings, Theorem};
use crate::read::input::Stream;
use crate::read::machine::{Command, Fault, Inferences, Linker, Machine, Object, Outcome};
use crate::system::limits::Limits;
use crate::system::output;
use crate::{Error, Result};
use words::{Keyword, Literal, Word};

/// The pragma `[NAME_PRAGMA, name]` names the theorem of the next `thm` command.
pub(crate) const NAME_PRAGMA: &str = "holport.name";

/// How many words pass between two checks of the limits.
const CHECK_INTERVAL: u64 = 1024;

pub(crate) struct Article {
    /// α-equal theorems count once, unless they have different names.
    pub theorems: Vec<Theorem>,
    /// The axioms that it made.
    pub assumptions: Vec<Thm>,
    /// The theorems that the linker gave for its other `axiom` commands.
    pub satisfied: Vec<Thm>,
    pub inferences: Inferences,
}

/// Checks an article.
pub(crate) fn read(
    kernel: &mut Kernel,
    spellings: &mut Spellings,
    stream: Stream,
    linker: &dyn Linker,
    limits: &Limits,
) -> Result<Article> {
    let name = stream.name().to_owned();
    let mut reader = Reader {
        machine: Machine::new(kernel.rules(Conversion::Alpha), spellings, linker, *limits),
        version: 5,
        words: 0,
        theorems: Vec::new(),
        exported: FxHashSet::default(),
        next_name: None,
        definitions: FxHashSet::default(),
        settled: (0, 0),
    };
    let mut last_line = 1;
    for batch in lines::batches(stream)? {
        let mut literals = batch.literals.iter();
        for (index, &word) in batch.words.iter().enumerate() {
            let place = || format!("{name}:{}", batch.lines[index]);
            reader.word(word, &mut literals).map_err(|error| error.at(place()))?;
        }
        batch.error.map_or(Ok(()), Err)?;
        last_line = batch.lines.last().copied().unwrap_or(last_line);
    }
    let place = format!("{name}:{last_line}");
    reader.check_end(&place).map_err(|error| error.at(&place))?;
    let Machine { assumptions, satisfied, inferences, .. } = reader.machine;
    Ok(Article { theorems: reader.theorems, assumptions, satisfied, inferences })
}

struct Reader<'a> {
    machine: Machine<'a>,
    version: i64,
    words: u64,
    theorems: Vec<Theorem>,
    exported: FxHashSet<(Option<Name>, SmallVec<[Term; 8]>)>,
    next_name: Option<Name>,
    /// The theorems that commands of definition gave.
    definitions: FxHashSet<Thm>,
    /// The number of words and the height of the stack after the last `thm`.
    settled: (u64, usize),
}

impl Reader<'_> {
    #[inline(always)]
    fn word(&mut self, word: Word, literals: &mut std::slice::Iter<Literal>) -> Result<()> {
        self.words += 1;
        if self.words.is_multiple_of(CHECK_INTERVAL) {
            self.machine.check_size().map_err(|fault| self.machine.explain("limit", fault))?;
        }
        match word {
            Word::Number(number) => self.machine.push(Object::Number(number.into())),
            Word::Keyed(command, key) => {
                let outcome = self.machine.run_with_key(command, key.into());
                outcome.map_err(|fault| self.machine.explain(command.name(), fault))?;
            }
            Word::Literal => {
                let object = match literals.next().expect("a batch has a literal for each such word") {
                    Literal::Number(number) => Object::Number(*number),
                    Literal::Name(text) => Object::Name(self.machine.kernel.name(text)),
                };
                self.machine.push(object);
            }
            Word::Keyword(Keyword::Command(command)) => {
                self.command(command).map_err(|fault| self.machine.explain(command.name(), fault))?;
            }
            Word::Keyword(Keyword::Pragma) => {
                self.pragma().map_err(|fault| self.machine.explain("pragma", fault))?
            }
            Word::Keyword(Keyword::Thm) => {
                self.export().map_err(|fault| self.machine.explain("thm", fault))?
            }
            Word::Keyword(Keyword::Version) => {
                self.set_version().map_err(|fault| self.machine.explain("version", fault))?
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn command(&mut self, mut command: Command) -> Outcome {
        use Command::*;
        if self.version == 5 {
            match command {
                DefineTypeOp => command = DefineTypeOpLegacy,
                DefineConstList | HdTl | ProveHyp | Sym | Trans => {
                    return Err(needs_version_6(command.name()));
                }
                _ => {}
            }
        }
        self.machine.run(command)?;
        if matches!(command, DefineConst | DefineConstList | DefineTypeOp | DefineTypeOpLegacy) {
            let made = self.machine.stack().iter().rev().take(2);
            self.definitions.extend(made.filter_map(|&object| object.expect::<Thm>().ok()));
        }
        Ok(())
    }

    fn set_version(&mut self) -> Outcome {
        self.version = self.machine.pop()?;
        let problem = match self.version {
            _ if self.words != 2 => "it must be the first command of the article".to_owned(),
            5 | 6 => return Ok(()),
            version @ ..5 => format!("the article has version {version}, which is older than version 5"),
            version => format!("the article has version {version}, which is newer than version 6"),
        };
        Err(Error::invalid(format!("version: {problem}"))
            .with("help", "holport reads versions 5 and 6")
            .into())
    }

    fn pragma(&mut self) -> Outcome {
        if self.version == 5 {
            return Err(needs_version_6("pragma"));
        }
        let pragma = self.machine.pop::<Object>()?;
        if let Ok((key, name)) = self.machine.pair::<Name, Name>(pragma)
            && self.machine.kernel.text(key) == NAME_PRAGMA
        {
            self.next_name = Some(name);
        }
        Ok(())
    }

    fn export(&mut self) -> Outcome {
        let machine = &mut self.machine;
        let (conclusion, spelling) = machine.pop::<(Term, Spelling)>()?;
        let (mut stated, mut thm) = (machine.pop_list::<Term>()?, machine.pop::<Thm>()?);
        let kernel = &mut machine.kernel;
        let proved = kernel.conclusion(thm);
        if proved != conclusion {
            let message = "the stated conclusion is not the one that was proved";
            return Err(Fault::condition(message, &[("stated", conclusion), ("proved", proved)]));
        }
        stated.sort_unstable();
        if let Some(&dropped) = kernel.hypotheses(thm).iter().find(|hyp| stated.binary_search(hyp).is_err()) {
            let message = "the statement leaves out a hypothesis of the theorem";
            return Err(Fault::condition(message, &[("hypothesis", dropped), ("conclusion", proved)]));
        }
        // The statement may have more hypotheses than the proof needs.
        for hypothesis in stated {
            thm = kernel.weaken(hypothesis, thm)?;
        }
        let name = self.next_name.take();
        if self.exported.insert((name, kernel.sequent_terms(thm))) {
            self.theorems.push(Theorem {
                name: name.map(|name| kernel.text(name).to_owned()),
                thm,
                spelling,
            });
        }
        self.settled = (self.words, machine.height());
        Ok(())
    }

    /// The format has no end mark, so unfinished work is the only sign that the end is missing.
    fn check_end(&self, place: &str) -> Result<()> {
        self.machine.check_size().map_err(|fault| self.machine.explain("limit", fault))?;
        let (height, (words, settled_height)) = (self.machine.height(), self.settled);
        // HOL4 leaves each definition on the stack.
        let is_defined = |object: &Object| match *object {
            Object::Thm(theorem) => self.definitions.contains(&theorem),
            _ => matches!(object, Object::Const(_) | Object::TypeOp(_)) && !self.definitions.is_empty(),
        };
        if self.words == 0 || (self.words == 2 && height == 0 && !self.machine.has_stored_objects()) {
            output::warning(format!("{place}: the article is empty, so it has no theorems"));
        } else if !self.machine.stack().iter().skip(settled_height).all(is_defined) {
            return Err(Error::invalid("the article is cut short: it ends in the middle of a proof")
                .with("note", format!("objects left on the stack: {height}")));
        } else if self.words > words && (height > 0 || self.machine.has_stored_objects()) {
            output::warning(format!("{place}: the article does not end with a theorem; it may be cut short"));
        } else if !self
            .machine
            .stack()
            .iter()
            .all(|object| matches!(object, Object::Thm(_)) || is_defined(object))
        {
            output::warning(format!("{place}: the article leaves objects on the stack; it may be cut short"));
        }
        Ok(())
    }
}

#[cold]
fn needs_version_6(command: &str) -> Fault {
    Error::invalid(format!("{command}: version 5 has no such command"))
        .with("help", "an article is version 5 unless it starts with the lines `6` and `version`")
        .into()
}
