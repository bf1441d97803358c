//! A mesh and the lines on it, moved into the unit ball.

use alloc::vec::Vec;

use super::PictureOptions;
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::geometry::vector::{between, distance, minus, norm, times};
use crate::picture::ink::{Colour, Excerpt, counted, excerpt, numbered};
use crate::{CrossingPoint, Mesh, Polylines, SplitMesh, Workspace};

/// With more crossings than this, dots would hide the curves.
const MAX_MARKS: u64 = 2000;
/// A closed curve gets a ring round it if it stays this close to its first point, which is under twenty
/// pixels.
const TINY: f64 = 0.08;

pub(super) type Vector = [f64; 3];

pub(super) struct Scene<'a> {
    pub mesh: &'a Mesh,
    pub options: PictureOptions<'a>,
    /// The point of each vertex, from the first. One that no face has is at the centre.
    pub points: Vec<Vector>,
    /// If there are patches, those of each come together.
    pub triangles: Vec<[u32; 3]>,
    /// The number of triangles of each patch. It is empty unless the mesh was split.
    pub patches: Vec<usize>,
    /// Before, if that is shown, and after.
    pub panels: Vec<Panel>,
    /// The middle of the mesh in its scaled coordinates, and the factor that fits it into the ball.
    centre: Vector,
    zoom: f64,
}

pub(super) struct Panel {
    /// The closed curves, each with its first point again at its end, and then the arcs.
    pub lines: Lists<Vector>,
    pub closed: usize,
    pub caption: Excerpt,
    pub marks: Vec<Vector>,
}

impl Panel {
    /// Each closed curve that is too small to make out, and its middle.
    pub fn tiny(&self) -> impl Iterator<Item = (usize, Vector)> {
        self.lines.iter().take(self.closed).enumerate().filter_map(|(curve, line)| {
            let (&first, &opposite) = line.first().zip(line.get(line.len() / 2))?;
            let is_tiny = line.iter().all(|&point| distance(point, first) < TINY);
            is_tiny.then(|| (curve, between(first, opposite, 0.5)))
        })
    }
}

/// The crossings of some polylines that get dots.
pub(super) fn marks(
    workspace: &mut Workspace,
    lines: Option<&Polylines>,
) -> Result<Vec<CrossingPoint>, Error> {
    match lines {
        Some(lines) if lines.crossings() <= MAX_MARKS => lines.crossing_points(workspace),
        _ => Ok(Vec::new()),
    }
}

impl<'a> Scene<'a> {
    /// The mesh alone.
    pub fn new(
        budget: &Budget,
        mesh: &'a Mesh,
        options: PictureOptions<'a>,
    ) -> Result<Self, Error> {
        let (options, ground) = (options.checked()?, mesh.triangulated());
        let used = || ground.points.iter().map(|&point| ground.to_scaled(point));
        let corner = |pick: fn(f64, f64) -> f64| {
            used().reduce(|a, b| [0, 1, 2].map(|axis| pick(a[axis], b[axis]))).unwrap_or_default()
        };
        let centre = between(corner(f64::min), corner(f64::max), 0.5);
        let radius = used().map(|point| distance(point, centre)).fold(0.0, f64::max);
        let zoom = if radius > 1e-300 { 1.0 / radius } else { 1.0 };
        let (points, (triangles, patches, panels)) =
            (budget.filled(mesh.points.len(), [0.0; 3])?, Default::default());
        let mut scene = Self { mesh, options, points, triangles, patches, panels, centre, zoom };
        for (numbers, _) in mesh.triangles() {
            let corners = numbers.map(|number| number - mesh.first_number);
            for vertex in corners.map(|corner| corner as usize) {
                scene.points[vertex] = scene.fit(mesh.points[vertex]);
            }
            budget.push(&mut scene.triangles, corners)?;
            budget.tick(1)?;
        }
        Ok(scene)
    }

