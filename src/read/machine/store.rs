//! The dictionary, and the cells of lists.

use std::collections::HashMap;

use super::object::{List, Object};

/// Writers count their keys up from 0. Those below this bound index a vector.
const DENSE_KEYS: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Dictionary {
    dense: Vec<Option<Object>>,
    /// The input chooses these keys, so the hash must be one that it cannot make collide.
    sparse: HashMap<i64, Object>,
}

#[inline]
fn dense_index(key: i64) -> Option<usize> {
    usize::try_from(key).ok().filter(|&index| index < DENSE_KEYS)
}

impl Dictionary {
    #[inline(always)]
    pub fn insert(&mut self, key: i64, object: Object) {
        match dense_index(key) {
            Some(index) if index < self.dense.len() => self.dense[index] = Some(object),
            Some(index) if index == self.dense.len() => self.dense.push(Some(object)),
            _ => self.insert_far(key, object),
        }
    }

    #[cold]
    fn insert_far(&mut self, key: i64, object: Object) {
        match dense_index(key) {
            Some(index) => {
                self.dense.resize(index, None);
                self.dense.push(Some(object));
            }
            None => drop(self.sparse.insert(key, object)),
        }
    }

    #[inline]
    pub fn get(&self, key: i64) -> Option<Object> {
        match dense_index(key) {
            Some(index) => *self.dense.get(index)?,
            None => self.sparse.get(&key).copied(),
        }
    }

    #[inline]
    pub fn remove(&mut self, key: i64) -> Option<Object> {
        match dense_index(key) {
            Some(index) => self.dense.get_mut(index)?.take(),
            None => self.sparse.remove(&key),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.sparse.is_empty() && self.dense.iter().all(Option::is_none)
    }

    pub fn sparse_len(&self) -> usize {
        self.sparse.len()
    }

    pub fn clear(&mut self) {
        self.dense.clear();
        self.sparse.clear();
    }
}

/// Lists share their tails in one arena, so that objects are `Copy` and nothing is dropped recursively.
#[derive(Default)]
pub(super) struct Lists(Vec<(Object, List)>);

impl List {
    pub(super) const NIL: List = List(0);
}

impl Lists {
    #[inline]
    pub fn cons(&mut self, head: Object, tail: List) -> List {
        self.0.push((head, tail));
        List(self.0.len())
    }

    #[inline]
    pub fn split(&self, list: List) -> Option<(Object, List)> {
        self.0.get(list.0.checked_sub(1)?).copied()
    }

    pub fn iter(&self, list: List) -> impl Iterator<Item = Object> {
        std::iter::successors(self.split(list), |cell| self.split(cell.1)).map(|cell| cell.0)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
