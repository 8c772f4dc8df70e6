//! Checks a token against a policy. Each submodule holds one family of checks. All of them always
//! run, because no platform documents the order of its own checks.

mod cause;
mod certificate;
mod clock;
mod context;
mod coverage;
mod damaged_copy;
mod derived;
pub mod diff;
mod expectations;
mod exposed_secret;
mod fields;
mod near_miss;
mod origin;
mod recognise;
mod relations;
mod replay;
mod signature;
mod suspicious_values;
mod syntax;
#[cfg(test)]
mod tests;
mod time_scale;
mod times;
mod zone_offset;

pub use clock::{ChosenTime, Clock, any_time_claim, issued_at};
pub use context::{History, RequestContext};
pub use coverage::{Headline, headline, passed};
pub use exposed_secret::Exposure;
pub use origin::Origin;
pub use recognise::{Recognition, recognise};
pub use replay::{ReplayLedger, SingleUse, jti};
pub use signature::check_algorithm;
pub use syntax::{header_and_claims, malformed};

use crate::error::{Error, Result};
use crate::input::ticket::{self, Ticket};
use crate::json::Object;
use crate::key::{Key, VerifyingKeys};
use crate::policy::Policy;
use crate::profile::Section;
use crate::report::{Code, Finding, Report, Severity, Signature, SkippedCheck, Verdict};
use crate::time::{self, Timestamp};
use crate::token::{Malformed, Token, Wrapping};

/// Checks tokens against a policy and, where it has them, keys.
///
/// ```
/// use jwtsmith::{Cause, Key, Linter, Minter, Policy, Verdict};
/// use serde_json::json;
///
/// let secret = "an example secret, long enough to be taken";
/// let policy = Policy::builtin("onpilot")?.with_value("iss", "tenant-1");
/// let now = 1_800_000_000;
///
/// // The signer read its secret from a file, and kept the newline.
/// let minter = Minter::new(policy.clone(), Key::from_secret(format!("{secret}\n"))?)?;
/// let token = minter.mint(&json!({"sub": "u-7", "copilot_id": "c-1"}), now)?;
///
/// let report = Linter::new(policy).with_key(Key::from_secret(secret)?)?.lint(&token, now)?;
/// assert_eq!(report.verdict(), Verdict::Rejected);
/// assert_eq!(report.reason(), Some("RESOLVE_ERROR"));
/// assert_eq!(report.findings()[0].cause(), Some(Cause::SecretWhitespace));
/// # Ok::<(), jwtsmith::Error>(())
/// ```
pub struct Linter {
    pub(crate) policy: Policy,
    pub(crate) keys: VerifyingKeys,
    /// Keys that the platform does not verify with, tried only to explain a failure.
    other_keys: Vec<Key>,
    /// Damaged forms of the secret, computed once and reused to explain each bad signature.
    secret_variants: cause::SecretVariantCache,
}

impl Linter {
    /// Creates a linter with no key. The best verdict that it can give is [`Verdict::Unverified`].
    pub fn new(policy: Policy) -> Self {
        Self {
            policy,
            keys: VerifyingKeys::None,
            other_keys: Vec::new(),
            secret_variants: cause::SecretVariantCache::default(),
        }
    }

    /// Checks signatures with this key.
    ///
    /// # Errors
    ///
    /// If the profile decodes its secrets, and this one does not decode.
    pub fn with_key(self, key: Key) -> Result<Self, Error> {
        self.with_keys(VerifyingKeys::One(key.into()), Vec::new())
    }

    /// Judges a token at `at`, in Unix seconds. The token may have other text around it.
    ///
    /// # Errors
    ///
    /// If the text is empty, too large or holds several tokens, or the key is of a kind that the
    /// platform never uses. A wrong token is not an error: it is a report.
    pub fn lint(&self, text: &str, at: i64) -> Result<Report, Error> {
        let Ticket { pasted, unread, .. } = &ticket::from_text(text)?;
        self.judge_pasted(pasted, &RequestContext { unread, ..RequestContext::new(Clock::At(at)) })
    }

