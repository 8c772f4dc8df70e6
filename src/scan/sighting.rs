//! Tokens where they were found, before they are judged.

use std::collections::HashSet;
use std::hash::BuildHasher;

use crate::base::time::ParsedTime;

/// A token where it was found.
#[derive(Debug)]
pub struct Sighting {
    pub token: String,
    pub line: u64,
    /// Its HAR entry, counted from 1.
    pub entry: Option<u64>,
    pub logged: Option<ParsedTime>,
}

/// The tokens in one piece.
#[derive(Default)]
pub struct BlockTokens {
    /// Their lines are counted on from the `lines` of the blocks before this one.
    pub sightings: Vec<Sighting>,
    pub lines: u64,
}

/// The tokens already seen in one line or HAR entry, where a repeat is the same sighting. It keeps
/// their hashes, under a random key.
#[derive(Default)]
pub struct Repeats(HashSet<u64>);

impl Repeats {
    pub fn is_new(&mut self, token: &str) -> bool {
        // One endless line must not grow this without end.
        if self.0.len() >= 10_000 {
            self.0.clear();
        }
        self.0.insert(self.0.hasher().hash_one(token))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

pub fn count_lines(bytes: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', bytes).count() as u64
}
