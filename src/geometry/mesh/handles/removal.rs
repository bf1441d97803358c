//! Removes handles in rounds.
//!
//! A round cuts along the short loops, and then fills each new border with a fan of triangles. A way
//! across a fan may be shorter than the way round it, and so make another loop short. So the rounds go
//! on until one finds nothing.

use alloc::vec::Vec;

use super::{CappedMesh, HandleKind, Linking, Mesh, Ruler, SLACK, check_length};
use crate::Workspace;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::cycles::{Chosen, Surgery, Wanted, along, cut_short_cycles};
use crate::geometry::vector::between;
use crate::map::{Labels, Map, Vertex};

/// The copy of a vertex moves by this share towards the mean of its neighbours, so that a program which
/// merges equal points does not join the two sides of the cut again.
const RETREAT: f64 = 0.02;

/// Which loops [`Mesh::remove_handles`] may cut along, and which borders it caps as well.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RemovalOptions<'a> {
    kind: Option<HandleKind>,
    cap: &'a [u32],
    cap_length: f64,
}

impl<'a> RemovalOptions<'a> {
    /// Cuts along the shortest loops, of whatever kind, and leaves the borders open.
    pub fn new() -> Self {
        Self::default()
    }

    /// Cuts only along loops of one kind: [`Handle`](HandleKind::Handle) to sever bars, or
    /// [`Tunnel`](HandleKind::Tunnel) to fill passages. A loop is then found only if it is two shortest
    /// paths and an edge, which the shortest of a kind need not be.
    #[must_use]
    pub fn kind(self, kind: HandleKind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// Also caps each border that has one of these vertices.
    #[must_use]
    pub fn cap(self, vertices: &'a [u32]) -> Self {
        Self { cap: vertices, ..self }
    }

    /// Also caps each border up to this length. Infinity closes the mesh.
    #[must_use]
    pub fn cap_length(self, cap_length: f64) -> Self {
        Self { cap_length, ..self }
    }
}

impl Mesh {
    /// Cuts along the shortest loop of a handle, caps both sides, and goes on until no loop of at most
    /// `max_length` is left. Each cut lowers the genus by one, and parts no component.
    ///
    /// A cap is a fan of triangles round the mean of its loop. Old vertices do not move, and only the
    /// faces on one side of a loop get new ones. See [`Self::handles`] for an example.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a length that is negative or no number,
    /// for the kind [`Mixed`](HandleKind::Mixed), or for a vertex to cap that is on no border.
    pub fn remove_handles(
        &self,
        workspace: &mut Workspace,
        max_length: f64,
        options: RemovalOptions<'_>,
    ) -> Result<CappedMesh, Error> {
        self.measure(workspace)?;
        check_length("max_length", max_length)?;
        check_length("cap_length", options.cap_length)?;
        if options.kind == Some(HandleKind::Mixed) {
            refuse!(InvalidArgument, "the kind to remove must be handle or tunnel, or be left out");
        }
        workspace.run(|budget, _| {
            let (ruler, mut removal) = (Ruler::new(budget, self)?, Removal::new(budget, self)?);
            let mut has_changed = self.mark_borders(budget, &mut removal.surgery, options)?;
            if let Some(kind) = options.kind {
                removal.cocycle = self.linking_cocycle(budget, kind)?;
            }
            let mut map = None;
            loop {
                let Removal { surgery, points, cocycle, .. } = &mut removal;
                let weights =
                    ruler.weights(budget, points, surgery.next.len(), |side| surgery.tail(side))?;
                let wanted = Wanted { weights: &weights, limit: ruler.limit(max_length), cocycle };
                let current = map.as_ref().unwrap_or(&self.surface.map);
                let cuts = cut_short_cycles(budget, current, surgery, wanted)?;
                budget.free(weights);
                if !core::mem::take(&mut has_changed) && cuts.tails.is_empty() {
                    return Ok(CappedMesh::new(budget, self, &removal)?);
                }
                removal.place_copies(budget, &cuts)?;
                removal.fill_caps(budget)?;
                map = Some(Map::new(budget, budget.copied(&removal.surgery.next)?, Vec::new())?);
            }
        })
    }

    /// Makes caps of the borders that are to be capped, and says whether there are any.
    fn mark_borders(
        &self,
        budget: &Budget,
        surgery: &mut Surgery,
        options: RemovalOptions<'_>,
    ) -> Result<bool, Error> {
        let (map, mut has_any) = (&self.surface.map, false);
        let mut mark = |first: u32| {
            has_any = true;
            if surgery.old_sides[first as usize] == NONE {
                return Ok(());
            }
            budget.tick(map.face(first).map(|side| surgery.old_sides[side as usize] = NONE).count())
        };
        for &vertex in options.cap {
            let leaving = match &self.surface.labels {
                Labels::Mesh(labels) => labels.vertices.leaving(vertex),
                _ => &[],
            };
            let mut borders = leaving.iter().filter(|&&side| map.in_hole.contains(side)).peekable();
            if borders.peek().is_none() {
                refuse!(InvalidArgument at {vertex}, "vertex {vertex} is on no border, so it names none to cap");
            }
            borders.try_for_each(|&side| mark(side))?;
            budget.tick(leaving.len())?;
        }
        for &hole in map.holes.iter().filter(|_| options.cap_length > 0.0) {
            if self.sum_of_lengths(map.face(hole)) <= options.cap_length * (1.0 + SLACK) {
                mark(hole)?;
            }
            budget.tick(1)?;
        }
        Ok(has_any)
    }

