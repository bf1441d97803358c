//! Takes a long path most of the way to its geodesic in a few steps, by shooting rays from its start.
//!
//! Sliding moves a path across one vertex at a time, so it costs by the area that the path sweeps. That
//! can be far more than its length: 300 turns round one end of a tube sweep the tube 150 times over.
//!
//! ```text
//!                                  ● end       The strip is laid flat, and a ray is aimed at its end. On
//!                      ray  ╭╌╌╌╌╌╌┤           a cylinder or a cone it arrives there. On other surfaces
//!              ╭╌╌╌╌╌╌╌╌╌╌╌╌╯      │           it misses, but may meet the path further on, and then
//!    start ●───┴───────────────────╯           takes the place of all that is before that point.
//! ```
//!
//! The two must meet in the universal cover, so the class of the path is kept. A ray that gains nothing
//! is followed by one that is turned only a quarter as far from the path's own first segment.

use alloc::vec::Vec;

use super::{Mesh, routes::Lifts};
use crate::base::{budget::Budget, error::Stop, table::Table};
use crate::geometry::{
    straight::{Strip, TautPath, ray},
    vector::{direction, dot, rotate, unit, wedge},
};
use crate::tighten::{HOME, Tile};

/// A path that crosses fewer sides is as quick to slide.
const LEAST_SIDES: usize = 1 << 10;
const MAX_RAYS: usize = 128;
/// Shooting stops once a ray would be turned by less than this share of the angle to the end.
const LEAST_TURN: f64 = 1.0 / 256.0;
/// The least share of its length that a path must lose, for a ray to count as a gain.
const LEAST_GAIN: f64 = 1e-12;

impl Lifts<'_> {
    /// Crosses a side, from a side whose tail is in some tile. Returns the name in the cover of the
    /// triangle that is entered: its least side, and the tile of that side's tail.
    fn enter(
        &mut self,
        budget: &Budget,
        at: &mut (u32, Tile),
        side: u32,
    ) -> Result<[u32; 2], Stop> {
        let triangles = self.triangles();
        *at = (side, self.within(budget, *at, triangles.tail(side))?);
        let first = triangles.first(side);
        budget.tick(4)?;
        Ok([first, self.within(budget, *at, triangles.tail(first))?])
    }
}

impl Mesh {
    /// Shortens a trimmed, open strip within its class, on a mesh without pins.
    #[inline(never)]
    pub(super) fn shoot(&self, budget: &Budget, strip: &mut Strip) -> Result<(), Stop> {
        let Some([start, _]) = strip.ends.filter(|_| strip.sides.len() >= LEAST_SIDES) else {
            return Ok(());
        };
        let (triangles, mut lifts) =
            (self.triangulated(), Lifts::new(budget, self.terrain(), start)?);
        let (mut taut, mut shot, mut turn) = (TautPath::default(), Strip::default(), 1.0);
        // The triangles of the path, and for each how many sides it has crossed when it is last there.
        let (mut held, mut crossed) = (Table::default(), Vec::new());
        let mut bearings = taut.bearings(budget, triangles, strip)?;
        for _ in 0..MAX_RAYS {
            let (length, [ahead, end]) = bearings;
            let angle = libm::atan2(wedge(ahead, end), dot(ahead, end));
            let Some([start, _]) = strip.ends.filter(|_| turn >= LEAST_TURN && angle.abs() > 1e-9)
            else {
                break;
            };
            if crossed.is_empty() {
                held.reset(budget, strip.sides.len())?;
                budget.fill(&mut crossed, strip.sides.len(), 0)?;
                let mut at = (start.corner, HOME);
                for (count, &side) in (1..).zip(&strip.sides) {
                    let triangle = lifts.enter(budget, &mut at, side)?;
                    crossed[held.number(budget, triangle)? as usize] = count;
                }
            }

            let (aim, mut at) =
                (rotate(unit(ahead), direction(turn * angle)), (start.corner, HOME));
            let mut meeting = (0, 0);
            shot.sides.clear();
            for side in ray(triangles, start, aim, length).take(4 * strip.sides.len()) {
                budget.push(&mut shot.sides, side)?;
                if let Ok(triangle) = held.find(lifts.enter(budget, &mut at, side)?) {
                    meeting = (shot.sides.len(), crossed[triangle as usize]);
                }
            }
            shot.sides.truncate(meeting.0);
            strip.sides[meeting.1..].iter().try_for_each(|&side| shot.cross(budget, side))?;
            shot.ends = strip.ends;
            shot.trim(triangles);
            let after = taut.bearings(budget, triangles, &shot)?;
            if after.0 < (1.0 - LEAST_GAIN) * length {
                core::mem::swap(strip, &mut shot);
                crossed.clear();
                (bearings, turn) = (after, (2.0 * turn).min(1.0));
            } else {
                turn /= 4.0;
            }
        }
        Ok(())
    }
}
