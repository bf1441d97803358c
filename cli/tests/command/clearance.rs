//! Gaps, widths and radii in the plane.

use serde_json::{Value, json};

use crate::Folder;

fn pegs() -> Folder {
    let (folder, wire) = (Folder::new(), json!([[0, 0], [5, 1], [10, 0]]));
    let case =
        json!({"plane": {"points": [[5, 0], [5, 2]]}, "arcs": [wire], "gap": 0.5, "radii": [0.25]});
    folder.write("pegs.json", case.to_string());
    folder
}

fn is_near(value: &Value, expected: f64) -> bool {
    (value.as_f64().unwrap() - expected).abs() < 1e-9
}

#[test]
fn sizes_come_from_the_case_or_from_flags_and_are_written_back() {
    let folder = pegs();
    let drawn = folder.json("untangle pegs.json --widths 0.4");
    let least = &drawn["least_clearance"];
    assert!(is_near(&least["distance"], 0.5) && least["obstacle"] == "point 0", "{least}");
    folder.write("drawn.json", drawn.to_string());
    assert_eq!(folder.json("untangle drawn.json")["lengths"], drawn["lengths"]);
    for line in
        ["untangle pegs.json --gap 0.125", "shortest-homotopic-paths pegs.json --clearance 0.125"]
    {
        assert!(is_near(&folder.json(line)["least_clearance"]["distance"], 0.125), "{line}");
    }
}

#[test]
fn no_room_is_a_notice_or_a_failure() {
    let folder = pegs();
    let cut = &folder.json("untangle pegs.json --widths 1")["overfull_cut"];
    assert!(is_near(&cut["length"], 2.0) && is_near(&cut["needed"], 2.5), "{cut}");
    for command in ["untangle", "shortest-homotopic-paths"] {
        let line = format!("{command} pegs.json --widths 1");
        assert!(folder.notices(&line).contains("no room between point"));
        folder.fails(&format!("{line} --strict"), 1, "no room between point");
    }
}

#[test]
fn a_drawing_without_a_gap_is_a_case_again() {
    let folder = pegs();
    let mut taut = folder.json("untangle pegs.json --gap 0 --radii 0");
    assert_eq!(taut["arcs"], json!([[[0.0, 0.0], [10.0, 0.0]]]));
    folder.write("taut.json", taut.to_string());
    assert!(folder.json("untangle taut.json --gap 0.5")["arcs"][0][1][1].as_f64() > Some(0.0));
    // A line that has been changed since is read as it stands.
    taut["arcs"] = json!([[[0, 0], [5, -3], [10, 0]]]);
    folder.write("taut.json", taut.to_string());
    assert!(folder.json("untangle taut.json --gap 0.5")["arcs"][0][1][1].as_f64() < Some(0.0));
}
