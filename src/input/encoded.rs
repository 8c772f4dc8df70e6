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
            .filter_map(move |skipped| decode(characters.get(skipped..)?))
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
    let claims = claims_of_repairs(&found.occurrences);
    found.occurrences.retain_mut(|occurrence| {
        let Some(Decoded { is_whole, times }) = &occurrence.decoded else { return true };
        if claims.iter().any(|claims| memmem::find(claims, occurrence.token.as_bytes()).is_some()) {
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

/// Returns the payloads of the wrapped tokens that have another token in their claims. The later
/// lines of such a payload look like any other base64.
fn claims_of_repairs(occurrences: &[TokenOccurrence]) -> Vec<Vec<u8>> {
    let repairs = occurrences.iter().filter_map(|occurrence| occurrence.repairs.first());
    let payloads = repairs.filter_map(|repair| b64::decode_any(repair.token.split('.').nth(1)?));
    payloads.filter(|payload| has_json_start(payload)).collect()
}

fn has_json_start(text: &[u8]) -> bool {
    memmem::find(text, JSON_START.as_bytes()).is_some()
}

fn decode(characters: &[u8]) -> Option<Vec<u8>> {
    // One character alone is less than a byte.
    let usable = characters.len() - usize::from(characters.len() % 4 == 1);
    b64::decode_any(&characters[..usable])
}

fn tokens_in_decoded(text: &[u8]) -> Vec<TokenOccurrence> {
    if !has_json_start(text) {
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
    // A run that begins in the middle of a token leaves a payload with no header.
    let first_start = ranges.first().map_or(text.len(), |range| range.start);
    if memmem::find(&text[..first_start], b".eyJ").is_some() {
        occurrences.push(TokenOccurrence {
            token: JSON_START.into(),
            decoded: Some(Decoded { is_whole: false, times: OtherTimes::None }),
            ..TokenOccurrence::default()
        });
    }
    occurrences
}
