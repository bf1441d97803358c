//! Files as people save them: the same result, or a refusal that names the cause and the place.

use serde_json::json;

use crate::Folder;

/// The ways to save one text.
fn saved_forms(text: &str, is_json: bool) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut forms = vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect(),
        [b"# caf\xe9\n", text.as_bytes()].concat(),
        marked.into(),
        text.trim_end().into(),
    ];
    forms.extend(["\r\n", "\r", " \n\n  ", "\n# note\n"].map(|end| text.replace('\n', end).into()));
    let separators = if is_json { &["\t"][..] } else { &["\t", ",", ", ", ";", "\u{a0}"] };
    forms.extend(separators.iter().map(|separator| text.replace(' ', separator).into()));
    forms
}

#[test]
fn every_saved_form_gives_the_same_result() {
    let folder = Folder::new();
    for (sample, line) in [
        ("torus.off", "untangle {} --curves loops.txt"),
        ("torus.ply", "untangle {} --curves loops.txt"),
        ("torus.obj", "untangle {}"),
        ("tetrahedron.stl", "info {}"),
        ("loops.txt", "untangle torus.off --curves {}"),
        ("case.json", "untangle {}"),
        ("batch.jsonl", "untangle {}"),
    ] {
        let expected = folder.text(&line.replace("{}", sample));
        for (index, form) in
            saved_forms(&folder.read(sample), sample.contains("json")).iter().enumerate()
        {
            for name in [format!("{index}-{}", sample.to_uppercase()), format!("{index}")] {
                folder.write(&name, form);
                assert_eq!(folder.text(&line.replace("{}", &name)), expected, "{sample} as {name}");
            }
        }
    }
}

#[test]
fn curve_lists_from_other_programs_are_read() {
    let folder = Folder::new();
    for text in [
        "[[0, 1, 2],\n [0, 3, 6, 9]]",
        "[0, 1, 2]\n(0, 3, 6, 9)",
        "sep=,\n0,1,2,,\n,,,,\n0,3,6,9,0",
        "\"0\";\"1\";\"2\"\n0.0 3.0 6.000000e+00 9",
    ] {
        folder.write("list.csv", text);
        assert_eq!(folder.text("matrix torus.off --curves list.csv"), "0 1\n1 0\n", "{text}");
    }
}

#[test]
fn doubtful_curve_lists_are_refused() {
    let folder = Folder::new();
    for (text, cause) in [
        ("0 1 2\n\n# second\n0 4 8", "list.txt: line 4: curve 1, step 0: vertex 0 is not next to"),
        ("1 2 3\n1 4 7 10", "1-based"),
        ("0\n1\n2\n", "every line holds a single number"),
        ("0 1\n1 2\n2 0\n", "every line holds two numbers"),
        ("0 1 2.5", "line 1: expected a whole number"),
        ("0 1 -2", "line 1: expected a whole number"),
        ("0 1.000 2", "thousands"),
        ("0 1,002 3", "thousands"),
        ("Loops\n0 1 2", "start it with #"),
        ("0,1,2\n#N/A,1,2", "line 2: expected a whole number"),
        ("0,1,,2", "a cell between two separators is empty"),
        ("# nothing\n", "no curves"),
    ] {
        folder.write("list.txt", text);
        folder.fails("count torus.off --curves list.txt", 1, cause);
    }
    folder.fails("count --polygon abAB aab,abb", 1, "comma");
    assert_eq!(folder.text("count --polygon abAB a,b,b,a b"), "3\n");
    folder.fails("count torus.obj '0 1 2'", 1, "0-based");
    folder.fails("count torus.off --curves missing.txt", 1, "cannot read missing.txt");
}

#[test]
fn segments_of_an_obj_file_are_chained() {
    let folder = Folder::new();
    let mesh = folder.read("torus.obj").split("\nl ").next().unwrap().to_owned();
    let with = |records: &str| folder.write("l.obj", format!("{mesh}\n{records}"));
    with("l 1 2\nl 2 3\nl 3 1\nl 1 4\nl 4 7\nl 7 10\nl 10 1");
    assert_eq!(folder.text("matrix l.obj"), "0 1\n1 0\n");
    with("l 1 2\nl 5 4\nl 1 3\nl 6 4\nl 3 2\nl 5 6");
    assert_eq!(
        folder.json("untangle l.obj --best-lanes")["vertex_loops"],
        json!([[1, 2, 3], [5, 4, 6]])
    );
    with("l 1 2\nl 2 3");
    folder.fails("count l.obj", 1, "stop at vertex 3");
    with("l 1 2\nl 3 2\nl 5 2");
    folder.fails("count l.obj", 1, "branch at vertex 2");
}

