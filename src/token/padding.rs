//! Reading an `=` in a broken-up token. It is either the signer's padding, which a repair must keep,
//! or the soft line break of quoted-printable, which a repair must drop.

use std::ops::Range;

use super::escape::unescape;
use super::marks;
use crate::text::b64;

/// How quoted-printable ends a line that goes on, in plain text and in a JSON string.
const SOFT_BREAKS: [&str; 4] = ["=\n", "=\r\n", "=\\n", "=\\r\\n"];
/// How quoted-printable writes a real `=`.
const ESCAPED_EQUALS_SIGN: &[u8] = b"=3D";
/// The next soft break is this near, since quoted-printable's lines have at most 76 characters.
const LINE_BYTES: usize = 100;
const MAX_PADDING: usize = 2;
/// The most marks between two rows, such as a line break and the next row's indentation.
const MAX_MARKS: usize = 32;

/// Returns the length of the soft line break that `input` may start with.
pub(super) fn soft_break_len(input: &[u8]) -> Option<usize> {
    SOFT_BREAKS.iter().find(|it| input.starts_with(it.as_bytes())).map(|it| it.len())
}

/// Returns whether the `=` at `at` is a soft line break. It takes a second one nearby to show that.
pub fn is_soft_break(input: &[u8], at: usize) -> bool {
    let (before, after) = input.split_at(at);
    // Quoted-printable escapes any other `=`, so one that touches this is padding.
    soft_break_len(after).is_some_and(|len| !after[len..].starts_with(b"=."))
        && !before.ends_with(b"=")
        && (is_quoted_printable(&before[at.saturating_sub(LINE_BYTES)..])
            || is_quoted_printable(&after[1..after.len().min(LINE_BYTES)]))
}

/// Returns the width of the `=` at `at`, if it pads a header or a payload.
pub(super) fn before_dot(input: &[u8], at: usize) -> Option<usize> {
    let width = equals_sign(&input[at..]).filter(|_| !is_soft_break(input, at))?;
    let (_, rest) = take(skip_marks(&input[at + width..]));
    matches!(unescape(skip_marks(rest)), Some((b'.', _))).then_some(width)
}

/// Returns how many `=` pad the signature of the token whose pieces are in `input[pieces]`.
pub(super) fn after_signature(input: &[u8], pieces: Range<usize>) -> usize {
    let rest = skip_markup(&input[pieces.end..]);
    // A paste has lost the line break at its end.
    if (rest == b"=" || soft_break_len(rest).is_some()) && is_quoted_printable(&input[pieces]) {
        let next_row = &rest[soft_break_len(rest).unwrap_or(rest.len())..];
        return if next_row.starts_with(ESCAPED_EQUALS_SIGN) { take(next_row).0 } else { 0 };
    }
    let (count, rest) = take(rest);
    // The last row may have nothing but padding.
    let (next_count, after_next) = take(skip_marks(rest));
    let ends_line = |text: &[u8]| matches!(text, [] | [b'\r' | b'\n', ..]);
    if ends_line(rest) && ends_line(after_next) && count + next_count <= MAX_PADDING {
        count + next_count
    } else {
        count
    }
}

/// Adds to a `token` the padding that a tag or a colour code has separated from it, as syntax
/// highlighting does. `after` is the text that follows the token.
pub fn restore(mut token: String, after: &[u8]) -> String {
    let behind_markup = skip_markup(after);
    if behind_markup.len() < after.len() && !token.ends_with('=') {
        token.extend(std::iter::repeat_n('=', take(behind_markup).0));
    }
    token
}

/// Skips the tags and colour codes at the start of `input`, if padding follows them on the same row.
fn skip_markup(input: &[u8]) -> &[u8] {
    const INLINE_STARTS: [&str; 7] = ["\x1b", "<span", "</span", "<wbr", "</a>", "<mark", "</mark"];
    let mut rest = input;
    while INLINE_STARTS.iter().any(|start| rest.starts_with(start.as_bytes()))
        && let Some(mark) = marks::at_start_of(rest)
    {
        rest = &rest[mark.len..];
    }
    let (count, after) = take(rest);
    let goes_on = after.first().is_some_and(|&next| next == b'=' || b64::is_base64_char(next));
    if count == 0 || goes_on { input } else { rest }
}

/// Returns whether `text` has a soft line break in a place where padding could not stand.
fn is_quoted_printable(text: &[u8]) -> bool {
    memchr::memchr_iter(b'=', text).any(|at| {
        soft_break_len(&text[at..])
            .is_some_and(|len| !matches!(skip_marks(&text[at + len..]), [] | [b'.' | b'=', ..]))
    })
}

/// Returns how many `=` start `input`, and what follows them.
fn take(mut input: &[u8]) -> (usize, &[u8]) {
    let mut count = 0;
    while count < MAX_PADDING
        && let Some(width) = equals_sign(input)
    {
        (count, input) = (count + 1, &input[width..]);
    }
    (count, input)
}

/// Returns the width of the `=`, plain or escaped, that `input` may start with.
fn equals_sign(input: &[u8]) -> Option<usize> {
    if input.starts_with(ESCAPED_EQUALS_SIGN) {
        return Some(ESCAPED_EQUALS_SIGN.len());
    }
    unescape(input).filter(|(byte, _)| *byte == b'=').map(|(_, width)| width)
}

fn skip_marks(mut input: &[u8]) -> &[u8] {
    for _ in 0..MAX_MARKS {
        let Some(mark) = marks::at_start_of(input) else { break };
        input = &input[mark.len..];
    }
    input
}
