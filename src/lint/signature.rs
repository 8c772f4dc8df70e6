//! Choosing the algorithm and the key, and checking the signature.
//!
//! The policy and the key decide which algorithms are allowed. The token only says which of those
//! it claims, and its `jku`, `x5u`, `jwk` and `x5c` are never read (RFC 8725 §3.1, §3.10).

use super::Linter;
use super::cause::{self, SignatureCheck};
use crate::alg::Algorithm;
use crate::error::Result;
use crate::json::{Json, Object};
use crate::key::{Key, VerifyingKeys};
use crate::policy::Policy;
use crate::profile::{KeyDelivery, Section};
use crate::report::{Code, Finding, Signature};
use crate::text;
use crate::token::{Token, mask};

/// Verifies the signature with the key that the policy and the header select. If it does not match,
/// adds a finding with the cause. Fails only if the user's key is one that the platform never uses.
pub(super) fn check(
    linter: &Linter,
    token: &Token<'_>,
    header: &Object<'_>,
    findings: &mut Vec<Finding>,
) -> Result<Signature> {
    let alg = match check_algorithm(&linter.policy, header) {
        Ok(alg) => alg,
        Err(finding) => {
            findings.push(*finding);
            return Ok(Signature::Unchecked);
        }
    };
    let Some(signature) = &token.signature else { return Ok(Signature::Unchecked) };
    let signature_check = SignatureCheck { linter, token, alg, signature };

    let key = match &linter.keys {
        VerifyingKeys::None => None,
        VerifyingKeys::One(key) => {
            // A key that the platform could never use is the user's mistake, not the token's.
            linter.policy.algorithm_for(key)?;
            Some(&**key)
        }
        VerifyingKeys::Set(keys) => choose_key(keys, header, &signature_check, findings),
    };
    let key = match key.and_then(|key| check_key_fits(key, alg)) {
        Some(finding) => {
            findings.push(finding);
            None
        }
        None => key,
    };
    findings.extend(key.and_then(|key| linter.policy.check_strength(key)));
    if key.is_some_and(|key| signature_check.is_signed_by(key)) {
        return Ok(Signature::Valid);
    }

    // Even with no usable key, a signature is invalid if its length is impossible, if it is masked,
    // or if another of the user's keys made it.
    let is_invalid = key.is_some()
        || signature_check.has_impossible_length()
        || mask::is_typed_over(token.signature_text)
        || linter.other_keys.iter().any(|other| signature_check.is_signed_by(other));
    if !is_invalid {
        return Ok(Signature::Unchecked);
    }
    findings.push(cause::diagnose(&signature_check, key));
    Ok(Signature::Invalid)
}

/// Returns the header's algorithm if the policy allows it, and otherwise the finding that says why
/// not.
pub fn check_algorithm(policy: &Policy, header: &Object<'_>) -> Result<Algorithm, Box<Finding>> {
    let value = header.get("alg");
    let name = value.and_then(Json::as_str);
    let known = name.and_then(Algorithm::from_header);
    if let Some(alg) = known.filter(|alg| policy.algorithms().any(|allowed| allowed == *alg)) {
        return Ok(alg);
    }
    let allowed = if policy.algorithms().count() > 6 {
        "a signature algorithm such as HS256 or RS256".into()
    } else {
        text::list(policy.algorithms(), "or")
    };
    let is_unsupported = name.is_some_and(Algorithm::is_registered_but_unsupported);
    // RFC 7519 allows any registered algorithm, so with no platform the limit is jwtsmith's.
    if is_unsupported && policy.profile.is_generic() && policy.alg.is_none() {
        let name = name.unwrap_or_default();
        let finding = Finding::error(
            Code::AlgNotAllowed,
            format!(
                "alg is {name}, a real algorithm that jwtsmith does not support, so it cannot check this signature"
            ),
            format!("verify it with a library that supports {name}; the token itself may be valid"),
        );
        let expected = Json::from_iter(policy.algorithms().map(Algorithm::name));
        return Err(Box::new(
            finding.at("header.alg").expected(expected).actual(name).by_own_rule(),
        ));
    }
    let (code, headline) = match value {
        None => (Code::HeaderMissing, "the header has no alg".into()),
        Some(_) if name.is_some_and(|name| name.eq_ignore_ascii_case("none")) => {
            (Code::AlgNotAllowed, "alg is \"none\": the token is not signed".into())
        }
        Some(value) if policy.alg.is_some() || (known.is_none() && !is_unsupported) => {
            (Code::AlgNotAllowed, format!("alg is {value}; expected {allowed}"))
        }
        Some(value) => (
            Code::AlgNotAllowed,
            format!("alg is {value}; {} accepts only {allowed}", policy.title()),
        ),
    };
    let is_wrong_case =
        known.is_none() && name.is_some_and(|name| name.parse::<Algorithm>().is_ok());
    let case_hint = if is_wrong_case {
        Some("The algorithm's name is case-sensitive.".to_owned())
    } else {
        None
    };
    let finding = Finding::error(code, headline, format!("sign with {allowed}"))
        .detail(case_hint)
        .at("header.alg");
    Err(Box::new(Finding {
        actual: value.map(Json::to_value),
        ..finding.expected(Json::from_iter(policy.algorithms().map(Algorithm::name)))
    }))
}

