//! The placeholders with which people and loggers hide a signature or a whole token.

use crate::text::{b64, run_length};

const WORDS: [&str; 14] = [
    "stripped",
    "scrubbed",
    "censored",
    "sanitized",
    "obfuscated",
    "redacted",
    "removed",
    "hidden",
    "masked",
    "filtered",
    "omitted",
    "signature",
    "secret",
    "xxxxx",
];
/// These count only in brackets, since base64 could spell them by chance.
const SHORT_WORDS: [&str; 5] = ["snip", "snipped", "elided", "payload", "pii"];
/// The characters that are repeated to blank something out. Fewer than three may be Markdown.
const BLANKS: [&str; 7] = ["*", "#", "•", "●", "█", "▇", "■"];
const MIN_BLANKS: usize = 3;
const MAX_PHRASE_BYTES: usize = 60;
/// The brackets that a placeholder's words stand in, also as URLs, HTML and JSON escape them.
const BRACKETS: [(&str, &str); 8] = [
    ("[", "]"),
    ("<", ">"),
    ("(", ")"),
    ("{", "}"),
    ("%5B", "%5D"),
    ("%3C", "%3E"),
    ("&lt;", "&gt;"),
    ("\\u003c", "\\u003e"),
];

/// Returns whether base64 text holds a word such as `REDACTED`. A whole signature can hold one by
/// chance, so this means something only for text that is too short to be one.
pub fn has_word(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    text == "xxx" || WORDS.iter().any(|word| text.contains(word))
}

/// Returns whether someone has typed over part of a segment, with `x`s or with a long word in capitals.
/// Chance hardly gives either, however long the segment is.
pub fn is_typed_over(segment: &str) -> bool {
    const MASKS: [&str; 6] = ["xxxxxxxx", "XXXXXXXX", "REDACTED", "REMOVED", "CENSORED", "OMITTED"];
    MASKS.iter().any(|mask| segment.contains(mask))
        || ["xxxx", "XXXX"].iter().any(|run| segment.ends_with(run))
}

/// Returns the placeholder at the start of `input`, if there is one that is not base64, such as
/// `****` or `[REDACTED]`.
pub fn at_start_of(input: &[u8]) -> Option<&str> {
    if input.first().is_none_or(u8::is_ascii_alphanumeric) {
        return None;
    }
    let blanks = BLANKS.iter().find_map(|blank| {
        let count = input.chunks(blank.len()).take_while(|it| *it == blank.as_bytes()).count();
        if count >= MIN_BLANKS { Some(count * blank.len()) } else { None }
    });
    let bracketed = || {
        let (open, close) = BRACKETS.iter().find(|(open, _)| input.starts_with(open.as_bytes()))?;
        let inside = &input[open.len()..];
        let word = &inside[..inside.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()];
        let is_closed = inside[word.len()..].starts_with(close.as_bytes());
        let len = open.len() + word.len() + if is_closed { close.len() } else { 0 };
        let word = str::from_utf8(word).ok()?;
        let is_short_word = SHORT_WORDS.iter().any(|short| short.eq_ignore_ascii_case(word));
        if is_short_word || has_word(word) {
            return Some(len);
        }
        // The mask may be a phrase, such as `[JWT removed by policy]`.
        let is_in_phrase = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b' ';
        let (phrase, rest) =
            inside.split_at(inside.iter().take(MAX_PHRASE_BYTES).take_while(is_in_phrase).count());
        let is_mask = rest.starts_with(close.as_bytes()) && has_word(str::from_utf8(phrase).ok()?);
        is_mask.then_some(open.len() + phrase.len() + close.len())
    };
    str::from_utf8(&input[..blanks.or_else(bracketed)?]).ok()
}

/// Returns whether a signature is, or ends with, a placeholder that is not base64.
pub fn interrupts(signature: &str) -> bool {
    let base64_len = run_length(signature.as_bytes(), b64::is_base64_char);
    at_start_of(&signature.as_bytes()[base64_len..]).is_some()
}

/// Returns whether the value of a header or a parameter is a placeholder instead of a token.
pub fn hides_value(value: &[u8]) -> bool {
    const BARE_MASKS: [&str; 6] = ["REDACTED", "redacted\"", "masked\"", "xxxxx", "XXXXX", "█"];
    at_start_of(value).is_some() || BARE_MASKS.iter().any(|mask| value.starts_with(mask.as_bytes()))
}
