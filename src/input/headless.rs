//! Payloads that no token's header leads up to, because it is lost, damaged or on another line.

use std::collections::{BTreeSet, HashSet};

use memchr::memmem;

use crate::text::b64;
use crate::token::find;

/// This much of a signature tells one token from another.
const SIGNATURE_SAMPLE_BYTES: usize = 16;

/// A payload, or as much of one as its line holds.
pub struct Payload<'a> {
    base64: &'a [u8],
    /// The start of the signature, if that follows.
    signature: Option<&'a [u8]>,
}

impl<'a> Payload<'a> {
    /// Returns the payload at `start`, where `eyJ` stands, if a dot comes before it or it has a token's times.
    pub fn at(block: &'a [u8], start: usize) -> Option<Self> {
        let word_len = |text: &[u8]| text.iter().take_while(|&&it| b64::is_url_safe(it)).count();
        let (base64, after) = block[start..].split_at(word_len(&block[start..]));
        let is_payload = match block[..start] {
            // Mapbox's keys have the same shape, with two letters for a header.
            [b'p' | b's' | b't', b'k', b'.'] => false,
            [.., before, b'p' | b's' | b't', b'k', b'.'] if !b64::is_url_safe(before) => false,
            [.., b'.'] => true,
            [.., last] if b64::is_url_safe(last) => false,
            // This is the next row of a wrapped token, which another search finds.
            [.., b'.', b'\n'] | [.., b'.', b'\r', b'\n'] => false,
            _ => has_time_claim(base64) && !is_part_of_earlier_token(&block[..start], base64),
        };
        if !is_payload {
            return None;
        }
        let signature = after.strip_prefix(b".").and_then(|it| it.get(..SIGNATURE_SAMPLE_BYTES));
        Some(Self { base64, signature: signature.filter(|it| word_len(it) == it.len()) })
    }
}

fn has_time_claim(base64: &[u8]) -> bool {
    let has_number = |json: &[u8], member: &str| {
        let value = memmem::find(json, member.as_bytes())
            .map(|at| json[at + member.len()..].trim_ascii_start());
        matches!(value, Some([b'0'..=b'9', ..]))
    };
    b64::decode_any(base64)
        .is_some_and(|json| has_number(&json, "\"exp\":") || has_number(&json, "\"iat\":"))
}

/// Returns whether a payload with no dot before it only repeats a token's, or follows a header whose dot
/// was replaced. That header is counted already.
fn is_part_of_earlier_token(before: &[u8], base64: &[u8]) -> bool {
    const MAX_DISTANCE: usize = 4096;
    const MAX_SEPARATOR_BYTES: usize = 16;
    let near = &before[before.len().saturating_sub(MAX_DISTANCE)..];
    let header_start =
        find::USUAL_STARTS.iter().filter_map(|start| memmem::rfind(near, start.as_bytes())).max();
    let follows_header = header_start.is_some_and(|start| {
        let header_len = near[start..].iter().take_while(|&&it| b64::is_url_safe(it)).count();
        near.len() - start - header_len <= MAX_SEPARATOR_BYTES
    });
    follows_header || memmem::find(near, base64).is_some()
}

/// The parts of the tokens that were found, by which another search's token is recognised.
#[derive(Default)]
pub struct KnownTokens<'a> {
    payloads: BTreeSet<&'a [u8]>,
    signatures: HashSet<&'a [u8]>,
}

impl<'a> KnownTokens<'a> {
    pub fn new(tokens: impl Iterator<Item = &'a str>) -> Self {
        let mut known = Self::default();
        for token in tokens {
            let signature = find::signature_of(token).unwrap_or_default();
            known.signatures.extend(signature.as_bytes().get(..SIGNATURE_SAMPLE_BYTES));
            known.payloads.extend(token.split('.').nth(1).map(str::as_bytes));
        }
        known
    }

    pub fn contains(&self, payload: &Payload<'a>) -> bool {
        match payload.signature {
            Some(signature) => self.signatures.contains(signature),
            None => {
                let next = self.payloads.range(payload.base64..).next();
                next.is_some_and(|known| known.starts_with(payload.base64))
            }
        }
    }
}
