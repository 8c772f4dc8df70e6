//! Telling how a text is laid out, and searching the layouts that must be read in order.

use super::between_tokens::BetweenTokens;
use super::blocks::Block;
use super::broken_up;
use super::fragments::Fragments;
use super::json_records::JsonRecords;
use super::long_line::LongLine;
use super::occurrence::{BlockTokens, TokenOccurrence};
use super::records::count_lines;
use super::table::Table;
use super::text_kind::TextKind;
use super::truncation::Truncated;
use crate::token::find;

/// How a text is laid out, with the parser state that carries over from one block to the next.
pub enum Layout {
    Lines,
    /// The rest of a line that is too long to keep in memory.
    LongLine(LongLine),
    LongJsonLine(Box<JsonRecords>),
    Json(Box<JsonRecords>),
    Table(Table),
}

impl Layout {
    /// Searches the next block, in the layouts that depend on the blocks before. Returns `None` for
    /// ordinary lines, which are left for a worker.
    pub fn search(
        &mut self,
        block: &Block,
        kind: TextKind,
        lines_passed: &mut u64,
    ) -> Option<BlockTokens> {
        let new = block.new_bytes();
        if matches!(self, Self::Lines) && block.stops_inside_long_line() {
            let is_json = new.starts_with(b"{") || new.starts_with(b"[{");
            *self = if is_json {
                Self::LongJsonLine(Box::default())
            } else {
                Self::LongLine(LongLine::default())
            };
        }
        let occurrences = match self {
            Self::Lines => return None,
            Self::LongLine(line) => line.search(new),
            Self::Table(table) => table.search(new),
            Self::LongJsonLine(records) | Self::Json(records) => {
                records.search(&block.with_context()[..block.range.end], block.range.start)
            }
        };
        let mut found = BlockTokens { occurrences, ..BlockTokens::default() };
        let token_ranges: Vec<_> = find::tokens(new).map(|token| token.range).collect();
        let responses = match self {
            Self::LongJsonLine(records) | Self::Json(records) => records.take_response_bodies(new),
            _ => Vec::new(),
        };
        let whole = 0..new.len();
        let between = BetweenTokens::new(new, 0, &[whole], &token_ranges, &responses);
        let mut rejoined_lines = Vec::new();
        if let Self::LongJsonLine(records) | Self::Json(records) = self {
            if broken_up::is_worth_searching(&between, kind) {
                let lines_before = records.lines_before(new);
                for rejoined in broken_up::search(new, new.len()) {
                    rejoined_lines.push(rejoined.line);
                    found
                        .occurrences
                        .push(TokenOccurrence { line: rejoined.line + lines_before, ..rejoined });
                }
            }
            found.unread_members = std::mem::take(&mut records.unread);
            found.is_har = records.is_har;
        }
        if new.ends_with(b"\n") && matches!(self, Self::LongLine(_) | Self::LongJsonLine(_)) {
            found.occurrences.extend(std::mem::replace(self, Self::Lines).take_pending());
            found.lines = 1;
        }
        let tokens = found.occurrences.iter().flat_map(TokenOccurrence::readings);
        found.fragments = between.count_fragments(&rejoined_lines, tokens);
        found.fragments.add_lines_before(*lines_passed);
        self.add_stand_ins(&mut found.fragments);
        *lines_passed += count_lines(new) - found.lines;
        Some(found)
    }

    /// Detects the layout from a text's first block. JSON with one record on each line is treated
    /// as lines, so that all cores can share the work.
    pub fn detect(head: &[u8]) -> Self {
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
    pub fn take_pending(&mut self) -> Vec<TokenOccurrence> {
        match self {
            Self::LongJsonLine(records) | Self::Json(records) => records.finish(),
            Self::Table(table) => table.finish(),
            _ => Vec::new(),
        }
    }

    /// Moves to `fragments` what a table's rows have had in a token's place.
    pub fn add_stand_ins(&mut self, fragments: &mut Fragments) {
        if let Self::Table(table) = self {
            table.stand_ins.drain(..).for_each(|(line, it)| fragments.add_stand_in(line, it));
        }
    }

    /// Returns what was cut, if the text has ended inside a JSON document or a quoted cell.
    pub fn unfinished(&self) -> Option<Truncated> {
        match self {
            Self::Json(records) | Self::LongJsonLine(records) if records.is_cut_short() => {
                Some(Truncated::Json)
            }
            Self::Table(table) if table.is_cut_short() => Some(Truncated::Table),
            _ => None,
        }
    }
}
