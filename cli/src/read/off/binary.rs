//! Binary OFF. Each value has four bytes, big-endian, and each face counts the values of its colour.

use anyhow::{Context, Result, ensure};

use super::Keyword;
use crate::read::{Mesh, mesh::scanner::is_padding};

struct Values<'a>(&'a [u8]);

impl Values<'_> {
    fn next(&mut self) -> Option<u32> {
        self.0.split_off(..4)?.try_into().ok().map(u32::from_be_bytes)
    }

    fn skip(&mut self, count: usize) -> Option<()> {
        self.0.split_off(..count.checked_mul(4)?).map(drop)
    }

    fn face(&mut self, mesh: &mut Mesh) -> Option<()> {
        for _ in 0..self.next()? {
            mesh.indices.push(self.next()?);
        }
        mesh.close_face();
        let colour = self.next()?;
        self.skip(colour as usize)
    }
}

pub fn read(keyword: Keyword, body: &[u8]) -> Result<Mesh> {
    const NO_COUNTS: &str = "the file ends before the counts of its header";
    let (mut values, mut mesh) = (Values(body), Mesh::new(0));
    let counts = keyword.counts(|| values.next().context(NO_COUNTS))?;
    // The count of edges is not used.
    values.skip(1).context(NO_COUNTS)?;
    for vertex in 0..counts.vertices {
        let cut_short = || counts.ends_after(vertex, "vertices");
        let real = || Ok(f32::from_bits(values.next().with_context(cut_short)?).into());
        mesh.points.push(keyword.point(counts, real)?);
        values.skip(keyword.extras).with_context(cut_short)?;
    }
    for face in 0..counts.faces {
        values.face(&mut mesh).with_context(|| counts.ends_after(face, "faces"))?;
    }
    let extra = values.0.len();
    ensure!(is_padding(values.0), "the file holds {extra} bytes more than its header promises");
    Ok(mesh)
}
