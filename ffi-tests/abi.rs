//! Guards of the ABI, and of the files that must keep up with it.

use std::{env, fs};

use multicurve_core::ffi::HEADER;

use crate::program::{Program, read, root};

/// The macros, types and functions of a header, without comments or spacing.
fn declarations(header: &str) -> Vec<String> {
    let (mut all, mut open) = (Vec::new(), String::new());
    for line in header.lines().map(str::trim) {
        if line.starts_with("#define MCV_") {
            all.push(line.to_string());
        } else if !line.starts_with(['/', '*', '#']) && !["extern \"C\" {", "}", ""].contains(&line)
        {
            open = format!("{open} {line}").trim().to_string();
            if line.ends_with(';') && open.contains('{') == open.contains('}') {
                all.push(std::mem::take(&mut open));
            }
        }
    }
    all
}

/// The name and the parameters of each function.
fn functions() -> Vec<(String, String)> {
    let all = declarations(HEADER);
    let prototypes = all.iter().filter(|it| !it.starts_with(['#']) && !it.starts_with("typedef"));
    let split = |prototype: &String| {
        let (head, parameters) = prototype.split_once('(').unwrap();
        (head.rsplit([' ', '*']).next().unwrap().to_string(), parameters.to_string())
    };
    prototypes.map(split).collect()
}

#[test]
fn the_committed_header_is_the_generated_one() {
    if env::var_os("MULTICURVE_WRITE_HEADER").is_some() {
        fs::write(root().join("include/multicurve.h"), HEADER).unwrap();
    }
    let remedy = "run: MULTICURVE_WRITE_HEADER=1 cargo test -p multicurve-c committed_header";
    assert!(read("include/multicurve.h") == HEADER, "include/multicurve.h is stale; {remedy}");
}

#[test]
fn the_header_declares_the_listed_symbols() {
    let mut names: Vec<String> = functions().into_iter().map(|(name, _)| name).collect();
    names.sort();
    assert_eq!(names, read("ffi-tests/frozen/symbols.txt").lines().collect::<Vec<_>>());
}

#[cfg(target_os = "linux")]
#[test]
fn the_shared_library_exports_the_listed_symbols_under_its_soname() {
    use crate::program::{LIBRARIES, output};
    let inspect = |tool: &str, options: &[&str]| {
        output(
            std::process::Command::new(tool).args(options).arg(LIBRARIES.join("libmulticurve.so")),
        )
    };
    let symbols = inspect("nm", &["--dynamic", "--defined-only"]);
    let mut names: Vec<_> = symbols.lines().filter_map(|line| line.rsplit(' ').next()).collect();
    names.sort();
    assert_eq!(names, read("ffi-tests/frozen/symbols.txt").lines().collect::<Vec<_>>());
    let soname = concat!("[libmulticurve.so.", env!("CARGO_PKG_VERSION_MAJOR"), "]");
    assert!(inspect("readelf", &["--dynamic"]).contains(soname));
}

#[test]
fn the_header_keeps_every_frozen_declaration() {
    let current = declarations(HEADER);
    let frozen = declarations(&read("ffi-tests/frozen/multicurve.h"));
    assert!(frozen.len() > 100);
    for old in frozen.iter().filter(|old| !old.starts_with("#define MCV_VERSION")) {
        let kept = match old.split_once('}') {
            Some((fields, _)) if old.contains("{ size_t size;") => {
                current.iter().any(|new| new.starts_with(fields))
            }
            // A limit may rise.
            _ if old.starts_with("#define MCV_MAX_") => {
                current.iter().any(|new| new.split(' ').take(2).eq(old.split(' ').take(2)))
            }
            _ => current.contains(old),
        };
        assert!(kept, "the header has lost or changed: {old}");
    }
}

#[test]
fn programs_built_against_the_frozen_header_run() {
    Program::new("ffi-tests/c/answers.c").frozen().run(&[]);
    Program::new("ffi-tests/c/refusals.c").frozen().run(&[]);
}

#[test]
fn the_layouts_hold() {
    Program::new("ffi-tests/c/layout.c").run(&[]);
}

#[test]
fn every_function_is_in_the_table_of_calls_and_in_the_cpp_wrapper() {
    let (calls, wrapper) = (read("ffi-tests/c/calls.h"), read("include/multicurve.hpp"));
    let used: Vec<_> = wrapper.split(|it: char| !it.is_alphanumeric() && it != '_').collect();
    for (name, parameters) in functions() {
        if parameters.starts_with("mcv_workspace *") && !name.starts_with("mcv_workspace_") {
            assert!(calls.contains(&format!("X({name},")), "calls.h lacks {name}");
        }
        let needs_no_wrapper =
            ["mcv_set_hooks", "mcv_status_name", "mcv_version"].contains(&&*name);
        assert!(needs_no_wrapper || used.contains(&&*name), "multicurve.hpp lacks {name}");
    }
}
