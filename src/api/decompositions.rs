//! The pieces that curves leave, and systems of curves that take a surface apart.

use super::{Drawing, Surface, Workspace};
use crate::base::{curves::Curves, error::Error, lists::Lists};
use crate::count::Complement;
use crate::cutting::Planar;
use crate::order::Slots;

/// One of the pieces that curves leave: a surface with `genus` handles, whose boundary is its `holes`
/// and its `borders`. See [`Surface::pieces`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// The component that it lies in, as an index into [`Surface::components`].
    pub component: u32,
    /// The number of handles.
    pub genus: u32,
    /// The holes within it, as indices into [`Surface::holes`]. A hole on which an arc ends is within
    /// no piece, since its rim has become part of some borders.
    pub holes: &'a [u32],
    /// The number of boundary components along which it was cut out.
    pub borders: u32,
    /// The curves along its borders, in order. A curve comes once for each border, so twice if the piece
    /// is on both its sides. Curves and arcs that are connected by crossings count as one: where a
    /// border runs along any of them, all are listed.
    pub curves: &'a [u32],
    /// The same for the arcs.
    pub arcs: &'a [u32],
}

/// The pieces that curves leave, but for the discs, which are only counted. See [`Surface::pieces`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PieceList {
    pub(crate) listed: Complement,
    discs: u64,
}

impl PieceList {
    /// The number of pieces that are not discs.
    pub fn len(&self) -> usize {
        self.listed.genera.len()
    }

    /// Whether every piece is a disc.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The piece with this index, if there is one.
    pub fn get(&self, index: usize) -> Option<Piece<'_>> {
        (index < self.len()).then(|| self.piece(index))
    }

    /// The pieces that are not discs.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Piece<'_>> + Clone {
        (0..self.len()).map(|index| self.piece(index))
    }

    /// The number of pieces that are discs: they have one border, and no handle or hole.
    pub fn discs(&self) -> u64 {
        self.discs
    }

    fn piece(&self, index: usize) -> Piece<'_> {
        let Complement { components, genera, borders, holes, curves, arcs, .. } = &self.listed;
        let [component, genus, borders] = [components, genera, borders].map(|all| all[index]);
        let [holes, curves, arcs] = [holes, curves, arcs].map(|all| all.list(index));
        Piece { component, genus, holes, borders, curves, arcs }
    }
}

