//! `components`

use anyhow::Result;
use clap::Args;
use multicurve::NormalComponent;
use serde::Serialize;

use crate::{
    normal::{Big, Normal, bigs},
    options::Input,
    print::Spaced,
    problem::Problem,
    query::Query,
    reply::Reply,
};

/// The connected curves of each multicurve in normal coordinates, with their copies
#[derive(Debug, Args)]
pub struct Components {
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Component<'a> {
    normal_coordinates: Vec<Big<'a>>,
    copies: Big<'a>,
    peripheral: bool,
    separating: bool,
}

impl<'a> Component<'a> {
    fn of(part: &'a NormalComponent) -> Self {
        let NormalComponent { normal_coordinates, copies, peripheral, separating, .. } = part;
        let (normal_coordinates, copies) = (bigs(normal_coordinates), Big(copies));
        Self { normal_coordinates, copies, peripheral: *peripheral, separating: *separating }
    }
}

impl Query for Components {
    fn input(&self) -> &Input {
        &self.input
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        self.answer_normal(&Normal::of_walks(reply.workspace, problem)?, reply)
    }

    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        let all = normal.each(|on, given| on.components(reply.workspace, given))?;
        if reply.json {
            let lists = all.iter().map(|parts| parts.iter().map(Component::of).collect::<Vec<_>>());
            return reply.keyed("components", lists.collect::<Vec<_>>());
        }
        for (index, parts) in all.iter().enumerate() {
            writeln!(
                reply.out,
                "multicurve {index}:{}",
                if parts.is_empty() { " empty" } else { "" }
            )?;
            for NormalComponent { normal_coordinates, copies, peripheral, separating, .. } in parts
            {
                let kind = match (peripheral, separating) {
                    (true, _) => "peripheral",
                    (_, true) => "separating",
                    _ => "not separating",
                };
                writeln!(reply.out, "  {copies} of {}, {kind}", Spaced(normal_coordinates))?;
            }
        }
        Ok(())
    }
}
