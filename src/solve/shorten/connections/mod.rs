//! Searches for connections, as leanCoP does (Otten and Bibel, 2003), to learn which instances refute a branch.
//!
//! Equality has no axioms. Where two atoms differ, the search shows their arguments equal by the equations at hand
//! (Digricoli's resolution by unification and equality).

mod clues;
mod unify;

use rustc_hash::{FxHashMap, FxHashSet};

use super::matrix::{Kind, Literal, Matrix, NodeId, PartId, Role};
use crate::kernel::{Type, deep};
pub(super) use clues::Clues;

/// A node in a copy of its formula, whose variables start at this place among the values.
pub(super) type Value = (NodeId, u32);

pub(super) struct Solution {
    pub values: Vec<Option<Value>>,
    /// The literals and absurdities that were used, each in its copy.
    pub used: Vec<(PartId, u32)>,
}

/// One more than an index into a table of list cells; 0 ends the list.
type List = u32;

#[derive(Clone, Copy)]
enum Goal {
    Refute {
        part: PartId,
        copy: u32,
        is_start: bool,
    },
    Equal(Value, Value),
    /// The literal of this attempt is refuted. Values from `fresh` on are its own.
    Done {
        attempt: u32,
        trail: u32,
        fresh: u32,
    },
}

#[derive(Clone, Copy)]
struct Task {
    goal: Goal,
    path: List,
    /// How much longer the path may get.
    depth: u32,
    rest: List,
}

#[derive(Clone, Copy)]
struct Ancestor {
    atom: Value,
    holds: bool,
    rest: List,
}

/// Why the search goes back, other than to the last choice.
enum Stop {
    Solved,
    Exhausted,
    /// Other ways to refute the literal of this attempt would not help.
    Cut(u32),
}

/// `Ok` is a plain failure.
type Tried = Result<(), Stop>;

#[derive(Clone, Copy)]
struct Strategy {
    /// Whether a literal is refuted in one way only, which loses some proofs and finds most sooner.
    is_hasty: bool,
    uses_equations: bool,
}

struct Search<'m> {
    matrix: &'m Matrix,
    roots: &'m [usize],
    /// If there are any, only atoms that may become one of these are used.
    clues: Option<&'m Clues>,
    /// What equations say that free variables are.
    equated: FxHashMap<NodeId, Vec<NodeId>>,
    by_head: FxHashMap<(Option<NodeId>, bool), Vec<&'m Literal>>,
    by_sign: [Vec<&'m Literal>; 2],
    /// The equations that are denied and those that hold, by the type of their sides.
    equations: FxHashMap<(Type, bool), Vec<&'m Literal>>,
    strategy: Strategy,
    steps: usize,
    /// Whether the limit on depth has stopped anything.
    is_limited: bool,
    attempts: u32,
    values: Vec<Option<Value>>,
    trail: Vec<u32>,
    tasks: Vec<Task>,
    paths: Vec<Ancestor>,
    used: Vec<(PartId, u32)>,
}

/// Takes what it spends from `steps`.
pub(super) fn search(matrix: &Matrix, roots: &[usize], clues: &Clues, steps: &mut usize) -> Option<Solution> {
    if !clues.is_empty() {
        let reserve = *steps / 4;
        *steps -= reserve;
        let solution = deepen(Search::new(matrix, roots, Some(clues)), steps);
        *steps += reserve;
        if solution.is_some() {
            return solution;
        }
    }
    deepen(Search::new(matrix, roots, None), steps)
}

fn deepen(mut search: Search, steps: &mut usize) -> Option<Solution> {
    let has_equations = search.equations.keys().any(|key| key.1);
    let strategies = [(false, false), (true, has_equations), (false, has_equations)];
    // Each strategy goes one level deeper when it has had the fewest steps.
    let mut turns = Vec::from_iter(
        strategies.map(|(is_hasty, uses_equations)| (0, 1, Strategy { is_hasty, uses_equations })),
    );
    turns.truncate(if has_equations { 3 } else { 2 });
    while let Some(place) = (0..turns.len()).min_by_key(|&place| turns[place].0).filter(|_| *steps > 0) {
        let (spent, depth, strategy) = turns[place];
        let allowance = if turns.len() > 1 { *steps / 2 + 1 } else { *steps };
        (search.strategy, search.steps, search.is_limited) = (strategy, allowance, false);
        let outcome = search.start(0, depth, 0);
        *steps -= allowance - search.steps;
        turns[place] = (spent + allowance - search.steps, depth + 1, strategy);
        match outcome {
            Err(Stop::Solved) => return Some(Solution { values: search.values, used: search.used }),
            Ok(()) if search.is_limited => {}
            _ => _ = turns.remove(place),
        }
        search.undo([0; 5]);
    }
    None
}

