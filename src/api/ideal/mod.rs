//! Simple multicurves of any length, in normal coordinates.

mod convert;
mod count;
mod twists;

pub use count::NormalComponent;

use super::{Surface, Workspace};
use crate::base::{
    budget::Budget,
    error::{Error, refuse},
};
use crate::big::Integer;
use crate::map::{Map, Subject, twin};
use crate::normal::{Chart, Multicurve, Triangles};
use crate::twist::Standard;

/// A triangulation of a connected surface whose vertices are its punctures.
///
/// On it, a **multicurve**, any number of simple curves that do not cross, is given by its **normal
/// coordinates**: how often it crosses each edge. They are [`Integer`]s of any size, and a query
/// costs by their digits, not by the length of the curves.
///
/// ```
/// use multicurve::{Curves, IdealTriangulation, Surface, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let disc = Surface::disc(workspace, 3)?;
/// let triangulation = IdealTriangulation::new(workspace, &disc)?;
/// let pair = disc.curves_from_words(workspace, &["c1 c2"])?;
/// let pair = triangulation.coordinates_from_curves(workspace, pair.as_curves())?;
/// let image = triangulation.apply(workspace, &pair, "(s1 S2)^50", Curves::default())?;
/// let crossings = triangulation.intersection_number_between(workspace, &pair, &image)?;
/// assert_eq!(crossings.to_string(), "708449696358523830150");
/// # Ok::<(), multicurve::Error>(())
/// ```
///
/// # Errors of queries
///
/// A query first checks its coordinates. There must be one for each edge, and in each triangle they
/// must have an even sum, with none negative or more than the other two together. Otherwise it
/// fails with [`InvalidArgument`](crate::ErrorKind::InvalidArgument), and names the triangle by its
/// edges. Beyond [`MAX_BITS`](crate::limits::MAX_BITS) it fails with
/// [`TooLarge`](crate::ErrorKind::TooLarge). Walks and the workspace can fail as in
/// [any query](Surface#errors-of-queries).
#[derive(Debug)]
pub struct IdealTriangulation {
    pub(super) triangles: Triangles,
    /// The surface whose walks it takes and gives.
    pub(super) surface: Surface,
    pub(super) chart: Chart,
    standard: Option<Standard>,
}

impl IdealTriangulation {
    /// Triangulates a surface with its holes as punctures, in O(m). Walks are those of `surface`.
    ///
    /// The triangulation of a [standard surface](Surface::standard) or a [disc](Surface::disc) is
    /// the same in every version. On other surfaces it may change, so save [`Self::next`] with any
    /// coordinates.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless the surface is connected and
    /// has a hole, or three if it is a sphere.
    pub fn new(workspace: &mut Workspace, surface: &Surface) -> Result<Self, Error> {
        check_shape(surface)?;
        workspace.run(|budget, _| Self::of(budget, surface))
    }

    /// The same, for a surface that is known to have a triangulation.
    pub(super) fn of(budget: &Budget, surface: &Surface) -> Result<Self, Error> {
        let standard = Standard::of(&surface.map, surface.components());
        let mut holes = budget.copied(surface.holes())?;
        if let Some(standard) = standard {
            // The first hole swallows the polygon. That is to be the last of the standard ones.
            budget.sort_by(&mut holes, |a, b| b.cmp(a))?;
            debug_assert_eq!(holes[0], twin(standard.round(standard.holes - 1)));
        }
        let surface =
            Surface::prepare(budget, Map::new(budget, budget.copied(surface.next())?, holes)?)?;
        let (chart, next) = Chart::new(budget, &surface.map, &surface.model.cut, standard)?;
        let triangles = Triangles::new(Map::new(budget, next, Default::default())?)?;
        Ok(Self { triangles, surface, chart, standard })
    }

    /// Takes a triangulation of your own, as in [`Surface::from_half_edges`], with every vertex a
    /// puncture. A triangle may be glued to itself.
    ///
    /// Walks are those of its [dual](Surface::dual) with [`Punctures::All`](crate::Punctures::All):
    /// step `h` crosses half-edge `h` into the triangle on its left.
    ///
    /// ```
    /// use multicurve::{IdealTriangulation, Workspace};
    ///
    /// let torus = IdealTriangulation::from_half_edges(&mut Workspace::new(), &[2, 3, 4, 5, 0, 1])?;
    /// assert_eq!((torus.edges(), torus.next()[0]), (3, 2));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Surface::from_half_edges`], and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless the map is connected and every
    /// face is a triangle.
    pub fn from_half_edges(workspace: &mut Workspace, next: &[u32]) -> Result<Self, Error> {
        Map::check_size(next.len())?;
        workspace.run(|budget, _| {
            let triangles =
                Triangles::new(Map::new(budget, budget.copied(next)?, Default::default())?)?;
            let punctured = budget.filled(triangles.0.leaving.len(), true)?;
            let surface = Surface::prepare(budget, triangles.0.dual(budget, &punctured)?)?;
            check_shape(&surface)?;
            Ok(Self { triangles, surface, chart: Chart::Dual, standard: None })
        })
    }

    /// For each half-edge, the one that follows it round its triangle.
    pub fn next(&self) -> &[u32] {
        &self.triangles.0.next
    }

    /// The number of edges, and so of normal coordinates.
    pub fn edges(&self) -> usize {
        self.triangles.edges()
    }

    pub(super) fn read(
        &self,
        budget: &Budget,
        name: Subject,
        coordinates: &[Integer],
    ) -> Result<Multicurve<'_>, Error> {
        Multicurve::new(budget, &self.triangles, name, coordinates)
            .map_err(|error| error.at(name.place()))
    }
}

/// The one multicurve of a query.
fn the_multicurve() -> Subject {
    Subject::the("multicurve")
}

fn check_shape(surface: &Surface) -> Result<(), Error> {
    let [component] = surface.components() else {
        let count = surface.components().len();
        refuse!(
            InvalidArgument,
            "normal coordinates need a connected surface, but this one has {count} components"
        );
    };
    match (component.genus, component.holes) {
        (_, 0) => refuse!(
            InvalidArgument,
            "normal coordinates need a puncture, but the surface is closed: a curve could slide over \
             the vertices of a triangulation, so its coordinates would not be unique; count crossings \
             with a mapping class or with walks instead, or add a hole, which changes the answers: curves that cannot pass it \
             may cross more often"
        ),
        (0, holes @ ..3) => refuse!(
            InvalidArgument,
            "a sphere needs three holes to have an ideal triangulation, but this one has {holes}"
        ),
        _ => Ok(()),
    }
}
