//! Writes types, terms and the definitions of their symbols.

use super::Half;
use super::write::{Failure, Object, Writer, Written};
use crate::kernel::{Const, ConstOrigin, Name, Term, TermView, Type, TypeOp, TypeOrigin, TypeView};
use crate::logic::theory::Spelling;
use crate::read::article::quote;

impl Writer<'_> {
    pub fn name(&mut self, name: Name) -> Written {
        self.line(&quote(self.kernel.text(name)))
    }

    pub fn build_type(&mut self, ty: Type) -> Written {
        match self.kernel.type_view(ty) {
            TypeView::Var(name) => {
                self.name(name)?;
                self.line("varType")
            }
            TypeView::App(op, arguments) => {
                let arguments = arguments.to_vec();
                self.push(Object::TypeOp(op))?;
                self.push_list(arguments.into_iter().map(Object::Type))?;
                self.line("opType")
            }
        }
    }

    pub fn build_variable(&mut self, variable: Term) -> Written {
        if let TermView::Var(name, ty) = self.kernel.view(variable) {
            self.name(name)?;
            self.push(Object::Type(ty))?;
        }
        self.line("var")
    }

    pub fn build_term(&mut self, term: Term, spelling: Spelling) -> Written {
        match self.kernel.view(term) {
            TermView::Var(..) => {
                self.push(Object::Variable(term))?;
                self.line("varTerm")
            }
            TermView::Const(constant, ty) => {
                self.push(Object::Const(constant))?;
                self.push(Object::Type(ty))?;
                self.line("constTerm")
            }
            TermView::App(function, argument) => {
                let (left, right) = self.spellings.dest_app(spelling);
                self.push(Object::Term(function, left))?;
                self.push(Object::Term(argument, right))?;
                self.line("appTerm")
            }
            TermView::Lam(..) => {
                let (name, inner) = self.spellings.dest_lambda(spelling);
                let (variable, body) = self.kernel.open_lambda(term, name).map_err(Failure::Refused)?;
                self.push(Object::Variable(variable))?;
                self.push(Object::Term(body, inner))?;
                self.line("absTerm")
            }
            TermView::Bound(..) => {
                Err(Failure::Inexpressible("a bound variable without its binder".to_owned()))
            }
        }
    }

    /// An article would take an external symbol with a primitive's name for that primitive.
    fn external(&mut self, name: Name, primitives: &[&str], command: &str) -> Result<bool, Failure> {
        let text = self.kernel.text(name);
        if primitives.contains(&text) {
            return Err(Failure::Inexpressible(format!(
                "an external symbol `{text}` that is not the primitive"
            )));
        }
        self.name(name)?;
        self.line(command).map(|()| true)
    }

    pub fn build_constant(&mut self, constant: Const) -> Result<bool, Failure> {
        let info = self.kernel.constant(constant);
        match info.origin {
            ConstOrigin::Primitive => self.external(info.name, &[], "const"),
            ConstOrigin::External => self.external(info.name, &["=", "select"], "const"),
            ConstOrigin::Abs(op) | ConstOrigin::Rep(op) => self.build_type_op(op),
            ConstOrigin::Defined(body) => {
                self.name(info.name)?;
                self.term(body)?;
                self.infer("defineConst")?;
                self.store(Object::Definition(constant), false)?;
                self.store(Object::Const(constant), false).map(|()| false)
            }
        }
    }

    pub fn build_type_op(&mut self, op: TypeOp) -> Result<bool, Failure> {
        let info = self.kernel.type_op(op).clone();
        let (variables, abs, rep) = match info.origin {
            TypeOrigin::Primitive => return self.external(info.name, &[], "typeOp"),
            TypeOrigin::External => return self.external(info.name, &["bool", "->", "ind"], "typeOp"),
            TypeOrigin::Defined { variables, abs, rep, .. } => (variables, abs, rep),
        };
        let parts = self.kernel.bijection(op).map_err(Failure::Refused)?;
        let witness = self.primitive.witnesses.get(&op).copied();
        let witness = witness
            .ok_or_else(|| Failure::Inexpressible("a type that is not known to be inhabited".to_owned()))?;
        [info.name, abs, rep].into_iter().try_for_each(|name| self.name(name))?;
        self.push_list(variables.iter().map(|&name| Object::Name(name)))?;
        self.push(Object::Thm(witness))?;
        self.infer("defineTypeOp")?;
        let theorems = [Half::RepAbs, Half::AbsRep].map(|half| Object::Bijection(op, half));
        let symbols = [Object::Const(parts.rep.0), Object::Const(parts.abs.0), Object::TypeOp(op)];
        theorems.into_iter().chain(symbols).try_for_each(|object| self.store(object, false))?;
        Ok(false)
    }
}
