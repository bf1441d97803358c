//! The handles of a mesh: their loops, and their removal.
//!
//! `cycles::handles` finds and cuts the loops, in integers. Here they get their lengths and their
//! kinds, and the new vertices get their places.

mod capped;
mod linking;
mod removal;

use alloc::vec::Vec;

use super::Mesh;
use crate::Workspace;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::cycles::{Wanted, short_cycles};
use crate::geometry::vector::distance;
use crate::map::{Vertex, twin};
pub use capped::CappedMesh;
use linking::Linking;
pub use removal::RemovalOptions;

/// The weight of all edges together. It leaves room for the edges that cuts add.
const TOTAL_WEIGHT: f64 = (1_u64 << 56) as f64;

/// A loop may be longer than its limit by this share, so that a length which was measured some other
/// way still serves as a limit.
const SLACK: f64 = 1e-9;

/// On which side of the surface a loop spans a membrane.
///
/// The inside of a component is the part of space that it bounds, however its faces are wound and
/// whatever other components there are. A border counts as closed. Where a surface passes through
/// itself it has no inside, and the kinds of the loops there mean nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HandleKind {
    /// Inside: the loop goes round a bar of material, and a cut along it severs the bar.
    Handle,
    /// Outside: the loop goes round a passage through the solid, and a cut along it fills the passage.
    Tunnel,
    /// On neither side, as when the loop goes round both a bar and a passage.
    Mixed,
}

impl HandleKind {
    /// `"handle"`, `"tunnel"` or `"mixed"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Handle => "handle",
            Self::Tunnel => "tunnel",
            Self::Mixed => "mixed",
        }
    }
}

/// A loop of edges round or through a handle. See [`Mesh::handles`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Handle {
    /// Its vertices in order. The first is not repeated.
    pub vertices: Vec<u32>,
    /// The half-edge from each of those to the next.
    pub steps: Vec<u32>,
    /// The sum of the lengths of its edges.
    pub length: f64,
    /// Whether it goes round material, round a passage, or round both.
    pub kind: HandleKind,
}

impl Mesh {
    /// The loops of the handles that are at most `max_length` long, shortest first.
    ///
    /// Each is the shortest loop of edges that is no sum of the earlier ones and of borders. With a limit
    /// of infinity there are two for each handle, and on a closed mesh they are a
    /// [shortest basis of homology](Self::shortest_homology_basis). A small limit keeps the search
    /// local, and its time about linear in the size of the mesh.
    ///
    /// ```
    /// use multicurve::{HandleKind, Mesh, MeshOptions, Workspace};
    ///
    /// // A square ring with a triangular section.
    /// let section = |[x, y]: [f64; 2]| [[4.0 * x, 4.0 * y, 0.0], [5.0 * x, 5.0 * y, 0.0], [5.0 * x, 5.0 * y, 1.0]];
    /// let points = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]].map(section).concat();
    /// let at = |i: u32, j: u32| i % 4 * 3 + j % 3;
    /// let square = |i, j| [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
    /// let indices: Vec<u32> = (0..12).flat_map(|face| square(face / 3, face % 3)).collect();
    /// let offsets: Vec<usize> = (0..=12).map(|face| 4 * face).collect();
    /// let workspace = &mut Workspace::new();
    /// let ring = Mesh::new(workspace, &points, &indices, &offsets, MeshOptions::new())?;
    ///
    /// let loops = ring.handles(workspace, f64::INFINITY)?;
    /// assert_eq!((loops[0].kind, loops[0].vertices.len()), (HandleKind::Handle, 3));
    /// assert_eq!((loops[1].kind, loops[1].vertices.len()), (HandleKind::Tunnel, 4));
    /// assert_eq!(ring.handles(workspace, 10.0)?.len(), 1);
    ///
    /// let severed = ring.remove_handles(workspace, 10.0, Default::default())?;
    /// assert_eq!((severed.removed(), severed.vertices().len(), severed.faces().len()), (1, 15, 14));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if `max_length` is negative or no number.
    pub fn handles(
        &self,
        workspace: &mut Workspace,
        max_length: f64,
    ) -> Result<Vec<Handle>, Error> {
        self.measure(workspace)?;
        check_length("max_length", max_length)?;
        workspace.run(|budget, _| {
            let (map, ruler) = (&self.surface.map, Ruler::new(budget, self)?);
            let points = &self.triangulated().points;
            let weights = ruler.weights(budget, points, map.next.len(), |side| map.tail(side))?;
            let wanted = Wanted { weights: &weights, limit: ruler.limit(max_length), cocycle: &[] };
            let cycles = short_cycles(budget, map, wanted)?;
            let mut handles = budget.with_capacity(cycles.len())?;
            if cycles.len() == 0 {
                return Ok(handles);
            }
            let mut order = budget.with_capacity(cycles.len())?;
            order.extend(
                cycles.iter().map(|cycle| self.sum_of_lengths(cycle.iter().copied())).zip(0..),
            );
            budget.sort_by(&mut order, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)))?;
            let linking = Linking::new(budget, self.triangulated())?;
            for (length, cycle) in order {
                let (steps, mut vertices) = (budget.copied(cycles.list(cycle))?, Vec::new());
                let number = |step| self.surface.origin(step).unwrap_or(NONE);
                budget.extend_mapped(&mut vertices, &steps, number)?;
                let kind = kind(budget, &linking, &steps)?;
                handles.push(Handle { vertices, steps, length, kind });
            }
            Ok(handles)
        })
    }

    fn sum_of_lengths(&self, steps: impl Iterator<Item = u32>) -> f64 {
        steps.map(|step| self.lengths[step as usize / 2]).sum()
    }
}

