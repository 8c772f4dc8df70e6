//! Tokens in a browser's HAR export, each with the time of its entry.
//!
//! Such a file can be gigabytes on one line, so its structure is followed without parsing it.

use super::sighting::{Repeats, Sighting, count_lines};
use crate::base::time::ParsedTime;
use crate::json::{Boundary, Nesting};
use crate::token::find;

/// `{"log": {"entries": [{`
const ENTRY_DEPTH: usize = 4;
/// Chrome writes an entry's time after its request, so tokens wait for it, up to this many.
const MOST_WAITING: usize = 10_000;

pub fn is_har(head: &[u8]) -> bool {
    let start: Vec<u8> =
        head.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).take(8).collect();
    let first_line = head.split(|&byte| byte == b'\n').next().unwrap_or_default();
    // A JSON log may have a "log" object too, but then it closes on the same line, with no entries.
    let is_log_line = first_line.trim_ascii_end().ends_with(b"}")
        && memchr::memmem::find(first_line, b"\"entries\"").is_none();
    start == b"{\"log\":{" && !is_log_line
}

#[derive(Default)]
pub struct Har {
    nesting: Nesting,
    lines_passed: u64,
    /// The start of the string being read, and of the one before it.
    string: Vec<u8>,
    previous: Vec<u8>,
    in_entries: bool,
    entries_begun: u64,
    started: Option<ParsedTime>,
    waiting: Vec<Sighting>,
    repeats: Repeats,
}

impl Har {
    pub fn search(&mut self, block: &[u8]) -> Vec<Sighting> {
        let (mut found, mut passed) = (Vec::new(), 0);
        for token in find::tokens(block) {
            self.advance(&block[passed..token.range.start], &mut found);
            passed = token.range.start;
            if self.repeats.is_new(&token.text) {
                let entry = (self.in_entries && self.nesting.depth >= ENTRY_DEPTH)
                    .then_some(self.entries_begun);
                self.waiting.push(Sighting {
                    token: token.text,
                    line: self.lines_passed + 1,
                    entry,
                    logged: None,
                });
            }
            if self.started.is_some() || self.waiting.len() >= MOST_WAITING {
                found.extend(self.finish());
            }
        }
        self.advance(&block[passed..], &mut found);
        found
    }

    /// The tokens that still wait for their entry's time.
    pub fn finish(&mut self) -> Vec<Sighting> {
        let timed = |sighting| Sighting { logged: self.started, ..sighting };
        self.waiting.drain(..).map(timed).collect()
    }

    fn advance(&mut self, bytes: &[u8], found: &mut Vec<Sighting>) {
        self.lines_passed += count_lines(bytes);
        for &byte in bytes {
            let was_in_string = self.nesting.in_string;
            match (self.nesting.step(byte), self.nesting.depth) {
                (None, ..=ENTRY_DEPTH) if was_in_string && self.string.len() < 64 => {
                    self.string.push(byte)
                }
                (Some(Boundary::StringEnded), depth @ ..=ENTRY_DEPTH) => {
                    if depth == ENTRY_DEPTH && self.previous == b"startedDateTime" {
                        self.started = ParsedTime::iso(&self.string).map(|(written, _)| written);
                    }
                    self.previous = std::mem::take(&mut self.string);
                }
                (Some(Boundary::Opened), 3) => self.in_entries = self.previous == b"entries",
                (Some(boundary @ Boundary::Opened), ENTRY_DEPTH)
                | (Some(boundary @ Boundary::Closed), 3) => {
                    found.extend(self.finish());
                    self.entries_begun +=
                        u64::from(self.in_entries && boundary == Boundary::Opened);
                    self.started = None;
                    self.repeats.clear();
                }
                _ => {}
            }
        }
    }
}
