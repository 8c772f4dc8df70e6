//! Keeping together the rows over which a terminal or an encoder has wrapped a token or some base64,
//! when a text is divided into parts that are searched separately.

use memchr::memmem;

use super::base64_runs::WRAP_WIDTHS;
use super::records::Line;
use crate::text::b64;
use crate::token::find;

/// How a line ends, as far as that shows whether the next one continues it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Row {
    /// It ends with the start of a token.
    First,
    /// It ends with a long word that may be the middle of a token, or other base64.
    Middle,
    Last,
}

impl Row {
    pub fn of(line: &[u8]) -> Self {
        let line = line.trim_ascii_end();
        let is_in_word = |byte: &&u8| b64::is_base64_char(**byte) || b".%\\&#;".contains(byte);
        let word = &line[line.len() - line.iter().rev().take_while(is_in_word).count()..];
        let has_start = find::USUAL_STARTS.map(str::as_bytes).iter().any(|start| {
            memmem::find(word, start).is_some() || (!word.is_empty() && start.starts_with(word))
        });
        // A live log's line with a whole token must not be kept waiting for the next.
        if find::tokens(word).any(|token| token.is_complete()) {
            Self::Last
        } else if has_start {
            Self::First
        } else if word.len() >= *WRAP_WIDTHS.start() {
            Self::Middle
        } else {
            Self::Last
        }
    }
}

/// Returns the end of the rows that continue the line which ends at `line_end`, after its line break.
pub fn end_of_rows(text: &[u8], line_end: usize) -> usize {
    let first = Line::around(text, line_end - 1);
    let last = [first].into_iter().chain(first.after()).find(|it| Row::of(it.text()) == Row::Last);
    last.map_or(line_end, |line| text.len().min(line.end + 1))
}
