//! A surface with its curves and arcs, gathered from wherever they are.

use anyhow::{Context, Result, ensure};
use multicurve::{CurveList, Curves, Drawing, Ends, Surface, Workspace};

use crate::{
    listed::Listed,
    located::Located,
    notation::{Form, Notation},
    options::{Input, Listing},
    read::{
        Mesh,
        json::Case,
        part::{self, Part},
        points, shapes,
    },
    routes::{Routes, with_routes},
    source::{Source, Text},
    space::Space,
    usage::Usage,
};

const NO_CURVES: Usage = Usage(
    "there are no curves; give them as arguments, or by --curves FILE, --arcs FILE or --homology-basis",
);

/// What a subcommand takes beside the surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    /// Closed curves, and arcs.
    Curves,
    /// Open walks, in the place of the curves.
    Paths,
}

/// What a subcommand is asked about.
#[derive(Debug)]
pub struct Problem {
    pub space: Space,
    /// Closed walks, or paths.
    pub curves: CurveList,
    pub arcs: CurveList,
    pub ends: Ends,
    /// The lanes of the curves and then of the arcs, if the input is a drawing.
    pub lanes: Option<Vec<u32>>,
    /// The curves and the arcs as they were written, for a subcommand that takes those. There are
    /// then no walks. Curves across edges and a homology basis are always walks.
    pub routes: Option<[Routes; 2]>,
}

impl Problem {
    fn of_routes(space: Space, routes: [Routes; 2]) -> Self {
        let (curves, arcs) = (CurveList::new(), CurveList::new());
        Self { space, curves, arcs, ends: Ends::Fixed, lanes: None, routes: Some(routes) }
    }

    /// All the closed curves and arcs.
    pub fn curves(&self) -> Curves<'_> {
        self.curves.as_curves().with_arcs(self.arcs.as_curves(), self.ends)
    }

    /// The surface on which they are walks.
    pub fn surface(&self) -> &Surface {
        self.space.surface()
    }

    /// The drawing that the input holds.
    pub fn drawing(&self, workspace: &mut Workspace) -> Result<Drawing> {
        let lanes =
            self.lanes.as_ref().context(r#"this is no drawing, since it has no "lanes""#)?;
        Ok(self.surface().drawing(workspace, self.curves(), lanes)?)
    }
}

/// What the command line says of every problem of one run.
pub struct Request<'a> {
    input: &'a Input,
    takes: Takes,
    takes_routes: bool,
    pub source: Source,
}

impl<'a> Request<'a> {
    pub fn new(
        input: &'a Input,
        takes: Takes,
        source: Source,
        notice: &dyn Fn(&str),
    ) -> Result<Self> {
        ensure!(
            takes == Takes::Curves || source.arcs.is_none() && input.ends.is_none(),
            Usage("--arc, --arcs and --ends have no meaning here")
        );
        let left_out = match &source {
            Source { curves: Some(text), arcs: None, .. } => Some((text, Part::Arcs)),
            Source { curves: None, arcs: Some(text), .. } => Some((text, Part::Curves)),
            _ => None,
        };
        if let Some((Text::File { name, text }, part)) = left_out
            && takes == Takes::Curves
            && (part::is_marked(text, part) || points::has_marked(text, part))
        {
            notice(&format!(
                "{name}: its {0} are left out; to take them, add --{0} {name}",
                part.key()
            ));
        }
        Ok(Self { input, takes, takes_routes: false, source })
    }

    pub fn taking_routes(self, takes_routes: bool) -> Self {
        Self { takes_routes: takes_routes && !self.input.homology_basis, ..self }
    }

    /// The problem on a surface word or a mesh.
    pub fn on(
        &self,
        workspace: &mut Workspace,
        mut space: Space,
        notice: &dyn Fn(&str),
    ) -> Result<Problem> {
        let takes_own = !self.gives_curves() && self.source.arcs.is_none();
        let are_points =
            |mesh: &Mesh| if takes_own { mesh.has_loose_lines() } else { self.gives_shapes() };
        if self.input.notation.is_none() && space.mesh.as_ref().is_some_and(are_points) {
            space.notation = Notation::Mesh(Listing::Points);
        }
        if space.notation == Notation::Mesh(Listing::Points) && self.takes == Takes::Curves {
            return self.of_points(workspace, space, notice);
        }
        ensure!(self.input.tolerance.is_none(), Usage("--tolerance needs --as points"));
        let mut listed = self.listed(&space, notice)?;
        if self.takes != Takes::Nothing && !self.gives_curves() {
            match &space.mesh {
                Some(mesh) if !space.is_across() && !mesh.polylines.is_empty() => {
                    listed[0] = Some(Listed::of_mesh(mesh, self.form())?);
                    if listed[1].is_none() && self.takes == Takes::Curves {
                        listed[1] = Some(Listed::of_mesh(mesh, Form::Arcs)?);
                    }
                }
                _ => ensure!(self.source.arcs.is_some(), NO_CURVES),
            }
        }
        if let (true, Notation::Mesh(listing @ (Listing::Vertices | Listing::Waypoints))) =
            (self.takes_routes, space.notation)
        {
            let routes =
                listed.map(|listed| listed.map(|it| it.routes(listing)).unwrap_or_default());
            return Ok(Problem::of_routes(space, routes));
        }
        self.of_listed(workspace, space, listed, notice)
    }

