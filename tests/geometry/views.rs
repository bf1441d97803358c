//! Pictures of meshes: the SVG read back, and the viewer in a headless browser.

use std::{env, fs, path::Path, process::Command};

use multicurve::{
    ErrorKind, Mesh, PictureOptions, Polylines, Route, SplitOptions, TraceOptions, Workspace,
};
use serde_json::{Value, json};

use crate::shapes::{Shape, vertices};

/// Some curves and arcs, untangled and as they were given.
fn drawn(mesh: &Mesh, curves: &[Route<'_>], arcs: &[Route<'_>]) -> [Polylines; 2] {
    let workspace = &mut Workspace::new();
    let traced = mesh.trace(workspace, curves, arcs, TraceOptions::new()).unwrap();
    let given = traced.surface().best_lanes(workspace, traced.curves()).unwrap();
    let given = traced.mesh().polylines(workspace, traced.surface(), &given).unwrap();
    [traced.untangle(workspace, None).unwrap(), given]
}

/// A torus with bends of 50°, a loop each way round it, and an arc.
fn coarse_torus() -> (Mesh, [Polylines; 2]) {
    let mesh = Shape::torus([9, 7]).mesh();
    let loops = [(0..9).map(|x| 9 + x).collect(), (0..7).map(|y| 9 * y).collect()];
    let lines = drawn(&mesh, &vertices(&loops), &[Route::Vertices(&[3, 4, 5])]);
    (mesh, lines)
}

