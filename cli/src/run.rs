//! One run of the command: finds what the input is, and has each problem in it answered.

use std::{io::Write, path::Path};

use anyhow::{Context as _, Result, bail, ensure};
use multicurve::{Surface, Workspace};

use crate::{
    batch,
    normal::Normal,
    notation::Notation,
    options::{General, Input},
    problem::{Request, Takes},
    progress::Progress,
    query::Query,
    read::{
        Format, Reading, extension,
        json::{self, Cases},
        plane::{self, PlaneCase},
        text::{self, Line},
    },
    reply::Reply,
    scene::Scene,
    source::{EXAMPLE_POLYGON, Source, file_name, read_file},
    space::Space,
    usage::Usage,
    write::{
        export::{Export, Kind},
        file::replace,
    },
};

/// What every subcommand is given.
pub struct Context<'a> {
    pub general: &'a General,
    /// The whole command line, with all subcommands.
    pub grammar: fn() -> clap::Command,
    pub progress: &'a Progress,
    pub out: &'a mut dyn Write,
}

/// A subcommand.
pub trait Run {
    fn run(&self, context: Context<'_>) -> Result<()>;
}

impl<Q: Query> Run for Q {
    fn run(&self, context: Context<'_>) -> Result<()> {
        run(self, context)
    }
}

fn run(query: &dyn Query, Context { general, progress, out, .. }: Context<'_>) -> Result<()> {
    let (input, workspace) = (query.input(), &mut general.workspace());
    let notice = &|notice: &str| progress.notice(notice);
    let reply = &mut Reply { workspace, json: general.json, line: None, out, notice };
    let request = |operands: &[_]| {
        ensure!(
            operands.is_empty() || query.takes() != Takes::Nothing,
            Usage("this command takes one surface and no curves")
        );
        let request = Request::new(input, query.takes(), Source::new(input, operands)?, notice)?;
        Ok(request.taking_routes(query.takes_routes()))
    };
    let answer = |request: &Request<'_>, space: Space, reply: &mut Reply<'_>| {
        progress.stage("reading the curves");
        let problem = request.on(reply.workspace, space, notice)?;
        progress.stage("working");
        query.answer(&problem, reply)
    };

    let files = [
        input.operands.first(),
        input.curves.as_ref(),
        input.arcs.as_ref(),
        input.boundary.as_ref(),
    ];
    ensure!(
        files.into_iter().flatten().filter(|&path| path == Path::new("-")).count() < 2,
        Usage("only one of the files can come from standard input")
    );
    if let Some(surface) = word_surface(reply.workspace, input)? {
        let request = request(&input.operands)?;
        return answer(
            &request,
            Space::new(reply.workspace, input, surface, Notation::Words)?,
            reply,
        );
    }
    let Some((path, operands)) = input.operands.split_first() else {
        bail!(Usage(
            "there is no surface; give a file, --polygon, --rotation, --genus, --disc or --example"
        ));
    };

    let (request, bytes, name) = (request(operands)?, read_file(path)?, file_name(path));
    progress.stage(format!("reading {name}"));
    let format = Format::detect(path, &bytes).context(name.clone())?;
    ensure!(!input.inside || format == Format::Shapes, Usage("--inside is for GeoJSON and WKT"));
    if format == Format::Shapes {
        let case = plane::of_shapes(&text::decode(&bytes), input.inside).context(name.clone())?;
        progress.stage(format!("working on {name}"));
        return answer_in_plane(query, &request, case, reply).context(name);
    }
    let Format::Mesh(format) = format else {
        let (text, named_batch) =
            (text::decode(&bytes), matches!(&*extension(path), "jsonl" | "ndjson"));
        return match json::split(&text, named_batch || general.keep_going).context(name.clone())? {
            Cases::One(text) => {
                progress.stage(format!("working on {name}"));
                answer_case(query, &request, &text, reply).context(name)
            }
            Cases::Batch(lines) => {
                progress.end();
                answer_batch(query, general, &request, &name, &lines, reply.out)
            }
        };
    };
    let folder = path.parent().filter(|_| path != Path::new("-"));
    let reading = Reading { attributes: query.writes_mesh(), folder };
    let mesh = format.read_with(&bytes, reading).context(name.clone())?;
    drop(bytes);
    progress.stage("preparing the surface");
    let space = Space::of_mesh(reply.workspace, input, mesh).context(name.clone())?;
    space.notices().iter().for_each(|text| notice(&format!("{name}: {text}")));
    answer(&request, space, reply)
}

/// The surface that an option gives, if one does.
fn word_surface(workspace: &mut Workspace, input: &Input) -> Result<Option<Surface>> {
    Ok(Some(match input {
        Input { polygon: Some(word), .. } => Surface::from_polygon(workspace, word),
        Input { rotation: Some(word), .. } => Surface::from_rotation(workspace, word),
        &Input { genus: Some(genus), holes, .. } => {
            Surface::standard(workspace, genus, holes.unwrap_or(0))
        }
        &Input { disc: Some(punctures), .. } => Surface::disc(workspace, punctures),
        Input { example: true, .. } => Surface::from_polygon(workspace, EXAMPLE_POLYGON),
        _ => return Ok(None),
    }?))
}

/// Answers one JSON case, alone or in a batch. Every kind of case passes through here.
fn answer_case(
    query: &dyn Query,
    request: &Request<'_>,
    text: &str,
    reply: &mut Reply<'_>,
) -> Result<()> {
    if let Some(case) = plane::case(text)? {
        return answer_in_plane(query, request, case, reply);
    }
    let case = json::case(text)?;
    case.notices.iter().for_each(|notice| (reply.notice)(notice));
    if let Some(coordinates) = &case.normal_coordinates
        && query.takes() != Takes::Nothing
    {
        let problem = Normal::problem_of(reply.workspace, request, &case, reply.notice)?;
        let walks = problem.curves();
        ensure!(
            walks.is_empty() && walks.arcs().is_empty() || query.takes_walks_beside_normal(),
            Usage("only between takes walks beside a case in normal coordinates")
        );
        let normal = Normal::of_case(reply.workspace, &problem, &case, coordinates)?;
        return query.answer_normal(&normal, reply);
    }
    let problem = request.of_case(reply.workspace, case, reply.notice)?;
    query.answer(&problem, reply)
}

fn answer_in_plane(
    query: &dyn Query,
    request: &Request<'_>,
    case: PlaneCase,
    reply: &mut Reply<'_>,
) -> Result<()> {
    let (input, source) = (query.input(), &request.source);
    let scene = Scene::new(reply.workspace, input, query.takes(), source, case, reply.notice)?;
    query.answer_in_plane(&scene, reply)
}

fn answer_batch(
    query: &dyn Query,
    general: &General,
    request: &Request<'_>,
    name: &str,
    lines: &[Line<'_>],
    out: &mut dyn Write,
) -> Result<()> {
    let mut refused = Vec::new();
    let mut print = |json: bool, out: &mut dyn Write| {
        let answer = |text: &str, reply: &mut Reply<'_>| answer_case(query, request, text, reply);
        refused = batch::run(general, query.extent(), json, name, lines, answer, out)?;
        Ok(())
    };
    match query.export() {
        None => print(general.json, out),
        Some(Export { kind: Kind::Json, path, .. }) => replace(path, |file| print(true, file)),
        Some(Export { kind: Kind::Text, path, .. }) => replace(path, |file| print(false, file)),
        Some(_) => bail!(Usage("a batch is written only as .jsonl or .txt")),
    }?;
    batch::check(name, &refused)
}
