//! `--output`: a drawing in the format that the file's extension names.

use std::path::PathBuf;

use anyhow::Result;
use multicurve::{Drawing, Mesh, Workspace};

use super::{drawing, file::replace, given::as_given, lines::Lines, obj};
use crate::{problem::Problem, read::extension, usage::Usage};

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
        lines: Lines,
    ) -> Result<()> {
        let (space, before, path) = (&problem.space, problem.curves(), &self.path);
        let surface = space.surface();
        let save = |text: String| replace(path, |out| Ok(out.write_all(text.as_bytes())?));
        match self.kind {
            Kind::Json => {
                replace(path, |out| drawing::json(workspace, problem, drawing, lines, out))
            }
            Kind::Text => {
                replace(path, |out| drawing::text(workspace, problem, drawing, lines, out))
            }
            Kind::Svg if space.mesh.is_none() => {
                save(surface.picture(workspace, drawing, Some(before))?)
            }
            Kind::Svg | Kind::Html | Kind::Obj => {
                let polylines = lines.draw(workspace, space, drawing)?;
                let (Some(mesh), Some(geometry)) = (&space.mesh, space.geometry(workspace)?) else {
                    unreachable!("only a mesh has polylines");
                };
                if self.kind == Kind::Obj {
                    return replace(path, |out| Ok(obj::write(mesh, &polylines, out)?));
                }
                let before = as_given(workspace, surface, before)?;
                let before = geometry.polylines(workspace, surface, &before)?;
                let show = if self.kind == Kind::Svg { Mesh::picture } else { Mesh::viewer };
                save(show(geometry, workspace, &polylines, Some(&before))?)
            }
        }
    }
}
