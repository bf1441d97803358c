//! `classify`

use std::{collections::BTreeMap, fmt};

use anyhow::{Context, Result};
use clap::Args;
use multicurve::{Curves, Direction, Workspace};
use serde::{Serialize, Serializer};

use crate::{
    method::Method,
    notation::Written,
    options::Input,
    print::Spaced,
    problem::{Problem, Takes},
    query::Query,
    reply::Reply,
    scene::Scene,
};

/// What each curve or arc is, with its canonical key
#[derive(Debug, Args)]
pub struct Classify {
    #[command(flatten)]
    input: Input,
    /// Give a curve and its reverse the same key
    #[arg(long)]
    undirected: bool,
    /// Take the curves as paths with fixed ends, and give their keys
    #[arg(long, conflicts_with = "homology_basis")]
    paths: bool,
}

impl Query for Classify {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        if self.paths { Takes::Paths } else { Takes::Curves }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        print(self.classes(reply.workspace, problem)?, reply)
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        if self.paths {
            let keys = scene.path_keys(reply.workspace, self.direction())?.into_iter();
            let classes = keys.map(|key| Class(vec![("canonical_key", Fact::Key(key))]));
            return print(vec![("path", classes.collect())], reply);
        }
        let problem = scene.problem(reply.workspace)?;
        let mut answers = self.classes(reply.workspace, &problem)?;
        // These two are told in edges, which the user does not see.
        for Class(facts) in answers.iter_mut().flat_map(|(_, classes)| classes) {
            facts.retain(|(_, fact)| !matches!(fact, Fact::Curve(_) | Fact::Vector(_)));
        }
        print(answers, reply)
    }
}

/// The classes of the curves or paths, and of the arcs, each under its noun.
type Answers = Vec<(&'static str, Vec<Class>)>;

impl Classify {
    fn direction(&self) -> Direction {
        if self.undirected { Direction::Undirected } else { Direction::Directed }
    }

    fn classes(&self, workspace: &mut Workspace, problem: &Problem) -> Result<Answers> {
        let (curves, arcs) = (problem.curves(), problem.curves().arcs());
        let mut kinds: Vec<(_, _, Describe)> =
            vec![if self.paths { ("path", curves, of_path) } else { ("curve", curves, of_curve) }];
        if !arcs.is_empty() {
            kinds.push(("arc", arcs, of_arc));
        }
        let mut answers = Vec::new();
        for (noun, walks, describe) in kinds {
            let classes = walks.iter().enumerate().map(|(index, walk)| {
                describe(workspace, problem, walk, self.direction())
                    .with_context(|| format!("{noun} {index}"))
            });
            answers.push((noun, classes.collect::<Result<Vec<_>>>()?));
        }
        Ok(answers)
    }
}

fn print(answers: Answers, reply: &mut Reply<'_>) -> Result<()> {
    if reply.json {
        let keyed = answers.into_iter().map(|(noun, classes)| (format!("{noun}s"), classes));
        return reply.object(&keyed.collect::<BTreeMap<_, _>>());
    }
    for (noun, classes) in answers {
        for (index, Class(facts)) in classes.iter().enumerate() {
            writeln!(reply.out, "{noun} {index}")?;
            for (key, fact) in facts {
                writeln!(reply.out, "  {:16}{fact}", key.replace('_', " "))?;
            }
        }
    }
    Ok(())
}

type Describe = fn(&mut Workspace, &Problem, &[u32], Direction) -> Result<Class>;

fn of_curve(
    workspace: &mut Workspace,
    problem: &Problem,
    curve: &[u32],
    direction: Direction,
) -> Result<Class> {
    let (space, surface) = (&problem.space, problem.surface());
    let class = surface.classify(workspace, curve)?;
    let (mut root, _) = surface.primitive_root(workspace, curve)?;
    if !root.is_empty() && !curve.chunks(root.len()).all(|turn| turn == root) {
        // The root of a tangled power comes back along spanning trees.
        let short = Method::default().draw(workspace, space, Curves::single(&root), &|_| {})?;
        root = short.curves().steps().to_vec();
    }
    Ok(Class(vec![
        ("contractible", Fact::Truth(class.contractible)),
        ("simple", Fact::Truth(class.simple)),
        ("peripheral", Fact::Truth(class.peripheral)),
        ("separating", Fact::Truth(class.separating)),
        ("exponent", Fact::Count(class.exponent)),
        ("crossings", Fact::Count(class.crossings)),
        ("primitive_root", Fact::Curve(space.write(workspace, &root)?)),
        ("homology_class", Fact::Vector(surface.homology_class(workspace, curve)?)),
        ("canonical_key", Fact::Key(surface.canonical_key(workspace, curve, direction)?)),
    ]))
}

fn of_arc(
    workspace: &mut Workspace,
    problem: &Problem,
    arc: &[u32],
    direction: Direction,
) -> Result<Class> {
    let class = problem.surface().classify_arc(workspace, arc, problem.ends)?;
    let key = problem.surface().canonical_arc_key(workspace, arc, problem.ends, direction)?;
    Ok(Class(vec![
        ("trivial", Fact::Truth(class.trivial)),
        ("simple", Fact::Truth(class.simple)),
        ("crossings", Fact::Count(class.crossings)),
        ("canonical_key", Fact::Key(key)),
    ]))
}

fn of_path(
    workspace: &mut Workspace,
    problem: &Problem,
    path: &[u32],
    direction: Direction,
) -> Result<Class> {
    let key = problem.surface().canonical_path_key(workspace, path, direction)?;
    Ok(Class(vec![("canonical_key", Fact::Key(key))]))
}

/// All that is said of one curve, arc or path, under its JSON keys and in order.
struct Class(Vec<(&'static str, Fact)>);

impl Serialize for Class {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, fact)| (key, fact)))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Fact {
    Truth(bool),
    Count(u64),
    Curve(Written),
    Vector(Vec<i64>),
    Key(Vec<u32>),
}

impl fmt::Display for Fact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truth(truth) => truth.fmt(formatter),
            Self::Count(count) => count.fmt(formatter),
            Self::Curve(curve) => curve.fmt(formatter),
            Self::Vector(numbers) => write!(formatter, "({})", Spaced(numbers)),
            Self::Key(numbers) => write!(formatter, "({})", Spaced(numbers)),
        }
    }
}
