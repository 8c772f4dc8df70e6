//! Reading files within a limit, and writing them whole or not at all.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;
use zeroize::Zeroizing;

use super::limit::Limit;
use super::redact;
use crate::error::{Error, Result};

pub fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(|error| failure("read", redact::path(path), &error))
}

/// Fails now for a file that would fail later. A pipe is not opened, as that would use it up.
pub fn ensure_readable(path: &Path) -> Result<()> {
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => {
            Err(failure("read", redact::path(path), &io::ErrorKind::IsADirectory.into()))
        }
        Ok(found) if !found.is_file() => Ok(()),
        _ => open(path).map(drop),
    }
}

/// A path in a form that every spelling of it shares, whether or not the file exists yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_its_folder = || Some(fs::canonicalize(folder_of(path)).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_its_folder).unwrap_or_else(|| path.into())
}

/// The file's bytes, wiped on drop because many of our files are keys.
pub fn read(path: &Path, limit: Limit) -> Result<Zeroizing<Vec<u8>>> {
    read_stream(open(path)?, limit).map_err(|error| error.within(redact::path(path)))
}

pub fn read_stream(stream: impl Read, limit: Limit) -> Result<Zeroizing<Vec<u8>>> {
    // Room for any key, so that growing the buffer leaves no copy of one behind.
    let mut bytes = Zeroizing::new(Vec::with_capacity(8192));
    stream
        .take(limit.bytes as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(&error))?;
    limit.check(bytes.len())?;
    Ok(bytes)
}

pub fn unreadable(error: &io::Error) -> Error {
    Error::io(format!("cannot be read: {}", reason(error)), remedy(error))
}

pub fn failure(action: &str, what: impl Display, error: &io::Error) -> Error {
    Error::io(format!("cannot {action} {what}: {}", reason(error)), remedy(error))
}

/// The system's words without its error number, or the path that `tempfile` adds.
fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let end = text.find(" (os error").or(text.find(" at path")).unwrap_or(text.len());
    let mut reason = text[..end].to_owned();
    if let Some(first) = reason.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    reason
}

fn remedy(error: &io::Error) -> &'static str {
    use io::ErrorKind::*;
    match error.kind() {
        NotFound | NotADirectory | InvalidFilename => {
            "check the path; this takes a file's name, not its content"
        }
        IsADirectory => "name a file, not a folder",
        PermissionDenied | ReadOnlyFilesystem => "check the permissions of the file and its folder",
        StorageFull | QuotaExceeded | FileTooLarge => "free some space and try again",
        UnexpectedEof | InvalidData | InvalidInput => {
            "the file is damaged or incomplete; fetch it again"
        }
        _ => "check the file and try again",
    }
}

/// Who may read a file that we write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Mode 0600 from the first byte.
    Owner,
    /// Mode 0644, or the mode of the file that it replaces.
    Everyone,
}

/// What to do about a file that is already there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    Keep,
    Replace,
}

impl Existing {
    pub fn replace_if(force: bool) -> Self {
        if force { Self::Replace } else { Self::Keep }
    }

    /// Refuses early, before any work is done for a file that cannot be written.
    pub fn check(self, path: &Path) -> Result<()> {
        if self == Self::Keep && path.is_file() { Err(already_exists(path)) } else { Ok(()) }
    }
}

/// A file being written. It takes its name on [`Draft::commit`], and vanishes if dropped before.
pub struct Draft {
    path: PathBuf,
    existing: Existing,
    sink: Sink,
}

enum Sink {
    Temporary(NamedTempFile),
    /// A pipe or device such as `/dev/stdout`, which a rename would destroy.
    Device(File),
}

impl Draft {
    pub fn new(path: &Path, access: Access, existing: Existing) -> Result<Self> {
        let fail = |error| failure("write", redact::path(path), &error);
        let present = fs::metadata(path).ok();
        if present.as_ref().is_some_and(|found| !found.is_file()) {
            let device = File::options().write(true).open(path).map_err(fail)?;
            return Ok(Self { path: path.into(), existing, sink: Sink::Device(device) });
        }
        existing.check(path)?;
        // Write through a symbolic link instead of replacing it.
        let path = if present.is_some() && path.is_symlink() {
            fs::canonicalize(path).map_err(fail)?
        } else {
            path.into()
        };
        let file = tempfile::Builder::new()
            .prefix(DRAFT_PREFIX)
            .tempfile_in(folder_of(&path))
            .map_err(fail)?;
        if access == Access::Everyone {
            share(file.as_file(), present.as_ref()).map_err(fail)?;
        }
        Ok(Self { path, existing, sink: Sink::Temporary(file) })
    }

    pub fn append(&mut self, bytes: &[u8]) -> Result<()> {
        let file = match &mut self.sink {
            Sink::Temporary(file) => file.as_file_mut(),
            Sink::Device(file) => file,
        };
        file.write_all(bytes).map_err(|error| failure("write", redact::path(&self.path), &error))
    }

    pub fn commit(self) -> Result<()> {
        let Sink::Temporary(file) = self.sink else { return Ok(()) };
        let fail = |error: io::Error| match error.kind() {
            io::ErrorKind::AlreadyExists => already_exists(&self.path),
            _ => failure("write", redact::path(&self.path), &error),
        };
        file.as_file().sync_all().map_err(fail)?;
        match self.existing {
            Existing::Keep => file.persist_noclobber(&self.path),
            Existing::Replace => file.persist(&self.path),
        }
        .map_err(|failed| fail(failed.error))?;
        // Makes the rename last through a power cut, on the systems that can open a folder.
        let _ = File::open(folder_of(&self.path)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

const DRAFT_PREFIX: &str = ".jwtsmith-draft-";

pub fn write(path: &Path, bytes: &[u8], access: Access, existing: Existing) -> Result<()> {
    let mut draft = Draft::new(path, access, existing)?;
    draft.append(bytes)?;
    draft.commit()
}

/// Creates a folder, and its parents, with mode 0700.
pub fn create_private_folder(path: &Path) -> Result<()> {
    let create = || {
        fs::create_dir_all(path)?;
        #[cfg(unix)]
        fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
        Ok(())
    };
    create().map_err(|error| failure("create", redact::path(path), &error))
}

/// Whether a file is a draft that a killed process left behind.
pub fn is_draft(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(DRAFT_PREFIX))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn already_exists(path: &Path) -> Error {
    Error::io(
        format!("{} already exists", redact::path(path)),
        "choose another name, or pass --force to replace it",
    )
}

#[cfg(unix)]
fn share(file: &File, replaced: Option<&fs::Metadata>) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    let Some(replaced) = replaced else {
        return file.set_permissions(fs::Permissions::from_mode(0o644));
    };
    // A web server may read the file through its owner or group. Only root can keep both.
    let _ = fchown(file, Some(replaced.uid()), Some(replaced.gid()))
        .or_else(|_| fchown(file, None, Some(replaced.gid())));
    file.set_permissions(replaced.permissions())
}

#[cfg(not(unix))]
fn share(_: &File, _: Option<&fs::Metadata>) -> io::Result<()> {
    Ok(())
}
