//! The tokens that a damaged one may have been, divided into the likely and the unlikely.

use std::ops::Range;

use super::Wrapping;
use super::repair::{self, Repair};
use super::{marks, mask, splice};
use crate::text::{b64, contains_any};

#[derive(Default)]
pub struct Readings {
    /// The whole tokens that the text gives reason to believe in, the likeliest first.
    pub repairs: Vec<Repair>,
    /// Further ones, which are too unlikely to use unless their signature is valid.
    pub guesses: Vec<Repair>,
    /// Damage that shows in the text, although no repair undoes it.
    pub unrepaired: Option<Wrapping>,
}

impl Readings {
    /// Reads the damaged token that begins at `start`.
    pub fn at(input: &[u8], start: usize) -> Self {
        let mut repairs = repair::across_marks(input, start);
        let mut guesses = splice::inside_signature(input, start);
        let mut unrepaired = None;
        if repairs.is_empty() {
            let mut end = start;
            let word = repair::take_word(input, &mut end, b64::is_base64_char);
            let has_cut_mark = has_cut_mark(&word, &input[end..]);
            // What stands on the two sides of an ellipsis often makes JSON, with some claims missing.
            let splices = if has_cut_mark { &mut guesses } else { &mut repairs };
            splices.extend(splice::before_signature(input, start));
            if repairs.is_empty() {
                unrepaired = damage_without_repair(input, start..end, has_cut_mark);
            }
        }
        guesses.extend(repair::with_plus_signs(input, start));
        guesses.extend(repair::with_lookalike(input, start));
        Self { repairs, guesses, unrepaired }
    }
}

/// Returns whether an ellipsis ends a token, or a mark stands for a part of its payload.
fn has_cut_mark(token: &str, after: &[u8]) -> bool {
    let is_payload_interrupted = token.split_once(".eyJ").is_some_and(|(_, rest)| {
        rest.contains("..") || (!rest.contains('.') && mask::at_start_of(after).is_some())
    });
    is_payload_interrupted || marks::is_shown_as_cut(token, after)
}

fn damage_without_repair(
    input: &[u8],
    token: Range<usize>,
    has_cut_mark: bool,
) -> Option<Wrapping> {
    let Range { start, end } = token;
    if splice::has_stray_character(input, start) {
        return Some(Wrapping::StrayCharacter);
    }
    let is_in_angle_brackets = || {
        input[..start]
            .rsplit(u8::is_ascii_whitespace)
            .next()
            .is_some_and(|word| word.contains(&b'<'))
    };
    // `less -S`, nano and systemctl end a line that does not fit with one of these.
    let is_at_edge_of_screen =
        matches!(input[end..], [b'>' | b'$'] | [b'>' | b'$', b'\r' | b'\n', ..])
            && !is_in_angle_brackets();
    let is_at_edge_of_pane = input[end..].starts_with("│".as_bytes());
    let is_shortened = has_cut_mark
        || is_at_edge_of_screen
        || is_at_edge_of_pane
        || tells_of_removed_signature(input, token)
        || stops_inside_quotes(&input[..start], &input[end..]);
    is_shortened.then_some(Wrapping::Shortened)
}

/// Returns whether the words near a `token` say that a person took its signature off. A platform's
/// complaint about a signature has none of these verbs.
fn tells_of_removed_signature(input: &[u8], token: Range<usize>) -> bool {
    const NEARBY_BYTES: usize = 200;
    const PARTS: [&str; 7] =
        ["signature", "last part", "last segment", "third part", "the rest", "(rest ", "the end"];
    #[rustfmt::skip]
    const VERBS: [&str; 15] = [
        "removed", "redacted", "omitted", "deleted", "stripped", "masked", "hid ", "hidden", "left off",
        "left out", "cut off the", "took off", "without the", "minus the", "for security",
    ];
    let before = &input[token.start.saturating_sub(NEARBY_BYTES)..token.start];
    let after = &input[token.end..input.len().min(token.end + NEARBY_BYTES)];
    let near = [before, after].concat().to_ascii_lowercase();
    near.split(|&byte| byte == b'\n')
        .any(|line| contains_any(line, &PARTS) && contains_any(line, &VERBS))
}

/// Returns whether the text ends inside a quoted header, as when a paste of a command was cut.
fn stops_inside_quotes(before: &[u8], after: &[u8]) -> bool {
    const HEADER: &[u8] = b"authorization: bearer ";
    let lead = before[before.len().saturating_sub(HEADER.len() + 1)..].to_ascii_lowercase();
    matches!(lead.strip_suffix(HEADER), Some(b"'" | b"\"")) && after.trim_ascii_start().is_empty()
}