    /// Sets the keys that verify signatures, decoded as the platform would decode them.
    /// `other_keys` are the user's remaining keys, which are tried only to explain a bad signature.
    pub(crate) fn with_keys(mut self, keys: VerifyingKeys, other_keys: Vec<Key>) -> Result<Self> {
        self.keys = keys.try_map(|key| self.policy.interpret(key))?;
        if let [key] = self.keys.as_slice() {
            self.policy.bind(key);
        }
        let is_new = |other: &Key| !self.keys.as_slice().iter().any(|key| key.same_key_as(other));
        self.other_keys = other_keys
            .into_iter()
            .filter_map(|other| self.policy.interpret(other).ok())
            .filter(is_new)
            .collect();
        self.secret_variants = cause::SecretVariantCache::default();
        Ok(self)
    }

    pub(crate) fn has_keys(&self) -> bool {
        !matches!(self.keys, VerifyingKeys::None)
    }

    /// Runs every check on a parsed token. `wrapping` lists what was stripped from around it.
    pub(crate) fn judge(
        &self,
        token: Token<'_>,
        wrapping: &[Wrapping],
        context: &RequestContext<'_>,
    ) -> Result<Report> {
        if let Some(origin) = context.origin {
            origin.ensure_comparable(&self.policy)?;
        }
        let issued = token.claims.as_ref().and_then(issued_at);
        let at = match context.clock {
            Clock::Now(at) | Clock::At(at) => at,
            Clock::Issued { otherwise } => issued.unwrap_or(otherwise),
        };

        let mut findings = Vec::new();
        // An encrypted token's header is about encryption, so no rule for signed ones applies to it.
        let is_encrypted = token.malformed.contains(&Malformed::Encrypted);
        let header = if is_encrypted { None } else { token.header.as_ref() };
        let signature = match header {
            Some(header) => signature::check(self, &token, header, &mut findings)?,
            None => Signature::Unchecked,
        };
        let is_relevant =
            |it: &Wrapping| *it != Wrapping::NoBearer || self.policy.profile.needs_bearer();
        let wrapping = &wrapping.iter().copied().filter(is_relevant).collect::<Vec<_>>();
        syntax::check(&token, wrapping, signature, context.requires_bare_token, &mut findings);
        if !wrapping.is_empty() {
            damaged_copy::excuse_signer(
                &token,
                wrapping,
                signature,
                self.has_keys(),
                &mut findings,
            );
        }
        let empty = Object::default();
        // A platform that ignores the case of claim names is checked with the profile's spellings.
        let respelled =
            token.claims.as_ref().and_then(|claims| self.policy.profile.respelled(claims));
        let claims = respelled.as_ref().or(token.claims.as_ref());
        // A profile may have conditional rules that apply only to tokens with certain fields.
        let token_policy =
            self.policy.for_token(header.unwrap_or(&empty), claims.unwrap_or(&empty));
        let policy = token_policy.as_deref().unwrap_or(&self.policy);
        if let Some(header) = header {
            check_header(policy, header, claims.unwrap_or(&empty), &mut findings);
        }
        if let Some(claims) = claims {
            check_claims(
                policy,
                header.unwrap_or(&empty),
                claims,
                at,
                Severity::Note,
                &mut findings,
            );
            findings.extend(replay::check(policy, claims, context.history));
            damaged_copy::excuse_missing_claims(wrapping, signature, &mut findings);
        }
        let is_time_doubtful = context.is_time_doubtful
            || claims
                .is_some_and(|claims| times::differ_at(policy, claims, at, &context.other_times));
        findings.extend(context.origin.and_then(|origin| origin.check(policy)));
        zone_offset::explain(&mut findings, context.is_zone_assumed);
        policy.add_platform_codes(&mut findings);

        let mut report = Report {
            verdict: Verdict::Unverified,
            profile: policy.profile.name.clone(),
            at,
            signature,
            reason: None,
            verdict_when_issued: None,
            findings,
            not_checked: coverage::skipped_checks(policy, &self.keys, &token, signature, context),
            has_token: !token.is_not_a_token(),
            header: token.header,
            claims: token.claims,
        };
        if is_time_doubtful && report.claims.is_some() {
            report.not_checked.push(SkippedCheck::DoubtfulRecordTime.into());
        }
        self.report_exposed_secret(&mut report);
        report.update_verdict();
        if let (Clock::Now(_), Some(issued)) = (context.clock, issued) {
            Self::judge_when_issued(policy, &mut report, issued);
        }
        if let (Clock::Now(_), Some(logged)) = (context.clock, context.record_time)
            && let Some(stale) = report.findings.iter_mut().find(|finding| is_staleness(finding))
        {
            stale.message.details.push(format!(
                "The pasted log line is dated {}; pass --at record to judge the token at that time.",
                time::format(logged)
            ));
        }
        Ok(report)
    }

