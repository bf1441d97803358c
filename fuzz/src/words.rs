//! Surface words in both readings, curve words, and pictures.
//!
//! The input is text: a surface, then each curve after an `@`.

use multicurve::{CurveList, Punctures, Surface, Workspace};

use crate::verdict::{accepted, check_components, drawn, fitting, workspace};

/// Pictures are slow, so only drawings of so many steps get one.
const PICTURED_STEPS: usize = 24;

pub fn run(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let words: Vec<_> = text.split('@').collect();
    let workspace = &mut workspace(1 << 17);
    for read in [Surface::from_polygon, Surface::from_rotation] {
        let Some(surface) = accepted(read(workspace, words[0])) else { continue };
        check_components(&surface);
        check_curves(workspace, &surface, &words[1..]);
        if let Some(dual) = accepted(surface.dual(workspace, Punctures::None)) {
            check_curves(workspace, &dual, &words[1..]);
        }
    }
}

fn check_curves(workspace: &mut Workspace, surface: &Surface, words: &[&str]) -> Option<()> {
    let given = accepted(surface.curves_from_words(workspace, words))?;
    assert_eq!(given.as_curves().len(), words.len());
    check_spelling(workspace, surface, &given)?;
    let drawing = drawn(workspace, surface, given.as_curves())?;
    check_spelling(workspace, surface, &CurveList::from_walks(drawing.curves().iter()).unwrap())?;
    if !words.is_empty() && given.as_curves().steps().len() <= PICTURED_STEPS {
        let svg = fitting(surface.picture(workspace, &drawing, Some(given.as_curves())))?;
        assert!(svg.trim_end().ends_with("</svg>") && !svg.contains("NaN"), "{svg}");
        assert!(svg.contains(&format!("after: {} crossing", drawing.crossings())), "{svg}");
    }
    Some(())
}

/// What is spelt reads back as the same walks.
fn check_spelling(workspace: &mut Workspace, surface: &Surface, walks: &CurveList) -> Option<()> {
    let spell = |walk| fitting(surface.spell(workspace, walk));
    let words: Vec<_> = walks.as_curves().iter().map(spell).collect::<Option<_>>()?;
    assert_eq!(&fitting(surface.curves_from_words(workspace, &words))?, walks, "{words:?}");
    Some(())
}
