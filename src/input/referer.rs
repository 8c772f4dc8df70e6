//! Recognising a token in a `Referer`. A browser repeats a page's URL in every request from that
//! page, long after the token in it was used.

use memchr::memmem;

/// How far before a token the start of its URL is looked for.
const MAX_URL_BYTES: usize = 512;
/// How far before a URL the name of its field is looked for.
const MAX_NAME_BYTES: usize = 48;

/// Returns whether a token that follows `before` is in the URL of a `Referer`.
pub fn holds_token_after(before: &[u8]) -> bool {
    if !matches!(before, [.., b'=' | b'/']) {
        return false;
    }
    let near = &before[before.len().saturating_sub(MAX_URL_BYTES)..];
    let word_start =
        near.iter().rposition(|byte| b" \t\n\"'".contains(byte)).map_or(0, |at| at + 1);
    let word = &near[word_start..];
    // The field's name may start in the same way, as nginx's `http_referer` does.
    let is_scheme = |&at: &usize| matches!(word[at + "http".len()..], [b':' | b's', ..]);
    let Some(url_start) = memmem::find_iter(word, b"http").find(is_scheme) else { return false };
    let lead = &near[..word_start + url_start];
    follows_name(&lead[lead.len().saturating_sub(MAX_NAME_BYTES)..])
        || follows_status_and_size(lead)
}

fn follows_name(lead: &[u8]) -> bool {
    let letters = lead.iter().filter(|byte| byte.is_ascii_alphabetic());
    let letters: Vec<u8> = letters.map(u8::to_ascii_lowercase).collect();
    // A HAR file has each header as a name and a value.
    let name = letters.strip_suffix(b"value").unwrap_or(&letters);
    name.ends_with(b"referer") || name.ends_with(b"referrer")
}

/// Recognises the place of the `Referer` in an access log's combined format.
fn follows_status_and_size(lead: &[u8]) -> bool {
    let words: Vec<&[u8]> = lead.rsplitn(4, |&byte| byte == b' ').collect();
    let is_number = |word: &[u8]| word == b"-" || word.iter().all(u8::is_ascii_digit);
    matches!(words[..], [b"\"" | b"\\\"", size, status @ [_, _, _], [.., b'"']] if is_number(size) && is_number(status))
}
