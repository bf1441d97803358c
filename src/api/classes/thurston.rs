//! The Nielsen–Thurston type of a mapping class, and conjugacy.

use alloc::vec::Vec;

use super::{Engine, MappingClass, Punctured};
use crate::api::{Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_DILATATION_BITS,
    lists::Lists,
};
use crate::big::{Integer, Natural, compare};
use crate::map::Vertex;
use crate::normal::{Decomposition, Singularity};

/// The kinds of mapping classes. See [`NielsenThurston`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NielsenThurstonType {
    /// A power of it is the identity.
    Periodic,
    /// It is not periodic, and keeps a multicurve that is not peripheral.
    Reducible,
    /// It stretches one foliation, and shrinks another.
    PseudoAnosov,
    /// It is not periodic, but the search reached [`MAX_ITERATES`](crate::limits::MAX_ITERATES) or
    /// [`MAX_SPLITS`](crate::limits::MAX_SPLITS) before it had a proof of the rest.
    Undecided,
}

/// What a [`MappingClass`] is, with proof. Coordinates are those of the
/// [triangulation](crate::IdealTriangulation::new) of its surface.
///
/// ```
/// use multicurve::{Curves, NielsenThurstonType, Surface, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let disc = Surface::disc(workspace, 3)?;
/// let braid = disc.mapping_class(workspace, "1 -2", Curves::default())?;
/// let found = braid.nielsen_thurston(workspace)?;
/// assert_eq!((found.kind(), found.order()), (NielsenThurstonType::PseudoAnosov, None));
/// // 2.618 × 1024 is 2680.9.
/// assert_eq!(found.dilatation_bounds(workspace, 10)?, [2680.into(), 2682.into()]);
/// assert!(found.singularities().iter().all(|singularity| singularity.prongs == 1));
/// assert!(found.reducing_curves().is_empty());
/// assert_eq!(found.lamination(workspace, 10)?.len(), 6);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Debug)]
pub struct NielsenThurston {
    kind: NielsenThurstonType,
    order: Option<u32>,
    reducing_curves: Vec<Vec<Integer>>,
    decomposition: Decomposition,
    edges: usize,
}

impl MappingClass {
    /// Its type, with what belongs to it. On a disc it is the type on the punctured sphere. See
    /// [`NielsenThurston`] for an example.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) on a closed surface other than the
    /// sphere; [`TooLarge`](crate::ErrorKind::TooLarge) if coordinates would pass
    /// [`MAX_BITS`](crate::limits::MAX_BITS).
    pub fn nielsen_thurston(&self, workspace: &mut Workspace) -> Result<NielsenThurston, Error> {
        workspace.run(|budget, scratch| self.classify(budget, scratch))
    }

    fn classify(&self, budget: &Budget, scratch: &mut Scratch) -> Result<NielsenThurston, Error> {
        if self.surface.components()[0].genus > 0 {
            self.punctured("the Nielsen-Thurston type")?;
        }
        let mut found = NielsenThurston {
            kind: NielsenThurstonType::Periodic,
            order: self.find_order(budget, scratch)?,
            reducing_curves: Vec::new(),
            decomposition: Decomposition::default(),
            edges: 0,
        };
        if found.order.is_some() {
            return Ok(found);
        }
        let punctured = self.punctured("the Nielsen-Thurston type")?;
        let cocycles = self.cocycles(budget, scratch, punctured)?;
        // On a disc, the first two edges run from the first two punctures to the rim.
        let map = &punctured.triangulation.triangles.0;
        let is_shared = |&end: &Vertex| end == map.tail(2) || end == map.head(2);
        let rim =
            [map.tail(0), map.head(0)].into_iter().find(is_shared).map(|rim| rim.index() as u32);
        let mut power = punctured.power(budget, &cocycles, rim.filter(|_| self.standard().is_disc));
        let Some(mut decomposition) = power.decompose()? else {
            return Ok(NielsenThurston { kind: NielsenThurstonType::Undecided, ..found });
        };
        for curve in core::mem::take(&mut decomposition.reducing_curves) {
            budget.push(&mut found.reducing_curves, integers(budget, curve)?)?;
        }
        let kind = match found.reducing_curves.is_empty() {
            true => NielsenThurstonType::PseudoAnosov,
            false => NielsenThurstonType::Reducible,
        };
        Ok(NielsenThurston { kind, decomposition, edges: cocycles.len(), ..found })
    }

