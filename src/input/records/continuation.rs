//! Records that begin with a logger's prefix, and go on over indented lines or a stack trace.

use super::{Line, Record, fields, http_dump, is_indented, is_rule, source_label, xml};
use crate::input::field_names::TimeCertainty;
use crate::input::line_time::{self, TimePosition};
use crate::input::other_times;
use crate::time::ParsedTime;

/// How much of a line is searched for a logger's prefix.
const MAX_SEARCHED_BYTES: usize = 512;
pub const HTTP_METHODS: [&[u8]; 7] =
    [b"GET", b"POST", b"PUT", b"PATCH", b"DELETE", b"HEAD", b"OPTIONS"];

/// Returns whether a line, whose time is at `position`, begins a record. A line that is nothing but
/// a time field does not, because that field could as well be the last of its record.
pub fn begins_record(line: &[u8], position: TimePosition) -> bool {
    match position {
        TimePosition::Leading => !xml::starts_with_tag(line) && !is_a_named_time(line),
        TimePosition::Field(TimeCertainty::Certain) => {
            !matches!(line, [b' ' | b'\t' | b'<' | b'>' | b'*', ..])
                && !is_json(line)
                && fields::time_of(line.strip_prefix(b"- ").unwrap_or(line)).is_none()
        }
        _ => false,
    }
}

/// Returns whether a line is only a name and a time, as the header `If-Modified-Since` is.
fn is_a_named_time(line: &[u8]) -> bool {
    fields::name_of(line).is_some()
        && ParsedTime::find(line).is_some_and(|(_, range)| range.end == line.len())
}

/// Looks back for the first line of the record that `line` continues. `known` is an earlier line's
/// offset and its answer, which saves walking over the same lines again.
pub fn record_of(line: Line<'_>, known: Option<(usize, Option<Record>)>) -> Option<Record> {
    let mut current = line;
    for previous in line.before() {
        if !continues(previous, current) {
            return None;
        }
        if let Some((start, record)) = known
            && start == previous.start
        {
            return record.filter(|record| line.start - record.start <= super::RECORD_BYTES);
        }
        if let Some(time) = time_of_first_line(previous) {
            return Some(Record::new(previous.start, time));
        }
        current = previous;
    }
    None
}

/// Returns the start of the first line that `line` continues, or else of `line` itself.
pub fn start_before(line: Line<'_>) -> usize {
    let pairs = line.before().zip([line].into_iter().chain(line.before()));
    let first = pairs.take_while(|(previous, next)| continues(*previous, *next)).last();
    first.map_or(line.start, |(previous, _)| previous.start)
}

/// Returns the nearest line before `line` that starts with a time, if it is in the same paragraph.
pub fn timed_line_before(line: Line<'_>) -> Option<&[u8]> {
    let lines = line.before().map(Line::text);
    lines
        .take_while(|text| !text.is_empty() && !is_rule(text) && !is_json(text))
        .find(|text| other_times::starts_with_time(text))
}

/// Returns the end of the last line that continues `line`, or else of `line` itself.
pub fn end_after(line: Line<'_>) -> usize {
    let pairs = [line].into_iter().chain(line.after()).zip(line.after());
    let last = pairs.take_while(|(previous, next)| continues(*previous, *next)).last();
    last.map_or(line.end, |(_, next)| next.end)
}

/// Returns whether the first line of `record` leads in to the `line` that continues it. Otherwise that
/// line may have been printed at any later time, as a crash is, or have lost its own first line to grep.
pub fn is_led_in_to(line: Line<'_>, record: Record) -> bool {
    let lines = || [line].into_iter().chain(line.before()).take_while(|it| it.start > record.start);
    let leads_in = |second: Line<'_>| {
        announces_more(Line::around(line.block, record.start).text())
            || is_second_line(second)
            || http_dump::is_header_of_logged_message(second)
    };
    lines().last().is_some_and(leads_in) && !lines().any(|it| may_begin_crash_report(it.text()))
}

