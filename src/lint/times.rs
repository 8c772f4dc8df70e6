//! Checks `exp`, `nbf` and `iat`, and the limits on a token's age and lifetime.

use super::time_scale;
use super::zone_offset::near_offset;
use crate::json::Object;
use crate::policy::Policy;
use crate::profile::{Presence, TIME_CLAIMS, TimeLimit};
use crate::report::{Code, Finding, Fix, Severity};
use crate::time::{self, MILLISECONDS_FROM, Span, Timestamp, distance};

const SYNC_CLOCK: &str = "use Unix seconds, and sync the signer's clock with NTP";
/// The slack for [`near_offset`] when nothing shows how long ago the token was made.
const NO_SLACK: f64 = 0.0;
/// The longest that a token is assumed to wait between being made and being judged, in seconds.
const MAX_SECONDS_IN_USE: f64 = 600.0;
/// An expiry time up to this many seconds, a year, may be a lifetime that was not added to now.
const MAX_LIKELY_DURATION: f64 = 365.0 * 86_400.0;
/// A token that is this many seconds late, about 32 years, cannot have a real expiry time.
const IMPLAUSIBLY_LATE: f64 = 1e9;
/// A clock may be wrong by up to this many seconds, a day, which covers every time zone.
const MAX_CLOCK_ERROR: f64 = 86_400.0;
/// A verifier with no documented skew may still tolerate a miss of fewer seconds than this.
const LIKELY_SKEW: f64 = 60.0;

/// A token's times, in seconds. RFC 7519 §2 allows fractions.
struct Times<'a> {
    policy: &'a Policy,
    /// The time at which the token is judged.
    now: f64,
    iat: Option<f64>,
    nbf: Option<f64>,
    exp: Option<f64>,
    /// The name of the claim in `exp`. A profile may treat other claims as expiry times too.
    exp_name: &'a str,
}

/// Returns whether the token's times pass at `at` and fail at one of the `others`, or the reverse.
pub fn differ_at(
    policy: &Policy,
    claims: &Object<'_>,
    at: Timestamp,
    others: &[Timestamp],
) -> bool {
    let fails_at = |time| {
        let mut findings = Vec::new();
        check(policy, claims, time, &mut findings);
        findings.iter().any(Finding::is_error)
    };
    // A log that shows the token's own expiry does not say that the token was used then.
    let is_expiry = |time: Timestamp| policy.profile.time_of(claims, "exp") == Some(time as f64);
    others.iter().any(|&other| !is_expiry(other) && fails_at(other) != fails_at(at))
}

/// Runs every check of the token's times against the time `at`.
pub fn check(policy: &Policy, claims: &Object<'_>, at: Timestamp, findings: &mut Vec<Finding>) {
    let profile = &policy.profile;
    let values @ [iat, nbf, exp] = TIME_CLAIMS.map(|name| profile.time_of(claims, name));
    let times = Times { policy, now: at as f64, iat, nbf, exp, exp_name: "exp" };
    findings.extend(times.expired());
    findings.extend(times.age_unknown(claims));
    findings.extend(times.not_yet_valid());
    findings.extend(times.issued_in_future());
    findings.extend(times.too_old());
    findings.extend(times.too_long(claims));
    findings.extend(times.too_short().or_else(|| times.never_valid()));
    let present =
        || TIME_CLAIMS.into_iter().zip(values).filter_map(|(name, value)| Some((name, value?)));
    findings
        .extend(present().filter_map(|(name, value)| time_scale::wrong_unit(policy, name, value)));
    findings.extend(
        present().next().and_then(|(name, value)| time_scale::wrong_epoch(name, value, at)),
    );
    for (exp_name, _) in profile.claims.iter().filter(|(_, rule)| rule.expiry) {
        // A claim that equals `exp` is skipped, because it would only repeat the findings for
        // `exp`.
        let Some(value) = profile.time_of(claims, exp_name).filter(|value| Some(*value) != exp)
        else {
            continue;
        };
        let other = Times { exp: Some(value), exp_name, ..times };
        findings
            .extend(other.expired().or_else(|| other.too_short()).or_else(|| other.never_valid()));
        findings.extend(time_scale::wrong_unit(policy, exp_name, value));
    }
}

