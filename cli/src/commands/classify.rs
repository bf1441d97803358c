//! `classify`

use std::io::Write;

use anyhow::{Context, Result};
use clap::Args;
use multicurve::{Classification, Curves, Direction, Workspace};
use serde::Serialize;

use crate::{
    method::Method,
    options::Input,
    print::Spaced,
    problem::Problem,
    query::Query,
    reply::Reply,
    space::{Space, Written},
};

/// What each curve is, with its primitive root, homology class and canonical key
#[derive(Debug, Args)]
pub struct Classify {
    #[command(flatten)]
    input: Input,
    /// Give a curve and its reverse the same key
    #[arg(long)]
    undirected: bool,
}

impl Query for Classify {
    fn input(&self) -> &Input {
        &self.input
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let direction = if self.undirected { Direction::Undirected } else { Direction::Directed };
        let classes = problem.curves().iter().enumerate().map(|(index, curve)| {
            Class::new(reply.workspace, &problem.space, curve, direction)
                .with_context(|| format!("curve {index}"))
        });
        let classes = classes.collect::<Result<Vec<_>>>()?;
        if reply.json {
            return reply.keyed("curves", classes);
        }
        for (index, class) in classes.iter().enumerate() {
            writeln!(reply.out, "curve {index}")?;
            class.write(reply.out)?;
        }
        Ok(())
    }
}

/// All that is said of one curve.
#[derive(Serialize)]
struct Class {
    contractible: bool,
    simple: bool,
    peripheral: bool,
    separating: bool,
    exponent: u64,
    crossings: u64,
    primitive_root: Written,
    homology_class: Vec<i64>,
    canonical_key: Vec<u32>,
}

impl Class {
    fn new(
        workspace: &mut Workspace,
        space: &Space,
        curve: &[u32],
        direction: Direction,
    ) -> Result<Self> {
        let surface = space.surface();
        let Classification {
            contractible,
            simple,
            peripheral,
            separating,
            exponent,
            crossings,
            ..
        } = surface.classify(workspace, curve)?;
        let (mut root, _) = surface.primitive_root(workspace, curve)?;
        if !root.is_empty() && !curve.chunks(root.len()).all(|turn| turn == root) {
            // The root of a tangled power comes back along spanning trees.
            let short = Method::default().draw(workspace, space, Curves::single(&root))?;
            root = short.curves().steps().to_vec();
        }
        Ok(Self {
            contractible,
            simple,
            peripheral,
            separating,
            exponent,
            crossings,
            primitive_root: space.write(workspace, &root)?,
            homology_class: surface.homology_class(workspace, curve)?,
            canonical_key: surface.canonical_key(workspace, curve, direction)?,
        })
    }

    fn write(&self, out: &mut dyn Write) -> std::io::Result<()> {
        let homology_class = format!("({})", Spaced(&self.homology_class));
        let canonical_key = format!("({})", Spaced(&self.canonical_key));
        let rows: [(&str, &dyn std::fmt::Display); 9] = [
            ("contractible", &self.contractible),
            ("simple", &self.simple),
            ("peripheral", &self.peripheral),
            ("separating", &self.separating),
            ("exponent", &self.exponent),
            ("crossings", &self.crossings),
            ("primitive root", &self.primitive_root),
            ("homology class", &homology_class),
            ("canonical key", &canonical_key),
        ];
        rows.iter().try_for_each(|(name, value)| writeln!(out, "  {name:16}{value}"))
    }
}
