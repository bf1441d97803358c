//! A surface together with the way that its user writes curves, in both directions.

use anyhow::{Context, Result, bail, ensure};
use multicurve::{CurveList, Curves, Error, Punctures, Surface, Workspace};

use crate::{
    geometry::Shape,
    notation::{Form, Notation, Written},
    options::{Input, Listing, PunctureList},
    read::{Mesh, Repairs},
    usage::Usage,
};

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
    pub notation: Notation,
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
            bail!(Usage("--as vertices, waypoints and faces need a mesh file"));
        }
        ensure!(!input.weld && !input.repair, Usage("--weld and --repair need a mesh file"));
        Self::of(workspace, input, given, None, notation)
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
        let is_across = matches!(input.notation, Some(Listing::Faces | Listing::Edges));
        ensure!(
            is_across || input.punctures.is_none(),
            Usage(
                "--punctures needs --as faces or --as edges, since curves along edges pass through \
                 vertices"
            )
        );
        let across = is_across.then(|| input.punctures.clone().unwrap_or(PunctureList::At(vec![])));
        let derived = across.as_ref().map(|list| dual(workspace, &given, list, &[])).transpose()?;
        Ok(Self { given, derived, across, mesh, notation })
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

    /// The surface on which the curves are walks.
    pub fn surface(&self) -> &Surface {
        self.derived.as_ref().unwrap_or(&self.given)
    }

    pub fn shape(&self) -> Option<Shape<'_>> {
        Some(Shape {
            mesh: self.mesh.as_ref()?,
            surface: &self.given,
            across: self.across.is_some(),
        })
    }

    /// On a mesh, the length of each edge but those round pins, which the library keeps off.
    pub fn weights(&self) -> Option<Vec<u32>> {
        self.shape().map(Shape::weights)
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
                surface.curves_from_waypoints(workspace, lists, self.weights().as_deref())
            }
            (Form::Arcs, Listing::Vertices) => surface.arcs_from_vertices(workspace, lists),
            (Form::Arcs, Listing::Faces) => surface.arcs_from_faces(workspace, lists),
            (Form::Arcs, Listing::Edges) => surface.arcs_from_edges(workspace, lists),
            (Form::Arcs, Listing::Waypoints) => {
                surface.arcs_from_waypoints(workspace, lists, self.weights().as_deref())
            }
            (Form::Paths, Listing::Vertices) => surface.paths_from_vertices(workspace, lists),
            (Form::Paths, Listing::Faces) => surface.paths_from_faces(workspace, lists),
            (Form::Paths, _) => bail!(Usage("on a mesh, --paths takes vertices or faces")),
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
        let ends = |&step| Ok([origin(&self.given, step)?, origin(&self.given, step ^ 1)?]);
        steps.iter().map(ends).collect()
    }
}

fn origin(surface: &Surface, half_edge: u32) -> Result<u32> {
    surface.origin(half_edge).context("outside a border")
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
