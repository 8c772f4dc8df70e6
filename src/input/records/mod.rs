//! Finding the time of a token's record, when that time is on another line.
//!
//! A time is used only where the layout shows that it belongs to the same record. Each submodule
//! knows one layout. Where none of them applies, the token has no time.

pub mod continuation;
mod fields;
pub mod http_dump;
mod source_label;
mod tree;
pub mod xml;

use memchr::{memchr, memrchr};

use super::time_source::TimeSource;
use crate::time::ParsedTime;

/// How far a record may reach from a token's line, in either direction.
pub const RECORD_BYTES: usize = 32 << 10;
const RECORD_LINES: usize = 200;

pub fn count_lines(bytes: &[u8]) -> u64 {
    bytecount::count(bytes, b'\n') as u64
}

#[derive(Clone, Copy, PartialEq)]
pub struct Record {
    /// The offset of its first line, which tells one record from another.
    pub start: usize,
    /// Its end, in the layouts that mark one.
    pub end: Option<usize>,
    pub time: ParsedTime,
    pub source: TimeSource,
}

impl Record {
    /// Returns a record whose time is surely its own.
    pub fn new(start: usize, time: ParsedTime) -> Self {
        Self { start, end: None, time, source: TimeSource::Record }
    }
}

/// A line of a block, without its line break.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub block: &'a [u8],
    pub start: usize,
    pub end: usize,
}

impl<'a> Line<'a> {
    /// Returns the line that holds the byte at `offset`.
    pub fn around(block: &'a [u8], offset: usize) -> Self {
        let start = memrchr(b'\n', &block[..offset]).map_or(0, |at| at + 1);
        let end = memchr(b'\n', &block[offset..]).map_or(block.len(), |at| offset + at);
        Self { block, start, end }
    }

    pub fn text(self) -> &'a [u8] {
        self.block[self.start..self.end].trim_ascii_end()
    }

    pub fn previous(self) -> Option<Self> {
        Some(Self::around(self.block, self.start.checked_sub(1)?))
    }

    /// Returns the lines before this one that its record could include, nearest first.
    pub fn before(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.previous(), |line| line.previous())
            .take(RECORD_LINES)
            .take_while(move |line| self.start - line.start <= RECORD_BYTES)
    }

    /// Returns the lines after this one that its record could include.
    pub fn after(self) -> impl Iterator<Item = Self> {
        let next = |line: &Self| {
            if line.end + 1 < line.block.len() {
                Some(Self::around(line.block, line.end + 1))
            } else {
                None
            }
        };
        std::iter::successors(next(&self), next)
            .take(RECORD_LINES)
            .take_while(move |line| line.end - self.end <= RECORD_BYTES)
    }
}

/// Returns the record of a line that is a field among others, or part of an HTTP message.
pub fn of_structured_line(line: Line<'_>) -> Option<Record> {
    match http_dump::start_line_of(line) {
        Some(start_line) => http_dump::record(start_line),
        None => fields::record(line),
    }
}

/// Returns whether this line may belong to a record whose time is still to come.
pub fn may_precede_its_time(line: &[u8]) -> bool {
    let is_log_level = |name: &[u8]| !name.iter().any(u8::is_ascii_lowercase);
    let is_logfmt = || memchr::memchr_iter(b'=', line).nth(1).is_some() && !line.contains(&b':');
    matches!(
        line,
        [] | [b' ' | b'\t' | b'\r' | b'>' | b'*', ..] | [b'-', b' ', ..] | [b'<', b' ', ..]
    ) || xml::starts_with_tag(line)
        || http_dump::is_start_line(line)
        || fields::name_of(line).is_some_and(|name| !is_log_level(name) && !is_logfmt())
}

/// Returns whether a line is a rule such as `---` or `=====`, which separates two records.
fn is_rule(line: &[u8]) -> bool {
    match line {
        [first @ (b'-' | b'=' | b'*' | b'#' | b'_' | b'.' | b'~'), second, third, ..] => {
            first == second && first == third
        }
        // grep writes this where it has left lines out.
        b"--" => true,
        _ => false,
    }
}

fn is_indented(line: &[u8]) -> bool {
    matches!(line, [b' ' | b'\t', ..])
}
