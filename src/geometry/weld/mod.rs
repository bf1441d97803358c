//! Finds where the borders of a mesh lie on each other, and which vertices to weld to close them.
//!
//! Border vertices that coincide form a **cluster**. Border edges that run between the same two
//! clusters are the sides of a crack, and their ends are welded. So are the ends of a border edge
//! within one cluster, such as those round the pole of a UV sphere. Borders that only touch at a point
//! stay apart, since a surface would have to part them again.
//!
//! Equal points are welded first, and only the borders that are left are compared within the
//! tolerance. So loose triangles give the same surface as a mesh whose equal points share a number.

mod clusters;
mod rounding;

use alloc::vec::Vec;

use super::vector::distance;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
    partition::Partition,
};
use crate::map::mesh::for_each_border_edge;
use crate::{MeshOptions, Workspace};
use clusters::clusters;

/// A crack must be this many times as long as it is wide. Else it may as well be a small hole.
const SLENDERNESS: f64 = 8.0;

/// Which borders [`Weld::by_distance`] joins.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WeldOptions {
    tolerance: Option<f64>,
    junctions: bool,
}

impl WeldOptions {
    /// Joins pairs of border edges that coincide within the rounding error of their coordinates.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets by how much each coordinate of two points may differ. By default that is estimated from
    /// the size of the mesh, and from the digits that its coordinates have.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Sets whether three or more border edges within the tolerance are joined too. The mesh then needs
    /// [`MeshOptions::repair`]. Edges that are exactly equal are always joined.
    #[must_use]
    pub fn junctions(self, junctions: bool) -> Self {
        Self { junctions, ..self }
    }
}

/// The vertices to make one, so that the cracks of a mesh close.
///
/// ```
/// use multicurve::{Mesh, MeshOptions, Weld, WeldOptions, Workspace};
///
/// // Two loose triangles, as an STL file has them, with a rounding error in one point.
/// let [a, b, c, d] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 1.0, 0.0]];
/// let (points, indices, offsets) = ([a, b, c, c, [1.0, 1e-9, 0.0], d], [0, 1, 2, 3, 4, 5], [0, 3, 6]);
/// let (workspace, options) = (&mut Workspace::new(), MeshOptions::new().clean(true));
/// let weld = Weld::by_distance(workspace, &points, &indices, &offsets, options, WeldOptions::new())?;
/// assert_eq!((weld.numbers(), weld.coincident()), (&[0, 1, 2, 2, 1, 5][..], 2));
/// let square = Mesh::welded(workspace, &points, &indices, &offsets, weld.numbers(), options)?;
/// assert_eq!(square.edges().len(), 5);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weld {
    numbers: Vec<u32>,
    coincident: usize,
}

