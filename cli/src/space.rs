//! A surface together with the way that its user writes curves, in both directions.

use std::fmt;

use anyhow::{Context, Result, bail, ensure};
use multicurve::{CurveList, Punctures, Surface, Workspace};
use serde::Serialize;

use crate::{
    geometry::Shape,
    options::{Input, Listing, PunctureList},
    print::Spaced,
    read::{Mesh, Repairs},
    usage::Usage,
};

/// How curves are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    HalfEdges,
    Words,
    Mesh(Listing),
}

impl Notation {
    /// The key under which a JSON drawing repeats its curves in this notation.
    pub fn key(self) -> Option<&'static str> {
        match self {
            Self::HalfEdges => None,
            Self::Words => Some("words"),
            Self::Mesh(Listing::Vertices | Listing::Waypoints) => Some("vertex_loops"),
            Self::Mesh(Listing::Faces) => Some("face_loops"),
            Self::Mesh(Listing::Edges) => Some("edge_loops"),
        }
    }
}

/// Where curves live.
#[derive(Debug)]
pub struct Space {
    /// The surface as it was given.
    pub given: Surface,
    /// Its dual, for curves across edges.
    dual: Option<Surface>,
    pub mesh: Option<Mesh>,
    pub notation: Notation,
}

/// A curve in the user's notation.
#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum Written {
    Word(String),
    Numbers(Vec<u32>),
    Edges(Vec<[u32; 2]>),
}

impl fmt::Display for Written {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => formatter.write_str(word),
            Self::Numbers(numbers) if !numbers.is_empty() => Spaced(numbers).fmt(formatter),
            Self::Edges(edges) if !edges.is_empty() => {
                Spaced(edges.iter().map(|[from, to]| format!("{from}-{to}"))).fmt(formatter)
            }
            _ => formatter.write_str("()"),
        }
    }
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
        Ok(Self { dual: dual(workspace, input, &given)?, given, mesh: None, notation })
    }

    pub fn of_mesh(workspace: &mut Workspace, input: &Input, mut mesh: Mesh) -> Result<Self> {
        let given = mesh.surface(workspace, Repairs { weld: input.weld, repair: input.repair })?;
        let notation = Notation::Mesh(input.notation.unwrap_or(Listing::Vertices));
        Ok(Self { dual: dual(workspace, input, &given)?, given, mesh: Some(mesh), notation })
    }

    /// The surface on which the curves are walks.
    pub fn surface(&self) -> &Surface {
        self.dual.as_ref().unwrap_or(&self.given)
    }

    pub fn shape(&self) -> Option<Shape<'_>> {
        Some(Shape { mesh: self.mesh.as_ref()?, surface: &self.given, across: self.dual.is_some() })
    }

    /// What was repaired or left out.
    pub fn notices(&self) -> Vec<String> {
        let of_file = self.mesh.iter().flat_map(|mesh| mesh.notices.iter().cloned());
        of_file.chain(self.given.notices().iter().map(ToString::to_string)).collect()
    }

    /// Turns lists of the user's numbers into paths.
    pub fn paths(&self, workspace: &mut Workspace, lists: CurveList) -> Result<CurveList> {
        let Notation::Mesh(listing) = self.notation else { return Ok(lists) };
        let (surface, lists) = (self.surface(), lists.as_curves());
        // A path with no steps would forget where it is.
        let has_step = |path: &[u32]| path.iter().any(|number| *number != path[0]);
        ensure!(lists.iter().all(has_step), "a path on a mesh needs at least one step");
        Ok(match listing {
            Listing::Vertices => {
                by_round_trip(lists, |trips| surface.curves_from_vertices(workspace, trips))
            }
            Listing::Faces => {
                by_round_trip(lists, |trips| surface.curves_from_faces(workspace, trips))
            }
            _ => bail!(Usage("on a mesh, --paths takes vertices or faces")),
        }?)
    }

    /// Turns lists of the user's numbers into closed walks.
    pub fn curves(&self, workspace: &mut Workspace, lists: CurveList) -> Result<CurveList> {
        let Notation::Mesh(listing) = self.notation else { return Ok(lists) };
        let (surface, lists) = (self.surface(), lists.as_curves());
        Ok(match listing {
            Listing::Vertices => surface.curves_from_vertices(workspace, lists),
            Listing::Faces => surface.curves_from_faces(workspace, lists),
            Listing::Edges => surface.curves_from_edges(workspace, lists),
            Listing::Waypoints => {
                let weights = self.shape().map(Shape::weights);
                surface.curves_from_waypoints(workspace, lists, weights.as_deref())
            }
        }?)
    }

    /// Writes a walk as the user would.
    pub fn write(&self, workspace: &mut Workspace, walk: &[u32]) -> Result<Written> {
        let origin = |surface: &Surface, step| surface.origin(step).context("outside a border");
        Ok(match self.notation {
            Notation::HalfEdges => Written::Numbers(walk.to_vec()),
            Notation::Words => Written::Word(self.surface().spell(workspace, walk)?),
            Notation::Mesh(Listing::Edges) => {
                let ends = |&step| Ok([origin(&self.given, step)?, origin(&self.given, step ^ 1)?]);
                Written::Edges(walk.iter().map(ends).collect::<Result<_>>()?)
            }
            Notation::Mesh(_) => {
                let origins = walk.iter().map(|&step| origin(self.surface(), step));
                Written::Numbers(origins.collect::<Result<_>>()?)
            }
        })
    }
}

/// The dual surface, if the curves cross edges.
fn dual(workspace: &mut Workspace, input: &Input, given: &Surface) -> Result<Option<Surface>> {
    let across = matches!(input.notation, Some(Listing::Faces | Listing::Edges));
    let punctures = match &input.punctures {
        None if !across => return Ok(None),
        None => Punctures::None,
        Some(_) if !across => bail!(Usage(
            "--punctures needs --as faces or --as edges, since curves along edges pass through \
             vertices"
        )),
        Some(PunctureList::All) => Punctures::All,
        Some(PunctureList::At(vertices)) => Punctures::At(vertices),
    };
    Ok(Some(given.dual(workspace, punctures)?))
}

/// Reads a path there and back, as a closed curve, and keeps the way there.
pub fn by_round_trip(
    paths: multicurve::Curves<'_>,
    read: impl FnOnce(multicurve::Curves<'_>) -> Result<CurveList, multicurve::Error>,
) -> Result<CurveList, multicurve::Error> {
    let trip = |path: &[u32]| path.iter().chain(path.iter().rev()).copied().collect::<Vec<_>>();
    first_halves(read(CurveList::from_walks(paths.iter().map(trip))?.as_curves())?)
}

pub fn first_halves(walks: CurveList) -> Result<CurveList, multicurve::Error> {
    CurveList::from_walks(walks.as_curves().iter().map(|walk| &walk[..walk.len() / 2]))
}
