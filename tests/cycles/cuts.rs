//! The meshes that cuts leave.

use std::collections::BTreeSet;

use multicurve::{Curves, Ends, ErrorKind, MeshOptions, Punctures, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, list, map::Map};
use crate::meshes::Mesh;

/// The genus and holes of each component after a cut, which must keep every face as it is written.
pub fn topology(mesh: &Mesh, walks: Curves<'_>) -> Vec<(u32, u32)> {
    let (workspace, faces) = (&mut Workspace::new(), list(&mesh.faces));
    let cut = mesh.surface().cut(workspace, walks, Some(faces.as_curves())).unwrap();
    let old: Vec<u32> =
        cut.faces().steps().iter().map(|&new| cut.old_vertices()[new as usize]).collect();
    assert_eq!((&old[..], cut.offsets()), (faces.as_curves().steps(), faces.offsets()));
    assert_eq!(cut.faces().steps().iter().collect::<BTreeSet<_>>().len(), cut.old_vertices().len());
    let opened =
        Surface::from_faces(workspace, cut.faces().steps(), cut.offsets(), MeshOptions::new())
            .unwrap();
    assert!(
        opened.notices().iter().all(|notice| notice.kind() != multicurve::NoticeKind::PinchSplit)
    );
    opened.components().iter().map(|part| (part.genus, part.holes)).collect()
}

/// A torus with faces missing, which makes holes, pinches and components, and others reversed.
fn random_mesh(random: &mut Random) -> Mesh {
    let mut mesh =
        Mesh::torus(3 + random.below(5) as u32, 3 + random.below(5) as u32).shuffled(random);
    mesh.faces.truncate(mesh.faces.len() - random.pick(&[0, 1, 2, 8]));
    mesh.faces.iter_mut().filter(|_| random.below(8) == 0).for_each(|face| face.reverse());
    mesh
}

fn tetrahedron() -> Mesh {
    Mesh { points: vec![], faces: vec![vec![0, 1, 2], vec![0, 2, 3], vec![0, 3, 1], vec![1, 3, 2]] }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_mesh_cut_along_its_seams_is_discs(seed: u64) {
        let random = &mut Random(seed);
        let mesh = if random.below(4) == 0 { tetrahedron() } else { random_mesh(random) };
        let (workspace, surface) = (&mut Workspace::new(), mesh.surface());
        let through: Vec<u32> = (0..random.below(4)).map(|_| random.pick(&mesh.faces)[0]).collect();
        let weights = crate::random_weights(random, &Map { next: surface.next().to_vec(), holes: vec![] });
        let seams = surface.seams(workspace, &through, weights.as_deref())?;
        prop_assert_eq!(topology(&mesh, seams.as_curves()), vec![(0, 1); surface.components().len()]);
    }

    /// Two faces share a side afterwards exactly if they did before and it is not cut.
    #[test]
    fn a_cut_parts_the_faces_along_its_edges_and_nowhere_else(seed: u64) {
        let random = &mut Random(seed);
        let (workspace, surface) = (&mut Workspace::new(), random_mesh(random).surface());
        let map = Map { next: surface.next().to_vec(), holes: vec![] };
        let walks: Vec<Vec<u32>> = (0..random.below(4)).map(|_| {
            let first = random.below(map.next.len()) as u32;
            let second = random.pick(&map.fan(first ^ 1)[1..]);
            [vec![first, second], map.random_loop(random, second ^ 1, 4)].concat()
        }).collect();
        let cut = surface.cut(workspace, list(&walks).as_curves(), None)?;
        let opened = Surface::from_faces(workspace, cut.faces().steps(), cut.offsets(), MeshOptions::new())?;
        prop_assert!(opened.notices().is_empty());
        let shared = |surface: &Surface, old: &dyn Fn(u32) -> u32, cut: &[u32]| -> BTreeSet<_> {
            let sides = (0..surface.next().len() as u32).filter(|h| cut.iter().all(|step| step / 2 != h / 2));
            sides.filter_map(|h| Some((surface.left_face(h)?, surface.left_face(h ^ 1)?, old(surface.origin(h)?)))).collect()
        };
        prop_assert_eq!(
            shared(&opened, &|new| cut.old_vertices()[new as usize], &[]),
            shared(&surface, &|old| old, &walks.concat())
        );
    }
}

#[test]
fn a_torus_cut_along_rows_is_tubes() {
    let (workspace, mesh) = (&mut Workspace::new(), Mesh::torus(3, 4));
    let rows = list(&[vec![0, 1, 2], vec![6, 7, 8]]);
    let rows = mesh.surface().curves_from_vertices(workspace, rows.as_curves()).unwrap();
    assert_eq!(topology(&mesh, Curves::single(&rows.as_curves().steps()[..3])), [(0, 2)]);
    assert_eq!(topology(&mesh, Curves::single(&rows.as_curves().steps()[..2])), [(1, 1)]);
    assert_eq!(topology(&mesh, rows.as_curves()), [(0, 2), (0, 2)]);
    let cut = mesh.surface().cut(workspace, rows.as_curves(), None).unwrap();
    assert_eq!(cut.old_vertices(), (0..12).chain([0, 1, 2, 6, 7, 8]).collect::<Vec<_>>());
}

