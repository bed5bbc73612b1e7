//! Computation, and the types of terms.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::Reader;
use crate::kernel::deep;
use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::{Binder, Hints, Kind, Level, LevelNode, Levels, Name, Node, Term};

/// How many steps of computation and comparison one declaration may take.
const STEP_LIMIT: u64 = 20_000_000;

impl Reader {
    /// Counts a step. Past the limit nothing computes and nothing more is found equal.
    pub(super) fn is_exhausted(&mut self) -> bool {
        self.inference.steps += 1;
        self.inference.steps > STEP_LIMIT
    }

    /// Computes at the head without unfolding a definition there.
    pub(super) fn reduce(&mut self, mut term: Term) -> Term {
        loop {
            let (head, arguments) = self.environment.terms.spine(term);
            let function = match self.node(head) {
                Node::Binding(Quantifier::Lambda, ..) if !arguments.is_empty() => Some((head, 0)),
                Node::Unknown(index) => self.inference.unknowns[index as usize].value.map(|value| (value, 0)),
                Node::Projection(_, field, value) => self.project(field, value).map(|value| (value, 0)),
                Node::Const(name, levels) => self.eliminate(name, levels, &arguments),
                _ => None,
            };
            match function {
                Some((function, taken)) if !self.is_exhausted() => {
                    term = self.environment.terms.beta(function, &arguments[taken..]);
                }
                _ => return term,
            }
        }
    }

    /// The weak head normal form.
    pub(super) fn evaluate(&mut self, mut term: Term) -> Term {
        loop {
            term = deep(|| self.reduce(term));
            match self.arithmetic(term).or_else(|| self.unfold(term)) {
                Some(next) if !self.is_exhausted() => term = next,
                _ => return term,
            }
        }
    }

    /// The hints of the definition at the head, if it may be unfolded.
    pub(super) fn unfoldable(&self, term: Term) -> Option<Hints> {
        let Node::Const(name, _) = self.environment.terms.head(term) else { return None };
        match self.environment.kind(name)? {
            &Kind::Definition(_, hints) if !self.sealed.contains(&name) => Some(hints),
            _ => None,
        }
    }

    pub(super) fn unfold(&mut self, term: Term) -> Option<Term> {
        self.unfoldable(term)?;
        let (head, arguments) = self.environment.terms.spine(term);
        let Node::Const(name, levels) = self.node(head) else { return None };
        let &Kind::Definition(value, _) = self.environment.kind(name)? else { return None };
        let value = self.at_levels(name, value, levels);
        Some(self.environment.terms.beta(value, &arguments))
    }

    /// A part of the declaration of `name`, for its use at `levels`.
    pub(super) fn at_levels(&mut self, name: Name, part: Term, levels: Levels) -> Term {
        let universes = &self.environment.constants[&name].universes;
        self.environment.terms.instantiate_levels(part, universes, levels)
    }

