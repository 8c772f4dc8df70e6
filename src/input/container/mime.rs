//! Decoding one MIME message, whose transfer encodings can split a token across lines or hide it.

use mail_parser::{MessageParser, MessagePart, MimeHeaders, PartType};

use crate::error::{Error, Result};
use crate::input::embedded::BASE64_HEADER_ENDS;

/// The parser keeps some hundred bytes for each header line and each part.
const MAX_LINES: usize = 300_000;
const MAX_PARTS: usize = 10_000;

pub struct Decoded {
    pub parts: Vec<Part>,
    /// Set if some part could not be decoded.
    pub damage: Option<Error>,
}

pub struct Part {
    /// An attachment's file name.
    pub name: Option<String>,
    /// Whether it is the subject or the text of the mail itself.
    pub is_body: bool,
    pub bytes: Vec<u8>,
    /// Whether a mail program removed its content, and left at most a note in its place.
    pub is_detached: bool,
}

/// Returns the subject and each part. A forwarded mail is one part, for the caller to open.
pub fn decode(message: &mut [u8]) -> Result<Decoded> {
    let lines = || message.split(|&byte| byte == b'\n');
    if lines().count() > MAX_LINES
        || lines().filter(|line| line.starts_with(b"--")).count() > MAX_PARTS
    {
        return Err(Error::limit(
            format!("the mail has more than {MAX_LINES} lines or {MAX_PARTS} parts"),
            "save its attachments as files, and scan those",
        ));
    }
    let changed = hide_nested_messages(message);
    let decoded = parse(message, &changed);
    changed.iter().for_each(|&offset| message[offset] -= 1);
    decoded
}

/// `changed` lists the bytes that [`hide_nested_messages`] altered.
fn parse(message: &[u8], changed: &[usize]) -> Result<Decoded> {
    let damaged = |problem| Error::input(problem, "ask for the mail again, as an .eml file");
    let parsed =
        MessageParser::default().parse(message).ok_or_else(|| damaged("the mail has no header"))?;
    let subject = parsed.subject().map(|subject| Part {
        name: None,
        is_body: true,
        bytes: subject.into(),
        is_detached: false,
    });
    let (mut parts, mut damage) = (Vec::from_iter(subject), None);
    for (index, part) in parsed.parts.iter().enumerate() {
        if (part.is_encoding_problem && is_encoded(part))
            || ends_inside_base64(part, message)
            || lacks_closing_boundary(part, message)
        {
            damage = Some(damaged("a part of the mail is cut short or wrongly encoded"));
        }
        let is_text = matches!(part.body, PartType::Text(_) | PartType::Html(_));
        let name = match part.attachment_name() {
            _ if matches!(part.body, PartType::Multipart(_)) => continue,
            _ if is_mails_signature(part) => continue,
            Some(name) => Some(name.into()),
            None if is_text || index == 0 => None,
            None => Some(format!("part {index}")),
        };
        let (is_body, bytes) = (is_text && name.is_none(), bytes_of(part, message, changed));
        let is_detached = is_detached(part, &bytes);
        parts.push(Part { name, is_body, bytes, is_detached });
    }
    if damage.is_none() && has_stray_base64(&parsed.parts, message) {
        damage = Some(Error::input(
            "it has base64 outside the parts of its first mail, as when mails are joined in one file",
            "save each mail as a file of its own, and scan those",
        ));
    }
    Ok(Decoded { parts, damage })
}

/// The signature of S/MIME or PGP looks like compressed data, and holds no text.
fn is_mails_signature(part: &MessagePart<'_>) -> bool {
    let subtype = part.content_type().and_then(|media_type| media_type.subtype());
    matches!(subtype, Some("pkcs7-signature" | "x-pkcs7-signature" | "pgp-signature"))
}

/// Thunderbird and Apple Mail mark such a part with headers of their own, and others with RFC 2046's
/// type. Some programs only leave the attachment empty.
fn is_detached(part: &MessagePart<'_>, bytes: &[u8]) -> bool {
    let has = |name: &str| part.headers.iter().any(|it| it.name().eq_ignore_ascii_case(name));
    let subtype = part.content_type().and_then(|media_type| media_type.subtype());
    let is_empty = bytes.trim_ascii().is_empty();
    has("X-Mozilla-Altered")
        || subtype.is_some_and(|it| it.eq_ignore_ascii_case("external-body"))
        || (is_empty && (part.attachment_name().is_some() || has("X-Apple-Content-Length")))
}

