//! Lists of curves as users hand them over and get them back.

use core::ops::Range;

use super::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::{MAX_CURVES, MAX_STEPS},
    lists::Lists,
};

/// A borrowed list of curves, each a list of half-edges. The empty list is a contractible curve.
///
/// ```
/// use multicurve::Curves;
///
/// let curves = Curves::new(&[0, 2, 2, 1], &[0, 3, 4])?;
/// assert_eq!(curves.iter().collect::<Vec<_>>(), [&[0, 2, 2][..], &[1]]);
/// assert_eq!(Curves::single(&[0, 2]).len(), 1);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Curves<'a> {
    closed: Flat<'a>,
    arcs: Flat<'a>,
    ends: Ends,
}

/// Lists, end to end.
#[derive(Clone, Copy, Debug)]
struct Flat<'a> {
    steps: &'a [u32],
    /// `None` when all the steps are one list.
    offsets: Option<&'a [usize]>,
}

impl Flat<'_> {
    #[inline]
    fn part(self, lists: Range<usize>) -> Self {
        match self.offsets {
            _ if lists.is_empty() => NO_LISTS,
            Some(offsets) => Self {
                steps: &self.steps[..offsets[lists.end]],
                offsets: Some(&offsets[lists.start..=lists.end]),
            },
            None => self,
        }
    }
}

const NO_LISTS: Flat<'_> = Flat { steps: &[], offsets: Some(&[0]) };

/// What the ends of arcs may do. On a [pin](crate::Surface::pins) they always slide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ends {
    /// Each may go round its hole, as at a puncture.
    #[default]
    Slide,
    /// Each stays in its corner, so turns round the hole count.
    Fixed,
}

impl Default for Curves<'_> {
    /// No curves.
    fn default() -> Self {
        Self::of(NO_LISTS)
    }
}

impl<'a> Curves<'a> {
    /// Views flat arrays as curves: curve `i` is `steps[offsets[i]..offsets[i + 1]]`.
    ///
    /// # Errors
    ///
    /// [`BadOffsets`](crate::ErrorKind::BadOffsets) if the offsets decrease or pass the end of
    /// `steps`; [`TooLarge`](crate::ErrorKind::TooLarge) beyond the [`limits`](crate::limits).
    pub fn new(steps: &'a [u32], offsets: &'a [usize]) -> Result<Self, Error> {
        let offsets = if offsets.is_empty() { &[0] } else { offsets };
        for (curve, ends) in offsets.windows(2).enumerate() {
            let (start, end) = (ends[0], ends[1]);
            if end < start {
                refuse!(BadOffsets at {curve}, "curve {curve} starts at offset {start} but ends at {end}");
            }
        }
        let (end, available) = (offsets[offsets.len() - 1], steps.len());
        if end > available {
            refuse!(BadOffsets, "the last curve ends at offset {end}, past the {available} steps");
        }
        let curves = Self::of(Flat { steps: &steps[..end], offsets: Some(offsets) });
        curves.check_size()?;
        Ok(curves)
    }

    /// One curve.
    pub fn single(steps: &'a [u32]) -> Self {
        Self::of(Flat { steps, offsets: None })
    }

    fn of(closed: Flat<'a>) -> Self {
        Self { closed, arcs: NO_LISTS, ends: Ends::Slide }
    }

    /// These curves together with some arcs, for any query. Each list of `arcs` is
    /// `[first corner, steps..., last corner]`, where corner `h` is the corner of the hole on the left
    /// of half-edge `h`, at its origin. The empty list is an arc that has shrunk to a point.
    ///
    /// Wherever a result numbers curves, the arcs follow the closed curves. [`len`](Self::len),
    /// [`steps`](Self::steps) and [`iter`](Self::iter) keep to the closed curves.
    ///
    /// ```
    /// use multicurve::{Curves, Ends, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let disc = Surface::from_rotation(workspace, "abcdef")?;
    /// let wires = disc.arcs_from_words(workspace, &["a::d", "b::e", "c::f"])?;
    /// let fixed = Curves::default().with_arcs(wires.as_curves(), Ends::Fixed);
    /// assert_eq!((fixed.len(), fixed.arcs().len(), fixed.ends()), (0, 3, Ends::Fixed));
    /// assert_eq!(disc.intersection_number(workspace, fixed)?, 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    #[must_use]
    pub fn with_arcs(self, arcs: Curves<'a>, ends: Ends) -> Self {
        Self { closed: self.closed, arcs: arcs.closed, ends }
    }