/// Returns the first record that begins after `line`, if one does soon.
pub fn next_record(line: Line<'_>) -> Option<Record> {
    line.after().find_map(|next| Some(Record::new(next.start, time_of_first_line(next)?)))
}

/// Returns the time until which syslog says that it dropped repeats of `line`, if it does.
pub fn repeated_until(line: Line<'_>) -> Option<ParsedTime> {
    let is_notice = |next: &Line<'_>| {
        let text = next.text().strip_suffix(b" ---").unwrap_or(next.text());
        (text.ends_with(b" times") || text.ends_with(b" time"))
            && memchr::memmem::find(text, b"last message repeated ").is_some()
    };
    time_of_first_line(line.after().take_while(is_notice).last()?)
}

/// Returns the time of the record that `line` begins, if it begins one.
fn time_of_first_line(line: Line<'_>) -> Option<ParsedTime> {
    let text = line.text();
    let (position, time) = line_time::find(&text[..text.len().min(MAX_SEARCHED_BYTES)])?;
    (begins_record(text, position) && !is_second_line(line)).then_some(time)
}

fn announces_more(line: &[u8]) -> bool {
    line.last().is_some_and(|last| b":{[(,=\\".contains(last))
}

/// Returns whether the layout shows that `line` belongs with the line before it.
fn continues(previous: Line<'_>, line: Line<'_>) -> bool {
    let (before, text) = (previous.text(), line.text());
    // Java and Python say this only of an exception that nothing caught.
    let is_crash = text.starts_with(b"Exception in thread ");
    if is_rule(text)
        || other_times::starts_with_time(text)
        || is_crash
        || source_label::sets_apart(before, text)
        || (is_authorization_header(text) && is_authorization_header(before))
    {
        return false;
    }
    if text.is_empty() {
        // A blank line is crossed only inside a stack trace, such as between two chained exceptions.
        return line.after().next().is_some_and(|next| is_part_of_stack_trace(next.text()));
    }
    // An object that nothing announces may have been printed at any later time.
    let is_only_brackets =
        !matches!(text, [b'{' | b'[', ..]) && text.iter().all(|byte| b"{}[](),;".contains(byte));
    let may_be_later_crash = || may_begin_crash_report(text) && is_routine_record(before);
    (is_indented(text) && !is_indented_record(text))
        || announces_more(before)
        || is_only_brackets
        || (is_part_of_stack_trace(text) && !may_be_later_crash())
        || is_second_line(line)
        || http_dump::is_header_of_logged_message(line)
}

/// A request has only one such header. Two in a row show that grep dropped the lines between them.
fn is_authorization_header(line: &[u8]) -> bool {
    fields::name_of(line.trim_ascii_start())
        .is_some_and(|name| name.eq_ignore_ascii_case(b"authorization"))
}

/// Returns whether an indented line is a record of its own. Koa and Next.js indent the line that
/// they log for each request, and Node's `debug` package ends its indented lines with `+12ms`. Rust's
/// `tracing` pads its shorter levels with a space. A trace starts each step with a time since its start.
fn is_indented_record(line: &[u8]) -> bool {
    const LEVELS: [&[u8]; 8] =
        [b"TRACE", b"DEBUG", b"INFO", b"WARN", b"WARNING", b"ERROR", b"CRITICAL", b"FATAL"];
    let words = || line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let is_request = words().take(2).any(|word| HTTP_METHODS.contains(&word));
    is_request
        || starts_with_running_time(line)
        || words().next().is_some_and(|word| LEVELS.contains(&word))
        || matches!(words().next_back(), Some([b'+', b'0'..=b'9', .., b's' | b'm' | b'h' | b'd']))
}