    fn fit(&self, point: Vector) -> Vector {
        times(minus(self.mesh.triangulated().to_scaled(point), self.centre), self.zoom)
    }

    /// Adds a panel that shows polylines, with dots on some of their `crossings`.
    pub fn add_polylines(
        &mut self,
        budget: &Budget,
        polylines: &Polylines,
        crossings: &[CrossingPoint],
    ) -> Result<(), Error> {
        let mut lines = Lists::default();
        for line in polylines.iter() {
            for &point in line.points.iter().chain(line.points.first().filter(|_| line.closed)) {
                // It is not finite if it is beyond all measure.
                if !(0.0..4.0).contains(&norm(self.fit(point))) {
                    refuse!(
                        InvalidArgument,
                        "the polylines are not on this mesh: {point:?} is far from it"
                    );
                }
                budget.push(&mut lines.items, self.fit(point))?;
                budget.tick(1)?;
            }
            lines.close(budget)?;
        }
        let mut marks = budget.with_capacity(crossings.len())?;
        marks.extend(crossings.iter().map(|crossing| self.fit(crossing.point)));
        let (closed, caption) =
            (polylines.curves().len(), counted(polylines.crossings(), "crossing", "s"));
        Ok(budget.push(&mut self.panels, Panel { lines, closed, caption, marks })?)
    }

    /// Adds the patches of a split mesh, which must have the faces of this one, and a panel with its
    /// curves.
    pub fn add_patches(&mut self, budget: &Budget, split: &SplitMesh) -> Result<(), Stop> {
        let first = self.mesh.first_number;
        let mut sorted = budget.with_capacity(self.triangles.len())?;
        let patches =
            self.mesh.triangles().map(|(_, face)| split.patches()[(face - first) as usize]);
        sorted.extend(patches.zip(self.triangles.drain(..)));
        budget.sort(&mut sorted)?;
        self.triangles.extend(sorted.iter().map(|triangle| triangle.1));
        self.patches = budget.filled(split.patch_count(), 0)?;
        sorted.iter().for_each(|&(patch, _)| self.patches[patch as usize] += 1);

        let (mut lines, closed) = (Lists::default(), split.curves().len());
        for (index, line) in split.curves().iter().chain(split.arcs().iter()).enumerate() {
            for vertex in line.iter().chain(line.first().filter(|_| index < closed)) {
                budget.push(&mut lines.items, self.points[(vertex - first) as usize])?;
            }
            budget.tick(line.len())?;
            lines.close(budget)?;
        }
        let caption = counted(split.patch_count() as u64, "patch", "es");
        budget.push(&mut self.panels, Panel { lines, closed, caption, marks: Vec::new() })
    }

    /// The most curves and arcs of a panel.
    pub fn curves(&self) -> usize {
        self.panels.iter().map(|panel| panel.lines.len()).max().unwrap_or(0)
    }

    /// Where the patches are coloured, the curves are not.
    pub fn curve_colour(&self, curve: usize) -> Colour {
        if self.patches.is_empty() { self.legend_colour(curve) } else { Colour::DARK }
    }

    /// How many entries the legend could have: one for each patch, or else for each curve.
    pub fn legend(&self) -> usize {
        if self.patches.is_empty() { self.curves() } else { self.patches.len() }
    }

    pub fn legend_colour(&self, index: usize) -> Colour {
        match self.options.colours.get(index) {
            Some(&chosen) => Colour(chosen),
            None if self.patches.is_empty() => Colour::nth(index),
            None => Colour::nth(index).pale(),
        }
    }

    pub fn legend_name(&self, index: usize) -> Excerpt {
        match self.options.labels.get(index) {
            Some(label) => excerpt(format_args!("{label}")),
            None if self.patches.is_empty() => {
                numbered(index, self.panels.last().map_or(0, |it| it.closed))
            }
            None => excerpt(format_args!("patch {index}")),
        }
    }
}
