//! Finds the term that has given parts, which is what hash-consing asks all the time.
//!
//! Most compound terms are among the first two to be built on their younger part. Those are noted beside that
//! part, where the processor's cache still has them, and only the others go into a hash table.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Term, TermView};

#[derive(Default)]
pub(super) struct Index {
    /// For each term, the first terms whose younger part it is. The term itself marks a free place.
    first_parents: Vec<[Term; 2]>,
    /// The other compound terms, and apart from them the leaves, which are few and much used. Each is
    /// with its hash, so that a table can grow without visiting the terms.
    tables: [HashTable<(u32, Term)>; 2],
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
        let part = younger_part(view);
        if let Some(part) = part {
            for parent in self.first_parents[part.index()] {
                if parent == part {
                    return None;
                }
                if view_of(parent) == view {
                    return Some(parent);
                }
            }
        }
        let (table, hash) = (&self.tables[usize::from(part.is_none())], hash(view));
        table.find(widen(hash), |&(other, term)| other == hash && view_of(term) == view).map(|found| found.1)
    }

    /// Adds the newest term, which [`Index::find`] did not find.
    #[inline(always)]
    pub fn insert(&mut self, term: Term, view: TermView) {
        self.first_parents.push([term; 2]);
        let part = younger_part(view);
        if let Some(part) = part
            && let Some(place) = self.first_parents[part.index()].iter_mut().find(|parent| **parent == part)
        {
            *place = term;
            return;
        }
        let (table, hash) = (&mut self.tables[usize::from(part.is_none())], hash(view));
        table.insert_unique(widen(hash), (hash, term), |other| widen(other.0));
    }
}
