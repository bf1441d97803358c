//! Puts the points of a polyline on the mesh.
//!
//! Each point goes to its nearest surface point, as long as each of those can be joined directly to
//! the next. If not, the nearest may be on another **sheet**: a part of the mesh that is close in
//! space but far along the surface. Each point then gets a few candidates, one or so on each sheet
//! nearby. Viterbi's algorithm picks the sequence of candidates with the fewest **breaks**, which
//! are steps that cannot be joined directly, and among those the shortest. This is map matching, as
//! it is done for roads.

use alloc::vec::Vec;

use super::{
    Mesh,
    join::{Direct, Joiner},
    nearest::Found,
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::geometry::{
    straight::SurfacePoint,
    vector::{distance, extent, minus, norm},
};
use crate::map::Subject;

/// The most surface points that a point has to choose from.
const MAX_CHOICES: usize = 6;

/// The best sequence of candidates that ends with `found`.
#[derive(Clone, Copy)]
struct Row {
    found: Found,
    /// Its breaks: the steps from one component to another, and the other steps that have no direct
    /// way.
    breaks: [usize; 2],
    /// Its length, plus twice the distance of each candidate from its point.
    cost: f64,
    /// The index of the candidate before `found`, among those of the previous point.
    before: usize,
}

impl Row {
    fn key(&self) -> ([usize; 2], u64) {
        (self.breaks, self.cost.to_bits())
    }
}

/// The indices of the two ends of each segment of a polyline.
pub(super) fn segments(points: usize, is_closed: bool) -> impl Iterator<Item = (usize, usize)> {
    (1..points + usize::from(is_closed)).map(move |to| (to - 1, to % points))
}

impl Mesh {
    /// Appends a surface point for each point, in its face if there are `faces`.
    pub(super) fn place_points(
        &self,
        budget: &Budget,
        (name, is_closed): (Subject, bool),
        (points, faces): (&[[f64; 3]], Option<&[u32]>),
        tolerance: f64,
        locations: &mut Vec<SurfacePoint>,
    ) -> Result<(), Error> {
        let (start, mut distances) = (locations.len(), budget.with_capacity(points.len())?);
        budget.reserve(locations, points.len())?;
        for (index, &point) in points.iter().enumerate() {
            let face = faces.and_then(|faces| faces.get(index).or(faces.last())).copied();
            let found = self.place_point(budget, (name, index), point, face, tolerance)?;
            locations.push(found.location);
            distances.push(found.distance);
        }
        let (locations, mut joiner) =
            (&mut locations[start..], Joiner::new(budget, self.triangulated(), &[]));
        if faces.is_none() {
            for (from, to) in segments(locations.len(), is_closed) {
                if joiner.direct(locations[from], locations[to])? == Direct::No {
                    return Ok(self.choose(
                        budget,
                        is_closed,
                        (points, &distances),
                        tolerance,
                        locations,
                    )?);
                }
            }
        }
        Ok(())
    }

    pub(super) fn place_point(
        &self,
        budget: &Budget,
        (name, index): (Subject, usize),
        point: [f64; 3],
        face: Option<u32>,
        tolerance: f64,
    ) -> Result<Found, Error> {
        if !point.iter().all(|coordinate| coordinate.is_finite()) {
            refuse!(InvalidArgument at {point: index} in name.place(), "{name}, point {index}: {point:?} is not finite");
        }
        let (triangles, scale) = (self.triangulated(), self.triangulated().scale);
        let scaled = triangles.to_scaled(point);
        // From very far, squares would overflow, and every point of the mesh is as near as another.
        let apart = if extent(scaled) < 1e20 {
            if let Some(found) = self.nearest(budget, scaled, face, tolerance)? {
                return Ok(found);
            }
            self.nearest(budget, scaled, face, f64::INFINITY)?.map(|found| found.distance / scale)
        } else {
            triangles.points.first().map(|&any| distance(any, point))
        };
        let (at, tolerance) = (name.place(), tolerance / scale);
        match (apart, face) {
            (None, None) => {
                refuse!(InvalidArgument at {point: index} in at, "{name}, point {index}: the mesh has no faces")
            }
            (None, Some(face)) => {
                refuse!(OutOfRange at {point: index, face} in at, "{name}, point {index}: there is no face {face}")
            }
            (Some(apart), None) => refuse!(
                InvalidArgument at {point: index} in at,
                "{name}, point {index} is {} away from the surface, and the tolerance is {}", Short(apart), Short(tolerance)
            ),
            (Some(apart), Some(face)) => refuse!(
                InvalidArgument at {point: index, face} in at,
                "{name}, point {index} is {} away from its face {face}, and the tolerance is {}", Short(apart), Short(tolerance)
            ),
        }
    }

    /// Replaces the nearest `locations` of some points by the best sequence of candidates.
    fn choose(
        &self,
        budget: &Budget,
        is_closed: bool,
        (points, distances): (&[[f64; 3]], &[f64]),
        tolerance: f64,
        locations: &mut [SurfacePoint],
    ) -> Result<(), Stop> {
        // How far the points are from the mesh shows how far they may be from their own sheet.
        let mut sorted = budget.copied(distances)?;
        let median = *sorted.select_nth_unstable_by(distances.len() / 2, f64::total_cmp).1;
        let most = distances.iter().copied().fold(0.0, f64::max);
        let radius = |own: f64, precision: f64| {
            ((10.0 * own).min(own + 2.0 * most) + 2.0 * median + precision).min(tolerance)
        };

        let (triangles, mut joiner) =
            (self.triangulated(), Joiner::new(budget, self.triangulated(), &[]));
        let (mut rows, mut sheets) = (Lists::<Row>::default(), Vec::new());
        // A closed curve goes round twice, so that its end has a say in where it starts.
        let count = points.len();
        let (lead, total) = if is_closed { (count / 2, 2 * count) } else { (0, count) };
        for turn in 0..total {
            let index = (turn + count - lead) % count;
            self.sheets(
                budget,
                triangles.to_scaled(points[index]),
                radius(distances[index], self.precision(locations[index], points[index])),
                &mut sheets,
            )?;
            let nearest = [Found { location: locations[index], distance: distances[index] }];
            let choices = if sheets.is_empty() { &nearest[..] } else { &sheets };
            for &found in choices.iter().take(MAX_CHOICES) {
                let mut best = None::<Row>;
                for (before, at) in
                    turn.checked_sub(1).map_or(0..0, |last| rows.range(last)).enumerate()
                {
                    let Row { found: Found { location: from, .. }, mut breaks, cost, .. } =
                        rows.items[at];
                    if self.component(from) != self.component(found.location) {
                        breaks[0] += 1;
                    } else if joiner.direct(from, found.location)? == Direct::No {
                        breaks[1] += 1;
                    }
                    let chord =
                        norm(minus(found.location.scaled(triangles), from.scaled(triangles)));
                    let row = Row { found, breaks, cost: cost + chord, before };
                    best = best.filter(|best| best.key() <= row.key()).or(Some(row));
                }
                let row = best.unwrap_or(Row { found, breaks: [0; 2], cost: 0.0, before: 0 });
                budget
                    .push(&mut rows.items, Row { cost: row.cost + 2.0 * found.distance, ..row })?;
            }
            rows.close(budget)?;
        }

        let last = rows.list(total - 1).iter().enumerate().min_by_key(|(_, row)| row.key());
        let mut choice = last.map_or(0, |(choice, _)| choice);
        for (turn, choices) in rows.iter().enumerate().skip(lead).rev() {
            if let Some(location) = locations.get_mut(turn - lead) {
                *location = choices[choice].found.location;
            }
            choice = choices[choice].before;
        }
        Ok(())
    }
}

/// A length, to four digits.
struct Short(f64);

impl core::fmt::Display for Short {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self.0 {
            length @ (0.001..1e4) => {
                let decimals = 3.0 - libm::floor(libm::log10(length));
                write!(formatter, "{length:.*}", decimals as usize)
            }
            length => write!(formatter, "{length:.3e}"),
        }
    }
}
