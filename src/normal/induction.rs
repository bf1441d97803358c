//! Rauzy induction, which takes a multicurve apart in a few rounds for each bit of its weights.
//!
//! Lay the edges end to end. The strands that enter a triangle by half-edge `h` and turn left form
//! **band** `h`. Its two ends lie on that line, each in the upper row (on an even half-edge) or the
//! lower one. A round cuts the line short by the narrower of the two last ends, whose strands go on
//! through the band of the wider.
//!
//! ```text
//!     upper row  │ ··· │        x        │          │ ··· │    x    │
//!     ───────────┼─────┴─────┬───┬───────┤    →     ├─────┴─┬───┬───┤
//!     lower row  │    x′     │ z │   y   │          │ x′│ y │ z │
//! ```
//!
//! Each band carries a **label**, which stands for the walk along it. This is Euclid's algorithm for
//! many numbers at once, and as there, a run of subtractions is done as one division.

use alloc::vec::Vec;

use super::{
    Multicurve,
    gate::{ENTRY, EXIT},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::big::{Natural, compare};

/// One end of a band.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct End(u32);

impl End {
    const NONE: Self = Self(NONE);

    fn new(band: u32, which: usize) -> Self {
        Self(2 * band + which as u32)
    }

    pub fn band(self) -> usize {
        self.0 as usize / 2
    }

    /// [`ENTRY`] or [`EXIT`].
    pub fn which(self) -> usize {
        self.0 as usize % 2
    }

    fn other(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// What the bands carry.
pub(super) trait Labels {
    /// The band of `end` goes on from there through another band, which it enters at `entry`.
    fn extend(&mut self, end: End, entry: End) -> Result<(), Stop>;

    /// The same for several ends, which each go `rounds` times through that band.
    fn wind(
        &mut self,
        ends: impl Iterator<Item = End>,
        entry: End,
        rounds: &[u64],
    ) -> Result<(), Stop>;

    /// A band has closed up into so many parallel `copies` of one curve.
    fn close(&mut self, band: usize, copies: &[u64]) -> Result<(), Stop>;

    /// Whether the label of a band is **settled**: all that it can still add depends only on which
    /// ends its own ends meet. A part of the multicurve whose bands are all so needs no more rounds.
    fn is_settled(&self, _band: usize) -> bool {
        false
    }

    /// In such a part, so many `strands` run from one of these ends into the other.
    fn meet(&mut self, _ends: [End; 2], _strands: &[u64]) -> Result<(), Stop> {
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Link {
    before: End,
    after: End,
    row: usize,
}

/// The ends of all bands, in two doubly linked lists.
struct Rows {
    links: Vec<Link>,
    last: [End; 2],
}

impl Rows {
    fn link(&mut self, end: End) -> &mut Link {
        &mut self.links[end.0 as usize]
    }

    /// Puts `end` in the row and between the neighbours that `link` names.
    fn insert(&mut self, end: End, link: Link) {
        *self.link(end) = link;
        self.join(link.row, link.before, end);
        self.join(link.row, end, link.after);
    }

    fn remove(&mut self, end: End) {
        let Link { before, after, row } = *self.link(end);
        self.join(row, before, after);
    }

    fn join(&mut self, row: usize, before: End, after: End) {
        if before != End::NONE {
            self.link(before).after = after;
        }
        *(if after == End::NONE { &mut self.last[row] } else { &mut self.link(after).before }) =
            before;
    }

    fn after(&self, end: End) -> impl Iterator<Item = End> {
        let next = |end: &End| Some(self.links[end.0 as usize].after).filter(|&to| to != End::NONE);
        core::iter::successors(next(&end), next)
    }
}

/// Goes back along both rows at once, and shows `meet` each two ends that overlap, and by how much.
///
/// It stops once it has passed both ends of each band that it has seen, and the same length of both
/// rows: those bands are then a multicurve of their own. It returns the ends that are last without
/// them, or nothing if `meet` has returned `false`.
fn last_part(
    budget: &Budget,
    (rows, widths): (&Rows, &[Natural]),
    (half_seen, rest): (&mut Vec<bool>, &mut Natural),
    mut meet: impl FnMut([End; 2], &[u64]) -> Result<bool, Stop>,
) -> Result<Option<[End; 2]>, Stop> {
    budget.fill(half_seen, widths.len(), false)?;
    let (mut last, mut open) = (rows.last, 0);
    let mut pass = |row: usize, last: &mut [End; 2]| {
        let end = last[row];
        last[row] = rows.links[end.0 as usize].before;
        half_seen[end.band()] ^= true;
        open += if half_seen[end.band()] { 1 } else { -1 };
        (end, open == 0)
    };
    loop {
        // `rest` has the strands of `end` that no end of the other row has met yet.
        let ((mut end, mut is_closed), mut row) = (pass(0, &mut last), 0);
        rest.set(budget, &widths[end.band()])?;
        while !rest.is_zero() {
            let other;
            (other, is_closed) = pass(1 - row, &mut last);
            let width = &widths[other.band()];
            let is_wider = compare(width, rest).is_gt();
            if !meet([end, other], if is_wider { rest } else { width })? {
                return Ok(None);
            }
            rest.distance_to(budget, width)?;
            (end, row) = if is_wider { (other, 1 - row) } else { (end, row) };
            budget.tick(1 + width.len())?;
        }
        if is_closed {
            return Ok(Some(last));
        }
    }
}

/// Runs the induction until every band has closed up or is settled.
pub(super) fn take_apart(
    budget: &Budget,
    multicurve: &Multicurve<'_>,
    labels: &mut impl Labels,
) -> Result<(), Stop> {
    let (mut widths, mut rows) = lay_bands(budget, multicurve)?;
    let (mut sum, mut rounds) = (Natural::default(), Natural::default());
    // The wider end of the latest rounds, and the first end that went through it.
    let mut run = [End::NONE; 2];
    let (mut until_look, mut half_seen) = (widths.len(), Vec::new());
    while rows.last[0] != End::NONE {
        until_look = until_look.checked_sub(1).unwrap_or(widths.len());
        if until_look == 0 && labels.is_settled(rows.last[0].band()) {
            let (bands, scratch) = ((&rows, &widths[..]), (&mut half_seen, &mut sum));
            let are_settled =
                |ends: [End; 2], _: &_| Ok(ends.iter().all(|end| labels.is_settled(end.band())));
            if let Some(last) = last_part(budget, bands, scratch, are_settled)? {
                let meet = |ends, strands: &_| labels.meet(ends, strands).map(|()| true);
                last_part(budget, bands, (&mut half_seen, &mut sum), meet)?;
                (0..2).for_each(|row| rows.join(row, last[row], End::NONE));
                continue;
            }
        }
        let [upper, lower] = rows.last;
        if upper == lower.other() {
            labels.close(upper.band(), &widths[upper.band()])?;
            rows.remove(upper);
            rows.remove(lower);
            continue;
        }
        let upper_is_wider = compare(&widths[upper.band()], &widths[lower.band()]).is_ge();
        let [wide, narrow] = if upper_is_wider { [upper, lower] } else { [lower, upper] };
        let mut width = core::mem::take(&mut widths[wide.band()]);
        if run == [wide, narrow] {
            // The ends after the band's other end have all been round once, and will go on cycling.
            sum.set_zero();
            rows.after(wide.other()).try_for_each(|end| sum.add(budget, &widths[end.band()]))?;
            if compare(&width, &sum).is_gt() {
                width.subtract(&[1]);
                width.divide(budget, &sum, &mut rounds)?;
                width.add(budget, &[1])?;
                labels.wind(rows.after(wide.other()), wide, &rounds)?;
            }
            run = [End::NONE; 2];
        } else {
            run = if run[0] == wide { run } else { [wide, narrow] };
            labels.extend(narrow, wide)?;
            width.subtract(&widths[narrow.band()]);
            rows.remove(narrow);
            let far = *rows.link(wide.other());
            let beside = if far.row == rows.link(wide).row {
                Link { after: wide.other(), ..far }
            } else {
                Link { before: wide.other(), ..far }
            };
            rows.insert(narrow, beside);
            if width.is_zero() {
                rows.remove(wide);
                rows.remove(wide.other());
            }
        }
        budget.tick(1 + width.len())?;
        widths[wide.band()] = width;
    }
    debug_assert!(rows.last[1] == End::NONE);
    Ok(())
}

/// The width of each band, and the rows of those that are not empty.
fn lay_bands(budget: &Budget, multicurve: &Multicurve<'_>) -> Result<(Vec<Natural>, Rows), Stop> {
    let (triangles, bands) = (multicurve.triangles, 2 * multicurve.weights.len());
    let mut widths = budget.filled(bands, Natural::default())?;
    for (band, width) in (0..).zip(&mut widths) {
        multicurve.left_turns(budget, band, width)?;
        budget.tick(1 + width.len())?;
    }
    let loose = Link { before: End::NONE, after: End::NONE, row: 0 };
    let mut rows = Rows { links: budget.filled(2 * bands, loose)?, last: [End::NONE; 2] };
    for half_edge in 0..bands as u32 {
        let row = half_edge as usize % 2;
        let mut ends = [End::new(half_edge, ENTRY), End::new(triangles.next(half_edge), EXIT)];
        // Both rows run along the even half-edges.
        ends.rotate_left(row);
        for end in ends.into_iter().filter(|end| !widths[end.band()].is_zero()) {
            rows.insert(end, Link { before: rows.last[row], after: End::NONE, row });
        }
    }
    Ok((widths, rows))
}
