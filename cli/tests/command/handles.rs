//! `handles` and `remove-handles`.

use serde_json::json;

use crate::{Folder, typed};

#[test]
fn the_loops_are_listed_shortest_first_and_read_back() {
    let folder = Folder::new();
    let all = folder.json("handles double-torus.off");
    let (lengths, mut kinds): (Vec<f64>, Vec<String>) =
        (typed(&all["lengths"]), typed(&all["kinds"]));
    let basis: Vec<f64> =
        typed(&folder.json("shortest-homology-basis double-torus.off")["lengths"]);
    assert!(lengths.iter().zip(basis).all(|(a, b)| (a / b - 1.0).abs() < 1e-6));
    kinds.sort();
    assert_eq!(kinds, ["handle", "handle", "tunnel", "tunnel"]);

    let short = format!("handles double-torus.off --max-length {}", lengths[1]);
    assert_eq!(folder.text(&format!("{short} --output loops.txt")), folder.read("loops.txt"));
    assert_eq!(folder.text("matrix double-torus.off --curves loops.txt"), "0 0\n0 0\n");
    folder.text(&format!("{short} --output loops.obj"));
    assert_eq!(folder.read("loops.obj").matches("\nl ").count(), 2);
    assert_eq!(folder.text("handles tetrahedron.stl"), "none\n");
}

#[test]
fn a_scan_comes_out_closed_and_of_genus_one_in_every_format() {
    let folder = Folder::new();
    assert_eq!(folder.components("scan.ply"), [[4, 1]]);
    for name in ["new.obj", "new.ply", "new.off", "new.stl", "new.glb"] {
        let line = format!("remove-handles scan.ply --max-length 12 --cap-length inf -o {name}");
        assert_eq!(folder.json(&line), json!({"removed": 3, "genus": 1}));
        assert_eq!(folder.components(name), [[1, 0]]);
        assert_eq!(folder.notices(&format!("info {name}")), "");
    }
    // An OBJ file counts from 1.
    folder.text("remove-handles new.obj --max-length inf --kind tunnel --output ball.obj");
    assert_eq!(folder.components("ball.obj"), [[0, 0]]);
}

#[test]
fn what_has_no_meaning_is_refused() {
    let folder = Folder::new();
    folder.fails("handles --genus 2", 2, "need a mesh");
    folder.fails("handles torus.off --as faces", 2, "follow edges");
    folder.fails("remove-handles torus.off", 2, "--max-length");
    folder.fails("remove-handles torus.off --max-length=-1", 2, "not negative");
    folder.fails("remove-handles torus.off --max-length 1 --kind mixed", 2, "tunnel");
    folder.fails("remove-handles torus.off --max-length 1 --cap 3", 1, "vertex 3 is on no border");
}
