//! Times in a line that is a row of some table whose column names are not known, such as one that
//! was pasted from Markdown, HTML or a database's console.

use std::ops::Range;

use crate::time::ParsedTime;

/// How many of a row's colons are examined.
const MAX_COLONS: usize = 400;

/// Returns whether `line[range]` is all that stands in a cell.
pub fn is_cell(line: &[u8], range: &Range<usize>) -> bool {
    const BOX_EDGE: &[u8] = "│".as_bytes();
    let is_padding = |byte: &&u8| b" \"'".contains(byte);
    let (before, after) = (&line[..range.start], &line[range.end..]);
    // Columns may be aligned with spaces alone.
    if (before.is_empty() || before.ends_with(b"  ")) && after.starts_with(b"  ") {
        return true;
    }
    let before = &before[..before.len() - before.iter().rev().take_while(is_padding).count()];
    let after = &after[after.iter().take_while(is_padding).count()..];
    let ends_cell = match after {
        // A comma and a space belong to a sentence.
        [b',' | b';', b' ', ..] => false,
        [b',' | b';' | b'|' | b'\t' | b'<', ..] => true,
        [] => !before.is_empty(),
        _ => after.starts_with(BOX_EDGE),
    };
    ends_cell
        && (matches!(before, [] | [.., b',' | b';' | b'|' | b'\t' | b'>'])
            || before.ends_with(BOX_EDGE))
}

/// Returns whether a cell is the time with which a logger starts its line, before a tab, a bar or
/// spaces.
pub fn is_loggers_prefix(line: &[u8], cell: &Range<usize>) -> bool {
    cell.start == 0 && matches!(line[cell.end..], [b'\t' | b'|', ..] | [b' ', b'|' | b' ', ..])
}

/// Returns whether a cell of the row holds a time that disagrees with `time`. Nothing then shows
/// which of the two is the row's own.
pub fn has_other_time(line: &[u8], time: &ParsedTime) -> bool {
    let colons = memchr::memchr_iter(b':', line).take(MAX_COLONS);
    colons
        .filter_map(|colon| ParsedTime::around(line, colon))
        .any(|(other, range)| is_cell(line, &range) && other.disagrees_with(time))
}
