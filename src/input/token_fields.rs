//! Finding the headers and parameters that should hold a token, and hold something else.

use std::ops::Range;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, Input, MatchKind};

use super::base64_runs;
use crate::limit;
use crate::text::b64;
use crate::token::{find, mask};

/// The end of `Bearer` and of `bearer`.
const SCHEME: &str = "earer";
/// The ends of the names. A name's first letter may be a capital or not, so it is left off.
pub const SEARCH_TERMS: [&str; 6] = [SCHEME, "uthorization", "UTHORIZATION", "jwt", "JWT", "oken"];
/// The names that end in "token" and usually hold a JWT, in lower case and without punctuation. Most
/// others, such as `csrf_token`, do not.
#[rustfmt::skip]
const TOKEN_NAMES: [&str; 9] = [
    "token", "accesstoken", "idtoken", "jwttoken", "ssotoken", "identitytoken", "guesttoken",
    "authtoken", "xauthtoken",
];
/// How much of the text on either side of a name is looked at.
const NEARBY_BYTES: usize = 32;
/// The most punctuation between a name and its value, as in `\" => \"`.
const MAX_SEPARATOR_BYTES: usize = 8;

/// What stands in the place of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StandIn {
    /// What an unset variable gives, such as `undefined` or nothing at all.
    Placeholder,
    /// What a logger may have written to hide the token, or a token in which nothing decodes.
    Mask,
    /// Another kind of credential after `Bearer`, such as an API key or a session's ID.
    NotJwt,
}

