//! Lays a drawing onto the mesh without straightening it: its walks run along the edges.
//!
//! A strand runs beside its edge, inside the triangle on its left or right. Each pass round a vertex
//! is a straight chord of a disc with one equal sector for each triangle there, or of half a disc at
//! a border. So two passes cross once if their ends interleave, and else never.
//!
//! ```text
//!              B
//!             ╱ ╲            Strands stay within BAND of the way from VA to B,
//!            ╱   ╲           and end on the rims of the discs at V and at A.
//!           ╱╮   ╭╲          With these constants, the three bands and the three
//!          ╱ ├───┤ ╲         discs of a triangle do not overlap.
//!         V──┴───┴──A
//! ```

use alloc::vec::Vec;
use core::f64::consts::{PI, TAU};

use super::{
    join::fan,
    places::{Line, Step, for_each_line},
    triangulation::Triangulation,
    walks::MeshSurface,
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
    lists::Lists,
};
use crate::geometry::{
    polylines::Pen,
    straight::{SurfacePoint, Triangles},
    vector::{between, direction, minus, plus, times, wedge},
};
use crate::{Drawing, Surface, map::twin};

/// The radius of the disc round a vertex, as a fraction of each edge that leaves it.
const RADIUS: f64 = 0.3;
/// The most of a triangle's height that the strands beside one edge take.
const BAND: f64 = 0.14;
/// The radius of the ring round a pin, as a share of each edge.
const RING: f64 = 0.15;

pub(super) fn draw_along(
    budget: &Budget,
    view: MeshSurface<'_>,
    surface: &Surface,
    drawing: &Drawing,
    pen: &mut Pen<3>,
) -> Result<(), Error> {
    let (map, own) = (view.map, view.mesh.triangulated());
    let opened = if map.pins.is_empty() {
        None
    } else {
        let mut points = budget.with_capacity(map.leaving.len())?;
        points.extend(map.leaving.iter().map(|&side| {
            let share = if view.is_ring(map.next[twin(side) as usize]) { RING } else { 0.0 };
            between(own.point(side), own.point(twin(side)), share)
        }));
        let faces = &surface.mesh()?.faces;
        let cut = Triangulation::new(budget, map, faces, &points, |_| false)?;
        let (map, faces) = cut.as_deref().map_or((map, faces), |cut| (&cut.map, &cut.faces));
        Some(Triangles::new(budget, map, points, budget.copied(faces)?)?)
    };
    let triangles = opened.as_ref().unwrap_or(own);
    let places = budget.filled(triangles.sides.len(), [NONE; 2])?;
    let mut discs = Discs { budget, triangles, spokes: Lists::default(), places };

    Ok(for_each_line(budget, drawing, map.next.len() / 2, |Line { steps, corners, is_closed }| {
        // An arc goes from its pin along an edge to the ring, and so to the centre of a disc.
        let ends = corners.map(|corners| {
            corners.map(|corner| {
                let inside = triangles.next(twin(corner));
                (
                    own.point(view.spoke(corner)),
                    triangles.point(corner),
                    triangles.faces[inside as usize],
                )
            })
        });
        if let Some([(pin, centre, face), _]) = ends {
            pen.bend(budget, pin, face)?;
            pen.step(budget, centre, steps.first().map_or(face, |&step| discs.face(step)))?;
        }
        let mut before = steps.last().copied().filter(|_| is_closed);
        for &step in steps {
            let to = discs.end(step, step.half_edge)?;
            if let Some(before) = before.replace(step) {
                let from = discs.end(before, twin(before.half_edge))?;
                discs.pass(from, to, pen)?;
            }
            pen.step(budget, to.location.point(triangles), discs.face(step))?;
        }
        if let Some([_, (pin, centre, face)]) = ends {
            if let Some(last) = before {
                pen.bend(
                    budget,
                    discs.end(last, twin(last.half_edge))?.location.point(triangles),
                    discs.face(last),
                )?;
            }
            pen.step(budget, centre, face)?;
            pen.bend(budget, pin, face)?;
        }
        pen.lift(budget, is_closed)
    })?)
}

/// Where a strand meets the boundary of the disc round a vertex. `model` is that point in the flat
/// disc with equal sectors, and `location` is its image on the mesh.
#[derive(Clone, Copy)]
struct End {
    disc: usize,
    sector: usize,
    model: [f64; 2],
    location: SurfacePoint,
}

/// The discs of the vertices that were passed so far.
struct Discs<'a> {
    budget: &'a Budget<'a>,
    triangles: &'a Triangles,
    /// For each disc, the half-edges that leave its vertex, counter-clockwise. The first comes again
    /// at the end, unless a border is between.
    spokes: Lists<u32>,
    /// For each of those half-edges, its disc and its place in that.
    places: Vec<[u32; 2]>,
}

