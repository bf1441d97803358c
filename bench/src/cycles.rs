//! Shortest cycles beside CGAL's, and seams beside libigl's, by Euclidean length.

use std::{env, path::PathBuf, process::Command};

use multicurve::{Component, CycleKind, Surface, Workspace};

use crate::inputs::Mesh;
use crate::short::graph::{Graph, length};
use crate::timing::{show, table, typical};

/// CGAL is run on the first three. It takes many minutes on the larger ones.
const MESHES: [&str; 9] = [
    "knot1.off",
    "elephant.off",
    "couplingdown.off",
    "eight.off",
    "elk.off",
    "elephant-with-holes.off",
    "turbine.off",
    "cheese.off",
    "refined_elephant.off",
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

    /// The seconds that the shortest non-contractible cycle takes, and its length.
    fn shortest_cycle(&self, workspace: &mut Workspace) -> (f64, f64) {
        let (kind, weights) = (CycleKind::NonContractible, Some(&self.weights[..]));
        let (seconds, cycle) = typical(|| self.surface.shortest_cycle(workspace, kind, weights));
        (seconds, self.length(&cycle.unwrap().unwrap()))
    }

    fn searches(&self, seconds: f64) -> String {
        format!("{:.0}", seconds / self.search)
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
    table(&["Mesh", "Vertices", "Genus, holes", "Cycle", "In searches", "Basis", "Face width"]);
    for name in MESHES {
        let mesh = Weighted::load(name);
        let (surface, weights) = (&mesh.surface, Some(&mesh.weights[..]));
        let seconds = mesh.shortest_cycle(workspace).0;
        let basis = typical(|| surface.shortest_homology_basis(workspace, weights).unwrap()).0;
        let face_width = typical(|| surface.face_width(workspace).unwrap()).0;
        let searches = [seconds, basis, face_width].map(|time| mesh.searches(time)).join(" | ");
        let Component { vertices, genus, holes, .. } = surface.components()[0];
        println!("| `{name}` | {vertices} | {genus}, {holes} | {} | {searches} |", show(seconds));
    }
}

pub fn run_decompositions() {
    let workspace = &mut Workspace::new();
    table(&[
        "Mesh",
        "Genus, holes",
        "Non-peripheral cycle",
        "Pants",
        "Symplectic basis",
        "Its length",
    ]);
    for name in MESHES {
        let mesh = Weighted::load(name);
        let (surface, weights) = (&mesh.surface, Some(&mesh.weights[..]));
        let cycle =
            typical(|| surface.shortest_cycle(workspace, CycleKind::NonPeripheral, weights)).0;
        let pants = typical(|| surface.pants_decomposition(workspace, weights).unwrap()).0;
        let (seconds, basis) = typical(|| surface.symplectic_basis(workspace, weights).unwrap());
        let Component { genus, holes, .. } = surface.components()[0];
        let least = surface.shortest_homology_basis(workspace, weights).unwrap();
        let ratio = mesh.length(basis.curves().steps()) / mesh.length(least.as_curves().steps());
        let ratio = if holes == 0 { format!("{ratio:.2}") } else { String::new() };
        let searches = [cycle, pants, seconds].map(|time| mesh.searches(time)).join(" | ");
        println!("| `{name}` | {genus}, {holes} | {searches} | {ratio} |");
    }
}

pub fn run_beside_cgal() {
    table(&["Mesh", "CGAL", "Ours", "Faster"]);
    for name in &MESHES[..3] {
        let (seconds, length) = Weighted::load(name).shortest_cycle(&mut Workspace::new());
        let theirs = peer(&mut Command::new(tool("cgal_cycle")), name);
        assert!((length / theirs[1] - 1.0).abs() < 1e-7, "{name}: the lengths differ");
        let faster = theirs[0] / seconds;
        println!("| `{name}` | {} | {} | {faster:.0}× |", show(theirs[0]), show(seconds));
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
    for name in MESHES {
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
