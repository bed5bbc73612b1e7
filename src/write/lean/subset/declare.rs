//! Carries out commands.

use super::syntax::{Action, Body, Command, Header, Keyword, Syntax};
use super::{Fault, Outcome, ReadValue, Reader};
use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::{Binder, Constant, Hints, Kind, Level, Name, Style, Term};

/// The constants that `init_quot` adds, in the export format's order.
const QUOTIENT: [(&str, &str); 4] = [
    ("type", "axiom Quot.{u} {α : Sort u} (r : α → α → Prop) : Sort u"),
    ("ctor", "axiom Quot.mk.{u} {α : Sort u} (r : α → α → Prop) (a : α) : Quot r"),
    (
        "lift",
        "axiom Quot.lift.{u, v} {α : Sort u} {r : α → α → Prop} {β : Sort v} (f : α → β) :
           (∀ a b : α, r a b → f a = f b) → Quot r → β",
    ),
    (
        "ind",
        "axiom Quot.ind.{u} {α : Sort u} {r : α → α → Prop} {β : Quot r → Prop}
           (mk : ∀ a : α, β (Quot.mk r a)) (q : Quot r) : β q",
    ),
];

/// A header whose variables are in scope.
pub(super) struct Opened {
    pub name: Name,
    pub variables: Vec<Term>,
    pub ty: Term,
    /// How many universes the name lists.
    listed: usize,
}

impl Reader {
    pub(super) fn run(&mut self, command: Command<'_>) -> Outcome<Option<ReadValue>> {
        let at = command.span.start;
        match command.action {
            Action::Skip => {}
            Action::Section => self.enclosing.push(self.section.clone()),
            Action::Namespace(path) => {
                self.enclosing.push(self.section.clone());
                self.section.namespace = self.environment.terms.names.extend(self.section.namespace, &path);
            }
            Action::End => {
                self.section = self.enclosing.pop().ok_or_else(|| Fault::new(at, "nothing ends here"))?
            }
            Action::Open(paths) => {
                let names = &mut self.environment.terms.names;
                self.section.opened.extend(paths.iter().map(|path| names.extend(Name::ROOT, path)));
            }
            Action::Export(namespace, names) => {
                for name in names {
                    let original = self.known_constant(&[&namespace[..], &[name]].concat(), at)?;
                    self.aliases
                        .insert(self.environment.terms.names.child(self.section.namespace, name), original);
                }
            }
            Action::Universes(written) => {
                let names: Vec<Name> = written.iter().map(|name| self.simple_name(name)).collect();
                self.section.universes.extend(names);
            }
            Action::Seal(paths) => {
                for path in paths {
                    let name = self.known_constant(&path, at)?;
                    self.sealed.insert(name);
                }
            }
            Action::InitQuot | Action::Declare(_, Body::Axiom) if !self.may_assume => {
                return Err(Fault::new(
                    at,
                    "a mapping is proved, never assumed: its files may have no axiom",
                ));
            }
            Action::InitQuot => self.declare_quotient()?,
            Action::Declare(header, body) => return self.declare(&header, body, at),
        }
        Ok(None)
    }

    fn known_constant(&mut self, path: &[&str], at: usize) -> Outcome<Name> {
        self.find_constant(path).ok_or_else(|| Fault::unknown_name(at, path))
    }

    fn declare_quotient(&mut self) -> Outcome<()> {
        for (kind, text) in QUOTIENT {
            self.commands(text)?;
            let name = self
                .environment
                .terms
                .names
                .dotted(text["axiom ".len()..].split(".{").next().unwrap_or(text));
            self.environment
                .constants
                .entry(name)
                .and_modify(|constant| constant.kind = Kind::Quotient(kind));
        }
        Ok(())
    }

