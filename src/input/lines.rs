//! Tokens in a text log, each with the time of its line or of the record that the line is in.

use std::ops::Range;

use super::json_records::JsonRecords;
use super::line_time::{self, TimePosition};
use super::logged_time::LoggedTime;
use super::occurrence::{BlockTokens, SeenTokens, TokenOccurrence, count_lines};
use super::other_times::OtherTimes;
use super::records::continuation::{self, begins_record, is_json};
use super::records::{self, Line, Record, xml};
use super::time_source::TimeSource;
use crate::time::ParsedTime;
use crate::token::find::{self, Found};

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
    let mut tokens = find::tokens_in(block, candidates).peekable();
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
    fn add_line(&mut self, line: Line<'_>, number: u64, tokens: &mut Vec<Found>) {
        let text = line.text();
        let is_bare_token = tokens[0].range.len() + 2 >= text.len();
        let own = if is_bare_token { None } else { line_time::find(text) };
        let head = match own {
            Some((position, time))
                if begins_record(text, position) && !continuation::is_second_line(line) =>
            {
                Some(Record::new(line.start, time))
            }
            _ => match line_time::of_quoted_line(text) {
                Some(time) => Some(Record::new(line.start, time)),
                None => continuation::record_of(line, self.previous_line),
            },
        };
        let is_first_in_block = self.previous_line.replace((line.start, head)).is_none();
        let is_time_inherited = head.is_some_and(|head| head.start != line.start);
        let has_prefix = own.is_some_and(|(position, _)| position == TimePosition::Leading);
        let is_xml = xml::starts_with_tag(text)
            || line.previous().is_some_and(|line| xml::starts_with_tag(line.text()));

        // JSON has a structure of its own, which may give each token on the line another time.
        let json_start = if is_time_inherited || (has_prefix && !is_json(text)) {
            None
        } else {
            memchr::memmem::find(text, b"{\"")
        };
        // On a line of XML, or one with several times, a time could be that of any of its tokens.
        let is_own_time_clear =
            !is_json(text) && (tokens.len() == 1 || !(is_xml || has_several_times(text)));
        let own_record = match own {
            Some((position, time)) if is_own_time_clear => {
                Some(Record { source: position.source(), ..Record::new(line.start, time) })
            }
            _ => None,
        };
        let mut of_line = None;
        let mut record_at = |offset: usize| {
            let of_xml = || if is_xml { xml::record_at(line.block, offset) } else { None };
            let of_fields = || *of_line.get_or_insert_with(|| records::of_structured_line(line));
            // A time in a field's text may be about anything, so the record's own field comes first.
            head.or_else(of_xml).or_else(of_fields).or(own_record)
        };
        let found: Vec<(Option<Record>, TokenOccurrence)> = match json_start {
            Some(start) => {
                let record = record_at(tokens[0].range.start);
                let json = line.start + start..line.end;
                let occurrences = JsonRecords::of_line(line.block, json, tokens.drain(..));
                // After a logger's prefix that has no date, the JSON is only the message's data.
                let is_only_data = own.is_none() && line_time::starts_with_clock(text);
                let timed = |occurrence: TokenOccurrence| {
                    let logged = occurrence.logged.filter(|_| !is_only_data).map(|logged| {
                        let others = with_lead_in(logged.others.with_prefix(&text[..start]), line);
                        LoggedTime { others, ..logged }
                    });
                    (record, TokenOccurrence { logged, ..occurrence })
                };
                occurrences.into_iter().map(timed).collect()
            }
            None => (tokens.drain(..))
                .map(|found| {
                    let before = &line.block[line.start..found.range.start];
                    let logged = line_time::of_embedded_line(before).map(LoggedTime::of_prefix);
                    let record = record_at(found.range.start)
                        .filter(|record| !line_time::has_later_record(before, &record.time));
                    (record, TokenOccurrence { logged, ..TokenOccurrence::new(found, line.block) })
                })
                .collect(),
        };

        // The tokens of one record share its time.
        let mut shared: Option<(Record, LoggedTime)> = None;
        for (index, (record, mut occurrence)) in found.into_iter().enumerate() {
            if record != self.record || (record.is_none() && index == 0) {
                self.begin_record(record, line, is_first_in_block && index == 0);
            }
            if occurrence.logged.is_none() {
                if !self.seen.is_new(&occurrence.token) {
                    self.merge_repeat(&occurrence);
                    continue;
                }
                if shared.as_ref().map(|(known, _)| *known) != record {
                    shared = record.map(|it| (it, logged_time(it, line, head == record)));
                }
                occurrence.logged = shared.as_ref().map(|(_, logged)| logged.clone());
            }
            self.occurrences.push(TokenOccurrence { line: number, ..occurrence });
        }
    }

    /// A record may show a token both as it was issued and as it was sent, and the second matters.
    fn merge_repeat(&mut self, repeat: &TokenOccurrence) {
        if let Some(first) = self.occurrences.last_mut().filter(|last| last.token == repeat.token) {
            first.wrapping = first.wrapping.or(repeat.wrapping);
            first.is_in_referer &= repeat.is_in_referer;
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
                self.seen.is_new(&found.text);
            }
        }
    }
}

