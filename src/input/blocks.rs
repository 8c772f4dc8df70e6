//! Cutting a stream into blocks that split no token, however long its lines are.

use std::cell::Cell;
use std::io::{self, Read};
use std::ops::{Range, RangeInclusive};

use super::records::{self, RECORD_BYTES};
use super::wrapped_lines::Row;
use crate::limit;
use crate::stream::Stream;
use crate::text::b64;
use crate::token::find;

/// The range of read sizes. The largest keeps hand-overs between threads rare: each one costs as
/// much as searching tens of kilobytes.
const READ_BYTES: RangeInclusive<usize> = 64 << 10..=1 << 20;
/// A line longer than this is handed over in pieces.
const LONG_LINE: usize = 1 << 20;
/// The minimum length of the first block, from which the text's layout is detected.
const FIRST_BYTES: usize = 32;
/// A text of up to this size may be a ticket, whatever it looks like, and is cheap to search as one.
pub const MAX_TICKET_BYTES: usize = 64 << 10;

pub struct Blocks {
    stream: Stream<'static>,
    /// The end of the last block.
    tail: Vec<u8>,
    /// What was read and not yet handed over.
    rest: Vec<u8>,
    /// The size of the next read. It adapts to the stream, since a pipe would leave a large buffer
    /// mostly unused.
    read_size: usize,
    is_first: bool,
    failure: Option<io::Error>,
    /// Whether lines end in a lone carriage return, which the first line end settles.
    returns_only: Option<bool>,
}

/// Some new bytes of the stream, with what came before them and what is known to come after.
pub struct Block {
    /// It may be longer than what it holds, because it is reused.
    buffer: Vec<u8>,
    /// Where the new bytes are in [`Self::with_context`].
    pub range: Range<usize>,
    /// The end of the whole lines that follow the new bytes.
    context_end: usize,
}

