//! `untangle --output`: a drawing in the format that the file's extension names.

use std::path::Path;

use anyhow::{Result, bail};
use multicurve::{Drawing, Workspace};

use crate::{
    arguments::Usage,
    geometry::{Polylines, Triangles},
    problem::Problem,
    read::extension,
    write::{self, replace},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Json,
    Text,
    Obj,
    Svg,
    Html,
}

impl Export {
    pub fn of(path: &Path) -> Result<Self> {
        Ok(match extension(path).as_str() {
            "json" | "jsonl" | "ndjson" => Self::Json,
            "txt" => Self::Text,
            "obj" => Self::Obj,
            "svg" => Self::Svg,
            "html" | "htm" => Self::Html,
            _ => bail!(Usage("--output takes a .json, .jsonl, .txt, .obj, .svg or .html file")),
        })
    }

    pub fn write(
        self,
        workspace: &mut Workspace,
        problem: &Problem,
        drawing: &Drawing,
        path: &Path,
    ) -> Result<()> {
        let (space, before) = (&problem.space, problem.curves.as_curves());
        let surface = space.surface();
        let save = |text: String| replace(path, |out| Ok(out.write_all(text.as_bytes())?));
        match (self, space.shape()) {
            (Self::Json, _) => {
                replace(path, |out| write::drawing::json(workspace, space, drawing, out))
            }
            (Self::Text, _) => {
                replace(path, |out| write::drawing::text(workspace, space, drawing, out))
            }
            (Self::Svg, _) => save(surface.picture(workspace, drawing, Some(before))?),
            (Self::Html, Some(shape)) => {
                save(write::html::page(workspace, shape, surface, before, drawing)?)
            }
            (Self::Obj, Some(shape)) => {
                let polylines =
                    Polylines::new(workspace, &Triangles::new(shape)?, surface, drawing)?;
                let crossings = drawing.crossings();
                replace(path, |out| Ok(write::obj::write(shape.mesh, &polylines, crossings, out)?))
            }
            (Self::Html | Self::Obj, None) => {
                bail!(Usage("only a mesh is written as .obj or .html; for polygons, use .svg"))
            }
        }
    }
}
