//! What one subcommand writes, the next one reads.

use crate::Folder;

#[test]
fn arcs_keep_their_ends() {
    let folder = Folder::new();
    let disc = "--rotation abcdef";
    for file in ["out.txt", "out.json"] {
        let arcs = "--arc a::d --arc b::e --arc c::f --ends fixed";
        assert_eq!(folder.text(&format!("untangle {disc} {arcs} --output {file}")), "3\n");
        assert_eq!(folder.text(&format!("count {disc} --arcs {file}")), "3\n");
        assert_eq!(folder.text(&format!("count {disc} --arcs {file} --ends slide")), "0\n");
    }
}

#[test]
fn shortest_paths_are_paths_again() {
    let folder = Folder::new();
    for (surface, paths) in [
        ("torus.off", "'0 3 4 1' '0 1 2 0'"),
        ("torus.off --as faces", "'0 1 0 1' '0 1 2'"),
        ("--polygon 'abC | cAB'", "baB ab"),
        ("case.json", "'0 2 1' '2 2'"),
    ] {
        let line = format!("shortest-homotopic-paths {surface}");
        let expected = folder.text(&format!("{line} {paths}"));
        for flag in ["", "--json"] {
            folder.write("paths", folder.text(&format!("{line} {paths} {flag}")));
            assert_eq!(folder.text(&format!("{line} --curves paths")), expected, "{flag}");
        }
    }
}

#[test]
fn a_drawing_in_the_plane_is_read_beside_its_case() {
    let folder = Folder::new();
    let matrix = folder.text("matrix wires.json");
    for file in ["out.txt", "out.json"] {
        folder.text(&format!("untangle wires.json --output {file}"));
        assert_eq!(folder.text(&format!("matrix wires.json --arcs {file}")), matrix);
    }
}

#[test]
fn the_lines_of_an_obj_file_are_curves_on_the_same_mesh_in_another_format() {
    let folder = Folder::new();
    assert_eq!(folder.text("matrix torus.off --curves torus.obj"), folder.text("matrix torus.obj"));
    folder.fails("count double-torus.off --curves torus.obj", 1, "not on the vertices of the mesh");
    folder.write("none.txt", folder.text("shortest-cycle tetrahedron.stl"));
    folder.fails("count tetrahedron.stl --curves none.txt", 1, "holds no curves");
}

#[test]
fn paths_in_the_plane_are_pulled_taut_and_read_back() {
    let folder = Folder::new();
    let paths = "[[[0, 0], [3, 9], [8, 0]], [[0, 0], [3, -9], [8, 0]]]";
    let taut = serde_json::json!({
        "paths": [[[0.0, 0.0], [4.0, 3.0], [8.0, 0.0]], [[0.0, 0.0], [8.0, 0.0]]],
        "lengths": [10.0, 8.0],
    });
    for key in ["curves", "arcs"] {
        folder
            .write("peg.json", format!(r#"{{"plane": {{"points": [[4, 3]]}}, "{key}": {paths}}}"#));
        let found = folder.json("shortest-homotopic-paths peg.json");
        assert_eq!([&found["paths"], &found["lengths"]], [&taut["paths"], &taut["lengths"]]);
    }
    folder.write("both", folder.text("shortest-homotopic-paths peg.json --json"));
    let again = folder.json("shortest-homotopic-paths peg.json --curves both");
    assert_eq!(again["paths"], taut["paths"]);
    // Only JSON says on which side of the peg a path is that touches it. The other always reads back.
    for flag in ["", "--json"] {
        let below = "shortest-homotopic-paths peg.json '0 0, 3 -9, 8 0'";
        folder.write("paths", folder.text(&format!("{below} {flag}")));
        let again = folder.json("shortest-homotopic-paths peg.json --curves paths");
        assert_eq!(again["paths"], serde_json::json!([taut["paths"][1]]));
    }
}

#[test]
fn what_is_printed_under_as_points_is_points() {
    let folder = Folder::new();
    let (mesh, points) = ("double-torus.off", "double-torus.off --as points");
    folder.write("basis", folder.text(&format!("shortest-homology-basis {mesh}")));
    folder.write("basis-points", folder.text(&format!("shortest-homology-basis {points}")));
    let twist = "twist --along 0 --keep --curves";
    for [on_vertices, on_points] in [
        ["shortest-homology-basis"; 2].map(String::from),
        ["homology-basis"; 2].map(String::from),
        ["basis", "basis-points"].map(|file| format!("{twist} {file}")),
    ] {
        folder.write("vertices", folder.text(&format!("{on_vertices} {mesh}")));
        let matrix = folder.text(&format!("matrix {mesh} --curves vertices"));
        for flag in ["", "--json"] {
            folder.write("points", folder.text(&format!("{on_points} {points} {flag}")));
            assert_eq!(folder.text(&format!("matrix {points} --curves points")), matrix);
        }
    }
    // GeoJSON can only be points, so it needs no option.
    folder.text(&format!("untangle {mesh} --curves basis --output out.geojson"));
    let [given, drawn] =
        ["basis", "out.geojson"].map(|file| folder.text(&format!("matrix {mesh} --curves {file}")));
    assert_eq!(drawn, given);
}
