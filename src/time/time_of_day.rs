//! A time of day that is written with no date.

use super::meridiem::on_24_hour_clock;
use super::written_date::number;
use super::written_time::{fraction, second_of_day};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeOfDay {
    /// The seconds since midnight.
    pub(super) second: u32,
}

impl TimeOfDay {
    /// Parses the `H:MM` or `H:MM:SS` whose first colon is at offset `colon`, and returns it with
    /// the offset of its start. It must stand by itself, unlike part of an address or a position in
    /// a source file.
    pub fn around(text: &[u8], colon: usize) -> Option<(Self, usize)> {
        let hour_digits = text[..colon].iter().rev().take_while(|it| it.is_ascii_digit()).count();
        let start = colon - hour_digits;
        let (hour, 1 | 2, _) = number(&text[start..colon])? else { return None };
        let (minute, 2, rest) = number(&text[colon + 1..])? else { return None };
        let (second, rest) = match rest.strip_prefix(b":").and_then(number) {
            Some((second, 2, rest)) => (second, fraction(rest).1),
            _ => (0, rest),
        };
        // Timers write a short duration in the same way.
        let is_duration = hour == 0 && minute == 0;
        let (hour, rest) = on_24_hour_clock(hour, rest);
        let starts_word = match text[..start] {
            // JSON escapes the white space before it.
            [] | [.., b'\\', b'n' | b't'] => true,
            [.., last] => last.is_ascii_whitespace() || b"\"'([<>=,;|".contains(&last),
        };
        let goes_on = matches!(rest, [b':' | b'.', b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F', ..]);
        if !starts_word || goes_on || is_duration {
            return None;
        }
        Some((Self { second: second_of_day(hour, minute, second)? }, start))
    }
}