/// Whether the part can be refuted by those of its literals that `may_close`.
fn is_refutable(matrix: &Matrix, may_close: &impl Fn(PartId, NodeId) -> bool, part: PartId) -> bool {
    match &matrix.part(part).role {
        Role::Absurd => true,
        Role::Both(parts) => parts.iter().all(|&it| deep(|| is_refutable(matrix, may_close, it))),
        Role::Any(parts) => parts.iter().any(|&it| deep(|| is_refutable(matrix, may_close, it))),
        &Role::Literal(atom) => may_close(part, atom),
    }
}

impl<'m> Search<'m> {
    fn new(matrix: &'m Matrix, roots: &'m [usize], clues: Option<&'m Clues>) -> Self {
        let (by_head, by_sign, equations, values, trail, tasks, paths, used) = Default::default();
        let strategy = Strategy { is_hasty: false, uses_equations: false };
        let mut search = Search {
            matrix,
            roots,
            clues,
            equated: FxHashMap::default(),
            by_head,
            by_sign,
            equations,
            strategy,
            steps: 0,
            is_limited: false,
            attempts: 0,
            values,
            trail,
            tasks,
            paths,
            used,
        };
        let mut literals = Vec::from_iter(roots.iter().flat_map(|&root| &matrix.roots[root].literals));
        let sides = literals.iter().filter(|it| it.holds).filter_map(|it| matrix.equations.get(&it.atom));
        let equated = FxHashSet::from_iter(sides.clone().map(|sides| matrix.node(sides[0]).ty));
        for (variable, value) in sides.flat_map(|&[left, right]| [(left, right), (right, left)]) {
            if matrix.node(variable).is_free_variable && matrix.node(value).is_ground {
                search.equated.entry(variable).or_default().push(value);
            }
        }
        let mut unfit = FxHashSet::default();
        literals.retain(|literal| {
            let copy = search.copy(literal.variables);
            search.is_plausible((literal.atom, copy)) || !unfit.insert(literal.part)
        });
        search.undo([0; 5]);
        // A literal is of no use if another case beside it has one that nothing could contradict.
        loop {
            let head = |it: &Literal| {
                matrix.node(it.atom).head.filter(|&head| !equated.contains(&matrix.node(head).ty))
            };
            let heads = FxHashSet::from_iter(literals.iter().map(|it| (head(it), it.holds)));
            let count = literals.len();
            let may_close = |part: PartId, atom: NodeId| {
                let (head, holds) = (matrix.node(atom).head, matrix.part(part).formula.1);
                !unfit.contains(&part)
                    && (!heads.contains(&(head, holds))
                        || head.is_none()
                        || matrix.equations.contains_key(&atom)
                        || heads.contains(&(head, !holds))
                        || heads.contains(&(None, !holds)))
            };
            literals
                .retain(|literal| literal.others.iter().all(|&part| is_refutable(matrix, &may_close, part)));
            if literals.len() == count {
                break;
            }
        }
        literals.sort_by_key(|literal| literal.others.len());
        for literal in literals {
            search.by_head.entry((matrix.node(literal.atom).head, literal.holds)).or_default().push(literal);
            search.by_sign[usize::from(literal.holds)].push(literal);
            if let Some(sides) = matrix.equations.get(&literal.atom) {
                search.equations.entry((matrix.node(sides[0]).ty, literal.holds)).or_default().push(literal);
            }
        }
        search
    }

    fn mark(&self) -> [usize; 5] {
        [self.trail.len(), self.values.len(), self.tasks.len(), self.paths.len(), self.used.len()]
    }

    fn undo(&mut self, [trail, values, tasks, paths, used]: [usize; 5]) {
        for place in self.trail.drain(trail..) {
            self.values[place as usize] = None;
        }
        self.values.truncate(values);
        self.tasks.truncate(tasks);
        self.paths.truncate(paths);
        self.used.truncate(used);
    }

