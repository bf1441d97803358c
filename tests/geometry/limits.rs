//! Memory limits, cancelling, and the same bits everywhere.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use multicurve::{
    CurveList, Error, ErrorKind, Mesh, MeshOptions, Polylines, Route, TraceOptions, Workspace,
};

use crate::shapes::Shape;

/// Every call of the layer, on a slab whose coordinates need no trigonometry.
fn everything(workspace: &mut Workspace, thickness: i32) -> Result<[Polylines; 3], Error> {
    let shape =
        Shape::slab(2, thickness).moved(|[x, y, z]| [x + y * z / 7e3, y + x * x / 300.0, z]);
    let faces = CurveList::from_walks(&shape.faces)?;
    let mesh = Mesh::new(
        workspace,
        &shape.points,
        faces.as_curves().steps(),
        faces.offsets(),
        MeshOptions::new(),
    )?;
    let curves = [
        Route::Points(&[[1.0, 1.0, 0.0], [7.0, 4.0, 0.0], [7.0, 1.0, 0.1], [1.0, 4.0, 0.0]]),
        Route::Waypoints(&[0, 40, 77, 101, 13]),
    ];
    let arcs =
        [Route::Points(&[[0.3, 2.6, 0.0], [4.2, 3.9, 0.0], [3.9, 0.7, 0.0], [7.5, 2.4, 0.0]])];
    let traced = mesh.trace(workspace, &curves, &arcs, TraceOptions::new())?;
    let drawing = traced.surface().minimal_position(workspace, traced.curves())?;
    let drawn = traced.mesh().straighten(workspace, traced.surface(), &drawing, None)?;
    assert_eq!(drawn.crossing_points(workspace)?.len() as u64, drawing.crossings());
    let laid = traced.mesh().polylines(workspace, traced.surface(), &drawing)?;
    Ok([drawn, laid, mesh.straighten_paths(workspace, &curves, TraceOptions::new())?])
}

#[test]
fn a_memory_limit_fails_the_call_or_changes_nothing() {
    let (workspace, mut failures) = (&mut Workspace::new(), 0);
    let expected = everything(workspace, 1).unwrap();
    for limit in (6..).map(|step| 1.2_f64.powi(step) as usize) {
        workspace.set_memory_limit(Some(limit));
        match everything(workspace, 1) {
            Ok(drawn) => return assert!(drawn == expected && failures > 40),
            Err(error) => assert_eq!(error.kind(), ErrorKind::MemoryLimit),
        }
        failures += 1;
    }
}

#[test]
fn long_calls_can_be_cancelled() {
    let (workspace, polls) = (&mut Workspace::new(), Arc::new(AtomicUsize::new(0)));
    for allowed in 0.. {
        let polls = Arc::clone(&polls);
        polls.store(0, Relaxed);
        workspace.set_cancel(Some(Box::new(move || polls.fetch_add(1, Relaxed) >= allowed)));
        match everything(workspace, 60) {
            Ok(_) => return assert!(allowed > 4),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Cancelled),
        }
    }
}
