//! STL, text and binary. Equal points are welded, and numbered from 0 as they first appear.

use std::collections::HashMap;

use anyhow::{Result, bail, ensure};
use glam::DVec3;

use super::{
    Mesh,
    text::{self, quoted},
};

/// The bytes of a binary file's header, whose last four count the triangles, and of a triangle.
const HEADER: usize = 84;
const TRIANGLE: usize = 50;

struct Welder {
    mesh: Mesh,
    numbers: HashMap<[u64; 3], u32>,
}

impl Welder {
    fn push_corner(&mut self, point: DVec3) {
        // Adding zero turns −0.0 into 0.0.
        let point = point + DVec3::ZERO;
        let points = &mut self.mesh.points;
        let number = self.numbers.entry(point.to_array().map(f64::to_bits)).or_insert_with(|| {
            points.push(point);
            points.len() as u32 - 1
        });
        self.mesh.indices.push(*number);
    }
}

fn promised_triangles(bytes: &[u8]) -> Option<u64> {
    Some(u32::from_le_bytes(*bytes.get(..HEADER)?.last_chunk()?).into())
}

/// Whether the length is the one that a binary header promises.
pub fn is_whole_binary(bytes: &[u8]) -> bool {
    promised_triangles(bytes)
        .is_some_and(|count| count * TRIANGLE as u64 == (bytes.len() - HEADER) as u64)
}

pub fn read(bytes: &[u8]) -> Result<Mesh> {
    let mut welder = Welder { mesh: Mesh::new(0), numbers: HashMap::new() };
    // Many binary files start with "solid" too, so that word proves nothing.
    let start = text::decode(&bytes[..bytes.len().min(1024)]).to_ascii_lowercase();
    if !is_whole_binary(bytes) && start.contains("solid") && !start.contains('\0') {
        read_text(&text::decode(bytes), &mut welder)?;
    } else {
        read_binary(bytes, &mut welder)?;
    }
    Ok(welder.mesh)
}

fn read_binary(bytes: &[u8], welder: &mut Welder) -> Result<()> {
    let Some(promised) = promised_triangles(bytes) else {
        bail!("the file is cut short within the {HEADER} bytes of a binary STL header");
    };
    let triangles = bytes[HEADER..].chunks_exact(TRIANGLE);
    let held = triangles.len();
    ensure!(
        held as u64 == promised,
        "the binary STL header promises {promised} triangles, but the file holds {held}; it is cut \
         short or damaged"
    );
    for triangle in triangles {
        let values = triangle[12..48].as_chunks().0;
        for &corner in values.as_chunks::<3>().0 {
            welder.push_corner(corner.map(|value| f32::from_le_bytes(value).into()).into());
        }
        welder.mesh.close_face();
    }
    Ok(())
}

fn read_text(text: &str, welder: &mut Welder) -> Result<()> {
    let (mut in_facet, mut ended) = (false, false);
    for line in text::lines(text) {
        let mut fields = line.fields();
        let keyword = fields.next().unwrap_or_default().to_ascii_lowercase();
        line.parse(|| {
            match (keyword.as_str(), in_facet) {
                ("solid" | "color", false) | ("outer" | "endloop", true) => {}
                ("endsolid" | "end", false) => ended = true,
                ("facet", false) => (in_facet, ended) = (true, false),
                ("vertex", true) => {
                    line.check_commas()?;
                    welder.push_corner(text::point(&mut fields, 3)?);
                }
                ("endfacet", true) => {
                    welder.mesh.close_face();
                    in_facet = false;
                }
                (_, true) => bail!("expected vertex or endfacet, found {}", quoted(line.text)),
                (_, false) => bail!("expected facet or endsolid, found {}", quoted(line.text)),
            }
            Ok(())
        })?;
    }
    let facets = welder.mesh.offsets.len() - 1;
    ensure!(ended, "the file ends after {facets} facets without endsolid; it is cut short");
    Ok(())
}
