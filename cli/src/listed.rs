//! Curves, paths or arcs as the user wrote them, and the walks that they stand for.
//!
//! Reading takes two steps, since the ends of arcs on a mesh change the surface that all are on.

use anyhow::{Context, Result, anyhow, ensure};
use multicurve::{CurveList, Error, ErrorKind, Workspace};

use crate::{
    notation::{Form, Notation},
    options::Listing,
    print::named,
    read::{
        Mesh, MeshFormat,
        curves::{self, Entries, NumberLists},
        part::{self, Part},
        points,
        table::{self, Content, Table},
        text::{self, Line},
        words::{self, WordList},
    },
    routes::{OwnedRoute, Routes},
    source::Text,
    space::Space,
    usage::Usage,
};

#[derive(Debug)]
enum Lists {
    Words(WordList),
    Numbers(NumberLists),
}

#[derive(Debug)]
pub struct Listed<'a> {
    form: Form,
    lists: Lists,
    /// How messages call the place that they come from.
    origin: Option<&'a str>,
}

impl<'a> Listed<'a> {
    pub fn new(text: &'a Text, space: &Space, form: Form, notice: &dyn Fn(&str)) -> Result<Self> {
        let (lists, origin) = match text {
            Text::Operands(texts) => (operands(texts, space.notation, form)?, None),
            Text::File { name, text } => {
                let notice = &|text: &str| notice(&format!("{name}: {text}"));
                let lists = file(text, space, form, notice).map_err(|error| {
                    let are_points = space.mesh.is_some() && holds_points(text);
                    if are_points { anyhow!("{error:#}; {TO_POINTS}") } else { error }
                });
                (lists.context(name.clone())?, Some(&name[..]))
            }
        };
        Ok(Self { form, lists, origin })
    }

    /// The `l` records of an OBJ file.
    pub fn of_mesh(mesh: &Mesh, form: Form) -> Result<Self> {
        let origin = "in the mesh's l records";
        let lists = records(mesh, form).context(origin)?;
        Ok(Self { form, lists: Lists::Numbers(lists), origin: Some(origin) })
    }

    fn numbers(&self) -> &[(usize, Vec<u32>)] {
        if let Lists::Numbers(lists) = &self.lists { lists } else { &[] }
    }

    /// These lists of vertices, or of waypoints.
    pub fn routes(&self, listing: Listing) -> Routes {
        let route = if listing == Listing::Waypoints {
            OwnedRoute::Waypoints
        } else {
            OwnedRoute::Vertices
        };
        let lists = self.numbers().iter().map(|(line, list)| (*line, route(list.clone())));
        Routes { lists: lists.collect(), origin: self.origin.map(str::to_owned) }
    }

    /// Makes pins of the vertices at which these arcs end, if they are on a mesh.
    pub fn pin_ends(&self, workspace: &mut Workspace, space: &mut Space) -> Result<()> {
        let first = space.mesh.as_ref().map_or(0, |mesh| mesh.first_number);
        let ends = |list: &[u32]| [list.first().copied(), list.last().copied()];
        let all = self.numbers().iter().flat_map(|(_, list)| ends(list)).flatten();
        space.pin(workspace, &all.collect::<Vec<_>>()).map_err(|error| {
            let ends_there = |(_, list): &(usize, Vec<u32>)| {
                error.place().vertex.is_some_and(|vertex| ends(list).contains(&Some(vertex as u32)))
            };
            match (self.numbers().iter().position(ends_there), error.place().vertex) {
                (Some(arc), Some(vertex)) => {
                    let error = anyhow!(
                        "arc {arc} ends at vertex {vertex}, which no face has; this mesh counts \
                         from {first}"
                    );
                    self.placed(error, Some(arc))
                }
                _ => error.into(),
            }
        })
    }

    pub fn walks(
        &self,
        workspace: &mut Workspace,
        space: &Space,
        notice: &dyn Fn(&str),
    ) -> Result<CurveList> {
        let walks = match &self.lists {
            Lists::Words(list) => {
                let words: Vec<_> = list.iter().map(|(_, word)| word).collect();
                space.read_words(workspace, self.form, &words)
            }
            Lists::Numbers(lists) => {
                let numbers = CurveList::from_walks(lists.iter().map(|(_, list)| list))?;
                space.read_numbers(workspace, self.form, numbers)
            }
        };
        let walks = walks.map_err(|error| self.explained(error))?;
        if self.form == Form::Curves
            && matches!(space.notation, Notation::Mesh(Listing::Vertices | Listing::Waypoints))
        {
            let lists = self.numbers();
            let is_open = |&curve: &usize| matches!(lists[curve].1[..], [from, to] if from != to);
            let open: Vec<_> = (0..lists.len()).filter(is_open).collect();
            if !open.is_empty() {
                let curves = named("curve", &open);
                notice(&format!(
                    "{curves}: two vertices make a loop that goes there and back; {TO_ARCS}"
                ));
            }
        }
        Ok(walks)
    }

    /// Adds to an error of the library where its curve stands, and whether it may be an arc.
    fn explained(&self, error: anyhow::Error) -> anyhow::Error {
        let Some(cause) = error.downcast_ref::<Error>() else { return self.placed(error, None) };
        let index = cause.place().curve.or(cause.place().arc);
        let has_colon = match (&self.lists, index) {
            (Lists::Words(words), Some(index)) => words[index].1.contains(':'),
            _ => false,
        };
        if self.form == Form::Curves && (has_colon || cause.kind() == ErrorKind::OpenWalk) {
            return self.placed(anyhow!("{error}; {TO_ARCS}"), index);
        }
        self.placed(error, index)
    }

