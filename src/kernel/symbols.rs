//! Type operators and constants. A symbol is its name together with its origin, so a defined symbol
//! differs from an external one of the same name, and from another definition of that name.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Connective, Kernel, Name, Term, Type, id};

id!(TypeOp);
id!(Const);

impl TypeOp {
    pub const BOOL: TypeOp = TypeOp(0);
    pub const FUN: TypeOp = TypeOp(1);
    pub const IND: TypeOp = TypeOp(2);
}

impl Const {
    pub const EQUAL: Const = Const(0);
    pub const SELECT: Const = Const(1);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TypeOrigin {
    Primitive,
    /// Declared by the input and given no meaning.
    External,
    /// In bijection with the values that satisfy `predicate`.
    Defined {
        predicate: Term,
        variables: Box<[Name]>,
        abs: Name,
        rep: Name,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ConstOrigin {
    Primitive,
    External,
    Defined(Term),
    /// The function into a defined type.
    Abs(TypeOp),
    /// The function out of a defined type.
    Rep(TypeOp),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeOpInfo {
    pub name: Name,
    pub arity: usize,
    pub origin: TypeOrigin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ConstInfo {
    pub name: Name,
    /// The constant can be used at any instance of this type.
    pub ty: Type,
    pub origin: ConstOrigin,
}

#[derive(Default)]
pub(super) struct Symbols {
    type_ops: IndexSet<TypeOpInfo, FxBuildHasher>,
    constants: IndexSet<ConstInfo, FxBuildHasher>,
    pub connectives: [Option<Const>; Connective::ALL.len()],
}

impl Symbols {
    pub fn add_type_op(&mut self, name: Name, arity: usize, origin: TypeOrigin) -> TypeOp {
        TypeOp::at(self.type_ops.insert_full(TypeOpInfo { name, arity, origin }).0)
    }

    pub fn add_constant(&mut self, name: Name, ty: Type, origin: ConstOrigin) -> Const {
        Const::at(self.constants.insert_full(ConstInfo { name, ty, origin }).0)
    }
}

impl Kernel {
    /// Makes the symbols and types that have constant ids, in the order of those ids.
    pub(super) fn declare_primitives(&mut self) {
        for (name, arity) in [("bool", 0), ("->", 2), ("ind", 0)] {
            let name = self.name(name);
            self.symbols.add_type_op(name, arity, TypeOrigin::Primitive);
        }
        self.intern_type_app(TypeOp::BOOL, &[]);
        self.intern_type_app(TypeOp::IND, &[]);
        let a = self.any_type();
        let predicate = self.fun_type(a, Type::BOOL);
        for (name, from, to) in [("=", a, predicate), ("select", predicate, a)] {
            let (name, ty) = (self.name(name), self.fun_type(from, to));
            self.symbols.add_constant(name, ty, ConstOrigin::Primitive);
        }
    }

    /// The type variable `A`, of which every type is an instance.
    pub fn any_type(&mut self) -> Type {
        let name = self.name("A");
        self.type_var(name)
    }

    /// An uninterpreted type operator. The same arguments give the same operator.
    pub fn external_type_op(&mut self, name: Name, arity: usize) -> TypeOp {
        self.symbols.add_type_op(name, arity, TypeOrigin::External)
    }

    /// An uninterpreted constant; pass [`Kernel::any_type`] where the input gives it no type.
    pub fn external_constant(&mut self, name: Name, ty: Type) -> Const {
        self.symbols.add_constant(name, ty, ConstOrigin::External)
    }

    pub fn type_op(&self, op: TypeOp) -> &TypeOpInfo {
        &self.symbols.type_ops[op.index()]
    }

    pub fn constant(&self, constant: Const) -> ConstInfo {
        self.symbols.constants[constant.index()]
    }

    /// Every type operator, in the order of creation.
    pub fn type_ops(&self) -> impl ExactSizeIterator<Item = TypeOp> + use<> {
        (0..self.symbols.type_ops.len()).map(TypeOp::at)
    }

    /// Every constant, in the order of creation.
    pub fn constants(&self) -> impl ExactSizeIterator<Item = Const> + use<> {
        (0..self.symbols.constants.len()).map(Const::at)
    }
}
