//! Runs one compiled file on the machine, whose dictionary holds the entries of its two tables.

use smallvec::SmallVec;

use super::program::{Action, Op, Program, RULES, Symbol, TermEntry, TypeEntry, Word, Words, position};
use crate::kernel::{Connective, Const, ConstOrigin, Culprit, Name, Reason, Substitution, Term, Thm, Type};
use crate::kernel::{TypeOp, TypeView, deep};
use crate::logic::theory::Spelling;
use crate::read::machine::{Command, Fault, Machine, Object, Operand, Operator, Outcome};
use crate::{Error, Result};

/// What a word means so far, in each of its roles.
#[derive(Clone, Copy, Default)]
struct Meaning {
    name: Option<Name>,
    operator: Option<Operator>,
    constant: Option<Const>,
    /// The constant at its own type.
    plain: Option<Term>,
}

/// The meanings of words, which last from one file to the next.
#[derive(Default)]
pub(super) struct Meanings(Vec<Meaning>);

impl Meanings {
    #[inline]
    fn of(&mut self, word: Word) -> &mut Meaning {
        let index = word.0 as usize;
        if index >= self.0.len() {
            self.0.resize(index + 1, Meaning::default());
        }
        &mut self.0[index]
    }

    #[inline]
    pub fn knows(&mut self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Type(word) => self.of(word).operator.is_some(),
            Symbol::Const(word) => self.of(word).constant.is_some(),
        }
    }

    fn define(&mut self, word: Word, constant: Const) {
        let meaning = self.of(word);
        (meaning.constant, meaning.plain) = (Some(constant), None);
    }
}

pub(super) struct Replay<'a, 'm> {
    pub machine: &'a mut Machine<'m>,
    pub meanings: &'a mut Meanings,
    pub words: &'a Words,
    pub program: &'a Program,
    /// Whether some file of the input defines a symbol.
    pub is_defined: &'a dyn Fn(Symbol) -> bool,
    pub file_name: &'a dyn Fn() -> String,
}

impl Replay<'_, '_> {
    /// The theorem of the file, given those of its `pfact` elements in order.
    pub fn run(&mut self, facts: &[Thm]) -> Result<(Thm, Spelling)> {
        let program = self.program;
        self.machine.clear();
        self.machine.spells = program.conclusion.is_some();
        // A definition's tables name the symbol that it is about to define, so they are built on demand.
        if program.defines.is_empty() {
            self.build_tables()?;
        }
        let (mut facts, mut defined) = (facts.iter(), Vec::new());
        for &op in &program.code {
            let object = match op {
                Op::Type(index) => Object::Type(self.ty(index)?),
                Op::Term(index) => Object::Term(self.term(index)?.0, Spelling::NONE),
                Op::Var(index) => Object::Var(self.term(index)?.0),
                Op::Fact(_) | Op::ForeignFact(..) => Object::Thm(*facts.next().expect("one for each pfact")),
                Op::Nil => Object::NIL,
                Op::Name(word) => {
                    defined.push(word);
                    continue;
                }
                Op::Rule { rule, pairs, offset } => {
                    let rule = &RULES[usize::from(rule)];
                    let outcome = self.act(rule.action, pairs, &mut defined);
                    outcome.map_err(|fault| self.explain(rule.element, fault, Some(offset)))?;
                    continue;
                }
            };
            self.machine.push(object);
        }
        if !program.defines.is_empty() {
            self.build_tables()?;
        }
        let stated = program.conclusion.map(|index| self.term(index)).transpose()?;
        self.conclude(stated).map_err(|fault| self.explain("proof", fault, None))
    }

    fn conclude(&mut self, stated: Option<(Term, Spelling)>) -> Outcome<(Thm, Spelling)> {
        let theorem = self.machine.pop()?;
        let proved = self.machine.kernel.conclusion(theorem);
        let (stated, spelling) = stated.unwrap_or((proved, Spelling::NONE));
        if self.machine.kernel.canonical(stated) != proved {
            let message = "the stated conclusion is not the one that was proved";
            return Err(Fault::condition(message, &[("stated", stated), ("proved", proved)]));
        }
        self.machine.check_size()?;
        Ok((theorem, if stated == proved { spelling } else { Spelling::NONE }))
    }

