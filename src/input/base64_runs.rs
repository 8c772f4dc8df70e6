//! Finding and decoding runs of base64, across escapes and wrapped lines.

use std::ops::{Range, RangeInclusive};
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, Input};

use crate::text::b64;
use crate::token::escape::unescape;
use crate::token::{Wrapping, marks};

/// The base64 of `eyJ`, which is `ZXlK` at the start of a group of three bytes. At the other two
/// offsets it also depends on the character after the `J`, so those have several spellings. A token
/// has `eyJ` twice, so a line break through one of them does not hide it.
/// The last three are the same in UTF-16, which PowerShell writes.
pub const ANCHORS: [&str; 9] =
    ["ZXlK", "V5Sj", "V5Sm", "V5Sn", "leUo", "leUp", "ZQB5AE", "UAeQBK", "AHkASg"];
/// The widths at which encoders wrap their lines. No token fits into one such line.
pub const WRAP_WIDTHS: RangeInclusive<usize> = 40..=100;

pub struct Run {
    pub range: Range<usize>,
    /// Its base64, without escapes and line breaks.
    pub characters: Vec<u8>,
}

/// Yields each run in `text[range]` that has one of the [`ANCHORS`] in one of the `parts`.
pub fn find(
    text: &[u8],
    range: Range<usize>,
    parts: impl Iterator<Item = Range<usize>>,
) -> impl Iterator<Item = Run> {
    static FINDER: LazyLock<Option<AhoCorasick>> =
        LazyLock::new(|| super::term_finder::new(&ANCHORS));
    let anchors = parts.flat_map(move |part| {
        FINDER.iter().flat_map(move |finder| finder.find_iter(Input::new(text).span(part.clone())))
    });
    around(text, range, anchors.map(|anchor| anchor.start()))
}

/// For each of the `offsets`, yields the run in `text[range]` that contains it, or else the next run.
/// No run is yielded twice.
pub fn around(
    text: &[u8],
    range: Range<usize>,
    offsets: impl Iterator<Item = usize>,
) -> impl Iterator<Item = Run> {
    let (text, mut read_to) = (&text[..range.end], range.start);
    offsets.filter_map(move |offset| {
        let lead = text.get(read_to..offset)?;
        let mut run = Run::read(text, read_to + earliest_start(lead));
        while run.range.end <= offset {
            run = Run::read(text, run.range.end + separator_len(&text[run.range.end..]));
        }
        read_to = run.range.end;
        Some(run)
    })
}

/// Decodes the characters of a run, which may stop anywhere.
pub fn decode(characters: &[u8]) -> Option<Vec<u8>> {
    // One character alone is less than a byte.
    let usable = characters.len() - usize::from(characters.len() % 4 == 1);
    b64::decode_any(&characters[..usable])
}

impl Run {
    /// Reads base64 from `start` on, across the breaks between lines of an encoder's width.
    fn read(text: &[u8], start: usize) -> Self {
        let (mut characters, mut at, mut full_width) = (Vec::new(), start, 0);
        loop {
            let line_start = characters.len();
            while let Some((byte, len)) = unescape(&text[at..])
                && b64::is_base64_char(byte)
            {
                characters.push(byte);
                at += len;
            }
            // Only the first line may be narrower than the next, since it may follow a label.
            let width = characters.len() - line_start;
            let is_full_line = WRAP_WIDTHS.contains(&width) && width >= full_width;
            let break_len = if is_full_line { line_break_len(&text[at..]) } else { 0 };
            if break_len == 0 {
                return Self { range: start..at, characters };
            }
            (at, full_width) = (at + break_len, width);
        }
    }
}

/// Returns an offset in `lead` at or before the start of the run that is under way at its end.
fn earliest_start(lead: &[u8]) -> usize {
    let may_be_in_break = |byte: &&u8| byte.is_ascii_whitespace() || b"<>".contains(byte);
    let mut start = word_start(lead);
    loop {
        let line_end = start - lead[..start].iter().rev().take_while(may_be_in_break).count();
        let line_start = word_start(&lead[..line_end]);
        let is_signature = lead[..line_start].ends_with(b".");
        if line_end - line_start < *WRAP_WIDTHS.start() || is_signature {
            return start;
        }
        start = line_start;
    }
}

/// Returns the start of the base64 at the end of `text`. Escapes cannot be read backwards, so this
/// takes every character that could be part of one.
fn word_start(text: &[u8]) -> usize {
    let may_be_in_run = |byte: &&u8| b64::is_base64_char(**byte) || b"%\\&#;".contains(byte);
    text.len() - text.iter().rev().take_while(may_be_in_run).count()
}

/// Returns the length of the white space and markup at the start of `text`.
fn line_break_len(text: &[u8]) -> usize {
    let mut len = 0;
    while let Some(mark) = marks::at_start_of(&text[len..])
        && matches!(mark.kind, Wrapping::Whitespace | Wrapping::Markup)
    {
        len += mark.len;
    }
    len
}

/// Returns the length of what ended a run at the start of `text`, which is never 0.
fn separator_len(text: &[u8]) -> usize {
    // A tag is not skipped as a whole, since its attributes may hold base64 too.
    let mark = marks::at_start_of(text).filter(|_| text.starts_with(b"\\"));
    mark.map(|mark| mark.len).or_else(|| Some(unescape(text)?.1)).unwrap_or(1)
}
