//! What each command does.

use smallvec::SmallVec;

use super::object::Var;
use super::{Command, Fault, Machine, Object, Operand, Operator, Outcome};
use crate::Error;
use crate::kernel::{Const, Name, RuleError, Rules, Substitution, Term, TermView, Thm, Type, TypeOp};
use crate::logic::theory::Spelling;

const RECENT_LAMBDAS: usize = 1 << 16;

type Proved = Result<Thm, RuleError>;

impl<'a> Machine<'a> {
    /// The commands that only move objects are most of an article, and are worth inlining.
    #[inline(always)]
    pub fn run(&mut self, command: Command) -> Outcome {
        match command {
            Command::Nil => self.push(Object::NIL),
            Command::Cons => {
                let (head, tail) = self.pop_two()?;
                let list = self.lists.cons(head, tail);
                self.push(Object::List(list));
            }
            Command::Pop => drop(self.pop::<Object>()?),
            Command::Def | Command::Ref | Command::Remove => {
                let key = self.pop()?;
                self.run_with_key(command, key)?;
            }
            Command::AppTerm => {
                let (function, argument) = self.pop_two()?;
                let (term, spelling) = self.app_term(function, argument)?;
                self.push(Object::Term(term, spelling));
            }
            _ if command.is_inference() => {
                let theorem = self.infer(command)?;
                self.push(Object::Thm(theorem));
            }
            _ => self.build(command)?,
        }
        Ok(())
    }

    /// A command of the dictionary, whose key is not on the stack.
    #[inline(always)]
    pub fn run_with_key(&mut self, command: Command, key: i64) -> Outcome {
        let found = match command {
            Command::Def => {
                let object = self.stack.last().ok_or_else(|| Fault::operand(Object::KIND, None))?;
                self.dictionary.insert(key, *object);
                return Ok(());
            }
            Command::Remove => self.dictionary.remove(key),
            _ => self.dictionary.get(key),
        };
        self.push(found.ok_or_else(|| missing_key(command, key))?);
        Ok(())
    }

    fn build(&mut self, command: Command) -> Outcome {
        let result = match command {
            Command::HdTl => {
                let list = self.pop()?;
                let (head, tail) =
                    self.lists.split(list).ok_or_else(|| Fault::condition("the list is empty", &[]))?;
                self.push(head);
                Object::List(tail)
            }
            Command::TypeOp => {
                let name = self.pop()?;
                Object::TypeOp(self.type_op(name)?)
            }
            Command::OpType => {
                let (arguments, operator) = (self.pop_list()?, self.pop()?);
                Object::Type(self.op_type(operator, &arguments)?)
            }
            Command::VarType => {
                let name = self.pop()?;
                Object::Type(self.kernel.type_var(name))
            }
            Command::Const => {
                let name = self.pop()?;
                Object::Const(self.constant(name)?)
            }
            Command::ConstTerm => {
                let (constant, ty) = self.pop_two()?;
                Object::Term(self.kernel.const_term(constant, ty)?, Spelling::NONE)
            }
            Command::Var => {
                let (name, ty) = self.pop_two()?;
                Object::Var(self.kernel.var(name, ty))
            }
            Command::VarTerm => Object::Term(self.pop::<Var>()?.0, Spelling::NONE),
            Command::AbsTerm => {
                let (Var(variable), body) = self.pop_two()?;
                let (term, spelling) = self.abs_term(variable, body)?;
                Object::Term(term, spelling)
            }
            _ => unreachable!("{command:?} builds no object"),
        };
        self.push(result);
        Ok(())
    }

