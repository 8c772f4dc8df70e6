//! The search for tokens that every layout shares. A layout then only has to give them times.

use std::ops::Range;

use super::encoded;
use super::occurrence::{Located, TokenOccurrence};
use crate::token::find;

/// Yields the tokens in `text[start..]` in order, whether they are plain or inside base64.
pub fn tokens(text: &[u8], start: usize) -> impl Iterator<Item = Located> {
    tokens_in(text, start..text.len(), std::iter::once(start..text.len()))
}

/// Does the same for the `parts` in `text[range]`. A run of base64 may reach beyond them.
pub fn tokens_in(
    text: &[u8],
    range: Range<usize>,
    parts: impl Iterator<Item = Range<usize>> + Clone,
) -> impl Iterator<Item = Located> {
    let mut plain = find::tokens_in(text, parts.clone()).peekable();
    let mut encoded = encoded::tokens(text, range, parts).peekable();
    let mut last_plain_end = 0;
    std::iter::from_fn(move || {
        let next_start = plain.peek().map_or(usize::MAX, |found| found.range.start);
        while let Some(located) = encoded.next_if(|located| located.range.start < next_start) {
            // A token in another's claims is that token's data.
            if located.range.end > last_plain_end {
                return Some(located);
            }
        }
        let found = plain.next()?;
        last_plain_end = found.range.end;
        Some(Located { range: found.range.clone(), occurrence: TokenOccurrence::new(found, text) })
    })
}
