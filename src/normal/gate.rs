//! Gates: what a stretch of walk costs against a multicurve.
//!
//! Follow a spur-free walk among the strands of a multicurve, and cross a strand only when it turns
//! another way than the walk. That is minimal. Whatever the stretch, there is a run of neighbouring
//! gaps from which it is cheapest, and these stay side by side throughout. From any other gap, the
//! walk must also cross the strands between that gap and the run.
//!
//! ```text
//!            exit     │ │ │ │ ╎ ╎ ╎ │          │ a strand of a margin
//!                             ╱ ╱ ╱            ╎ a strand of the slack, which keeps the walk company
//!            entry      │ │ ╎ ╎ ╎ │ │ │ │
//!                       left      right
//! ```

use core::mem::swap;

use crate::base::{budget::Budget, error::Stop};
use crate::big::{Natural, compare};

/// The two ends of a stretch, and the two sides of a walk. `1 - x` is the other one.
pub(super) const ENTRY: usize = 0;
pub(super) const EXIT: usize = 1;
pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// The effect of a stretch of walk, in either direction.
#[derive(Clone, Debug, Default)]
pub(super) struct Gate {
    /// For each end, the strands to the left and to the right of the run, as seen on the way in
    /// through that end. So the stretch is reversed by swapping its ends.
    margins: [[Natural; 2]; 2],
    /// The strands within the run.
    slack: Natural,
    /// The strands that a walk crosses if it enters within the run.
    cost: Natural,
}

impl Gate {
    /// Becomes the gate of a turn round a corner that `corner` strands cut off, on the given `side`
    /// of the walk, between edges of these `weights`.
    pub fn set_turn(
        &mut self,
        budget: &Budget,
        side: usize,
        corner: &[u64],
        weights: [&[u64]; 2],
    ) -> Result<(), Stop> {
        for (end, near) in [(ENTRY, side), (EXIT, 1 - side)] {
            let margins = &mut self.margins[end];
            margins[near].set_zero();
            margins[1 - near].set(budget, weights[end])?;
            margins[1 - near].subtract(corner);
        }
        self.cost.set_zero();
        self.slack.set(budget, corner)
    }

    /// Becomes the gate of a stretch that stays on an edge of this `weight`.
    pub fn set_empty(&mut self, budget: &Budget, weight: &[u64]) -> Result<(), Stop> {
        self.set_turn(budget, LEFT, weight, [weight; 2])
    }

    pub fn set(&mut self, budget: &Budget, other: &Self) -> Result<(), Stop> {
        let margins = self.margins.as_flattened_mut().iter_mut();
        margins
            .zip(other.margins.as_flattened())
            .try_for_each(|(own, new)| own.set(budget, new))?;
        self.slack.set(budget, &other.slack)?;
        self.cost.set(budget, &other.cost)
    }

    /// Continues the stretch at its `end` through `next`, which it enters at `entry`. The joined
    /// walk must have no spur.
    pub fn extend(
        &mut self,
        budget: &Budget,
        end: usize,
        next: &Self,
        entry: usize,
    ) -> Result<(), Stop> {
        let [first, second] = &mut self.margins;
        let (near, far) = if end == ENTRY { (first, second) } else { (second, first) };
        let (into, out_of) = (&next.margins[entry], &next.margins[1 - entry]);
        self.cost.add(budget, &next.cost)?;
        if self.slack.is_zero() && next.slack.is_zero() {
            // Nearly all long stretches have one best gap, and then one margin tells the other.
            near[RIGHT].distance_to(budget, &into[LEFT])?;
            self.cost.add(budget, &near[RIGHT])?;
            near[LEFT].set(budget, &out_of[LEFT])?;
            near[RIGHT].set(budget, &out_of[RIGHT])?;
            return budget.tick(1 + self.cost.len() + into[LEFT].len());
        }
        for side in [LEFT, RIGHT] {
            let margin = &mut near[1 - side];
            if margin.distance_to(budget, &into[side])?.is_lt() {
                // The next run starts further in. Ours narrows, and what it cannot give is crossed.
                if !self.slack.is_zero() {
                    take_slack(budget, &mut self.slack, &mut far[side], margin)?;
                }
                self.cost.add(budget, margin)?;
                margin.set_zero();
            } else if compare(margin, &next.slack).is_gt() {
                margin.set(budget, &next.slack)?;
            }
            margin.add(budget, &out_of[1 - side])?;
        }
        budget.tick(1 + self.cost.len() + next.slack.len() + into[LEFT].len())
    }

