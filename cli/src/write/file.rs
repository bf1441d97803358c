//! Writes a file so that a failure or an interruption leaves the old one whole, and nothing else.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Seek, Write},
    path::Path,
};

use anyhow::{Context, Result};
use tempfile::{Builder, TempPath};

/// Writes a file that has no name, so that the system removes it however the process ends, and puts
/// it in the place of `path` once it is complete.
pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let failure = || format!("cannot write {}", path.display());
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)
            .and_then(|()| Ok(out.flush()?))
            .map_err(|error| if error.is::<io::Error>() { error.context(failure()) } else { error })
    };
    // A link keeps pointing at its file, and a pipe or a device stays what it is.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path));
    let target = target.with_context(failure)?;
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fill(&File::create(&target).with_context(failure)?);
    }
    let folder = target.parent().unwrap_or(&target);
    let draft = tempfile::tempfile_in(folder).with_context(failure)?;
    fill(&draft)?;
    let put_in_place = || {
        let named = linked(&draft, folder).or_else(|_| copied(&draft, folder))?;
        if let Some(old) = old {
            fs::set_permissions(&named, old.permissions())?;
        }
        named.persist(&target).map_err(io::Error::from)
    };
    put_in_place().with_context(failure)
}

/// Gives a file without a name one in `folder`. Only a file with a name can replace another.
#[cfg(target_os = "linux")]
fn linked(draft: &File, folder: &Path) -> io::Result<TempPath> {
    use rustix::fs::{AtFlags, CWD, linkat};
    use std::os::fd::AsRawFd;

    draft.sync_all()?;
    let source = format!("/proc/self/fd/{}", draft.as_raw_fd());
    let link = |path: &Path| Ok(linkat(CWD, &source, CWD, path, AtFlags::SYMLINK_FOLLOW)?);
    Ok(Builder::new().make_in(folder, link)?.into_temp_path())
}

#[cfg(not(target_os = "linux"))]
fn linked(_: &File, _: &Path) -> io::Result<TempPath> {
    Err(io::ErrorKind::Unsupported.into())
}

/// The same by a copy, where the system cannot link such a file.
fn copied(mut draft: &File, folder: &Path) -> io::Result<TempPath> {
    let mut copy = Builder::new().make_in(folder, |path| File::create_new(path))?;
    draft.rewind()?;
    io::copy(&mut draft, copy.as_file_mut())?;
    copy.as_file().sync_all()?;
    Ok(copy.into_temp_path())
}
