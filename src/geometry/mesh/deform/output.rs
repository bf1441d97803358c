//! Chains as polylines.

use alloc::vec::Vec;

use super::{
    chains::{AHEAD, BACK, Chains},
    stretch::location,
};
use crate::base::{NONE, error::Stop};
use crate::count::Chords;
use crate::geometry::{CrossingPoint, Polylines, polylines::Pen, vector::between};

impl Chains<'_> {
    /// The curves, with their crossings. `ends` gives the very points at which an arc starts and ends,
    /// if the caller has them. The edges that the result records may be diagonals of polygons.
    pub fn polylines(
        &self,
        ends: impl Fn(usize) -> Option<[[f64; 3]; 2]>,
    ) -> Result<Polylines, Stop> {
        let (budget, triangles) = (self.budget, self.triangles);
        let mut pen = Pen::new(budget, self.links.len())?;
        // For each link, the index in its polyline of the point that it starts from.
        let mut starts = budget.filled(self.links.len(), 0)?;
        for (curve, chain) in self.curves.iter().enumerate() {
            let (ends, mut last, mut count) = (ends(curve), None, 0);
            let links = self.walk(chain.first, AHEAD);
            let is_last = |link: u32| self.link(link).along[AHEAD] == NONE;
            let points = links.flat_map(|link| {
                [(link, BACK), (link, AHEAD)].into_iter().take(1 + usize::from(is_last(link)))
            });
            for (link, end) in points {
                let segment = self.link(link).segment;
                let location = location(triangles, segment.triangle, segment.ends[end]);
                let (side, [along, inward]) = (location.corner, location.weights);
                let share = if side.is_multiple_of(2) { along } else { 1.0 - along };
                let point = match ends.filter(|_| self.link(link).along[end] == NONE) {
                    Some(ends) => ends[end],
                    None if inward == 0.0 => {
                        between(triangles.point(side & !1), triangles.point(side | 1), share)
                    }
                    None => location.point(triangles),
                };
                pen.step(budget, point, triangles.faces[segment.triangle as usize])?;
                if inward == 0.0 {
                    pen.on_edge(budget, side / 2, share)?;
                }
                count += u32::from(last.replace(point) != Some(point));
                if end == BACK {
                    starts[link as usize] = count - 1;
                }
            }
            if let Some([point, _]) = ends.filter(|_| chain.first == NONE) {
                pen.step(budget, point, NONE)?;
            }
            pen.lift(budget, chain.is_closed)?;
        }
        let mut crossings = self.crossing_points(&starts)?;
        let mut drawn = pen.finish(crossings.len() as u64, &mut Chords::default());
        for CrossingPoint { curves, segments, .. } in &mut crossings {
            for (&curve, segment) in curves.iter().zip(segments) {
                // A link of no length at the end of a line has no segment of its own.
                let count = drawn.get(curve).map_or(0, |line| line.faces.len());
                *segment = (*segment).min(count.saturating_sub(1));
            }
        }
        drawn.report.crossings = crossings;
        Ok(drawn)
    }

    fn crossing_points(&self, starts: &[u32]) -> Result<Vec<CrossingPoint>, Stop> {
        let mut crossings = Vec::new();
        let key = |link: u32| (self.link(link).curve, starts[link as usize], link);
        for link in self.curves.iter().flat_map(|chain| self.walk(chain.first, AHEAD)) {
            let segment = self.link(link).segment;
            for other in self.in_triangle(segment.triangle) {
                if key(link) < key(other)
                    && let Some((share, sign)) = self.crossing(link, other)
                {
                    let location =
                        location(self.triangles, segment.triangle, segment.inside(share));
                    let crossing = CrossingPoint {
                        point: location.point(self.triangles),
                        curves: [link, other].map(|it| self.link(it).curve as usize),
                        segments: [link, other].map(|it| starts[it as usize] as usize),
                        sign,
                    };
                    self.budget.push(&mut crossings, crossing)?;
                }
                self.tick(1)?;
            }
        }
        Ok(crossings)
    }
}
