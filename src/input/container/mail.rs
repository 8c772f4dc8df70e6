//! Reading a mail, or each mail of a mailbox: first its decoded parts, and then its raw text.
//!
//! A log or an HTTP dump can look like a mail. Because the raw text is searched too, such a mistake
//! loses no token.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::sync::Arc;

use super::{Content, Part, TextKind, mime};
use crate::error::Error;
use crate::input::embedded::ReportedKinds;
use crate::input::repeats::{Repeats, TokensByPart};
use crate::io;
use crate::limit::Limit;
use crate::stream::{Format, Peekable, Stream};

/// How far into a text its MIME headers are looked for.
const MAX_HEADER_BYTES: usize = 128 << 10;
/// The line that starts each mail of a mailbox.
const MAILBOX_SEPARATOR: &[u8] = b"From ";

/// Returns whether a text is a mailbox or a mail that needs decoding, or has one pasted near its start.
pub(super) fn is_mail(stream: &mut Peekable<'_>) -> bool {
    starts_with_mail(stream) || pasted_mail_start(stream.head()).is_some()
}

/// Returns the offset of a mail's header in a text that starts with something else, provided that
/// the mail has an encoded part.
fn pasted_mail_start(text: &[u8]) -> Option<usize> {
    let head = text[..text.len().min(MAX_HEADER_BYTES)].to_ascii_lowercase();
    let find = |words: &str| memchr::memmem::find(&head, words.as_bytes());
    find("\ncontent-transfer-encoding: base64").or(find("\ncontent-transfer-encoding: quoted"))?;
    let version_line = find("\nmime-version:")?;
    let header_lines =
        head[..version_line].rsplit(|&byte| byte == b'\n').take_while(|line| is_header_line(line));
    Some(version_line + 1 - header_lines.map(|line| line.len() + 1).sum::<usize>())
}

/// Returns whether a text starts with a mailbox, or with the header of a mail that needs decoding.
fn starts_with_mail(stream: &mut Peekable<'_>) -> bool {
    let head = stream.peek_until(|head| head.contains(&b'\n') || head.len() >= MAX_HEADER_BYTES);
    if !is_header_line(head.split(|&byte| byte == b'\n').next().unwrap_or_default()) {
        return false;
    }
    let head = stream.peek_until(|head| {
        let whole_lines = &head[..memchr::memrchr(b'\n', head).unwrap_or(0)];
        let is_surely_a_log =
            || head.first().is_some_and(u8::is_ascii_uppercase) && is_log_level(head);
        head.len() >= MAX_HEADER_BYTES
            || lines(whole_lines).any(|line| !is_header_line(line))
            || is_surely_a_log()
    });
    let header: Vec<Vec<u8>> = lines(head)
        .take_while(|line| is_header_line(line))
        .map(<[u8]>::to_ascii_lowercase)
        .collect();
    let has = |start: &str| header.iter().any(|line| line.starts_with(start.as_bytes()));
    let is_mailbox = head.starts_with(MAILBOX_SEPARATOR) && has("from:");
    let needs_decoding = [
        "mime-version:",
        "content-transfer-encoding:",
        "content-type: multipart/",
        "content-type: message/",
    ];
    is_mailbox || needs_decoding.into_iter().any(has)
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n')
}

/// Returns whether a line could be a header field, the continuation of one, or a mailbox's separator.
fn is_header_line(line: &[u8]) -> bool {
    let name_len = line
        .iter()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(byte))
        .count();
    let is_field =
        line.first().is_some_and(u8::is_ascii_alphabetic) && line.get(name_len) == Some(&b':');
    let is_continuation = matches!(line, [b' ' | b'\t', ..]) && !line.trim_ascii().is_empty();
    is_field || is_continuation || line.starts_with(MAILBOX_SEPARATOR)
}

/// Recognises lines such as `INFO: …`, so that a live log is not held up in a search for headers.
fn is_log_level(line: &[u8]) -> bool {
    ["DEBUG:", "INFO:", "WARN", "ERROR:"].iter().any(|level| line.starts_with(level.as_bytes()))
}

pub(super) fn parts(stream: Stream<'static>, limit: Limit) -> impl Iterator<Item = Part> + Send {
    let (mut reader, mut next_start) = (Some(BufReader::new(stream)), Vec::new());
    let messages = std::iter::from_fn(move || {
        let mut source = reader.take()?;
        let mut message = std::mem::take(&mut next_start);
        Some(match read_message(&mut source, &mut message, limit) {
            Ok(Some(start)) => {
                (reader, next_start) = (Some(source), start);
                parts_of(message)
            }
            Ok(None) => parts_of(message),
            Err(Stop::TooLarge(error)) => {
                undecoded(Box::new(Cursor::new(message).chain(source)), error)
            }
            Err(Stop::Unreadable(error)) => {
                // The last line may end in the middle of a token, which would then seem cut short.
                message.truncate(memchr::memrchr(b'\n', &message).unwrap_or(0));
                parts_of(message).into_iter().chain([Part::failure(error)]).collect()
            }
        })
    });
    messages.flatten()
}

