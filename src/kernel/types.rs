//! Simple types.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Kernel, Name, Reason, RuleError, TypeOp, deep, id};

id!(Type);

impl Type {
    pub const BOOL: Type = Type(0);
    pub const IND: Type = Type(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TypeView<'a> {
    Var(Name),
    App(TypeOp, &'a [Type]),
}

type Arguments = SmallVec<[Type; 2]>;

enum Node {
    Var(Name),
    App { op: TypeOp, arguments: Arguments, has_variables: bool },
}

impl Node {
    fn view(&self) -> TypeView<'_> {
        match self {
            Node::Var(name) => TypeView::Var(*name),
            Node::App { op, arguments, .. } => TypeView::App(*op, arguments),
        }
    }
}

#[derive(Default)]
pub(super) struct Types {
    nodes: Vec<Node>,
    table: HashTable<Type>,
    /// A quicker way to the function types that have been asked for before.
    functions: FxHashMap<(Type, Type), Type>,
}

impl Types {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }
}

impl Kernel {
    fn intern_type(&mut self, view: TypeView) -> Type {
        let hash = FxBuildHasher.hash_one(view);
        if let Some(&known) = self.types.table.find(hash, |&ty| self.type_view(ty) == view) {
            return known;
        }
        let node = match view {
            TypeView::Var(name) => Node::Var(name),
            TypeView::App(op, arguments) => Node::App {
                op,
                arguments: arguments.into(),
                has_variables: arguments.iter().any(|&ty| self.is_polymorphic(ty)),
            },
        };
        let Types { nodes, table, .. } = &mut self.types;
        let ty = Type::at(nodes.len());
        nodes.push(node);
        table.insert_unique(hash, ty, |ty| FxBuildHasher.hash_one(nodes[ty.index()].view()));
        ty
    }

    pub(super) fn intern_type_app(&mut self, op: TypeOp, arguments: &[Type]) -> Type {
        self.intern_type(TypeView::App(op, arguments))
    }

    pub fn type_var(&mut self, name: Name) -> Type {
        self.intern_type(TypeView::Var(name))
    }

    pub fn type_app(&mut self, op: TypeOp, arguments: &[Type]) -> Result<Type, RuleError> {
        let info = self.type_op(op);
        if info.arity != arguments.len() {
            return Err(Reason::WrongArity.at("opType").with("operator", info.name));
        }
        Ok(self.intern_type_app(op, arguments))
    }

    #[inline]
    pub fn fun_type(&mut self, from: Type, to: Type) -> Type {
        if let Some(&known) = self.types.functions.get(&(from, to)) {
            return known;
        }
        let ty = self.intern_type_app(TypeOp::FUN, &[from, to]);
        self.types.functions.insert((from, to), ty);
        ty
    }

    #[inline]
    pub fn type_view(&self, ty: Type) -> TypeView<'_> {
        self.types.nodes[ty.index()].view()
    }

    #[inline]
    pub fn dest_fun_type(&self, ty: Type) -> Option<(Type, Type)> {
        match self.type_view(ty) {
            TypeView::App(TypeOp::FUN, &[from, to]) => Some((from, to)),
            _ => None,
        }
    }

    #[inline]
    pub fn is_polymorphic(&self, ty: Type) -> bool {
        !matches!(self.types.nodes[ty.index()], Node::App { has_variables: false, .. })
    }

    /// The type variables of `types`, in the order of their first occurrence.
    pub fn type_variables(&self, types: impl IntoIterator<Item = Type>) -> Vec<Name> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), Vec::new());
        for root in types {
            pending.push(root);
            while let Some(ty) = pending.pop() {
                if self.is_polymorphic(ty) && seen.insert(ty) {
                    match self.type_view(ty) {
                        TypeView::Var(name) => found.push(name),
                        TypeView::App(_, arguments) => pending.extend(arguments.iter().rev()),
                    }
                }
            }
        }
        found
    }

    /// Extends `bindings` so that they send `pattern` to `ty`, if that can be done.
    pub fn match_type(&self, pattern: Type, ty: Type, bindings: &mut Vec<(Name, Type)>) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![(pattern, ty)]);
        while let Some((pattern, ty)) = pending.pop() {
            match (self.type_view(pattern), self.type_view(ty)) {
                _ if !self.is_polymorphic(pattern) && pattern == ty => {}
                (TypeView::Var(name), _) => match bindings.iter().find(|bound| bound.0 == name) {
                    Some(&(_, bound)) if bound != ty => return false,
                    Some(_) => {}
                    None => bindings.push((name, ty)),
                },
                (TypeView::App(op, left), TypeView::App(other, right)) if op == other => {
                    if seen.insert((pattern, ty)) {
                        pending.extend(left.iter().copied().zip(right.iter().copied()).rev());
                    }
                }
                _ => return false,
            }
        }
        true
    }

    /// Replaces type variables, all at once.
    pub fn instantiate_type(&mut self, ty: Type, bindings: &[(Name, Type)]) -> Type {
        self.instantiate_type_with(ty, bindings, &mut FxHashMap::default())
    }

    pub(super) fn instantiate_type_with(
        &mut self,
        ty: Type,
        bindings: &[(Name, Type)],
        memo: &mut FxHashMap<Type, Type>,
    ) -> Type {
        if bindings.is_empty() || !self.is_polymorphic(ty) {
            return ty;
        }
        let (op, mut arguments) = match self.type_view(ty) {
            TypeView::Var(name) => {
                return bindings.iter().find(|bound| bound.0 == name).map_or(ty, |bound| bound.1);
            }
            TypeView::App(op, arguments) => (op, Arguments::from(arguments)),
        };
        if let Some(&known) = memo.get(&ty) {
            return known;
        }
        for argument in &mut arguments {
            *argument = deep(|| self.instantiate_type_with(*argument, bindings, memo));
        }
        let result = self.intern_type_app(op, &arguments);
        memo.insert(ty, result);
        result
    }
}
