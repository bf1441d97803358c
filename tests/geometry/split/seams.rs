//! Geodesic seams, along which each component opens into one disc.

use std::{env, fs};

use multicurve::{ErrorKind, Mesh, MeshOptions, Polylines, SplitOptions, Workspace};
use proptest::prelude::*;

use super::{pieces, random::surface};
use crate::common::{self, Random, list};
use crate::shapes::Shape;

/// Checks that each component is one disc, with and without snapping.
fn check_discs(mesh: &Mesh, seams: &Polylines) {
    for options in [SplitOptions::new(), SplitOptions::new().snap(0.0)] {
        let split = mesh.split_polylines(&mut Workspace::new(), seams, options.open(true)).unwrap();
        assert_eq!(pieces(&split), vec![(1, 1); mesh.surface().components().len()]);
    }
}

proptest! {
    #![proptest_config(common::config(40))]

    #[test]
    fn seams_open_one_disc_and_reach_their_vertices(seed: u64) {
        let (workspace, random) = (&mut Workspace::new(), &mut Random(seed));
        let shape = surface(random);
        let through = Vec::from_iter((0..random.pick(&[0, 0, 1, 3])).map(|_| random.pick(&shape.faces)[0]));
        let (mesh, gap) = (shape.mesh(), random.pick(&[None, Some(1e-9)]));
        let seams = mesh.geodesic_seams(workspace, &through, random.pick(&[0, 1, 4, usize::MAX]), gap)?;
        check_discs(&mesh, &seams);

        let split = mesh.split_polylines(workspace, &seams, SplitOptions::new().open(true))?;
        let halves = Vec::from_iter(split.faces().iter().flat_map(super::sides));
        let is_on_border = |vertex: u32| {
            halves.iter().any(|&[from, to]| from == vertex && !halves.contains(&[to, from]))
        };
        prop_assert!(through.iter().all(|&vertex| is_on_border(vertex)));
        let along_edges = mesh.length(mesh.seams(workspace, &through)?.as_curves().steps());
        let tight = mesh.geodesic_seams(workspace, &through, 0, Some(0.0))?;
        prop_assert!(tight.arcs().map(|seam| seam.length).sum::<f64>() <= along_edges + 1e-9);
    }
}

#[test]
fn the_extremities_of_a_sphere_are_its_tips() {
    // A slab, with three corners drawn far out.
    let tips = [
        ([0.0, 0.0, 0.0], [-40.0, 0.0, 0.0]),
        ([2.0, 5.0, 0.0], [2.0, 30.0, 0.0]),
        ([2.0, 0.0, 4.0], [2.0, 0.0, 24.0]),
    ];
    let far = |point| tips.iter().find(|tip| tip.0 == point).map_or(point, |tip| tip.1);
    let (workspace, mesh) =
        (&mut Workspace::new(), Shape::slab(0, 4).in_triangles(&mut Random(1)).moved(far).mesh());
    let seams = mesh.geodesic_seams(workspace, &[], 3, None).unwrap();
    let ends = Vec::from_iter(
        seams.arcs().flat_map(|seam| [seam.points[0], seam.points[seam.points.len() - 1]]),
    );
    assert!(tips.iter().all(|tip| ends.contains(&tip.1)), "{ends:?}");
    check_discs(&mesh, &seams);
    assert_eq!(
        mesh.geodesic_seams(workspace, &[999], 3, None).unwrap_err().kind(),
        ErrorKind::OutOfRange
    );
}

#[test]
#[ignore = "needs the meshes, in the folder that MULTICURVE_MESHES names"]
fn every_mesh_of_cgal_opens_into_discs() {
    let (workspace, mut count) = (&mut Workspace::new(), 0);
    let mut paths = Vec::from_iter(
        fs::read_dir(env::var("MULTICURVE_MESHES").unwrap()).unwrap().map(|it| it.unwrap().path()),
    );
    paths.sort();
    for path in paths.iter().filter(|path| path.extension().is_some_and(|it| it == "off")) {
        println!("{}", path.display());
        let text = fs::read_to_string(path).unwrap();
        let shape = Shape::from_off(&text[text.find("OFF").unwrap()..]);
        let (faces, options) = (list(&shape.faces), MeshOptions::new().repair(true));
        let mesh = Mesh::new(
            workspace,
            &shape.points,
            faces.as_curves().steps(),
            faces.offsets(),
            options,
        )
        .unwrap();
        for extremities in if shape.faces.len() < 10_000 { &[0, 5][..] } else { &[0] } {
            check_discs(&mesh, &mesh.geodesic_seams(workspace, &[], *extremities, None).unwrap());
        }
        count += 1;
    }
    assert!(count > 100);
}