impl Weld {
    /// Finds the cracks of a mesh, which is given as to [`Mesh::new`](crate::Mesh::new), in O(m log m)
    /// time. Closed surfaces are never joined, however near they are.
    ///
    /// # Errors
    ///
    /// Those of [`Mesh::new`](crate::Mesh::new) with [`MeshOptions::repair`], and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a tolerance that is negative or not
    /// finite.
    pub fn by_distance(
        workspace: &mut Workspace,
        points: &[[f64; 3]],
        indices: &[u32],
        offsets: &[usize],
        mesh: MeshOptions,
        options: WeldOptions,
    ) -> Result<Self, Error> {
        let (count, first) = (points.len(), mesh.first_number);
        if count as u64 + u64::from(first) > u64::from(NONE) {
            refuse!(
                TooLarge,
                "{count} points that are numbered from {first} do not fit in 32 bits"
            );
        }
        if let Some(bad) = options.tolerance.filter(|it| !(it.is_finite() && *it >= 0.0)) {
            refuse!(InvalidArgument, "the tolerance is {bad}, but must be finite and not negative");
        }
        let mesh = mesh.vertex_count(count as u32);
        workspace.run(|budget, _| {
            let borders = |weld: &[u32]| {
                let mut edges = Vec::new();
                for_each_border_edge(budget, indices, offsets, weld, mesh, |corners| {
                    budget.push(&mut edges, corners.map(|vertex| vertex - first))
                })?;
                Ok::<_, Error>(edges)
            };
            let mut edges = borders(&[])?;
            // The faces have passed their checks.
            let used = &indices[*offsets.first().unwrap_or(&0)..*offsets.last().unwrap_or(&0)];
            let point = |vertex: u32| points[(vertex - first) as usize];
            if let Some(&vertex) = used.iter().find(|&&it| !point(it).iter().all(|x| x.is_finite())) {
                let point = point(vertex);
                refuse!(InvalidArgument at {vertex}, "vertex {vertex} is at {point:?}, which is not finite");
            }
            let tolerance = match options.tolerance {
                Some(tolerance) => tolerance,
                None => rounding::tolerance(budget, used, point)?,
            };

            let (mut welded, mut coinciding) =
                (Partition::new(budget, count)?, Partition::new(budget, count)?);
            let mut numbers = budget.filled(count, 0)?;
            // A sliver in a crack makes a junction of it, until the second round has collapsed the sliver.
            for (round, tolerance) in [0.0, tolerance, tolerance].into_iter().enumerate() {
                let parts = welded.parts;
                // Where faces are wound in different ways, a vertex may start no border edge.
                let ends = edges.iter().flat_map(|edge| [edge[0], edge[1]]);
                let clusters = clusters(budget, points, ends.clone(), tolerance)?;
                for vertex in ends {
                    coinciding.join(vertex, clusters[vertex as usize]);
                }
                let most = if round == 0 || options.junctions { usize::MAX } else { 2 };
                close_cracks(budget, points, &edges, &clusters, most, &mut welded)?;
                (0..).zip(&mut numbers).for_each(|(vertex, to)| *to = welded.find(vertex) + first);
                match (round, welded.parts < parts) {
                    (0 | 1, true) => edges = borders(&numbers)?,
                    (0, false) => {}
                    _ => break,
                }
            }
            Ok(Self { numbers, coincident: count - coinciding.parts })
        })
    }

    /// For each vertex, the least vertex that it is welded to, or itself: the `weld` that
    /// [`Mesh::welded`](crate::Mesh::welded) takes. Welding can collapse faces, so use
    /// [`MeshOptions::clean`] there.
    pub fn numbers(&self) -> &[u32] {
        &self.numbers
    }

    /// The same, for the C library to give away.
    #[cfg(feature = "ffi-geometry")]
    pub(crate) fn into_numbers(self) -> Vec<u32> {
        self.numbers
    }

    /// How many border vertices coincide with an earlier one, whether they are welded or not. Those
    /// that are not show borders that touch at a point, or that meet at a T.
    pub fn coincident(&self) -> usize {
        self.coincident
    }
}

/// Welds the cracks that have at most `most` sides. Each border edge comes with the next corner of
/// its face.
fn close_cracks(
    budget: &Budget,
    points: &[[f64; 3]],
    edges: &[[u32; 3]],
    clusters: &[u32],
    most: usize,
    welded: &mut Partition,
) -> Result<(), Stop> {
    let apart = |a: u32, b: u32| distance(points[a as usize], points[b as usize]);
    // For each cluster, the longest side of a face that has a border edge there.
    let mut longest = budget.filled(points.len(), 0.0_f64)?;
    for &[from, to, corner] in edges {
        let longest = &mut longest[clusters[to as usize] as usize];
        *longest = longest.max(apart(from, to)).max(apart(to, corner));
        budget.tick(1)?;
    }
    let mut sides = budget.with_capacity(edges.len())?;
    for &[from, to, _] in edges {
        match [from, to].map(|vertex| clusters[vertex as usize]) {
            [a, b] if a < b => sides.push([a, b, from, to]),
            [a, b] if a > b => sides.push([b, a, to, from]),
            [a, _] if SLENDERNESS * apart(from, to) <= longest[a as usize] => {
                welded.join(from, to);
            }
            _ => {}
        }
        budget.tick(1)?;
    }
    budget.sort(&mut sides)?;
    for crack in sides.chunk_by(|a, b| a[..2] == b[..2]).filter(|crack| crack.len() <= most) {
        let [_, _, a, b] = crack[0];
        for &[_, _, c, d] in &crack[1..] {
            if SLENDERNESS * apart(a, c).max(apart(b, d)) < apart(a, b) {
                welded.join(a, c);
                welded.join(b, d);
            }
            budget.tick(1)?;
        }
    }
    budget.free(sides);
    budget.free(longest);
    Ok(())
}
