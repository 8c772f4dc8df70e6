//! Tokens in a line that is too long to keep in memory.

use super::line_time;
use super::located;
use super::logged_time::LoggedTime;
use super::occurrence::{Located, SeenTokens, TokenOccurrence, merge_repeat};
use super::other_times::OtherTimes;
use super::records::continuation::begins_record;
use super::records::{Line, xml};
use super::token_line::time_of_unprefixed;
use crate::time::ParsedTime;

/// The state of a search through one such line, a chunk at a time.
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
        for Located { range, occurrence } in located::tokens(chunk, 0) {
            let logged = match start {
                LineStart::Xml => xml::record_at(chunk, range.start).map(|record| {
                    let whole = Line { block: chunk, start: 0, end: chunk.len() };
                    time_of_unprefixed(record, whole)
                }),
                _ if occurrence.logged.is_none() && !self.seen.is_new(occurrence.identity()) => {
                    merge_repeat(occurrences.iter_mut(), occurrence);
                    continue;
                }
                // A line this long may well be many records that have lost their line breaks.
                LineStart::Prefix(time) => {
                    Some(LoggedTime { others: OtherTimes::Unknown, ..LoggedTime::of_prefix(time) })
                }
                LineStart::Other => None,
            };
            occurrences.push(TokenOccurrence { line: 1, ..occurrence.or_logged(|| logged) });
        }
        occurrences
    }
}
