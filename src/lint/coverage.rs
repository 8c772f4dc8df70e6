//! Saying what a verdict does not cover.

use super::{Clock, History, Keys, Linter, RequestContext};
use crate::policy::Policy;
use crate::profile::{Field, Section};
use crate::report::{NotChecked, Signature};
use crate::token::Token;

pub fn gaps(
    linter: &Linter,
    token: &Token<'_>,
    signature: Signature,
    context: &RequestContext<'_>,
) -> Vec<NotChecked> {
    let (policy, profile) = (&linter.policy, &linter.policy.profile);
    let mut gaps = Vec::new();
    if signature == Signature::Unchecked {
        gaps.push(NotChecked::new("signature", why_unverified(&linter.keys, token)));
    }
    let Some(claims) = &token.claims else {
        gaps.push(NotChecked::new("claims", "the claims, which do not decode"));
        return gaps;
    };
    if matches!(context.clock, Clock::Issued { .. }) && super::issued_at(claims).is_none() {
        let message = "the times as of issue: the token has no iat, so they were judged now";
        gaps.push(NotChecked::new("issue_time", message));
    }
    gaps.extend(account_values(policy, Section::Header));
    gaps.extend(account_values(policy, Section::Claims));
    if profile.single_use_jti && matches!(context.history, History::Unknown) {
        gaps.push(NotChecked::new("replay", "whether this jti was used before (pass --seen)"));
    }
    gaps.extend(origin(policy, context).map(|message| NotChecked::new("origin", message)));
    let invisible = profile.invisible.iter();
    gaps.extend(invisible.map(|(check, message)| NotChecked::new(check.clone(), message.clone())));
    gaps
}

fn why_unverified(keys: &Keys, token: &Token<'_>) -> &'static str {
    let alg = token.header.as_ref().and_then(|header| header.str("alg"));
    match keys {
        Keys::None if alg.is_some_and(|alg| alg.starts_with("HS")) => {
            "the signature (pass --secret-env or --secret-file)"
        }
        Keys::None => "the signature (pass --key or --jwks)",
        _ => "the signature, as an error leaves no key or algorithm to check it with",
    }
}

/// The fields that belong to one account, and whose value nobody gave.
fn account_values(policy: &Policy, section: Section) -> impl Iterator<Item = NotChecked> {
    let rules = policy.profile.rules(section).iter().filter(|(_, rule)| rule.account);
    let fields = rules.map(move |(name, _)| Field::new(section, name));
    fields.filter(|field| policy.expectation(field).is_none()).map(|field| {
        if field.is(Section::Claims, "iss") {
            NotChecked::new("issuer", "the issuer (pass --iss)")
        } else if field.is(Section::Claims, "aud") {
            NotChecked::new("audience", "the audience, if one is configured (pass --aud)")
        } else {
            let message = format!("whether {field} is yours (pass --expect {field}=VALUE)");
            NotChecked::new(field.to_string(), message)
        }
    })
}

fn origin(policy: &Policy, context: &RequestContext<'_>) -> Option<&'static str> {
    match (context.origin, policy.origins.is_empty()) {
        (Some(_), true) => {
            Some("the page's origin, as there is no list to find it on (pass --allow-origin)")
        }
        (None, false) => Some("whether the page is on the allow-list (pass --origin)"),
        (None, true) if policy.profile.allow_list.is_some() => {
            Some("whether the page is on the allow-list (pass --origin and --allow-origin)")
        }
        _ => None,
    }
}
