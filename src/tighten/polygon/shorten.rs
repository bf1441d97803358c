//! Rids a closed walk in the polygon of its **flaws**: spurs, brackets, and halves that are due to flip.
//! A path without any is **reduced**.

use alloc::vec::Vec;
use core::{hint::select_unpredictable, ops::Range};

use super::signs::Signs;
use crate::base::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};
use crate::map::{Map, twin};
use crate::model::Hand;

/// The steps that may be read again or rewritten, for each that is given.
pub(super) const EFFORT: usize = 32;

/// A path of more steps than this is reduced in pieces of this length.
pub(super) const PIECE: usize = if cfg!(test) { 50 } else { POLL_INTERVAL };

/// The polygon at work.
#[derive(Clone)]
pub(super) struct Face<'a> {
    next: &'a [u32],
    /// k, the length of a half.
    half: usize,
    signs: &'a Signs,
    /// It has given up once this is negative.
    pub effort_left: isize,
}

/// Two steps in a row, as they are seen with this hand on the left.
#[inline(always)]
fn leftward(hand: Hand, from: u32, to: u32) -> (u32, u32) {
    if hand == Hand::LEFT { (from, to) } else { (twin(to), twin(from)) }
}

impl<'a> Face<'a> {
    pub fn new(map: &'a Map, signs: &'a Signs) -> Self {
        Self { next: &map.next, half: map.next.len() / 2, signs, effort_left: 0 }
    }

    #[inline(always)]
    fn is_sharp(&self, hand: Hand, from: u32, to: u32) -> bool {
        let (from, to) = leftward(hand, from, to);
        self.next[from as usize] == to
    }

    fn is_wide(&self, hand: Hand, from: u32, to: u32) -> bool {
        let (from, to) = leftward(hand, from, to);
        self.next[twin(self.next[from as usize]) as usize] == to
    }

    /// The hand on which a turn is sharp or wide. No flaw but a spur spans any other turn.
    pub fn ladder_at(&self, from: u32, to: u32) -> Option<Hand> {
        let follows = |&hand: &_| self.is_sharp(hand, from, to) | self.is_wide(hand, from, to);
        [Hand::LEFT, Hand::RIGHT].into_iter().find(follows)
    }

    /// The number of sharp turns that a path ends with.
    fn run(&mut self, hand: Hand, path: &[u32]) -> usize {
        let turns = path.windows(2).rev();
        let run = turns.take_while(|pair| self.is_sharp(hand, pair[0], pair[1])).count();
        self.effort_left -= run as isize;
        run
    }

    /// Appends the tight form of a closed walk to `steps`, or returns `false` if it gives up.
    #[inline(never)]
    pub fn append_closed(
        &mut self,
        budget: &Budget,
        walk: &[u32],
        steps: &mut Vec<u32>,
    ) -> Result<bool, Stop> {
        let first = steps.len();
        self.effort_left =
            self.effort_left.saturating_add_unsigned(walk.len().saturating_mul(EFFORT));
        if walk.len() <= PIECE {
            budget.extend(steps, walk)?;
            self.reduce_end(budget, steps, first..first)?;
            budget.tick(walk.len())?;
        } else {
            self.append_in_pieces(budget, walk, steps)?;
        }
        let start = self.close(budget, steps, first)?;
        if start > first {
            steps.drain(first..start);
        }
        Ok(self.effort_left >= 0)
    }

    /// Makes a reduced path of the steps from `reduced.start` on, given that the `reduced` ones are.
    /// Returns whether any step changed.
    fn reduce_end(
        &mut self,
        budget: &Budget,
        steps: &mut Vec<u32>,
        reduced: Range<usize>,
    ) -> Result<bool, Stop> {
        let (end, changed) = self.reduce(budget, steps, reduced)?;
        steps.truncate(end);
        Ok(changed)
    }

    /// The same in a slice. It also returns where the path then ends.
    pub fn reduce(
        &mut self,
        budget: &Budget,
        steps: &mut [u32],
        reduced: Range<usize>,
    ) -> Result<(usize, bool), Stop> {
        // Steps move down from `unread` to `end`. Those that replace a flaw are put back to be read.
        let Range { start, mut end } = reduced;
        let (mut unread, mut changed) = (end, false);
        while unread < steps.len() && self.effort_left >= 0 {
            if end == start {
                steps[end] = steps[unread];
                (end, unread) = (end + 1, unread + 1);
                continue;
            }
            let mut left = self.run(Hand::LEFT, &steps[start..end]);
            let mut right = self.run(Hand::RIGHT, &steps[start..end]);
            let mut last = None;
            // A flaw ends in a half, or on the right in the k − 1 steps after one, as may be behind us.
            let (mut from, wary_until) = (steps[end - 1], end + self.half);
            while let Some(&to) = steps.get(unread) {
                steps[end] = to;
                (end, unread) = (end + 1, unread + 1);
                left = select_unpredictable(self.is_sharp(Hand::LEFT, from, to), left + 1, 0);
                right = select_unpredictable(self.is_sharp(Hand::RIGHT, from, to), right + 1, 0);
                let reach = 1 + left + right + usize::from((right > 0) & (end < wary_until));
                if to == twin(from) || reach >= self.half {
                    last = Some(to);
                    break;
                }
                from = to;
            }
            let hand = if left > 0 { Hand::LEFT } else { Hand::RIGHT };
            if last == Some(twin(from)) {
                (end, changed) = (end - 2, true);
            } else if last.is_some()
                && let Some([near, far]) = self.flaw(hand, &steps[start..end])
            {
                let ends = [steps[end - near], steps[end - 1]];
                (end, unread, changed) = (end - near, unread - far, true);
                self.write_far_side(hand, ends, &mut steps[unread..][..far]);
                budget.tick(near)?;
            }
        }
        Ok((end, changed))
    }