    pub fn has_one_best_gap(&self) -> bool {
        self.slack.is_zero()
    }

    /// Sets `crossings` to those between the best gaps of two such stretches, which meet at these
    /// ends. The cost of a stretch is added at its entry, so a closed walk pays each once.
    pub fn joint(
        budget: &Budget,
        ends @ [(first, end), (second, entry)]: [(&Self, usize); 2],
        crossings: &mut Natural,
    ) -> Result<(), Stop> {
        crossings.set(budget, &first.margins[end][RIGHT])?;
        crossings.distance_to(budget, &second.margins[entry][LEFT])?;
        let mut entered = ends.iter().filter(|(_, end)| *end == ENTRY);
        entered.try_for_each(|(gate, _)| crossings.add(budget, &gate.cost))
    }

    /// Becomes the gate of `rounds` rounds of a closed stretch, at least one. `spare` is scratch.
    pub fn repeat(
        &mut self,
        budget: &Budget,
        rounds: &[u64],
        [drift, total]: &mut [Natural; 2],
    ) -> Result<(), Stop> {
        if rounds == [1] {
            return Ok(());
        }
        // Each round moves the run sideways, so all but the last eat into its leading side.
        let leading = self.drift(budget, drift)?;
        total.set_zero();
        total.add_product(budget, rounds, &self.cost)?;
        swap(total, &mut self.cost);
        total.set_zero();
        total.add_product(budget, rounds, drift)?;
        total.subtract(drift);
        drift.set_zero();
        take_slack(budget, &mut self.slack, drift, total)?;
        self.margins.iter_mut().try_for_each(|margins| margins[leading].add(budget, drift))?;
        self.cost.add(budget, total)
    }

    /// Sets `crossings` to those of the closed walk that a stretch makes if it ends where it starts.
    pub fn closed(&self, budget: &Budget, crossings: &mut Natural) -> Result<(), Stop> {
        self.drift(budget, crossings)?;
        crossings.add(budget, &self.cost)
    }

    /// Sets `crossings` to those of the arc that runs from a puncture beside the entry to one beside
    /// the exit, on these `sides` of the walk.
    pub fn arc(
        &self,
        budget: &Budget,
        sides: [usize; 2],
        crossings: &mut Natural,
    ) -> Result<(), Stop> {
        crossings.set(budget, &self.cost)?;
        crossings.add(budget, &self.margins[ENTRY][sides[ENTRY]])?;
        crossings.add(budget, &self.margins[EXIT][1 - sides[EXIT]])?;
        if sides[ENTRY] == sides[EXIT] { Ok(()) } else { crossings.add(budget, &self.slack) }
    }

    /// Sets `drift` to how far a closed stretch moves its run, and returns towards which side.
    fn drift(&self, budget: &Budget, drift: &mut Natural) -> Result<usize, Stop> {
        drift.set(budget, &self.margins[ENTRY][LEFT])?;
        Ok(if drift.distance_to(budget, &self.margins[EXIT][RIGHT])?.is_lt() {
            RIGHT
        } else {
            LEFT
        })
    }
}

/// Two different gates of a list.
#[inline]
pub(super) fn pair(gates: &mut [Gate], [first, second]: [usize; 2]) -> [&mut Gate; 2] {
    debug_assert_ne!(first, second);
    let (low, high) = gates.split_at_mut(first.max(second));
    if first < second { [&mut low[first], &mut high[0]] } else { [&mut high[0], &mut low[second]] }
}

/// Moves as much as it can of `wanted` from `slack` to `margin`, and leaves the rest in `wanted`.
fn take_slack(
    budget: &Budget,
    slack: &mut Natural,
    margin: &mut Natural,
    wanted: &mut Natural,
) -> Result<(), Stop> {
    let (less, more) =
        if compare(slack, wanted).is_lt() { (slack, wanted) } else { (wanted, slack) };
    margin.add(budget, less)?;
    more.subtract(less);
    less.set_zero();
    Ok(())
}
