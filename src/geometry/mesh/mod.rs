//! Meshes with coordinates.
//!
//! ```text
//! routes ──trace──▶ walks along edges ──any query of Surface──▶ drawing ──straighten──▶ polylines
//! ```

mod across;
mod along;
mod boxes;
mod decompositions;
mod deform;
mod drawn;
mod ears;
mod edges;
mod grid;
mod half_edges;
mod handles;
mod join;
mod lone_arc;
mod matching;
mod nearest;
mod paths;
mod places;
mod queries;
mod reader;
mod refine;
mod route;
mod routes;
mod seams;
mod section;
mod shooting;
mod split;
mod trace;
mod traced;
mod triangulation;
mod untangle;
mod view;
mod walks;

use alloc::vec::Vec;

use super::{
    straight::{Frame, SurfacePoint, Triangles},
    vector::{distance, extent},
};
use crate::base::{
    NONE,
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop, refuse},
    once::Once,
};
use crate::map::Map;
use crate::{MeshOptions, Surface, Workspace};
use boxes::Boxes;
pub use handles::{CappedMesh, Handle, HandleKind, RemovalOptions};
use refine::EdgeVertex;
pub use route::{Route, TraceOptions};
pub use routes::Location;
use routes::Terrain;
pub use split::{SplitMesh, SplitOptions};
pub use traced::Traced;
use triangulation::Triangulation;
pub use view::PictureOptions;
use walks::MeshSurface;

/// The weight of the longest edge.
const HEAVIEST: f64 = (1 << 28) as f64;

/// The default gap, as a fraction of the mean length of an edge.
const GAP: f64 = 0.1;

/// A polygon mesh with coordinates, prepared once for any number of queries and threads.
///
/// [`trace`](Self::trace) takes curves as vertices or points, and gives walks on which every query
/// of a [`Surface`] works. [`Traced::untangle`] gives them back as geodesics.
///
/// ```
/// use multicurve::{Mesh, MeshOptions, Workspace};
///
/// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 3.0, 0.0], [0.0, 3.0, 0.0]];
/// let (indices, offsets) = ([0, 1, 2, 0, 2, 3], [0, 3, 6]);
/// let mesh = Mesh::new(&mut Workspace::new(), &points, &indices, &offsets, MeshOptions::new())?;
/// assert_eq!((mesh.points().len(), mesh.surface().holes().len()), (4, 1));
/// assert_eq!(mesh.edges().nth(2), Some([2, 0]));
/// assert_eq!(mesh.edge_lengths(), [4.0, 3.0, 5.0, 4.0, 3.0]);
/// assert_eq!(mesh.length(&[0, 2, 4]), 12.0);
/// assert!(mesh.weights()[2] > mesh.weights()[0]);
/// assert_eq!(mesh.triangles().collect::<Vec<_>>(), [([0, 1, 2], 0), ([0, 2, 3], 1)]);
/// assert!((mesh.default_gap() - 0.38).abs() < 1e-12);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Debug)]
pub struct Mesh {
    surface: Boxed<Surface>,
    points: Vec<[f64; 3]>,
    /// The number that the user gives to the first vertex, and to the first face.
    first_number: u32,
    /// The first vertex of each face, as the user listed it. It is empty on a mesh that has gained
    /// vertices.
    first_vertices: Vec<u32>,
    triangulation: Option<Boxed<Triangulation>>,
    /// The length of the diagonal of the box round the mesh, scaled.
    diagonal: f64,
    /// These take more time and memory than all the rest, so each waits for a call that needs it.
    triangles: Once<Triangles>,
    boxes: Once<Boxes>,
    lengths: Vec<f64>,
    weights: Vec<u32>,
    gap: f64,
    /// Whether single precision holds every vertex of the given mesh.
    is_single: bool,
    /// How many half-edges leave a vertex that is on no border.
    inner_half_edges: usize,
    /// The vertices that were added on edges of the given mesh, in the order of their numbers.
    edge_vertices: Vec<EdgeVertex>,
}

impl Mesh {
    /// Prepares the mesh whose face `i` has the vertices `indices[offsets[i]..offsets[i + 1]]`, as
    /// [`Surface::from_faces`] does, with a point for each vertex.
    ///
    /// The first call that draws on the mesh measures its angles, and the first that is given points
    /// builds a search tree. The mesh keeps both, and they count against the memory limit of that call.
    ///
    /// # Errors
    ///
    /// Those of [`Surface::from_faces`], where a vertex is out of range unless it has a point;
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if a face has a vertex whose point is
    /// not finite; [`TooLarge`](crate::ErrorKind::TooLarge) for a face with tens of thousands of
    /// corners that are not convex.
    pub fn new(
        workspace: &mut Workspace,
        points: &[[f64; 3]],
        indices: &[u32],
        offsets: &[usize],
        options: MeshOptions,
    ) -> Result<Self, Error> {
        Self::welded(workspace, points, indices, offsets, &[], options)
    }

