//! Tokens in a text log, each with the time of its line or of the record that the line is in.

use std::ops::Range;

use super::located;
use super::logged_time::LoggedTime;
use super::occurrence::{BlockTokens, Located, SeenTokens, TokenOccurrence, merge_repeat};
use super::records::{Line, Record, count_lines, http_dump};
use super::token_line::TokenLine;
use crate::token::find;

/// Finds the tokens in `block[range]`, which holds whole lines. Only the `candidates` among them are
/// searched. The bytes on either side are used only to find the rest of a record. The range of each
/// token is returned too, even if it is a repeat.
pub fn search(
    block: &[u8],
    range: Range<usize>,
    candidates: &[Range<usize>],
) -> (BlockTokens, Vec<Range<usize>>) {
    let mut search = LineSearch::default();
    let (mut lines, mut counted) = (0, range.start);
    let mut tokens =
        located::tokens_in(block, range.clone(), candidates.iter().cloned()).peekable();
    let (mut on_line, mut ranges) = (Vec::new(), Vec::new());
    while let Some(first) = tokens.next() {
        let line = Line::around(block, first.range.start);
        lines += count_lines(&block[counted..line.start.max(counted)]);
        counted = line.start.max(counted);
        on_line.push(first);
        on_line.extend(std::iter::from_fn(|| tokens.next_if(|found| found.range.start < line.end)));
        ranges.extend(on_line.iter().map(|found| found.range.clone()));
        search.add_line(line, lines + 1, &mut on_line);
    }
    let lines = lines + count_lines(&block[counted..range.end]);
    (BlockTokens { occurrences: search.occurrences, lines, ..BlockTokens::default() }, ranges)
}

/// The state of a search through one block's lines.
#[derive(Default)]
struct LineSearch {
    /// The offset of the last line with a token, and the record that it begins or continues.
    previous_line: Option<(usize, Option<Record>)>,
    /// The record of the last token, and the tokens seen in it.
    record: Option<Record>,
    seen: SeenTokens,
    occurrences: Vec<TokenOccurrence>,
}

impl LineSearch {
    /// Moves the `tokens` of one line to the occurrences, each with the time of its record.
    fn add_line(&mut self, line: Line<'_>, number: u64, tokens: &mut Vec<Located>) {
        tokens.retain(|found| !http_dump::announces_header(line, &found.occurrence.token));
        let token_line = TokenLine::new(line, tokens, self.previous_line);
        let is_first_line = self.previous_line.is_none();
        self.previous_line = Some((line.start, token_line.prefixed_record));

        // The tokens of one record share its time, which is worked out once.
        let mut shared: Option<(Record, LoggedTime)> = None;
        for (index, (record, mut occurrence)) in token_line.place(tokens).into_iter().enumerate() {
            if record != self.record || (record.is_none() && index == 0) {
                self.begin_record(record, line, is_first_line && index == 0);
            }
            if occurrence.logged.is_none() {
                if shared.as_ref().map(|(known, _)| *known) != record {
                    shared = record.map(|record| (record, token_line.time_of(record)));
                }
                occurrence.logged = shared.as_ref().map(|(_, logged)| logged.clone());
                if !self.seen.is_new(occurrence.identity()) {
                    merge_repeat(self.occurrences.iter_mut(), occurrence);
                    continue;
                }
            }
            self.occurrences.push(TokenOccurrence { line: number, ..occurrence });
        }
    }

    fn begin_record(&mut self, record: Option<Record>, line: Line<'_>, is_first_in_block: bool) {
        self.record = record;
        self.seen.clear();
        // The record may have begun in the previous block, whose tokens are already reported.
        if let Some(record) = record
            && is_first_in_block
            && record.start < line.start
        {
            for found in find::tokens(&line.block[record.start..line.start]) {
                self.seen.is_new((&found.text, None));
            }
        }
    }
}
