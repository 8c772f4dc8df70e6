//! Telling whether a link in an archive leads to something that the archive holds.
//!
//! Kubernetes' `/var/log/containers` is nothing but links, so an archive of it has no log at all.

use std::collections::{BTreeMap, HashSet};
use std::hash::BuildHasher;

use super::Part;
use crate::error::Error;

/// This bounds the memory. Past it, a link to a later member is wrongly reported as leading nowhere.
const MAX_PATHS: usize = 200_000;
/// A link may lead to a later member, so it waits for the archive's end. Past this much, it does not.
const MAX_WAITING_BYTES: usize = 2 << 20;
/// A longer chain of links is taken for a loop.
const MAX_HOPS: usize = 8;
/// A shorter end of a path, such as `logs/app.log`, could as well name another folder's file.
const MIN_MATCHING_NAMES: usize = 3;
/// No longer path is looked at. This is Linux's limit.
pub(super) const MAX_PATH_BYTES: usize = 4096;

const NOT_HELD: &str = "it is a link to something that is not in the archive";

/// What is known of one archive's members and links.
#[derive(Default)]
pub(super) struct Links {
    /// The paths of the members and of their folders. Only their hashes are kept, under a random key.
    paths: HashSet<u64>,
    /// The targets of the symbolic links that are still to be checked, by each link's path.
    waiting: BTreeMap<String, String>,
    waiting_bytes: usize,
}

impl Links {
    pub fn add_member(&mut self, path: &str) {
        let path = if path.len() <= MAX_PATH_BYTES { normalised(path) } else { String::new() };
        for start in starts_of(&path).take(MAX_PATHS.saturating_sub(self.paths.len())) {
            self.paths.insert(self.paths.hasher().hash_one(start));
        }
    }

    /// Returns the part that reports a hard link, unless an earlier member is its `target`.
    pub fn check_hard(&self, path: &str, target: &str) -> Option<Part> {
        (!self.holds(&normalised(target))).then(|| report(path, NOT_HELD))
    }

    /// Keeps a symbolic link for [`Self::take_dangling`], and calls that at once if too many are waiting.
    pub fn add_symbolic(&mut self, path: &str, target: &str) -> Vec<Part> {
        self.waiting_bytes += path.len() + target.len() + size_of::<(String, String)>();
        self.waiting.insert(normalised(path), target.into());
        if self.waiting_bytes > MAX_WAITING_BYTES { self.take_dangling() } else { Vec::new() }
    }

    /// Checks the waiting links, and returns a part that reports each one that leads to no member.
    pub fn take_dangling(&mut self) -> Vec<Part> {
        const ABSOLUTE: &str =
            "it is a link to an absolute path, and nothing shows that the archive holds that file";
        let dangling = self.waiting.iter().filter(|(path, _)| self.follow(path).is_none());
        let parts = dangling
            .map(|(path, target)| {
                report(path, if target.starts_with('/') { ABSOLUTE } else { NOT_HELD })
            })
            .collect();
        (self.waiting, self.waiting_bytes) = Default::default();
        parts
    }

    /// Returns the member that a path leads to, through any links to files or to folders.
    fn follow(&self, path: &str) -> Option<String> {
        let mut path = path.to_owned();
        for _ in 0..=MAX_HOPS {
            if path.len() > MAX_PATH_BYTES {
                break;
            }
            let first_link = starts_of(&path).find_map(|start| self.waiting.get_key_value(start));
            let Some((link, target)) = first_link else {
                return self.holds(&path).then_some(path);
            };
            let rest = &path[link.len()..];
            path = if target.starts_with('/') {
                format!("{}{rest}", self.member_at(target)?)
            } else {
                normalised(&format!("{link}/../{target}{rest}"))
            };
        }
        None
    }

    /// Returns the member that an absolute path names. Nothing says in which folder the archive was
    /// made, so an end of the path may match too.
    fn member_at(&self, absolute: &str) -> Option<String> {
        let path = (absolute.len() <= MAX_PATH_BYTES).then(|| normalised(absolute))?;
        let long_ends = path.rmatch_indices('/').skip(MIN_MATCHING_NAMES - 1);
        let mut ends = long_ends.map(|(slash, _)| &path[slash + 1..]).chain([path.as_str()]);
        ends.find(|end| !end.is_empty() && self.holds(end)).map(Into::into)
    }

    /// The empty path is the archive's own folder.
    fn holds(&self, path: &str) -> bool {
        path.is_empty() || self.paths.contains(&self.paths.hasher().hash_one(path))
    }
}

fn report(path: &str, problem: &str) -> Part {
    let error = Error::input(problem, "ask for an archive that follows links, as `tar -h` makes");
    Part::new(Some(path.into()), Err(error))
}

/// Yields each folder on the way along a path, and then the path itself.
fn starts_of(path: &str) -> impl Iterator<Item = &str> {
    path.match_indices('/').map(|(slash, _)| &path[..slash]).chain([path])
}

/// Returns a path with no `/` at either end, and with `.` and `..` resolved as far as it allows.
fn normalised(path: &str) -> String {
    let mut names = Vec::new();
    for name in path.split('/') {
        match name {
            "" | "." => {}
            ".." if names.last().is_some_and(|last| *last != "..") => drop(names.pop()),
            _ => names.push(name),
        }
    }
    names.join("/")
}