    /// [`Self::new`], with some vertices made one, as by [`Surface::from_welded_faces`].
    ///
    /// # Errors
    ///
    /// Those of both.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Workspace};
    ///
    /// let [a, b, c, d] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 1.0, 0.0]];
    /// let (points, indices, weld) = ([a, b, c, c, b, d], [0, 1, 2, 3, 4, 5], [0, 1, 2, 2, 1, 5]);
    /// let (workspace, options) = (&mut Workspace::new(), MeshOptions::new());
    /// let square = Mesh::welded(workspace, &points, &indices, &[0, 3, 6], &weld, options)?;
    /// assert_eq!(square.edges().len(), 5);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn welded(
        workspace: &mut Workspace,
        points: &[[f64; 3]],
        indices: &[u32],
        offsets: &[usize],
        weld: &[u32],
        options: MeshOptions,
    ) -> Result<Self, Error> {
        let Some(count) = u32::try_from(points.len()).ok().filter(|&count| count < NONE / 2) else {
            refuse!(TooLarge, "{} points are beyond the limit of {}", points.len(), NONE / 2 - 1);
        };
        let (options, first) = (options.vertex_count(count), options.first_number);
        workspace.run(|budget, _| {
            let surface =
                budget.boxed(Surface::prepare_mesh(budget, indices, offsets, weld, options)?)?;
            let first_vertex = |face: &[usize]| {
                let vertex = indices.get(face[0]).copied().unwrap_or(NONE);
                weld.get(vertex.wrapping_sub(first) as usize).copied().unwrap_or(vertex)
            };
            let mut first_vertices = budget.with_capacity(offsets.len())?;
            first_vertices.extend(offsets.windows(2).map(first_vertex));
            Self::prepare(budget, surface, budget.copied(points)?, first, first_vertices)
        })
    }

    /// A convex face is cut into a fan from its first vertex.
    fn prepare(
        budget: &Budget,
        surface: Boxed<Surface>,
        points: Vec<[f64; 3]>,
        first_number: u32,
        first_vertices: Vec<u32>,
    ) -> Result<Self, Error> {
        let map = &surface.map;
        let mut used = budget.with_capacity(map.leaving.len())?;
        for vertex in map.leaving.iter().filter_map(|&side| surface.origin(side)) {
            let point = points[(vertex - first_number) as usize];
            if !point.iter().all(|coordinate| coordinate.is_finite()) {
                refuse!(InvalidArgument at {vertex}, "vertex {vertex} is at {point:?}, which is not finite");
            }
            used.push(point);
        }
        let first_vertex = |face: u32| first_vertices.get((face - first_number) as usize).copied();
        let is_first =
            |side: u32| surface.left_face(side).and_then(first_vertex) == surface.origin(side);
        let triangulation =
            Triangulation::new(budget, map, &surface.mesh()?.faces, &used, is_first)?;

        let (frame, is_single) = (Frame::new(&used), used.iter().copied().all(nearest::is_single));
        used.iter_mut().for_each(|point| *point = frame.to_scaled(*point));
        let mut lengths = Vec::new();
        budget.extend_mapped(&mut lengths, map.origin.as_chunks().0, |[tail, head]| {
            distance(used[tail.index()], used[head.index()])
        })?;
        let weights = in_proportion(budget, &lengths)?;
        let gap = GAP * lengths.iter().sum::<f64>() / lengths.len().max(1) as f64 / frame.scale;
        lengths.iter_mut().for_each(|length| *length /= frame.scale);
        let on_borders = (0..map.next.len() as u32).filter(|&side| map.in_hole.contains(side));
        let inner_half_edges =
            map.next.len() - on_borders.map(|side| map.fan(side).count()).sum::<usize>();
        Ok(Self {
            surface,
            points,
            first_number,
            first_vertices,
            triangulation,
            diagonal: distance(frame.to_scaled(frame.bounds[0]), frame.to_scaled(frame.bounds[1])),
            triangles: Once::default(),
            boxes: Once::default(),
            lengths,
            weights,
            gap,
            is_single,
            inner_half_edges,
            edge_vertices: Vec::new(),
        })
    }

    /// The surface of the faces, in the mesh's own numbers.
    pub fn surface(&self) -> &Surface {
        &self.surface
    }

    /// The point of each vertex.
    pub fn points(&self) -> &[[f64; 3]] {
        &self.points
    }

    /// The two vertices of each edge. Half-edge `2 * e` runs from the first of edge `e` to the second.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = [u32; 2]> + Clone {
        let ends =
            |edge: u32| [0, 1].map(|half| self.surface.origin(2 * edge + half).unwrap_or(NONE));
        (0..self.lengths.len() as u32).map(ends)
    }

    /// The length of each of the [edges](Self::edges).
    pub fn edge_lengths(&self) -> &[f64] {
        &self.lengths
    }

    /// A weight for each edge, in proportion to its length, for any query that takes weights. The
    /// longest edge weighs 2²⁸, and none less than 1.
    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    /// The length of each edge of a surface that was made from the mesh's, by [`Surface::pin`] or
    /// [`Surface::dual`]. An edge round a pin has none. One of the dual runs from the centre of a face,
    /// through the middle of the mesh's edge, to the centre of the other face.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for any other surface.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Punctures, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 2.0, 0.0], [0.0, 2.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 3], &[0, 4], MeshOptions::new())?;
    /// let dual = mesh.surface().dual(workspace, Punctures::None)?;
    /// assert_eq!(mesh.lengths_on(workspace, &dual)?, [1.0, 2.0, 1.0, 2.0]);
    /// assert_eq!(mesh.weights_on(workspace, &dual)?, [1 << 27, 1 << 28, 1 << 27, 1 << 28]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn lengths_on(
        &self,
        workspace: &mut Workspace,
        surface: &Surface,
    ) -> Result<Vec<f64>, Error> {
        let view = MeshSurface::new(self, workspace, surface)?;
        let mut lengths = workspace.run(|budget, _| Ok(view.lengths(budget)?))?;
        lengths.iter_mut().for_each(|length| *length /= self.triangulated().scale);
        Ok(lengths)
    }

    /// [Weights](Self::weights) in proportion to [those lengths](Self::lengths_on).
    ///
    /// # Errors
    ///
    /// Those of [`Self::lengths_on`].
    pub fn weights_on(
        &self,
        workspace: &mut Workspace,
        surface: &Surface,
    ) -> Result<Vec<u32>, Error> {
        let view = MeshSurface::new(self, workspace, surface)?;
        workspace.run(|budget, _| Ok(in_proportion(budget, &view.lengths(budget)?)?))
    }

    /// The triangles that polylines lie on: the vertices of each, counter-clockwise, and its face. A
    /// convex face of up to 32 sides is cut into a fan from its first vertex.
    pub fn triangles(&self) -> impl Iterator<Item = ([u32; 3], u32)> + Clone {
        let (map, faces) = self.triangle_map();
        (0..map.next.len() as u32).filter_map(move |first| {
            let (second, face) = (map.next[first as usize], faces[first as usize]);
            let sides = [first, second, map.next[second as usize]];
            (face != NONE && first < second.min(sides[2]))
                .then(|| (sides.map(|side| self.number(side)), face))
        })
    }

    /// The gap that strands keep unless another is asked for: a tenth of the mean length of an edge.
    pub fn default_gap(&self) -> f64 {
        self.gap
    }

    /// The map of the triangles, and the face on the left of each of its half-edges.
    fn triangle_map(&self) -> (&Map, &[u32]) {
        match self.triangulation.as_deref() {
            Some(Triangulation { map, faces, .. }) => (map, faces),
            None => (&self.surface.map, self.surface.mesh().map_or(&[], |mesh| &mesh.faces)),
        }
    }

    /// Measures the triangles, unless that has been done. Every public method that needs them starts
    /// with this.
    fn measure(&self, workspace: &mut Workspace) -> Result<(), Error> {
        workspace.run(|budget, _| self.measure_within(budget))
    }

    #[inline(never)]
    fn measure_within(&self, budget: &Budget) -> Result<(), Error> {
        let measure = || {
            let ((map, faces), mut points) = (self.triangle_map(), Vec::new());
            budget.extend_mapped(&mut points, &map.leaving, |side| {
                self.points[(self.number(side) - self.first_number) as usize]
            })?;
            Triangles::new(budget, map, points, budget.copied(faces)?)
        };
        self.triangles.get_or_try_init(budget, measure).map(drop)
    }

    /// The triangles, which must have been [measured](Self::measure).
    #[inline]
    fn triangulated(&self) -> &Triangles {
        self.triangles.get().expect("a public method measures the triangles first")
    }

    /// The number of the vertex that a side of a triangle leaves.
    fn number(&self, side: u32) -> u32 {
        let leaving = self.surface.map.leaving[self.triangle_map().0.tail(side).index()];
        self.surface.origin(leaving).unwrap_or(NONE)
    }

    fn terrain(&self) -> Terrain<'_> {
        Terrain { surface: &self.surface, triangles: self.triangulated() }
    }

    fn component(&self, location: SurfacePoint) -> usize {
        self.terrain().component(location)
    }
}

/// The surface of a map. It is large, and each copy that a caller made would take stack.
#[inline(never)]
fn surface_on_heap(budget: &Budget, map: Map) -> Result<Boxed<Surface>, Error> {
    Ok(budget.boxed(Surface::prepare(budget, map)?)?)
}

/// Positive integer weights in proportion to some lengths. The longest gets `HEAVIEST`.
fn in_proportion(budget: &Budget, lengths: &[f64]) -> Result<Vec<u32>, Stop> {
    let longest = lengths.iter().fold(0.0, |longest, &length| extent([longest, length]));
    let mut weights = budget.with_capacity(lengths.len())?;
    weights
        .extend(lengths.iter().map(|length| ((length / longest * HEAVIEST + 0.5) as u32).max(1)));
    budget.tick(lengths.len())?;
    Ok(weights)
}
