//! Linked pairs and lanes for a few dozen steps, where comparing all pairs beats sorting.
//!
//! Each ray gets a key of its slot and first turns, so that keys grow counter-clockwise round a
//! vertex. Two linked strands then interleave at each vertex of the path that they share, and are
//! out of order on each of its edges. A path has one more vertex than it has edges, so the number of
//! linked pairs is the difference of these two counts. The loops have no branches, and vectorise.

use crate::base::{budget::Budget, lists::Lists};
use crate::map::Ribbon;
use crate::order::{SlotNumber, bits_for};

/// The most steps that are taken here.
const FEW: usize = 128;

/// The steps of an **octet**, which are compared with another step at once.
const WIDTH: usize = 8;

/// A key for each step. Keys are signed, since that is what every vector unit compares. From the last
/// step to the end of its octet they are −1, which meets nothing.
type Keys = [i32; FEW];

/// The keys of some walks.
pub(super) struct Few {
    /// The keys of the rays at both ends of each step's pass, and of its edge, the lesser first.
    passes: [Keys; 2],
    edges: [Keys; 2],
    ahead: Keys,
    steps: usize,
    slot_bits: u32,
}

impl Default for Few {
    fn default() -> Self {
        let keys = [0; FEW];
        Self { passes: [keys; 2], edges: [keys; 2], ahead: keys, steps: 0, slot_bits: 0 }
    }
}

#[inline(always)]
fn octet(keys: &Keys, index: usize) -> [i32; WIDTH] {
    keys.as_chunks().0[index]
}

/// Keeps the compiler from vectorising the loop over steps, in place of that over an octet.
#[inline(always)]
fn one_step_at_a_time() {
    core::hint::black_box(());
}

impl Few {
    /// The number of linked pairs, or `None` if the steps are too many, some are of arcs, or two
    /// keys tie. Without ties, no walk is a proper power or a copy of another.
    pub fn linked_pairs<R: Ribbon>(
        &mut self,
        budget: &Budget,
        ribbon: &R,
        walks: &Lists<R::Step>,
    ) -> Option<u64> {
        let turn_bits = self.load(ribbon, walks)?;
        self.count(budget, walks.offsets(), turn_bits)
    }

    /// The same for the pairs that have one strand in the first walk, and one in another. Only ties
    /// between those matter.
    pub fn linked_pairs_with_first<R: Ribbon>(
        &mut self,
        budget: &Budget,
        ribbon: &R,
        walks: &Lists<R::Step>,
    ) -> Option<u64> {
        let turn_bits = self.load(ribbon, walks)?;
        self.count_with_first(budget, walks.offsets(), turn_bits)
    }

    /// Takes the slots of the walks, if they are few. Returns the bits of a turn.
    #[inline(always)]
    fn load<R: Ribbon>(&mut self, ribbon: &R, walks: &Lists<R::Step>) -> Option<u32> {
        let (slot_bits, turn_bits) =
            (bits_for(ribbon.slot_count()), bits_for(ribbon.max_degree() as usize));
        if walks.items.len() > FEW || ribbon.outside() > 0 || slot_bits + turn_bits > 31 {
            return None;
        }
        (self.steps, self.slot_bits) = (walks.items.len(), slot_bits);
        for keys in self.passes.iter_mut().chain(&mut self.edges) {
            keys.as_chunks_mut().0[self.steps.saturating_sub(1) / WIDTH] = [-1; WIDTH];
        }
        // For now `edges` holds the slots at each step's tail and head.
        for (at, &step) in walks.items.iter().enumerate() {
            self.edges[0][at] = ribbon.slot(step).0 as i32;
            self.edges[1][at] = ribbon.slot(ribbon.twin(step)).0 as i32;
        }
        Some(turn_bits)
    }

