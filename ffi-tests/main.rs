//! Compiles the C and C++ tests and examples against the libraries, and runs them.
//!
//! With `MULTICURVE_RELEASE` set they use the release build, and with `MULTICURVE_VALGRIND` set they
//! run under valgrind.

#![cfg(unix)]

mod abi;
mod program;
mod upkeep;

use program::{Program, read};

#[test]
fn every_function_gives_known_answers() {
    Program::new("ffi-tests/c/answers.c").run(&[]);
}

#[test]
fn bad_input_gets_a_status_and_a_message() {
    Program::new("ffi-tests/c/refusals.c").run(&[]);
}

#[test]
fn every_allocation_may_fail() {
    // The cost is quadratic in the size, so the large scenes are left to CI.
    let in_ci = std::env::var_os("MULTICURVE_REQUIRE_ALL").is_some();
    let sizes: &[&str] = match (program::valgrind(), in_ci) {
        (true, _) => &["12"],
        (false, false) => &["30"],
        (false, true) => &["30", "600"],
    };
    print!("{}", Program::new("ffi-tests/c/out_of_memory.c").run(sizes));
}

#[test]
fn every_call_keeps_to_the_memory_limit() {
    let size = if program::valgrind() { "100" } else { "5000" };
    Program::new("ffi-tests/c/memory_limit.c").run(&[size]);
}

#[test]
fn every_call_can_be_cancelled() {
    let arguments = if program::valgrind() { ["2000", "1"] } else { ["30000", "65536"] };
    Program::new("ffi-tests/c/cancel.c").run(&arguments);
}

#[test]
fn every_call_does_the_same_with_threads() {
    let is_long = std::env::var_os("MULTICURVE_REQUIRE_ALL").is_some() && !program::valgrind();
    Program::new("ffi-tests/c/threads.c").run(if is_long { &["long"] } else { &[] });
}

#[test]
fn cancelling_a_thread_of_the_host_waits_for_the_call() {
    // glibc loads its unwinder for good at the first cancellation, which valgrind calls a leak.
    Program::new("ffi-tests/c/pthread_cancel.c").without_valgrind().run(&[]);
}

#[test]
fn braids_from_data_work_in_cpp() {
    Program::new("ffi-tests/c/braids.cpp").run(&[]);
}

#[test]
fn welding_and_handles_work_in_cpp() {
    Program::new("ffi-tests/c/handles.cpp").run(&[]);
}

#[test]
fn batches_and_threads_work_in_cpp() {
    // Valgrind needs addresses of its own, so it cannot run under a limit on them.
    let arguments: &[&str] = if program::valgrind() { &[] } else { &["limit the addresses"] };
    Program::new("ffi-tests/c/batches.cpp").run(arguments);
}

#[test]
fn every_call_keeps_to_the_stack_bound() {
    // Reading a finished thread's stack is the method here, and an error to valgrind.
    print!("{}", Program::new("ffi-tests/c/stack.c").without_valgrind().run(&[]));
}

#[test]
fn the_cpp_wrapper_works() {
    Program::new("ffi-tests/c/wrapper.cpp").run(&[]);
}

#[test]
fn the_cpp_wrapper_has_standard_ranges_and_takes_other_indices() {
    Program::new("ffi-tests/c/ranges.cpp").run(&[]);
    Program::new("ffi-tests/c/ranges.cpp").checked_as("c++20");
}

#[test]
fn results_chain_in_cpp() {
    Program::new("ffi-tests/c/chains.cpp").run(&[]);
}

#[test]
fn the_cpp_wrapper_asks_for_cpp17() {
    let program = Program::from_text("too-old.cpp", "#include <multicurve.hpp>");
    let errors = program.errors_as("c++14");
    assert!(errors.lines().find(|line| line.contains("error")).unwrap().contains("needs C++17"));
}

#[test]
fn the_census_works_in_c_and_cpp() {
    Program::new("ffi-tests/c/census.cpp").run(&[]);
}

#[test]
fn twists_work_in_cpp() {
    Program::new("ffi-tests/c/twists.cpp").run(&[]);
}

#[test]
fn arcs_work_in_c_and_cpp() {
    Program::new("ffi-tests/c/arcs.c").run(&[]);
    Program::new("ffi-tests/c/arcs.cpp").run(&[]);
}

#[test]
fn the_cpp_wrapper_finds_cycles_and_cuts() {
    Program::new("ffi-tests/c/cycles.cpp").run(&[]);
}

#[test]
fn the_plane_works_in_c_and_cpp() {
    Program::new("ffi-tests/c/plane.cpp").run(&[]);
}

#[test]
fn domains_and_routes_work_in_c_and_cpp() {
    Program::new("ffi-tests/c/routes.cpp").run(&[]);
}

#[test]
fn geodesics_work_in_c_and_cpp() {
    Program::new("ffi-tests/c/geometry.cpp").run(&[]);
    let printed = Program::new("c-examples/geodesics.c").run(&[]);
    assert_eq!(printed, "wires of 10.385 and 5.000, and a crossing at 1, 1\n");
}

#[test]
#[ignore = "needs the headers of Eigen and CGAL, in their usual places or in CPATH"]
fn the_examples_for_eigen_and_cgal_run() {
    let eigen = Program::new("c-examples/eigen.cpp").with(&["-isystem", "/usr/include/eigen3"]);
    assert!(eigen.run(&[]).starts_with("2 crossings\nlength "));
    let mesh = program::root().join("cli/samples/torus.off");
    let cgal = Program::new("c-examples/cgal.cpp").with(&["-DCGAL_DISABLE_GMP"]);
    assert!(cgal.run(&[mesh.to_str().unwrap()]).starts_with("2 loops, 1 crossings\nlength "));
}

#[test]
fn the_examples_print_their_answers() {
    let output = |name: &str| Program::new(&format!("c-examples/{name}")).run(&[]);
    assert!(output("words.c").starts_with("18 crossings\naabb, as half-edge/lane: "));
    assert!(output("mesh.c").starts_with("genus 1, 7 crossings\n"));
    assert!(output("arcs.c").starts_with("1 crossing, along 4 "));
    let wrapper = output("wrapper.cpp");
    assert!(wrapper.starts_with("18 crossings\n") && wrapper.contains("MCV_BAD_WORD: "));
    let threads = output("threads.cpp");
    let counts: Vec<u32> = threads.lines().map(|line| line.parse().unwrap()).collect();
    assert!(counts[0] > 0 && counts == [counts[0]; 4]);
}

/// Each C or C++ block of the manual is a whole program that checks itself.
#[test]
fn the_programs_in_the_manual_run() {
    let mut found = 0;
    let mut pages = vec!["README.md".to_string()];
    for folder in ["docs", "docs/guides", "docs/internals"] {
        let entries = std::fs::read_dir(program::root().join(folder)).into_iter().flatten();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        pages.extend(names.filter(|it| it.ends_with(".md")).map(|it| format!("{folder}/{it}")));
    }
    for page in &pages {
        for (index, block) in read(page).split("\n```").enumerate().skip(1).step_by(2) {
            if let Some((language @ ("c" | "cpp"), source)) = block.split_once('\n') {
                let name = format!("{}-{index}.{language}", page.replace(['/', '.'], "-"));
                Program::from_text(&name, source).run(&[]);
                found += 1;
            }
        }
    }
    assert!(found >= 3);
}
