//! Counting what stands where a token was, and is too little to judge: an unset variable's value,
//! or the first few characters of a token.

use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::records::Line;
use crate::text::b64;
use crate::token::{find, mask, paste};

/// The end of `Bearer` and of `bearer`.
const SCHEME: &str = "earer";
/// Every fragment is at one of these: the scheme, or the base64 of `{"`.
pub const SEARCH_TERMS: [&str; 2] = [SCHEME, "eyJ"];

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
    /// Counts the fragments in these `parts` of `block`. `is_rejoined` says whether its wrapped tokens
    /// were put together again. If not, one that is wrapped inside its header counts as shortened.
    pub fn count(block: &[u8], parts: &[Range<usize>], is_rejoined: bool) -> Self {
        static FINDERS: LazyLock<[Finder<'static>; 2]> =
            LazyLock::new(|| SEARCH_TERMS.map(Finder::new));
        let [scheme, json_start] = FINDERS.each_ref().map(|finder| {
            parts.iter().flat_map(move |part| {
                finder.find_iter(&block[part.clone()]).map(|at| part.start + at)
            })
        });
        let placeholders = scheme.filter(|at| is_placeholder(&block[at + SCHEME.len()..]));
        let shortened = json_start.filter(|&start| {
            cut_header_at(&block[start..]).is_some_and(|fragment| {
                let is_found_whole = has_whole_copy(block, start, fragment)
                    || (is_rejoined && starts_with_wrapped_token(&block[start..]));
                !is_found_whole
            })
        });
        Self { placeholders: placeholders.count() as u64, shortened: shortened.count() as u64 }
    }
}

/// Returns whether the text after `Bearer` is what an unset variable gives, such as `undefined`.
fn is_placeholder(after_scheme: &[u8]) -> bool {
    const WORDS: [&str; 10] =
        ["undefined", "null", "None", "nil", "<nil>", "(null)", "false", "[object", "${", "{{"];
    let value =
        [" ", "%20", "+"].iter().find_map(|space| after_scheme.strip_prefix(space.as_bytes()));
    value.is_some_and(|value| {
        WORDS.iter().any(|word| {
            let ends = |rest: &[u8]| {
                word.ends_with('{') || !rest.first().is_some_and(u8::is_ascii_alphanumeric)
            };
            value.strip_prefix(word.as_bytes()).is_some_and(ends)
        })
    })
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
