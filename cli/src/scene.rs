//! A problem in the plane: obstacles, and polylines among them.

use anyhow::{Context, Result, anyhow, ensure};
use multicurve::{CurveList, Direction, Ends, Plane, PlaneTraced, Polyline, Surface, Workspace};

use crate::{
    located::Located,
    notation::Notation,
    options::{Input, Listing},
    problem::{Problem, Takes},
    read::{
        domain::{Line, lend},
        part::Part,
        plane::{self, Asked, PlaneCase},
    },
    source::{Source, Text},
    space::Space,
    spacing::Sizes,
    usage::Usage,
};

/// What a subcommand is asked about, in the plane.
#[derive(Debug)]
pub struct Scene {
    pub plane: Plane,
    pub routes: Result<Asked, String>,
    sizes: Result<Sizes, String>,
    /// Closed curves, or paths.
    curves: Vec<Line>,
    arcs: Vec<Line>,
    ends: Ends,
}

impl Scene {
    pub fn new(
        workspace: &mut Workspace,
        input: &Input,
        takes: Takes,
        source: &Source,
        case: PlaneCase,
        notice: &dyn Fn(&str),
    ) -> Result<Self> {
        ensure!(!input.homology_basis, Usage("--homology-basis has no meaning in the plane"));
        let Input { notation, punctures, tolerance, weld, repair, .. } = input;
        ensure!(
            notation.is_none_or(|listing| listing == Listing::Points)
                && punctures.is_none()
                && tolerance.is_none()
                && !(weld | repair),
            Usage(
                "--as, --punctures, --tolerance, --weld and --repair have no meaning in the plane"
            )
        );
        let PlaneCase { sizes, representatives, mut plane, curves, arcs, ends, routes, notices } =
            case;
        notices.iter().for_each(|text| notice(text));
        let given = Located::new(source, 2, takes == Takes::Paths, notice)?;
        let curves = source.curves.as_ref().map(|_| given.flat(Part::Curves)).or(curves);
        // Paths from the command line replace those of the case, under either key.
        let arcs = arcs.filter(|_| takes != Takes::Paths || source.curves.is_none());
        let arcs = source.arcs.as_ref().map(|_| given.flat(Part::Arcs)).or(arcs);
        ensure!(
            takes == Takes::Nothing || curves.is_some() || arcs.is_some(),
            r#"the case has no "curves" and no "arcs"; they may also come by --curves or --arcs"#
        );
        plane.boundary = source.boundary.clone().or(plane.boundary);
        plane.merge |= input.merge;
        let plane =
            plane.prepare(workspace).map_err(|error| match error.message().contains("merge") {
                true => anyhow!("{error}: add --merge"),
                false => error.into(),
            })?;
        let mut scene = Self {
            plane,
            routes,
            sizes,
            curves: curves.unwrap_or_default(),
            arcs: arcs.unwrap_or_default(),
            ends: source.ends.or(ends).unwrap_or_default(),
        };
        let representatives = match &source.curves {
            Some(Text::File { text, .. }) => plane::representatives(text),
            _ => representatives,
        };
        scene.restore(workspace, representatives, takes);
        Ok(scene)
    }

    /// Lines that were drawn without a gap may run through points, and their representatives tell on
    /// which sides. Those take their places if they still give these lines when they are pulled taut.
    fn restore(&mut self, workspace: &mut Workspace, mut lines: Vec<Line>, takes: Takes) {
        if lines.is_empty() || lines.len() != self.curves.len() + self.arcs.len() {
            return;
        }
        let arcs = lines.split_off(self.curves.len());
        let taut = match takes {
            Takes::Paths => {
                self.plane.straighten_paths(workspace, &[lend(&lines), lend(&arcs)].concat())
            }
            _ => (self.plane.trace(workspace, &lend(&lines), &lend(&arcs), Ends::Fixed))
                .and_then(|traced| traced.untangle(workspace, Some(0.0))),
        };
        let is_same = |(taut, given): (Polyline<'_, 2>, &Line)| {
            let start = taut.points.iter().position(|point| Some(point) == given.first());
            let (before, after) = taut.points.split_at(start.filter(|_| taut.closed).unwrap_or(0));
            after.iter().chain(before).eq(given)
        };
        if taut.is_ok_and(|taut| taut.iter().zip(self.curves.iter().chain(&self.arcs)).all(is_same))
        {
            (self.curves, self.arcs) = (lines, arcs);
        }
    }

    /// The sizes of the case, with those that some flags and a gap give in their places.
    pub fn sizes(&self, flags: &Sizes, gap: Option<f64>) -> Result<Sizes> {
        Ok(flags.or(gap, self.sizes.as_ref().map_err(|text| anyhow!("{text}"))?))
    }

    pub fn trace(&self, workspace: &mut Workspace) -> Result<PlaneTraced<'_>> {
        Ok(self.plane.trace(workspace, &lend(&self.curves), &lend(&self.arcs), self.ends)?)
    }

    /// The open paths: the curves, or the arcs if there are only those.
    pub fn paths(&self) -> Result<Vec<&[[f64; 2]]>> {
        ensure!(
            self.arcs.is_empty() || self.curves.is_empty(),
            r#"paths are the "curves" of a case or its "arcs", but this has both"#
        );
        Ok(lend(if self.curves.is_empty() { &self.arcs } else { &self.curves }))
    }

    /// The key of each path.
    pub fn path_keys(
        &self,
        workspace: &mut Workspace,
        direction: Direction,
    ) -> Result<Vec<Vec<u32>>> {
        let keys = self.paths()?.into_iter().enumerate().map(|(index, path)| {
            let key = self.plane.canonical_path_key(workspace, path, direction);
            key.with_context(|| format!("path {index}"))
        });
        keys.collect()
    }

    /// The same as walks on a surface, for a question whose answer names no half-edge.
    pub fn problem(&self, workspace: &mut Workspace) -> Result<Problem> {
        let traced = self.trace(workspace)?;
        let (lent, walks) = (traced.surface(), traced.curves());
        let own =
            Surface::from_half_edges_with_pins(workspace, lent.next(), lent.holes(), lent.pins())?;
        Ok(Problem {
            space: Space::plain(own, Notation::HalfEdges),
            curves: CurveList::from_walks(walks.iter())?,
            arcs: CurveList::from_walks(walks.arcs().iter())?,
            ends: self.ends,
            lanes: None,
            routes: None,
        })
    }
}
