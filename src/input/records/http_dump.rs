//! Records that are HTTP messages, as `curl -v` and proxies print them.
//!
//! A message's time is its `Date` header. A request that has none takes that of its response.

use super::{Line, Record, is_indented};
use crate::time::ParsedTime;

/// Returns the request line or status line of the message that `line` is in.
pub fn start_line_of(line: Line<'_>) -> Option<Line<'_>> {
    let mut lines = [line].into_iter().chain(line.before()).peekable();
    let is_in_body = !is_header(content(line)) && !is_start_line(line.text());
    if is_in_body {
        // Only a body of one line, or an indented one, shows where it begins.
        while lines.next_if(|line| is_indented(line.text())).is_some() {}
        lines.next().filter(|first| may_begin_body(first.text()))?;
        lines.next_if(|line| content(*line).is_empty())?;
    }
    let mut lines = lines.skip_while(|line| is_header(content(*line)) || is_comment(*line));
    lines.next().filter(|line| is_start_line(line.text()))
}

/// Tells a body from what else may follow a message that has none, such as the next command.
fn may_begin_body(line: &[u8]) -> bool {
    let line = without_direction(line);
    matches!(line, [b'{' | b'[' | b'<' | b'"', ..]) || !line.contains(&b' ')
}

/// Returns the record of the message that begins at `start_line`.
pub fn record(start_line: Line<'_>) -> Option<Record> {
    let is_response = |line: Line<'_>| content(line).starts_with(b"HTTP/");
    let date_of_response = || {
        // The next start line after a request is its response, or else it got none.
        let mut lines = start_line.after().take_while(|line| !super::is_rule(line.text()));
        let next = lines.find(|line| {
            is_start_line(line.text()) && !content(*line).ends_with(b" 100 Continue")
        })?;
        if is_response(next) { date_of(next) } else { None }
    };
    let time = match date_of(start_line) {
        None if !is_response(start_line) => date_of_response(),
        own => own,
    };
    Some(Record::new(start_line.start, time?))
}

fn date_of(start_line: Line<'_>) -> Option<ParsedTime> {
    let value_of = |wanted: &str| {
        let lines = start_line.after().filter(|line| !is_comment(*line)).map(content);
        lines.take_while(|line| is_header(line)).find_map(|header| {
            let (name, value) = header.split_at_checked(wanted.len())?;
            name.eq_ignore_ascii_case(wanted.as_bytes()).then(|| value.trim_ascii())
        })
    };
    // A response from a cache keeps the `Date` of its first use (RFC 9111 §5.1).
    if value_of("age:").is_some_and(|age| age != b"0") {
        return None;
    }
    ParsedTime::value(value_of("date:")?)
}

/// Returns whether `line` is a header of a message whose first line is in a log record, as in
/// `2027/01/15 08:00:07 GET / HTTP/1.1`.
pub fn is_header_of_logged_message(line: Line<'_>) -> bool {
    let mentions_http = |line: Line<'_>| memchr::memmem::find(line.text(), b"HTTP/").is_some();
    is_header(content(line))
        && line.before().find(|line| !is_header(content(*line))).is_some_and(|first| {
            first.text().ends_with(b"HTTP/1.1")
                || (mentions_http(first) && is_start_line(first.text()))
        })
}

/// Returns whether `line` is the remark in which `curl -v` announces a header of HTTP/2 or HTTP/3, and
/// the request that follows shows its `token` again.
pub fn announces_header(line: Line<'_>, token: &str) -> bool {
    let is_sent = |line: &Line<'_>| line.text().starts_with(b"> ");
    let has_token = |line: Line<'_>| memchr::memmem::find(line.text(), token.as_bytes()).is_some();
    ["* [HTTP/", "* h2"].iter().any(|start| line.text().starts_with(start.as_bytes()))
        && line.after().skip_while(|line| is_comment(*line)).take_while(is_sent).any(has_token)
}

pub fn is_start_line(line: &[u8]) -> bool {
    let line = without_direction(line.trim_ascii_end());
    let method = line.split(|&byte| byte == b' ').next().unwrap_or_default();
    let version = line.rsplit(|&byte| byte == b' ').next().unwrap_or_default();
    method.starts_with(b"HTTP/")
        || (version.starts_with(b"HTTP/")
            && !method.is_empty()
            && method.iter().all(u8::is_ascii_uppercase))
}

fn is_header(line: &[u8]) -> bool {
    // HTTP/2's pseudo-headers start with a colon.
    let line = line.strip_prefix(b":").unwrap_or(line);
    let name_len =
        line.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte)).count();
    line.first().is_some_and(u8::is_ascii_alphabetic) && line.get(name_len) == Some(&b':')
}

/// Recognises the remarks that `curl -v` prints among the headers.
fn is_comment(line: Line<'_>) -> bool {
    line.text().starts_with(b"* ") || line.text().ends_with(b" bytes data]")
}

fn content(line: Line<'_>) -> &[u8] {
    without_direction(line.text())
}

/// Drops the `>` or `<` with which `curl -v` shows whether a line was sent or received.
fn without_direction(line: &[u8]) -> &[u8] {
    match line {
        [b'>' | b'<'] => b"",
        [b'>' | b'<', b' ', rest @ ..] => rest,
        _ => line,
    }
}