#[test]
fn the_svg_marks_each_crossing_and_does_not_grow_with_the_faces() {
    let workspace = &mut Workspace::new();
    let (mesh, [after, before]) = coarse_torus();
    let svg = mesh.picture(workspace, &after, Some(&before)).unwrap();
    let count = |class: &str| svg.matches(&format!(r#"class="{class}""#)).count();
    assert_eq!(["panel", "crossing", "end", "legend"].map(count), [2, 2, 4, 3]);
    assert!(svg.contains(">after: 1 crossing<") && svg.contains(">arc 0<"));

    let mesh = Shape::torus([120, 60]).mesh();
    let [after, _] = drawn(&mesh, &vertices(&[(0..120).collect()]), &[]);
    assert!(mesh.picture(workspace, &after, None).unwrap().len() < 20_000);
}

#[test]
fn the_view_shows_an_arc_wherever_it_is() {
    let mesh = Shape::torus([24, 12]).mesh();
    for first in [0, 12, 24 * 3 + 6, 24 * 6 + 18, 24 * 9 + 3] {
        let [arc, _] = drawn(&mesh, &[], &[Route::Vertices(&[first, first + 1, first + 2])]);
        let svg = mesh.picture(&mut Workspace::new(), &arc, None).unwrap();
        let strands = svg.lines().filter(|line| line.contains(r#"class="strand""#));
        // The hidden part comes first.
        assert!(strands.map(|path| path.contains('L')).eq([false, true]), "{first}");
    }
}

#[test]
fn any_size_is_shown_and_polylines_from_elsewhere_are_refused() {
    let workspace = &mut Workspace::new();
    let (_, [elsewhere, _]) = coarse_torus();
    for size in [0.0, 1e-300, 1e-3, 1e300] {
        let mesh = Shape::flat(3).moved(|point| point.map(|at| at * size)).mesh();
        let [arc, _] = drawn(&mesh, &[], &[Route::Vertices(&[0, 1, 5, 6, 7])]);
        for show in [Mesh::picture, Mesh::viewer] {
            let text = show(&mesh, workspace, &arc, None).unwrap();
            let data = text.split("};\n").next().unwrap();
            assert!(!data.contains("NaN") && !data.contains("inf"), "{size}");
            let refusal = show(&mesh, workspace, &arc, Some(&elsewhere)).err();
            let expected = (size < 1.0).then_some(ErrorKind::InvalidArgument);
            assert!(size == 0.0 || refusal.map(|error| error.kind()) == expected, "{size}");
        }
    }
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap()
}

fn elements<'a>(svg: &'a str, class: &str) -> Vec<&'a str> {
    svg.lines().filter(|line| line.contains(&format!("class=\"{class}\""))).collect()
}

#[test]
fn the_camera_and_the_up_direction_set_the_view() {
    let (workspace, mesh) = (&mut Workspace::new(), Shape::flat(4).mesh());
    let [arc, _] = drawn(&mesh, &[], &[Route::Vertices(&[0, 1, 2, 7])]);
    // The step on the page from the arc's start to its end, which is (2, 1, 0) on the mesh.
    let mut step = |options| {
        let svg = mesh.picture_with(workspace, &arc, None, options)?;
        let place = |end, name| attribute(elements(&svg, "end")[end], name).parse::<f64>().unwrap();
        Ok::<_, multicurve::Error>(
            ["x", "y"].map(|name| ((place(1, name) - place(0, name)) / 100.0).round()),
        )
    };
    let ([x, y, z], options) =
        ([[9e300, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 1.0]], PictureOptions::new());
    assert_eq!(step(options.camera(z).up(y)).unwrap(), [2.0, -1.0]);
    assert_eq!(step(options.camera([0.0, 0.0, -1.0]).up(y)).unwrap(), [-2.0, -1.0]);
    assert_eq!(step(options.camera(z).up(x)).unwrap(), [-1.0, -2.0]);
    assert!(step(options.up([-1.0, 0.0, 0.0])).unwrap()[1] >= 2.0);
    for wrong in [
        options.camera([0.0; 3]),
        options.up([f64::NAN; 3]),
        options.up(z).camera(z),
        options.colours(&[1 << 24]),
    ] {
        assert_eq!(step(wrong).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn the_legend_is_given_once_is_small_and_takes_labels_and_colours() {
    let (workspace, mesh) = (&mut Workspace::new(), Shape::torus([20, 7]).mesh());
    let loops = Vec::from_iter((0..20).map(|x| (0..7).map(|y| x + 20 * y).collect()));
    let [after, before] = drawn(&mesh, &vertices(&loops), &[]);
    let options = PictureOptions::new().labels(&["<a1> &\n"]).colours(&[0x01_02ff]);
    let svg = mesh.picture_with(workspace, &after, Some(&before), options).unwrap();
    assert!(
        svg.contains(">&#60;a1&#62; &#38; <")
            && svg.contains(">curve 1<")
            && svg.contains(">and 8 more<")
    );
    let colours =
        |class| Vec::from_iter(elements(&svg, class).iter().map(|it| attribute(it, "stroke")));
    assert_eq!(colours("legend"), colours("curve")[..12]);
    assert_eq!(colours("legend")[..2], ["#0102ff", "#d55e00"]);
    let number = |text: &str| text.parse::<f64>().unwrap();
    let caption = svg.lines().find(|line| line.contains(">after: ")).unwrap();
    assert!(number(attribute(&svg, "height")) - number(attribute(caption, "y")) < 60.0);
}

/// A plate, with a tiny triangle and a large one cut out of it.
fn windows() -> multicurve::SplitMesh {
    let (mesh, options) = (Shape::flat(8).mesh(), SplitOptions::new().snap(0.0));
    let tiny = [[6.0, 6.5, 0.0], [6.1, 6.5, 0.0], [6.0, 6.6, 0.0]];
    let curves =
        [Route::Points(&tiny), Route::Points(&[[1.0, 1.0, 0.0], [5.0, 1.0, 0.0], [1.0, 5.0, 0.0]])];
    mesh.split(&mut Workspace::new(), &curves, &[], options).unwrap()
}

#[test]
fn patches_are_filled_by_their_areas_and_a_tiny_loop_gets_a_ring() {
    let options = PictureOptions::new().camera([0.0, 0.0, 1.0]).up([0.0, 1.0, 0.0]);
    let svg = windows().picture(&mut Workspace::new(), options).unwrap();
    assert!(svg.contains(">3 patches<") && svg.contains(">patch 2<"));
    let pixels = |patch: &&str| {
        let runs = attribute(patch, "d").split("h-").skip(1);
        runs.map(|run| run.split('z').next().unwrap().parse::<f64>().unwrap()).sum()
    };
    let areas: Vec<f64> = elements(&svg, "patch").iter().map(pixels).collect();
    assert!((areas[1] / areas[0] - 8.0 / 56.0).abs() < 1e-3 && areas[2] < 100.0, "{areas:?}");
    // The plate is 400 pixels wide, and its top left corner is at (44, 14).
    let [ring] = elements(&svg, "ring")[..] else { panic!() };
    let [x, y] = ["cx", "cy"].map(|name| attribute(ring, name).parse::<f64>().unwrap());
    assert!((x - 345.0).hypot(y - 88.0) < 4.0, "{x}, {y}");
}

/// What `probe.js` finds in a page, or `None` without a browser. `CHROMIUM` may name one.
fn probe(name: &str, page: &str) -> Option<Value> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let probe = format!("<script>{}</script></body>", include_str!("probe.js"));
    fs::write(folder.join("page.html"), page.replace("</body>", &probe)).unwrap();

    let mut browser = Command::new(env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    let flags = "--headless --disable-gpu --enable-unsafe-swiftshader --disable-quic --no-first-run \
        --disable-background-networking --disable-component-update --disable-sync \
        --window-size=640,480 --timeout=120000 --dump-dom";
    browser.args(flags.split(' ')).arg(format!("--user-data-dir={}/profile", folder.display()));
    // Its sandbox does not start as root.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        browser.arg("--no-sandbox");
    }
    let Ok(output) = browser.arg(format!("file://{}/page.html", folder.display())).output() else {
        assert!(env::var_os("MULTICURVE_REQUIRE_ALL").is_none(), "this test needs chromium");
        eprintln!("SKIPPED the viewer in a browser: there is no chromium");
        return None;
    };
    let dom = String::from_utf8_lossy(&output.stdout);
    let title = dom.split("title>").nth(1).and_then(|title| title.strip_suffix("</"));
    let found = title.and_then(|title| serde_json::from_str(title).ok());
    assert!(found.is_some(), "the script failed: {}", String::from_utf8_lossy(&output.stderr));
    found
}

#[test]
fn the_viewer_shows_every_curve_and_turns() {
    let (mesh, [after, before]) = coarse_torus();
    let page = mesh.viewer(&mut Workspace::new(), &after, Some(&before)).unwrap();
    assert!(!page.contains("://") && !page.contains("src="));
    let Some(found) = probe("viewer-torus", &page) else { return };
    assert_eq!(found["captions"], json!(["Before: 1 crossing", "After: 1 crossing"]));
    assert_eq!(found["legend"], json!(["curve 0", "curve 1", "arc 0"]));
    let inked: [[u32; 3]; 2] = serde_json::from_value(found["inked"].clone()).unwrap();
    assert!(inked.as_flattened().iter().all(|&pixels| pixels > 100), "{inked:?}");
    assert!(found["turned"].as_u64().unwrap() > 10_000);
    assert_eq!([&found["reset"], &found["jumps"], &found["error"]], [0, 0, 0]);
}

#[test]
fn the_viewer_keeps_the_planes_of_a_sharp_mesh_flat() {
    let mesh = Shape::slab(2, 1).mesh();
    let [arc, _] = drawn(&mesh, &[], &[Route::Waypoints(&[0, 40])]);
    let page = mesh.viewer(&mut Workspace::new(), &arc, None).unwrap();
    let Some(found) = probe("viewer-slab", &page) else { return };
    assert_eq!(found["captions"], json!(["0 crossings"]));
    assert!(found["inked"][0][0].as_u64().unwrap() > 100 && found["jumps"] != 0);
    assert_eq!([&found["bent"], &found["error"]], [0, 0]);
}

#[test]
fn the_viewer_colours_patches_and_takes_any_label() {
    let options =
        PictureOptions::new().labels(&["</script>\"\\ é𝛼"]).colours(&[0xff_0000, 0x00_ff00]);
    let page = windows().viewer(&mut Workspace::new(), options).unwrap();
    let Some(found) = probe("viewer-patches", &page) else { return };
    assert_eq!(found["captions"], json!(["3 patches"]));
    // The browser escapes markup when it prints the title.
    assert_eq!(found["legend"], json!(["&lt;/script&gt;\"\\ é𝛼", "patch 1", "patch 2"]));
    let [red, green] = [0, 1].map(|channel| found["pure"][channel].as_f64().unwrap());
    assert!((0.12..0.15).contains(&(green / red)) && found["error"] == 0, "{found}");
}

#[test]
#[ignore = "takes 2 GB"]
fn the_viewer_refuses_more_triangles_than_a_browser_takes() {
    let mesh = Shape::flat(1673).mesh();
    let error = mesh.viewer(&mut Workspace::new(), &Polylines::default(), None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    assert!(error.message().contains("this mesh has 5597858"), "{error}");
}
