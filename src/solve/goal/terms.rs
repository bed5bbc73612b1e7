//! The nodes of a goal as HOL terms. Whatever HOL has no meaning for is a variable that stands for the target's term.

use rustc_hash::FxHashMap;

use super::nodes::{Goal, Node, NodeId};
use crate::Error;
use crate::kernel::{Connective, Term, Type, deep};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section;
use crate::solve::numbers::Numbers;

/// The name of the variable or type variable that stands for the tactic's term of this number.
fn name(number: usize) -> String {
    format!("#{number}")
}

/// The inverse of [`name`].
pub(crate) fn number_of(name: &str) -> Option<u32> {
    name.strip_prefix('#')?.parse().ok()
}

#[derive(Default)]
pub(super) struct Translation {
    /// Otherwise only the connectives have a meaning.
    pub has_theories: bool,
    pub terms: FxHashMap<NodeId, Term>,
}

fn stand_in(goal: &Goal, id: NodeId) -> Outcome<String> {
    Ok(name(*goal.numbers.get(&id).ok_or_else(|| Error::invalid("the tactic sent a term without its type"))?))
}

impl Translation {
    fn ty(&self, builder: &mut ProofBuilder, goal: &Goal, id: NodeId) -> Outcome<Type> {
        let Some(ty) = goal.type_of(id) else { return Ok(Type::BOOL) };
        match goal.call(ty).0 {
            "Prop" => Ok(Type::BOOL),
            "integers" => builder.number_type(Section::Int),
            "reals" => builder.number_type(Section::Real),
            _ => {
                let name = builder.name(&stand_in(goal, ty)?);
                Ok(builder.type_var(name))
            }
        }
    }

    pub fn term(
        &mut self,
        builder: &mut ProofBuilder,
        numbers: &mut Numbers,
        goal: &Goal,
        id: NodeId,
    ) -> Outcome<Term> {
        if let Some(&known) = self.terms.get(&id) {
            return Ok(known);
        }
        let term = deep(|| self.translate(builder, numbers, goal, id))?;
        self.terms.insert(id, term);
        Ok(term)
    }

    fn translate(
        &mut self,
        builder: &mut ProofBuilder,
        numbers: &mut Numbers,
        goal: &Goal,
        id: NodeId,
    ) -> Outcome<Term> {
        let (ty, name) = (
            self.ty(builder, goal, id)?,
            if let Node::Implication(..) = goal.nodes[id] { "implies" } else { goal.call(id).0 },
        );
        let is_connective = ["implies", "and", "or", "not", "iff", "true", "false"].contains(&name);
        match (goal.literal(id), builder.lemmas.numbers(builder, ty)) {
            (Some(value), Some(ring)) => return numbers.numeral(builder, ring, &value),
            (Some(_), None) if goal.numbers.contains_key(&id) => {
                return Ok(builder.variable(&stand_in(goal, id)?, ty));
            }
            _ if !is_connective && !self.has_theories => {
                return Ok(builder.variable(&stand_in(goal, id)?, ty));
            }
            _ => {}
        }
        let parts = goal
            .parts(id)
            .into_iter()
            .map(|part| self.term(builder, numbers, goal, part))
            .collect::<Outcome<Vec<Term>>>()?;
        // Between propositions, HOL's equality stands for `↔`. Two sides in different universes have different types.
        let are_comparable = matches!(parts[..], [s, t] if builder.type_of(s) == builder.type_of(t) && builder.type_of(s) != Type::BOOL);
        let mut is_constant = |builder: &ProofBuilder, term: Term| numbers.constant(builder, term);
        Ok(match (name, &parts[..]) {
            ("true", []) => builder.truth,
            ("false", []) => builder.falsity,
            ("not", &[p]) => builder.not(p)?,
            ("implies", &[p, q]) => builder.implies(p, q)?,
            ("and", &[_, _]) => builder.junction(Connective::And, &parts)?,
            ("or", &[_, _]) => builder.junction(Connective::Or, &parts)?,
            ("iff", &[p, q]) => builder.equation(p, q)?,
            ("equal", &[s, t]) if are_comparable => builder.equation(s, t)?,
            ("unequal", &[s, t]) if are_comparable => {
                builder.equation(s, t).and_then(|it| builder.not(it))?
            }
            ("add" | "sub" | "le" | "lt" | "ge" | "gt", &[_, _]) | ("neg", &[_]) => {
                builder.operate(name, &parts)?
            }
            ("mul", &[s, t]) if is_constant(builder, s).or_else(|| is_constant(builder, t)).is_some() => {
                builder.operate(name, &parts)?
            }
            ("div", &[_, t]) if is_constant(builder, t).is_some_and(|it| !it.is_zero()) => {
                builder.operate(name, &parts)?
            }
            ("real", &[integer]) => builder.embed(integer)?,
            _ => {
                let head = if let Node::Application { head, .. } = goal.nodes[id] { head } else { id };
                let own = parts.iter().rev().fold(ty, |ty, &part| {
                    let from = builder.type_of(part);
                    builder.fun_type(from, ty)
                });
                let head = builder.variable(&stand_in(goal, head)?, own);
                parts.iter().try_fold(head, |term, &part| builder.app(term, part))?
            }
        })
    }
}
