//! Detects faults in the signature itself: the wrong encoding, missing padding, or truncation.

use super::{SignatureCheck, finding_with_cause};
use crate::alg::{Algorithm, KeyKind};
use crate::key::{self, Key, MIN_RSA_BITS};
use crate::report::{Cause, Finding};
use crate::text::{self, b64};
use crate::token::{Misencoding, Segment, mask};

impl SignatureCheck<'_> {
    /// Detects a correct signature that was sent as hex text, with or without base64url around it.
    pub(super) fn hex_encoded(&self, key: &Key) -> Option<Finding> {
        let candidates = [self.signature, self.token.signature_text.as_bytes()];
        let mut decoded =
            candidates.into_iter().filter_map(|text| hex::decode(text.trim_ascii()).ok());
        if !decoded.any(|raw| key.verify(self.alg, self.message(), &raw)) {
            return None;
        }
        let proof = format!("Decoded from hex, the signature matches {}.", key.label());
        Some(finding_with_cause(
            Cause::SignatureHex,
            "the signature is hex text instead of raw bytes",
            proof,
            "make the signer encode the raw bytes as base64url",
        ))
    }

    /// Detects a correct ECDSA signature that was sent in DER, where JWS wants `r` and `s`
    /// concatenated.
    pub(super) fn der_encoded(&self, key: &Key) -> Option<Finding> {
        if !key.verify(self.alg, self.message(), &self.der_as_raw()?) {
            return None;
        }
        let proof = format!(
            "Converted to raw form (r followed by s), the signature matches {}.",
            key.label()
        );
        Some(finding_with_cause(
            Cause::SignatureDer,
            "the ECDSA signature was left in DER",
            proof,
            "make the signer write the IEEE P1363 form (RFC 7518 §3.4)",
        ))
    }

    fn der_as_raw(&self) -> Option<Vec<u8>> {
        let KeyKind::Ec(curve) = self.alg.key_kind() else { return None };
        key::ecdsa_der_to_raw(curve, self.signature)
    }

    /// Detects a correct signature whose numbers are not padded to their fixed size. Big-integer
    /// types drop leading zero bytes, and add a sign byte when the top bit is set.
    pub(super) fn unpadded(&self, key: &Key) -> Option<Finding> {
        let signature = self.signature;
        let (repairs, what, size) = match self.alg.key_kind() {
            KeyKind::Ec(curve) => {
                let size = curve.field_len();
                (repadded_ecdsa(signature, size), "each of its two numbers", size)
            }
            KeyKind::Rsa => {
                let size = key.bits().div_ceil(8);
                if signature.len() == size {
                    return None;
                }
                (vec![left_pad(signature, size)?], "its number", size)
            }
            _ => return None,
        };
        if !repairs.iter().any(|repaired| key.verify(self.alg, self.message(), repaired)) {
            return None;
        }
        Some(finding_with_cause(
            Cause::SignaturePadding,
            "the signature is right, but not padded to its fixed size",
            format!(
                "With {what} padded to exactly {size} bytes, the signature matches {}. This fault affects only some of a signer's tokens.",
                key.label()
            ),
            format!(
                "make the signer left-pad {what} with zeros to {size} bytes, with no sign byte"
            ),
        ))
    }

    /// Detects a correct signature that has other characters stuck to its end.
    pub(super) fn with_trailing_text(&self, key: &Key) -> Option<Finding> {
        let full_len = b64::encoded_len(self.alg.signature_len().unwrap_or(key.bits().div_ceil(8)));
        let (start, extra) = self.token.signature_text.split_at_checked(full_len)?;
        if extra.is_empty() || !key.verify(self.alg, self.message(), &b64::decode_any(start)?) {
            return None;
        }
        Some(finding_with_cause(
            Cause::SignatureTrailing,
            format!(
                "the signature is right, but has {} too many at its end",
                text::count(extra.len(), "character")
            ),
            format!("Without the extra text, the signature matches {}.", key.label()),
            "if the extra text is the ticket's, or a database's next field, remove it and check again; otherwise find the code that adds it",
        ))
    }

    /// Detects a signature of any length in which someone has overwritten a part with `x`s, a word, or
    /// something that is not base64.
    pub(super) fn masked(&self) -> Option<Finding> {
        let text = self.token.signature_text;
        if mask::is_typed_over(text) || mask::interrupts(text) {
            Some(masked_finding())
        } else {
            None
        }
    }

    /// Reports a signature whose size shows that it is not simply another key's.
    pub(super) fn impossible_size(&self, key: &Key) -> Option<Finding> {
        let len = self.signature.len();
        let expected = self.alg.signature_len().unwrap_or(key.bits().div_ceil(8));
        // RSA keys are made in multiples of 512 bits. ECDSA signatures in DER vary in size.
        let may_be_another_keys = match key.kind() {
            KeyKind::Rsa => len >= 128 && len.is_multiple_of(64),
            KeyKind::Ec(_) => self.der_as_raw().is_some() || len.abs_diff(expected) <= 2,
            KeyKind::Secret | KeyKind::Ed25519 => false,
        };
        if len == expected || may_be_another_keys {
            return None;
        }
        Some(finding_with_cause(
            Cause::Unknown,
            format!("the signature has {len} bytes, but {} with {} makes {expected}", self.alg, key.label()),
            "A wrong key alone does not explain that. The signer may use another algorithm or encoding, or this copy may have been changed.".into(),
            "ask for the token again, as an attached text file. If it is the same, check how the signer makes and encodes the signature",
        ))
    }

    /// Detects a signature that is shorter than its algorithm makes it. If the key can reproduce
    /// the correct signature, the finding also says whether this is a prefix of it.
    pub(super) fn truncated(&self, key: Option<&Key>) -> Option<Finding> {
        let len = self.signature.len();
        let full_len = self.alg.signature_len().or(key.map(|key| key.bits().div_ceil(8)));
        if len >= full_len.unwrap_or(MIN_RSA_BITS / 8) {
            return None;
        }
        // ECDSA and RSA-PSS are randomised, so signing again gives nothing to compare with.
        let is_deterministic = !matches!(self.alg.key_kind(), KeyKind::Ec(_)) && !self.alg.is_pss();
        let correct = match key {
            Some(key) if is_deterministic => {
                key.signer(self.alg).ok().and_then(|signer| signer.sign(self.message()).ok())
            }
            _ => None,
        };
        let is_prefix = correct.map(|correct| correct.starts_with(self.signature));
        if self.is_valid_signature_len() && is_prefix != Some(true) {
            return None;
        }
        if is_prefix != Some(true) && mask::has_word(self.token.signature_text) {
            return Some(masked_finding());
        }
        let characters = self.token.signature_text.trim_end_matches('=').len();
        let needed = full_len.map(b64::encoded_len);
        let proof = match needed {
            Some(needed) => format!(
                "It has {}, but {} signatures have {needed}.",
                text::count(characters, "character"),
                self.alg
            ),
            None => format!(
                "It has {}, but an RSA key of {MIN_RSA_BITS} bits makes {}.",
                text::count(characters, "character"),
                b64::encoded_len(MIN_RSA_BITS / 8)
            ),
        };
        let (headline, caveat) = match is_prefix {
            Some(true) => ("the signature was cut short", None),
            Some(false) => (
                "the signature is too short",
                Some(
                    "It does not match the start of the correct signature. Characters may have been lost inside it, the key may also be wrong, or it may not be a signature at all.",
                ),
            ),
            None => ("the signature is too short, and may have been truncated", None),
        };
        let fix = "copy the token again, because a logger may have shortened or masked it; if it was sent like this, find the database column, cookie or log that truncates it";
        let cause =
            if is_prefix == Some(false) { Cause::Unknown } else { Cause::SignatureTruncated };
        let finding =
            finding_with_cause(cause, headline, proof, fix).detail(caveat.map(Into::into));
        Some(Finding { expected: needed.map(Into::into), ..finding.actual(characters) })
    }

    /// Returns whether a signer could have produced a signature this short, with a smaller key or
    /// hash, or with numbers that it did not pad.
    fn is_valid_signature_len(&self) -> bool {
        let len = self.signature.len();
        let ends_cleanly =
            !self.token.misencoded.contains(&(Segment::Signature, Misencoding::StrayBits));
        let is_ecdsa = |alg: Algorithm| matches!(alg.key_kind(), KeyKind::Ec(_));
        let is_sibling = |alg: &Algorithm| {
            // A signer that is given an RSA key's text often uses it as an HMAC secret.
            let is_hmac_for_rsa =
                (alg.key_kind(), self.alg.key_kind()) == (KeyKind::Secret, KeyKind::Rsa);
            alg.key_kind() == self.alg.key_kind()
                || (is_ecdsa(*alg) && is_ecdsa(self.alg))
                || is_hmac_for_rsa
        };
        let could_be_unpadded = is_ecdsa(self.alg)
            && self.alg.signature_len().is_some_and(|full_len| full_len - len <= 2);
        ends_cleanly
            && (could_be_unpadded
                || Algorithm::ALL
                    .into_iter()
                    .filter(is_sibling)
                    .any(|alg| alg.is_valid_signature_len(len)))
    }
}