    fn count(&mut self, budget: &Budget, offsets: &[usize], turn_bits: u32) -> Option<u64> {
        budget.vectorised(
            #[inline(always)]
            || {
                for ends in offsets.windows(2).filter(|ends| ends[0] < ends[1]) {
                    self.make_keys(ends[0], ends[1], turn_bits);
                }
                self.compare()
            },
        )
    }

    fn count_with_first(
        &mut self,
        budget: &Budget,
        offsets: &[usize],
        turn_bits: u32,
    ) -> Option<u64> {
        budget.vectorised(
            #[inline(always)]
            || {
                for ends in offsets.windows(2).filter(|ends| ends[0] < ends[1]) {
                    self.make_keys(ends[0], ends[1], turn_bits);
                }
                let (first, mut total) = (offsets[1].min(FEW), [0; 2]);
                for index in 0..first.div_ceil(WIDTH) {
                    let (mut sums, octet) = ([[0; WIDTH]; 2], self.octet(index));
                    for step in first..self.steps.min(FEW) {
                        self.meet(&octet, step, 0, &mut sums);
                    }
                    // The last octet may go on into the other walks.
                    for (total, sums) in total.iter_mut().zip(sums) {
                        *total += sums.iter().take(first - index * WIDTH).sum::<i32>();
                    }
                }
                let [linked, equal] = total;
                (equal == 0).then_some(linked as u64)
            },
        )
    }

    /// Replaces the slots of the walk with the steps `start..end` by its keys.
    #[inline(always)]
    fn make_keys(&mut self, start: usize, end: usize, turn_bits: u32) {
        let Self { passes, edges, ahead, slot_bits, .. } = self;
        let slots = |edges: &[Keys; 2], step: usize| {
            (edges[0][step % FEW] as SlotNumber, edges[1][step % FEW] as SlotNumber)
        };
        // A ray's key is that of the next ray, with one more turn shifted in at the top.
        let extend = |(after, turns): &mut (SlotNumber, u32), slot, arrival: SlotNumber| {
            *turns = after.wrapping_sub(arrival) << (32 - turn_bits) | *turns >> turn_bits;
            *after = slot;
            (slot << (31 - *slot_bits) | *turns >> (*slot_bits + 1)) as i32
        };
        // The walk is closed, so each direction first runs up to where it starts, until its key is
        // full. The two rays move together, as mirror images.
        let (mut forward, mut backward) = ((0, 0), (0, 0));
        let run_up = (31 - *slot_bits).div_ceil(turn_bits) + 1;
        let (mut step, mut behind) = (start + (run_up % (end - start) as u32) as usize, 0);
        for _ in 0..run_up {
            step = if step == start { end } else { step } - 1;
            let ((tail, head), mirror) = (slots(edges, step), slots(edges, start + end - 1 - step));
            extend(&mut forward, tail, head);
            behind = extend(&mut backward, mirror.1, mirror.0);
        }
        for step in (start..end).rev() {
            let (tail, head) = slots(edges, step);
            ahead[step % FEW] = extend(&mut forward, tail, head);
        }
        for step in (start..end).map(|step| step % FEW) {
            let ((tail, head), ahead) = (slots(edges, step), ahead[step]);
            let before = core::mem::replace(&mut behind, extend(&mut backward, head, tail));
            (passes[0][step], passes[1][step]) = (ahead.min(before), ahead.max(before));
            (edges[0][step], edges[1][step]) = (ahead.min(behind), ahead.max(behind));
        }
    }

    /// Each octet is compared with the earlier steps, and with all of its own. So only a pair within
    /// one octet comes up twice. A step also meets itself, where it counts as interleaved and as out
    /// of order, which cancel, and as equal: any more equal keys than that are ties.
    #[inline(always)]
    fn compare(&self) -> Option<u64> {
        let (steps, mut sums) = (self.steps.min(FEW), [[0; WIDTH]; 2]);
        for index in 0..steps.div_ceil(WIDTH) {
            let octet = self.octet(index);
            for step in 0..steps.min((index + 1) * WIDTH) {
                self.meet(&octet, step, u32::from(step < index * WIDTH), &mut sums);
            }
        }
        let (twice, equal): (i32, i32) = (sums[0].iter().sum(), sums[1].iter().sum());
        (equal == steps as i32).then_some(twice as u64 / 2)
    }

