//! Judging a token that a ticket may have damaged, without blaming the signer for that damage.
//!
//! A repair that makes the signature valid is proved. Any other repair is a guess, and a failure
//! that rests on a guess has the cause `unknown`.

use super::{Linter, RequestContext, is_staleness};
use crate::alg::{Algorithm, Curve, KeyKind};
use crate::error::Result;
use crate::key::Key;
use crate::report::{Cause, Code, Finding, Report, RfcViolation, Signature};
use crate::text::b64;
use crate::token::Wrapping;
use crate::token::paste::Pasted;
use crate::token::repair::{self, Repair};
use crate::token::{Token, find, splice};

impl Linter {
    /// Judges a pasted token, in the reading that the key proves or else in the likeliest one.
    pub(crate) fn judge_pasted(
        &self,
        pasted: &Pasted,
        context: &RequestContext<'_>,
    ) -> Result<Report> {
        let mut pasted = pasted.clone();
        if !context.requires_bare_token && !self.verifies(&pasted.token) {
            if let Some(proved) = self
                .proved(&pasted.alternatives)
                .cloned()
                .or_else(|| self.with_underscores(&pasted.token))
            {
                pasted.apply(proved);
            } else if !self.has_keys() && may_lack_underscores(&pasted.token) {
                pasted.wrapping.push(Wrapping::Emphasis);
            } else if may_be_split(&pasted) {
                pasted.wrapping.push(Wrapping::Split);
            }
        }
        let mut report = self.judge(Token::read(&pasted.token), &pasted.wrapping, context)?;
        let has_lossy_damage = pasted.wrapping.iter().any(|it| it.is_lossy());
        if !context.requires_bare_token && !has_lossy_damage {
            doubt_the_content(&pasted.token, &mut report.findings);
        }
        Ok(report)
    }

    /// Returns the repair whose signature is valid, if there is one.
    pub(crate) fn proved<'a>(&self, repairs: &'a [Repair]) -> Option<&'a Repair> {
        repairs.iter().find(|repair| self.verifies(&repair.token))
    }

    fn verifies(&self, text: &str) -> bool {
        let token = Token::read(text);
        let (Some(alg), Some(signature)) = (algorithm_of(&token), &token.signature) else {
            return false;
        };
        self.likely_keys(&token, alg).any(|key| key.verify(alg, token.signed.as_bytes(), signature))
    }

    /// Returns the keys that could verify a token, as far as its algorithm and `kid` show. Only the first
    /// few are returned, since each is tried on every repair.
    fn likely_keys(&self, token: &Token<'_>, alg: Algorithm) -> impl Iterator<Item = &Key> {
        let kid = token.header.as_ref().and_then(|header| header.str("kid")).map(str::to_owned);
        let keys = self.keys.as_slice();
        keys.iter()
            .filter(move |key| {
                key.fits(alg) && (keys.len() == 1 || kid.is_none() || key.kid == kid)
            })
            .take(4)
    }

    /// Searches for the places in the signature where Markdown took two underscores away.
    fn with_underscores(&self, text: &str) -> Option<Repair> {
        let token = Token::read(text);
        let alg = algorithm_of(&token)?;
        // The search makes some thousands of verifications, so it tries one key, and no large one.
        let is_quick = |key: &&Key| match key.kind() {
            KeyKind::Rsa => key.bits() <= 2048,
            KeyKind::Ec(curve) => curve == Curve::P256,
            KeyKind::Secret | KeyKind::Ed25519 => true,
        };
        let key = self.likely_keys(&token, alg).find(is_quick)?;
        let is_valid = |signature: &String| {
            b64::decode_strict(signature)
                .is_some_and(|bytes| key.verify(alg, token.signed.as_bytes(), &bytes))
        };
        let signature =
            repair::with_underscores_restored(token.signature_text, alg).find(is_valid)?;
        Some(Repair {
            token: format!("{}.{signature}", token.signed),
            damage: vec![Wrapping::Emphasis],
        })
    }
}

fn algorithm_of(token: &Token<'_>) -> Option<Algorithm> {
    Algorithm::from_header(token.header.as_ref()?.str("alg")?)
}

fn has_whole_signature(token: &Token<'_>) -> bool {
    let len = token.signature_text.trim_end_matches('=').len();
    algorithm_of(token).is_some_and(|alg| find::is_valid_signature_length(alg, len))
}

/// Returns whether a signature is short by just what Markdown takes. It takes every pair, so at most
/// one underscore can be left.
fn may_lack_underscores(text: &str) -> bool {
    let token = Token::read(text);
    let Some(alg) = algorithm_of(&token) else { return false };
    token.signature_text.matches('_').count() <= 1
        && repair::with_underscores_restored(token.signature_text, alg).next().is_some()
}

/// Returns whether a cut token's text has a word that would complete it, and is too long to do so
/// by chance.
fn may_be_split(pasted: &Pasted) -> bool {
    let adds_long_piece = |other: &Repair| {
        other.damage == [Wrapping::Split]
            && other.token.len() >= pasted.token.len() + splice::MIN_PIECE_LEN
    };
    !find::is_complete(&pasted.token)
        && !pasted.wrapping.contains(&Wrapping::Shortened)
        && pasted.alternatives.iter().any(adds_long_piece)
}

