//! Placing the tokens of one line in their records, by the layout of that line and those around it.

use std::cell::OnceCell;
use std::ops::Range;

use super::chat;
use super::json_records::JsonRecords;
use super::line_time::{self, TimePosition};
use super::logged_time::LoggedTime;
use super::occurrence::{Located, TokenOccurrence};
use super::other_times::OtherTimes;
use super::records::continuation::{self, begins_record, is_json};
use super::records::{self, Line, Record, xml};
use super::time_source::TimeSource;
use crate::time::ParsedTime;

/// A token, and its record if it has one. It has a time already if something narrower than the
/// record gave it one, such as a JSON object.
pub type PlacedToken = (Option<Record>, TokenOccurrence);

/// A line that holds at least one token.
pub struct TokenLine<'a> {
    pub line: Line<'a>,
    /// The record that starts with a logger's prefix, on this line or on one that this continues.
    pub prefixed_record: Option<Record>,
    /// The likeliest time on the line itself, and where it stands.
    own_time: Option<(TimePosition, ParsedTime)>,
    token_count: usize,
    /// The range of its first token, counted from the start of the line.
    first_token: Range<usize>,
    is_xml: bool,
    /// The record of YAML, a printed object or an HTTP dump. It is slow to find, and seldom needed.
    structured_record: OnceCell<Option<Record>>,
}

impl<'a> TokenLine<'a> {
    /// `previous` is the offset and the prefixed record of the last line that held a token.
    pub fn new(
        line: Line<'a>,
        tokens: &[Located],
        previous: Option<(usize, Option<Record>)>,
    ) -> Self {
        let text = line.text();
        let has_room_for_time = tokens.iter().all(|it| it.range.len() + "''".len() < text.len());
        let own_time = if has_room_for_time { line_time::find(text) } else { None };
        let prefix_time = own_time
            .filter(|&(position, _)| begins_record(text, position))
            .filter(|_| !continuation::is_second_line(line))
            .map(|(_, time)| time)
            .or_else(|| line_time::of_quoted_line(text));
        let prefixed_record = match prefix_time {
            Some(time) => Some(Record::new(line.start, time)),
            None => continuation::record_of(line, previous),
        };
        let is_xml = xml::starts_with_tag(text)
            || line.previous().is_some_and(|line| xml::starts_with_tag(line.text()));
        Self {
            line,
            prefixed_record,
            own_time,
            token_count: tokens.len(),
            first_token: tokens
                .first()
                .map_or(0..0, |it| it.range.start - line.start..it.range.end - line.start),
            is_xml,
            structured_record: OnceCell::new(),
        }
    }

    /// Takes the line's tokens out of `tokens`, and places each.
    pub fn place(&self, tokens: &mut Vec<Located>) -> Vec<PlacedToken> {
        match self.json_start() {
            Some(start) => self.place_in_json(start, tokens),
            None => tokens.drain(..).map(|found| self.place_in_text(found)).collect(),
        }
    }

    /// Returns the time of `record` for the tokens on this line.
    pub fn time_of(&self, record: Record) -> LoggedTime {
        let Record { start, time, source, .. } = record;
        if self.prefixed_record != Some(record) {
            time_of_unprefixed(record, self.line)
        } else if start == self.line.start {
            let (before, after) = (
                &self.line.block[start..][..self.first_token.start],
                self.line.text().get(self.first_token.end..),
            );
            let is_doubtful =
                chat::is_chat_line(before) || after.is_some_and(logs_end_of_websocket);
            let source = if is_doubtful { TimeSource::DoubtfulField } else { source };
            LoggedTime { time, source, others: self.times_besides_prefix(record) }
        } else {
            let mut others = times_in(record, self.line);
            if !continuation::is_led_in_to(self.line, record) {
                let next = continuation::next_record(self.line);
                others = others.and(OtherTimes::until(next.map(|next| next.time)));
            }
            LoggedTime { time, source: TimeSource::OtherLine, others }
        }
    }

    /// Returns the other times of the `record` that this line begins.
    fn times_besides_prefix(&self, record: Record) -> OtherTimes {
        if matches!(self.line.block[self.line.end..], [b'\n', b' ' | b'\t', ..]) {
            return times_in(record, self.line);
        }
        let in_line = OtherTimes::after_prefix(self.line.text(), self.first_token.clone());
        match continuation::repeated_until(self.line) {
            Some(last_repeat) => in_line.and(OtherTimes::until(Some(last_repeat))),
            None => in_line,
        }
    }