#[test]
fn repairs_give_notices_and_faults_give_places() {
    let folder = Folder::new();
    let points: String = (0..6).map(|x| format!("v {x} {} 0\n", x * x)).collect();
    let mesh = |faces: &str| folder.write("m.obj", points.clone() + faces);
    for (faces, notice) in
        [("f 1 2 3\nf 1 2 4", "reversed 1 face"), ("f 1 2 3\nf 3 4 5", "sheets touch: 3")]
    {
        mesh(faces);
        let output = folder.run("info m.obj");
        assert!(
            output.status.success() && String::from_utf8_lossy(&output.stderr).contains(notice)
        );
        assert!(folder.json("info m.obj")["notices"][0].as_str().unwrap().contains(notice));
    }
    folder.write("more.off", folder.read("torus.off").replace("12 12", "12 11"));
    assert!(folder.json("info more.off")["notices"][0].as_str().unwrap().contains("line 27"));
    for (faces, cause) in [
        ("f 1 2 3\nf 1 2 4\nf 1 2 5", "faces"),
        ("f 1 2 7", "face 1 has vertex 7"),
        ("f 1 2 3\nf 2 3 4\nf 3 4 5\nf 4 5 1\nf 5 1 2", "orient"),
    ] {
        mesh(faces);
        folder.fails("info m.obj", 1, cause);
    }
}

#[test]
fn an_output_file_is_replaced_only_when_complete() {
    let folder = Folder::new();
    folder.write("bad.jsonl", folder.read("batch.jsonl") + "{}\n");
    folder.write("out.jsonl", "old");
    let count_files = || std::fs::read_dir(folder.path("")).unwrap().count();
    let files = count_files();
    folder.fails("untangle bad.jsonl --output out.jsonl", 1, "line 4");
    assert_eq!((folder.read("out.jsonl"), count_files()), ("old".into(), files));
    folder.text("untangle batch.jsonl --output out.jsonl");
    assert_eq!((folder.text("recount out.jsonl"), count_files()), ("1\n0\n2\n".into(), files));
    folder.fails(
        "untangle --example --output nowhere/out.json",
        1,
        "cannot write nowhere/out.json",
    );
}

#[test]
fn pictures_stand_alone_and_mark_each_crossing() {
    let folder = Folder::new();
    folder.text("untangle --example --output picture.svg");
    assert!(folder.read("picture.svg").matches(r#"class="crossing""#).count() >= 18);

    folder
        .text("untangle --rotation 'abAB | holes: all' --arc A:a:a --arc A:b:a --output arcs.svg");
    let arcs = folder.read("arcs.svg");
    assert!(arcs.contains(">after: 2 crossings<") && arcs.matches(r#"class="end""#).count() == 8);

    let on_mesh = "untangle torus.off '0 1 2' '0 3 4 1 2 5 8 7 6 9' '0 1 0' --output";
    folder.text(&format!("{on_mesh} view.svg"));
    let view = folder.read("view.svg");
    assert!(view.contains(">after: 1 crossing<") && view.contains(r#"class="outline""#));

    folder.text(&format!("{on_mesh} page.html"));
    let page = folder.read("page.html");
    assert!(!page.contains("://") && !page.contains("src="));
    let scene =
        page.lines().find_map(|line| line.strip_prefix("const scene = ")?.strip_suffix(';'));
    let scene: serde_json::Value = serde_json::from_str(scene.unwrap()).unwrap();
    assert_eq!(scene["triangles"].as_array().unwrap().len(), 12 * 2 * 3);
    assert_eq!(scene["panels"][1]["caption"], "After: 1 crossing");
    assert_eq!(scene["panels"][1]["marks"].as_array().unwrap().len(), 1);
}