/// Takes the blame off the signer for each failure that the damage to the copy could explain. Such a
/// failure is marked as jwtsmith's own, so that it gets no code from the platform.
pub(super) fn excuse_signer(
    token: &Token<'_>,
    wrapping: &[Wrapping],
    signature: Signature,
    has_keys: bool,
    findings: &mut [Finding],
) {
    // Nothing shows that a request had such a copy. People remove a signature, miss a letter or run on.
    const INEXACT: [Wrapping; 3] =
        [Wrapping::Shortened, Wrapping::IN_OTHER_TEXT, Wrapping::IN_DOCUMENT];
    if signature != Signature::Valid && wrapping.iter().any(|it| INEXACT.contains(it)) {
        for finding in findings.iter_mut().filter(|it| may_come_from_copying(it, token, has_keys)) {
            finding.own_rule = true;
        }
    }
    let has_lossy_damage = wrapping.iter().any(|wrapping| wrapping.is_lossy());
    if !has_lossy_damage && (!wrapping.contains(&Wrapping::Markup) || has_whole_signature(token)) {
        return;
    }
    for finding in findings {
        match (finding.code, finding.cause) {
            (
                Code::SignatureInvalid,
                Some(Cause::SignatureTruncated | Cause::ContentChanged | Cause::Unknown),
            ) => {
                let failure = Finding::error(
                    Code::SignatureInvalid,
                    "the signature of this copy is not valid, but the copy may be damaged",
                    "ask for the token again, as an attached text file",
                );
                *finding = Finding { cause: Some(Cause::Unknown), own_rule: true, ..failure };
            }
            (Code::TokenMalformed | Code::TokenEncoding, _) => finding.own_rule = true,
            _ => {}
        }
    }
}

/// Takes the blame off the signer for each missing claim, if the token was put together from pieces and
/// no signature confirms that. Pieces can make JSON although one between them was lost.
pub(super) fn excuse_missing_claims(
    wrapping: &[Wrapping],
    signature: Signature,
    findings: &mut [Finding],
) {
    if signature == Signature::Valid || !wrapping.contains(&Wrapping::Split) {
        return;
    }
    for finding in findings.iter_mut().filter(|it| it.code == Code::ClaimMissing && it.is_error()) {
        finding.own_rule = true;
        finding.message.details.push("This copy may have lost the piece that held it.".into());
    }
}

fn may_come_from_copying(finding: &Finding, token: &Token<'_>, has_keys: bool) -> bool {
    match finding.cause {
        Some(Cause::SignatureTruncated | Cause::SignatureTrailing) => true,
        // A key would have shown whether the start of the signature is right.
        Some(Cause::Unknown) => !has_keys && may_run_on_into_a_word(token),
        _ => {
            finding.code == Code::TokenMalformed
                || finding.rfc_violation == Some(RfcViolation::SpareBits)
        }
    }
}

/// Returns whether an HMAC signature is a little too long. One in hexadecimal would be much longer.
fn may_run_on_into_a_word(token: &Token<'_>) -> bool {
    const MAX_WORD_LEN: usize = 20;
    let alg = algorithm_of(token).filter(|alg| alg.key_kind() == KeyKind::Secret);
    let whole_len = alg.and_then(Algorithm::signature_len).map(b64::encoded_len);
    whole_len
        .is_some_and(|len| (len + 1..=len + MAX_WORD_LEN).contains(&token.signature_text.len()))
}

/// Notes that the copy may be mistyped, if it has other errors and its signature does not confirm it.
/// One misread letter, such as `l` for `I`, leaves no trace but those errors.
fn doubt_the_content(text: &str, findings: &mut [Finding]) {
    let has_other_error = findings.iter().any(|finding| {
        finding.is_error() && finding.code != Code::SignatureInvalid && !is_staleness(finding)
    });
    if !has_other_error {
        return;
    }
    let token = &Token::read(text);
    let is_unexplained = |finding: &Finding| {
        matches!(finding.cause, Some(Cause::Unknown | Cause::ContentChanged))
            && has_whole_signature(token)
    };
    let is_garbled_alg = |finding: &Finding| {
        matches!(finding.code, Code::AlgNotAllowed | Code::HeaderMissing)
            && !names_real_algorithm(token)
            && !token.signature_text.is_empty()
    };
    let unconfirmed = findings.iter_mut().find(|it| is_unexplained(it) || is_garbled_alg(it));
    if let Some(finding) = unconfirmed {
        finding.message.details.push(
            "If this copy was retyped or read from a screenshot, its errors may not be the signer's. Ask for the token as text."
                .into(),
        );
    }
}

/// Returns whether the header names an algorithm that exists. A signer may write it in lower case, but
/// hardly in mixed case.
fn names_real_algorithm(token: &Token<'_>) -> bool {
    token.header.as_ref().and_then(|header| header.str("alg")).is_some_and(|name| {
        Algorithm::from_header(name).is_some()
            || (name == name.to_lowercase() && name.parse::<Algorithm>().is_ok())
            || name.eq_ignore_ascii_case("none")
            || Algorithm::is_registered_but_unsupported(name)
    })
}
