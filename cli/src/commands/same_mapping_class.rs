//! `same-mapping-class`

use anyhow::{Result, bail};
use clap::Args;
use multicurve::{CurveList, IdealTriangulation};

use crate::{
    normal::{Normal, along},
    options::Input,
    problem::{Problem, Takes},
    query::{Extent, Query},
    reply::Reply,
    usage::Usage,
};

/// Whether two words in twists, or two braids, are the same mapping class
#[derive(Debug, Args)]
pub struct SameMappingClass {
    #[command(flatten)]
    input: Input,
    /// A word such as 'a1 B1^3' or '1 -2 3'. Give two
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, required = true)]
    word: Vec<String>,
    /// The curve that t0 twists along, counted from 0. Repeat it for t1, t2, ...
    #[arg(long, value_name = "INDEX")]
    along: Vec<usize>,
}

impl SameMappingClass {
    fn compare(
        &self,
        on: &IdealTriangulation,
        axes: &CurveList,
        reply: &mut Reply<'_>,
    ) -> Result<()> {
        let [first, second] = &self.word[..] else { bail!(Usage("give --word twice")) };
        let same = on.are_same_mapping_class(reply.workspace, first, second, axes.as_curves())?;
        reply.value("same_mapping_class", same)
    }
}

impl Query for SameMappingClass {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        if self.along.is_empty() { Takes::Nothing } else { Takes::Curves }
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let axes = self.along.iter().map(|&index| along(problem.curves().iter(), index));
        let axes = CurveList::from_walks(axes.collect::<Result<Vec<_>>>()?)?;
        self.compare(&IdealTriangulation::new(reply.workspace, problem.surface())?, &axes, reply)
    }

    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        self.compare(&normal.triangulation, &normal.axes(reply.workspace, &self.along)?, reply)
    }
}
