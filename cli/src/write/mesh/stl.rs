//! STL: binary, or text where single precision would spoil the mesh.

use std::io::Write;

use anyhow::Result;
use glam::DVec3;
use hashbrown::HashSet;

use super::NewMesh;
use crate::print::Spaced;

/// Single precision may move a point by this share of the mesh's size.
const ROUNDING: f64 = 1e-6;

pub fn write(
    mesh: &NewMesh<'_>,
    triangles: &[[u32; 3]],
    notice: &dyn Fn(&str),
    out: &mut dyn Write,
) -> Result<()> {
    let vertices: HashSet<u32> = mesh.faces.steps().iter().copied().collect();
    let points = vertices.iter().map(|&vertex| DVec3::from(mesh.points[vertex as usize]));
    let rounded = points.clone().map(|point| point.as_vec3().as_dvec3());
    let (distinct, size) = (count_distinct(points.clone()), extent(points.clone()));
    if distinct < vertices.len() {
        notice(
            "STL has no vertex numbers, so it joins the vertices that lie at one point, as on the \
             two sides of a cut; the other formats keep them apart",
        );
    }
    let is_near = |(point, rounded): (DVec3, DVec3)| point.distance(rounded) <= ROUNDING * size;
    let is_binary = points.zip(rounded.clone()).all(is_near) && count_distinct(rounded) == distinct;

    let facets = triangles.iter().map(|corners| {
        let [a, b, c] =
            corners.map(|it| DVec3::from(mesh.points[mesh.faces.steps()[it as usize] as usize]));
        [(b - a).cross(c - a).normalize_or_zero(), a, b, c]
    });
    if is_binary {
        write!(out, "{:80}", "multicurve")?;
        out.write_all(&u32::try_from(triangles.len())?.to_le_bytes())?;
        for facet in facets {
            let values = facet.map(|it| it.as_vec3().to_array().map(f32::to_le_bytes));
            out.write_all(values.as_flattened().as_flattened())?;
            out.write_all(&[0; 2])?;
        }
        return Ok(());
    }
    writeln!(out, "solid mesh")?;
    for [normal, corners @ ..] in facets {
        writeln!(out, "facet normal {}\nouter loop", Spaced(normal.to_array()))?;
        corners
            .iter()
            .try_for_each(|point| writeln!(out, "vertex {}", Spaced(point.to_array())))?;
        writeln!(out, "endloop\nendfacet")?;
    }
    Ok(writeln!(out, "endsolid mesh")?)
}

fn count_distinct(points: impl Iterator<Item = DVec3>) -> usize {
    // Adding zero turns −0.0 into 0.0.
    points.map(|point| (point + 0.0).to_array().map(f64::to_bits)).collect::<HashSet<_>>().len()
}

/// The diagonal of the box round some points.
fn extent(points: impl Iterator<Item = DVec3> + Clone) -> f64 {
    points.clone().fold(DVec3::MAX, DVec3::min).distance(points.fold(DVec3::MIN, DVec3::max))
}
