//! The direction in which a region is thinnest, by reducing the lattice (Aardal, Hurkens and Lenstra, 2000).
//!
//! Splitting on an unknown takes as many steps as a long thin region is long. Across it, it takes a few.

use super::lattice::{Basis, around};
use crate::solve::numbers::{Linear, Rational};

const MOST_ROUNDS: usize = 100;

fn product(first: &Linear, second: &Linear) -> Rational {
    let products = first.terms.iter().filter_map(|(row, entry)| Some(entry * second.coefficient(*row)?));
    products.fold(Rational::ZERO, |sum, product| &sum + &product)
}

/// A form with whole coefficients to split on. The `slabs` are the forms that have both bounds, each over its range.
pub(super) fn thinnest(
    slabs: &[Linear],
    unknown: usize,
    is_fractional: impl Fn(&Linear) -> bool,
) -> Option<Linear> {
    let (rows, unknowns) = around(slabs, unknown);
    let (mut basis, count) = (Basis::new(&rows, &unknowns), unknowns.len());
    for _ in 0..MOST_ROUNDS {
        let mut is_reduced = true;
        for (from, by) in
            (0..count).flat_map(|from| (0..count).map(move |by| (from, by))).filter(|(from, by)| from != by)
        {
            let [other, own] =
                [from, by].map(|column| product(&basis.columns[column].0, &basis.columns[by].0));
            if &other.abs() + &other.abs() > own {
                basis.subtract(from, &(&(&other / &own) + &Rational::Small(1, 2)).floor(), by);
                is_reduced = false;
            }
        }
        if is_reduced {
            break;
        }
    }
    let fractional =
        basis.columns.into_iter().filter(|(column, form)| !column.terms.is_empty() && is_fractional(form));
    fractional.max_by_key(|(column, _)| product(column, column)).map(|(_, form)| form)
}
