//! The ways in which users write curves.

use std::fmt;

use serde::Serialize;

use crate::{options::Listing, print::Spaced};

/// What a list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Curves,
    Paths,
    Arcs,
}

/// How curves are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    HalfEdges,
    Words,
    Mesh(Listing),
}

impl Notation {
    /// The key under which a JSON drawing repeats its curves, or its arcs, in this notation.
    pub fn key(self, form: Form) -> Option<&'static str> {
        let [curves, arcs] = match self {
            Self::HalfEdges => return None,
            Self::Words => ["words", "arc_words"],
            Self::Mesh(Listing::Vertices | Listing::Waypoints | Listing::Points) => {
                ["vertex_loops", "vertex_paths"]
            }
            Self::Mesh(Listing::Faces) => ["face_loops", "face_paths"],
            Self::Mesh(Listing::Edges) => ["edge_loops", "edge_paths"],
        };
        Some(if form == Form::Arcs { arcs } else { curves })
    }
}

/// A curve or an arc in the user's notation.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Written {
    Word(String),
    Numbers(Vec<u32>),
    Edges(Vec<[u32; 2]>),
    /// A vertex, the two vertices of each edge, and a vertex.
    EndsAndEdges(Vec<u32>),
    Points(Vec<[f64; 3]>),
}

impl fmt::Display for Written {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edge = |[from, to]: &[u32; 2]| format!("{from}-{to}");
        match self {
            Self::Word(word) => formatter.write_str(word),
            Self::Numbers(numbers) if !numbers.is_empty() => Spaced(numbers).fmt(formatter),
            Self::Edges(edges) if !edges.is_empty() => {
                Spaced(edges.iter().map(edge)).fmt(formatter)
            }
            Self::EndsAndEdges(numbers) if !numbers.is_empty() => {
                let (last, edges) = (numbers.len() - 1, numbers[1..].as_chunks().0);
                write!(formatter, "{} ", numbers[0])?;
                edges.iter().try_for_each(|ends| write!(formatter, "{} ", edge(ends)))?;
                write!(formatter, "{}", numbers[last])
            }
            Self::Points(points) if !points.is_empty() => {
                Spaced(points.iter().map(|[x, y, z]| format!("({x}, {y}, {z})"))).fmt(formatter)
            }
            _ => formatter.write_str("()"),
        }
    }
}
