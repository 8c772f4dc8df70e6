//! The tokens that wait for their record to close, since its time may come after them.

use std::ops::Range;

use crate::input::occurrence::{SeenTokens, TokenOccurrence, merge_repeat};
use crate::time::ParsedTime;

/// A token whose record has not closed yet.
pub struct Waiting {
    pub occurrence: TokenOccurrence,
    /// Whether its time is final, so that no outer record may replace it.
    pub time_is_final: bool,
    /// Whether it is in a person's message, whose `created_at` is not when the token was used.
    pub is_in_message: bool,
    /// Whether a line break comes before it in its string. A time at that string's start is then
    /// an earlier log line's.
    pub is_on_later_line: bool,
    /// Whether it is in a list's item that gave it no final time. A time
    /// from outside may then be that of the whole list, as of a run of tests.
    pub is_in_list: bool,
    /// The time at the start of its own string, if that string is a log line.
    pub line_time: Option<ParsedTime>,
    /// The position of the string or container that gave it its time, until that text has been
    /// searched for other times.
    pub unchecked_record: Option<Range<usize>>,
}

/// Empties each token that one record repeats, so that it is dropped when it is released. The copy that is kept is
/// the first one outside a `Referer`.
pub fn blank_repeats(record: &mut [Waiting]) {
    let mut seen = SeenTokens::default();
    for is_in_referer in [false, true] {
        for index in 0..record.len() {
            let Waiting { occurrence, time_is_final, .. } = &mut record[index];
            let is_in_this_pass = !*time_is_final && occurrence.is_in_referer == is_in_referer;
            if is_in_this_pass && !seen.is_new(occurrence.identity()) {
                // The whole record is searched for other times later.
                let repeat = TokenOccurrence { logged: None, ..std::mem::take(occurrence) };
                let earlier = record[..index].iter_mut().filter(|it| !it.time_is_final);
                merge_repeat(earlier.map(|it| &mut it.occurrence), repeat);
            }
        }
    }
}
