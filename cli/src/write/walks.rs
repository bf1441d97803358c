//! `--output` for cycles and seams, which are shown just where they are. The doc comment of the flag
//! is the text of `--help`.

use anyhow::{Context, Result, bail};
use clap::Args;
use multicurve::{CurveList, Curves, Ends, Polylines, Workspace};

use super::{
    export::{Export, Kind},
    file::replace,
    geojson,
    mesh::Overlay,
    view::View,
};
use crate::{
    problem::Problem,
    reply::Reply,
    space::{Space, twin},
    usage::Usage,
};

/// Walks on the surface of a problem.
#[derive(Clone, Copy, Debug)]
pub enum Walks<'a> {
    Closed(Curves<'a>),
    Open(Curves<'a>),
}

/// A subcommand that has this returns it from `Query::export`.
#[derive(Clone, Debug, Default, Args)]
pub struct Output {
    /// Also write the answer to a .json, .jsonl or .txt file, or show it in .obj, .geojson, .svg or
    /// .html
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = Export::parser())]
    output: Option<Export>,
    #[command(flatten)]
    view: View,
}

impl Output {
    pub fn export(&self) -> Option<&Export> {
        self.output.as_ref()
    }

    /// Writes the file, if there is one, and prints the answer.
    pub fn answer(
        &self,
        problem: &Problem,
        walks: Walks<'_>,
        reply: &mut Reply<'_>,
        print: impl Fn(&mut Reply<'_>) -> Result<()>,
    ) -> Result<()> {
        self.view.check(Some(&problem.space), self.export())?;
        if let Some(export) = &self.output {
            write(&export.with_view(&self.view), &problem.space, walks, reply, &print)?;
        }
        print(reply)
    }
}

/// Writes what `print` prints, or else shows the walks.
pub fn write(
    export: &Export,
    space: &Space,
    walks: Walks<'_>,
    reply: &mut Reply<'_>,
    print: impl Fn(&mut Reply<'_>) -> Result<()>,
) -> Result<()> {
    let (workspace, notice) = (&mut *reply.workspace, reply.notice);
    match (export.kind, walks) {
        // A batch has its one file written for it.
        _ if reply.line.is_some() => Ok(()),
        (kind @ (Kind::Json | Kind::Text), _) => replace(&export.path, |out| {
            print(&mut Reply { workspace, json: kind == Kind::Json, line: None, out, notice })
        }),
        (_, Walks::Open(_)) if space.mesh.is_none() || space.is_across() => {
            bail!(Usage("seams are shown only along the edges of a mesh; write .json or .txt"))
        }
        (Kind::Svg, Walks::Closed(cycles)) if space.mesh.is_none() => {
            let drawing = space.surface().remove_spurs(workspace, cycles)?;
            export.save(&space.surface().picture(workspace, &drawing, None)?)
        }
        (Kind::Obj, _) if !space.is_across() => {
            let (lists, none) =
                (vertices(space, walks, space.file_mesh()?.first_number)?, Curves::default());
            let lines = match walks {
                Walks::Closed(_) => lists.as_curves(),
                Walks::Open(_) => none.with_arcs(lists.as_curves(), Ends::Fixed),
            };
            export.save_obj(reply, space, Overlay::Vertices(lines))
        }
        (Kind::Obj, _) => {
            let polylines = polylines(workspace, space, walks)?;
            export.save_obj(reply, space, Overlay::Polylines(&polylines))
        }
        (Kind::GeoJson, _) => {
            let polylines = polylines(workspace, space, walks)?;
            replace(&export.path, |out| geojson::write(None, &polylines, Ends::Fixed, out))
        }
        (Kind::Svg | Kind::Html, _) => {
            let (polylines, mesh) =
                (polylines(workspace, space, walks)?, space.drawn_mesh(workspace)?);
            export.save_picture(workspace, mesh, &polylines, None)
        }
    }
}

/// The vertices of each walk, with their numbers `less` so much.
fn vertices(space: &Space, walks: Walks<'_>, less: u32) -> Result<CurveList> {
    let (Walks::Closed(all) | Walks::Open(all)) = walks;
    let mut lists = CurveList::new();
    for walk in all.iter() {
        let end = walk.last().filter(|_| matches!(walks, Walks::Open(_))).map(|&last| twin(last));
        let steps = walk.iter().copied().chain(end);
        let list: Option<Vec<_>> =
            steps.map(|step| Some(space.surface().origin(step)? - less)).collect();
        lists.push(&list.context("a walk leaves the mesh")?)?;
    }
    Ok(lists)
}

/// The walks in lanes beside their edges. Open ones are drawn as arcs between pins.
fn polylines(workspace: &mut Workspace, space: &Space, walks: Walks<'_>) -> Result<Polylines> {
    let (mesh, surface) = (space.drawn_mesh(workspace)?, space.surface());
    if let Walks::Closed(cycles) = walks {
        let drawing = surface.remove_spurs(workspace, cycles)?;
        return Ok(mesh.polylines(workspace, surface, &drawing)?);
    }
    let paths = vertices(space, walks, 0)?;
    let ends =
        paths.as_curves().iter().flat_map(|path| path.first().into_iter().chain(path.last()));
    let pinned = surface.pin(workspace, &ends.copied().collect::<Vec<_>>())?;
    let arcs = pinned.arcs_from_vertices(workspace, paths.as_curves())?;
    let drawing = pinned
        .remove_spurs(workspace, Curves::default().with_arcs(arcs.as_curves(), Ends::Fixed))?;
    Ok(mesh.polylines(workspace, &pinned, &drawing)?)
}
