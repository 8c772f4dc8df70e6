//! Works out what a verdict covers: which checks passed, and which could not be made.

use super::{Clock, History, RequestContext};
use crate::json::Object;
use crate::key::VerifyingKeys;
use crate::policy::Policy;
use crate::profile::{Field, PlaceholderSource, Presence, Section, TIME_CLAIMS};
use crate::report::{
    Code, Finding, NotChecked, Passed, Report, Severity, Signature, SkippedCheck, Verdict,
};
use crate::text;
use crate::token::Token;

/// Lists the checks that could not be made, for lack of a key, an account's value or other context.
pub fn skipped_checks(
    policy: &Policy,
    keys: &VerifyingKeys,
    token: &Token<'_>,
    signature: Signature,
    context: &RequestContext<'_>,
) -> Vec<NotChecked> {
    let profile = &policy.profile;
    let mut skipped = Vec::new();
    if token.is_not_a_token() {
        return vec![SkippedCheck::NoToken.into()];
    }
    let mut add = |check: SkippedCheck<'_>| skipped.push(check.into());
    for unread in context.unread {
        add(SkippedCheck::UnreadInput(&unread.to_string()));
    }
    if signature == Signature::Unchecked {
        add(why_unverified(keys, token));
    }
    let Some(claims) = &token.claims else {
        add(SkippedCheck::UndecodableClaims);
        return skipped;
    };
    if matches!(context.clock, Clock::Issued { .. }) {
        let has_iat = super::issued_at(claims).is_some();
        add(if has_iat { SkippedCheck::NoTimeOfUse } else { SkippedCheck::NoIssueTime });
    }
    for section in [Section::Header, Section::Claims] {
        let rules = profile
            .rules(section)
            .iter()
            .filter(|(_, rule)| rule.account && rule.presence != Presence::Forbidden);
        let is_known = |name| policy.expectations.iter().any(|known| known.field.is(section, name));
        for (name, _) in rules.filter(|(name, _)| !is_known(name)) {
            match section {
                Section::Header => {
                    add(SkippedCheck::AccountValue(&Field::new(section, name).to_string()))
                }
                // A claim is shown by its name, which saves building a `Field` for each token.
                Section::Claims => add(SkippedCheck::AccountValue(name)),
            }
        }
    }
    let no_header = Object::default();
    let header = token.header.as_ref().unwrap_or(&no_header);
    for (field, rule, missing_source) in policy.unchecked_derived_fields() {
        if rule.account
            || field.get(header, claims).is_none()
            || policy.expectation(field).is_some()
        {
            continue;
        }
        let what = match missing_source {
            PlaceholderSource::Certificate => "your certificate (pass --cert)",
            PlaceholderSource::Credential => "your credential (pass it whole)",
            _ => "your key",
        };
        add(SkippedCheck::PlatformOnly {
            name: &field.to_string(),
            what: &format!("whether {field} fits {what}"),
        });
    }
    if profile.single_use_jti && matches!(context.history, History::Unknown) {
        add(SkippedCheck::NoHistory);
    }
    match (context.origin, policy.origins.is_empty()) {
        (Some(_), true) => add(SkippedCheck::NoAllowList),
        (None, false) => add(SkippedCheck::NoOrigin),
        (None, true) if profile.allow_list.is_some() => add(SkippedCheck::NoOriginOrAllowList),
        _ => {}
    }
    for (name, what) in profile.invisible.iter() {
        add(SkippedCheck::PlatformOnly { name, what });
    }
    skipped
}

