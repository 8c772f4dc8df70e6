//! Finding when a line of text was written, among the other times that it may mention.

use std::ops::Range;

use super::colour::without_colour;
use super::field_names::{TimeCertainty, is_often_data, time_certainty};
use super::probes::is_binary;
use super::table_row;
use super::time_source::TimeSource;
use crate::time::{ParsedTime, WEEKDAYS};
use crate::token::find;

/// The longest prefix that a logger is assumed to put before its message.
const PREFIX_BYTES: usize = 160;
/// How many of a line's colons and equals signs are examined. A line with more is mostly data.
const MAX_SEPARATORS: usize = 400;

/// How far before a token the start of an embedded log line is looked for.
const MAX_EMBEDDED_LINE_BYTES: usize = 2048;

/// Where in a line a time appears. An earlier variant is more likely to be the record's own time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TimePosition {
    /// In the logger's prefix, before the message.
    Leading,
    Field(TimeCertainty),
    InMessage,
}

impl TimePosition {
    pub fn source(self) -> TimeSource {
        match self {
            Self::Leading | Self::Field(TimeCertainty::Certain) => TimeSource::Record,
            Self::Field(TimeCertainty::Possible) => TimeSource::DoubtfulField,
            Self::InMessage => TimeSource::Message,
        }
    }
}

/// A time in a line that could be the line's own.
struct Candidate<'a> {
    position: TimePosition,
    time: ParsedTime,
    /// The name of its field, or nothing if it is not in one.
    name: &'a [u8],
    /// Its range in the line, if it fills a cell of a table.
    cell: Option<Range<usize>>,
}

impl Candidate<'_> {
    const CERTAIN_FIELD: TimePosition = TimePosition::Field(TimeCertainty::Certain);
    const POSSIBLE_FIELD: TimePosition = TimePosition::Field(TimeCertainty::Possible);

    fn unnamed(position: TimePosition, time: ParsedTime) -> Self {
        Self { position, time, name: b"", cell: None }
    }

    /// Returns whether both are fields that should hold the record's time, and yet they disagree.
    fn contradicts(&self, other: &Self) -> bool {
        [self.position, other.position] == [Self::CERTAIN_FIELD; 2]
            && self.time.disagrees_with(&other.time)
    }

    /// Returns whether this is `other`'s time once more, with the zone that `other` lacks.
    fn adds_zone_to(&self, other: &Self) -> bool {
        self.time.has_zone()
            && !other.time.has_zone()
            && self.position != Self::POSSIBLE_FIELD
            && other.time.could_be(&self.time)
    }
}

/// Returns the time at which a line was most likely written, and where in the line it appears.
pub fn find(line: &[u8]) -> Option<(TimePosition, ParsedTime)> {
    let line = &*without_colour(line);
    // "On …, Bob wrote:" dates a mail, and not what the mail quotes.
    if line.trim_ascii_end().ends_with(b" wrote:") {
        return None;
    }
    let mut candidates = candidates(line);
    let (mut best, mut is_contradicted) = (candidates.next()?, false);
    // Nothing further on can improve on a logger's prefix that has a zone.
    while !(best.position == TimePosition::Leading && best.time.has_zone())
        && let Some(next) = candidates.next()
    {
        if next.position < best.position {
            (best, is_contradicted) = (next, false);
        } else if next.contradicts(&best) {
            is_contradicted = true;
            if is_often_data(best.name) {
                best = next;
            }
        } else if next.adds_zone_to(&best) {
            best.time = next.time;
        }
    }
    // The logger's own time has no date, so a full one further on is about something else.
    if starts_with_clock(line) && best.position != Candidate::CERTAIN_FIELD {
        return None;
    }
    let is_doubtful = match best.cell {
        Some(_) if table_row::has_other_time(line, &best.time) => return None,
        Some(cell) => !table_row::is_loggers_prefix(line, &cell),
        None => {
            is_contradicted || (best.position == Candidate::CERTAIN_FIELD && is_only_in_data(line))
        }
    };
    Some((if is_doubtful { Candidate::POSSIBLE_FIELD } else { best.position }, best.time))
}

/// Returns whether all the times of a line are inside an object that its message prints.
fn is_only_in_data(line: &[u8]) -> bool {
    let Some(open) = memchr::memchr(b'{', line) else { return false };
    let close = memchr::memrchr(b'}', line).unwrap_or(line.len());
    is_message(&line[..open])
        && [&line[..open], &line[close..]].iter().all(|part| candidates(part).next().is_none())
}

