//! Finding the headers and parameters that should hold a token, and hold something else.

use std::ops::Range;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, Input};

use super::field_values::{
    ends_printed_value, is_empty, is_error_or_printed_object, is_hidden, is_null, is_opaque_id,
    is_other_credential, is_other_json, is_unset,
};

/// The end of `Bearer` and of `bearer`.
const SCHEME: &str = "earer";
/// The ends of the names, in their usual cases. A first letter may be a capital or not, so it is left
/// off where enough remains.
pub const SEARCH_TERMS: [&str; 9] =
    [SCHEME, "EARER", "uthorization", "UTHORIZATION", "jwt", "Jwt", "JWT", "oken", "OKEN"];
/// The names that end in "token" and usually hold a JWT, in lower case and without punctuation. Most
/// others, such as `csrf_token`, do not.
#[rustfmt::skip]
const TOKEN_NAMES: [&str; 9] = [
    "token", "accesstoken", "idtoken", "jwttoken", "ssotoken", "identitytoken", "guesttoken",
    "authtoken", "xauthtoken",
];
/// How much of the text before a name is looked at.
const NEARBY_BYTES: usize = 32;
/// The most punctuation between a name and its value, as in `\" => \"`.
const MAX_SEPARATOR_BYTES: usize = 8;

/// What stands in the place of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StandIn {
    /// What an unset variable gives, such as `undefined` or nothing at all.
    Placeholder,
    /// What a logger may have written to hide the token, or a token in which nothing decodes.
    HiddenOrDamaged,
    /// Another kind of credential after `Bearer`, such as an API key or a session's ID.
    NotJwt,
}

/// Returns each stand-in in these `parts` of `block`, with the offset of its field.
pub fn stand_ins(block: &[u8], parts: &[Range<usize>]) -> Vec<(usize, StandIn)> {
    static FINDER: LazyLock<Option<AhoCorasick>> =
        LazyLock::new(|| super::term_finder::new(&SEARCH_TERMS));
    let mut found = Vec::new();
    let Some(finder) = &*FINDER else { return found };
    for part in parts {
        for term in finder.find_iter(Input::new(block).span(part.clone())) {
            let (before, after) = block.split_at(term.end());
            let stand_in = if block[term.range()].eq_ignore_ascii_case(SCHEME.as_bytes()) {
                after_scheme(before, after)
            } else {
                after_name(before, after)
            };
            found.extend(stand_in.map(|stand_in| (term.start(), stand_in)));
        }
    }
    found
}

fn after_scheme(before: &[u8], after: &[u8]) -> Option<StandIn> {
    let value = [" ", "%20", "+", "&nbsp;", "&#160;"]
        .iter()
        .find_map(|space| after.strip_prefix(space.as_bytes()));
    // `Bearer` stands alone in a `WWW-Authenticate` header, and in prose.
    let is_in_request = || {
        // An indented HAR file has a header's name on the line before its value.
        let reach =
            if before.ends_with(b"\"value\": \"Bearer") { 3 * NEARBY_BYTES } else { NEARBY_BYTES };
        let lead = &before[before.len().saturating_sub(reach)..];
        memchr::memmem::find(&lead.to_ascii_lowercase(), b"authorization").is_some()
    };
    // These are variables that the language does fill in, in source code that a ticket quotes.
    let is_source_code =
        ["`Bearer", "\"Authorization: Bearer"].iter().any(|it| before.ends_with(it.as_bytes()));
    // A shell fills in nothing between single quotes, and `curl -v` shows what was sent.
    let is_sent_as_written = || {
        let lead = before[before.len().saturating_sub(NEARBY_BYTES)..].to_ascii_lowercase();
        lead.ends_with(b"> authorization: bearer") || lead.ends_with(b" 'authorization: bearer")
    };
    let is_quoted = before.ends_with(b"\"Bearer") || before.ends_with(b"'Bearer");
    // The first case that fits decides, so the narrower ones come first.
    match value {
        Some(value @ [b'e', b'y', b'J', ..]) => is_other_json(value).then_some(StandIn::NotJwt),
        Some([b'$', rest @ ..]) if is_source_code || rest.starts_with(b"eyJ") => None,
        Some([b'$', ..]) if is_sent_as_written() => Some(StandIn::Placeholder),
        Some(value) if is_hidden(value) => Some(StandIn::HiddenOrDamaged),
        Some(value) if is_unset(value) || is_null(value) || is_error_or_printed_object(value) => {
            Some(StandIn::Placeholder)
        }
        Some(value) if ends_printed_value(value) && is_in_request() => Some(StandIn::Placeholder),
        Some(value) if (is_quoted || is_in_request()) && is_other_credential(value) => {
            Some(StandIn::NotJwt)
        }
        _ if is_empty(value.unwrap_or(after)) && is_in_request() => Some(StandIn::Placeholder),
        _ => None,
    }
}

