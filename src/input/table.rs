//! Tokens in a table that a log service exported, each with the time in its row.

use super::field_names::{TimeCertainty, names_another_event, time_certainty};
use super::line_time;
use super::occurrence::{SeenTokens, TimeSource, TokenOccurrence, count_lines};
use super::records::Line;
use crate::limit;
use crate::time::ParsedTime;
use crate::token::find;

pub struct Table {
    delimiter: u8,
    /// The columns that may hold the time, surest first.
    time_columns: Vec<usize>,
    /// Whether the name of the first of those shows it to be the record's time.
    time_source: TimeSource,
    /// The start of a row that has not ended yet.
    row: Vec<u8>,
    in_quotes: bool,
    lines_passed: u64,
}

impl Table {
    /// Returns a table reader if the first line of `head` is a header with a column of times.
    pub fn for_input(head: &[u8]) -> Option<Self> {
        let header = &head[..memchr::memchr(b'\n', head).filter(|end| *end < 8192)?];
        let is_name = |cell: &Vec<u8>| {
            cell.len() <= 80
                && !cell.iter().any(|byte| b"={".contains(byte))
                && ParsedTime::value(cell).is_none()
        };
        b",;\t".iter().find_map(|&delimiter| {
            let names = cells(header, delimiter);
            let mut columns: Vec<(TimeCertainty, usize)> = (0..)
                .zip(&names)
                .filter_map(|(index, name)| Some((time_certainty(name)?, index)))
                .collect();
            columns.sort();
            // Read as lines, a table whose only date is an expiry would have that taken for its time.
            let has_other_dates = || {
                let first_row = head[header.len() + 1..].split(|byte| *byte == b'\n').next();
                names.iter().any(|name| names_another_event(name))
                    && names.iter().all(|name| !name.starts_with(b" "))
                    && first_row.is_some_and(|row| cells(row, delimiter).len() == names.len())
            };
            let is_header = names.len() > 1
                && (!columns.is_empty() || has_other_dates())
                && names.iter().all(is_name)
                && ParsedTime::find(header).is_none();
            if !is_header {
                return None;
            }
            let time_source = match columns.first() {
                Some((TimeCertainty::Certain, _)) => TimeSource::Record,
                _ => TimeSource::DoubtfulField,
            };
            let time_columns = columns.into_iter().map(|(_, index)| index).collect();
            Some(Self {
                delimiter,
                time_columns,
                time_source,
                row: Vec::new(),
                in_quotes: false,
                lines_passed: 0,
            })
        })
    }

    /// Reads the next block, and returns the tokens of the rows that end in it.
    pub fn search(&mut self, block: &[u8]) -> Vec<TokenOccurrence> {
        let mut occurrences = Vec::new();
        for line in block.split_inclusive(|byte| *byte == b'\n') {
            self.row.extend_from_slice(line);
            // Tab-separated logs do not quote, and may hold a lone quote.
            self.in_quotes ^=
                self.delimiter != b'\t' && memchr::memchr_iter(b'"', line).count() % 2 == 1;
            if (line.ends_with(b"\n") && !self.in_quotes) || self.row.len() > limit::ROW.bytes {
                occurrences.extend(self.finish());
            }
        }
        occurrences
    }

    /// Ends the row that is being read, and returns its tokens.
    pub fn finish(&mut self) -> Vec<TokenOccurrence> {
        let (mut seen, mut logged, mut counted) = (SeenTokens::default(), None, 0);
        let mut occurrences = Vec::new();
        for found in find::tokens(&self.row).filter(|found| seen.is_new(&found.text)) {
            self.lines_passed += count_lines(&self.row[counted..found.range.start]);
            counted = found.range.start;
            // A cell may hold a pasted log, whose lines have times of their own.
            let line = Line::around(&self.row, found.range.start);
            let pasted = if line.start > 0 { line_time::leading(line.text()) } else { None };
            let logged = pasted.or(*logged.get_or_insert_with(|| self.time()));
            occurrences.push(TokenOccurrence {
                line: self.lines_passed + 1,
                logged,
                time_source: if pasted.is_some() { TimeSource::Record } else { self.time_source },
                ..TokenOccurrence::new(found, &self.row)
            });
        }
        self.lines_passed += count_lines(&self.row[counted..]);
        self.row.clear();
        self.in_quotes = false;
        occurrences
    }

    /// Returns the time in the current row.
    fn time(&self) -> Option<ParsedTime> {
        let cells = cells(&self.row, self.delimiter);
        let times =
            || self.time_columns.iter().filter_map(|&column| cells.get(column).map(Vec::as_slice));
        // The date and the time of day may have a column each.
        let joined = || ParsedTime::value(&times().take(2).collect::<Vec<_>>().join(&b' '));
        times()
            .next()
            .and_then(ParsedTime::value)
            .or_else(joined)
            .or_else(|| times().find_map(ParsedTime::value))
    }
}

/// Splits one row into its unquoted cells.
fn cells(row: &[u8], delimiter: u8) -> Vec<Vec<u8>> {
    let mut reader = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
    let (mut text, mut ends) = (vec![0; row.len() + 1], [0; 1024]);
    let (_, _, _, count) = reader.read_record(&[row, b"\n"].concat(), &mut text, &mut ends);
    let starts = [0].into_iter().chain(ends);
    starts.zip(&ends[..count]).map(|(start, &end)| text[start..end].to_vec()).collect()
}
