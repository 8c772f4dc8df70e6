//! Telling from a text's last line that the rest of the text is missing.

use std::io;

use super::records::continuation::is_json;
use super::records::xml;
use crate::token::find;

/// How much of a text's start is searched for a sign of its format.
const HEAD_BYTES: usize = 256;
const MIN_UNFILLED_BYTES: usize = 1024;

/// How a text shows that its end is missing.
#[derive(Clone, Copy)]
pub enum Truncated {
    Json,
    Xml,
    Table,
    /// A download manager reserved room for the whole file, and did not fill it.
    Unfilled,
}

impl Truncated {
    /// Returns how a text was cut, if it ends with this `block`. A line that has its line break was
    /// written whole, even if the logger had shortened it.
    pub fn at_end_of(block: &[u8], format: TextFormat) -> Option<Self> {
        let line = last_line(block).trim_ascii_end();
        let stops_early = |error: serde_json::Error| error.is_eof();
        if is_json(line)
            && serde_json::from_slice::<serde::de::IgnoredAny>(line).is_err_and(stops_early)
        {
            Some(Self::Json)
        } else if format == TextFormat::Xml && line.contains(&b'<') && !line.ends_with(b">") {
            Some(Self::Xml)
        } else if format != TextFormat::Binary && block.ends_with(&[0; MIN_UNFILLED_BYTES]) {
            Some(Self::Unfilled)
        } else {
            None
        }
    }

    pub fn into_error(self) -> io::Error {
        let problem = match self {
            Self::Json => "its JSON is truncated",
            Self::Xml => "its XML is truncated",
            Self::Table => "its last row is truncated, or has a quote that never closes",
            Self::Unfilled => "it ends in zero bytes, as an unfinished download does",
        };
        io::Error::new(io::ErrorKind::InvalidData, problem)
    }
}

/// What a text's first bytes show it to be, which decides how it should end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextFormat {
    /// It is surely XML. HTML and chat may start with a tag too, and need not end with one.
    Xml,
    Binary,
    Text,
}

impl TextFormat {
    pub fn of(head: &[u8]) -> Self {
        let head = &head[..head.len().min(HEAD_BYTES)];
        let has = |part: &str| memchr::memmem::find(head, part.as_bytes()).is_some();
        let first_line = head.split(|&byte| byte == b'\n').next().unwrap_or_default();
        // A log starts with zeros if it was never filled, or if logrotate has emptied it.
        let is_blank = head.iter().all(|&byte| byte == 0);
        if xml::starts_with_tag(head) && (has("<?xml") || has(" xmlns=")) && !has("html") {
            Self::Xml
        } else if first_line.contains(&0) && !is_blank {
            Self::Binary
        } else {
            Self::Text
        }
    }
}

/// Returns the length of the incomplete token that a truncated text ends with, or else 0. It was the
/// file that was cut there, so the token must not be reported as too short.
pub fn cut_token_len(text: &[u8]) -> usize {
    let line = last_line(text);
    let last = find::tokens(line).last();
    last.filter(|it| it.range.end == line.len() && !it.is_complete()).map_or(0, |it| it.range.len())
}

fn last_line(text: &[u8]) -> &[u8] {
    &text[memchr::memrchr(b'\n', text).map_or(0, |at| at + 1)..]
}
