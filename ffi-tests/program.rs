//! Builds the libraries once, and compiles and runs programs against them.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
    sync::LazyLock,
};

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn read(path: &str) -> String {
    fs::read_to_string(root().join(path)).expect(path).replace('\r', "")
}

pub fn valgrind() -> bool {
    env::var_os("MULTICURVE_VALGRIND").is_some()
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {}\n{errors}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

/// The folder of the libraries. Cargo does not build libraries of these types for a test by itself.
pub static LIBRARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    // tests/run builds them along with the tests, which saves compiling the core again.
    if let Some(folder) = env::var_os("MULTICURVE_LIBRARIES") {
        return folder.into();
    }
    let release = env::var_os("MULTICURVE_RELEASE").is_some() || !cfg!(debug_assertions);
    let target = Path::new(SCRATCH).parent().unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["build", "--package", "multicurve-c", "--target-dir"]);
    output(cargo.arg(target).args(release.then_some("--release")));
    target.join(if release { "release" } else { "debug" })
});

/// A C99 or C++17 program that must compile without a warning.
pub struct Program {
    source: PathBuf,
    name: String,
    frozen: bool,
    valgrind: bool,
    flags: &'static [&'static str],
}

impl Program {
    pub fn new(source: &str) -> Self {
        let name = source.replace(['/', '.'], "-");
        Self { source: root().join(source), name, frozen: false, valgrind: valgrind(), flags: &[] }
    }

    pub fn from_text(name: &str, text: &str) -> Self {
        let source = Path::new(SCRATCH).join(name);
        fs::write(&source, format!("{text}\n")).unwrap();
        Self { source, ..Self::new(name) }
    }

    /// Uses the frozen header beside it and the shared library, as a program built long ago would.
    pub fn frozen(self) -> Self {
        Self { frozen: true, name: self.name + "-frozen", ..self }
    }

    /// Gives the compiler more flags.
    pub fn with(self, flags: &'static [&'static str]) -> Self {
        Self { flags, ..self }
    }

    pub fn without_valgrind(self) -> Self {
        Self { valgrind: false, ..self }
    }

    /// Only checks that it compiles in another version of the language.
    pub fn checked_as(self, standard: &str) {
        output(self.compiler().args([&format!("-std={standard}"), "-fsyntax-only"]));
    }

    /// What the compiler says of it in a version of the language that it does not compile in.
    pub fn errors_as(self, standard: &str) -> String {
        let mut compiler = self.compiler();
        let output = compiler.args([&format!("-std={standard}"), "-E"]).output().unwrap();
        assert!(!output.status.success());
        String::from_utf8_lossy(&output.stderr).into()
    }

    /// Returns what the program prints.
    pub fn run(self, arguments: &[&str]) -> String {
        let executable = Path::new(SCRATCH).join(&self.name);
        output(self.link(&mut self.compiler()).arg("-o").arg(&executable));
        let mut command =
            Command::new(if self.valgrind { "valgrind".as_ref() } else { &*executable });
        if self.valgrind {
            command.args([
                "--error-exitcode=9",
                "--leak-check=full",
                "--errors-for-leak-kinds=all",
            ]);
            command.arg(&executable);
        }
        // Cargo's search path would put its debug library ahead of the one that was linked.
        command.env_remove("LD_LIBRARY_PATH");
        // With this, glibc overwrites freed memory, so that a view which outlives its owner shows.
        output(command.args(arguments).env("MALLOC_PERTURB_", "165"))
    }

    fn compiler(&self) -> Command {
        let cpp = self.source.extension().is_some_and(|extension| extension == "cpp");
        let headers =
            if self.frozen { self.source.with_file_name("") } else { root().join("include") };
        let mut command = cc::Build::new()
            .cargo_metadata(false)
            .target(env!("TARGET"))
            .host(env!("TARGET"))
            .opt_level(0)
            .debug(self.valgrind)
            .cpp(cpp)
            .std(if cpp { "c++17" } else { "c99" })
            .define("_POSIX_C_SOURCE", "200809L")
            .include(headers)
            .get_compiler()
            .to_command();
        command.args(self.flags);
        command.args(["-Wall", "-Wextra", "-Wpedantic", "-Werror", "-pthread"]).arg(&self.source);
        command
    }

    fn link<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        if self.frozen {
            let folder = LIBRARIES.display();
            command
                .args([format!("-L{folder}"), format!("-Wl,-rpath,{folder}")])
                .arg("-lmulticurve");
        } else {
            command.arg(LIBRARIES.join("libmulticurve.a")).args(["-lm", "-ldl"]);
        }
        command
    }
}
