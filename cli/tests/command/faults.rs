//! Odd and damaged files, each with the result that it should have.

use std::{env, fs};

use serde_json::{Value, json};

use crate::{Folder, named_folder, typed};

/// Whether a run did what its line of expectations says.
fn holds(case: &Value, status: Option<i32>, out: &str, err: &str) -> bool {
    let says = |key: &str| case[key].as_str().is_some_and(|word| err.contains(word));
    match status {
        Some(0) if case["components"].is_array() => {
            let parts: Vec<Value> = typed(&out.parse::<Value>().unwrap()["components"]);
            let found = parts.iter().map(|part| json!([part["genus"], part["holes"]]));
            found.collect::<Value>() == case["components"]
                && (case["notice"] != true || err.contains("notice"))
        }
        Some(0) => case["prints"] == out.trim() || says("warns"),
        Some(1) => says("refused") || says("or_refused") || says("warns"),
        _ => false,
    }
}

#[test]
#[ignore = "needs the folder faults beside MULTICURVE_CASES"]
fn every_fault_has_its_expected_result() {
    let (folder, faults) = (Folder::new(), named_folder("MULTICURVE_CASES").join("../faults"));
    if !faults.is_dir() {
        let is_required = env::var_os("MULTICURVE_REQUIRE_ALL").is_some();
        assert!(!is_required, "{} is missing", faults.display());
        return eprintln!("SKIPPED the faults: {} is missing", faults.display());
    }
    let mut misses = Vec::new();
    for name in ["expected.jsonl", "expected-2.jsonl"] {
        let expected = fs::read_to_string(faults.join(name)).expect(name);
        assert!(!expected.trim().is_empty(), "{name} is empty");
        for line in expected.lines() {
            let case: Value = line.parse().unwrap();
            let mut command = folder.command("");
            command.current_dir(&faults).args(typed::<Vec<String>>(&case["args"]));
            let output = command.args(case.get("components").map(|_| "--json")).output().unwrap();
            let [out, err] =
                [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
            if !holds(&case, output.status.code(), &out, &err) {
                misses.push(format!("{line}\n{out}{err}"));
            }
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn that_test_fails_without_its_folder_where_all_is_required() {
    let folder = Folder::new();
    fs::create_dir(folder.path("cases")).unwrap();
    let mut command = std::process::Command::new(env::current_exe().unwrap());
    command.args(["--ignored", "--nocapture", "every_fault_has"]);
    command.env("MULTICURVE_CASES", folder.path("cases"));
    assert!(!command.env("MULTICURVE_REQUIRE_ALL", "1").output().unwrap().status.success());
    let output = command.env_remove("MULTICURVE_REQUIRE_ALL").output().unwrap();
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("SKIPPED"));
}

#[test]
fn odd_meshes_are_the_same_torus() {
    let folder = Folder::new();
    let (off, ply) = (folder.read("torus.off"), folder.read("torus.ply"));
    let (head, body) = ply.split_once("end_header\n").unwrap();
    let numbers = off.lines().filter(|line| !line.starts_with(['#', 'O']));
    let mut little_endian = b"OFF BINARY\n".to_vec();
    for (index, field) in numbers.flat_map(str::split_whitespace).enumerate() {
        little_endian.extend(match index {
            3..39 => field.parse::<f32>().unwrap().to_le_bytes(),
            _ => field.parse::<u32>().unwrap().to_le_bytes(),
        });
    }
    let unused = ply.replace("vertex 12", "vertex 13").replacen("\n4 ", "\nnan nan nan\n4 ", 1);
    for (name, content) in [
        (
            "wrapped.ply",
            format!("{head}end_header\n{}", body.replace("\n4 ", "\n4\n")).into_bytes(),
        ),
        ("one-a-line.ply", format!("{head}end_header\n{}", body.replace(' ', "\n")).into()),
        ("unused.ply", unused.into()),
        ("unused.obj", (folder.read("torus.obj") + "v nan inf 0\n").into()),
        ("styled", format!("appearance {{\n material {{ ka 1 }}\n}}\n{off}").into()),
        ("little-endian.off", little_endian),
    ] {
        folder.write(name, content);
        for command in ["info", "shortest-cycle --by steps", "edge-width"] {
            let same = if name.ends_with("obj") { "torus.obj" } else { "torus.off" };
            let [found, expected] = [name, same].map(|it| folder.text(&format!("{command} {it}")));
            assert_eq!(found, expected, "{name}");
        }
    }
    folder.write("short.ply", ply.replace("4 0 3 4 1", "4 0 3 4"));
    folder.fails("info short.ply", 1, "or the one before it too few");
}

#[test]
fn other_formats_are_refused_by_name() {
    let folder = Folder::new();
    for (name, content, cause) in [
        ("big.stl", &b"version https://git-lfs.github.com/spec/v1\noid 0\n"[..], "git lfs pull"),
        ("part.STEP", b"ISO-10303-21;\n", "a STEP file, which is not read; export it as a mesh"),
        ("scene", b"Kaydara FBX Binary  \0", "an FBX file"),
        ("heart.vtk", b"# vtk DataFile Version 3.0\nheart\n", "a VTK file"),
        ("print.3mf", b"PK\x03\x04\0", "a 3MF file"),
        ("scan.ply.gz", b"\x1f\x8b\x08\0", "unpack it"),
    ] {
        folder.write(name, content);
        folder.fails(&format!("info {name}"), 1, cause);
    }
    folder.write("loops.xlsx", b"PK\x03\x04\0\0\0");
    folder.fails("count torus.off --curves loops.xlsx", 1, "save it as CSV");
}

#[test]
fn no_key_beside_a_plane_or_normal_coordinates_is_dropped_in_silence() {
    let folder = Folder::new();
    let run = |case: String| {
        folder.write("c.json", case);
        let output = folder.run("count c.json");
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap())
    };
    let plane = |more| run(format!(r#"{{"plane": {{"points": [[0, 0]]}}, "curves": [], {more}}}"#));
    assert!(plane(r#""polygons": [[[1, 1], [2, 1], [1, 2]]]"#)[1].contains(r#"beside "plane""#));
    assert!(plane(r#""wires": [[[1, 1], [2, 1]]]"#)[1].contains(r#"notice: ignored "wires""#));
    assert!(plane(r#""normal_coordinates": [[1]]"#)[1].contains("normal_coordinates"));
    assert!(plane(r#""arcs": [[[1, 1, 0]]]"#)[1].contains("2 finite coordinates"));
    assert_eq!(plane(r#""name": "pegs", "lengths": [1]"#), ["0\n", ""]);

    let torus = r#""surface": {"next": [2, 3, 4, 5, 0, 1]}"#;
    let both = r#""normal_coordinates": [[1, 0, 1], [3, 3, 0]]"#;
    let normal = |more| run(format!("{{{torus}, {both}, {more}}}"));
    assert_eq!(normal(r#""curves": [], "arcs": []"#), ["3\n", ""]);
    assert!(normal(r#""curves": [[0]]"#)[1].contains(r#"ignored "normal_coordinates""#));
    assert!(normal(r#""plane": {}"#)[1].contains(r#"ignored "plane""#));
}

/// Standard error is a pipe that is never read, so the notices of the batch hold the command up in
/// the middle of its output.
#[cfg(unix)]
#[test]
fn an_interrupted_output_leaves_no_file() {
    use std::{io::Read, process::Stdio};

    let folder = Folder::new();
    let case = r#"{"surface": {"next": [2, 3, 1, 0], "remark": 0}, "curves": [[0]]}"#;
    folder.write("many.jsonl", format!("{case}\n").repeat(20_000));
    folder.write("out.jsonl", "old");
    let count_files = || fs::read_dir(folder.path("")).unwrap().count();
    let files = count_files();
    let mut command = folder.command("untangle many.jsonl --output out.jsonl");
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!((folder.read("out.jsonl"), count_files()), ("old".into(), files));

    folder.text("untangle --example --output new.json");
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions();
    assert_eq!(mode("new.json"), mode("out.jsonl"));
}
