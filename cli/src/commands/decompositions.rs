//! `pieces`, `pants-decomposition` and `symplectic-basis`

use anyhow::Result;
use clap::Args;
use multicurve::{Drawing, Ends, Error, Piece, Surface, Workspace};
use serde_json::json;

use super::shortest_cycle::print;
use crate::{
    measure::Measure,
    notation::Notation,
    options::{Input, Listing},
    print::Spaced,
    problem::{Problem, Takes},
    query::Query,
    read::points::KEYS,
    reply::Reply,
    scene::Scene,
    write::{
        drawing::text_of_points,
        export::Export,
        walks::{Output, Walks},
    },
};

/// The pieces into which the curves cut the surface, once they have their fewest crossings
#[derive(Debug, Args)]
pub struct Pieces {
    #[command(flatten)]
    input: Input,
}

impl Query for Pieces {
    fn input(&self) -> &Input {
        &self.input
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let pieces = problem.surface().pieces(reply.workspace, problem.curves())?;
        if reply.json {
            let object = |Piece { component, genus, holes, borders, curves, arcs, .. }| {
                json!({
                    "component": component, "genus": genus, "holes": holes,
                    "borders": borders, "curves": curves, "arcs": arcs,
                })
            };
            let listed: Vec<_> = pieces.iter().map(object).collect();
            return reply.object(&json!({"pieces": listed, "discs": pieces.discs()}));
        }
        for Piece { genus, holes, borders, curves, arcs, .. } in pieces.iter() {
            write!(reply.out, "genus {genus}, borders {borders}")?;
            for (name, list) in [("holes", holes), ("curves", curves), ("arcs", arcs)] {
                if !list.is_empty() {
                    write!(reply.out, "; {name}: {}", Spaced(list))?;
                }
            }
            writeln!(reply.out)?;
        }
        Ok(writeln!(reply.out, "discs: {}", pieces.discs())?)
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        self.answer(&scene.problem(reply.workspace)?, reply)
    }
}

/// Short disjoint curves that cut the surface into spheres with three holes
///
/// They are a list that --curves reads. With --as points they are geodesics, which do not touch.
#[derive(Debug, Args)]
pub struct PantsDecomposition {
    #[command(flatten)]
    system: System,
}

/// Two short curves for each handle, which cross once and cross nothing else
///
/// They are a list that --curves reads. With --as points they are geodesics.
#[derive(Debug, Args)]
pub struct SymplecticBasis {
    #[command(flatten)]
    system: System,
}

#[derive(Debug, Args)]
struct System {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    measure: Measure,
    #[command(flatten)]
    output: Output,
}

/// A query for a system of curves, by some weights.
type Find = fn(&Surface, &mut Workspace, Option<&[u32]>) -> Result<Drawing, Error>;

impl System {
    fn answer(&self, find: Find, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let ruler = self.measure.ruler(reply.workspace, &problem.space)?;
        let drawing = find(problem.surface(), reply.workspace, ruler.weights())?;
        if !drawing.is_shortest() {
            (reply.notice)("shortening took too much effort, so the curves may be far too long");
        }
        let curves = drawing.curves();
        let are_points = problem.space.notation == Notation::Mesh(Listing::Points);
        let geodesics = are_points.then(|| problem.space.untangle(reply.workspace, curves, None));
        let geodesics = geodesics.transpose()?;
        self.output.answer(problem, Walks::Closed(curves), reply, |reply| match &geodesics {
            None => {
                let lengths: Vec<_> = curves.iter().map(|curve| ruler.length(curve)).collect();
                print(problem, &ruler, curves, json!({"lengths": lengths}), reply)
            }
            Some(lines) if reply.json => {
                let (lengths, points): (Vec<_>, Vec<_>) =
                    lines.curves().map(|line| (line.length, line.points)).unzip();
                reply.object(&json!({"lengths": lengths, KEYS[0]: points}))
            }
            Some(lines) => text_of_points(lines, Ends::Fixed, reply.out),
        })
    }
}

macro_rules! system_query {
    ($name:ident, $find:expr) => {
        impl Query for $name {
            fn input(&self) -> &Input {
                &self.system.input
            }

            fn takes(&self) -> Takes {
                Takes::Nothing
            }

            fn export(&self) -> Option<&Export> {
                self.system.output.export()
            }

            fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
                self.system.answer($find, problem, reply)
            }
        }
    };
}
system_query!(PantsDecomposition, Surface::pants_decomposition);
system_query!(SymplecticBasis, Surface::symplectic_basis);
