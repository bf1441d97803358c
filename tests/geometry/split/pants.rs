//! Geodesic pants and symplectic bases, checked by splitting the mesh along them.

use std::{env, fs};

use multicurve::{Mesh, MeshOptions, SplitOptions, Workspace};
use proptest::prelude::*;

use super::{pieces, random::surface};
use crate::common::{self, Random, list};
use crate::shapes::Shape;

fn prepared(shape: &Shape) -> Mesh {
    let (faces, options) = (list(&shape.faces), MeshOptions::new().repair(true));
    Mesh::new(
        &mut Workspace::new(),
        &shape.points,
        faces.as_curves().steps(),
        faces.offsets(),
        options,
    )
    .unwrap()
}

/// Checks the Euler characteristic and the borders of each piece, with and without snapping.
fn check_systems(mesh: &Mesh) {
    let workspace = &mut Workspace::new();
    let (mut pants, mut planar, mut genus) = (Vec::new(), Vec::new(), 0);
    for component in mesh.surface().components() {
        let (handles, holes) = (component.genus as usize, component.holes as usize);
        let borders = (2 * handles + holes).min(3);
        let count = (2 * handles + holes).saturating_sub(2).max(1);
        pants.extend(vec![(2 - borders as i64, borders); count]);
        planar.push((2 - (handles + holes) as i64, handles + holes));
        genus += handles as u64;
    }
    pants.sort_unstable();
    planar.sort_unstable();
    let cuffs = mesh.pants_decomposition(workspace, None).unwrap();
    let basis = mesh.symplectic_basis(workspace, None).unwrap();
    assert_eq!((cuffs.crossings(), basis.crossings()), (0, genus));
    for options in [SplitOptions::new().open(true), SplitOptions::new().open(true).snap(0.0)] {
        assert_eq!(pieces(&mesh.split_polylines(workspace, &cuffs, options).unwrap()), pants);
        assert_eq!(pieces(&mesh.split_polylines(workspace, &basis, options).unwrap()), planar);
    }
}

proptest! {
    #![proptest_config(common::config(30))]

    #[test]
    fn pants_leave_spheres_with_three_holes(seed: u64) {
        check_systems(&prepared(&surface(&mut Random(seed))));
    }
}

#[test]
#[ignore = "needs the meshes, in the folder that MULTICURVE_MESHES names"]
fn every_mesh_of_cgal_falls_into_pants() {
    let files = fs::read_dir(env::var("MULTICURVE_MESHES").unwrap()).unwrap();
    let mut paths = Vec::from_iter(files.map(|file| file.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|it| it == "off"));
    paths.sort();
    assert!(paths.len() > 100);
    for path in paths {
        println!("{}", path.display());
        let text = fs::read_to_string(path).unwrap();
        check_systems(&prepared(&Shape::from_off(&text[text.find("OFF").unwrap()..])));
    }
}
