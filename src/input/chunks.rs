//! Dividing a text into chunks that can be searched for tokens in parallel.

use std::cell::LazyCell;
use std::ops::Range;
use std::{io, slice};

use super::blocks::{Block, Blocks, MAX_TICKET_BYTES};
use super::broken_up;
use super::candidate_lines;
use super::copies;
use super::embedded::Embedded;
use super::encoded;
use super::fragments::{Fragments, Searched};
use super::json_records::JsonRecords;
use super::lines;
use super::long_line::LongLine;
use super::mixed_content;
use super::occurrence::{BlockTokens, TokenOccurrence};
use super::records::{RECORD_BYTES, count_lines};
use super::table::Table;
use super::text_kind::TextKind;
use super::truncation::{self, Truncated};
use super::wrapped_lines;
use crate::stream::Stream;
use crate::token::find;

/// A block can hold tens of thousands of short tokens, and a damaged one takes many times its length
/// in memory. Searching only this many lines with tokens at once keeps a worker's memory small.
const MAX_LINES_AT_ONCE: usize = 1024;

pub enum Chunk {
    /// Whole lines, which are still to be searched.
    Lines(Block),
    /// The tokens of a part that is already searched, because its layout has to be read in order.
    Searched(BlockTokens),
}

impl Chunk {
    /// Returns the chunk's tokens, in as many parts as it takes to keep each part small.
    pub fn search(self, kind: TextKind) -> impl Iterator<Item = BlockTokens> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let mut found = match rest.take()? {
                Self::Searched(found) => found,
                Self::Lines(mut block) => {
                    let found = search_start_of(&mut block, kind);
                    if !block.range.is_empty() {
                        rest = Some(Self::Lines(block));
                    }
                    found
                }
            };
            if kind == TextKind::RawMail {
                // This base64 is that of the mail's parts, which have been searched already.
                found.occurrences.retain(|occurrence| occurrence.decoded.is_none());
            }
            encoded::keep_whole_tokens(&mut found);
            for occurrence in &mut found.occurrences {
                occurrence.is_in_prose = kind == TextKind::Prose;
                occurrence.logged.take_if(|_| occurrence.is_in_referer);
            }
            copies::drop_shortened(&mut found);
            Some(found)
        })
    }
}

/// Searches the lines of a block until they have given enough tokens, and takes those lines out of
/// its range.
fn search_start_of(block: &mut Block, kind: TextKind) -> BlockTokens {
    let (text, start) = (block.with_context(), block.range.start);
    let mut candidates: Vec<_> =
        candidate_lines::in_range(text, block.range.clone()).take(MAX_LINES_AT_ONCE).collect();
    let mut end = block.range.end;
    if let Some(last) = candidates.get(MAX_LINES_AT_ONCE - 1).map(|last| last.end) {
        end = wrapped_lines::end_of_rows(&text[..end], last);
        candidates.extend(candidate_lines::in_range(text, last..end));
    }
    let (mut found, token_ranges) = lines::search(text, start..end, &candidates);
    let searched = Searched { block: text, start, parts: &candidates, token_ranges: &token_ranges };
    let plain_count = found.occurrences.len();
    if may_be_a_ticket(kind, text) || searched.has_stray_payload() {
        let onwards = &text[start..text.len().min(end + RECORD_BYTES)];
        found.occurrences.extend(broken_up::search(onwards, end - start));
    }
    mixed_content::add(&text[start..end], kind, &mut found);
    let rejoined_lines = &lines_of(&found.occurrences[plain_count..]);
    if !rejoined_lines.is_empty() {
        found.occurrences.sort_by_key(|occurrence| occurrence.line);
    }
    let tokens = found.occurrences.iter().flat_map(TokenOccurrence::readings);
    found.fragments = Fragments::count(&searched, rejoined_lines, tokens);
    block.range.start = end;
    found
}

fn token_ranges_in(block: &[u8]) -> Vec<Range<usize>> {
    find::tokens(block).map(|token| token.range).collect()
}

fn lines_of(occurrences: &[TokenOccurrence]) -> Vec<u64> {
    occurrences.iter().map(|occurrence| occurrence.line).collect()
}

