//! Mapping classes: words in twists that are read once, and the group that they form.

mod action;
mod closed;
mod periodic;
mod thurston;

pub(super) use closed::Closed;
pub use thurston::{NielsenThurston, NielsenThurstonType};

use alloc::string::String;
use core::fmt;

use super::{IdealTriangulation, Surface, Workspace, workspace::Scratch};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    curves::{CurveList, Curves},
    error::{Error, refuse},
    lists::Lists,
    text::Text,
};
use crate::map::{Map, Subject};
use crate::normal::{Action, Power, Twister};
use crate::twist::{Standard, Word};

/// A map of a connected surface to itself, up to isotopy, given by a word in twists and half twists.
///
/// Holes are punctures, so a twist round one is trivial. Only the rim of a [disc](Surface::disc) is
/// held fixed: there the classes are braids.
///
/// ```
/// use multicurve::{Curves, Surface, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let torus = Surface::standard(workspace, 1, 1)?;
/// let f = torus.mapping_class(workspace, "a1 b1", Curves::default())?;
/// assert_eq!(f.order(workspace)?, Some(6));
/// let (fifth, inverse) = (f.power(workspace, 5)?, f.inverse(workspace)?);
/// assert!(fifth.equals(workspace, &inverse)?);
/// assert_eq!(f.then(workspace, &inverse)?.word(workspace)?, "a1 b1 B1 A1");
/// # Ok::<(), multicurve::Error>(())
/// ```
pub struct MappingClass {
    surface: Surface,
    /// The curves that `t0`, `t1`, ... twist along.
    along: CurveList,
    word: Word,
    engine: Engine,
}

/// What tells the classes of a surface apart.
enum Engine {
    /// Their action on normal coordinates.
    Punctured(Boxed<Punctured>),
    /// Their action on homology: the surface is a sphere with at most two holes.
    Homology,
    /// Their action on homology and on simple curves: the surface is closed, and no sphere.
    Closed(Boxed<Closed>),
}

struct Punctured {
    triangulation: IdealTriangulation,
    action: Action,
}

impl Surface {
    /// The mapping class of a word as in [`Self::apply`]. See [`MappingClass`] for an example.
    ///
    /// # Errors
    ///
    /// Those of [`Self::apply`], and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless
    /// the surface is connected.
    pub fn mapping_class(
        &self,
        workspace: &mut Workspace,
        word: &str,
        along: Curves<'_>,
    ) -> Result<MappingClass, Error> {
        workspace.run(|budget, scratch| {
            self.check_axes(budget, scratch, along)?;
            MappingClass::new(budget, scratch, self, word, &[along])
        })
    }
}

