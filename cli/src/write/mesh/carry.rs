//! The attributes of the input, at the corners of a mesh that was made from it.
//!
//! Each corner of a new face takes its values from where it lies in that face's old face. So the two
//! sides of a texture seam keep their own values, and a new vertex on an old edge gets one value
//! from both sides wherever the ends of that edge have one.

use std::{collections::HashMap, ops::Range};

use anyhow::{Context, Result};
use glam::{DVec3, DVec4};

use super::NewMesh;
use crate::read::{
    Mesh, MeshFormat,
    attributes::{Attributes, Channel, NO_VALUE},
};

/// The colour of what has none, where a format needs one.
pub const GREY: DVec4 = DVec4::new(0.8, 0.8, 0.8, 1.0);

/// The values of one attribute at the corners of the new faces.
#[derive(Debug)]
pub struct Corners {
    /// No two are equal.
    pub values: Vec<DVec4>,
    /// For each corner, the index of its value, or [`NO_VALUE`].
    pub indices: Vec<u32>,
}

/// The attributes of a new mesh.
#[derive(Debug)]
pub struct Carried<'a> {
    pub texture: Option<Corners>,
    pub normals: Option<Corners>,
    pub colours: Option<Corners>,
    pub old: &'a Attributes,
    /// For each face, the index of its old face, or else of one that it touches. There are none if
    /// no face lies in an old one.
    sources: Vec<usize>,
}

/// A point of an old face, as a weight for some of its corners.
type Weights = Vec<(usize, f64)>;

impl<'a> Carried<'a> {
    pub fn new(mesh: &'a Mesh, new: &NewMesh<'_>) -> Result<Self> {
        let old = mesh.attributes.as_deref().context("the attributes of the mesh were not read")?;
        let index = |face: usize| {
            let index = new.old_faces.get(face)?.checked_sub(mesh.first_number)? as usize;
            (index < mesh.offsets.len() - 1).then_some(index)
        };
        let indices: Vec<_> = (0..new.faces.len()).map(index).collect();
        let carry = |channel: &Channel, is_unit| {
            (!channel.values.is_empty()).then(|| carry(mesh, new, &indices, channel, is_unit))?
        };
        Ok(Self {
            texture: carry(&old.texture, false),
            normals: carry(&old.normals, true),
            colours: carry(&old.colours, false),
            old,
            sources: if new.old_faces.is_empty() { Vec::new() } else { sources(new, &indices) },
        })
    }

    pub fn has_face_colours(&self) -> bool {
        !self.old.face_colours.is_empty() && !self.sources.is_empty()
    }

    pub fn face_colour(&self, face: usize) -> DVec4 {
        let colour = self.sources.get(face).and_then(|&source| self.old.face_colours.get(source));
        colour.copied().filter(|colour| colour.is_finite()).unwrap_or(GREY)
    }

    pub fn material(&self, face: usize) -> Option<&str> {
        let (materials, source) = (&self.old.materials, *self.sources.get(face)?);
        let before = materials.partition_point(|material| material.0 <= source);
        Some(&materials[..before].last()?.1)
    }

    /// Names what a format has no place for.
    pub fn tell_dropped(&self, format: MeshFormat, notice: &dyn Fn(&str)) {
        let [is_obj, is_stl] = [MeshFormat::Obj, MeshFormat::Stl].map(|other| format == other);
        let has_one_colour = format == MeshFormat::Gltf && self.colours.is_some();
        let all = [
            ("texture coordinates", is_stl && self.texture.is_some()),
            ("normals of vertices", is_stl && self.normals.is_some()),
            ("colours of vertices", is_stl && self.colours.is_some()),
            ("colours of faces", (is_stl || is_obj || has_one_colour) && self.has_face_colours()),
            (
                "materials",
                self.old.has_other_materials || !is_obj && !self.old.materials.is_empty(),
            ),
        ];
        let dropped: Vec<_> = all.iter().filter(|it| it.1).map(|it| it.0).collect();
        if !dropped.is_empty() {
            notice(&format!("left out the input's {}", dropped.join(", ")));
        }
    }
}

impl Corners {
    pub fn at(&self, corner: usize) -> Option<DVec4> {
        self.values.get(self.indices[corner] as usize).copied()
    }

    /// The first value at each vertex, and whether no corner has another.
    pub fn by_vertex(&self, new: &NewMesh<'_>) -> (Vec<Option<DVec4>>, bool) {
        let (mut values, mut are_all) = (vec![None; new.points.len()], true);
        for (corner, &vertex) in new.faces.steps().iter().enumerate() {
            if let Some(value) = self.at(corner) {
                are_all &= *values[vertex as usize].get_or_insert(value) == value;
            }
        }
        (values, are_all)
    }