    #[cold]
    fn explain(&self, element: &'static str, fault: Fault, offset: Option<u32>) -> Error {
        let position =
            offset.map_or(String::new(), |offset| format!(":{}", position(&self.program.line_ends, offset)));
        self.machine.explain(element, fault).at((self.file_name)() + &position)
    }

    #[inline]
    fn act(&mut self, action: Action, pairs: u32, defined: &mut Vec<Word>) -> Outcome {
        match action {
            Action::Run(command) => self.machine.run(command),
            Action::Inst => {
                let terms = self.pop_pairs(pairs)?;
                self.machine.instantiate(Substitution { types: &[], terms: &terms })
            }
            Action::InstType => {
                let pairs = self.pop_pairs::<Type>(pairs)?;
                let types =
                    pairs.iter().map(|&(variable, ty)| match self.machine.kernel.type_view(variable) {
                        TypeView::Var(name) => Ok((name, ty)),
                        _ => Err(Reason::WrongShape("a type variable")
                            .at("subst")
                            .with("found", Culprit::Type(variable))),
                    });
                let types = types.collect::<Result<SmallVec<[_; 8]>, _>>()?;
                self.machine.instantiate(Substitution { types: &types, terms: &[] })
            }
            Action::Define => {
                let ([word], body) = (last(defined), self.machine.pop()?);
                let name = self.name(word);
                self.machine.push(Object::Name(name));
                self.machine.push(body);
                self.machine.run(Command::DefineConst)?;
                let theorem = self.machine.pop()?;
                self.meanings.define(word, self.machine.pop()?);
                self.machine.push(theorem);
                Ok(())
            }
            Action::DefineType => {
                let words @ [name, abs, rep] = last(defined);
                let names = words.map(|word| self.name(word));
                self.machine.introduce_type(names)?;
                let theorem = self.machine.pop()?;
                self.meanings.define(rep, self.machine.pop()?);
                self.meanings.define(abs, self.machine.pop()?);
                self.meanings.of(name).operator = Some(self.machine.pop()?);
                self.machine.push(theorem);
                Ok(())
            }
        }
    }

    #[inline]
    fn pop_pairs<T: Operand>(&mut self, count: u32) -> Outcome<SmallVec<[(T, T); 8]>> {
        let mut pairs = SmallVec::new();
        for _ in 0..count {
            pairs.push(self.machine.pop_two()?);
        }
        pairs.reverse();
        Ok(pairs)
    }

    fn build_tables(&mut self) -> Result<()> {
        (0..self.program.types.len() as u32).try_for_each(|index| self.build_type(index).map(drop))?;
        (0..self.program.terms.len() as u32).try_for_each(|index| self.build_term(index).map(drop))
    }

    fn term_key(&self, index: u32) -> i64 {
        self.program.types.len() as i64 + i64::from(index)
    }

    #[inline]
    fn ty(&mut self, index: u32) -> Result<Type> {
        match self.machine.stored(index.into()) {
            Some(Object::Type(ty)) => Ok(ty),
            _ => deep(|| self.build_type(index)),
        }
    }

    #[inline]
    fn term(&mut self, index: u32) -> Result<(Term, Spelling)> {
        match self.machine.stored(self.term_key(index)) {
            Some(Object::Term(term, spelling)) => Ok((term, spelling)),
            _ => deep(|| self.build_term(index)),
        }
    }

    fn build_type(&mut self, index: u32) -> Result<Type> {
        let built = match self.program.types[index as usize] {
            TypeEntry::Var(word) => {
                let name = self.name(word);
                Ok(self.machine.kernel.type_var(name))
            }
            TypeEntry::Function(from, to) => {
                let (from, to) = (self.ty(from)?, self.ty(to)?);
                Ok(self.machine.kernel.fun_type(from, to))
            }
            TypeEntry::App(word, start, end) => {
                let mut arguments = SmallVec::<[Type; 4]>::new();
                for &argument in &self.program.operands[start as usize..end as usize] {
                    arguments.push(self.ty(argument)?);
                }
                self.operator(word).and_then(|operator| self.machine.op_type(operator, &arguments))
            }
        };
        let ty =
            built.map_err(|fault| self.explain("tylist", fault, None).with("entry", index.to_string()))?;
        self.machine.store(index.into(), Object::Type(ty));
        Ok(ty)
    }

