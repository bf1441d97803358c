//! Large, deep and crowded maps: time and memory should follow their size and nothing else.

use multicurve::{CurveList, MeshOptions, Surface, Workspace};

use crate::abi::Session;
use crate::inputs::polygon;
use crate::memory::measure;
use crate::timing::{best, show, table};

/// A triangulated torus of about this many edges, with one more handle that joins two triangles.
fn mesh(edges: usize) -> Surface {
    let side = (edges / 3).isqrt() as u32;
    let at = |x: u32, y: u32| x % side + y % side * side;
    let mut faces = Vec::new();
    for (x, y) in (0..side).flat_map(|y| (0..side).map(move |x| (x, y))) {
        faces.push([at(x, y), at(x + 1, y), at(x + 1, y + 1)]);
        faces.push([at(x, y), at(x + 1, y + 1), at(x, y + 1)]);
    }
    let (a, b) = (faces.swap_remove(faces.len() / 2), faces.swap_remove(0));
    for (i, j) in [(0, 1), (1, 2), (2, 0)] {
        faces.extend([[a[i], a[j], b[2 - j]], [a[i], b[2 - j], b[2 - i]]]);
    }
    let offsets: Vec<_> = (0..=faces.len()).map(|face| 3 * face).collect();
    Surface::from_faces(&mut Workspace::new(), faces.as_flattened(), &offsets, MeshOptions::new())
        .unwrap()
}

/// The octagon with more edges, each hung into the corner after the half-edge that `after` names.
fn octagon_with(edges: usize, after: impl Fn(u32) -> u32) -> Surface {
    let mut next = polygon(2, 0).next().to_vec();
    for out in (8..2 * edges as u32).step_by(2) {
        let rest = std::mem::replace(&mut next[after(out) as usize], out);
        next.extend([out + 1, rest]);
    }
    Surface::from_half_edges(&mut Workspace::new(), &next, &[]).unwrap()
}

pub fn run() {
    table(&[
        "Map of genus 2",
        "Edges",
        "Preparing",
        "An edge",
        "Peak bytes a half-edge",
        "Drawing the four basis loops",
        "Their steps",
    ]);
    let path = |edges| octagon_with(edges, |out| out - 2);
    let star = |edges| octagon_with(edges, |_| 0);
    let maps: [(&str, &dyn Fn(usize) -> Surface); 3] =
        [("Triangle mesh", &mesh), ("One long path", &path), ("One crowded vertex", &star)];
    for (name, make) in maps {
        for edges in [1_000_000, 10_000_000] {
            let (surface, workspace) = (make(edges), &mut Workspace::new());
            assert_eq!(surface.components()[0].genus, 2);
            let (seconds, mut session) = best(|| Session::new(&surface));
            let (_, peak) = measure(|| Surface::from_half_edges(workspace, surface.next(), &[]));
            let basis: CurveList = surface.homology_basis(workspace).unwrap();
            let (draw, crossings) = best(|| session.draw(&basis));
            assert_eq!(crossings, session.count(&basis));
            let edges = surface.next().len() as f64 / 2.0;
            println!(
                "| {name} | {:.0} million | {} | {:.0} ns | {:.0} | {} | {} |",
                edges / 1e6,
                show(seconds),
                seconds / edges * 1e9,
                peak / edges / 2.0,
                show(draw),
                basis.as_curves().steps().len()
            );
        }
    }
}
