//! The benchmarks. `bench/run` builds and starts them; each section prints Markdown tables.

mod abi;
mod arcs;
mod batch;
mod braids;
mod cancel;
mod census;
mod cgal;
mod clearance;
mod cliffs;
mod cycles;
mod families;
mod geodesics;
mod holes;
mod inputs;
mod javascript;
mod matrix;
mod memory;
mod mesh;
mod mesh_routes;
mod plane;
#[cfg(feature = "polyanya")]
mod routes;
mod scaling;
mod short;
mod sizes;
mod split;
mod threads;
mod timing;
mod twists;

use std::process::ExitCode;

const SECTIONS: &[(&str, fn())] = &[
    ("cgal", cgal::run),
    ("scaling", scaling::run),
    ("sorts", scaling::run_sorts),
    ("arcs", arcs::run),
    ("holes", holes::run),
    ("matrix", matrix::run),
    ("memory", memory::run),
    ("sizes", sizes::run),
    ("batch", batch::run),
    ("threads", threads::run),
    ("census", census::run),
    ("cancel", cancel::run),
    ("cliffs", cliffs::run),
    ("short", short::run),
    ("geodesics", geodesics::run),
    ("points", geodesics::run_scaling),
    ("mesh-prepare", mesh::run_preparing),
    ("mesh-pins", mesh::run_pins),
    ("mesh-shapes", mesh::run_shapes),
    ("mesh-gap", mesh::run_gap),
    ("mesh-threads", mesh::run_threads),
    ("split", split::run),
    ("short-sets", short::run_sets),
    ("short-long", short::run_long),
    ("short-checks", short::run_checks),
    ("cycles", cycles::run),
    ("long-cycles", cycles::run_long),
    ("cgal-cycles", cycles::run_beside_cgal),
    ("seams", cycles::run_seams),
    ("handles", || batch::run_script("bench/handles.py")),
    ("decompositions", cycles::run_decompositions),
    ("plane", plane::run),
    ("cgal-plane", plane::run_beside_cgal),
    #[cfg(feature = "polyanya")]
    ("routes", routes::run),
    ("mesh-routes", mesh_routes::run),
    ("clearance", clearance::run),
    ("javascript", javascript::run),
    ("curver", twists::run_curver),
    ("twists", twists::run),
    ("closed-words", twists::run_closed),
    ("flipper", || batch::run_script("bench/flipper_peer.py")),
    ("braids", braids::run),
];

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<&str> = SECTIONS.iter().map(|section| section.0).collect();
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no section {unknown}; the sections are {}", names.join(", "));
        return ExitCode::from(2);
    }
    for (name, run) in SECTIONS {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            println!("\n## {name}\n");
            run();
        }
    }
    ExitCode::SUCCESS
}
