//! glTF 2.0 and its binary form, GLB: the triangles of one scene, each where its node puts it.
//!
//! Vertices and faces are numbered from 0 in the order of the scene's tree. The primitives of one
//! node share their vertices if they have the same accessor of positions.

mod accessors;
mod buffers;

use std::collections::HashMap;

use anyhow::{Context, Result, anyhow, bail, ensure};
use glam::{DMat4, DQuat, DVec3, DVec4};
use gltf::{
    Glb,
    json::{
        self, Index,
        mesh::{Mode, Primitive, Semantic},
        validation::Checked::{Invalid, Valid},
    },
};
use multicurve::limits::MAX_HALF_EDGES;
use serde::{Deserialize, de::IgnoredAny};

use super::{Mesh, Reading, json::describe, text};
use accessors::Accessors;

/// How a binary file starts.
pub const MAGIC: &[u8] = b"glTF";

/// The extensions that store triangles in a way that is not read.
const COMPRESSIONS: [&str; 3] =
    ["KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression"];

/// The parts of a file that hold its triangles.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Document {
    extensions_required: Vec<String>,
    extensions_used: Vec<String>,
    scene: Option<usize>,
    scenes: Vec<Scene>,
    nodes: Vec<Node>,
    meshes: Vec<json::Mesh>,
    materials: Vec<HashMap<String, IgnoredAny>>,
    accessors: Vec<json::Accessor>,
    buffer_views: Vec<json::buffer::View>,
    buffers: Vec<json::Buffer>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Scene {
    nodes: Vec<usize>,
}

/// The crate's own nodes have single precision, which would move a survey's tiles apart.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Node {
    children: Vec<usize>,
    mesh: Option<usize>,
    skin: Option<usize>,
    matrix: Option<[f64; 16]>,
    translation: [f64; 3],
    rotation: Option<[f64; 4]>,
    scale: Option<[f64; 3]>,
}

impl Node {
    fn transform(&self) -> DMat4 {
        let rotation = self.rotation.map_or(DVec4::W, DVec4::from).normalize_or(DVec4::W);
        let parts = DMat4::from_translation(self.translation.into())
            * DMat4::from_quat(DQuat::from_vec4(rotation))
            * DMat4::from_diagonal(self.scale.map_or(DVec3::ONE, DVec3::from).extend(1.0));
        self.matrix.as_ref().map_or(parts, DMat4::from_cols_array)
    }
}

/// Whether a text in JSON is glTF, and no case.
pub fn is_gltf(bytes: &[u8]) -> bool {
    #[derive(Deserialize)]
    struct Keys {
        #[serde(rename = "asset")]
        _asset: json::Asset,
        #[serde(rename = "meshes")]
        _meshes: IgnoredAny,
    }
    memchr::memmem::find(bytes, br#""asset""#).is_some()
        && serde_json::from_str::<Keys>(&text::decode(bytes)).is_ok()
}

pub fn read(bytes: &[u8], reading: Reading<'_>) -> Result<Mesh> {
    let glb = bytes.starts_with(MAGIC).then(|| split(bytes)).transpose()?;
    let text = text::decode(glb.as_ref().map_or(bytes, |glb| &glb.json));
    let text = text.trim_end_matches('\0');
    let document: Document =
        serde_json::from_str(text).map_err(|error| anyhow!(describe(&error, text)))?;
    if let Some(name) =
        document.extensions_required.iter().find(|it| COMPRESSIONS.contains(&&***it))
    {
        bail!("the mesh is compressed by {name}, which is not read; export it without compression");
    }
    let binary = glb.as_ref().and_then(|glb| glb.bin.as_deref());
    let buffers = buffers::load(&document.buffers, binary, reading.folder);
    let accessors = Accessors { document: &document, buffers: &buffers };

    let (mut mesh, mut skipped) = (Mesh::new(0).with_attributes(reading.attributes), 0);
    for (index, transform) in document.instances(&mut mesh.notices)? {
        let source =
            document.meshes.get(index).with_context(|| format!("there is no mesh {index}"))?;
        let mut instance = Instance { accessors, transform, vertices: HashMap::new() };
        for (number, primitive) in source.primitives.iter().enumerate() {
            let added = instance.add(primitive, &mut mesh);
            skipped +=
                usize::from(!added.with_context(|| format!("mesh {index}, primitive {number}"))?);
        }
    }
    if let Some(attributes) = &mut mesh.attributes {
        let mut keys = document.materials.iter().flat_map(HashMap::keys);
        attributes.has_other_materials = keys.any(|key| key != "name" && key != "doubleSided");
    }
    if skipped > 0 {
        mesh.notices.push(format!("ignored the primitives that are points or lines: {skipped}"));
    }
    Ok(mesh)
}

/// The JSON and the binary chunk of a GLB file.
fn split(bytes: &[u8]) -> Result<Glb<'_>> {
    // The header has the length of the file, on which the crate relies.
    let length = bytes.get(8..).and_then(<[u8]>::first_chunk).map(|it| u32::from_le_bytes(*it));
    let whole = length.filter(|&length| length >= 12).and_then(|it| bytes.get(..it as usize));
    let glb = Glb::from_slice(whole.context("the GLB file is cut short or damaged")?);
    glb.map_err(|error| anyhow!("this is no GLB file of version 2: {error}"))
}

