//! The times at which a ticket may say that its token failed. A ticket often logs the token when it was
//! issued, and tells of its refusal only later.

use super::line_time;
use super::other_times::OtherTimes;
use super::records::continuation;

const FAILURE_WORDS: [&str; 10] = [
    " 401",
    " 403",
    "reject",
    "denied",
    "refused",
    "fail",
    "expired",
    "error",
    "invalid",
    "forbidden",
];

/// Returns every time in `text`, except those of log records that tell of no failure. People describe one
/// in too many ways for a list of words.
pub fn in_text(text: &str) -> OtherTimes {
    // A sentence may be wrapped just before its time, which then looks like a logger's prefix.
    let lines = [""].into_iter().chain(text.lines()).zip(text.lines());
    let lines =
        lines.filter(|(previous, line)| previous.ends_with(" at") || !is_routine_record(line));
    lines.fold(OtherTimes::None, |times, (_, line)| times.with_other_line(line.as_bytes()))
}

fn is_routine_record(line: &str) -> bool {
    let is_record =
        continuation::is_json(line.as_bytes()) || line_time::leading(line.as_bytes()).is_some();
    let line = line.to_ascii_lowercase();
    // A header such as `Date:` also passes for a logger's prefix.
    is_record
        && line.starts_with(|first: char| !first.is_alphabetic())
        && !FAILURE_WORDS.iter().any(|word| line.contains(word))
}
