//! The npm package in Node, beside the native calls.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use multicurve::{Ends, Plane, Workspace};

use crate::inputs::{list, polygon, random_walks};
use crate::plane::{Scene, lend};
use crate::timing::{in_rounds, show, table, typical};

const GENERA: [u32; 2] = [2, 100];

/// 150 pegs and 50 squares, one in each cell of a grid, and 20 wires that wander across between them.
fn board(random: &mut Rng) -> Scene {
    let mut scene = Scene::default();
    for cell in 0..200 {
        let [x, y] = [cell % 20, cell / 20].map(|at| f64::from(at) + 0.5 * random.f64());
        match cell % 4 {
            0 => scene.polygons.push(vec![[x, y], [x + 0.3, y], [x + 0.3, y + 0.3], [x, y + 0.3]]),
            _ => scene.points.push([x, y]),
        }
    }
    for _ in 0..20 {
        let (mut at, mut wire) = ([-1, random.i32(0..10)], Vec::new());
        while at[0] <= 20 {
            wire.push(at.map(|at| f64::from(at) + 0.85 + 0.1 * random.f64()));
            match random.u8(..5) {
                0 => at[1] = (at[1] + 1).min(9),
                1 => at[1] = (at[1] - 1).max(0),
                _ => at[0] += 1,
            }
        }
        scene.curves.push(wire);
    }
    scene
}

/// What dragging an obstacle asks for in each frame. Returns the length of the wires.
fn frame(workspace: &mut Workspace, scene: &Scene) -> f64 {
    let plane = Plane::new(workspace, &scene.points, &lend(&scene.polygons)).unwrap();
    let traced = plane.trace(workspace, &[], &lend(&scene.curves), Ends::Slide).unwrap();
    traced.untangle(workspace, None).unwrap().arcs().map(|wire| wire.length).sum()
}

/// For each job its answer, and the seconds of its first call and of later ones.
fn in_node(inputs: &str) -> Vec<f64> {
    let mut command = Command::new("node");
    command.arg("js/bench.js").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut node = command.spawn().expect("this section needs Node");
    node.stdin.take().unwrap().write_all(inputs.as_bytes()).unwrap();
    let output = node.wait_with_output().unwrap();
    assert!(output.status.success(), "start the benchmarks by bench/run");
    String::from_utf8(output.stdout)
        .unwrap()
        .split_whitespace()
        .map(|it| it.parse().unwrap())
        .collect()
}

pub fn run() {
    let (random, workspace) = (&mut Rng::with_seed(7), &mut Workspace::new());
    let surfaces = GENERA.map(|genus| polygon(genus, 0));
    let walks = surfaces.each_ref().map(|surface| random_walks(surface, random, 1, 1_000_000));
    let scene = board(random);
    let inputs = format!(
        r#"{{"walks": [{}], "points": {:?}, "polygons": {:?}, "wires": {:?}}}"#,
        [0, 1].map(|at| format!("[{}, {:?}]", GENERA[at], walks[at][0])).join(", "),
        scene.points,
        scene.polygons,
        scene.curves
    );
    let times: [f64; 9] = in_rounds(|| {
        let [low, high] = [0, 1].map(|at| {
            let curves = list(&walks[at]);
            typical(|| {
                surfaces[at].intersection_number(workspace, curves.as_curves()).unwrap() as f64
            })
        });
        let mut times = in_node(&inputs);
        let native = [low, high, typical(|| frame(workspace, &scene))];
        for (row, (seconds, answer)) in times.chunks_mut(3).zip(native) {
            assert_eq!(row[0], answer, "a wrong answer");
            row[0] = seconds;
        }
        times.try_into().unwrap()
    });
    let [low, high] = GENERA.map(|genus| format!("Count, 10⁶ random steps, genus {genus}"));
    table(&["Job", "Native", "Node", "Ratio", "Node, first call"]);
    for (name, row) in [&low, &high, "A frame: 200 obstacles, 20 wires"].iter().zip(times.chunks(3))
    {
        let [native, first, later] = [0, 1, 2].map(|at| show(row[at]));
        println!("| {name} | {native} | {later} | {:.2} | {first} |", row[2] / row[0]);
    }
}
