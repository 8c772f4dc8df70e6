//! Finding out why a signature fails. A cause is named only when recomputation proves it, and it
//! never changes the verdict.
//!
//! Only forms of the user's own keys are tried: this is no password cracker.

mod content;
mod secret;

pub use secret::Mistakes;

use super::Linter;
use crate::alg::{Algorithm, KeyKind};
use crate::base::{b64, text};
use crate::key::{self, Key, VerifyingKeys};
use crate::report::{Cause, Code, Finding};
use crate::token::{Misencoding, Segment, Token};

/// A set that someone else publishes may hold thousands, and each costs a verification.
pub const MOST_KEYS_TRIED: usize = 100;

/// A signature, and all that is at hand to explain it.
pub struct Evidence<'a> {
    pub linter: &'a Linter,
    pub token: &'a Token<'a>,
    pub alg: Algorithm,
    pub signature: &'a [u8],
}

/// `key` is the one that should have matched, if there is one.
pub fn diagnose(evidence: &Evidence<'_>, key: Option<&Key>) -> Finding {
    let with_key = |key| {
        (secret::diagnose(evidence, key))
            .or_else(|| evidence.mislabeled(key))
            .or_else(|| evidence.in_hex(key))
            .or_else(|| evidence.in_der(key))
            .or_else(|| content::diagnose(evidence, key))
    };
    (evidence.other_key())
        .or_else(|| key.and_then(with_key))
        .or_else(|| evidence.truncated(key))
        .unwrap_or_else(|| evidence.unknown(key))
}

fn proved(
    cause: Cause,
    headline: impl Into<String>,
    proof: String,
    fix: impl Into<String>,
) -> Finding {
    Finding {
        cause: Some(cause),
        ..Finding::error(Code::SignatureInvalid, headline, fix.into()).detail(proof)
    }
}

