//! Writes a scene into the page of the viewer, as one line of JSON.

use alloc::string::String;

use super::{
    depth::Axes,
    scene::{Panel, Scene, Vector},
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_VIEWER_TRIANGLES,
    text::Text,
};
use crate::picture::sheet::LEGEND;

const PAGE: &str = include_str!("page.html");
const SCRIPTS: [&str; 2] = [include_str!("shading.js"), include_str!("viewer.js")];

pub(super) fn check_size(triangles: usize) -> Result<(), Error> {
    if triangles > MAX_VIEWER_TRIANGLES {
        refuse!(
            TooLarge,
            "the viewer shows at most {MAX_VIEWER_TRIANGLES} triangles, and this mesh has {triangles}; \
             an SVG picture has no such limit"
        );
    }
    Ok(())
}

pub(super) fn write(budget: &Budget, scene: &Scene<'_>, axes: Axes) -> Result<String, Stop> {
    let (head, tail) = PAGE.split_once("/* script */").unwrap_or_default();
    let mut text = Text::new(budget);
    let out = &mut text;
    write!(out, r#"{head}const scene = {{"axes":"#)?;
    vectors(out, &axes)?;
    write!(out, r#","colours":"#)?;
    list(out, 0..scene.curves(), |out, curve| write!(out, r#""{}""#, scene.curve_colour(curve)))?;
    write!(out, r#","patches":"#)?;
    list(out, scene.patches.iter().enumerate(), |out, (patch, triangles)| {
        write!(out, r#"[{triangles},"{}"]"#, scene.legend_colour(patch))
    })?;
    write!(out, r#","unlisted":{},"legend":"#, scene.legend().saturating_sub(LEGEND))?;
    list(out, 0..scene.legend().min(LEGEND), |out, index| {
        write!(out, r#"["{}",""#, scene.legend_colour(index))?;
        // No label can end the string or the script, if all its characters are escaped.
        scene
            .legend_name(index)
            .encode_utf16()
            .try_for_each(|unit| write!(out, "\\u{unit:04x}"))?;
        write!(out, r#""]"#)
    })?;
    write!(out, r#","points":"#)?;
    vectors(out, &scene.points)?;
    write!(out, r#","triangles":"#)?;
    list(out, &scene.triangles, |out, [a, b, c]| write!(out, "{a},{b},{c}"))?;
    write!(out, r#","panels":"#)?;
    let titles: &[&str] = if scene.panels.len() == 1 { &[""] } else { &["Before: ", "After: "] };
    list(out, titles.iter().zip(&scene.panels), |out, (title, it)| panel(out, title, it))?;
    write!(out, "}};\n{}\n{}{tail}", SCRIPTS[0], SCRIPTS[1])?;
    Ok(text.finish())
}

fn panel(out: &mut Text<'_>, title: &str, panel: &Panel) -> Result<(), Stop> {
    write!(out, r#"{{"caption":"{title}{}","curves":"#, panel.caption)?;
    list(out, panel.lines.iter().take(panel.closed), vectors)?;
    write!(out, r#","arcs":"#)?;
    list(out, panel.lines.iter().skip(panel.closed), vectors)?;
    write!(out, r#","rings":"#)?;
    list(out, panel.tiny(), |out, (curve, [x, y, z])| {
        write!(out, "[{curve},[{x:.6},{y:.6},{z:.6}]]")
    })?;
    write!(out, r#","marks":"#)?;
    vectors(out, &panel.marks)?;
    write!(out, "}}")
}

fn vectors(out: &mut Text<'_>, vectors: &[Vector]) -> Result<(), Stop> {
    list(out, vectors, |out, [x, y, z]| write!(out, "[{x:.6},{y:.6},{z:.6}]"))
}

fn list<'a, T>(
    out: &mut Text<'a>,
    items: impl IntoIterator<Item = T>,
    item: impl Fn(&mut Text<'a>, T) -> Result<(), Stop>,
) -> Result<(), Stop> {
    write!(out, "[")?;
    for (index, it) in items.into_iter().enumerate() {
        write!(out, "{}", if index == 0 { "" } else { "," })?;
        item(out, it)?;
    }
    write!(out, "]")
}
