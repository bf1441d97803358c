//! Dehn twists and braids of curves and arcs.

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::{CurveList, Curves, Ends},
    error::{Error, ErrorKind, Stop, refuse},
    limits::MAX_STEPS,
    lists::Lists,
};
use crate::map::Subject;
use crate::twist::{Lanes, Letter, Standard, Word, disc_word, half_twist, splice, too_long};

/// From this many steps on, a word looks ahead for growth beyond the limit. Its probes keep below
/// the second figure.
const FORESIGHT: [usize; 2] = [1 << 15, 1 << 18];

/// Curves and arcs after a twist, in their order and direction, as in a
/// [minimal drawing](Surface::minimal_position). See [`Surface::twist`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Twisted {
    /// The closed curves.
    pub curves: CurveList,
    /// The arcs.
    pub arcs: CurveList,
    /// What the ends of the arcs may do, as given.
    pub ends: Ends,
}

impl Twisted {
    /// The curves together with the arcs, for the next query.
    pub fn as_curves(&self) -> Curves<'_> {
        self.curves.as_curves().with_arcs(self.arcs.as_curves(), self.ends)
    }

    fn size(&self) -> usize {
        self.curves.0.items.len() + self.arcs.0.items.len()
    }

    fn free(self, budget: &Budget) {
        self.curves.0.free(budget);
        self.arcs.0.free(budget);
    }
}

impl Surface {
    /// The disc with `punctures` holes in a row, for braids. The loops `c1`, `c2`, ... go clockwise
    /// round them. Hole 1 has the corner `C1`, and so on, and the rim has the corners `c1`, `c2`, ...
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond the [`limits`](crate::limits).
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let disc = Surface::disc(&mut Workspace::new(), 3)?;
    /// assert_eq!((disc.genus(), disc.holes().len()), (Some(0), 4));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn disc(workspace: &mut Workspace, punctures: u32) -> Result<Self, Error> {
        if punctures == 0 {
            return Self::standard(workspace, 0, 1);
        }
        let word = workspace.run(|budget, _| disc_word(budget, punctures))?;
        Self::from_polygon(workspace, &word)
    }

    /// Twists curves and arcs `power` times along a simple curve. Where they meet it, they turn
    /// right for a positive power, and left for a negative one.
    ///
    /// It takes O(n log n) time for n steps as drawn, and time linear in the result.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abAB")?;
    /// let (a, b) = ([0], Curves::single(&[2]));
    /// let twisted = torus.twist(workspace, b, &a, 3)?;
    /// assert!(torus.are_freely_homotopic(workspace, twisted.as_curves().steps(), &[0, 0, 0, 2])?);
    /// assert_eq!(torus.intersection_number_between(workspace, twisted.as_curves(), b)?, 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries);
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if `along` must cross itself;
    /// [`TooLarge`](crate::ErrorKind::TooLarge), before the result is built, beyond [`MAX_STEPS`].
    pub fn twist(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        along: &[u32],
        power: i64,
    ) -> Result<Twisted, Error> {
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| {
            self.check_axis(budget, scratch, Subject::the("curve to twist along"), along)?;
            let axis = self.tight_walks(budget, scratch, Curves::single(along))?;
            let tight = self.tightened(budget, scratch, curves)?;
            self.twist_tight(budget, scratch, tight, (&axis.items, power), MAX_STEPS)
        })
    }

    /// Applies a word in twists and half twists to curves and arcs. Its first letter acts first.
    ///
    /// On any surface `t0`, `t1`, ... twist along the simple curves `along`, which may be
    /// `Curves::default()`. The [standard surfaces](Self::standard) and the [disc](Self::disc) also
    /// have these names, and a capital is the inverse:
    ///
    /// | Name | Map |
    /// |---|---|
    /// | `s1`, or `1` | Swaps holes 1 and 2, counter-clockwise |
    /// | `a1`, `b1`, `c1` | The twist along that loop |
    /// | `d1` | The twist along `b1 A1 B1 a2`, which joins two handles |
    /// | `e1`, `e2` | On genus g, the twists along `bg Ag Bg c1` and `bg Ag Bg c1 c2` |
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let disc = Surface::disc(workspace, 3)?;
    /// let pair = disc.curves_from_words(workspace, &["c1 c2"])?;
    /// let image = disc.apply(workspace, pair.as_curves(), "(s1 S2)^5", Curves::default())?;
    /// let crossings = disc.intersection_number_between(workspace, image.as_curves(), pair.as_curves());
    /// assert_eq!(crossings?, 110);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::twist`], and [`BadWord`](crate::ErrorKind::BadWord) for text that cannot be
    /// read or an unknown name. The curves must keep within the limit after every letter.
    pub fn apply(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        word: &str,
        along: Curves<'_>,
    ) -> Result<Twisted, Error> {
        self.map.check_with_arcs(curves)?;
        let standard = Standard::of(&self.map, self.components());
        workspace.run(|budget, scratch| {
            self.check_axes(budget, scratch, along)?;
            let mut word = Word::parse(budget, Subject::the("word"), word, standard, along)?;
            word.axes = self.tight_walks(budget, scratch, word.axes.as_curves())?;
            let mover =
                Mover { surface: self, budget, word, standard: standard.unwrap_or_default() };
            let (mut moved, mut watched) = (self.tightened(budget, scratch, curves)?, FORESIGHT[0]);
            for (done, &letter) in mover.word.letters.iter().enumerate() {
                if moved.size() > watched {
                    mover.look_ahead(scratch, &moved, &mover.word.letters[done..])?;
                    watched = moved.size().saturating_mul(4);
                }
                moved = mover.apply(scratch, moved, letter, MAX_STEPS)?;
            }
            Ok(moved)
        })
    }

    /// Checks that each curve that a word may twist along is a simple closed walk.
    pub(super) fn check_axes(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        along: Curves<'_>,
    ) -> Result<(), Error> {
        along.check_size()?;
        along.iter().enumerate().try_for_each(|(index, axis)| {
            self.check_axis(budget, scratch, Subject::listed("twist curve", None, index), axis)
        })
    }

    fn check_axis(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        name: Subject,
        axis: &[u32],
    ) -> Result<(), Error> {
        self.map.check_curve(name, axis)?;
        let crossings = self.count(budget, scratch, [axis])?;
        if crossings > 0 {
            refuse!(
                InvalidArgument at {} in name.place(),
                "{name} is not simple: its self-intersection number is {crossings}"
            );
        }
        Ok(())
    }

    fn tightened(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
    ) -> Result<Twisted, Stop> {
        let walks = self.tight_walks(budget, scratch, curves)?;
        let arcs = self.tight_arcs(budget, scratch, curves)?;
        Ok(Twisted { curves: CurveList(walks), arcs: CurveList(arcs), ends: curves.ends() })
    }

    /// Tightens what a twist has left.
    fn settle(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        [curves, arcs]: [Lists<u32>; 2],
        ends: Ends,
    ) -> Result<Twisted, Error> {
        let loose = Twisted { curves: CurveList(curves), arcs: CurveList(arcs), ends };
        let tight = self.tightened(budget, scratch, loose.as_curves());
        loose.free(budget);
        tight.map_err(|stop| if stop == Stop::TooManySteps { too_long() } else { stop.into() })
    }

    /// Twists tight curves along a tight axis.
    fn twist_tight(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        mut tight: Twisted,
        (axis, power): (&[u32], i64),
        limit: usize,
    ) -> Result<Twisted, Error> {
        if axis.is_empty() || power == 0 {
            return Ok(tight);
        }
        let (count, steps) = (tight.curves.0.len(), tight.curves.0.items.len());
        tight.curves.0.push(budget, axis)?;
        let drawing = self.arrange_with_arcs(budget, scratch, tight.curves.0, tight.arcs.0)?;
        let curves = Curves::new(&drawing.walks.items, &drawing.offsets()[..=count])?;
        let drawn =
            (curves.with_arcs(drawing.arcs(), tight.ends), [drawing.lanes(), drawing.arc_lanes()]);
        let axis = Lanes { steps: axis, lanes: &drawing.lanes()[steps..] };
        let spliced = splice(budget, &self.map, drawn, axis, power, limit)?;
        drawing.walks.free(budget);
        drawing.arcs.free(budget);
        budget.free(drawing.lanes);
        self.settle(budget, scratch, spliced, tight.ends)
    }
}

