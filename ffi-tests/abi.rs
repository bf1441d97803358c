//! Guards of what was released: the ABI, and the frozen clients in Rust, C and C++.

use multicurve_core::ffi::HEADER;

use crate::program::{Program, read};

// Much of it only has to compile, and no new lint may ask for an edit.
#[allow(dead_code, deprecated, clippy::all)]
#[path = "frozen/client.rs"]
mod frozen_rust_client;
#[allow(dead_code, deprecated, clippy::all)]
#[path = "frozen/0.2.0/client.rs"]
mod frozen_rust_client_of_0_2;

/// The folder of each release, with its header and its clients. The oldest comes first.
const RELEASES: [&str; 2] = ["ffi-tests/frozen", "ffi-tests/frozen/0.2.0"];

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

/// The names of the functions of a header, sorted.
fn functions(header: &str) -> Vec<String> {
    let all = declarations(header);
    let prototypes = all.iter().filter(|it| !it.starts_with('#') && !it.starts_with("typedef"));
    let names = prototypes.filter_map(|it| it.split_once('(')?.0.rsplit([' ', '*']).next());
    let mut names: Vec<_> = names.map(String::from).collect();
    names.sort();
    names
}

#[cfg(target_os = "linux")]
#[test]
fn the_shared_library_exports_the_declared_functions_under_its_soname() {
    use crate::program::{LIBRARIES, output};
    let inspect = |tool: &str, options: &[&str]| {
        output(
            std::process::Command::new(tool).args(options).arg(LIBRARIES.join("libmulticurve.so")),
        )
    };
    let symbols = inspect("nm", &["--dynamic", "--defined-only"]);
    let mut names: Vec<_> = symbols.lines().filter_map(|line| line.rsplit(' ').next()).collect();
    names.sort();
    assert_eq!(names, functions(HEADER));
    let soname = concat!("[libmulticurve.so.", env!("CARGO_PKG_VERSION_MAJOR"), "]");
    assert!(inspect("readelf", &["--dynamic"]).contains(soname));
}

/// The name and the value of a macro of the form `#define NAME 7` or `#define NAME (1 << 7)`.
fn constant(declaration: &str) -> Option<(&str, u128)> {
    let (name, value) = declaration.strip_prefix("#define ")?.split_once(' ')?;
    let value = value.trim_matches(['(', ')']);
    let (base, shift) = value.split_once(" << ").unwrap_or((value, "0"));
    let base: u128 = base.trim_end_matches(['u', 'l', 'U', 'L']).parse().ok()?;
    Some((name, base << shift.parse::<u32>().ok()?))
}

/// The declarations of a frozen header that `header` has lost or changed.
fn broken(frozen: &str, header: &str) -> Vec<String> {
    let current = declarations(header);
    let keeps = |new: &str, old: &str| match (constant(old), old.split_once('}')) {
        (Some((name, released)), _) if name.starts_with("MCV_MAX_") => {
            constant(new).is_some_and(|(other, limit)| other == name && limit >= released)
        }
        // A struct that starts with its own size may grow at its end.
        (_, Some((fields, _))) if old.contains("{ size_t size;") => new.starts_with(fields),
        _ => new == old || old.starts_with("#define MCV_VERSION"),
    };
    let mut frozen = declarations(frozen);
    frozen.retain(|old| !current.iter().any(|new| keeps(new, old)));
    frozen
}

#[test]
fn the_header_keeps_every_frozen_declaration() {
    for release in RELEASES {
        let frozen = read(&format!("{release}/multicurve.h"));
        assert_eq!(broken(&frozen, HEADER), [""; 0], "the header has lost or changed these");
    }
}

#[test]
fn every_released_function_is_in_a_frozen_client() {
    let clients = RELEASES.map(|release| read(&format!("{release}/client.c"))).concat();
    let mut released = functions(&read(&format!("{}/multicurve.h", RELEASES[RELEASES.len() - 1])));
    assert!(released.len() >= 211);
    released.retain(|name| !clients.contains(&format!("{name}(")));
    assert_eq!(released, [""; 0], "no frozen client calls these");
}

#[test]
fn the_comparison_with_the_frozen_header_tells_growth_from_a_break() {
    let frozen = read("ffi-tests/frozen/multicurve.h");
    for (old, new, breaks) in [
        ("MAX_STEPS (1 << 29)", "MAX_STEPS (1 << 30)", 0),
        ("MAX_STEPS (1 << 29)", "MAX_STEPS (1 << 28)", 1),
        ("MAX_WORD_NESTING 1000", "MAX_WORD_NESTING 999", 1),
        ("MCV_SPUR 13", "MCV_SPUR 19", 1),
        ("mcv_status mcv_fills(", "mcv_status mcv_is_filling(", 1),
        ("} mcv_mesh_options;", "  bool more;\n} mcv_mesh_options;", 0),
        ("} mcv_component;", "  bool more;\n} mcv_component;", 1),
    ] {
        assert!(frozen.contains(old), "{old}");
        assert_eq!(broken(&frozen, &frozen.replace(old, new)).len(), breaks, "{new}");
    }
}

#[test]
fn no_two_statuses_share_a_number() {
    let all = declarations(HEADER);
    let from_ok = all.iter().skip_while(|it| !it.starts_with("#define MCV_OK "));
    let mut numbers: Vec<u128> = from_ok.map_while(|it| Some(constant(it)?.1)).collect();
    numbers.sort();
    assert!(numbers.len() >= 19 && numbers.is_sorted_by(|a, b| a < b), "{numbers:?}");
}

#[test]
fn the_frozen_c_clients_run_as_they_were_built_and_when_built_again() {
    for client in RELEASES.map(|release| format!("{release}/client.c")) {
        Program::new(&client).frozen().run(&[]);
        Program::new(&client).run(&[]);
    }
}

#[test]
fn the_frozen_cpp_clients_run() {
    for release in RELEASES {
        Program::new(&format!("{release}/client.cpp")).run(&[]);
    }
}

#[test]
fn the_layouts_hold() {
    Program::new("ffi-tests/c/layout.c").run(&[]);
}
