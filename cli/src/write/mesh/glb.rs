//! GLB: one primitive of triangles.
//!
//! glTF has one value of each attribute for a vertex. A vertex whose corners differ keeps its number
//! for the first of them, and gets copies after all the other vertices.

use std::io::Write;

use anyhow::{Result, ensure};
use glam::{DVec3, DVec4, Vec3};
use gltf::{Glb, binary::Header, json};
use hashbrown::HashMap;
use serde_json::{Value, json};

use super::{
    NewMesh,
    carry::{Carried, Corners, GREY},
};

/// The numbers that glTF has for a triangle's indices and for the attributes of vertices.
const INDICES: [u32; 2] = [json::accessor::UNSIGNED_INT, json::buffer::ELEMENT_ARRAY_BUFFER];
const FLOATS: [u32; 2] = [json::accessor::FLOAT, json::buffer::ARRAY_BUFFER];

/// The binary chunk, with a view and an accessor for each array in it.
#[derive(Default)]
struct Arrays {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Arrays {
    /// Adds an array whose elements have `width` numbers, and returns the index of its accessor.
    fn push(
        &mut self,
        [component, target]: [u32; 2],
        width: usize,
        numbers: impl Iterator<Item = [u8; 4]>,
    ) -> usize {
        let (start, index) = (self.bytes.len(), self.views.len());
        self.bytes.extend(numbers.flatten());
        let (length, kind) =
            (self.bytes.len() - start, ["SCALAR", "VEC2", "VEC3", "VEC4"][width - 1]);
        self.views.push(
            json!({"buffer": 0, "byteOffset": start, "byteLength": length, "target": target}),
        );
        self.accessors.push(json!({
            "bufferView": index, "componentType": component, "type": kind, "count": length / 4 / width,
        }));
        index
    }

    fn push_floats(&mut self, width: usize, values: impl Iterator<Item = DVec4>) -> usize {
        let numbers = values.flat_map(|value| value.as_vec4().to_array().into_iter().take(width));
        self.push(FLOATS, width, numbers.map(f32::to_le_bytes))
    }
}

pub fn write(
    mesh: &NewMesh<'_>,
    triangles: &[[u32; 3]],
    carried: &Carried<'_>,
    notice: &dyn Fn(&str),
    out: &mut dyn Write,
) -> Result<()> {
    let has_colours = carried.colours.is_some() || carried.has_face_colours();
    let default = [DVec4::ZERO, DVec4::Z, GREY];
    // The old vertex of each vertex of the file, and its texture coordinates, normal and colour.
    let mut vertices: Vec<_> = (0..mesh.points.len()).map(|vertex| (vertex, None)).collect();
    let (mut copies, mut numbers) = (HashMap::new(), Vec::new());
    for (face, corners) in mesh.ranges().enumerate() {
        for corner in corners {
            let at = |all: &Option<Corners>| all.as_ref().and_then(|all| all.at(corner));
            let values = [
                at(&carried.texture).unwrap_or(default[0]),
                at(&carried.normals).and_then(DVec4::try_normalize).unwrap_or(default[1]),
                at(&carried.colours).unwrap_or_else(|| carried.face_colour(face)),
            ];
            let mut vertex = mesh.faces.steps()[corner] as usize;
            if *vertices[vertex].1.get_or_insert(values) != values {
                let key = (vertex, values.map(|value| value.to_array().map(f64::to_bits)));
                vertex = *copies.entry(key).or_insert_with(|| {
                    vertices.push((vertex, Some(values)));
                    vertices.len() - 1
                });
            }
            numbers.push(vertex as u32);
        }
    }
    if !copies.is_empty() {
        notice(&format!(
            "vertices with several texture coordinates, normals or colours have a copy for each, {} \
             in all, so the mesh is open between them; --weld joins them again",
            copies.len()
        ));
    }

    // Single precision keeps the detail of a mesh that is far away, if its node holds the distance.
    let used = mesh.faces.steps().iter().map(|&vertex| DVec3::from(mesh.points[vertex as usize]));
    let (low, high) =
        (used.clone().fold(DVec3::MAX, DVec3::min), used.fold(DVec3::MIN, DVec3::max));
    let centre = low.midpoint(high);
    let origin = if centre.length() > 4.0 * low.distance(high) { centre } else { DVec3::ZERO };
    let points = vertices.iter().map(|&(vertex, _)| DVec3::from(mesh.points[vertex]) - origin);
    let rounded = points.clone().map(|point| point.as_vec3());
    ensure!(
        rounded.clone().all(Vec3::is_finite),
        "the mesh is too large for GLB's single precision"
    );

    let mut arrays = Arrays::default();
    let mut attributes =
        json!({"POSITION": arrays.push_floats(3, points.map(|it| it.extend(0.0)))});
    arrays.accessors[0]["min"] = json!(rounded.clone().fold(Vec3::MAX, Vec3::min).to_array());
    arrays.accessors[0]["max"] = json!(rounded.fold(Vec3::MIN, Vec3::max).to_array());
    let values = |which: usize| vertices.iter().map(move |it| it.1.unwrap_or(default)[which]);
    if carried.texture.is_some() {
        // glTF measures v from the top of the image.
        let flipped = values(0).map(|value| value.with_y(1.0 - value.y));
        attributes["TEXCOORD_0"] = arrays.push_floats(2, flipped).into();
    }
    if carried.normals.is_some() {
        attributes["NORMAL"] = arrays.push_floats(3, values(1)).into();
    }
    if has_colours {
        attributes["COLOR_0"] = arrays.push_floats(4, values(2)).into();
    }
    let indices = triangles.as_flattened().iter().map(|&it| numbers[it as usize].to_le_bytes());
    let indices = arrays.push(INDICES, 1, indices);

    let mut document = json!({
        "asset": {"version": "2.0", "generator": "multicurve"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0, "translation": origin.to_array()}],
        "meshes": [{"primitives": [{"attributes": attributes, "indices": indices}]}],
        "accessors": arrays.accessors,
        "bufferViews": arrays.views,
        "buffers": [{"byteLength": arrays.bytes.len()}],
    });
    if carried.texture.is_some() {
        // Some readers keep texture coordinates only with a material.
        document["materials"] = json!([{"doubleSided": true}]);
        document["meshes"][0]["primitives"][0]["material"] = 0.into();
    }
    let json = serde_json::to_vec(&document)?;
    // The headers and the padding take less than 32 bytes.
    ensure!(
        json.len() + arrays.bytes.len() <= (u32::MAX - 32) as usize,
        "a GLB file holds only 4 GB"
    );
    let header = Header { magic: *b"glTF", version: 2, length: 0 };
    Ok(out
        .write_all(&Glb { header, json: json.into(), bin: Some(arrays.bytes.into()) }.to_vec()?)?)
}
