//! A surface together with the way that its user writes curves, in both directions.

use std::cell::OnceCell;

use anyhow::{Context, Result, bail, ensure};
use multicurve::{
    CurveList, Curves, Ends, Error, Polylines, Punctures, Route, Surface, TraceOptions, Traced,
    Workspace,
};

use crate::{
    notation::{Form, Notation, Written},
    options::{Input, Listing, PunctureList},
    read::{Mesh, Repairs, part::Part, points},
    usage::Usage,
};

self_cell::self_cell!(
    /// A mesh with coordinates, and curves of points that have been read on it.
    struct TracedMesh {
        owner: multicurve::Mesh,
        #[covariant]
        dependent: Traced,
    }
    impl {Debug}
);

const NO_MESH: Usage =
    Usage("only a mesh is written in this format; other surfaces take .svg, .json or .txt");

/// Where curves live.
#[derive(Debug)]
pub struct Space {
    /// The surface as it was given.
    pub given: Surface,
    /// Its dual, for curves across edges; or else the mesh with its pins, if it has any.
    derived: Option<Surface>,
    /// The punctures of the dual, for curves across edges.
    across: Option<PunctureList>,
    pub mesh: Option<Mesh>,
    /// That mesh as the library holds it, once its coordinates are needed.
    geometry: OnceCell<multicurve::Mesh>,
    traced: Option<TracedMesh>,
    pub notation: Notation,
    /// Whether the file of the surface has curves too.
    pub has_own_curves: bool,
}

impl Space {
    /// The space of a surface with no mesh.
    pub fn new(
        workspace: &mut Workspace,
        input: &Input,
        given: Surface,
        notation: Notation,
    ) -> Result<Self> {
        if input.notation.is_some_and(|listing| listing != Listing::Edges) {
            bail!(Usage("--as vertices, waypoints, faces and points need a mesh file"));
        }
        ensure!(!input.weld && !input.repair, Usage("--weld and --repair need a mesh file"));
        Self::of(workspace, input, given, None, notation)
    }

    /// The same, where no option applies.
    pub fn plain(given: Surface, notation: Notation) -> Self {
        let (derived, across, mesh, geometry, traced, has_own_curves) = Default::default();
        Self { given, derived, across, mesh, geometry, traced, notation, has_own_curves }
    }

    pub fn of_mesh(workspace: &mut Workspace, input: &Input, mut mesh: Mesh) -> Result<Self> {
        let given = mesh.surface(workspace, Repairs { weld: input.weld, repair: input.repair })?;
        let notation = Notation::Mesh(input.notation.unwrap_or(Listing::Vertices));
        Self::of(workspace, input, given, Some(mesh), notation)
    }

    fn of(
        workspace: &mut Workspace,
        input: &Input,
        given: Surface,
        mesh: Option<Mesh>,
        notation: Notation,
    ) -> Result<Self> {
        ensure!(
            !(input.merge || input.inside) && input.boundary.is_none(),
            Usage("--boundary, --inside and --merge are for the plane")
        );
        let is_across = matches!(input.notation, Some(Listing::Faces | Listing::Edges));
        ensure!(
            is_across || input.notation == Some(Listing::Points) || input.punctures.is_none(),
            Usage(
                "--punctures needs --as faces, edges or points, since curves along edges pass through \
                 vertices"
            )
        );
        let across = is_across.then(|| input.punctures.clone().unwrap_or(PunctureList::At(vec![])));
        let derived = across.as_ref().map(|list| dual(workspace, &given, list, &[])).transpose()?;
        let has_own_curves = mesh.as_ref().is_some_and(|mesh| !mesh.polylines.is_empty());
        Ok(Self { derived, across, mesh, has_own_curves, ..Self::plain(given, notation) })
    }

