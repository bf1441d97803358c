//! `mapping-class`

use anyhow::{Result, ensure};
use clap::Args;
use multicurve::{CurveList, Integer, NielsenThurston, NielsenThurstonType, Surface};
use serde::Serialize;

use crate::{
    normal::{Big, Normal, along, bigs},
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    reply::Reply,
};

/// Whether a word in twists, or a braid, is periodic, reducible or pseudo-Anosov, and its dilatation; on a
/// closed surface, its order
#[derive(Debug, Args)]
pub struct MappingClass {
    #[command(flatten)]
    input: Input,
    /// A word such as 'a1 B1^3' or '1 -2 3'
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    word: String,
    /// The curve that t0 twists along, counted from 0. Repeat it for t1, t2, ...
    #[arg(long, value_name = "INDEX")]
    along: Vec<usize>,
    /// Also say whether it is conjugate to this word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    conjugate_to: Option<String>,
    /// Also say whether it is the same map as this word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    equal_to: Option<String>,
    /// Also count the crossings of the image of one simple curve with another, counted from 0
    #[arg(long, value_names = ["FIRST", "SECOND"], num_args = 2, action = clap::ArgAction::Set)]
    crossings: Vec<usize>,
    /// Also give its matrix on homology
    #[arg(long)]
    homology: bool,
}

#[derive(Serialize)]
struct Singularity {
    prongs: u32,
    puncture: bool,
    rim: bool,
}

#[derive(Serialize)]
struct Answer<'a> {
    r#type: Option<&'static str>,
    order: Option<u32>,
    dilatation: Option<f64>,
    entropy: Option<f64>,
    singularities: Vec<Singularity>,
    reducing_curves: Vec<Vec<Big<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conjugate: Option<Option<bool>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    equal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    crossings: Option<Big<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    homology_matrix: Option<Vec<Vec<Big<'a>>>>,
}

/// A number in units of 2⁻⁶⁴ that is at least 1, and its logarithm, which cannot overflow.
fn with_logarithm(scaled: &Integer) -> (f64, f64) {
    let (limbs, base) = (scaled.limbs(), 2_f64.powi(64));
    let leading = limbs.iter().fold(0.0, |lower, &limb| lower / base + limb as f64);
    let exponent = limbs.len() as i32 - 2;
    (leading * base.powi(exponent), leading.ln() + f64::from(exponent) * base.ln())
}

impl MappingClass {
    /// `pair` has the curves of `--crossings`.
    fn describe(
        &self,
        surface: &Surface,
        [axes, pair]: [CurveList; 2],
        reply: &mut Reply<'_>,
    ) -> Result<()> {
        let workspace = &mut *reply.workspace;
        let class = surface.mapping_class(workspace, &self.word, axes.as_curves())?;
        let has_type = !surface.holes().is_empty() || surface.genus() == Some(0);
        let found = has_type.then(|| class.nielsen_thurston(workspace)).transpose()?;
        let order =
            found.as_ref().map_or_else(|| class.order(workspace), |found| Ok(found.order()))?;
        let r#type = match found.as_ref().map(NielsenThurston::kind) {
            _ if order.is_some() => Some("periodic"),
            Some(NielsenThurstonType::Reducible) => Some("reducible"),
            Some(NielsenThurstonType::PseudoAnosov) => Some("pseudo-Anosov"),
            kind => kind.map(|_| "undecided"),
        };
        let (dilatation, entropy) = match (&found, r#type) {
            (_, None | Some("undecided")) => None,
            (None, _) => Some((1.0, 0.0)),
            (Some(found), _) => Some(with_logarithm(&found.dilatation_bounds(workspace, 64)?[0])),
        }
        .unzip();
        let conjugate = self.conjugate_to.as_ref().map(|word| {
            let other = surface.mapping_class(workspace, word, axes.as_curves())?;
            class.is_conjugate_to(workspace, &other)
        });
        let equal = self.equal_to.as_ref().map(|word| {
            let other = surface.mapping_class(workspace, word, axes.as_curves())?;
            class.equals(workspace, &other)
        });
        let crossings = match Vec::from_iter(pair.as_curves().iter())[..] {
            [first, second] => Some(class.intersection_number(workspace, first, second)?),
            _ => None,
        };
        let matrix = self.homology.then(|| class.homology_matrix(workspace)).transpose()?;
        let rank = surface.homology_rank().max(1);
        let singularities = found.iter().flat_map(NielsenThurston::singularities);
        let answer = Answer {
            r#type,
            order,
            dilatation,
            entropy,
            singularities: singularities
                .map(|it| Singularity { prongs: it.prongs, puncture: it.puncture, rim: it.rim })
                .collect(),
            reducing_curves: found
                .iter()
                .flat_map(NielsenThurston::reducing_curves)
                .map(|curve| bigs(curve))
                .collect(),
            conjugate: conjugate.transpose()?,
            equal: equal.transpose()?,
            crossings: crossings.as_ref().map(Big),
            homology_matrix: matrix.as_ref().map(|matrix| matrix.chunks(rank).map(bigs).collect()),
        };
        if reply.json { reply.object(&answer) } else { answer.print(reply) }
    }
}

