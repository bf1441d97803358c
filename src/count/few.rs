//! Linked pairs and lanes for a few dozen steps, where comparing all pairs beats sorting.
//!
//! Each ray gets a key of its slot and first turns, so that keys grow counter-clockwise round a
//! vertex. Two linked strands then interleave at each vertex of the path that they share, and are
//! out of order on each of its edges. A path has one more vertex than it has edges, so the number of
//! linked pairs is the difference of these two counts. The loops have no branches, and vectorise.

use core::array::from_fn;

use crate::base::{budget::Budget, lists::Lists};
use crate::map::Ribbon;
use crate::order::{SlotNumber, bits_for};

/// The most steps that are taken here.
const FEW: usize = 128;

/// The steps that are compared with another at once.
const WIDTH: usize = 8;

/// Keys are signed, since that is what every vector unit compares.
type Keys = [i32; WIDTH];

/// Keys of the rays at both ends of some steps' passes, and of their edges, the lesser first. Past
/// the last step they are −1, which meets nothing.
#[derive(Clone, Copy, Default)]
struct Block {
    passes: [Keys; 2],
    edges: [Keys; 2],
}

/// The keys of some walks.
#[derive(Default)]
pub(super) struct Few {
    blocks: [Block; FEW / WIDTH],
    /// The keys of the steps' rays ahead.
    ahead: [Keys; FEW / WIDTH],
    steps: usize,
    slot_bits: u32,
}