    fn infer(&mut self, command: Command) -> Outcome<Thm> {
        self.inferences.count(command);
        match command {
            Command::Refl => self.unary(Rules::refl),
            Command::Assume => self.unary(Rules::assume),
            Command::BetaConv => self.unary(Rules::beta),
            Command::Sym => self.unary(Rules::sym),
            Command::Conjunct1 => self.unary(Rules::conjunct1),
            Command::Conjunct2 => self.unary(Rules::conjunct2),
            Command::NotIntro => self.unary(Rules::not_intro),
            Command::NotElim => self.unary(Rules::not_elim),
            Command::Trans => self.binary(Rules::trans),
            Command::AppThm => self.binary(Rules::app_thm),
            Command::EqMp => self.binary(Rules::eq_mp),
            Command::DeductAntisym => self.binary(Rules::deduct_antisym),
            Command::ProveHyp => self.binary(Rules::prove_hyp),
            Command::Conj => self.binary(Rules::conj),
            Command::Disch => self.binary(Rules::disch),
            Command::Gen => self.binary(Rules::generalise),
            Command::Spec => self.binary(Rules::spec),
            Command::Contr => self.binary(Rules::contr),
            Command::Disj2 => self.binary(Rules::disj2),
            Command::Disj1 => self.binary(|kernel, right, theorem| kernel.disj1(theorem, right)),
            Command::AbsThm => {
                self.binary(|kernel, Var(variable), theorem| kernel.abs_thm(variable, theorem))
            }
            // Proof recording concludes `q ⇔ p` from `p ⇒ q` and `q ⇒ p`.
            Command::ImpAntisym => self.binary(|kernel, first, second| kernel.imp_antisym(second, first)),
            Command::Exists => self.ternary(Rules::exists),
            Command::Choose => self.ternary(Rules::choose),
            Command::DisjCases => self.ternary(Rules::disj_cases),
            Command::Subst => self.subst(),
            Command::Axiom => self.axiom(),
            Command::DefineConst => self.define_const(),
            Command::DefineConstList => self.define_const_list(),
            Command::DefineTypeOp | Command::DefineTypeOpLegacy => self.define_type_op(command),
            _ => unreachable!("{command:?} is not an inference"),
        }
    }

    /// The top two objects, the lower one first.
    #[inline]
    pub fn pop_two<A: Operand, B: Operand>(&mut self) -> Outcome<(A, B)> {
        let second = self.pop()?;
        Ok((self.pop()?, second))
    }

