//! `cut`

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use clap::{
    Args,
    builder::{PathBufValueParser, TypedValueParser},
};
use multicurve::{Curves, Workspace};
use serde_json::json;

use crate::{
    measure::Measure,
    notation::Written,
    options::Input,
    print::Spaced,
    problem::{Problem, Takes},
    query::Query,
    read::extension,
    reply::Reply,
    space::Space,
    usage::Usage,
    write::file::replace,
};

/// Short seams that open each component into one disc; or a cut along the curves and arcs given
#[derive(Debug, Args)]
pub struct Cut {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    measure: Measure,
    /// Vertices that the seams must reach, such as 0,5,8; across edges, faces
    #[arg(long, value_name = "VERTICES", value_delimiter = ',')]
    through: Vec<u32>,
    /// Write the cut mesh to an .obj file
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(obj_path))]
    output: Option<PathBuf>,
}

fn obj_path(path: PathBuf) -> Result<PathBuf, Usage> {
    if extension(&path) == "obj" { Ok(path) } else { Err(Usage("cut writes only .obj files")) }
}

impl Query for Cut {
    fn input(&self) -> &Input {
        &self.input
    }

    /// Curves that come with the surface, in a case or as `l` records, do not count as given.
    fn takes(&self) -> Takes {
        let Input { operands, polygon, rotation, genus, curves, arc, arcs, .. } = &self.input;
        let from_file = polygon.is_none() && rotation.is_none() && genus.is_none();
        let given = operands.len() > usize::from(from_file) || !arc.is_empty();
        let listed = curves.is_some() || arcs.is_some() || self.input.homology_basis;
        if given || listed { Takes::Curves } else { Takes::Nothing }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let (space, ruler) = (&problem.space, self.measure.ruler(reply.workspace, &problem.space)?);
        let seams = if self.takes() == Takes::Nothing {
            Some(problem.surface().seams(reply.workspace, &self.through, ruler.weights())?)
        } else {
            ensure!(self.through.is_empty(), Usage("--through is for seams, not for given curves"));
            None
        };
        let walks = seams.as_ref().map_or(problem.curves(), |seams| seams.as_curves());
        let steps = distinct_steps(space, walks);
        let length = ruler.length(&steps);
        let written = self.output.as_ref().map(|path| write(reply.workspace, space, walks, path));
        let old_vertices = written.transpose()?;

        if reply.json {
            let ends = |&step: &u32| [step, step ^ 1].map(|end| space.given.origin(end));
            let edges: Vec<_> = steps.iter().map(ends).collect();
            let mut object = json!({"length": length, "edges": edges});
            if space.mesh.is_none() {
                object["half_edges"] = json!(steps);
            }
            if let Some(old_vertices) = old_vertices {
                object["old_vertices"] = json!(old_vertices);
            }
            return reply.object(&object);
        }
        if old_vertices.is_some() || seams.is_none() {
            return reply.value("length", length);
        }
        writeln!(reply.out, "# length: {length}")?;
        for path in walks.iter() {
            let mut written = space.write(reply.workspace, path)?;
            if let (Some(_), Written::Numbers(numbers)) = (&space.mesh, &mut written) {
                numbers.extend(path.last().and_then(|last| space.surface().origin(last ^ 1)));
            }
            writeln!(reply.out, "{written}")?;
        }
        Ok(())
    }
}

/// The first step along each edge of the walks, but for those round pins.
fn distinct_steps(space: &Space, walks: Curves<'_>) -> Vec<u32> {
    let arcs = walks.arcs().iter().filter_map(|arc| Some(arc.split_first()?.1.split_last()?.1));
    let steps = walks.iter().chain(arcs).flatten().copied();
    let end = if space.mesh.is_some() { space.given.next().len() } else { usize::MAX };
    let mut seen = HashSet::new();
    steps.filter(|&step| (step as usize) < end && seen.insert(step / 2)).collect()
}

/// Writes the cut mesh, and returns the old number of each of its vertices.
fn write(
    workspace: &mut Workspace,
    space: &Space,
    walks: Curves<'_>,
    path: &Path,
) -> Result<Vec<u32>> {
    let mesh = space.mesh.as_ref().context(Usage("only a mesh is written as .obj"))?;
    ensure!(
        !space.has_new_vertices(),
        "an arc ends where the mesh has no vertex, so it cannot be cut along edges"
    );
    let faces = Curves::new(&mesh.indices, &mesh.offsets)?;
    let cut = space.surface().cut(workspace, walks, (!space.is_across()).then_some(faces))?;
    // Across edges it is the dual that is cut, and its vertices are the faces.
    let points = if space.is_across() { &mesh.centres() } else { &mesh.points };
    replace(path, |out| {
        for old in cut.old_vertices() {
            writeln!(out, "v {}", Spaced(points[(old - mesh.first_number) as usize].to_array()))?;
        }
        for face in cut.faces().iter() {
            writeln!(out, "f {}", Spaced(face.iter().map(|vertex| vertex + 1)))?;
        }
        Ok(())
    })?;
    Ok(cut.old_vertices().into())
}
