//! Statements apart from their kernel, as a program of the machine. Running it makes them in another kernel,
//! with the definitions that they mention, and with the names that a linker gives.

use rustc_hash::FxHashMap;

use crate::kernel::{
    Const, ConstOrigin, Kernel, Name, RuleError, Term, TermView, Thm, Type, TypeOp, TypeOrigin, TypeView,
    deep,
};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Spellings};
use crate::read::machine::{Command, Machine, Object, Outcome};

/// A key of the machine's dictionary.
type Key = i64;

enum Instruction {
    Name(Box<str>),
    Run(Command),
    Keyed(Command, Key),
}

/// Leaves on the stack the conclusion and then the list of hypotheses of each statement, the last on top.
pub(super) struct Statements(Vec<Instruction>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Term(Term, Spelling),
    Variable(Term),
    Type(Type),
    Const(Const),
    TypeOp(TypeOp),
}

impl Statements {
    pub fn of(
        kernel: &mut Kernel,
        spellings: &Spellings,
        theorems: impl IntoIterator<Item = (Thm, Spelling)>,
    ) -> Result<Statements, RuleError> {
        let mut compiler = Compiler { kernel, spellings, program: Vec::new(), keys: FxHashMap::default() };
        compiler.use_external_symbols()?;
        for (theorem, spelling) in theorems {
            compiler.push(Part::Term(compiler.kernel.conclusion(theorem), spelling))?;
            let hypotheses = compiler.kernel.hypotheses(theorem).to_vec();
            compiler.list(hypotheses.into_iter().map(|term| Part::Term(term, Spelling::NONE)).collect())?;
        }
        Ok(Statements(compiler.program))
    }

    pub fn run(&self, machine: &mut Machine) -> Outcome {
        for instruction in &self.0 {
            match *instruction {
                Instruction::Name(ref text) => {
                    let name = machine.kernel.name(text);
                    machine.push(Object::Name(name));
                }
                Instruction::Run(command) => machine.run(command)?,
                Instruction::Keyed(command, key) => machine.run_with_key(command, key)?,
            }
        }
        machine.check_size()
    }
}

struct Compiler<'a> {
    kernel: &'a mut Kernel,
    spellings: &'a Spellings,
    program: Vec<Instruction>,
    keys: FxHashMap<Part, Key>,
}

