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
/// The header's name without its first letter, and as CGI spells it.
const HEADERS: [&str; 2] = ["uthorization", "UTHORIZATION"];
/// The usual name of a parameter or a field that holds a token.
const PARAMETER: &str = "jwt";
/// Every fragment follows one of those, or begins with the base64 of `{"`.
pub const SEARCH_TERMS: [&str; 5] = [SCHEME, HEADERS[0], HEADERS[1], PARAMETER, "eyJ"];

/// Longer base64 with no dot in it is some other JSON, such as a key.
const MAX_FRAGMENT_BYTES: usize = 200;
/// How far from a fragment a whole copy of its token is looked for.
const NEARBY_BYTES: usize = 1024;

#[derive(Clone, Copy, Default)]
pub struct Fragments {
    /// How often a client sent `Bearer undefined` or the like.
    pub placeholders: u64,
    /// The tokens that were cut or masked before the end of their header, as when a logger keeps 20
    /// characters, or writes `Bearer [REDACTED]`.
    pub shortened: u64,
}

impl Fragments {
    /// Counts the fragments in these `parts` of `block`. `is_rejoined` says whether its wrapped tokens
    /// were put together again. If not, one that is wrapped inside its header counts as shortened.
    pub fn count(block: &[u8], parts: &[Range<usize>], is_rejoined: bool) -> Self {
        static FINDERS: LazyLock<[Finder<'static>; 5]> =
            LazyLock::new(|| SEARCH_TERMS.map(Finder::new));
        let [scheme, header, cgi_header, parameter, json_start] =
            FINDERS.each_ref().map(|finder| {
                parts.iter().flat_map(move |part| {
                    finder.find_iter(&block[part.clone()]).map(|at| part.start + at)
                })
            });
        let (mut placeholders, mut masked) = (0, 0);
        for value in scheme.filter_map(|at| without_space(&block[at + SCHEME.len()..])) {
            placeholders += u64::from(is_placeholder(value));
            masked += u64::from(mask::hides_value(value));
        }
        for at in header.chain(cgi_header) {
            masked += u64::from(
                field_value(&block[at + HEADERS[0].len()..]).is_some_and(mask::hides_value),
            );
        }
        for at in parameter {
            let Some(value) = field_value(&block[at + PARAMETER.len()..]) else { continue };
            // Outside a URL, `jwt: null` may be only the program's own state.
            let is_in_url = matches!(block[..at], [.., b'?' | b'&' | b'#']);
            placeholders += u64::from(is_in_url && is_placeholder(value));
            masked += u64::from(mask::hides_value(value));
        }
        let shortened = json_start.filter(|&start| {
            cut_header_at(&block[start..]).is_some_and(|fragment| {
                let is_found_whole = has_whole_copy(block, start, fragment)
                    || (is_rejoined && starts_with_wrapped_token(&block[start..]));
                !is_found_whole
            })
        });
        Self { placeholders, shortened: masked + shortened.count() as u64 }
    }
}

/// Returns the value after `Bearer` and its space, which may be encoded as in a URL.
fn without_space(after_scheme: &[u8]) -> Option<&[u8]> {
    [" ", "%20", "+"].iter().find_map(|space| after_scheme.strip_prefix(space.as_bytes()))
}

/// Returns the value that follows a field's name in a URL, a header, JSON or a printed object.
fn field_value(after_name: &[u8]) -> Option<&[u8]> {
    // A list of headers may have each as a pair, or as an object with a name and a value.
    let pairs = [r#"","value":""#, r#"", "value": ""#, r#"",""#, r#"", ""#];
    if let Some(value) = pairs.iter().find_map(|pair| after_name.strip_prefix(pair.as_bytes())) {
        return Some(value);
    }
    let len = after_name.iter().take(8).take_while(|byte| b":=> \"'\\".contains(byte)).count();
    let (separator, value) = after_name.split_at(len);
    let value = value.strip_prefix(b"[\"").unwrap_or(value);
    if separator.iter().any(|byte| b":=".contains(byte)) { Some(value) } else { None }
}

/// Returns whether a value is what an unset variable gives, such as `undefined`.
fn is_placeholder(value: &[u8]) -> bool {
    const WORDS: [&str; 10] =
        ["undefined", "null", "None", "nil", "<nil>", "(null)", "false", "[object", "${", "{{"];
    WORDS.iter().any(|word| {
        let ends = |rest: &[u8]| {
            word.ends_with('{') || !rest.first().is_some_and(u8::is_ascii_alphanumeric)
        };
        value.strip_prefix(word.as_bytes()).is_some_and(ends)
    })
}

/// Returns the base64 at the start of `text`, if it begins like a header and stops before its dot.
fn cut_header_at(text: &[u8]) -> Option<&[u8]> {
    let len = text.iter().take(MAX_FRAGMENT_BYTES).take_while(|&&it| b64::is_url_safe(it)).count();
    let (fragment, after) = text.split_at(len);
    let is_visibly_cut = after.starts_with(b"..")
        || after.starts_with("…".as_bytes())
        || after.starts_with(b"[tr")
        || mask::at_start_of(after.strip_prefix(b".").unwrap_or(after)).is_some();
    let begins_like_a_header = find::USUAL_STARTS.map(str::as_bytes).iter().any(|usual| {
        fragment.starts_with(usual) || (is_visibly_cut && usual.starts_with(fragment))
    });
    // Other characters may be marks inside a whole token, which other readers take out.
    let stops = match after {
        [] => true,
        [b'.', next, ..] => next.is_ascii_whitespace(),
        [b'\\', next, ..] => *next == b'"',
        [next, ..] => next.is_ascii_whitespace() || b"\"',)]|".contains(next),
    };
    if begins_like_a_header && (is_visibly_cut || stops) { Some(fragment) } else { None }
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
