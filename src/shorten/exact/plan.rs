//! Plans: the doors that a walk may pass, in an order in which it can only go forward.
//!
//! A **door** is one lift of a wall, taken in one direction, or the place where an arc or a path
//! ends. Along a fixed course, each door is fed by the one before. Between two lines of a girdle there
//! is a tree of rooms, with a door for every wall on the way from one window to the next.

use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

use super::effort::{Effort, Halt};
use super::floor::{Floor, Port};
use super::girdle::{Girdle, Window, power};
use super::walls::{Side, Walls};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::Ribbon;
use crate::shorten::Ground;

/// The place along a door that a strand prefers among equally short walks: see [`super`].
#[derive(Clone, Copy, Default)]
pub(super) struct Lean {
    /// The strands on this wall, or 0 for no preference.
    pub strands: u32,
    /// Between `-strands` and `strands`, growing counter-clockwise round the room that is left.
    pub towards: i32,
}

#[derive(Clone, Copy)]
pub(super) struct Door {
    /// Its spots in the room before it, and in the room after it.
    pub ports: [Port; 2],
    /// The side by which it leaves the room before it, or [`NONE`] at an end.
    pub side: Side,
    /// The number of its first spot, counting through all doors.
    pub first: u32,
    /// Where its part of [`Plan::feeds`] ends.
    feeds_end: u32,
    pub lean: Lean,
    pub shift: i32,
}

impl Door {
    pub fn len(&self) -> usize {
        self.ports[0].len as usize
    }

    /// What the spot at `index` of the first port is in the second, or the other way round.
    #[inline]
    pub fn across(&self, index: usize) -> usize {
        if self.side == NONE { index } else { self.len() - 1 - index }
    }

    /// What it costs to pass at a spot: the square of its distance from the preferred place, but for
    /// a constant and a factor. All preferred places are less than half a spot from the middle.
    #[inline]
    pub fn strain(&self, index: usize) -> i128 {
        let len = self.len() as i64;
        let from_middle = 2 * (i64::from(self.shift) * len + index as i64) - (len - 1);
        let (strands, towards) = (i128::from(self.lean.strands), i128::from(self.lean.towards));
        i128::from(from_middle) * (strands * i128::from(from_middle) - 2 * towards)
    }
}

/// A room between two lines.
#[derive(Clone, Copy)]
struct Room {
    parent: u32,
    /// The side of the parent that leads here.
    side: Side,
    child: u32,
    sibling: u32,
    /// The doors from the first line into it, from it to its parent, and from its parent into it.
    inlet: u32,
    up: u32,
    down: u32,
    /// How many doors of each line are in it and in the rooms below it.
    doors: [u32; 2],
}

const EMPTY_ROOM: Room = Room {
    parent: NONE,
    side: NONE,
    child: NONE,
    sibling: NONE,
    inlet: NONE,
    up: NONE,
    down: NONE,
    doors: [0; 2],
};

#[derive(Default)]
pub(super) struct Plan {
    pub doors: Vec<Door>,
    /// For each door, the earlier doors that lead into the room before it.
    feeds: Vec<u32>,
    /// How many doors a walk can start at. It ends at one of as many last doors.
    pub starts: usize,
    rooms: Vec<Room>,
    outlets: Vec<u32>,
}

impl Plan {
    pub fn feeds(&self, door: usize) -> &[u32] {
        let start = door.checked_sub(1).map_or(0, |before| self.doors[before].feeds_end);
        &self.feeds[start as usize..self.doors[door].feeds_end as usize]
    }

    /// The number of spots in the first so many doors.
    pub fn spots(&self, doors: usize) -> usize {
        self.doors[..doors].last().map_or(0, |door| door.first as usize + door.len())
    }

    fn children(&self, room: u32) -> impl Iterator<Item = (u32, &Room)> {
        let at = |room: u32| self.rooms.get(room as usize).map(|found| (room, found));
        core::iter::successors(at(self.rooms[room as usize].child), move |last| at(last.1.sibling))
    }

