//! Curves and arcs that the user wrote as points.

use anyhow::{Context, Result};

use crate::{
    read::{
        Mesh,
        part::Part,
        points::{self, PointLists},
        text::Line,
    },
    routes::{OwnedRoute, Routes},
    source::{Source, Text},
};

const PARTS: [Part; 2] = [Part::Curves, Part::Arcs];

/// The points of the curves and of the arcs, and how messages call the places that they come from.
#[derive(Debug, Default)]
pub struct Located<'a> {
    lists: [PointLists; 2],
    origins: [Option<&'a str>; 2],
}

impl<'a> Located<'a> {
    /// Reads the command line's curves and arcs, whose points have `dimension` coordinates. If it
    /// gives `paths`, they stand in the place of the curves.
    pub fn new(
        source: &'a Source,
        dimension: usize,
        paths: bool,
        notice: &dyn Fn(&str),
    ) -> Result<Self> {
        let (mut this, texts) = (Self::default(), [&source.curves, &source.arcs]);
        for (index, noun) in ["curve", "arc"].into_iter().enumerate() {
            match texts[index] {
                Some(Text::File { name, text }) => {
                    let notice = &|text: &str| notice(&format!("{name}: {text}"));
                    let lists = match paths {
                        true => points::paths(text, dimension, notice),
                        false => points::lists(text, PARTS[index], dimension, notice),
                    };
                    this.lists[index] = lists.context(name.clone())?;
                    this.origins[index] = Some(name);
                }
                Some(Text::Operands(texts)) => {
                    for (number, text) in texts.iter().enumerate() {
                        let lists = points::in_line(Line { number: 0, text }, dimension);
                        this.lists[index].extend(lists.with_context(|| {
                            format!("{noun} {number} is no list of points (a file of {noun}s goes after --{noun}s)")
                        })?);
                    }
                }
                None => {}
            }
        }
        Ok(this)
    }

    /// The points of one part, in the plane.
    pub fn flat(&self, part: Part) -> Vec<Vec<[f64; 2]>> {
        let flat =
            |(_, points): &(_, Vec<[f64; 3]>)| points.iter().map(|&[x, y, _]| [x, y]).collect();
        self.lists[part as usize].iter().map(flat).collect()
    }

    /// The `l` records of an OBJ file.
    pub fn of_mesh(mesh: &Mesh) -> Result<Self> {
        let origin = "in the mesh's l records";
        let [curves, arcs] = PARTS.map(|part| points::of_mesh(mesh, part).context(origin));
        Ok(Self { lists: [curves?, arcs?], origins: [Some(origin); 2] })
    }

    pub fn routes(self) -> [Routes; 2] {
        let mut origins = self.origins.into_iter();
        self.lists.map(|lists| Routes {
            lists: lists
                .into_iter()
                .map(|(line, points)| (line, OwnedRoute::Points(points)))
                .collect(),
            origin: origins.next().flatten().map(str::to_owned),
        })
    }
}
