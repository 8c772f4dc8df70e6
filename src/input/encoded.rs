//! Tokens inside base64, as in a Basic header, a cookie, a queue's message or a Kubernetes Secret.
//!
//! Nothing says where such base64 begins and ends, or what format it holds. So a token in it that
//! is not whole is only counted, and is not reported as a bad token.

use std::cell::LazyCell;
use std::ops::Range;

use memchr::memmem;

use super::base64_runs::{self, Run};
use super::fragments::JSON_START;
use super::lines;
use super::occurrence::{BlockTokens, Decoded, Located, TokenOccurrence};
use super::other_times::OtherTimes;
use crate::text::b64;
use crate::token::{Wrapping, find};

/// Yields the tokens inside the base64 of `text[range]`, of which only the `parts` are searched.
pub fn tokens(
    text: &[u8],
    range: Range<usize>,
    parts: impl Iterator<Item = Range<usize>>,
) -> impl Iterator<Item = Located> {
    base64_runs::find(text, range, parts).flat_map(|Run { range, characters }| {
        // The run may begin with other text, as in a URL's path, so each alignment is tried.
        (0..4)
            .filter_map(move |skipped| {
                base64_runs::decode(characters.get(skipped..)?).map(as_ascii)
            })
            .flat_map(|decoded| tokens_in_decoded(&decoded))
            .map(move |occurrence| Located { range: range.clone(), occurrence })
    })
}

/// Drops the decoded tokens that are another token's claim, and those that are incomplete, which it
/// counts. The times in the decoded text become rivals to the record's own.
pub fn keep_whole_tokens(found: &mut BlockTokens) {
    if found.occurrences.iter().all(|occurrence| occurrence.decoded.is_none()) {
        return;
    }
    // This is what is left of the claims of the last plain token, if that was wrapped. The later lines
    // of a wrapped payload look like any other base64.
    let mut claims = Vec::new();
    found.occurrences.retain_mut(|occurrence| {
        let Some(Decoded { is_whole, times }) = &occurrence.decoded else {
            claims = repaired_claims(occurrence).unwrap_or_default();
            return true;
        };
        if let Some(at) = memmem::find(&claims, occurrence.token.as_bytes()) {
            claims.drain(..at + occurrence.token.len());
            return false;
        }
        if let Some(logged) = &mut occurrence.logged {
            logged.others = std::mem::take(&mut logged.others).and(times.clone());
        }
        if !is_whole {
            found.fragments.add_shortened(occurrence.line);
        }
        *is_whole
    });
}

fn repaired_claims(occurrence: &TokenOccurrence) -> Option<Vec<u8>> {
    b64::decode_any(occurrence.repairs.first()?.token.split('.').nth(1)?)
}

/// Returns decoded bytes in a form that can be searched, even if they are UTF-16. That writes ASCII
/// as the same letters with a zero byte beside each.
pub fn as_ascii(mut decoded: Vec<u8>) -> Vec<u8> {
    if memmem::find(&decoded, b"e\0y\0J").is_some() {
        decoded.retain(|&byte| byte != 0);
    }
    decoded
}

fn tokens_in_decoded(text: &[u8]) -> Vec<TokenOccurrence> {
    if memmem::find(text, JSON_START.as_bytes()).is_none() {
        return Vec::new();
    }
    let whole = 0..text.len();
    let (BlockTokens { mut occurrences, .. }, ranges) =
        lines::search(text, whole.clone(), &[whole]);
    let times = LazyCell::new(|| OtherTimes::in_record(text));
    for occurrence in occurrences.iter_mut().filter(|it| it.decoded.is_none()) {
        let is_whole = find::is_complete(&occurrence.token);
        let times = if occurrence.logged.is_some() { OtherTimes::None } else { times.clone() };
        occurrence.decoded = Some(Decoded { is_whole, times });
        if occurrence.token.as_bytes() == text.trim_ascii() {
            occurrence.wrapping = Some(Wrapping::Base64);
        }
    }
    // A run that begins in the middle of a token leaves a payload with no header, and one that ends
    // there may leave only the start of a header.
    let before = &text[..ranges.first().map_or(text.len(), |range| range.start)];
    let after = &text[ranges.last().map_or(0, |range| range.end)..];
    let has_cut_header =
        find::USUAL_STARTS.iter().any(|start| memmem::find(after, start.as_bytes()).is_some());
    if has_cut_header || memmem::find(before, b".eyJ").is_some() {
        // This stands in for the remnant, so that it is counted on its line.
        occurrences.push(TokenOccurrence {
            token: JSON_START.into(),
            decoded: Some(Decoded { is_whole: false, times: OtherTimes::None }),
            ..TokenOccurrence::default()
        });
    }
    occurrences
}
