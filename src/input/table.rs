//! Tokens in a table that a log service exported, each with the time in its row.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::field_names::{TimeCertainty, names_another_event, time_certainty};
use super::line_time;
use super::located;
use super::logged_time::LoggedTime;
use super::occurrence::{Located, SeenTokens, TokenOccurrence, merge_repeat};
use super::other_times::OtherTimes;
use super::records::{Line, count_lines};
use super::referer;
use super::row_splitter::RowSplitter;
use super::time_field::TimeField;
use super::token_fields::{self, StandIn};
use super::truncation;
use crate::limit;
use crate::time::{Meridiem, ParsedTime};

pub struct Table {
    delimiter: u8,
    splitter: RowSplitter,
    /// The columns that may hold the time, surest first.
    time_columns: Vec<TimeColumn>,
    /// The names of the columns, each written as a field of a log line would be.
    names: Vec<Vec<u8>>,
    referer_column: Option<usize>,
    token_columns: Vec<usize>,
    /// What the rows have had in those columns instead of a token, with the line of each row.
    pub stand_ins: Vec<(u64, StandIn)>,
    /// The start of a row that has not ended yet.
    row: Vec<u8>,
    in_quotes: bool,
    lines_passed: u64,
}

struct TimeColumn {
    index: usize,
    name: Vec<u8>,
    certainty: TimeCertainty,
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
        b",;\t".iter().filter(|delimiter| header.contains(delimiter)).find_map(|&delimiter| {
            let splitter = RowSplitter::new(delimiter);
            let names = splitter.cells(header);
            let mut time_columns: Vec<TimeColumn> = (0..)
                .zip(&names)
                .filter_map(|(index, name)| {
                    Some(TimeColumn { index, certainty: time_certainty(name)?, name: name.clone() })
                })
                .collect();
            time_columns.sort_by_key(|column| column.certainty);
            // Read as lines, a table whose only date is an expiry would have that taken for its time.
            let has_other_dates = || {
                let first_row = head[header.len() + 1..].split(|byte| *byte == b'\n').next();
                names.iter().any(|name| names_another_event(name))
                    && names.iter().all(|name| !name.starts_with(b" "))
                    && first_row.is_some_and(|row| splitter.cells(row).len() == names.len())
            };
            let is_header = names.len() > 1
                && (!time_columns.is_empty() || has_other_dates())
                && names.iter().all(is_name)
                && ParsedTime::find(header).is_none();
            if !is_header {
                return None;
            }
            Some(Self {
                delimiter,
                splitter,
                time_columns,
                referer_column: names.iter().position(|name| referer::is_named(name)),
                token_columns: (0..names.len())
                    .filter(|&index| token_fields::may_hold_jwt(&names[index]))
                    .collect(),
                stand_ins: Vec::new(),
                names: names.iter().map(|name| as_field_name(name)).collect(),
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
            // A stray quote would otherwise make one row of all that follow it.
            if self.in_quotes && self.row.ends_with(b"\n") && self.is_whole_row(line) {
                occurrences.extend(self.end_row());
            }
            self.row.extend_from_slice(line);
            // Tab-separated logs do not quote, and may hold a lone quote.
            self.in_quotes ^=
                self.delimiter != b'\t' && memchr::memchr_iter(b'"', line).count() % 2 == 1;
            if (line.ends_with(b"\n") && !self.in_quotes) || self.row.len() > limit::ROW.bytes {
                occurrences.extend(self.end_row());
            }
        }
        occurrences
    }

    /// Returns whether the text so far stops in the middle of a quoted cell's line.
    pub fn is_cut_short(&self) -> bool {
        // Counting quotes is not enough, since one in the middle of a cell opens nothing.
        self.in_quotes && !self.row.ends_with(b"\n") && self.splitter.ends_in_open_quote(&self.row)
    }

    /// Ends the text, and returns the tokens of its last row.
    pub fn finish(&mut self) -> Vec<TokenOccurrence> {
        if self.is_cut_short() {
            self.row.truncate(self.row.len() - truncation::cut_token_len(&self.row));
        }
        self.end_row()
    }

    /// Ends the row that is being read, and returns its tokens.
    fn end_row(&mut self) -> Vec<TokenOccurrence> {
        let (mut seen, mut row_time, mut counted) = (SeenTokens::default(), None, 0);
        let mut occurrences = Vec::new();
        let used = LazyCell::new(|| self.tokens_outside_referer());
        let (mut lines_passed, mut last_line_start) = (self.lines_passed, 0);
        for Located { range, mut occurrence } in located::tokens(&self.row, 0) {
            lines_passed += count_lines(&self.row[counted..range.start]);
            counted = range.start;
            // A cell may hold a pasted log, whose lines have times of their own.
            let line = Line::around(&self.row, range.start);
            let pasted = if line.start > 0 { line_time::leading(line.text()) } else { None };
            if pasted.is_some() && line.start != last_line_start {
                seen.clear();
            }
            last_line_start = line.start;
            if let Some(used) = &*used {
                occurrence.is_in_referer = !used.contains(&occurrence.token);
            }
            if occurrence.logged.is_none() && !seen.is_new(occurrence.identity()) {
                merge_repeat(occurrences.iter_mut(), occurrence);
                continue;
            }
            let logged = match pasted {
                Some(time) => Some(LoggedTime::of_prefix(time)),
                None => row_time.get_or_insert_with(|| self.logged_time()).clone(),
            };
            occurrences.push(TokenOccurrence {
                line: lines_passed + 1,
                ..occurrence.or_logged(|| logged)
            });
        }
        if occurrences.is_empty() && !self.token_columns.is_empty() {
            let cells = self.splitter.cells(&self.row);
            let mut values = self.token_columns.iter().filter_map(|&column| cells.get(column));
            let stand_in = values.find_map(|value| token_fields::in_cell(value.trim_ascii()));
            self.stand_ins.extend(stand_in.map(|it| (self.lines_passed + 1, it)));
        }
        self.lines_passed = lines_passed + count_lines(&self.row[counted..]);
        self.row.clear();
        self.in_quotes = false;
        occurrences
    }

    /// Returns the tokens in the row's other cells, if the table has a column for the `Referer`.
    fn tokens_outside_referer(&self) -> Option<HashSet<String>> {
        let column = self.referer_column?;
        let mut cells = self.splitter.cells(&self.row);
        cells.get_mut(column)?.clear();
        let others = cells.join(&b' ');
        Some(located::tokens(&others, 0).map(|located| located.occurrence.token).collect())
    }

    /// Returns whether a line has a cell for each column, and a time where the time belongs.
    fn is_whole_row(&self, line: &[u8]) -> bool {
        let ends_open_cell = memchr::memchr(b'"', line)
            .is_some_and(|quote| quote > 0 && line[quote - 1] != self.delimiter);
        let cells = self.splitter.cells(line);
        !ends_open_cell && cells.len() == self.names.len() && self.time_in(&cells).is_some()
    }

    fn logged_time(&self) -> Option<LoggedTime> {
        let cells = self.splitter.cells(&self.row);
        let TimeField { time, source, .. } = self.time_in(&cells)?;
        // Without its column's name, an expiry would look like any other time.
        let mut text = Vec::new();
        for (index, cell) in cells.iter().enumerate() {
            text.extend(self.names.get(index).into_iter().flatten());
            text.extend([b"=", &cell[..], b" | "].concat());
        }
        Some(LoggedTime { time, source, others: OtherTimes::in_record(&text) })
    }

    /// Returns the time in a row's cells.
    fn time_in(&self, cells: &[Vec<u8>]) -> Option<TimeField> {
        let text_of = |column: &TimeColumn| cells.get(column.index).map(Vec::as_slice);
        // AM or PM may have a column of its own, after the time's.
        let meridiem = self.time_columns.iter().find_map(|column| {
            let (meridiem, []) = Meridiem::read(cells.get(column.index + 1)?.trim_ascii())? else {
                return None;
            };
            Some(meridiem)
        });
        let field = |column: &TimeColumn, text: &[u8]| {
            let time = ParsedTime::value(text)?;
            let time =
                meridiem.filter(|_| !time.has_zone()).map_or(time, |it| time.with_meridiem(it));
            Some(TimeField::new(&column.name, column.certainty, time))
        };
        let (first, others) = self.time_columns.split_first()?;
        // The date and the time of day may have a column each.
        let joined = || field(first, &[text_of(first)?, text_of(others.first()?)?].join(&b' '));
        let own_cell = |column: &TimeColumn| field(column, text_of(column)?);
        let fields = own_cell(first).or_else(joined).into_iter();
        fields.chain(others.iter().filter_map(own_cell)).reduce(TimeField::or_better)
    }
}

/// Joins the words of a column's name with underscores, so that `Elapsed (s)` becomes `Elapsed_s`.
fn as_field_name(name: &[u8]) -> Vec<u8> {
    let words = name.split(|byte| !byte.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(&b'_')
}
