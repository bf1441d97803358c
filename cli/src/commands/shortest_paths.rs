//! `shortest-homotopic-paths`

use anyhow::{Result, ensure};
use clap::Args;
use serde_json::json;

use crate::{
    measure::Measure,
    notation::{Form, Notation, Written},
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    read::text,
    reply::Reply,
    scene::Scene,
    space::twin,
    spacing::{Sizes, report, tell_shortfall},
    usage::Usage,
    write::drawing::write_points,
};

/// For each path, the shortest one with the same ends that is homotopic to it
#[derive(Debug, Args)]
pub struct ShortestHomotopicPaths {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    measure: Measure,
    /// In the plane, the distance that each path keeps from the obstacles [default: 0]
    #[arg(long, value_name = "DISTANCE", value_parser = text::distance, allow_negative_numbers = true)]
    clearance: Option<f64>,
    #[command(flatten)]
    sizes: Sizes,
}

impl Query for ShortestHomotopicPaths {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Paths
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        self.sizes.or(self.clearance, &Sizes::default()).check_unused()?;
        let (space, given) = (&problem.space, problem.curves.as_curves());
        let (surface, ruler) = (space.surface(), self.measure.ruler(reply.workspace, space)?);
        let found = surface.shortest_homotopic_paths(reply.workspace, given, ruler.weights())?;
        let paths: Vec<_> = found.as_curves().iter().collect();
        let on_mesh = matches!(space.notation, Notation::Mesh(_));
        let mut written = Vec::new();
        for (path, given) in paths.iter().zip(given.iter()) {
            let mut path = space.write(reply.workspace, path)?;
            // On a mesh a step is written as where it starts, so the last place is still missing.
            if let (Written::Numbers(places), Some(last), true) = (&mut path, given.last(), on_mesh)
            {
                places.extend(surface.origin(twin(*last)));
            }
            written.push(path);
        }
        let lengths: Vec<_> = paths.iter().map(|path| ruler.length(path)).collect();
        if reply.json {
            let mut object = json!({"paths": paths, "lengths": lengths});
            if let Some(key) = space.notation.key(if on_mesh { Form::Arcs } else { Form::Paths }) {
                object[key] = json!(written);
            }
            return reply.object(&object);
        }
        for (path, length) in written.iter().zip(lengths) {
            writeln!(reply.out, "{path}  # length: {length}")?;
        }
        Ok(())
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        ensure!(!self.measure.counts_steps(), Usage("--by steps has no meaning in the plane"));
        let sizes = scene.sizes(&self.sizes, self.clearance)?;
        let paths =
            scene.plane.straighten_paths_with(reply.workspace, &scene.paths()?, sizes.spacing())?;
        tell_shortfall(&paths, reply.notice);
        if reply.json {
            let (points, lengths): (Vec<_>, Vec<_>) =
                paths.arcs().map(|path| (path.points, path.length)).unzip();
            let mut object = json!({"paths": points, "lengths": lengths});
            for (key, value) in report(&paths, scene.plane.points()) {
                object[key] = value;
            }
            return reply.object(&object);
        }
        paths
            .arcs()
            .enumerate()
            .try_for_each(|(index, path)| write_points("path", index, path, reply.out))
    }
}
