//! Runs the built command as a user would.

mod arcs;
mod batches;
mod braids;
mod cases;
mod census;
mod chains;
mod clearance;
#[path = "../../../tests/common/mod.rs"]
mod common;
mod cycles;
mod domains;
mod faults;
mod files;
mod gltf;
mod handles;
#[cfg(target_os = "linux")]
mod limits;
mod lists;
#[cfg(unix)]
mod manual;
mod meshes;
mod pins;
mod plane;
mod points;
mod polylines;
mod queries;
mod readers;
mod repairs;
mod routes;
mod shell;
mod smooth;
mod split;
mod tables;
mod twists;

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Output},
};

use serde_json::Value;
use tempfile::TempDir;

const COMMAND: &str = env!("CARGO_BIN_EXE_multicurve");

/// A scratch folder that starts with a copy of the samples. The command runs inside it.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        for sample in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("samples")).unwrap() {
            let sample = sample.unwrap();
            fs::copy(sample.path(), folder.0.path().join(sample.file_name())).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    /// The command with arguments that spaces separate, except within single quotes.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(COMMAND);
        for (index, part) in line.split('\'').enumerate() {
            if index % 2 == 1 {
                command.arg(part);
            } else {
                command.args(part.split_whitespace());
            }
        }
        command.current_dir(self.0.path());
        command
    }

    /// Runs a line of the shell, in which `multicurve` is the command.
    #[cfg(unix)]
    fn shell(&self, line: &str) -> Output {
        let script = format!("multicurve() {{ \"$0\" \"$@\"; }}; {line}");
        Command::new("sh")
            .args(["-c", &script, COMMAND])
            .current_dir(self.0.path())
            .output()
            .unwrap()
    }

    fn run(&self, line: &str) -> Output {
        self.command(line).output().unwrap()
    }

    #[track_caller]
    fn text(&self, line: &str) -> String {
        let output = self.run(line);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// The notices of a run that succeeds.
    #[track_caller]
    fn notices(&self, line: &str) -> String {
        let output = self.run(line);
        let notices = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{line}: {notices}");
        notices
    }

    /// The genus and holes of each component of a mesh.
    #[track_caller]
    fn components(&self, mesh: &str) -> Vec<[u32; 2]> {
        let parts: Vec<Value> = typed(&self.json(&format!("info {mesh}"))["components"]);
        parts.iter().map(|part| [typed(&part["genus"]), typed(&part["holes"])]).collect()
    }

    #[track_caller]
    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{line} --json"))).unwrap()
    }

    #[track_caller]
    fn fails(&self, line: &str, status: i32, cause: &str) {
        assert_fails(&self.run(line), status, cause);
    }
}

#[track_caller]
fn assert_fails(output: &Output, status: i32, cause: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "wanted {cause:?}, got {message:?}");
    assert!(message.contains(cause), "wanted {cause:?}, got {message:?}");
}

fn typed<T: serde::de::DeserializeOwned>(value: &Value) -> T {
    serde_json::from_value(value.clone()).unwrap()
}

/// The text of a curve list.
fn lines(lists: &[Vec<u32>]) -> String {
    lists.iter().map(|list| format!("{list:?}\n").replace(['[', ']', ','], "")).collect()
}

/// The folder that an environment variable names.
fn named_folder(variable: &str) -> PathBuf {
    std::env::var_os(variable).unwrap_or_else(|| panic!("set {variable}")).into()
}
