//! Runs every `console` block of the manual, among the samples, and compares what it prints.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::Folder;

/// The pages in a folder and below it.
fn pages(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { pages(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|it| it == "md")).collect()
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    let (root, mut count) = (Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), 0);
    for path in pages(&root.join("docs")).into_iter().chain([root.join("README.md")]) {
        let (text, folder) = (fs::read_to_string(&path).unwrap(), Folder::new());
        let page = path.file_name().unwrap().to_str().unwrap();
        let mut blocks: Vec<_> = text.split("```").skip(1).step_by(2).collect();
        // Other blocks are run by the tests of their own languages.
        let is_mixed = !matches!(page, "command.md" | "formats.md");
        blocks.retain(|block| !is_mixed || block.starts_with("console"));
        blocks.retain(|block| !block.starts_with("sh\ncargo install"));
        count += blocks.len();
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
    assert!(count >= 20, "only {count} blocks were found");
}
