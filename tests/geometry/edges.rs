//! The edge and the share of each point of a polyline.

use multicurve::{Mesh, Polylines, Route, TraceOptions, Workspace};
use proptest::prelude::*;

use crate::checks::{apart, minus, norm};
use crate::common::{self, Random};
use crate::shapes::{Shape, share, vertices};

/// Returns how many points are on edges.
fn check(mesh: &Mesh, drawn: &Polylines) -> usize {
    let ends = |edge: [u32; 2]| edge.map(|vertex| mesh.points()[vertex as usize]);
    let edges: Vec<_> = mesh.edges().map(ends).collect();
    let mut count = 0;
    for line in drawn.iter() {
        assert_eq!([line.edges.len(), line.shares.len()], [line.points.len(); 2]);
        for ((&point, &edge), &share) in line.points.iter().zip(line.edges).zip(line.shares) {
            if edge == u32::MAX {
                assert!(edges.iter().all(|&edge| apart(point, edge) > 1e-14), "{point:?}");
                continue;
            }
            let [from, to] = edges[edge as usize];
            let there = [0, 1, 2].map(|axis| from[axis] + share * (to[axis] - from[axis]));
            assert!((0.0..=1.0).contains(&share) && norm(minus(there, point)) < 1e-9);
            count += 1;
        }
    }
    count
}

proptest! {
    #![proptest_config(common::config(20))]

    #[test]
    fn each_point_tells_its_edge_and_share(seed: u64) {
        let (workspace, random) = (&mut Workspace::new(), &mut Random(seed));
        let shape = Shape::torus([7, 5]);
        let shape = if random.below(2) == 0 { shape } else { shape.in_triangles(random) };
        let (mesh, [loops, paths]) = (shape.mesh(), shape.routes(random));
        let traced = mesh.trace(workspace, &vertices(&loops), &vertices(&paths), TraceOptions::new())?;
        check(&mesh, &traced.untangle(workspace, random.pick(&[None, Some(0.0)]))?);
        let lanes = traced.surface().minimal_position(workspace, traced.curves())?;
        check(&mesh, &mesh.polylines(workspace, traced.surface(), &lanes)?);

        // An arc that ends inside a face and inside an edge is drawn on a copy with more vertices.
        let plate = Shape::flat(4).mesh();
        let points = [[share(random), share(random), 0.0], [3.0, 2.1 + 0.8 * share(random), 0.0]];
        let arc = [Route::Points(&points)];
        let traced = plate.trace(workspace, &[], &arc, TraceOptions::new())?;
        prop_assert!(check(&plate, &traced.untangle(workspace, None)?) >= 4);
        prop_assert!(check(&plate, &plate.straighten_paths(workspace, &arc, TraceOptions::new())?) >= 4);
    }
}
