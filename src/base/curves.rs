//! Lists of curves as users hand them over and get them back.

use super::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::{MAX_CURVES, MAX_STEPS},
    words::Words,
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
    steps: &'a [u32],
    /// `None` when all the steps are one curve.
    offsets: Option<&'a [usize]>,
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
                refuse!(BadOffsets, "curve {curve} starts at offset {start} but ends at {end}");
            }
        }
        let (end, available) = (offsets[offsets.len() - 1], steps.len());
        if end > available {
            refuse!(BadOffsets, "the last curve ends at offset {end}, past the {available} steps");
        }
        let curves = Self { steps: &steps[..end], offsets: Some(offsets) };
        curves.check_size()?;
        Ok(curves)
    }

    /// One curve.
    pub fn single(steps: &'a [u32]) -> Self {
        Self { steps, offsets: None }
    }

    /// The number of curves.
    pub fn len(self) -> usize {
        self.offsets.map_or(1, |offsets| offsets.len() - 1)
    }

    /// Whether there are no curves.
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The steps of all curves, end to end.
    pub fn steps(self) -> &'a [u32] {
        &self.steps[self.offsets.map_or(0, |offsets| offsets[0])..]
    }

    /// The steps of each curve in turn.
    pub fn iter(self) -> impl ExactSizeIterator<Item = &'a [u32]> + Clone {
        (0..self.len()).map(move |curve| match self.offsets {
            Some(offsets) => &self.steps[offsets[curve]..offsets[curve + 1]],
            None => self.steps,
        })
    }

    pub(crate) fn to_words(self, budget: &Budget) -> Result<Words<u32>, Stop> {
        let mut words = Words::default();
        budget.reserve(&mut words.letters, self.steps().len())?;
        self.iter().try_for_each(|walk| words.push(budget, walk))?;
        Ok(words)
    }

    pub(crate) fn check_size(self) -> Result<(), Error> {
        let (curves, steps) = (self.len(), self.steps().len());
        if curves > MAX_CURVES {
            refuse!(TooLarge, "{curves} curves are beyond the limit of {MAX_CURVES}");
        }
        if steps > MAX_STEPS {
            refuse!(TooLarge, "{steps} steps are beyond the limit of {MAX_STEPS}");
        }
        Ok(())
    }
}

impl Words<u32> {
    pub fn as_curves(&self) -> Curves<'_> {
        Curves { steps: &self.letters[..self.open_start()], offsets: Some(self.offsets()) }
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
pub struct CurveList(pub(crate) Words<u32>);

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
