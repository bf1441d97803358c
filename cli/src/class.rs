//! All that `classify` says of one curve.

use std::io::Write;

use anyhow::Result;
use multicurve::{Classification, Direction, Workspace};
use serde::Serialize;

use crate::{
    space::{Space, Written},
    write::Spaced,
};

#[derive(Serialize)]
pub struct Class {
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
    pub fn new(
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
        let (root, _) = surface.primitive_root(workspace, curve)?;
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

    pub fn write(&self, out: &mut dyn Write) -> std::io::Result<()> {
        let rows: [(&str, &dyn std::fmt::Display); 9] = [
            ("contractible", &self.contractible),
            ("simple", &self.simple),
            ("peripheral", &self.peripheral),
            ("separating", &self.separating),
            ("exponent", &self.exponent),
            ("crossings", &self.crossings),
            ("primitive root", &self.primitive_root),
            ("homology class", &format_args!("({})", Spaced(&self.homology_class))),
            ("canonical key", &format_args!("({})", Spaced(&self.canonical_key))),
        ];
        rows.iter().try_for_each(|(name, value)| writeln!(out, "  {name:16}{value}"))
    }
}
