//! One run of the command: finds what the input is, and has each problem in it answered.

use std::{
    io::{self, Write},
    path::Path,
};

use anyhow::{Context, Result, bail, ensure};
use multicurve::Workspace;

use crate::{
    answer::Answer,
    arguments::{Arguments, Command, Usage},
    batch,
    export::Export,
    problem::{Problem, Source, file_name, read_file, word_surface},
    read::{
        Format, extension,
        json::{self, Cases},
        text::{self, Line},
    },
    space::{Notation, Space},
    write,
};

struct Run<'a> {
    arguments: &'a Arguments,
    output: Option<(Export, &'a Path)>,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<()> {
    let (command, input) = (&arguments.command, arguments.command.input());
    let output = match command {
        Command::Untangle { output: Some(path), .. } => Some((Export::of(path)?, path.as_path())),
        _ => None,
    };
    let (run, workspace) = (Run { arguments, output }, &mut arguments.workspace());

    if let Some(surface) = word_surface(workspace, input)? {
        let source = Source::new(command, &input.operands)?;
        let space = Space::new(workspace, input, surface, Notation::Words)?;
        let problem = Problem::new(workspace, command, &source, space)?;
        return run.answer(workspace, &problem, out);
    }
    let Some((path, operands)) = input.operands.split_first() else {
        bail!(Usage(
            "there is no surface; give a file, --polygon, --rotation, --genus or --example"
        ));
    };
    ensure!(
        path != Path::new("-") || input.curves.as_ref() != Some(path),
        Usage("the surface and the curves cannot both come from standard input")
    );
    let (source, bytes, name) =
        (Source::new(command, operands)?, read_file(path)?, file_name(path));
    let Format::Mesh(format) = Format::detect(path, &bytes).context(name.clone())? else {
        return run.cases(workspace, path, &text::decode(&bytes), &source, out);
    };
    let mesh = format.read(&bytes).context(name.clone())?;
    drop(bytes);
    let space = Space::of_mesh(workspace, input, mesh).context(name.clone())?;
    for notice in space.notices() {
        // A notice that cannot be shown does not stop the work.
        let _ = writeln!(io::stderr(), "notice: {name}: {notice}");
    }
    let problem = Problem::new(workspace, command, &source, space)?;
    run.answer(workspace, &problem, out)
}

impl Run<'_> {
    fn cases(
        &self,
        workspace: &mut Workspace,
        path: &Path,
        text: &str,
        source: &Source,
        out: &mut dyn Write,
    ) -> Result<()> {
        let (arguments, command, name) = (self.arguments, &self.arguments.command, file_name(path));
        let load = |workspace: &mut Workspace, text: &str| {
            Problem::of_case(workspace, command, source, json::case(text)?)
        };
        let named_batch = matches!(&*extension(path), "jsonl" | "ndjson");
        let lines = match json::split(text, named_batch).context(name.clone())? {
            Cases::Batch(lines) => lines,
            Cases::One(text) => {
                let problem = load(workspace, &text).context(name.clone())?;
                return self.answer(workspace, &problem, out).context(name);
            }
        };
        let print = |json: bool, out: &mut dyn Write| {
            let answer = |workspace: &mut Workspace, line: Line<'_>, out: &mut dyn Write| {
                let problem = &load(workspace, line.text)?;
                Answer { workspace, problem, json, line: Some(line.number), out }.print(command)
            };
            batch::run(arguments, json, &name, &lines, answer, out)
        };
        match self.output {
            None => print(arguments.json, out),
            Some((Export::Json, path)) => write::replace(path, |file| print(true, file)),
            Some((Export::Text, path)) => write::replace(path, |file| print(false, file)),
            Some(_) => bail!(Usage("a batch is written only as .jsonl or .txt")),
        }
    }

    fn answer(
        &self,
        workspace: &mut Workspace,
        problem: &Problem,
        out: &mut dyn Write,
    ) -> Result<()> {
        let Arguments { command, json, .. } = self.arguments;
        let mut answer = Answer { workspace, problem, json: *json, line: None, out };
        let (Command::Untangle { method, .. }, Some((export, path))) = (command, self.output)
        else {
            return answer.print(command);
        };
        let drawing = answer.draw(*method)?;
        export.write(answer.workspace, problem, &drawing, path)?;
        if *json {
            answer.drawing(&drawing)
        } else {
            answer.value("crossings", drawing.crossings())
        }
    }
}