impl Discs<'_> {
    /// The angle of each sector of a disc, and whether it is whole, so that chords may cross spoke 0.
    /// Two sectors cannot make a whole disc, so such a vertex is slit like one on a border.
    fn shape(&self, disc: usize) -> (f64, bool) {
        let spokes = self.spokes.list(disc);
        let sectors = spokes.len() - 1;
        let is_whole = spokes[0] == spokes[sectors] && sectors > 2;
        (if is_whole { TAU / sectors as f64 } else { PI / sectors.max(2) as f64 }, is_whole)
    }

    /// Draws from one end up to another, without that last point.
    fn pass(&self, from: End, to: End, pen: &mut Pen<3>) -> Result<(), Stop> {
        let (triangles, spokes, (angle, is_whole)) =
            (self.triangles, self.spokes.list(from.disc), self.shape(from.disc));
        let (sectors, area) = (spokes.len() - 1, wedge(from.model, to.model));
        let counter_clockwise = if is_whole { area > 0.0 } else { to.sector > from.sector };
        let face = |sector: usize| triangles.faces[spokes[sector] as usize];
        pen.bend(self.budget, from.location.point(triangles), face(from.sector))?;
        let mut sector = from.sector;
        while sector != to.sector {
            let spoke = sector + usize::from(counter_clockwise);
            let share = area / wedge(direction(angle * spoke as f64), minus(to.model, from.model));
            let ends = [0, 1].map(|half| triangles.point(spokes[spoke] ^ half));
            sector = (sector + if counter_clockwise { 1 } else { sectors - 1 }) % sectors;
            pen.bend(self.budget, between(ends[0], ends[1], share), face(sector))?;
        }
        Ok(())
    }

    fn add(&mut self, any: u32) -> Result<(), Stop> {
        let (triangles, disc, start) = (self.triangles, self.spokes.len(), self.spokes.items.len());
        let border = fan(triangles, any).find(|&side| triangles.is_hole(side));
        let last = border.unwrap_or(any);
        for side in fan(triangles, last).chain(border.is_none().then_some(last)) {
            self.budget.push(&mut self.spokes.items, side)?;
        }
        let spokes = &mut self.spokes.items[start..];
        spokes.reverse();
        for (place, &side) in spokes.iter().enumerate().rev() {
            self.places[side as usize] = [disc as u32, place as u32];
        }
        self.budget.tick(spokes.len())?;
        self.spokes.close(self.budget)
    }

    /// The end of a step at the tail of `outward`, which is one half of its edge.
    fn end(&mut self, step: Step, outward: u32) -> Result<End, Stop> {
        if self.places[outward as usize][0] == NONE {
            self.add(outward)?;
        }
        let [disc, spoke] = self.places[outward as usize].map(|index| index as usize);
        let (spokes, (angle, _)) = (self.spokes.list(disc), self.shape(disc));
        let leftward = self.leftward(step) * if outward.is_multiple_of(2) { 1.0 } else { -1.0 };
        let (aside, [cosine, sine]) = (leftward.abs(), direction(angle));
        let ahead = libm::sqrt(RADIUS * RADIUS - aside * sine * aside * sine) - aside * cosine;
        let (sector, weights) = match spoke {
            _ if leftward > 0.0 => (spoke, [ahead, aside]),
            0 => (spokes.len() - 2, [aside, ahead]),
            _ => (spoke - 1, [aside, ahead]),
        };
        let [first, second] =
            [0, 1].map(|more| times(direction(angle * (sector + more) as f64), weights[more]));
        Ok(End {
            disc,
            sector,
            model: plus(first, second),
            location: SurfacePoint { corner: spokes[sector], weights },
        })
    }

    /// The face in which a step runs.
    fn face(&self, step: Step) -> u32 {
        self.triangles.faces
            [(step.half_edge & !1) as usize + usize::from(self.leftward(step) < 0.0)]
    }

    /// How far a step is on the left of the even half-edge. It is never zero.
    fn leftward(&self, Step { half_edge, place, lanes }: Step) -> f64 {
        // Where the edge itself is among the lanes. A lone strand runs close beside it.
        let edge = match [half_edge & !1, half_edge | 1].map(|side| self.triangles.is_hole(side)) {
            [true, _] => 0.0,
            [_, true] => lanes,
            _ if lanes as u32 % 2 == 1 => lanes / 2.0 + 0.2,
            _ => lanes / 2.0,
        };
        (edge - place) * BAND / edge.max(lanes - edge).max(1.0)
    }
}