    /// On each edge of the triangulation's dual, an arbitrary cocycle and its pullback.
    fn cocycles(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        Punctured { triangulation, .. }: &Punctured,
    ) -> Result<Vec<[u64; 2]>, Error> {
        let [class, pulled] = self.cohomology_classes(budget, scratch)?;
        let (mut steps, own) = (Lists::default(), &triangulation.surface);
        (0..triangulation.edges() as u32).try_for_each(|edge| steps.push(budget, &[2 * edge]))?;
        let mut cocycles = budget.with_capacity(steps.len())?;
        for walk in triangulation.chart.pull(budget, &own.map, &own.model.cut, steps)?.iter() {
            cocycles.push(self.surface.value_on(budget, [&class, &pulled], walk)?);
        }
        Ok(cocycles)
    }

    /// Whether `other` is this class after a change of coordinates, or `None` if that is not decided.
    /// On a disc it is conjugacy of braids.
    ///
    /// It decides for pseudo-Anosov and for periodic classes, within the [limits](crate::limits) of the
    /// search. Reducible ones are told apart only by their dilatation and number of reducing curves,
    /// and found conjugate only if they are equal.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let disc = Surface::disc(workspace, 3)?;
    /// let f = disc.mapping_class(workspace, "1 1 -2", Curves::default())?;
    /// let g = disc.mapping_class(workspace, "2 -1 2", Curves::default())?;
    /// assert_eq!(f.is_conjugate_to(workspace, &g)?, Some(true));
    /// let inverse = f.inverse(workspace)?;
    /// assert_eq!(f.is_conjugate_to(workspace, &inverse)?, Some(false));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::nielsen_thurston`] and [`Self::equals`].
    pub fn is_conjugate_to(
        &self,
        workspace: &mut Workspace,
        other: &Self,
    ) -> Result<Option<bool>, Error> {
        self.check_same_surface(other)?;
        let answer = workspace.run(|budget, scratch| self.compare(budget, scratch, other))?;
        if answer.is_some() {
            Ok(answer)
        } else {
            Ok(self.equals(workspace, other)?.then_some(true))
        }
    }

    fn compare(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        other: &Self,
    ) -> Result<Option<bool>, Error> {
        use NielsenThurstonType::{Periodic, PseudoAnosov, Reducible, Undecided};
        let (first, second) = (self.classify(budget, scratch)?, other.classify(budget, scratch)?);
        let central = |class: &Self| -> Result<i128, Error> {
            let Ok(Punctured { triangulation, action }) = class.punctured("") else { return Ok(0) };
            action.central_part(budget, &triangulation.triangles)
        };
        // That number is a homomorphism to an abelian group, so conjugation keeps it.
        if first.order != second.order || central(self)? != central(other)? {
            return Ok(Some(false));
        }
        Ok(match (first.kind, second.kind) {
            (Undecided, _) | (_, Undecided) => None,
            (Periodic, _) => match (first.order, &self.engine) {
                // On a disc the sum of the exponents decides, and on an annulus the order.
                (Some(order @ 2..), Engine::Punctured(_)) if !self.standard().is_disc => {
                    self.has_same_rotations(budget, scratch, other, order)?
                }
                _ => Some(true),
            },
            (PseudoAnosov, PseudoAnosov) => {
                let [ours, theirs] = [&first, &second].map(|found| &found.decomposition.veerings);
                let mut matches = 0;
                for (a, b) in ours.iter().flat_map(|a| theirs.iter().map(move |b| (a, b))) {
                    matches += usize::from(a.is_isomorphic(budget, b)?);
                }
                (matches == 0 || matches == ours.len() * theirs.len()).then_some(matches > 0)
            }
            (Reducible, Reducible)
                if first.reducing_curves.len() == second.reducing_curves.len() =>
            {
                let ([a, b], [c, d]) = (first.bounds(budget, 64)?, second.bounds(budget, 64)?);
                (compare(&b, &c).is_lt() || compare(&d, &a).is_lt()).then_some(false)
            }
            _ => Some(false),
        })
    }
}

