//! A copy of a surface with more holes, on which arcs with fixed ends become closed curves.
//!
//! Each corner where an arc ends gets a **mark**: a loop round a small new hole beside the old one.
//! Twists go round the two together, so they keep track of how the end is wound. The arc P from the
//! mark m to the mark n is then the closed walk m P n⁻² P⁻¹.
//!
//! Only standard surfaces have half twists. So for those, the copy is standard again: each loop c becomes
//! the mark and then a loop round the old hole, and a half twist swaps two such pairs.

use alloc::vec::Vec;

use super::{Generator, Letter, Standard, Word};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop},
    lists::Lists,
};
use crate::map::{Map, twin, word::standard_surface};

/// The way to the copy and back. Before they are written on a standard copy, the marks are numbered
/// as edges after those of the surface.
pub(crate) struct Marks {
    /// The corner of each mark, in order.
    corners: Vec<u32>,
    half_edges: u32,
    /// The surface, if its loops round holes are doubled.
    standard: Option<Standard>,
}

impl Marks {
    /// The marks and the copy, for a connected surface with a hole.
    pub fn new(
        budget: &Budget,
        map: &Map,
        standard: Standard,
        word: &Word,
        arcs: Curves<'_>,
    ) -> Result<(Self, Map), Error> {
        let half_edges = map.next.len() as u32;
        let swaps = word.generators.iter().any(|it| matches!(it, Generator::HalfTwist { .. }));
        if swaps && (!arcs.is_empty() || standard.genus == 0 && standard.holes < 3) {
            // The rim of a disc is one more hole, with its mark where the first loop starts.
            let mut corners = budget.with_capacity(standard.holes as usize + 1)?;
            corners.extend((0..standard.holes).map(|hole| twin(standard.round(hole))));
            corners.extend(standard.is_disc.then_some(0));
            let (copy, _) = standard_surface(budget, standard.genus, 2 * corners.len() as u32)?;
            return Ok((Self { corners, half_edges, standard: Some(standard) }, copy));
        }
        // One mark keeps the copy from being an annulus, or a torus with one hole.
        let mut corners = budget.with_capacity(2 * arcs.len() + 1)?;
        corners.extend((!swaps).then_some(map.holes[0]));
        corners.extend(arcs.iter().flat_map(|arc| [arc.first(), arc.last()]).flatten());
        budget.sort(&mut corners)?;
        corners.dedup();
        Map::check_size(map.next.len() + 2 * corners.len())?;
        let (mut next, mut holes) = (budget.copied(&map.next)?, budget.copied(&map.holes)?);
        let marks = Self { corners, half_edges, standard: None };
        for after in &mut next {
            *after = marks
                .corners
                .binary_search(after)
                .map_or(*after, |mark| half_edges + 2 * mark as u32);
            budget.tick(1)?;
        }
        for &corner in &marks.corners {
            let inside = twin(next.len() as u32);
            budget.extend(&mut next, &[corner, inside])?;
            budget.push(&mut holes, inside)?;
        }
        Ok((marks, Map::new(budget, next, holes)?))
    }

    /// The mark for a corner, and the steps along the rim of a disc that lead from it to that corner.
    fn mark(&self, corner: u32) -> (u32, impl DoubleEndedIterator<Item = u32> + Clone) {
        let (mark, rim) = match self.standard {
            None => (self.corners.partition_point(|&other| other < corner) as u32, 0),
            Some(standard) if corner % 2 == 1 => ((corner - standard.round(0)) / 2, 0),
            Some(standard) => (standard.holes, corner / 2),
        };
        (self.half_edges + 2 * mark, (0..rim).map(|hole| 2 * hole))
    }

    /// Appends a closed walk, as it is on the copy.
    fn write(
        &self,
        budget: &Budget,
        steps: impl Iterator<Item = u32>,
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        for step in steps {
            let (edge, first) = (step & !1, self.standard.map_or(u32::MAX, |it| it.round(0)));
            let (mut image, len) = match edge {
                _ if edge < first => ([edge; 2], 1),
                _ if edge < self.half_edges => {
                    ([0, 2].map(|it| first + 2 * (edge - first) + it), 2)
                }
                _ => ([first + 2 * (edge - self.half_edges); 2], 1),
            };
            if step != edge {
                image = [twin(image[1]), twin(image[0])];
            }
            budget.extend(&mut walks.items, &image[..len])?;
            budget.tick(1)?;
        }
        walks.close(budget)
    }

    /// The closed walks on the copy: those of the curves, and then those of the arcs.
    pub fn curves_on_copy(&self, budget: &Budget, curves: Curves<'_>) -> Result<Lists<u32>, Stop> {
        let mut walks = Lists::default();
        curves
            .iter()
            .try_for_each(|curve| self.write(budget, curve.iter().copied(), &mut walks))?;
        for arc in curves.arcs().iter() {
            let &[first, ref steps @ .., last] = arc else {
                walks.close(budget)?;
                continue;
            };
            let ((start, to_first), (end, to_last)) = (self.mark(first), self.mark(last));
            let path = to_first.chain(steps.iter().copied()).chain(to_last.rev().map(twin));
            let there = [start].into_iter().chain(path.clone()).chain([twin(end); 2]);
            self.write(budget, there.chain(path.rev().map(twin)), &mut walks)?;
        }
        Ok(walks)
    }

