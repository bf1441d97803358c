//! Meshes with any coordinates, and routes of any points on them.

use multicurve::{
    Ends, HandleKind, Mesh, MeshOptions, Polylines, RemovalOptions, Route, SplitMesh, SplitOptions,
    TraceOptions, Weld, WeldOptions, Workspace,
};

use crate::choices::Choices;
use crate::common::list;
use crate::verdict::{accepted, fitting, workspace};

/// Any number, though mostly a small multiple of a quarter, so that much is tied.
pub(crate) fn real(choices: &mut Choices<'_>) -> f64 {
    match choices.byte() {
        255 => f64::from_le_bytes([(); 8].map(|()| choices.byte())),
        254 => choices.pick(&[f64::NAN, f64::INFINITY, f64::MAX, 1e-300, 5e-324, -0.0, -1.0]),
        240.. => f64::from(choices.byte()) / 10_f64.powi(choices.below(20) as i32),
        small => f64::from(small % 32) / 4.0,
    }
}

/// A grid that may close up into a tube or a torus, with faces cut, removed and added.
fn faces(choices: &mut Choices<'_>, [width, height]: [u32; 2]) -> Vec<Vec<u32>> {
    let [columns, rows] = [width, height].map(|size| size - choices.below(2) as u32);
    let vertex = |x: u32, y: u32| y % height * width + x % width;
    let mut faces = Vec::new();
    for (x, y) in (0..columns * rows).map(|face| (face % columns, face / columns)) {
        let [a, b, c, d] = [vertex(x, y), vertex(x + 1, y), vertex(x + 1, y + 1), vertex(x, y + 1)];
        match choices.below(8) {
            0..3 => faces.push(vec![a, b, c, d]),
            3 | 4 => faces.extend([vec![a, b, c], vec![a, c, d]]),
            5 | 6 => faces.extend([vec![a, b, d], vec![b, c, d]]),
            _ => {}
        }
    }
    let more = choices.below(4) == 3;
    faces.extend(
        choices.list(if more { 4 } else { 0 }, |choices| choices.list(40, Choices::number)),
    );
    faces
}

/// The parts of a route, of which its kind uses some.
struct Parts {
    kind: usize,
    numbers: Vec<u32>,
    points: Vec<[f64; 3]>,
}

impl Parts {
    fn new(choices: &mut Choices<'_>, mesh: &Mesh) -> Self {
        let (kind, triangles) = (choices.below(6), Vec::from_iter(mesh.triangles()));
        let entries = choices.list(if triangles.is_empty() { 0 } else { 10 }, |choices| {
            let (corners, face) = choices.pick(&triangles);
            let [a, b, c] = corners.map(|vertex| mesh.points()[vertex as usize]);
            let [s, t] = [(); 2].map(|()| choices.below(4) as f64 / 6.0);
            let mut point =
                [0, 1, 2].map(|axis| a[axis] + s * (b[axis] - a[axis]) + t * (c[axis] - a[axis]));
            if choices.below(8) == 7 {
                point[choices.below(3)] += real(choices);
            }
            (if kind == 2 { face } else { corners[0] }, point)
        });
        let (numbers, points) = entries.into_iter().unzip();
        Self { kind, numbers, points }
    }

    fn route(&self) -> Route<'_> {
        match self.kind {
            0 => Route::Waypoints(&self.numbers),
            1 => Route::Vertices(&self.numbers),
            2 => Route::InFaces(&self.points, &self.numbers),
            _ => Route::Points(&self.points),
        }
    }
}

/// Checks that polylines are finite, on faces, and list as many crossings as they have.
fn check(workspace: &mut Workspace, mesh: &Mesh, drawn: &Polylines) -> Option<()> {
    let faces = Vec::from_iter(mesh.triangles().map(|(_, face)| face));
    for line in drawn.iter() {
        assert!(
            line.points.as_flattened().iter().all(|part| part.is_finite()) && line.length >= 0.0
        );
        assert!(line.faces.iter().all(|face| faces.contains(face)));
    }
    assert_eq!(fitting(drawn.crossing_points(workspace))?.len() as u64, drawn.crossings());
    Some(())
}

/// Checks that a split mesh is a mesh, with the old topology unless it was opened.
fn check_split(
    workspace: &mut Workspace,
    mesh: &Mesh,
    split: &SplitMesh,
    open: bool,
) -> Option<()> {
    assert!(split.weights().as_flattened().iter().all(|weight| (0.0..=1.0).contains(weight)));
    assert!(split.patches().iter().all(|&patch| (patch as usize) < split.patch_count()));
    assert!(split.patch_count() >= mesh.surface().components().len());
    let (indices, offsets) = (split.faces().steps(), split.offsets());
    // Faces that are given by their vertices cannot show two edges between the same two.
    let again =
        accepted(Mesh::new(workspace, split.vertices(), indices, offsets, MeshOptions::new()))?;
    if !open && mesh.surface().notices().is_empty() {
        let topology = |mesh: &Mesh| {
            let mut all =
                Vec::from_iter(mesh.surface().components().iter().map(|it| (it.genus, it.holes)));
            all.sort_unstable();
            all
        };
        assert_eq!(topology(&again), topology(mesh));
    }
    Some(())
}

