//! Exact simplex that follows a search (Dutertre and de Moura, 2006).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::logic::derivation::Literal;
use crate::solve::builder::Deadline;
use crate::solve::numbers::{Linear, Rational};

/// A number, and a multiple of an infinitesimal, which makes strict bounds weak.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Near(pub Rational, pub Rational);

impl Near {
    pub const ZERO: Near = Near(Rational::ZERO, Rational::ZERO);

    /// `self + factor * other`
    #[inline]
    pub fn plus(&self, factor: &Rational, other: &Near) -> Near {
        Near(
            &self.0 + &(factor * &other.0),
            if other.1.is_zero() { self.1.clone() } else { &self.1 + &(factor * &other.1) },
        )
    }
}

pub(crate) const LOWER: usize = 0;
pub(crate) const UPPER: usize = 1;

#[derive(Clone)]
pub(crate) struct Bound {
    pub value: Near,
    pub literal: Literal,
}

pub(crate) struct Variable {
    pub value: Near,
    pub bounds: [Option<Bound>; 2],
    /// If it is basic, what it equals.
    row: Option<Linear>,
    /// The basic variables whose rows have it. Some may have lost it since, and some come twice.
    column: Vec<usize>,
    is_suspect: bool,
}

/// Bounds that contradict each other, with their Farkas coefficients.
pub(crate) type Conflict = Vec<(Literal, Rational)>;

/// So many pivots of one check go for sparse rows, and then Bland's rule ensures an end.
const FREE_PIVOTS: usize = 1_000;

#[derive(Default)]
pub(crate) struct Simplex {
    pub variables: Vec<Variable>,
    /// The basic variables that may be out of their bounds.
    suspects: BinaryHeap<Reverse<usize>>,
    trail: Vec<(usize, usize, Option<Bound>)>,
    levels: Vec<usize>,
    pub deadline: Deadline,
}

impl Variable {
    /// The bound that its value breaks.
    fn broken(&self) -> Option<usize> {
        let [lower, upper] = &self.bounds;
        let below = lower.as_ref().filter(|it| self.value < it.value).map(|_| LOWER);
        below.or_else(|| upper.as_ref().filter(|it| self.value > it.value).map(|_| UPPER))
    }

    pub fn is_at(&self, side: usize) -> bool {
        self.bounds[side].as_ref().is_some_and(|bound| bound.value == self.value)
    }
}

impl Simplex {
    /// A new variable, which equals the form if there is one.
    pub fn add(&mut self, form: Option<&Linear>) -> usize {
        let (id, mut value) = (self.variables.len(), Near::ZERO);
        let row = form.map(|form| {
            let mut row = Linear::constant(Rational::ZERO);
            for (part, coefficient) in &form.terms {
                let itself = Linear { terms: vec![(*part, Rational::ONE)], constant: Rational::ZERO };
                row = row.plus(coefficient, self.variables[*part].row.as_ref().unwrap_or(&itself));
                value = value.plus(coefficient, &self.variables[*part].value);
            }
            row.terms.iter().for_each(|term| self.variables[term.0].column.push(id));
            row
        });
        self.variables.push(Variable {
            value,
            bounds: [None, None],
            row,
            column: Vec::new(),
            is_suspect: false,
        });
        id
    }

    pub fn push(&mut self) {
        self.levels.push(self.trail.len());
    }

    /// The values stay: they satisfy the rows, and the bounds only get wider.
    pub fn pop_to(&mut self, level: usize) {
        for (variable, side, bound) in self.trail.drain(self.levels[level]..).rev() {
            self.variables[variable].bounds[side] = bound;
        }
        self.levels.truncate(level);
    }

    fn suspect(&mut self, id: usize) {
        let variable = &mut self.variables[id];
        if !variable.is_suspect && variable.broken().is_some() {
            variable.is_suspect = true;
            self.suspects.push(Reverse(id));
        }
    }

    /// Tells whether the bound is tighter than the one before.
    pub fn bound(&mut self, id: usize, side: usize, bound: Bound) -> Result<bool, Conflict> {
        let variable = &mut self.variables[id];
        let is_beyond =
            |other: &Bound| if side == LOWER { bound.value > other.value } else { bound.value < other.value };
        if !variable.bounds[side].as_ref().is_none_or(is_beyond) {
            return Ok(false);
        } else if let Some(opposite) = variable.bounds[1 - side].as_ref().filter(|it| is_beyond(it)) {
            return Err(vec![(bound.literal, Rational::ONE), (opposite.literal, Rational::ONE)]);
        }
        let target = bound.value.clone();
        self.trail.push((id, side, variable.bounds[side].replace(bound)));
        if variable.row.is_some() {
            self.suspect(id);
        } else if variable.broken().is_some() {
            let change = target.plus(&-&Rational::ONE, &variable.value);
            self.shift(id, &change);
        }
        Ok(true)
    }