/// Lets a closure that has a name be marked `#[inline(always)]`.
#[inline(always)]
fn always<F: FnMut(&Block, Keys) -> Keys>(closure: F) -> F {
    closure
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
        let (slot_bits, turn_bits) =
            (bits_for(ribbon.slot_count()), bits_for(ribbon.max_degree() as usize));
        if walks.items.len() > FEW || ribbon.outside() > 0 || slot_bits + turn_bits > 31 {
            return None;
        }
        // For now `edges` holds the slots at each step's tail and head.
        for (block, steps) in self.blocks.iter_mut().zip(walks.items.chunks(WIDTH)) {
            *block = Block { passes: [[-1; WIDTH]; 2], edges: [[-1; WIDTH]; 2] };
            for (at, &step) in steps.iter().enumerate() {
                block.edges[0][at] = ribbon.slot(step).0 as i32;
                block.edges[1][at] = ribbon.slot(ribbon.twin(step)).0 as i32;
            }
        }
        (self.steps, self.slot_bits) = (walks.items.len(), slot_bits);
        self.count(budget, walks.offsets(), turn_bits)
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

    /// Replaces the slots of the walk with the steps `start..end` by its keys.
    #[inline(always)]
    fn make_keys(&mut self, start: usize, end: usize, turn_bits: u32) {
        let Self { blocks, ahead, slot_bits, .. } = self;
        let place = |step: usize| (step % FEW / WIDTH, step % WIDTH);
        let slots = |blocks: &[Block; FEW / WIDTH], step: usize| {
            let (block, at) = place(step);
            blocks[block].edges.each_ref().map(|slots| slots[at] as SlotNumber)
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
            let ([tail, head], mirror) =
                (slots(blocks, step), slots(blocks, start + end - 1 - step));
            extend(&mut forward, tail, head);
            behind = extend(&mut backward, mirror[1], mirror[0]);
        }
        for step in (start..end).rev() {
            let ([tail, head], (block, at)) = (slots(blocks, step), place(step));
            ahead[block][at] = extend(&mut forward, tail, head);
        }
        for step in start..end {
            let ([tail, head], (block, at)) = (slots(blocks, step), place(step));
            let before = core::mem::replace(&mut behind, extend(&mut backward, head, tail));
            let (Block { passes, edges }, ahead) = (&mut blocks[block], ahead[block][at]);
            for ([lesser, greater], other) in [(passes, before), (edges, behind)] {
                (lesser[at], greater[at]) = (ahead.min(other), ahead.max(other));
            }
        }
    }

    /// Each step is compared with the earlier blocks, and with the whole of its own. So a pair within
    /// one block comes up twice. A step also meets itself, where it counts as interleaved and as out
    /// of order, which cancel, and as equal: any more equal keys than that are ties.
    #[inline(always)]
    fn compare(&self) -> Option<u64> {
        let (mut within, mut between, mut equal): (Keys, Keys, Keys) = Default::default();
        for step in 0..self.steps {
            let (own, at) = (&self.blocks[step / WIDTH], step % WIDTH);
            let (low, high) = (own.passes[0][at], own.passes[1][at]);
            let (tail, head) = (own.edges[0][at], own.edges[1][at]);
            let mut compare = always(
                #[inline(always)]
                |Block { passes, edges }: &Block, linked: Keys| {
                    equal = from_fn(|at| {
                        equal[at] + i32::from((tail == edges[0][at]) | (head == edges[1][at]))
                    });
                    from_fn(|at| {
                        let inside = |key: i32| (key > low) ^ (key > high);
                        let swapped = (edges[0][at] > tail) == (edges[1][at] > head);
                        linked[at] + i32::from(inside(passes[0][at]) ^ inside(passes[1][at]))
                            - i32::from(self.same_edge(tail, edges[0][at]) & swapped)
                    })
                },
            );
            within = compare(own, within);
            for block in &self.blocks[..step / WIDTH] {
                between = compare(block, between);
            }
        }
        let [within, between, equal] =
            [within, between, equal].map(|keys| keys.iter().sum::<i32>());
        (equal == self.steps as i32).then_some((within / 2 + between) as u64)
    }

    #[inline(always)]
    fn same_edge(&self, key: i32, other: i32) -> bool {
        (key ^ other) >> (31 - self.slot_bits) == 0
    }

    /// The best lanes, once [`Self::linked_pairs`] has succeeded. The rule is that of
    /// [`Lanes`](crate::order::Lanes), looking along each edge from its greater slot.
    pub fn lay(&self, budget: &Budget, is_even: impl Fn(usize) -> bool, lanes: &mut [u32]) {
        let blocks = &self.blocks[..self.steps.div_ceil(WIDTH)];
        let keys =
            |step: usize| blocks[step / WIDTH].edges.each_ref().map(|keys| keys[step % WIDTH]);
        budget.vectorised(
            #[inline(always)]
            || {
                let mut orders = [[0; WIDTH]; FEW / WIDTH];
                for (index, (Block { edges, .. }, orders)) in
                    blocks.iter().zip(&mut orders).enumerate()
                {
                    let (mut behind, mut ahead): (Keys, Keys) = Default::default();
                    for [tail, head] in (0..self.steps).map(keys) {
                        behind = from_fn(|at| behind[at] + i32::from(tail < edges[0][at]));
                        ahead = from_fn(|at| ahead[at] + i32::from(head < edges[1][at]));
                    }
                    for (at, step) in (index * WIDTH..self.steps).take(WIDTH).enumerate() {
                        let against = self.ahead[index][at] == edges[0][at];
                        let tie = ahead[at] ^ (i32::from(against) * (2 * FEW as i32 - 1));
                        let from_left = (behind[at] - ahead[at]) * 2 * FEW as i32 + tie;
                        orders[at] = from_left ^ -i32::from(is_even(step) == against);
                    }
                }
                for ((block, own), lanes) in blocks.iter().zip(&orders).zip(lanes.chunks_mut(WIDTH))
                {
                    let mut before = Keys::default();
                    for (step, &order) in orders.as_flattened()[..self.steps].iter().enumerate() {
                        let shares = |at: usize| self.same_edge(keys(step)[0], block.edges[0][at]);
                        before =
                            from_fn(|at| before[at] + i32::from(shares(at) & (order < own[at])));
                    }
                    lanes.iter_mut().zip(before).for_each(|(lane, before)| *lane = before as u32);
                }
            },
        );
    }
}