/// Returns each stand-in in these `parts` of `block`, with the offset of its field.
pub fn stand_ins(block: &[u8], parts: &[Range<usize>]) -> Vec<(usize, StandIn)> {
    static FINDER: LazyLock<Option<AhoCorasick>> = LazyLock::new(|| {
        AhoCorasick::builder().match_kind(MatchKind::LeftmostFirst).build(SEARCH_TERMS).ok()
    });
    let mut found = Vec::new();
    let Some(finder) = &*FINDER else { return found };
    for part in parts {
        for term in finder.find_iter(Input::new(block).span(part.clone())) {
            let (before, after) = block.split_at(term.end());
            let stand_in = if before.ends_with(SCHEME.as_bytes()) {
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
    let is_shown_by_curl = before.ends_with(b"> Authorization: Bearer");
    let is_quoted = before.ends_with(b"\"Bearer") || before.ends_with(b"'Bearer");
    match value {
        Some(value @ [b'e', b'y', b'J', ..]) => is_other_json(value).then_some(StandIn::NotJwt),
        Some([b'$', rest @ ..]) if is_source_code || rest.starts_with(b"eyJ") => None,
        Some([b'$', ..]) if is_shown_by_curl => Some(StandIn::Placeholder),
        Some(value) if is_hidden(value) => Some(StandIn::Mask),
        Some(value) if is_unset(value) || is_null(value) || is_other_reply(value) => {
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
        StandIn::Mask
    } else if is_unset(value)
        || ((is_missing() || is_other_reply(value)) && is_in_url())
        || is_null_header()
    {
        StandIn::Placeholder
    } else if name.eq_ignore_ascii_case(b"jwt") && is_in_url() && is_opaque_id(value) {
        // A logger may have put a hash in the token's place.
        StandIn::Mask
    } else {
        return None;
    };
    // What follows XML's end tag is not the element's value, and a parser's unexpected token is no JWT.
    let is_field = !lead.ends_with(b"</") && !lead.ends_with(b"nexpected ");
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
        Some(StandIn::Mask)
    } else if is_unset(cell) {
        Some(StandIn::Placeholder)
    } else {
        None
    }
}

/// Returns the value that follows a field's name in a URL, a header, JSON, XML or a printed object.
fn field_value(after_name: &[u8]) -> Option<&[u8]> {
    // A list of headers may have each as a pair, or as an object with a name and a value.
    // In a URL inside another, the equals sign is escaped.
    let pairs = [
        "%3D",
        r#"","value":{"stringValue":""#,
        r#"","value":""#,
        r#"", "value": ""#,
        r#"",""#,
        r#"", ""#,
        r#"" value=""#,
    ];
    if let Some(value) = pairs.iter().find_map(|pair| after_name.strip_prefix(pair.as_bytes())) {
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

/// Returns whether a value is a mask, a hash, a token's end, or a token whose letters have all been
/// put in one case or whose header is no JSON.
fn is_hidden(value: &[u8]) -> bool {
    /// The base64 of `{"` in UTF-16, which .NET calls `Encoding.Unicode`.
    const UTF16_JSON_START: &[u8] = b"ewAiA";
    let is_in_another_case = |usual: &str| {
        value.get(..usual.len()).is_some_and(|start| {
            let is_one_case = !start.iter().any(u8::is_ascii_lowercase)
                || !start.iter().any(u8::is_ascii_uppercase);
            start.eq_ignore_ascii_case(usual.as_bytes()) && is_one_case
        })
    };
    let tail = value.strip_prefix(b"...").or_else(|| value.strip_prefix("…".as_bytes()));
    mask::hides_value(value)
        || tail.is_some_and(|tail| tail.first().is_some_and(|&byte| b64::is_url_safe(byte)))
        || value.starts_with(UTF16_JSON_START)
        || ["sha256:", "hmac-"].iter().any(|hash| value.starts_with(hash.as_bytes()))
        || find::USUAL_STARTS.into_iter().any(is_in_another_case)
        || has_only_a_tokens_shape(value)
}

/// Returns whether a value has a token's three segments, although no search takes it for one. A signer
/// makes such a token if it prints its objects instead of serialising them.
fn has_only_a_tokens_shape(value: &[u8]) -> bool {
    const HS256_SIGNATURE_LEN: usize = 43;
    if value.starts_with(b"eyJ") {
        return false;
    }
    let word = split_word(value).0;
    let lengths: Vec<usize> = word.split(|&byte| byte == b'.').map(<[u8]>::len).collect();
    matches!(lengths[..], [(1..), (1..), (HS256_SIGNATURE_LEN..)])
        && memchr::memmem::find(word, b".eyJ").is_none()
        && find::tokens(word).next().is_none()
}

/// Returns whether what follows `Bearer` is a credential that no other search reports. A plain word is
/// more likely prose, and `name=` is a parameter of a `WWW-Authenticate` header.
fn is_other_credential(value: &[u8]) -> bool {
    let word = split_word(value).0;
    let letters =
        word.iter().take_while(|byte| byte.is_ascii_lowercase() || **byte == b'_').count();
    word.first().is_some_and(u8::is_ascii_alphanumeric)
        && !matches!(word[letters..], [] | [b'.' | b',' | b')'] | [b'=', ..])
        && !has_token_nearby(value)
        && !has_jwt_start(&word[..word.len().min(NEARBY_BYTES)])
        && find::tokens(word).next().is_none()
}

/// Returns whether a value is the base64 of JSON that is neither a header nor followed by claims, as
/// Laravel's and Flask's sessions are.
fn is_other_json(value: &[u8]) -> bool {
    if find::USUAL_STARTS.iter().any(|start| value.starts_with(start.as_bytes())) {
        return false;
    }
    let len = value.iter().take_while(|&&byte| b64::is_base64_char(byte)).count();
    let is_not_a_header =
        |json: Vec<u8>| json.ends_with(b"}") && memchr::memmem::find(&json, b"\"alg\"").is_none();
    !value[len..].starts_with(b".eyJ")
        && b64::decode_any(&value[..len]).is_some_and(is_not_a_header)
}

/// Splits a value after the characters that a token, an ID or a printed object's name may have.
fn split_word(value: &[u8]) -> (&[u8], &[u8]) {
    let is_in_word = |byte: &&u8| b64::is_base64_char(**byte) || b"=%.,@()".contains(byte);
    value.split_at(value.iter().take(limit::TOKEN.bytes).take_while(is_in_word).count())
}

/// `yJ` is what is left of `eyJ` in a token that has lost or changed its first letter.
fn has_jwt_start(word: &[u8]) -> bool {
    let mut starts = ["yJ"].iter().chain(&base64_runs::ANCHORS);
    starts.any(|start| memchr::memmem::find(word, start.as_bytes()).is_some())
}

/// Returns whether a value is a long word that no other search reports, such as a session's ID or a
/// printed object.
fn is_opaque_id(value: &[u8]) -> bool {
    const MIN_LEN: usize = 16;
    let (word, rest) = split_word(value);
    let ends_value =
        rest.first().is_none_or(|next| next.is_ascii_whitespace() || b"&\"".contains(next));
    // A header is counted elsewhere, and a word that ends its line may be the first row of a token.
    let is_payload_alone = word.starts_with(b"eyJ")
        && !find::USUAL_STARTS.iter().any(|start| word.starts_with(start.as_bytes()))
        && !word.contains(&b'.')
        && matches!(rest, [b' ' | b'&' | b'"', ..]);
    word.len() >= MIN_LEN
        && ends_value
        && (!has_jwt_start(word) || is_payload_alone)
        && find::tokens(word).next().is_none()
}

/// Returns whether a value is an error's JSON or HTML, or some language's printed object, and
/// has no token inside it.
fn is_other_reply(value: &[u8]) -> bool {
    const MAX_REPLY_BYTES: usize = 1024;
    #[rustfmt::skip]
    const STARTS: [&str; 16] = [
        "%7B%22", "{%22", "{\"alg\"", "{\\\"alg\\\"", "{\"error\"", "<!", "%3C!", "%3C%21", "%3Chtml",
        "<coroutine", "%3Ccoroutine", "function ", "async ", "() =>", "<function ", "<bound method ",
    ];
    let word = || {
        value[..value.len().min(MAX_REPLY_BYTES)]
            .split(u8::is_ascii_whitespace)
            .next()
            .unwrap_or_default()
    };
    (STARTS.iter().any(|start| value.starts_with(start.as_bytes()))
        || starts_with_any_word(value, &["Array", "System"]))
        && memchr::memmem::find(word(), b"eyJ").is_none()
}

/// Returns whether a value is what JavaScript makes of a variable that holds no text.
fn is_unset(value: &[u8]) -> bool {
    starts_with_any_word(value, &["undefined", "[object", "%5Bobject", "NaN"])
}

/// Returns whether a value is some language's null, or a template that was not filled in.
fn is_null(value: &[u8]) -> bool {
    starts_with_any_word(value, &["null", "None", "nil", "<nil>", "(null)", "false"])
        || ["${", "{{", "%!s(", "%!v(", "%7B%7B", "$%7B", "%24%7B"]
            .iter()
            .any(|it| value.starts_with(it.as_bytes()))
}

fn starts_with_any_word(value: &[u8], words: &[&str]) -> bool {
    let rests = words.iter().filter_map(|word| value.strip_prefix(word.as_bytes()));
    rests.into_iter().any(|rest| !rest.first().is_some_and(u8::is_ascii_alphanumeric))
}

/// Returns whether `text` starts with what ends a value in a printed map or list, or with a line break
/// as Apache's HttpClient and rsyslog write it.
fn ends_printed_value(text: &[u8]) -> bool {
    const ENDS: [&str; 9] = ["]", ")", "}", ",", ";", "|", r"[\r]", "#015", "#012"];
    // A table's edge or a line break may only come before the token's first row.
    ENDS.iter().any(|end| text.starts_with(end.as_bytes())) && !has_token_nearby(text)
}

fn has_token_nearby(text: &[u8]) -> bool {
    memchr::memmem::find(&text[..text.len().min(NEARBY_BYTES)], b"eyJ").is_some()
}

fn is_empty(value: &[u8]) -> bool {
    let near = &value[..value.len().min(NEARBY_BYTES)];
    let ends = match near {
        // This is an HTML entity, and not the next parameter.
        [b'&', b'#', ..] | [b'&', b'q', b'u', b'o', b't', b';', ..] => false,
        [] | [b'\r' | b'\n' | b'&', ..] | [b'\\', b'r' | b'n', ..] => true,
        [b' ', rest @ ..] => rest.starts_with(b"HTTP/"),
        // Source code, as in a stack trace, goes on to add the token.
        [b'"' | b'\'', rest @ ..] | [b'\\', b'"', rest @ ..] => {
            !matches!(rest.trim_ascii_start(), [b'+' | b'.', ..])
        }
        _ => false,
    };
    // A mail program may have moved the token to the next line.
    ends && (near.starts_with(b"&") || !has_token_nearby(value))
}