thread_local! {
    /// The buffer of the last block that this thread dropped. Reading into a used buffer saves
    /// allocating and zeroing a new one, which costs as much as the search itself.
    static SPARE_BUFFER: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

impl Block {
    pub fn new_bytes(&self) -> &[u8] {
        &self.buffer[self.range.clone()]
    }

    /// Returns whether its last line may go on in the next block. A short block with no line end is
    /// the end of the text instead.
    pub fn stops_inside_long_line(&self) -> bool {
        !self.new_bytes().ends_with(b"\n") && self.range.len() >= LONG_LINE / 2
    }

    pub fn with_context(&self) -> &[u8] {
        &self.buffer[..self.context_end]
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        SPARE_BUFFER.set(std::mem::take(&mut self.buffer));
    }
}

impl Blocks {
    pub fn new(stream: Stream<'static>) -> Self {
        let read_size = *READ_BYTES.start();
        Self {
            stream,
            tail: Vec::new(),
            rest: Vec::new(),
            read_size,
            is_first: true,
            failure: None,
            returns_only: None,
        }
    }

    /// Returns the whole lines that are available, or only the first with `one_line`, without
    /// waiting for more. Up to `context` bytes of the previous block are put before them.
    /// A read error is returned after the bytes that came before it.
    pub fn next(&mut self, context: usize, one_line: bool) -> io::Result<Option<Block>> {
        let mut buffer = SPARE_BUFFER.take();
        let tail = &self.tail[self.tail.len().saturating_sub(context)..];
        let (start, mut end) = (tail.len(), tail.len() + self.rest.len());
        grow(&mut buffer, end);
        buffer[..start].copy_from_slice(tail);
        buffer[start..end].copy_from_slice(&self.rest);

        let mut searched = start;
        let (cut, context_end) = loop {
            let unseen = &buffer[searched..end];
            let line_end = if one_line {
                memchr::memchr(b'\n', unseen)
            } else {
                memchr::memrchr(b'\n', unseen)
            };
            if let Some(lines_end) = line_end.map(|at| searched + at + 1)
                && (!self.is_first || is_enough_to_start(lines_end, end))
            {
                let cut = if one_line {
                    lines_end
                } else {
                    start + before_open_record(&buffer[start..lines_end])
                };
                if cut > start {
                    break (cut, lines_end);
                }
            }
            if end - start >= LONG_LINE {
                let whole_lines = memchr::memrchr(b'\n', &buffer[start..end]).map(|at| at + 1);
                let cut = start + whole_lines.unwrap_or_else(|| safe_cut(&buffer[start..end]));
                break (cut, cut);
            }
            searched = end;
            match self.read_into(&mut buffer, end) {
                0 if self.failure.is_some() => {
                    end = start + without_last_word(&buffer[start..end]).len();
                    break (end, end);
                }
                0 => break (end, end),
                count => end += count,
            }
        };
        self.is_first = false;
        self.rest.clear();
        self.rest.extend_from_slice(&buffer[cut..end]);
        self.tail.clear();
        self.tail.extend_from_slice(&buffer[cut.saturating_sub(RECORD_BYTES)..cut]);
        if cut == start {
            return self.failure.take().map_or(Ok(None), Err);
        }
        Ok(Some(Block { buffer, range: start..cut, context_end }))
    }

    /// Reads once into `buffer` at `offset`, and returns how much. That is 0 at the end of the
    /// stream, and after an error, which is kept in `failure`.
    fn read_into(&mut self, buffer: &mut Vec<u8>, offset: usize) -> usize {
        grow(buffer, offset + self.read_size);
        while self.failure.is_none() {
            match self.stream.read(&mut buffer[offset..offset + self.read_size]) {
                Ok(count) => {
                    self.read_size = (2 * count).clamp(*READ_BYTES.start(), *READ_BYTES.end());
                    self.normalise_line_ends(&mut buffer[offset..offset + count]);
                    return count;
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => self.failure = Some(error),
            }
        }
        0
    }

    /// Turns carriage returns into newlines, if the text ends its lines with carriage returns
    /// alone.
    fn normalise_line_ends(&mut self, read: &mut [u8]) {
        if self.returns_only.is_none() {
            if read.contains(&b'\n') {
                self.returns_only = Some(false);
            } else if let Some((_, before_last)) = read.split_last()
                && before_last.contains(&b'\r')
            {
                // The last byte is ignored, since a newline may follow it in the next read.
                self.returns_only = Some(true);
            }
        }
        if self.returns_only == Some(true) {
            read.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
    }
}

/// Returns whether the first block may end at `lines_end`, when `end` bytes have been read. A short
/// text is kept whole, since a token in it may be wrapped onto a last line that has no line end.
fn is_enough_to_start(lines_end: usize, end: usize) -> bool {
    lines_end >= FIRST_BYTES && (lines_end == end || end > MAX_TICKET_BYTES)
}

fn grow(buffer: &mut Vec<u8>, min_len: usize) {
    buffer.resize(buffer.len().max(min_len), 0);
}

/// Drops what may be the start of a token from text that broke off. The file was cut there, and the
/// token was not, so it must not be reported as a token that is too short, or as a `Bearer` with none.
fn without_last_word(text: &[u8]) -> &[u8] {
    let is_in_token = |byte: &&u8| b64::is_base64_char(**byte) || b".=%".contains(byte);
    let rest = &text[..text.len() - text.iter().rev().take_while(is_in_token).count()];
    rest.strip_suffix(b"Bearer ").or_else(|| rest.strip_suffix(b"bearer ")).unwrap_or(rest)
}

/// Returns where to cut `lines` so that those whose time, or whose last row, may not have
/// been read yet are left for the next block.
fn before_open_record(lines: &[u8]) -> usize {
    let mut cut = lines.len();
    while cut > 0 && lines.len() - cut < RECORD_BYTES {
        let start = memchr::memrchr(b'\n', &lines[..cut - 1]).map_or(0, |at| at + 1);
        let line = &lines[start..cut - 1];
        match Row::of(line) {
            _ if records::may_precede_its_time(line) => cut = start,
            Row::Middle => cut = start,
            Row::First => return start,
            // A record's first line stays with the indented lines that may continue it.
            Row::Last if matches!(lines[cut..], [b' ' | b'\t', ..]) => cut = start,
            Row::Last => break,
        }
    }
    cut
}

/// Returns an offset near the end of a long line that is not inside a token, unless that token is
/// over the size limit anyway.
fn safe_cut(line: &[u8]) -> usize {
    /// Room for a header whose dot has not arrived yet.
    const HEADER: usize = 8 << 10;
    let could_be_token = |byte: u8| b64::is_base64_char(byte) || b".=%\\".contains(&byte);
    let reach = line.len() - limit::TOKEN.bytes * 2;
    let tail = &line[reach..];
    let separator = tail.iter().rposition(|&byte| !could_be_token(byte)).map(|at| at + 1);
    // A percent-encoded body has no plain separator at all.
    let cut = tail.len() - HEADER;
    let before_token = || {
        find::tokens(tail)
            .map(|found| found.range)
            .find(|token| token.end > cut)
            .map_or(cut, |token| token.start.min(cut))
    };
    reach + separator.unwrap_or_else(before_token)
}