/// A word, with tight axes, at work on a surface.
struct Mover<'a> {
    surface: &'a Surface,
    budget: &'a Budget<'a>,
    word: Word,
    standard: Standard,
}

impl Mover<'_> {
    fn apply(
        &self,
        scratch: &mut Scratch,
        tight: Twisted,
        Letter { generator, power }: Letter,
        limit: usize,
    ) -> Result<Twisted, Error> {
        let Self { surface, budget, word, standard } = self;
        budget.tick(1 + tight.curves.0.len() + tight.arcs.0.len())?;
        let (twists, half) = word.generators[generator as usize].split(power);
        let axis = word.axes.list(generator as usize);
        let tight = surface.twist_tight(budget, scratch, tight, (axis, twists), limit)?;
        let Some(hole) = half else { return Ok(tight) };
        let swapped =
            half_twist(budget, tight.as_curves(), standard.round(hole), power < 0, limit)?;
        let ends = tight.ends;
        tight.free(budget);
        surface.settle(budget, scratch, swapped, ends)
    }

    /// Refuses the next `letters` if they are sure to make the curves too long, while both are short.
    ///
    /// The axes serve as probes. After some letters, the curves cross the probes as often as they
    /// now cross the probes moved back by those letters. And walks of n and m steps cross at most
    /// n · m times.
    fn look_ahead(
        &self,
        scratch: &mut Scratch,
        moved: &Twisted,
        letters: &[Letter],
    ) -> Result<(), Error> {
        let Self { surface, budget, word, .. } = self;
        let (limit, mut ahead, mut furthest) = (moved.size().min(FORESIGHT[1]), 0, None);
        while ahead < letters.len() {
            ahead = (ahead + ahead / 4 + 1).min(letters.len());
            let probes = surface.tightened(budget, scratch, word.axes.as_curves())?;
            let mut back = letters[..ahead].iter().rev().map(|letter| letter.inverse());
            match back.try_fold(probes, |probes, letter| self.apply(scratch, probes, letter, limit))
            {
                Ok(probes) => furthest.replace(probes).into_iter().for_each(|old| old.free(budget)),
                Err(error) if error.kind() == ErrorKind::TooLarge => break,
                Err(error) => return Err(error),
            }
        }
        let Some(probes) = furthest else { return Ok(()) };
        let most = MAX_STEPS as u64 * word.axes.items.len() as u64;
        if moved.size() as u64 * probes.size() as u64 > most {
            let mut count = |sets: &[Curves<'_>]| surface.count_sets(budget, scratch, sets);
            let sets = [moved.as_curves(), probes.as_curves()];
            if count(&sets)? - count(&sets[..1])? - count(&sets[1..])? > most {
                return Err(too_long());
            }
        }
        probes.free(budget);
        Ok(())
    }
}
