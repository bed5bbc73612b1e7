//! HOL's types and terms as terms of the target.

use super::scope::{Builder, Frame, InhabitedType, PLANNED, Scope};
use crate::kernel::{Connective, Const, Name, Term, TermView, Type, TypeOp, TypeView, deep};
use crate::logic::symbol::Symbol;
use crate::translate::signature::{Binding, Parameter, Role};
use crate::translate::terms::{Expr, Global, Logic, Node, Quantifier};

/// Subterms with a loose de Bruijn index cannot be shared, so a λ of this size binds a local instead.
const LARGE_LAMBDA: usize = 1_000;

impl Builder<'_> {
    /// A type variable that the sequent lacks may be any type.
    pub fn type_variable(&mut self, name: Name, scope: Scope) -> InhabitedType {
        if let Frame::Root(values) = &self.scope(self.scope(scope).root).frame
            && let Some(entry) = values.types.iter().find(|entry| entry.0 == name)
        {
            return entry.1;
        }
        (self.prop(), Some(self.exprs.logic(Logic::PropInhabited, &[])))
    }

    fn type_scope(&self, ty: Type, scope: Scope) -> Scope {
        if self.has_variables || self.kernel.is_polymorphic(ty) {
            self.scope(scope).root
        } else {
            self.scope(scope).world
        }
    }

    pub fn type_with_inhabitant(&mut self, ty: Type, scope: Scope) -> InhabitedType {
        (self.ty(ty, scope), self.inhabitant(ty, scope))
    }

    pub fn inhabited_type(&mut self, ty: Type, scope: Scope) -> [Expr; 2] {
        [self.ty(ty, scope), self.inhabitant(ty, scope).expect(PLANNED)]
    }

    pub fn ty(&mut self, ty: Type, scope: Scope) -> Expr {
        let scope = self.type_scope(ty, scope);
        if let Some(&known) = self.types.get(&(ty, scope)) {
            return known;
        }
        let expr = deep(|| match self.kernel.type_view(ty) {
            TypeView::Var(name) => self.type_variable(name, scope).0,
            TypeView::App(TypeOp::BOOL, _) => self.prop(),
            TypeView::App(TypeOp::IND, _) => self.exprs.logic(Logic::Ind, &[]),
            TypeView::App(TypeOp::FUN, &[from, to]) => {
                let arrow = Node::Arrow(self.ty(from, scope), self.ty(to, scope));
                self.exprs.add(arrow)
            }
            TypeView::App(op, arguments) => {
                let (symbol, project) = (Symbol::Type(op), self.project);
                let head = self.symbol(symbol, Global::Type(op), scope);
                let is_defined = project.role(symbol) == Role::Defined;
                let takes = |at: usize| is_defined && project.inhabitation.takes(symbol, at);
                match project.mapping.classes.class_of(self.kernel, ty).is_sort {
                    true => head,
                    false => self.at_types(head, (symbol, ty), arguments, takes, scope).expect(PLANNED),
                }
            }
        });
        // A class may be in any universe, and without a type it gets no name.
        if !matches!(self.kernel.type_view(ty), TypeView::App(op, _) if self.project.mapping.classes.is_class(Symbol::Type(op)))
        {
            let universe = self.universe();
            self.exprs.set_type(expr, universe);
        }
        self.types.insert((ty, scope), expr);
        expr
    }

    fn inhabitant(&mut self, ty: Type, scope: Scope) -> Option<Expr> {
        let scope = self.type_scope(ty, scope);
        if let Some(&known) = self.inhabitants.get(&(ty, scope)) {
            return known;
        }
        let translated = self.ty(ty, scope);
        let inhabited = self.exprs.logic(Logic::Inhabited, &[translated]);
        let expr = deep(|| match self.kernel.type_view(ty) {
            TypeView::Var(name) => self.type_variable(name, scope).1,
            TypeView::App(TypeOp::BOOL, _) => Some(self.exprs.logic(Logic::PropInhabited, &[])),
            TypeView::App(TypeOp::IND, _) => Some(self.exprs.logic(Logic::IndInhabited, &[])),
            TypeView::App(TypeOp::FUN, &[from, to]) => {
                let arguments = [self.ty(from, scope), self.ty(to, scope), self.inhabitant(to, scope)?];
                Some(self.exprs.logic(Logic::FunctionInhabited, &arguments))
            }
            TypeView::App(op, arguments) => {
                let (head, project) =
                    (self.symbol(Symbol::Type(op), Global::Inhabitant(op), scope), self.project);
                self.at_types(
                    head,
                    (Symbol::Type(op), ty),
                    arguments,
                    |at| project.inhabitation.inhabitant_takes(op, at),
                    scope,
                )
            }
        });
        expr.into_iter().for_each(|expr| self.exprs.set_type(expr, inhabited));
        self.inhabitants.insert((ty, scope), expr);
        expr
    }

    /// The global applied to the symbol's parameters, or the symbol's own local if it is a parameter.
    pub fn symbol(&mut self, symbol: Symbol, global: Global, scope: Scope) -> Expr {
        if self.project.role(symbol) == Role::Parameter {
            let parameter = match symbol {
                Symbol::Type(op) => Parameter::Type(op),
                Symbol::Constant(constant) => Parameter::Constant(constant),
            };
            return self.parameter(parameter, scope)[usize::from(matches!(global, Global::Inhabitant(_)))];
        }
        let head = self.exprs.global(global);
        let arguments = self.parameter_arguments(self.project.signature.parameters(symbol), scope);
        self.exprs.apply(head, &arguments)
    }

    pub fn instance(&mut self, constraint: Type, scope: Scope) -> Expr {
        let (given, instances) = match &self.scope(self.scope(scope).root).frame {
            Frame::Root(values) => (&values.constraints[..], &values.instances[..]),
            _ => (&[][..], &[][..]),
        };
        if let Some(position) = given.iter().position(|&it| it == constraint) {
            return instances[position];
        }
        let instance = self.project.constraints.instance(constraint, given);
        self.term(instance.expect("the plan provides each instance that is needed"), scope)
    }

    /// What a declaration with these constraints takes before its types.
    pub fn leading_instances(&mut self, constraints: &[Type], scope: Scope) -> Vec<Expr> {
        let variables = self.project.mapping.classes.variables(self.kernel, constraints);
        variables.map(|(constraint, _)| self.instance(constraint, scope)).collect()
    }

    pub fn instances(&mut self, constraints: &[Type], scope: Scope) -> Vec<Expr> {
        let constraints = self.project.mapping.classes.trailing(self.kernel, constraints);
        constraints.map(|constraint| self.instance(constraint, scope)).collect()
    }

    /// The head applied to each type, to the inhabitants that it `takes`, if those are there, and to the instances for
    /// this use of the symbol.
    fn at_types(
        &mut self,
        head: Expr,
        (symbol, used): (Symbol, Type),
        types: &[Type],
        takes: impl Fn(usize) -> bool,
        scope: Scope,
    ) -> Option<Expr> {
        let mut arguments = self.leading_instances(self.project.constraints.taken(symbol, used), scope);
        for (position, &ty) in types.iter().enumerate() {
            arguments.push(self.ty(ty, scope));
            if takes(position) {
                arguments.push(self.inhabitant(ty, scope)?);
            }
        }
        arguments.extend(self.instances(self.project.constraints.taken(symbol, used), scope));
        Some(self.exprs.apply(head, &arguments))
    }

    /// The outermost scope in which the term means what it means in `scope`.
    fn term_scope(&self, term: Term, mut scope: Scope) -> Scope {
        let filter = self.kernel.free_filter(term);
        if filter == 0 {
            let data = self.scope(scope);
            return if self.has_variables || self.kernel.has_type_variables(term) {
                data.root
            } else {
                data.world
            };
        }
        loop {
            match self.scope(scope).frame {
                Frame::Bind(Binding::Variable(variable), _)
                    if self.kernel.free_filter(variable) & filter != 0 =>
                {
                    return scope;
                }
                Frame::Root(_) | Frame::World { .. } => return scope,
                Frame::Bind(..) | Frame::Opened => scope = self.scope(scope).parent,
            }
        }
    }

    pub fn term(&mut self, term: Term, scope: Scope) -> Expr {
        // A closed term leaves every `Opened` scope, so a loose one is in such a scope only if its
        // binders were opened.
        let is_opened = self.kernel.loose_bound(term) > 0 && matches!(self.scope(scope).frame, Frame::Opened);
        let scope = if is_opened { scope } else { self.term_scope(term, scope) };
        if let Some(&known) = self.terms.get(&(term, scope)) {
            return known;
        }
        let ty = self.ty(self.kernel.type_of(term), scope);
        let expr = deep(|| match self.kernel.view(term) {
            TermView::Var(_, own) => self.lookup(Binding::Variable(term), scope).unwrap_or_else(|| {
                // A variable that the sequent lacks may have any value.
                let ty = self.inhabited_type(own, scope);
                self.exprs.logic(Logic::Arbitrary, &ty)
            }),
            TermView::Bound(index, _) if is_opened => self.opened[self.opened.len() - 1 - index as usize],
            TermView::Bound(index, _) => self.exprs.add(Node::Bound(index)),
            TermView::Const(constant, own) => self.constant(constant, own, scope),
            TermView::App(function, argument) => {
                let (function, argument) = (self.term(function, scope), self.term(argument, scope));
                self.application(function, argument)
            }
            TermView::Lam(from, body) => {
                let from = self.ty(from, scope);
                let node = if is_opened || self.kernel.tree_size(term) >= LARGE_LAMBDA {
                    let (local, variable) = self.exprs.new_local(from);
                    let inner = self.enter(scope, Frame::Opened);
                    self.opened.push(variable);
                    let body = self.term(body, inner);
                    self.opened.pop();
                    Node::Named(Quantifier::Lambda, local, body)
                } else {
                    Node::Indexed(Quantifier::Lambda, from, self.term(body, scope))
                };
                self.exprs.add(node)
            }
        });
        self.exprs.set_type(expr, ty);
        self.terms.insert((term, scope), expr);
        expr
    }

    /// `function argument`, written with the target's own `→` and `∀` where it completes one.
    pub fn application(&mut self, function: Expr, argument: Expr) -> Expr {
        let node = match self.exprs.node(function) {
            Node::App(head, antecedent) if head == self.implies => Node::Arrow(antecedent, argument),
            Node::Indexed(..) if let Some(&ty) = self.foralls.get(&function) => {
                match self.exprs.node(argument) {
                    Node::Indexed(Quantifier::Lambda, _, body) => Node::Indexed(Quantifier::Pi, ty, body),
                    _ => {
                        let (predicate, variable) =
                            (self.exprs.lift(argument), self.exprs.add(Node::Bound(0)));
                        Node::Indexed(Quantifier::Pi, ty, self.application(predicate, variable))
                    }
                }
            }
            _ => Node::App(function, argument),
        };
        self.exprs.add(node)
    }

    /// The type over which a quantifier or the choice operator of type `ty` ranges.
    pub fn range(&self, ty: Type) -> Type {
        self.domain(self.domain(ty))
    }

    pub fn domain(&self, ty: Type) -> Type {
        self.kernel.dest_fun_type(ty).expect("the kernel checked that it is a function").0
    }

    fn constant(&mut self, constant: Const, ty: Type, scope: Scope) -> Expr {
        let symbol = Symbol::Constant(constant);
        let logic = match self.project.role(symbol) {
            Role::Primitive if constant == Const::EQUAL => return self.equality(self.domain(ty), scope),
            Role::Primitive => {
                let ty = self.inhabited_type(self.range(ty), scope);
                return self.exprs.logic(Logic::Select, &ty);
            }
            Role::Connective(quantifier @ (Connective::Forall | Connective::Exists)) => {
                let ty = self.ty(self.range(ty), scope);
                return if quantifier == Connective::Forall {
                    self.forall(ty)
                } else {
                    self.exprs.logic(Logic::Exists, &[ty])
                };
            }
            Role::Connective(Connective::Implies) => return self.implies,
            Role::Connective(Connective::True) => Logic::True,
            Role::Connective(Connective::False) => Logic::False,
            Role::Connective(Connective::And) => Logic::And,
            Role::Connective(Connective::Or) => Logic::Or,
            Role::Connective(Connective::Not) => Logic::Not,
            Role::Mapped | Role::Defined | Role::Parameter => {
                let head = self.symbol(symbol, Global::Constant(constant), scope);
                let project = self.project;
                let types = project.signature.type_arguments(self.kernel, constant, ty);
                return self
                    .at_types(head, (symbol, ty), &types, |at| project.inhabitation.takes(symbol, at), scope)
                    .expect(PLANNED);
            }
        };
        self.exprs.logic(logic, &[])
    }

    /// `λP. ∀x : ty, P x`
    fn forall(&mut self, ty: Expr) -> Expr {
        let [prop, inner, outer] =
            [Node::Prop, Node::Bound(0), Node::Bound(1)].map(|node| self.exprs.add(node));
        let [holds, predicate] =
            [Node::App(outer, inner), Node::Arrow(ty, prop)].map(|node| self.exprs.add(node));
        let body = self.exprs.add(Node::Indexed(Quantifier::Pi, ty, holds));
        let forall = self.exprs.add(Node::Indexed(Quantifier::Lambda, predicate, body));
        self.foralls.insert(forall, ty);
        forall
    }

    fn equality(&mut self, ty: Type, scope: Scope) -> Expr {
        if let (Type::BOOL, Frame::World { equality, .. }) = (ty, &self.scope(self.scope(scope).world).frame)
        {
            let equality = *equality;
            self.saw_equivalence = true;
            return equality;
        }
        let ty = self.ty(ty, scope);
        self.exprs.logic(Logic::Eq, &[ty])
    }

    /// The type and the two sides of an equation.
    pub fn sides(&mut self, equation: Term, scope: Scope) -> [Expr; 3] {
        let (left, right) = self.kernel.dest_eq(equation).expect("the kernel checked that it is an equation");
        [self.ty(self.kernel.type_of(left), scope), self.term(left, scope), self.term(right, scope)]
    }
}