impl Answer<'_> {
    fn print(&self, reply: &mut Reply<'_>) -> Result<()> {
        let out = &mut *reply.out;
        let joined = |row: &[Big<'_>]| row.iter().map(Big::to_string).collect::<Vec<_>>().join(" ");
        match self.r#type {
            Some(name) => writeln!(out, "type: {name}")?,
            None => writeln!(out, "order: infinite")?,
        }
        if let Some(order) = self.order {
            writeln!(out, "order: {order}")?;
        } else if let Some((dilatation, entropy)) = self.dilatation.zip(self.entropy) {
            writeln!(out, "dilatation: {dilatation:?}\nentropy: {entropy:.12}")?;
        }
        for (name, place) in
            [("inside", [false; 2]), ("at punctures", [true, false]), ("at the rim", [false, true])]
        {
            let there = self.singularities.iter().filter(|it| [it.puncture, it.rim] == place);
            let prongs: Vec<_> = there.map(|it| it.prongs.to_string()).collect();
            if !prongs.is_empty() {
                writeln!(out, "prongs {name}: {}", prongs.join(" "))?;
            }
        }
        for curve in &self.reducing_curves {
            writeln!(out, "reducing curve: {}", joined(curve))?;
        }
        if let Some(conjugate) = self.conjugate {
            let word = conjugate.map_or("undecided", |yes| if yes { "true" } else { "false" });
            writeln!(out, "conjugate: {word}")?;
        }
        if let Some(equal) = self.equal {
            writeln!(out, "equal: {equal}")?;
        }
        if let Some(crossings) = &self.crossings {
            writeln!(out, "crossings: {crossings}")?;
        }
        if let Some(rows) = &self.homology_matrix {
            writeln!(out, "homology matrix:")?;
            rows.iter().try_for_each(|row| writeln!(out, "  {}", joined(row)))?;
        }
        Ok(())
    }
}

impl Query for MappingClass {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        if self.along.is_empty() && self.crossings.is_empty() {
            Takes::Nothing
        } else {
            Takes::Curves
        }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let count = problem.curves().len();
        for index in &self.crossings {
            ensure!(
                *index < count,
                "--crossings {index}: there are {count} curves, counted from 0"
            );
        }
        let walks = |indices: &[usize]| -> Result<CurveList> {
            let walks = indices.iter().map(|&index| along(problem.curves().iter(), index));
            Ok(CurveList::from_walks(walks.collect::<Result<Vec<_>>>()?)?)
        };
        self.describe(problem.surface(), [walks(&self.along)?, walks(&self.crossings)?], reply)
    }

    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        let axes = normal.axes(reply.workspace, &self.along)?;
        let pair = normal.axes(reply.workspace, &self.crossings)?;
        self.describe(normal.problem.surface(), [axes, pair], reply)
    }
}