    /// The arcs that [`Self::with_arcs`] added, as plain lists.
    pub fn arcs(self) -> Curves<'a> {
        Self::of(self.arcs)
    }

    /// What the ends of those arcs may do.
    pub fn ends(self) -> Ends {
        self.ends
    }

    pub(crate) fn has_arcs(self) -> bool {
        !self.arcs().is_empty()
    }

    /// The number of **members**: the closed curves, and then the arcs.
    pub(crate) fn members(self) -> usize {
        self.len() + self.arcs().len()
    }

    /// Some of the members.
    #[inline]
    pub(crate) fn part(self, Range { start, end }: Range<usize>) -> Self {
        let closed = self.len();
        Self {
            closed: self.closed.part(start.min(closed)..end.min(closed)),
            arcs: self.arcs.part(start.saturating_sub(closed)..end.saturating_sub(closed)),
            ends: self.ends,
        }
    }

    /// The entries of one member.
    #[inline]
    pub(crate) fn member_len(self, member: usize) -> usize {
        let (Flat { steps, offsets }, index) =
            member.checked_sub(self.len()).map_or((self.closed, member), |arc| (self.arcs, arc));
        offsets.map_or(steps.len(), |offsets| offsets[index + 1] - offsets[index])
    }

    /// The number of curves.
    pub fn len(self) -> usize {
        self.closed.offsets.map_or(1, |offsets| offsets.len() - 1)
    }

    /// Whether there are no curves.
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The steps of all curves, end to end.
    pub fn steps(self) -> &'a [u32] {
        &self.closed.steps[self.closed.offsets.map_or(0, |offsets| offsets[0])..]
    }

    /// The steps of each curve in turn.
    pub fn iter(self) -> impl ExactSizeIterator<Item = &'a [u32]> + Clone {
        (0..self.len()).map(move |curve| match self.closed.offsets {
            Some(offsets) => &self.closed.steps[offsets[curve]..offsets[curve + 1]],
            None => self.closed.steps,
        })
    }

    pub(crate) fn to_lists(self, budget: &Budget) -> Result<Lists<u32>, Stop> {
        let mut words = Lists::default();
        budget.reserve(&mut words.items, self.steps().len())?;
        self.iter().try_for_each(|walk| words.push(budget, walk))?;
        Ok(words)
    }

    /// Checks the size of lists that are all there is to read, so arcs beside them would be lost.
    pub(crate) fn check_size(self) -> Result<(), Error> {
        if self.has_arcs() {
            refuse!(InvalidArgument, "this call takes no arcs");
        }
        self.check_size_with_arcs()
    }

    pub(crate) fn check_size_with_arcs(self) -> Result<(), Error> {
        let curves = self.len() + self.arcs().len();
        let steps = self.steps().len() + self.arcs().steps().len();
        if curves > MAX_CURVES {
            refuse!(TooLarge, "{curves} curves are beyond the limit of {MAX_CURVES}");
        }
        if steps > MAX_STEPS {
            refuse!(TooLarge, "{steps} steps are beyond the limit of {MAX_STEPS}");
        }
        Ok(())
    }
}

impl Lists<u32> {
    pub fn as_curves(&self) -> Curves<'_> {
        Curves::of(Flat { steps: &self.items[..self.open_start()], offsets: Some(self.offsets()) })
    }
}

/// An owned list of curves.
///
/// ```
/// use multicurve::CurveList;
///
/// let mut list = CurveList::from_walks([[0, 2], [2, 2]])?;
/// list.push(&[1])?;
/// assert_eq!(list.offsets(), [0, 2, 4, 5]);
/// assert_eq!(list.as_curves().steps(), [0, 2, 2, 2, 1]);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CurveList(pub(crate) Lists<u32>);

impl CurveList {
    /// A list with no curves.
    pub fn new() -> Self {
        Self::default()
    }

    /// Copies walks into a list.
    ///
    /// # Errors
    ///
    /// As for [`Self::push`].
    pub fn from_walks<W: AsRef<[u32]>>(walks: impl IntoIterator<Item = W>) -> Result<Self, Error> {
        let mut list = Self::new();
        walks.into_iter().try_for_each(|walk| list.push(walk.as_ref()))?;
        Ok(list)
    }

    /// Appends a curve.
    ///
    /// # Errors
    ///
    /// [`OutOfMemory`](crate::ErrorKind::OutOfMemory) or [`TooLarge`](crate::ErrorKind::TooLarge);
    /// the list is then unchanged.
    pub fn push(&mut self, walk: &[u32]) -> Result<(), Error> {
        Ok(self.0.push(&Budget::default(), walk)?)
    }

    /// The view that queries take.
    pub fn as_curves(&self) -> Curves<'_> {
        self.0.as_curves()
    }

    /// Where each curve starts among the steps, and where the last one ends.
    pub fn offsets(&self) -> &[usize] {
        self.0.offsets()
    }
}
