//! What the user calls the parts of a map. The pipeline never reads this.

use super::{
    Map,
    mesh::{DualMesh, MeshLabels},
    word::Names,
};

/// The labels of a surface, by where it came from.
#[derive(Debug, Default)]
pub(crate) enum Labels {
    #[default]
    None,
    Names(Names),
    Mesh(MeshLabels),
    DualMesh(DualMesh),
}

impl Labels {
    /// Half-edges that leave the user's vertex `number`: at least one on each sheet, if it exists.
    pub fn leaving<'a>(&'a self, map: &'a Map, number: u32) -> &'a [u32] {
        match self {
            Self::Mesh(mesh) => mesh.vertices.leaving(number),
            Self::DualMesh(dual) => dual.faces.leaving(number),
            _ => map.leaving.get(number as usize).map_or(&[], core::slice::from_ref),
        }
    }

    /// The user's number for the vertex that `half_edge` leaves.
    pub fn origin(&self, map: &Map, half_edge: u32) -> Option<u32> {
        let vertex = *map.origin.get(half_edge as usize)?;
        match self {
            Self::None | Self::Names(_) => Some(vertex.0),
            Self::Mesh(mesh) => mesh.vertices.number(vertex),
            Self::DualMesh(dual) => dual.faces.number(vertex),
        }
    }
}
