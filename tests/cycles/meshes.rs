//! Made and real meshes, whose shortest cycles are known.

use std::{env, fs, path::PathBuf};

use multicurve::{CycleKind, MeshOptions, Punctures, Surface, Workspace};

use crate::common::{Random, walks};
use crate::length;

#[derive(Clone, Default)]
pub struct Mesh {
    pub points: Vec<[f64; 3]>,
    pub faces: Vec<Vec<u32>>,
}

impl Mesh {
    /// A torus of squares, without points.
    pub fn torus(columns: u32, rows: u32) -> Self {
        let at = |x: u32, y: u32| y % rows * columns + x % columns;
        let square = |x, y| vec![at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)];
        let faces = (0..columns * rows).map(|face| square(face % columns, face / columns));
        Self { points: vec![], faces: faces.collect() }
    }

    fn read(name: &str) -> Self {
        let text = fs::read_to_string(folder("MULTICURVE_MESHES").join(name)).unwrap();
        let lines =
            text.lines().skip(1).filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
        let mut lines = lines.map(|line| -> Vec<f64> {
            line.split_whitespace().map_while(|word| word.parse().ok()).collect()
        });
        let counts = lines.next().unwrap();
        let points = lines
            .by_ref()
            .take(counts[0] as usize)
            .map(|line| [line[0], line[1], line[2]])
            .collect();
        let face =
            |line: Vec<f64>| line[1..=line[0] as usize].iter().map(|&index| index as u32).collect();
        Self { points, faces: lines.take(counts[1] as usize).map(face).collect() }
    }

    pub fn surface(&self) -> Surface {
        let faces = crate::common::list(&self.faces);
        Surface::from_faces(
            &mut Workspace::new(),
            faces.as_curves().steps(),
            faces.offsets(),
            MeshOptions::new(),
        )
        .unwrap()
    }

    /// The Euclidean length of each edge in some unit, and that unit.
    fn weights(&self, surface: &Surface) -> (Vec<u32>, f64) {
        let point = |half_edge: u32| self.points[surface.origin(half_edge).unwrap() as usize];
        let span = |edge: u32| {
            point(edge)
                .iter()
                .zip(point(edge + 1))
                .map(|(a, b)| (a - b).powi(2))
                .sum::<f64>()
                .sqrt()
        };
        let spans: Vec<f64> = (0..surface.next().len() as u32).step_by(2).map(span).collect();
        let unit = spans.iter().copied().fold(0.0, f64::max) / 4e9;
        (spans.iter().map(|span| (span / unit).round() as u32).collect(), unit)
    }

    /// The same mesh with its faces in another order, each from another corner.
    pub fn shuffled(&self, random: &mut Random) -> Self {
        let order = random.permutation(self.faces.len());
        let mut faces: Vec<_> =
            order.iter().map(|&face| self.faces[face as usize].clone()).collect();
        faces.iter_mut().for_each(|face| face.rotate_left(random.below(3)));
        Self { points: self.points.clone(), faces }
    }
}

fn folder(variable: &str) -> PathBuf {
    env::var_os(variable).unwrap_or_else(|| panic!("set {variable}")).into()
}

#[test]
fn a_torus_of_squares_has_a_row_and_a_column() {
    let (workspace, mesh) =
        (&mut Workspace::new(), Mesh::torus(31, 7).shuffled(&mut Random(1)).surface());
    for surface in [&mesh.dual(workspace, Punctures::None).unwrap(), &mesh] {
        assert_eq!(
            (surface.edge_width(workspace), surface.face_width(workspace)),
            (Ok(Some(7)), Ok(Some(7)))
        );
        let basis = surface.shortest_homology_basis(workspace, None).unwrap();
        assert_eq!(basis.offsets(), [0, 7, 38]);
        assert!(surface.seams(workspace, &[], None).unwrap().as_curves().steps().len() <= 38);
    }
}

#[test]
fn a_hole_is_a_cycle_that_separates() {
    let (workspace, mut mesh) = (&mut Workspace::new(), Mesh::torus(9, 8));
    mesh.faces.remove(20);
    let surface = mesh.surface();
    let mut steps = |kind| surface.shortest_cycle(workspace, kind, None).unwrap().unwrap().len();
    assert_eq!([steps(CycleKind::NonContractible), steps(CycleKind::NonSeparating)], [4, 8]);
    assert_eq!(surface.shortest_homology_basis(workspace, None).unwrap().offsets(), [0, 8, 17]);
    assert_eq!(surface.face_width(workspace), Ok(Some(4)));
}

#[test]
fn a_pinched_base_is_on_every_sheet() {
    // A large torus, which comes first, and a small one, which touch at vertex 0.
    let (workspace, mut mesh) = (&mut Workspace::new(), Mesh::torus(6, 6));
    let moved = |face: &Vec<u32>| face.iter().map(|&vertex| vertex * 100).collect();
    mesh.faces.extend(Mesh::torus(3, 4).faces.iter().map(moved));
    let surface = mesh.surface();
    let mut steps = |base| {
        surface.shortest_loop(workspace, base, CycleKind::default(), None).unwrap().unwrap().len()
    };
    assert_eq!([steps(0), steps(1), steps(100)], [3, 6, 3]);
}

#[test]
#[ignore = "needs MULTICURVE_CASES and MULTICURVE_MESHES"]
fn real_meshes_have_the_known_widths_however_they_are_numbered() {
    let (workspace, mut checked) = (&mut Workspace::new(), 0);
    for line in
        fs::read_to_string(folder("MULTICURVE_CASES").join("shortest.jsonl")).unwrap().lines()
    {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let (name, expect) = (case["mesh"].as_str().unwrap(), &case["expect"]);
        let Some(known) = expect["shortest_cycle_length"].as_f64() else { continue };
        let mesh = Mesh::read(name);
        let exact = [mesh.clone(), mesh.shuffled(&mut Random(checked))].map(|mesh| {
            let surface = mesh.surface();
            let (weights, unit) = mesh.weights(&surface);
            let weights = Some(&weights[..]);
            assert_eq!(
                expect["edge_width"],
                surface.edge_width(workspace).unwrap().unwrap(),
                "{name}"
            );
            let face_width = surface.face_width(workspace).unwrap().unwrap();
            assert!(expect["face_width"].is_null() || expect["face_width"] == face_width, "{name}");
            let cycle = surface
                .shortest_cycle(workspace, CycleKind::NonContractible, weights)
                .unwrap()
                .unwrap();
            assert!((length(weights, &cycle) as f64 * unit / known - 1.0).abs() < 1e-7, "{name}");
            assert!(!surface.is_contractible(workspace, &cycle).unwrap());

            let seams = surface.seams(workspace, &[], weights).unwrap();
            assert_eq!(crate::cuts::topology(&mesh, seams.as_curves()), [(0, 1)], "{name}");
            let taut =
                surface.shortest_homotopic_paths(workspace, seams.as_curves(), weights).unwrap();
            let [before, after] =
                [seams, taut].map(|paths| length(weights, paths.as_curves().steps()));
            assert_eq!(before, after, "{name}");
            let basis =
                walks(surface.shortest_homology_basis(workspace, weights).unwrap().as_curves());
            basis.iter().chain([&cycle]).map(|cycle| length(weights, cycle)).collect::<Vec<_>>()
        });
        assert_eq!(exact[0], exact[1], "{name}");
        checked += 1;
    }
    assert!(checked > 0);
}
