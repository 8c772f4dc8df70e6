//! Counting what stands where a token was, and is too little to judge: an unset variable's value,
//! or the first few characters of a token.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::records::Line;
use crate::text::b64;
use crate::token::{find, mask, paste};

/// Longer base64 with no dot in it is some other JSON, such as a key.
const MAX_FRAGMENT_BYTES: usize = 200;
/// How far from a fragment a whole copy of its token is looked for.
const NEARBY_BYTES: usize = 1024;

#[derive(Clone, Copy, Default)]
pub struct Fragments {
    /// How often a client sent `Bearer undefined` or the like.
    pub placeholders: u64,
    /// The tokens that were cut inside their header, as when a logger keeps 20 characters.
    pub shortened: u64,
}

impl Fragments {
    /// Counts the fragments in `block`. `is_rejoined` says whether its wrapped tokens were put
    /// together again. If not, one that is wrapped inside its header counts as shortened.
    pub fn count(block: &[u8], is_rejoined: bool) -> Self {
        static JSON_START: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("eyJ"));
        let shortened = JSON_START.find_iter(block).filter(|&start| {
            cut_header_at(&block[start..]).is_some_and(|fragment| {
                let is_found_whole = has_whole_copy(block, start, fragment)
                    || (is_rejoined && starts_with_wrapped_token(&block[start..]));
                !is_found_whole
            })
        });
        Self { placeholders: count_placeholders(block), shortened: shortened.count() as u64 }
    }
}

/// Counts the bearer tokens that are really an unset variable, such as `Bearer undefined`.
fn count_placeholders(block: &[u8]) -> u64 {
    const WORDS: [&str; 10] =
        ["undefined", "null", "None", "nil", "<nil>", "(null)", "false", "[object", "${", "{{"];
    // Leaving off the first letter matches both `Bearer` and `bearer`.
    static SCHEME: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("earer"));
    let is_placeholder = |at: &usize| {
        let after = &block[at + 5..];
        let value = [" ", "%20", "+"]
            .iter()
            .find_map(|space| after.strip_prefix(space.as_bytes()))
            .unwrap_or(b"x");
        WORDS.iter().any(|word| {
            let ends = |rest: &[u8]| {
                word.ends_with('{') || !rest.first().is_some_and(u8::is_ascii_alphanumeric)
            };
            value.strip_prefix(word.as_bytes()).is_some_and(ends)
        })
    };
    SCHEME.find_iter(block).filter(is_placeholder).count() as u64
}

/// Returns the base64 at the start of `text`, if it begins like a header and stops before its dot.
fn cut_header_at(text: &[u8]) -> Option<&[u8]> {
    if !find::USUAL_STARTS.iter().any(|usual| text.starts_with(usual.as_bytes())) {
        return None;
    }
    let len = text.iter().take(MAX_FRAGMENT_BYTES).take_while(|&&it| b64::is_url_safe(it)).count();
    let (fragment, after) = text.split_at(len);
    // Other characters may be marks inside a whole token, which other readers take out.
    let stops = match after {
        [] | [b'.', b'.', ..] => true,
        [b'.', next, ..] => next.is_ascii_whitespace() || mask::at_start_of(&after[1..]).is_some(),
        [b'\\', next, ..] => *next == b'"',
        [next, ..] => {
            next.is_ascii_whitespace()
                || b"\"',)]|".contains(next)
                || after.starts_with("…".as_bytes())
                || after.starts_with(b"[tr")
                || mask::at_start_of(after).is_some()
        }
    };
    if stops { Some(fragment) } else { None }
}

/// Returns whether the fragment at `start` is the start of a token on the same line, as the text of
/// a link often is.
fn has_whole_copy(block: &[u8], start: usize, fragment: &[u8]) -> bool {
    let nearby_start = start.saturating_sub(NEARBY_BYTES);
    let nearby = &block[nearby_start..block.len().min(start + NEARBY_BYTES)];
    let line = Line::around(nearby, start - nearby_start);
    find::tokens(line.text()).any(|token| token.text.as_bytes().starts_with(fragment))
}

fn starts_with_wrapped_token(text: &[u8]) -> bool {
    let header = String::from_utf8_lossy(&text[..text.len().min(2 * MAX_FRAGMENT_BYTES)]);
    paste::find_all(&header).next().is_some_and(|token| token.start == 0)
}