    /// Makes pins of the inner vertices of a mesh among these.
    pub fn pin(&mut self, workspace: &mut Workspace, vertices: &[u32]) -> Result<(), Error> {
        if self.mesh.is_some() && !vertices.is_empty() {
            // Two large surfaces are enough at a time.
            self.derived = None;
            self.derived = Some(match &self.across {
                Some(punctures) => dual(workspace, &self.given, punctures, vertices),
                None => self.given.pin(workspace, vertices),
            }?);
        }
        Ok(())
    }

    /// Reads curves and arcs of points, whose ends may add pins and vertices to the surface.
    pub fn trace(
        &mut self,
        workspace: &mut Workspace,
        input: &Input,
        ends: Ends,
        [curves, arcs]: [&[Route<'_>]; 2],
    ) -> Result<[CurveList; 2]> {
        let mesh = self.mesh.as_ref().context("points need a mesh")?.geometry(workspace)?;
        let mut pins = Vec::new();
        let options = trace_options(&mesh, input, &mut pins).ends(ends);
        let traced =
            TracedMesh::try_new(mesh, |mesh| mesh.trace(workspace, curves, arcs, options))?;
        let walks = self.traced.insert(traced).borrow_dependent().curves();
        Ok([CurveList::from_walks(walks.iter())?, CurveList::from_walks(walks.arcs().iter())?])
    }

    /// The surface on which the curves are walks.
    pub fn surface(&self) -> &Surface {
        let traced = self.traced.as_ref().map(|traced| traced.borrow_dependent().surface());
        traced.or(self.derived.as_ref()).unwrap_or(&self.given)
    }

    /// Geodesics with the fewest crossings for walks on the surface, just as the library draws them.
    pub fn untangle(
        &self,
        workspace: &mut Workspace,
        walks: Curves<'_>,
        gap: Option<f64>,
    ) -> Result<Polylines> {
        Ok(match self.traced.as_ref().map(TracedMesh::borrow_dependent) {
            Some(traced) if traced.curves().iter().eq(walks.iter()) => {
                traced.untangle(workspace, gap)
            }
            _ => self.drawn_mesh(workspace)?.untangle(workspace, self.surface(), walks, gap),
        }?)
    }

    /// Whether curves cross the edges, as walks on the dual, or else follow them.
    pub fn is_across(&self) -> bool {
        self.across.is_some()
    }

    /// Whether the surface has vertices at the ends of arcs that the mesh lacks.
    pub fn has_new_vertices(&self) -> bool {
        let count = |mesh: &multicurve::Mesh| mesh.points().len();
        self.traced
            .as_ref()
            .is_some_and(|it| count(it.borrow_dependent().mesh()) > count(it.borrow_owner()))
    }

    /// The mesh with its coordinates, if this is one.
    pub fn geometry(&self, workspace: &mut Workspace) -> Result<Option<&multicurve::Mesh>> {
        if let Some(traced) = &self.traced {
            return Ok(Some(traced.borrow_dependent().mesh()));
        }
        if let (Some(mesh), None) = (&self.mesh, self.geometry.get()) {
            let geometry = mesh.geometry(workspace)?;
            self.geometry.get_or_init(|| geometry);
        }
        Ok(self.geometry.get())
    }

    /// The same, where an output needs a mesh.
    pub fn drawn_mesh(&self, workspace: &mut Workspace) -> Result<&multicurve::Mesh> {
        self.geometry(workspace)?.context(NO_MESH)
    }

    /// The same, without any vertices that were added at the ends of arcs.
    pub fn given_mesh(&self, workspace: &mut Workspace) -> Result<&multicurve::Mesh> {
        match &self.traced {
            Some(traced) => Ok(traced.borrow_owner()),
            None => self.drawn_mesh(workspace),
        }
    }

    /// The mesh as its file gives it, where an output needs one.
    pub fn file_mesh(&self) -> Result<&Mesh> {
        self.mesh.as_ref().context(NO_MESH)
    }

    /// On a mesh, a weight for each edge of the surface, in proportion to its length.
    pub fn weights(&self, workspace: &mut Workspace) -> Result<Option<Vec<u32>>> {
        Ok(self
            .geometry(workspace)?
            .map(|mesh| mesh.weights_on(workspace, self.surface()))
            .transpose()?)
    }

    /// What was repaired or left out.
    pub fn notices(&self) -> Vec<String> {
        let of_file = self.mesh.iter().flat_map(|mesh| mesh.notices.iter().cloned());
        of_file.chain(self.given.notices().iter().map(ToString::to_string)).collect()
    }

    pub fn read_words(
        &self,
        workspace: &mut Workspace,
        form: Form,
        words: &[&String],
    ) -> Result<CurveList> {
        Ok(match form {
            Form::Curves => self.surface().curves_from_words(workspace, words),
            Form::Paths => self.surface().paths_from_words(workspace, words),
            Form::Arcs => self.surface().arcs_from_words(workspace, words),
        }?)
    }

    /// Turns lists of the user's numbers into walks.
    pub fn read_numbers(
        &self,
        workspace: &mut Workspace,
        form: Form,
        lists: CurveList,
    ) -> Result<CurveList> {
        let Notation::Mesh(listing) = self.notation else { return Ok(lists) };
        let (surface, lists) = (self.surface(), lists.as_curves());
        // A path with no steps would forget where it is.
        let has_step = |path: &[u32]| path.iter().any(|number| *number != path[0]);
        ensure!(
            form != Form::Paths || lists.iter().all(has_step),
            "a path on a mesh needs at least one step"
        );
        Ok(match (form, listing) {
            (Form::Curves, Listing::Vertices) => surface.curves_from_vertices(workspace, lists),
            (Form::Curves, Listing::Faces) => surface.curves_from_faces(workspace, lists),
            (Form::Curves, Listing::Edges) => surface.curves_from_edges(workspace, lists),
            (Form::Curves, Listing::Waypoints) => {
                let weights = self.weights(workspace)?;
                surface.curves_from_waypoints(workspace, lists, weights.as_deref())
            }
            (Form::Arcs, Listing::Vertices) => surface.arcs_from_vertices(workspace, lists),
            (Form::Arcs, Listing::Faces) => surface.arcs_from_faces(workspace, lists),
            (Form::Arcs, Listing::Edges) => surface.arcs_from_edges(workspace, lists),
            (Form::Arcs, Listing::Waypoints) => {
                let weights = self.weights(workspace)?;
                surface.arcs_from_waypoints(workspace, lists, weights.as_deref())
            }
            (Form::Paths, Listing::Vertices) => surface.paths_from_vertices(workspace, lists),
            (Form::Paths, Listing::Faces) => surface.paths_from_faces(workspace, lists),
            (Form::Paths, _) | (_, Listing::Points) => {
                bail!(Usage("on a mesh, a path takes vertices or faces"))
            }
        }?)
    }

    /// Writes a closed walk as the user would.
    pub fn write(&self, workspace: &mut Workspace, walk: &[u32]) -> Result<Written> {
        Ok(match self.notation {
            Notation::HalfEdges => Written::Numbers(walk.to_vec()),
            Notation::Words => Written::Word(self.surface().spell(workspace, walk)?),
            Notation::Mesh(Listing::Edges) => Written::Edges(self.edges(walk)?),
            Notation::Mesh(_) => {
                let origins = walk.iter().map(|&step| origin(self.surface(), step));
                Written::Numbers(origins.collect::<Result<_>>()?)
            }
        })
    }

    /// Writes an open walk as the user would. On a mesh, that lists the place where it ends too.
    pub fn write_path(&self, workspace: &mut Workspace, path: &[u32]) -> Result<Written> {
        let mut written = self.write(workspace, path)?;
        if let (Some(_), Written::Numbers(places), Some(&last)) =
            (&self.mesh, &mut written, path.last())
        {
            places.push(origin(self.surface(), twin(last))?);
        }
        Ok(written)
    }

    /// What to print of a list as text. Under `--as points`, vertex numbers would be read back as
    /// coordinates, so the points stand in their place.
    pub fn as_text(&self, workspace: &mut Workspace, written: Written) -> Result<Written> {
        let (Notation::Mesh(Listing::Points), Written::Numbers(vertices)) =
            (self.notation, &written)
        else {
            return Ok(written);
        };
        let (points, first) =
            (self.drawn_mesh(workspace)?.points(), self.file_mesh()?.first_number);
        Ok(Written::Points(
            vertices.iter().map(|vertex| points[(vertex - first) as usize]).collect(),
        ))
    }

    /// Under `--as points`, the same for some lists in JSON, with the key that is read back.
    pub fn as_points(
        &self,
        workspace: &mut Workspace,
        part: Part,
        lists: &[Written],
    ) -> Result<Option<(&'static str, Vec<Written>)>> {
        if self.notation != Notation::Mesh(Listing::Points) {
            return Ok(None);
        }
        let points = lists.iter().map(|list| self.as_text(workspace, list.clone()));
        Ok(Some((points::KEYS[part as usize], points.collect::<Result<_>>()?)))
    }

    /// Writes arcs as the user would.
    pub fn write_arcs(&self, workspace: &mut Workspace, arcs: Curves<'_>) -> Result<Vec<Written>> {
        let numbers =
            |lists: Curves<'_>| lists.iter().map(|list| Written::Numbers(list.into())).collect();
        let across_edges = |arc: &[u32]| {
            let &[first, ref steps @ .., last] = arc else {
                return Ok(Written::EndsAndEdges(vec![]));
            };
            let [first, last] = [origin(&self.given, first)?, origin(&self.given, last)?];
            Ok(Written::EndsAndEdges(
                [&[first], self.edges(steps)?.as_flattened(), &[last]].concat(),
            ))
        };
        match self.notation {
            Notation::HalfEdges => Ok(numbers(arcs)),
            Notation::Words => arcs
                .iter()
                .map(|arc| Ok(Written::Word(self.surface().spell_arc(workspace, arc)?)))
                .collect(),
            Notation::Mesh(Listing::Edges) => arcs.iter().map(across_edges).collect(),
            Notation::Mesh(_) => {
                Ok(numbers(self.surface().vertex_paths(workspace, arcs)?.as_curves()))
            }
        }
    }

    /// The two vertices of each edge that these steps cross.
    fn edges(&self, steps: &[u32]) -> Result<Vec<[u32; 2]>> {
        let ends = |&step| Ok([origin(&self.given, step)?, origin(&self.given, twin(step))?]);
        steps.iter().map(ends).collect()
    }
}

/// The other half of a half-edge's edge.
pub fn twin(half_edge: u32) -> u32 {
    half_edge ^ 1
}

fn origin(surface: &Surface, half_edge: u32) -> Result<u32> {
    surface.origin(half_edge).context("outside a border")
}

/// How the flags ask for routes to be read. The options borrow `pins`, which this sets.
pub fn trace_options<'a>(
    mesh: &multicurve::Mesh,
    input: &Input,
    pins: &'a mut Vec<u32>,
) -> TraceOptions<'a> {
    *pins = match &input.punctures {
        None => Vec::new(),
        Some(PunctureList::All) => mesh.edges().flatten().collect(),
        Some(PunctureList::At(listed)) => listed.clone(),
    };
    let options = TraceOptions::new().pins(pins);
    input.tolerance.map_or(options, |distance| options.tolerance(distance))
}

/// The dual surface, less the user's punctures and some more.
fn dual(
    workspace: &mut Workspace,
    given: &Surface,
    punctures: &PunctureList,
    more: &[u32],
) -> Result<Surface, Error> {
    match punctures {
        PunctureList::All => given.dual(workspace, Punctures::All),
        PunctureList::At(listed) => given.dual(workspace, Punctures::At(&[listed, more].concat())),
    }
}
