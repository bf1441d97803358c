//! From strips to polylines.
//!
//! Each strip is slid until it holds a geodesic, and the crossings of the result are counted. The
//! strips are then pulled taut, and the strands on each edge are put in the order in which they
//! lie. At last they are moved a gap apart, and their points on the edges are written out.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    Straightener, Strip, Strips, SurfacePoint, Triangles,
    gap::{along_even, bulge, part, place_all},
    lanes::StrandOrder,
    taut::{SideCrossing, TOUCHES, Taut},
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    quicksort::Quicksort,
};
use crate::geometry::{
    Polylines,
    parts::{append, in_parts},
    polylines::Pen,
    vector::{between, minus},
};
use crate::map::Vertex;

/// The tolerances with which the strands are ordered, tried in turn until the order has the fewest
/// crossings. Each is two fractions of an edge: how near to a vertex a strand counts as touching
/// it, and how near to another strand it counts as tied with it. A try fails only if some distance
/// is just at those limits. The last one ties all strands, and so takes the best lanes as they are,
/// which is always right.
const TOLERANCES: [[f64; 2]; 7] = [
    [TOUCHES, 1e-10],
    [1e-12, 1e-11],
    [1e-7, 1e-8],
    [1e-5, 1e-6],
    [1e-4, 1e-4],
    [1e-3, 1e-2],
    [TOUCHES, f64::INFINITY],
];
/// If strands farther apart than this had to be tied, the order may bend them, so the result is not
/// reported as geodesic.
const LOOSEST_TIE: f64 = 1e-6;

/// About the work of straightening a strip, for each of its sides.
pub(crate) const SLIDING: usize = 32;

/// Where along its edge a bulge is highest. No symmetric drawing has a strand through that point.
const SUMMIT: f64 = 0.4871;

/// Where the polylines of some strips run.
pub(crate) struct Layout {
    /// For each item of the strips, how far along the even half of its edge.
    pub shares: Vec<f64>,
    /// Each arc that crosses no side and bulges into its triangle, with its summit.
    pub bulges: Vec<(usize, SurfacePoint)>,
}

/// Draws trimmed strips as geodesics that keep `gap` apart, in the first `N` coordinates.
///
/// The strips must have lanes with at most `most` crossings, and the polylines have no more. They
/// pass over no vertex that `is_pin`, which must include the ends of the arcs. Returns them, their
/// strips, and where they cross those.
pub(crate) fn draw<const N: usize>(
    budget: &Budget,
    triangles: &Triangles,
    is_pin: impl Fn(Vertex) -> bool + Sync,
    given: &Strips,
    most: u64,
    gap: f64,
) -> Result<(Polylines<N>, Strips, Layout), Error> {
    let (strips, lanes, is_finished) = slide_all(
        budget,
        triangles,
        given,
        most,
        &|budget, scratch, strip, rounds| match rounds {
            None => scratch.straighten(budget, triangles, &is_pin, strip).map(|()| 0),
            Some(rounds) => scratch.slider.slide(budget, triangles, &is_pin, strip, rounds),
        },
    )?;
    let (mut drawn, layout) =
        draw_laid(budget, (triangles, &is_pin), &strips, lanes, gap, &TOLERANCES)?;
    drawn.is_geodesic &= is_finished;
    Ok((drawn, strips, layout))
}

/// Takes a strip through at most so many plain rounds and returns how many it took, or with `None` all
/// the way by the quickest means.
type Slide<'a> = &'a (
        dyn Fn(&Budget, &mut Straightener, &mut Strip, Option<usize>) -> Result<usize, Stop> + Sync
    );

/// Slides strips as far as they go with at most `most` crossings. Returns them, their lanes, and
/// whether they went all the way.
///
/// Widened rounds are quick but can add crossings, and the strips then start again with plain ones.
/// Those add none, unless rounding lets one curve across a vertex that another stays behind. The
/// rounds are then halved until the curves stop short of that.
fn slide_all(
    budget: &Budget,
    triangles: &Triangles,
    given: &Strips,
    most: u64,
    slide: Slide<'_>,
) -> Result<(Strips, StrandOrder, bool), Error> {
    let (mut lanes, mut rounds) = (StrandOrder::default(), None);
    loop {
        let work = |index: usize| SLIDING * given.lists.range(index).len();
        let job =
            |budget: &Budget, part| Ok(move_part(budget, triangles, (given, part), slide, rounds)?);
        let (strips, taken) = in_parts(budget, (given.lists.len(), &work), &job, |all, part| {
            (all.0.curves, all.1) = (all.0.curves + part.0.curves, all.1.max(part.1));
            append(budget, &mut all.0.lists, part.0.lists)
        })?;
        lanes.lay(budget, triangles, &strips)?;
        rounds = match (rounds, lanes.crossings) {
            (_, crossings) if crossings <= most => {
                return Ok((strips, lanes, rounds.is_none_or(|rounds| taken < rounds)));
            }
            (None, _) => Some(usize::MAX),
            (Some(1..), _) => Some(taken / 2),
            (Some(0), crossings) => refuse!(
                InvalidArgument,
                "the drawing has {most} crossings, but its walks need {crossings}"
            ),
        };
    }
}

