//! Writes a file so that a failure leaves the old one whole.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::Path,
};

use anyhow::{Context, Result};

/// Writes a file under another name beside `path`, and puts it in place once it is complete.
pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let failure = || format!("cannot write {}", path.display());
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)
            .and_then(|()| Ok(out.flush()?))
            .map_err(|error| if error.is::<io::Error>() { error.context(failure()) } else { error })
    };
    // A link keeps pointing at its file, and a pipe or a device stays what it is.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fill(&File::create(&target).with_context(failure)?);
    }
    let create = |path: &Path| File::create_new(path);
    let draft = tempfile::Builder::new().make_in(target.parent().unwrap_or(&target), create);
    let draft = draft.with_context(failure)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions()).with_context(failure)?;
    }
    fill(draft.as_file())?;
    draft.as_file().sync_all().with_context(failure)?;
    draft.persist(&target).map(drop).map_err(io::Error::from).with_context(failure)
}
