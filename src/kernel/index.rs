//! Finds the term that has given parts, which is what hash-consing asks all the time.
//!
//! Most compound terms are the first to be built on their younger part. Those are noted beside that
//! part, where the processor's cache still has them, and only the others go into a hash table.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Term, TermView};

#[derive(Default)]
pub(super) struct Index {
    /// For each term, the first term whose younger part it is; until there is one, the term itself.
    first_parents: Vec<Term>,
    /// Each with its hash, so that the table can grow without visiting the terms.
    others: HashTable<(u32, Term)>,
}

#[inline]
fn younger_part(view: TermView) -> Option<Term> {
    match view {
        TermView::App(function, argument) => Some(function.max(argument)),
        TermView::Lam(_, body) => Some(body),
        _ => None,
    }
}

#[inline]
fn hash(view: TermView) -> u32 {
    FxBuildHasher.hash_one(view) as u32
}

/// The table looks at both ends of a hash.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Index {
    #[inline(always)]
    pub fn find(&self, view: TermView, view_of: impl Fn(Term) -> TermView) -> Option<Term> {
        if let Some(part) = younger_part(view) {
            let parent = self.first_parents[part.index()];
            if parent == part {
                return None;
            }
            if view_of(parent) == view {
                return Some(parent);
            }
        }
        let hash = hash(view);
        self.others
            .find(widen(hash), |&(other, term)| other == hash && view_of(term) == view)
            .map(|found| found.1)
    }

    /// Adds the newest term, which [`Index::find`] did not find.
    #[inline]
    pub fn insert(&mut self, term: Term, view: TermView) {
        self.first_parents.push(term);
        match younger_part(view) {
            Some(part) if self.first_parents[part.index()] == part => self.first_parents[part.index()] = term,
            _ => {
                drop(self.others.insert_unique(widen(hash(view)), (hash(view), term), |other| widen(other.0)))
            }
        }
    }
}
