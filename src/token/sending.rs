//! Reading the text around a token for what a client wrongly sent with it.

use memchr::memmem;

use super::{Wrapping, quoted_value};
use crate::text::b64;

/// How far before a token the start of its header's or parameter's value is looked for.
const MAX_VALUE_BYTES: usize = 96;
/// The longest way to write one character, which is how nginx logs three bytes.
const MAX_ESCAPE_BYTES: usize = r"\xEF\xBB\xBF".len();
const PARAMETERS: [&str; 6] = ["?jwt=", "&jwt=", "#jwt=", "?token=", "&token=", "#token="];
/// Leaving off the first letter matches both `Bearer` and `bearer`.
const BEARER: &str = "earer ";
/// A double quote, also as JSON, nginx, cmd.exe, PowerShell, CSV and HTML escape it.
const DOUBLE_QUOTES: [&str; 7] = ["\"", "\\\"", "\\x22", "^\\^\"", "`\"", "\"\"", "&quot;"];
/// An apostrophe, also as a shell, JSON and HTML escape it, and as an editor curls it.
const APOSTROPHES: [&str; 9] =
    ["'", "\\'", "\\u0027", "&#x27;", "&#39;", "&#039;", "&apos;", "’", "‘"];

/// Returns what was wrongly sent with a token that stands between `before` and `after`. Quotes
/// count only inside a header's or a parameter's value: elsewhere they are the logger's own.
pub fn fault(before: &[u8], after: &[u8]) -> Option<Wrapping> {
    let before = &before[before.len().saturating_sub(MAX_VALUE_BYTES)..];
    let in_value = in_header(before, after)
        .or_else(|| in_url(before, after))
        .or_else(|| quoted_value::fault(before, after));
    in_value.or_else(|| {
        if has_trailing_whitespace(before, after) {
            Some(Wrapping::TrailingWhitespace)
        } else if starts_with_segment(after) {
            Some(Wrapping::FourthSegment)
        } else if value_goes_on(before, after) {
            Some(Wrapping::ExtraCharacters)
        } else {
            None
        }
    })
}

fn in_header(before: &[u8], after: &[u8]) -> Option<Wrapping> {
    if ends_with_any(before, &["Bearer", "uthorization: Bearer+", "uthorization: Bearer%20"]) {
        return Some(Wrapping::NoSpaceAfterBearer);
    }
    if before.ends_with("uthorization: Bearer\u{a0}".as_bytes()) {
        return Some(Wrapping::Invisible);
    }
    let Some(at) = before.windows(BEARER.len()).rposition(|it| it == BEARER.as_bytes()) else {
        return if follows_header_name(before) { Some(Wrapping::NoBearer) } else { None };
    };
    let follows_name = ends_with_any(&before[..at], &["uthorization: B"]);
    match &before[at + BEARER.len()..] {
        [] if ends_with_any(&before[..at], &["earer B", "earer b"]) => Some(Wrapping::BearerTwice),
        [] if after.starts_with(b", Bearer ") => Some(Wrapping::ExtraCharacters),
        [] if follows_name => at_end_of_header_line(after),
        [b'b', quote @ ..] if is_any(quote, &APOSTROPHES) => Some(Wrapping::BytesLiteral),
        lead if is_any(lead, &DOUBLE_QUOTES) => Some(Wrapping::Quotes),
        lead if opens_json(lead) => Some(Wrapping::InsideJson),
        lead if lead.len() <= MAX_ESCAPE_BYTES && quoted_value::is_invisible(lead) => {
            Some(Wrapping::Invisible)
        }
        lead if opens_wrapper(lead) => Some(Wrapping::ExtraCharacters),
        // Without the header's name, these may be the words of a message.
        b"JWT " | b"Token " | b"jwt=" | b"token=" if follows_name => {
            Some(Wrapping::ExtraCharacters)
        }
        _ => None,
    }
}