impl Compiler<'_> {
    /// A proof holds only where each external symbol can be used as it was, even if no statement shows that use.
    fn use_external_symbols(&mut self) -> Result<(), RuleError> {
        let (element, kernel) = (self.kernel.any_type(), &mut *self.kernel);
        let is_external = |&term: &Term| matches!(kernel.view(term), TermView::Const(it, _) if Symbol::Constant(it).is_external(kernel));
        let mut uses =
            Vec::from_iter(kernel.terms().filter(is_external).map(|it| Part::Term(it, Spelling::NONE)));
        for op in kernel.type_ops() {
            if Symbol::Type(op).is_external(kernel) {
                uses.push(Part::Type(kernel.type_app(op, &vec![element; kernel.type_op(op).arity])?));
            }
        }
        uses.into_iter().try_for_each(|part| self.push(part).map(|()| self.run([Command::Pop])))
    }

    fn run(&mut self, commands: impl IntoIterator<Item = Command>) {
        self.program.extend(commands.into_iter().map(Instruction::Run));
    }

    fn name(&mut self, name: Name) {
        self.program.push(Instruction::Name(self.kernel.text(name).into()));
    }

    fn list(&mut self, parts: Vec<Part>) -> Result<(), RuleError> {
        parts.iter().try_for_each(|&part| self.push(part))?;
        self.end_list(parts.len());
        Ok(())
    }

    fn end_list(&mut self, length: usize) {
        self.run([Command::Nil].into_iter().chain(std::iter::repeat_n(Command::Cons, length)));
    }

    /// Moves the top of the stack into the dictionary.
    fn store(&mut self, part: Part) {
        let key = self.keys.len() as Key;
        self.keys.insert(part, key);
        self.program.extend([Instruction::Keyed(Command::Def, key), Instruction::Run(Command::Pop)]);
    }

    fn push(&mut self, part: Part) -> Result<(), RuleError> {
        if !self.keys.contains_key(&part) {
            deep(|| self.make(part))?;
        }
        self.program.push(Instruction::Keyed(Command::Ref, self.keys[&part]));
        Ok(())
    }

    fn make(&mut self, part: Part) -> Result<(), RuleError> {
        let command = match part {
            Part::Term(term, spelling) => self.term(term, spelling)?,
            Part::Variable(variable) => {
                let TermView::Var(name, ty) = self.kernel.view(variable) else {
                    unreachable!("it is a variable")
                };
                self.name(name);
                self.push(Part::Type(ty)).map(|()| Command::Var)?
            }
            Part::Type(ty) => match self.kernel.type_view(ty) {
                TypeView::Var(name) => {
                    self.name(name);
                    Command::VarType
                }
                TypeView::App(op, arguments) => {
                    let arguments = arguments.iter().copied().map(Part::Type).collect();
                    self.push(Part::TypeOp(op))?;
                    self.list(arguments).map(|()| Command::OpType)?
                }
            },
            Part::Const(constant) => match self.kernel.constant(constant).origin {
                ConstOrigin::Abs(op) | ConstOrigin::Rep(op) => return self.make(Part::TypeOp(op)),
                origin => {
                    self.name(self.kernel.constant(constant).name);
                    if let ConstOrigin::Defined(body) = origin {
                        self.push(Part::Term(body, Spelling::NONE))?;
                        self.run([Command::DefineConst]);
                        Command::Pop
                    } else {
                        Command::Const
                    }
                }
            },
            Part::TypeOp(op) => return self.type_op(op).map(|()| self.store(part)),
        };
        self.run([command]);
        self.store(part);
        Ok(())
    }

    /// Pushes the operands, and gives the command that makes the term of them.
    fn term(&mut self, term: Term, spelling: Spelling) -> Result<Command, RuleError> {
        let (operands, command) = match self.kernel.view(term) {
            TermView::Var(..) => return self.push(Part::Variable(term)).map(|()| Command::VarTerm),
            TermView::Const(constant, ty) => ([Part::Const(constant), Part::Type(ty)], Command::ConstTerm),
            TermView::App(function, argument) => {
                let (left, right) = self.spellings.dest_app(spelling);
                ([Part::Term(function, left), Part::Term(argument, right)], Command::AppTerm)
            }
            TermView::Lam(..) => {
                let (name, inner) = self.spellings.dest_lambda(spelling);
                let (variable, body) = self.kernel.open_lambda(term, name)?;
                ([Part::Variable(variable), Part::Term(body, inner)], Command::AbsTerm)
            }
            TermView::Bound(..) => unreachable!("each λ is opened"),
        };
        operands.into_iter().try_for_each(|operand| self.push(operand)).map(|()| command)
    }

    /// A defined type is made from an axiom, since its witness was checked in the first kernel.
    fn type_op(&mut self, op: TypeOp) -> Result<(), RuleError> {
        let info = self.kernel.type_op(op).clone();
        self.name(info.name);
        let TypeOrigin::Defined { variables, abs, rep, .. } = info.origin else {
            self.run([Command::TypeOp]);
            return Ok(());
        };
        let parts = self.kernel.bijection(op)?;
        [abs, rep].iter().chain(&variables).for_each(|&name| self.name(name));
        self.end_list(variables.len());
        let witness = self.kernel.variable("w", parts.carrier);
        let inhabited = self.kernel.app(parts.predicate, witness)?;
        self.run([Command::Nil]);
        self.push(Part::Term(inhabited, Spelling::NONE))?;
        self.run([Command::Axiom, Command::DefineTypeOpLegacy, Command::Pop, Command::Pop]);
        self.store(Part::Const(parts.rep.0));
        self.store(Part::Const(parts.abs.0));
        Ok(())
    }
}
