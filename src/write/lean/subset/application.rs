//! Resolves names, and supplies the arguments that are not written.

use super::syntax::{Form, Syntax};
use super::{Fault, Outcome, Reader, Typed};
use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::{Binder, Kind, Level, Name, Node, Style, Term};

impl Reader {
    pub(super) fn application(
        &mut self,
        head: &Syntax<'_>,
        arguments: &[Syntax<'_>],
        expected: Option<Term>,
    ) -> Outcome<Typed> {
        let at = head.at;
        let (function, all_explicit) = match &*head.form {
            Form::Notation(constant) => (self.notation(constant, &[], at)?, false),
            Form::Field(value, field) => {
                let value = self.elaborate(value, None)?;
                (self.field(value, field, at)?, false)
            }
            Form::Name { path, all_explicit, levels } => {
                let levels = levels.iter().map(|level| self.level(level, at)).collect::<Outcome<Vec<_>>>()?;
                let (mut value, fields) = self.look_up(path, levels, at)?;
                for field in fields {
                    value = self.apply(value, &[], at, None, false)?;
                    value = self.field(value, field, at)?;
                }
                (value, *all_explicit)
            }
            _ => (self.elaborate(head, None)?, false),
        };
        self.apply(function, arguments, at, expected, all_explicit)
    }

    /// What the start of `path` names, and the fields that follow it.
    fn look_up<'p, 'a>(
        &mut self,
        path: &'p [&'a str],
        levels: Vec<Level>,
        at: usize,
    ) -> Outcome<(Typed, &'p [&'a str])> {
        let first = self.simple_name(path[0]);
        if let Some(&(_, local)) = self.inference.scope.iter().rfind(|(name, _)| *name == first) {
            return Ok((local, &path[1..]));
        }
        let found =
            (1..=path.len()).rev().find_map(|length| Some((self.find_constant(&path[..length])?, length)));
        let (name, length) = found.ok_or_else(|| Fault::unknown_name(at, path))?;
        if levels.len() > self.environment.constants[&name].universes.len() {
            return Err(Fault::new(at, "too many universe levels"));
        }
        Ok((self.use_constant(name, levels), &path[length..]))
    }

    /// Looks in the enclosing namespaces, innermost first, and then in the opened ones.
    pub(super) fn find_constant(&mut self, path: &[&str]) -> Option<Name> {
        let names = &self.environment.terms.names;
        let enclosing =
            std::iter::successors(Some(self.section.namespace), |&name| Some(names.split(name)?.0));
        let (places, path): (Vec<Name>, _) = match path {
            ["_root_", rest @ ..] => (vec![Name::ROOT], rest),
            _ => (enclosing.chain(self.section.opened.iter().copied()).collect(), path),
        };
        places.into_iter().find_map(|place| {
            let name = self.environment.terms.names.extend(place, path);
            self.environment.kind(name).map(|_| name).or_else(|| self.aliases.get(&name).copied())
        })
    }

    /// The constant at `levels`, and at unknown ones after them.
    pub(super) fn use_constant(&mut self, name: Name, mut levels: Vec<Level>) -> Typed {
        let constant = &self.environment.constants[&name];
        let ty = constant.ty;
        levels.resize_with(constant.universes.len(), || self.new_level());
        let levels = match self.inference.family {
            Some((family, levels)) if family == name => levels,
            _ => self.environment.terms.levels.add_list(levels),
        };
        Typed { term: self.add(Node::Const(name, levels)), ty: self.at_levels(name, ty, levels) }
    }

    /// The constant behind a notation, applied to its first implicit arguments.
    pub(super) fn notation(&mut self, constant: &str, implicit: &[Term], at: usize) -> Outcome<Typed> {
        let name = self.environment.terms.names.dotted(constant);
        let unusable = || Fault::new(at, format!("`{constant}` cannot be used here"));
        self.environment.kind(name).ok_or_else(unusable)?;
        let head = self.use_constant(name, Vec::new());
        implicit.iter().try_fold(head, |function, &value| {
            let (binder, result) = self.as_function_type(function.ty).ok_or_else(unusable)?;
            let argument = self.new_unknown(binder.ty);
            self.unify(argument, value)
                .then(|| self.applied(function.term, result, argument))
                .ok_or_else(unusable)
        })
    }

    /// `result` is the body of the function's type.
    pub(super) fn applied(&mut self, function: Term, result: Term, argument: Term) -> Typed {
        let ty = self.environment.terms.instantiate(result, &[argument]);
        Typed { term: self.add(Node::App(function, argument)), ty }
    }

    /// `value.field`, where the value is the first explicit argument of what that names.
    fn field(&mut self, value: Typed, field: &str, at: usize) -> Outcome<Typed> {
        let mut ty = self.reduce(value.ty);
        let name = loop {
            if let Some(name) = self.field_name(ty, field) {
                break name;
            }
            let Some(unfolded) = self.unfold(ty) else {
                return Err(Fault::new(at, format!("`{}` has no field `{field}`", self.show(value.ty))));
            };
            ty = self.reduce(unfolded);
        };
        let function = self.use_constant(name, Vec::new());
        let function = self.apply(function, &[], at, None, false)?;
        match self.as_function_type(function.ty) {
            Some((binder, result)) if self.unify(binder.ty, value.ty) => {
                Ok(self.applied(function.term, result, value.term))
            }
            _ => Err(Fault::new(
                at,
                format!("write `{}` as a function here", self.environment.terms.names.text(name)),
            )),
        }
    }

    fn field_name(&mut self, ty: Term, field: &str) -> Option<Name> {
        let Node::Const(structure, _) = self.environment.terms.head(ty) else { return None };
        let field = match field.parse::<usize>() {
            Err(_) => field.to_owned(),
            Ok(number) => {
                let inductive = self.environment.inductive(structure)?;
                let (&[constructor], parameters) = (&inductive.constructors[..], inductive.parameters) else {
                    return None;
                };
                let (variables, _) = self.open_all(self.environment.constants[&constructor].ty);
                let variable = *variables[parameters..].get(number.checked_sub(1)?)?;
                self.environment.terms.names.text(self.binder_of(variable).name)
            }
        };
        let name = self.environment.terms.names.child(structure, &field);
        self.environment.kind(name).map(|_| name)
    }

    /// `⟨a, b, c⟩`: the one constructor of the expected type, with any surplus in its last field.
    pub(super) fn anonymous(
        &mut self,
        at: usize,
        parts: &[Syntax<'_>],
        expected: Option<Term>,
    ) -> Outcome<Typed> {
        let constructor = expected.and_then(|ty| {
            let ty = self.evaluate(ty);
            let Node::Const(name, _) = self.environment.terms.head(ty) else { return None };
            let &[constructor] = &self.environment.inductive(name)?.constructors[..] else { return None };
            let &Kind::Constructor { fields, .. } = self.environment.kind(constructor)? else { return None };
            Some((constructor, fields))
        });
        let (constructor, fields) = constructor.ok_or_else(|| {
            Fault::new(at, "`⟨…⟩` must stand where a type with one constructor is expected")
        })?;
        let mut parts = parts.to_vec();
        if (1..parts.len()).contains(&fields) && fields > 1 {
            let surplus = parts.split_off(fields - 1);
            parts.push(Syntax::new(at, Form::Anonymous(surplus)));
        }
        let function = self.use_constant(constructor, Vec::new());
        self.apply(function, &parts, at, expected, false)
    }

    pub(super) fn apply(
        &mut self,
        mut function: Typed,
        mut arguments: &[Syntax<'_>],
        at: usize,
        mut expected: Option<Term>,
        all_explicit: bool,
    ) -> Outcome<Typed> {
        let wanted_before = self.inference.wanted_instances.len();
        loop {
            // As in Lean, a definition is unfolded to find arguments only while some are left.
            let ty = if arguments.is_empty() { self.reduce(function.ty) } else { self.evaluate(function.ty) };
            if let (Node::Unknown(_), false) = (self.node(ty), arguments.is_empty()) {
                let binder = Binder {
                    name: self.simple_name("_"),
                    style: Style::Explicit,
                    ty: self.new_unknown_type(),
                };
                let arrow = Node::Binding(Quantifier::Pi, binder, self.new_unknown_type());
                function.ty = self.add(arrow);
                self.unify(ty, function.ty);
                continue;
            }
            let Node::Binding(Quantifier::Pi, binder, result) = self.node(ty) else { break };
            let written = if all_explicit || binder.style == Style::Explicit {
                let Some(first) = arguments.split_off_first() else { break };
                Some(first)
                    .filter(|first| binder.style != Style::Instance || !matches!(*first.form, Form::Hole))
            } else {
                None
            };
            let argument = match written {
                Some(written) => {
                    if let (Some(goal), Some(last)) =
                        (expected, self.fixed_result(result, arguments.len(), all_explicit))
                    {
                        self.unify(last, goal);
                        expected = None;
                    }
                    self.check(written, binder.ty)?
                }
                None if binder.style == Style::Instance => self.want_instance(binder.ty, at),
                None => self.new_unknown(binder.ty),
            };
            function = self.applied(function.term, result, argument);
        }
        if let Some(surplus) = arguments.first() {
            let details = vec![("its type", self.show(function.ty))];
            return Err(Fault {
                details,
                ..Fault::new(surplus.at, "what takes this argument is not a function")
            });
        }
        self.find_instances(wanted_before)?;
        Ok(function)
    }

    /// The type after `count` more arguments, if it depends on none of them.
    fn fixed_result(&self, mut ty: Term, mut count: usize, all_explicit: bool) -> Option<Term> {
        while let Node::Binding(Quantifier::Pi, binder, body) = self.node(ty) {
            match (all_explicit || binder.style == Style::Explicit, count) {
                (true, 0) => break,
                (is_written, _) => (ty, count) = (body, count - usize::from(is_written)),
            }
        }
        (count == 0 && self.environment.terms.reach(ty) == 0).then_some(ty)
    }
}
