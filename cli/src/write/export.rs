//! `--output`: a drawing in the format that the file's extension names.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PathBufValueParser, TypedValueParser};
use multicurve::{Mesh, Polylines, Workspace};

use super::{
    drawing,
    file::replace,
    geojson,
    mesh::{Overlay, obj_with},
    view::View,
};
use crate::{read::extension, reply::Reply, space::Space, untangled::Untangled, usage::Usage};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Json,
    GeoJson,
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
    view: View,
}

impl Export {
    pub fn new(path: PathBuf) -> Result<Self, Usage> {
        let kind = match extension(&path).as_str() {
            "json" | "jsonl" | "ndjson" => Kind::Json,
            "geojson" => Kind::GeoJson,
            "txt" => Kind::Text,
            "obj" => Kind::Obj,
            "svg" => Kind::Svg,
            "html" | "htm" => Kind::Html,
            _ => {
                return Err(Usage(
                    "--output takes a .json, .jsonl, .geojson, .txt, .obj, .svg or .html file",
                ));
            }
        };
        Ok(Self { kind, path, view: View::default() })
    }

    /// The same file, where a picture of a mesh has this view.
    pub fn with_view(&self, view: &View) -> Self {
        Self { view: view.clone(), ..self.clone() }
    }

    pub fn parser() -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(Self::new)
    }

    pub fn write(&self, reply: &mut Reply<'_>, drawn: &Untangled<'_>) -> Result<()> {
        let (problem, workspace) = (drawn.problem, &mut *reply.workspace);
        let (space, surface, before) = (&problem.space, problem.surface(), problem.curves());
        match self.kind {
            Kind::Json => replace(&self.path, |out| drawing::json(workspace, drawn, out)),
            Kind::Text => replace(&self.path, |out| drawing::text(workspace, drawn, out)),
            Kind::Svg if space.mesh.is_none() => {
                let drawing = drawn.drawing(workspace)?;
                self.save(&surface.picture(workspace, drawing, Some(before))?)
            }
            Kind::GeoJson => {
                let polylines = drawn.polylines(workspace)?;
                replace(&self.path, |out| geojson::write(None, polylines, problem.ends, out))
            }
            Kind::Obj => {
                let polylines = drawn.polylines(workspace)?;
                self.save_obj(reply, space, Overlay::Polylines(polylines))
            }
            Kind::Svg | Kind::Html => {
                let (polylines, mesh) = (drawn.polylines(workspace)?, space.drawn_mesh(workspace)?);
                let before = surface.remove_spurs(workspace, before)?;
                let before = mesh.polylines(workspace, surface, &before)?;
                self.save_picture(workspace, mesh, polylines, Some(&before))
            }
        }
    }

    pub fn save(&self, text: &str) -> Result<()> {
        replace(&self.path, |out| Ok(out.write_all(text.as_bytes())?))
    }

    pub fn save_obj(&self, reply: &Reply<'_>, space: &Space, overlay: Overlay<'_>) -> Result<()> {
        let (mesh, name) = (space.file_mesh()?, self.path.display());
        let notice = &|text: &str| (reply.notice)(&format!("{name}: {text}"));
        replace(&self.path, |out| obj_with(mesh, overlay, notice, out))
    }

    pub fn save_picture(
        &self,
        workspace: &mut Workspace,
        mesh: &Mesh,
        polylines: &Polylines,
        before: Option<&Polylines>,
    ) -> Result<()> {
        let show = if self.kind == Kind::Svg { Mesh::picture_with } else { Mesh::viewer_with };
        self.save(&self.view.show(|options| show(mesh, workspace, polylines, before, options))?)
    }
}
