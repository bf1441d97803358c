//! The subcommands. Each has a file, with its arguments and its answer, and a line in the list below.
//!
//! Most implement [`Query`](crate::query::Query), which brings every kind of input and batches with
//! it. One that reads no surface implements [`Run`]. Doc comments are the text of `--help`.

mod between;
mod braid;
mod census;
mod classify;
mod completions;
mod components;
mod coordinates;
mod count;
mod crossings;
mod cut;
mod decompositions;
mod fills;
mod handles;
mod homology_basis;
mod homotopic;
mod info;
mod man;
mod mapping_class;
mod matrix;
mod recount;
mod routes;
mod same_mapping_class;
mod shortest_cycle;
mod shortest_paths;
mod smooth;
mod split;
mod twist;
mod untangle;
mod widths;

use clap::{Parser, Subcommand};

use crate::{options::General, run::Run};

macro_rules! subcommands {
    ($($file:ident::$name:ident,)*) => {
        #[derive(Debug, Subcommand)]
        pub enum Command {
            $($name($file::$name),)*
        }

        impl Command {
            pub fn as_run(&self) -> &dyn Run {
                match self {
                    $(Self::$name(command) => command,)*
                }
            }
        }
    };
}

// In the order of `--help`.
subcommands! {
    info::Info,
    count::Count,
    untangle::Untangle,
    matrix::Matrix,
    between::Between,
    classify::Classify,
    homotopic::Homotopic,
    fills::Fills,
    decompositions::Pieces,
    census::Census,
    homology_basis::HomologyBasis,
    shortest_cycle::ShortestCycle,
    shortest_cycle::ShortestHomologyBasis,
    decompositions::SymplecticBasis,
    decompositions::PantsDecomposition,
    shortest_paths::ShortestHomotopicPaths,
    routes::ShortestRoutes,
    widths::EdgeWidth,
    widths::FaceWidth,
    cut::Cut,
    smooth::Smooth,
    split::Split,
    handles::Handles,
    handles::RemoveHandles,
    crossings::Crossings,
    recount::Recount,
    twist::Twist,
    coordinates::Coordinates,
    components::Components,
    mapping_class::MappingClass,
    same_mapping_class::SameMappingClass,
    braid::Braid,
    completions::Completions,
    man::Man,
}

const EXAMPLES: &str = "\
Examples:
  multicurve untangle --example
  multicurve count --polygon abABcdCD aabb acbd aBd
  multicurve count case.json
  multicurve untangle mesh.off --curves loops.txt --output untangled.obj
  multicurve untangle mesh.off --arcs wires.txt --as waypoints --output page.html
  multicurve info mesh.off --json

The exit status is 1 for refused input and 2 for wrong usage.";

/// Count the fewest crossings of curves and arcs on a surface, and draw them with that many
#[derive(Debug, Parser)]
#[command(name = "multicurve", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub general: General,
}
