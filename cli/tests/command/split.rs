//! `split`

use std::fmt::Write;

use crate::{Folder, typed};

/// A square of side 4 in four quads, with texture coordinates that are a quarter of its points.
fn plate() -> String {
    let mut obj = String::new();
    for [x, y] in (0..9).map(|vertex| [vertex % 3, vertex / 3].map(f64::from)) {
        writeln!(obj, "v {} {} 0\nvt {} {}", 2.0 * x, 2.0 * y, x / 2.0, y / 2.0).unwrap();
    }
    for [a, b, c, d] in [1, 2, 4, 5].map(|first| [first, first + 1, first + 4, first + 3]) {
        writeln!(obj, "f {a}/{a} {b}/{b} {c}/{c} {d}/{d}").unwrap();
    }
    obj
}

#[test]
fn points_cut_just_where_they_are_and_textures_follow() {
    let folder = Folder::new();
    folder.write("plate.obj", plate());
    folder.write("window.txt", "0.5 1 0\n3 1.5 0\n1 3.5 0\n");
    let line = "split plate.obj --curves window.txt --as points --snap 0";
    assert_eq!(folder.text(&format!("{line} --open --output open.obj")), "2\n");
    assert_eq!(folder.components("open.obj"), [[0, 2], [0, 1]]);

    let obj = folder.read("open.obj");
    let rows = |key: &str| {
        let lines = obj.lines().filter_map(move |line| line.strip_prefix(key));
        Vec::from_iter(lines.map(|line| Vec::from_iter(line.split_whitespace())))
    };
    let (points, textures) = (rows("v "), rows("vt "));
    for corner in rows("f ").concat() {
        let (point, texture) = corner.split_once('/').unwrap();
        let [point, texture] = [(&points, point), (&textures, texture)].map(|(rows, number)| {
            rows[number.parse::<usize>().unwrap() - 1][0].parse::<f64>().unwrap()
        });
        assert!((point / 4.0 - texture).abs() < 1e-6);
    }

    // The curves of a mesh that stays whole are its own, and split it again where it is split.
    let first = folder.json(&format!("{line} --output whole.obj"));
    assert_eq!(folder.components("whole.obj"), [[0, 1]]);
    let again = folder.json("split whole.obj");
    assert_eq!(
        [&again["vertex_loops"], &again["patch_count"]],
        [&first["vertex_loops"], &2.into()]
    );
    assert_eq!(typed::<Vec<u32>>(&first["old_faces"])[..4], [1, 2, 3, 4]);
}

#[test]
fn arcs_may_end_on_one_another() {
    let folder = Folder::new();
    folder.write("plate.obj", plate());
    assert_eq!(folder.text("split plate.obj --arc '4 5 6' --arc '2 5'"), "3\n");
    assert_eq!(
        folder.text("split plate.obj --as points --arc '0 1 0 4 3 0' --arc '1 0 0 1 1.5 0'"),
        "3\n"
    );
    folder.write("far.txt", "1 1 0\n2 1 0\n\n1 1 9\n2 2 0\n");
    folder.fails(
        "split plate.obj --as points --arcs far.txt",
        1,
        "far.txt: from line 4: arc 1, point 0",
    );
}

#[test]
fn seams_and_untangled_curves_are_split_along() {
    let folder = Folder::new();
    for format in ["off", "ply", "glb"] {
        folder.text(&format!(
            "split double-torus.off --seams --extremities 2 --open -o disc.{format}"
        ));
    }
    assert_eq!([folder.components("disc.off"), folder.components("disc.ply")], [[[0, 1]]; 2]);

    // The file that untangle writes has the same curves.
    let count = folder.text("split torus.off --curves loops.txt --untangle");
    folder.text("untangle torus.off --curves loops.txt --output drawn.obj");
    assert_eq!(folder.text("split drawn.obj --output split.obj"), count);
    assert_eq!(folder.components("split.obj"), [[1, 0]]);
    assert_eq!(folder.text("split double-torus.off --homology-basis --untangle"), "1\n");

    folder.fails("split --genus 2 a1", 2, "needs a mesh file");
    folder.fails("split torus.off --seams --untangle", 2, "cannot be used with");
    folder.fails("split torus.off 0 --gap 1", 2, "--untangle");
    folder.fails("split torus.off 0 --snap 0.7", 2, "from 0 to 0.5");
}

#[test]
fn pictures_take_a_camera_labels_and_colours() {
    let (folder, look) =
        (Folder::new(), "--camera -1,2,3 --up -y --labels one,two --colours #123456");
    for command in ["split", "untangle"]
        .map(|name| format!("{name} torus.off --curves loops.txt"))
        .into_iter()
        .chain(["cut", "handles"].map(|name| format!("{name} double-torus.off")))
    {
        folder.text(&format!("{command} {look} --output view.svg"));
        assert!(
            folder.read("view.svg").contains(">one<")
                && folder.read("view.svg").contains("#123456")
        );
        folder.fails(&format!("{command} {look}"), 2, ".svg or .html");
    }
    folder.text("split torus.off --seams --output view.html");
    assert!(folder.read("view.html").contains("1 patch"));
    folder.fails("split torus.off --seams -o view.svg --up w", 2, "give an axis");
    folder.fails("split torus.off --seams -o view.svg --colours red", 2, "hexadecimal");
}