impl Document {
    /// The index of each mesh that the scene shows, and its transform.
    fn instances(&self, notices: &mut Vec<String>) -> Result<Vec<(usize, DMat4)>> {
        if self.scenes.is_empty() {
            return Ok((0..self.meshes.len()).map(|mesh| (mesh, DMat4::IDENTITY)).collect());
        }
        let shown = self.scene.unwrap_or(0);
        let scene = self.scenes.get(shown).with_context(|| format!("there is no scene {shown}"))?;
        if self.scenes.len() > 1 {
            notices.push(format!("read only scene {shown} of the {}", self.scenes.len()));
        }
        if self.extensions_used.iter().any(|name| name == "EXT_mesh_gpu_instancing") {
            notices.push("ignored the copies that EXT_mesh_gpu_instancing makes".into());
        }
        let (mut instances, mut is_seen) = (Vec::new(), vec![false; self.nodes.len()]);
        let mut stack: Vec<_> = scene.nodes.iter().rev().map(|&it| (it, DMat4::IDENTITY)).collect();
        while let Some((index, parent)) = stack.pop() {
            let node =
                self.nodes.get(index).with_context(|| format!("there is no node {index}"))?;
            ensure!(
                !std::mem::replace(&mut is_seen[index], true),
                "node {index} is in the scene twice"
            );
            let transform = parent * node.transform();
            // A mesh with a skin is placed by its joints alone, and is read as it was before that.
            let own = if node.skin.is_some() { DMat4::IDENTITY } else { transform };
            instances.extend(node.mesh.map(|mesh| (mesh, own)));
            stack.extend(node.children.iter().rev().map(|&child| (child, transform)));
        }
        Ok(instances)
    }
}

/// One copy of a mesh in the scene.
struct Instance<'a> {
    accessors: Accessors<'a>,
    transform: DMat4,
    /// For each accessor of positions that has been read, its first vertex and how many it has.
    vertices: HashMap<usize, (usize, usize)>,
}

impl Instance<'_> {
    /// Adds the triangles of a primitive. Returns whether it is of a kind that has any.
    fn add(&mut self, primitive: &Primitive, mesh: &mut Mesh) -> Result<bool> {
        let mode = match primitive.mode {
            Valid(mode @ (Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan)) => mode,
            Valid(_) => return Ok(false),
            Invalid => bail!("its mode is unknown"),
        };
        let positions = primitive.attributes.get(&Valid(Semantic::Positions));
        let (first, count) = self.vertices(*positions.context("it has no POSITION")?, mesh)?;
        let listed = match primitive.indices {
            Some(indices) => self.accessors.indices(indices, count)?,
            None => (0..count as u32).collect(),
        };
        let mut triangles = triangles(mode, &listed)?;
        // A mirror turns the faces over, so glTF winds them the other way under one.
        if self.transform.determinant() < 0.0 {
            triangles.iter_mut().for_each(|corners| corners.swap(1, 2));
        }
        let (corners, start) = (triangles.as_flattened(), mesh.indices.len());
        ensure!(start + corners.len() <= MAX_HALF_EDGES, "the scene has too many triangles");
        for triangle in &triangles {
            mesh.indices.extend(triangle.map(|vertex| first as u32 + vertex));
            mesh.close_face();
        }

        let Some(attributes) = &mut mesh.attributes else { return Ok(true) };
        let of_normals = self.transform.inverse().transpose();
        for (semantic, channel) in [
            (Semantic::TexCoords(0), &mut attributes.texture),
            (Semantic::Normals, &mut attributes.normals),
            (Semantic::Colors(0), &mut attributes.colours),
        ] {
            let Some(&accessor) = primitive.attributes.get(&Valid(semantic.clone())) else {
                continue;
            };
            let (values, offset) = (self.accessors.values(accessor)?, channel.values.len());
            ensure!(values.len() == count, "its attributes have different numbers of vertices");
            channel.values.extend(values.into_iter().map(|value| match semantic {
                // glTF measures v from the top of the image.
                Semantic::TexCoords(_) => DVec4::new(value.x, 1.0 - value.y, 0.0, 0.0),
                Semantic::Normals => {
                    (of_normals * value.with_w(0.0)).with_w(0.0).normalize_or_zero()
                }
                _ => value.clamp(DVec4::ZERO, DVec4::ONE),
            }));
            for (corner, vertex) in (start..).zip(corners) {
                channel.set_corner(corner, offset as u32 + vertex);
            }
        }
        Ok(true)
    }

    /// The first vertex of an accessor of positions, and how many it has. They are added once.
    fn vertices(
        &mut self,
        positions: Index<json::Accessor>,
        mesh: &mut Mesh,
    ) -> Result<(usize, usize)> {
        if let Some(&known) = self.vertices.get(&positions.value()) {
            return Ok(known);
        }
        let (points, first) = (self.accessors.values(positions)?, mesh.points.len());
        ensure!(first + points.len() <= MAX_HALF_EDGES, "the scene has too many vertices");
        mesh.points.extend(points.iter().map(|it| (self.transform * it.with_w(1.0)).truncate()));
        Ok(*self.vertices.entry(positions.value()).or_insert((first, points.len())))
    }
}

/// The triangles of a list, a strip or a fan. In a strip, those that repeat a vertex are no faces.
fn triangles(mode: Mode, listed: &[u32]) -> Result<Vec<[u32; 3]>> {
    if mode == Mode::Triangles {
        let (triangles, rest) = listed.as_chunks();
        ensure!(rest.is_empty(), "its {} corners are no whole number of triangles", listed.len());
        return Ok(triangles.into());
    }
    let triangle = |(index, &[a, b, c]): (usize, &[u32; 3])| match mode {
        Mode::TriangleFan => [b, c, listed[0]],
        _ if index % 2 == 1 => [a, c, b],
        _ => [a, b, c],
    };
    let all = listed.array_windows().enumerate().map(triangle);
    Ok(all.filter(|[a, b, c]| a != b && b != c && c != a).collect())
}
