//! The end of a token at the very start of a text, as `tail -c` or a terminal's scrollback leaves it.
//! It has none of the strings by which a token is searched for.

use crate::text::{b64, run_length};

/// The length of the shortest signature, that of HS256.
const MIN_SIGNATURE_LEN: usize = 43;
/// A shorter word could decode to the end of a JSON object by chance.
const MIN_PAYLOAD_LEN: usize = 12;

/// Returns whether `text` starts with the end of a payload, a dot and a signature.
pub fn starts(text: &[u8]) -> bool {
    let (payload, rest) = text.split_at(run_length(text, b64::is_url_safe));
    let Some(signature) = rest.strip_prefix(b".") else { return false };
    // A whole payload is counted as a token that has lost its header.
    if payload.starts_with(b"eyJ")
        || payload.len() < MIN_PAYLOAD_LEN
        || signature.starts_with(b"eyJ")
        || run_length(signature, b64::is_url_safe) < MIN_SIGNATURE_LEN
    {
        return false;
    }
    // The cut may be anywhere in a group of four characters.
    let mut readings = (0..4).filter_map(|skipped| b64::decode_strict(&payload[skipped..]));
    readings.any(|json| json.ends_with(b"}") && !json.iter().any(u8::is_ascii_control))
}
