//! `cut`

use std::{
    collections::{BTreeSet, HashMap},
    path::PathBuf,
};

use anyhow::{Result, bail, ensure};
use clap::{
    Args,
    builder::{PathBufValueParser, TypedValueParser},
};
use multicurve::Curves;
use serde_json::json;

use crate::{
    measure::{Length, Measure},
    notation::{Form, Notation, Written},
    options::{Input, Listing},
    print::named,
    problem::{Problem, Takes},
    query::Query,
    read::part::Part,
    reply::Reply,
    space::{Space, twin},
    usage::Usage,
    write::{
        export::{Export, Kind},
        mesh::{MeshFile, NewMesh},
        view::View,
        walks::{self, Walks},
    },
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
    /// Write the cut mesh to an .obj, .ply, .off, .stl or .glb file; or the seams to a .json, .jsonl,
    /// .txt, .geojson, .svg or .html file
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(Target::new))]
    output: Option<Target>,
    #[command(flatten)]
    view: View,
}

/// What `--output` gets.
#[derive(Clone, Debug)]
enum Target {
    Mesh(MeshFile),
    Seams(Export),
}

impl Target {
    fn new(path: PathBuf) -> Result<Self, Usage> {
        let target = MeshFile::new(path.clone()).map(Self::Mesh);
        target.or_else(|_| Export::new(path).map(Self::Seams)).map_err(|_| {
            Usage(
                "cut writes a mesh as .obj, .ply, .off, .stl or .glb, and seams as .json, .jsonl, \
                 .txt, .geojson, .svg or .html",
            )
        })
    }
}

impl Query for Cut {
    fn input(&self) -> &Input {
        &self.input
    }

    /// Curves that come with the surface, in a case or as `l` records, do not count as given. Words
    /// need not close, so that seams can be given back.
    fn takes(&self) -> Takes {
        let Input { operands, polygon, rotation, genus, disc, curves, arc, arcs, .. } = &self.input;
        let are_words = polygon.is_some() || rotation.is_some() || genus.or(*disc).is_some();
        if !arc.is_empty() || arcs.is_some() || self.input.homology_basis {
            Takes::Curves
        } else if operands.len() <= usize::from(!are_words) && curves.is_none() {
            Takes::Nothing
        } else if are_words && self.input.ends.is_none() {
            Takes::Paths
        } else {
            Takes::Curves
        }
    }

    fn export(&self) -> Option<&Export> {
        if let Some(Target::Seams(export)) = &self.output { Some(export) } else { None }
    }

    fn writes_mesh(&self) -> bool {
        matches!(self.output, Some(Target::Mesh(_)))
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        self.view.check(Some(&problem.space), self.export())?;
        let (space, ruler) = (&problem.space, self.measure.ruler(reply.workspace, &problem.space)?);
        let seams = if self.takes() == Takes::Nothing {
            if space.has_own_curves {
                (reply.notice)(OWN_CURVES);
            }
            Some(problem.surface().seams(reply.workspace, &self.through, ruler.weights())?)
        } else {
            ensure!(self.through.is_empty(), Usage("--through is for seams, not for given curves"));
            if space.notation == Notation::Mesh(Listing::Points) {
                (reply.notice)(MOVED);
            }
            None
        };
        let walks = seams.as_ref().map_or(problem.curves(), |seams| seams.as_curves());
        let steps = distinct_steps(space, walks, reply.notice);
        let (length, are_seams) = (ruler.length(&steps), seams.is_some());
        let mut answer = Answer { space, walks, are_seams, steps, length, old_vertices: None };
        match &self.output {
            Some(Target::Mesh(file)) => {
                answer.old_vertices = Some(write(file, space, walks, reply)?)
            }
            Some(Target::Seams(Export { kind, .. }))
                if !(are_seams || matches!(kind, Kind::Json | Kind::Text)) =>
            {
                bail!(Usage("cut shows only its own seams; untangle --best-lanes shows curves"))
            }
            Some(Target::Seams(export)) => {
                walks::write(
                    &export.with_view(&self.view),
                    space,
                    Walks::Open(walks),
                    reply,
                    |reply| answer.print(reply),
                )?;
            }
            None => {}
        }
        answer.print(reply)
    }
}

const OWN_CURVES: &str = "these are seams, and the file's own curves are left out; to cut along those, \
                          name the file again after --curves or --arcs";
const MOVED: &str = "cut follows edges, so wherever the points run through a face they were moved to \
                     its edges; split cuts just where they are";