enum Stop {
    TooLarge(Error),
    Unreadable(Error),
}

/// Appends the rest of a mail to `message`. In a mailbox, returns the first line of the next mail.
fn read_message(
    reader: &mut impl BufRead,
    message: &mut Vec<u8>,
    limit: Limit,
) -> Result<Option<Vec<u8>>, Stop> {
    loop {
        let line_start = message.len();
        let mut within_limit =
            reader.take((limit.bytes + 1).saturating_sub(line_start).max(1) as u64);
        match within_limit.read_until(b'\n', message) {
            Ok(0) => return Ok(None),
            Ok(_) => limit.check(message.len()).map_err(Stop::TooLarge)?,
            Err(error) => return Err(Stop::Unreadable(io::unreadable(&error))),
        }
        let (earlier, line) = message.split_at(line_start);
        if earlier.starts_with(MAILBOX_SEPARATOR) && line.starts_with(MAILBOX_SEPARATOR) {
            return Ok(Some(message.split_off(line_start)));
        }
    }
}

/// Returns a mail's raw text, and the reason why its parts were not decoded.
fn undecoded(raw: Stream<'static>, reason: Error) -> Vec<Part> {
    let error = reason.within("its parts were not decoded");
    vec![Part::new(None, Ok(Content::Text(raw))), Part::failure(error)]
}

fn parts_of(mut message: Vec<u8>) -> Vec<Part> {
    let start = pasted_mail_start(&message).unwrap_or(0);
    // If the text starts with a mail of its own, a later header belongs to a part of that one.
    let starts_with_mail =
        start == 0 || starts_with_mail(&mut Peekable::new(Box::new(&message[..])));
    let decoded = match mime::decode(&mut message[if starts_with_mail { 0 } else { start }..]) {
        Ok(decoded) => decoded,
        Err(error) => return undecoded(Box::new(Cursor::new(message)), error),
    };
    let mut tokens = TokensByPart::default();
    for (index, part) in decoded.parts.iter().enumerate() {
        // Only plain text is searched as it is. A token that shows in any other part is left to the
        // raw text.
        if Format::of(&part.bytes) == Format::Plain {
            tokens.add(index, &part.bytes, part.is_body);
        }
    }
    let (tokens, count) = (Arc::new(tokens), decoded.parts.len());
    let repeats_for = |own_index| Some(Repeats { tokens: tokens.clone(), own_index });
    let container_bytes = 2 * message.len();
    // A mail program adds a contact's card or an invitation by itself, so that is not the file that is meant.
    let has_attachment =
        decoded.parts.iter().any(|part| !part.is_body && !part.bytes.starts_with(b"BEGIN:V"));
    let reported_in_body = if has_attachment {
        ReportedKinds::expecting_attachments()
    } else {
        ReportedKinds::default()
    };

    let mut parts = Vec::new();
    for (index, mime::Part { name, is_body, bytes, is_detached }) in
        decoded.parts.into_iter().enumerate()
    {
        if is_detached {
            let error = Error::input(
                "it is empty, or was detached from the mail",
                "ask for the file itself",
            );
            parts.push(Part::new(
                name.clone().or_else(|| Some(format!("part {index}"))),
                Err(error),
            ));
        }
        let part = Part::new(name, Ok(Content::Stream(Box::new(Cursor::new(bytes)))));
        // An attached log counts every time that it shows a token, as it would on its own.
        let (kind, repeats) =
            if is_body { (TextKind::Prose, repeats_for(index)) } else { (TextKind::Log, None) };
        let reported = if is_detached {
            // The note in its place need not be reported a second time.
            ReportedKinds::expecting_attachments()
        } else if is_body {
            reported_in_body.clone()
        } else {
            ReportedKinds::default()
        };
        parts.push(Part { kind, repeats, reported, container_bytes, ..part });
    }
    let raw = Part::new(None, Ok(Content::Text(Box::new(Cursor::new(message)))));
    parts.push(Part { kind: TextKind::RawMail, repeats: repeats_for(count), ..raw });
    parts.extend(decoded.damage.map(Part::failure));
    parts
}