    /// Returns where JSON starts in the line, unless it is only data in a logger's record.
    fn json_start(&self) -> Option<usize> {
        let text = self.line.text();
        let continues_record = self.prefixed_record.is_some_and(|it| it.start != self.line.start);
        let starts_with_time = matches!(self.own_time, Some((TimePosition::Leading, _)));
        if continues_record || (starts_with_time && !is_json(text)) {
            return None;
        }
        memchr::memmem::find(text, b"{\"")
    }

    /// JSON has a structure of its own, which may give each token on the line another time.
    fn place_in_json(&self, start: usize, tokens: &mut Vec<Located>) -> Vec<PlacedToken> {
        let (line, text) = (self.line, self.line.text());
        let record = tokens.first().and_then(|first| self.record_at(first.range.start));
        // After a logger's prefix that has no date, the JSON is only the message's data.
        let is_only_data = self.own_time.is_none() && line_time::starts_with_clock(text);
        let may_be_data = line_time::is_message(&text[..start]);
        let place = |occurrence: TokenOccurrence| {
            let logged = occurrence.logged.filter(|_| !is_only_data).map(|logged| {
                let others = with_lead_in(logged.others.with_prefix(&text[..start]), line);
                let source = if may_be_data { TimeSource::DoubtfulField } else { logged.source };
                LoggedTime { others, source, ..logged }
            });
            (record, TokenOccurrence { logged, ..occurrence })
        };
        let json = line.start + start..line.end;
        JsonRecords::of_line(line.block, json, tokens.drain(..)).into_iter().map(place).collect()
    }

    fn place_in_text(&self, found: Located) -> PlacedToken {
        let before = &self.line.block[self.line.start..found.range.start];
        let record = self
            .record_at(found.range.start)
            .filter(|record| !line_time::has_later_record(before, &record.time))
            .filter(|_| {
                !line_time::has_binary_after_time(before) && !line_time::has_html_break(before)
            });
        (
            record,
            found
                .occurrence
                .or_logged(|| line_time::of_embedded_line(before).map(LoggedTime::of_prefix)),
        )
    }

    /// Returns the record of the token at this offset in the block. A time in the line's words may
    /// be about anything, so it is the last resort.
    fn record_at(&self, offset: usize) -> Option<Record> {
        self.prefixed_record
            .or_else(|| if self.is_xml { xml::record_at(self.line.block, offset) } else { None })
            .or_else(|| {
                *self.structured_record.get_or_init(|| records::of_structured_line(self.line))
            })
            .or_else(|| self.as_own_record())
    }

    fn as_own_record(&self) -> Option<Record> {
        let ((position, time), text) = (self.own_time?, self.line.text());
        // On a line of XML, or one with several times, a time could be that of any of its tokens.
        let is_ambiguous = self.token_count > 1 && (self.is_xml || has_several_times(text));
        if is_ambiguous || is_json(text) {
            return None;
        }
        Some(Record { source: position.source(), ..Record::new(self.line.start, time) })
    }
}

/// Returns the time of a `record` that has no logger's prefix, for the tokens on `line`.
pub fn time_of_unprefixed(record: Record, line: Line<'_>) -> LoggedTime {
    let others = with_lead_in(times_in(record, line), Line::around(line.block, record.start));
    LoggedTime { time: record.time, source: record.source, others }
}

fn times_in(record: Record, line: Line<'_>) -> OtherTimes {
    let end = record.end.unwrap_or_else(|| continuation::end_after(line));
    OtherTimes::in_record(&line.block[record.start..end])
}

/// Adds the times of the log line before a record, which may be only the data that this line prints.
fn with_lead_in(others: OtherTimes, first_line: Line<'_>) -> OtherTimes {
    match continuation::timed_line_before(first_line) {
        Some(earlier) => others.with_other_line(earlier),
        None => others,
    }
}

/// An access log has a WebSocket's line, with the status 101, only when the connection has closed.
fn logs_end_of_websocket(after_token: &[u8]) -> bool {
    memchr::memchr(b'"', after_token).is_some_and(|at| after_token[at..].starts_with(b"\" 101 "))
}

fn has_several_times(line: &[u8]) -> bool {
    ParsedTime::find(line).is_some_and(|(_, first)| ParsedTime::find(&line[first.end..]).is_some())
}