/// Returns the reason that the signature was not checked.
fn why_unverified(keys: &VerifyingKeys, token: &Token<'_>) -> SkippedCheck<'static> {
    let alg = token.header.as_ref().and_then(|header| header.str("alg"));
    match keys {
        VerifyingKeys::None if alg.is_some_and(|alg| alg.starts_with("HS")) => {
            SkippedCheck::NoSecret
        }
        VerifyingKeys::None => SkippedCheck::NoKey,
        _ => SkippedCheck::NothingToVerifyWith,
    }
}

/// Lists the families of checks that ran and found no error.
pub fn passed(report: &Report, policy: &Policy) -> Vec<Passed> {
    use Code::*;
    let has_none_of = |codes: &[Code]| !report.errors().any(|error| codes.contains(&error.code));
    let header = report.header.as_ref().filter(|header| !header.has("enc"));
    let mut passed = Vec::new();
    if header.is_some()
        && has_none_of(&[
            AlgNotAllowed,
            HeaderMissing,
            HeaderInvalid,
            KidMissing,
            KidUnknown,
            KidDuplicate,
        ])
    {
        passed.push(Passed::Header);
    }
    if report.signature == Signature::Valid {
        passed.push(Passed::Signature);
    }
    let Some(claims) = &report.claims else { return passed };

    // A required audience that is absent is reported as a mismatch.
    let lacks_audience = !claims.has("aud") && !has_none_of(&[AudienceMismatch]);
    if has_none_of(&[ClaimMissing, ClaimEmpty, ClaimType, ClaimForbidden, ClaimValue])
        && !lacks_audience
    {
        passed.push(if policy.profile.is_generic() {
            Passed::ClaimTypes
        } else {
            Passed::RequiredClaims
        });
    }
    let times_are_valid = has_none_of(&[
        Expired,
        NotYetValid,
        IssuedInFuture,
        TooOld,
        LifetimeTooLong,
        LifetimeTooShort,
    ]) && !report
        .errors()
        .any(|error| TIME_CLAIMS.contains(&error.field().unwrap_or_default()));
    let are_seconds = report.findings.iter().all(|finding| finding.code != TimeInMilliseconds);
    if times_are_valid
        && are_seconds
        && let Some(end) = accepted_until(claims, policy)
    {
        passed.push(Passed::Times { seconds_left: end - report.at as f64 });
    }
    let no_header = Object::default();
    let compared =
        policy.expectations.iter().map(|expectation| &expectation.field).filter(|field| {
            field.get(header.unwrap_or(&no_header), claims).is_some()
                && !field.is(Section::Header, "typ")
        });
    let has_no_finding =
        |name: &String| report.findings.iter().all(|finding| finding.field() != Some(name));
    passed.extend(compared.map(Field::to_string).filter(has_no_finding).map(Passed::Value));
    passed
}

/// Returns when the platform stops accepting the token: at `exp` or at its maximum age, whichever
/// comes first.
fn accepted_until(claims: &Object<'_>, policy: &Policy) -> Option<f64> {
    let max_age = policy.max_age().filter(|bound| bound.is_enforced());
    let time = |name| policy.profile.time_of(claims, name);
    let too_old_at = time("iat").zip(max_age).map(|(iat, age)| iat + age.limit.0 as f64);
    time("exp").into_iter().chain(too_old_at).reduce(f64::min)
}

/// A report's first line. It is in two parts, so that the caller can highlight the verdict.
pub struct Headline {
    pub verdict: &'static str,
    pub rest: String,
}

pub fn headline(report: &Report, policy: &Policy) -> Headline {
    let (title, is_generic) = (policy.title(), policy.profile.is_generic());
    let reason = report.reason().map(|reason| format!(": {reason}")).unwrap_or_default();
    let is_unsupported_algorithm =
        |error: &Finding| error.own_rule && error.code == Code::AlgNotAllowed;
    let is_about_the_copy = |error: &Finding| {
        matches!(error.code, Code::SignatureInvalid | Code::TokenMalformed | Code::ClaimMissing)
    };
    let warnings =
        report.findings.iter().filter(|finding| finding.severity == Severity::Warning).count();
    // A warning is often the true cause of a failure, so the headline must not hide it.
    let with_warnings = match warnings {
        0 => String::new(),
        _ => format!(", with {}", text::count(warnings, "warning")),
    };
    let (verdict, rest) = match report.verdict {
        _ if !report.has_token => {
            ("no token", " was found, so there is nothing for a platform to judge".into())
        }
        Verdict::Rejected if is_generic && report.errors().all(is_unsupported_algorithm) => (
            "rejected",
            " because jwtsmith does not support its algorithm; the token may still be valid".into(),
        ),
        Verdict::Rejected if is_generic => ("rejected", reason),
        Verdict::Rejected if report.errors().all(|error| error.own_rule) => {
            if report.errors().any(is_about_the_copy) {
                ("rejected", format!(" as it was copied; {title} may accept the original"))
            } else {
                ("rejected", format!(" by jwtsmith's own rules; {title} may accept it"))
            }
        }
        Verdict::Rejected => ("rejected", format!(" by {title}{reason}")),
        Verdict::Accepted => ("accepted", format!(" by the rules of {title}{with_warnings}")),
        Verdict::Unverified => (
            "unverified",
            format!(
                ": no error by the rules of {title}{with_warnings}, but the signature was not checked"
            ),
        ),
    };
    let doubt =
        if report.is_time_in_doubt() { "; it may have been checked at the wrong time" } else { "" };
    let unread =
        if report.skipped(NotChecked::INPUT) { "; part of the input was not checked" } else { "" };
    Headline { verdict, rest: rest + doubt + unread }
}
