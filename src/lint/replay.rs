//! Noticing a single-use `jti` that has been used before.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use super::History;
use crate::base::time::Timestamp;
use crate::json::{Json, Object};
use crate::policy::Policy;
use crate::report::{Code, Finding, NotChecked, Report, Severity, Verdict};

const FIX: &str = "mint a new token, with a random jti, for each use";

/// A token's `jti` as text, whatever its JSON type.
pub fn jti(claims: &Object<'_>) -> Option<String> {
    let jti = claims.get("jti").filter(|jti| !jti.is_empty())?;
    Some(jti.as_str().map_or_else(|| jti.compact(), str::to_owned))
}

pub(super) fn check(policy: &Policy, claims: &Object<'_>, history: History<'_>) -> Option<Finding> {
    let History::Seen(seen) = history else { return None };
    let jti = Json::from(jti(claims).filter(|jti| seen.contains(jti))?);
    let is_enforced = policy.profile.single_use_jti || policy.profile.is_generic();
    let doubt = (!is_enforced)
        .then(|| format!("{} does not say that it rejects a repeat.", policy.title()));
    let finding = Finding::new(
        Severity::error_if(is_enforced),
        Code::Replayed,
        format!("jti {jti} was used before"),
        FIX,
    );
    Some(finding.detail(doubt).at("jti").actual(jti))
}

/// A token whose `jti` may be used only once, reduced to what a [`Ledger`] needs of it.
pub struct SingleUse<'a> {
    policy: &'a Policy,
    jti: String,
    /// 128 bits of the `jti`, so that none is mistaken for another.
    key: [u64; 2],
    /// Tells the same token from another with the same `jti`.
    fingerprint: u64,
}

impl<'a> SingleUse<'a> {
    pub fn of(policy: &'a Policy, token: &str, report: &Report) -> Option<Self> {
        // Keyed at random, so that no token can be made to collide with another.
        static HASHERS: LazyLock<[RandomState; 2]> = LazyLock::new(Default::default);
        let jti = jti(report.claims.as_ref().filter(|_| policy.profile.single_use_jti)?)?;
        let key = HASHERS.each_ref().map(|hasher| hasher.hash_one((&policy.profile.name, &jti)));
        Some(Self { policy, jti, key, fingerprint: HASHERS[0].hash_one(token) })
    }
}

/// The `jti`s used so far in a stream of tokens. It keeps hashes, so an entry has a fixed size.
#[derive(Default)]
pub struct Ledger(HashMap<[u64; 2], u64>);

impl Ledger {
    /// Adds `replayed` to the report where it applies, and otherwise uses the `jti` up.
    pub fn record(&mut self, token: SingleUse<'_>, report: &mut Report) {
        let SingleUse { policy, jti, key, fingerprint } = token;
        let Some(&first) = self.0.get(&key) else {
            if report.verdict != Verdict::Rejected {
                self.0.insert(key, fingerprint);
            }
            return;
        };
        let jti = Json::from(jti);
        let finding = if first == fingerprint {
            let headline = "the very same token appeared earlier; a second request with it would be a replay, but logs also repeat tokens";
            Finding::warning(Code::Replayed, headline, FIX)
        } else {
            Finding::error(Code::Replayed, format!("another token has already used jti {jti}"), FIX)
        };
        policy.amend(report, [finding.at("jti").actual(jti)]);
    }
}

/// The `jti`s that a verifier has taken, each kept until its token expires. Unlike a log, it sees
/// each use once, so any repeat is a replay.
pub struct Spent {
    room: usize,
    keys: HashSet<u64>,
    by_expiry: BinaryHeap<Reverse<(Timestamp, u64)>>,
    /// Tokens that expire by then may have been forgotten for lack of room.
    forgotten_until: Timestamp,
}

impl Spent {
    pub fn with_room_for(room: usize) -> Self {
        Self {
            room,
            keys: HashSet::new(),
            by_expiry: BinaryHeap::new(),
            forgotten_until: Timestamp::MIN,
        }
    }

    pub fn record(&mut self, token: SingleUse<'_>, report: &mut Report) {
        let SingleUse { policy, jti, key: [key, _], .. } = token;
        while let Some(&Reverse((expiry, oldest))) = self.by_expiry.peek() {
            if expiry >= report.at && self.keys.len() <= self.room {
                break;
            }
            self.by_expiry.pop();
            self.keys.remove(&oldest);
            if expiry >= report.at {
                self.forgotten_until = self.forgotten_until.max(expiry);
            }
        }
        let exp = report.claims.as_ref().and_then(|claims| policy.profile.time_of(claims, "exp"));
        let skew = policy.skew_on("exp").unwrap_or_default().0;
        let expiry = exp.map_or(Timestamp::MAX, |exp| (exp.ceil() as i64).saturating_add(skew));
        if self.keys.contains(&key) {
            let jti = Json::from(jti);
            let finding = Finding::error(Code::Replayed, format!("jti {jti} was used before"), FIX);
            policy.amend(report, [finding.at("jti").actual(jti)]);
        } else if report.verdict != Verdict::Rejected {
            if expiry <= self.forgotten_until {
                let message =
                    "whether the jti was used before: more are live than can be remembered";
                report
                    .not_checked
                    .push(NotChecked { check: "replay".into(), message: message.into() });
            }
            self.keys.insert(key);
            self.by_expiry.push(Reverse((expiry, key)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::b64;
    use crate::lint::Linter;

    #[test]
    fn spent_jtis_are_kept_until_they_expire_or_room_runs_out() {
        let profile = "version = 2\nname = 'a'\ntitle = 'A'\nsingle_use_jti = true\nkey.algorithms = ['HS256']";
        let (linter, mut spent) =
            (Linter::new(Policy::from_toml(profile).unwrap()), Spent::with_room_for(2));
        let mut send = |jti: &str, exp: i64, at: i64| {
            let claims = format!(r#"{{"jti":"{jti}","exp":{exp}}}"#);
            let token = format!(
                "{}.{}.{}",
                b64::encode(r#"{"alg":"HS256"}"#),
                b64::encode(claims),
                b64::encode([1; 32])
            );
            let mut report = linter.lint(&token, at).unwrap();
            spent.record(SingleUse::of(&linter.policy, &token, &report).unwrap(), &mut report);
            (
                report.verdict == Verdict::Rejected,
                report.not_checked().any(|gap| gap.contains("remembered")),
            )
        };
        assert_eq!(
            [send("a", 100, 0), send("a", 200, 99), send("a", 200, 101)],
            [(false, false), (true, false), (false, false)]
        );
        assert_eq!([send("b", 300, 101), send("c", 400, 101)], [(false, false); 2]);
        assert_eq!([send("a", 200, 102), send("c", 400, 102)], [(false, true), (true, false)]);
    }
}