/// Returns the fault in what an `Authorization` header's line has after its token.
fn at_end_of_header_line(after: &[u8]) -> Option<Wrapping> {
    // "Copy as cURL" writes a header that has a line break as `$'…\n'`.
    if [r"\n'", r"\r'", r"\r\n'"].iter().any(|end| after.starts_with(end.as_bytes())) {
        return Some(Wrapping::TrailingWhitespace);
    }
    let near = &after[..after.len().min(MAX_ESCAPE_BYTES + 1)];
    let end_of_text = (after.len() <= MAX_ESCAPE_BYTES).then_some(after.len());
    match &near[..memchr::memchr2(b'\r', b'\n', near).or(end_of_text)?] {
        b"\\n" => Some(Wrapping::TrailingWhitespace),
        rest if quoted_value::is_invisible(rest) => Some(Wrapping::Invisible),
        _ => None,
    }
}

fn in_url(before: &[u8], after: &[u8]) -> Option<Wrapping> {
    if before.ends_with(b"=b%27") {
        return Some(Wrapping::BytesLiteral);
    }
    if before.ends_with(b"=%22") {
        return Some(Wrapping::Quotes);
    }
    if before.ends_with(b"=") && matches!(after, [b'?', b'a'..=b'z' | b'A'..=b'Z', ..]) {
        return Some(Wrapping::SecondQuery);
    }
    let mut value_starts = memchr::memrchr_iter(b'=', before).map(|at| at + 1);
    let lead = &before[value_starts.find(|&at| ends_with_any(&before[..at], &PARAMETERS))?..];
    let is_extra = |byte: &u8| byte.is_ascii_alphanumeric() || b"${%+=".contains(byte);
    let has_extra = match lead {
        _ if opens_json(lead) => return Some(Wrapping::InsideJson),
        [b'b', quote @ ..] if is_any(quote, &APOSTROPHES) => return Some(Wrapping::BytesLiteral),
        b"\"" | b"\\x22" => return Some(Wrapping::Quotes),
        b"Bearer " => true,
        // `3D` is the rest of quoted-printable's escape for the equals sign.
        b"" | b"3D" => matches!(after, [b'/', ..] | [b'%', b'7', b'D', ..]),
        _ if opens_wrapper(lead) => true,
        _ => lead.len() <= "Bearer%20%22".len() && lead.iter().all(is_extra),
    };
    if has_extra { Some(Wrapping::ExtraCharacters) } else { None }
}

fn opens_json(lead: &[u8]) -> bool {
    let is_object =
        matches!(lead, [b'{', b'"' | b'\'' | b'\\' | b'%', ..]) || lead.starts_with(b"%7B%2");
    is_object && !lead.contains(&b'\n')
}

/// Returns whether `lead` is the rest of a template, such as `${`, or the start of how some language
/// prints a value in a container, such as `Optional("` or `('`.
fn opens_wrapper(lead: &[u8]) -> bool {
    let name_len =
        lead.iter().take_while(|it| it.is_ascii_alphabetic() || b"$@".contains(it)).count();
    match lead[name_len..] {
        [] => matches!(lead, b"$" | b"undefined" | b"null" | b"None"),
        // A lone square bracket may begin a link in Markdown.
        [b'['] => name_len > 0,
        [b'(' | b'[' | b'{' | b'<', ref rest @ ..] => {
            let is_member =
                rest.strip_suffix(b"=").is_some_and(|it| it.iter().all(u8::is_ascii_alphabetic));
            is_member || rest.iter().all(|byte| b"{\"'\\".contains(byte))
        }
        _ => lead == b"=",
    }
}

/// Returns whether `before` ends with an `Authorization` header's name and at most a scheme, as
/// HTTP, JSON, a HAR file, a browser or a printed map shows them.
fn follows_header_name(before: &[u8]) -> bool {
    let Some(at) = memmem::rfind(before, b"uthorization") else { return false };
    let (lead, rest) = (&before[..at], &before[at + "uthorization".len()..]);
    // `Proxy-Authorization` and the like are other headers, and a URL's parameter is none.
    if matches!(lead, [.., b'-' | b'_' | b'?' | b'&', _]) {
        return false;
    }
    // These make it a noun in a sentence, as in "the token that we use for authorization:".
    if ends_with_any(lead, &[" for a", " as a", " the a", " our a", " my a", " your a", " of a"]) {
        return false;
    }
    let is_punctuation =
        |byte: &u8| byte.is_ascii_whitespace() || b"\"'\\:,=-<>[](){}".contains(byte);
    let has_separator = rest.iter().any(|byte| b":=".contains(byte))
        || [&b" -> "[..], b"',", b"\","].iter().any(|start| rest.starts_with(start))
        || matches!(rest, b"\n" | b"\r\n");
    let is_syntax = |word: &[u8]| is_any(word, &["", "value", "b", "string", "List"]);
    let mut words = rest.split(is_punctuation).filter(|word| !is_syntax(word));
    let is_scheme = |word: &[u8]| word.iter().all(u8::is_ascii_alphabetic) && rest.ends_with(b" ");
    has_separator
        && match (words.next(), words.next()) {
            (None, _) => true,
            // A scheme's case does not matter (RFC 9110 §11.1), and a shell may escape its space.
            (Some(word), None) => is_scheme(word) && !ends_with_any(rest, &["BEARER ", "earer\\ "]),
            _ => false,
        }
}

