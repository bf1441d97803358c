//! What the command offers to a shell and a terminal.

use crate::Folder;

#[test]
fn completions_know_subcommands_and_options() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = folder.text(&format!("completions {shell}"));
        assert!(script.contains("homology-basis") && script.contains("best-lanes"), "{shell}");
    }
}

#[test]
fn each_subcommand_has_a_man_page() {
    let folder = Folder::new();
    let page = folder.text("man");
    assert!(page.contains(".TH multicurve 1") && page.contains(r"multicurve\-untangle(1)"));
    folder.text("man --output share/man1");
    assert_eq!(folder.read("share/man1/multicurve.1"), page);
    assert!(folder.read("share/man1/multicurve-untangle.1").contains(r"\-\-best\-lanes"));
}

/// The run cannot end before its output, a named pipe, is read. So this waits and does not time.
#[cfg(target_os = "linux")]
#[test]
fn one_long_run_shows_progress_on_a_terminal_and_clears_it() {
    use std::{fs::File, io::Read, process::Command};

    use rustix::pty::{self, OpenptFlags};

    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = pty::openpt(flags).unwrap();
    pty::unlockpt(&screen).unwrap();
    let terminal = pty::ioctl_tiocgptpeer(&screen, flags).unwrap();
    let folder = Folder::new();
    assert!(folder.shell("mkfifo slow.txt").status.success());
    let mut child = Command::new("timeout")
        .args(["30", crate::COMMAND, "untangle", "--example", "--output"])
        .arg(folder.path("slow.txt"))
        .env("TERM", "xterm")
        .stdout(terminal.try_clone().unwrap())
        .stderr(terminal)
        .spawn()
        .unwrap();

    let (mut screen, mut shown) = (File::from(screen), Vec::new());
    while !shown.ends_with(b"working") {
        let mut byte = [0];
        screen.read_exact(&mut byte).expect("the run ended and showed no progress");
        shown.extend(byte);
    }
    assert!(folder.read("slow.txt").starts_with("# crossings: 18"));
    assert!(child.wait().unwrap().success());
    // Reading a terminal that has been closed ends in an error.
    let _ = screen.read_to_end(&mut shown);
    assert!(shown.ends_with(b"\x1b[2K18\r\n"), "{:?}", String::from_utf8_lossy(&shown));
}
