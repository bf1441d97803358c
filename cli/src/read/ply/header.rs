//! The header of a PLY file: its encoding, its elements, and what we take from each.

use anyhow::{Context, Result, bail, ensure};

use crate::read::{
    attributes::Attributes,
    mesh::scanner::Scanner,
    text::{quoted, whole},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Text,
    Binary { big_endian: bool },
}

/// What a number of a binary file is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Signed,
    Unsigned,
    Real,
}

/// The type of a value. In a text file, and in what we skip, little about it needs to be known.
pub struct Type {
    pub name: String,
    pub bytes: Option<usize>,
    pub kind: Option<Kind>,
}

/// What we take from a property.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Axis(usize),
    Corners,
    Normal(usize),
    Texture(usize),
    /// Red, green, blue or alpha, of a vertex or a face.
    Colour(usize),
    /// The texture coordinates of a face's corners.
    CornerTexture,
    Skipped,
}

pub struct Property {
    pub name: String,
    pub role: Role,
    /// For a list, the type of its length.
    pub length: Option<Type>,
    pub value: Type,
}

pub struct Element {
    /// In lower case.
    pub name: String,
    pub count: u32,
    pub properties: Vec<Property>,
    /// What its properties give us.
    roles: Vec<Role>,
}

/// Reads up to `end_header`. Lines that declare nothing are comments, whatever they start with.
/// Normals, colours and texture coordinates are skipped, unless there is a place for `attributes`.
pub fn read(
    scanner: &mut Scanner<'_>,
    mut attributes: Option<&mut Attributes>,
) -> Result<(Encoding, Vec<Element>)> {
    let magic = scanner.next_line().map_or("", |line| line.text);
    ensure!(magic.eq_ignore_ascii_case("ply"), "expected ply, found {}", quoted(magic));
    let (mut encoding, mut elements) = (None, Vec::<Element>::new());
    loop {
        let line = scanner.next_line().context("the file ends before end_header")?;
        let fields: Vec<_> = line.fields().take(8).map(str::to_ascii_lowercase).collect();
        let fields: Vec<_> = fields.iter().map(String::as_str).collect();
        if fields[0] == "end_header" {
            return Ok((encoding.context("the PLY header has no format line")?, elements));
        }
        if let (Some(attributes), ["comment", "texturefile", ..]) = (&mut attributes, &fields[..]) {
            attributes.has_other_materials = true;
        }
        line.parse(|| {
            let (length, value, name) = match fields[..] {
                ["format", name, ..] => {
                    encoding = Some(Encoding::named(name)?);
                    return Ok(());
                }
                ["element", ref name @ .., count] if !name.is_empty() => {
                    let (name, count) = (name.join(" "), whole(count)?);
                    elements.push(Element { name, count, properties: vec![], roles: vec![] });
                    return Ok(());
                }
                ["property", "list", length, value, ref name @ ..] => (Some(length), value, name),
                ["property", value, ref name @ ..] if value != "list" => (None, value, name),
                ["format" | "element" | "property", ..] => {
                    bail!("{} is not complete", quoted(line.text))
                }
                _ => return Ok(()),
            };
            let element = elements.last_mut().context("this property belongs to no element")?;
            element.add(
                name.join(" "),
                length.map(Type::named),
                Type::named(value),
                attributes.is_some(),
            );
            Ok(())
        })?;
    }
}

impl Encoding {
    fn named(name: &str) -> Result<Self> {
        Ok(match name {
            "ascii" => Self::Text,
            "binary_big_endian" => Self::Binary { big_endian: true },
            "binary_little_endian" => Self::Binary { big_endian: false },
            _ => bail!(
                "expected ascii, binary_big_endian or binary_little_endian, found {}",
                quoted(name)
            ),
        })
    }
}

impl Type {
    /// Knows the names of C, and every name that ends with its number of bits, such as `float16`.
    fn named(name: &str) -> Self {
        let plain = name.strip_suffix("_t").unwrap_or(name);
        let (stem, bits) = plain.split_at(plain.trim_end_matches(char::is_numeric).len());
        let (kind, bytes) = match stem {
            "char" => (Some(Kind::Signed), Some(1)),
            "uchar" | "bool" | "byte" => (Some(Kind::Unsigned), Some(1)),
            "short" => (Some(Kind::Signed), Some(2)),
            "ushort" => (Some(Kind::Unsigned), Some(2)),
            "int" => (Some(Kind::Signed), Some(4)),
            "uint" => (Some(Kind::Unsigned), Some(4)),
            "long" | "longlong" => (Some(Kind::Signed), Some(8)),
            "ulong" | "ulonglong" => (Some(Kind::Unsigned), Some(8)),
            "half" => (Some(Kind::Real), Some(2)),
            "float" => (Some(Kind::Real), Some(4)),
            "double" => (Some(Kind::Real), Some(8)),
            _ => (None, None),
        };
        let bytes = match bits.parse::<usize>() {
            Ok(bits) => (bits > 0 && bits.is_multiple_of(8)).then_some(bits / 8),
            Err(_) => bytes,
        };
        Self { name: name.into(), bytes, kind }
    }

    fn is_read(&self) -> bool {
        matches!(
            (self.kind, self.bytes),
            (Some(Kind::Real), Some(4 | 8)) | (Some(Kind::Signed | Kind::Unsigned), Some(..=8))
        )
    }

    /// The value of this type that stands for the whole of a colour.
    pub fn full_colour(&self) -> f64 {
        match (self.kind, self.bytes) {
            (Some(Kind::Real), _) => 1.0,
            (Some(Kind::Unsigned), Some(2)) => u16::MAX.into(),
            _ => u8::MAX.into(),
        }
    }
}

impl Element {
    /// Of two properties with one meaning, the first counts.
    fn add(&mut self, name: String, length: Option<Type>, value: Type, attributes: bool) {
        let role = match (self.name.as_str(), name.as_str(), length.is_some()) {
            ("vertex", "x", false) => Role::Axis(0),
            ("vertex", "y", false) => Role::Axis(1),
            ("vertex", "z", false) => Role::Axis(2),
            ("face" | "tristrips", "vertex_indices" | "vertex_index", true) => Role::Corners,
            _ if !attributes || !value.is_read() => Role::Skipped,
            ("vertex", "nx", false) => Role::Normal(0),
            ("vertex", "ny", false) => Role::Normal(1),
            ("vertex", "nz", false) => Role::Normal(2),
            ("vertex", "s" | "u" | "texture_u" | "texture_s", false) => Role::Texture(0),
            ("vertex", "t" | "v" | "texture_v" | "texture_t", false) => Role::Texture(1),
            ("vertex" | "face", "red" | "r" | "diffuse_red", false) => Role::Colour(0),
            ("vertex" | "face", "green" | "g" | "diffuse_green", false) => Role::Colour(1),
            ("vertex" | "face", "blue" | "b" | "diffuse_blue", false) => Role::Colour(2),
            ("vertex" | "face", "alpha", false) => Role::Colour(3),
            ("face", "texcoord", true) => Role::CornerTexture,
            _ => Role::Skipped,
        };
        let role = if self.has(role) { Role::Skipped } else { role };
        self.roles.extend((role != Role::Skipped).then_some(role));
        self.properties.push(Property { name, role, length, value });
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }
}