impl MappingClass {
    /// The curves `along`, one set after the other, must be simple.
    fn new(
        budget: &Budget,
        scratch: &mut Scratch,
        surface: &Surface,
        word: &str,
        along: &[Curves<'_>],
    ) -> Result<Self, Error> {
        let [component] = surface.components() else {
            let count = surface.components().len();
            refuse!(
                InvalidArgument,
                "a mapping class needs a connected surface, but this one has {count} components"
            );
        };
        let (sets, mut along) = (along, Lists::default());
        sets.iter().flat_map(|set| set.iter()).try_for_each(|axis| along.push(budget, axis))?;
        let standard = Standard::of(&surface.map, surface.components());
        let word = Word::parse(
            budget,
            Subject::the("word"),
            word,
            (&surface.map, standard),
            along.as_curves(),
        )?;
        let engine = match (component.genus, component.holes) {
            (0, ..3) => Engine::Homology,
            (_, 0) => Engine::Closed(budget.boxed(Closed::new(budget, scratch, surface, &word)?)?),
            _ => {
                let triangulation = IdealTriangulation::of(budget, surface)?;
                let IdealTriangulation { triangles, chart, surface, .. } = &triangulation;
                let on = (triangles, chart, &surface.model.cut);
                let action = Action::new(budget, on, standard, word.copy(budget)?)?;
                Engine::Punctured(budget.boxed(Punctured { triangulation, action })?)
            }
        };
        let map =
            Map::new(budget, budget.copied(surface.next())?, budget.copied(surface.holes())?)?;
        Ok(Self { surface: Surface::prepare(budget, map)?, along: CurveList(along), word, engine })
    }

    /// Its word, without brackets. See [`MappingClass`] for an example.
    ///
    /// # Errors
    ///
    /// Those of the workspace.
    pub fn word(&self, workspace: &mut Workspace) -> Result<String, Error> {
        workspace.run(|budget, _| {
            let mut text = Text::new(budget);
            self.word.spell(&mut text, 0)?;
            Ok(text.finish())
        })
    }

    /// The curves that `t0`, `t1`, ... twist along in its word.
    pub fn along(&self) -> &CurveList {
        &self.along
    }

    /// The class that applies this one, and then `other`. If their curves [`along`](Self::along)
    /// differ, it has those of both. See [`MappingClass`] for an example.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the surfaces differ;
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond
    /// [`MAX_TWIST_LETTERS`](crate::limits::MAX_TWIST_LETTERS).
    pub fn then(&self, workspace: &mut Workspace, other: &Self) -> Result<Self, Error> {
        self.check_same_surface(other)?;
        let sets = [self.along.as_curves(), other.along.as_curves()];
        let is_shared = sets[1].len() <= sets[0].len()
            && sets[1].iter().zip(sets[0].iter()).all(|(a, b)| a == b);
        workspace.run(|budget, scratch| {
            let mut text = Text::new(budget);
            self.word.spell(&mut text, 0)?;
            write!(text, " ")?;
            other.word.spell(&mut text, if is_shared { 0 } else { sets[0].len() as u32 })?;
            Self::new(
                budget,
                scratch,
                &self.surface,
                &text.finish(),
                &sets[..2 - usize::from(is_shared)],
            )
        })
    }

    /// The class applied `exponent` times, or its inverse for a negative number. See
    /// [`MappingClass`] for an example.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond
    /// [`MAX_TWIST_LETTERS`](crate::limits::MAX_TWIST_LETTERS).
    pub fn power(&self, workspace: &mut Workspace, exponent: i64) -> Result<Self, Error> {
        workspace.run(|budget, scratch| {
            let mut text = Text::new(budget);
            write!(text, "(")?;
            self.word.spell(&mut text, 0)?;
            write!(text, ")^{exponent}")?;
            Self::new(budget, scratch, &self.surface, &text.finish(), &[self.along.as_curves()])
        })
    }

    /// The class that undoes this one. See [`MappingClass`] for an example.
    ///
    /// # Errors
    ///
    /// Those of the workspace.
    pub fn inverse(&self, workspace: &mut Workspace) -> Result<Self, Error> {
        self.power(workspace, -1)
    }

    /// Whether two classes are the same. See [`MappingClass`] for an example.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the surfaces differ;
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if coordinates would pass
    /// [`MAX_BITS`](crate::limits::MAX_BITS).
    pub fn equals(&self, workspace: &mut Workspace, other: &Self) -> Result<bool, Error> {
        self.check_same_surface(other)?;
        workspace.run(|budget, scratch| {
            if let (Engine::Punctured(first), Engine::Punctured(second)) =
                (&self.engine, &other.engine)
            {
                return first.action.is_same(
                    budget,
                    &first.triangulation.triangles,
                    &second.action,
                );
            }
            let matrix = self.homology(budget, scratch)?.matrix(budget)?;
            if matrix != other.homology(budget, scratch)?.matrix(budget)? {
                return Ok(false);
            }
            match (&self.engine, &other.engine) {
                (Engine::Closed(first), Engine::Closed(second)) => {
                    first.agrees_on_curves(budget, &self.word, (second, &other.word))
                }
                _ => Ok(true),
            }
        })
    }

    /// The least power that is the identity, if there is one. On a disc it is the order on the
    /// punctured sphere, where the full twist is trivial. See [`MappingClass`] for an example.
    ///
    /// # Errors
    ///
    /// As for [`Self::equals`].
    pub fn order(&self, workspace: &mut Workspace) -> Result<Option<u32>, Error> {
        workspace.run(|budget, scratch| self.find_order(budget, scratch))
    }

    fn find_order(&self, budget: &Budget, scratch: &mut Scratch) -> Result<Option<u32>, Error> {
        let (component, homology) = (self.surface.components()[0], self.homology(budget, scratch)?);
        // Wiman's bound, or else a rotation of a sphere or a torus, which permutes the holes.
        let bound = 4 * component.genus as usize + 2;
        let bound = if component.genus < 2 { bound.max(component.holes as usize) } else { bound };
        let Some(order) = homology.order(budget, bound)? else { return Ok(None) };
        let is_periodic = match &self.engine {
            Engine::Punctured(punctured) => punctured.power(budget, &[], None).fixes_all(order)?,
            Engine::Homology => true,
            Engine::Closed(closed) => closed.fixes_curves(budget, &self.word, order)?,
        };
        Ok(is_periodic.then_some(order as u32))
    }

    fn check_same_surface(&self, other: &Self) -> Result<(), Error> {
        let [first, second] = [&self.surface, &other.surface];
        if first.next() != second.next() || first.holes() != second.holes() {
            refuse!(InvalidArgument, "the two mapping classes are on different surfaces");
        }
        Ok(())
    }

    fn punctured(&self, what: &str) -> Result<&Punctured, Error> {
        match &self.engine {
            Engine::Punctured(punctured) => Ok(punctured),
            _ => Err(self.needs_puncture(what)),
        }
    }

    fn needs_puncture(&self, what: &str) -> Error {
        let crate::Component { genus, holes, .. } = self.surface.components()[0];
        Error::new(
            crate::ErrorKind::InvalidArgument,
            format_args!(
                "{what} needs a surface with a hole, or a sphere with three, but this one has genus \
                 {genus} and {holes} holes"
            ),
        )
    }
}

impl Punctured {
    fn power<'a>(
        &'a self,
        budget: &'a Budget<'a>,
        cocycles: &'a [[u64; 2]],
        rim: Option<u32>,
    ) -> Power<'a> {
        let (triangles, twister) = (&self.triangulation.triangles, Twister::default());
        let (action, letters) = (&self.action, self.action.letters());
        Power { budget, triangles, action, letters, twister, cocycles, rim }
    }
}

impl fmt::Debug for MappingClass {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("MappingClass");
        fields.field("letters", &self.word.letters.len()).finish_non_exhaustive()
    }
}