/// Returns whether a header announces base64 where neither the parser nor the reader of a part's own
/// text will see it.
fn has_stray_base64(parts: &[MessagePart<'_>], message: &[u8]) -> bool {
    let is_seen = |at: usize| {
        parts.iter().any(|part| {
            let has_own_text = !is_base64(part) && !matches!(part.body, PartType::Multipart(_));
            let end = if has_own_text { part.raw_end_offset() } else { part.raw_body_offset() };
            (part.raw_header_offset() as usize..end as usize).contains(&at)
        })
    };
    let mut headers = BASE64_HEADER_ENDS
        .iter()
        .flat_map(|end| memchr::memmem::find_iter(message, end).take(MAX_PARTS));
    !headers.all(is_seen)
}

/// Returns whether a multipart has begun and never ends, so that later parts may be missing.
fn lacks_closing_boundary(part: &MessagePart<'_>, message: &[u8]) -> bool {
    let has = |text: String| memchr::memmem::find(message, text.as_bytes()).is_some();
    let boundary = part.content_type().and_then(|media_type| media_type.attribute("boundary"));
    boundary.is_some_and(|name| has(format!("\n--{name}")) && !has(format!("--{name}--")))
}

/// Returns whether the mail ends in the middle of one of base64's groups of four characters.
fn ends_inside_base64(part: &MessagePart<'_>, message: &[u8]) -> bool {
    let body = message.get(part.raw_body_offset() as usize..).unwrap_or_default();
    let digits = || body.iter().filter(|byte| !byte.is_ascii_whitespace());
    is_base64(part) && digits().all(is_base64_digit) && !digits().count().is_multiple_of(4)
}

fn is_base64(part: &MessagePart<'_>) -> bool {
    part.content_transfer_encoding().is_some_and(|name| name.eq_ignore_ascii_case("base64"))
}

fn is_base64_digit(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"+/=".contains(byte)
}

fn is_encoded(part: &MessagePart<'_>) -> bool {
    part.content_transfer_encoding().is_some_and(|name| {
        name.eq_ignore_ascii_case("base64") || name.eq_ignore_ascii_case("quoted-printable")
    })
}

/// Returns a part's bytes. The parser converts whatever claims to be text, which would destroy a
/// gzip or UTF-16 attachment with the wrong type, and it gives up on base64 that is cut short. So
/// base64 is decoded here, as far as it goes.
fn bytes_of(part: &MessagePart<'_>, message: &[u8], changed: &[usize]) -> Vec<u8> {
    let range = part.raw_body_offset() as usize..part.raw_end_offset() as usize;
    match message.get(range.clone()) {
        Some(raw) if is_base64(part) => {
            let end =
                raw.iter().position(|byte| !is_base64_digit(byte) && !byte.is_ascii_whitespace());
            mail_parser::decoders::base64::base64_decode(&raw[..end.unwrap_or(raw.len())])
                .unwrap_or_default()
        }
        Some(raw) if !is_encoded(part) => {
            let mut bytes = raw.to_vec();
            for offset in changed.iter().filter(|offset| range.contains(offset)) {
                bytes[offset - range.start] -= 1;
            }
            bytes
        }
        _ => part.contents().into(),
    }
}

/// Misspells each `message/…` and `multipart/digest` type by adding one to its first letter, and
/// returns the offsets changed. The parser follows nested messages to any depth, and enough of them
/// overflow the stack. With their type unknown it leaves them whole, and the caller limits the depth.
fn hide_nested_messages(message: &mut [u8]) -> Vec<usize> {
    let (mut changed, mut offset, mut is_in_type) = (Vec::new(), 0, false);
    for line in message.split_inclusive(|&byte| byte == b'\n') {
        let is_continuation = matches!(line, [b' ' | b'\t', ..]);
        let name = line.iter().filter(|byte| !byte.is_ascii_whitespace()).take(12);
        is_in_type = (is_in_type && is_continuation)
            || name.map(u8::to_ascii_lowercase).eq(*b"content-type");
        if is_in_type {
            let media_type =
                line.split(|&byte| byte == b';').next().unwrap_or_default().to_ascii_lowercase();
            for word in ["message", "digest"] {
                changed.extend(memchr::memmem::find_iter(&media_type, word).map(|at| offset + at));
            }
            is_in_type = !line.contains(&b';');
        }
        offset += line.len();
    }
    changed.iter().for_each(|&offset| message[offset] += 1);
    changed
}
