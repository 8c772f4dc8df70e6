//! Detects replay: a second use of a `jti` that may be used only once.

use std::cmp::Reverse;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BinaryHeap};
use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::sync::LazyLock;

use super::{History, cause};
use crate::json::{Json, Object};
use crate::policy::Policy;
use crate::report::{Code, Finding, NotChecked, Report, Severity, Signature, Verdict};
use crate::time::Timestamp;

const FIX: &str = "mint a new token, with a random jti, for each use";

/// Returns a token's `jti` as text, whatever its JSON type.
pub fn jti(claims: &Object<'_>) -> Option<String> {
    let jti = claims.get("jti").filter(|jti| !jti.is_empty())?;
    Some(jti.to_text())
}

/// Reports a `jti` that is in the user's list of those already seen.
pub(super) fn check(policy: &Policy, claims: &Object<'_>, history: History<'_>) -> Option<Finding> {
    let History::Seen(seen) = history else { return None };
    let jti = Json::from(jti(claims).filter(|jti| seen.contains(jti))?);
    let is_enforced = policy.profile.single_use_jti || policy.profile.is_generic();
    let caveat = if is_enforced {
        "The earlier token was not checked. If it was rejected, it may not have used up the jti; `jwtsmith scan` checks both.".into()
    } else {
        format!("{} does not say that it rejects a reused jti.", policy.title())
    };
    let finding = Finding::new(
        Severity::error_if(is_enforced),
        Code::Replayed,
        format!("jti {jti} was used before"),
        FIX,
    );
    Some(finding.detail(Some(caveat)).at("jti").actual(jti))
}

/// A keyed hash of a `jti`. Its 96 bits make a collision unlikely even in a huge log.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct JtiHash([u32; 3]);

impl JtiHash {
    fn new(keys: &RandomState, profile: &str, jti: &str) -> Self {
        let mut hasher = keys.build_hasher();
        (profile, jti).hash(&mut hasher);
        let first = hasher.finish();
        // A longer message has an independent hash, which gives the remaining bits.
        hasher.write_u8(0);
        Self([first as u32, (first >> 32) as u32, hasher.finish() as u32])
    }
}

/// A token whose `jti` may be used only once, reduced to what a [`ReplayLedger`] needs.
pub struct SingleUse<'a> {
    policy: &'a Policy,
    jti: String,
    jti_hash: JtiHash,
    /// A hash of the token, which tells a repeat of it from another token with the same `jti`.
    token_hash: u32,
}

impl<'a> SingleUse<'a> {
    /// Returns `None` if the platform allows a `jti` to be used again, or the token has none. A copy
    /// that was cut or masked is left out too: it would pass for a second token with the same `jti`.
    pub fn of(policy: &'a Policy, token: &str, report: &Report) -> Option<Self> {
        // The hashes have random keys, so that nobody can craft two tokens that collide.
        static KEYS: LazyLock<RandomState> = LazyLock::new(RandomState::new);
        if !policy.profile.single_use_jti || report.findings.iter().any(cause::is_cut_or_masked) {
            return None;
        }
        let jti = jti(report.claims.as_ref()?)?;
        let jti_hash = JtiHash::new(&KEYS, &policy.profile.name, &jti);
        // A copy with padding is the same token. A valid signature stands for it, and is far shorter.
        let token = token.trim_end_matches('=');
        let signature = token.rsplit('.').next().filter(|_| report.signature == Signature::Valid);
        let token_hash = KEYS.hash_one(signature.unwrap_or(token)) as u32;
        Some(Self { policy, jti, jti_hash, token_hash })
    }

    /// Returns when the platform stops accepting the token, in Unix seconds. A time after 2106
    /// counts as never.
    fn expiry(&self, report: &Report) -> u32 {
        let exp =
            report.claims.as_ref().and_then(|claims| self.policy.profile.time_of(claims, "exp"));
        let skew = self.policy.skew_on("exp").unwrap_or_default().0;
        exp.map_or(u32::MAX, |exp| (exp.ceil() + skew as f64) as u32)
    }
}

/// The single-use `jti`s that have been used so far. It keeps hashes, so each entry has a fixed size.
pub struct ReplayLedger {
    /// The hash of the token that first used each `jti`. A tree grows evenly, whereas a hash table
    /// would need three times its size at the moment when it doubles.
    used: BTreeMap<JtiHash, u32>,
    kind: LedgerKind,
}

enum LedgerKind {
    /// A log is finite, so nothing is forgotten. It may also record one request several times.
    Log {
        /// The latest time at which a `jti` was used.
        latest: Timestamp,
    },
    /// A verifier runs for ever and sees each request once.
    Verifier(ExpiryQueue),
}

/// The order in which a verifier forgets `jti`s.
struct ExpiryQueue {
    capacity: usize,
    soonest_first: BinaryHeap<Reverse<QueuedJti>>,
    /// The latest expiry of a live token that was forgotten because the ledger was full.
    forgotten_until: Option<u32>,
}