/// Returns whether a finding says that the signature was cut or masked.
pub fn is_cut_or_masked(finding: &Finding) -> bool {
    finding.cause == Some(Cause::SignatureTruncated) || finding.message.headline == MASKED
}

const MASKED: &str = "the signature was masked in this copy, so it cannot be checked";

fn masked_finding() -> Finding {
    let finding = finding_with_cause(
        Cause::Unknown,
        MASKED,
        "A person or a logger replaced it with a placeholder.".into(),
        "ask for the whole token, or check only the claims with `jwtsmith decode`",
    );
    finding.by_own_rule()
}

/// Returns the correctly padded ECDSA signatures that `signature` may stand for. `size` is the size
/// of each of its two numbers, `r` and `s`.
fn repadded_ecdsa(signature: &[u8], size: usize) -> Vec<Vec<u8>> {
    let join = |(r, s): (&[u8], &[u8])| Some([left_pad(r, size)?, left_pad(s, size)?].concat());
    if signature.len() != 2 * size {
        // It is not known where `r` ends, so each likely length is tried.
        let splits = (size - 3..=size + 1).filter_map(|at| signature.split_at_checked(at));
        return splits.filter_map(join).collect();
    }
    // The length is right, but some signers pad on the right instead of the left.
    let (r, s) = signature.split_at(size);
    let [short_r, short_s] = [r, s].map(|number| number.strip_suffix(&[0]).unwrap_or(number));
    let pairs = [(short_r, s), (r, short_s), (short_r, short_s)];
    pairs.into_iter().filter(|pair| *pair != (r, s)).filter_map(join).collect()
}

/// Returns a big-endian number in exactly `size` bytes, or `None` if it does not fit.
fn left_pad(number: &[u8], size: usize) -> Option<Vec<u8>> {
    let digits = &number[number.iter().take_while(|byte| **byte == 0).count()..];
    Some([&vec![0; size.checked_sub(digits.len())?], digits].concat())
}
