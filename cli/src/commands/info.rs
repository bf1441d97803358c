//! `info`

use anyhow::Result;
use clap::Args;
use serde_json::json;

use crate::{
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    reply::Reply,
    scene::Scene,
};

/// The genus, holes and size of each component
#[derive(Debug, Args)]
pub struct Info {
    #[command(flatten)]
    input: Input,
}

impl Query for Info {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Nothing
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let surface = problem.surface();
        let components = surface.components().iter();
        if reply.json {
            let components = components.map(|part| {
                json!({"genus": part.genus, "holes": part.holes, "vertices": part.vertices,
                       "edges": part.edges, "faces": part.faces})
            });
            return reply.object(&json!({
                "components": components.collect::<Vec<_>>(),
                "homology_rank": surface.homology_rank(),
                "notices": problem.space.notices(),
            }));
        }
        for (index, part) in components.enumerate() {
            writeln!(
                reply.out,
                "component {index}: genus {}, holes {}, vertices {}, edges {}, faces {}",
                part.genus, part.holes, part.vertices, part.edges, part.faces
            )?;
        }
        Ok(())
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        let plane = &scene.plane;
        let (points, polygons, gap) =
            (plane.points().len(), plane.polygons().len(), plane.default_gap());
        let (walls, rings) = (plane.walls().len(), plane.boundary().len());
        let parts = plane.surface().components().len();
        if reply.json {
            return reply.object(&json!({
                "points": points, "polygons": polygons, "walls": walls, "boundary_rings": rings,
                "parts": parts, "default_gap": gap,
            }));
        }
        write!(reply.out, "plane: points {points}, polygons {polygons}, ")?;
        if walls + rings > 0 || parts > 1 {
            write!(reply.out, "walls {walls}, boundary rings {rings}, parts {parts}, ")?;
        }
        Ok(writeln!(reply.out, "default gap {gap}")?)
    }
}
