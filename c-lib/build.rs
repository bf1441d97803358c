//! Gives the shared library a name that carries the major version of the ABI.

use std::env;

const MAJOR: &str = env!("CARGO_PKG_VERSION_MAJOR");

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The tests need the triple to find a C compiler.
    println!("cargo::rustc-env=TARGET={}", env::var("TARGET").unwrap_or_default());
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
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

/// A program that links in `target/release/` asks the loader for the versioned name, which cargo
/// does not make. An installed library does not depend on this link, so a failure is no error.
fn link_in_target_folder(_versioned: &str, _plain: &str) {
    #[cfg(unix)]
    if let Some(out) = env::var_os("OUT_DIR").map(std::path::PathBuf::from)
        && let Some(build) = out.ancestors().nth(2).filter(|folder| folder.ends_with("build"))
    {
        let _ = std::os::unix::fs::symlink(_plain, build.with_file_name(_versioned));
    }
}
