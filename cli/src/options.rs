//! The options that subcommands share. Their doc comments are the text of `--help`.

use std::path::PathBuf;

use clap::{
    ArgGroup, Args, ValueEnum,
    builder::{PossibleValuesParser, TypedValueParser},
};
use multicurve::{Ends, Workspace};

use crate::{
    read::{json, text},
    threads,
};

/// The options of every subcommand.
#[derive(Debug, Args)]
pub struct General {
    /// Print JSON, one line for each result
    #[arg(long, global = true, help_heading = "General")]
    pub json: bool,
    /// Refuse a call that needs more than this many MiB
    #[arg(long, global = true, value_name = "MIB", help_heading = "General")]
    pub memory_limit: Option<usize>,
    /// Threads for a batch, or for one large case [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "General")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    pub threads: Option<u16>,
    /// Go on past a bad line of a JSON Lines batch, with an error record in its place
    #[arg(long, global = true, help_heading = "General")]
    pub keep_going: bool,
}

impl General {
    pub fn threads(&self) -> usize {
        self.threads.map_or_else(threads::default_count, usize::from)
    }

    /// A workspace that has all the threads.
    pub fn workspace(&self) -> Workspace {
        self.workspace_with(self.threads())
    }

    pub fn workspace_with(&self, threads: usize) -> Workspace {
        let mut workspace = Workspace::new();
        workspace.set_parallel_for(threads, Some(Box::new(threads::run_all)));
        workspace.set_memory_limit(self.memory_limit.map(|mib| mib.saturating_mul(1 << 20)));
        workspace
    }
}

/// A surface and curves on it.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("surface").args(["polygon", "rotation", "genus", "disc", "example"]))]
pub struct Input {
    /// A mesh (OFF, OBJ, PLY, STL, glTF), obstacles in the plane (GeoJSON, WKT), a JSON case or a JSON
    /// Lines batch, unless an option gives the surface; - is standard input. Then one argument for
    /// each curve
    #[arg(value_name = "FILE|CURVE")]
    pub operands: Vec<PathBuf>,

    /// Polygons glued by a word such as abAB; curves follow their sides
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, help_heading = "Surface")]
    pub polygon: Option<String>,
    /// The cyclic order round a vertex; curves cross the sides of its polygon
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, help_heading = "Surface")]
    pub rotation: Option<String>,
    /// The standard surface a1 b1 A1 B1 ... c1 c2 ... of this genus
    #[arg(long, value_name = "N", help_heading = "Surface")]
    pub genus: Option<u32>,
    /// The number of holes of the standard surface
    #[arg(long, value_name = "N", requires = "genus", help_heading = "Surface")]
    #[arg(conflicts_with_all = ["polygon", "rotation", "disc", "example"])]
    pub holes: Option<u32>,
    /// The disc with this many punctures, for braids; the loops c1 c2 ... go round them
    #[arg(long, value_name = "N", help_heading = "Surface")]
    pub disc: Option<u32>,
    /// The built-in example: tangled forms of aabb, acbd and aBd on --polygon abABcdCD
    #[arg(long, conflicts_with_all = ["operands", "curves", "notation", "arc", "arcs"], help_heading = "Surface")]
    pub example: bool,
    /// Join the border vertices of a mesh that lie at one point, as along texture seams
    #[arg(long, conflicts_with = "surface", help_heading = "Surface")]
    pub weld: bool,
    /// Part the sheets of a mesh along edges that have more than two faces
    #[arg(long, conflicts_with = "surface", help_heading = "Surface")]
    pub repair: bool,
    /// In the plane, keep within the polygons of this GeoJSON or WKT file
    #[arg(long, value_name = "FILE", conflicts_with = "surface", help_heading = "Surface")]
    pub boundary: Option<PathBuf>,
    /// Take the polygons of GeoJSON or WKT as free space, like a floor plan, and not as obstacles
    #[arg(long, conflicts_with_all = ["surface", "boundary"], help_heading = "Surface")]
    pub inside: bool,
    /// In the plane, let obstacles touch, overlap and stick out of the boundary
    #[arg(long, conflicts_with = "surface", help_heading = "Surface")]
    pub merge: bool,

    /// Read the curves from a file, one a line
    #[arg(long, value_name = "FILE", help_heading = "Curves")]
    pub curves: Option<PathBuf>,
    /// Take the loops of the homology basis as the curves
    #[arg(long, conflicts_with = "curves", help_heading = "Curves")]
    pub homology_basis: bool,
    /// An arc, which runs from hole to hole. On a mesh, an end at an inner vertex pins that vertex
    #[arg(long, value_name = "ARC", allow_hyphen_values = true, help_heading = "Curves")]
    pub arc: Vec<String>,
    /// Read arcs from a file, one a line
    #[arg(long, value_name = "FILE", conflicts_with = "arc", help_heading = "Curves")]
    pub arcs: Option<PathBuf>,
    /// Whether the ends of arcs slide round their holes [default: fixed on a mesh, else slide]
    #[arg(long, help_heading = "Curves")]
    #[arg(value_parser = PossibleValuesParser::new(["slide", "fixed"]).try_map(|name| json::ends(&name)))]
    pub ends: Option<Ends>,
    /// What each curve and arc lists [default on a mesh: vertices]
    #[arg(long = "as", value_name = "KIND", help_heading = "Curves")]
    pub notation: Option<Listing>,
    /// Vertices that curves across edges or of points cannot slide over: all, or numbers such as 0,5,8
    #[arg(long, value_name = "VERTICES", value_parser = punctures, help_heading = "Curves")]
    pub punctures: Option<PunctureList>,
    /// How far points may be from the mesh [default: a twentieth of its diagonal]
    #[arg(long, value_name = "DISTANCE", value_parser = text::distance, help_heading = "Curves")]
    pub tolerance: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Listing {
    /// Every vertex of a loop along the edges of a mesh
    Vertices,
    /// Vertices of a mesh, to be joined by shortest paths
    Waypoints,
    /// The faces of a mesh that the curve runs through
    Faces,
    /// The edges that the curve crosses; on a mesh, two vertex numbers each
    Edges,
    /// Points x y z on or near a mesh: as text, a table, JSON, GeoJSON, WKT or OBJ lines
    Points,
}

#[derive(Clone, Debug)]
pub enum PunctureList {
    All,
    At(Vec<u32>),
}

fn punctures(text: &str) -> anyhow::Result<PunctureList> {
    if text.eq_ignore_ascii_case("all") {
        return Ok(PunctureList::All);
    }
    Ok(PunctureList::At(text::fields(text).map(text::whole).collect::<Result<_, _>>()?))
}
