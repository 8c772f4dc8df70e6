//! Helpers for wording messages, and the escaping that makes untrusted text safe to show.

pub mod b64;
pub mod encoding;
pub mod redact;
mod shell;

pub use shell::{AT_FILE, shell_word};

use std::borrow::Cow;
use std::fmt::{Display, Write};

/// Returns whether a character could control a terminal, reorder a line or be invisible in it.
pub fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Returns whether `bytes` hold any of the `parts`.
pub fn contains_any(bytes: &[u8], parts: &[&str]) -> bool {
    parts.iter().any(|part| memchr::memmem::find(bytes, part.as_bytes()).is_some())
}

/// Counts the bytes at the start of `input` that `wanted` accepts. Chunks are tested whole, with no
/// early exit, so that the compiler can vectorise the test.
pub fn run_length(input: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    const CHUNK: usize = 16;
    let is_wanted = |chunk: &&[u8; CHUNK]| chunk.iter().fold(true, |all, &byte| all & wanted(byte));
    let whole = input.as_chunks::<CHUNK>().0.iter().take_while(is_wanted).count() * CHUNK;
    whole + input[whole..].iter().take_while(|&&byte| wanted(byte)).count()
}

/// Writes unsafe characters as `\uXXXX`, which is also how JSON spells them.
pub fn escape(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        if is_unsafe(character) {
            let _ = write!(escaped, "\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped.into()
}

/// Prepares untrusted text for a message: escapes it, and truncates it so that one value cannot
/// fill the screen.
pub fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 100;
    match text.char_indices().nth(MAX_CHARS) {
        Some((cut, _)) => format!("{}…", escape(&text[..cut])),
        None => escape(text).into_owned(),
    }
}

/// Joins items as in a sentence: "a", "a or b", "a, b or c".
pub fn list<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.as_slice() {
        [rest @ .., last] if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// Formats a number with its noun in the singular or plural: "1 key", "2 keys".
pub fn count<N: Display + PartialEq + From<u8>>(number: N, noun: &str) -> String {
    let plural = if number == N::from(1) { "" } else { "s" };
    format!("{number} {noun}{plural}")
}

/// Returns up to three candidates that `word` may be a misspelling of, closest first.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let word: String = word.chars().take(80).flat_map(char::to_lowercase).collect();
    let mut scored: Vec<(f64, &str)> = candidates
        .into_iter()
        .map(|candidate| (strsim::jaro_winkler(&word, &candidate.to_lowercase()), candidate))
        .filter(|(score, _)| *score > 0.75)
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(b.1)));
    scored.dedup();
    scored.into_iter().take(3).map(|(_, candidate)| candidate).collect()
}

/// Lowercases a name and removes its separators, so that `widgetId` matches `widget_id`.
pub fn fold_name(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Returns whether text is a number like `1.23457E+17`, which is what spreadsheets and YAML turn a
/// long ID into.
pub fn is_rounded_number(text: &str) -> bool {
    let [b'1'..=b'9', fraction @ .., b'E' | b'e', b'+', b'0'..=b'9', b'0'..=b'9'] = text.as_bytes()
    else {
        return false;
    };
    fraction.iter().all(|byte| byte.is_ascii_digit() || b".,".contains(byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_controls_and_overrides_but_not_letters() {
        assert_eq!(escape("a\x1b[2J\u{9b}\u{202e}é"), r"a\u001b[2J\u009b\u202eé");
    }

    #[test]
    fn lists_read_as_prose() {
        assert_eq!(list(["a"], "or"), "a");
        assert_eq!(list(["a", "b", "c"], "or"), "a, b or c");
    }
}