impl NielsenThurston {
    /// The type.
    pub fn kind(&self) -> NielsenThurstonType {
        self.kind
    }

    /// The [order](MappingClass::order) of a periodic class.
    pub fn order(&self) -> Option<u32> {
        self.order
    }

    /// The normal coordinates of each canonical reducing curve, in their order. These are the fewest
    /// curves that cut a reducible class into periodic and pseudo-Anosov pieces. Other types have none.
    pub fn reducing_curves(&self) -> &[Vec<Integer>] {
        &self.reducing_curves
    }

    /// The singularities of a pseudo-Anosov class: the inner ones, those at punctures, and that at
    /// the rim, each by their number of prongs. Other types have none. See [`NielsenThurston`] for
    /// an example.
    pub fn singularities(&self) -> &[Singularity] {
        &self.decomposition.singularities
    }

    /// Two numbers, at most 2 apart, between which lies the dilatation times 2^`bits`. For a
    /// reducible class it is the largest dilatation of the pieces, and 1 if all are periodic. See
    /// [`NielsenThurston`] for an example.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the type is undecided;
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond [`MAX_DILATATION_BITS`].
    pub fn dilatation_bounds(
        &self,
        workspace: &mut Workspace,
        bits: u32,
    ) -> Result<[Integer; 2], Error> {
        check_precision(bits)?;
        if self.kind == NielsenThurstonType::Undecided {
            refuse!(InvalidArgument, "the dilatation is not known, since the type is undecided");
        }
        workspace.run(|budget, _| {
            Ok(self.bounds(budget, bits)?.map(|it| Integer::from_natural(false, it)))
        })
    }

    fn bounds(&self, budget: &Budget, bits: u32) -> Result<[Natural; 2], Stop> {
        let mut one = budget.filled(bits as usize / 64 + 1, 0)?;
        one[bits as usize / 64] = 1 << (bits % 64);
        let mut bounds = [Natural::new(budget, &one)?, Natural::new(budget, &one)?];
        for stretch in &self.decomposition.stretches {
            for (bound, other) in bounds.iter_mut().zip(stretch.dilatation(budget, bits)?) {
                if compare(&other, bound).is_gt() {
                    *bound = other;
                }
            }
        }
        Ok(bounds)
    }

    /// The normal coordinates of a multicurve that approximates the attracting lamination of a
    /// pseudo-Anosov class, up to scale. The class multiplies each coordinate by a factor within
    /// 2^−`bits` of the dilatation. See [`NielsenThurston`] for an example.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for any other type;
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond [`MAX_DILATATION_BITS`].
    pub fn lamination(&self, workspace: &mut Workspace, bits: u32) -> Result<Vec<Integer>, Error> {
        check_precision(bits)?;
        let (NielsenThurstonType::PseudoAnosov, [stretch]) =
            (self.kind, &self.decomposition.stretches[..])
        else {
            refuse!(InvalidArgument, "only a pseudo-Anosov class has an invariant lamination");
        };
        workspace
            .run(|budget, _| Ok(integers(budget, stretch.lamination(budget, bits, self.edges)?)?))
    }
}

fn check_precision(bits: u32) -> Result<(), Error> {
    if bits as usize > MAX_DILATATION_BITS {
        refuse!(
            TooLarge,
            "a precision of {bits} bits is beyond the limit of {MAX_DILATATION_BITS}"
        );
    }
    Ok(())
}

fn integers(budget: &Budget, numbers: Vec<Natural>) -> Result<Vec<Integer>, Stop> {
    let mut integers = budget.with_capacity(numbers.len())?;
    integers.extend(numbers.into_iter().map(|number| Integer::from_natural(false, number)));
    Ok(integers)
}