/// An entry of an [`ExpiryQueue`]. `expiry` comes first, so that entries sort by it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct QueuedJti {
    expiry: u32,
    jti_hash: JtiHash,
}

impl ReplayLedger {
    /// Creates a ledger that never forgets a `jti`.
    pub fn for_log() -> Self {
        Self { used: BTreeMap::new(), kind: LedgerKind::Log { latest: Timestamp::MIN } }
    }

    /// Creates a ledger that keeps each `jti` until its token expires, and at most `capacity` of
    /// them.
    pub fn for_verifier(capacity: usize) -> Self {
        let queue =
            ExpiryQueue { capacity, soonest_first: BinaryHeap::new(), forgotten_until: None };
        Self { used: BTreeMap::new(), kind: LedgerKind::Verifier(queue) }
    }

    /// Adds `replayed` to the report if the `jti` was used before. Otherwise it marks the `jti` as
    /// used, unless the token was rejected.
    pub fn record(&mut self, token: SingleUse<'_>, report: &mut Report) {
        self.forget_expired(report.at);
        match self.used.entry(token.jti_hash) {
            Entry::Occupied(first_token) => {
                let is_same_token = *first_token.get() == token.token_hash;
                let finding = self.replay_finding(&token, is_same_token, report.at);
                return token.policy.add_findings(report, [finding]);
            }
            Entry::Vacant(_) if report.verdict == Verdict::Rejected => return,
            Entry::Vacant(unused) => unused.insert(token.token_hash),
        };
        match &mut self.kind {
            LedgerKind::Log { latest } => *latest = report.at.max(*latest),
            LedgerKind::Verifier(queue) => {
                let expiry = token.expiry(report);
                // An earlier use of this token may have been forgotten when the ledger was full.
                if Some(expiry) <= queue.forgotten_until {
                    let message = "whether the jti was used before: there are more unexpired tokens than can be remembered";
                    report
                        .not_checked
                        .push(NotChecked { check: "replay".into(), message: message.into() });
                }
                queue.soonest_first.push(Reverse(QueuedJti { expiry, jti_hash: token.jti_hash }));
            }
        }
    }

    /// Drops the `jti`s of expired tokens. While the ledger is over capacity, it also drops those
    /// that expire soonest.
    fn forget_expired(&mut self, now: Timestamp) {
        let LedgerKind::Verifier(queue) = &mut self.kind else { return };
        while let Some(&Reverse(QueuedJti { expiry, jti_hash })) = queue.soonest_first.peek() {
            if Timestamp::from(expiry) >= now {
                if self.used.len() <= queue.capacity {
                    break;
                }
                queue.forgotten_until = queue.forgotten_until.max(Some(expiry));
            }
            queue.soonest_first.pop();
            self.used.remove(&jti_hash);
        }
    }

    /// Returns the finding for a reused `jti`. The same token twice in a log is only a warning,
    /// because one request may be logged several times.
    fn replay_finding(&self, token: &SingleUse<'_>, is_same_token: bool, at: Timestamp) -> Finding {
        let jti = Json::from(token.jti.as_str());
        let finding = match self.kind {
            LedgerKind::Log { .. } if is_same_token => {
                let headline = "the same token appeared earlier: either a second request replayed it, or one request was logged twice";
                Finding::warning(Code::Replayed, headline, FIX)
            }
            LedgerKind::Log { latest } => {
                let caveat = "The input is not in order of time, so this may be the first use, and the other token the replay. Scan the oldest records first.";
                Finding::error(
                    Code::Replayed,
                    format!("another token has already used jti {jti}"),
                    FIX,
                )
                .detail(if at < latest { Some(caveat.to_owned()) } else { None })
            }
            LedgerKind::Verifier(_) => {
                Finding::error(Code::Replayed, format!("jti {jti} was used before"), FIX)
            }
        };
        finding.at("jti").actual(jti)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::Linter;
    use crate::text::b64;

    #[test]
    fn used_jtis_are_kept_until_they_expire_or_room_runs_out() {
        let profile = "version = 2\nname = 'a'\ntitle = 'A'\nsingle_use_jti = true\nkey.algorithms = ['HS256']";
        let (linter, mut ledger) =
            (Linter::new(Policy::from_toml(profile).unwrap()), ReplayLedger::for_verifier(2));
        let mut send = |jti: &str, exp: i64, at: i64| {
            let claims = format!(r#"{{"jti":"{jti}","exp":{exp}}}"#);
            let token = format!(
                "{}.{}.{}",
                b64::encode(r#"{"alg":"HS256"}"#),
                b64::encode(claims),
                b64::encode([1; 32])
            );
            let mut report = linter.lint(&token, at).unwrap();
            ledger.record(SingleUse::of(&linter.policy, &token, &report).unwrap(), &mut report);
            (
                report.verdict == Verdict::Rejected,
                report.not_checked().any(|message| message.contains("remembered")),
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
