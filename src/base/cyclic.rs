//! Periods and canonical rotations of cyclic words.

/// The largest k for which `word` is a k-th power; 0 for the empty word.
///
/// The periods that divide the length are the multiples of the least one, so it is enough to try
/// dividing the length by each of its prime factors.
pub(crate) fn exponent<T: PartialEq>(word: &[T]) -> usize {
    if word.is_empty() {
        return 0;
    }
    let (mut root, mut unfactored, mut prime) = (word, word.len(), 2);
    while unfactored > 1 {
        if prime * prime > unfactored {
            prime = unfactored;
        }
        while unfactored % prime == 0 {
            unfactored /= prime;
            let period = root.len() / prime;
            if root[period..] == root[..root.len() - period] {
                root = &root[..period];
            }
        }
        prime += 1;
    }
    word.len() / root.len()
}

/// Rotates `word` to its least rotation, and returns by how many places to the left. O(n).
pub(crate) fn rotate_to_least<T: Ord>(word: &mut [T]) -> usize {
    let len = word.len();
    let at = |index: usize| &word[if index < len { index } else { index - len }];
    // Two candidates agree on `matched` letters. A mismatch rules out the greater one, and every
    // start within the stretch that matched.
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < len && matched < len {
        match at(best + matched).cmp(at(rival + matched)) {
            core::cmp::Ordering::Equal => matched += 1,
            core::cmp::Ordering::Less => (rival, matched) = (rival + matched + 1, 0),
            core::cmp::Ordering::Greater => {
                best = rival.max(best + matched + 1);
                (rival, matched) = (best + 1, 0);
            }
        }
    }
    word.rotate_left(best);
    best
}

/// Each letter of a cyclic word, after the one that precedes it.
pub(crate) fn passes<T: Copy>(word: &[T]) -> impl Iterator<Item = (T, T)> {
    word.last().into_iter().chain(word).copied().zip(word.iter().copied())
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    /// Every word of up to nine letters over three, against trying every rotation.
    #[test]
    fn agree_with_trying_every_rotation() {
        for len in 1..=9 {
            for code in 0..3_u32.pow(len) {
                let word: Vec<u32> = (0..len).map(|place| code / 3_u32.pow(place) % 3).collect();
                let rotations: Vec<Vec<u32>> =
                    (0..word.len()).map(|by| [&word[by..], &word[..by]].concat()).collect();
                assert_eq!(
                    exponent(&word),
                    rotations.iter().filter(|&other| *other == word).count()
                );
                let mut least = word.clone();
                let by = rotate_to_least(&mut least);
                assert_eq!(&least, rotations.iter().min().unwrap());
                assert_eq!(least, rotations[by]);
            }
        }
    }
}
