//! Binary OFF. Each value has four bytes. In Geomview's form they are big-endian, and each face counts
//! the values of its colour. The Polygon Mesh Processing library writes little-endian, and no colours.

use anyhow::{Context, Result, ensure};

use super::{Keyword, keep_face_colour};
use crate::read::{Mesh, mesh::scanner::is_padding};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Geomview,
    LittleEndian,
}

struct Values<'a>(&'a [u8], Dialect);

impl Values<'_> {
    fn next(&mut self) -> Option<u32> {
        let value = u32::from_be_bytes(self.0.split_off(..4)?.try_into().ok()?);
        Some(if self.1 == Dialect::Geomview { value } else { value.swap_bytes() })
    }

    fn real(&mut self) -> Option<f64> {
        Some(f32::from_bits(self.next()?).into())
    }

    fn reals(&mut self, count: usize) -> Option<Vec<f64>> {
        (0..count).map(|_| self.real()).collect()
    }

    fn face(&mut self, mesh: &mut Mesh) -> Option<()> {
        for _ in 0..self.next()? {
            mesh.indices.push(self.next()?);
        }
        mesh.close_face();
        let colour = if self.1 == Dialect::Geomview { self.next()? } else { 0 };
        keep_face_colour(&self.reals(colour as usize)?, mesh);
        Some(())
    }
}

pub fn read(keyword: Keyword, body: &[u8]) -> Result<Mesh> {
    read_as(keyword, Values(body, Dialect::Geomview))
        .or_else(|error| read_as(keyword, Values(body, Dialect::LittleEndian)).map_err(|_| error))
}

fn read_as(keyword: Keyword, mut values: Values<'_>) -> Result<Mesh> {
    const NO_COUNTS: &str = "the file ends before the counts of its header";
    let mut mesh = keyword.mesh();
    let counts = keyword.counts(|| values.next().context(NO_COUNTS))?;
    // The count of edges is not used.
    values.next().context(NO_COUNTS)?;
    for vertex in 0..counts.vertices {
        let cut_short = || counts.ends_after(vertex, "vertices");
        let real = || values.real().with_context(cut_short);
        mesh.points.push(keyword.point(counts, real)?);
        let extras = values.reals(keyword.extras.iter().sum()).with_context(cut_short)?;
        keyword.keep_extras(&extras, &mut mesh);
    }
    for face in 0..counts.faces {
        values.face(&mut mesh).with_context(|| counts.ends_after(face, "faces"))?;
    }
    let extra = values.0.len();
    ensure!(is_padding(values.0), "the file holds {extra} bytes more than its header promises");
    Ok(mesh)
}
