//! Passes round a vertex, for curves along edges.
//!
//! A strand runs beside its edge, inside the triangle on its left or right. The model of a vertex is
//! a disc with one equal sector for each triangle round it, or half a disc at a border.
//!
//! ```text
//!              B
//!             ╱ ╲            Strands stay within BAND of the way from VA to B,
//!            ╱   ╲           and end on the rims of the discs at V and at A.
//!           ╱╮   ╭╲          With these constants, the three bands and the three
//!          ╱ ├───┤ ╲         discs of a triangle do not overlap.
//!         V──┴───┴──A
//! ```
//!
//! An arc ends at the centre of a half disc. At a pin, each vertex of the ring has a wedge of the disc
//! round its spoke, which reaches to the middle of the sector on either side. Strands on the ring run
//! side by side from wedge to wedge. Ends stand in their lanes on a cut across the wedge's tip, and go
//! on from there to the centre.

use std::{
    collections::HashMap,
    f64::consts::{PI, TAU},
};

use glam::{DVec2, DVec3};
use multicurve::Surface;

use super::{strand::Strand, triangles::Triangles};

/// The radius of a disc, as a share of each edge.
const RADIUS: f64 = 0.3;
/// The most of a triangle's height that the strands beside one edge take.
const BAND: f64 = 0.14;

/// The cut across the tip of a wedge, as a share of the radius. The ring's lanes lie beyond it.
const TIP: f64 = 0.2;

/// The edges and diagonals that leave a vertex, counter-clockwise.
struct Disc {
    centre: DVec3,
    /// Their vectors. The first comes again at the end, unless a border is between.
    spokes: Vec<DVec3>,
    /// Whether the model is a whole disc, in which chords may cross spoke 0.
    is_whole: bool,
    /// The angle of each sector in the model.
    angle: f64,
}

impl Disc {
    fn sectors(&self) -> usize {
        self.spokes.len() - 1
    }

    fn direction(&self, spoke: usize) -> DVec2 {
        DVec2::from_angle(self.angle * spoke as f64)
    }

    /// The point of a sector that is so far along its first spoke, and so far along its second.
    fn at(&self, sector: usize, first: f64, second: f64) -> End {
        End {
            sector,
            model: first * self.direction(sector) + second * self.direction(sector + 1),
            point: self.centre + first * self.spokes[sector] + second * self.spokes[sector + 1],
        }
    }

    /// The point that is so far along a spoke, and so far along the next one on its left. If that is
    /// negative, it is along the one on its right.
    fn beside(&self, spoke: usize, ahead: f64, leftward: f64) -> End {
        if leftward > 0.0 {
            return self.at(spoke, ahead, leftward);
        }
        self.at((spoke + self.sectors() - 1) % self.sectors(), -leftward, ahead)
    }

    /// Appends a chord, less its last point.
    fn push_chord(&self, from: &End, to: &End, points: &mut Vec<DVec3>) {
        let (sectors, area) = (self.sectors(), from.model.perp_dot(to.model));
        let counter_clockwise = if self.is_whole { area > 0.0 } else { to.sector > from.sector };
        points.push(from.point);
        let mut sector = from.sector;
        while sector != to.sector {
            let spoke = sector + usize::from(counter_clockwise);
            let share = area / self.direction(spoke).perp_dot(to.model - from.model);
            points.push(self.centre + share * self.spokes[spoke]);
            sector = (sector + if counter_clockwise { 1 } else { sectors - 1 }) % sectors;
        }
    }
}

/// Where a strand meets the rim of a disc, or of a wedge.
struct End {
    sector: usize,
    model: DVec2,
    point: DVec3,
}

/// The discs of the vertices that were passed so far.
pub(super) struct Discs<'a> {
    triangles: &'a Triangles<'a>,
    /// The surface that the drawing is on: the mesh's, perhaps with pins.
    pinned: &'a Surface,
    discs: Vec<Disc>,
    /// The disc and the spoke of each half-edge that leaves one of them.
    spokes: HashMap<u32, (usize, usize)>,
}

impl<'a> Discs<'a> {
    pub fn new(triangles: &'a Triangles<'a>, pinned: &'a Surface) -> Self {
        Self { triangles, pinned, discs: Vec::new(), spokes: HashMap::new() }
    }

