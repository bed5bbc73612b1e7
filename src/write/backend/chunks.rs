//! Groups a module's lemmas into files that can be checked side by side.
//!
//! Cutting the list into runs would make each file require the one before it. So files come in waves:
//! the first of a wave takes the next lemmas in order, and the others take later ones that need nothing
//! from the rest of the wave.

const LANES: usize = 3;
/// Starting Coq and loading its libraries takes a seventh of the time of checking this much text.
const LEAST_BYTES: usize = 800_000;
const MOST_BYTES: usize = 2_000_000;
/// Each file loads most of those before it, so their number should not grow with the module.
const PREFERRED_FILES: usize = 40;

pub(crate) struct Item {
    pub bytes: usize,
    /// The indices of the earlier items that it uses.
    pub uses: Vec<usize>,
}

/// The items of each file, in order. A file uses only itself and files before it.
pub(crate) fn group(items: &[Item]) -> Vec<Vec<usize>> {
    let total: usize = items.iter().map(|item| item.bytes).sum();
    let capacity = (total / PREFERRED_FILES).clamp(LEAST_BYTES, MOST_BYTES);
    let (mut files, mut file_of) = (Vec::new(), vec![None; items.len()]);
    let mut pending: Vec<usize> = (0..items.len()).collect();
    while !pending.is_empty() {
        let wave = files.len();
        if pending.iter().map(|&index| items[index].bytes).sum::<usize>() < capacity + capacity / 3 {
            files.push(pending);
            break;
        }
        for lane in 0..LANES {
            let (file, mut members, mut bytes) = (files.len(), Vec::new(), 0);
            for &index in &pending {
                if bytes >= capacity {
                    break;
                }
                let is_ready =
                    |&used: &usize| file_of[used].is_some_and(|other: usize| other < wave || other == file);
                if items[index].uses.iter().all(is_ready) {
                    file_of[index] = Some(file);
                    bytes += items[index].bytes;
                    members.push(index);
                }
            }
            if lane > 0 && bytes < capacity / 2 {
                members.iter().for_each(|&index| file_of[index] = None);
                break;
            }
            pending.retain(|&index| file_of[index].is_none());
            files.push(members);
        }
    }
    files
}

#[cfg(test)]
mod tests {
    use super::*;

    fn items(uses: impl Fn(usize) -> Vec<usize>) -> Vec<Item> {
        (0..12).map(|index| Item { bytes: LEAST_BYTES / 2, uses: uses(index) }).collect()
    }

    #[test]
    fn a_chain_stays_in_order() {
        let files = group(&items(|index| index.checked_sub(1).into_iter().collect()));
        assert_eq!(files, [[0, 1], [2, 3], [4, 5], [6, 7], [8, 9], [10, 11]]);
    }

    #[test]
    fn files_of_one_wave_do_not_use_each_other() {
        // Two chains: 0 to 5, and 6 to 11.
        let files = group(&items(|index| if index % 6 == 0 { vec![] } else { vec![index - 1] }));
        assert_eq!(files, [[0, 1], [6, 7], [2, 3], [8, 9], [4, 5], [10, 11]]);
    }
}