    /// A **reach** is some steps along one face. This is the length of the one that leads into step
    /// `end` of a path by a wide turn.
    fn reach_before(&mut self, hand: Hand, path: &[u32], end: usize) -> usize {
        let is_wide = end > 0 && self.is_wide(hand, path[end - 1], path[end]);
        if is_wide { self.run(hand, &path[..end]) + 1 } else { 0 }
    }

    /// If a path ends in a flaw on this hand, how many of its steps must go, and how many replace them.
    fn flaw(&mut self, hand: Hand, path: &[u32]) -> Option<[usize; 2]> {
        let (half, last_reach) = (self.half, self.run(hand, path) + 1);
        let name = |end: usize| leftward(hand, path[end - half], path[end - 1]).0;
        let mut end = path.len() - last_reach;
        if last_reach > half {
            return Some([half + 1, half - 1]);
        }
        if last_reach == half && !self.signs.keeps(name(path.len())) {
            return Some([half; 2]);
        }
        // A weak half hides a flip in the face before it, counter-clockwise.
        let mut reach = self.reach_before(hand, path, end);
        let (hidden, weak, weak_end) = match hand {
            Hand::LEFT => (reach, last_reach, path.len()),
            _ => (last_reach, reach, end),
        };
        if [hidden, weak] == [half - 1, half] && name(weak_end) == self.signs.weak {
            return Some([2 * half - 1; 2]);
        }
        if last_reach < half {
            return None;
        }
        while reach == half - 1 {
            end -= reach;
            reach = self.reach_before(hand, path, end);
        }
        (reach == half).then(|| [0, 2].map(|saved| path.len() - end + half - saved))
    }

    /// Writes the far side of a ladder, given the first and last steps of the near side. Each face has
    /// k − 1 steps there. If one step is left over, the last face has it.
    fn write_far_side(&mut self, hand: Hand, ends: [u32; 2], far: &mut [u32]) {
        // Go on round the last face, and back along the ladder, passing over the rungs.
        let ((_, mut at), mut room) = (leftward(hand, ends[0], ends[1]), self.half - 1);
        for (left, step) in (0..far.len()).rev().zip(&mut *far) {
            if room == 0 && left > 0 {
                (at, room) = (twin(self.next[at as usize]), self.half - 1);
            }
            (at, room) = (self.next[at as usize], room.saturating_sub(1));
            *step = at ^ u32::from(hand == Hand::LEFT);
        }
        if hand == Hand::LEFT {
            far.reverse();
        }
        self.effort_left -= far.len() as isize;
    }

    /// Mends the flaws that lie across the ends of the reduced path `steps[start..]`, by moving
    /// steps from its start to its end. Returns where the closed walk then starts.
    fn close(
        &mut self,
        budget: &Budget,
        steps: &mut Vec<u32>,
        mut start: usize,
    ) -> Result<usize, Stop> {
        while let [first, .., last] = steps[start..]
            && self.effort_left >= 0
        {
            if first == twin(last) {
                steps.pop();
                start += 1;
                continue;
            }
            let Some(hand) = self.ladder_at(last, first) else { break };
            let (moved, half_end) = self.ladder(hand, &steps[start..]);
            let (end, len) = (steps.len(), steps.len() - start);
            if moved < len {
                budget.reserve(steps, moved)?;
                steps.extend_from_within(start..start + moved);
                start += moved;
                if !self.reduce_end(budget, steps, start..end)? {
                    break;
                }
            } else if let Some(half_end) = half_end {
                // The ladder is a ring, and its half makes a bracket with itself a lap later. Flipped
                // and cut after one step, it leaves a bracket that is shorter than a lap.
                let (ring, half) = (&mut steps[start..], self.half);
                ring.rotate_left((half_end + len - half) % len);
                self.write_far_side(hand, [ring[0], ring[half - 1]], &mut ring[..half]);
                ring.rotate_left(1);
                self.reduce_end(budget, steps, start..start)?;
            } else {
                break;
            }
            budget.tick(moved)?;
        }
        Ok(start)
    }

    /// How many of a closed walk's first steps go on along a ladder that its last step is on, and
    /// where a half among them ends.
    fn ladder(&mut self, hand: Hand, walk: &[u32]) -> (usize, Option<usize>) {
        let (mut run, mut from) = (self.run(hand, walk), walk[walk.len() - 1]);
        let (mut count, mut half_end) = (0, None);
        for &to in walk {
            run = match self.is_sharp(hand, from, to) {
                true => run + 1,
                false if run + 2 >= self.half && self.is_wide(hand, from, to) => 0,
                false => break,
            };
            (from, count) = (to, count + 1);
            half_end = half_end.or((run + 1 >= self.half).then_some(count));
        }
        self.effort_left -= count as isize;
        (count, half_end)
    }
}
