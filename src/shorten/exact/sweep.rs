//! The cheapest way to every spot of every door of a plan, one room at a time.

use alloc::vec::Vec;

use super::effort::{Effort, Halt};
use super::floor::{Floor, Port};
use super::plan::{Door, Plan};
use super::walls::Walls;
use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::Stop,
    quicksort::Quicksort,
};
use crate::map::Ribbon;

/// What a way costs. The strain only decides between equal lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Price {
    pub length: u64,
    pub strain: i128,
}

impl Price {
    pub const ZERO: Self = Self { length: 0, strain: 0 };
    pub const UNREACHED: Self = Self { length: u64::MAX, strain: 0 };

    #[inline]
    fn farther(self, by: u64) -> Self {
        Self { length: self.length.saturating_add(by), ..self }
    }

    #[inline]
    pub fn is_reached(self) -> bool {
        self.length < u64::MAX
    }
}

/// The cheapest way to a spot.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub price: Price,
    /// The spot at which it passed the door before.
    from: u32,
    /// The spot at which it started.
    pub origin: u32,
}

const NO_WAY: Way = Way { price: Price::UNREACHED, from: NONE, origin: NONE };

impl Way {
    #[inline]
    fn farther(self, by: u64) -> Self {
        Self { price: self.price.farther(by), ..self }
    }

    #[inline]
    fn improve(&mut self, other: Self) {
        if other.price < self.price {
            *self = other;
        }
    }
}

/// Where a walk passes a door.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub door: usize,
    /// The spot, counted in the door's first port.
    pub index: usize,
}

/// What a sweep runs over.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub effort: &'a Effort<'a>,
    pub walls: &'a Walls<'a>,
    pub floor: &'a Floor,
    pub plan: &'a Plan,
}

/// Ways are forgotten, but for where they came from, when at least so many are no longer needed.
const FORGET: usize = 1 << 10;

/// Scratch memory for sweeping.
#[derive(Default)]
pub(super) struct Sweep {
    /// The ways to the spots from number `forgotten` on.
    ways: Vec<Way>,
    forgotten: usize,
    /// [`Way::from`] for all spots.
    froms: Vec<u32>,
    /// For each door, the first door that feeds it or any later one.
    needed: Vec<u32>,
    /// The ways into the room, each with its node.
    seeds: Vec<(Way, u32)>,
    /// A cost is a length, and below it the seed's rank by strain.
    search: Dijkstra<u128>,
    wanted: Vec<bool>,
}

impl Sweep {
    /// Finds the ways from the spots of the first doors, which have these prices, to those of the last
    /// doors, and returns them. A way that is longer than `bound` counts as none.
    pub fn run(
        &mut self,
        scene: Scene<'_>,
        prices: impl ExactSizeIterator<Item = Price>,
        bound: u64,
    ) -> Result<&[Way], Halt> {
        let (Scene { effort, floor, plan, .. }, count) = (scene, scene.plan.doors.len());
        let (budget, bound) = (effort.budget, bound.min(u64::MAX - 1));
        budget.resize(&mut self.wanted, floor.nodes())?;
        budget.resize(&mut self.needed, count)?;
        let mut least = (count - plan.starts) as u32;
        for door in (0..count).rev() {
            least = plan.feeds(door).iter().copied().fold(least, u32::min);
            self.needed[door] = least;
        }
        budget.reset(&mut self.froms, plan.spots(count))?;
        budget.reset(&mut self.ways, prices.len())?;
        self.froms.resize(prices.len(), NONE);
        self.ways.extend((0..).zip(prices).map(|(origin, price)| Way {
            price,
            from: NONE,
            origin,
        }));
        self.forgotten = 0;

        for index in plan.starts..count {
            let stale = plan.doors[self.needed[index] as usize].first as usize - self.forgotten;
            if stale >= FORGET.max(self.ways.len() / 2) {
                self.ways.drain(..stale);
                self.forgotten += stale;
            }
            effort.pay(count - index);
            self.reach(scene, index, bound)?;
        }
        Ok(&self.ways[plan.spots(count - plan.starts) - self.forgotten..])
    }

    /// Sets `passages` to those of the way to a spot of the last doors, counted from their first.
    pub fn trace(
        &self,
        budget: &Budget,
        plan: &Plan,
        last: usize,
        passages: &mut Vec<Passage>,
    ) -> Result<(), Stop> {
        passages.clear();
        let mut spot = (plan.spots(plan.doors.len() - plan.starts) + last) as u32;
        let mut door = plan.doors.len() - 1;
        while spot != NONE {
            while plan.doors[door].first > spot {
                door -= 1;
            }
            let index = (spot - plan.doors[door].first) as usize;
            budget.push(passages, Passage { door, index })?;
            spot = self.froms[spot as usize];
        }
        passages.reverse();
        budget.tick(plan.doors.len())
    }

