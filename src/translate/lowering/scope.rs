//! The state of building one declaration: its terms, and what HOL's variables stand for in them.

use rustc_hash::FxHashMap;

use crate::kernel::{Kernel, Name, Term, Thm, Type};
use crate::logic::symbol::Symbol;
use crate::translate::inhabitation::witnessed_by;
use crate::translate::project::Project;
use crate::translate::signature::{Binding, Closure, Parameter, Parameters};
use crate::translate::terms::{Expr, Exprs, Local, Logic, Node, Quantifier, Universe};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Scope(u32);

pub(super) const PLANNED: &str = "the plan provides each inhabitant that is needed";

/// A type, with the proof that it is inhabited if there is one.
pub(super) type InhabitedType = (Expr, Option<Expr>);

/// The values of a [`Closure`]'s variables and hypotheses, in its order.
#[derive(Clone, Default)]
pub(super) struct Values {
    pub types: Vec<(Name, InhabitedType)>,
    pub constraints: Vec<Type>,
    /// One for each of those. That of a sort is never used.
    pub instances: Vec<Expr>,
    pub variables: Vec<(Term, Expr)>,
    pub hypotheses: Vec<(Term, Expr)>,
}

pub(super) enum Frame {
    /// The outermost scope: the parameters, and the relation that equality of propositions becomes.
    World {
        parameters: FxHashMap<Parameter, Vec<Expr>>,
        equality: Expr,
    },
    /// Gives values to a sequent's variables, and hides all others.
    Root(Values),
    Bind(Binding, Expr),
    /// Inside a λ that is too large to be left with a de Bruijn index.
    Opened,
}

pub(super) struct ScopeData {
    pub frame: Frame,
    pub parent: Scope,
    /// The nearest `Root`, or the world.
    pub root: Scope,
    pub world: Scope,
}

pub(super) struct Builder<'a> {
    pub project: &'a Project<'a>,
    pub kernel: &'a Kernel,
    pub exprs: Exprs,
    scopes: Vec<ScopeData>,
    pub types: FxHashMap<(Type, Scope), Expr>,
    pub inhabitants: FxHashMap<(Type, Scope), Option<Expr>>,
    pub terms: FxHashMap<(Term, Scope), Expr>,
    pub proofs: FxHashMap<(Thm, Scope), Expr>,
    /// The variables of the `Opened` scopes around the term that is being translated, the innermost last.
    pub opened: Vec<Expr>,
    /// `λp q. p → q`, which turns into `→` once it has its arguments.
    pub implies: Expr,
    /// Likewise each `λP. ∀x : A, P x`, with its `A`.
    pub foralls: FxHashMap<Expr, Expr>,
    /// Whether an equality of propositions has been translated.
    pub saw_equivalence: bool,
    /// Whether even a type without variables may depend on an instance.
    pub has_variables: bool,
}

impl<'a> Builder<'a> {
    pub fn new(project: &'a Project<'a>) -> Self {
        let mut exprs = Exprs::default();
        let prop = exprs.add(Node::Prop);
        let [inner, outer] = [0, 1].map(|index| exprs.add(Node::Bound(index)));
        let mut implies = exprs.add(Node::Arrow(outer, inner));
        for _ in 0..2 {
            implies = exprs.add(Node::Indexed(Quantifier::Lambda, prop, implies));
        }

        Builder {
            project,
            kernel: &project.theory.kernel,
            exprs,
            scopes: Vec::new(),
            types: FxHashMap::default(),
            inhabitants: FxHashMap::default(),
            terms: FxHashMap::default(),
            proofs: FxHashMap::default(),
            opened: Vec::new(),
            implies,
            foralls: FxHashMap::default(),
            saw_equivalence: false,
            has_variables: project.mapping.classes.has_variables(),
        }
    }

    pub fn scope(&self, scope: Scope) -> &ScopeData {
        &self.scopes[scope.0 as usize]
    }

    pub fn enter(&mut self, parent: Scope, frame: Frame) -> Scope {
        let scope = Scope(self.scopes.len() as u32);
        let ScopeData { root, world, .. } = *self.scope(parent);
        let root = if matches!(frame, Frame::Root(_)) { scope } else { root };
        self.scopes.push(ScopeData { frame, parent, root, world });
        scope
    }

    pub fn prop(&mut self) -> Expr {
        self.exprs.add(Node::Prop)
    }

    pub fn prop_equality(&mut self) -> Expr {
        let prop = self.prop();
        self.exprs.logic(Logic::Eq, &[prop])
    }

    pub fn new_local(&mut self, ty: Expr, locals: &mut Vec<Local>) -> Expr {
        let (local, expr) = self.exprs.new_local(ty);
        locals.push(local);
        expr
    }

    pub fn universe(&mut self) -> Expr {
        self.exprs.add(Node::Type(Universe::Common))
    }

