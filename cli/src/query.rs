//! What a subcommand that asks about a surface provides.

use anyhow::{Result, bail};

use crate::{
    normal::Normal,
    options::Input,
    problem::{Problem, Takes},
    reply::Reply,
    scene::Scene,
    usage::Usage,
    write::export::{Export, Kind},
};

/// A question that is put once to each problem of the input.
pub trait Query: Sync {
    fn input(&self) -> &Input;

    fn takes(&self) -> Takes {
        Takes::Curves
    }

    /// Whether it wants curves and arcs on a mesh just as they were written, as `Problem::routes`.
    fn takes_routes(&self) -> bool {
        false
    }

    fn extent(&self) -> Extent {
        Extent::Lines
    }

    /// The file that takes the answers of a batch, in place of standard output.
    fn export(&self) -> Option<&Export> {
        None
    }

    /// Whether the answer writes a mesh again, and so needs its texture coordinates and the like.
    fn writes_mesh(&self) -> bool {
        self.export().is_some_and(|export| export.kind == Kind::Obj)
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()>;

    /// The same for a case with `plane`.
    fn answer_in_plane(&self, _: &Scene, _: &mut Reply<'_>) -> Result<()> {
        bail!(Usage("this command has no meaning in the plane"))
    }

    /// The same for a case with `normal_coordinates`.
    fn answer_normal(&self, _: &Normal<'_>, _: &mut Reply<'_>) -> Result<()> {
        bail!("this command needs walks; coordinates --to walks makes them from normal coordinates")
    }

    /// Whether that also takes walks from the command line.
    fn takes_walks_beside_normal(&self) -> bool {
        false
    }
}

/// How long the text of an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Line,
    /// Any number of lines, so a batch shows where each answer ends.
    Lines,
    /// Perhaps too many lines to hold, so a batch prints them as they come, on one thread.
    Stream,
}
