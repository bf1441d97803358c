//! What every target asks of a call, and of curves that were accepted.

use multicurve::{Curves, Drawing, Error, ErrorKind, Surface, Workspace};

/// A workspace in which a job of more than so many bytes is a refusal.
pub fn workspace(bytes: usize) -> Workspace {
    let mut workspace = Workspace::new();
    workspace.set_memory_limit(Some(bytes));
    workspace
}

/// The result of a call on any input. A refusal has to say why.
pub fn accepted<T>(result: Result<T, Error>) -> Option<T> {
    result.inspect_err(|error| assert!(!error.message().is_empty())).ok()
}

/// The result of a call on valid input, which may be refused only for its size.
#[track_caller]
pub fn fitting<T>(result: Result<T, Error>) -> Option<T> {
    if let Err(error) = &result {
        assert!(matches!(error.kind(), ErrorKind::MemoryLimit | ErrorKind::TooLarge), "{error}");
    }
    result.ok()
}

/// A minimal drawing of valid curves, which has the counted crossings when they are counted anew.
pub fn drawn(workspace: &mut Workspace, surface: &Surface, curves: Curves<'_>) -> Option<Drawing> {
    let count = fitting(surface.intersection_number(workspace, curves))?;
    let drawing = fitting(surface.minimal_position(workspace, curves))?;
    let again = fitting(surface.drawing(workspace, drawing.curves(), drawing.lanes()))?;
    assert_eq!((drawing.crossings(), again.crossings()), (count, count));
    Some(drawing)
}

/// Checks that the components have all the edges, and the genus that Euler's formula gives.
pub fn check_components(surface: &Surface) {
    let parts = surface.components();
    let edges: usize = parts.iter().map(|part| part.edges as usize).sum();
    assert_eq!(2 * edges, surface.next().len());
    for part in parts {
        assert_eq!(part.vertices + part.faces + part.holes + 2 * part.genus, part.edges + 2);
    }
}
