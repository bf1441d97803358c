//! `split`

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{
    Args,
    builder::{PathBufValueParser, TypedValueParser},
};
use multicurve::{CurveList, Curves, Ends, Mesh, Polylines, SplitMesh, SplitOptions};
use serde_json::json;

use crate::{
    options::Input,
    print::named,
    problem::{Problem, Takes},
    query::Query,
    read::text,
    reply::Reply,
    routes::with_routes,
    untangled::vanished,
    usage::Usage,
    write::{
        export::{Export, Kind},
        mesh::{MeshFile, NewMesh},
        view::View,
    },
};

/// Divides the faces of a mesh along curves and arcs, and prints the number of patches
#[derive(Debug, Args)]
#[group(id = "drawn", multiple = false, args = ["untangle", "seams"])]
pub struct Split {
    #[command(flatten)]
    input: Input,
    /// Write the mesh to an .obj, .ply, .off, .stl or .glb file, or show its patches in .svg or .html
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(Target::new))]
    output: Option<Target>,
    /// Let the mesh come apart along the curves
    #[arg(long)]
    open: bool,
    /// How far a point of a curve may move onto a vertex, as a share of an edge from 0 to 0.5
    /// [default: 0.05]
    #[arg(long, value_name = "SHARE", value_parser = share, allow_negative_numbers = true)]
    snap: Option<f64>,
    /// First make the curves into geodesics with the fewest crossings
    #[arg(long)]
    untangle: bool,
    /// Take no curves, but geodesic seams along which each component opens into one disc
    #[arg(long)]
    seams: bool,
    /// The distance that those geodesics keep from one another [default: a tenth of the mean edge]
    #[arg(long, value_name = "DISTANCE", value_parser = text::distance, requires = "drawn")]
    gap: Option<f64>,
    /// Vertices that the seams must reach, such as 0,5,8
    #[arg(long, value_name = "VERTICES", value_delimiter = ',', requires = "seams")]
    through: Vec<u32>,
    /// Let the seams also reach so many tips, such as those of limbs
    #[arg(long, value_name = "COUNT", requires = "seams")]
    extremities: Option<usize>,
    #[command(flatten)]
    view: View,
}

/// What `--output` gets.
#[derive(Clone, Debug)]
enum Target {
    Mesh(MeshFile),
    Picture(Export),
}

impl Target {
    fn new(path: PathBuf) -> Result<Self, Usage> {
        match Export::new(path.clone()) {
            Ok(export @ Export { kind: Kind::Svg | Kind::Html, .. }) => Ok(Self::Picture(export)),
            _ => MeshFile::new(path).map(Self::Mesh).map_err(|_| {
                Usage("split writes a mesh as .obj, .ply, .off, .stl or .glb, and a picture as .svg or .html")
            }),
        }
    }
}

fn share(field: &str) -> Result<f64> {
    let share = text::real(field)?;
    ensure!((0.0..=0.5).contains(&share), "it is a share of an edge, from 0 to 0.5");
    Ok(share)
}

impl Query for Split {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        if self.seams { Takes::Nothing } else { Takes::Curves }
    }

    fn takes_routes(&self) -> bool {
        !self.untangle && !self.seams
    }

    fn writes_mesh(&self) -> bool {
        matches!(self.output, Some(Target::Mesh(_)))
    }

    fn export(&self) -> Option<&Export> {
        if let Some(Target::Picture(export)) = &self.output { Some(export) } else { None }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let space = &problem.space;
        ensure!(space.mesh.is_some(), Usage("split needs a mesh file"));
        self.view.check(Some(space), self.export())?;
        let (file, mesh) = (space.file_mesh()?, space.given_mesh(reply.workspace)?);
        let options = SplitOptions::new().open(self.open);
        let options = self.snap.map_or(options, |share| options.snap(share));
        let split = match &problem.routes {
            Some(routes) => {
                let options = self.input.tolerance.map_or(options, |it| options.tolerance(it));
                with_routes(routes, |[curves, arcs]| {
                    Ok(mesh.split(reply.workspace, curves, arcs, options)?)
                })?
            }
            None => {
                let drawn = self.draw(problem, mesh, reply)?;
                mesh.split_polylines(reply.workspace, &drawn, options)?
            }
        };

        if let Some(export) = self.export() {
            let show =
                if export.kind == Kind::Svg { SplitMesh::picture } else { SplitMesh::viewer };
            export.save(&self.view.show(|options| show(&split, reply.workspace, options))?)?;
        }
        if let Some(Target::Mesh(output)) = &self.output {
            let [faces, curves, arcs] = [split.faces(), split.curves(), split.arcs()]
                .map(|lists| from_zero(lists, file.first_number));
            let (faces, curves, arcs) = (faces?, curves?, arcs?);
            let mut new = NewMesh::new(split.vertices(), faces.as_curves(), split.old_faces());
            new.patches = split.patches();
            // On an opened mesh the curves are its borders.
            if !self.open {
                new.lines = curves.as_curves().with_arcs(arcs.as_curves(), Ends::Fixed);
            }
            output.write(reply, file, &new)?;
        }
        print(&split, reply)
    }
}

impl Split {
    /// The polylines to split along, where the input is not taken just as it was written.
    fn draw(&self, problem: &Problem, mesh: &Mesh, reply: &mut Reply<'_>) -> Result<Polylines> {
        let (space, workspace) = (&problem.space, &mut *reply.workspace);
        if self.seams {
            let extremities = self.extremities.unwrap_or(0);
            return Ok(mesh.geodesic_seams(workspace, &self.through, extremities, self.gap)?);
        }
        if !self.untangle {
            let drawing = space.surface().remove_spurs(workspace, problem.curves())?;
            return Ok(space.drawn_mesh(workspace)?.polylines(
                workspace,
                space.surface(),
                &drawing,
            )?);
        }
        let drawn = space.untangle(workspace, problem.curves(), self.gap)?;
        let gone = vanished(drawn.curves().map(|line| line.points));
        if !gone.is_empty() {
            let curves = named("curve", &gone);
            (reply.notice)(&format!(
                "{curves}: contractible, so --untangle leaves nothing to split along"
            ));
        }
        Ok(drawn)
    }
}

fn from_zero(lists: Curves<'_>, first_number: u32) -> Result<CurveList> {
    let lower = |list: &[u32]| Vec::from_iter(list.iter().map(|vertex| vertex - first_number));
    Ok(CurveList::from_walks(lists.iter().map(lower))?)
}

fn print(split: &SplitMesh, reply: &mut Reply<'_>) -> Result<()> {
    if !reply.json {
        return reply.value("patch_count", split.patch_count());
    }
    let [curves, arcs] = [split.curves(), split.arcs()].map(|lists| Vec::from_iter(lists.iter()));
    reply.object(&json!({
        "patch_count": split.patch_count(),
        "patches": split.patches(),
        "old_faces": split.old_faces(),
        "vertex_loops": curves,
        "vertex_paths": arcs,
    }))
}