    /// One value for each vertex, for a format that holds no more. It tells if others are lost.
    pub fn one_each(
        &self,
        new: &NewMesh<'_>,
        (noun, default): (&str, DVec4),
        notice: &dyn Fn(&str),
    ) -> Vec<DVec4> {
        let (values, are_all) = self.by_vertex(new);
        if !are_all {
            notice(&format!(
                "vertices with several {noun} keep only one in this format; GLB keeps all"
            ));
        }
        values.into_iter().map(|value| value.unwrap_or(default)).collect()
    }
}

/// A colour as four bytes.
pub fn bytes(colour: DVec4) -> [u8; 4] {
    colour.to_array().map(|share| (255.0 * share).round() as u8)
}

/// The values of one attribute, unless no corner has any. `is_unit` says that they are directions.
fn carry(
    mesh: &Mesh,
    new: &NewMesh<'_>,
    old_faces: &[Option<usize>],
    channel: &Channel,
    is_unit: bool,
) -> Option<Corners> {
    let vertices = new.faces.steps();
    let mut found: Vec<Option<DVec4>> = vec![None; vertices.len()];
    let mean = |values: &[(DVec4, f64)]| match *values {
        [] => None,
        [(first, _), ref rest @ ..] if rest.iter().all(|it| it.0 == first) => Some(first),
        _ => {
            let sum: DVec4 = values.iter().map(|&(value, weight)| value * weight).sum();
            Some(if is_unit { sum.normalize_or(values[0].0) } else { sum })
        }
    };
    let mut parts = vec![0_usize; mesh.offsets.len()];
    old_faces.iter().flatten().for_each(|&face| parts[face] += 1);
    for (corners, old_face) in new.ranges().zip(old_faces) {
        let &Some(face) = old_face else { continue };
        let old = mesh.offsets[face]..mesh.offsets[face + 1];
        let is_whole = parts[face] == 1 && corners.len() == old.len();
        let points =
            corners.clone().map(|corner| DVec3::from(new.points[vertices[corner] as usize]));
        for (corner, weights) in corners.zip(locate(mesh, old, &Vec::from_iter(points), is_whole)) {
            let value =
                |&(corner, weight): &(usize, f64)| Some((channel.at(mesh, corner)?, weight));
            found[corner] =
                weights.iter().map(value).collect::<Option<Vec<_>>>().and_then(|it| mean(&it));
        }
    }

    // A face that lies in no old one, such as a cap, takes what its vertices have in other faces. A
    // vertex that is in no other takes the mean of its neighbours.
    let caps = || new.ranges().zip(old_faces).filter(|it| it.1.is_none()).map(|it| it.0);
    let mut at_vertex = vec![None; new.points.len()];
    for (&vertex, value) in vertices.iter().zip(&found) {
        at_vertex[vertex as usize] = at_vertex[vertex as usize].or(*value);
    }
    let mut neighbours: HashMap<u32, Vec<(DVec4, f64)>> = HashMap::new();
    for cap in caps().map(|corners| &vertices[corners]) {
        for (&vertex, &next) in cap.iter().zip(cap.iter().cycle().skip(1)) {
            if let (None, Some(value)) = (at_vertex[vertex as usize], at_vertex[next as usize]) {
                neighbours.entry(vertex).or_default().push((value, 1.0));
            }
        }
    }
    for (vertex, mut values) in neighbours {
        let share = 1.0 / values.len() as f64;
        values.iter_mut().for_each(|value| value.1 = share);
        at_vertex[vertex as usize] = mean(&values);
    }
    caps().flatten().for_each(|corner| found[corner] = at_vertex[vertices[corner] as usize]);

    let (mut values, mut numbers) = (Vec::new(), hashbrown::HashMap::new());
    let mut number = |value: DVec4| {
        // Adding zero turns −0.0 into 0.0.
        *numbers.entry((value + 0.0).to_array().map(f64::to_bits)).or_insert_with(|| {
            values.push(value);
            values.len() as u32 - 1
        })
    };
    let indices = found.into_iter().map(|value| value.map_or(NO_VALUE, &mut number)).collect();
    (!values.is_empty()).then_some(Corners { values, indices })
}

