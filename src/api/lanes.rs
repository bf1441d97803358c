//! The queries that make a drawing, and check one.

use alloc::vec::Vec;

use super::{Drawing, Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::{Curves, Ends},
    error::{Error, ErrorKind, Stop, refuse},
    lists::Lists,
};
use crate::count::BadLane;
use crate::map::Form;
use crate::map::twin;
use crate::order::Slots;

impl Surface {
    /// Draws the curves, deformed, with as few crossings as they can have.
    ///
    /// The curves keep their order and direction, and a contractible one becomes empty, as does a
    /// trivial arc. The walks follow spanning trees, so they can be longer than those given.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let tangled = Curves::single(&[0, 0, 2, 2, 2]);
    /// assert_eq!(torus.best_lanes(workspace, tangled)?.crossings(), 2);
    /// assert_eq!(torus.minimal_position(workspace, tangled)?.crossings(), 0);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn minimal_position(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Drawing, Error> {
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| {
            let walks = self.tight_walks(budget, scratch, curves)?;
            let arcs = self.tight_arcs(budget, scratch, curves)?;
            let drawing = self.arrange_with_arcs(budget, scratch, walks, arcs)?;
            Ok(Drawing { ends: curves.ends(), ..drawing })
        })
    }

    /// Draws spur-free walks where they are, in the lanes that give the fewest crossings: the
    /// theorem of Fulek and Tóth. It takes O(n log n) time. The ends of arcs stay in their corners.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let drawing = torus.best_lanes(workspace, Curves::single(&[0, 0, 2, 2]))?;
    /// assert_eq!((drawing.curves().steps(), drawing.crossings()), (&[0, 0, 2, 2][..], 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and [`Spur`](crate::ErrorKind::Spur) if a
    /// walk goes straight back along an edge.
    pub fn best_lanes(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Drawing, Error> {
        self.map.check_spur_free(curves)?;
        workspace.run(|budget, scratch| {
            let (walks, arcs) = (curves.to_lists(budget)?, curves.arcs().to_lists(budget)?);
            let drawing = self.arrange_with_arcs(budget, scratch, walks, arcs)?;
            Ok(Drawing { ends: curves.ends(), ..drawing })
        })
    }

    /// Takes out each step that goes straight back, with the step that it undoes, and draws what is
    /// left in the [best lanes](Self::best_lanes). The walks do not move otherwise.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let drawing = torus.remove_spurs(workspace, Curves::single(&[2, 0, 0, 2, 3, 3]))?;
    /// assert_eq!((drawing.curves().steps(), drawing.crossings()), (&[0, 0][..], 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn remove_spurs(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Drawing, Error> {
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| {
            let (mut walks, mut arcs) = (Lists::default(), Lists::default());
            for walk in curves.iter() {
                for &step in walk {
                    walks.step(budget, step, twin(step))?;
                    budget.tick(1)?;
                }
                walks.close_loop(budget, twin)?;
            }
            for arc in curves.arcs().iter() {
                if let &[first, ref steps @ .., last] = arc {
                    budget.push(&mut arcs.items, first)?;
                    // The first entry is a corner, which no step undoes.
                    let start = arcs.items.len();
                    for &step in steps {
                        if arcs.items[start..].last() == Some(&twin(step)) {
                            arcs.items.pop();
                        } else {
                            budget.push(&mut arcs.items, step)?;
                        }
                        budget.tick(1)?;
                    }
                    if arcs.items.len() == start && first == last {
                        arcs.items.pop();
                    } else {
                        budget.push(&mut arcs.items, last)?;
                    }
                }
                arcs.close(budget)?;
            }
            let drawing = self.arrange_with_arcs(budget, scratch, walks, arcs)?;
            Ok(Drawing { ends: curves.ends(), ..drawing })
        })
    }

    /// Checks a drawing of your own, spurs allowed, and counts its crossings in O(n log n) time.
    /// `lanes` has those of the curves, and then those of any arcs.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let curve = Curves::single(&[0, 0, 2]);
    /// assert_eq!(torus.drawing(workspace, curve, &[1, 0, 0])?.crossings(), 0);
    /// assert_eq!(torus.drawing(workspace, curve, &[0, 1, 0])?.crossings(), 2);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`BadLanes`](crate::ErrorKind::BadLanes) unless the k steps on each edge hold lanes `0..k`.
    pub fn drawing(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        lanes: &[u32],
    ) -> Result<Drawing, Error> {
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| {
            self.load_chords(budget, scratch, curves, lanes)?;
            Ok(Drawing {
                walks: curves.to_lists(budget)?,
                arcs: curves.arcs().to_lists(budget)?,
                lanes: budget.copied(lanes)?,
                crossings: scratch.chords.count(budget)?,
                surface: self.fingerprint,
                ends: curves.ends(),
                is_shortest: false,
            })
        })
    }

    /// Refuses a drawing that was made on a different surface.
    pub(crate) fn check_drawing(&self, drawing: &Drawing) -> Result<(), Error> {
        // Even if two fingerprints should agree by chance, no index goes astray.
        let kind = match self.map.check_with_arcs(drawing.all()) {
            Ok(()) if drawing.surface == self.fingerprint => return Ok(()),
            Ok(()) => ErrorKind::InvalidArgument,
            Err(error) => error.kind(),
        };
        Err(Error::new(kind, format_args!("the drawing was made on a different surface")))
    }

    /// Loads `scratch.chords` from valid curves and arcs, after checking their lanes.
    pub(crate) fn load_chords(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
        lanes: &[u32],
    ) -> Result<(), Error> {
        let ribbon = scratch.stubs.add_to_map(budget, &self.map, curves)?;
        let (walks, given) = (ribbon.walks, lanes.len());
        if given != walks.items.len() {
            let what = if curves.has_arcs() { "and arcs have" } else { "have" };
            let steps = walks.items.len();
            refuse!(BadLanes, "the curves {what} {steps} steps, but there are {given} lanes");
        }
        let Some(BadLane { step: index, strands }) =
            scratch.chords.load(budget, &ribbon, walks, lanes, Slots::Used)?
        else {
            return Ok(());
        };
        let (walk, lane) = (walks.list_at(index), lanes[index]);
        let (range, arc) = (walks.range(walk), walk.checked_sub(curves.len()));
        let name = arc.map_or(Form::Curve.subject(walk), |arc| Form::Arc.subject(arc));
        let step = index - range.start;
        let entry = match index.checked_sub(curves.steps().len()) {
            Some(index) => curves.arcs().steps()[index],
            None => curves.steps()[index],
        };
        let is_end = arc.is_some() && (step == 0 || index + 1 == range.end);
        let (part, number, noun) =
            if is_end { ("corner", entry, "ends") } else { ("edge", entry / 2, "steps") };
        if lane >= strands {
            refuse!(
                BadLanes at {step} in name.place(),
                "{name}, step {step}: lane {lane} is out of range, since {part} {number} carries \
                 {strands} {noun}"
            );
        }
        refuse!(
            BadLanes at {step} in name.place(),
            "{name}, step {step}: lane {lane} of {part} {number} is already taken"
        )
    }

    /// Walks that are homotopic to valid closed curves, tight in the user's map, and free of spurs.
    pub(crate) fn tight_walks(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
    ) -> Result<Lists<u32>, Stop> {
        let mut walks = Lists::default();
        if self.tighten_in_polygon(budget, curves.iter(), &mut walks)? {
            return Ok(walks);
        }
        walks.clear();
        let (Scratch { tightener, pull_back, .. }, surface) = (scratch, (&self.map, &self.model));
        for curve in curves.iter() {
            pull_back.append_root(budget, surface, tightener, (curve, 1), &mut walks)?;
        }
        Ok(walks)
    }

    /// The same for the arcs of `curves`. They are tight together with its closed ones.
    pub(crate) fn tight_arcs(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
    ) -> Result<Lists<u32>, Stop> {
        let (Scratch { tightener, pull_back, .. }, mut arcs) = (scratch, Lists::default());
        for arc in curves.arcs().iter() {
            let (surface, arc) = ((&self.map, &self.model), (arc, curves.ends()));
            pull_back.append_arc(budget, surface, tightener, arc, &mut arcs)?;
        }
        Ok(arcs)
    }

    /// Gives spur-free closed walks and arcs their best lanes.
    pub(crate) fn arrange_with_arcs(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        walks: Lists<u32>,
        arcs: Lists<u32>,
    ) -> Result<Drawing, Stop> {
        let (Scratch { stubs, counter, .. }, mut lanes) = (scratch, Vec::new());
        let crossings = if arcs.items.is_empty() {
            counter.arrange(budget, &self.map, &walks, &mut lanes)?
        } else {
            let all = walks.as_curves().with_arcs(arcs.as_curves(), Ends::Fixed);
            let ribbon = stubs.add_to_map(budget, &self.map, all)?;
            counter.arrange(budget, &ribbon, ribbon.walks, &mut lanes)?
        };
        let (surface, ends) = (self.fingerprint, Ends::Fixed);
        Ok(Drawing { walks, arcs, lanes, crossings, surface, ends, is_shortest: false })
    }
}
