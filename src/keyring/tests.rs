//! The keyring's two promises: unforced steps never break a token, and no failed write loses a key.

use std::path::{Path, PathBuf};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::io;
use crate::jwks::{self, JwksFile};

const START: Timestamp = 1_800_000_000;

fn new_keyring() -> Keyring {
    let first =
        Entry::new(Key::generate(KeyKind::Ed25519).unwrap(), Algorithm::EdDSA, START).unwrap();
    Keyring::new(first, None, USUAL_PUBLISH_WAIT, USUAL_TOKEN_LIFETIME)
}

fn kids(keys: Vec<Published>) -> Vec<String> {
    keys.into_iter().map(|key| key.kid).collect()
}

#[test]
fn no_sequence_of_unforced_steps_breaks_a_live_token() {
    // Waits that land on, just before and just after each boundary.
    const WAITS: [i64; 9] = [1, 59, 299, 300, 599, 600, 3599, 3600, 3899];
    let mut retirements = 0;
    for seed in 0..150 {
        let mut rng = StdRng::seed_from_u64(seed);
        let (mut ring, mut now) = (new_keyring(), START);
        ring.mark_published(now);
        let mut published = vec![(now, kids(ring.key_set().unwrap()))];
        let mut tokens: Vec<(String, Timestamp)> = Vec::new();
        for _ in 0..120 {
            let any_kid = ring.keys[rng.random_range(0..ring.keys.len())].kid.clone();
            let kid = rng.random_bool(0.5).then_some(any_kid.as_str());
            let action = rng.random_range(0..9);
            match action {
                0 => ring.add(ring.generate(now).unwrap()).unwrap(),
                1 | 2 => drop(ring.promote(kid, now, false)),
                3 => retirements += usize::from(ring.retire(kid, now, false).is_ok()),
                4 => ring.rotate(Span(7200), now).unwrap(),
                5 => {}
                _ => now += WAITS[rng.random_range(0..WAITS.len())],
            }
            if matches!(action, 4 | 5) {
                ring.mark_published(now);
                published.push((now, kids(ring.key_set().unwrap())));
            }
            tokens.push((ring.active().kid.clone(), now + ring.token_lifetime.0));
            tokens.retain(|(_, expires)| *expires > now);

            // A verifier may hold any set that was being served during the last publish wait.
            let oldest =
                published.iter().rposition(|(at, _)| *at <= now - ring.publish_wait.0).unwrap_or(0);
            for (_, set) in &published[oldest..] {
                assert!(tokens.iter().all(|(kid, _)| set.contains(kid)), "seed {seed} at {now}");
            }
            assert!(ring.to_json().is_ok(), "seed {seed} broke an invariant");
        }
    }
    assert!(retirements > 100, "the walk must reach the end of rotations");
}

struct Site {
    _root: tempfile::TempDir,
    folder: PathBuf,
    jwks: PathBuf,
}

impl Site {
    fn new() -> Self {
        let root = tempfile::tempdir().unwrap();
        let site = Self {
            folder: root.path().join("ring"),
            jwks: root.path().join("jwks.json"),
            _root: root,
        };
        Store::create(&site.folder, &new_keyring()).unwrap();
        site.run(|_| {}, START, usize::MAX).unwrap();
        site
    }

    /// Changes and publishes the keyring, on a disk that fails after so many writes.
    fn run(
        &self,
        change: impl FnOnce(&mut Keyring),
        now: Timestamp,
        mut good_writes: usize,
    ) -> Result<()> {
        let mut store = Store::open(&self.folder)?;
        store.write = Box::new(move |path: &Path, bytes: &[u8], access, existing| {
            good_writes = good_writes.checked_sub(1).ok_or_else(|| Error::io("injected", ""))?;
            io::write(path, bytes, access, existing)
        });
        let mut ring = store.saved().clone();
        change(&mut ring);
        store.save_and_publish(ring, &JwksFile::inspect(&self.jwks, false)?, now, false).map(drop)
    }

    fn states(&self) -> Vec<State> {
        load(&self.folder).unwrap().keys.iter().map(|entry| entry.state).collect()
    }

    fn published(&self) -> Vec<Key> {
        jwks::keys(&jwks::entries(&std::fs::read(&self.jwks).unwrap(), false).unwrap())
    }
}

#[test]
fn a_failure_at_any_write_leaves_the_old_state_or_the_new() {
    use State::*;
    type Change = fn(&mut Keyring, Timestamp);
    let rotate: Change = |ring, now| ring.rotate(Span(1), now).unwrap();
    let revoke: Change = |ring, now| ring.revoke(&ring.active().kid.clone(), now).unwrap();
    let cases: [(usize, Change, &[State], usize); 5] = [
        (0, rotate, &[Active, Staged], 3),
        (1, rotate, &[Retiring, Active], 1),
        (2, rotate, &[Retired, Active], 3),
        (0, revoke, &[Revoked, Active], 5),
        (1, revoke, &[Revoked, Active], 3),
    ];
    for (rotations_before, change, new, writes) in cases {
        for good_writes in 0..=writes {
            let (site, mut now) = (Site::new(), START + 10_000);
            for _ in 0..rotations_before {
                site.run(|ring| rotate(ring, now), now, usize::MAX).unwrap();
                now += 10_000;
            }
            let old = site.states();
            let outcome = site.run(|ring| change(ring, now), now, good_writes);
            assert_eq!(
                outcome.is_ok(),
                good_writes == writes,
                "{new:?} after {good_writes} writes"
            );
            assert!(site.states() == new || (outcome.is_err() && site.states() == old));

            let ring = load(&site.folder).unwrap();
            let is_published = |entry: &Entry| {
                site.published().iter().any(|key| key.same_material(&entry.material))
            };
            assert!(is_published(ring.active()), "{new:?} after {good_writes} writes");
            assert!(
                ring.in_state(Staged)
                    .all(|entry| entry.published_at.is_none() || is_published(entry))
            );

            // The next publish needs no --force, and brings the two files into line.
            site.run(|_| {}, now, usize::MAX).unwrap();
            assert_eq!(site.published().len(), ring.key_set().unwrap().len());
        }
    }
}

#[test]
fn a_staged_key_that_left_the_jwks_waits_again() {
    let site = Site::new();
    let before = std::fs::read(&site.jwks).unwrap();
    site.run(|ring| ring.rotate(Span(0), START).unwrap(), START, usize::MAX).unwrap();
    std::fs::write(&site.jwks, before).unwrap();

    let mut ring = load(&site.folder).unwrap();
    ring.notice_gaps_in(&JwksFile::inspect(&site.jwks, false).unwrap()).unwrap();
    assert_eq!(ring.next(START + 9999).unwrap().step, Step::Publish);
    assert!(ring.promote(None, START + 9999, false).is_err());
}
