//! Where the command line says that the curves are.

use std::{
    io::Read,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail};

use crate::{options::Input, read::text, usage::Usage};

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

/// The curves that the command line gives. They replace any in the surface's own file.
#[derive(Debug)]
pub enum Source {
    None,
    HomologyBasis,
    Operands(Vec<String>),
    File { name: String, text: String },
}

impl Source {
    pub fn new(input: &Input, operands: &[PathBuf]) -> Result<Self> {
        Ok(match &input.curves {
            _ if !operands.is_empty() && (input.curves.is_some() || input.homology_basis) => {
                bail!(Usage(
                    "give curves one way: as arguments, by --curves or by --homology-basis"
                ))
            }
            Some(path) => {
                Self::File { name: file_name(path), text: text::decode(&read_file(path)?).into() }
            }
            None if input.homology_basis => Self::HomologyBasis,
            None if input.example => Self::Operands(EXAMPLE_CURVES.map(String::from).into()),
            None if operands.is_empty() => Self::None,
            None => {
                Self::Operands(operands.iter().map(|text| text.display().to_string()).collect())
            }
        })
    }
}
