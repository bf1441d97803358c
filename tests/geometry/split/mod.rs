//! Split meshes, checked from their lists of points and faces alone.

mod meshes;
mod pants;
mod plates;
mod random;
mod seams;

use std::collections::{BTreeMap, BTreeSet};

use multicurve::{Curves, Mesh, SplitMesh, Workspace};

use crate::checks::{cross, dot, minus, norm};
use crate::shapes::Point;

/// Its direction is the normal, and its length the area.
fn area_vector(corners: &[Point]) -> Point {
    let parts =
        corners.windows(2).map(|it| cross(minus(it[0], corners[0]), minus(it[1], corners[0])));
    parts.fold([0.0; 3], |sum, part| [0, 1, 2].map(|axis| sum[axis] + part[axis] / 2.0))
}

fn corners(split: &SplitMesh, face: &[u32]) -> Vec<Point> {
    face.iter().map(|&vertex| split.vertices()[vertex as usize]).collect()
}

fn sides(face: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    (0..face.len()).map(|at| [face[at], face[(at + 1) % face.len()]])
}

fn sorted([a, b]: [u32; 2]) -> [u32; 2] {
    [a.min(b), a.max(b)]
}

fn areas(split: &SplitMesh) -> Vec<f64> {
    let mut areas = vec![0.0; split.patch_count()];
    for (face, &patch) in split.faces().iter().zip(split.patches()) {
        areas[patch as usize] += norm(area_vector(&corners(split, face)));
    }
    areas
}

/// The Euler characteristic of some faces, and their number of borders. No edge may have two of them
/// on one side.
fn topology<'a>(faces: impl IntoIterator<Item = &'a [u32]>) -> (i64, usize) {
    let faces = Vec::from_iter(faces);
    let halves = BTreeSet::from_iter(faces.iter().flat_map(|face| sides(face)));
    assert_eq!(halves.len(), faces.iter().map(|face| face.len()).sum::<usize>());
    let vertices = BTreeSet::from_iter(halves.iter().map(|half| half[0]));
    let edges = BTreeSet::from_iter(halves.iter().copied().map(sorted));
    let on_border = halves.iter().filter(|&&[from, to]| !halves.contains(&[to, from]));
    let (mut onward, mut borders) =
        (BTreeMap::from_iter(on_border.map(|&[from, to]| (from, to))), 0);
    while let Some((_, mut vertex)) = onward.pop_first() {
        while let Some(next) = onward.remove(&vertex) {
            vertex = next;
        }
        borders += 1;
    }
    ((vertices.len() + faces.len()) as i64 - edges.len() as i64, borders)
}

/// The topology of each patch of an opened mesh, in increasing order. No two may share a vertex.
fn pieces(split: &SplitMesh) -> Vec<(i64, usize)> {
    let (mut faces, mut owners) = (vec![Vec::new(); split.patch_count()], BTreeMap::new());
    for (face, &patch) in split.faces().iter().zip(split.patches()) {
        faces[patch as usize].push(face);
        assert!(face.iter().all(|&vertex| *owners.entry(vertex).or_insert(patch) == patch));
    }
    let mut pieces = Vec::from_iter(faces.into_iter().map(topology));
    pieces.sort_unstable();
    pieces
}

/// The edges of the curves and arcs, each as often as it is passed.
fn cuts(split: &SplitMesh) -> Vec<[u32; 2]> {
    let closed = split.curves().iter().filter(|curve| curve.len() > 1).flat_map(sides);
    let open = split.arcs().iter().flat_map(|arc| arc.windows(2).map(|pair| [pair[0], pair[1]]));
    closed.chain(open).map(sorted).collect()
}

/// The number of vertices that curves pass twice, away from the ends of arcs. None may be passed more.
fn crossings(split: &SplitMesh) -> u64 {
    let inner =
        split.arcs().iter().flat_map(|arc| arc.get(1..arc.len().max(1) - 1).unwrap_or_default());
    let passes = Vec::from_iter(split.curves().steps().iter().chain(inner));
    let vertices = BTreeSet::from_iter(&passes);
    (passes.len() - vertices.len()) as u64
}

