//! Boundaries, holes and walls in the plane, from JSON, GeoJSON and WKT.

use serde_json::{Value, json};

use crate::{Folder, typed};

const ROOM: &str = "((0 0, 12 0, 12 8, 0 8, 0 0))";
const DESK: &str = "(7 3, 9 3, 9 5, 7 5, 7 3)";
const OTHERS: &str = "LINESTRING (4 0, 4 5)\nPOINT (10 6.5)\n";

#[test]
fn each_way_to_give_an_office_has_the_same_taut_cables() {
    let folder = Folder::new();
    folder.write("room.wkt", format!("POLYGON {ROOM}"));
    folder.write("outline", "LINESTRING (0 0, 12 0, 12 8, 0 8, 0 0)");
    folder.write("things.csv", format!("WKT,name\n\"POLYGON ({DESK})\",desk\n{OTHERS}"));
    folder.write("plan.wkt", format!("POLYGON {}, {DESK})\n{OTHERS}", &ROOM[..ROOM.len() - 1]));
    folder.write("office.json", folder.read("office.geojson"));
    let plane = json!({
        "boundary": [[0, 0], [12, 0], [12, 8], [0, 8]], "walls": [[[4, 0], [4, 5]]], "merge": true,
        "polygons": [[[7, 3], [9, 3], [9, 5], [7, 5]]], "points": [[10, 6.5]],
    });
    folder.write("case.json", json!({"plane": plane}).to_string());
    // Over the end of the partition, and then below the desk or above it.
    let below = 5.0 + f64::hypot(3.0, 2.0) + f64::hypot(4.0, 2.0);
    let above = f64::hypot(3.0, 1.0) + 5.0 + f64::hypot(2.0, 1.0);
    for office in [
        "office.geojson --merge",
        "office.json --merge",
        "things.csv --boundary room.wkt --merge",
        "things.csv --boundary outline --merge",
        "plan.wkt --inside --merge",
        "case.json",
    ] {
        let paths = folder.json(&format!("shortest-homotopic-paths {office} --curves cables.wkt"));
        let [first, second]: [f64; 2] = typed(&paths["lengths"]);
        assert!((first - below).abs() + (second - above).abs() < 1e-12, "{office}: {paths}");
        assert_eq!(folder.text(&format!("count {office} --arcs cables.wkt")), "0\n");
        folder.fails(&format!("count {office} --arc '1 1, -1 1'"), 1, "arc 0");
        folder.fails(&format!("count {office} --arc '1 1, 5 1'"), 1, "wall 0");
    }
    folder.fails("info office.geojson", 1, "add --merge");
    folder.fails("info torus.off --merge", 2, "for the plane");
    folder.fails("info case.json --inside", 2, "GeoJSON and WKT");
    folder.fails("info things.csv --boundary cables.wkt", 1, "cables.wkt: a boundary is a polygon");
}

#[test]
fn a_drawing_reads_back_with_its_whole_domain() {
    let folder = Folder::new();
    let square = |from: u32, to: u32| [[from, from], [from, to], [to, to], [to, from]];
    let plane = json!({
        "boundary": square(0, 20), "polygons": [[square(4, 16), square(6, 14)], square(9, 11)],
        "walls": [[[2, 0], [2, 1]]], "merge": true,
    });
    let case = json!({
        "plane": plane, "ends": "fixed",
        "curves": [[[17, 1], [18, 1], [18, 2]], square(3, 17), square(8, 12)],
        "arcs": [[[6, 10], [9, 10]], [[0, 9], [4, 9]]],
    });
    folder.write("yard.json", case.to_string());
    let matrix = folder.json("matrix yard.json")["matrix"].clone();
    assert_eq!([&matrix[1], &matrix[2]], [&json!([0, 0, 0, 0, 1]), &json!([0, 0, 0, 1, 0])]);
    let info = folder.json("info yard.json");
    assert_eq!([&info["parts"], &info["walls"], &info["boundary_rings"]], [2, 1, 1]);
    for file in ["out.json", "out.geojson"] {
        assert_eq!(folder.text(&format!("untangle yard.json --output {file}")), "2\n");
        assert_eq!(folder.json(&format!("info {file}")), info);
        for input in [file.into(), format!("yard.json --curves {file} --arcs {file}")] {
            assert_eq!(folder.json(&format!("matrix {input}"))["matrix"], matrix, "{input}");
        }
    }
    let written: Value = folder.read("out.json").parse().unwrap();
    assert_eq!(written["format_version"], 3);
    assert_eq!(folder.json("untangle wires.json")["format_version"], 2);

    let Ok(geojson::GeoJson::FeatureCollection(all)) = folder.read("out.geojson").parse() else {
        panic!("no collection");
    };
    let building = json!(all.features[1].geometry)["coordinates"].clone();
    let area = |ring: Vec<[f64; 2]>| {
        ring.array_windows().map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0
    };
    assert_eq!(typed::<[_; 2]>(&building).map(area), [144.0, -64.0]);
}

#[test]
fn doubtful_domains_get_a_notice_or_a_refusal() {
    let folder = Folder::new();
    let office = folder.read("office.geojson");
    folder.write("a.geojson", office.replace(r#""name": "desk""#, r#""role": "furniture""#));
    assert!(folder.notices("info a.geojson --merge").contains(r#"ignored the role "furniture""#));
    for (name, text, cause) in [
        ("a.geojson", office.replace(r#""name": "pillar""#, r#""role": "arc""#), "line string"),
        ("a.geojson", office[..200].into(), "line 3"),
        ("a.wkt", "POLYGON ((0 0, 1 0, 1 1)".into(), "never closed"),
        ("a.json", r#"{"plane": {}, "walls": [[[0, 0], [1, 1]]]}"#.into(), "beside"),
        ("a.json", r#"{"plane": {}, "merge": true}"#.into(), "beside"),
        ("a.json", r#"{"plane": {"boundary": [[0, 0, 0]]}}"#.into(), "2 coordinates"),
    ] {
        folder.write(name, text);
        folder.fails(&format!("info {name}"), 1, cause);
    }
}