    /// Goes through the rooms along some sides, and adds those that are new.
    fn walk(
        &mut self,
        effort: &Effort<'_>,
        walls: &Walls<'_>,
        mut room: u32,
        sides: impl Iterator<Item = Side>,
    ) -> Result<u32, Halt> {
        for side in sides {
            let Room { parent, side: entered, child: sibling, .. } = self.rooms[room as usize];
            let known = self.children(room).find(|child| child.1.side == side).map(|child| child.0);
            room = if parent != NONE && walls.twin(entered) == side {
                parent
            } else if let Some(child) = known {
                child
            } else {
                self.rooms[room as usize].child = self.rooms.len() as u32;
                let child = Room { parent: room, side, sibling, ..EMPTY_ROOM };
                effort.budget.push(&mut self.rooms, child)?;
                self.rooms.len() as u32 - 1
            };
            effort.spend(2)?;
        }
        Ok(room)
    }

    /// Feeds the next door with the doors into a room, except that from the neighbour `but`.
    fn feed(&mut self, budget: &Budget, room: u32, but: u32) -> Result<(), Stop> {
        let Room { parent, inlet, down, mut child, .. } = self.rooms[room as usize];
        let mut add =
            |door: u32| if door == NONE { Ok(()) } else { budget.push(&mut self.feeds, door) };
        add(inlet)?;
        add(if parent == but { NONE } else { down })?;
        while let Some(below) = self.rooms.get(child as usize) {
            add(if child == but { NONE } else { below.up })?;
            child = below.sibling;
        }
        Ok(())
    }
}

/// Writes a plan, door by door.
pub(super) struct Planner<'a> {
    pub ground: Ground<'a>,
    pub effort: &'a Effort<'a>,
    pub walls: &'a Walls<'a>,
    pub floor: &'a mut Floor,
    pub plan: &'a mut Plan,
}

/// What a door is at.
#[derive(Clone, Copy)]
pub(super) enum At {
    Wall(Side),
    End(Port),
}

