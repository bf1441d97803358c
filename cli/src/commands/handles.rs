//! `handles` and `remove-handles`

use anyhow::{Context, Result, ensure};
use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use multicurve::{CurveList, Curves, HandleKind, Mesh, RemovalOptions, Workspace};
use serde_json::json;

use crate::{
    measure::Length,
    notation::Written,
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    read::text,
    reply::Reply,
    space::Space,
    usage::Usage,
    write::{
        export::Export,
        mesh::{MeshFile, NewMesh},
        walks::{Output, Walks},
    },
};

/// The loops of a mesh's handles and tunnels, shortest first, as a list that --curves reads
#[derive(Debug, Args)]
pub struct Handles {
    #[command(flatten)]
    input: Input,
    /// List only the loops up to this length, which is far quicker on a large mesh
    #[arg(long, value_name = "LENGTH", value_parser = limit)]
    max_length: Option<f64>,
    #[command(flatten)]
    output: Output,
}

impl Query for Handles {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn export(&self) -> Option<&Export> {
        self.output.export()
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let mesh = mesh(reply.workspace, &problem.space)?;
        let handles = mesh.handles(reply.workspace, self.max_length.unwrap_or(f64::INFINITY))?;
        let loops = CurveList::from_walks(handles.iter().map(|handle| &handle.steps))?;
        self.output.answer(problem, Walks::Closed(loops.as_curves()), reply, |reply| {
            if reply.json {
                return reply.object(&json!({
                    "vertex_loops": Vec::from_iter(handles.iter().map(|it| &it.vertices)),
                    "lengths": Vec::from_iter(handles.iter().map(|it| it.length)),
                    "kinds": Vec::from_iter(handles.iter().map(|it| it.kind.name())),
                }));
            }
            if handles.is_empty() {
                writeln!(reply.out, "none")?;
            }
            for handle in &handles {
                let vertices = Written::Numbers(handle.vertices.clone());
                let vertices = problem.space.as_text(reply.workspace, vertices)?;
                let (kind, length) = (handle.kind.name(), Length::Distance(handle.length));
                writeln!(reply.out, "{vertices}  # {kind}, length: {length}")?;
            }
            Ok(())
        })
    }
}

/// Cut and cap the handles of a mesh whose loops are short, and print the genus that is left
#[derive(Debug, Args)]
pub struct RemoveHandles {
    #[command(flatten)]
    input: Input,
    /// Remove every handle that has a loop up to this length; inf removes all
    #[arg(long, value_name = "LENGTH", value_parser = limit)]
    max_length: f64,
    /// Cut only along handle loops, to sever bars, or only along tunnel loops, to fill passages
    #[arg(long, value_parser = PossibleValuesParser::new(["handle", "tunnel"]).map(|name| kind(&name)))]
    kind: Option<HandleKind>,
    /// Also cap the borders that have these vertices, such as 0,5,8
    #[arg(long, value_name = "VERTICES", value_delimiter = ',')]
    cap: Vec<u32>,
    /// Also cap the borders up to this length; inf closes the mesh
    #[arg(long, value_name = "LENGTH", value_parser = limit)]
    cap_length: Option<f64>,
    /// Write the new mesh to an .obj, .ply, .off, .stl or .glb file
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = MeshFile::parser())]
    output: Option<MeshFile>,
}

/// A distance, or `inf`. Lengths are printed to seven digits, and each must serve as a limit.
fn limit(text: &str) -> Result<f64> {
    if text.parse() == Ok(f64::INFINITY) {
        Ok(f64::INFINITY)
    } else {
        Ok(text::distance(text)? * (1.0 + 5e-7))
    }
}

fn kind(name: &str) -> HandleKind {
    if name == "handle" { HandleKind::Handle } else { HandleKind::Tunnel }
}

impl Query for RemoveHandles {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn writes_mesh(&self) -> bool {
        self.output.is_some()
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let mesh = mesh(reply.workspace, &problem.space)?;
        let options =
            RemovalOptions::new().cap(&self.cap).cap_length(self.cap_length.unwrap_or(0.0));
        let options = self.kind.map_or(options, |kind| options.kind(kind));
        let capped = mesh.remove_handles(reply.workspace, self.max_length, options)?;
        if let Some(file) = &self.output {
            let old = problem.space.file_mesh()?;
            let indices =
                Vec::from_iter(capped.faces().steps().iter().map(|it| it - old.first_number));
            let faces = Curves::new(&indices, capped.offsets())?;
            file.write(reply, old, &NewMesh::new(capped.vertices(), faces, capped.old_faces()))?;
        }
        let before: usize = mesh.surface().components().iter().map(|it| it.genus as usize).sum();
        let (removed, genus) = (capped.removed(), before - capped.removed());
        if reply.json {
            return reply.object(&json!({"removed": removed, "genus": genus}));
        }
        Ok(writeln!(reply.out, "removed: {removed}\ngenus: {genus}")?)
    }
}

fn mesh<'a>(workspace: &mut Workspace, space: &'a Space) -> Result<&'a Mesh> {
    ensure!(!space.is_across(), Usage("the loops of handles follow edges, so leave out --as"));
    space.geometry(workspace)?.context(Usage("handles need a mesh file, for its coordinates"))
}
