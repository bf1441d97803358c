//! Meshes as OBJ, PLY, OFF, STL and GLB, with what each format can hold of the input's attributes.

mod carry;
mod glb;
mod obj;
mod off;
mod ply;
mod stl;

use std::{io::Write, path::PathBuf};

use anyhow::Result;
use clap::builder::{PathBufValueParser, TypedValueParser};
use multicurve::{Curves, MeshOptions, Polylines, Workspace};

use super::file::replace;
use crate::{
    read::{Mesh, MeshFormat, extension},
    reply::Reply,
    usage::Usage,
};
use carry::Carried;

/// A mesh that was made from the input.
#[derive(Clone, Copy, Debug)]
pub struct NewMesh<'a> {
    pub points: &'a [[f64; 3]],
    /// The vertices of each face, counted from 0.
    pub faces: Curves<'a>,
    /// For each face, the face of the input that it lies in, numbered as in its file. Any other
    /// number, such as `u32::MAX`, marks a face that lies in none.
    pub old_faces: &'a [u32],
    /// The patch of each face, if there are patches. OBJ and PLY hold them.
    pub patches: &'a [u32],
    /// The vertices of some closed curves and arcs. OBJ holds them.
    pub lines: Curves<'a>,
}

impl<'a> NewMesh<'a> {
    pub fn new(points: &'a [[f64; 3]], faces: Curves<'a>, old_faces: &'a [u32]) -> Self {
        Self { points, faces, old_faces, patches: &[], lines: Curves::default() }
    }

    /// Triangles that cover the faces. Each is three places among the corners of all faces.
    fn triangles(&self, workspace: &mut Workspace) -> Result<Vec<[u32; 3]>> {
        let corners: Vec<u32> = (0..self.faces.steps().len() as u32).collect();
        if self.faces.iter().all(|face| face.len() == 3) {
            return Ok(corners.as_chunks().0.into());
        }
        // The library cuts polygons of any shape. It gets them apart, with a vertex for each corner.
        let points = Vec::from_iter(self.faces.steps().iter().map(|&it| self.points[it as usize]));
        let offsets: Vec<_> = self.ranges().map(|it| it.start).chain([corners.len()]).collect();
        let apart =
            multicurve::Mesh::new(workspace, &points, &corners, &offsets, MeshOptions::new())?;
        Ok(apart.triangles().map(|(triangle, _)| triangle).collect())
    }

    /// Where each face is among the corners of all.
    fn ranges(&self) -> impl Iterator<Item = std::ops::Range<usize>> + use<'a> {
        self.faces.iter().scan(0, |end, face| {
            *end += face.len();
            Some(*end - face.len()..*end)
        })
    }
}

/// A file to write a mesh to. A subcommand that has one must say so in `Query::writes_mesh`.
#[derive(Clone, Debug)]
pub struct MeshFile {
    format: MeshFormat,
    path: PathBuf,
}

impl MeshFile {
    pub fn new(path: PathBuf) -> Result<Self, Usage> {
        let format = match extension(&path).as_str() {
            "obj" => MeshFormat::Obj,
            "ply" => MeshFormat::Ply,
            "off" => MeshFormat::Off,
            "stl" => MeshFormat::Stl,
            "glb" => MeshFormat::Gltf,
            _ => return Err(Usage("a mesh is written as .obj, .ply, .off, .stl or .glb")),
        };
        Ok(Self { format, path })
    }

    pub fn parser() -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(Self::new)
    }

    /// Writes `new` with the attributes of `old`, and tells what the format cannot hold.
    pub fn write(&self, reply: &mut Reply<'_>, old: &Mesh, new: &NewMesh<'_>) -> Result<()> {
        let (carried, workspace) = (&Carried::new(old, new)?, &mut *reply.workspace);
        let notice = &|text: &str| (reply.notice)(&format!("{}: {text}", self.path.display()));
        carried.tell_dropped(self.format, notice);
        replace(&self.path, |out| match self.format {
            MeshFormat::Obj => Ok(obj::write(new, carried, notice, out)?),
            MeshFormat::Ply => Ok(ply::write(new, carried, notice, out)?),
            MeshFormat::Off => Ok(off::write(new, carried, notice, out)?),
            MeshFormat::Stl => stl::write(new, &new.triangles(workspace)?, notice, out),
            MeshFormat::Gltf => glb::write(new, &new.triangles(workspace)?, carried, notice, out),
        })
    }
}

/// What to show on the input.
#[derive(Clone, Copy)]
pub enum Overlay<'a> {
    /// Polylines, which get vertices of their own.
    Polylines(&'a Polylines),
    /// Lists of its vertices, counted from 0.
    Vertices(Curves<'a>),
}

/// The input as OBJ, with its vertices and polygons in order, and then some lines.
pub fn obj_with(
    mesh: &Mesh,
    overlay: Overlay<'_>,
    notice: &dyn Fn(&str),
    out: &mut dyn Write,
) -> Result<()> {
    let points: Vec<_> = mesh.points.iter().map(|point| point.to_array()).collect();
    let indices: Vec<_> = mesh.indices.iter().map(|vertex| vertex - mesh.first_number).collect();
    let old_faces: Vec<_> = (mesh.first_number..).take(mesh.faces().count()).collect();
    let mut same = NewMesh::new(&points, Curves::new(&indices, &mesh.offsets)?, &old_faces);
    match overlay {
        Overlay::Polylines(polylines) => writeln!(out, "# crossings: {}", polylines.crossings())?,
        Overlay::Vertices(lines) => same.lines = lines,
    }
    let carried = Carried::new(mesh, &same)?;
    carried.tell_dropped(MeshFormat::Obj, notice);
    obj::write(&same, &carried, notice, out)?;
    if let Overlay::Polylines(polylines) = overlay {
        obj::write_polylines(polylines, points.len(), out)?;
    }
    Ok(())
}