/// Returns whether a block is worth the slower search for tokens that are broken up, even with no
/// sign of one.
fn may_be_a_ticket(kind: TextKind, block: &[u8]) -> bool {
    kind == TextKind::Prose || block.len() <= MAX_TICKET_BYTES
}

/// An iterator over a text's chunks. If reading fails, the error is the last item.
pub struct Chunks {
    blocks: Option<Blocks>,
    failure: Option<io::Error>,
    is_first_block: bool,
    layout: Layout,
    /// The lines read so far in JSON or a table. Their chunks number lines from the start of the text.
    lines_passed: u64,
    kind: TextKind,
    is_xml: bool,
    /// What the last block of lines shows to be cut, if the text ends there.
    truncated: Option<Truncated>,
    embedded: Embedded,
}

/// How a text is laid out, with the parser state that carries over from one block to the next.
enum Layout {
    Lines,
    /// The rest of a line that is too long to keep in memory.
    LongLine(LongLine),
    LongJsonLine(Box<JsonRecords>),
    Json(Box<JsonRecords>),
    Table(Table),
}

impl Chunks {
    pub fn new(stream: Stream<'static>, kind: TextKind) -> Self {
        Self {
            blocks: Some(Blocks::new(stream)),
            failure: None,
            is_first_block: true,
            layout: Layout::Lines,
            lines_passed: 0,
            kind,
            is_xml: false,
            truncated: None,
            embedded: Embedded::default(),
        }
    }

    fn make_chunk(&mut self, mut block: Block) -> Chunk {
        if std::mem::take(&mut self.is_first_block) {
            self.is_xml = truncation::declares_xml(block.with_context());
            self.layout = Layout::detect(block.with_context());
            self.embedded = Embedded::new(block.with_context(), self.kind);
        }
        self.embedded.search(block.new_bytes());
        self.truncated = match self.layout {
            Layout::Lines | Layout::LongLine(_) => {
                Truncated::at_end_of(block.new_bytes(), self.is_xml)
            }
            _ => None,
        };
        if self.truncated.is_some() && !block.stops_inside_long_line() {
            block.range.end -= truncation::cut_token_len(block.new_bytes());
        }
        self.layout.make_chunk(block, self.kind, &mut self.lines_passed)
    }

    fn last_chunk(&mut self) -> Chunk {
        // A page's pictures are not part of what its client sent or was issued.
        let is_har = matches!(&self.layout, Layout::Json(records) if records.is_har);
        let (occurrences, mut fragments) = (self.layout.take_pending(), Fragments::default());
        self.layout.add_stand_ins(&mut fragments);
        Chunk::Searched(BlockTokens {
            occurrences,
            fragments,
            unread: if is_har { Vec::new() } else { self.embedded.errors() },
            unread_are_members: true,
            ..BlockTokens::default()
        })
    }
}

impl Iterator for Chunks {
    type Item = io::Result<Chunk>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(blocks) = &mut self.blocks else { return self.failure.take().map(Err) };
        let in_long_line = matches!(self.layout, Layout::LongLine(_) | Layout::LongJsonLine(_));
        let context = match self.layout {
            Layout::Lines | Layout::Json(_) | Layout::LongJsonLine(_) => RECORD_BYTES,
            Layout::LongLine(_) | Layout::Table(_) => 0,
        };
        Some(Ok(match blocks.next(context, in_long_line) {
            Ok(Some(block)) => self.make_chunk(block),
            end => {
                let truncated = self.layout.unfinished().or(self.truncated);
                (self.blocks, self.failure) =
                    (None, end.err().or(truncated.map(Truncated::into_error)));
                self.last_chunk()
            }
        }))
    }
}

