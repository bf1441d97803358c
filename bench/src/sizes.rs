//! Large, deep and crowded maps: time and memory should follow their size and nothing else.

use multicurve::{CurveList, MeshOptions, Surface, Workspace};

use crate::abi::Session;
use crate::memory::measure;
use crate::timing::{in_rounds, show, table, typical};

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

/// Two tori of one square each, `abAB` and `cdCD`, with a path between them, or with the same number
/// of edges hung from one corner.
fn two_tori(edges: usize, path: bool) -> Surface {
    let added = (10..2 * edges as u32).step_by(2);
    let mut face = vec![0, 2, 1, 3, 8];
    if path {
        face.extend(added.clone().chain([4, 6, 5, 7]).chain(added.rev().map(|out| out + 1)));
    } else {
        face.extend(added.flat_map(|out| [out, out + 1]).chain([4, 6, 5, 7]));
    }
    face.push(9);
    let mut next = vec![0; face.len()];
    (0..face.len()).for_each(|at| next[face[at] as usize] = face[(at + 1) % face.len()]);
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
    let path = |edges| two_tori(edges, true);
    let star = |edges| two_tori(edges, false);
    let maps: [(&str, &dyn Fn(usize) -> Surface); 3] = [
        ("Triangle mesh", &mesh),
        ("Two tori and a long path", &path),
        ("One crowded vertex", &star),
    ];
    for (name, make) in maps {
        for edges in [1_000_000, 10_000_000] {
            let (surface, workspace) = (make(edges), &mut Workspace::new());
            assert_eq!(surface.components()[0].genus, 2);
            let [seconds] = in_rounds(|| [typical(|| Session::new(&surface)).0]);
            let mut session = Session::new(&surface);
            let (_, peak) = measure(|| Surface::from_half_edges(workspace, surface.next(), &[]));
            let basis: CurveList = surface.homology_basis(workspace).unwrap();
            let (draw, crossings) = typical(|| session.draw(&basis));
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
