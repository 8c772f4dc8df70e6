//! Payloads that no token's header leads up to, because it is lost, damaged or on another line.

use std::collections::{BTreeSet, HashSet};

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
    /// Returns the payload at `start`, where `eyJ` stands, if a dot comes before it.
    pub fn at(block: &'a [u8], start: usize) -> Option<Self> {
        let header = block[..start].strip_suffix(b".")?;
        // Mapbox's keys have the same shape, with two letters for a header.
        if matches!(header, [.., b'p' | b's' | b't', b'k']) {
            return None;
        }
        let word_len = |text: &[u8]| text.iter().take_while(|&&it| b64::is_url_safe(it)).count();
        let (base64, after) = block[start..].split_at(word_len(&block[start..]));
        let signature = after.strip_prefix(b".").and_then(|it| it.get(..SIGNATURE_SAMPLE_BYTES));
        Some(Self { base64, signature: signature.filter(|it| word_len(it) == it.len()) })
    }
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

    pub fn include(&self, payload: &Payload<'a>) -> bool {
        match payload.signature {
            Some(signature) => self.signatures.contains(signature),
            None => {
                let next = self.payloads.range(payload.base64..).next();
                next.is_some_and(|known| known.starts_with(payload.base64))
            }
        }
    }
}
