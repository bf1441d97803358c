//! What a mapping class does to curves, arcs, normal coordinates and homology.

use alloc::vec::Vec;

use super::{Engine, MappingClass, Punctured};
use crate::api::{Surface, Workspace, twists::Stages, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop},
    lists::Lists,
};
use crate::big::{Integer, Natural};
use crate::map::Subject;
use crate::normal::{Follower, Multicurve, Twister, scattered};
use crate::twist::{Entry, Homology, Standard, Twisted, WalkTwister, Word};

impl MappingClass {
    /// The images of curves and arcs, as from [`Surface::apply`](crate::Surface::apply).
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let disc = Surface::disc(workspace, 3)?;
    /// let braid = disc.mapping_class(workspace, "s1", Curves::default())?;
    /// let pair = disc.curves_from_words(workspace, &["c2 c3"])?;
    /// let image = braid.apply(workspace, pair.as_curves())?;
    /// assert_eq!(disc.spell(workspace, image.as_curves().steps())?, "C2 c1 c2 c3");
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Surface::apply`](crate::Surface::apply).
    pub fn apply(&self, workspace: &mut Workspace, curves: Curves<'_>) -> Result<Twisted, Error> {
        self.surface.map.check_with_arcs(curves)?;
        workspace
            .run(|budget, scratch| self.surface.apply_word(budget, scratch, curves, &self.word))
    }

    /// An arbitrary cohomology class modulo 2⁶⁴ and its pullback, by their values on the basis.
    pub(super) fn cohomology_classes(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
    ) -> Result<[Vec<u64>; 2], Error> {
        let homology = self.homology(budget, scratch)?;
        let mut class = budget.with_capacity(homology.rank)?;
        class.extend((0..homology.rank).map(scattered));
        let mut pulled = budget.copied(&class)?;
        homology.pull_back(budget, &mut pulled)?;
        Ok([class, pulled])
    }

    /// The image of a multicurve, in its normal coordinates on the
    /// [triangulation](crate::IdealTriangulation::new) of the surface.
    ///
    /// ```
    /// use multicurve::{Curves, Integer, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::standard(workspace, 1, 1)?;
    /// let f = torus.mapping_class(workspace, "a1^1000", Curves::default())?;
    /// let image = f.apply_to_coordinates(workspace, &[0, 1, 1].map(Integer::from))?;
    /// assert_eq!(image[..2], [1000, 1].map(Integer::from));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`IdealTriangulation::new`](crate::IdealTriangulation::new), and of
    /// [its queries](crate::IdealTriangulation#errors-of-queries).
    pub fn apply_to_coordinates(
        &self,
        workspace: &mut Workspace,
        coordinates: &[Integer],
    ) -> Result<Vec<Integer>, Error> {
        let Punctured { triangulation, action } = self.punctured("a normal coordinate")?;
        workspace.run(|budget, _| {
            let mut multicurve =
                triangulation.read(budget, Subject::the("multicurve"), coordinates)?;
            action.apply(budget, &mut Twister::default(), &mut multicurve)?;
            Ok(multicurve.into_coordinates(budget)?)
        })
    }