    /// The keys of an octet's passes, and of its edges.
    #[inline(always)]
    fn octet(&self, index: usize) -> [[i32; WIDTH]; 4] {
        let Self { passes: [lows, highs], edges: [tails, heads], .. } = self;
        [octet(lows, index), octet(highs, index), octet(tails, index), octet(heads, index)]
    }

    /// Compares one step with each of an octet. Adds up their part of the linked pairs, shifted left
    /// by `doubled`, and their ties.
    #[inline(always)]
    fn meet(
        &self,
        [lows, highs, tails, heads]: &[[i32; WIDTH]; 4],
        step: usize,
        doubled: u32,
        [linked, equal]: &mut [[i32; WIDTH]; 2],
    ) {
        one_step_at_a_time();
        let (low, high) = (self.passes[0][step], self.passes[1][step]);
        let (tail, head) = (self.edges[0][step], self.edges[1][step]);
        for at in 0..WIDTH {
            let inside = |key: i32| (key > low) ^ (key > high);
            let swapped = (tails[at] > tail) == (heads[at] > head);
            let part = i32::from(inside(lows[at]) ^ inside(highs[at]))
                - i32::from(same_slot(tail, tails[at], self.slot_bits) & swapped);
            linked[at] += part << doubled;
            equal[at] += i32::from((tail == tails[at]) | (head == heads[at]));
        }
    }

    /// The best lanes, once [`Self::linked_pairs`] has succeeded. The rule is that of
    /// [`Lanes`](crate::order::Lanes), looking along each edge from its greater slot.
    pub fn lay(&self, budget: &Budget, is_even: impl Fn(usize) -> bool, lanes: &mut [u32]) {
        let (steps, slot_bits, [tails, heads]) = (self.steps.min(FEW), self.slot_bits, &self.edges);
        budget.vectorised(
            #[inline(always)]
            || {
                let mut orders = [0; FEW];
                for index in 0..steps.div_ceil(WIDTH) {
                    let own = [octet(tails, index), octet(heads, index)];
                    let [mut behind, mut ahead] = [[0; WIDTH]; 2];
                    for step in 0..steps {
                        one_step_at_a_time();
                        for at in 0..WIDTH {
                            behind[at] += i32::from(tails[step] < own[0][at]);
                            ahead[at] += i32::from(heads[step] < own[1][at]);
                        }
                    }
                    for (at, step) in (index * WIDTH..steps).take(WIDTH).enumerate() {
                        let against = self.ahead[step] == tails[step];
                        let tie = ahead[at] ^ (i32::from(against) * (2 * FEW as i32 - 1));
                        let from_left = (behind[at] - ahead[at]) * 2 * FEW as i32 + tie;
                        orders[step] = from_left ^ -i32::from(is_even(step) == against);
                    }
                }
                for (index, lanes) in lanes.chunks_mut(WIDTH).enumerate() {
                    let (own, mut before) =
                        ([octet(tails, index), octet(&orders, index)], [0; WIDTH]);
                    for step in 0..steps {
                        one_step_at_a_time();
                        for at in 0..WIDTH {
                            let shares = same_slot(tails[step], own[0][at], slot_bits);
                            before[at] += u32::from(shares & (orders[step] < own[1][at]));
                        }
                    }
                    lanes.copy_from_slice(&before[..lanes.len()]);
                }
            },
        );
    }
}

#[inline(always)]
fn same_slot(key: i32, other: i32, slot_bits: u32) -> bool {
    (key ^ other) >> (31 - slot_bits) == 0
}