    /// Tries one alternative, which gives the tasks that are then left, if it applies.
    #[inline]
    fn try_with(&mut self, alternative: impl FnOnce(&mut Self) -> Option<List>) -> Tried {
        self.steps = self.steps.checked_sub(1).ok_or(Stop::Exhausted)?;
        let mark = self.mark();
        let outcome = alternative(self).map_or(Ok(()), |tasks| deep(|| self.solve(tasks)));
        if !matches!(outcome, Err(Stop::Solved)) {
            self.undo(mark);
        }
        outcome
    }

    fn push(&mut self, goal: Goal, path: List, depth: u32, rest: List) -> List {
        self.tasks.push(Task { goal, path, depth, rest });
        self.tasks.len() as List
    }

    fn copy(&mut self, variables: u32) -> u32 {
        let start = self.values.len();
        self.values.resize(start + variables as usize, None);
        start as u32
    }

    /// Whether the head of an atom is a set that some equation may say is another.
    fn is_equated(&self, head: NodeId) -> bool {
        self.equations.contains_key(&(self.matrix.node(head).ty, true))
    }

    fn ancestors(&self, path: List) -> impl Iterator<Item = Ancestor> {
        let cell = |list: List| self.paths.get((list as usize).wrapping_sub(1)).copied();
        std::iter::successors(cell(path), move |it| cell(it.rest))
    }

    /// Every refutation has a clause of denials, so those are the starts.
    fn start(&mut self, path: List, depth: u32, rest: List) -> Tried {
        for &root in self.roots {
            let root = &self.matrix.roots[root];
            self.try_with(|this| {
                let goal = Goal::Refute { part: root.part, copy: this.copy(root.variables), is_start: true };
                Some(this.push(goal, path, depth, rest))
            })?;
        }
        Ok(())
    }

    fn solve(&mut self, tasks: List) -> Tried {
        let Some(&task @ Task { goal, path, depth, rest }) = self.tasks.get((tasks as usize).wrapping_sub(1))
        else {
            return Err(Stop::Solved);
        };
        let (part, copy, is_start) = match goal {
            Goal::Refute { part, copy, is_start } => (part, copy, is_start),
            Goal::Equal(left, right) => {
                return self.committing(task, |this, task| this.equal(left, right, task));
            }
            Goal::Done { attempt, trail, fresh } => {
                let is_final = self.strategy.is_hasty
                    || self.trail[trail as usize..].iter().all(|&place| place >= fresh);
                self.solve(rest)?;
                return if is_final { Err(Stop::Cut(attempt)) } else { Ok(()) };
            }
        };
        let (matrix, of) = (self.matrix, |part: PartId| Goal::Refute { part, copy, is_start });
        match matrix.part(part).role {
            Role::Absurd => self.try_with(|this| {
                this.used.push((part, copy));
                Some(rest)
            }),
            Role::Both([left, right]) => {
                let rest = self.push(of(right), path, depth, rest);
                let tasks = self.push(of(left), path, depth, rest);
                self.solve(tasks)
            }
            Role::Any(ref parts) => parts
                .iter()
                .try_for_each(|&part| self.try_with(|this| Some(this.push(of(part), path, depth, rest)))),
            Role::Literal(_) if is_start && matrix.part(part).formula.1 => Ok(()),
            Role::Literal(atom) => {
                self.used.push((part, copy));
                self.committing(task, |this, task| {
                    this.literal((atom, copy), matrix.part(part).formula.1, task)
                })
            }
        }
    }

    /// Does the work so that it is not done again in another way, unless that could give older variables other values.
    fn committing(&mut self, task: Task, work: impl FnOnce(&mut Self, Task) -> Tried) -> Tried {
        self.attempts += 1;
        let attempt = self.attempts;
        let done = Goal::Done { attempt, trail: self.trail.len() as u32, fresh: self.values.len() as u32 };
        let rest = self.push(done, 0, 0, task.rest);
        match work(self, Task { rest, ..task }) {
            Err(Stop::Cut(own)) if own == attempt => Ok(()),
            outcome => outcome,
        }
    }