    /// The inverse of a word, on the copy.
    pub fn inverse_on_copy(&self, budget: &Budget, word: &Word) -> Result<Word, Stop> {
        let mut inverse = Word {
            axes: self.curves_on_copy(budget, word.axes.as_curves())?,
            generators: budget.copied(&word.generators)?,
            ..Word::default()
        };
        let letters = word.letters.iter().rev().map(|it| it.inverse());
        let Some(standard) = self.standard else {
            budget.reserve(&mut inverse.letters, word.letters.len())?;
            inverse.letters.extend(letters);
            return Ok(inverse);
        };
        inverse.generators.fill(Generator::Twist);
        for hole in 0..2 * standard.holes - 1 {
            budget.push(&mut inverse.generators, Generator::HalfTwist { hole })?;
            inverse.axes.push(budget, &[hole, hole + 1].map(|it| standard.round(it)))?;
        }
        for Letter { generator, power } in letters {
            let (twists, half) = word.generators[generator as usize].split(power);
            if twists != 0 {
                budget.push(&mut inverse.letters, Letter { generator, power: twists })?;
            }
            if let Some(hole) = half {
                // The pairs change places, and the one that passes behind turns once.
                let first = word.generators.len() as u32 + 2 * hole;
                let mut swap = [(1, 1), (0, 1), (2, 1), (1, 1), (0, 2)].map(|(gap, twists)| {
                    Letter { generator: first + gap, power: twists * power.signum() }
                });
                if power < 0 {
                    swap.reverse();
                }
                budget.extend(&mut inverse.letters, &swap)?;
            }
            budget.tick(1)?;
        }
        Ok(inverse)
    }

    /// The curves and the arcs for the images of the walks that `given` has on the copy. These do not
    /// take the last loop of a standard copy.
    pub fn read(
        &self,
        budget: &Budget,
        given: Curves<'_>,
        images: &Lists<u32>,
    ) -> Result<[Lists<u32>; 2], Stop> {
        let [mut curves, mut arcs, mut closed] = <[Lists<u32>; 3]>::default();
        let mut images = images.iter();
        for image in images.by_ref().take(given.len()) {
            self.read_walk(budget, image, &mut curves)?;
        }
        for (arc, image) in given.arcs().iter().zip(images) {
            closed.clear();
            self.read_walk(budget, image, &mut closed)?;
            let is_start = |&step: &u32| step >= self.half_edges && step % 2 == 0;
            let start = closed.items.iter().position(is_start).unwrap_or(0);
            closed.items.rotate_left(start);
            if let (&[first, .., last], [start, rest @ ..]) = (arc, &closed.items[..]) {
                // Of an arc that goes nowhere, only n⁻¹ is left.
                let len = rest.iter().position(|&step| step >= self.half_edges);
                let marks = [*start, len.map_or(*start, |len| rest[len])];
                let [from, to] = [(marks[0], first), (marks[1], last)].map(|(mark, old)| {
                    let is_on_rim = self.standard.is_some() && old % 2 == 0;
                    if is_on_rim {
                        old
                    } else {
                        self.corners[(mark - self.half_edges) as usize / 2]
                    }
                });
                let start = [from].into_iter().chain(self.mark(from).1.rev().map(twin));
                let steps = start.chain(rest[..len.unwrap_or(0)].iter().copied());
                steps
                    .chain(self.mark(to).1)
                    .chain([to])
                    .try_for_each(|it| budget.push(&mut arcs.items, it))?;
            }
            arcs.close(budget)?;
        }
        Ok([curves, arcs])
    }

    /// The way back from [`Self::write`]. It leaves no spurs.
    fn read_walk(&self, budget: &Budget, walk: &[u32], walks: &mut Lists<u32>) -> Result<(), Stop> {
        let first = self.standard.map_or(u32::MAX, |it| it.round(0));
        for &step in walk {
            let (edge, hole) = (step & !1, step.saturating_sub(first) / 4);
            let (mut image, len) = match self.half_edges + 2 * hole {
                _ if edge < first => ([edge; 2], 1),
                mark if (edge - first).is_multiple_of(4) => ([mark; 2], 1),
                mark => ([twin(mark), first + 2 * hole], 2),
            };
            if step != edge {
                image = [twin(image[1]), twin(image[0])];
            }
            image[..len].iter().try_for_each(|&step| walks.step(budget, step, twin(step)))?;
            budget.tick(1)?;
        }
        walks.close_loop(budget, twin)
    }
}
