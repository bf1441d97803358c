//! The proof that a map is pseudo-Anosov on a piece of the surface.
//!
//! A track that carries the attracting lamination splits, in the end, periodically (Agol, *Ideal
//! triangulations of pseudo-Anosov mapping tori*). The splits of one period and a relabelling make a
//! map g that takes the track into itself, and acts linearly on its measures. Approximate weights
//! find g, and a cone C of positive measures. Two exact tests then prove the rest.
//!
//! 1. A power of g takes C into itself, so it stretches some measure λ in C (Brouwer). The track
//!    then splits along λ for ever, period after period. No branch vanishes, and all weights tend to
//!    zero, so no leaf of λ joins two cusps. Hence λ is minimal, and its regions are those of the
//!    track. So g is pseudo-Anosov on the piece that the track fills, and λ is its lamination.
//! 2. Our map agrees with g on the edges of C, and at a point inside. Its coordinates are convex, so
//!    the two agree on all of C. So our map stretches λ too, by the same factor.

use alloc::vec::Vec;

use super::{
    Power, Singularity,
    measures::{Cone, Measures},
    stretch::Stretch,
    track::{Graph, Halt, Region, Track},
    veering::Veering,
    weights::{Weights, copy, free, most_bits, product, shifted},
};
use crate::base::{NONE, budget::Budget, error::Error, error::Stop, limits::MAX_SPLITS};
use crate::big::Natural;
use crate::map::twin;
use crate::normal::Multicurve;

/// A piece of the surface on which a power of the map is proved to be pseudo-Anosov.
pub(super) struct Piece {
    pub stretch: Stretch,
    /// Whether it is the whole surface.
    pub fills: bool,
    /// The regions of the complement of the lamination that are discs, with a puncture or without.
    pub singularities: Vec<Singularity>,
    /// Those of all the regions.
    pub cusps: usize,
    /// If it fills: one for each relabelling that may be the map itself. As a rule there is one.
    pub veerings: Vec<Veering>,
}

pub(super) enum Attempt {
    Proved(Piece),
    /// More bits may help. If the track fell apart, so may a higher power of the map.
    Failed {
        fell_apart: bool,
    },
    TooLong,
}

/// How an orbit grows under a power of the map, and how closely it has settled.
pub(super) struct Growth {
    pub period: usize,
    /// The factor of that power, times 2⁶⁴.
    pub factor: Natural,
    /// The leading bits of the weights that are thought to be those of the lamination.
    pub precision: i64,
    /// Within so many periods, an orbit is thought to settle to that precision.
    pub periods: usize,
}

/// Tries the proof, from a multicurve that is close to an attracting lamination.
pub(super) fn attempt(
    map: &mut Power<'_>,
    close: &Multicurve<'_>,
    growth: &Growth,
) -> Result<Attempt, Error> {
    let mut fell_apart = false;
    let (track, start, first) = match split_period(map, close, growth, &mut fell_apart) {
        Ok(split) => split,
        Err(Halt::Imprecise) => return Ok(Attempt::Failed { fell_apart }),
        Err(Halt::TooLong) => return Ok(Attempt::TooLong),
        Err(Halt::Stop(stop)) => return Err(stop.into()),
    };
    let piece = prove(map, track, &start, first, growth)?;
    Ok(piece.map_or(Attempt::Failed { fell_apart }, Attempt::Proved))
}

/// The track at the start of a period, with its weights.
struct Start {
    graph: Graph,
    weights: Weights,
}

/// The track at the end of a period, that at its start, and the number of folds before it.
///
/// Errors grow about as fast as the weights shrink, so less than half of the bits can be spent.
fn split_period<'a>(
    map: &Power<'a>,
    close: &Multicurve<'_>,
    &Growth { ref factor, precision, .. }: &Growth,
    fell_apart: &mut bool,
) -> Result<(Track<'a>, Start, usize), Halt> {
    let budget = map.budget;
    let scale = [precision - most_bits(&close.weights), precision * 7 / 16];
    let mut track = Track::new(budget, close, scale, map.cocycles, map.rim)?;
    // The digits are arbitrary: no weight is to be close to a bound.
    let lower = shifted(budget, &[0xb7e1_5162_8aed_2a6b], precision * 5 / 8 - 64)?;
    track.split_down_to(&shifted(budget, &product(budget, &lower, factor)?, -64)?, MAX_SPLITS)?;
    *fell_apart = track.keep_one_component()?;
    let start = Start { graph: track.graph.copy(budget)?, weights: copy(budget, &track.weights)? };
    let first = track.folds.len();
    track.splits.clear();
    track.split_down_to(&lower, MAX_SPLITS)?;
    if track.splits.is_empty() || !track.graph.branches().eq(start.graph.branches()) {
        return Err(Halt::Imprecise);
    }
    Ok((track, start, first))
}

fn prove(
    map: &mut Power<'_>,
    mut track: Track<'_>,
    start: &Start,
    first: usize,
    &Growth { period, periods, .. }: &Growth,
) -> Result<Option<Piece>, Error> {
    let budget = map.budget;
    let measures = Measures::new(budget, &start.graph)?;
    let Some(measure) = measures.near(budget, &start.graph, &start.weights)? else {
        return Ok(None);
    };
    let cone = measures.cone(budget, &measure)?;
    let (singularities, cusps) = singularities(budget, &mut track)?;
    let fills = singularities.iter().map(|it| it.prongs as usize).sum::<usize>() == cusps;
    let folds = core::mem::take(&mut track.folds);
    let mut stretch = Stretch { folds, first, relabelling: Vec::new(), measure, period };
    let (mut proved, mut veerings) = (None, Vec::new());
    for target in 0..track.graph.switches.len() as u32 {
        let Some(halves) = isomorphism(budget, &start.graph, &mut track, target)? else { continue };
        if fills && period == 1 && !keeps_cocycle(budget, &start.graph, &track.graph, &halves)? {
            continue;
        }
        stretch.relabelling = halves;
        if !agrees(map, &stretch, &cone)? || !keeps_cone(budget, &stretch, &cone, periods)? {
            continue;
        }
        if fills {
            let veering = Veering::new(budget, &start.graph, &mut track, &stretch.relabelling)?;
            budget.push(&mut veerings, veering)?;
        }
        proved = Some(core::mem::take(&mut stretch.relabelling));
        if !fills {
            break;
        }
    }
    Ok(proved.map(|relabelling| {
        let stretch = Stretch { relabelling, ..stretch };
        Piece { stretch, fills, singularities, cusps, veerings }
    }))
}