    fn placed(&self, mut error: anyhow::Error, index: Option<usize>) -> anyhow::Error {
        let line = index.and_then(|index| match &self.lists {
            Lists::Words(list) => Some(list.get(index)?.0),
            Lists::Numbers(lists) => Some(lists.get(index)?.0),
        });
        if let Some(line @ 1..) = line {
            error = error.context(format!("line {line}"));
        }
        match self.origin {
            Some(origin) => error.context(origin.to_owned()),
            None => error,
        }
    }
}

const TO_ARCS: &str = "give open paths by --arc or --arcs";
const TO_POINTS: &str = "if the file lists points, add --as points";

/// Whether a text reads as points, of which some have no whole coordinates.
fn holds_points(text: &str) -> bool {
    let lists = [Part::Curves, Part::Arcs].map(|part| points::lists(text, part, 3, &|_| {}));
    let mut lists = lists.iter().flatten().flatten().filter(|(_, list)| list.len() > 1);
    lists.any(|(_, list)| list.as_flattened().iter().any(|&x| text::exact(x).is_none()))
}

/// The `l` records of an OBJ file as lists of its vertices. Only their object's name makes them arcs.
fn records(mesh: &Mesh, form: Form) -> Result<NumberLists> {
    let is_arc = |record: &(usize, _)| mesh.named_part(record.0) == Some(Part::Arcs);
    let (arcs, others): (Vec<_>, _) = mesh.polylines.iter().cloned().partition(is_arc);
    match form {
        Form::Curves => curves::from_polylines(&others),
        Form::Paths => Ok(mesh.polylines.clone()),
        Form::Arcs => Ok(arcs),
    }
}

/// The same for another OBJ file with the vertices of the mesh, whose numbers may start elsewhere.
fn of_obj(text: &str, mesh: &Mesh, form: Form) -> Result<NumberLists> {
    let other = MeshFormat::Obj.read(text.as_bytes()).ok();
    let other = other.filter(|other| other.points == mesh.points && !other.has_loose_lines());
    let other =
        other.context("the l records of this OBJ file are not on the vertices of the mesh")?;
    ensure!(!other.polylines.is_empty(), "the file has no l records");
    let takes_all = form == Form::Arcs && !other.names_lines();
    let mut lists = records(&other, if takes_all { Form::Paths } else { form })?;
    for vertex in lists.iter_mut().flat_map(|(_, vertices)| vertices) {
        *vertex = *vertex - other.first_number + mesh.first_number;
    }
    Ok(lists)
}

fn entries(notation: Notation, form: Form) -> Entries {
    match (notation, form) {
        (Notation::Mesh(Listing::Edges), Form::Arcs) => Entries::EndsAndEdges,
        (Notation::Mesh(Listing::Edges), _) => Entries::Edges,
        _ => Entries::Numbers,
    }
}

fn operands(texts: &[String], notation: Notation, form: Form) -> Result<Lists> {
    let texts = texts.iter().map(|text| text.trim().trim_end_matches(','));
    if notation == Notation::Words {
        return Ok(Lists::Words(texts.map(|text| (0, text.into())).collect()));
    }
    let (mut lists, noun) = (NumberLists::new(), if form == Form::Arcs { "arc" } else { "curve" });
    for text in texts {
        let (line, index) = (Line { number: 0, text }, lists.len());
        lists.extend(curves::in_line(line, entries(notation, form)).with_context(|| {
            format!("{noun} {index} is no list of numbers (a file of {noun}s goes after --{noun}s)")
        })?);
    }
    ensure!(
        notation == Notation::HalfEdges || lists.iter().any(|(_, list)| list.len() != 1),
        Usage("each argument is a whole curve or arc, so put its numbers in quotes: \"0 1 2\"")
    );
    Ok(Lists::Numbers(lists))
}

fn file(text: &str, space: &Space, form: Form, notice: &dyn Fn(&str)) -> Result<Lists> {
    let (notation, part) =
        (space.notation, if form == Form::Arcs { Part::Arcs } else { Part::Curves });
    // That is what `shortest-cycle` prints of a sphere.
    let is_none = notation != Notation::Words && text.trim() == "none";
    ensure!(text::lines(text).next().is_some() && !is_none, "the file holds no {}", part.key());
    if let Some(mesh) = space.mesh.as_ref().filter(|_| !space.is_across() && points::is_obj(text)) {
        return Ok(Lists::Numbers(of_obj(text, mesh, form)?));
    }
    let text = match form {
        Form::Paths => part::of_paths(text, [form, Form::Arcs].map(|form| notation.key(form))),
        _ => part::of(text, part, notation.key(form)),
    }?;
    let content = if notation == Notation::Words { Content::Words } else { Content::Numbers };
    let text = match table::read(&text, content, notice)? {
        Table::Plain(text) => text,
        Table::Curves(rows) => {
            return Ok(Lists::Numbers(curves::of_rows(&rows, entries(notation, form))?));
        }
    };
    if notation == Notation::Words {
        return Ok(Lists::Words(words::word_list(&text)?));
    }
    let lists = curves::lists(&text, entries(notation, form))?;
    match (notation, form) {
        (Notation::Mesh(_), Form::Curves) => curves::check_not_columns(&lists)?,
        (Notation::Mesh(_), _) => curves::check_not_one_column(&lists)?,
        // On a surface with loops these may well be curves, so they cannot be refused.
        _ if lists.len() > 1 && text::lines(&text).all(|line| text::whole(line.text).is_ok()) => {
            notice(
                "each line of this column is read as a walk of one step; if it is one walk, put \
                 its numbers on one line, and if not, put each in brackets",
            );
        }
        _ => {}
    }
    Ok(Lists::Numbers(lists))
}