/// Draws strips taut and `gap` apart where every vertex is a pin, so that no strip can slide.
pub(crate) fn draw_pinned<const N: usize>(
    budget: &Budget,
    triangles: &Triangles,
    strips: &Strips,
    gap: f64,
) -> Result<Polylines<N>, Error> {
    let mut lanes = StrandOrder::default();
    lanes.lay(budget, triangles, strips)?;
    Ok(draw_laid(budget, (triangles, &|_| true), strips, lanes, gap, &TOLERANCES)?.0)
}

/// The order in which strips that cannot slide lie on each edge when they are taut. If they cross, it
/// also returns for each item how far along the even half of its edge it lies.
pub(crate) fn taut_lanes(
    budget: &Budget,
    triangles: &Triangles,
    strips: &Strips,
) -> Result<(StrandOrder, Vec<f64>), Error> {
    let mut lanes = StrandOrder::default();
    lanes.lay(budget, triangles, strips)?;
    if lanes.crossings == 0 {
        return Ok((lanes, Vec::new()));
    }
    let shares = place_in_order(budget, (triangles, strips), &mut lanes, &TOLERANCES)?.shares;
    Ok((lanes, shares))
}

/// Where taut strips cross their sides.
struct Placed {
    places: Vec<SideCrossing>,
    /// For each item of the strips, how far along the even half of its edge.
    shares: Vec<f64>,
    /// Whether the curves are the shortest in their strips, and lie in the order of their lanes.
    is_taut: bool,
}

/// Pulls strips taut, and puts the `lanes` that they were laid in into the order in which they then
/// lie, by the first of the `tolerances` that gives the fewest crossings.
fn place_in_order(
    budget: &Budget,
    (triangles, strips): (&Triangles, &Strips),
    lanes: &mut StrandOrder,
    tolerances: &[[f64; 2]],
) -> Result<Placed, Error> {
    let (sides, mut places, mut shares) = (&strips.lists.items, Vec::new(), Vec::new());
    for &[touches, tie] in tolerances {
        let is_taut = place_all(budget, (triangles, strips), None, touches, &mut places)?;
        budget.reset(&mut shares, sides.len())?;
        shares
            .extend(sides.iter().zip(&places).map(|(&side, place)| along_even(side, place.share)));
        if lanes.order(budget, (triangles, strips), &shares, tie)? {
            return Ok(Placed { places, shares, is_taut: is_taut && tie <= LOOSEST_TIE });
        }
    }
    refuse!(
        InvalidArgument,
        "the strands could not be put in an order with {} crossings",
        lanes.crossings
    )
}

/// Draws the strips of geodesics, which have been laid in their lanes.
fn draw_laid<const N: usize>(
    budget: &Budget,
    (triangles, is_pin): (&Triangles, &dyn Fn(Vertex) -> bool),
    strips: &Strips,
    mut lanes: StrandOrder,
    gap: f64,
    tolerances: &[[f64; 2]],
) -> Result<(Polylines<N>, Layout), Error> {
    let Placed { places, mut shares, is_taut } =
        place_in_order(budget, (triangles, strips), &mut lanes, tolerances)?;
    let sides = &strips.lists.items;
    let gap = if gap > 0.0 { (gap * triangles.scale).max(f64::MIN_POSITIVE) } else { 0.0 };
    part(budget, (triangles, is_pin), (strips, &lanes), gap, places, &mut shares)?;
    let bulges = bulges(budget, triangles, strips, (&lanes, &shares), gap)?;

    let mut pen = Pen::new(budget, sides.len())?;
    let mut summits = bulges.iter().peekable();
    for (index, (items, ends)) in strips.each(triangles).enumerate() {
        let point = |location: SurfacePoint| location.point(triangles);
        let face = |side: u32| triangles.faces[side as usize];
        if let Some([first, _]) = ends {
            pen.step(budget, point(first), face(first.corner))?;
            pen.on_edge(budget, first.corner / 2, along_even(first.corner, 0.0))?;
        }
        if let Some(&(_, summit)) = summits.next_if(|bulge| bulge.0 == index) {
            pen.bend(budget, point(summit), face(summit.corner))?;
        }
        for item in items {
            cross(budget, triangles, (sides[item], shares[item]), &mut pen)?;
        }
        if let Some([_, last]) = ends {
            pen.step(budget, point(last), face(last.corner))?;
            pen.on_edge(budget, last.corner / 2, along_even(last.corner, 0.0))?;
        }
        pen.lift(budget, index < strips.curves)?;
    }
    let mut drawn = pen.finish(lanes.crossings, &mut lanes.chords);
    drawn.is_geodesic = is_taut;
    Ok((drawn, Layout { shares, bulges }))
}

