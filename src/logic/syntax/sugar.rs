//! Recognises the derived forms in a tree: numerals, enumerations, paired λs, `let`, comprehensions.
//!
//! Each accepts only what the parser would build again from the printed form.

use crate::logic::symbol::Symbol;
use dashu_int::UBig;

use super::Detail;
use super::notation::{AND, BIT0, BIT1, EXISTS, FORALL, FROM_PREDICATE, Names, PAIR, ZERO, has_namespace};
use super::tree::{Id, Node, Tree, Variable};
use crate::kernel::Const;

/// What a λ binds: a variable, or a tuple of variables.
#[derive(Clone, Copy)]
pub(super) enum Pattern {
    Variable(Variable),
    Tuple(Id),
}

pub(super) struct Let {
    pub sign: &'static str,
    pub bindings: Vec<(Pattern, Id)>,
    pub body: Id,
}

pub(super) struct Comprehension {
    /// Empty when they go without saying.
    pub variables: Vec<Variable>,
    pub element: Id,
    pub condition: Id,
}

impl Tree<'_> {
    pub fn spine(&self, mut id: Id) -> (Id, Vec<Id>) {
        let mut arguments = Vec::new();
        while let Node::App(function, argument) = self.nodes[id] {
            arguments.push(argument);
            id = function;
        }
        arguments.reverse();
        (id, arguments)
    }

    /// The head and the last `N` arguments.
    pub fn unapply<const N: usize>(&self, mut id: Id) -> Option<(Id, [Id; N])> {
        let mut arguments = [0; N];
        for slot in arguments.iter_mut().rev() {
            let Node::App(function, argument) = self.nodes[id] else { return None };
            (id, *slot) = (function, argument);
        }
        Some((id, arguments))
    }

    /// The arguments, if this is a constant with one of `names` applied to `N` of them.
    pub fn applied<const N: usize>(&self, names: &[&str], id: Id) -> Option<[Id; N]> {
        let (head, arguments) = self.unapply(id)?;
        let Node::Const(constant, _) = self.nodes[head] else { return None };
        let is_usual = || self.printer.distinct_name(Symbol::Constant(constant)).is_none();
        (names.contains(&self.constant_name(constant)) && is_usual()).then_some(arguments)
    }

    fn primitive<const N: usize>(&self, primitive: Const, id: Id) -> Option<[Id; N]> {
        let (head, arguments) = self.unapply(id)?;
        matches!(self.nodes[head], Node::Const(constant, _) if constant == primitive).then_some(arguments)
    }

    fn lambda(&self, id: Id) -> Option<(Variable, Id)> {
        match self.nodes[id] {
            Node::Lam(variable, body) => Some((variable, body)),
            _ => None,
        }
    }

    fn is_only_use(&self, variable: Variable, id: Id) -> bool {
        matches!(self.nodes[id], Node::Bound(found) if found == variable)
            && self.variables[variable].uses == 1
    }

    fn quantified(&self, quantifier: Names, mut id: Id) -> (Vec<Variable>, Id) {
        let mut variables = Vec::new();
        while let Some((variable, body)) = self.applied(&quantifier, id).and_then(|[p]| self.lambda(p)) {
            variables.push(variable);
            id = body;
        }
        (variables, id)
    }

    /// The value, or else the nodes passed on the way, which are no numerals either.
    pub fn numeral(&self, id: Id) -> Result<UBig, Vec<Id>> {
        let (mut rest, dialect) = self.applied(&["NUMERAL"], id).map_or((id, 1), |[bits]| (bits, 0));
        let (mut bits, mut passed) = (Vec::new(), Vec::new());
        let digit = |id: Id| {
            let one = || self.applied(&[BIT1[dialect]], id).map(|[rest]| (1, rest));
            self.applied(&[BIT0[dialect]], id).map(|[rest]| (0, rest)).or_else(one)
        };
        while let Some((bit, inner)) = digit(rest) {
            bits.push(bit);
            passed.push(rest);
            rest = inner;
        }
        let is_canonical = self.applied::<0>(&[ZERO[dialect]], rest).is_some() && bits.last() != Some(&0);
        let bytes = bits.chunks(8).map(|byte| byte.iter().rev().fold(0, |high, bit| high << 1 | bit));
        is_canonical.then(|| UBig::from_le_bytes(&Vec::from_iter(bytes))).ok_or(passed)
    }

    /// The elements of a chain of `link`s, the links themselves, and what the chain ends in.
    pub fn chain(&self, link: Names, mut id: Id) -> (Vec<Id>, Vec<Id>, Id) {
        let (mut elements, mut links) = (Vec::new(), Vec::new());
        while let Some([element, rest]) = self.applied(&link, id) {
            elements.push(element);
            links.push(id);
            id = rest;
        }
        (elements, links, id)
    }

    /// The leaves of a small tree, from left to right.
    fn leaves(&self, id: Id, children: impl Fn(Id) -> Option<[Id; 2]>) -> Option<Vec<Id>> {
        let (mut leaves, mut pending) = (Vec::new(), vec![id]);
        while let Some(id) = pending.pop() {
            match children(id) {
                Some([left, right]) => pending.extend([right, left]),
                None => leaves.push(id),
            }
            if leaves.len() + pending.len() > 200 {
                return None;
            }
        }
        Some(leaves)
    }

    /// A λ, or the choice term that stands for `\(x, y). body`.
    pub fn abstraction(&self, id: Id) -> Option<(Pattern, Id)> {
        if let Some((variable, body)) = self.lambda(id) {
            return Some((Pattern::Variable(variable), body));
        }
        let hol_light = self.applied(&["GABS"], id);
        let [predicate] = hol_light.or_else(|| self.primitive(Const::SELECT, id))?;
        let (function, specification) = self.lambda(predicate)?;
        let (variables, equation) = self.quantified(FORALL, specification);
        let [call, body] = match hol_light {
            Some(_) => self.applied(&["GEQ"], equation)?,
            None => self.primitive(Const::EQUAL, equation).filter(|_| self.is_open_theory)?,
        };
        let (head, [tuple]) = self.unapply(call)?;
        let leaves = self.leaves(tuple, |id| self.applied(&PAIR, id))?;
        let is_each =
            |(&leaf, &variable)| matches!(self.nodes[leaf], Node::Bound(found) if found == variable);
        let fits =
            leaves.len() > 1 && leaves.len() == variables.len() && leaves.iter().zip(&variables).all(is_each);
        (fits && self.is_only_use(function, head)).then_some((Pattern::Tuple(tuple), body))
    }

    pub fn let_form(&self, id: Id, head: Id, arguments: &[Id]) -> Option<Let> {
        if let Some((function, [value])) = self.unapply(id)
            && self.is_open_theory
            && self.printer.detail == Detail::Readable
            && let Some((pattern, body)) = self.abstraction(function)
        {
            return Some(Let { sign: "<-", bindings: vec![(pattern, value)], body });
        }
        self.applied::<0>(&["LET"], head)?;
        let (&(mut rest), values) = arguments.split_first().filter(|(_, values)| !values.is_empty())?;
        let mut bindings = Vec::new();
        for &value in values {
            let (pattern, body) = self.abstraction(rest)?;
            bindings.push((pattern, value));
            rest = body;
        }
        self.applied(&["LET_END"], rest).map(|[body]| Let { sign: "=", bindings, body })
    }

    pub fn comprehension(&self, id: Id) -> Option<Comprehension> {
        let (head, _) = self.unapply::<1>(id)?;
        let [predicate] = self.applied(&["GSPEC", FROM_PREDICATE], id)?;
        let (member, body) = self.lambda(predicate)?;
        let (mut variables, body) = self.quantified(EXISTS, body);
        let (subject, condition, element) = match self.nodes[head] {
            Node::Const(constant, _) if has_namespace(self.constant_name(constant)) => {
                let [equation, condition] = self.applied(&AND, body)?;
                let [subject, element] = self.primitive(Const::EQUAL, equation)?;
                (subject, condition, element)
            }
            _ => self.applied(&["SETSPEC"], body).map(|[subject, p, element]| (subject, p, element))?,
        };
        if variables.is_empty() || !self.is_only_use(member, subject) {
            return None;
        }
        if self.go_without_saying(&variables, element) {
            variables.clear();
        }
        Some(Comprehension { variables, element, condition })
    }

    /// Whether the variables are just the new names in `element`, in their order there.
    fn go_without_saying(&self, variables: &[Variable], element: Id) -> bool {
        if variables.iter().any(|&variable| self.variables[variable].ty.is_some()) {
            return false;
        }
        if let (&[only], &Node::Bound(found)) = (variables, &self.nodes[element]) {
            return only == found;
        }
        let children = |id: Id| self.unapply(id).map(|(function, [argument])| [function, argument]);
        let Some(leaves) = self.leaves(element, children) else { return false };
        let mut met = Vec::new();
        for leaf in leaves {
            match self.nodes[leaf] {
                Node::Bound(found) if variables.contains(&found) && !met.contains(&found) => met.push(found),
                Node::Bound(_) | Node::Const(..) => {}
                _ => return false,
            }
        }
        met == variables && variables.iter().all(|&variable| !self.variables[variable].shadows)
    }
}