    /// A type variable, which is its declaration's at this `position`.
    pub fn new_type(
        &mut self,
        position: usize,
        is_inhabited: bool,
        locals: &mut Vec<Local>,
    ) -> InhabitedType {
        let universe =
            if self.project.plan.has_universes { Universe::Own(position as u32) } else { Universe::Common };
        let universe = self.exprs.add(Node::Type(universe));
        let ty = self.new_local(universe, locals);
        let inhabited = is_inhabited.then(|| self.exprs.logic(Logic::Inhabited, &[ty]));
        (ty, inhabited.map(|inhabited| self.new_local(inhabited, locals)))
    }

    /// A world with a new local for each of the parameters.
    pub fn new_world(&mut self, parameters: Parameters, equality: Expr, locals: &mut Vec<Local>) -> Scope {
        let world = Scope(self.scopes.len() as u32);
        let frame = Frame::World { parameters: FxHashMap::default(), equality };
        self.scopes.push(ScopeData { frame, parent: world, root: world, world });
        for &parameter in self.project.signature.members(parameters) {
            let values = self.declare_parameter(parameter, world, locals);
            if let Frame::World { parameters, .. } = &mut self.scopes[world.0 as usize].frame {
                parameters.insert(parameter, values);
            }
        }
        world
    }

    fn declare_parameter(
        &mut self,
        parameter: Parameter,
        world: Scope,
        locals: &mut Vec<Local>,
    ) -> Vec<Expr> {
        let mut bound = Vec::new();
        let body = match parameter {
            Parameter::Type(op) => {
                let arity = self.kernel.type_op(op).arity;
                let kind = self.operator_kind(arity);
                let operator = self.new_local(kind, locals);
                let arguments: Vec<Expr> =
                    (0..arity).map(|at| self.new_type(at, true, &mut bound).0).collect();
                let ty = self.exprs.apply(operator, &arguments);
                let inhabited = self.exprs.logic(Logic::Inhabited, &[ty]);
                let inhabited = self.exprs.bind(Quantifier::Pi, &bound, inhabited);
                return vec![operator, self.new_local(inhabited, locals)];
            }
            Parameter::Constant(constant) => {
                let ty = self.project.signature.constant_type(self.kernel, constant);
                let closure = Closure {
                    type_variables: self.kernel.type_variables([ty]),
                    constraints: self.project.constraints.generic(Symbol::Constant(constant)).to_vec(),
                    ..Closure::default()
                };
                let scope = self.generalise(&closure, world, &mut bound);
                self.ty(ty, scope)
            }
            Parameter::Hypothesis(index) => {
                let statement = self.project.hypotheses()[index as usize].statement;
                let scope = self.generalise(self.project.hypothesis_closure(index), world, &mut bound);
                self.term(statement, scope)
            }
        };
        let ty = self.exprs.bind(Quantifier::Pi, &bound, body);
        vec![self.new_local(ty, locals)]
    }

    /// `Type → … → Type`
    fn operator_kind(&mut self, arity: usize) -> Expr {
        let universe = self.universe();
        (0..arity).fold(universe, |kind, _| self.exprs.add(Node::Arrow(universe, kind)))
    }

    pub fn parameter(&self, parameter: Parameter, scope: Scope) -> &[Expr] {
        match &self.scope(self.scope(scope).world).frame {
            Frame::World { parameters, .. } => &parameters[&parameter],
            _ => unreachable!("a world is a World"),
        }
    }

    /// The arguments for a declaration that has these parameters.
    pub fn parameter_arguments(&self, parameters: Parameters, scope: Scope) -> Vec<Expr> {
        let members = self.project.signature.members(parameters);
        members.iter().flat_map(|&parameter| self.parameter(parameter, scope)).copied().collect()
    }

    /// What a declaration with this closure takes for its type variables here.
    pub fn type_arguments(&mut self, closure: &Closure, scope: Scope) -> Vec<Expr> {
        let mut arguments = self.leading_instances(&closure.constraints, scope);
        for &name in &closure.type_variables {
            let (ty, inhabitant) = self.type_variable(name, scope);
            arguments.push(ty);
            arguments.extend(closure.takes(name).then(|| inhabitant.expect(PLANNED)));
        }
        arguments.extend(self.instances(&closure.constraints, scope));
        arguments
    }

