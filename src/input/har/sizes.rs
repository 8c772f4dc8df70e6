//! Noticing the bodies that a HAR file declares and does not hold. Browsers leave out those that they
//! have evicted, and cut long ones.

use crate::text;

/// A browser may drop a byte-order mark from the text, and still count it in the size.
const BYTE_ORDER_MARK_LEN: u64 = 3;
/// Compression makes a very short body longer, by at most this much.
const MAX_COMPRESSION_OVERHEAD: u64 = 64;

/// What an entry says about one of its bodies, and how much of that body it has.
#[derive(Clone, Copy, Default)]
pub struct BodySize {
    /// A request's size as it was sent, or a response's without compression.
    declared: u64,
    /// Playwright gives no size for a response whose body it did not record.
    is_size_unknown: bool,
    is_status_200: bool,
    content_length: u64,
    /// Whether the header that is being read is `Content-Length`.
    is_in_content_length: bool,
    /// The length of its text. This is an overestimate if the text has `\u` escapes.
    text_len: u64,
    is_base64: bool,
    /// Whether nothing is lost without its text, because it is a page's asset or is given in another form.
    is_exempt: bool,
}

impl BodySize {
    /// Takes note of a value, which the names in `path` lead to from the entry. `value` may be only
    /// its start, and `len` is its whole length.
    pub fn note(&mut self, path: &[&[u8]], value: &[u8], len: usize) {
        // A size that is not known is written as -1.
        let size = || str::from_utf8(value).map_or(0, |it| it.parse().unwrap_or(0));
        match path {
            [b"request", b"bodySize"] => self.declared = size(),
            [_, b"content", b"size"] => {
                (self.declared, self.is_size_unknown) = (size(), value == b"-1")
            }
            [_, b"headers", b"name"] => {
                self.is_in_content_length = value.eq_ignore_ascii_case(b"content-length");
            }
            [_, b"headers", b"value"] if self.is_in_content_length => self.content_length = size(),
            [_, b"postData" | b"content", b"text"] => self.text_len = len as u64,
            [_, b"postData" | b"content", b"encoding"] => self.is_base64 = value == b"base64",
            [_, b"postData" | b"content", b"mimeType"] => self.is_exempt |= is_asset(value),
            [_, b"postData", b"params", ..] => self.is_exempt = true,
            [_, b"status"] if value == b"200" => self.is_status_200 = true,
            // A redirect's body only repeats its `Location`. That of a 304 is the cached reply.
            [_, b"status"] => self.is_exempt |= value.starts_with(b"3") && value != b"304",
            _ => {}
        }
    }

    pub fn is_incomplete(self) -> bool {
        let held = if self.is_base64 { self.text_len * 3 / 4 } else { self.text_len };
        let is_short = held + BYTE_ORDER_MARK_LEN < self.declared
            || held + MAX_COMPRESSION_OVERHEAD < self.content_length
            || (held == 0 && self.is_size_unknown && self.is_status_200);
        is_short && !self.is_exempt
    }
}

fn is_asset(media_type: &[u8]) -> bool {
    const PARTS: [&str; 7] = ["image/", "audio/", "video/", "font", "/css", "javascript", "/wasm"];
    text::contains_any(media_type, &PARTS)
}
