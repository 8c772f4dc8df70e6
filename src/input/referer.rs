//! Recognising a token in a `Referer`. A browser repeats a page's URL in every request from that
//! page, long after the token in it was used.

use memchr::memmem;

use super::records::continuation::HTTP_METHODS;

/// How far from a token its URL, and the request in an access log's line, are looked for.
const NEARBY_BYTES: usize = 1024;
/// How far before a URL the name of its field is looked for.
const MAX_NAME_BYTES: usize = 96;

/// Returns whether a token between `before` and `after` is in the URL of a `Referer`.
pub fn holds_token(before: &[u8], after: &[u8]) -> bool {
    if !matches!(before, [.., b'=' | b'/'] | [.., b'%', b'3', b'D']) {
        return false;
    }
    let near = &before[before.len().saturating_sub(NEARBY_BYTES)..];
    let word_start =
        near.iter().rposition(|byte| b" \t\n\"'".contains(byte)).map_or(0, |at| at + 1);
    let word = &near[word_start..];
    if is_reported_page(word) {
        return true;
    }
    // The field's name may start in the same way, as nginx's `http_referer` does.
    let is_scheme = |&at: &usize| matches!(word[at + "http".len()..], [b':' | b's', ..]);
    let Some(url_start) = memmem::find_iter(word, b"http").find(is_scheme) else { return false };
    let (lead, url) = near.split_at(word_start + url_start);
    is_named(&lead[lead.len().saturating_sub(MAX_NAME_BYTES)..])
        || is_in_access_log(lead, url, &after[..after.len().min(NEARBY_BYTES)])
}

/// Returns whether `word` ends inside a parameter in which Google Analytics, Meta's pixel or Matomo
/// reports the URL of a page.
fn is_reported_page(word: &[u8]) -> bool {
    const STARTS: [&str; 4] = ["dl=http", "dr=http", "rl=http", "urlref=http"];
    let parameter = word.rsplit(|byte| b"?&".contains(byte)).next().unwrap_or_default();
    STARTS.iter().any(|start| parameter.starts_with(start.as_bytes()))
}

/// Returns whether `text` ends with the name of a `Referer` field or column.
pub fn is_named(text: &[u8]) -> bool {
    // HAR and OpenTelemetry put words such as `stringValue` between a name and its value.
    const FILLERS: [&str; 5] = ["value", "values", "string", "array", "url"];
    let letters = text.iter().filter(|byte| byte.is_ascii_alphabetic());
    let letters: Vec<u8> = letters.map(u8::to_ascii_lowercase).collect();
    let mut names = std::iter::successors(Some(&letters[..]), |name| {
        FILLERS.iter().find_map(|filler| name.strip_suffix(filler.as_bytes()))
    });
    // The others are from analytics: fields of its events, and parameters as a HAR file lists them.
    const NAMES: [&str; 8] = [
        "referer",
        "referrer",
        "pageurl",
        "currenturl",
        "pagelocation",
        "namedl",
        "namedr",
        "namerl",
    ];
    names.any(|name| NAMES.iter().any(|known| name.ends_with(known.as_bytes())))
}

/// Recognises a `Referer` that has no label. It is then a whole field of an access log's line, and
/// the request on that line is for another URL.
fn is_in_access_log(lead: &[u8], url: &[u8], after: &[u8]) -> bool {
    const REDIRECTS: [&[u8]; 5] = [b"301", b"302", b"303", b"307", b"308"];
    let lead = lead.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let after = after.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let after_url = &after[after.iter().take_while(|byte| !is_separator(byte)).count()..];
    // After a label, an arrow or a word, the URL is something else, such as a redirect's target.
    let is_unlabelled = words(lead).last().is_some_and(|last| {
        let is_word = last.iter().all(u8::is_ascii_alphabetic);
        !is_word && !matches!(last, [.., b'=' | b':' | b'>']) && !REDIRECTS.contains(&last)
    });
    let line = || words(lead).chain(words(after_url));
    let is_status = |word: &[u8]| matches!(word, [b'1'..=b'5', b'0'..=b'9', b'0'..=b'9']);
    let mut request = line().skip_while(|word| !HTTP_METHODS.contains(word));
    let Some(target) = request.find(|word| word.starts_with(b"/")) else { return false };
    // Some formats show the request's own URL once more, in full.
    let is_own_url = memmem::find(url, &[target, b"?"].concat()).is_some() && target != b"/";
    is_unlabelled && line().any(is_status) && !is_own_url
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(is_separator).filter(|word| !word.is_empty())
}

fn is_separator(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || b"\",\\{|".contains(byte)
}
