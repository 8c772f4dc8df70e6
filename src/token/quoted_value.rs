//! Finding what else is in the string that holds a token. Its quotes show where the value begins and
//! ends, at any depth of escaping, as when a HAR file holds a JSON reply.

use super::Wrapping;

/// More than this beside a token is a message that mentions it, and not a damaged value.
const MAX_STRAY_BYTES: usize = 16;
/// The ends of the names of the fields that hold a bare token.
const FIELD_NAMES: [&str; 2] = ["jwt", "oken"];
const SCHEME: &[u8] = b"Bearer ";
/// How the escapes of invisible characters go on after their backslashes, in JSON and in nginx's logs.
const INVISIBLE_ESCAPES: [&str; 9] =
    ["u000", "u00a0", "u200", "u2060", "ufeff", "x0", "xc2", "xe2\\x80\\x8", "xef\\xbb"];

/// Returns what is wrongly beside a token in a quoted `Bearer` value, or in a field such as `jwt`.
pub(super) fn fault(before: &[u8], after: &[u8]) -> Option<Wrapping> {
    let value = Value::opened_in(before)?;
    let lead = match value.lead.strip_prefix(SCHEME) {
        // A logger may call a whole header's value its token, but hardly its JWT.
        Some(_) if value.name == Some("jwt") => return Some(Wrapping::ExtraCharacters),
        Some(lead) => lead,
        None => value.name.and(Some(value.lead))?,
    };
    let trail = value.closed_in(after)?;
    // With a space in it, the string is a message.
    let has_symbol = !trail.contains(&b' ')
        && (starts_with_stray_symbol(trail) || matches!(lead, [b'$' | b'[' | b'{' | b'(' | b'=']));
    match (without_backslashes(lead), without_backslashes(trail)) {
        (b"b'", _) => Some(Wrapping::BytesLiteral),
        (b"\"" | b"'", _) => Some(Wrapping::Quotes),
        (_, [b'n' | b'r' | b't', ..] | b"x5Cn") if trail.starts_with(b"\\") => {
            Some(Wrapping::TrailingWhitespace)
        }
        _ if is_invisible(lead) || is_invisible(trail) => Some(Wrapping::Invisible),
        _ if has_symbol => Some(Wrapping::ExtraCharacters),
        _ => None,
    }
}

/// Returns whether the `text` after a token starts with a symbol that a client may have sent. Anything
/// else may be a mask, an ellipsis, or damage done by a ticket.
pub(super) fn starts_with_stray_symbol(text: &[u8]) -> bool {
    match text {
        [] | [b'.', b'.', ..] | [b'*', b'*', ..] => false,
        [b'\\', escape @ ..] => escape.starts_with(b"u000"),
        [next, ..] => b".,;:)]}/?%+*~!$@|".contains(next),
    }
}

/// Returns whether `text` starts with a character that does not show, whether it is plain or escaped.
pub(super) fn is_invisible(text: &[u8]) -> bool {
    if text.starts_with(b"\\") {
        let escape = without_backslashes(text);
        return INVISIBLE_ESCAPES.iter().any(|known| {
            escape.get(..known.len()).is_some_and(|it| it.eq_ignore_ascii_case(known.as_bytes()))
        });
    }
    let first = text.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    matches!(first, Some('\u{a0}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'))
}

/// A string that is still open where a token starts.
struct Value<'a> {
    /// Which of the [`FIELD_NAMES`] its field has, if any.
    name: Option<&'static str>,
    /// Python, Node and PHP print strings in single quotes.
    quote: u8,
    /// How many backslashes escape its quotes.
    backslashes: usize,
    /// What it has before the token.
    lead: &'a [u8],
}

impl<'a> Value<'a> {
    /// Returns the nearest string in `before` that is a token field's, or that starts with `Bearer`.
    fn opened_in(before: &'a [u8]) -> Option<Self> {
        let quotes = memchr::memrchr2_iter(b'"', b'\'', before);
        let mut near = quotes.take_while(|at| before.len() - at <= SCHEME.len() + MAX_STRAY_BYTES);
        near.find_map(|at| {
            let backslashes = trailing_backslashes(&before[..at]);
            let (name, lead) = (field_name(&before[..at - backslashes]), &before[at + 1..]);
            let value = Self { name, quote: before[at], backslashes, lead };
            let is_open = value.closed_in(lead).is_none();
            (is_open && (name.is_some() || lead.starts_with(SCHEME))).then_some(value)
        })
    }

    /// Returns the part of `text` before the string's closing quote, if that is near.
    fn closed_in<'text>(&self, text: &'text [u8]) -> Option<&'text [u8]> {
        let near = &text[..text.len().min(MAX_STRAY_BYTES + self.backslashes + 1)];
        // Each backslash in the string is doubled once more often than a quote's is.
        let is_closing = |at: &usize| {
            trailing_backslashes(&near[..*at]) % (2 * self.backslashes + 2) == self.backslashes
        };
        memchr::memchr_iter(self.quote, near)
            .find(is_closing)
            .map(|at| &near[..at - self.backslashes])
    }
}

/// Returns which of the [`FIELD_NAMES`] `text` ends with, as a member's name in JSON or in a printed object.
fn field_name(text: &[u8]) -> Option<&'static str> {
    let name = match text.trim_ascii_end().strip_suffix(b":")? {
        [name @ .., b'"' | b'\''] | name => name,
    };
    let name = &name[..name.len() - trailing_backslashes(name)];
    FIELD_NAMES.into_iter().find(|known| name.ends_with(known.as_bytes()))
}

fn trailing_backslashes(text: &[u8]) -> usize {
    text.iter().rev().take_while(|&&byte| byte == b'\\').count()
}

fn without_backslashes(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| byte == b'\\').count()..]
}