/// Each cut lowers the genus by one, and no short loop is left. It makes no choices of its own.
fn check_handles(workspace: &mut Workspace, mesh: &Mesh, limit: f64) -> Option<()> {
    let genus =
        |mesh: &Mesh| mesh.surface().components().iter().map(|it| it.genus as usize).sum::<usize>();
    assert_eq!(fitting(mesh.handles(workspace, f64::INFINITY))?.len(), 2 * genus(mesh));
    let all = RemovalOptions::new();
    for options in
        [all.kind(HandleKind::Handle), all.kind(HandleKind::Tunnel).cap_length(limit), all]
    {
        let capped = fitting(mesh.remove_handles(workspace, limit, options))?;
        let (points, indices) = (capped.vertices(), capped.faces().steps());
        let repair = MeshOptions::new().repair(true);
        let new = fitting(Mesh::new(workspace, points, indices, capped.offsets(), repair))?;
        // Where sheets were parted, their numbers may not say how to glue them again.
        if new.surface().notices().is_empty() && mesh.surface().notices().is_empty() {
            assert_eq!(genus(&new) + capped.removed(), genus(mesh));
            assert!(options != all || fitting(new.handles(workspace, 0.999 * limit))?.is_empty());
        }
    }
    Some(())
}

pub fn run(bytes: &[u8]) {
    attempt(&mut Choices(bytes));
}

fn attempt(choices: &mut Choices<'_>) -> Option<()> {
    // A long grid has strips that take strides.
    let size = [&[3, 4, 5, 6, 3, 4, 5, 60][..], &[3, 4, 5, 6, 3, 4, 5, 16]];
    let (workspace, size) = (&mut workspace(1 << 22), size.map(|sizes| choices.pick(sizes)));
    let (faces, scale) = (list(&faces(choices, size)), choices.pick(&[1.0, 1.0, 1e-200, 1e307]));
    let mut points = Vec::from_iter(
        (0..size[0] * size[1]).map(|at| [at % size[0], at / size[0], 0].map(f64::from)),
    );
    for _ in 0..choices.below(40) {
        let at = choices.below(points.len());
        points[at][choices.below(3)] = real(choices);
    }
    points.as_flattened_mut().iter_mut().for_each(|part| *part *= scale);
    let (indices, options) =
        (faces.as_curves().steps(), MeshOptions::new().repair(choices.below(2) == 1));
    let mesh = accepted(Mesh::new(workspace, &points, indices, faces.offsets(), options))?;
    accepted(Weld::by_distance(
        workspace,
        &points,
        indices,
        faces.offsets(),
        options,
        WeldOptions::new(),
    ));
    check_handles(workspace, &mesh, 9.0 * scale);
    let [start, goal] = [0, points.len() as u32 / 2].map(multicurve::Location::Vertex);
    let three = multicurve::RouteOptions::new().count(3);
    if let Some(routes) = accepted(mesh.shortest_routes(workspace, start, goal, three)) {
        assert!(routes.arcs().flat_map(|route| route.points).flatten().all(|at| at.is_finite()));
    }

    let parts = [5, 4].map(|most| choices.list(most, |choices| Parts::new(choices, &mesh)));
    let [curves, arcs] =
        parts.each_ref().map(|parts| Vec::from_iter(parts.iter().map(Parts::route)));
    let pins = choices.list(3, |choices| choices.below(points.len()) as u32);
    let mut options =
        TraceOptions::new().pins(&pins).ends(choices.pick(&[Ends::Fixed, Ends::Slide]));
    if choices.below(4) == 3 {
        options = options.tolerance(real(choices));
    }
    if let Some(paths) = accepted(mesh.straighten_paths(workspace, &curves, options)) {
        check(workspace, &mesh, &paths);
    }
    // These take their choices last, so that each input of the corpus keeps its meaning.
    let drawn = untangle(choices, workspace, &mesh, [&curves, &arcs], options);
    let (open, snap) = (choices.below(2) == 1, choices.pick(&[0.05, 0.0, 0.5]));
    let options = SplitOptions::new().open(open).snap(snap);
    if let Some(split) = accepted(mesh.split(workspace, &curves, &arcs, options)) {
        check_split(workspace, &mesh, &split, open);
    }
    if let Some(split) =
        drawn.and_then(|drawn| accepted(mesh.split_polylines(workspace, &drawn, options)))
    {
        check_split(workspace, &mesh, &split, open);
    }
    let seams = accepted(mesh.geodesic_seams(workspace, &pins, choices.below(4), None))?;
    let split = fitting(mesh.split_polylines(workspace, &seams, options))?;
    check_split(workspace, &mesh, &split, open)
}

/// Draws the routes in every way, and returns the last drawing.
fn untangle(
    choices: &mut Choices<'_>,
    workspace: &mut Workspace,
    mesh: &Mesh,
    [curves, arcs]: [&[Route<'_>]; 2],
    options: TraceOptions<'_>,
) -> Option<Polylines> {
    let traced = accepted(mesh.trace(workspace, curves, arcs, options))?;
    let (surface, walks) = (traced.surface(), traced.curves());
    let fewest = fitting(surface.intersection_number(workspace, walks))?;
    let drawing = fitting(surface.minimal_position(workspace, walks))?;
    let laid = fitting(traced.mesh().polylines(workspace, surface, &drawing))?;
    let straight = fitting(traced.mesh().straighten(workspace, surface, &drawing, Some(0.0)))?;
    let gap = (choices.below(2) == 1).then(|| real(choices));
    let mut last = None;
    for drawn in [laid, straight].into_iter().chain(accepted(traced.untangle(workspace, gap))) {
        assert_eq!(drawn.crossings(), fewest);
        check(workspace, mesh, &drawn);
        last = Some(drawn);
    }
    last
}