struct Answer<'a> {
    space: &'a Space,
    walks: Curves<'a>,
    are_seams: bool,
    /// One for each edge that is cut.
    steps: Vec<u32>,
    length: Length,
    /// Those of the mesh that was written.
    old_vertices: Option<Vec<u32>>,
}

impl Answer<'_> {
    fn print(&self, reply: &mut Reply<'_>) -> Result<()> {
        let &Self { space, length, .. } = self;
        let seams = self.walks.iter().filter(|_| self.are_seams);
        let seams = seams.map(|path| space.write_path(reply.workspace, path));
        let seams = seams.collect::<Result<Vec<Written>>>()?;
        if reply.json {
            let ends = |&step: &u32| [step, twin(step)].map(|end| space.given.origin(end));
            let edges: Vec<_> = self.steps.iter().map(ends).collect();
            let mut object = json!({"length": length, "edges": edges});
            if space.mesh.is_none() {
                object["half_edges"] = json!(self.steps);
            }
            // Across edges, seams end in faces, where no arc does.
            if self.are_seams && !space.is_across() {
                let form = if space.mesh.is_some() { Form::Arcs } else { Form::Paths };
                object[space.notation.key(form).unwrap_or("paths")] = json!(seams);
                if let Some((key, points)) = space.as_points(reply.workspace, Part::Arcs, &seams)? {
                    object[key] = json!(points);
                }
            }
            if let Some(old_vertices) = &self.old_vertices {
                object["old_vertices"] = json!(old_vertices);
            }
            return reply.object(&object);
        }
        if self.old_vertices.is_some() || !self.are_seams {
            return reply.value("length", length);
        }
        writeln!(reply.out, "# length: {length}")?;
        for seam in seams {
            writeln!(reply.out, "{}", space.as_text(reply.workspace, seam)?)?;
        }
        Ok(())
    }
}

/// The first step along each edge of the walks, but for those round pins. It tells which walks run
/// along an edge that is cut already.
fn distinct_steps(space: &Space, walks: Curves<'_>, notice: &dyn Fn(&str)) -> Vec<u32> {
    // An arc starts and ends with a corner.
    let arcs = walks.arcs().iter().map(|arc| arc.get(1..arc.len().max(1) - 1).unwrap_or_default());
    let end = if space.mesh.is_some() { space.given.next().len() } else { usize::MAX };
    let (mut steps, mut owners, mut sharing) = (Vec::new(), HashMap::new(), BTreeSet::new());
    for (index, walk) in walks.iter().chain(arcs).enumerate() {
        for &step in walk.iter().filter(|&&step| (step as usize) < end) {
            match owners.insert(step / 2, index) {
                Some(other) => sharing.extend([other, index]),
                None => steps.push(step),
            }
        }
    }
    if !sharing.is_empty() {
        let (curves, arcs): (Vec<_>, Vec<_>) = sharing.iter().partition(|&&it| it < walks.len());
        let arcs = arcs.iter().map(|arc| arc - walks.len()).collect();
        let lists = [("curve", curves), ("arc", arcs)].into_iter().filter(|it| !it.1.is_empty());
        let names: Vec<_> = lists.map(|(noun, numbers)| named(noun, &numbers)).collect();
        notice(&format!(
            "{}: some edges are used more than once, and the cuts along those merge into one",
            names.join(" and ")
        ));
    }
    steps
}

/// Writes the cut mesh, and returns the old number of each of its vertices.
fn write(
    file: &MeshFile,
    space: &Space,
    walks: Curves<'_>,
    reply: &mut Reply<'_>,
) -> Result<Vec<u32>> {
    let mesh = space.file_mesh()?;
    ensure!(
        !space.has_new_vertices(),
        "an arc ends where the mesh has no vertex, so it cannot be cut along edges; split can cut there"
    );
    let faces = Curves::new(&mesh.indices, &mesh.offsets)?;
    let cut = space.surface().cut(reply.workspace, walks, (!space.is_across()).then_some(faces))?;
    let (points, old_faces) = if space.is_across() {
        (reply.notice)(
            "across edges it is the dual mesh that is cut: its vertices are the centres of the faces, \
             and it has no texture coordinates, normals or colours",
        );
        (&mesh.centres(), &[][..])
    } else {
        (&mesh.points, cut.old_faces())
    };
    let point = |old: &u32| points[(old - mesh.first_number) as usize].to_array();
    let points: Vec<_> = cut.old_vertices().iter().map(point).collect();
    file.write(reply, mesh, &NewMesh::new(&points, cut.faces(), old_faces))?;
    Ok(cut.old_vertices().into())
}
