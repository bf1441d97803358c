//! Notes a profile for size, and with the `header` feature, generates `multicurve.h` into `OUT_DIR`.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // Where the profile asks for the least code, some copies that only gain speed are left out.
    println!("cargo::rustc-check-cfg=cfg(least_code)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "z") {
        println!("cargo::rustc-cfg=least_code");
    }
    #[cfg(feature = "header")]
    header::generate();
}

#[cfg(feature = "header")]
mod header {
    use std::{env, fs, path::Path};

    use cbindgen::{Builder, Config, DocumentationStyle, Language, Style};

    /// The parts beside the core, as the features name them.
    const PARTS: [&str; 4] = ["shortest", "mapping-classes", "geometry", "pictures"];

    fn macro_of(part: &str) -> String {
        format!("MCV_HAS_{}", part.to_uppercase().replace('-', "_"))
    }

    pub fn generate() {
        println!("cargo::rerun-if-changed=src/ffi");
        println!("cargo::rerun-if-changed=src/base/limits.rs");
        let variable = |name: &str| env::var(name).expect("cargo sets it");
        let mut header = read("src/ffi/preamble.h");
        header += "\n#ifndef MULTICURVE_H\n#define MULTICURVE_H\n\n";
        header += "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n\n";
        header += &format!("#define MCV_VERSION \"{}\"\n", variable("CARGO_PKG_VERSION"));
        for part in ["MAJOR", "MINOR", "PATCH"] {
            let number = variable(&format!("CARGO_PKG_VERSION_{part}"));
            header += &format!("#define MCV_VERSION_{part} {number}\n");
        }
        header += "\n// Whether the library has each part: see PARTS above.\n";
        for part in PARTS.map(macro_of) {
            header += &format!("#ifndef {part}\n#define {part} 1\n#endif\n");
        }
        header += "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n";
        // Each file that `mod.rs` re-exports is a section, titled by its first line and its parts.
        let mut parts = Vec::new();
        for line in read("src/ffi/mod.rs").lines() {
            if line.starts_with("#[cfg(") {
                let is_named = |part: &&str| line.contains(&format!("\"ffi-{part}\""));
                parts = PARTS.into_iter().filter(is_named).map(macro_of).collect();
            } else if let Some(name) = line.trim().strip_suffix("::*,") {
                let path = format!("src/ffi/{name}.rs");
                let source = read(&path);
                let title = source.lines().next().and_then(|line| line.strip_prefix("//! "));
                let mut title = title.expect("a title").to_string();
                if !parts.is_empty() {
                    title += &format!(" ({})", parts.join(", "));
                }
                header += &section(&title, &path, None);
            }
        }
        header += &section("Limits", "src/base/limits.rs", Some("MCV_"));
        header += "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n";
        fs::write(Path::new(&variable("OUT_DIR")).join("multicurve.h"), header).expect("OUT_DIR");
    }

    fn read(path: &str) -> String {
        fs::read_to_string(path).expect(path).replace('\r', "")
    }

    fn section(title: &str, path: &str, prefix: Option<&str>) -> String {
        let mut config = Config {
            language: Language::C,
            style: Style::Type,
            documentation_style: DocumentationStyle::Cxx,
            no_includes: true,
            usize_is_size_t: true,
            ..Config::default()
        };
        config.export.prefix = prefix.map(String::from);
        // Without this, cbindgen would leave out a struct that only other files use.
        let source = read(path);
        let structs = source.lines().filter_map(|line| line.strip_prefix("pub struct "));
        let names = structs.filter_map(|rest| rest.split([' ', '(']).next());
        config.export.include = names.map(String::from).collect();
        let mut bytes = Vec::new();
        Builder::new().with_config(config).with_src(path).generate().expect(path).write(&mut bytes);
        let body = tag_structs(String::from_utf8(bytes).expect("UTF-8"));
        format!("\n/* {:=<94} */\n\n{}\n", format!("==== {title} "), body.trim())
    }

    /// Names each `typedef struct {`, so that users can declare the type ahead. cbindgen's own way
    /// would also put `struct` into some of the prototypes.
    fn tag_structs(mut body: String) -> String {
        while let Some((before, rest)) = body.split_once("typedef struct {") {
            let name = rest.split_once("\n} ").and_then(|(_, end)| end.split_once(';'));
            body = format!("{before}typedef struct {} {{{rest}", name.expect("a name").0);
        }
        body
    }
}