    /// A new copy of the literal, and the tasks that using it leaves.
    fn enter(&mut self, literal: &Literal, copy: u32, Task { path, depth, rest, .. }: Task) -> Option<List> {
        if depth == 0 && !literal.others.is_empty() {
            self.is_limited = true;
            return None;
        }
        if !self.is_plausible((literal.atom, copy)) {
            return None;
        }
        self.used.push((literal.part, copy));
        let of = |part: PartId| Goal::Refute { part, copy, is_start: false };
        Some(literal.others.iter().rev().fold(rest, |rest, &part| self.push(of(part), path, depth - 1, rest)))
    }

    fn literal(&mut self, atom: Value, holds: bool, task: Task) -> Tried {
        let ancestors = smallvec::SmallVec::<[Ancestor; 12]>::from_iter(self.ancestors(task.path));
        if ancestors.iter().any(|it| it.holds == holds && self.unify(it.atom, atom, false))
            || !self.is_plausible(atom)
        {
            return Ok(());
        }
        self.paths.push(Ancestor { atom, holds, rest: task.path });
        let below = Task { path: self.paths.len() as List, ..task };
        let sides = self.matrix.equations.get(&atom.0).map(|sides| sides.map(|side| (side, atom.1)));
        match sides {
            Some([left, right]) if !holds => return self.equal(left, right, below),
            Some(sides) => return self.equation(sides, &ancestors, below),
            None => {}
        }
        let head = self.head(atom);
        // Under an equation between sets, `s x` can contradict `t x`.
        let head = head.filter(|&it| !(self.strategy.uses_equations && self.is_equated(it)));
        let candidates = match head {
            Some(_) => [head, None]
                .iter()
                .filter_map(|&head| self.by_head.get(&(head, !holds)))
                .flatten()
                .copied()
                .collect(),
            None => {
                let last = |atom: NodeId| {
                    if let Kind::App(_, last) = self.matrix.node(atom).kind {
                        Some(self.matrix.node(last).ty)
                    } else {
                        None
                    }
                };
                let fits =
                    |it: &&Literal| last(it.atom).zip(last(atom.0)).is_none_or(|types| types.0 == types.1);
                smallvec::SmallVec::<[&Literal; 16]>::from_iter(
                    self.by_sign[usize::from(!holds)].iter().copied().filter(fits),
                )
            }
        };
        for is_exact in [true, false].into_iter().take(1 + usize::from(self.strategy.uses_equations)) {
            for ancestor in ancestors.iter().filter(|it| it.holds != holds) {
                self.try_with(|this| this.connect(atom, ancestor.atom, is_exact, below))?;
            }
            for &literal in &candidates {
                self.try_with(|this| {
                    let copy = this.copy(literal.variables);
                    if is_exact {
                        return this
                            .unify(atom, (literal.atom, copy), true)
                            .then(|| this.enter(literal, copy, below))?;
                    }
                    let rest = this.enter(literal, copy, below)?;
                    this.connect(atom, (literal.atom, copy), false, Task { rest, ..below })
                })?;
            }
        }
        Ok(())
    }

    /// Makes two atoms the same: exactly, or else by equations between their arguments.
    fn connect(&mut self, left: Value, right: Value, is_exact: bool, task: Task) -> Option<List> {
        if is_exact {
            return self.unify(left, right, true).then_some(task.rest);
        }
        let mark = self.mark();
        let is_needless = self.unify(left, right, true);
        self.undo(mark);
        if is_needless { None } else { self.by_arguments(left, right, task) }
    }

    fn by_arguments(
        &mut self,
        mut left: Value,
        mut right: Value,
        Task { path, depth, mut rest, .. }: Task,
    ) -> Option<List> {
        let first = rest;
        loop {
            (left, right) = (self.resolve(left), self.resolve(right));
            let (s, t) = (self.matrix.node(left.0), self.matrix.node(right.0));
            if rest != first && s.ty == t.ty && self.equations.contains_key(&(s.ty, true)) {
                return Some(self.push(Goal::Equal(left, right), path, depth, rest));
            }
            let (Kind::App(f, x), Kind::App(g, y)) = (s.kind, t.kind) else {
                return (rest != first && self.unify(left, right, true)).then_some(rest);
            };
            if self.matrix.node(x).ty != self.matrix.node(y).ty {
                return None;
            }
            rest = self.push(Goal::Equal((x, left.1), (y, right.1)), path, depth, rest);
            (left.0, right.0) = (f, g);
        }
    }