    /// The position of the constructor that `term` computes to, and its fields.
    fn constructor_of(&mut self, term: Term) -> Option<(usize, Vec<Term>)> {
        let term = self.evaluate(term);
        let (head, mut arguments) = self.environment.terms.spine(term);
        match self.node(head) {
            Node::Literal(_) => Some(self.predecessor(term).map_or((0, Vec::new()), |less| (1, vec![less]))),
            Node::Const(name, _) => match self.environment.kind(name)? {
                &Kind::Constructor { position, fields, .. } => {
                    Some((position, arguments.split_off(arguments.len().checked_sub(fields)?)))
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn project(&mut self, field: u32, value: Term) -> Option<Term> {
        self.constructor_of(value)?.1.get(field as usize).copied()
    }

    /// What a recursor or `Quot.lift` computes to, and how many of the arguments that takes.
    fn eliminate(&mut self, name: Name, levels: Levels, arguments: &[Term]) -> Option<(Term, usize)> {
        match self.environment.kind(name)? {
            Kind::Quotient("lift") => {
                let class = self.evaluate(*arguments.get(5)?);
                let (Node::Const(head, _), Node::App(_, member)) =
                    (self.environment.terms.head(class), self.node(class))
                else {
                    return None;
                };
                let is_class = matches!(self.environment.kind(head)?, Kind::Quotient("ctor"));
                is_class.then(|| (self.add(Node::App(arguments[3], member)), 6))
            }
            Kind::Recursor(recursor) => {
                let (rules, inductive) =
                    (recursor.rules.clone(), self.environment.inductive(recursor.inductive)?);
                let before_indices = inductive.parameters + 1 + rules.len();
                let major = before_indices + inductive.indices;
                let (position, fields) = self.constructor_of(*arguments.get(major)?)?;
                let rule = self.at_levels(name, *rules.get(position)?, levels);
                Some((
                    self.environment.terms.beta(rule, &[&arguments[..before_indices], &fields].concat()),
                    major + 1,
                ))
            }
            _ => None,
        }
    }

    /// The `n` of `Nat.succ n`, or one less than a positive literal.
    pub(super) fn predecessor(&mut self, term: Term) -> Option<Term> {
        let terms = &mut self.environment.terms;
        match terms.node(term) {
            Node::Literal(index) if terms.literal_value(index).bit_len() > 0 => {
                Some(terms.literal(terms.literal_value(index) - 1_u32))
            }
            Node::App(function, less) => (function == terms.constant("Nat.succ", &[])).then_some(less),
            _ => None,
        }
    }

    /// Computes what numerals are made of on literals, as Lean does.
    pub(super) fn arithmetic(&mut self, term: Term) -> Option<Term> {
        let terms = &self.environment.terms;
        let Node::Const(name, Levels::NONE) = terms.head(term) else { return None };
        if terms.has_free(term) {
            return None;
        }
        let value = match (terms.names.text(name).as_str(), terms.spine(term).1.as_slice()) {
            ("Nat.zero", []) => UBig::ZERO,
            ("Nat.succ", &[n]) => self.number(n)? + 1_u32,
            ("Nat.add", &[m, n]) => self.number(m)? + self.number(n)?,
            ("Nat.mul", &[m, n]) => self.number(m)? * self.number(n)?,
            _ => return None,
        };
        Some(self.environment.terms.literal(value))
    }

    fn number(&mut self, term: Term) -> Option<UBig> {
        let term = deep(|| self.evaluate(term));
        let Node::Literal(index) = self.node(term) else { return None };
        Some(self.environment.terms.literal_value(index).clone())
    }

    /// The binder and the body of a function type.
    pub(super) fn as_function_type(&mut self, ty: Term) -> Option<(Binder, Term)> {
        let ty = self.evaluate(ty);
        let Node::Binding(Quantifier::Pi, binder, body) = self.node(ty) else { return None };
        Some((binder, body))
    }

    /// The universe of a type.
    pub(super) fn level_of(&mut self, ty: Term) -> Option<Level> {
        let sort = self.type_of(ty)?;
        let sort = self.evaluate(sort);
        let Node::Sort(level) = self.node(sort) else { return None };
        Some(self.resolve_level(level))
    }

    /// The type of a term that is known to have one.
    pub(super) fn type_of(&mut self, term: Term) -> Option<Term> {
        if let Some(&ty) = self.inference.types.get(&term) {
            return Some(ty);
        }
        let ty = deep(|| self.compute_type(term))?;
        if !self.environment.terms.has_unknown(term) {
            self.inference.types.insert(term, ty);
        }
        Some(ty)
    }

    fn compute_type(&mut self, term: Term) -> Option<Term> {
        Some(match self.node(term) {
            Node::Sort(level) => self.sort(LevelNode::Succ(level)),
            Node::Const(name, levels) => {
                self.at_levels(name, self.environment.constants.get(&name)?.ty, levels)
            }
            Node::Free(index) => self.inference.variables[index as usize].ty,
            Node::Unknown(index) => self.inference.unknowns[index as usize].ty,
            Node::Literal(_) => self.environment.terms.constant("Nat", &[]),
            Node::App(function, argument) => {
                let function_type = self.type_of(function)?;
                let (_, result) = self.as_function_type(function_type)?;
                self.environment.terms.instantiate(result, &[argument])
            }
            Node::Binding(quantifier, binder, body) => {
                let variable = self.new_variable(binder);
                let body = self.environment.terms.instantiate(body, &[variable]);
                if quantifier == Quantifier::Pi {
                    let level = LevelNode::IMax(self.level_of(binder.ty)?, self.level_of(body)?);
                    return Some(self.sort(level));
                }
                let result = self.type_of(body)?;
                self.bind(Quantifier::Pi, &[variable], result)
            }
            // Projections arise only from unfolding, where nothing asks for their type.
            Node::Projection(..) | Node::Bound(_) => return None,
        })
    }

    pub(super) fn sort(&mut self, level: LevelNode) -> Term {
        let level = self.environment.terms.levels.add(level);
        self.add(Node::Sort(level))
    }

    pub(super) fn new_variable(&mut self, binder: Binder) -> Term {
        self.inference.variables.push(binder);
        self.add(Node::Free(self.inference.variables.len() as u32 - 1))
    }

    pub(super) fn binder_of(&self, variable: Term) -> Binder {
        let Node::Free(index) = self.node(variable) else { unreachable!("only free variables are bound") };
        self.inference.variables[index as usize]
    }

    /// Binds free variables, of which the first is outermost.
    pub(super) fn bind(&mut self, quantifier: Quantifier, variables: &[Term], body: Term) -> Term {
        let body = self.resolve(body);
        let mut term = self.environment.terms.abstract_over(body, variables);
        for (position, &variable) in variables.iter().enumerate().rev() {
            let binder = self.binder_of(variable);
            let ty = self.resolve(binder.ty);
            let ty = self.environment.terms.abstract_over(ty, &variables[..position]);
            term = self.add(Node::Binding(quantifier, Binder { ty, ..binder }, term));
        }
        term
    }

    /// A new variable for each leading binder of `ty`, and what remains of it.
    pub(super) fn open_all(&mut self, mut ty: Term) -> (Vec<Term>, Term) {
        let mut variables = Vec::new();
        while let Node::Binding(Quantifier::Pi, binder, body) = self.node(ty) {
            let variable = self.new_variable(binder);
            variables.push(variable);
            ty = self.environment.terms.instantiate(body, &[variable]);
        }
        (variables, ty)
    }
}
