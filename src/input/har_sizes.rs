//! Noticing the bodies that a HAR file declares and does not hold. Browsers leave out those that they
//! have evicted, and cut long ones.

use crate::error::Error;
use crate::text;

/// A browser may drop a byte-order mark from the text, and still count it in the size.
const BYTE_ORDER_MARK_LEN: u64 = 3;

/// What an entry says about one of its bodies, and how much of that body it has.
#[derive(Clone, Copy, Default)]
pub struct BodySize {
    declared: u64,
    /// The length of its text. This is an overestimate if the text has `\u` escapes.
    text_len: u64,
    is_base64: bool,
    /// Whether nothing is lost without its text, because it is a page's asset or is given in another form.
    is_exempt: bool,
}

impl BodySize {
    /// Takes note of a value, which the names in `path` lead to from the request or the response.
    /// `value` may be only its start, and `len` is its whole length.
    pub fn note(&mut self, is_response: bool, path: &[&[u8]], value: &[u8], len: usize) {
        match (is_response, path) {
            // A size that is not known is written as -1.
            (false, [b"bodySize"]) | (true, [b"content", b"size"]) => {
                self.declared = str::from_utf8(value).map_or(0, |it| it.parse().unwrap_or(0));
            }
            (_, [b"postData" | b"content", b"text"]) => self.text_len = len as u64,
            (_, [b"postData" | b"content", b"encoding"]) => self.is_base64 = value == b"base64",
            (_, [b"postData" | b"content", b"mimeType"]) => self.is_exempt |= is_asset(value),
            (_, [b"postData", b"params", ..]) => self.is_exempt = true,
            // A redirect's body only repeats its `Location`.
            (_, [b"status"]) => self.is_exempt |= value.starts_with(b"3"),
            _ => {}
        }
    }

    pub fn is_incomplete(self) -> bool {
        let held = if self.is_base64 { self.text_len * 3 / 4 } else { self.text_len };
        !self.is_exempt && held + BYTE_ORDER_MARK_LEN < self.declared
    }
}

fn is_asset(media_type: &[u8]) -> bool {
    const PARTS: [&str; 7] = ["image/", "audio/", "video/", "font", "/css", "script", "/wasm"];
    PARTS.iter().any(|part| memchr::memmem::find(media_type, part.as_bytes()).is_some())
}

/// The entries of one file that lack all or part of a body. They are named together, since there may be
/// hundreds.
#[derive(Default)]
pub struct IncompleteEntries {
    count: u64,
    first: Option<u64>,
}

impl IncompleteEntries {
    pub fn add(&mut self, number: u64) {
        self.count += 1;
        self.first.get_or_insert(number);
    }

    pub fn to_error(&self) -> Option<Error> {
        let (first, bodies) = (self.first?, text::count(self.count - 1, "later one"));
        let others = if self.count > 1 { format!(", and of {bodies},") } else { String::new() };
        Some(Error::input(
            format!("a body of entry {first}{others} was left out or cut when the file was saved"),
            "if it could hold a token, record the request again and export it before leaving the page",
        ))
    }
}
