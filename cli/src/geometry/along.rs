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

use std::{
    collections::HashMap,
    f64::consts::{PI, TAU},
};

use glam::{DVec2, DVec3};

use super::{Triangles, strand::Strand};

/// The radius of a disc, as a share of each edge.
const RADIUS: f64 = 0.3;
/// The most of a triangle's height that the strands beside one edge take.
const BAND: f64 = 0.14;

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

/// Where a strand meets the rim of a disc.
struct End {
    sector: usize,
    model: DVec2,
    point: DVec3,
}

/// The discs of the vertices that were passed so far.
pub(super) struct Discs<'a> {
    triangles: &'a Triangles<'a>,
    discs: Vec<Disc>,
    /// The disc and the spoke of each half-edge that leaves one of them.
    spokes: HashMap<u32, (usize, usize)>,
}

impl<'a> Discs<'a> {
    pub fn new(triangles: &'a Triangles<'a>) -> Self {
        Self { triangles, discs: Vec::new(), spokes: HashMap::new() }
    }

    /// Appends the points from the end of `arriving` to the start of `leaving`.
    pub fn push_pass(&mut self, arriving: Strand, leaving: Strand, points: &mut Vec<DVec3>) {
        if !self.spokes.contains_key(&leaving.half_edge) {
            self.add_disc(leaving.half_edge);
        }
        let from = self.end(arriving, arriving.half_edge ^ 1);
        let to = self.end(leaving, leaving.half_edge);
        let disc = &self.discs[self.spokes[&leaving.half_edge].0];
        let (sectors, area) = (disc.spokes.len() - 1, from.model.perp_dot(to.model));
        let counter_clockwise = if disc.is_whole { area > 0.0 } else { to.sector > from.sector };
        points.push(from.point);
        let mut sector = from.sector;
        while sector != to.sector {
            let spoke = sector + usize::from(counter_clockwise);
            let direction = DVec2::from_angle(disc.angle * spoke as f64);
            let share = area / direction.perp_dot(to.model - from.model);
            points.push(disc.centre + share * disc.spokes[spoke]);
            sector = (sector + if counter_clockwise { 1 } else { sectors - 1 }) % sectors;
        }
        points.push(to.point);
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

    /// The end of a strand at the tail of `outward`, which is one half of its edge.
    fn end(&self, strand: Strand, outward: u32) -> End {
        let (disc, spoke) = self.spokes[&outward];
        let disc = &self.discs[disc];
        let leftward = self.leftward(strand) * if outward.is_multiple_of(2) { 1.0 } else { -1.0 };
        let (sector, spoke, other) = match spoke {
            _ if leftward > 0.0 => (spoke, spoke, spoke + 1),
            0 => (disc.spokes.len() - 2, disc.spokes.len() - 1, disc.spokes.len() - 2),
            _ => (spoke - 1, spoke, spoke - 1),
        };
        let (aside, (sine, cosine)) = (leftward.abs(), disc.angle.sin_cos());
        let ahead = (RADIUS.powi(2) - (aside * sine).powi(2)).sqrt() - aside * cosine;
        let direction = |spoke: usize| DVec2::from_angle(disc.angle * spoke as f64);
        End {
            sector,
            model: ahead * direction(spoke) + aside * direction(other),
            point: disc.centre + ahead * disc.spokes[spoke] + aside * disc.spokes[other],
        }
    }

    /// How far a strand is on the left of the even half-edge. It is never zero.
    fn leftward(&self, Strand { half_edge, place, lanes }: Strand) -> f64 {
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