impl Times<'_> {
    /// Reports a token that has expired, allowing for skew (RFC 7519 §4.1.4).
    fn expired(&self) -> Option<Finding> {
        let (exp, name) = (self.exp?, self.exp_name);
        let (seconds_late, skew) = (self.now - exp, self.skew("exp"));
        let edge_passes = skew > 0.0 && self.policy.profile.time.skew_inclusive;
        if seconds_late < skew || (seconds_late == skew && edge_passes) {
            return None;
        }
        let is_duration =
            (0.0..=MAX_LIKELY_DURATION).contains(&exp) && seconds_late > IMPLAUSIBLY_LATE;
        let finding = if is_duration {
            Finding::error(
                Code::Expired,
                format!("{name} is {exp}, which is in 1970: it looks like a duration"),
                format!("set {name} to now plus the lifetime"),
            )
        } else {
            let when = if seconds_late == 0.0 {
                "just now".into()
            } else {
                format!("{} ago", distance(seconds_late))
            };
            let verb = if name == "exp" { "expired".into() } else { format!("{name} passed") };
            let headline = format!(
                "{verb} {when}, at {}{}",
                time::format(exp as i64),
                self.skew_suffix("exp")
            );
            let zone = if self.iat.is_some() {
                self.zone_at_issue()
            } else {
                near_offset(-seconds_late, NO_SLACK)
            };
            let fix = match self.never_valid() {
                Some(_) => format!(
                    "set {name} to now plus the lifetime; a new token from this signer would fail too"
                ),
                None => format!(
                    "{}; if this token was new, check the signer's clock",
                    self.renewal_advice()
                ),
            };
            Finding::error(Code::Expired, headline, fix).with_zone_offset(zone)
        };
        Some(
            finding
                .detail(self.tolerance_note("exp", seconds_late))
                .at(name)
                .expected(self.now)
                .actual(exp),
        )
    }

    /// Reports an `nbf` that is still in the future, allowing for skew (RFC 7519 §4.1.5).
    fn not_yet_valid(&self) -> Option<Finding> {
        let nbf = self.nbf.filter(|nbf| nbf - self.now > self.skew("nbf"))?;
        let headline = format!(
            "not valid for another {}{}",
            distance(nbf - self.now),
            self.skew_suffix("nbf")
        );
        Some(self.with_future_evidence(
            Finding::error(Code::NotYetValid, headline, SYNC_CLOCK),
            "nbf",
            nbf,
        ))
    }

    fn issued_in_future(&self) -> Option<Finding> {
        // The clock has whole seconds, so a fraction within the current one is not in the future.
        let iat =
            self.iat.filter(|iat| iat.floor() > self.now && iat - self.now > self.skew("iat"))?;
        let headline =
            format!("iat is {} in the future{}", distance(iat - self.now), self.skew_suffix("iat"));
        Some(self.with_future_evidence(
            Finding::new(
                self.policy.profile.time.future_iat,
                Code::IssuedInFuture,
                headline,
                SYNC_CLOCK,
            ),
            "iat",
            iat,
        ))
    }

    /// Adds the evidence to a finding about a claim whose time is in the future.
    fn with_future_evidence(&self, finding: Finding, claim: &str, time: f64) -> Finding {
        let tolerance_note =
            if finding.is_error() { self.tolerance_note(claim, time - self.now) } else { None };
        finding
            .with_zone_offset(
                self.zone_at_issue().or_else(|| near_offset(time - self.now, NO_SLACK)),
            )
            .detail(tolerance_note)
            .at(claim)
            .expected(self.now)
            .actual(time)
    }

    /// Reports a token with no usable `iat` when the user has set a maximum age. The user's limit
    /// is enforced even where the platform would skip it.
    fn age_unknown(&self, claims: &Object<'_>) -> Option<Finding> {
        if self.iat.is_some() {
            return None;
        }
        // The field holds only the user's limit; `max_age()` would fall back to the vendor's.
        let limit = self.policy.max_age?;
        let rule = self.policy.profile.claims.get("iat")?;
        let is_reported_by_field_rule = match claims.get("iat") {
            Some(value) => !rule.admits_type(value) && !rule.tolerates(value),
            None => rule.presence == Presence::Required,
        };
        if is_reported_by_field_rule {
            return None;
        }
        let headline =
            format!("there is no iat, so your maximum age of {limit} cannot be enforced");
        let finding =
            Finding::error(Code::ClaimMissing, headline, Fix::supply("iat".into())).at("iat");
        Some(Finding { own_rule: true, ..finding })
    }

    /// Reports a token that was issued longer ago than the maximum age.
    fn too_old(&self) -> Option<Finding> {
        let age = self.now - self.iat?;
        let bound = self.policy.max_age()?.exceeded_by(age)?;
        let documented = self.policy.profile.time.max_age.as_ref();
        let (title, limit) = (self.policy.title(), bound.limit);
        let rule = match (documented, bound.is_enforced(), bound.inclusive) {
            (None, ..) => format!("the maximum age is {limit}"),
            (_, false, _) => format!("{title} is said to accept tokens up to {limit} old"),
            (_, true, true) => {
                format!("{title} accepts tokens up to {limit} old, whatever their exp")
            }
            (_, true, false) => {
                format!("{title} accepts tokens less than {limit} old, whatever their exp")
            }
        };
        let setting = documented.and_then(|bound| bound.setting.as_ref());
        let fix = match setting {
            Some(setting) => format!(
                "{}, or pass --max-age if your {setting} is not {limit}",
                self.renewal_advice()
            ),
            None => self.renewal_advice().into(),
        };
        let (over, skew) = (age - limit.0 as f64, self.skew("iat"));
        let caveat = if setting.is_some() && skew > 0.0 && over <= skew {
            Some(format!(
                "The token may still pass: it is not documented whether the platform's clock skew of {} extends this limit.",
                distance(skew)
            ))
        } else {
            None
        };
        let finding = Finding::new(
            bound.severity,
            Code::TooOld,
            format!("issued {} ago; {rule}", distance(age)),
            fix,
        );
        let zone = self.zone_at_issue();
        // If the platform documents no maximum age, the limit is the user's own.
        let own_rule = finding.is_error() && documented.is_none();
        Some(
            Finding { own_rule, ..finding }
                .with_zone_offset(zone)
                .detail(caveat)
                .at("iat")
                .expected(limit.0)
                .actual(age),
        )
    }

    /// Reports an `exp` that is too far from now or from `iat`. If it breaks both limits, the more
    /// severe one is reported.
    fn too_long(&self, claims: &Object<'_>) -> Option<Finding> {
        let (rules, exp) = (&self.policy.profile.time, self.exp?);
        let (remaining, lifetime) = (exp - self.now, exp - self.iat.unwrap_or(self.now));
        let exceeded =
            |bound: &Option<TimeLimit>, seconds: f64| bound.as_ref()?.exceeded_by(seconds);
        let title = self.policy.title();

        let too_far_ahead = exceeded(&rules.max_remaining, remaining)
            .map(|bound| (bound, remaining, format!("exp is {} ahead", distance(remaining))));
        let lives_too_long = exceeded(&rules.max_lifetime, lifetime)
            .map(|bound| (bound, lifetime, format!("the token lives for {}", distance(lifetime))));
        // `Severity::Error` sorts first, so the minimum is the most severe.
        let Some((bound, seconds, problem)) = too_far_ahead
            .into_iter()
            .chain(lives_too_long)
            .min_by_key(|(bound, ..)| bound.severity)
        else {
            return self.outlives_max_age(lifetime);
        };
        let exempting_claim = bound.unless.as_ref().filter(|name| claims.has(name));
        let severity = if exempting_claim.is_some() { Severity::Warning } else { bound.severity };
        let rule = if bound.is_enforced() {
            format!("{title} allows {} at most", bound.limit)
        } else {
            format!("for {title}, keep it within {}", bound.limit)
        };
        let (clock_note, fix) = self.blame_for_distant_exp(exp, bound.limit);
        let finding =
            Finding::new(severity, Code::LifetimeTooLong, format!("{problem}; {rule}"), fix)
                .detail(clock_note)
                .detail(exempting_claim.map(|name| {
                    format!(
                        "Some tokens with a {name} may live longer, which cannot be checked here."
                    )
                }));
        Some(finding.at("exp").expected(bound.limit.0).actual(seconds))
    }

    /// Returns a note and a fix for an `exp` beyond `limit`. The cause is a long lifetime or a fast
    /// clock, and only the token's start can tell which.
    fn blame_for_distant_exp(&self, exp: f64, limit: Span) -> (Option<String>, String) {
        let shorten = format!(
            "shorten the lifetime; jwtsmith's default is {}",
            self.policy.profile.time.lifetime
        );
        let excess = exp - self.now - limit.0 as f64;
        match self.iat.or(self.nbf) {
            _ if exp >= MILLISECONDS_FROM as f64 => (None, shorten),
            None if excess <= MAX_CLOCK_ERROR => (
                Some(format!(
                    "With no iat, the token does not show when it was made. Either its lifetime is too long, or the signer's clock is at least {} fast.",
                    distance(excess)
                )),
                format!("check the signer's clock, and if that is right, {shorten}"),
            ),
            Some(start) if start > self.now && exp - start <= limit.0 as f64 => (
                Some("The token's lifetime is within the limit, but it starts in the future, so the signer's clock is probably fast.".into()),
                SYNC_CLOCK.into(),
            ),
            _ => (None, shorten),
        }
    }

    /// Warns of a token whose `exp` is never reached, because the platform's maximum age comes
    /// first.
    fn outlives_max_age(&self, lifetime: f64) -> Option<Finding> {
        if self.policy.profile.time.max_age.is_none() || self.iat.is_none() {
            return None;
        }
        let bound = self.policy.max_age()?;
        if !bound.is_enforced() || lifetime <= bound.limit.0 as f64 {
            return None;
        }
        let (title, age) = (self.policy.title(), bound.limit);
        let headline = format!(
            "the token lives for {}, but {title} stops accepting it {age} after iat",
            distance(lifetime)
        );
        let fix = format!("set exp at most {age} after iat");
        let finding = Finding::warning(Code::LifetimeTooLong, headline, fix);
        Some(finding.at("exp").expected(age.0).actual(lifetime))
    }

    /// Reports a lifetime that is below the platform's minimum.
    fn too_short(&self) -> Option<Finding> {
        let (lifetime, name) = (self.exp? - self.iat?, self.exp_name);
        let rules = &self.policy.profile.time;
        let bound = rules.min_lifetime.as_ref()?;
        let minimum = bound.limit.0 as f64;
        if lifetime > minimum || (lifetime == minimum && bound.inclusive) {
            return None;
        }
        let headline = match self.never_valid() {
            Some(finding) => finding.message.headline,
            None => format!(
                "{name} is {}; {} needs at least {}",
                relative_to(lifetime, "iat"),
                self.policy.title(),
                bound.limit
            ),
        };
        let fix = format!("set {name} {} after iat", rules.lifetime);
        let finding = Finding::new(bound.severity, Code::LifetimeTooShort, headline, fix);
        Some(finding.at(name).expected(bound.limit.0).actual(lifetime))
    }

    /// Warns of a token that expires no later than it starts. The error itself comes from the check
    /// of `exp` or `nbf`, since one of them fails at any time.
    fn never_valid(&self) -> Option<Finding> {
        let (exp, name) = (self.exp?, self.exp_name);
        // A start in milliseconds is reported as that, and says nothing about the lifetime.
        let is_after_exp = |start: f64| exp <= start && start < MILLISECONDS_FROM as f64;
        let (start_name, start) = [("iat", self.iat), ("nbf", self.nbf)]
            .into_iter()
            .find_map(|(name, start)| Some((name, start.filter(|start| is_after_exp(*start))?)))?;
        let outcome = if start - exp < self.skew("exp") + self.skew(start_name) {
            "it can pass only within the allowed skew"
        } else {
            "the token was never valid"
        };
        let finding = Finding::warning(
            Code::LifetimeTooShort,
            format!("{name} is {}, so {outcome}", relative_to(exp - start, start_name)),
            format!("set {name} to {start_name} plus the lifetime"),
        );
        Some(finding.at(name).actual(exp - start))
    }

    fn renewal_advice(&self) -> &str {
        self.policy.profile.time.renewal_advice()
    }

    /// Returns the time zone offset, in minutes, that would put `iat` just before now. Such an
    /// offset suggests that one side used local time for UTC.
    fn zone_at_issue(&self) -> Option<i64> {
        let iat = self.iat?;
        // The token may have been in use for part of its lifetime, which moves `iat` further back.
        let slack = self.exp.map_or(NO_SLACK, |exp| (exp - iat).min(MAX_SECONDS_IN_USE));
        near_offset(iat - self.now, slack)
    }

    /// Returns the clock skew that is allowed on a claim, in seconds.
    fn skew(&self, claim: &str) -> f64 {
        self.policy.skew_on(claim).unwrap_or_default().0 as f64
    }

    /// Returns the end of a headline that names the allowed skew, or an empty string if there is
    /// none.
    fn skew_suffix(&self, claim: &str) -> String {
        let skew = self.policy.skew_on(claim).filter(|skew| skew.0 > 0);
        skew.map(|skew| format!("; the allowed skew is {skew}")).unwrap_or_default()
    }

    /// Returns a note that a miss of under a minute may be tolerated, if no skew is documented.
    /// Most verifiers allow some skew, whether or not their docs say so.
    fn tolerance_note(&self, claim: &str, miss: f64) -> Option<String> {
        if self.policy.skew_on(claim).is_some() || miss >= LIKELY_SKEW {
            return None;
        }
        let who = if self.policy.profile.is_generic() {
            "A verifier that allows for skew".into()
        } else {
            format!("{} documents no skew on {claim}, but", self.policy.title())
        };
        Some(format!("{who} may tolerate a difference this small."))
    }
}

/// Describes a time that lies `seconds` after the claim `other`, as in "5m before iat".
fn relative_to(seconds: f64, other: &str) -> String {
    if seconds == 0.0 {
        format!("the same as {other}")
    } else {
        format!("{} {} {other}", distance(seconds), if seconds < 0.0 { "before" } else { "after" })
    }
}