    /// Appends the points from the end of `arriving` to the start of `leaving`.
    pub fn push_pass(&mut self, [arriving, leaving]: [Strand; 2], points: &mut Vec<DVec3>) {
        let spoke = self.spoke_at(leaving.half_edge);
        if !self.spokes.contains_key(&spoke) {
            self.add_disc(spoke);
        }
        let (disc, spoke) = self.spokes[&spoke];
        let disc = &self.discs[disc];
        let [from, to] = [(arriving, u32::from(!arriving.is_end)), (leaving, 0)]
            .map(|(strand, turned)| self.end(disc, spoke, strand, strand.half_edge ^ turned));
        points.extend(arriving.is_end.then_some(disc.centre));
        if let (Some(from), Some(to)) = (&from, &to) {
            disc.push_chord(from, to, points);
        } else {
            points.extend(from.map(|from| from.point));
        }
        if leaving.is_end {
            return points.extend(to.map(|to| to.point).into_iter().chain([disc.centre]));
        }
        let Some(mut to) = to else { return };
        if !self.is_on_ring(leaving.half_edge) {
            return points.push(to.point);
        }
        // Go on through the face, sector by sector, until the next wedge begins.
        let (_, spoke) = self.spokes[&self.spoke_at(leaving.half_edge ^ 1)];
        let Some(goal) = self.end(disc, spoke, leaving, leaving.half_edge ^ 1) else { return };
        let turn = if leaving.half_edge.is_multiple_of(2) { disc.sectors() - 1 } else { 1 };
        while to.sector != goal.sector {
            let reach = ring_reach(disc, leaving);
            let next = disc.at((to.sector + turn) % disc.sectors(), reach, reach);
            disc.push_chord(&to, &next, points);
            to = next;
        }
    }

    /// The half-edges round pins come after those of the mesh. An even one runs clockwise.
    fn is_on_ring(&self, half_edge: u32) -> bool {
        half_edge as usize >= self.triangles.previous.len()
    }

    /// A half-edge of the mesh with the same tail. On a ring, there is only one.
    fn spoke_at(&self, mut half_edge: u32) -> u32 {
        while self.is_on_ring(half_edge) {
            half_edge = self.pinned.next()[half_edge as usize ^ 1];
        }
        half_edge
    }

    fn add_disc(&mut self, any: u32) {
        let (triangles, shape) = (self.triangles, self.triangles.shape);
        let turn =
            |&side: &u32| Some(triangles.previous[side as usize] ^ 1).filter(|&to| to != any);
        let mut fan: Vec<u32> = std::iter::successors(Some(any), turn).collect();
        let border = fan.iter().position(|&side| shape.face(side).is_none());
        fan.rotate_left(border.map_or(0, |last| last + 1));

        let (centre, mut spokes) = (shape.tail(any), Vec::new());
        for side in fan {
            self.spokes.insert(side, (self.discs.len(), spokes.len()));
            spokes.push(shape.tail(side ^ 1) - centre);
            spokes.extend(triangles.diagonals(side).iter().map(|&far| shape.tail(far) - centre));
        }
        if border.is_none() {
            spokes.push(spokes[0]);
        }
        // Two sectors cannot make a whole disc, so such a vertex is slit like one on a border.
        let sectors = spokes.len() - 1;
        let is_whole = border.is_none() && sectors > 2;
        let angle = if is_whole { TAU / sectors as f64 } else { PI / sectors.max(2) as f64 };
        self.discs.push(Disc { centre, spokes, is_whole, angle });
    }

    /// The end of a strand at the tail of `outward`, which is its corner or one half of its edge.
    /// The end of an arc on a border has none but the centre. At a pin, `wedge` is the spoke there.
    fn end(&self, disc: &Disc, wedge: usize, strand: Strand, outward: u32) -> Option<End> {
        let sign = if outward.is_multiple_of(2) { 1.0 } else { -1.0 };
        if !self.is_on_ring(outward) {
            if strand.is_end {
                return None;
            }
            let (aside, (sine, cosine)) = (self.leftward(strand), disc.angle.sin_cos());
            let ahead = (RADIUS.powi(2) - (aside * sine).powi(2)).sqrt() - aside.abs() * cosine;
            return Some(disc.beside(self.spokes[&outward].1, ahead, sign * aside));
        }
        if !strand.is_end {
            let reach = ring_reach(disc, strand);
            return Some(disc.beside(wedge, reach, -sign * reach));
        }
        // The cut is straight in the model, and its first lane is on the left of the spoke.
        let (reach, leftward) = (middle_reach(disc, TIP), 1.0 - 2.0 * strand.share());
        let ahead = reach * (1.0 + (1.0 - leftward.abs()) * disc.angle.cos());
        Some(disc.beside(wedge, ahead, reach * leftward))
    }

    /// How far a strand is on the left of the even half-edge. It is never zero.
    fn leftward(&self, Strand { half_edge, place, lanes, .. }: Strand) -> f64 {
        let has_face = |side: u32| self.triangles.shape.face(side).is_some();
        // Where the edge itself is among the lanes. A lone strand runs close beside it.
        let edge = match (has_face(half_edge & !1), has_face(half_edge | 1)) {
            (false, _) => 0.0,
            (_, false) => lanes,
            _ if lanes % 2.0 == 1.0 => lanes / 2.0 + 0.2,
            _ => lanes / 2.0,
        };
        (edge - place) * BAND / edge.max(lanes - edge).max(1.0)
    }
}

/// How far along both its spokes the middle of a sector is, at this share of the radius.
fn middle_reach(disc: &Disc, share: f64) -> f64 {
    RADIUS * share / (2.0 * (disc.angle / 2.0).cos())
}

/// The same, for a strand on the ring of a pin. Its first lane is the outermost.
fn ring_reach(disc: &Disc, strand: Strand) -> f64 {
    middle_reach(disc, 1.0 - (1.0 - TIP) * strand.share())
}