/// The regions that are discs, in order, and the number of cusps of all regions.
fn singularities(
    budget: &Budget,
    track: &mut Track<'_>,
) -> Result<(Vec<Singularity>, usize), Stop> {
    let mut cusps = budget.with_capacity(track.graph.switches.len())?;
    for switch in 0..track.graph.switches.len() {
        if let [_, half, _] = track.graph.switches[switch]
            && half != NONE
        {
            cusps.push(track.region_of(track.graph.region[half as usize]));
        }
    }
    cusps.sort_unstable_by_key(|cusp| cusp.0);
    let mut singularities = budget.with_capacity(cusps.len())?;
    for region in cusps.chunk_by(|a, b| a.0 == b.0).filter(|it| it[0].1 != Region::Other) {
        let (prongs, kind) = (region.len() as u32, region[0].1);
        let (puncture, rim) = (kind == Region::PuncturedDisc, kind == Region::Rim);
        singularities.push(Singularity { prongs, puncture, rim });
    }
    singularities.sort_unstable_by_key(|it| (it.rim, it.puncture, it.prongs));
    Ok((singularities, cusps.len()))
}

/// The image of each half-branch, under the isomorphism that takes the first switch of `start` to
/// the switch `target` of the track. It must keep the topology of each region.
fn isomorphism(
    budget: &Budget,
    start: &Graph,
    track: &mut Track<'_>,
    target: u32,
) -> Result<Option<Vec<u32>>, Stop> {
    let Some(root) = start.live_switches().next() else { return Ok(None) };
    let large = track.graph.switches[target as usize][0];
    if large == NONE {
        return Ok(None);
    }
    let mut images = budget.filled(start.at.len(), NONE)?;
    let mut pending = budget.with_capacity(start.at.len() + 1)?;
    pending.push([start.switches[root as usize][0], large]);
    let mut fits = true;
    while fits && let Some([half, image]) = pending.pop() {
        let (here, there) =
            (start.at[half as usize] as usize, track.graph.at[image as usize] as usize);
        if images[half as usize] != NONE || here % 3 != there % 3 {
            fits = images[half as usize] == image;
            continue;
        }
        for (half, image) in
            start.switches[here / 3].into_iter().zip(track.graph.switches[there / 3])
        {
            let regions = [start.region[half as usize], track.graph.region[image as usize]];
            fits &= track.region_of(regions[0]).1 == track.region_of(regions[1]).1;
            images[half as usize] = image;
            pending.push([twin(half), twin(image)]);
        }
    }
    budget.free(pending);
    if !fits {
        budget.free(images);
        return Ok(None);
    }
    Ok(Some(images))
}

/// Whether the relabelling pulls the first cocycle back to the class of the second, as the map does.
/// This tells the map from its product with a symmetry that moves no measure.
fn keeps_cocycle(
    budget: &Budget,
    start: &Graph,
    end: &Graph,
    images: &[u32],
) -> Result<bool, Stop> {
    let mut potential = budget.filled(start.switches.len(), None)?;
    let mut pending = budget.with_capacity(start.at.len() + 1)?;
    pending.extend(start.live_switches().next().map(|root| (root, 0_u64)));
    while let Some((switch, value)) = pending.pop() {
        match potential[switch as usize].replace(value) {
            Some(before) if before != value => return Ok(false),
            Some(_) => continue,
            None => {}
        }
        for half in start.switches[switch as usize] {
            let pulled = end.cocycles[images[half as usize] as usize][0];
            let rise = pulled.wrapping_sub(start.cocycles[half as usize][1]);
            pending.push((start.switch_of(twin(half)), value.wrapping_add(rise)));
        }
    }
    Ok(true)
}

/// Whether the map does what the splits do, on all of the cone.
fn agrees(map: &mut Power<'_>, stretch: &Stretch, cone: &Cone) -> Result<bool, Error> {
    let (budget, edges) = (map.budget, map.triangles.edges());
    for measure in [&stretch.measure].into_iter().chain(&cone.edges) {
        let before = stretch.coordinates(budget, copy(budget, measure)?, edges)?;
        let after = stretch.coordinates(budget, stretch.image(budget, measure)?, edges)?;
        let moved = map.apply(before, stretch.period)?;
        if moved != after {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether one of the first `powers` of the splits takes the cone into itself.
fn keeps_cone(
    budget: &Budget,
    stretch: &Stretch,
    cone: &Cone,
    powers: usize,
) -> Result<bool, Stop> {
    let mut images = budget.with_capacity(cone.edges.len())?;
    for edge in &cone.edges {
        images.push(copy(budget, edge)?);
    }
    for _ in 0..powers {
        let mut is_inside = true;
        for image in &mut images {
            let next = stretch.image(budget, image)?;
            free(budget, core::mem::replace(image, next));
            is_inside = is_inside && cone.contains(budget, image)?;
        }
        if is_inside {
            return Ok(true);
        }
    }
    Ok(false)
}