    /// A number for each edge, such that just the loops of one kind add up to 0.
    fn linking_cocycle(&self, budget: &Budget, kind: HandleKind) -> Result<Vec<u64>, Stop> {
        let linking = Linking::new(budget, self.triangulated())?;
        let mut cocycle = budget.with_capacity(self.lengths.len())?;
        for edge in 0..self.lengths.len() as u32 {
            let [outside, inside] = linking.numbers(budget, 2 * edge)?;
            cocycle.push(if kind == HandleKind::Handle { outside } else { inside });
        }
        Ok(cocycle)
    }
}

/// A mesh whose handles are being removed.
pub(super) struct Removal {
    pub surgery: Surgery,
    /// The position of each vertex.
    pub points: Vec<[f64; 3]>,
    /// For each vertex, the vertex of the given map that it was made from.
    pub sources: Vec<Vertex>,
    pub removed: usize,
    /// The linking number of each edge, if only one kind of loop is wanted.
    cocycle: Vec<u64>,
}

impl Removal {
    fn new(budget: &Budget, mesh: &Mesh) -> Result<Self, Stop> {
        let points = budget.copied(&mesh.triangulated().points)?;
        let mut sources = budget.with_capacity(points.len())?;
        sources.extend((0..points.len() as u32).map(Vertex));
        let surgery = Surgery::new(budget, &mesh.surface.map)?;
        Ok(Self { surgery, points, sources, removed: 0, cocycle: Vec::new() })
    }

    /// Adds the next vertex, with the data of `source`.
    fn add_vertex(&mut self, budget: &Budget, source: Vertex, point: [f64; 3]) -> Result<(), Stop> {
        let source = self.sources[source.index()];
        budget.push(&mut self.sources, source)?;
        budget.push(&mut self.points, point)
    }

    /// Gives the next edge its linking number.
    fn add_edge(&mut self, budget: &Budget, number: u64) -> Result<(), Stop> {
        if self.cocycle.is_empty() { Ok(()) } else { budget.push(&mut self.cocycle, number) }
    }

    /// Adds the vertices and the edges that some cuts have made.
    fn place_copies(&mut self, budget: &Budget, cuts: &Chosen) -> Result<(), Stop> {
        let first = self.points.len();
        self.removed += cuts.cycles.len();
        for (&step, &tail) in cuts.cycles.items.iter().zip(&cuts.tails) {
            self.add_vertex(budget, tail, self.points[tail.index()])?;
            self.add_edge(budget, along(&self.cocycle, step - step % 2))?;
        }
        for copy in first..self.points.len() {
            let neighbours = self.surgery.fan(Vertex(copy as u32)).map(|it| self.surgery.head(it));
            self.points[copy] = between(self.points[copy], self.mean(budget, neighbours)?, RETREAT);
        }
        Ok(())
    }

    /// Divides each cap of more than three sides into triangles.
    fn fill_caps(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut sides = Vec::new();
        for first in 0..self.surgery.next.len() as u32 {
            budget.tick(1)?;
            if self.surgery.old_sides[first as usize] != NONE
                || self.surgery.face(first).nth(3).is_none()
            {
                continue;
            }
            sides.clear();
            self.surgery.face(first).try_for_each(|side| budget.push(&mut sides, side))?;
            let centre = self.mean(budget, sides.iter().map(|&side| self.surgery.tail(side)))?;
            self.add_vertex(budget, self.surgery.tail(first), centre)?;
            self.surgery.star(budget, &sides)?;
            // Each new triangle must add up to 0.
            let mut number = 0_u64;
            for &side in &sides {
                self.add_edge(budget, number)?;
                number = number.wrapping_sub(along(&self.cocycle, side));
            }
        }
        Ok(())
    }

    fn mean(
        &self,
        budget: &Budget,
        vertices: impl Iterator<Item = Vertex>,
    ) -> Result<[f64; 3], Stop> {
        let mut mean = [0.0; 3];
        for (count, vertex) in (1_u32..).zip(vertices) {
            mean = between(mean, self.points[vertex.index()], 1.0 / f64::from(count));
            budget.tick(1)?;
        }
        Ok(mean)
    }
}
