//! Runs every `console` block of the command's pages, among the samples, and compares what it prints.

use std::{fs, path::Path};

use crate::Folder;

#[test]
fn the_manual_shows_what_the_command_prints() {
    for page in [
        "command.md",
        "formats.md",
        "batches.md",
        "census.md",
        "cycles.md",
        "plane.md",
        "../README.md",
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(page);
        let (text, folder) = (fs::read_to_string(path).unwrap(), Folder::new());
        let mut blocks: Vec<_> = text.split("```").skip(1).step_by(2).collect();
        // Other blocks are run by the tests of their own languages.
        let is_mixed =
            matches!(page, "batches.md" | "census.md" | "cycles.md" | "plane.md" | "../README.md");
        blocks.retain(|block| !is_mixed || block.starts_with("console"));
        blocks.retain(|block| !block.starts_with("sh\ncargo install"));
        assert!(!blocks.is_empty());
        for block in blocks {
            let block = block.strip_prefix("console").expect("a block that is never run");
            for snippet in block.split("\n$ ").skip(1) {
                let (line, shown) = snippet.split_once('\n').unwrap_or((snippet, ""));
                let printed = folder.shell(&format!("exec 2>&1; {line}")).stdout;
                assert_eq!(
                    String::from_utf8_lossy(&printed).trim(),
                    shown.trim(),
                    "{page}: {line}"
                );
            }
        }
    }
}
