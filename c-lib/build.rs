//! Gives the shared library a name that carries the major version of the ABI, and with MSVC, debug
//! symbols whose name is not that of the command's.

use std::{env, path::PathBuf};

const MAJOR: &str = env!("CARGO_PKG_VERSION_MAJOR");

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The tests need the triple to find a C compiler.
    println!("cargo::rustc-env=TARGET={}", env::var("TARGET").unwrap_or_default());
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("ENV") == "msvc" {
        // multicurve.dll and multicurve.exe would both write multicurve.pdb, perhaps at once.
        let folder = target_folder().unwrap_or_else(out_dir);
        let symbols = folder.join("multicurve-c.pdb");
        println!("cargo::rustc-link-arg-cdylib=/PDB:{}", symbols.display());
    }
    let (option, versioned, plain) = if target("VENDOR") == "apple" {
        ("-install_name,@rpath/", format!("libmulticurve.{MAJOR}.dylib"), "libmulticurve.dylib")
    } else if target("FAMILY") == "unix" {
        ("-soname,", format!("libmulticurve.so.{MAJOR}"), "libmulticurve.so")
    } else {
        return;
    };
    println!("cargo::rustc-link-arg-cdylib=-Wl,{option}{versioned}");
    link_in_target_folder(&versioned, plain);
}

fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").expect("cargo sets it").into()
}

/// The folder of the libraries, such as `target/release/`, if cargo's layout is the known one.
fn target_folder() -> Option<PathBuf> {
    let out = out_dir();
    let build = out.ancestors().take(4).find(|folder| folder.ends_with("build"))?;
    build.parent().map(PathBuf::from)
}

/// A program that links in `target/release/` asks the loader for the versioned name, which cargo
/// does not make. An installed library does not depend on this link, so a failure is no error.
fn link_in_target_folder(_versioned: &str, _plain: &str) {
    #[cfg(unix)]
    if let Some(folder) = target_folder() {
        let _ = std::os::unix::fs::symlink(_plain, folder.join(_versioned));
    }
}
