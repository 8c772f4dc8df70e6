//! Telling a shortened copy of a token from a second token that was cut.
//!
//! One user's tokens all begin alike, so a token's start proves nothing. It is passed over in silence
//! only where the layout shows it to be a copy, as in a link's text. Anywhere else it is counted.

use super::ending::Ending;
use super::occurrence::{BlockTokens, TokenOccurrence};
use crate::token::paste;

/// How many tokens on either side of a short one may be its original.
const NEIGHBOURS: usize = 8;
/// How many lines a mail program may put between a link's text and its address.
const MAX_LINES_APART: u64 = 2;

/// The more certain variant sorts last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// It is a token of its own, and is judged.
    Distinct,
    /// It may be a copy, so judging it could blame the signer wrongly. It is only counted.
    PossibleCopy,
    Copy,
}

/// Drops each token that is only the start of another near it, and counts those that may be more
/// than a copy.
pub fn drop_shortened(found: &mut BlockTokens) {
    let all = &found.occurrences;
    let mut is_kept = Vec::with_capacity(all.len());
    for (index, short) in all.iter().enumerate() {
        let nearby = &all[index.saturating_sub(NEIGHBOURS)..all.len().min(index + NEIGHBOURS + 1)];
        // This quickly skips most of what `likeness` would call distinct. The token itself stays, so there
        // is always a maximum.
        let rivals = nearby.iter().filter(|whole| whole.line == short.line || short.is_in_prose);
        let likeness = rivals.map(|whole| likeness(short, whole)).max();
        if likeness == Some(Likeness::PossibleCopy) {
            found.fragments.add_shortened(short.line);
        }
        is_kept.push(likeness == Some(Likeness::Distinct));
    }
    let mut is_kept = is_kept.into_iter();
    found.occurrences.retain(|_| is_kept.next().unwrap_or(true));
}

fn likeness(short: &TokenOccurrence, whole: &TokenOccurrence) -> Likeness {
    let is_same_record =
        whole.line == short.line && whole.entry == short.entry && whole.time() == short.time();
    // In a log, a cut token in another record is a failure of its own.
    if !is_same_record && (!short.is_in_prose || short.logged.is_some()) {
        return Likeness::Distinct;
    }
    let is_start_of = |whole: &str| paste::is_shortened_copy(&short.token, whole);
    let is_start_of_repair = || short.repairs.is_empty() && whole.readings().any(is_start_of);
    if !is_start_of(&whole.token) && !is_start_of_repair() {
        return Likeness::Distinct;
    }
    if short.repairs.iter().any(|repair| repair.token == whole.token) {
        return Likeness::Copy;
    }
    if short.plausible_repair().is_some() {
        return Likeness::Distinct;
    }
    let is_beside = whole.line.abs_diff(short.line) <= MAX_LINES_APART;
    match short.ending {
        Ending::Shortened if is_beside => Likeness::Copy,
        // Two searches of one line can read a token with a colour code in it differently.
        Ending::Formatting if is_same_record => Likeness::Copy,
        _ => Likeness::PossibleCopy,
    }
}
