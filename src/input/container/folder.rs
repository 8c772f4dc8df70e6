//! Listing a folder.

use std::path::{Path, PathBuf};

use super::{Content, Part};
use crate::error::{Error, Result};
use crate::io;

/// Returns a folder's members in order of name, each under its whole path. `root` is the folder that
/// the user named.
pub(super) fn parts(folder: &Path, root: &Path) -> Result<Vec<Part>> {
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| io::unreadable(&error))?;
    paths.sort();
    // A link such as `current.log` leads to what is read anyway, and its tokens would seem replayed.
    paths.retain(|path| {
        let leads_inside = || io::canonical_path(path).starts_with(io::canonical_path(root));
        !(path.is_symlink() && path.exists() && leads_inside())
    });
    Ok(paths.into_iter().map(|path| Part::new(Some(io::name(&path)), content(path))).collect())
}

fn content(path: PathBuf) -> Result<Content> {
    if path.is_symlink() && matches!(path.try_exists(), Ok(false)) {
        return Err(Error::input(
            "it is a link to something that is not there",
            "ask for the file itself",
        ));
    }
    let metadata = path.metadata().map_err(|error| io::unreadable(&error))?;
    if metadata.is_dir() && path.is_symlink() {
        // Following such links could lead round in a circle.
        return Err(Error::input(
            "it is a link to a folder elsewhere",
            "pass its path as an argument to read it",
        ));
    }
    if !metadata.is_dir() && !metadata.is_file() {
        // Reading one of these could wait for ever.
        return Err(Error::input(
            "it is a pipe, a socket or a device",
            "pass its path as an argument to read it",
        ));
    }
    Ok(Content::Path(path))
}
