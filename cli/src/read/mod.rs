//! Readers of meshes, curve lists and JSON cases. Each takes bytes or text. Only that of glTF opens
//! files: the buffers beside it.

pub mod attributes;
pub mod big;
mod brackets;
pub mod curves;
pub mod domain;
pub mod foreign;
mod gltf;
pub mod json;
mod mesh;
mod obj;
mod off;
pub mod part;
pub mod plane;
mod ply;
pub mod points;
pub mod shapes;
mod stl;
pub mod table;
pub mod text;
pub mod trajectories;
pub mod words;

use std::path::Path;

use anyhow::{Result, bail, ensure};

pub use mesh::{Mesh, Repairs};

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A mesh.
    Mesh(MeshFormat),
    /// One JSON case, or one a line.
    Json,
    /// Shapes in the plane, as GeoJSON or WKT.
    Shapes,
}

/// The formats of meshes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MeshFormat {
    /// Geomview's object file format.
    Off,
    /// Wavefront's.
    Obj,
    /// Stanford's polygon format, text or binary.
    Ply,
    /// Loose triangles, text or binary.
    Stl,
    /// glTF, and its binary form GLB.
    Gltf,
}

/// What a reader may need to know beside the bytes of a mesh.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading<'a> {
    /// Whether to keep its [attributes].
    pub attributes: bool,
    /// The folder of its file.
    pub folder: Option<&'a Path>,
}

/// The extension of a path, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Format {
    /// The format that the extension names, or else the one that the content starts like.
    pub fn detect(path: &Path, bytes: &[u8]) -> Result<Self> {
        foreign::check_not_pointer(bytes)?;
        let of_json =
            || if shapes::is_geojson(&text::decode(bytes)) { Self::Shapes } else { Self::Json };
        Ok(Self::Mesh(match extension(path).as_str() {
            "json" | "jsonl" | "ndjson" => return Ok(of_json()),
            "geojson" | "wkt" => return Ok(Self::Shapes),
            "off" => MeshFormat::Off,
            "obj" => MeshFormat::Obj,
            "ply" => MeshFormat::Ply,
            "stl" => MeshFormat::Stl,
            "gltf" | "glb" => MeshFormat::Gltf,
            _ if bytes.starts_with(gltf::MAGIC) => MeshFormat::Gltf,
            _ if stl::is_whole_binary(bytes) => MeshFormat::Stl,
            _ => {
                let mut scanner = mesh::scanner::Scanner::new(bytes);
                let first = scanner.next_line().and_then(|line| line.fields().next());
                let first = first.unwrap_or_default().chars().take(16).collect::<String>();
                match first.to_ascii_lowercase().as_str() {
                    word if word.starts_with('{') && gltf::is_gltf(bytes) => MeshFormat::Gltf,
                    word if word.starts_with('{') => return Ok(of_json()),
                    word if first.contains("OFF") || word == "appearance" => MeshFormat::Off,
                    word if obj::OPENING_RECORDS.contains(&word) => MeshFormat::Obj,
                    "ply" => MeshFormat::Ply,
                    "solid" => MeshFormat::Stl,
                    _ => match foreign::refusal(path, bytes) {
                        Some(refusal) => bail!(refusal),
                        None if stl::is_loose_binary(bytes) => MeshFormat::Stl,
                        None if shapes::is_wkt(&text::decode(bytes)) => return Ok(Self::Shapes),
                        None => {
                            bail!(
                                "this is no OFF, OBJ, PLY, STL or glTF mesh, and no JSON case, GeoJSON or WKT"
                            )
                        }
                    },
                }
            }
        }))
    }
}

impl MeshFormat {
    /// Reads a mesh. Vertices and polygons keep the numbers that they have in the file.
    pub fn read(self, bytes: &[u8]) -> Result<Mesh> {
        self.read_with(bytes, Reading::default())
    }

    /// The same, where more is wanted or known.
    pub fn read_with(self, bytes: &[u8], reading: Reading<'_>) -> Result<Mesh> {
        ensure!(!bytes.is_empty(), "the file is empty");
        let mut mesh = match self {
            Self::Off => off::read(bytes, reading),
            Self::Obj => obj::read(bytes, reading),
            Self::Ply => ply::read(bytes, reading),
            Self::Stl => stl::read(bytes).map(|mesh| mesh.with_attributes(reading.attributes)),
            Self::Gltf => gltf::read(bytes, reading),
        }?;
        mesh.attributes.iter_mut().for_each(|attributes| attributes.scale_colours());
        mesh.check()?;
        Ok(mesh)
    }
}
