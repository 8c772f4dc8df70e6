//! Choosing the rules for a token whose platform was not named.

use super::{Clock, Linter, RequestContext};
use crate::profile::detect::{self, Guess};
use crate::profile::{REGISTERED_CLAIMS, TIME_CLAIMS};
use crate::report::Code;
use crate::token::Token;

/// Platforms are given by their place in the list that was searched.
#[derive(Debug, Default)]
pub struct Recognition {
    /// The platform to judge by. With none, it is RFC 7519.
    pub chosen: Option<usize>,
    /// Whether the token bears that platform's mark, and does not merely fit it.
    pub is_marked: bool,
    pub candidates: Vec<usize>,
}

/// A token with no mark is given to its best candidate only where that can add no error, so a
/// guess never turns into a rejection.
pub fn recognise(
    generic: &Linter,
    platforms: &[Linter],
    token: &Token<'_>,
    clock: Clock,
) -> Recognition {
    let Some((header, claims)) = token.header.as_ref().zip(token.claims.as_ref()) else {
        return Recognition::default();
    };
    let profiles = platforms.iter().map(|linter| &linter.policy.profile);
    let mut candidates = match detect::guess(profiles, header, claims) {
        Guess::Likely(index) => {
            return Recognition { chosen: Some(index), is_marked: true, candidates: vec![index] };
        }
        Guess::Unclear(candidates) => candidates,
    };
    let errors = |linter: &Linter| -> Option<Vec<Code>> {
        let report = linter.judge(token.clone(), &[], &RequestContext::new(clock)).ok()?;
        Some(report.errors().map(|error| error.code).collect())
    };
    // Registered claims alone could be anyone's, so they buy no platform's skew.
    let is_plain = claims.iter().all(|(name, _)| REGISTERED_CLAIMS.contains(&name));
    let is_untimely = |linter: &Linter| {
        errors(linter)
            .into_iter()
            .flatten()
            .any(|code| matches!(code, Code::Expired | Code::NotYetValid))
    };
    if is_plain && !candidates.is_empty() && is_untimely(generic) {
        candidates.retain(|&index| is_untimely(&platforms[index]));
    }
    let is_safe = |&best: &usize| {
        let Some((theirs, ours)) = errors(&platforms[best]).zip(errors(generic)) else {
            return false;
        };
        let rules = &platforms[best].policy.profile.claims;
        let is_known = |name| {
            rules.get(name).is_some_and(|rule| !rule.implicit) || TIME_CLAIMS.contains(&name)
        };
        let is_only_fit =
            candidates.len() == 1 && claims.iter().all(|(name, _)| is_known(name)) && !is_plain;
        theirs.iter().all(|code| ours.contains(code)) && (is_only_fit || theirs.len() < ours.len())
    };
    Recognition {
        chosen: candidates.first().copied().filter(is_safe),
        is_marked: false,
        candidates,
    }
}