/// Returns whether a line starts with a time such as `[+90s]`, `T+90`, `90.120s` or `[ 90.120]`.
fn starts_with_running_time(line: &[u8]) -> bool {
    let text = line.trim_ascii_start();
    let text = text.strip_prefix(b"[").or(text.strip_prefix(b"(")).unwrap_or(text);
    let text = text.trim_ascii_start();
    let is_in_number = |byte: &&u8| byte.is_ascii_digit() || **byte == b'.';
    let (number, rest) = text.split_at(text.iter().take_while(is_in_number).count());
    let has_fraction = matches!(
        number.split(|&byte| byte == b'.').collect::<Vec<_>>()[..],
        [[_, ..], [_, _, _, ..]]
    );
    let has_unit =
        matches!(rest, [b's', b' ' | b']' | b')', ..] | [b'm', b's', b' ' | b']' | b')', ..]);
    matches!(text, [b'+', b'0'..=b'9', ..] | [b'T' | b't', b'+', b'0'..=b'9', ..])
        || has_fraction
        || (!number.is_empty() && has_unit)
}

/// Returns whether a line begins a record that reports no trouble. A stack trace after it may be
/// that of a later crash, which the runtime printed with no time.
fn is_routine_record(line: &[u8]) -> bool {
    const TROUBLE: [&str; 10] =
        ["err", "warn", "wrn", "fatal", "crit", "severe", "exception", "fail", "panic", "reject"];
    let line = &line[..line.len().min(MAX_SEARCHED_BYTES)];
    let lower = line.to_ascii_lowercase();
    let mentions = |word: &&str| memchr::memmem::find(&lower, word.as_bytes()).is_some();
    // Google's loggers write the level as one letter.
    let has_level_letter = matches!(line, [b'E' | b'F' | b'W', b'0'..=b'9', ..]);
    !has_level_letter
        && !TROUBLE.iter().any(mentions)
        && line_time::find(line).is_some_and(|(position, _)| begins_record(line, position))
}

fn is_part_of_stack_trace(line: &[u8]) -> bool {
    const STARTS: [&str; 5] =
        ["Caused by", "Stack trace", "[stacktrace]", "During handling of", "The above exception"];
    STARTS.iter().any(|start| line.starts_with(start.as_bytes()))
        || matches!(line, [b'#', b'0'..=b'9', ..])
        || may_begin_crash_report(line)
}

/// Returns whether a runtime could have printed this line first, for an error that nothing caught.
fn may_begin_crash_report(line: &[u8]) -> bool {
    let first_word = line.split(|byte| b" :(".contains(byte)).next().unwrap_or_default();
    let has = |part: &str| memchr::memmem::find(first_word, part.as_bytes()).is_some();
    let names_error = has("Error") || has("Exception") || has(".exceptions.");
    line.starts_with(b"Traceback (")
        || line.starts_with(b"goroutine ")
        || (names_error && !first_word.contains(&b'='))
}

/// Returns whether a logger wrote this as a record's second line, so that any time in it is only
/// data. java.util.logging puts the level and the message there, and Rails the controller.
pub fn is_second_line(line: Line<'_>) -> bool {
    const LEVELS: [&str; 7] =
        ["SEVERE: ", "WARNING: ", "INFO: ", "CONFIG: ", "FINE: ", "FINER: ", "FINEST: "];
    let is_level = |line: &[u8]| LEVELS.iter().any(|level| line.starts_with(level.as_bytes()));
    let ends_with_time_class_and_method = |before: &[u8]| {
        let mut words = before.rsplit(|&byte| byte == b' ').skip(1);
        let (class, time) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
        matches!(time, [.., b'A' | b'P', b'M'] | [.., b'0'..=b'9'])
            && class.first().is_some_and(u8::is_ascii_alphabetic)
            && class.iter().any(|byte| *byte == b'.' || byte.is_ascii_uppercase())
    };
    let before = || line.previous().map_or(&b""[..], Line::text);
    (is_level(line.text()) && !is_level(before()) && ends_with_time_class_and_method(before()))
        || (line.text().starts_with(b"Processing by ") && before().starts_with(b"Started "))
}

pub fn is_json(line: &[u8]) -> bool {
    line.starts_with(b"{\"") || line.starts_with(b"[{") || line.starts_with(b"{ \"")
}