/// Returns whether the text before an object is a message, which makes the object its data. The
/// alternative is nothing, or the label that grep, kubectl or Docker Compose puts before a record.
pub fn is_message(before_object: &[u8]) -> bool {
    let text = without_colour(before_object);
    let is_one_word = !text.trim_ascii().contains(&b' ');
    match text.trim_ascii_end() {
        [] | [.., b'|'] => false,
        [.., b']' | b'[' | b',' | b'-'] => !is_one_word,
        // Unlike a message, grep puts no space after its colon.
        [.., b':'] => !is_one_word || text.ends_with(b" "),
        _ => true,
    }
}

/// Yields the times of a line from left to right, except those that clearly date something else.
fn candidates(line: &[u8]) -> impl Iterator<Item = Candidate<'_>> {
    let leading = leading_number(line).map(|time| Candidate::unnamed(TimePosition::Leading, time));
    let separators = memchr::memchr2_iter(b':', b'=', line).take(MAX_SEPARATORS);
    let others =
        separators.filter_map(|at| field_at(line, at).or_else(|| unlabelled_time_at(line, at)));
    leading.into_iter().chain(others)
}

/// Returns the time of a log line that is quoted or indented inside other text, and so starts with
/// nothing else.
pub fn of_quoted_line(line: &[u8]) -> Option<ParsedTime> {
    let unquoted = &line[line.iter().take_while(|byte| b" \t>".contains(byte)).count()..];
    let starts_with_digit = matches!(unquoted, [b'0'..=b'9', ..] | [b'[', b'0'..=b'9', ..]);
    if unquoted.len() == line.len() || !starts_with_digit {
        return None;
    }
    // An indented time before a bar is a cell of a table.
    let is_doubtful = find(line).is_some_and(|(position, _)| position == Candidate::POSSIBLE_FIELD);
    if is_doubtful { None } else { leading(unquoted) }
}

/// Returns the time of the log line that is under way at the end of `before`, where several lines
/// share one physical line and are separated by zero bytes, carriage returns, HTML's breaks, or a
/// newline that JSON or rsyslog has escaped.
pub fn of_embedded_line(before: &[u8]) -> Option<ParsedTime> {
    let near = &before[before.len().saturating_sub(MAX_EMBEDDED_LINE_BYTES)..];
    let after_separator = |at: usize| match near[at..] {
        [b'\\', b'n', ..] => Some(at + 2),
        [b'#', b'0', b'1', b'2', ..] => Some(at + 4),
        [b'\\' | b'#', ..] => None,
        _ => Some(at + 1),
    };
    let separators = [
        memchr::memchr3_iter(0, b'\\', b'\n', near).rev().find_map(after_separator),
        memchr::memchr2_iter(b'\r', b'#', near).rev().find_map(after_separator),
        after_html_break(near),
    ];
    let start = separators.into_iter().max()??;
    let line = &near[start..];
    // A quote that is not escaped ends the string that held the separator.
    let has_left_the_string =
        || memchr::memchr_iter(b'"', line).any(|at| near[start + at - 1] != b'\\');
    match near[start.checked_sub(1)?] {
        b'\n' => None,
        b'n' if has_left_the_string() => None,
        _ if has_binary_after_time(line) => None,
        _ => leading(line),
    }
}

/// Returns the time in the logger's prefix, if the line has one.
pub fn leading(line: &[u8]) -> Option<ParsedTime> {
    match find(line)? {
        (TimePosition::Leading, time) => Some(time),
        _ => None,
    }
}

/// Returns whether the text of a JSON string, up to a token, has a line break in it.
pub fn is_on_later_line(in_string: &[u8]) -> bool {
    let near = &in_string[in_string.len().saturating_sub(MAX_EMBEDDED_LINE_BYTES)..];
    memchr::memmem::find(near, b"\\n").is_some() || has_html_break(near)
}

/// Returns whether `text` ends in a line of HTML that is not its first, and has no time of its own.
pub fn has_html_break(text: &[u8]) -> bool {
    let near = &text[text.len().saturating_sub(MAX_EMBEDDED_LINE_BYTES)..];
    after_html_break(near).is_some_and(|at| ParsedTime::find(&near[at..]).is_none())
}