impl Surface {
    /// The pieces into which curves and arcs cut the surface, once they have their fewest crossings.
    ///
    /// The answer depends only on their classes, but for the order of the pieces and of parallel
    /// curves. For disjoint simple curves it is their topological type. Contractible curves and trivial
    /// arcs cut nothing. Discs are only counted: there can be one for each crossing, and which curves
    /// bound them depends on the drawing. It costs as much as [`minimal_position`](Self::minimal_position),
    /// and one pass over the map.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let surface = Surface::from_polygon(workspace, "abABcdCD")?;
    /// // The neck between the two handles, and a curve round one of them.
    /// let curves = surface.curves_from_words(workspace, &["abAB", "a"])?;
    /// let pieces = surface.pieces(workspace, curves.as_curves())?;
    /// let mut found: Vec<_> = pieces.iter().map(|piece| (piece.genus, piece.curves)).collect();
    /// found.sort();
    /// assert_eq!(found, [(0, &[0, 1, 1][..]), (1, &[0])]);
    /// assert_eq!((pieces.len(), pieces.discs(), pieces.is_empty(), pieces.get(2)), (2, 0, false, None));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn pieces(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<PieceList, Error> {
        workspace.as_one(|workspace| {
            let drawing = self.minimal_position(workspace, curves)?;
            self.pieces_of(workspace, &drawing)
        })
    }

    #[inline(never)]
    fn pieces_of(&self, workspace: &mut Workspace, drawing: &Drawing) -> Result<PieceList, Error> {
        workspace.run(|budget, scratch| {
            let ribbon = scratch.stubs.add_to_map(budget, &self.map, drawing.all())?;
            scratch.chords.load(budget, &ribbon, ribbon.walks, &drawing.lanes, Slots::All)?;
            let component_of = |half_edge| self.model.cut.component_of(&self.map, half_edge);
            let listed = Complement::new(
                budget,
                &ribbon,
                &scratch.chords,
                drawing.walks.len(),
                component_of,
            )?;
            // Each arc and each crossing adds 1 to the sum of the pieces' Euler characteristics.
            let whole = self
                .components()
                .iter()
                .map(|it| 2 - 2 * i64::from(it.genus) - i64::from(it.holes));
            let arcs = drawing.arcs.iter().filter(|arc| !arc.is_empty()).count() as i64;
            let discs = drawing
                .crossings
                .wrapping_add_signed(whole.sum::<i64>() + arcs - listed.characteristic);
            Ok(PieceList { listed, discs })
        })
    }

    /// Short disjoint simple curves that cut the surface into pairs of pants: spheres with three holes.
    ///
    /// A component of genus g with b holes gets 3g − 3 + b curves, of which the first g open its handles.
    /// A sphere, a disc and an annulus get none. A closed torus has no pants either, and gets the one
    /// curve that opens it into an annulus. Weights are as for [`shortest_cycle`](Self::shortest_cycle).
    ///
    /// The classes are chosen greedily, so the total length need not be the least possible. They are
    /// drawn as by [`short_minimal_position`](Self::short_minimal_position), so curves may run side by side
    /// along an edge. It takes about one search for a shortest cycle for each curve.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let surface = Surface::from_polygon(workspace, "abABcdCD")?;
    /// let cuffs = surface.pants_decomposition(workspace, None)?;
    /// assert_eq!((cuffs.curves().len(), cuffs.crossings()), (3, 0));
    /// let pants = surface.pieces(workspace, cuffs.curves())?;
    /// assert!(pants.iter().map(|piece| (piece.genus, piece.borders)).eq([(0, 3); 2]));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`shortest_cycle`](Self::shortest_cycle).
    pub fn pants_decomposition(
        &self,
        workspace: &mut Workspace,
        weights: Option<&[u32]>,
    ) -> Result<Drawing, Error> {
        self.draw_system(workspace, weights, System::Pants)
    }

    /// Short simple curves a₁, b₁, a₂, b₂, …, two for each handle, in which aᵢ crosses bᵢ once and
    /// nothing else crosses.
    ///
    /// The [algebraic intersection number](Self::algebraic_intersection_number) of aᵢ with bᵢ is 1. On a
    /// closed surface they are a basis of homology. The first curve of each component is a shortest one
    /// that does not separate. The rest is as for [`pants_decomposition`](Self::pants_decomposition).
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let surface = Surface::from_polygon(workspace, "abcdABCD")?;
    /// let basis = surface.symplectic_basis(workspace, None)?;
    /// assert_eq!((basis.curves().len(), basis.crossings()), (4, 2));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`shortest_cycle`](Self::shortest_cycle).
    pub fn symplectic_basis(
        &self,
        workspace: &mut Workspace,
        weights: Option<&[u32]>,
    ) -> Result<Drawing, Error> {
        self.draw_system(workspace, weights, System::Symplectic)
    }

    fn draw_system(
        &self,
        workspace: &mut Workspace,
        weights: Option<&[u32]>,
        system: System,
    ) -> Result<Drawing, Error> {
        workspace.as_one(|workspace| {
            let walks = self.system(workspace, weights, system)?;
            match weights {
                Some(weights) => {
                    self.weighted_short_minimal_position(workspace, walks.as_curves(), weights)
                }
                None => self.short_minimal_position(workspace, walks.as_curves()),
            }
        })
    }

    /// Walks of the classes of a system, which are yet to be shortened.
    #[inline(never)]
    pub(crate) fn system(
        &self,
        workspace: &mut Workspace,
        weights: Option<&[u32]>,
        system: System,
    ) -> Result<Lists<u32>, Error> {
        workspace.run(|budget, _| {
            let weights = self.rings().all_weights(budget, &self.map, weights)?;
            let planar = Planar::new(budget, &self.map, &self.model, weights.as_deref())?;
            match system {
                System::Pants => planar.pants(),
                System::Symplectic => planar.symplectic_basis(),
            }
        })
    }
}

/// A system of curves.
#[derive(Clone, Copy)]
pub(crate) enum System {
    Pants,
    Symplectic,
}