/// Checks all that holds for any mesh that was split and not opened. `faces` are the old ones.
fn check(mesh: &Mesh, faces: Curves<'_>, split: &SplitMesh) {
    let (old, new) = (mesh.points(), split.vertices());
    assert_eq!(old, &new[..old.len()]);
    assert_eq!(topology(split.faces().iter()), topology(faces.iter()));
    let largest = old.iter().flatten().fold(0.0, |most: f64, it| most.max(it.abs()));
    let rounding = 8.0 * f64::EPSILON * largest;

    let carried = split.interpolate(&mut Workspace::new(), old.as_flattened(), 3).unwrap();
    assert!(carried.iter().zip(new.as_flattened()).all(|(a, b)| (a - b).abs() <= rounding));
    let faces = Vec::from_iter(faces.iter());
    for vertex in old.len()..new.len() {
        let face = faces[split.vertex_faces()[vertex] as usize];
        assert!(split.old_vertices()[vertex].iter().all(|it| face.contains(it)));
        assert!(split.weights()[vertex].iter().all(|&weight| weight >= 0.0));
    }

    // The parts of each old face tile the triangles of that, and none is turned over.
    let (mut triangles, mut parts) = (vec![Vec::new(); faces.len()], vec![Vec::new(); faces.len()]);
    mesh.triangles().for_each(|(triangle, face)| triangles[face as usize].push(triangle));
    split
        .faces()
        .iter()
        .zip(split.old_faces())
        .for_each(|(face, &old)| parts[old as usize].push(face));
    assert!(split.old_faces().iter().copied().take(faces.len()).eq(0..faces.len() as u32));
    for ((face, triangles), parts) in faces.iter().zip(triangles).zip(parts) {
        if let [whole] = parts[..] {
            assert_eq!(whole, *face);
            continue;
        }
        let vector = |face: &[u32]| area_vector(&corners(split, face));
        let size =
            sides(face).map(|[a, b]| norm(minus(old[a as usize], old[b as usize]))).sum::<f64>();
        let (mut left, slack) =
            (triangles.iter().map(|it| norm(vector(it))).sum::<f64>(), rounding * size);
        for part in &parts {
            assert_eq!(part.len(), 3);
            let named =
                Vec::from_iter(part.iter().flat_map(|&it| split.old_vertices()[it as usize]));
            let holder = triangles.iter().find(|it| named.iter().all(|vertex| it.contains(vertex)));
            let whole = vector(holder.unwrap());
            assert!(
                norm(whole) <= slack || dot(vector(part), whole) > 0.0,
                "{part:?} is turned over"
            );
            left -= norm(vector(part));
        }
        assert!(left.abs() <= slack * parts.len() as f64, "{left}");
    }

    // Curves run along edges, and the patches are what a flood finds between them.
    let (cuts, mut face_of) = (BTreeSet::from_iter(cuts(split)), BTreeMap::new());
    let faces = Vec::from_iter(split.faces().iter());
    for (index, face) in faces.iter().enumerate() {
        face_of.extend(sides(face).map(|side| (side, index)));
    }
    assert!(
        cuts.iter().all(|&[a, b]| face_of.contains_key(&[a, b]) || face_of.contains_key(&[b, a]))
    );
    let (mut patches, mut count) = (vec![u32::MAX; faces.len()], 0);
    for first in 0..faces.len() {
        let mut waiting = if patches[first] == u32::MAX { vec![first] } else { continue };
        while let Some(face) = waiting.pop() {
            if std::mem::replace(&mut patches[face], count) == u32::MAX {
                let uncut = sides(faces[face]).filter(|&side| !cuts.contains(&sorted(side)));
                waiting.extend(uncut.filter_map(|[a, b]| face_of.get(&[b, a])));
            }
        }
        count += 1;
    }
    assert!(split.patches() == patches && split.patch_count() == count as usize);
}
