//! Groups a module's lemmas into files that can be checked side by side.
//!
//! Cutting the list into runs would make each file require the one before it. So files come in waves, whose
//! members do not use each other. Each takes the lemmas with the longest chains of work still behind them, which
//! leaves the next wave much that is ready.

use std::collections::BinaryHeap;

/// How large files may be, in the unit of [`Item::size`].
#[derive(Clone, Copy)]
pub(crate) struct Sizes {
    pub least: usize,
    pub most: usize,
    /// Each file loads most of those before it, so their number should not grow with the module.
    pub preferred_files: usize,
    /// The most files in one wave.
    pub lanes: usize,
}

pub(crate) struct Item {
    pub size: usize,
    /// The indices of the earlier items that it uses.
    pub uses: Vec<usize>,
}

/// The items that are still to be placed.
struct Pending<'a> {
    items: &'a [Item],
    users: Vec<Vec<usize>>,
    /// The size of the heaviest chain of users that starts at each item.
    urgency: Vec<usize>,
    /// How many of each item's uses have no file yet.
    missing: Vec<usize>,
    file_of: Vec<usize>,
    /// Those that any file of this wave can take, by urgency.
    ready: BinaryHeap<(usize, usize)>,
    /// Those that only the next wave can take.
    waiting: Vec<(usize, usize)>,
}

impl<'a> Pending<'a> {
    fn new(items: &'a [Item]) -> Self {
        let (mut users, mut urgency) = (vec![Vec::new(); items.len()], vec![0; items.len()]);
        for (index, item) in items.iter().enumerate().rev() {
            urgency[index] += item.size;
            for &used in &item.uses {
                users[used].push(index);
                urgency[used] = urgency[used].max(urgency[index]);
            }
        }
        let missing = Vec::from_iter(items.iter().map(|item| item.uses.len()));
        let waiting =
            (0..items.len()).filter(|&index| missing[index] == 0).map(|it| (urgency[it], it)).collect();
        let (file_of, ready) = (vec![usize::MAX; items.len()], BinaryHeap::new());
        Pending { items, users, urgency, missing, file_of, ready, waiting }
    }

    /// Fills `file`, in the wave that starts with the file `wave`. Gives its items and their size.
    fn fill(&mut self, wave: usize, file: usize, capacity: usize) -> (Vec<usize>, usize) {
        let (mut members, mut size, mut unlocked) = (Vec::new(), 0, BinaryHeap::new());
        while size < capacity {
            let source = if unlocked.peek() > self.ready.peek() { &mut unlocked } else { &mut self.ready };
            let Some((_, index)) = source.pop() else { break };
            (self.file_of[index], size) = (file, size + self.items[index].size);
            members.push(index);
            for &user in &self.users[index] {
                self.missing[user] -= 1;
                let is_in_reach = |&used: &usize| self.file_of[used] < wave || self.file_of[used] == file;
                match self.missing[user] {
                    0 if self.items[user].uses.iter().all(is_in_reach) => {
                        unlocked.push((self.urgency[user], user))
                    }
                    0 => self.waiting.push((self.urgency[user], user)),
                    _ => {}
                }
            }
        }
        self.waiting.extend(unlocked);
        (members, size)
    }
}

/// The items of each file, in order. A file uses only itself and files before it.
pub(crate) fn group(items: &[Item], sizes: Sizes) -> Vec<Vec<usize>> {
    let mut left: usize = items.iter().map(|item| item.size).sum();
    let capacity = (left / sizes.preferred_files).clamp(sizes.least, sizes.most);
    let (mut files, mut pending) = (Vec::<Vec<usize>>::new(), Pending::new(items));
    while !(pending.waiting.is_empty() && pending.ready.is_empty()) {
        pending.ready.extend(pending.waiting.drain(..));
        let wave = files.len();
        for lane in 0..sizes.lanes {
            let room = if lane == 0 && left < capacity + capacity / 3 { usize::MAX } else { capacity };
            let (members, size) = pending.fill(wave, files.len(), room);
            left -= size;
            if lane > 0 && size < capacity / 4 {
                // Too little for a file of its own.
                let last = files.len() - 1;
                members.iter().for_each(|&index| pending.file_of[index] = last);
                files[last].extend(members);
                break;
            }
            files.push(members);
        }
    }
    files.iter_mut().for_each(|members| members.sort_unstable());
    files
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZES: Sizes = Sizes { least: 100, most: 200, preferred_files: 40, lanes: 3 };

    fn items(uses: impl Fn(usize) -> Vec<usize>) -> Vec<Item> {
        (0..12).map(|index| Item { size: SIZES.least / 2, uses: uses(index) }).collect()
    }

    #[test]
    fn a_chain_stays_in_order() {
        let files = group(&items(|index| index.checked_sub(1).into_iter().collect()), SIZES);
        assert_eq!(files, [[0, 1], [2, 3], [4, 5], [6, 7], [8, 9], [10, 11]]);
    }

    #[test]
    fn files_of_one_wave_do_not_use_each_other() {
        let items = items(|index| index.checked_sub(6).into_iter().collect());
        let files = group(&items, SIZES);
        assert_eq!(files.len(), 6);
        for wave in files.chunks(SIZES.lanes) {
            for file in wave {
                let mut used = file.iter().flat_map(|&member| &items[member].uses);
                assert!(used.all(|used| file.contains(used) || !wave.concat().contains(used)), "{files:?}");
            }
        }
    }
}
