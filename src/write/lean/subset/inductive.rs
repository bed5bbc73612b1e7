//! Inductive types and structures, with the recursors that Lean's kernel derives.

use super::declare::Opened;
use super::syntax::{Header, Variable};
use super::{Fault, Outcome, Reader};
use crate::translate::terms::Quantifier::{Lambda, Pi};
use crate::write::lean::calculus::{
    Constant, Hints, Inductive, Kind, Level, LevelNode, Levels, Name, Node, Recursor, Style, Term,
};

/// The type being declared. Its parameters are free variables.
struct Family {
    name: Name,
    universes: Vec<Name>,
    levels: Levels,
    parameters: Vec<Term>,
    indices: Vec<Term>,
    is_proposition: bool,
}

struct Case {
    name: Name,
    fields: Vec<Term>,
    /// The family at the constructor's indices.
    result: Term,
}

/// A field whose type is `∀ arguments, Family parameters indices`.
struct RecursiveField {
    arguments: Vec<Term>,
    /// The indices, and then the field applied to the arguments.
    targets: Vec<Term>,
}

impl Reader {
    pub(super) fn declare_inductive(
        &mut self,
        opened: &Opened,
        constructors: &[Header<'_>],
        at: usize,
    ) -> Outcome<()> {
        let mut family = self.family(opened, at)?;
        let mut cases = Vec::new();
        for constructor in constructors {
            let Opened { name, variables, ty, .. } =
                self.scoped(|reader| reader.open_header(family.name, constructor))?;
            let ty = self.bind(Pi, &variables, ty);
            let (fields, result) = self.open_all(ty);
            if !self.is_member(&family, result) {
                return Err(Fault::new(
                    constructor.ty.at,
                    "a constructor must state the type that it builds",
                ));
            }
            cases.push(Case { name, fields, result });
        }
        if let [case] = &mut cases[..] {
            self.promote_index(&mut family, case);
        }
        self.declare_cases(&family, &cases, at)
    }

    /// As in Lean, the first argument of `Eq` becomes a parameter, since the constructor only passes it on.
    fn promote_index(&mut self, family: &mut Family, case: &mut Case) {
        let given = self.targets(family, case.result, case.result);
        if !family.indices.is_empty() && case.fields == given[..1] {
            family.parameters.push(case.fields.remove(0));
            let member = self.at_parameters(family, family.name);
            family.indices = self.type_of(member).map_or_else(Vec::new, |ty| self.open_all(ty).0);
        }
    }

    fn set_style(&mut self, variables: &[Term], style: Style) {
        for &variable in variables {
            if let Node::Free(index) = self.node(variable) {
                self.inference.variables[index as usize].style = style;
            }
        }
    }

    pub(super) fn declare_structure(
        &mut self,
        opened: &Opened,
        constructor: &str,
        fields: &[Variable<'_>],
        is_class: bool,
        at: usize,
    ) -> Outcome<()> {
        let family = self.family(opened, at)?;
        let name = self.environment.terms.names.child(family.name, constructor);
        let case = Case {
            name,
            fields: self.introduce_all(fields)?,
            result: self.at_parameters(&family, family.name),
        };
        self.declare_cases(&family, std::slice::from_ref(&case), at)?;

        let value = self.named_variable(
            "self",
            if is_class { Style::Instance } else { Style::Explicit },
            case.result,
        );
        let variables = [&family.parameters[..], &[value]].concat();
        let mut earlier = Vec::new();
        for (position, &field) in case.fields.iter().enumerate() {
            let binder = self.binder_of(field);
            let is_proof = self.level_of(binder.ty) == Some(Level::ZERO);
            let ty = self.resolve(binder.ty);
            let ty = self.environment.terms.abstract_over(ty, &case.fields[..position]);
            let ty = self.environment.terms.instantiate(ty, &earlier);
            // An instance is searched for last, so it cannot reveal a parameter that the field's type omits.
            for &parameter in family.parameters.iter().filter(|_| is_class) {
                let node = self.node(parameter);
                let occurs = self.environment.terms.any(ty, |_| true, |part| part == node);
                self.set_style(&[parameter], if occurs { Style::Implicit } else { Style::Explicit });
            }
            let projection = self.add(Node::Projection(family.name, position as u32, value));
            let projection = self.finish(Lambda, &variables, projection, at)?;
            let kind = if is_proof {
                Kind::Theorem(projection)
            } else {
                Kind::Definition(projection, Hints::Abbreviation)
            };
            let names = &mut self.environment.terms.names;
            let name = names.child(family.name, &names.text(binder.name));
            let ty = self.finish(Pi, &variables, ty, at)?;
            self.insert(name, Constant { universes: family.universes.clone(), ty, kind }, at)?;
            let function = self.at_parameters(&family, name);
            earlier.push(self.add(Node::App(function, value)));
        }
        Ok(())
    }

    /// Declares the type alone. From here on its parameters are implicit.
    fn family(&mut self, opened: &Opened, at: usize) -> Outcome<Family> {
        self.declare_opened(opened, Kind::Axiom, at)?;
        self.set_style(&opened.variables, Style::Implicit);
        let universes = self.environment.constants[&opened.name].universes.clone();
        let levels = self.environment.terms.levels.parameters(&universes);
        self.inference.family = Some((opened.name, levels));
        let ty = self.resolve(opened.ty);
        let (indices, sort) = self.open_all(ty);
        let Node::Sort(level) = self.node(sort) else { return Err(Fault::new(at, "this must be a type")) };
        let parameters = opened.variables.clone();
        Ok(Family {
            name: opened.name,
            universes,
            levels,
            parameters,
            indices,
            is_proposition: level == Level::ZERO,
        })
    }

    fn at_parameters(&mut self, family: &Family, name: Name) -> Term {
        let head = self.add(Node::Const(name, family.levels));
        self.environment.terms.apply(head, &family.parameters)
    }

    fn is_member(&self, family: &Family, ty: Term) -> bool {
        let (head, arguments) = self.environment.terms.spine(ty);
        self.node(head) == Node::Const(family.name, family.levels)
            && arguments.starts_with(&family.parameters)
    }

    /// The indices of `ty`, and then `value`.
    fn targets(&self, family: &Family, ty: Term, value: Term) -> Vec<Term> {
        [&self.environment.terms.spine(ty).1[family.parameters.len()..], &[value]].concat()
    }

    fn recursive_fields(&mut self, family: &Family, case: &Case) -> Vec<RecursiveField> {
        let mut recursive = Vec::new();
        for &field in &case.fields {
            let (arguments, ty) = self.open_all(self.binder_of(field).ty);
            if self.is_member(family, ty) {
                let value = self.environment.terms.apply(field, &arguments);
                recursive.push(RecursiveField { targets: self.targets(family, ty, value), arguments });
            }
        }
        recursive
    }

    fn declare_cases(&mut self, family: &Family, cases: &[Case], at: usize) -> Outcome<()> {
        for (position, case) in cases.iter().enumerate() {
            let ty = self.finish(Pi, &[&family.parameters[..], &case.fields].concat(), case.result, at)?;
            let kind = Kind::Constructor { inductive: family.name, position, fields: case.fields.len() };
            self.insert(case.name, Constant { universes: family.universes.clone(), ty, kind }, at)?;
        }
        let recursive: Vec<_> = cases.iter().map(|case| self.recursive_fields(family, case)).collect();
        let recursor = self.environment.terms.names.child(family.name, "rec");
        let inductive = Inductive {
            parameters: family.parameters.len(),
            indices: family.indices.len(),
            constructors: cases.iter().map(|case| case.name).collect(),
            recursor,
            is_recursive: recursive.iter().any(|fields| !fields.is_empty()),
            is_reflexive: recursive.iter().flatten().any(|field| !field.arguments.is_empty()),
        };
        self.environment
            .constants
            .entry(family.name)
            .and_modify(|constant| constant.kind = Kind::Inductive(inductive));
        let constant = self.without_out_params(&family.parameters, |reader| {
            reader.recursor(family, recursor, cases, &recursive)
        });
        self.insert(recursor, constant, at)
    }

    /// Runs `build` while each variable of a type `outParam T` has the type `T`, as in Lean's recursors.
    fn without_out_params<T>(&mut self, variables: &[Term], build: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, mut marked) = (self.simple_name("outParam"), Vec::new());
        for &variable in variables {
            if let Node::Free(index) = self.node(variable)
                && let ty = self.resolve(self.binder_of(variable).ty)
                && let Node::App(head, inner) = self.node(ty)
                && matches!(self.node(head), Node::Const(name, _) if name == mark)
            {
                self.inference.variables[index as usize].ty = inner;
                marked.push((index, ty));
            }
        }
        let built = build(self);
        marked.into_iter().for_each(|(index, ty)| self.inference.variables[index as usize].ty = ty);
        built
    }

    /// A proposition gives data only if it has at most one proof, whose data its type reveals.
    fn motive_universe(&mut self, family: &Family, cases: &[Case]) -> Option<Name> {
        let gives_data = match cases {
            _ if !family.is_proposition => true,
            [] => true,
            [case] => case.fields.iter().all(|&field| {
                self.level_of(self.binder_of(field).ty) == Some(Level::ZERO)
                    || self.environment.terms.spine(case.result).1.contains(&field)
            }),
            _ => false,
        };
        let candidates = std::iter::once("u".to_owned()).chain((1..).map(|number| format!("u_{number}")));
        let unused =
            candidates.map(|name| self.simple_name(&name)).find(|name| !family.universes.contains(name));
        unused.filter(|_| gives_data)
    }

    fn recursor(
        &mut self,
        family: &Family,
        name: Name,
        cases: &[Case],
        recursive: &[Vec<RecursiveField>],
    ) -> Constant {
        let universe = self.motive_universe(family, cases);
        let universes: Vec<Name> = universe.iter().chain(&family.universes).copied().collect();
        let member = self.at_parameters(family, family.name);
        let member = self.environment.terms.apply(member, &family.indices);
        let targets = [&family.indices[..], &[self.named_variable("t", Style::Explicit, member)]].concat();
        let sort = self.sort(universe.map_or(LevelNode::Zero, LevelNode::Parameter));
        let motive_type = self.bind(Pi, &targets, sort);
        let style = if cases.is_empty() { Style::Explicit } else { Style::Implicit };
        let motive = self.named_variable("motive", style, motive_type);
        self.set_style(&[&family.parameters[..], &family.indices].concat(), Style::Implicit);

        let mut leading = [&family.parameters[..], &[motive]].concat();
        for (case, recursive) in cases.iter().zip(recursive) {
            let mut variables = case.fields.clone();
            for field in recursive {
                let holds = self.environment.terms.apply(motive, &field.targets);
                let hypothesis = self.bind(Pi, &field.arguments, holds);
                variables.push(self.named_variable("ih", Style::Explicit, hypothesis));
            }
            let built = self.at_parameters(family, case.name);
            let built = self.environment.terms.apply(built, &case.fields);
            let goal = self.environment.terms.apply(motive, &self.targets(family, case.result, built));
            let ty = self.bind(Pi, &variables, goal);
            leading.push(self.named_variable("case", Style::Explicit, ty));
        }

        let levels = self.environment.terms.levels.parameters(&universes);
        let head = self.add(Node::Const(name, levels));
        let call = self.environment.terms.apply(head, &leading);
        let mut rules = Vec::new();
        for ((case, recursive), &minor) in
            cases.iter().zip(recursive).zip(&leading[family.parameters.len() + 1..])
        {
            let mut arguments = case.fields.clone();
            for field in recursive {
                let result = self.environment.terms.apply(call, &field.targets);
                arguments.push(self.bind(Lambda, &field.arguments, result));
            }
            let body = self.environment.terms.apply(minor, &arguments);
            rules.push(self.bind(Lambda, &[&leading[..], &case.fields].concat(), body));
        }
        let conclusion = self.environment.terms.apply(motive, &targets);
        let is_k_like = family.is_proposition && matches!(cases, [case] if case.fields.is_empty());
        let kind = Kind::Recursor(Recursor { inductive: family.name, rules, is_k_like });
        Constant { universes, ty: self.bind(Pi, &[leading, targets].concat(), conclusion), kind }
    }
}
