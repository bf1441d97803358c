//! Draws the figures of the manual into `docs/img`, or into the folder given as an argument.

use std::{env, error::Error, fs, path::PathBuf};

use multicurve::{Ends, Surface, Workspace};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or("docs/img".into()));
    let workspace = &mut Workspace::new();

    let surface = Surface::from_rotation(workspace, "abABcdCD")?;
    let tangle = ["BaBAbcDC", "bcDCda", "aabADcd"];
    fs::write(folder.join("untangle.svg"), draw(&surface, &tangle, true)?)?;

    let torus = Surface::from_rotation(workspace, "abAB | holes: all")?;
    fs::write(folder.join("arcs.svg"), draw(&torus, &["A:a:a", "A:b:a"], true)?)?;
    let sphere = Surface::standard(workspace, 0, 5)?;
    fs::write(folder.join("disc.svg"), draw(&sphere, &["c1 c2", "c2 C3", "c3 c4"], false)?)?;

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
    let (arcs, curves): (Vec<&str>, Vec<&str>) = words.iter().partition(|word| word.contains(':'));
    let curves = surface.curves_from_words(workspace, &curves)?;
    let arcs = surface.arcs_from_words(workspace, &arcs)?;
    let all = curves.as_curves().with_arcs(arcs.as_curves(), Ends::Slide);
    let drawing = surface.short_minimal_position(workspace, all)?;
    surface.picture(workspace, &drawing, before.then_some(all))
}
