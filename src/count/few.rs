//! Linked pairs among a few dozen steps, where comparing all pairs beats sorting.
//!
//! Each ray gets a key of its slot and first turns, so that keys grow counter-clockwise round a
//! vertex. Two linked strands then interleave at each vertex of the path that they share, and are
//! out of order on each of its edges. A path has one more vertex than it has edges, so the number of
//! linked pairs is the difference of these two counts. The loops have no branches, and vectorise.

use crate::base::words::Words;
use crate::map::Ribbon;
use crate::order::bits_for;

/// The most steps that are counted here.
const FEW: usize = 96;

/// Keys are signed, since that is what every vector unit compares.
type Keys = [i32; FEW];

/// The number of linked pairs, or `None` if the steps are too many or two keys tie. Without ties,
/// no walk is a proper power.
pub(super) fn linked_pairs_of_few(ribbon: &impl Ribbon, walks: &Words<u32>) -> Option<u64> {
    let count = walks.letters.len();
    let (slot_bits, turn_bits) =
        (bits_for(ribbon.slot_count()), bits_for(ribbon.max_degree() as usize));
    if count > FEW || slot_bits + turn_bits > 31 {
        return None;
    }
    let (mut tails, mut heads) = ([0; FEW], [0; FEW]);
    for (index, &step) in walks.letters.iter().enumerate() {
        (tails[index], heads[index]) = (ribbon.slot(step), ribbon.slot(ribbon.twin(step)));
    }

    // For each step, the keys of the rays that leave its tail and its head.
    let (mut ahead, mut behind): (Keys, Keys) = ([0; FEW], [0; FEW]);
    // The same by passes, and by edges, each with the lesser key first.
    let (mut passes, mut edges): ([Keys; 2], [Keys; 2]) = ([[0; FEW]; 2], [[0; FEW]; 2]);
    let shift_in = |turns: u32, turn: u32| turn << (32 - turn_bits) | turns >> turn_bits;
    let key = |slot: u32, turns: u32| (slot << (31 - slot_bits) | turns >> (slot_bits + 1)) as i32;
    for walk in (0..walks.len()).map(|walk| walks.range(walk)).filter(|walk| !walk.is_empty()) {
        let (first, last) = (walk.start, walk.end - 1);
        // Go round the walk both ways at once, for long enough to fill every key with turns.
        let (mut down, mut up, mut turns_ahead, mut turns_behind) = (first, last, 0, 0);
        for _ in 0..walk.len() + (30 - slot_bits).div_euclid(turn_bits) as usize {
            let (after, before) = (down, up);
            down = if down == first { last } else { down - 1 };
            up = if up == last { first } else { up + 1 };
            turns_ahead = shift_in(turns_ahead, tails[after].wrapping_sub(heads[down]));
            turns_behind = shift_in(turns_behind, heads[before].wrapping_sub(tails[up]));
            (ahead[down], behind[up]) =
                (key(tails[down], turns_ahead), key(heads[up], turns_behind));
        }
        let mut before = last;
        for step in walk {
            for (chords, other) in [(&mut passes, behind[before]), (&mut edges, behind[step])] {
                (chords[0][step], chords[1][step]) =
                    (ahead[step].min(other), ahead[step].max(other));
            }
            before = step;
        }
    }

    // Entries past the last step are 0, which interleaves with nothing; they round up the loops.
    let (padded, slot_shift) = (count.next_multiple_of(8), 31 - slot_bits);
    let (mut linked, mut equal) = (0, 0);
    for step in 0..count {
        let (low, high, tail, head) =
            (passes[0][step], passes[1][step], edges[0][step], edges[1][step]);
        let edge_end = tail | ((1 << slot_shift) - 1);
        for other in 0..padded {
            let (other_low, other_high) = (passes[0][other], passes[1][other]);
            let (other_tail, other_head) = (edges[0][other], edges[1][other]);
            linked += i32::from((low < other_low) & (other_low < high) & (high < other_high));
            linked -=
                i32::from((tail < other_tail) & (other_tail <= edge_end) & (head < other_head));
            equal += i32::from((tail == other_tail) | (head == other_head));
        }
    }
    (equal == count as i32).then_some(linked as u64)
}
