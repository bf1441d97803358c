//! Draws the figures of the manual into `docs/img`, or into the folder given as an argument.

use std::{env, error::Error, fs, path::PathBuf};

use multicurve::{Surface, Workspace};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or("docs/img".into()));
    let workspace = &mut Workspace::new();

    let surface = Surface::from_rotation(workspace, "abABcdCD")?;
    let tangle = ["BaBAbcDC", "bcDCda", "aabADcd"];
    fs::write(folder.join("untangle.svg"), draw(&surface, &tangle, true)?)?;

    let follow = draw(&Surface::from_polygon(workspace, "abAB")?, &["a", "b"], false)?;
    let cross = draw(&Surface::from_rotation(workspace, "abAB")?, &["a", "b"], false)?;
    let readings = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="800" height="515" viewBox="0 0 800 515">
<rect width="800" height="515" fill="white"/>
<g font-family="Georgia, 'Times New Roman', serif" font-size="18" text-anchor="middle">
<text x="200" y="26">polygon: curves follow the sides</text>
<text x="600" y="26">rotation: curves cross the sides</text>
</g>
<g transform="translate(0 38)">{follow}</g>
<g transform="translate(400 38)">{cross}</g>
</svg>
"#
    );
    Ok(fs::write(folder.join("readings.svg"), readings)?)
}

fn draw(surface: &Surface, words: &[&str], before: bool) -> Result<String, multicurve::Error> {
    let workspace = &mut Workspace::new();
    let curves = surface.curves_from_words(workspace, words)?;
    let drawing = surface.short_minimal_position(workspace, curves.as_curves())?;
    surface.picture(workspace, &drawing, before.then_some(curves.as_curves()))
}
