//! Shortest cycles beside CGAL's, and seams beside libigl's, by Euclidean length.

use std::{env, path::PathBuf, process::Command};

use multicurve::{CycleKind, Surface, Workspace};

use crate::inputs::Mesh;
use crate::short::graph::{Graph, length};
use crate::timing::{show, table, typical};

/// The meshes, and whether CGAL is run on them. It takes many minutes on the larger ones.
const MESHES: [(&str, bool); 9] = [
    ("knot1.off", true),
    ("elephant.off", true),
    ("couplingdown.off", true),
    ("eight.off", true),
    ("elk.off", false),
    ("elephant-with-holes.off", false),
    ("turbine.off", false),
    ("cheese.off", false),
    ("refined_elephant.off", false),
];

struct Weighted {
    surface: Surface,
    weights: Vec<u32>,
    /// The length of an edge of weight 1.
    unit: f64,
    /// The seconds of one Dijkstra search of the whole mesh.
    search: f64,
}

impl Weighted {
    fn load(name: &str) -> Self {
        let Mesh { surface, points } = Mesh::load(name);
        let distance = |even: u32| {
            let [a, b] = [even, even + 1].map(|end| points[surface.origin(end).unwrap() as usize]);
            (a[0] - b[0]).hypot(a[1] - b[1]).hypot(a[2] - b[2])
        };
        let distances = Vec::from_iter((0..surface.next().len() as u32).step_by(2).map(distance));
        let unit = distances.iter().copied().fold(0.0, f64::max) / 4e9;
        let weights =
            Vec::from_iter(distances.iter().map(|distance| (distance / unit).round() as u32));
        let graph = Graph::new(&surface);
        Self { search: typical(|| graph.dijkstra(None, 0, &weights)).0, surface, weights, unit }
    }

    fn length(&self, steps: &[u32]) -> f64 {
        length(&self.weights, steps) as f64 * self.unit
    }

    fn searches(&self, seconds: f64) -> String {
        format!("{:.1}", seconds / self.search)
    }
}

/// Runs a peer on a mesh, once, and returns the numbers that it prints.
fn peer(program: &mut Command, mesh: &str) -> Vec<f64> {
    let path = PathBuf::from(env::var_os("MULTICURVE_MESHES").unwrap()).join(mesh);
    let output = program.arg(path).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines().last().unwrap().split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// A file that bench/run has made.
fn tool(name: &str) -> PathBuf {
    env::current_exe().unwrap().with_file_name("../bench").join(name)
}

pub fn run() {
    let workspace = &mut Workspace::new();
    table(&[
        "Mesh",
        "Vertices",
        "Genus, holes",
        "Shortest cycle",
        "Searches",
        "CGAL",
        "Faster",
        "Basis, searches",
        "Face width, searches",
    ]);
    for (name, with_cgal) in MESHES {
        let mesh = Weighted::load(name);
        let (surface, weights) = (&mesh.surface, Some(&mesh.weights[..]));
        let kind = CycleKind::NonContractible;
        let (seconds, cycle) =
            typical(|| surface.shortest_cycle(workspace, kind, weights).unwrap());
        let mut beside = " |".into();
        if with_cgal {
            let theirs = peer(&mut Command::new(tool("cgal_cycle")), name);
            assert!((mesh.length(&cycle.unwrap()) / theirs[1] - 1.0).abs() < 1e-7, "{name}");
            beside = format!("{} | {:.0}×", show(theirs[0]), theirs[0] / seconds);
        }
        let basis = typical(|| surface.shortest_homology_basis(workspace, weights).unwrap()).0;
        let face_width = typical(|| surface.face_width(workspace).unwrap()).0;
        let [ours, basis, face_width] =
            [seconds, basis, face_width].map(|time| mesh.searches(time));
        let part = surface.components()[0];
        println!(
            "| `{name}` | {} | {}, {} | {} | {ours} | {beside} | {basis} | {face_width} |",
            part.vertices,
            part.genus,
            part.holes,
            show(seconds)
        );
    }
}

pub fn run_seams() {
    let workspace = &mut Workspace::new();
    let python = env::var_os("MULTICURVE_PYTHON").map_or(tool("venv/bin/python"), PathBuf::from);
    table(&[
        "Mesh",
        "Length",
        "libigl's",
        "Ratio",
        "Ratio by edges",
        "Time",
        "Searches",
        "libigl's time",
    ]);
    for (name, _) in MESHES {
        let mesh = Weighted::load(name);
        let (seconds, seams) =
            typical(|| mesh.surface.seams(workspace, &[], Some(&mesh.weights)).unwrap());
        let ours = mesh.length(seams.as_curves().steps());
        let edges = mesh.surface.seams(workspace, &[], None).unwrap().as_curves().steps().len();
        let theirs = peer(Command::new(&python).arg("bench/libigl_seams.py"), name);
        println!(
            "| `{name}` | {ours:.3} | {:.3} | {:.2} | {:.2} | {} | {} | {} |",
            theirs[2],
            ours / theirs[2],
            edges as f64 / theirs[1],
            show(seconds),
            mesh.searches(seconds),
            show(theirs[0])
        );
    }
}
