//! Cuts from the Hermite normal form of the constraints that meet at a vertex (Dillig, Dillig and Aiken, 2009).
//!
//! A cut is only a form to split on. One side of the split is at once infeasible, so it needs no proof of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::solve::numbers::{Linear, Rational};

/// The work grows as the cube of this.
const MOST_UNKNOWNS: usize = 100;

/// The constraints that are connected with the unknown, in their order, as far as they have few enough unknowns.
pub(super) fn around(tight: &[Linear], unknown: usize) -> (Vec<&Linear>, Vec<usize>) {
    let (mut unknowns, mut is_taken) = (FxHashSet::from_iter([unknown]), vec![false; tight.len()]);
    loop {
        let before = unknowns.len();
        for (form, is_taken) in tight.iter().zip(&mut is_taken) {
            let new = form.terms.iter().filter(|term| !unknowns.contains(&term.0)).count();
            if new < form.terms.len() && unknowns.len() + new <= MOST_UNKNOWNS {
                *is_taken = true;
                unknowns.extend(form.terms.iter().map(|term| term.0));
            }
        }
        if unknowns.len() == before {
            let mut unknowns = Vec::from_iter(unknowns);
            unknowns.sort_unstable();
            return (tight.iter().zip(is_taken).filter(|it| it.1).map(|it| it.0).collect(), unknowns);
        }
    }
}

/// The combinations of the forms in which no real is left, with whole coefficients.
pub(super) fn without_reals(
    forms: impl Iterator<Item = Linear>,
    is_real: impl Fn(usize) -> bool,
) -> Vec<Linear> {
    // For a real: a form in which it is the first real, and has the coefficient -1.
    let (mut solved, mut whole) = (FxHashMap::<usize, Linear>::default(), Vec::new());
    'forms: for mut form in forms {
        while let Some((real, coefficient)) = form.terms.iter().find(|term| is_real(term.0)).cloned() {
            let Some(solution) = solved.get(&real) else {
                solved.insert(real, form.times(&(&-&Rational::ONE / &coefficient)));
                continue 'forms;
            };
            form = form.plus(&coefficient, solution);
        }
        whole.extend((!form.terms.is_empty()).then(|| form.times(&(&Rational::ONE / &form.content()))));
    }
    whole
}

/// The constraints in terms of new unknowns, which are whole exactly when the old ones are.
pub(super) struct Basis {
    /// For each new unknown: its coefficient in each constraint, and what it is in terms of the old ones.
    pub columns: Vec<(Linear, Linear)>,
}

impl Basis {
    pub fn new(rows: &[&Linear], unknowns: &[usize]) -> Basis {
        let column = |&unknown: &usize| {
            let entries = rows
                .iter()
                .enumerate()
                .filter_map(|(row, form)| Some((row, form.coefficient(unknown)?.clone())));
            let itself = Linear { terms: vec![(unknown, Rational::ONE)], constant: Rational::ZERO };
            (Linear { terms: entries.collect(), constant: Rational::ZERO }, itself)
        };
        Basis { columns: unknowns.iter().map(column).collect() }
    }

    fn entry(&self, row: usize, column: usize) -> Rational {
        self.columns[column].0.coefficient(row).cloned().unwrap_or(Rational::ZERO)
    }

    /// Takes a multiple of column `by` from column `from`.
    pub fn subtract(&mut self, from: usize, factor: &Rational, by: usize) {
        if !factor.is_zero() {
            self.columns[from].0 = self.columns[from].0.plus(&-factor, &self.columns[by].0);
            self.columns[by].1 = self.columns[by].1.plus(factor, &self.columns[from].1);
        }
    }

    /// Clears the row to the right of `pivot`, and reduces it to the left. Tells whether it has a pivot.
    fn reduce(&mut self, row: usize, pivot: usize) -> bool {
        loop {
            let mut rest =
                Vec::from_iter((pivot..self.columns.len()).filter(|&it| !self.entry(row, it).is_zero()));
            rest.sort_by_cached_key(|&column| self.entry(row, column).abs());
            let Some((&least, others)) = rest.split_first() else { return false };
            if others.is_empty() {
                self.columns.swap(pivot, least);
                break;
            }
            others.iter().for_each(|&other| {
                self.subtract(other, &(&self.entry(row, other) / &self.entry(row, least)).floor(), least)
            });
        }
        if !self.entry(row, pivot).is_positive() {
            let ((column, form), minus) = (&self.columns[pivot], -&Rational::ONE);
            self.columns[pivot] = (column.times(&minus), form.times(&minus));
        }
        // With no positive entry to the left, the new unknown is a positive combination of the constraints.
        for earlier in 0..pivot {
            self.subtract(earlier, &-&(&-&self.entry(row, earlier) / &self.entry(row, pivot)).floor(), pivot);
        }
        true
    }
}

/// A form with whole coefficients that the `tight` constraints around the unknown fix at a fraction.
pub(super) fn cut(
    tight: &[Linear],
    unknown: usize,
    is_fractional: impl Fn(&Linear) -> bool,
) -> Option<Linear> {
    let (rows, unknowns) = around(tight, unknown);
    let (mut basis, mut pivot) = (Basis::new(&rows, &unknowns), 0);
    let largest = |form: &Linear| form.terms.iter().map(|term| term.1.abs()).max();
    let limit =
        &rows.iter().filter_map(|form| largest(form)).max()? * &Rational::Small(unknowns.len() as i64, 1);
    for row in 0..rows.len() {
        if basis.reduce(row, pivot) {
            let form = &basis.columns[pivot].1;
            if is_fractional(form) {
                return Some(form.clone()).filter(|form| largest(form) <= Some(limit));
            }
            pivot += 1;
        }
    }
    None
}