    /// The fewest crossings between the image of the simple curve `first` and the simple curve
    /// `second`. The image may be of any length: the time is polynomial in the word. For the crossings
    /// of f(a) with g(b), ask f [followed](Self::then) by the inverse of g.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let surface = Surface::standard(workspace, 2, 0)?;
    /// let f = surface.mapping_class(workspace, "(a1 B1)^50", Curves::default())?;
    /// let crossings = f.intersection_number(workspace, &[0], &[0])?;
    /// assert_eq!(crossings.to_string(), "354224848179261915075");
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](crate::Surface#errors-of-queries);
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if a curve must cross itself;
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond [`MAX_BITS`](crate::limits::MAX_BITS).
    pub fn intersection_number(
        &self,
        workspace: &mut Workspace,
        first: &[u32],
        second: &[u32],
    ) -> Result<Integer, Error> {
        let names = Subject::two("curve");
        workspace.run(|budget, scratch| {
            self.surface.check_axis(budget, scratch, names[0], first)?;
            self.surface.check_axis(budget, scratch, names[1], second)?;
            let mut crossings = Natural::default();
            match &self.engine {
                Engine::Punctured(punctured) => {
                    let image = punctured.image(budget, first)?;
                    let second =
                        punctured.triangulation.dual_walks(budget, Curves::single(second))?;
                    Follower::default().curve(budget, &image, &second.items, &mut crossings)?;
                }
                Engine::Closed(closed) => {
                    crossings = closed.count(budget, scratch, self, [first, second])?
                }
                Engine::Homology => {}
            }
            Ok(Integer::from_natural(false, crossings))
        })
    }

    /// Its matrix on the first homology, row by row. Column j is the
    /// [class](crate::Surface::homology_class) of the image of loop j of the
    /// [basis](crate::Surface::homology_basis).
    ///
    /// ```
    /// use multicurve::{Curves, Integer, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::standard(workspace, 1, 0)?;
    /// let f = torus.mapping_class(workspace, "a1^5", Curves::default())?;
    /// assert_eq!(f.homology_matrix(workspace)?, [1, 5, 0, 1].map(Integer::from));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond [`MAX_BITS`](crate::limits::MAX_BITS).
    pub fn homology_matrix(&self, workspace: &mut Workspace) -> Result<Vec<Integer>, Error> {
        workspace.run(|budget, scratch| self.homology(budget, scratch)?.matrix(budget))
    }

    pub(super) fn standard(&self) -> Standard {
        Standard::of(&self.surface.map, self.surface.components()).unwrap_or_default()
    }

    pub(super) fn homology(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
    ) -> Result<Homology<'_>, Error> {
        self.surface.homology_of(&self.word, budget, scratch)
    }
}

impl Surface {
    /// The values of cohomology classes modulo 2⁶⁴ on a walk, from their values on the basis.
    pub(super) fn value_on<const N: usize>(
        &self,
        budget: &Budget,
        classes: [&[u64]; N],
        walk: &[u32],
    ) -> Result<[u64; N], Stop> {
        let cycle = self.model.cut.homology_class(budget, walk)?;
        let values = classes.map(|class| {
            let terms =
                class.iter().zip(&cycle).map(|(value, &times)| value.wrapping_mul(times as u64));
            terms.fold(0, u64::wrapping_add)
        });
        budget.free(cycle);
        Ok(values)
    }

    /// Reads the action of each generator off the images of the basis.
    pub(super) fn homology_of<'a>(
        &self,
        word: &'a Word,
        budget: &Budget,
        scratch: &mut Scratch,
    ) -> Result<Homology<'a>, Error> {
        let (map, cut) = (&self.map, &self.model.cut);
        let (basis, mut changes) = (cut.homology_basis(budget, map)?, Lists::default());
        let standard = Standard::of(map, self.components()).unwrap_or_default();
        let pipeline = &mut Stages { surface: self, budget, scratch };
        let mut twister = WalkTwister { budget, map, standard, pipeline };
        for generator in 0..word.generators.len() as u32 {
            let images = twister.generator(word, generator, basis.as_curves())?;
            for (column, image) in images.as_curves().iter().enumerate() {
                let mut class = cut.homology_class(budget, image)?;
                class[column] -= 1;
                for (row, &value) in class.iter().enumerate().filter(|(_, value)| **value != 0) {
                    budget.push(&mut changes.items, Entry { row, column, value })?;
                }
                budget.free(class);
            }
            changes.close(budget)?;
            images.free(budget);
        }
        Ok(Homology { word, rank: basis.len(), changes })
    }
}

impl Punctured {
    /// The image of a simple curve.
    fn image(&self, budget: &Budget, curve: &[u32]) -> Result<Multicurve<'_>, Error> {
        let walk = self.triangulation.dual_walks(budget, Curves::single(curve))?;
        let mut image = Multicurve::from_walks(budget, &self.triangulation.triangles, &walk)?;
        self.action.apply(budget, &mut Twister::default(), &mut image)?;
        Ok(image)
    }
}