    /// The way through a door to the spot at `index` of its second port.
    #[inline]
    fn way_in(&self, door: &Door, index: usize) -> Way {
        let from = door.first as usize + door.across(index);
        Way { from: from as u32, ..self.ways[from - self.forgotten] }
    }

    /// Appends the ways to the spots of a door.
    fn reach(&mut self, scene: Scene<'_>, index: usize, bound: u64) -> Result<(), Halt> {
        let Scene { effort, walls, floor, plan } = scene;
        let (door, start) = (&plan.doors[index], self.ways.len());
        let feeds = plan.feeds(index).iter().map(|&feed| &plan.doors[feed as usize]);
        self.seeds.clear();
        for feed in feeds.clone() {
            effort.budget.reserve(&mut self.seeds, feed.len())?;
            for (index, spot) in floor.spots[feed.ports[1].spots()].iter().enumerate() {
                let way = self.way_in(feed, index).farther(spot.drop);
                match self.seeds.last_mut() {
                    _ if way.price.length > bound => {}
                    Some((best, node)) if *node == spot.node => best.improve(way),
                    _ => self.seeds.push((way, spot.node)),
                }
            }
            effort.spend(feed.len() + door.len() + 8)?;
        }
        self.seeds.quicksort_by_key(|(way, _)| (way.price.strain, way.from));
        self.flood(scene, door.ports[0], bound)?;

        effort.budget.reserve(&mut self.ways, door.len())?;
        self.ways.extend(floor.spots[door.ports[0].spots()].iter().map(|spot| {
            let cost = self.search.label(spot.node).cost;
            let Ok(length) = u64::try_from(cost >> 32) else { return NO_WAY };
            let way = self.seeds[cost as u32 as usize].0;
            Way { price: Price { length, ..way.price }.farther(spot.drop), ..way }
        }));
        for feed in feeds.filter(|feed| feed.side != NONE && door.side != NONE) {
            let entry = walls.twin(feed.side);
            for (end, neighbour) in
                [walls.before(door.side), walls.after(door.side)].iter().enumerate()
            {
                if door.ports[0].stems[end] > 0 && *neighbour == entry {
                    self.cross_stem(floor, [feed, door], end, start);
                }
            }
        }
        for (index, way) in self.ways[start..].iter_mut().enumerate() {
            way.price.strain += door.strain(index);
            if way.price.length > bound {
                *way = NO_WAY;
            }
            self.froms.push(way.from);
        }
        Ok(())
    }

    /// Searches the floor from the seeds, until it has the nodes of a port or passes the bound.
    fn flood(&mut self, scene: Scene<'_>, port: Port, bound: u64) -> Result<(), Halt> {
        let Scene { effort, floor, .. } = scene;
        let (search, budget) = (&mut self.search, effort.budget);
        search.reset(budget, floor.nodes())?;
        for (rank, (way, node)) in (0..).zip(&self.seeds) {
            search.offer(
                budget,
                *node,
                Label::source(u128::from(way.price.length) << 32 | rank),
            )?;
        }
        let (spots, mut missing) = (&floor.spots[port.spots()], 0);
        for spot in spots {
            missing += usize::from(!core::mem::replace(&mut self.wanted[spot.node as usize], true));
        }
        while let Some((node, cost)) = search.settle().filter(|next| next.1 >> 32 <= bound.into()) {
            missing -= usize::from(self.wanted[node as usize]);
            if missing == 0 {
                break;
            }
            let links = floor.links(node);
            for link in links {
                let cost = cost + (u128::from(link.weight) << 32);
                search.offer(budget, link.head, Label::source(cost))?;
            }
            effort.spend(links.len())?;
        }
        spots.iter().for_each(|spot| self.wanted[spot.node as usize] = false);
        Ok(())
    }

    /// Improves the ways to the stem at one end of a door, which start at `start`, by those that come
    /// straight across from the other side of the stem, and then go up or down.
    fn cross_stem(&mut self, floor: &Floor, [feed, door]: [&Door; 2], end: usize, start: usize) {
        let (port, height) = (door.ports[0], door.ports[0].stems[end] as usize);
        debug_assert_eq!(port.stems[end], feed.ports[1].stems[1 - end]);
        for upward in [true, false] {
            let (mut best, mut last_drop) = (NO_WAY, 0);
            for level in (0..height).map(|level| if upward { level } else { height - 1 - level }) {
                let (here, there) = match end {
                    0 => (level, feed.len() - 1 - level),
                    _ => (door.len() - 1 - level, level),
                };
                let drop = floor.spots[port.spots().start + here].drop;
                best = best.farther(drop.abs_diff(last_drop));
                best.improve(self.way_in(feed, there));
                self.ways[start + here].improve(best);
                last_drop = drop;
            }
        }
    }
}
