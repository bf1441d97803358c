//! Texture coordinates, normals, colours and materials. They are read only for a mesh that will be
//! written again.

use glam::DVec4;

use super::Mesh;

/// The index of a corner that has no value.
pub const NO_VALUE: u32 = u32::MAX;

/// Values of up to four numbers, at the corners of a mesh's faces.
#[derive(Debug, Default)]
pub struct Channel {
    /// The values. One that is missing is not finite.
    pub values: Vec<DVec4>,
    /// For each corner, the index of its value. Without these, there is a value for each vertex.
    pub corners: Option<Vec<u32>>,
}

/// What a file says of its faces beside their shape.
#[derive(Debug, Default)]
pub struct Attributes {
    /// u and v, from the lower left corner of the image.
    pub texture: Channel,
    /// x, y and z.
    pub normals: Channel,
    /// Red, green, blue and alpha, from 0 to 1.
    pub colours: Channel,
    /// The same for each face.
    pub face_colours: Vec<DVec4>,
    /// The files that the `mtllib` records of an OBJ file name.
    pub libraries: Vec<String>,
    /// For each `usemtl` record, the index of the face after it, and its name.
    pub materials: Vec<(usize, String)>,
    /// Whether the file has materials of another kind, which are not kept.
    pub has_other_materials: bool,
}

impl Channel {
    /// The value at the corner that has this place among the indices of the mesh.
    pub fn at(&self, mesh: &Mesh, corner: usize) -> Option<DVec4> {
        let index = match &self.corners {
            Some(corners) => *corners.get(corner)?,
            None => mesh.indices[corner] - mesh.first_number,
        };
        self.values.get(index as usize).copied().filter(|value| value.is_finite())
    }

    /// Gives a corner the value that has this index.
    pub(super) fn set_corner(&mut self, corner: usize, index: u32) {
        put(self.corners.get_or_insert_default(), corner, index, NO_VALUE);
    }

    /// Gives a corner a new value.
    pub(super) fn push_corner(&mut self, corner: usize, value: DVec4) {
        self.set_corner(corner, self.values.len() as u32);
        self.values.push(value);
    }

    pub(super) fn set_vertex(&mut self, vertex: usize, value: DVec4) {
        put(&mut self.values, vertex, value, DVec4::NAN);
    }
}

impl Attributes {
    pub(super) fn set_face_colour(&mut self, face: usize, colour: DVec4) {
        put(&mut self.face_colours, face, colour, DVec4::NAN);
    }

    /// Brings colours into the range from 0 to 1. In text, only a number above 1 shows that they
    /// count to 255.
    pub(super) fn scale_colours(&mut self) {
        for colours in [&mut self.colours.values, &mut self.face_colours] {
            let mut numbers = colours.iter().flat_map(DVec4::to_array);
            let full = if numbers.any(|it| it > 1.0 && it != NO_ALPHA) { 255.0 } else { 1.0 };
            for colour in colours.iter_mut().filter(|colour| colour.is_finite()) {
                *colour = (*colour / full).clamp(DVec4::ZERO, DVec4::ONE);
            }
        }
    }
}

/// The alpha of a colour that has none. It is opaque on any scale.
pub(super) const NO_ALPHA: f64 = f64::MAX;

/// The colour that three or four numbers give, on the scale of their file.
pub(super) fn colour(numbers: &[f64]) -> Option<DVec4> {
    match *numbers {
        [red, green, blue] => Some(DVec4::new(red, green, blue, NO_ALPHA)),
        [red, green, blue, alpha] => Some(DVec4::new(red, green, blue, alpha)),
        _ => None,
    }
}

/// The first four numbers, and 0 for those that are lacking.
pub(super) fn padded(numbers: &[f64]) -> DVec4 {
    std::array::from_fn(|at| numbers.get(at).copied().unwrap_or(0.0)).into()
}

/// The numbers of some fields. One that is none makes its value a missing one, and spoils no more.
pub(super) fn numbers<'a>(fields: impl Iterator<Item = &'a str>) -> Vec<f64> {
    fields.map(|field| field.parse().unwrap_or(f64::NAN)).collect()
}

fn put<T: Copy>(list: &mut Vec<T>, index: usize, value: T, filler: T) {
    list.resize(list.len().max(index + 1), filler);
    list[index] = value;
}