/// Returns the offset after the last line break in HTML, and after any tags that follow it.
fn after_html_break(text: &[u8]) -> Option<usize> {
    const BREAKS: [&[u8]; 4] = [b"<br", b"</div>", b"</p>", b"</li>"];
    let mut at = memchr::memrchr_iter(b'<', text)
        .find(|&at| BREAKS.iter().any(|tag| text[at..].starts_with(tag)))?;
    while text.get(at) == Some(&b'<')
        && let Some(tag_len) = memchr::memchr(b'>', &text[at..])
    {
        at += tag_len + 1;
    }
    Some(at)
}

/// Returns whether binary data, such as the header of a database's row, follows the first time in
/// `before`.
pub fn has_binary_after_time(before: &[u8]) -> bool {
    let near = &before[before.len().saturating_sub(MAX_EMBEDDED_LINE_BYTES)..];
    // Finding the smallest byte is vectorised, and rules out nearly every line.
    if near.iter().copied().fold(u8::MAX, u8::min) >= b' ' {
        return false;
    }
    let is_after_colon = |at| before[..before.len() - near.len() + at].contains(&b':');
    near.iter().rposition(|&byte| is_binary(byte)).is_some_and(is_after_colon)
}

/// Returns whether another record seems to start between a line's `own` time and the end of `before`,
/// as in a list of records on one line, or a log line in a chat. Such a record starts with a different
/// time, as an item of a list, after a sender's or a file's name, in a terminal's next pane, or after
/// another token.
pub fn has_later_record(before: &[u8], own: &ParsedTime) -> bool {
    const PANE_EDGE: &[u8] = "│".as_bytes();
    let clocks = || {
        let colons = memchr::memchr_iter(b':', before).take(MAX_SEPARATORS);
        colons.filter(|colon| before.get(colon + 3) == Some(&b':'))
    };
    // Nearly every line has one time, which need not be parsed again.
    if clocks().nth(1).is_none() {
        return false;
    }
    let mut has_passed_own = false;
    clocks().any(|colon| {
        let Some((time, range)) = ParsedTime::around(before, colon) else { return false };
        if own == &time || own.could_be(&time) || time.could_be(own) {
            has_passed_own = true;
            return false;
        }
        let lead = before[..range.start].trim_ascii_end();
        let follows_token =
            || find::tokens(lead).last().is_some_and(|token| token.range.end == lead.len());
        let starts_item = matches!(
            lead.strip_suffix(b"'").map(<[u8]>::trim_ascii_end),
            Some([.., b',' | b'(' | b'['])
        );
        let follows_sender = lead.strip_suffix(b":").is_some_and(|label| {
            name_before(label).is_none_or(|(name, _)| time_certainty(name).is_none())
                && !label.ends_with(b")")
        });
        has_passed_own
            && unlabelled_time_at(before, colon).is_some()
            && (starts_item || follows_sender || lead.ends_with(PANE_EDGE) || follows_token())
    })
}

/// Parses a Unix time, or a time written without colons, at the very start of a line. Elsewhere it
/// could be any number.
fn leading_number(line: &[u8]) -> Option<ParsedTime> {
    const MIN_ID_DIGITS: usize = 18;
    let start = line.strip_prefix(b"[").unwrap_or(line);
    let (time, rest) = ParsedTime::basic(start).or_else(|| ParsedTime::epoch(start))?;
    let [b' ' | b'\t' | b']' | b',' | b':' | b'|' | b';', next @ ..] = rest else { return None };
    // A log service may start each line with an ID that is as long as a Unix time, before the time itself.
    let written = ParsedTime::value(next)
        .filter(|_| next.trim_ascii_start().first().is_some_and(u8::is_ascii_digit));
    let is_id = start.len() - rest.len() >= MIN_ID_DIGITS
        && written.is_some_and(|written| written.disagrees_with(&time));
    if is_id { None } else { Some(time) }
}