    /// A root scope with a new local for everything in the closure.
    pub fn generalise(&mut self, closure: &Closure, world: Scope, locals: &mut Vec<Local>) -> Scope {
        let (kernel, classes) = (self.kernel, &self.project.mapping.classes);
        let mut scope = self.enter(world, Frame::Root(Values::default()));
        let (variables, others): (Vec<Type>, Vec<Type>) =
            closure.constraints.iter().partition(|&&it| classes.class_of(kernel, it).is_variable);
        self.bind_instances(&variables, scope, locals);
        for (position, &name) in closure.type_variables.iter().enumerate() {
            let ty = match classes.sort_of(kernel, &closure.constraints, name) {
                Some(sort) => {
                    let sort = self.ty(sort, scope);
                    (self.new_local(sort, locals), None)
                }
                None => self.new_type(position, closure.takes(name), locals),
            };
            self.values_mut(scope).types.push((name, ty));
        }
        self.bind_instances(&others, scope, locals);
        for &variable in &closure.variables {
            let ty = self.ty(self.kernel.type_of(variable), scope);
            let value = self.new_local(ty, locals);
            self.values_mut(scope).variables.push((variable, value));
        }
        for &hypothesis in &closure.hypotheses {
            let statement = self.term(hypothesis, scope);
            let value = self.new_local(statement, locals);
            self.values_mut(scope).hypotheses.push((hypothesis, value));
        }
        if !closure.spared.is_empty() {
            let values = self.values_mut(scope).clone();
            scope = self.enter_with_witnesses(scope, values);
        }
        self.note_variables(scope);
        scope
    }

    fn bind_instances(&mut self, constraints: &[Type], root: Scope, locals: &mut Vec<Local>) {
        for &constraint in constraints {
            let instance = match self.project.mapping.classes.class_of(self.kernel, constraint).is_sort {
                true => self.prop(),
                false => {
                    let class = self.ty(constraint, root);
                    self.new_local(class, locals)
                }
            };
            let values = self.values_mut(root);
            values.constraints.push(constraint);
            values.instances.push(instance);
        }
    }

    /// A problem has too many variables for a search among them. Of two values for one, the first counts.
    pub fn note_variables(&mut self, root: Scope) {
        if let Frame::Root(values) = &self.scopes[root.0 as usize].frame {
            self.terms
                .extend(values.variables.iter().rev().map(|&(variable, value)| ((variable, root), value)));
        }
    }

    /// A root scope, in which a type variable without an inhabitant has one if a variable is of that type.
    pub fn enter_with_witnesses(&mut self, parent: Scope, mut values: Values) -> Scope {
        for (name, (ty, inhabitant)) in values.types.iter_mut().filter(|entry| entry.1.1.is_none()) {
            let witness =
                values.variables.iter().find(|entry| witnessed_by(self.kernel, entry.0) == Some(*name));
            *inhabitant = witness.map(|entry| self.exprs.logic(Logic::Witness, &[*ty, entry.1]));
        }
        self.enter(parent, Frame::Root(values))
    }

    /// The scope for a sequent under the binder of `variable`, whose type it needs to be inhabited.
    pub fn witness(&mut self, variable: Term, closure: &Closure, scope: Scope) -> Scope {
        let name = witnessed_by(self.kernel, variable).expect("only such a variable is a witness");
        if self.type_variable(name, scope).1.is_some() {
            return scope;
        }
        let mut values = self.instances_for(closure, &closure.constraints, scope);
        // The sequent lacks the variable's type if the quantifier is idle.
        let names = closure.type_variables.iter().filter(|&&other| other != name).chain([&name]);
        values.types.extend(names.map(|&name| (name, self.type_variable(name, scope))));
        values
            .variables
            .extend(closure.variables.iter().chain([&variable]).map(|&it| (it, self.term(it, scope))));
        let proof = |&it: &Term| Some((it, self.lookup(Binding::Hypothesis(it), scope)?));
        values.hypotheses.extend(closure.hypotheses.iter().filter_map(proof));
        self.enter_with_witnesses(scope, values)
    }

    /// Values that give the closure's constraints the instances which their `images` have here.
    pub fn instances_for(&mut self, closure: &Closure, images: &[Type], scope: Scope) -> Values {
        let is_sort = |it: Type| self.project.mapping.classes.class_of(self.kernel, it).is_sort;
        let images = Vec::from_iter(images.iter().map(|&it| (it, is_sort(it))));
        let instances = images
            .into_iter()
            .map(|(it, is_sort)| if is_sort { self.prop() } else { self.instance(it, scope) });
        Values {
            instances: instances.collect(),
            constraints: closure.constraints.clone(),
            ..Values::default()
        }
    }

    pub fn values_mut(&mut self, root: Scope) -> &mut Values {
        match &mut self.scopes[root.0 as usize].frame {
            Frame::Root(values) => values,
            _ => unreachable!("the scope was made as a Root"),
        }
    }

    /// What the variable or hypothesis stands for, if anything binds it.
    pub fn lookup(&self, wanted: Binding, mut scope: Scope) -> Option<Expr> {
        loop {
            let (entries, key) = match (&self.scope(scope).frame, wanted) {
                (Frame::Bind(binding, value), _) if *binding == wanted => return Some(*value),
                (Frame::Bind(..) | Frame::Opened, _) => {
                    scope = self.scope(scope).parent;
                    continue;
                }
                (Frame::World { .. }, _) => return None,
                (Frame::Root(values), Binding::Variable(key)) => (&values.variables, key),
                (Frame::Root(values), Binding::Hypothesis(key)) => (&values.hypotheses, key),
            };
            return entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1);
        }
    }
}
