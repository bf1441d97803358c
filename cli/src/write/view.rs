//! The flags for a picture of a mesh. Their doc comments are the text of `--help`.

use anyhow::{Context, Result, ensure};
use clap::Args;
use multicurve::{Error, PictureOptions};

use super::export::{Export, Kind};
use crate::{read::text, space::Space, usage::Usage};

#[derive(Clone, Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "Pictures of a mesh")]
pub struct View {
    /// The direction from the mesh to the camera: an axis such as z or -y, or X,Y,Z [default: one that
    /// shows the curves]
    #[arg(long, value_name = "DIRECTION", value_parser = direction, allow_hyphen_values = true)]
    camera: Option<[f64; 3]>,
    /// The direction that points up, written in the same way
    #[arg(long, value_name = "DIRECTION", value_parser = direction, allow_hyphen_values = true)]
    up: Option<[f64; 3]>,
    /// The names in the legend, such as neck,waist
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    labels: Vec<String>,
    /// The colours of what the legend lists, such as 0072b2,d55e00
    #[arg(long, alias = "colors", value_name = "COLOURS", value_delimiter = ',', value_parser = colour)]
    colours: Vec<u32>,
}

fn direction(field: &str) -> Result<[f64; 3]> {
    let sign = if field.starts_with('-') { -1.0 } else { 1.0 };
    let name = field.strip_prefix(['-', '+']).unwrap_or(field);
    let axis = ["x", "y", "z"].map(|axis| if name.eq_ignore_ascii_case(axis) { sign } else { 0.0 });
    if axis != [0.0; 3] {
        return Ok(axis);
    }
    let parts: Result<Vec<f64>> =
        field.split(',').map(|part| text::coordinate(part.trim())).collect();
    let parts = parts.ok().and_then(|parts| <[f64; 3]>::try_from(parts).ok());
    parts.filter(|parts| *parts != [0.0; 3]).context("give an axis such as z or -y, or X,Y,Z")
}

fn colour(field: &str) -> Result<u32> {
    let digits = field.strip_prefix('#').unwrap_or(field);
    let is_hex = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    ensure!(is_hex, "a colour is six hexadecimal digits, such as 0072b2");
    Ok(u32::from_str_radix(digits, 16)?)
}

impl View {
    /// Refuses these flags unless the output is a picture of a mesh.
    pub fn check(&self, space: Option<&Space>, export: Option<&Export>) -> Result<()> {
        let is_picture = export.is_some_and(|export| matches!(export.kind, Kind::Svg | Kind::Html));
        ensure!(
            is_picture && space.is_some_and(|space| space.mesh.is_some())
                || *self == Self::default(),
            Usage(
                "--camera, --up, --labels and --colours need a mesh, and an --output that is .svg or .html"
            )
        );
        Ok(())
    }

    /// The text that `show` writes with these options.
    pub fn show(
        &self,
        show: impl FnOnce(PictureOptions<'_>) -> Result<String, Error>,
    ) -> Result<String> {
        let labels = Vec::from_iter(self.labels.iter().map(String::as_str));
        let options = PictureOptions::new().labels(&labels).colours(&self.colours);
        let options = self.camera.map_or(options, |direction| options.camera(direction));
        Ok(show(self.up.map_or(options, |direction| options.up(direction)))?)
    }
}