impl Layout {
    /// Turns the next block into a chunk. Ordinary lines are left for a worker to search. Other
    /// layouts are searched here, because they depend on the blocks before.
    fn make_chunk(&mut self, block: Block, kind: TextKind, lines_passed: &mut u64) -> Chunk {
        let new = block.new_bytes();
        if matches!(self, Self::Lines) && block.stops_inside_long_line() {
            let is_json = new.starts_with(b"{") || new.starts_with(b"[{");
            *self = if is_json {
                Self::LongJsonLine(Box::default())
            } else {
                Self::LongLine(LongLine::default())
            };
        }
        let ends_line = new.ends_with(b"\n");
        let (mut occurrences, mut unread, mut is_har) = (Vec::new(), Vec::new(), false);
        let mut rejoined_lines = Vec::new();
        let (whole, token_ranges) = (0..new.len(), LazyCell::new(|| token_ranges_in(new)));
        let searched = || Searched {
            block: new,
            start: 0,
            parts: slice::from_ref(&whole),
            token_ranges: &token_ranges,
        };
        match self {
            Self::Lines => return Chunk::Lines(block),
            Self::LongLine(line) => occurrences = line.search(new),
            Self::Table(table) => occurrences = table.search(new),
            Self::LongJsonLine(records) | Self::Json(records) => {
                let text = &block.with_context()[..block.range.end];
                occurrences.extend(records.search(text, block.range.start));
                if may_be_a_ticket(kind, new) || searched().has_stray_payload() {
                    let rejoined = broken_up::search(new, new.len());
                    rejoined_lines = lines_of(&rejoined);
                    let lines_before = records.lines_before(new);
                    occurrences.extend(
                        rejoined
                            .into_iter()
                            .map(|it| TokenOccurrence { line: it.line + lines_before, ..it }),
                    );
                }
                (is_har, unread) = (records.is_har, std::mem::take(&mut records.unread));
            }
        }
        let ends_long_line = ends_line && matches!(self, Self::LongLine(_) | Self::LongJsonLine(_));
        if ends_long_line {
            occurrences.extend(std::mem::replace(self, Self::Lines).take_pending());
        }
        let tokens = occurrences.iter().flat_map(TokenOccurrence::readings);
        let mut fragments = Fragments::count(&searched(), &rejoined_lines, tokens);
        let lines = ends_long_line.into();
        fragments.add_lines_before(*lines_passed);
        self.add_stand_ins(&mut fragments);
        *lines_passed += count_lines(new) - lines;
        Chunk::Searched(BlockTokens {
            occurrences,
            lines,
            fragments,
            is_har,
            unread,
            unread_are_members: is_har,
        })
    }

    /// Detects the layout from a text's first block. JSON with one record on each line is treated
    /// as lines, so that all cores can share the work.
    fn detect(head: &[u8]) -> Self {
        let text = head.trim_ascii_start();
        let first_line =
            text.split(|byte| *byte == b'\n').next().unwrap_or_default().trim_ascii_end();
        let start: Vec<u8> =
            text.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).take(8).collect();
        let is_json = matches!(start[..], [b'{', b'"', ..] | [b'[', b'{' | b'[' | b'"', ..]);
        let is_har =
            start == b"{\"log\":{" && memchr::memmem::find(first_line, b"\"entries\"").is_some();
        if is_har || (is_json && (text.starts_with(b"[") || !first_line.ends_with(b"}"))) {
            return Self::Json(Box::default());
        }
        Table::for_input(head).map_or(Self::Lines, Self::Table)
    }

    /// Returns the tokens that the parser was holding until the end of their record.
    fn take_pending(&mut self) -> Vec<TokenOccurrence> {
        match self {
            Self::LongJsonLine(records) | Self::Json(records) => records.finish(),
            Self::Table(table) => table.finish(),
            _ => Vec::new(),
        }
    }

    /// Moves to `fragments` what a table's rows have had in a token's place.
    fn add_stand_ins(&mut self, fragments: &mut Fragments) {
        if let Self::Table(table) = self {
            table.stand_ins.drain(..).for_each(|(line, it)| fragments.add_stand_in(line, it));
        }
    }

    /// Returns what was cut, if the text has ended inside a JSON document or a quoted cell.
    fn unfinished(&self) -> Option<Truncated> {
        match self {
            Self::Json(records) | Self::LongJsonLine(records) if records.is_cut_short() => {
                Some(Truncated::Json)
            }
            Self::Table(table) if table.is_cut_short() => Some(Truncated::Table),
            _ => None,
        }
    }
}
