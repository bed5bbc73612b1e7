//! Definitional equality, solving for unknowns on the way.

use super::{Assignment, Reader, Unknown};
use crate::kernel::deep;
use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::{Kind, Level, LevelNode, LevelTable, Node, Term, Terms};

fn resolve_level(table: &mut LevelTable, values: &[Option<Level>], level: Level) -> Level {
    table.substitute(level, &mut |table, leaf| match leaf {
        LevelNode::Unknown(index) => values[index as usize].map(|value| resolve_level(table, values, value)),
        _ => None,
    })
}

fn resolve(terms: &mut Terms, unknowns: &[Unknown], levels: &[Option<Level>], term: Term) -> Term {
    terms.rewrite(term, |terms, part, _| match terms.node(part) {
        _ if !terms.has_unknown(part) => Some(part),
        Node::Unknown(index) => Some(resolve(terms, unknowns, levels, unknowns[index as usize].value?)),
        node => terms.map_levels(node, |table, level| resolve_level(table, levels, level)),
    })
}

impl Reader {
    pub(super) fn new_unknown(&mut self, ty: Term) -> Term {
        let visible = self.inference.variables.len() as u32;
        self.inference.unknowns.push(Unknown { ty, value: None, visible });
        self.add(Node::Unknown(self.inference.unknowns.len() as u32 - 1))
    }

    pub(super) fn new_level(&mut self) -> Level {
        self.inference.levels.push(None);
        self.environment.terms.levels.add(LevelNode::Unknown(self.inference.levels.len() as u32 - 1))
    }

    pub(super) fn new_sort(&mut self) -> Term {
        let level = self.new_level();
        self.add(Node::Sort(level))
    }

    pub(super) fn new_unknown_type(&mut self) -> Term {
        let sort = self.new_sort();
        self.new_unknown(sort)
    }

    /// Puts in what has been inferred.
    pub(super) fn resolve(&mut self, term: Term) -> Term {
        resolve(&mut self.environment.terms, &self.inference.unknowns, &self.inference.levels, term)
    }

    pub(super) fn resolve_level(&mut self, level: Level) -> Level {
        resolve_level(&mut self.environment.terms.levels, &self.inference.levels, level)
    }

    /// Keeps what `run` infers only if it succeeds.
    pub(super) fn attempt(&mut self, run: impl FnOnce(&mut Self) -> bool) -> bool {
        let mark = self.inference.trail.len();
        if run(self) {
            return true;
        }
        for assignment in self.inference.trail.drain(mark..) {
            match assignment {
                Assignment::Term(index) => self.inference.unknowns[index as usize].value = None,
                Assignment::Level(index) => self.inference.levels[index as usize] = None,
            }
        }
        false
    }

    pub(super) fn unify(&mut self, a: Term, b: Term) -> bool {
        if a == b || self.inference.equal.contains(&(a, b)) {
            return true;
        }
        let equal = !self.is_exhausted() && deep(|| self.attempt(|reader| reader.compare(a, b)));
        if equal && ![a, b].iter().any(|&term| self.environment.terms.has_unknown(term)) {
            self.inference.equal.insert((a, b));
        }
        equal
    }

    fn compare(&mut self, a: Term, b: Term) -> bool {
        let (a, b) = (self.reduce(a), self.reduce(b));
        if a == b || self.solve(a, b) || self.solve(b, a) {
            return true;
        }
        match (self.node(a), self.node(b)) {
            (Node::Sort(a), Node::Sort(b)) => self.unify_levels(a, b),
            (Node::Literal(_), Node::Literal(_)) => false,
            (Node::Binding(quantifier, binder, a), Node::Binding(other, other_binder, b)) => {
                let variable = self.new_variable(binder);
                let [a, b] = [a, b].map(|body| self.environment.terms.instantiate(body, &[variable]));
                quantifier == other && self.unify(binder.ty, other_binder.ty) && self.unify(a, b)
            }
            (Node::Binding(Quantifier::Lambda, binder, _), _)
            | (_, Node::Binding(Quantifier::Lambda, binder, _)) => {
                let variable = self.new_variable(binder);
                let [a, b] = [a, b].map(|function| self.add(Node::App(function, variable)));
                self.unify(a, b)
            }
            _ => {
                self.attempt(|reader| reader.have_equal_parts(a, b))
                    || self.are_proofs_of_the_same(a, b)
                    || self.compare_computed(a, b)
            }
        }
    }

    fn have_equal_parts(&mut self, a: Term, b: Term) -> bool {
        let ((a_head, a_arguments), (b_head, b_arguments)) =
            (self.environment.terms.spine(a), self.environment.terms.spine(b));
        let same_head = a_arguments.len() == b_arguments.len()
            && match (self.node(a_head), self.node(b_head)) {
                (Node::Const(a, a_levels), Node::Const(b, b_levels)) if a == b => {
                    let [a, b] =
                        [a_levels, b_levels].map(|list| self.environment.terms.levels.list(list).to_vec());
                    a.into_iter().zip(b).all(|(a, b)| self.unify_levels(a, b))
                }
                (Node::Projection(_, field, a), Node::Projection(_, other, b)) => {
                    field == other && self.unify(a, b)
                }
                _ => a_head == b_head,
            };
        same_head && a_arguments.into_iter().zip(b_arguments).all(|(a, b)| self.unify(a, b))
    }

