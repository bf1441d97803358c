//! Puts each command's question to the library, and prints the answer.

use std::io::Write;

use anyhow::{Context, Result, bail, ensure};
use multicurve::{Crossing, Curves, Direction, Drawing, Workspace};
use serde::Serialize;
use serde_json::json;

use crate::{
    arguments::{Command, Method},
    class::Class,
    problem::Problem,
    write::{self, Spaced},
};

/// One question, and where its answer goes.
pub struct Answer<'a> {
    pub workspace: &'a mut Workspace,
    pub problem: &'a Problem,
    pub json: bool,
    /// The line of the problem in a batch.
    pub line: Option<usize>,
    pub out: &'a mut dyn Write,
}

impl Answer<'_> {
    pub fn print(&mut self, command: &Command) -> Result<()> {
        let (surface, curves) = (self.problem.space.surface(), self.problem.curves.as_curves());
        match *command {
            Command::Info(_) => self.info(),
            Command::Count(_) => {
                let crossings = surface.intersection_number(self.workspace, curves)?;
                self.value("crossings", crossings)
            }
            Command::Untangle { method, .. } => {
                let drawing = self.draw(method)?;
                self.drawing(&drawing)
            }
            Command::Matrix(_) => self.matrix(),
            Command::Between { first, .. } => self.between(first),
            Command::Classify { undirected: true, .. } => self.classify(Direction::Undirected),
            Command::Classify { .. } => self.classify(Direction::Directed),
            Command::Homotopic { paths, .. } => self.homotopic(paths),
            Command::Fills(_) => {
                let fills = surface.fills(self.workspace, curves)?;
                self.value("fills", fills)
            }
            Command::HomologyBasis(_) => self.homology_basis(),
            Command::Crossings { method, .. } => self.crossings(method),
            Command::Recount(_) => {
                let crossings = self.given_drawing()?.crossings();
                self.value("crossings", crossings)
            }
        }
    }

    /// The drawing that `untangle` gives.
    pub fn draw(&mut self, method: Method) -> Result<Drawing> {
        let Problem { space, curves, .. } = self.problem;
        let (surface, curves) = (space.surface(), curves.as_curves());
        Ok(match space.shape() {
            _ if method.best_lanes => {
                let drawing = surface.best_lanes(self.workspace, curves);
                return drawing.context("--best-lanes cannot draw the curves where they are");
            }
            Some(shape) if !method.fast => {
                surface.weighted_short_minimal_position(self.workspace, curves, &shape.weights())
            }
            None if method.short => surface.short_minimal_position(self.workspace, curves),
            _ => surface.minimal_position(self.workspace, curves),
        }?)
    }

    pub fn drawing(&mut self, drawing: &Drawing) -> Result<()> {
        let write = if self.json { write::drawing::json } else { write::drawing::text };
        write(self.workspace, &self.problem.space, drawing, self.out)
    }

    fn given_drawing(&mut self) -> Result<Drawing> {
        let Problem { space, curves, lanes } = self.problem;
        let lanes = lanes.as_ref().context(r#"this is no drawing, since it has no "lanes""#)?;
        Ok(space.surface().drawing(self.workspace, curves.as_curves(), lanes)?)
    }

    pub fn value(&mut self, key: &str, value: impl Serialize + std::fmt::Display) -> Result<()> {
        if self.json { self.keyed(key, value) } else { Ok(writeln!(self.out, "{value}")?) }
    }

    fn keyed(&mut self, key: &str, value: impl Serialize) -> Result<()> {
        write::json_line(self.out, &std::collections::BTreeMap::from([(key, value)]))
    }

    fn info(&mut self) -> Result<()> {
        let space = &self.problem.space;
        let surface = space.surface();
        let components = surface.components().iter();
        if self.json {
            let components = components.map(|part| {
                json!({"genus": part.genus, "holes": part.holes, "vertices": part.vertices,
                       "edges": part.edges, "faces": part.faces})
            });
            let info = json!({"components": components.collect::<Vec<_>>(),
                              "homology_rank": surface.homology_rank(), "notices": space.notices()});
            return write::json_line(self.out, &info);
        }
        for (index, part) in components.enumerate() {
            writeln!(
                self.out,
                "component {index}: genus {}, holes {}, vertices {}, edges {}, faces {}",
                part.genus, part.holes, part.vertices, part.edges, part.faces
            )?;
        }
        Ok(())
    }

    fn matrix(&mut self) -> Result<()> {
        let curves = self.problem.curves.as_curves();
        let matrix = self.problem.space.surface().intersection_matrix(self.workspace, curves)?;
        let rows: Vec<&[u64]> = matrix.chunks(curves.len().max(1)).collect();
        if self.json {
            return self.keyed("matrix", rows);
        }
        let width = matrix.iter().max().unwrap_or(&0).to_string().len();
        Ok(rows.into_iter().try_for_each(|row| writeln!(self.out, "{:width$}", Spaced(row)))?)
    }

    fn between(&mut self, count: usize) -> Result<()> {
        let (surface, curves) = (self.problem.space.surface(), &self.problem.curves);
        let (steps, offsets) = (curves.as_curves().steps(), curves.offsets());
        let total = offsets.len() - 1;
        ensure!(count < total, "a first set of {count} of the {total} curves leaves no second set");
        let first = Curves::new(steps, &offsets[..=count])?;
        let second = Curves::new(steps, &offsets[count..])?;
        let crossings = surface.intersection_number_between(self.workspace, first, second)?;
        let algebraic = surface.algebraic_intersection_number(self.workspace, first, second)?;
        if self.json {
            let both = json!({"crossings": crossings, "algebraic_intersection_number": algebraic});
            return write::json_line(self.out, &both);
        }
        Ok(writeln!(self.out, "crossings {crossings}, algebraic {algebraic}")?)
    }

    fn homotopic(&mut self, paths: bool) -> Result<()> {
        let surface = self.problem.space.surface();
        let walks: Vec<_> = self.problem.curves.as_curves().iter().collect();
        let [first, second] = walks[..] else {
            bail!("homotopic compares two curves, but was given {}", walks.len());
        };
        let homotopic = if paths {
            surface.are_homotopic_paths(self.workspace, first, second)?
        } else {
            surface.are_freely_homotopic(self.workspace, first, second)?
        };
        self.value("homotopic", homotopic)
    }

    fn homology_basis(&mut self) -> Result<()> {
        let space = &self.problem.space;
        let basis = space.surface().homology_basis(self.workspace)?;
        let loops = basis.as_curves().iter().map(|walk| space.write(self.workspace, walk));
        let loops = loops.collect::<Result<Vec<_>>>()?;
        if self.json {
            return self.keyed("homology_basis", loops);
        }
        Ok(loops.iter().try_for_each(|written| writeln!(self.out, "{written}"))?)
    }

    fn classify(&mut self, direction: Direction) -> Result<()> {
        let curves = self.problem.curves.as_curves().iter().enumerate();
        let classes = curves.map(|(index, curve)| {
            Class::new(self.workspace, &self.problem.space, curve, direction)
                .with_context(|| format!("curve {index}"))
        });
        let classes = classes.collect::<Result<Vec<_>>>()?;
        if self.json {
            return self.keyed("curves", classes);
        }
        for (index, class) in classes.iter().enumerate() {
            writeln!(self.out, "curve {index}")?;
            class.write(self.out)?;
        }
        Ok(())
    }

    fn crossings(&mut self, method: Method) -> Result<()> {
        let is_given =
            self.problem.lanes.is_some() && !(method.short || method.fast || method.best_lanes);
        let drawing = if is_given { self.given_drawing() } else { self.draw(method) }?;
        let line = self.line.map(|line| format!(r#""line":{line},"#)).unwrap_or_default();
        for crossing in self.problem.space.surface().crossings(self.workspace, &drawing)? {
            let Crossing { vertex, curves: [a, b], steps: [i, j], ranks: [r, s], sign, .. } =
                crossing;
            if self.json {
                let passes =
                    format_args!(r#""curves":[{a},{b}],"steps":[{i},{j}],"ranks":[{r},{s}]"#);
                writeln!(self.out, r#"{{{line}"vertex":{vertex},{passes},"sign":{sign}}}"#)?;
            } else {
                let passes = format_args!("curves {a} {b}, steps {i} {j}, ranks {r} {s}");
                writeln!(self.out, "vertex {vertex}, {passes}, sign {sign:+}")?;
            }
        }
        Ok(())
    }
}
