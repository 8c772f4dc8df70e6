//! The mark with which a logger ends a message that it shortened, such as `[truncated]`.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use crate::text::contains_any;

/// The ends of "truncated". Its first letters are too common in a log to search for quickly.
pub const SEARCH_TERMS: [&str; 2] = ["ncated", "NCATED"];
/// How far back from the word "truncated" a token is looked for.
const MAX_TOKEN_BYTES: usize = 4096;

/// Returns whether `text` has such a mark. One that ends a token is left to the report on that token.
pub fn is_in(text: &[u8]) -> bool {
    static FINDERS: LazyLock<[Finder<'static>; 2]> =
        LazyLock::new(|| SEARCH_TERMS.map(Finder::new));
    let ends = FINDERS.iter().flat_map(|finder| finder.find_iter(text));
    let mut words = ends.filter_map(|at| at.checked_sub("tru".len()));
    words.any(|at| {
        let before = &text[at.saturating_sub(MAX_TOKEN_BYTES)..at];
        before_mark(before).is_some_and(|lead| !ends_with_token(lead))
    })
}

/// Returns the text before the mark, if an ellipsis or a bracket at the end of `before_word` shows
/// that the word is one. The bracket may hold one more word, as in `[message truncated]`.
fn before_mark(before_word: &[u8]) -> Option<&[u8]> {
    let text = before_word.strip_suffix(b" ").unwrap_or(before_word);
    if text.ends_with(b"...") || text.ends_with("…".as_bytes()) {
        return Some(text);
    }
    let letters = text.iter().rev().take_while(|byte| byte.is_ascii_alphabetic()).count();
    match text.split_at(text.len() - letters) {
        ([lead @ .., b'[' | b'(' | b'<'], _) if letters == 0 || before_word.ends_with(b" ") => {
            Some(lead)
        }
        _ => None,
    }
}

fn ends_with_token(text: &[u8]) -> bool {
    let line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    // An ellipsis may stand between the token and the mark, as a word of its own.
    let mut words = line.rsplit(|byte| b" \"".contains(byte));
    let last_word = words.find(|word| word.iter().any(u8::is_ascii_alphanumeric));
    last_word.is_some_and(|word| contains_any(word, &["eyJ"]) && !word.ends_with(b"\\n"))
}