/// Parses the time in `"name": value`, `name: value` or `name=value`, whose separator is at `at`.
fn field_at(line: &[u8], at: usize) -> Option<Candidate<'_>> {
    let (name, lead) = name_before(&line[..at])?;
    // A parameter in a URL, such as `?t=…`, is not the logger's time.
    if matches!(lead, Some(b'?' | b'&' | b'/' | b'#' | b';' | b'.')) {
        return None;
    }
    let certainty = time_certainty(name)?;
    let value = &line[at + 1..];
    let value = &value[value.iter().take(4).take_while(|byte| b" >\"'\\".contains(byte)).count()..];
    let is_near =
        |time: &ParsedTime| time.has_zone() || value.first().is_some_and(u8::is_ascii_alphanumeric);
    // Only a weekday may stand before the time, and not the next field.
    let next_field =
        value.iter().take(13).position(|byte| b"=\"".contains(byte)).unwrap_or(value.len());
    let time = ParsedTime::value(&value[..next_field]).filter(is_near)?;
    Some(Candidate { position: TimePosition::Field(certainty), time, name, cell: None })
}

/// Returns the field name at the end of `text`, and the byte before that name.
pub fn name_before(text: &[u8]) -> Option<(&[u8], Option<u8>)> {
    let end =
        text.len() - text.iter().rev().take(3).take_while(|byte| b" \"'\\".contains(byte)).count();
    let is_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_@-".contains(byte);
    let start = end - text[..end].iter().rev().take(40).take_while(is_name).count();
    let name = &text[start..end];
    if name.first()?.is_ascii_digit() {
        return None;
    }
    Some((name, start.checked_sub(1).map(|before| text[before])))
}

/// Parses the time whose first colon is at `colon`. Returns `None` if it is a field's value, is
/// part of a URL, or follows a word such as "expires".
fn unlabelled_time_at(line: &[u8], colon: usize) -> Option<Candidate<'_>> {
    if line[colon] != b':' {
        return None;
    }
    let (time, range) = ParsedTime::around(line, colon)?;
    let before = &line[..range.start];
    let lead = &before[..before.len()
        - before.iter().rev().take(4).take_while(|byte| b" \"'\\".contains(byte)).count()];
    let lead = without_weekday(lead);
    let is_value = lead.ends_with(b"=")
        || lead.ends_with(b"=>")
        || lead.ends_with(b"\":")
        || before.ends_with(b"/");
    if is_value || introduces_another_event(lead) {
        return None;
    }
    let is_in_prefix =
        range.start <= PREFIX_BYTES && !before.iter().skip(1).any(|byte| b"{?\"'".contains(byte));
    // An access log has the client first; other loggers have at most a level and a process.
    let has_no_words = before
        .split(|byte| *byte == b' ')
        .filter(|word| word.iter().any(u8::is_ascii_lowercase))
        .count()
        <= 2;
    let is_indented = matches!(line, [b' ' | b'<' | b'>' | b'*', b' ', ..]);
    let is_leading = is_in_prefix
        && ((has_no_words && !ends_with_prose(before)) || before.ends_with(b"["))
        && !is_indented;
    // Rails ends the first line of a request with its time.
    let ends_line = time.has_zone()
        && before.ends_with(b" at ")
        && line[range.end..].trim_ascii().is_empty()
        && line.starts_with(b"Started ");
    let position =
        if is_leading || ends_line { TimePosition::Leading } else { TimePosition::InMessage };
    let cell = Some(range).filter(|range| table_row::is_cell(line, range));
    Some(Candidate { cell, ..Candidate::unnamed(position, time) })
}

/// Returns whether the text before a time is plain words, as in "session started", and not a
/// logger's level or the name of a process.
fn ends_with_prose(before: &[u8]) -> bool {
    const LEVELS: [&[u8]; 10] = [
        b"trace", b"debug", b"info", b"notice", b"warn", b"warning", b"error", b"fatal", b"stdout",
        b"stderr",
    ];
    // A load balancer starts its line with the protocol.
    const PROTOCOLS: [&[u8]; 6] = [b"http", b"https", b"grpcs", b"ws", b"wss", b"tls"];
    let Some(words) = before.strip_suffix(b" ").filter(|words| !PROTOCOLS.contains(words)) else {
        return false;
    };
    // What comes before a colon or a bracket is the logger's, and the message follows it.
    let message = words.rsplit(|byte| b":]|".contains(byte)).next().unwrap_or_default();
    let last = message.rsplit(|&byte| byte == b' ').next().unwrap_or_default();
    message.iter().all(|byte| byte.is_ascii_alphabetic() || *byte == b' ')
        && last.iter().any(u8::is_ascii_lowercase)
        && !LEVELS.iter().any(|level| level.eq_ignore_ascii_case(last))
        && !WEEKDAYS.iter().any(|day| last.starts_with(day))
}

