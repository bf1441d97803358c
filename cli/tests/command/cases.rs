//! Known answers and real meshes, through the command.

use std::{collections::HashMap, fs, path::Path};

use serde_json::Value;

use crate::{
    Folder,
    common::{freely_reduced, group::homotopic, map::Map, reversed, slow},
    lines, named_folder,
    polylines::Written,
    typed,
};

fn parsed(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn check_batches(cases: &Path) {
    let folder = Folder::new();
    for name in ["closed", "holes", "flat", "strips", "parallel"] {
        let text = fs::read_to_string(cases.join(format!("{name}.jsonl"))).unwrap();
        folder.write("cases.jsonl", &text);
        folder.text("untangle cases.jsonl --output drawn.jsonl");
        for (line, key) in [
            ("count cases.jsonl", "crossings"),
            ("recount drawn.jsonl", "crossings"),
            ("matrix cases.jsonl", "matrix"),
        ] {
            let (cases, answers) = (parsed(&text), parsed(&folder.text(&format!("{line} --json"))));
            assert_eq!(answers.len(), cases.len());
            for (case, answer) in cases.iter().zip(answers) {
                assert_eq!(answer[key], case["expect"][key], "{line}: {case}");
            }
        }
    }
}

#[test]
fn sample_cases() {
    check_batches(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases"));
}

#[test]
#[ignore = "needs MULTICURVE_CASES"]
fn all_cases() {
    check_batches(&named_folder("MULTICURVE_CASES"));
}

/// A connected map with a spanning tree contracted and its faces merged, so that the slow test of
/// homotopy can afford it.
struct Shrunk {
    map: Map,
    /// Each half-edge of the large map as a walk in the small one.
    images: Vec<Vec<u32>>,
}

impl Shrunk {
    fn new(map: &Map) -> Self {
        let size = map.next.len();
        // Grows a forest over the cycles of `around`, by edges that are not `taken`.
        let forest = |roots: &[u32], around: &dyn Fn(u32) -> Vec<u32>, taken: &[u32]| {
            let (mut reached, mut barred) = (vec![false; size], vec![false; size / 2]);
            taken.iter().for_each(|&step| barred[step as usize / 2] = true);
            let (mut queue, mut index) = (roots.to_vec(), 0);
            roots
                .iter()
                .flat_map(|&root| around(root))
                .for_each(|side| reached[side as usize] = true);
            while let Some(&entry) = queue.get(index) {
                for twin in around(entry).into_iter().map(|side| side ^ 1) {
                    if !reached[twin as usize] && !barred[twin as usize / 2] {
                        around(twin).into_iter().for_each(|side| reached[side as usize] = true);
                        queue.push(twin);
                    }
                }
                index += 1;
            }
            queue.split_off(roots.len())
        };
        let tree = forest(&[0], &|side| map.fan(side), &[]);
        let roots = if map.holes.is_empty() { &[0] } else { &map.holes[..] };
        let erased = forest(roots, &|side| map.face(side), &tree);

        // What to cross to go on round a merged face: nothing at a tree edge, and an erased edge.
        let mut flips = vec![None; size / 2];
        tree.iter().for_each(|&side| flips[side as usize / 2] = Some(0));
        erased.iter().for_each(|&side| flips[side as usize / 2] = Some(1));
        let kept: Vec<u32> =
            map.half_edges().filter(|&side| flips[side as usize / 2].is_none()).collect();
        let mut images = vec![vec![]; size];
        kept.iter().zip(0..).for_each(|(&side, new)| images[side as usize] = vec![new]);
        let following = |&side: &u32| {
            let mut side = map.next[side as usize];
            while let Some(flip) = flips[side as usize / 2] {
                side = map.next[(side ^ flip) as usize];
            }
            images[side as usize][0]
        };
        let small = Map { next: kept.iter().map(following).collect(), holes: vec![] };
        let small = if map.holes.is_empty() { small } else { small.with_all_faces_holes() };
        let mut shrunk = Self { map: small, images };
        for &side in erased.iter().rev() {
            let rest = shrunk.image(&map.face(side)[1..]);
            shrunk.images[side as usize] = reversed(&rest);
            shrunk.images[side as usize ^ 1] = rest;
        }
        shrunk
    }

    fn image(&self, walk: &[u32]) -> Vec<u32> {
        let steps = walk.iter().flat_map(|&step| &self.images[step as usize]);
        freely_reduced(&steps.copied().collect::<Vec<_>>())
    }
}

/// The half-edge from one vertex to another in an OBJ file, by the rule of docs/formats.md.
fn half_edges(obj: &str) -> HashMap<[u32; 2], u32> {
    let mut numbers = HashMap::new();
    for face in obj.lines().filter_map(|line| line.strip_prefix("f ")) {
        let face: Vec<u32> =
            face.split(' ').map(|vertex| vertex.parse::<u32>().unwrap() - 1).collect();
        for (&from, &to) in face.iter().zip(face.iter().cycle().skip(1)) {
            let even = numbers.len() as u32;
            numbers.entry([from, to]).or_insert(even);
            numbers.entry([to, from]).or_insert(even + 1);
        }
    }
    numbers
}

/// Checks both drawings of loops of vertices on `mesh.off` against their intersection matrix.
fn check_drawings(folder: &Folder, loops: &[Vec<u32>], matrix: &[Vec<u64>]) {
    folder.write("curves.txt", lines(loops));
    for method in ["--fast", "--short"] {
        let line = format!("untangle mesh.off --curves curves.txt {method} --output out.obj");
        let (drawing, obj) = (folder.json(&line), folder.read("out.obj"));
        let surface = &drawing["surface"];
        let map = Map { next: typed(&surface["next"]), holes: typed(&surface["holes"]) };
        let [walks, lanes, vertices]: [Vec<Vec<u32>>; 3] =
            ["curves", "lanes", "vertex_loops"].map(|key| typed(&drawing[key]));
        let crossings = slow::upper_sum(&matrix.concat());
        assert_eq!(drawing["crossings"], crossings);
        assert_eq!(slow::crossings(&map, &walks, &lanes.concat()).len() as u64, crossings);
        assert_eq!(Written::parse(&obj).matrix(loops.len()), matrix);

        let (shrunk, numbers) = (Shrunk::new(&map), half_edges(&obj));
        let walk = |vertices: &Vec<u32>| -> Vec<u32> {
            let ends = vertices.iter().zip(vertices.iter().cycle().skip(1));
            ends.map(|(&from, &to)| numbers[&[from, to]]).collect()
        };
        assert_eq!(vertices.iter().map(walk).collect::<Vec<_>>(), walks);
        for (given, drawn) in loops.iter().zip(&walks) {
            let [given, drawn] = [&walk(given), drawn].map(|walk| shrunk.image(walk));
            assert!(homotopic(&shrunk.map, &given, &drawn));
            assert!(!homotopic(&shrunk.map, &given, &[drawn, vec![0]].concat()));
        }
    }
}

#[test]
fn sample_mesh() {
    let folder = Folder::new();
    folder.write("mesh.off", folder.read("double-torus.off"));
    let input = "mesh.off --curves waypoints.txt --as waypoints";
    let loops: Vec<_> = typed(&folder.json(&format!("untangle {input} --fast"))["vertex_loops"]);
    let matrix: Vec<_> = typed(&folder.json(&format!("matrix {input}"))["matrix"]);
    check_drawings(&folder, &loops, &matrix);
}

#[test]
#[ignore = "needs MULTICURVE_CASES and MULTICURVE_MESHES"]
fn mesh_cases() {
    let (folder, meshes) = (Folder::new(), named_folder("MULTICURVE_MESHES"));
    let cases =
        parsed(&fs::read_to_string(named_folder("MULTICURVE_CASES").join("meshes.jsonl")).unwrap());
    assert!(!cases.is_empty());
    for case in cases {
        fs::copy(meshes.join(case["mesh"].as_str().unwrap()), folder.path("mesh.off")).unwrap();
        let expect = &case["expect"];
        check_drawings(
            &folder,
            &typed::<Vec<_>>(&case["vertex_loops"]),
            &typed::<Vec<_>>(&expect["matrix"]),
        );
        for (command, key) in [("count", "crossings"), ("matrix", "matrix")] {
            assert_eq!(
                folder.json(&format!("{command} mesh.off --curves curves.txt"))[key],
                expect[key]
            );
        }
        let component = &folder.json("info mesh.off")["components"][0];
        assert_eq!(
            [&component["genus"], &component["holes"]],
            [&expect["genus"], &expect["holes"]]
        );
    }
}

#[test]
#[ignore = "needs MULTICURVE_MESHES"]
fn every_real_mesh_gives_its_topology_or_a_refusal() {
    let (folder, mut read) = (Folder::new(), 0);
    for mesh in fs::read_dir(named_folder("MULTICURVE_MESHES")).unwrap() {
        let output = folder.command("info --json").arg(mesh.unwrap().path()).output().unwrap();
        if !output.status.success() {
            crate::assert_fails(&output, 1, "face");
            continue;
        }
        let info: Value = serde_json::from_slice(&output.stdout).unwrap();
        for component in info["components"].as_array().unwrap() {
            let [genus, holes, vertices, edges, faces] =
                ["genus", "holes", "vertices", "edges", "faces"]
                    .map(|key| typed::<i64>(&component[key]));
            assert_eq!(vertices - edges + faces, 2 - 2 * genus - holes);
        }
        read += 1;
    }
    assert!(read > 130, "only {read} meshes were read");
}
