//! `--output`: a drawing in the format that the file's extension names.

use std::path::PathBuf;

use anyhow::{Result, bail};
use multicurve::{Drawing, Workspace};

use super::{drawing, file::replace, html, obj};
use crate::{
    geometry::{Polylines, Triangles},
    problem::Problem,
    read::extension,
    usage::Usage,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Json,
    Text,
    Obj,
    Svg,
    Html,
}

/// A file to write a drawing to.
#[derive(Clone, Debug)]
pub struct Export {
    pub kind: Kind,
    pub path: PathBuf,
}

impl Export {
    pub fn new(path: PathBuf) -> Result<Self, Usage> {
        let kind = match extension(&path).as_str() {
            "json" | "jsonl" | "ndjson" => Kind::Json,
            "txt" => Kind::Text,
            "obj" => Kind::Obj,
            "svg" => Kind::Svg,
            "html" | "htm" => Kind::Html,
            _ => {
                return Err(Usage(
                    "--output takes a .json, .jsonl, .txt, .obj, .svg or .html file",
                ));
            }
        };
        Ok(Self { kind, path })
    }

    pub fn write(
        &self,
        workspace: &mut Workspace,
        problem: &Problem,
        drawing: &Drawing,
    ) -> Result<()> {
        let (space, before, path) = (&problem.space, problem.curves(), &self.path);
        let surface = space.surface();
        let save = |text: String| replace(path, |out| Ok(out.write_all(text.as_bytes())?));
        match (self.kind, space.shape()) {
            (Kind::Json, _) => replace(path, |out| drawing::json(workspace, problem, drawing, out)),
            (Kind::Text, _) => replace(path, |out| drawing::text(workspace, problem, drawing, out)),
            (Kind::Svg, _) => save(surface.picture(workspace, drawing, Some(before))?),
            (Kind::Html, Some(shape)) => {
                save(html::page(workspace, shape, surface, before, drawing)?)
            }
            (Kind::Obj, Some(shape)) => {
                let polylines =
                    Polylines::new(workspace, &Triangles::new(shape)?, surface, drawing)?;
                let crossings = drawing.crossings();
                replace(path, |out| Ok(obj::write(shape.mesh, &polylines, crossings, out)?))
            }
            (Kind::Html | Kind::Obj, None) => {
                bail!(Usage("only a mesh is written as .obj or .html; for polygons, use .svg"))
            }
        }
    }
}