impl Evidence<'_> {
    pub fn is_signed_by(&self, key: &Key) -> bool {
        key.verify(self.alg, self.message(), self.signature)
    }

    /// Whether no key at all could have made a signature of this size.
    pub fn has_impossible_length(&self) -> bool {
        self.alg
            .signature_len()
            .map_or(self.signature.is_empty(), |whole| self.signature.len() != whole)
    }

    fn message(&self) -> &[u8] {
        self.token.signed.as_bytes()
    }

    fn other_key(&self) -> Option<Finding> {
        let (siblings, others) = (self.linter.keys.as_slice(), &self.linter.others);
        if let VerifyingKeys::Set(_) = self.linter.keys
            && let Some(key) = siblings
                .iter()
                .take(MOST_KEYS_TRIED)
                .find(|key| key.usage.verify && self.is_signed_by(key))
        {
            let proof =
                "The signature matches that key, and not the one that the kid names.".into();
            return Some(proved(
                Cause::OtherKey,
                format!("signed with {}", key.label),
                proof,
                "send the kid of the key that signs",
            ));
        }
        let key = others.iter().find(|key| self.is_signed_by(key))?;
        let proof = "The signature matches that key, which is not one that the platform verifies with here.".into();
        Some(proved(
            Cause::OtherKey,
            format!("signed with {}", key.label),
            proof,
            "deploy this environment's current key to the signer",
        ))
    }

    fn mislabeled(&self, key: &Key) -> Option<Finding> {
        let used = key
            .kind()
            .algorithms()
            .find(|&alg| alg != self.alg && key.verify(alg, self.message(), self.signature))?;
        let headline = format!("signed with {used}, although the header says {}", self.alg);
        let proof = format!("The signature matches {} under {used}.", key.label);
        Some(
            proved(
                Cause::AlgMislabeled,
                headline,
                proof,
                format!("make the signer use {}", self.alg),
            )
            .expected(self.alg.name())
            .actual(used.name()),
        )
    }

    fn in_hex(&self, key: &Key) -> Option<Finding> {
        let spellings = [self.signature, self.token.signature_text.as_bytes()];
        let mut decoded =
            spellings.into_iter().filter_map(|text| hex::decode(text.trim_ascii()).ok());
        decoded.any(|raw| key.verify(self.alg, self.message(), &raw)).then(|| {
            let proof = format!("Read as hex, it matches {}.", key.label);
            proved(
                Cause::SignatureHex,
                "the signature is hex text instead of raw bytes",
                proof,
                "make the signer encode the raw bytes as base64url",
            )
        })
    }

    fn in_der(&self, key: &Key) -> Option<Finding> {
        key.verify(self.alg, self.message(), &self.der_as_raw()?).then(|| {
            let proof = format!("Converted to r and s side by side, it matches {}.", key.label);
            proved(
                Cause::SignatureDer,
                "the ECDSA signature was left in DER",
                proof,
                "make the signer write the IEEE P1363 form (RFC 7518 §3.4)",
            )
        })
    }

    fn der_as_raw(&self) -> Option<Vec<u8>> {
        let KeyKind::Ec(curve) = self.alg.key_kind() else { return None };
        key::ecdsa_der_to_raw(curve, self.signature)
    }

    fn truncated(&self, key: Option<&Key>) -> Option<Finding> {
        let len = self.signature.len();
        let whole = self.alg.signature_len().or(key.map(|key| key.bits().div_ceil(8)));
        if len >= whole.unwrap_or(1) {
            return None;
        }
        // At the full size of a smaller key or hash, shortness alone proves nothing.
        let is_start = || {
            key.and_then(|key| key.signer(self.alg).ok()?.sign(self.message()).ok())
                .is_some_and(|right| right.starts_with(self.signature))
        };
        if self.is_whole_for_another() && !is_start() {
            return None;
        }
        let characters = self.token.signature_text.trim_end_matches('=').len();
        let needed = whole.map(b64::encoded_len);
        let proof = match needed {
            Some(needed) => format!(
                "It has {}, and {} makes {needed}.",
                text::count(characters, "character"),
                self.alg
            ),
            None => "It is empty.".into(),
        };
        let fix = "copy the token again; if it was sent like this, find the column, cookie or log that cuts it";
        let finding = proved(Cause::SignatureTruncated, "the signature was cut short", proof, fix)
            .actual(characters);
        Some(Finding { expected: needed.map(Into::into), ..finding })
    }

    fn is_whole_for_another(&self) -> bool {
        let ends_cleanly =
            !self.token.misencoded.contains(&(Segment::Signature, Misencoding::StrayBits));
        let is_ecdsa = |alg: Algorithm| matches!(alg.key_kind(), KeyKind::Ec(_));
        let is_sibling = |alg: &Algorithm| {
            alg.key_kind() == self.alg.key_kind() || (is_ecdsa(*alg) && is_ecdsa(self.alg))
        };
        ends_cleanly
            && Algorithm::ALL
                .into_iter()
                .filter(is_sibling)
                .any(|alg| alg.could_be_whole(self.signature.len()))
    }

    fn unknown(&self, key: Option<&Key>) -> Finding {
        let len = self.signature.len();
        let Some(key) = key else {
            let headline = format!(
                "the signature has {len} bytes, and {} makes {}",
                self.alg,
                self.alg.signature_len().unwrap_or_default()
            );
            let proof = "No key could match it. Nothing else is ruled out: hex, DER or another algorithm can be proved only with the key.".into();
            return proved(Cause::Unknown, headline, proof, "run this again with the key");
        };
        let mut ruled_out = match key.kind() {
            KeyKind::Secret => vec![
                "whitespace",
                "quotes",
                "base64",
                "hex",
                "# and $ in an env file",
                "an unset variable",
                "another algorithm",
                "re-serialised JSON",
            ],
            KeyKind::Rsa if self.alg.name().starts_with("RS") => {
                vec!["an edit after signing", "another algorithm", "hex"]
            }
            KeyKind::Rsa => vec!["another algorithm", "hex", "re-serialised JSON"],
            KeyKind::Ec(_) => vec!["DER", "hex", "re-serialised JSON"],
            KeyKind::Ed25519 => vec!["hex", "re-serialised JSON"],
        };
        let others = text::count(self.linter.others.len(), "other key") + " of yours";
        ruled_out.extend((!self.linter.others.is_empty()).then_some(others.as_str()));
        let size = (key.kind() == KeyKind::Rsa && len != key.bits().div_ceil(8)).then(|| {
            format!("Its size is that of a {}-bit key, and yours has {} bits.", len * 8, key.bits())
        });
        let fix = "compare the signer's key with the platform's: one may be another environment's, or have been rotated";
        let proof = format!("Ruled out: {}.", text::list(ruled_out, "and"));
        proved(Cause::Unknown, format!("the signature does not match {}", key.label), proof, fix)
            .detail(size)
    }
}
