//! Shortest cycles beside CGAL's, and seams beside libigl's, by Euclidean length.

use std::{env, path::PathBuf, process::Command};

use multicurve::{Component, CycleKind, MeshOptions, Surface, Workspace};

use crate::cliffs::shapes::{self, Shape};
use crate::families::is_chosen;
use crate::inputs::Mesh;
use crate::short::graph::{Graph, length};
use crate::timing::{in_rounds, once, show, table, typical};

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
        Self::new(Mesh::load(name))
    }

    fn from_shape(shape: Shape) -> Self {
        Self::new(Mesh { surface: prepare(&shape), points: shape.points })
    }

    fn new(Mesh { surface, points }: Mesh) -> Self {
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

fn prepare(shape: &Shape) -> Surface {
    let (corners, options) = (shape.triangles.as_flattened(), MeshOptions::new());
    Surface::from_faces(&mut Workspace::new(), corners, &shape.offsets(), options).unwrap()
}

/// A flat torus of squares.
pub fn flat_torus([long, short]: [u32; 2]) -> Surface {
    let at = |x: u32, y: u32| x % long * short + y % short;
    let square = |x, y| [at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)];
    let corners = Vec::from_iter((0..long * short).flat_map(|it| square(it / short, it % short)));
    let offsets = Vec::from_iter((0..=corners.len()).step_by(4));
    Surface::from_faces(&mut Workspace::new(), &corners, &offsets, MeshOptions::new()).unwrap()
}

/// Shapes whose cycles are long, or many. `FAMILY` chooses rows.
pub fn run_long() {
    table(&["Work", "Time", "Over", "Ratio"]);
    let row = |work: &str, over: &str, measure: &dyn Fn() -> [f64; 2]| {
        if is_chosen(work) {
            let [time, base] = measure();
            println!("| {work} | {} | {over}: {} | {:.1} |", show(time), show(base), time / base);
        }
    };
    let shortest = |surface: &Surface, weights: Option<&[u32]>| {
        let kind = CycleKind::NonContractible;
        once(|| surface.shortest_cycle(&mut Workspace::new(), kind, weights).unwrap()).0
    };
    row("`shortest_cycle`, torus of 4 × 20,000 squares", "4 × 2,000", &|| {
        let tori = [20_000, 2000].map(|long| flat_torus([long, 4]));
        in_rounds(|| tori.each_ref().map(|torus| shortest(torus, None)))
    });
    row("The same on a washer, all of whose short cycles tie", "4 × 2,000", &|| {
        let washers = [160_000, 16_000].map(|faces| Weighted::from_shape(shapes::slivers(faces)));
        in_rounds(|| washers.each_ref().map(|it| shortest(&it.surface, Some(&it.weights))))
    });
    row("The same, where the long way round is the shorter", "4 × 2,000", &|| {
        let tori = [20_000, 2000].map(|long| {
            let torus = flat_torus([long, 4]);
            let ring = |side: u32| torus.origin(side).unwrap() / 4;
            let weight = |edge| if ring(2 * edge) == ring(2 * edge + 1) { long } else { 1 };
            (Vec::from_iter((0..8 * long).map(weight)), torus)
        });
        in_rounds(|| tori.each_ref().map(|(weights, torus)| shortest(torus, Some(weights))))
    });
    for (work, range) in [("equal", 100..101), ("random", 100..200)] {
        row(
            &format!("`shortest_cycle`, flat torus of 300 × 300, {work} weights"),
            "A search",
            &|| {
                let (torus, mut random) = (flat_torus([300, 300]), fastrand::Rng::with_seed(1));
                let weights = Vec::from_iter((0..180_000).map(|_| random.u32(range.clone())));
                let graph = Graph::new(&torus);
                let search = || once(|| graph.dijkstra(None, 0, &weights)).0;
                in_rounds(|| [shortest(&torus, Some(&weights)), search()])
            },
        );
    }
    for (work, by_length) in [("steps", false), ("length", true)] {
        row(&format!("`seams` by {work}, cubic lattice of 16³ nodes"), "8³ nodes", &|| {
            let lattices = [16, 8].map(|nodes| Weighted::from_shape(shapes::lattice(nodes)));
            let seams = |mesh: &Weighted| {
                let weights = by_length.then_some(&mesh.weights[..]);
                once(|| mesh.surface.seams(&mut Workspace::new(), &[], weights).unwrap()).0
            };
            in_rounds(|| lattices.each_ref().map(seams))
        });
    }
    row("`shortest_homology_basis`, scan of genus 262", "`Mesh::new`", &|| {
        let shape = shapes::scan(100_000, 1.244);
        let prepare = || crate::geodesics::prepare(&shape.points, &shape.triangles);
        let mesh = prepare();
        assert_eq!(mesh.surface().genus(), Some(262));
        let basis = || mesh.shortest_homology_basis(&mut Workspace::new()).unwrap();
        in_rounds(|| [once(basis).0, once(prepare).0])
    });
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

/// Writes an OFF file beside the benchmark, and returns its path.
fn save(name: &str, Shape { points, triangles, .. }: &Shape) -> String {
    let mut text = format!("OFF\n{} {} 0\n", points.len(), triangles.len());
    text.extend(points.iter().map(|[x, y, z]| format!("{x} {y} {z}\n")));
    text.extend(triangles.iter().map(|[a, b, c]| format!("3 {a} {b} {c}\n")));
    let path = env::current_exe().unwrap().with_file_name(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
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
    let lattices =
        [8, 16].map(|nodes| save(&format!("lattice-{nodes}.off"), &shapes::lattice(nodes)));
    for path in MESHES.into_iter().chain(lattices.iter().map(String::as_str)) {
        let (mesh, name) = (Weighted::load(path), path.rsplit('/').next().unwrap());
        let (seconds, seams) =
            typical(|| mesh.surface.seams(workspace, &[], Some(&mesh.weights)).unwrap());
        let ours = mesh.length(seams.as_curves().steps());
        let edges = mesh.surface.seams(workspace, &[], None).unwrap().as_curves().steps().len();
        let theirs = peer(Command::new(&python).arg("bench/libigl_seams.py"), path);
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
