//! `twist`

use anyhow::{Result, bail};
use clap::Args;
use multicurve::{CurveList, Integer};

use crate::{
    normal::{Normal, along},
    options::Input,
    problem::Problem,
    query::Query,
    reply::Reply,
    usage::Usage,
    write::case,
};

/// All the curves and arcs, after a Dehn twist along one of them, or after a braid or other word
#[derive(Debug, Args)]
pub struct Twist {
    #[command(flatten)]
    input: Input,
    /// The curve to twist along, counted from 0. With --word, repeat it for t0, t1, ...
    #[arg(long, value_name = "INDEX", required_unless_present = "word")]
    along: Vec<usize>,
    /// How often to twist. A positive twist turns right
    #[arg(long, value_name = "K", default_value = "1", allow_negative_numbers = true)]
    power: Integer,
    /// A word such as 'a1 B1^3' or '1 -2 3'. Its first letter acts first
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, conflicts_with = "power")]
    word: Option<String>,
    /// Put the given curves before their images, to compare the two
    #[arg(long)]
    keep: bool,
}

impl Twist {
    fn only_axis(&self) -> Result<usize> {
        let &[index] = &self.along[..] else { bail!(Usage("without --word, give --along once")) };
        Ok(index)
    }

    /// Beyond 63 bits, either nothing crosses the axis or the result is refused as too long.
    fn small_power(&self) -> i64 {
        let size = if self.power.bits() < 64 {
            self.power.limbs().iter().sum::<u64>() as i64
        } else {
            i64::MAX
        };
        if self.power.is_negative() { -size } else { size }
    }
}

impl Query for Twist {
    fn input(&self) -> &Input {
        &self.input
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let (surface, given) = (problem.surface(), problem.curves());
        let axis = |&index: &usize| along(given.iter(), index);
        let twisted = match &self.word {
            Some(word) => {
                let axes = CurveList::from_walks(
                    self.along.iter().map(axis).collect::<Result<Vec<_>>>()?,
                )?;
                surface.apply(reply.workspace, given, word, axes.as_curves())?
            }
            None => surface.twist(
                reply.workspace,
                given,
                axis(&self.only_axis()?)?,
                self.small_power(),
            )?,
        };
        let kept = |before: &CurveList, after: &CurveList| {
            CurveList::from_walks(
                before.as_curves().iter().filter(|_| self.keep).chain(after.as_curves().iter()),
            )
        };
        let (curves, arcs) =
            (kept(&problem.curves, &twisted.curves)?, kept(&problem.arcs, &twisted.arcs)?);
        case::walks(
            reply,
            &problem.space,
            curves.as_curves().with_arcs(arcs.as_curves(), problem.ends),
        )
    }

    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        let workspace = &mut *reply.workspace;
        let images = match &self.word {
            Some(word) => {
                let axes = normal.axes(workspace, &self.along)?;
                normal.each(|on, given| on.apply(workspace, given, word, axes.as_curves()))?
            }
            None => {
                let along = normal.along(self.only_axis()?)?;
                normal.each(|on, given| on.twist(workspace, given, along, &self.power))?
            }
        };
        let kept = normal.multicurves.iter().filter(|_| self.keep).cloned();
        case::coordinates(reply, normal, &kept.chain(images).collect::<Vec<_>>())
    }
}
