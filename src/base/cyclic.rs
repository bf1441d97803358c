//! Periods and canonical rotations of cycles: lists whose last item is followed by their first.

use core::convert::Infallible;

use super::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};

/// The largest k for which `cycle` is a k-th power; 0 for the empty cycle.
///
/// The periods that divide the length are the multiples of the least one, so it is enough to try
/// dividing the length by each of its prime factors.
pub(crate) fn exponent<T: PartialEq>(cycle: &[T]) -> usize {
    if cycle.is_empty() {
        return 0;
    }
    let (mut root, mut unfactored, mut prime) = (cycle, cycle.len(), 2);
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
    cycle.len() / root.len()
}

/// Rotates `cycle` to its least rotation, and returns by how many places to the left. O(n).
pub(crate) fn rotate_to_least<T: Ord>(cycle: &mut [T]) -> usize {
    let Ok(shift) = rotate_pausing(cycle, || Ok::<(), Infallible>(()));
    shift
}

/// The same for a cycle that may be long, with polls on the way.
pub(crate) fn rotate_long_to_least<T: Ord>(
    budget: &Budget,
    cycle: &mut [T],
) -> Result<usize, Stop> {
    rotate_pausing(cycle, || budget.tick(POLL_INTERVAL))
}

#[inline]
fn rotate_pausing<T: Ord, E>(
    cycle: &mut [T],
    pause: impl Fn() -> Result<(), E>,
) -> Result<usize, E> {
    let len = cycle.len();
    let at = |index: usize| &cycle[if index < len { index } else { index - len }];
    // Two candidates agree on `matched` items. A mismatch rules out the greater one, and every
    // start within the stretch that matched.
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    let mut compared = 0_usize;
    while rival < len && matched < len {
        compared += 1;
        if compared.is_multiple_of(POLL_INTERVAL) {
            pause()?;
        }
        match at(best + matched).cmp(at(rival + matched)) {
            core::cmp::Ordering::Equal => matched += 1,
            core::cmp::Ordering::Less => (rival, matched) = (rival + matched + 1, 0),
            core::cmp::Ordering::Greater => {
                best = rival.max(best + matched + 1);
                (rival, matched) = (best + 1, 0);
            }
        }
    }
    cycle.rotate_left(best);
    Ok(best)
}

/// Each item of a cycle, after the one that precedes it.
pub(crate) fn passes<T: Copy>(cycle: &[T]) -> impl Iterator<Item = (T, T)> {
    cycle.last().into_iter().chain(cycle).copied().zip(cycle.iter().copied())
}

/// Bresenham's word: `across` times `false` and `up` times `true`, mixed as evenly as they can be.
pub(crate) fn bresenham(across: u32, up: u32) -> impl Iterator<Item = bool> {
    let (length, mut error) = (across + up, 0);
    (0..length).map(move |_| {
        error += up;
        let climbs = error >= length;
        error -= if climbs { length } else { 0 };
        climbs
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    /// Every cycle of up to nine items over three, against trying every rotation.
    #[test]
    fn agree_with_trying_every_rotation() {
        for len in 1..=9 {
            for code in 0..3_u32.pow(len) {
                let cycle: Vec<u32> = (0..len).map(|place| code / 3_u32.pow(place) % 3).collect();
                let rotations: Vec<Vec<u32>> =
                    (0..cycle.len()).map(|by| [&cycle[by..], &cycle[..by]].concat()).collect();
                assert_eq!(
                    exponent(&cycle),
                    rotations.iter().filter(|&other| *other == cycle).count()
                );
                let mut least = cycle.clone();
                let by = rotate_to_least(&mut least);
                assert_eq!(&least, rotations.iter().min().unwrap());
                assert_eq!(least, rotations[by]);
            }
        }
    }
}
