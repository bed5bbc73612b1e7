//! What the stack and the dictionary hold.

use super::{Fault, Outcome};
use crate::kernel::{Const, Name, Term, Thm, Type, TypeOp};
use crate::logic::theory::Spelling;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Object {
    Number(i64),
    Name(Name),
    List(List),
    TypeOp(Operator),
    Type(Type),
    Const(Const),
    Var(Term),
    Term(Term, Spelling),
    Thm(Thm),
}

/// The number of a list's first cell, counting from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct List(pub(super) usize);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operator {
    Known(TypeOp),
    /// Its arity is not known until it is applied.
    External(Name),
}

/// A term that the input made as a variable.
#[derive(Clone, Copy)]
pub(super) struct Var(pub Term);

/// A kind of object that a command can ask for.
pub(crate) trait Operand: Sized {
    const KIND: &'static str;

    fn from_object(object: Object) -> Option<Self>;
}

macro_rules! operands {
    ($($ty:ty, $kind:literal, $pattern:pat => $value:expr;)*) => {$(
        impl Operand for $ty {
            const KIND: &'static str = $kind;

            #[inline]
            fn from_object(object: Object) -> Option<Self> {
                if let $pattern = object { Some($value) } else { None }
            }
        }
    )*};
}

operands! {
    i64, "a number", Object::Number(number) => number;
    Name, "a name", Object::Name(name) => name;
    List, "a list", Object::List(list) => list;
    Operator, "a type operator", Object::TypeOp(operator) => operator;
    Type, "a type", Object::Type(ty) => ty;
    Const, "a constant", Object::Const(constant) => constant;
    Var, "a variable", Object::Var(variable) => Var(variable);
    Term, "a term", Object::Term(term, _) => term;
    (Term, Spelling), "a term", Object::Term(term, spelling) => (term, spelling);
    Thm, "a theorem", Object::Thm(theorem) => theorem;
}

impl Operand for Object {
    const KIND: &'static str = "an object";

    #[inline]
    fn from_object(object: Object) -> Option<Self> {
        Some(object)
    }
}

impl Object {
    pub const NIL: Object = Object::List(List::NIL);

    #[inline]
    pub fn expect<T: Operand>(self) -> Outcome<T> {
        T::from_object(self).ok_or_else(|| Fault::operand(T::KIND, Some(self)))
    }

    pub(super) fn kind(self) -> &'static str {
        match self {
            Object::Number(_) => i64::KIND,
            Object::Name(_) => Name::KIND,
            Object::List(_) => List::KIND,
            Object::TypeOp(_) => Operator::KIND,
            Object::Type(_) => Type::KIND,
            Object::Const(_) => Const::KIND,
            Object::Var(_) => Var::KIND,
            Object::Term(..) => Term::KIND,
            Object::Thm(_) => Thm::KIND,
        }
    }
}
