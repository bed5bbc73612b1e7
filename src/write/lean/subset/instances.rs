//! Finds instances of classes.

use super::{Fault, Outcome, Reader, Typed};
use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::{LevelNode, Name, Node, Style, Term};

/// How deeply instances may rest on each other.
const DEPTH_LIMIT: usize = 512;

impl Reader {
    /// An unknown that is to be an instance of `class`.
    pub(super) fn want_instance(&mut self, class: Term, at: usize) -> Term {
        let unknown = self.new_unknown(class);
        self.inference.wanted_instances.push((unknown, at));
        unknown
    }

    /// Finds the wanted instances whose types are known by now. The first `skipped` are left alone.
    pub(super) fn find_instances(&mut self, skipped: usize) -> Outcome<()> {
        let skipped = skipped.min(self.inference.wanted_instances.len());
        for (unknown, at) in self.inference.wanted_instances.split_off(skipped) {
            let Some(class) = self.type_of(unknown) else { continue };
            if self.reduce(unknown) != unknown {
                continue;
            } else if self.unknown_subject(class).is_some() {
                self.inference.wanted_instances.push((unknown, at));
            } else if !self.search(unknown, class, 0) {
                return Err(Fault::new(at, format!("there is no instance of `{}`", self.show(class))));
            }
        }
        Ok(())
    }

    /// As a last resort, a numeral is a `Nat`.
    pub(super) fn find_default_instances(&mut self) -> Outcome<()> {
        let (numeral, nat) =
            (self.environment.terms.names.dotted("OfNat"), self.environment.terms.constant("Nat", &[]));
        for (unknown, _) in self.inference.wanted_instances.clone() {
            if let Some(class) = self.type_of(unknown)
                && matches!(self.environment.terms.head(class), Node::Const(name, _) if name == numeral)
                && let Some(subject) = self.unknown_subject(class)
            {
                self.unify(subject, nat);
            }
        }
        self.find_instances(0)
    }

    /// The first argument of the class, if that is not known yet.
    fn unknown_subject(&mut self, class: Term) -> Option<Term> {
        let class = self.reduce(class);
        if let Node::Unknown(_) = self.node(class) {
            return Some(class);
        }
        let arguments = self.environment.terms.spine(class).1;
        // A container tells the type of its members.
        let membership = self.environment.terms.names.dotted("Membership");
        if self.class_of(class) == Some(membership) && !self.is_open(*arguments.last()?) {
            return None;
        }
        let subject = *arguments.first()?;
        let is_proposition = self.type_of(subject).is_some_and(|ty| self.is_prop(ty));
        (self.is_open(subject) && !is_proposition).then_some(subject)
    }

    /// Whether more than its levels is yet to be inferred.
    fn is_open(&mut self, term: Term) -> bool {
        let (term, terms) = (self.resolve(term), &self.environment.terms);
        terms.any(term, |part| terms.has_unknown(part), |node| matches!(node, Node::Unknown(_)))
    }

    fn is_prop(&mut self, ty: Term) -> bool {
        let ty = self.reduce(ty);
        self.resolve(ty) == self.sort(LevelNode::Zero)
    }

    /// Tries the instances in scope and then the declared ones, newest first.
    fn search(&mut self, unknown: Term, class: Term, depth: usize) -> bool {
        let class = self.evaluate(class);
        if let Node::Binding(Quantifier::Pi, ..) = self.node(class) {
            return self.search_under_binders(unknown, class, depth);
        }
        let Node::Const(name, _) = self.environment.terms.head(class) else { return false };
        let is_of_class = |typed: &Typed| self.class_of(typed.ty) == Some(name);
        let local: Vec<Typed> =
            self.inference.scope.iter().rev().map(|&(_, typed)| typed).filter(is_of_class).collect();
        let declared = self.instances.get(&name).cloned().unwrap_or_default();
        depth < DEPTH_LIMIT
            && (local.into_iter().any(|candidate| self.try_instance(unknown, class, candidate, depth))
                || declared.into_iter().rev().any(|name| {
                    let candidate = self.use_constant(name, Vec::new());
                    self.try_instance(unknown, class, candidate, depth)
                }))
    }

    fn search_under_binders(&mut self, unknown: Term, ty: Term, depth: usize) -> bool {
        self.scoped(|reader| {
            let (variables, class) = reader.open_all(ty);
            for &term in &variables {
                reader.inference.scope.push((Name::ROOT, Typed { term, ty: reader.binder_of(term).ty }));
            }
            let instance = reader.new_unknown(class);
            reader.search(instance, class, depth + 1) && {
                let function = reader.bind(Quantifier::Lambda, &variables, instance);
                reader.unify(unknown, function)
            }
        })
    }

    /// The head of what `ty` concludes.
    pub(super) fn class_of(&self, mut ty: Term) -> Option<Name> {
        while let Node::Binding(Quantifier::Pi, _, body) = self.node(ty) {
            ty = body;
        }
        let Node::Const(name, _) = self.environment.terms.head(ty) else { return None };
        Some(name)
    }

    fn try_instance(&mut self, unknown: Term, class: Term, mut candidate: Typed, depth: usize) -> bool {
        let mut premises = Vec::new();
        while let Node::Binding(Quantifier::Pi, binder, body) = self.node(candidate.ty) {
            let argument = self.new_unknown(binder.ty);
            if binder.style == Style::Instance {
                premises.push((argument, binder.ty));
            }
            candidate = self.applied(candidate.term, body, argument);
        }
        self.attempt(|reader| {
            reader.unify(candidate.ty, class)
                && premises.into_iter().all(|(premise, class)| reader.search(premise, class, depth + 1))
                && reader.unify(unknown, candidate.term)
        })
    }
}
