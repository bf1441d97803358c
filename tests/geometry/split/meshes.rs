//! CGAL's meshes.

use std::{env, fs};

use multicurve::{Route, TraceOptions, Workspace};

use super::random::check_drawn;
use crate::common::Random;
use crate::shapes::Shape;

#[test]
#[ignore = "needs the meshes, in the folder that MULTICURVE_MESHES names"]
fn up_to_a_hundred_loops_get_one_vertex_for_each_crossing() {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(1));
    for name in [
        "eight",
        "double-torus-example",
        "3torus",
        "elk",
        "knot1",
        "couplingdown",
        "elephant",
        "turbine",
        "cheese",
    ] {
        let path = format!("{}/{name}.off", env::var("MULTICURVE_MESHES").unwrap());
        let shape = Shape::from_off(&fs::read_to_string(path).unwrap());
        let mesh = shape.mesh();
        for count in [1, 10, 100] {
            let stops =
                Vec::from_iter((0..count).map(|_| [(); 4].map(|()| random.pick(&shape.faces)[0])));
            let loops = Vec::from_iter(stops.iter().map(|stops| Route::Waypoints(stops)));
            let traced = mesh.trace(workspace, &loops, &[], TraceOptions::new()).unwrap();
            let drawn = traced.untangle(workspace, None).unwrap();
            println!("{name}: {count} loops, {} crossings", drawn.crossings());
            check_drawn(&shape, &mesh, &drawn);
        }
    }
}
