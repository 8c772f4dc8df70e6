//! Undoing the escapes that URLs, JSON, HTML, Markdown and shells put into a token.

/// Returns the character at the start of `input` with any escape undone, and the number of bytes
/// that it occupies.
#[inline]
pub fn unescape(input: &[u8]) -> Option<(u8, usize)> {
    match *input {
        // `%25` is an escaped `%`, so each redirect that encodes a URL again adds a `25`.
        [b'%', b'2', b'5', b'2', b'5', high, low, ..] => from_hex([high, low], 7),
        [b'%', b'2', b'5', high, low, ..] => from_hex([high, low], 5),
        [b'%', high, low, ..] => from_hex([high, low], 3),
        [b'\\', b'x', high, low, ..] => from_hex([high, low], 4),
        [b'\\', byte @ (b'_' | b'-' | b'.' | b'='), ..] => Some((byte, 2)),
        [first @ (b'\\' | b'&'), ..] => in_json_or_html(input).or(Some((first, 1))),
        // A browser's "Copy as cURL" for cmd.exe hides each `%` from that shell, in one of two ways.
        [b'^', b'%', b'^', high, low, ..] | [b'"', b'%', b'"', high, low, ..] => {
            from_hex([high, low], 5)
        }
        [b'^', b'=', ..] => Some((b'=', 2)),
        // Security tools write a URL's dots this way, so that nobody follows it by accident.
        [b'[', b'.', b']', ..] => Some((b'.', 3)),
        [byte, ..] => Some((byte, 1)),
        [] => None,
    }
}

/// Reads an escape of JSON or of HTML. Either may be escaped again, as when Docker's log holds a line of
/// JSON, or a help desk's JSON holds a ticket's HTML.
fn in_json_or_html(input: &[u8]) -> Option<(u8, usize)> {
    /// Each layer of JSON doubles the backslashes, so this allows for three.
    const MAX_BACKSLASHES: usize = 7;
    let backslashes = input.iter().take(MAX_BACKSLASHES).take_while(|&&it| it == b'\\').count();
    let (byte, width) = match input[backslashes..] {
        [b'&', b'a', b'm', b'p', b';', ..] if backslashes == 0 => (b'&', "&amp;".len()),
        [b'&', ..] if backslashes == 0 => (b'&', 1),
        [b'/', ..] => (b'/', backslashes + 1),
        [b'u', b'0', b'0', high, low, ..] => from_hex([high, low], backslashes + "u00xx".len())?,
        _ => return None,
    };
    let entity = if byte == b'&' { after_ampersand(&input[width..]) } else { None };
    Some(entity.map_or((byte, width), |(byte, rest)| (byte, width + rest)))
}

/// Reads the rest of an HTML entity.
fn after_ampersand(input: &[u8]) -> Option<(u8, usize)> {
    const NAMES: [(&str, u8); 3] = [("period;", b'.'), ("lowbar;", b'_'), ("equals;", b'=')];
    match *input {
        [b'#', b'x', high, low, b';', ..] => from_hex([high, low], 5),
        [b'#', tens @ b'0'..=b'9', ones @ b'0'..=b'9', b';', ..] => {
            Some(((tens - b'0') * 10 + (ones - b'0'), 4))
        }
        _ => {
            let (name, byte) = NAMES.iter().find(|(name, _)| input.starts_with(name.as_bytes()))?;
            Some((*byte, name.len()))
        }
    }
}

fn from_hex(digits: [u8; 2], width: usize) -> Option<(u8, usize)> {
    let mut byte = [0];
    hex::decode_to_slice(digits, &mut byte).ok()?;
    // Encoders leave letters and digits alone, so `%41` is more likely text than an escape.
    if byte[0].is_ascii_alphanumeric() { None } else { Some((byte[0], width)) }
}
