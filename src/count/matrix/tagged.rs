//! Sorted rays that each know their walk, and selections from them.

use alloc::vec::Vec;
use core::{mem::take, ops::Range};

use super::cells::STRETCH;
use crate::base::{bits::Bits, budget::Budget, error::Stop};
use crate::order::Order;

/// What a sweep needs to know of a ray.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub arrival: u32,
    pub walk: u32,
    /// Whether it runs the way of its walk. Each pass has one ray that does.
    pub is_forward: bool,
}

impl Ray {
    #[inline(always)]
    fn pack(self) -> u64 {
        u64::from(self.walk << 1 | u32::from(self.is_forward)) << 32 | u64::from(self.arrival)
    }

    #[inline(always)]
    pub fn unpack(ray: u64) -> Self {
        Self { arrival: ray as u32, walk: (ray >> 33) as u32, is_forward: ray >> 32 & 1 == 1 }
    }
}

/// Rays in their order. Only the slots and the walks that occur have numbers, which keep their
/// order. So nothing here is larger than the rays are many.
pub(super) struct Tagged {
    /// Packed [`Ray`]s. Those before the first sheaf have no meaning.
    pub rays: Vec<u64>,
    /// The sheaf of slot s is `rays[starts[s]..starts[s + 1]]`.
    pub starts: Vec<u32>,
    /// For each walk, its row of the matrix.
    pub rows: Vec<u32>,
}

impl Tagged {
    /// Takes the rays out of an order, for walks whose steps start at `offsets`.
    pub fn new(budget: &Budget, order: &mut Order, offsets: &[usize]) -> Result<Self, Stop> {
        let mut walk_of = budget.with_capacity(offsets[offsets.len() - 1])?;
        let mut rows = budget.with_capacity(offsets.len() - 1)?;
        for (row, ends) in (0..).zip(offsets.windows(2)).filter(|(_, ends)| ends[0] < ends[1]) {
            while walk_of.len() < ends[1] {
                let more = STRETCH.min(ends[1] - walk_of.len());
                walk_of.resize(walk_of.len() + more, rows.len() as u32);
                budget.tick(more)?;
            }
            rows.push(row);
        }

        // A slot that a ray arrives by is used too, by the other ray of that pass.
        let mut number_of: Vec<u32> = budget.filled(order.rays.slot_count(), 0)?;
        let mut starts = budget.with_capacity(number_of.len().min(order.sorted.len()) + 1)?;
        let inner: usize = order.inner_sheaves().map(|(_, sheaf)| sheaf.len()).sum();
        let outer = order.sorted.len() - inner;
        starts.push(outer as u32);
        for (number, (slot, sheaf)) in order.inner_sheaves().enumerate() {
            number_of[slot as usize] = number as u32;
            starts.push(starts[number] + sheaf.len() as u32);
            budget.tick(1)?;
        }

        let (rays, layout) = (&order.rays, order.rays.layout);
        let share = inner.div_ceil(budget.parts_for(inner)).max(1);
        budget.side_by_side(order.sorted[outer..].chunks_mut(share), |budget, share| {
            for stretch in share.chunks_mut(STRETCH) {
                for ray in stretch.iter_mut() {
                    let position = layout.position(*ray);
                    let (arrival, step) = (layout.arrival(*ray), rays.step(position));
                    let (arrival, walk) = (number_of[arrival as usize], walk_of[step]);
                    *ray = Ray { arrival, walk, is_forward: position == step }.pack();
                }
                budget.tick(stretch.len())?;
            }
            Ok(())
        })?;
        budget.free(walk_of);
        budget.free(number_of);
        Ok(Self { rays: take(&mut order.sorted), starts, rows })
    }

    pub fn slot_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The places in `rays` of the sheaf of a slot, cut into stretches that are quick to go through.
    #[inline(always)]
    pub fn stretches(&self, slot: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        let (mut start, end) = (self.starts[slot] as usize, self.starts[slot + 1] as usize);
        core::iter::from_fn(move || {
            let stretch = start..end.min(start + STRETCH);
            start = stretch.end;
            (!stretch.is_empty()).then_some(stretch)
        })
    }

    /// A copy of the `count` rays whose marks have a given bit.
    pub fn select(
        &self,
        budget: &Budget,
        marks: &[u16],
        bit: u16,
        count: usize,
    ) -> Result<Self, Stop> {
        // Each place is written down, and kept only if it is marked: a branch would be mispredicted.
        let (mut rays, mut kept) = (budget.filled(count + 1, 0_u64)?, 0);
        for (first, stretch) in (0..).step_by(STRETCH).zip(marks.chunks(STRETCH)) {
            for (first, few) in (first..).step_by(32).zip(stretch.chunks(32)) {
                if few.iter().fold(0, |all, mark| all | mark) & bit != 0 {
                    for (place, mark) in (first..).zip(few) {
                        rays[kept] = place;
                        kept += usize::from(mark & bit != 0);
                    }
                }
            }
            budget.tick(stretch.len())?;
        }
        debug_assert_eq!(kept, count);
        rays.truncate(count);

        let mut slots = Bits::new(budget, self.slot_count())?;
        let mut walks = Bits::new(budget, self.rows.len())?;
        let (mut leaves_by, mut slot) = (budget.with_capacity(count)?, 0);
        for ray in &mut rays {
            let earlier = slot;
            while u64::from(self.starts[slot + 1]) <= *ray {
                slot += 1;
            }
            *ray = self.rays[*ray as usize];
            leaves_by.push(slot as u32);
            slots.insert(slot as u32);
            slots.insert(Ray::unpack(*ray).arrival);
            walks.insert(Ray::unpack(*ray).walk);
            budget.tick(1 + slot - earlier)?;
        }
        slots.count();
        walks.count();

        let mut starts = budget.with_capacity(slots.len() + 1)?;
        let mut rows = budget.filled(walks.len(), 0)?;
        for (place, (packed, &slot)) in (0..).zip(rays.iter_mut().zip(&leaves_by)) {
            let ray = Ray::unpack(*packed);
            let (arrival, walk) = (slots.place(ray.arrival) as u32, walks.place(ray.walk) as u32);
            *packed = Ray { arrival, walk, ..ray }.pack();
            rows[walk as usize] = self.rows[ray.walk as usize];
            starts.resize(slots.place(slot) + 1, place);
            budget.tick(1)?;
        }
        starts.resize(slots.len() + 1, count as u32);
        budget.free(leaves_by);
        Ok(Self { rays, starts, rows })
    }

    pub fn free(self, budget: &Budget) {
        budget.free(self.rays);
        budget.free(self.starts);
        budget.free(self.rows);
    }
}