/// `before` ends with the field's name.
fn after_name(before: &[u8], after: &[u8]) -> Option<StandIn> {
    // A value with a scheme is looked at when the search reaches that.
    let value = field_value(after).filter(|value| !value.starts_with(b"Bearer "))?;
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-".contains(byte);
    let name_len = before.iter().rev().take(NEARBY_BYTES).take_while(is_in_name).count();
    let (lead, name) = before.split_at(before.len() - name_len);
    // Outside a URL, `jwt: null` may be only the program's own state.
    let is_in_url = || {
        let word = lead.rsplit(|byte| byte.is_ascii_whitespace() || *byte == b'"').next();
        matches!(lead, [.., b'?' | b'&' | b'#']) && word.is_some_and(|word| word.contains(&b'/'))
    };
    let is_missing = || is_null(value) || after.strip_prefix(b"=").is_some_and(is_empty);
    // JSON's null only records that a request had no such header.
    let is_null_header =
        || name.eq_ignore_ascii_case(b"authorization") && after.starts_with(b":") && is_null(value);
    let stand_in = if is_hidden(value) {
        StandIn::HiddenOrDamaged
    } else if is_unset(value)
        || ((is_missing() || is_error_or_printed_object(value)) && is_in_url())
        || is_null_header()
    {
        StandIn::Placeholder
    } else if name.eq_ignore_ascii_case(b"jwt") && is_in_url() && is_opaque_id(value) {
        // A logger may have put a hash in the token's place.
        StandIn::HiddenOrDamaged
    } else {
        return None;
    };
    // What follows XML's end tag is not the element's value, and neither a parser's unexpected token
    // nor a CSRF token is a JWT.
    let is_field = !lead.ends_with(b"</")
        && !["nexpected ", "csrf ", "CSRF "].iter().any(|it| lead.ends_with(it.as_bytes()));
    if is_field && may_hold_jwt(name) { Some(stand_in) } else { None }
}

/// Returns whether a field or a column with this name usually holds a JWT.
pub fn may_hold_jwt(name: &[u8]) -> bool {
    let letters = name.iter().filter(|byte| byte.is_ascii_alphanumeric());
    let folded: String = letters.map(|byte| char::from(byte.to_ascii_lowercase())).collect();
    folded.ends_with("jwt") || folded.ends_with("authorization") || TOKEN_NAMES.contains(&&*folded)
}

/// Returns what a table's cell has in a token's place. An empty or null cell may only mean that its
/// row is about something else.
pub fn in_cell(cell: &[u8]) -> Option<StandIn> {
    if is_hidden(cell) {
        Some(StandIn::HiddenOrDamaged)
    } else if is_unset(cell) {
        Some(StandIn::Placeholder)
    } else {
        None
    }
}

/// Returns the value that follows a field's name in a URL, a header, JSON, XML or a printed object.
fn field_value(after_name: &[u8]) -> Option<&[u8]> {
    // In a URL inside another, the equals sign is escaped.
    if let Some(value) = after_name.strip_prefix(b"%3D").or_else(|| value_in_pair(after_name)) {
        return Some(value);
    }
    let len = after_name
        .iter()
        .take(MAX_SEPARATOR_BYTES)
        .take_while(|byte| b":=>] \"'\\".contains(byte))
        .count();
    let (separator, value) = after_name.split_at(len);
    let value = value.strip_prefix(b"[\"").unwrap_or(value);
    if separator.iter().any(|byte| b":=>".contains(byte)) { Some(value) } else { None }
}

/// Returns the value of a header in a list, which has each as a pair, or as an object or an element with
/// a name and a value. Any white space may stand between the parts.
fn value_in_pair(after_name: &[u8]) -> Option<&[u8]> {
    const LAYOUTS: [&[&str]; 4] = [
        &[",", "\"value\"", ":", "{", "\"stringValue\"", ":", "\""],
        &[",", "\"value\"", ":", "\""],
        &[",", "\""],
        &["value=\""],
    ];
    let after_quote = after_name.strip_prefix(b"\"")?;
    LAYOUTS.iter().find_map(|parts| {
        parts.iter().try_fold(after_quote, |rest, part| {
            rest.trim_ascii_start().strip_prefix(part.as_bytes())
        })
    })
}