/// Returns the time of `record` for the tokens on `line`. `has_prefix` says whether the record
/// begins with its time.
fn logged_time(record: Record, line: Line<'_>, has_prefix: bool) -> LoggedTime {
    let Record { start, end, time, source } = record;
    if has_prefix && start == line.start {
        return LoggedTime { time, source, others: OtherTimes::after_prefix(line.text()) };
    }
    let end = end.unwrap_or_else(|| continuation::end_after(line));
    let others = OtherTimes::in_record(&line.block[start..end]);
    if has_prefix {
        return LoggedTime { time, source: TimeSource::OtherLine, others };
    }
    LoggedTime { time, source, others: with_lead_in(others, Line::around(line.block, start)) }
}

/// Adds the times of the log line before a record, which may be only the data that this line prints.
fn with_lead_in(others: OtherTimes, first_line: Line<'_>) -> OtherTimes {
    match continuation::timed_line_before(first_line) {
        Some(earlier) => others.with_earlier_line(earlier),
        None => others,
    }
}

fn has_several_times(line: &[u8]) -> bool {
    ParsedTime::find(line).is_some_and(|(_, first)| ParsedTime::find(&line[first.end..]).is_some())
}

/// A line too long to keep in memory, searched one chunk at a time.
#[derive(Default)]
pub struct LongLine {
    /// The start of the line, once it has been seen.
    start: Option<LineStart>,
    seen: SeenTokens,
}

#[derive(Clone, Copy)]
enum LineStart {
    /// A logger's prefix, whose time holds for the whole line.
    Prefix(ParsedTime),
    Xml,
    Other,
}

impl LongLine {
    pub fn search(&mut self, chunk: &[u8]) -> Vec<TokenOccurrence> {
        let start = *self.start.get_or_insert_with(|| match line_time::find(chunk) {
            _ if xml::starts_with_tag(chunk) => LineStart::Xml,
            Some((position, time)) if begins_record(chunk, position) => LineStart::Prefix(time),
            _ => LineStart::Other,
        });
        let mut occurrences = Vec::new();
        for found in find::tokens(chunk) {
            let logged = match start {
                LineStart::Xml => xml::record_at(chunk, found.range.start).map(|record| {
                    let whole = Line { block: chunk, start: 0, end: chunk.len() };
                    logged_time(record, whole, false)
                }),
                _ if !self.seen.is_new(&found.text) => continue,
                // A line this long may well be many records that have lost their line breaks.
                LineStart::Prefix(time) => {
                    Some(LoggedTime { others: OtherTimes::Unknown, ..LoggedTime::of_prefix(time) })
                }
                LineStart::Other => None,
            };
            occurrences.push(TokenOccurrence {
                line: 1,
                logged,
                ..TokenOccurrence::new(found, chunk)
            });
        }
        occurrences
    }
}
