//! Gathers a surface and its curves from wherever the command line says they are.

use std::{
    io::Read,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail, ensure};
use multicurve::{CurveList, Surface, Workspace};

use crate::{
    arguments::{Command, Input, Listing, Usage},
    read::{
        curves::{self, NumberLists},
        json::Case,
        text::{self, Line},
    },
    space::{Notation, Space},
};

const EXAMPLE_POLYGON: &str = "abABcdCD";
const EXAMPLE_CURVES: [&str; 3] = ["aabb", "acbd", "aBd"];

/// What a command is asked about.
#[derive(Debug)]
pub struct Problem {
    pub space: Space,
    /// Closed walks, or the paths of `homotopic --paths`.
    pub curves: CurveList,
    /// The lanes, if the input is a drawing.
    pub lanes: Option<Vec<u32>>,
}

/// The bytes of a file, or of standard input for `-`.
pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
        return Ok(bytes);
    }
    std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

/// How messages call a file.
pub fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// The surface that an option gives, if one does.
pub fn word_surface(workspace: &mut Workspace, input: &Input) -> Result<Option<Surface>> {
    Ok(Some(match input {
        Input { polygon: Some(word), .. } => Surface::from_polygon(workspace, word),
        Input { rotation: Some(word), .. } => Surface::from_rotation(workspace, word),
        &Input { genus: Some(genus), holes, .. } => {
            Surface::standard(workspace, genus, holes.unwrap_or(0))
        }
        Input { example: true, .. } => Surface::from_polygon(workspace, EXAMPLE_POLYGON),
        _ => return Ok(None),
    }?))
}

/// The curves that the command line gives. They replace any in the surface's own file.
#[derive(Debug)]
pub enum Source {
    None,
    HomologyBasis,
    Operands(Vec<String>),
    File { name: String, text: String },
}

impl Source {
    pub fn new(command: &Command, operands: &[PathBuf]) -> Result<Self> {
        let input = command.input();
        Ok(match &input.curves {
            _ if !operands.is_empty() && (input.curves.is_some() || input.homology_basis) => {
                bail!(Usage(
                    "give curves one way: as arguments, by --curves or by --homology-basis"
                ))
            }
            _ if !operands.is_empty() && !command.needs_curves() => {
                bail!(Usage("this command takes one surface and no curves"))
            }
            Some(path) => {
                Self::File { name: file_name(path), text: text::decode(&read_file(path)?).into() }
            }
            None if input.homology_basis => Self::HomologyBasis,
            None if input.example => Self::Operands(EXAMPLE_CURVES.map(String::from).into()),
            None if operands.is_empty() => Self::None,
            None => {
                Self::Operands(operands.iter().map(|text| text.display().to_string()).collect())
            }
        })
    }
}

impl Problem {
    pub fn of_case(
        workspace: &mut Workspace,
        command: &Command,
        source: &Source,
        case: Case,
    ) -> Result<Self> {
        let surface = Surface::from_half_edges(workspace, &case.next, &case.holes)?;
        let space = Space::new(workspace, command.input(), surface, Notation::HalfEdges)?;
        if !matches!(source, Source::None) || !command.needs_curves() {
            return Self::new(workspace, command, source, space);
        }
        let curves = CurveList::from_walks(case.curves.context(r#"the case has no "curves""#)?)?;
        Ok(Self { space, curves, lanes: case.lanes })
    }

    pub fn new(
        workspace: &mut Workspace,
        command: &Command,
        source: &Source,
        space: Space,
    ) -> Result<Self> {
        let paths = matches!(command, Command::Homotopic { paths: true, .. });
        let mut reader = Reader { workspace, space: &space, paths };
        let curves = match source {
            _ if !command.needs_curves() => CurveList::new(),
            Source::None => reader.polylines()?,
            Source::HomologyBasis => space.surface().homology_basis(workspace)?,
            Source::Operands(texts) => reader.operands(texts)?,
            Source::File { name, text } => reader.file(text).context(name.clone())?,
        };
        Ok(Self { space, curves, lanes: None })
    }
}

/// Reads curves, or paths, in the notation of a space.
struct Reader<'a> {
    workspace: &'a mut Workspace,
    space: &'a Space,
    paths: bool,
}

impl Reader<'_> {
    fn in_pairs(&self) -> bool {
        self.space.notation == Notation::Mesh(Listing::Edges)
    }

