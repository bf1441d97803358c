//! A Dehn twist of a drawing: rounds of the axis go into each walk wherever it crosses the axis.
//!
//! In the disc of a vertex, the passes of the axis are chords that do not cross. Number the ends
//! counter-clockwise, and the chords nest like brackets. Another pass crosses those on the path
//! between its two ends in the tree of that nesting.
//!
//! ```text
//!            inside                A walk that leaves the inside of a chord and turns right runs
//!    closes ◀────────── opens      from where the chord opens to where it closes.
//!            outside
//! ```
//!
//! In a minimal drawing little of this cancels: no more than the length of the walk itself.

use alloc::vec::Vec;

use super::too_long;
use crate::base::{
    NONE,
    budget::Budget,
    curves::Curves,
    error::{Error, Stop},
    lists::Lists,
};
use crate::map::{Map, Ribbon, Slot, twin};

/// A walk and the lane of each of its entries.
#[derive(Clone, Copy)]
pub(crate) struct DrawnWalk<'a> {
    pub steps: &'a [u32],
    pub lanes: &'a [u32],
}

/// A point on the rim of a vertex's disc. Within one disc, the order is counter-clockwise.
type Point = (Slot, u32);

fn point(map: &Map, leaving: u32, lane: u32) -> Point {
    (map.slot(leaving), if leaving.is_multiple_of(2) { u32::MAX - 1 - lane } else { lane })
}

fn corner(map: &Map, corner: u32) -> Point {
    (map.slot(corner), u32::MAX)
}

impl DrawnWalk<'_> {
    /// Where each pass starts and ends, with the entry that follows it.
    fn passes(self, map: &Map, is_arc: bool) -> impl Iterator<Item = ([Point; 2], u32)> {
        let (Self { steps, lanes }, last) = (self, self.steps.len().saturating_sub(1));
        (usize::from(is_arc)..steps.len()).map(move |index| {
            let before = index.checked_sub(1).unwrap_or(last);
            let from = match before {
                0 if is_arc => corner(map, steps[0]),
                _ => point(map, twin(steps[before]), lanes[before]),
            };
            let is_end = is_arc && index == last;
            let to = if is_end {
                corner(map, steps[last])
            } else {
                point(map, steps[index], lanes[index])
            };
            ([from, to], steps[index])
        })
    }
}

/// A pass of the axis, numbered by the step that it leads into.
#[derive(Clone, Copy, Default)]
struct Chord {
    /// The chord just outside it, or [`NONE`].
    parent: u32,
    /// How many chords it is inside, and itself.
    depth: u32,
    /// Whether the axis runs from where it opens to where it closes.
    forward: bool,
}

struct Nesting {
    /// The ends of the chords in order, each with the innermost chord that is open after it.
    ends: Vec<(Point, u32)>,
    chords: Vec<Chord>,
}

impl Nesting {
    fn new(budget: &Budget, map: &Map, axis: DrawnWalk<'_>) -> Result<Self, Stop> {
        let mut ends = budget.with_capacity(2 * axis.steps.len())?;
        for (pass, ([from, to], _)) in (0..).zip(axis.passes(map, false)) {
            ends.extend([(from, 2 * pass), (to, 2 * pass + 1)]);
            budget.tick(1)?;
        }
        budget.sort(&mut ends)?;
        let (mut chords, mut open) = (budget.filled(axis.steps.len(), Chord::default())?, NONE);
        for (_, label) in &mut ends {
            let pass = *label / 2;
            if pass == open {
                open = chords[pass as usize].parent;
            } else {
                debug_assert_eq!(chords[pass as usize].depth, 0, "the axis crosses itself");
                let depth = chords.get(open as usize).map_or(1, |outer| outer.depth + 1);
                chords[pass as usize] = Chord { parent: open, depth, forward: *label % 2 == 0 };
                open = pass;
            }
            *label = open;
            budget.tick(1)?;
        }
        Ok(Self { ends, chords })
    }

    /// The chords that a pass crosses, each with whether it leaves the inside. Those that it leaves
    /// come in order, and those that it enters in reverse.
    fn crossed(&self, pass: [Point; 2]) -> impl Iterator<Item = (u32, bool)> {
        let mut inside = pass.map(|point| {
            let before = self.ends.partition_point(|end| end.0 < point);
            before.checked_sub(1).map_or(NONE, |end| self.ends[end].1)
        });
        core::iter::from_fn(move || {
            (inside[0] != inside[1]).then(|| {
                let depths = inside.map(|at| self.chords.get(at as usize).map_or(0, |it| it.depth));
                let deeper = usize::from(depths[0] < depths[1]);
                let chord = inside[deeper];
                inside[deeper] = self.chords[chord as usize].parent;
                (chord, deeper == 0)
            })
        })
    }
}

/// The curves and the arcs, twisted `power` times along an `axis` that is drawn with them and does
/// not cross itself. `lanes` are those of the curves and of the arcs. The results may have spurs,
/// and are refused unless they have at most `limit` entries in all.
pub(crate) fn splice(
    budget: &Budget,
    map: &Map,
    (curves, lanes): (Curves<'_>, [&[u32]; 2]),
    axis: DrawnWalk<'_>,
    power: i64,
    limit: usize,
) -> Result<[Lists<u32>; 2], Error> {
    let nesting = Nesting::new(budget, map, axis)?;
    let kinds = [curves, curves.arcs()];
    let walks = |kind: usize| {
        kinds[kind].iter().scan(lanes[kind], |rest, steps| {
            Some(DrawnWalk { steps, lanes: rest.split_off(..steps.len())? })
        })
    };

    let added = power.unsigned_abs().saturating_mul(axis.steps.len() as u64);
    let mut sizes = kinds.map(|kind| kind.steps().len() as u64);
    for kind in 0..2 {
        for (pass, _) in walks(kind).flat_map(|walk| walk.passes(map, kind == 1)) {
            let crossings = nesting.crossed(pass).count();
            sizes[kind] = sizes[kind].saturating_add(added.saturating_mul(crossings as u64));
            if sizes[0].saturating_add(sizes[1]) > limit as u64 {
                return Err(too_long());
            }
            budget.tick(1 + crossings)?;
        }
    }

    let (mut results, mut entered) = ([Lists::default(), Lists::default()], Vec::new());
    for (kind, result) in results.iter_mut().enumerate() {
        budget.reserve(&mut result.items, sizes[kind] as usize)?;
        for walk in walks(kind) {
            result.items.extend(walk.steps.first().filter(|_| kind == 1));
            for (pass, entry) in walk.passes(map, kind == 1) {
                let mut turn_onto = |chord: u32, leaves: bool| {
                    let forward = nesting.chords[chord as usize].forward == (leaves == (power > 0));
                    let (before, after) = axis.steps.split_at(chord as usize);
                    (0..power.unsigned_abs()).try_for_each(|_| {
                        let round = after.iter().chain(before);
                        if forward {
                            result.items.extend(round);
                        } else {
                            result.items.extend(round.rev().map(|&step| twin(step)));
                        }
                        budget.tick(axis.steps.len())
                    })
                };
                for (chord, leaves) in nesting.crossed(pass) {
                    if leaves {
                        turn_onto(chord, true)?
                    } else {
                        budget.push(&mut entered, chord)?
                    }
                }
                entered.drain(..).rev().try_for_each(|chord| turn_onto(chord, false))?;
                result.items.push(entry);
                budget.tick(1)?;
            }
            result.close(budget)?;
        }
    }
    budget.free(entered);
    budget.free(nesting.ends);
    budget.free(nesting.chords);
    Ok(results)
}
