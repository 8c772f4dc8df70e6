//! Telling whether a symbolic link in an archive leads to something that the archive holds.
//!
//! Kubernetes' `/var/log/containers` is nothing but links, so an archive of it has no log at all.

use std::collections::HashSet;
use std::hash::BuildHasher;

use super::Part;
use crate::error::Error;

/// This bounds the memory. Past it, a link to a later member is wrongly reported as leading nowhere.
const MAX_PATHS: usize = 200_000;
/// A shorter end of a path, such as `logs/app.log`, could as well name another folder's file.
const MIN_MATCHING_NAMES: usize = 3;
/// No longer path is looked at. This is Linux's limit.
pub(super) const MAX_PATH_BYTES: usize = 4096;

/// The paths of an archive's members and of their folders. Only their hashes are kept, under a random key.
#[derive(Default)]
pub(super) struct MemberPaths(HashSet<u64>);

impl MemberPaths {
    pub fn add(&mut self, path: &str) {
        let names = if path.len() <= MAX_PATH_BYTES { components(path) } else { Vec::new() };
        for len in 1..=names.len().min(MAX_PATHS.saturating_sub(self.0.len())) {
            self.0.insert(self.0.hasher().hash_one(&names[..len]));
        }
    }

    /// Returns the part that reports the link at `path`, unless a member is its `target`.
    pub fn dangling(&self, path: &str, target: &str) -> Option<Part> {
        if self.has_target(path, target) {
            return None;
        }
        let problem = if target.starts_with('/') {
            "it is a link to an absolute path, and nothing shows that the archive holds that file"
        } else {
            "it is a link to something that is not in the archive"
        };
        let error =
            Error::input(problem, "ask for an archive that follows links, as `tar -h` makes");
        Some(Part::new(Some(path.into()), Err(error)))
    }

    fn has_target(&self, path: &str, target: &str) -> bool {
        let contains = |names: &[&str]| self.0.contains(&self.0.hasher().hash_one(names));
        if path.len().max(target.len()) > MAX_PATH_BYTES {
            return false;
        }
        if !target.starts_with('/') {
            return contains(&components(&format!("{path}/../{target}")));
        }
        // Nothing says in which folder the archive was made, so an end of the path may match too.
        let (own, names) = (components(path), components(target));
        (0..=names.len().saturating_sub(MIN_MATCHING_NAMES))
            .any(|start| names[start..] != own && contains(&names[start..]))
    }
}

/// Returns the names in a path, with `.` and `..` resolved as far as it allows.
fn components(path: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for name in path.split('/') {
        match name {
            "" | "." => {}
            ".." if names.last().is_some_and(|last| *last != "..") => drop(names.pop()),
            _ => names.push(name),
        }
    }
    names
}
