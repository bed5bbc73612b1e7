//! A canonical Huffman code: it halves the data, and a loader decodes it in ten lines.

/// No code is longer than this.
const LONGEST: usize = 48;

pub(super) struct Code {
    /// The symbols, from the shortest code to the longest.
    order: Vec<usize>,
    /// For each symbol, its bits and how many they are.
    words: Vec<(u64, u32)>,
}

/// The depth of each leaf in Huffman's tree, for `weights` that do not decrease.
fn depths(weights: &[u64]) -> Vec<u32> {
    let leaves = weights.len();
    let (mut weights, mut parents) = (weights.to_vec(), vec![0; 2 * leaves - 1]);
    // Inner nodes are made in the order of their weights too, so two cursors find the lightest.
    let (mut leaf, mut inner) = (0, leaves);
    for node in leaves..parents.len() {
        let mut sum = 0;
        for _ in 0..2 {
            let is_leaf = leaf < leaves && (inner == node || weights[leaf] <= weights[inner]);
            let cursor = if is_leaf { &mut leaf } else { &mut inner };
            (sum, parents[*cursor]) = (sum + weights[*cursor], node);
            *cursor += 1;
        }
        weights.push(sum);
    }
    let mut depths = vec![0; parents.len()];
    (0..parents.len() - 1).rev().for_each(|node| depths[node] = depths[parents[node]] + 1);
    depths[..leaves].iter().map(|&depth: &u32| depth.max(1)).collect()
}

impl Code {
    /// There is at least one symbol, and the counts are positive. A code of [`LONGEST`] bits would take more
    /// than 2³² occurrences, which no file has.
    pub fn new(counts: &[u64]) -> Code {
        let mut order = Vec::from_iter(0..counts.len());
        order.sort_by_key(|&symbol| counts[symbol]);
        let mut lengths = depths(&Vec::from_iter(order.iter().map(|&symbol| counts[symbol])));
        lengths.sort_unstable();
        order.reverse();
        let (mut words, mut next, mut last_length) = (vec![(0, 0); counts.len()], 0, 0);
        for (&symbol, length) in order.iter().zip(lengths) {
            next <<= length - last_length;
            words[symbol] = (next, length);
            (next, last_length) = (next + 1, length);
        }
        Code { order, words }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// How many codes have one bit, two bits, and so on.
    pub fn counts_by_length(&self) -> [usize; LONGEST] {
        let mut counts = [0; LONGEST];
        self.words.iter().for_each(|&(_, length)| counts[length as usize - 1] += 1);
        counts
    }

    /// High bits come first, and zeros fill the last byte.
    pub fn encode(&self, symbols: impl Iterator<Item = usize>) -> Vec<u8> {
        let (mut bytes, mut pending, mut count) = (Vec::new(), 0_u64, 0);
        for (bits, length) in symbols.map(|symbol| self.words[symbol]) {
            (pending, count) = (pending << length | bits, count + length);
            while count >= 8 {
                count -= 8;
                bytes.push((pending >> count) as u8);
            }
        }
        bytes.extend((count > 0).then(|| (pending << (8 - count)) as u8));
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_symbols_get_short_codes() {
        let code = Code::new(&[1, 8, 2, 4]);
        assert_eq!(code.words, [(0b111, 3), (0b0, 1), (0b110, 3), (0b10, 2)]);
        assert_eq!(code.order(), [1, 3, 2, 0]);
        assert_eq!(code.encode([1, 3, 0, 2, 3].into_iter()), [0b0101_1111, 0b0100_0000]);
    }

    #[test]
    fn a_lone_symbol_takes_one_bit() {
        assert_eq!(Code::new(&[5]).counts_by_length()[..2], [1, 0]);
    }
}
