//! STL, text and binary. Equal points are one vertex, numbered from 0 as they first appear.

use std::hash::BuildHasher;

use anyhow::{Context, Result, bail, ensure};
use glam::DVec3;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::{
    Mesh,
    mesh::scanner::{Scanner, is_padding},
    text::{self, quoted},
};

/// The bytes of a binary file's header, whose last four count the triangles, and of a triangle.
const HEADER: usize = 84;
const TRIANGLE: usize = 50;

/// A mesh that is built from the points of its corners.
struct Builder {
    mesh: Mesh,
    /// The vertices, by their points, of which it keeps no copy.
    vertices: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Builder {
    fn push_corner(&mut self, point: DVec3) {
        let bits = |point: DVec3| point.to_array().map(f64::to_bits);
        // Adding zero turns −0.0 into 0.0.
        let (point, points) = (point + DVec3::ZERO, &mut self.mesh.points);
        let entry = self.vertices.entry(
            self.hasher.hash_one(bits(point)),
            |&vertex| bits(points[vertex as usize]) == bits(point),
            |&vertex| self.hasher.hash_one(bits(points[vertex as usize])),
        );
        let vertex = entry.or_insert_with(|| {
            points.push(point);
            points.len() as u32 - 1
        });
        self.mesh.indices.push(*vertex.get());
    }
}

/// The count in a binary header, and the bytes after it.
fn split_header(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (header, body) = bytes.split_at_checked(HEADER)?;
    Some((u32::from_le_bytes(*header.last_chunk()?) as usize, body))
}

/// Whether the length is the one that a binary header promises.
pub fn is_whole_binary(bytes: &[u8]) -> bool {
    split_header(bytes).is_some_and(|(count, body)| count.checked_mul(TRIANGLE) == Some(body.len()))
}

/// Whether the length fits a binary file with padding, or one whose count was never filled in.
pub fn is_loose_binary(bytes: &[u8]) -> bool {
    split_header(bytes).is_some_and(|(count, body)| match count {
        0 => body.len().is_multiple_of(TRIANGLE),
        _ => body.get(count.saturating_mul(TRIANGLE)..).is_some_and(is_padding),
    })
}

pub fn read(bytes: &[u8]) -> Result<Mesh> {
    let mesh = Mesh { is_soup: true, ..Mesh::new(0) };
    let mut builder = Builder { mesh, vertices: HashTable::new(), hasher: Default::default() };
    // Many binary files start with "solid" too, so that word proves nothing. But they have a NUL
    // before their first facet ends, and text has none.
    let start = text::decode(&bytes[..bytes.len().min(1024)]).to_ascii_lowercase();
    let start = start.split("endfacet").next().unwrap_or_default();
    if !is_whole_binary(bytes) && start.contains("solid") && !start.contains('\0') {
        read_text(&mut Scanner::new(bytes), &mut builder)?;
    } else {
        read_binary(bytes, &mut builder)?;
    }
    Ok(builder.mesh)
}

fn read_binary(bytes: &[u8], builder: &mut Builder) -> Result<()> {
    let Some((promised, body)) = split_header(bytes) else {
        bail!("the file is cut short within the {HEADER} bytes of a binary STL header");
    };
    let held = body.len() / TRIANGLE;
    // A program that writes as it goes leaves the count at zero.
    let last_used = || body.chunks(TRIANGLE).rposition(|triangle| !is_padding(triangle));
    let count = if promised > 0 { promised } else { last_used().map_or(0, |last| last + 1) };
    let damaged = || {
        format!(
            "the binary STL header promises {promised} triangles, but the file holds {held}; it is \
             cut short or damaged"
        )
    };
    let (triangles, rest) =
        body.split_at_checked(count.saturating_mul(TRIANGLE)).with_context(damaged)?;
    if !is_padding(rest) && rest.iter().any(|&byte| byte != rest[0]) {
        ensure!(!rest.len().is_multiple_of(TRIANGLE), damaged());
        builder.mesh.notices.push(format!(
            "ignored the last {} bytes: the header promises only {count} triangles",
            rest.len()
        ));
    }
    for triangle in triangles.as_chunks::<TRIANGLE>().0 {
        let values = triangle[12..48].as_chunks().0;
        for &corner in values.as_chunks::<3>().0 {
            builder.push_corner(corner.map(|value| f32::from_le_bytes(value).into()).into());
        }
        builder.mesh.close_face();
    }
    Ok(())
}

/// Any white space may stand between two words, so a facet may take one line or twenty.
fn read_text(scanner: &mut Scanner<'_>, builder: &mut Builder) -> Result<()> {
    let mut text =
        Text { builder, corners: None, ended: false, in_name: false, word: String::new() };
    while scanner.has_more() {
        scanner.parse(|scanner| text.read_word(scanner))?;
    }
    let facets = text.builder.mesh.faces().count();
    ensure!(text.ended, "the file ends after {facets} facets without endsolid; it is cut short");
    Ok(())
}

/// How far the text has got.
struct Text<'a> {
    builder: &'a mut Builder,
    /// Within a facet, how many vertices it has had.
    corners: Option<usize>,
    /// Whether an `endsolid` has come since the last facet.
    ended: bool,
    /// Whether the words are the name of a solid, which runs to the line's end or to a facet.
    in_name: bool,
    word: String,
}

impl Text<'_> {
    fn read_word(&mut self, scanner: &mut Scanner<'_>) -> Result<()> {
        let starts_line = scanner.at_line_start();
        self.word.clear();
        self.word.push_str(scanner.field().unwrap_or_default());
        if self.word.eq_ignore_ascii_case("end") {
            // Some write `end loop`, `end facet` and `end solid`.
            self.word.push_str(scanner.field().unwrap_or("solid"));
        }
        self.word.make_ascii_lowercase();
        let is_normal = |word: &str| word.eq_ignore_ascii_case("normal");
        self.in_name &=
            !(starts_line || self.word == "facet" && scanner.peek().is_some_and(is_normal));
        match (self.word.as_str(), self.corners) {
            _ if self.in_name => {}
            ("solid" | "color", None) => self.in_name = true,
            ("facet", None) => (self.corners, self.ended) = (Some(0), false),
            (word, None) if word.starts_with("end") && !["endfacet", "endloop"].contains(&word) => {
                (self.ended, self.in_name) = (true, true);
            }
            ("vertex", Some(corners)) => {
                let mut point = DVec3::ZERO;
                for axis in 0..3 {
                    let value = if scanner.has_more() { scanner.real()? } else { None };
                    point[axis] = value.context("the file ends within a vertex")?;
                }
                self.builder.push_corner(point);
                self.corners = Some(corners + 1);
            }
            ("endfacet", Some(corners)) => {
                ensure!(corners >= 3, "a facet needs 3 vertices, but this one has {corners}");
                self.builder.mesh.close_face();
                self.corners = None;
            }
            ("normal" | "outer" | "loop" | "endloop", Some(_)) => {}
            // A normal, which is often not even a number, or values that a writer has added.
            (word, Some(0)) if word.parse::<f64>().is_ok() => {}
            (word, _) if !starts_line && word != "facet" && word != "vertex" => {}
            (word, Some(_)) => bail!("expected vertex or endfacet, found {}", quoted(word)),
            (word, None) => bail!("expected facet or endsolid, found {}", quoted(word)),
        }
        Ok(())
    }
}