#[test]
fn arcs_and_seams_on_a_pinned_mesh_cut_the_mesh_itself() {
    let (workspace, mesh) = (&mut Workspace::new(), Mesh::torus(5, 6));
    let (surface, faces) = (mesh.surface(), list(&mesh.faces));
    let pinned = surface.pin(workspace, &[1, 2, 13]).unwrap();
    let vertices = Curves::single(&[2, 7, 12, 13]);
    let arcs = pinned.arcs_from_vertices(workspace, vertices).unwrap();
    let arcs = Curves::default().with_arcs(arcs.as_curves(), Ends::Fixed);
    let path = surface.paths_from_vertices(workspace, vertices).unwrap();
    let cut = pinned.cut(workspace, arcs, Some(faces.as_curves())).unwrap();
    assert_eq!(cut.old_vertices()[30..], [7, 12]);
    assert_eq!(Ok(cut), surface.cut(workspace, path.as_curves(), Some(faces.as_curves())));

    let seams = pinned.seams(workspace, &[], None).unwrap();
    let cut = pinned.cut(workspace, seams.as_curves(), None).unwrap();
    let disc =
        Surface::from_faces(workspace, cut.faces().steps(), cut.offsets(), MeshOptions::new());
    assert_eq!(disc.map(|disc| (disc.genus(), disc.holes().len())), Ok((Some(0), 1)));
}

#[test]
fn a_welded_and_cleaned_mesh_is_cut_as_it_was_repaired() {
    // A collapsed face, a keyhole, a face with a corner twice, and one whose vertex 9 is vertex 1.
    let keyhole = vec![0, 4, 6, 5, 4, 0, 1, 2, 3];
    let faces = list(&[vec![7, 7, 0], keyhole.clone(), vec![3, 2, 2, 8], vec![7, 0, 9]]);
    let (workspace, weld) = (&mut Workspace::new(), [0, 1, 2, 3, 4, 5, 6, 7, 8, 1]);
    let (indices, options) = (faces.as_curves().steps(), MeshOptions::new().clean(true));
    let surface =
        Surface::from_welded_faces(workspace, indices, faces.offsets(), &weld, options).unwrap();
    let seams = surface.seams(workspace, &[], None).unwrap();
    let cut = surface.cut(workspace, seams.as_curves(), Some(faces.as_curves())).unwrap();
    let old =
        |face: &[u32]| Vec::from_iter(face.iter().map(|&new| cut.old_vertices()[new as usize]));
    let old: Vec<_> = cut.faces().iter().map(old).collect();
    assert_eq!((cut.old_faces(), &old[0], old[1].len()), (&[1, 2, 3][..], &keyhole, 3));
    assert_eq!(old[2], [7, 0, 1]);
    let disc =
        Surface::from_faces(workspace, cut.faces().steps(), cut.offsets(), MeshOptions::new());
    assert_eq!(disc.map(|disc| (disc.genus(), disc.holes().len())), Ok((Some(0), 1)));
}

#[test]
fn the_dual_opens_into_a_disc_whose_vertices_are_faces() {
    let workspace = &mut Workspace::new();
    let dual = Mesh::torus(5, 6).surface().dual(workspace, Punctures::At(&[7])).unwrap();
    let seams = dual.seams(workspace, &[22], None).unwrap();
    let cut = dual.cut(workspace, seams.as_curves(), None).unwrap();
    assert_eq!(cut.old_vertices()[..30], (0..30).collect::<Vec<_>>());
    let disc =
        Surface::from_faces(workspace, cut.faces().steps(), cut.offsets(), MeshOptions::new())
            .unwrap();
    assert_eq!(
        disc.components()
            .iter()
            .map(|part| (part.genus, part.holes, part.faces))
            .collect::<Vec<_>>(),
        [(0, 1, 29)]
    );
}

#[test]
fn what_cannot_be_cut_is_refused() {
    let (workspace, mesh) = (&mut Workspace::new(), tetrahedron());
    let surface = mesh.surface();
    let mut refusal = |walks: &[Vec<u32>], faces: &[Vec<u32>]| {
        let error = surface
            .cut(workspace, list(walks).as_curves(), Some(list(faces).as_curves()))
            .unwrap_err();
        (error.kind(), error.place().curve, error.place().face)
    };
    assert_eq!(
        refusal(&[vec![], vec![0]], &mesh.faces),
        (ErrorKind::InvalidArgument, Some(1), None)
    );
    assert_eq!(refusal(&[vec![0, 0]], &mesh.faces), (ErrorKind::BrokenWalk, Some(0), None));
    assert_eq!(refusal(&[vec![12]], &mesh.faces), (ErrorKind::OutOfRange, Some(0), None));
    assert_eq!(refusal(&[], &mesh.faces[1..]), (ErrorKind::InvalidArgument, None, None));
    for wrong in [vec![], vec![0], vec![0, 1, 2], vec![0, 3, 1, 0]] {
        let mut faces = mesh.faces.clone();
        faces[2] = wrong;
        assert_eq!(refusal(&[], &faces), (ErrorKind::InvalidArgument, None, Some(2)));
    }
}
