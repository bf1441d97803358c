//! OFF: `[ST][C][N][4][n]OFF`, the counts, the vertices, then the faces, as text or binary.

mod binary;
mod layout;

use anyhow::{Result, ensure};
use glam::DVec3;

use super::{
    Mesh, Reading,
    attributes::{colour, padded},
    mesh::scanner::Scanner,
    text::quoted,
};

/// What the keyword says of each vertex.
#[derive(Clone, Copy)]
struct Keyword {
    /// Whether the dimension stands before the counts. If not, it is 3.
    has_dimension: bool,
    /// Whether a last coordinate divides the others.
    homogeneous: bool,
    /// How many values follow the coordinates, for a normal, a colour and a place in a texture.
    extras: [usize; 3],
    /// Whether those are kept.
    keeps_extras: bool,
}

#[derive(Clone, Copy)]
struct Counts {
    dimension: u32,
    vertices: u32,
    faces: u32,
}

pub fn read(bytes: &[u8], reading: Reading<'_>) -> Result<Mesh> {
    let mut scanner = Scanner::new(bytes);
    ensure!(scanner.advance(), "the file holds nothing but comments and blank lines");
    skip_appearance(&mut scanner)?;
    let keyword = Keyword { keeps_extras: reading.attributes, ..scanner.parse(Keyword::read)? };
    if scanner.peek().is_some_and(|word| word.eq_ignore_ascii_case("BINARY")) {
        return binary::read(keyword, scanner.binary_rest(bytes)?);
    }
    layout::read(keyword, &scanner)
}

/// Passes over Geomview's `appearance { ... }`, which may stand before the keyword.
fn skip_appearance(scanner: &mut Scanner<'_>) -> Result<()> {
    let (mut is_open, mut depth) = (scanner.line().text.starts_with("appearance"), 0);
    while is_open {
        let count = |brace: char| scanner.line().text.matches(brace).count() as i64;
        depth += count('{') - count('}');
        is_open = depth > 0 || count('}') == 0;
        ensure!(scanner.advance(), "the file ends after its appearance");
    }
    Ok(())
}

impl Keyword {
    /// The keyword is optional, and some writers leave no space after it.
    fn read(scanner: &mut Scanner<'_>) -> Result<Self> {
        let line = scanner.line().text;
        let start = line.as_bytes().windows(3).position(|word| word.eq_ignore_ascii_case(b"OFF"));
        let prefix = &line[..start.unwrap_or(0)];
        let is_known = prefix.chars().all(|letter| "STCN4".contains(letter.to_ascii_uppercase()));
        ensure!(is_known, "expected OFF, found {}", quoted(line));
        // A lower-case n announces the dimension, unless the whole keyword is in lower case.
        let has_dimension = prefix.ends_with('n') && line.contains("OFF");
        let prefix = prefix[..prefix.len() - usize::from(has_dimension)].to_ascii_uppercase();
        let values = |letter: char, count: usize| if prefix.contains(letter) { count } else { 0 };
        let extras = [values('N', 3), values('C', 4), values('S', 2)];
        scanner.seek(start.map_or(0, |start| start + 3));
        Ok(Self { has_dimension, homogeneous: prefix.contains('4'), extras, keeps_extras: false })
    }

    /// A mesh with nothing in it yet.
    fn mesh(self) -> Mesh {
        Mesh::new(0).with_attributes(self.keeps_extras)
    }

    /// Keeps the values that follow the last vertex of a mesh. A colour may lack its alpha.
    fn keep_extras(self, values: &[f64], mesh: &mut Mesh) -> Option<()> {
        let (attributes, vertex) = (mesh.attributes.as_mut()?, mesh.points.len() - 1);
        let (normal, rest) = values.split_at_checked(self.extras[0])?;
        let (between, texture) = rest.split_at(rest.len().checked_sub(self.extras[2])?);
        for (channel, values) in
            [(&mut attributes.normals, normal), (&mut attributes.texture, texture)]
        {
            if !values.is_empty() {
                channel.set_vertex(vertex, padded(values));
            }
        }
        attributes.colours.set_vertex(vertex, colour(between).filter(|_| self.extras[1] > 0)?);
        Some(())
    }

    /// Reads the header as far as the count of faces.
    fn counts(self, mut next: impl FnMut() -> Result<u32>) -> Result<Counts> {
        let dimension = if self.has_dimension { next()? } else { 3 };
        ensure!(dimension > 0, "the vertices have dimension 0");
        Ok(Counts { dimension, vertices: next()?, faces: next()? })
    }

    /// Reads the coordinates of a vertex, of which the first three count.
    fn point(self, counts: Counts, mut next: impl FnMut() -> Result<f64>) -> Result<DVec3> {
        let mut point = DVec3::ZERO;
        for axis in 0..counts.dimension as usize {
            let value = next()?;
            if axis < 3 {
                point[axis] = value;
            }
        }
        Ok(if self.homogeneous { point / next()? } else { point })
    }
}

/// Keeps the values that follow the last face of a mesh, if they are a colour.
fn keep_face_colour(values: &[f64], mesh: &mut Mesh) {
    if let (Some(attributes), Some(colour)) = (&mut mesh.attributes, colour(values)) {
        attributes.set_face_colour(mesh.offsets.len() - 2, colour);
    }
}

impl Counts {
    /// The message for a file that is cut short.
    fn ends_after(self, read: u32, nouns: &str) -> String {
        let Self { vertices, faces, .. } = self;
        format!(
            "the file ends after {read} {nouns}, but its header promises {vertices} vertices and \
             {faces} faces"
        )
    }
}
