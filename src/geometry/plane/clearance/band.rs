//! Pulls one wire taut round its discs, like a rubber band.
//!
//! The band is a list of **nodes** on the boundaries of discs. It starts as the shortest way
//! between the discs on its own portals. Then a node is removed if the band no longer turns round
//! it, and one is inserted wherever a disc sticks out across a segment. When neither happens, the
//! band is **at rest**. It is then locally shortest, and in the universal cover that is the
//! shortest of all.

use alloc::vec::Vec;

use super::{
    disc::heading,
    portals::{Disc, Portals},
    search::Search,
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    plane::Point,
    straight::Funnel,
    vector::{between, distance, minus, unit, wedge},
};

/// A closed band is held at one node while the rest is pulled. This is the most nodes that are
/// tried for that.
const MAX_ANCHORS: usize = 8;
/// The most nodes that are put in, for each portal. A whole turn round a disc takes 64.
const MAX_INSERTIONS: usize = 256;

/// Where along the strip a disc was found.
#[derive(Clone, Copy)]
pub(super) struct Location {
    pub portal: i64,
    pub hand: usize,
    /// Whether it is not at that portal, but beside the triangle after it.
    pub is_in_pocket: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub point: Point,
    /// The direction of the segment that starts here, as an angle. It counts whole turns, as the
    /// headings of the portals do.
    pub heading: f64,
    pub location: Location,
    pub disc: Disc,
}

impl Node {
    pub fn is_on_hand(&self, hand: usize) -> bool {
        self.location.hand == hand && self.disc.side != NONE
    }

    /// Whether a band that arrives with some heading turns round its disc.
    fn holds(&self, arriving: f64) -> bool {
        self.is_on_hand(usize::from(self.heading < arriving))
    }

    fn aim(&mut self, at: Point, near: f64) {
        self.heading = heading(self.point, at, near);
    }

    /// The same node of a closed band, once more round it.
    fn next_lift(self, portals: &Portals) -> Self {
        let portal = self.location.portal + portals.list.len() as i64;
        Self {
            location: Location { portal, ..self.location },
            heading: self.heading + portals.turn,
            ..self
        }
    }
}

/// The nodes of a band, and scratch memory.
#[derive(Default)]
pub(super) struct Band {
    /// Those that are settled so far. A closed band ends with its first one again.
    nodes: Vec<Node>,
    /// The others, from the last to the next.
    ahead: Vec<Node>,
    windows: Vec<[Point; 2]>,
    funnel: Funnel,
}

impl Band {
    /// Returns whether the band came to rest within some `work`.
    pub fn pull(&mut self, search: &mut Search<'_>, work: usize) -> Result<bool, Stop> {
        let (portals, is_closed) = (search.portals, search.wire.ends.is_none());
        self.start(search.budget, portals, is_closed)?;
        for _ in 0..MAX_ANCHORS {
            if !self.settle(search, work)? {
                return Ok(false);
            }
            let count = self.nodes.len() - 1;
            if !is_closed {
                return Ok(true);
            } else if count < 2 {
                return Ok(false);
            } else if self.nodes[0].holds(self.nodes[count - 1].heading - portals.turn) {
                return Ok(true);
            }
            self.nodes.pop();
            let (before, after) = self.nodes.split_at(count / 2);
            search.budget.reset(&mut self.ahead, count + 1)?;
            self.ahead.extend(after);
            self.ahead.extend(before.iter().chain(&after[..1]).map(|node| node.next_lift(portals)));
            self.ahead.reverse();
        }
        Ok(false)
    }

    /// Sets the nodes ahead to the shortest way through the part of each portal that is in no disc.
    fn start(&mut self, budget: &Budget, portals: &Portals, is_closed: bool) -> Result<(), Stop> {
        let count = portals.list.len();
        budget.reset(&mut self.windows, if is_closed { 2 * count + 1 } else { count })?;
        self.windows.extend(portals.list.iter().map(|portal| {
            let [left, right] = portal.discs;
            let length =
                distance(left.centre, right.centre).max(1.001 * (left.radius + right.radius));
            let share = |disc: Disc| if disc.radius > 0.0 { disc.radius / length } else { 0.0 };
            [share(left), 1.0 - share(right)].map(|share| between(left.centre, right.centre, share))
        }));
        let (mut bends, mut first, mut hand) = (Vec::new(), 0, 0);
        if is_closed {
            // The shortest way twice round hardly depends on its start near its middle, so a bend
            // there is a good node to hold.
            self.windows.extend_from_within(..);
            self.windows.push(self.windows[0]);
            self.funnel.run(budget, &self.windows, 0, &mut bends)?;
            if let Some(bend) = bends.iter().min_by_key(|bend| bend.first.abs_diff(count)) {
                (first, hand) = (bend.first % count, bend.hand);
            }
        }
        let windows = &self.windows[first..first + count + usize::from(is_closed)];
        self.funnel.run(budget, windows, hand, &mut bends)?;
        budget.reset(&mut self.ahead, bends.len() + 1)?;
        for (at, bend) in bends.iter().enumerate() {
            let portal = (first + bend.first) as i64;
            let (own, more) = portals.get(portal);
            let next = bends.get(at + 1).map_or(bend.point, |next| next.point);
            let (point, disc) = (bend.point, own.discs[bend.hand]);
            let heading = heading(point, next, own.heading + more);
            let location = Location { portal, hand: bend.hand, is_in_pocket: false };
            self.ahead.push(Node { point, heading, location, disc });
        }
        self.ahead.reverse();
        budget.free(bends);
        Ok(())
    }

    /// Takes over the nodes ahead, whose first and last stay, and changes them until all is at rest.
    fn settle(&mut self, search: &mut Search<'_>, work: usize) -> Result<bool, Stop> {
        let Self { nodes, ahead, .. } = self;
        let mut insertions = MAX_INSERTIONS.saturating_mul(search.portals.list.len());
        search.budget.reset(nodes, ahead.len())?;
        nodes.extend(ahead.pop());
        while let (Some(&from), Some(&to)) = (nodes.last(), ahead.last()) {
            let last = nodes.len() - 1;
            if last > 0 && !from.holds(nodes[last - 1].heading) {
                nodes.pop();
                let before = &mut nodes[last - 1];
                before.aim(to.point, before.heading.midpoint(from.heading));
            } else if ahead.len() > 1 && !to.holds(from.heading) {
                ahead.pop();
                nodes[last].aim(ahead[ahead.len() - 1].point, from.heading.midpoint(to.heading));
            } else if let Some(mut node) = search.worst([&from, &to])? {
                nodes[last].aim(node.point, from.heading);
                node.aim(to.point, from.heading);
                search.budget.push(ahead, node)?;
                insertions -= 1;
            } else {
                ahead.pop();
                search.budget.push(nodes, to)?;
            }
            if insertions == 0 || search.work > work {
                return Ok(false);
            }
        }
        Ok(nodes.len() > 1)
    }

    /// The points at which it bends by more than rounding, with the ends of an open band.
    pub fn points(&self, is_closed: bool, tolerance: f64) -> impl Iterator<Item = Point> {
        let (nodes, last) = (&self.nodes, self.nodes.len() - 1);
        let mut before = nodes[last - 1].point;
        (0..last + usize::from(!is_closed)).filter_map(move |at| {
            let point = nodes[at].point;
            if is_closed || 0 < at && at < last {
                let chord = unit(minus(nodes[at + 1].point, before));
                if chord != [0.0; 2] && wedge(chord, minus(point, before)).abs() <= tolerance {
                    return None;
                }
            }
            before = point;
            Some(point)
        })
    }
}
