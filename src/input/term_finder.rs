//! Searching for any of a few short terms in one pass.

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};

/// Builds the search. It fails only for far more terms than any caller has.
pub fn new(terms: &[&str]) -> Option<AhoCorasick> {
    // This kind of match lets the crate use its vectorised search. That does nearly all the work, so
    // the automaton is of the kind that is quickest to build.
    AhoCorasick::builder()
        .match_kind(MatchKind::LeftmostFirst)
        .kind(Some(AhoCorasickKind::NoncontiguousNFA))
        .build(terms)
        .ok()
}
