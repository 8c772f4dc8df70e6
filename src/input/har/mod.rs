//! What a HAR file has that other JSON lacks: entries with timings, bodies in base64, and gaps.

mod body;
mod gaps;
mod sizes;

pub use body::Body;
use gaps::EntryContents;
pub use gaps::Gaps;

/// One request and its response. Its time is when the browser queued the request.
#[derive(Clone, Copy, Default)]
pub struct Entry {
    /// The entry's position in the file, counted from 1.
    pub number: u64,
    /// How long the request waited for its turn and for a connection.
    sent_after_ms: u32,
    answered_after_ms: u32,
    pub contents: EntryContents,
}

impl Entry {
    pub fn new(number: u64) -> Self {
        Self { number, ..Self::default() }
    }

    /// Takes note of a value, which the names in `path` lead to from the entry. `value` may be only
    /// its start, and `len` is its whole length.
    pub fn note(&mut self, path: &[&[u8]], value: &[u8], len: usize) {
        // A phase that does not apply is written as -1, which this conversion turns into 0.
        let milliseconds = || {
            str::from_utf8(value).ok().and_then(|it| it.parse::<f32>().ok()).unwrap_or(0.0) as u32
        };
        match path {
            [b"time"] => self.answered_after_ms = milliseconds(),
            // HAR 1.2 counts `ssl` as a part of `connect`.
            [b"timings", b"blocked" | b"dns" | b"connect"] => {
                self.sent_after_ms = self.sent_after_ms.saturating_add(milliseconds());
            }
            _ => self.contents.note(path, value, len),
        }
    }

    /// Returns how long after the entry's time the request left, or the response arrived.
    pub fn delay_ms(self, is_response: bool) -> u32 {
        if is_response { self.answered_after_ms } else { self.sent_after_ms }
    }
}
