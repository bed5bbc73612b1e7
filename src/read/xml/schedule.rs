//! Checks files, each after the facts and the definitions that it needs.

use rustc_hash::FxHashMap;

use super::program::{Fact, Op, Program, RULE_COUNT, RULES, Symbol, Word};
use super::replay::{Meanings, Replay};
use super::theories::{Theories, symbols};
use crate::kernel::{Connective, Thm};
use crate::logic::theory::{Module, Spelling};
use crate::read::machine::Machine;
use crate::{Error, Result};

#[derive(Clone, Copy)]
enum State {
    Fresh,
    Waiting,
    Checked(Thm, Spelling),
}

/// What lasts from one theory of an input to the next.
pub(super) struct Schedule {
    pub library: Theories,
    states: Vec<State>,
    meanings: Meanings,
    /// The named theorems of earlier inputs, by theory.
    earlier: FxHashMap<(Word, Fact), Thm>,
    /// For each of [`RULES`], the connectives that must be defined first.
    connectives: [Vec<Symbol>; RULE_COUNT],
}

/// A file that waits for others.
struct Frame {
    file: usize,
    program: Program,
    /// The files that define symbols of its tables, and were not checked when it was opened.
    definers: Vec<usize>,
    /// How much of its code has been searched for facts.
    searched: usize,
    /// Where the theorems found so far start in the shared list.
    first_fact: usize,
}

impl Schedule {
    pub fn new(mut library: Theories, earlier: &[Module]) -> Schedule {
        let words = &mut library.compiler.words;
        let connectives = RULES
            .each_ref()
            .map(|rule| rule.connectives.iter().map(|name| Symbol::Const(words.intern(name))).collect());
        let mut named = FxHashMap::default();
        for module in earlier {
            for theorem in &module.theorems {
                if let Some(name) = &theorem.name {
                    named.insert((words.intern(&module.name), words.fact(name)), theorem.thm);
                }
            }
        }
        let states = vec![State::Fresh; library.files.len()];
        Schedule { library, states, meanings: Meanings::default(), earlier: named, connectives }
    }

    /// Whether some file defines a connective. An input in which none does gets the standard ones.
    pub fn defines_logic(&mut self) -> bool {
        Connective::ALL.into_iter().any(|connective| {
            let name = self.library.compiler.words.intern(connective.name());
            self.library.definer(0, Symbol::Const(name)).is_some()
        })
    }

    pub fn check(&mut self, machine: &mut Machine, file: usize) -> Result<(Thm, Spelling)> {
        let (mut frames, mut facts) = (Vec::new(), Vec::new());
        let mut next = Some(file);
        loop {
            if let State::Checked(theorem, spelling) = self.states[file] {
                return Ok((theorem, spelling));
            }
            if let Some(file) = next {
                frames.push(self.open(file, facts.len())?);
            }
            next = self.next_need(&mut frames, &mut facts)?;
            if next.is_none()
                && let Some(frame) = frames.pop()
            {
                self.replay(machine, &frame, &facts[frame.first_fact..])?;
                facts.truncate(frame.first_fact);
            }
        }
    }

    fn open(&mut self, file: usize, first_fact: usize) -> Result<Frame> {
        self.library.load(file)?;
        self.states[file] = State::Waiting;
        let folder = self.library.files[file].folder;
        let program = self.library.files[file].program.take().unwrap_or_default();
        let mut definers = Vec::new();
        let mut need = |symbol: Symbol| {
            if !self.meanings.knows(symbol) {
                definers.extend(self.library.definer(folder, symbol));
            }
        };
        symbols(&program).for_each(&mut need);
        for op in &program.code {
            if let Op::Rule { rule, .. } = *op {
                self.connectives[usize::from(rule)].iter().copied().for_each(&mut need);
            }
        }
        Ok(Frame { file, program, definers, searched: 0, first_fact })
    }

    /// The next unchecked file that the top frame needs. Theorems of checked ones are added to `facts`.
    fn next_need(&self, frames: &mut [Frame], facts: &mut Vec<Thm>) -> Result<Option<usize>> {
        let Some(frame) = frames.last_mut() else { return Ok(None) };
        while let Some(definer) = frame.definers.pop() {
            if let State::Fresh = self.states[definer] {
                return Ok(Some(definer));
            }
        }
        let own = self.library.files[frame.file].folder;
        while let Some(&op) = frame.program.code.get(frame.searched) {
            let (theory, fact) = match op {
                Op::Fact(fact) => (None, fact),
                Op::ForeignFact(theory, fact) => (Some(theory), fact),
                _ => {
                    frame.searched += 1;
                    continue;
                }
            };
            let folder = theory.map_or(Some(own), |name| self.library.theory(own, name));
            facts.push(match folder.and_then(|folder| self.library.folders[folder].files.get(fact)) {
                Some(file) => match self.states[file] {
                    State::Checked(theorem, _) => theorem,
                    State::Fresh => return Ok(Some(file)),
                    State::Waiting => return Err(self.cycle(frames, file)),
                },
                None => match theory.and_then(|theory| self.earlier.get(&(theory, fact))) {
                    Some(&theorem) => theorem,
                    None => return Err(self.missing(frame.file, theory.filter(|_| folder.is_none()), fact)),
                },
            });
            frame.searched += 1;
        }
        Ok(None)
    }

    fn replay(&mut self, machine: &mut Machine, frame: &Frame, facts: &[Thm]) -> Result<()> {
        let library = &self.library;
        let mut replay = Replay {
            machine,
            meanings: &mut self.meanings,
            words: &library.compiler.words,
            program: &frame.program,
            is_defined: &|symbol| library.definer(0, symbol).is_some(),
            file_name: &|| library.file_name(frame.file),
        };
        let (theorem, spelling) = replay.run(facts)?;
        self.states[frame.file] = State::Checked(theorem, spelling);
        Ok(())
    }

    #[cold]
    fn missing(&self, file: usize, unknown_theory: Option<Word>, fact: Fact) -> Error {
        let words = &self.library.compiler.words;
        let name = words.fact_name(fact);
        let error = match unknown_theory.map(|theory| words.text(theory)) {
            None => Error::invalid(format!("pfact: the fact {name} is missing: there is no file {name}.prf")),
            Some(theory) => Error::invalid(format!(
                "pfact: the fact {name} of the theory {theory} is missing"
            ))
            .with("help", "give the folder that holds both theories, or that theory as an earlier input"),
        };
        error.at(self.library.file_name(file))
    }

    #[cold]
    fn cycle(&self, frames: &[Frame], file: usize) -> Error {
        let chain = frames.iter().map(|frame| frame.file).skip_while(|&other| other != file).chain([file]);
        let mut names: Vec<String> =
            chain.map(|file| self.library.compiler.words.fact_name(self.library.files[file].fact)).collect();
        if names.len() > 12 {
            names.splice(6..names.len() - 5, ["…".to_owned()]);
        }
        Error::invalid(format!("pfact: the proof of {} is cyclic: it depends on itself", names[0]))
            .with("cycle", names.join(" → "))
            .at(self.library.file_name(frames.last().map_or(file, |frame| frame.file)))
    }
}