    fn are_proofs_of_the_same(&mut self, a: Term, b: Term) -> bool {
        self.statement_of(a)
            .is_some_and(|statement| self.type_of(b).is_some_and(|ty| self.unify(statement, ty)))
    }

    /// What the term proves, if it is a proof.
    fn statement_of(&mut self, term: Term) -> Option<Term> {
        self.type_of(term).filter(|&ty| self.level_of(ty) == Some(Level::ZERO))
    }

    fn compare_computed(&mut self, a: Term, b: Term) -> bool {
        if let (Some(a), Some(b)) = (self.predecessor(a), self.predecessor(b)) {
            return self.unify(a, b);
        }
        let (a_hints, b_hints) = (self.unfoldable(a), self.unfoldable(b));
        let next = match (self.arithmetic(a), self.arithmetic(b)) {
            (None, None) if a_hints >= b_hints => (self.unfold(a), None),
            (None, None) => (None, self.unfold(b)),
            computed => computed,
        };
        match next {
            (None, None) => self.is_expansion(a, b) || self.is_expansion(b, a),
            (new_a, new_b) => self.unify(new_a.unwrap_or(a), new_b.unwrap_or(b)),
        }
    }

    /// Whether `built` puts the fields of the structure `value` together again.
    fn is_expansion(&mut self, built: Term, value: Term) -> bool {
        let (head, arguments) = self.environment.terms.spine(built);
        let Node::Const(name, _) = self.node(head) else { return false };
        let Some(&Kind::Constructor { inductive: name, fields, .. }) = self.environment.kind(name) else {
            return false;
        };
        let Some(inductive) = self.environment.inductive(name) else { return false };
        let parameters = inductive.parameters;
        let is_structure =
            inductive.constructors.len() == 1 && inductive.indices == 0 && !inductive.is_recursive;
        is_structure
            && arguments.len() == parameters + fields
            && self.type_of(built).zip(self.type_of(value)).is_some_and(|(a, b)| self.unify(a, b))
            && arguments[parameters..].iter().zip(0..).all(|(&argument, field)| {
                let projection = self.add(Node::Projection(name, field, value));
                self.statement_of(argument).is_some() || self.unify(argument, projection)
            })
    }

    /// Solves for the unknown at the head of `pattern`, if there is one.
    fn solve(&mut self, pattern: Term, value: Term) -> bool {
        let Node::Unknown(index) = self.environment.terms.head(pattern) else { return false };
        let arguments = self.environment.terms.spine(pattern).1;
        if arguments.iter().all(|&argument| matches!(self.node(argument), Node::Free(_))) {
            let function = self.bind(Quantifier::Lambda, &arguments, value);
            return self.attempt(|reader| reader.assign(index, function));
        }
        let (Node::App(f, x), Node::App(g, y)) = (self.node(pattern), self.node(value)) else { return false };
        self.attempt(|reader| reader.unify(f, g) && reader.unify(x, y))
    }

    fn assign(&mut self, index: u32, value: Term) -> bool {
        let (terms, Unknown { ty, visible, .. }) =
            (&self.environment.terms, &self.inference.unknowns[index as usize]);
        let is_out_of_reach = |node: Node| match node {
            Node::Free(variable) => variable >= *visible,
            Node::Unknown(other) => other == index,
            _ => false,
        };
        if terms.any(value, |part| terms.has_free(part) || terms.has_unknown(part), is_out_of_reach) {
            return false;
        }
        let ty = *ty;
        self.inference.unknowns[index as usize].value = Some(value);
        self.inference.trail.push(Assignment::Term(index));
        // This is how universe levels are found.
        self.type_of(value).is_none_or(|found| self.unify(ty, found))
    }

    fn unify_levels(&mut self, a: Level, b: Level) -> bool {
        let (a, b) = (self.resolve_level(a), self.resolve_level(b));
        let table = &self.environment.terms.levels;
        let occurs =
            |index: u32, level: Level| table.any_leaf(level, &|leaf| leaf == LevelNode::Unknown(index));
        let (index, value) = match (table.node(a), table.node(b)) {
            _ if a == b => return true,
            (LevelNode::Unknown(index), _) if !occurs(index, b) => (index, b),
            (_, LevelNode::Unknown(index)) if !occurs(index, a) => (index, a),
            (LevelNode::Succ(a), LevelNode::Succ(b)) => return self.unify_levels(a, b),
            (LevelNode::Zero, LevelNode::Succ(_)) | (LevelNode::Succ(_), LevelNode::Zero) => return false,
            // Equations between maxima are left to the kernel.
            _ => return true,
        };
        self.inference.levels[index as usize] = Some(value);
        self.inference.trail.push(Assignment::Level(index));
        true
    }
}