fn check_length(name: &str, length: f64) -> Result<(), Error> {
    if length.is_nan() || length < 0.0 {
        refuse!(
            InvalidArgument,
            "{name} is {length}, but must be a length: 0 or more, or infinity"
        );
    }
    Ok(())
}

fn kind(budget: &Budget, linking: &Linking<'_>, steps: &[u32]) -> Result<HandleKind, Stop> {
    let (mut outside, mut inside) = (0_u64, 0_u64);
    for &step in steps {
        let numbers = linking.numbers(budget, step)?;
        (outside, inside) = (outside.wrapping_add(numbers[0]), inside.wrapping_add(numbers[1]));
    }
    Ok(match (outside, inside) {
        (0, 1..) => HandleKind::Handle,
        (1.., 0) => HandleKind::Tunnel,
        _ => HandleKind::Mixed,
    })
}

/// Turns lengths into whole numbers. They are far finer than the mesh's own weights, since a limit must
/// mean the same as the lengths that are reported.
struct Ruler<'a> {
    mesh: &'a Mesh,
    /// The weight of a scaled length of 1.
    unit: f64,
}

impl<'a> Ruler<'a> {
    fn new(budget: &Budget, mesh: &'a Mesh) -> Result<Self, Stop> {
        // The mesh's own lengths may have overflowed.
        let (triangles, mut total) = (mesh.triangulated(), 0.0);
        for even in (0..mesh.surface.next().len() as u32).step_by(2) {
            total += distance(triangles.scaled(even), triangles.scaled(twin(even)));
            budget.tick(1)?;
        }
        Ok(Self { mesh, unit: TOTAL_WEIGHT / f64::max(total, f64::EPSILON) })
    }

    fn limit(&self, length: f64) -> u64 {
        (length * self.mesh.triangulated().scale * self.unit * (1.0 + SLACK)) as u64
    }

    /// The weight of each edge, where so many half-edges leave these points.
    fn weights(
        &self,
        budget: &Budget,
        points: &[[f64; 3]],
        half_edges: usize,
        tail: impl Fn(u32) -> Vertex,
    ) -> Result<Vec<u64>, Stop> {
        let point = |side: u32| self.mesh.triangulated().to_scaled(points[tail(side).index()]);
        let mut weights = budget.with_capacity(half_edges / 2)?;
        for even in (0..half_edges as u32).step_by(2) {
            weights.push((distance(point(even), point(twin(even))) * self.unit) as u64);
            budget.tick(1)?;
        }
        Ok(weights)
    }
}
