//! A surface and its curves, gathered from wherever they are.

use anyhow::{Context, Result};
use multicurve::{CurveList, Curves, Drawing, Surface, Workspace};

use crate::{
    options::Input,
    read::json::Case,
    source::Source,
    space::{Notation, Space},
    walks::Reader,
};

/// What a subcommand takes beside the surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Curves,
    /// Open walks, in the place of the curves.
    Paths,
}

/// What a subcommand is asked about.
#[derive(Debug)]
pub struct Problem {
    pub space: Space,
    /// Closed walks, or paths.
    pub curves: CurveList,
    /// The lanes, if the input is a drawing.
    pub lanes: Option<Vec<u32>>,
}

impl Problem {
    pub fn new(
        workspace: &mut Workspace,
        takes: Takes,
        source: &Source,
        space: Space,
        notice: &dyn Fn(&str),
    ) -> Result<Self> {
        let mut reader = Reader { workspace, space: &space, paths: takes == Takes::Paths, notice };
        let curves =
            if takes == Takes::Nothing { CurveList::new() } else { reader.read(source)? };
        Ok(Self { space, curves, lanes: None })
    }

    pub fn of_case(
        workspace: &mut Workspace,
        input: &Input,
        takes: Takes,
        source: &Source,
        case: Case,
        notice: &dyn Fn(&str),
    ) -> Result<Self> {
        let surface = Surface::from_half_edges(workspace, &case.next, &case.holes)?;
        let space = Space::new(workspace, input, surface, Notation::HalfEdges)?;
        if !matches!(source, Source::None) || takes == Takes::Nothing {
            return Self::new(workspace, takes, source, space, notice);
        }
        let curves = CurveList::from_walks(case.curves.context(r#"the case has no "curves""#)?)?;
        Ok(Self { space, curves, lanes: case.lanes })
    }

    /// The surface on which the curves are walks.
    pub fn surface(&self) -> &Surface {
        self.space.surface()
    }

    pub fn curves(&self) -> Curves<'_> {
        self.curves.as_curves()
    }

    /// The drawing that the input holds.
    pub fn drawing(&self, workspace: &mut Workspace) -> Result<Drawing> {
        let lanes =
            self.lanes.as_ref().context(r#"this is no drawing, since it has no "lanes""#)?;
        Ok(self.surface().drawing(workspace, self.curves(), lanes)?)
    }
}
