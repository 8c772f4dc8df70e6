//! Finding out why a signature fails. A cause is named only when recomputation proves it, and it
//! never changes the verdict.
//!
//! Only forms of the user's own keys are tried: this is no password cracker.

mod charset;
mod content;
mod expansion;
mod inner_values;
mod parameters;
mod secret;
mod secret_variants;
mod signature;

pub use secret::SecretVariantCache;
pub use signature::is_cut_or_masked;

use super::Linter;
use crate::alg::{Algorithm, KeyKind};
use crate::key::{Key, MIN_RSA_BITS, Mac, VerifyingKeys};
use crate::report::{Cause, Code, Finding};
use crate::text;
use crate::token::Token;

/// The most keys of a set that are tried. A published set may hold thousands, and each costs a
/// verification.
pub const MAX_KEYS_TRIED: usize = 100;

/// A token's signature, with everything needed to verify it or to explain why it fails.
pub struct SignatureCheck<'a> {
    pub linter: &'a Linter,
    pub token: &'a Token<'a>,
    pub alg: Algorithm,
    pub signature: &'a [u8],
}

/// Returns the finding for a bad signature, with the first cause that can be proved. `key` is the
/// key that should have matched, if there is one.
pub fn diagnose(check: &SignatureCheck<'_>, key: Option<&Key>) -> Finding {
    let with_key = |key| {
        (secret::diagnose(check, key))
            .or_else(|| check.mislabeled_algorithm(key))
            .or_else(|| check.hex_encoded(key))
            .or_else(|| check.der_encoded(key))
            .or_else(|| check.unpadded(key))
            .or_else(|| check.with_trailing_text(key))
            .or_else(|| parameters::rehashed_digest(check, key))
            .or_else(|| parameters::wrong_salt_length(check, key))
            .or_else(|| content::in_other_charset(check, key))
            .or_else(|| content::diagnose(check, key))
            .or_else(|| parameters::wrong_digest(check, key))
    };
    (check.signed_by_other_key())
        .or_else(|| key.and_then(with_key))
        .or_else(|| check.masked())
        .or_else(|| check.truncated(key))
        .or_else(|| check.impossible_size(key?))
        .unwrap_or_else(|| check.unknown_cause(key))
}

