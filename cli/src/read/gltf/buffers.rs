//! The bytes of a glTF file's buffers: within the file, or in files beside it. Nothing is fetched.

use std::{
    borrow::Cow,
    fs,
    path::{Component, Path},
};

use anyhow::{Context, Result, ensure};
use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use gltf::json::Buffer;
use percent_encoding::percent_decode_str;

use crate::read::{foreign, text::quoted};

/// The bytes of each buffer. One that cannot be had matters only if triangles are in it.
pub fn load<'a>(
    buffers: &[Buffer],
    binary: Option<&'a [u8]>,
    folder: Option<&Path>,
) -> Vec<Result<Cow<'a, [u8]>>> {
    let one = |(index, buffer): (usize, &Buffer)| match &buffer.uri {
        None => Ok(binary.filter(|_| index == 0).context("it has no uri")?.into()),
        Some(uri) if uri.starts_with("data:") => {
            let (_, data) = uri.split_once(";base64,").context("its data is not in base64")?;
            Ok(STANDARD_NO_PAD.decode(data.trim_end_matches('='))?.into())
        }
        Some(uri) => Ok(beside(uri, folder)?.into()),
    };
    buffers.iter().enumerate().map(one).collect()
}

/// A file in `folder` or below it. A model from elsewhere must not be able to name any other.
fn beside(uri: &str, folder: Option<&Path>) -> Result<Vec<u8>> {
    let name = percent_decode_str(uri).decode_utf8_lossy();
    let is_below = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    ensure!(
        !name.contains(':') && Path::new(&*name).components().all(is_below),
        "{} is not in the folder of the file, and nothing else is read; copy it there, or export \
         the model as GLB",
        quoted(uri)
    );
    let unknown = || format!("{} cannot be found from standard input; name the file", quoted(uri));
    let path = folder.with_context(unknown)?.join(&*name);
    let failure = || format!("cannot read {}", path.display());
    ensure!(fs::metadata(&path).with_context(failure)?.is_file(), "{}: it is no file", failure());
    let bytes = fs::read(&path).with_context(failure)?;
    foreign::check_not_pointer(&bytes).with_context(failure)?;
    Ok(bytes)
}