/// Returns whether the last words of `lead` say that the time after them is not the record's own, as
/// in "expired on" or "last login".
pub fn introduces_another_event(lead: &[u8]) -> bool {
    const AS_EITHER_WORD: [&str; 3] = ["exp", "valid", "last"];
    const AS_LAST_WORD: [&str; 10] =
        ["issue", "iat", "nbf", "until", "since", "from", "creat", "updat", "modif", "enqueu"];
    // Brackets hold the name of a logger or a thread, such as `[express]`.
    if lead.is_empty() || lead.ends_with(b"]") {
        return false;
    }
    let tail = String::from_utf8_lossy(&lead[lead.len().saturating_sub(60)..]).to_lowercase();
    let mut words = (tail.rsplit([' ', ':', '(', ')', ',', ';', '[', '"']))
        .filter(|word| !["", "at", "on"].contains(word));
    let starts_with_any = |word: Option<&str>, starts: &[&str]| {
        word.is_some_and(|word| starts.iter().any(|start| word.starts_with(start)))
    };
    let (last, before_last) = (words.next(), words.next());
    starts_with_any(last, &AS_LAST_WORD)
        || starts_with_any(last, &AS_EITHER_WORD)
        || starts_with_any(before_last, &AS_EITHER_WORD)
}

/// Returns whether a line starts with a time of day and no date. Such a line begins a record that
/// has no usable time.
pub fn starts_with_clock(line: &[u8]) -> bool {
    // The last byte tells a clock from a line number and a year, as `grep -n` writes them.
    matches!(
        line.strip_prefix(b"[").unwrap_or(line),
        [b'0'..=b'2', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', b':' | b' ' | b']', ..]
    )
}

/// Drops the weekday with which an HTTP date begins, as in a cookie's `Expires=Wed,`.
pub fn without_weekday(lead: &[u8]) -> &[u8] {
    WEEKDAYS
        .iter()
        .find_map(|day| lead.strip_suffix(b",")?.strip_suffix(*day))
        .map_or(lead, <[u8]>::trim_ascii_end)
}

#[cfg(test)]
mod tests {
    fn at(line: &str) -> Option<i64> {
        super::find(line.as_bytes())?.1.resolve(Some(1_800_000_000), None)
    }

    #[test]
    fn prefers_the_records_own_time() {
        for line in [
            "2027-01-15T08:00:00Z GET /x",
            "[2027-01-15 08:00:00,123] INFO a:b",
            r#"::1 - - [15/Jan/2027:03:00:00 -0500] "GET /?t=1700000000""#,
            r#"2027-01-15T08:00:00Z stdout {"time":1700000000}"#,
            "level=info ts=1800000000 msg=x",
            "msg=\"due 2020-01-01 00:00:00\" time=\"2027-01-15T08:00:00Z\"",
            "exp=2020-01-01T00:00:00Z token expired at 2021-01-01 00:00:00, now 2027-01-15 08:00:00",
            "\x1b[2m2027-01-15\x1b[0m \x1b[2m08:00:00\x1b[0m ERROR",
            "Jan 15 09:00:00 web nginx: - [15/Jan/2027:09:00:00 +0100]",
            "Jan 15 08:00:00 web app: account made 2026-12-01T10:11:12+01:00",
            "<134>1 2027-01-15T08:00:00.1Z web app",
            "1800000000.123 5 ::1 TCP_MISS/403",
            "  time: 2027-01-15T08:00:00.000Z,",
            "< date: Fri, 15 Jan 2027 08:00:00 GMT",
        ] {
            assert_eq!(at(line), Some(1_800_000_000), "{line}");
        }
    }

    #[test]
    fn takes_no_other_time_for_it() {
        for line in [
            r#"GET /?t=1700000000 {"exp":1800000000} 12:30:01"#,
            "GET /report?from=2026-01-01T00:00:00Z",
            "GET /day/2026-01-01T00:00:00Z",
            "user 1800000000 expires: 2027-01-15 08:00:00",
            "time=5ms a=2027-01-15T08:00:00Z",
        ] {
            assert_eq!(at(line), None, "{line}");
        }
    }
}
