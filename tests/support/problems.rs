//! Families of problems at any size.

use std::fmt::Write;

/// A small generator with a seed, so that a failure can be repeated.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// One more pigeon than holes: each sits in some hole, and no two in the same.
pub fn pigeonhole(holes: i32) -> Vec<Vec<i32>> {
    let sits = |pigeon: i32, hole: i32| pigeon * holes + hole + 1;
    let mut clauses =
        Vec::from_iter((0..=holes).map(|pigeon| (0..holes).map(|hole| sits(pigeon, hole)).collect()));
    for (hole, second) in (0..holes).flat_map(|hole| (0..=holes).map(move |second| (hole, second))) {
        clauses.extend((0..second).map(|first| vec![-sits(first, hole), -sits(second, hole)]));
    }
    clauses
}

pub fn dimacs(clauses: &[Vec<i32>]) -> String {
    let variables = clauses.iter().flatten().map(|literal| literal.abs()).max().unwrap_or(0);
    let mut text = format!("p cnf {variables} {}\n", clauses.len());
    for clause in clauses {
        clause.iter().for_each(|literal| write!(text, "{literal} ").unwrap());
        text += "0\n";
    }
    text
}