fn has_trailing_whitespace(before: &[u8], after: &[u8]) -> bool {
    const ENCODED_SPACES: [&str; 8] =
        ["^%^0D^%^0A", "^%^0A", "%0D%0A", "%0A", "%0a", "%20", "\\x0D\\x0A", "\\x0A"];
    let rest = ENCODED_SPACES.iter().find_map(|space| after.strip_prefix(space.as_bytes()));
    let ends_value = |rest: &[u8]| {
        rest.first().is_none_or(|next| next.is_ascii_whitespace() || b"&\"'^".contains(next))
    };
    rest.is_some_and(ends_value) && ends_with_any(before, &["=", BEARER])
}

/// Returns whether `text` starts with a dot and more base64 than a file's extension or a word would be.
fn starts_with_segment(text: &[u8]) -> bool {
    const MIN_LEN: usize = 16;
    let segment = text.strip_prefix(b".").and_then(|rest| rest.get(..MIN_LEN));
    segment.is_some_and(|segment| segment.iter().all(|&byte| b64::is_url_safe(byte)))
}

/// Returns whether a value goes on after its token. Only a request line, more of a URL, and a
/// header in quotes or on its own line show for certain where a value ends.
fn value_goes_on(before: &[u8], after: &[u8]) -> bool {
    const MAX_REST_BYTES: usize = 4096;
    if !quoted_value::starts_with_stray_symbol(after) {
        return false;
    }
    let near = &after[..after.len().min(MAX_REST_BYTES)];
    let (word, rest) =
        near.split_at(near.iter().take_while(|it| !it.is_ascii_whitespace()).count());
    if ends_with_any(before, &PARAMETERS) {
        // No sentence goes on with an escape or a file's extension.
        return matches!(word, [b'%', b'0'..=b'9' | b'A'..=b'F', ..] | [b'.', b'a'..=b'z', ..])
            || rest.starts_with(b" HTTP/")
            || starts_with_parameter(&word[1..]);
    }
    let Some(lead) = before.strip_suffix(b"Bearer ") else { return false };
    // In a dump, a header has a line to itself. Other marks may be a sentence's, or those of `cat -A`.
    let starts_line = matches!(before_header_name(lead), Some([] | [.., b'\n'] | [.., b'>', b' ']));
    if starts_line && matches!(word, b";" | b"}" | b"~") {
        return matches!(rest, [] | [b'\r' | b'\n', ..]);
    }
    match before_header_name(lead).unwrap_or(lead) {
        [.., quote @ (b'"' | b'\'')] => word.contains(quote),
        _ => false,
    }
}

/// Returns what precedes the `Authorization: ` that `text` ends with. HTTP/2 has it in lower case.
fn before_header_name(text: &[u8]) -> Option<&[u8]> {
    text.strip_suffix(b"Authorization: ").or_else(|| text.strip_suffix(b"authorization: "))
}

fn starts_with_parameter(text: &[u8]) -> bool {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    text.strip_prefix(b"&")
        .is_some_and(|rest| rest.iter().find(|it| !is_in_name(it)) == Some(&b'='))
}

fn is_any(text: &[u8], spellings: &[&str]) -> bool {
    spellings.iter().any(|spelling| text == spelling.as_bytes())
}

fn ends_with_any(text: &[u8], ends: &[&str]) -> bool {
    ends.iter().any(|end| text.ends_with(end.as_bytes()))
}