/// Builds a `signature-invalid` finding with its cause, and `proof` as the evidence.
fn finding_with_cause(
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

impl SignatureCheck<'_> {
    pub fn is_signed_by(&self, key: &Key) -> bool {
        key.verify(self.alg, self.message(), self.signature)
    }

    /// Returns whether no key in real use could have made a signature of this size.
    pub fn has_impossible_length(&self) -> bool {
        let len = self.signature.len();
        match self.alg.signature_len() {
            Some(expected_len) => len != expected_len,
            // A signer that drops a leading zero leaves one byte fewer, which only a key can show.
            None => len < MIN_RSA_BITS / 8 - 1 && !self.alg.is_valid_signature_len(len),
        }
    }

    /// Returns a function that tests whether `key` made this signature over a given message. An
    /// HMAC key is set up only once, since callers try many messages.
    fn message_verifier(&self, key: &Key) -> impl Fn(&[u8]) -> bool {
        let mac = key.secret().and_then(|secret| Mac::new(self.alg, secret.bytes()));
        move |message| match &mac {
            Some(mac) => mac.verify(message, self.signature),
            None => key.verify(self.alg, message, self.signature),
        }
    }

    /// Returns the JWS signing input: the encoded header and claims, joined by a dot.
    fn message(&self) -> &[u8] {
        self.token.signed.as_bytes()
    }

    /// Detects a signature made by another key of the set, or by another of the user's keys.
    fn signed_by_other_key(&self) -> Option<Finding> {
        let (verifying_keys, other_keys) = (self.linter.keys.as_slice(), &self.linter.other_keys);
        if let VerifyingKeys::Set(_) = self.linter.keys
            && let Some(key) = verifying_keys
                .iter()
                .take(MAX_KEYS_TRIED)
                .find(|key| key.usage.verify && self.is_signed_by(key))
        {
            let proof = "The signature matches that key, but the kid names a different one.".into();
            return Some(finding_with_cause(
                Cause::OtherKey,
                format!("signed with {}", key.label()),
                proof,
                "send the signing key's kid",
            ));
        }
        let key = other_keys.iter().find(|key| self.is_signed_by(key))?;
        let proof = "The signature matches that key, but the platform does not verify with it in this environment.".into();
        Some(finding_with_cause(
            Cause::OtherKey,
            format!("signed with {}", key.label()),
            proof,
            "deploy this environment's current key to the signer",
        ))
    }

    /// Detects a signature made with the right key, but with another algorithm than the header
    /// names.
    fn mislabeled_algorithm(&self, key: &Key) -> Option<Finding> {
        let used = key
            .kind()
            .algorithms()
            .find(|&alg| alg != self.alg && key.verify(alg, self.message(), self.signature))?;
        let headline = format!("signed with {used}, although the header says {}", self.alg);
        let proof = format!("The signature matches {} when it is verified as {used}.", key.label());
        Some(
            finding_with_cause(
                Cause::AlgMislabeled,
                headline,
                proof,
                format!("make the signer use {}", self.alg),
            )
            .expected(self.alg.name())
            .actual(used.name()),
        )
    }

    /// Returns the finding for when no cause was proved. It lists the causes that were ruled out.
    fn unknown_cause(&self, key: Option<&Key>) -> Finding {
        let len = self.signature.len();
        let Some(key) = key else {
            let headline = format!(
                "the signature has {len} bytes, but {} signatures have {}",
                self.alg,
                self.alg.signature_len().unwrap_or_default()
            );
            let proof = "No key could match it. It may be hex, DER, unpadded, truncated, made with another algorithm, or run on into other text in this copy. The key is needed to tell which.".into();
            return finding_with_cause(
                Cause::Unknown,
                headline,
                proof,
                "run this again with the key",
            );
        };
        let mut ruled_out = match key.kind() {
            KeyKind::Secret => vec![
                "whitespace",
                "quotes",
                "base64",
                "hex",
                "# and $ in an env file",
                "an unset variable",
                "another character set",
                "a value inside the file",
                "another algorithm",
                "re-serialised JSON",
            ],
            KeyKind::Rsa if self.alg.name().starts_with("RS") => {
                vec!["an edit after signing", "another algorithm", "hex"]
            }
            KeyKind::Rsa => vec!["another algorithm", "hex", "re-serialised JSON"],
            KeyKind::Ec(_) => vec!["DER", "unpadded numbers", "hex", "re-serialised JSON"],
            KeyKind::Ed25519 => vec!["hex", "re-serialised JSON"],
        };
        ruled_out.push("a digest hashed twice");
        if self.alg.is_pss() {
            ruled_out.push("another salt length");
        }
        let other_keys = text::count(self.linter.other_keys.len(), "other key") + " of yours";
        if !self.linter.other_keys.is_empty() {
            ruled_out.push(other_keys.as_str());
        }
        let size_note = if key.kind() == KeyKind::Rsa && len != key.bits().div_ceil(8) {
            Some(format!(
                "The signature's size fits a {}-bit key, but your key has {} bits.",
                len * 8,
                key.bits()
            ))
        } else {
            None
        };
        let fix = if self.alg.name().starts_with("RS") {
            "compare the signer's key with the platform's: one may belong to another environment, or may have been rotated"
        } else {
            "compare the signer's key with the platform's. If they are the same, look for something that changes the token after signing, which fails in the same way as a wrong key"
        };
        let proof = format!("Ruled out, each tried on its own: {}.", text::list(ruled_out, "and"));
        finding_with_cause(
            Cause::Unknown,
            format!("the signature does not match {}", key.label()),
            proof,
            fix,
        )
        .detail(size_note)
    }
}
