//! Telling what kind of value stands in a token's place. Each function takes the text from the value's
//! start onwards, since nothing says where the value ends.

use super::base64_runs;
use crate::limit;
use crate::text::b64;
use crate::token::{find, mask};

/// How far into a value the start of a token is looked for.
const NEARBY_BYTES: usize = 32;

/// Returns whether a value is a mask, a hash, a token's end, or a token whose letters have all been
/// put in one case or whose header is no JSON.
pub fn is_hidden(value: &[u8]) -> bool {
    /// The base64 of `{"` in UTF-16, which .NET calls `Encoding.Unicode`.
    const UTF16_JSON_START: &[u8] = b"ewAiA";
    let tail = value.strip_prefix(b"...").or_else(|| value.strip_prefix("…".as_bytes()));
    mask::hides_value(value)
        || tail.is_some_and(|tail| tail.first().is_some_and(|&byte| b64::is_url_safe(byte)))
        || value.starts_with(UTF16_JSON_START)
        || ["sha256:", "hmac-"].iter().any(|hash| value.starts_with(hash.as_bytes()))
        || find::starts_in_one_case(value)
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
pub fn is_other_credential(value: &[u8]) -> bool {
    // Go prints bytes as a list in square brackets.
    let word = split_word(value.strip_prefix(b"[").unwrap_or(value)).0;
    let Some((first, rest)) = word.split_first() else { return false };
    let letters =
        rest.iter().take_while(|byte| byte.is_ascii_lowercase() || **byte == b'_').count();
    first.is_ascii_alphanumeric()
        && !matches!(rest[letters..], [] | [b'.' | b',' | b')'] | [b'=', ..])
        && !has_token_nearby(value)
        && !has_jwt_start(&word[..word.len().min(NEARBY_BYTES)])
        && find::tokens(word).next().is_none()
}

/// Returns whether a value is the base64 of JSON that is neither a header nor followed by claims, as
/// Laravel's and Flask's sessions are.
pub fn is_other_json(value: &[u8]) -> bool {
    if starts_like_header(value) {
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

fn starts_like_header(text: &[u8]) -> bool {
    find::USUAL_STARTS.iter().any(|start| text.starts_with(start.as_bytes()))
}

/// `yJ` is what is left of `eyJ` in a token that has lost or changed its first letter.
fn has_jwt_start(word: &[u8]) -> bool {
    let mut starts = ["yJ"].iter().chain(&base64_runs::ANCHORS);
    starts.any(|start| memchr::memmem::find(word, start.as_bytes()).is_some())
}

/// Returns whether a value is a long word that no other search reports, such as a session's ID or a
/// printed object.
pub fn is_opaque_id(value: &[u8]) -> bool {
    const MIN_LEN: usize = 16;
    let (word, rest) = split_word(value);
    let ends_value =
        rest.first().is_none_or(|next| next.is_ascii_whitespace() || b"&\"".contains(next));
    // A header is counted elsewhere, and a word that ends its line may be the first row of a token.
    let is_payload_alone = word.starts_with(b"eyJ")
        && !starts_like_header(word)
        && !word.contains(&b'.')
        && matches!(rest, [b' ' | b'&' | b'"', ..]);
    word.len() >= MIN_LEN
        && ends_value
        && (!has_jwt_start(word) || is_payload_alone)
        && find::tokens(word).next().is_none()
}

/// Returns whether a value is an error's JSON or HTML, or some language's printed object, and
/// has no token inside it.
pub fn is_error_or_printed_object(value: &[u8]) -> bool {
    const MAX_REPLY_BYTES: usize = 1024;
    #[rustfmt::skip]
    const STARTS: [&str; 23] = [
        "%7B%22", "{%22", "{\"alg\"", "{\\\"alg\\\"", "{\"error\"", "<!", "%3C!", "%3C%21", "%3Chtml",
        "<coroutine", "%3Ccoroutine", "function ", "async ", "() =>", "<function ", "<bound method ",
        "[B@", "%5BB%40", "[C@", "[Ljava", "#<", "Instance of ", "Promise {",
    ];
    let word = || {
        value[..value.len().min(MAX_REPLY_BYTES)]
            .split(u8::is_ascii_whitespace)
            .next()
            .unwrap_or_default()
    };
    (STARTS.iter().any(|start| value.starts_with(start.as_bytes()))
        || starts_with_any_word(value, &["Array", "System", "Unauthorized", "Forbidden"]))
        && memchr::memmem::find(word(), b"eyJ").is_none()
}

/// Returns whether a value is what JavaScript makes of a variable that holds no text.
pub fn is_unset(value: &[u8]) -> bool {
    starts_with_any_word(value, &["undefined", "[object", "%5Bobject", "NaN"])
}

/// Returns whether a value is some language's null, or a template that was not filled in.
pub fn is_null(value: &[u8]) -> bool {
    starts_with_any_word(value, &["null", "None", "nil", "<nil>", "(null)", "false", "true"])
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
pub fn ends_printed_value(text: &[u8]) -> bool {
    const ENDS: [&str; 9] = ["]", ")", "}", ",", ";", "|", r"[\r]", "#015", "#012"];
    // A table's edge or a line break may only come before the token's first row.
    ENDS.iter().any(|end| text.starts_with(end.as_bytes())) && !has_token_nearby(text)
}

fn has_token_nearby(text: &[u8]) -> bool {
    memchr::memmem::find(&text[..text.len().min(NEARBY_BYTES)], b"eyJ").is_some()
}

pub fn is_empty(value: &[u8]) -> bool {
    let near = &value[..value.len().min(NEARBY_BYTES)];
    let ends = match near {
        // This is an HTML entity, and not the next parameter.
        [b'&', b'#', ..] | [b'&', b'q', b'u', b'o', b't', b';', ..] => false,
        [] | [b'\r' | b'\n' | b'&', ..] | [b'\\', b'r' | b'n', ..] => true,
        // A request's URL is followed by its protocol, or by the status of its response.
        [b' ', b'1'..=b'5', b'0'..=b'9', b'0'..=b'9', rest @ ..] => {
            rest.first().is_none_or(u8::is_ascii_whitespace)
        }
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
