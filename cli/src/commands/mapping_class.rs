//! `mapping-class`

use anyhow::Result;
use clap::Args;
use multicurve::{CurveList, Integer, NielsenThurstonType, Surface};
use serde::Serialize;

use crate::{
    normal::{Big, Normal, along, bigs},
    options::Input,
    problem::{Problem, Takes},
    query::Query,
    reply::Reply,
};

/// Whether a word in twists, or a braid, is periodic, reducible or pseudo-Anosov, and its dilatation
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
    r#type: &'static str,
    order: Option<u32>,
    dilatation: Option<f64>,
    entropy: Option<f64>,
    singularities: Vec<Singularity>,
    reducing_curves: Vec<Vec<Big<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conjugate: Option<Option<bool>>,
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
    fn describe(&self, surface: &Surface, axes: &CurveList, reply: &mut Reply<'_>) -> Result<()> {
        let workspace = &mut *reply.workspace;
        let class = surface.mapping_class(workspace, &self.word, axes.as_curves())?;
        let found = class.nielsen_thurston(workspace)?;
        let r#type = match found.kind() {
            NielsenThurstonType::Periodic => "periodic",
            NielsenThurstonType::Reducible => "reducible",
            NielsenThurstonType::PseudoAnosov => "pseudo-Anosov",
            _ => "undecided",
        };
        let (dilatation, entropy) = match r#type {
            "undecided" => None,
            _ => Some(with_logarithm(&found.dilatation_bounds(workspace, 64)?[0])),
        }
        .unzip();
        let conjugate = self.conjugate_to.as_ref().map(|word| {
            let other = surface.mapping_class(workspace, word, axes.as_curves())?;
            class.is_conjugate_to(workspace, &other)
        });
        let matrix = self.homology.then(|| class.homology_matrix(workspace)).transpose()?;
        let rank = surface.homology_rank().max(1);
        let singularities = found.singularities().iter();
        let answer = Answer {
            r#type,
            order: found.order(),
            dilatation,
            entropy,
            singularities: singularities
                .map(|it| Singularity { prongs: it.prongs, puncture: it.puncture, rim: it.rim })
                .collect(),
            reducing_curves: found.reducing_curves().iter().map(|curve| bigs(curve)).collect(),
            conjugate: conjugate.transpose()?,
            homology_matrix: matrix.as_ref().map(|matrix| matrix.chunks(rank).map(bigs).collect()),
        };
        if reply.json { reply.object(&answer) } else { answer.print(reply) }
    }
}

impl Answer<'_> {
    fn print(&self, reply: &mut Reply<'_>) -> Result<()> {
        let out = &mut *reply.out;
        let joined = |row: &[Big<'_>]| row.iter().map(Big::to_string).collect::<Vec<_>>().join(" ");
        writeln!(out, "type: {}", self.r#type)?;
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
        if self.along.is_empty() { Takes::Nothing } else { Takes::Curves }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let axes = self.along.iter().map(|&index| along(problem.curves().iter(), index));
        self.describe(
            problem.surface(),
            &CurveList::from_walks(axes.collect::<Result<Vec<_>>>()?)?,
            reply,
        )
    }

    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        self.describe(normal.problem.surface(), &normal.axes(reply.workspace, &self.along)?, reply)
    }
}