    #[inline]
    fn unary<A: Operand>(&mut self, rule: impl FnOnce(&mut Rules<'a>, A) -> Proved) -> Outcome<Thm> {
        let a = self.pop()?;
        Ok(rule(&mut self.kernel, a)?)
    }

    #[inline]
    fn binary<A: Operand, B: Operand>(
        &mut self,
        rule: impl FnOnce(&mut Rules<'a>, A, B) -> Proved,
    ) -> Outcome<Thm> {
        let (a, b) = self.pop_two()?;
        Ok(rule(&mut self.kernel, a, b)?)
    }

    fn ternary<A: Operand, B: Operand>(
        &mut self,
        rule: impl FnOnce(&mut Rules<'a>, A, B, Thm) -> Proved,
    ) -> Outcome<Thm> {
        let c = self.pop()?;
        self.binary(|kernel, a, b| rule(kernel, a, b, c))
    }

    /// The type operator that the input means by a name that it has not defined.
    pub fn type_op(&mut self, name: Name) -> Outcome<Operator> {
        let name = self.linker.rename_type_op(&mut self.kernel, name);
        let mut primitives = [TypeOp::BOOL, TypeOp::FUN, TypeOp::IND].into_iter();
        let found = match primitives.find(|&op| self.kernel.type_op(op).name == name) {
            None => self.linker.find_type_op(&self.kernel, name)?,
            primitive => primitive,
        };
        Ok(found.map_or(Operator::External(name), Operator::Known))
    }

    /// The constant that the input means by a name that it has not defined.
    pub fn constant(&mut self, name: Name) -> Outcome<Const> {
        let name = self.linker.rename_constant(&mut self.kernel, name);
        let found =
            match [Const::EQUAL, Const::SELECT].into_iter().find(|&c| self.kernel.constant(c).name == name) {
                None => self.linker.find_constant(&self.kernel, name)?,
                primitive => primitive,
            };
        Ok(found.unwrap_or_else(|| {
            let ty = self.kernel.any_type();
            self.kernel.external_constant(name, ty)
        }))
    }

    #[inline]
    pub fn op_type(&mut self, operator: Operator, arguments: &[Type]) -> Outcome<Type> {
        let op = match operator {
            Operator::Known(op) => op,
            Operator::External(name) => self.kernel.external_type_op(name, arguments.len()),
        };
        Ok(self.kernel.type_app(op, arguments)?)
    }

    #[inline]
    pub fn app_term(
        &mut self,
        function: (Term, Spelling),
        argument: (Term, Spelling),
    ) -> Outcome<(Term, Spelling)> {
        let term = self.kernel.app(function.0, argument.0)?;
        Ok((term, self.spellings.app(function.1, argument.1)))
    }

    /// For input that builds the same λs over and over: each would take a pass over its body.
    pub fn remember_lambdas(&mut self) {
        self.recent_lambdas.resize(RECENT_LAMBDAS, None);
    }

    pub fn abs_term(&mut self, variable: Term, body: (Term, Spelling)) -> Outcome<(Term, Spelling)> {
        let slot = (variable.index() * 40_503 + body.0.index()) % RECENT_LAMBDAS;
        let term = match self.recent_lambdas.get(slot) {
            Some(&Some((x, inner, known))) if (x, inner) == (variable, body.0) => known,
            _ => self.kernel.lambda(variable, body.0)?,
        };
        if let Some(recent) = self.recent_lambdas.get_mut(slot) {
            *recent = Some((variable, body.0, term));
        }
        let spelling = match self.kernel.view(variable) {
            TermView::Var(name, _) if self.spells => self.spellings.lambda(name, body.1),
            _ => Spelling::NONE,
        };
        Ok((term, spelling))
    }

    /// A list of two objects.
    pub fn pair<A: Operand, B: Operand>(&self, list: Object) -> Outcome<(A, B)> {
        let mut elements = self.lists.iter(list.expect()?);
        match (elements.next(), elements.next(), elements.next()) {
            (Some(a), Some(b), None) => Ok((a.expect()?, b.expect()?)),
            _ => Err(Fault::condition("expected a list of exactly two objects", &[])),
        }
    }

    fn subst(&mut self) -> Outcome<Thm> {
        let (substitution, theorem) = self.pop_two()?;
        let (types, terms) = self.pair(substitution)?;
        self.type_pairs.clear();
        self.term_pairs.clear();
        for pair in self.lists.iter(types) {
            self.type_pairs.push(self.pair(pair)?);
        }
        for pair in self.lists.iter(terms) {
            let (Var(variable), value) = self.pair(pair)?;
            self.term_pairs.push((variable, value));
        }
        // Of two pairs for one variable an article means the last, and the kernel takes the first.
        self.type_pairs.reverse();
        self.term_pairs.reverse();
        Ok(self.kernel.subst(Substitution { types: &self.type_pairs, terms: &self.term_pairs }, theorem)?)
    }

    /// `subst` for a reader that has the pairs at hand, and the theorem on the stack.
    pub fn instantiate(&mut self, substitution: Substitution) -> Outcome {
        self.inferences.count(Command::Subst);
        let instance = self.unary(|kernel, theorem| kernel.subst(substitution, theorem))?;
        self.push(Object::Thm(instance));
        Ok(())
    }

    fn axiom(&mut self) -> Outcome<Thm> {
        let conclusion = self.pop::<Term>()?;
        let conclusion = self.kernel.canonical(conclusion);
        let mut sequent: SmallVec<[Term; 8]> = self.pop_list::<Term>()?.into_iter().collect();
        sequent.sort_unstable();
        sequent.dedup();
        sequent.push(conclusion);
        if let Some(&known) = self.axioms.get(&sequent) {
            return Ok(known);
        }
        let hypotheses = &sequent[..sequent.len() - 1];
        let (theorem, list) = match self.linker.find_theorem(&self.kernel, hypotheses, conclusion) {
            Some(theorem) => (theorem, &mut self.satisfied),
            None => (self.kernel.axiom(hypotheses, conclusion)?, &mut self.assumptions),
        };
        list.push(theorem);
        self.axioms.insert(sequent, theorem);
        Ok(theorem)
    }
}

#[cold]
fn missing_key(command: Command, key: i64) -> Fault {
    Error::invalid(format!("{}: the dictionary has no key {key}", command.name())).into()
}
