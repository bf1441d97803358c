//! Loops on CGAL's meshes whose least lengths are known.

use std::{fs, path::PathBuf};

use multicurve::{MeshOptions, Surface, Workspace};
use serde_json::{Value, from_value};

use crate::common::list;

fn read(variable: &str, name: &str) -> String {
    let folder = std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    fs::read_to_string(PathBuf::from(folder).join(name)).unwrap()
}

/// A plain OFF file, with the length of each edge.
fn load(name: &str) -> (Surface, Vec<f64>) {
    let text = read("MULTICURVE_MESHES", name);
    let lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let numbers = |line: &str| line.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let rows: Vec<Vec<f64>> = lines.skip(1).map(numbers).collect();
    let (points, faces) = rows[1..].split_at(rows[0][0] as usize);
    let corners = |row: &Vec<f64>| row[1..=row[0] as usize].iter().map(|&at| at as u32).collect();
    let faces = list(&faces.iter().map(corners).collect::<Vec<_>>());
    let (indices, options) = (faces.as_curves().steps(), MeshOptions::new());
    let mesh =
        Surface::from_faces(&mut Workspace::new(), indices, faces.offsets(), options).unwrap();
    let length = |even: u32| {
        let [from, to] = [even, even + 1].map(|step| &points[mesh.origin(step).unwrap() as usize]);
        (0..3).map(|axis| (from[axis] - to[axis]).powi(2)).sum::<f64>().sqrt()
    };
    let lengths = (0..mesh.next().len() as u32).step_by(2).map(length).collect();
    (mesh, lengths)
}

#[test]
#[ignore = "needs MULTICURVE_CASES and MULTICURVE_MESHES"]
fn loops_shrink_to_the_known_lengths() {
    let (workspace, mut checked) = (&mut Workspace::new(), 0);
    for line in read("MULTICURVE_CASES", "shortest.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let Some(expected) = case["expect"]["length"].as_f64() else { continue };
        let (mesh, lengths) = load(case["mesh"].as_str().unwrap());
        let weights: Vec<u32> =
            lengths.iter().map(|length| (length * 1e9).round() as u32).collect();
        let loops = list(&from_value::<Vec<Vec<u32>>>(case["vertex_loops"].clone()).unwrap());
        let curves = mesh.curves_from_vertices(workspace, loops.as_curves()).unwrap();
        for drawing in [
            mesh.shortest_minimal_position(workspace, curves.as_curves(), Some(&weights)),
            mesh.weighted_short_minimal_position(workspace, curves.as_curves(), &weights),
        ] {
            let steps = drawing.unwrap().curves().steps().to_vec();
            let length: f64 = steps.iter().map(|&step| lengths[step as usize / 2]).sum();
            assert!((length - expected).abs() < 1e-6, "{length} for {expected}");
        }
        checked += 1;
    }
    assert_eq!(checked, 2);
}

/// Shortened one by one by local moves, these loops have 492 steps and two crossings too many.
#[test]
#[ignore = "needs MULTICURVE_MESHES"]
fn loops_that_are_hard_to_untangle_come_back_short() {
    let ((mesh, _), workspace) = (load("turbine.off"), &mut Workspace::new());
    let waypoints = list(&[
        vec![4429, 4036, 6744, 2430, 2133],
        vec![8729, 8345, 2438, 6779, 4426],
        vec![4584, 7866, 5010, 4375, 8049],
        vec![3512, 8171, 6024, 7709, 3959],
        vec![5544, 2886, 2968, 7391, 8761],
        vec![2212, 3492, 5166, 8089, 7870],
    ]);
    let curves = mesh.curves_from_waypoints(workspace, waypoints.as_curves(), None).unwrap();
    let drawing = mesh.short_minimal_position(workspace, curves.as_curves()).unwrap();
    assert_eq!(
        drawing.crossings(),
        mesh.intersection_number(workspace, curves.as_curves()).unwrap()
    );
    let steps = [curves.as_curves(), drawing.curves()].map(|curves| curves.steps().len());
    assert_eq!(steps, [956, 482]);
}