/// A copy of a part of some strips, each of which has been slid, and the most rounds that one took.
fn move_part(
    budget: &Budget,
    triangles: &Triangles,
    (given, part): (&Strips, Range<usize>),
    slide: Slide<'_>,
    rounds: Option<usize>,
) -> Result<(Strips, usize), Stop> {
    let (mut strip, mut strips) = (Strip::default(), Strips::default());
    let (mut scratch, mut taken) = (Straightener::default(), 0);
    for (index, (items, ends)) in given.each(triangles).enumerate().take(part.end).skip(part.start)
    {
        if ends.is_none() && index >= given.curves {
            strips.lists.close(budget)?;
            continue;
        }
        strip.ends = ends;
        strip.sides.clear();
        budget.extend(&mut strip.sides, &given.lists.items[items])?;
        taken = taken.max(slide(budget, &mut scratch, &mut strip, rounds)?);
        strips.push(budget, triangles, &strip)?;
    }
    Ok((strips, taken))
}

/// Draws the crossing of a side, a share of the way along the even half of its edge.
fn cross<const N: usize>(
    budget: &Budget,
    triangles: &Triangles,
    (side, share): (u32, f64),
    pen: &mut Pen<N>,
) -> Result<(), Stop> {
    let point = between(triangles.point(side & !1), triangles.point(side | 1), share);
    pen.step(budget, point, triangles.faces[side as usize])?;
    pen.on_edge(budget, side / 2, share)
}

/// An arc that crosses no side runs along an edge. With a gap it bulges into its triangle, so that
/// its copies keep apart and no crossing is on the edge. Returns each such arc with its summit.
fn bulges(
    budget: &Budget,
    triangles: &Triangles,
    strips: &Strips,
    strands: (&StrandOrder, &[f64]),
    gap: f64,
) -> Result<Vec<(usize, SurfacePoint)>, Stop> {
    let mut bulges = Vec::new();
    for (index, (items, ends)) in strips.each(triangles).enumerate() {
        if let Some([first, last]) = ends.filter(|_| items.is_empty() && gap > 0.0) {
            let forward = triangles.next(first.corner) == last.corner;
            budget.push(&mut bulges, (index, if forward { first } else { last }))?;
        }
    }
    bulges.quicksort_by_key(|&(index, location)| (location.corner, index));
    for together in bulges.chunk_by_mut(|a, b| a.1.corner == b.1.corner) {
        let step = bulge(triangles, strands, together[0].1.corner, together.len(), gap);
        for (layer, (_, summit)) in (1..).zip(together) {
            let height = step * f64::from(layer);
            summit.weights = [SUMMIT * (1.0 - height), height];
        }
        budget.tick(1)?;
    }
    bulges.quicksort_by_key(|&(index, _)| index);
    Ok(bulges)
}

/// Scratch memory for pulling one open strip taut after another.
#[derive(Default)]
pub(crate) struct TautPath {
    taut: Taut,
    places: Vec<SideCrossing>,
}

impl TautPath {
    /// The length of the shortest path through an open strip. Then, with the strip laid flat as for a
    /// [`ray`](super::ray), the vectors from its start to its first bend and to its end.
    pub fn bearings(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        strip: &Strip,
    ) -> Result<(f64, [[f64; 2]; 2]), Stop> {
        self.taut.pull(budget, triangles, &strip.sides, strip.ends, None)?;
        let (bends, last) = (&self.taut.bends, self.taut.bends.len() - 1);
        Ok((
            self.taut.length(),
            [last.min(1), last].map(|at| minus(bends[at].point, bends[0].point)),
        ))
    }

    /// Each side of an open strip, and the share of the way along it at which the shortest path
    /// through the strip crosses.
    pub fn crossings(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        strip: &Strip,
    ) -> Result<impl Iterator<Item = (u32, f64)>, Stop> {
        Ok(self.places(budget, triangles, strip)?.map(|(side, place)| (side, place.share)))
    }

    /// The same, with the angle of each crossing.
    pub fn places(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        strip: &Strip,
    ) -> Result<impl Iterator<Item = (u32, SideCrossing)>, Stop> {
        budget.resize(&mut self.places, strip.sides.len())?;
        self.taut.pull(budget, triangles, &strip.sides, strip.ends, None)?;
        self.taut.place(budget, TOUCHES, &mut self.places)?;
        Ok(strip.sides.iter().copied().zip(self.places.iter().copied()))
    }
}

/// Draws an open strip taut, from one given point to another, with no regard to any other curve.
pub(crate) fn draw_path<const N: usize>(
    budget: &Budget,
    triangles: &Triangles,
    strip: &Strip,
    [first, last]: [[f64; 3]; 2],
    pen: &mut Pen<N>,
) -> Result<(), Stop> {
    let [from, to] = strip.ends.unwrap_or_default().map(|end| triangles.faces[end.corner as usize]);
    pen.step(budget, first, from)?;
    for (side, share) in TautPath::default().crossings(budget, triangles, strip)? {
        cross(budget, triangles, (side, along_even(side, share)), pen)?;
    }
    pen.step(budget, last, to)?;
    pen.lift(budget, false)
}

#[cfg(test)]
mod tests;
