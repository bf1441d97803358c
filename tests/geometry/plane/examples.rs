//! Scenes whose answers can be seen, refusals, and limits.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use multicurve::{Direction, Ends, Error, ErrorKind, Plane, Polylines, Workspace};

use super::{Point, Scene, lend};

fn square([x, y]: Point, side: f64) -> Vec<Point> {
    vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

/// Three points in a row, and a loop round each two neighbours.
fn two_loops() -> Scene {
    let round = |x: f64| vec![[x, -1.0], [x + 4.0, -1.1], [x + 4.0, 1.0], [x, 1.1]];
    let points = vec![[0.0, 0.0], [2.0, 0.0], [4.0, 0.0]];
    Scene { points, curves: vec![round(-1.0), round(1.0)], ..Scene::default() }
}

#[test]
fn a_rubber_band_is_the_hull() {
    let points = vec![[0.0, 0.0], [4.0, 0.0], [2.0, 0.0], [1.0, 1.0], [0.0, 3.0]];
    let scene = Scene { points, curves: vec![square([-1e300; 2], 2e300)], ..Scene::default() };
    let drawn = scene.untangle(Some(0.0)).unwrap();
    assert_eq!(drawn.get(0).map(|hull| (hull.points.len(), hull.length)), Some((3, 12.0)));
    // At a distance of d it is longer by 2πd.
    let length = scene.untangle(Some(0.1)).unwrap().get(0).unwrap().length;
    assert!((12.62..12.66).contains(&length), "{length}");
}

#[test]
fn ends_on_a_polygon_are_fixed_or_slide() {
    let over = |x: f64| vec![[x, 0.0], [x, -2.0], [x + 0.4, -2.0], [x + 0.4, 0.0]];
    let scene = Scene {
        polygons: vec![square([0.0; 2], 1.0)],
        arcs: vec![over(0.1), over(0.3)],
        ..Scene::default()
    };
    assert_eq!(
        (scene.check(Ends::Fixed), scene.check(Ends::Slide)),
        (vec![0, 1, 1, 0], vec![0; 4])
    );
    // On a slanting side the ends are off by rounding.
    let turned = scene.moved(|[x, y]| [0.6 * x - 0.8 * y + 7.1, 0.8 * x + 0.6 * y]);
    assert_eq!(turned.check(Ends::Fixed), [0, 1, 1, 0]);
}

#[test]
fn counts_are_exact_at_any_scale() {
    let workspace = &mut Workspace::new();
    let scaled = |[a, b]: Point| two_loops().moved(|[x, y]| [x * a, y * b]);
    let mut mixed = scaled([1e-300; 2]);
    mixed.points.push([1e300, 1.0]);
    let far = two_loops().moved(|[x, y]| [x + 4e15, y]);
    for scene in
        [scaled([1e306; 2]), scaled([5e-324; 2]), scaled([1e300, 1e-300]), mixed, far.clone()]
    {
        let plane = scene.plane().unwrap();
        let traced = plane.trace(workspace, &lend(&scene.curves), &[], Ends::Fixed).unwrap();
        assert_eq!(traced.surface().intersection_number(workspace, traced.curves()), Ok(2));
        assert_eq!(traced.untangle(workspace, Some(0.0)).unwrap().crossings(), 2);
    }
    assert!(far.untangle(None).unwrap_err().message().contains("too few digits"));
    assert_eq!(two_loops().moved(|[x, y]| [x + 5e6, y - 4e9]).check(Ends::Fixed), [0, 2, 2, 0]);
    // Tenths are not quite in line.
    let slanted = two_loops().moved(|[x, y]| [0.1 * x + 0.7, 0.3 * x + y + 0.1]);
    assert_eq!(slanted.check(Ends::Fixed), [0, 2, 2, 0]);
}

#[test]
fn arcs_that_bulge_into_slivers_are_not_drawn_on_one_another() {
    let workspace = &mut Workspace::new();
    let pins = [3.24e-321, 2.243e-321, 1.75e-321].map(|y| [1e9, y]);
    let plane = multicurve::Plane::new(workspace, &pins, &[]).unwrap();
    let arcs = [&pins[..2], &[pins[2], pins[1]]];
    let traced = plane.trace(workspace, &[], &arcs, Ends::Fixed).unwrap();
    assert!(traced.untangle(workspace, None).unwrap_err().message().contains("too few digits"));
    assert_eq!(traced.untangle(workspace, Some(0.0)).unwrap().crossings(), 0);
}

#[test]
fn refusals_name_what_is_at_fault() {
    let base = Scene { polygons: vec![square([10.0; 2], 4.0)], ..two_loops() };
    let refused = |change: fn(&mut Scene), words: &str| {
        let mut scene = base.clone();
        change(&mut scene);
        let error = scene.untangle(None).unwrap_err();
        assert!(error.message().contains(words), "{error}");
        error.place()
    };
    let place =
        refused(|it| it.points[1][0] = f64::NAN, "point 1 is at [NaN, 0.0], which is not finite");
    assert_eq!(place.vertex, Some(1));
    refused(|it| it.points[1][0] = f64::MAX, "beyond the limit");
    refused(|it| it.polygons[0][2][1] = f64::INFINITY, "polygon 0, point 2 is at");
    refused(|it| it.polygons[0].truncate(2), "polygon 0 has fewer than three corners");
    refused(|it| it.polygons[0].swap(0, 1), "polygon 0 crosses itself");
    refused(|it| it.points.push([-0.0, 0.0]), "point 3 at [-0.0, 0.0] touches obstacle point 0");
    refused(|it| it.points.push([11.0, 12.0]), "point 3 at [11.0, 12.0] is inside polygon 0");
    refused(|it| it.points.push([10.0, 12.0]), "point 3 at [10.0, 12.0] touches polygon 0");
    refused(|it| it.polygons.push(square([11.0; 2], 1.0)), "polygon 1 is inside polygon 0");
    refused(|it| it.polygons.push(square([13.0; 2], 2.0)), "crosses polygon");
    refused(|it| it.curves[1][2][1] = f64::NAN, "curve 1, point 2 is at [5.0, NaN]");
    refused(|it| it.curves[1][2] = [4.0, 0.0], "curve 1, point 2 is on obstacle point 2");
    refused(
        |it| it.arcs.push(vec![[0.0; 2], [11.0; 2]]),
        "arc 0, point 1 is at [11.0, 11.0], inside",
    );
    let place = refused(|it| it.arcs.push(vec![[0.0; 2], [4.0, 0.0]]), "through obstacle point 1");
    assert_eq!((place.arc, place.point, place.vertex), (Some(0), Some(0), Some(1)));
    let place = refused(|it| it.curves[1][2] = [20.0; 2], "after point 1, runs through polygon 0");
    assert_eq!((place.curve, place.point, place.face), (Some(1), Some(1), Some(0)));
    assert!(base.untangle(Some(f64::NAN)).unwrap_err().message().contains("the gap is NaN"));
}

#[test]
fn a_picture_marks_the_crossings_before_and_after() {
    let (workspace, mut scene) = (&mut Workspace::new(), two_loops());
    scene.polygons.push(square([0.0, 3.0], 1.0));
    // The second arc bends on the first, and crosses it there. The third only shares an end.
    let bent = vec![[3.0, 2.0], [4.0, 3.0], [4.0, 4.0]];
    scene.arcs = vec![vec![[1.0, 3.0], [6.0, 3.0]], bent, vec![[6.0, 3.0], [6.0, 0.0]]];
    scene.curves.push(vec![[7.0, 0.0], [8.0, 1.0], [8.0, 0.0], [7.0, 1.0], [7.0, 0.0]]);
    let plane = scene.plane().unwrap();
    let traced =
        plane.trace(workspace, &lend(&scene.curves), &lend(&scene.arcs), Ends::Fixed).unwrap();
    let drawn = traced.untangle(workspace, None).unwrap();
    let svg = traced.picture(workspace, &drawn, true).unwrap();
    assert!(svg.contains("before: 4 crossings") && svg.contains("after: 3 crossings"));
    let counts = ["crossing", "strand", "obstacle", "hole", "end", "legend"]
        .map(|class| svg.matches(&format!("class=\"{class}\"")).count());
    assert_eq!(counts, [7, 11, 2, 6, 12, 6]);
}

/// Every call, among so many points in a row.
fn everything(workspace: &mut Workspace, count: i32) -> Result<[Polylines<2>; 2], Error> {
    let points: Vec<_> = (0..count).map(|x| [f64::from(x), 0.0]).collect();
    let zigzag: Vec<_> = (0..count).map(|x| [f64::from(x), f64::from(x % 2) - 0.5]).collect();
    let plane = Plane::new(workspace, &points, &[&square([0.0, 9.0], 4.0)])?;
    let arc = [[1.0, 9.0], [2.5, 3.0], [2.5, -3.0]];
    let traced =
        plane.trace(workspace, &[&square([1.5, -1.0], 2.0)], &[&arc, &zigzag], Ends::Slide)?;
    let drawn = traced.untangle(workspace, None)?;
    assert_eq!(drawn.crossing_points(workspace)?.len() as u64, drawn.crossings());
    traced.picture(workspace, &drawn, true)?;
    plane.canonical_path_key(workspace, &zigzag, Direction::Undirected)?;
    Ok([drawn, plane.straighten_paths(workspace, &[&zigzag, &[[1e9, 1.0], [3.0, 1.0]]])?])
}

#[test]
fn a_memory_limit_fails_the_call_or_changes_nothing() {
    let workspace = &mut Workspace::new();
    let expected = everything(workspace, 9).unwrap();
    for (failures, limit) in (6..).map(|step| 1.1_f64.powi(step) as usize).enumerate() {
        workspace.set_memory_limit(Some(limit));
        match everything(workspace, 9) {
            Ok(drawn) => return assert!(drawn == expected && failures > 40),
            Err(error) => assert_eq!(error.kind(), ErrorKind::MemoryLimit),
        }
    }
}

#[test]
fn long_calls_can_be_cancelled() {
    let workspace = &mut Workspace::new();
    for allowed in (0..).map(|step| step * step) {
        let polls = Arc::new(AtomicUsize::new(0));
        workspace.set_cancel(Some(Box::new(move || polls.fetch_add(1, Relaxed) >= allowed)));
        match everything(workspace, 2000) {
            Ok(_) => return assert!(allowed > 4),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Cancelled),
        }
    }
}
