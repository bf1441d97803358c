//! Guards of what was released: the ABI, and a frozen client in Rust, C and C++.

use multicurve_core::ffi::HEADER;

use crate::program::{Program, read};

// Much of it only has to compile, and no new lint may ask for an edit.
#[allow(dead_code, deprecated, clippy::all)]
#[path = "frozen/client.rs"]
mod frozen_rust_client;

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
    let all = declarations(HEADER);
    let prototypes = all.iter().filter(|it| !it.starts_with('#') && !it.starts_with("typedef"));
    let mut declared: Vec<_> =
        prototypes.filter_map(|it| it.split_once('(')?.0.rsplit([' ', '*']).next()).collect();
    declared.sort();
    assert_eq!(names, declared);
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

/// The declarations of the frozen header that `header` has lost or changed.
fn broken(header: &str) -> Vec<String> {
    let current = declarations(header);
    let keeps = |new: &str, old: &str| match (constant(old), old.split_once('}')) {
        (Some((name, released)), _) if name.starts_with("MCV_MAX_") => {
            constant(new).is_some_and(|(other, limit)| other == name && limit >= released)
        }
        // A struct that starts with its own size may grow at its end.
        (_, Some((fields, _))) if old.contains("{ size_t size;") => new.starts_with(fields),
        _ => new == old || old.starts_with("#define MCV_VERSION"),
    };
    let mut frozen = declarations(&read("ffi-tests/frozen/multicurve.h"));
    frozen.retain(|old| !current.iter().any(|new| keeps(new, old)));
    frozen
}

#[test]
fn the_header_keeps_every_frozen_declaration() {
    assert_eq!(broken(HEADER), [""; 0], "the header has lost or changed these");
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
        assert_eq!(broken(&frozen.replace(old, new)).len(), breaks, "{new}");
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
fn the_frozen_c_client_runs_as_it_was_built_and_when_built_again() {
    Program::new("ffi-tests/frozen/client.c").frozen().run(&[]);
    Program::new("ffi-tests/frozen/client.c").run(&[]);
}

#[test]
fn the_frozen_cpp_client_runs() {
    Program::new("ffi-tests/frozen/client.cpp").run(&[]);
}

#[test]
fn the_layouts_hold() {
    Program::new("ffi-tests/c/layout.c").run(&[]);
}