    fn equal(&mut self, left: Value, right: Value, task: Task) -> Tried {
        let (left, right) = (self.resolve(left), self.resolve(right));
        let mark = self.mark();
        let is_unifiable = self.unify(left, right, true);
        self.undo(mark);
        if is_unifiable {
            self.try_with(|this| this.unify(left, right, true).then_some(task.rest))?;
        }
        let is_open = |value: Value| matches!(self.matrix.node(value.0).kind, Kind::Variable(_));
        if !self.strategy.uses_equations || is_unifiable && (is_open(left) || is_open(right)) {
            return Ok(());
        } else if !is_unifiable {
            self.try_with(|this| this.by_arguments(left, right, task))?;
        }
        let (matrix, ty) = (self.matrix, self.matrix.node(left.0).ty);
        let sides_of =
            |(atom, copy): Value| matrix.equations.get(&atom).map(|sides| sides.map(|side| (side, copy)));
        let assumed = Vec::from_iter(
            self.ancestors(task.path).filter(|it| it.holds).filter_map(|it| sides_of(it.atom)),
        );
        let literals = self.equations.get(&(ty, true)).cloned().unwrap_or_default();
        // An equation either does the whole job, or takes one side a step nearer to the other.
        for way in [Way::Whole, Way::From(left, right), Way::From(right, left)] {
            if task.depth == 0 && !matches!(way, Way::Whole) {
                self.is_limited |= !literals.is_empty();
                break;
            }
            for is_reversed in [false, true] {
                let apply = |this: &mut Self, mut sides: [Value; 2], rest: List| {
                    sides.rotate_left(usize::from(is_reversed));
                    match way {
                        Way::Whole => (this.unify(left, sides[0], true) && this.unify(right, sides[1], true))
                            .then_some(rest),
                        Way::From(from, to) => this
                            .unify(from, sides[0], true)
                            .then(|| this.push(Goal::Equal(sides[1], to), task.path, task.depth - 1, rest)),
                    }
                };
                for &sides in &assumed {
                    self.try_with(|this| apply(this, sides, task.rest))?;
                }
                for &literal in &literals {
                    self.try_with(|this| {
                        let copy = this.copy(literal.variables);
                        let rest = this.enter(literal, copy, task)?;
                        let tasks = apply(this, sides_of((literal.atom, copy))?, rest)?;
                        this.is_plausible((literal.atom, copy)).then_some(tasks)
                    })?;
                }
            }
        }
        Ok(())
    }

    /// Refutes an equation: by its denial, or by starting again with it on the path.
    fn equation(&mut self, [left, right]: [Value; 2], ancestors: &[Ancestor], task: Task) -> Tried {
        if self.unify(left, right, false) {
            return Ok(());
        }
        let matrix = self.matrix;
        let literals = self.equations.get(&(matrix.node(left.0).ty, false)).cloned().unwrap_or_default();
        for (first, second) in [(left, right), (right, left)] {
            let meets = |this: &mut Self, (atom, copy): Value| {
                matrix.equations.get(&atom).is_some_and(|it| {
                    this.unify(first, (it[0], copy), true) && this.unify(second, (it[1], copy), true)
                })
            };
            for ancestor in ancestors.iter().filter(|it| !it.holds) {
                self.try_with(|this| meets(this, ancestor.atom).then_some(task.rest))?;
            }
            for &literal in &literals {
                self.try_with(|this| {
                    let copy = this.copy(literal.variables);
                    meets(this, (literal.atom, copy)).then(|| this.enter(literal, copy, task))?
                })?;
            }
        }
        if !self.strategy.uses_equations {
            return Ok(());
        } else if task.depth == 0 {
            self.is_limited = true;
            return Ok(());
        }
        // The path starts afresh, or else the same start would count as a repetition.
        let mut path = 0;
        for ancestor in Vec::from_iter(self.ancestors(task.path)).into_iter().rev() {
            let is_equation = ancestor.holds && matrix.equations.contains_key(&ancestor.atom.0);
            if is_equation || !matrix.node(ancestor.atom.0).is_ground || ancestor.rest != 0 {
                self.paths.push(Ancestor { rest: path, ..ancestor });
                path = self.paths.len() as List;
            }
        }
        self.start(path, task.depth - 1, task.rest)
    }
}

#[derive(Clone, Copy)]
enum Way {
    Whole,
    From(Value, Value),
}