    /// Adds the verdict that an expired or too old token would have had when it was issued. A token
    /// from a support ticket has nearly always expired since, and that must not be mistaken for the
    /// reason that it failed.
    fn judge_when_issued(policy: &Policy, report: &mut Report, issued: Timestamp) {
        let Some(claims) = &report.claims else { return };
        // A time from another epoch does not say when the token was issued.
        let has_other_epoch = report.findings.iter().any(|finding| finding.code == Code::TimeEpoch);
        if !report.errors().any(is_staleness) || has_other_epoch {
            return;
        }
        let mut findings_at_issue = Vec::new();
        times::check(policy, claims, issued, &mut findings_at_issue);
        let failed =
            findings_at_issue.iter().any(Finding::is_error) || !report.errors().all(is_staleness);
        let (verdict, outcome) = match report.signature {
            _ if failed => (Verdict::Rejected, "the token would also have failed"),
            Signature::Valid => (Verdict::Accepted, "the token would have passed"),
            _ => (Verdict::Unverified, "the token would have passed every check made here"),
        };
        report.verdict_when_issued = Some(verdict);
        if let Some(first) = report.findings.iter_mut().find(|finding| is_staleness(finding)) {
            first.message.details.push(format!(
                "When it was issued, {outcome}. To check again, pass --at with the time of the failure."
            ));
        }
    }
}

fn is_staleness(finding: &Finding) -> bool {
    matches!(finding.code, Code::Expired | Code::TooOld)
}

impl Clone for Linter {
    fn clone(&self) -> Self {
        Self {
            keys: self.keys.clone(),
            other_keys: self.other_keys.clone(),
            ..Self::new(self.policy.clone())
        }
    }
}

impl std::fmt::Debug for Linter {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Linter")
            .field("profile", &self.policy.profile.name)
            .finish_non_exhaustive()
    }
}

/// Runs the checks of a header that need no key. `mint` runs them too.
pub fn check_header(
    policy: &Policy,
    header: &Object<'_>,
    claims: &Object<'_>,
    findings: &mut Vec<Finding>,
) {
    findings.extend(syntax::check_crit(header));
    certificate::check(&policy.profile.header, header, findings);
    fields::check(policy, Section::Header, header, claims, Severity::Note, findings);
    expectations::check(policy, Section::Header, header, claims, findings);
    suspicious_values::check(Section::Header, header, findings);
}

/// Runs every check of the claims. A missing claim is reported only if that is at least as severe
/// as `min_severity`. Nothing is allocated for a valid token, since batch minting calls this for
/// each row.
pub fn check_claims(
    policy: &Policy,
    header: &Object<'_>,
    claims: &Object<'_>,
    at: Timestamp,
    min_severity: Severity,
    findings: &mut Vec<Finding>,
) {
    fields::check(policy, Section::Claims, header, claims, min_severity, findings);
    expectations::check(policy, Section::Claims, header, claims, findings);
    relations::check(policy, header, claims, findings);
    derived::check(policy, header, claims, findings);
    findings.extend(derived::check_certificate(policy, at));
    times::check(policy, claims, at, findings);
    suspicious_values::check(Section::Claims, claims, findings);
}
