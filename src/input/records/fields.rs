//! Records with one field on each line, nested by indentation: YAML, and printed objects.
//!
//! A blank line or a rule such as `---` ends a record, and each item of a list is one.

use super::tree::{LIST_ITEM, Node, Tree};
use super::{Line, Record, is_indented, is_rule};
use crate::input::field_names::{TimeCertainty, time_certainty};
use crate::input::line_time::{self, TimePosition};
use crate::time::ParsedTime;

const MAX_NAME_BYTES: usize = 40;
/// A line that is longer holds more than a name and a time.
const MAX_TIME_FIELD_BYTES: usize = 80;

pub fn record(line: Line<'_>) -> Option<Record> {
    if !is_structured(&line) {
        return None;
    }
    let mut lines: Vec<Line<'_>> = line.before().take_while(is_structured).collect();
    lines.reverse();
    lines.push(line);
    lines.extend(line.after().take_while(is_structured));
    // The `Date` of a mail or a ticket is when someone wrote it, and not when the token was used.
    if lines.iter().any(|line| line.text().starts_with(b"Subject:")) {
        return None;
    }
    tree_of(&lines)?.record_at(line.start + line.text().len() - 1)
}

fn is_structured(line: &Line<'_>) -> bool {
    let text = line.text();
    let opens_or_closes = matches!(text, [b'}' | b']' | b')', ..] | [.., b'{' | b'[' | b'(']);
    !text.is_empty()
        && !is_rule(text)
        && (is_indented(text)
            || text.starts_with(b"- ")
            || opens_or_closes
            || (name_of(text).is_some() && !is_logfmt(text)))
}

/// Returns whether a line starts with several pairs such as `level=info msg=hello`, which makes it a
/// record and not a field.
fn is_logfmt(line: &[u8]) -> bool {
    let is_pair =
        |word: &[u8]| name_of(word).is_some_and(|name| word[name.len()..].starts_with(b"="));
    let mut words = line.split(|&byte| byte == b' ');
    words.next().is_some_and(is_pair) && words.any(is_pair)
}

fn tree_of<'a>(lines: &[Line<'a>]) -> Option<Tree<'a>> {
    let (first, last) = (lines.first()?, lines.last()?);
    let node = |parent, name, start, time| Node {
        parent,
        name,
        range: start..last.end,
        time,
        is_complete: true,
    };
    let mut nodes = vec![node(None, &b""[..], first.start, None)];
    // The nodes that later lines may be inside, each with its indentation.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for line in lines {
        let mut text = line.text().trim_ascii_start();
        let mut indent = 2 * (line.text().len() - text.len());
        loop {
            let item_content = text.strip_prefix(b"- ").or(text.strip_prefix(b"{"));
            // YAML lets a list's dash stand level with the key that it belongs to.
            indent += usize::from(text.starts_with(b"- "));
            while let Some((_, closed)) = open.pop_if(|(outer, _)| *outer >= indent) {
                nodes[closed].range.end = line.start;
            }
            let parent = Some(open.last().map_or(0, |(_, node)| *node));
            open.push((indent, nodes.len()));
            let Some(content) = item_content else {
                nodes.push(node(parent, name_of(text).unwrap_or(text), line.start, time_of(text)));
                break;
            };
            nodes.push(node(parent, LIST_ITEM, line.start, None));
            let content = content.trim_ascii_start();
            indent = indent / 2 * 2 + 2 * (text.len() - content.len());
            text = content;
            if text.is_empty() {
                break;
            }
        }
    }
    Some(Tree { block: first.block, nodes })
}

/// Returns the name of a line that has the form `name: value`, `name = value` or `"name" => value`.
pub fn name_of(line: &[u8]) -> Option<&[u8]> {
    let line = match line {
        [b'"' | b'\'' | b'[', rest @ ..] => rest,
        _ => line,
    };
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_@-./ ".contains(byte);
    let (name, rest) =
        line.split_at(line.iter().take(MAX_NAME_BYTES).take_while(is_in_name).count());
    let rest = match rest {
        [b'"' | b'\'' | b']', rest @ ..] => rest.trim_ascii_start(),
        _ => rest,
    };
    let has_separator = matches!(rest, [b':'] | [b':', b' ' | b'\t' | b'\r', ..] | [b'=', ..]);
    let is_word =
        name.first().is_some_and(|first| first.is_ascii_alphabetic() || b"_@".contains(first));
    if has_separator && is_word { Some(name.trim_ascii_end()) } else { None }
}

/// Returns the time of a line that is one field, whose name says that it is its record's time.
pub fn time_of(line: &[u8]) -> Option<ParsedTime> {
    let is_one_field = line.len() <= MAX_TIME_FIELD_BYTES
        && memchr::memchr2_iter(b'=', b'\t', line).nth(1).is_none();
    if !is_one_field || time_certainty(name_of(line)?) != Some(TimeCertainty::Certain) {
        return None;
    }
    match line_time::find(line)? {
        (TimePosition::Field(_) | TimePosition::Leading, time) => Some(time),
        (TimePosition::InMessage, _) => None,
    }
}