    fn declare(&mut self, header: &Header<'_>, body: Body<'_>, at: usize) -> Outcome<Option<ReadValue>> {
        self.inference.universes = header.universes.iter().map(|name| self.simple_name(name)).collect();
        let opened = self.open_header(self.section.namespace, header)?;
        match body {
            Body::Value(keyword, value, span) => {
                let value = self.define(&opened, keyword, &value, at)?;
                let variables = opened.variables.iter().map(|&variable| self.binder_of(variable)).collect();
                return Ok(Some(ReadValue { span, variables, value }));
            }
            Body::Axiom => self.declare_opened(&opened, Kind::Axiom, at)?,
            Body::Constructors(constructors) => self.declare_inductive(&opened, &constructors, at)?,
            Body::Structure { constructor, fields, is_class } => {
                self.declare_structure(&opened, constructor, &fields, is_class, at)?;
            }
        }
        Ok(None)
    }

    pub(super) fn open_header(&mut self, namespace: Name, header: &Header<'_>) -> Outcome<Opened> {
        let name = self.environment.terms.names.extend(namespace, &header.path);
        let variables = self.introduce_all(&header.variables)?;
        let ty = self.check_type(&header.ty)?;
        self.find_default_instances()?;
        Ok(Opened { name, variables, ty, listed: header.universes.len() })
    }

    /// Returns the value under the header's binders.
    fn define(&mut self, opened: &Opened, keyword: Keyword, value: &Syntax<'_>, at: usize) -> Outcome<Term> {
        // A proof may not decide what its theorem states.
        if keyword == Keyword::Theorem {
            self.finish(Quantifier::Pi, &opened.variables, opened.ty, at)?;
            if self.level_of(opened.ty) != Some(Level::ZERO) {
                return Err(Fault::new(at, "a theorem must state a proposition"));
            }
        }
        let body = self.check(value, opened.ty)?;
        self.find_default_instances()?;
        let value = self.finish(Quantifier::Lambda, &opened.variables, body, at)?;
        let is_proof = self.level_of(opened.ty) == Some(Level::ZERO);
        let kind = match keyword {
            _ if is_proof => Kind::Theorem(value),
            Keyword::Abbrev | Keyword::Instance => Kind::Definition(value, Hints::Abbreviation),
            Keyword::Def | Keyword::Theorem => Kind::Definition(value, self.environment.height(value)),
        };
        self.declare_opened(opened, kind, at)?;
        if let (Keyword::Instance, Some(class)) = (keyword, self.class_of(opened.ty)) {
            self.instances.entry(class).or_default().push(opened.name);
        }
        let body = self.resolve(body);
        Ok(self.environment.terms.abstract_over(body, &opened.variables))
    }

    /// A closed term in which nothing is left to infer.
    pub(super) fn finish(
        &mut self,
        quantifier: Quantifier,
        variables: &[Term],
        body: Term,
        at: usize,
    ) -> Outcome<Term> {
        let term = self.bind(quantifier, variables, body);
        if self.environment.terms.has_unknown(term) || self.environment.terms.has_free(term) {
            let details = vec![("in", self.show(term))];
            return Err(Fault {
                details,
                ..Fault::new(at, "an implicit argument or a type cannot be inferred")
            });
        }
        Ok(term)
    }

    /// Lean lists a constant's universes as its name does, and else as they were declared.
    pub(super) fn declare_opened(&mut self, opened: &Opened, kind: Kind, at: usize) -> Outcome<()> {
        let ty = self.finish(Quantifier::Pi, &opened.variables, opened.ty, at)?;
        let mut universes = self.inference.universes.clone();
        universes[opened.listed..]
            .sort_by_key(|name| self.section.universes.iter().position(|other| other == name));
        self.insert(opened.name, Constant { universes, ty, kind }, at)
    }

    pub(super) fn insert(&mut self, name: Name, constant: Constant, at: usize) -> Outcome<()> {
        if self.environment.constants.contains_key(&name) {
            return Err(Fault::new(
                at,
                format!("`{}` is already declared", self.environment.terms.names.text(name)),
            ));
        }
        self.environment.constants.insert(name, constant);
        self.declared.push(name);
        Ok(())
    }

    /// A variable that is not in scope.
    pub(super) fn named_variable(&mut self, name: &str, style: Style, ty: Term) -> Term {
        let name = self.simple_name(name);
        self.new_variable(Binder { name, style, ty })
    }
}