    fn build_term(&mut self, index: u32) -> Result<(Term, Spelling)> {
        let leaf = |term: Term| (term, Spelling::NONE);
        let built = match self.program.terms[index as usize] {
            TermEntry::App(function, argument) => {
                let (function, argument) = (self.term(function)?, self.term(argument)?);
                self.machine.app_term(function, argument)
            }
            TermEntry::Lambda(variable, body) => {
                let (variable, body) = (self.term(variable)?, self.term(body)?);
                self.machine.abs_term(variable.0, body)
            }
            TermEntry::Var(word, ty) => {
                let (name, ty) = (self.name(word), self.ty(ty)?);
                Ok(leaf(self.machine.kernel.var(name, ty)))
            }
            TermEntry::Const(word, ty) => {
                let ty = self.ty(ty)?;
                self.constant(word)
                    .and_then(|constant| Ok(leaf(self.machine.kernel.const_term(constant, ty)?)))
            }
            TermEntry::Plain(word) => {
                self.meanings.of(word).plain.map_or_else(|| self.plain(word), Ok).map(leaf)
            }
        };
        let (term, spelling) =
            built.map_err(|fault| self.explain("tmlist", fault, None).with("entry", index.to_string()))?;
        self.machine.store(self.term_key(index), Object::Term(term, spelling));
        Ok((term, spelling))
    }

    #[inline]
    fn name(&mut self, word: Word) -> Name {
        *self.meanings.of(word).name.get_or_insert_with(|| self.machine.kernel.name(self.words.text(word)))
    }

    #[inline]
    fn operator(&mut self, word: Word) -> Outcome<Operator> {
        if let Some(known) = self.meanings.of(word).operator {
            return Ok(known);
        }
        self.expect_undefined(Symbol::Type(word), word)?;
        let name = self.name(word);
        let operator = match self.words.text(word) {
            "fun" => Operator::Known(TypeOp::FUN),
            "->" => Operator::External(name),
            _ => self.machine.type_op(name)?,
        };
        Ok(*self.meanings.of(word).operator.insert(operator))
    }

    #[inline]
    fn constant(&mut self, word: Word) -> Outcome<Const> {
        if let Some(known) = self.meanings.of(word).constant {
            return Ok(known);
        }
        self.expect_undefined(Symbol::Const(word), word)?;
        let (name, text) = (self.name(word), self.words.text(word));
        let kernel = &mut *self.machine.kernel;
        let constant =
            match (text, Connective::named(text).and_then(|connective| kernel.connective(connective))) {
                (_, Some(connective)) => connective,
                ("@", _) => Const::SELECT,
                // The kernel's name for choice is an ordinary one in HOL Light.
                ("select", _) => {
                    let ty = kernel.any_type();
                    let found =
                        self.machine.linker.find_constant(kernel, name)?.filter(|&c| c != Const::SELECT);
                    found.unwrap_or_else(|| kernel.external_constant(name, ty))
                }
                _ => self.machine.constant(name)?,
            };
        Ok(*self.meanings.of(word).constant.insert(constant))
    }

    fn expect_undefined(&self, symbol: Symbol, word: Word) -> Outcome {
        if !(self.is_defined)(symbol) {
            return Ok(());
        }
        Err(Error::invalid(format!("the definition of `{}` depends on itself", self.words.text(word))).into())
    }

    fn plain(&mut self, word: Word) -> Outcome<Term> {
        let constant = self.constant(word)?;
        let info = self.machine.kernel.constant(constant);
        if info.origin == ConstOrigin::External && self.machine.kernel.is_polymorphic(info.ty) {
            let name = self.words.text(word);
            let error = Error::invalid(format!("the constant `{name}` has no type, and no file defines it"));
            return Err(error.with("help", format!("its definition belongs in DEF_{name}.prf")).into());
        }
        Ok(*self.meanings.of(word).plain.insert(self.machine.kernel.const_term(constant, info.ty)?))
    }
}

/// Takes the names of the innermost definition that is open.
fn last<const N: usize>(defined: &mut Vec<Word>) -> [Word; N] {
    let mut words = [(); N].map(|()| defined.pop().expect("a definition is compiled with its names"));
    words.reverse();
    words
}
