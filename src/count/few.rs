//! Linked pairs among a few dozen steps, where comparing all pairs beats sorting.
//!
//! Each ray gets a key of its slot and first turns, so that keys grow counter-clockwise round a
//! vertex. Two linked strands then interleave at each vertex of the path that they share, and are
//! out of order on each of its edges. A path has one more vertex than it has edges, so the number of
//! linked pairs is the difference of these two counts. The loops have no branches, and vectorise.

use core::array::from_fn;

use crate::base::lists::Lists;
use crate::map::Ribbon;
use crate::order::{SlotNumber, bits_for};

/// The most steps that are counted here.
const FEW: usize = 96;

/// The steps that are compared with another at once.
const WIDTH: usize = 4;

/// Keys are signed, since that is what every vector unit compares.
type Keys = [i32; WIDTH];

/// Keys of the rays at both ends of some steps' passes, and of their edges, the lesser first. Past
/// the last step they are −1, which meets nothing.
#[derive(Clone, Copy)]
struct Block {
    passes: [Keys; 2],
    edges: [Keys; 2],
}

/// The number of linked pairs, or `None` if the steps are too many, some are of arcs, or two
/// keys tie. Without ties,
/// no walk is a proper power.
pub(super) fn linked_pairs_of_few<R: Ribbon>(ribbon: &R, walks: &Lists<R::Step>) -> Option<u64> {
    let count = walks.items.len();
    let (slot_bits, turn_bits) =
        (bits_for(ribbon.slot_count()), bits_for(ribbon.max_degree() as usize));
    if count > FEW || ribbon.outside() > 0 || slot_bits + turn_bits > 31 {
        return None;
    }
    let key =
        |slot: SlotNumber, turns: u32| (slot << (31 - slot_bits) | turns >> (slot_bits + 1)) as i32;
    let shift_in = |turns: u32, turn: u32| turn << (32 - turn_bits) | turns >> turn_bits;
    let depth = (31 - slot_bits).div_ceil(turn_bits) as usize;

    let mut blocks = [Block { passes: [[-1; WIDTH]; 2], edges: [[-1; WIDTH]; 2] }; FEW / WIDTH];
    let (mut ahead, mut step) = ([0; FEW], 0);
    let ends = |&step: &R::Step| (ribbon.slot(step).0, ribbon.slot(ribbon.twin(step)).0);
    for walk in walks.iter().filter(|walk| !walk.is_empty()) {
        // A ray's key is that of the next ray, with one more turn shifted in at the top. The walk is
        // closed, so we first run over `depth` steps to fill the key that the real pass starts from.
        let (mut after, mut turns) = (0, 0);
        let mut extend = |(slot, arrival): (SlotNumber, SlotNumber)| {
            turns = shift_in(turns, SlotNumber::wrapping_sub(after, arrival));
            after = slot;
            key(slot, turns)
        };
        let (run_up, rounds) = (walk.len().min(depth + 1), (depth + 1).div_ceil(walk.len()));
        for _ in 0..rounds {
            walk[..run_up].iter().rev().for_each(|step| _ = extend(ends(step)));
        }
        let ahead = &mut ahead[..walk.len()];
        ahead.iter_mut().zip(walk).rev().for_each(|(key, step)| *key = extend(ends(step)));

        let backwards = |step: &R::Step| (ends(step).1, ends(step).0);
        let mut behind = 0;
        for _ in 0..rounds {
            walk[walk.len() - run_up..].iter().for_each(|step| behind = extend(backwards(step)));
        }
        for (&ahead, half_edge) in ahead.iter().zip(walk) {
            let before = core::mem::replace(&mut behind, extend(backwards(half_edge)));
            let Block { passes, edges } = &mut blocks[step / WIDTH];
            for ([lesser, greater], other) in [(passes, before), (edges, behind)] {
                (lesser[step % WIDTH], greater[step % WIDTH]) =
                    (ahead.min(other), ahead.max(other));
            }
            step += 1;
        }
    }

    // Each step is compared with the earlier blocks, and with the whole of its own. So a pair within
    // one block comes up twice. A step also meets itself, where it counts as interleaved and as out
    // of order, which cancel, and as equal: any more equal keys than that are ties.
    let (mut within, mut between, mut equal): (Keys, Keys, Keys) = Default::default();
    for step in 0..count {
        let (own, at) = (&blocks[step / WIDTH], step % WIDTH);
        let (low, high) = (own.passes[0][at], own.passes[1][at]);
        let (tail, head) = (own.edges[0][at], own.edges[1][at]);
        let mut compare = |Block { passes, edges }: &Block, linked: Keys| {
            equal = from_fn(|at| {
                equal[at] + i32::from((tail == edges[0][at]) | (head == edges[1][at]))
            });
            from_fn(|at| {
                let inside = |key: i32| (key > low) ^ (key > high);
                let same_edge = (tail ^ edges[0][at]) >> (31 - slot_bits) == 0;
                let swapped = (edges[0][at] > tail) == (edges[1][at] > head);
                linked[at] + i32::from(inside(passes[0][at]) ^ inside(passes[1][at]))
                    - i32::from(same_edge & swapped)
            })
        };
        within = compare(own, within);
        between = blocks[..step / WIDTH].iter().fold(between, |sum, block| compare(block, sum));
    }
    let [within, between, equal] = [within, between, equal].map(|keys| keys.iter().sum::<i32>());
    (equal == count as i32).then_some((within / 2 + between) as u64)
}