    fn polylines(&mut self) -> Result<CurveList> {
        match self.space.shape() {
            Some(shape) if !shape.across && !shape.mesh.polylines.is_empty() => {
                let records = &shape.mesh.polylines;
                let lists =
                    if self.paths { Ok(records.clone()) } else { curves::from_polylines(records) };
                lists.and_then(|lists| self.numbers(&lists)).context("in the mesh's l records")
            }
            _ => bail!(Usage(
                "there are no curves; give them as arguments, or by --curves FILE or \
                 --homology-basis"
            )),
        }
    }

    fn operands(&mut self, texts: &[String]) -> Result<CurveList> {
        let lines: Vec<_> = texts
            .iter()
            .map(|text| Line { number: 0, text: text.trim().trim_end_matches(',') })
            .collect();
        if self.space.notation == Notation::Words {
            return self.words(&lines);
        }
        let read = |(curve, &line)| {
            let list = curves::numbers(line, self.in_pairs()).with_context(|| {
                format!(
                    "curve {curve} is no list of numbers (a file of curves goes after --curves)"
                )
            })?;
            Ok((0, list))
        };
        let lists = lines.iter().enumerate().map(read).collect::<Result<NumberLists>>()?;
        ensure!(
            self.space.mesh.is_none() || lists.iter().any(|(_, list)| list.len() != 1),
            Usage("each argument is a whole curve, so put a loop's numbers in quotes: \"0 1 2\"")
        );
        self.numbers(&lists)
    }

    fn file(&mut self, text: &str) -> Result<CurveList> {
        ensure!(text::lines(text).next().is_some(), "the file holds no curves");
        if self.space.notation == Notation::Words {
            return self.words(&text::lines(text).collect::<Vec<_>>());
        }
        let lists = curves::number_lists(text, self.in_pairs())?;
        if self.space.mesh.is_some() && !self.paths {
            curves::check_not_columns(&lists)?;
        }
        self.numbers(&lists)
    }

    fn words(&mut self, lines: &[Line<'_>]) -> Result<CurveList> {
        let word =
            |line: &Line<'_>| if self.paths { round_trip(line.text) } else { Ok(line.text.into()) };
        let words = lines.iter().map(word).collect::<Result<Vec<_>>>()?;
        let walks = self.space.surface().curves_from_words(self.workspace, &words);
        let walks = walks
            .map_err(|error| name_line(error.into(), |curve| Some(lines.get(curve)?.number)))?;
        if self.paths { first_halves(&walks) } else { Ok(walks) }
    }

    fn numbers(&mut self, lists: &NumberLists) -> Result<CurveList> {
        let round_trips = self.paths && self.space.mesh.is_some();
        if round_trips {
            ensure!(
                matches!(self.space.notation, Notation::Mesh(Listing::Vertices | Listing::Faces)),
                Usage("on a mesh, --paths takes vertices or faces")
            );
            ensure!(
                lists.iter().all(|(_, path)| path.iter().any(|number| *number != path[0])),
                "a path on a mesh needs at least one step"
            );
        }
        let mut numbers = CurveList::new();
        for (_, list) in lists {
            let back = list.iter().rev().filter(|_| round_trips);
            numbers.push(&list.iter().chain(back).copied().collect::<Vec<_>>())?;
        }
        let walks = self.space.walks(self.workspace, numbers);
        let walks = walks.map_err(|error| name_line(error, |curve| Some(lists.get(curve)?.0)))?;
        if round_trips { first_halves(&walks) } else { Ok(walks) }
    }
}

/// The library reads only closed curves, so a path is read there and back, and then cut in two.
fn round_trip(word: &str) -> Result<String> {
    let word = word.split('#').next().unwrap_or_default();
    let depth = word.chars().try_fold(0_usize, |depth, letter| match letter {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    ensure!(depth == Some(0), "the brackets of the path {} do not match", text::quoted(word));
    // Commas stand between all the names of a word, or between none.
    let comma = if word.contains([',', ';']) { "," } else { "" };
    Ok(format!("({word}){comma}({word})^-1"))
}

/// The way there, of each round trip.
fn first_halves(walks: &CurveList) -> Result<CurveList> {
    Ok(CurveList::from_walks(walks.as_curves().iter().map(|walk| &walk[..walk.len() / 2]))?)
}

/// Adds the line of the curve that an error of the library starts by naming. Line 0 is none.
fn name_line(error: anyhow::Error, line_of: impl Fn(usize) -> Option<usize>) -> anyhow::Error {
    let message = error.to_string();
    let curve = message.strip_prefix("curve ").and_then(|rest| rest.split([',', ':', ' ']).next());
    match curve.and_then(|curve| line_of(curve.parse().ok()?)) {
        None | Some(0) => error,
        Some(line) => error.context(format!("line {line}")),
    }
}
