//! A depth buffer, which tells what can be seen of a scene from one direction.

use alloc::vec::Vec;
use core::{iter::repeat_n, ops::Range};

use super::scene::{Scene, Vector};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::vector::{dot, minus, times};

/// The directions to the right, up, and towards the eye.
pub(super) type Axes = [Vector; 3];

/// The grid of pixels reaches this far from the centre of the ball.
pub(super) const REACH: f64 = 1.02;

/// The least and the greatest coordinate of a scene's points along a direction.
pub(super) fn span(scene: &Scene<'_>, direction: Vector) -> [f64; 2] {
    let along =
        scene.triangles.iter().flatten().map(|&at| dot(scene.points[at as usize], direction));
    along.map(|at| [at, at]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or_default()
}

/// The height of the mesh towards the eye, on a grid of pixels over the unit ball.
#[derive(Default)]
pub(super) struct Depth {
    axes: Axes,
    size: usize,
    heights: Vec<f32>,
    /// If the scene has patches, the one that each pixel shows, or `NONE`.
    pub patches: Vec<u32>,
    /// The points of the scene, in pixels.
    points: Vec<Vector>,
}

impl Depth {
    /// Looks at a scene through `size` by `size` pixels.
    pub fn render(
        &mut self,
        budget: &Budget,
        scene: &Scene<'_>,
        axes: Axes,
        size: usize,
    ) -> Result<(), Stop> {
        (self.axes, self.size) = (axes, size);
        budget.fill(&mut self.heights, size * size, f32::NEG_INFINITY)?;
        budget.reset(&mut self.points, scene.points.len())?;
        self.points.extend(scene.points.iter().map(|&point| pixel(axes, size, point)));
        budget.fill(
            &mut self.patches,
            if scene.patches.is_empty() { 0 } else { size * size },
            NONE,
        )?;
        let mut patches =
            (0..).zip(&scene.patches).flat_map(|(patch, &count)| repeat_n(patch, count));
        for triangle in &scene.triangles {
            let patch = patches.next();
            let [a, b, c] = triangle.map(|at| self.points[at as usize]);
            let rows = covered([a[1], b[1], c[1]], 0.0, size);
            budget.tick(1)?;
            let (u, v) = (minus(b, a), minus(c, a));
            let area = u[0] * v[1] - u[1] * v[0];
            for row in rows {
                // A long, thin triangle covers little of its box, so each row has its own columns.
                let level = row as f64 + 0.5;
                let meets = |p: Vector, q: Vector| match (level - p[1]) / (q[1] - p[1]) {
                    share @ 0.0..=1.0 => p[0] + share * (q[0] - p[0]),
                    _ => f64::NAN,
                };
                let columns = covered([meets(a, b), meets(b, c), meets(c, a)], 1e-6, size);
                budget.tick(1 + columns.len())?;
                for column in columns {
                    let (x, y) = (column as f64 + 0.5 - a[0], row as f64 + 0.5 - a[1]);
                    let (s, t) = ((x * v[1] - y * v[0]) / area, (y * u[0] - x * u[1]) / area);
                    // The slack closes the cracks that rounding leaves between triangles.
                    if s >= -1e-9 && t >= -1e-9 && s + t <= 1.0 + 1e-9 {
                        let (at, height) =
                            (row * size + column, (a[2] + s * u[2] + t * v[2]) as f32);
                        if let Some(patch) = patch.filter(|_| height > self.heights[at]) {
                            self.patches[at] = patch;
                        }
                        self.heights[at] = self.heights[at].max(height);
                    }
                }
            }
        }
        Ok(())
    }

    /// The share of the pixels that the mesh covers.
    pub fn cover(&self) -> f64 {
        let covered = self.heights.iter().filter(|height| height.is_finite()).count();
        covered as f64 / self.heights.len() as f64
    }

    /// How far in front of a point the mesh is, at each of the four pixels round it.
    fn round(&self, point: Vector) -> impl Iterator<Item = f64> {
        let [x, y, z] = pixel(self.axes, self.size, point);
        let near = |at: f64| [at - 0.5, at + 0.5].map(|at| (at as usize).min(self.size - 1));
        let pixels =
            near(y).map(|row| near(x).map(|column| self.heights[row * self.size + column]));
        pixels.into_iter().flatten().map(move |height| f64::from(height) - z)
    }

    /// Whether nothing hides a point of the mesh. On a slope, one of the pixels round it is lower.
    pub fn shows(&self, point: Vector) -> bool {
        self.round(point).any(|ahead| ahead <= 1.0)
    }

    /// How well a point shows, from 0 to 1. On an outline, or seen edge on, it shows badly.
    pub fn clarity(&self, point: Vector) -> f64 {
        let is_clear = self.round(point).all(|ahead| ahead.abs() < 2.0);
        if is_clear { 1.0 } else { 0.25 * f64::from(u8::from(self.shows(point))) }
    }
}

/// The pixels whose centres are among some coordinates, or within a `margin` of them. Pixel i has its
/// centre at i + 1/2. A coordinate that is not a number is left out.
fn covered([a, b, c]: [f64; 3], margin: f64, size: usize) -> Range<usize> {
    let (low, high) = (a.min(b).min(c) - margin, a.max(b).max(c) + margin);
    (low + 0.5) as usize..((high + 0.5) as usize).min(size)
}

fn pixel(axes: Axes, size: usize, point: Vector) -> Vector {
    times(axes.map(|axis| dot(axis, point) + REACH), size as f64 / (2.0 * REACH))
}
