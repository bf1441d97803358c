//! Where the command line says that the curves and the arcs are.

use std::{
    io::Read,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail, ensure};
use multicurve::Ends;

use crate::{
    options::Input,
    read::{
        domain::{self, Rings},
        foreign, part, text,
    },
    usage::Usage,
};

pub const EXAMPLE_POLYGON: &str = "abABcdCD";
/// `aabb`, `acbd` and `aBd`, each with a stretch taken round the far side of the polygon.
const EXAMPLE_CURVES: [&str; 3] = ["adcDCbab", "abaBAdcDbd", "BcdCDad"];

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

/// The text of some curves, or of some arcs.
#[derive(Debug)]
pub enum Text {
    Operands(Vec<String>),
    File { name: String, text: String },
}

impl Text {
    fn new(operands: Vec<String>, file: Option<&Path>) -> Result<Option<Self>> {
        let Some(path) = file else {
            return Ok((!operands.is_empty()).then_some(Self::Operands(operands)));
        };
        let (name, bytes) = (file_name(path), read_file(path)?);
        foreign::check_not_pointer(&bytes).context(name.clone())?;
        let text: String = text::decode(&bytes).into();
        if let Some(refusal) = foreign::refusal(path, &bytes).filter(|_| text.contains('\0')) {
            bail!("{name}: {refusal}");
        }
        Ok(Some(Self::File { name, text }))
    }
}

/// What the command line gives. Its curves replace those of the surface's own file, and its arcs
/// replace the arcs.
#[derive(Debug)]
pub struct Source {
    pub curves: Option<Text>,
    pub arcs: Option<Text>,
    /// Those of `--ends`, or else those that the file of arcs states.
    pub ends: Option<Ends>,
    /// It replaces that of a case in the plane.
    pub boundary: Option<Rings>,
}

impl Source {
    pub fn new(input: &Input, operands: &[PathBuf]) -> Result<Self> {
        ensure!(
            operands.is_empty() || input.curves.is_none() && !input.homology_basis,
            Usage("give curves one way: as arguments, by --curves or by --homology-basis")
        );
        let operands = if input.example && !input.homology_basis {
            EXAMPLE_CURVES.map(String::from).into()
        } else {
            operands.iter().map(|text| text.display().to_string()).collect()
        };
        let arcs = Text::new(input.arc.clone(), input.arcs.as_deref())?;
        let ends = match &arcs {
            Some(Text::File { text, .. }) if input.ends.is_none() => part::ends(text),
            _ => input.ends,
        };
        let boundary = input
            .boundary
            .as_deref()
            .map(|path| domain::boundary(&text::decode(&read_file(path)?)).context(file_name(path)))
            .transpose()?;
        Ok(Self { curves: Text::new(operands, input.curves.as_deref())?, arcs, ends, boundary })
    }
}
