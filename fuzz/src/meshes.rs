//! The mesh builder, the dual, and the forms of curves on both.

use multicurve::{
    CurveList, Curves, ErrorKind, MeshOptions, NoticeKind, Punctures, Surface, Workspace,
};

use crate::choices::Choices;
use crate::common::{list, map::Map};
use crate::verdict::{accepted, check_components, drawn, fitting, workspace};

/// Larger meshes get no curves, since the slow routines make those.
const SMALL: usize = 200;

/// Builds a mesh of any faces.
pub fn run(choices: &mut Choices<'_>) {
    let (first, shift) = (choices.number(), choices.number());
    let mut options = MeshOptions::new().first_number(first);
    if choices.below(2) == 1 {
        options = options.vertex_count(choices.number());
    }
    let vertex = |choices: &mut Choices<'_>| choices.number().wrapping_add(shift);
    let faces = list(&choices.list(40, |choices| choices.list(8, vertex)));
    let (indices, workspace) = (faces.as_curves().steps(), &mut workspace(1 << 20));
    options = options.clean(choices.below(3) == 1).repair(choices.below(3) == 1);
    let weld = if choices.below(4) == 1 { choices.list(12, vertex) } else { Vec::new() };
    let mesh = Surface::from_welded_faces(workspace, indices, faces.offsets(), &weld, options);
    if let Some(mesh) = accepted(mesh) {
        check(workspace, choices, &mesh, faces.as_curves(), first);
    }
}

/// Checks a surface that was made from `faces`, which count from `first`.
pub fn check(
    workspace: &mut Workspace,
    choices: &mut Choices<'_>,
    mesh: &Surface,
    faces: Curves<'_>,
    first: u32,
) -> Option<()> {
    check_components(mesh);
    assert!(mesh.notices().iter().all(|notice| !notice.to_string().is_empty()));
    let places = |kinds: &[NoticeKind]| -> usize {
        let notices = mesh.notices().iter().filter(|notice| kinds.contains(&notice.kind()));
        notices.map(|notice| notice.places().len()).sum()
    };
    let dropped = places(&[NoticeKind::CollapsedFaceDropped, NoticeKind::DuplicateFaceDropped]);
    let kept: usize = mesh.components().iter().map(|part| part.faces as usize).sum();
    assert_eq!(kept + dropped, faces.len());
    // After these repairs, a list of vertices may be no rim of a face, or may fit several sheets.
    if dropped + places(&[NoticeKind::CornerDropped, NoticeKind::SheetsParted]) > 0 {
        accepted(mesh.curves_from_vertices(workspace, faces));
        let basis = fitting(mesh.homology_basis(workspace))?;
        return drawn(workspace, mesh, basis.as_curves()).map(drop);
    }
    let rims = fitting(mesh.curves_from_vertices(workspace, faces))?;
    for (index, rim) in rims.as_curves().iter().enumerate() {
        let face = Some(first + index as u32);
        assert!(
            [0, 1].iter().any(|flip| rim.iter().all(|side| mesh.left_face(side ^ flip) == face))
        );
        assert!(fitting(mesh.is_contractible(workspace, rim))?);
    }
    if !(1..=SMALL).contains(&mesh.next().len()) {
        return None;
    }
    let numbers = list(&choices.list(3, Choices::numbers));
    if choices.below(2) == 0 {
        return check_along(workspace, choices, mesh, numbers.as_curves());
    }
    let at = choices.list(4, Choices::number);
    let punctures = choices.pick(&[Punctures::None, Punctures::All, Punctures::At(&at)]);
    let dual = accepted(mesh.dual(workspace, punctures))?;
    check_components(&dual);
    let genus = |surface: &Surface| surface.components().iter().map(|part| part.genus).sum::<u32>();
    assert_eq!(genus(&dual), genus(mesh));
    check_across(workspace, choices, [mesh, &dual], numbers.as_curves())
}

fn any_walk(choices: &mut Choices<'_>, surface: &Surface) -> CurveList {
    let map = Map { next: surface.next().to_vec(), holes: vec![] };
    let start = choices.below(map.next.len()) as u32;
    list(&[choices.closed_walk(&map, start, 24)])
}

fn check_along(
    workspace: &mut Workspace,
    choices: &mut Choices<'_>,
    mesh: &Surface,
    numbers: Curves<'_>,
) -> Option<()> {
    let walk = any_walk(choices, mesh);
    let vertices = fitting(mesh.vertex_loops(workspace, walk.as_curves()))?;
    assert_eq!(fitting(mesh.curves_from_vertices(workspace, vertices.as_curves()))?, walk);
    let weights: Vec<_> = (0..mesh.next().len() / 2).map(|_| choices.number()).collect();
    let forms = [
        mesh.curves_from_vertices(workspace, numbers),
        mesh.curves_from_waypoints(workspace, numbers, None),
        mesh.curves_from_waypoints(workspace, vertices.as_curves(), Some(&weights)),
    ];
    for curves in forms.into_iter().filter_map(accepted) {
        drawn(workspace, mesh, curves.as_curves())?;
    }
    Some(())
}

fn check_across(
    workspace: &mut Workspace,
    choices: &mut Choices<'_>,
    [mesh, dual]: [&Surface; 2],
    numbers: Curves<'_>,
) -> Option<()> {
    let forms =
        [dual.curves_from_faces(workspace, numbers), dual.curves_from_edges(workspace, numbers)];
    for curves in forms.into_iter().filter_map(accepted) {
        drawn(workspace, dual, curves.as_curves())?;
    }
    // A walk that crosses a border has no face numbers.
    let walk = any_walk(choices, dual);
    let faces = accepted(dual.vertex_loops(workspace, walk.as_curves()))?;
    // A list of faces cannot say that a curve crosses the slit of a keyhole.
    let has_keyhole = mesh.notices().iter().any(|notice| notice.kind() == NoticeKind::KeyholeKept);
    match dual.curves_from_faces(workspace, faces.as_curves()) {
        Err(error) if error.kind() == ErrorKind::InvalidArgument => {}
        _ if has_keyhole => return None,
        again => assert_eq!(fitting(again)?, walk),
    }
    let steps = walk.as_curves().steps();
    let ends = steps.iter().flat_map(|step| [0, 1].map(|flip| mesh.origin(step ^ flip).unwrap()));
    let again = fitting(dual.curves_from_edges(workspace, Curves::single(&Vec::from_iter(ends))))?;
    let edges = |steps: &[u32]| steps.iter().map(|step| step / 2).collect::<Vec<_>>();
    assert_eq!(edges(again.as_curves().steps()), edges(steps));

    // What stays inside the borders is drawn inside them.
    let drawing = drawn(workspace, dual, walk.as_curves())?;
    fitting(dual.vertex_loops(workspace, drawing.curves()))?;
    let points = fitting(dual.edge_points(workspace, &drawing))?;
    assert!(points.iter().all(|point| point.lane < point.lanes));
    Some(())
}
