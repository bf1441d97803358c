//! Turns what the user wrote into walks, and points out what seems not to be meant.

use anyhow::{Context, Result, bail, ensure};
use multicurve::{CurveList, Workspace};

use crate::{
    options::Listing,
    print::named,
    read::{
        curves::{self, NumberLists},
        keyed, table,
        text::{self, Line},
        words,
    },
    source::Source,
    space::{Notation, Space},
    usage::Usage,
};

/// Reads curves, or paths, in the notation of a space.
pub struct Reader<'a> {
    pub workspace: &'a mut Workspace,
    pub space: &'a Space,
    pub paths: bool,
    pub notice: &'a dyn Fn(&str),
}

impl Reader<'_> {
    pub fn read(&mut self, source: &Source) -> Result<CurveList> {
        match source {
            Source::None => self.polylines(),
            Source::HomologyBasis => Ok(self.space.surface().homology_basis(self.workspace)?),
            Source::Operands(texts) => self.operands(texts),
            Source::File { name, text } => self.file(name, text).context(name.clone()),
        }
    }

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
        let texts = texts.iter().map(|text| text.trim().trim_end_matches(','));
        if self.space.notation == Notation::Words {
            return self.words(&texts.map(|text| (0, text.into())).collect());
        }
        let mut lists = NumberLists::new();
        for text in texts {
            let (line, curve) = (Line { number: 0, text }, lists.len());
            lists.extend(curves::in_line(line, self.in_pairs()).with_context(|| {
                format!(
                    "curve {curve} is no list of numbers (a file of curves goes after --curves)"
                )
            })?);
        }
        ensure!(
            self.space.mesh.is_none() || lists.iter().any(|(_, list)| list.len() != 1),
            Usage("each argument is a whole curve, so put a loop's numbers in quotes: \"0 1 2\"")
        );
        self.numbers(&lists)
    }

    fn file(&mut self, name: &str, text: &str) -> Result<CurveList> {
        ensure!(text::lines(text).next().is_some(), "the file holds no curves");
        let notice = |notice: &str| (self.notice)(&format!("{name}: {notice}"));
        let text = match keyed::curves(text, self.space.notation.key())? {
            Some(list) => list.into(),
            None => table::without_labels(text, &notice)?,
        };
        if self.space.notation == Notation::Words {
            return self.words(&words::word_list(&text)?);
        }
        let lists = curves::number_lists(&text, self.in_pairs())?;
        if self.space.mesh.is_some() && !self.paths {
            curves::check_not_columns(&lists)?;
        } else if lists.len() > 1 && text::lines(&text).all(|line| text::whole(line.text).is_ok()) {
            // On a surface with loops these may well be curves, so they cannot be refused.
            notice(
                "each line of this column is read as a curve of one step; if it is one curve, put \
                 its numbers on one line, and if not, put each in brackets",
            );
        }
        self.numbers(&lists)
    }

    fn words(&mut self, list: &words::WordList<'_>) -> Result<CurveList> {
        let (surface, words) = (self.space.surface(), list.iter().map(|(_, word)| word));
        let words: Vec<_> = words.collect();
        let walks = if self.paths {
            let trip = |word: &&std::borrow::Cow<'_, str>| {
                let word = word.split('#').next().unwrap_or_default();
                let comma = if word.contains([',', ';']) { "," } else { "" };
                surface
                    .curves_from_words(self.workspace, &[format!("{word}{comma}({word})^-1")])?;
                Ok(format!("({word}){comma}({word})^-1"))
            };
            let trips = words.iter().map(trip).collect::<Result<Vec<_>>>()?;
            surface.curves_from_words(self.workspace, &trips).and_then(crate::space::first_halves)
        } else {
            surface.curves_from_words(self.workspace, &words)
        };
        walks.map_err(|error| name_line(error.into(), list))
    }

    fn numbers(&mut self, lists: &NumberLists) -> Result<CurveList> {
        let numbers = CurveList::from_walks(lists.iter().map(|(_, list)| list))?;
        if self.paths {
            return self
                .space
                .paths(self.workspace, numbers)
                .map_err(|error| name_line(error, lists));
        }
        let walks = self.space.curves(self.workspace, numbers);
        let walks = walks.map_err(|error| name_line(error, lists))?;
        if matches!(self.space.notation, Notation::Mesh(Listing::Vertices | Listing::Waypoints)) {
            let is_open = |&curve: &usize| matches!(lists[curve].1[..], [from, to] if from != to);
            let open: Vec<_> = (0..lists.len()).filter(is_open).collect();
            if !open.is_empty() {
                (self.notice)(&format!(
                    "{}: two vertices make a loop that goes there and back; give open paths by --arcs",
                    named("curve", &open)
                ));
            }
        }
        Ok(walks)
    }
}

/// Adds the line of the curve at which the library places an error. Line 0 is none.
fn name_line<T>(error: anyhow::Error, lists: &[(usize, T)]) -> anyhow::Error {
    let message = error.to_string();
    let curve = message.strip_prefix("curve ").and_then(|rest| rest.split([',', ':', ' ']).next());
    match curve.and_then(|curve| lists.get(curve.parse::<usize>().ok()?)) {
        None | Some((0, _)) => error,
        Some((line, _)) => error.context(format!("line {line}")),
    }
}