    /// Moves a variable that is not basic, and with it those that are. Leaves its column exact.
    fn shift(&mut self, id: usize, change: &Near) {
        self.variables[id].value = self.variables[id].value.plus(&Rational::ONE, change);
        let mut column = std::mem::take(&mut self.variables[id].column);
        column.sort_unstable();
        column.dedup();
        column.retain(|&basic| {
            let variable = &mut self.variables[basic];
            let Some(coefficient) = variable.row.as_ref().and_then(|row| row.coefficient(id)) else {
                return false;
            };
            variable.value = variable.value.plus(coefficient, change);
            self.suspect(basic);
            true
        });
        self.variables[id].column = column;
    }

    /// Brings `leaving` to its bound by means of `entering`, and swaps their roles.
    fn pivot(&mut self, leaving: usize, side: usize, entering: usize) {
        let variable = &self.variables[leaving];
        let (Some(row), Some(bound)) = (&variable.row, &variable.bounds[side]) else { return };
        let Some(inverse) = row.coefficient(entering).map(|it| &Rational::ONE / it) else { return };
        // `row - leaving` is zero, so any multiple of it may be added to a row.
        let zero = row.plus(
            &-&Rational::ONE,
            &Linear { terms: vec![(leaving, Rational::ONE)], constant: Rational::ZERO },
        );
        let (zero, gap) = (zero.times(&-&inverse), bound.value.plus(&-&Rational::ONE, &variable.value));
        self.shift(entering, &Near::ZERO.plus(&inverse, &gap));
        self.variables[leaving].row = None;
        for basic in std::mem::take(&mut self.variables[entering].column) {
            let Some(row) = self.variables[basic].row.take() else { continue };
            let mut old = row.terms.iter().map(|term| term.0).peekable();
            for &(other, _) in &zero.terms {
                while old.next_if(|&it| it < other).is_some() {}
                if old.peek() != Some(&other) {
                    self.enter(other, basic);
                }
            }
            self.variables[basic].row = row.coefficient(entering).map(|factor| row.plus(factor, &zero));
        }
        let terms = Vec::from_iter(zero.terms.into_iter().filter(|term| term.0 != entering));
        terms.iter().for_each(|term| self.enter(term.0, entering));
        self.variables[entering].row = Some(Linear { terms, constant: Rational::ZERO });
        self.suspect(entering);
    }

    fn enter(&mut self, id: usize, basic: usize) {
        let count = self.variables.len();
        let column = &mut self.variables[id].column;
        if column.len() > 2 * count {
            column.sort_unstable();
            column.dedup();
        }
        column.push(basic);
    }

    /// If the time is up it leaves bounds broken, and the search is about to stop anyway.
    pub fn check(&mut self) -> Result<(), Conflict> {
        let mut pivots = 0;
        while let Some(Reverse(basic)) = self.suspects.pop() {
            self.variables[basic].is_suspect = false;
            let variable = &self.variables[basic];
            let (Some(row), Some(side)) = (&variable.row, variable.broken()) else { continue };
            // The bound that stops a variable from helping.
            let stop = |coefficient: &Rational| usize::from(coefficient.is_positive() == (side == LOWER));
            let mut helpers = row
                .terms
                .iter()
                .filter(|term| !self.variables[term.0].is_at(stop(&term.1)))
                .map(|term| term.0);
            let cost = |&id: &usize| {
                (self.variables[id].bounds.iter().any(Option::is_some), self.variables[id].column.len())
            };
            let Some(entering) =
                (if pivots < FREE_PIVOTS { helpers.min_by_key(cost) } else { helpers.next() })
            else {
                let literal = |id: usize, side: usize| {
                    self.variables[id].bounds[side].as_ref().map_or(0, |it| it.literal)
                };
                let stops = row
                    .terms
                    .iter()
                    .map(|(id, coefficient)| (literal(*id, stop(coefficient)), coefficient.abs()));
                let conflict = stops.chain([(literal(basic, side), Rational::ONE)]).collect();
                self.suspect(basic);
                return Err(conflict);
            };
            self.pivot(basic, side, entering);
            pivots += 1;
            if pivots % 16 == 0 && self.deadline.has_passed() {
                break;
            }
        }
        Ok(())
    }

    /// A size for the infinitesimal at which every bound holds.
    pub fn infinitesimal(&self) -> Rational {
        let mut size = Rational::ONE;
        for variable in &self.variables {
            for (side, bound) in
                variable.bounds.iter().enumerate().filter_map(|(side, it)| Some((side, &it.as_ref()?.value)))
            {
                let (small, large) =
                    if side == LOWER { (bound, &variable.value) } else { (&variable.value, bound) };
                if small.0 < large.0 && small.1 > large.1 {
                    size = size.min(&(&large.0 - &small.0) / &(&small.1 - &large.1));
                }
            }
        }
        size
    }
}
