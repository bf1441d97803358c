//! The command line. Its doc comments are the text of `--help`.

use std::{fmt, path::PathBuf};

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use multicurve::Workspace;

use crate::read::text;

const EXAMPLES: &str = "\
Examples:
  multicurve untangle --example
  multicurve count --polygon abABcdCD aabb acbd aBd
  multicurve count case.json
  multicurve untangle mesh.off --curves loops.txt --output untangled.obj
  multicurve info mesh.off --json

The exit status is 1 for refused input and 2 for wrong usage.";

/// Count the fewest crossings of closed curves on a surface, and draw them with that many
#[derive(Debug, Parser)]
#[command(name = "multicurve", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print JSON, one line for each result
    #[arg(long, global = true, help_heading = "General")]
    pub json: bool,
    /// Refuse a call that needs more than this many MiB
    #[arg(long, global = true, value_name = "MIB", help_heading = "General")]
    pub memory_limit: Option<usize>,
    /// Threads for a JSON Lines batch [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "General")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    pub threads: Option<u16>,
}

impl Arguments {
    pub fn workspace(&self) -> Workspace {
        let mut workspace = Workspace::new();
        workspace.set_memory_limit(self.memory_limit.map(|mib| mib.saturating_mul(1 << 20)));
        workspace
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The genus, holes and size of each component
    Info(Input),
    /// The intersection number: the fewest crossings that the curves can have
    Count(Input),
    /// A drawing with the fewest crossings
    Untangle {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        method: Method,
        /// Write the drawing to a .json, .jsonl, .txt, .obj, .svg or .html file
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// The intersection matrix, with self-intersection numbers on its diagonal
    Matrix(Input),
    /// The intersection number, plain and algebraic, between the first curves and the rest
    Between {
        #[command(flatten)]
        input: Input,
        /// How many curves are in the first set
        #[arg(long, value_name = "N", default_value_t = 1)]
        first: usize,
    },
    /// What each curve is, with its primitive root, homology class and canonical key
    Classify {
        #[command(flatten)]
        input: Input,
        /// Give a curve and its reverse the same key
        #[arg(long)]
        undirected: bool,
    },
    /// Whether two closed curves are freely homotopic
    Homotopic {
        #[command(flatten)]
        input: Input,
        /// Compare two paths with fixed ends instead
        #[arg(long, conflicts_with = "homology_basis")]
        paths: bool,
    },
    /// Whether the curves fill the surface
    Fills(Input),
    /// Loops that form a basis of homology, as a list that --curves reads
    HomologyBasis(Input),
    /// The crossings one by one: of the drawing in a JSON file, or else of the one from untangle
    Crossings {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        method: Method,
    },
    /// Check the drawing in a JSON file, and count its crossings as drawn
    Recount(Input),
}

impl Command {
    pub fn input(&self) -> &Input {
        match self {
            Self::Info(input)
            | Self::Count(input)
            | Self::Matrix(input)
            | Self::Fills(input)
            | Self::HomologyBasis(input)
            | Self::Recount(input)
            | Self::Untangle { input, .. }
            | Self::Between { input, .. }
            | Self::Classify { input, .. }
            | Self::Homotopic { input, .. }
            | Self::Crossings { input, .. } => input,
        }
    }

    /// Whether the text of an answer is one line. If not, a batch must show where each one ends.
    pub fn answers_in_one_line(&self) -> bool {
        use Command::{Between, Count, Fills, Homotopic, Recount};
        matches!(self, Count(_) | Between { .. } | Homotopic { .. } | Fills(_) | Recount(_))
    }

    pub fn needs_curves(&self) -> bool {
        !matches!(self, Self::Info(_) | Self::HomologyBasis(_))
    }
}

/// A surface and curves on it.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("surface").args(["polygon", "rotation", "genus", "example"]))]
pub struct Input {
    /// A mesh (OFF, OBJ, PLY, STL), a JSON case or a JSON Lines batch, unless an option gives the
    /// surface; - is standard input. Then one argument for each curve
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
    #[arg(conflicts_with_all = ["polygon", "rotation", "example"])]
    pub holes: Option<u32>,
    /// The built-in example: --polygon abABcdCD aabb acbd aBd
    #[arg(long, conflicts_with_all = ["operands", "curves", "notation"], help_heading = "Surface")]
    pub example: bool,

    /// Read the curves from a file, one a line
    #[arg(long, value_name = "FILE", help_heading = "Curves")]
    pub curves: Option<PathBuf>,
    /// Take the loops of the homology basis as the curves
    #[arg(long, conflicts_with = "curves", help_heading = "Curves")]
    pub homology_basis: bool,
    /// What each curve lists [default on a mesh: vertices]
    #[arg(long = "as", value_name = "KIND", help_heading = "Curves")]
    pub notation: Option<Listing>,
    /// Vertices that curves across edges cannot slide over: all, or numbers such as 0,5,8
    #[arg(long, value_name = "VERTICES", value_parser = punctures, help_heading = "Curves")]
    pub punctures: Option<PunctureList>,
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

/// How to find a drawing.
#[derive(Clone, Copy, Debug, Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Drawing")]
pub struct Method {
    /// Make the curves short [default on a mesh, by its coordinates]
    #[arg(long)]
    pub short: bool,
    /// Do not shorten the curves [default elsewhere]
    #[arg(long)]
    pub fast: bool,
    /// Leave the curves where they are, and only choose their best lanes
    #[arg(long)]
    pub best_lanes: bool,
}

/// Wrong usage that the grammar above cannot rule out.
#[derive(Debug)]
pub struct Usage(pub &'static str);

impl fmt::Display for Usage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0)
    }
}

impl std::error::Error for Usage {}
