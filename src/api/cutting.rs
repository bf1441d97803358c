//! Seams that open a surface into discs, and the mesh that a cut leaves.

use alloc::vec::Vec;

use super::{Surface, Workspace};
use crate::base::{
    curves::{CurveList, Curves},
    error::{Error, refuse},
    lists::Lists,
};
use crate::cutting::{Opened, short_seams, without_pins};
use crate::map::{Labels, Subject};

/// The faces of a surface after [`Surface::cut`], over new vertices that count from 0.
///
/// One copy of each old vertex comes first, in the order of the old numbers, and then the others.
/// So if a mesh counts from 0 and uses every vertex, the old vertices keep their numbers.
///
/// ```
/// use multicurve::{Curves, MeshOptions, Surface, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let (indices, offsets) = ([0, 1, 2, 0, 2, 3], [0, 3, 6]);
/// let square = Surface::from_faces(workspace, &indices, &offsets, MeshOptions::new())?;
/// // Half-edge 4 is the diagonal.
/// let halves = square.cut(workspace, Curves::single(&[4]), Some(Curves::new(&indices, &offsets)?))?;
/// assert_eq!(halves.old_vertices(), [0, 1, 2, 3, 0, 2]);
/// assert_eq!(halves.old_faces(), [0, 1]);
/// assert_eq!((halves.faces().steps(), halves.offsets()), (&[0, 1, 2, 4, 5, 3][..], &offsets[..]));
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CutMesh {
    faces: Lists<u32>,
    old_faces: Vec<u32>,
    old_vertices: Vec<u32>,
}

impl CutMesh {
    /// The new vertices of each face. Their `steps` and the [`offsets`](Self::offsets) are what
    /// [`Surface::from_faces`] takes.
    pub fn faces(&self) -> Curves<'_> {
        self.faces.as_curves()
    }

    /// Where each face starts among the vertices of all, and where the last one ends.
    pub fn offsets(&self) -> &[usize] {
        self.faces.offsets()
    }

    /// For each face, its number in the mesh, or on another surface its least half-edge. These
    /// increase, and skip the faces that [cleaning](crate::MeshOptions::clean) has dropped.
    pub fn old_faces(&self) -> &[u32] {
        &self.old_faces
    }

    /// For each new vertex, the old one that it is a copy of, numbered as by [`Surface::origin`].
    pub fn old_vertices(&self) -> &[u32] {
        &self.old_vertices
    }
}

impl Surface {
    /// Short seams along which each component opens into one disc, as open paths of half-edges.
    ///
    /// They reach every hole, and every vertex of `through`, which is numbered as by
    /// [`origin`](Self::origin). The paths share no edge, and end where seams fork, on rims, and at
    /// those vertices. Each is a shortest path of its class, but their sum need not be the least
    /// possible. A disc needs none, and a sphere gets a slit of at least two edges.
    ///
    /// Weights are as for [`shortest_cycle`](Self::shortest_cycle). Rims count as cut already. Where
    /// holes touch, as on no mesh, they may part the faces into several pieces; then each piece
    /// becomes a disc.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abC | cAB")?;
    /// let seams = torus.seams(workspace, &[], Some(&[3, 9, 4]))?;
    /// assert_eq!(seams.as_curves().iter().collect::<Vec<_>>(), [[0], [4]]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`shortest_cycle`](Self::shortest_cycle), and
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a number in `through` that is no vertex.
    pub fn seams(
        &self,
        workspace: &mut Workspace,
        through: &[u32],
        weights: Option<&[u32]>,
    ) -> Result<CurveList, Error> {
        workspace.run(|budget, _| {
            let weights = self.rings().all_weights(budget, &self.map, weights)?;
            let through = self.sheets(budget, through)?;
            Ok(CurveList(short_seams(
                budget,
                &self.map,
                &self.model,
                weights.as_deref(),
                &through,
            )?))
        })
    }

    /// Cuts along every edge of some walks: [`seams`](Self::seams), curves, open paths or arcs. They
    /// may cross, and an edge that several use is cut once. See [`CutMesh`] for an example.
    ///
    /// The result has each face that is no hole, and those of a mesh keep their order. Give the
    /// `faces` that the mesh was made from, and each also keeps its first corner and its direction,
    /// so that data for each corner still fits, unless cleaning has dropped a corner of it. Without
    /// them, all run counter-clockwise. The pins of a mesh become vertices again.
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), but a walk need not close.
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the `faces` are not those of the
    /// mesh, or if an edge meets no rim and no other edge of the cut: that divides no vertex, so
    /// faces cannot show it. Also on a surface that is no mesh, if the cut leaves loops or parallel
    /// edges, which faces cannot show either.
    pub fn cut(
        &self,
        workspace: &mut Workspace,
        walks: Curves<'_>,
        faces: Option<Curves<'_>>,
    ) -> Result<CutMesh, Error> {
        walks.check_size_with_arcs()?;
        let named = |noun, lists| {
            (0..).map(move |index| Subject::listed(noun, None, index)).zip(Curves::iter(lists))
        };
        let (paths, arcs) = (named("path", walks), named("arc", walks.arcs()));
        paths.clone().try_for_each(|(name, path)| self.map.check_path(name, path))?;
        arcs.clone().try_for_each(|(name, arc)| self.map.check_arc(name, arc))?;
        let without_corners =
            |(name, arc)| Some((name, <[u32]>::split_first(arc)?.1.split_last()?.1));
        let all = paths.chain(arcs.filter_map(without_corners));
        workspace.run(|budget, _| {
            let unpinned = without_pins(budget, &self.map, self.rings())?;
            let map = unpinned.as_ref().unwrap_or(&self.map);
            let is_edge = |step: &u32| (*step as usize) < map.next.len();
            let steps = all.clone().flat_map(|(_, walk)| walk).copied().filter(is_edge);
            let opened = Opened::new(budget, map, |step| self.origin(step), steps)?;
            for (name, walk) in all.clone() {
                if let Some(step) =
                    walk.iter().position(|step| is_edge(step) && opened.is_joined(*step))
                {
                    let [from, to] = [0, 1].map(|end| self.origin(walk[step] ^ end).unwrap_or(0));
                    refuse!(
                        InvalidArgument at {vertex: from} in name.place(),
                        "{name}: a cut along the lone edge from vertex {from} to \
                         vertex {to} divides no vertex, so faces cannot show it; make it longer"
                    );
                }
            }
            if matches!(self.labels, Labels::None | Labels::Names(_))
                && let Some(edge) = opened.ambiguous_edge(budget)?
            {
                refuse!(
                    InvalidArgument,
                    "after the cut, edge {edge} is a loop or has the same ends as another, so lists \
                     of vertices cannot describe the faces; cut along more, or ask for the pieces"
                );
            }
            let (faces, old_faces) = opened.faces(budget, &self.labels, faces)?;
            Ok(CutMesh { faces, old_faces, old_vertices: opened.old_vertices })
        })
    }
}