impl Planner<'_> {
    /// Plans for these doors, one after another.
    pub fn chain(&mut self, doors: impl Iterator<Item = (At, Lean)>) -> Result<(), Halt> {
        self.start(1);
        for (at, lean) in doors {
            if let Some(last) = self.plan.doors.len().checked_sub(1) {
                self.ground.budget.push(&mut self.plan.feeds, last as u32)?;
            }
            self.add(at, lean, 0)?;
        }
        Ok(())
    }

    /// Plans for a closed course that starts with a crossing of the girdle, with any shifts in its
    /// windows. The plan starts and ends at the narrowest.
    pub fn closed(
        &mut self,
        girdle: &Girdle,
        course: &[Side],
        windows: &[Window],
        leans: &[Lean],
    ) -> Result<(), Halt> {
        let line = |index: usize| {
            let Window { place, ref shifts, .. } = windows[index % windows.len()];
            Line::crossing(girdle, course[place], shifts, leans[place])
        };
        let first = (0..windows.len()).min_by_key(|&index| line(index).width()).unwrap_or(0);
        let mut doors = self.start_at(&line(first))?;
        for index in first..first + windows.len() {
            let at = index % windows.len();
            let end = windows.get(at + 1).map_or(course.len(), |next| next.place);
            let between = &course[windows[at].place + 1..end];
            doors = self.bridge((doors, &line(index)), between, &line(index + 1))?;
        }
        Ok(())
    }

    /// Plans for an open course between two ends, with any shifts in its windows.
    pub fn open(
        &mut self,
        girdle: &Girdle,
        course: &[Side],
        windows: &[Window],
        ends: [At; 2],
    ) -> Result<(), Halt> {
        let [mut line, last] =
            ends.map(|at| Line { at, rounds: [&[]; 2], shifts: 0..=0, lean: Lean::default() });
        let (mut doors, mut start) = (self.start_at(&line)?, 0);
        for &Window { place, ref shifts, .. } in windows {
            let next = Line::crossing(girdle, course[place], shifts, Lean::default());
            doors = self.bridge((doors, &line), &course[start..place], &next)?;
            (line, start) = (next, place + 1);
        }
        self.bridge((doors, &line), &course[start..], &last).map(drop)
    }

    fn start(&mut self, starts: usize) {
        self.plan.doors.clear();
        self.plan.feeds.clear();
        self.plan.starts = starts;
    }

    fn start_at(&mut self, line: &Line<'_>) -> Result<Range<u32>, Halt> {
        self.start(line.width());
        line.shifts.clone().try_for_each(|shift| self.add(line.at, line.lean, shift).map(drop))?;
        Ok(0..line.width() as u32)
    }

    /// Adds the doors on every way from those of one line to the next line, and then returns those
    /// of that line. The sides `between` lead from shift 0 of the one to shift 0 of the other.
    fn bridge(
        &mut self,
        (inlets, from): (Range<u32>, &Line<'_>),
        between: &[Side],
        to: &Line<'_>,
    ) -> Result<Range<u32>, Halt> {
        let (effort, walls, budget) = (self.effort, self.walls, self.ground.budget);
        let (plan, after, before) = (&mut *self.plan, from.rounds[1], to.rounds[0]);
        budget.fill(&mut plan.rooms, 1, EMPTY_ROOM)?;
        plan.outlets.clear();
        let mut room = 0;
        for door in inlets.clone().rev() {
            let laps = i64::from(door + 1 < inlets.end);
            room = plan.walk(effort, walls, room, power(walls, after, laps))?;
            plan.rooms[room as usize].inlet = door;
            plan.rooms[room as usize].doors[0] += 1;
        }
        let home = power(walls, after, *from.shifts.start());
        room = plan.walk(effort, walls, room, home.chain(between.iter().copied()))?;
        for shift in to.shifts.clone() {
            let laps = if plan.outlets.is_empty() { shift } else { 1 };
            room = plan.walk(effort, walls, room, power(walls, before, laps))?;
            plan.rooms[room as usize].doors[1] += 1;
            budget.push(&mut plan.outlets, room)?;
        }

        // A wall needs a door if there is an inlet behind it and an outlet beyond it. Each way goes
        // up the tree and then down, and a room comes after its parent.
        let (count, all) = (plan.rooms.len() as u32, [inlets.len() as u32, to.width() as u32]);
        for room in (1..count).rev() {
            let Room { parent, side, doors, .. } = self.plan.rooms[room as usize];
            let above = &mut self.plan.rooms[parent as usize].doors;
            *above = [above[0] + doors[0], above[1] + doors[1]];
            if doors[0] > 0 && doors[1] < all[1] {
                self.plan.feed(budget, room, parent)?;
                let door = self.add(At::Wall(walls.twin(side)), Lean::default(), 0)?;
                self.plan.rooms[room as usize].up = door;
            }
        }
        for room in 1..count {
            let Room { parent, side, doors, .. } = self.plan.rooms[room as usize];
            if doors[0] < all[0] && doors[1] > 0 {
                self.plan.feed(budget, parent, room)?;
                self.plan.rooms[room as usize].down =
                    self.add(At::Wall(side), Lean::default(), 0)?;
            }
        }
        let first = self.plan.doors.len() as u32;
        for (index, shift) in to.shifts.clone().enumerate() {
            self.plan.feed(budget, self.plan.outlets[index], NONE)?;
            self.add(to.at, to.lean, shift)?;
        }
        Ok(first..self.plan.doors.len() as u32)
    }

    /// Adds a door whose feeds have just been listed, and returns its number.
    fn add(&mut self, at: At, lean: Lean, shift: i64) -> Result<u32, Halt> {
        let (ground, walls, plan) = (self.ground, self.walls, &mut *self.plan);
        let (side, ports) = match at {
            At::End(port) => (NONE, [port; 2]),
            At::Wall(side) => {
                let near = self.floor.open_side(ground, walls, side)?;
                (side, [near, self.floor.open_side(ground, walls, walls.twin(side))?])
            }
        };
        let first = plan.spots(plan.doors.len());
        if first.max(plan.feeds.len()) + ports[0].len as usize > i32::MAX as usize {
            return Err(Stop::OutOfMemory.into());
        }
        let (first, feeds_end, shift) = (first as u32, plan.feeds.len() as u32, shift as i32);
        ground.budget.push(&mut plan.doors, Door { ports, side, first, feeds_end, lean, shift })?;
        self.effort.hold(plan.doors.len())?;
        self.effort.spend(8)?;
        Ok(plan.doors.len() as u32 - 1)
    }
}

/// The doors of a window, or the one door at an end of a path.
struct Line<'a> {
    at: At,
    rounds: [&'a [Side]; 2],
    shifts: RangeInclusive<i64>,
    lean: Lean,
}

impl<'a> Line<'a> {
    fn crossing(girdle: &'a Girdle, side: Side, shifts: &RangeInclusive<i64>, lean: Lean) -> Self {
        Self { at: At::Wall(side), rounds: girdle.rounds(side), shifts: shifts.clone(), lean }
    }

    fn width(&self) -> usize {
        (self.shifts.end() - self.shifts.start() + 1) as usize
    }
}