/// For each face its old face. One that has none takes that of a face at one of its vertices.
fn sources(new: &NewMesh<'_>, old_faces: &[Option<usize>]) -> Vec<usize> {
    let mut at_vertex = vec![None; new.points.len()];
    for (face, &old) in new.faces.iter().zip(old_faces).filter(|it| it.1.is_some()) {
        face.iter().for_each(|&vertex| at_vertex[vertex as usize] = old);
    }
    let source = |(face, old): (&[u32], &Option<usize>)| {
        old.or_else(|| face.iter().find_map(|&vertex| at_vertex[vertex as usize])).unwrap_or(0)
    };
    new.faces.iter().zip(old_faces).map(source).collect()
}

/// Where the corners of a new face lie in the old face that has these corners. `is_whole` says that it
/// is all of that face.
fn locate(mesh: &Mesh, old: Range<usize>, points: &[DVec3], is_whole: bool) -> Vec<Weights> {
    let point = |&vertex: &u32| mesh.point(mesh.welded(vertex));
    let polygon: Vec<_> = mesh.indices[old.clone()].iter().map(point).collect();
    if is_whole {
        return matched(&polygon, points).map(|corner| vec![(old.start + corner, 1.0)]).collect();
    }
    let in_mesh = |(corner, weight)| (old.start + corner, weight);
    points
        .iter()
        .map(|&point| weights(&polygon, point).into_iter().map(in_mesh).collect())
        .collect()
}

/// For each of some points, the corner of a polygon that it stands for. They are all its corners in
/// their order, perhaps reversed, from another start, or moved a little as beside a cap. The order
/// also tells apart corners that are at one point, as at the pole of a sphere.
fn matched(polygon: &[DVec3], points: &[DVec3]) -> impl Iterator<Item = usize> + use<> {
    let count = polygon.len();
    let to_first = |corner: &usize| polygon[*corner].distance(points[0]);
    let nearest = (0..count).min_by(|a, b| to_first(a).total_cmp(&to_first(b))).unwrap_or(0);
    let order = move |(start, is_reversed): (usize, bool)| {
        (0..count).map(move |step| (start + if is_reversed { count - step } else { step }) % count)
    };
    let misfit =
        |way| order(way).zip(points).map(|(corner, &it)| polygon[corner].distance(it)).sum::<f64>();
    let ways = [(0, false), (0, true), (nearest, false), (nearest, true)];
    order(ways.into_iter().min_by(|&a, &b| misfit(a).total_cmp(&misfit(b))).unwrap_or_default())
}

/// Weights of the corners of a polygon whose mean is a point of it.
///
/// Inside they are Floater's mean value coordinates, which in a triangle are the barycentric ones.
fn weights(polygon: &[DVec3], point: DVec3) -> Weights {
    let count = polygon.len();
    if let Some(corner) = polygon.iter().position(|&corner| corner == point) {
        return vec![(corner, 1.0)];
    }
    // Both faces of an edge measure from the same end, so that they agree to the last bit.
    let on_side = |side: usize| {
        let mut ends = [side, (side + 1) % count];
        if polygon[ends[1]].to_array() < polygon[ends[0]].to_array() {
            ends.reverse();
        }
        let (offset, along) = (point - polygon[ends[0]], polygon[ends[1]] - polygon[ends[0]]);
        let share = (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0);
        let share = if share.is_nan() { 0.0 } else { share };
        let rounding = 1e-9 * along.length() + 16.0 * f64::EPSILON * point.abs().max_element();
        (offset.distance(share * along), rounding, [(ends[0], 1.0 - share), (ends[1], share)])
    };
    let Some((distance, rounding, nearest)) =
        (0..count).map(on_side).min_by(|a, b| a.0.total_cmp(&b.0))
    else {
        return Vec::new();
    };

    let spoke = |corner: usize| polygon[corner % count] - point;
    let area: DVec3 = (0..count).map(|side| spoke(side).cross(spoke(side + 1))).sum();
    // The tangent of half the angle that a side makes at the point.
    let tangent = |side: usize| {
        let (from, to) = (spoke(side), spoke(side + 1));
        let (lengths, sine) =
            (from.length() * to.length(), from.cross(to).dot(area / area.length()));
        let cosine = from.dot(to);
        if cosine > 0.0 { sine / (lengths + cosine) } else { (lengths - cosine) / sine }
    };
    let weight =
        |corner: usize| (tangent(corner + count - 1) + tangent(corner)) / spoke(corner).length();
    let total: f64 = (0..count).map(weight).sum();
    if distance <= rounding || !total.is_normal() {
        return nearest.into();
    }
    (0..count).map(|corner| (corner, weight(corner) / total)).collect()
}