    /// The problem of curves and arcs that are points: those of the command line, or else the mesh's.
    fn of_points(
        &self,
        workspace: &mut Workspace,
        mut space: Space,
        notice: &dyn Fn(&str),
    ) -> Result<Problem> {
        let located = match (&self.source, &space.mesh) {
            (Source { curves: None, arcs: None, .. }, Some(mesh)) if !self.input.homology_basis => {
                ensure!(!mesh.polylines.is_empty() || mesh.has_loose_lines(), NO_CURVES);
                Located::of_mesh(mesh)?
            }
            (source, _) => Located::new(source, 3, false, notice)?,
        };
        let ends = self.source.ends.unwrap_or(Ends::Fixed);
        let routes = located.routes();
        if self.takes_routes {
            return Ok(Problem::of_routes(space, routes));
        }
        let [mut curves, arcs] =
            with_routes(&routes, |routes| space.trace(workspace, self.input, ends, routes))?;
        if self.input.homology_basis {
            curves = space.surface().homology_basis(workspace)?;
        }
        Ok(Problem { space, curves, arcs, ends, lanes: None, routes: None })
    }

    /// The problem of a JSON case.
    pub fn of_case(
        &self,
        workspace: &mut Workspace,
        case: Case,
        notice: &dyn Fn(&str),
    ) -> Result<Problem> {
        let Case { next, holes, pins, curves, arcs, ends, lanes, .. } = case;
        let surface = Surface::from_half_edges_with_pins(workspace, &next, &holes, &pins)?;
        let mut problem = self.on_half_edges(workspace, surface, notice)?;
        if self.takes == Takes::Nothing {
            problem.space.has_own_curves = curves.iter().chain(&arcs).any(|it| !it.is_empty());
            return Ok(problem);
        }
        let gives_arcs = self.source.arcs.is_some();
        if !self.gives_curves() {
            ensure!(
                curves.is_some() || arcs.is_some() || gives_arcs,
                r#"the case has no "curves""#
            );
            problem.curves = CurveList::from_walks(curves.unwrap_or_default())?;
        }
        if !gives_arcs && self.takes == Takes::Curves {
            problem.arcs = CurveList::from_walks(arcs.unwrap_or_default())?;
        }
        problem.ends = self.source.ends.or(ends).unwrap_or(problem.ends);
        problem.lanes = lanes.filter(|_| !gives_arcs && !self.gives_curves());
        Ok(problem)
    }

    /// The surface of a JSON case, with just the curves and arcs of the command line.
    pub fn on_half_edges(
        &self,
        workspace: &mut Workspace,
        surface: Surface,
        notice: &dyn Fn(&str),
    ) -> Result<Problem> {
        let space = Space::new(workspace, self.input, surface, Notation::HalfEdges)?;
        let listed = self.listed(&space, notice)?;
        self.of_listed(workspace, space, listed, notice)
    }

    /// The curves and the arcs of the command line.
    fn listed(&self, space: &Space, notice: &dyn Fn(&str)) -> Result<[Option<Listed<'_>>; 2]> {
        let curves = self.source.curves.as_ref().filter(|_| self.takes != Takes::Nothing);
        let arcs = self.source.arcs.as_ref();
        Ok([
            curves.map(|text| Listed::new(text, space, self.form(), notice)).transpose()?,
            arcs.map(|text| Listed::new(text, space, Form::Arcs, notice)).transpose()?,
        ])
    }

    fn of_listed(
        &self,
        workspace: &mut Workspace,
        mut space: Space,
        [listed_curves, listed_arcs]: [Option<Listed<'_>>; 2],
        notice: &dyn Fn(&str),
    ) -> Result<Problem> {
        let (mut curves, mut arcs) = (CurveList::new(), CurveList::new());
        if let Some(listed) = listed_arcs {
            listed.pin_ends(workspace, &mut space)?;
            arcs = listed.walks(workspace, &space, notice)?;
        }
        if let Some(listed) = listed_curves {
            curves = listed.walks(workspace, &space, notice)?;
        } else if self.input.homology_basis && self.takes != Takes::Nothing {
            curves = space.surface().homology_basis(workspace)?;
        }
        let ends = if space.mesh.is_some() { Ends::Fixed } else { Ends::Slide };
        Ok(Problem {
            space,
            curves,
            arcs,
            ends: self.source.ends.unwrap_or(ends),
            lanes: None,
            routes: None,
        })
    }

    fn gives_curves(&self) -> bool {
        self.source.curves.is_some() || self.input.homology_basis
    }

    /// Whether all that the command line gives is GeoJSON or WKT, which can only be points.
    fn gives_shapes(&self) -> bool {
        let are_shapes = |text: &Text| matches!(text, Text::File { text, .. } if shapes::is_geojson(text) || shapes::is_wkt(text));
        let mut texts = self.source.curves.iter().chain(&self.source.arcs).peekable();
        texts.peek().is_some() && texts.all(are_shapes)
    }

    fn form(&self) -> Form {
        if self.takes == Takes::Paths { Form::Paths } else { Form::Curves }
    }
}
