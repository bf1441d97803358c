//! A mesh and its polylines, moved into the unit ball.

use alloc::vec::Vec;

use crate::base::{
    budget::Budget,
    error::{Error, refuse},
    lists::Lists,
};
use crate::geometry::vector::{between, distance, minus, norm, times};
use crate::{CrossingPoint, Mesh, Polylines, Workspace};

/// With more crossings than this, dots would hide the curves.
const MAX_MARKS: u64 = 2000;

pub(super) type Vector = [f64; 3];

pub(super) struct Scene<'a> {
    pub mesh: &'a Mesh,
    /// The point of each vertex, from the first. One that no face has is at the centre.
    pub points: Vec<Vector>,
    pub triangles: Vec<[u32; 3]>,
    /// Before, if that is shown, and after.
    pub panels: Vec<Panel>,
}

pub(super) struct Panel {
    /// The closed curves, each with its first point again at its end, and then the arcs.
    pub lines: Lists<Vector>,
    pub closed: usize,
    pub crossings: u64,
    pub marks: Vec<Vector>,
}

/// The crossings that get dots, before and after.
pub(super) fn marks(
    workspace: &mut Workspace,
    after: &Polylines,
    before: Option<&Polylines>,
) -> Result<[Vec<CrossingPoint>; 2], Error> {
    let mut marks = |lines: Option<&Polylines>| match lines {
        Some(lines) if lines.crossings() <= MAX_MARKS => lines.crossing_points(workspace),
        _ => Ok(Vec::new()),
    };
    Ok([marks(before)?, marks(Some(after))?])
}

impl<'a> Scene<'a> {
    pub fn new(
        budget: &Budget,
        mesh: &'a Mesh,
        polylines: [Option<&Polylines>; 2],
        marks: &[Vec<CrossingPoint>; 2],
    ) -> Result<Self, Error> {
        let ground = mesh.triangulated();
        let used = || ground.points.iter().map(|&point| ground.to_scaled(point));
        let corner = |pick: fn(f64, f64) -> f64| {
            used().reduce(|a, b| [0, 1, 2].map(|axis| pick(a[axis], b[axis]))).unwrap_or_default()
        };
        let centre = between(corner(f64::min), corner(f64::max), 0.5);
        let radius = used().map(|point| distance(point, centre)).fold(0.0, f64::max);
        let zoom = if radius > 1e-300 { 1.0 / radius } else { 1.0 };
        let fit = |point: Vector| times(minus(ground.to_scaled(point), centre), zoom);

        let (mut points, mut triangles) = (budget.filled(mesh.points.len(), [0.0; 3])?, Vec::new());
        for (numbers, _) in mesh.triangles() {
            let corners = numbers.map(|number| number - mesh.first_number);
            corners.iter().for_each(|&at| points[at as usize] = fit(mesh.points[at as usize]));
            budget.push(&mut triangles, corners)?;
            budget.tick(1)?;
        }

        let mut panels = budget.with_capacity(2)?;
        for (polylines, crossings) in polylines.into_iter().zip(marks) {
            let Some(polylines) = polylines else { continue };
            let mut lines = Lists::default();
            for line in polylines.iter() {
                for &point in line.points.iter().chain(line.points.first().filter(|_| line.closed))
                {
                    // It is not finite if it is beyond all measure.
                    if !(0.0..4.0).contains(&norm(fit(point))) {
                        refuse!(
                            InvalidArgument,
                            "the polylines are not on this mesh: {point:?} is far from it"
                        );
                    }
                    budget.push(&mut lines.items, fit(point))?;
                    budget.tick(1)?;
                }
                lines.close(budget)?;
            }
            let mut marks = budget.with_capacity(crossings.len())?;
            marks.extend(crossings.iter().map(|crossing| fit(crossing.point)));
            let (closed, crossings) = (polylines.curves().len(), polylines.crossings());
            panels.push(Panel { lines, closed, crossings, marks });
        }
        Ok(Self { mesh, points, triangles, panels })
    }

    /// The most curves and arcs of a panel.
    pub fn curves(&self) -> usize {
        self.panels.iter().map(|panel| panel.lines.len()).max().unwrap_or(0)
    }
}