/// Reports a key that is of the wrong type for `alg`, or is not meant for signatures.
fn check_key_fits(key: &Key, alg: Algorithm) -> Option<Finding> {
    let problem = match (key.fits(alg), key.usage.verify) {
        (true, true) => return None,
        (true, false) => "marked as not for signatures".into(),
        (false, _) => key.describe(),
    };
    let headline = format!("alg is {alg}, but {} is {problem}", key.label());
    let finding = Finding::error(
        Code::AlgNotAllowed,
        headline,
        "sign with the key's algorithm, or check that this is the right key",
    );
    let fitting = Algorithm::ALL.into_iter().filter(|&alg| key.fits(alg)).map(Algorithm::name);
    Some(finding.at("header.alg").expected(Json::from_iter(fitting)).actual(alg.name()))
}

/// Returns the key of a set that the header's `kid` names, or with no `kid` the only key that fits
/// the algorithm. Adds a finding if the `kid` is missing, unknown or ambiguous.
fn choose_key<'a>(
    keys: &'a [Key],
    header: &Object<'_>,
    signature_check: &SignatureCheck<'_>,
    findings: &mut Vec<Finding>,
) -> Option<&'a Key> {
    let signing_keys = || keys.iter().filter(|key| key.usage.verify);
    let kids = || signing_keys().filter_map(|key| key.kid.as_deref());
    let (header_kid, profile) = (header.get("kid"), &signature_check.linter.policy.profile);
    let mut candidates: Vec<&Key> = match header_kid {
        Some(kid) => signing_keys()
            .filter(|key| key.kid.is_some() && key.kid.as_deref() == kid.as_str())
            .collect(),
        None => signing_keys().filter(|key| key.fits(signature_check.alg)).collect(),
    };
    // A platform that issues keys also names them. A thumbprint is only jwtsmith's name for such a
    // key, so it says nothing about which kid is right.
    if candidates.is_empty() && profile.key.delivery == Some(KeyDelivery::Issued) {
        let is_unnamed =
            |key: &&Key| key.public().is_some_and(|it| key.kid == Some(it.thumbprint()));
        let mut unnamed = signing_keys().take(cause::MAX_KEYS_TRIED).filter(is_unnamed);
        candidates.extend(unnamed.find(|key| signature_check.is_signed_by(key)));
    }
    // RFC 7517 §4.5: keys of different types may share a kid, and the algorithm tells them apart.
    let is_of_type = |key: &&Key| key.kind().kty() == signature_check.alg.key_kind().kty();
    if candidates.iter().any(is_of_type) {
        candidates.retain(is_of_type);
    } else {
        candidates.truncate(1);
    }
    let finding = match (header_kid, candidates.as_slice()) {
        (Some(_), [only]) => return Some(only),
        // This platform does not choose its key by a kid that jwtsmith would send.
        (None, [only]) if !profile.generates(Section::Header, "kid") => return Some(only),
        (None, [_]) => Finding::warning(
            Code::KidMissing,
            "the header has no kid, which works only while the key set has one key, and will fail at the first rotation",
            "put the signing key's kid in the header",
        ),
        (None, []) => {
            let headline = format!(
                "alg is {}, but no key in the set is for that algorithm",
                signature_check.alg
            );
            findings.push(
                Finding::error(Code::AlgNotAllowed, headline, "sign with a published key")
                    .at("header.alg")
                    .actual(signature_check.alg.name()),
            );
            return None;
        }
        (None, several) => {
            let headline =
                format!("the header has no kid, and {} keys in the set could match", several.len());
            Finding::error(Code::KidMissing, headline, "put the signing key's kid in the header")
        }
        (Some(kid), []) => {
            let is_in_set =
                keys.iter().any(|key| key.kid.is_some() && key.kid.as_deref() == kid.as_str());
            let state = if is_in_set {
                "names a key that is not for signatures".into()
            } else if kids().next().is_none() {
                "is not in the set, where no signing key has a kid".into()
            } else {
                format!(
                    "is not in the set, which has {}",
                    text::list(kids().take(5).map(Json::from), "and")
                )
            };
            Finding::error(
                Code::KidUnknown,
                format!("kid {kid} {state}"),
                "sign with a published key and send its kid, or publish this key",
            )
        }
        (Some(kid), several) => Finding::error(
            Code::KidDuplicate,
            format!("{} signing keys in the set share kid {kid}", several.len()),
            "give each key a kid of its own",
        ),
    };
    let (chosen, signer) = if finding.is_error() {
        (
            None,
            signing_keys()
                .take(cause::MAX_KEYS_TRIED)
                .find(|key| signature_check.is_signed_by(key)),
        )
    } else {
        (candidates.first().copied(), None)
    };
    let finding = finding
        .detail(signer.map(|key| format!("The signature does verify with {}.", key.label())));
    findings.push(Finding {
        actual: header_kid.map(Json::to_value),
        ..finding.at("header.kid").expected(Json::from_iter(kids()))
    });
    chosen
}
