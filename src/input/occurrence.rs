//! Tokens where they were found, before they are judged.

use std::collections::HashSet;
use std::hash::BuildHasher;
use std::ops::Range;

use super::ending::Ending;
use super::fragments::Fragments;
use super::logged_time::LoggedTime;
use super::other_times::OtherTimes;
use super::referer;
use crate::error::Error;
use crate::time::ParsedTime;
use crate::token::find::{self, Found};
use crate::token::repair::Repair;
use crate::token::{Readings, Token, Wrapping, padding, rewritten_link, sending};

#[derive(Debug, Default)]
pub struct TokenOccurrence {
    pub token: String,
    /// What the token may have been, if it is incomplete and the text after it could continue it.
    pub repairs: Vec<Repair>,
    /// Further readings, which are too unlikely to use unless their signature is valid.
    pub guesses: Vec<Repair>,
    /// What was wrongly sent with it, such as quotes after `Bearer`, or damage that has no repair.
    pub wrapping: Option<Wrapping>,
    /// Whether it is in text for people, where a line break inside a token is nothing unusual.
    pub is_in_prose: bool,
    pub ends_line: bool,
    pub ending: Ending,
    pub line: u64,
    /// Its HAR entry, counted from 1.
    pub entry: Option<u64>,
    pub logged: Option<LoggedTime>,
    /// Whether the token is in a HAR response. It was then issued rather than used, so it is no
    /// replay.
    pub is_in_response: bool,
    /// Whether it is in a `Referer`. It was then used at some earlier time, which is not known.
    pub is_in_referer: bool,
    /// This is set if the token was found inside base64.
    pub decoded: Option<Decoded>,
}

/// A token as it was found, and its likeliest whole reading if it is incomplete.
pub type Identity<'a> = (&'a str, Option<&'a str>);

/// What is known of a token because it was found inside base64.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub is_whole: bool,
    /// The times in the decoded text, which may speak against that of the record around it.
    pub times: OtherTimes,
}

/// A token, and where it stands in the text that was searched.
pub struct Located {
    /// The range of the token, or of the whole run of base64 in which it was found.
    pub range: Range<usize>,
    pub occurrence: TokenOccurrence,
}

impl TokenOccurrence {
    /// Makes the occurrence of a token that was found in `input`, with no line or time yet.
    pub fn new(found: Found, input: &[u8]) -> Self {
        let (before, after) = (&input[..found.range.start], &input[found.range.end..]);
        if let Some(token) = rewritten_link::original(before, &found.text, after) {
            return Self { token, ..Self::default() };
        }
        let Readings { repairs, guesses, unrepaired } = if found.is_complete() {
            Readings::default()
        } else {
            Readings::at(input, found.range.start)
        };
        let ends_line = matches!(after, [b'\r' | b'\n', ..]);
        let ending = Ending::of(&found.text, after);
        let is_in_referer = referer::holds_token(before, after);
        let wrapping = unrepaired.or_else(|| sending::fault(before, after));
        Self {
            token: padding::restore(found.text, after),
            repairs,
            guesses,
            wrapping,
            ends_line,
            ending,
            is_in_referer,
            ..Self::default()
        }
    }

    /// Gives the token a time, unless it has one from something narrower, such as a decoded line.
    #[must_use]
    pub fn or_logged(mut self, logged: impl FnOnce() -> Option<LoggedTime>) -> Self {
        self.logged = self.logged.or_else(logged);
        self
    }

    /// Returns whether a client sent the token to be checked, in this record.
    pub fn is_use(&self) -> bool {
        !self.is_in_response && !self.is_in_referer
    }

    pub fn time(&self) -> Option<ParsedTime> {
        self.logged.as_ref().map(|logged| logged.time)
    }

    /// Returns the likeliest repair, unless it only joins a cut token to the log's next words.
    pub fn plausible_repair(&self) -> Option<&Repair> {
        /// No word that starts a log line is this long.
        const MIN_WRAPPED_LEN: usize = 20;
        let repair = self.repairs.first()?;
        let shows_wrapping = || match find::signature_of(&self.token) {
            None => Token::read(&repair.token).claims.is_some(),
            Some(_) => self.ends_line && repair.token.len() >= self.token.len() + MIN_WRAPPED_LEN,
        };
        let only_joins_words = !self.is_in_prose && repair.damage == [Wrapping::Whitespace];
        if !only_joins_words || shows_wrapping() { Some(repair) } else { None }
    }

    /// Returns what tells this token from another. One signer's tokens all begin alike, so the first
    /// piece of a wrapped token is not enough.
    pub fn identity(&self) -> Identity<'_> {
        (&self.token, self.repairs.iter().chain(&self.guesses).next().map(|it| &*it.token))
    }

    /// Yields the token as it was found, and each repair of it.
    pub fn readings(&self) -> impl Iterator<Item = &str> {
        [&self.token].into_iter().chain(self.repairs.iter().map(|it| &it.token)).map(String::as_str)
    }

    /// Returns the token, repaired in the likeliest way if it is damaged.
    pub fn into_likeliest_reading(self) -> String {
        self.repairs.into_iter().next().map_or(self.token, |repair| repair.token)
    }
}

/// Hands what only a `repeat` shows to the copy that is kept among the `earlier` tokens. A record may
/// show a token both as it was issued and as it was sent, and the second matters.
pub fn merge_repeat<'a>(
    earlier: impl DoubleEndedIterator<Item = &'a mut TokenOccurrence>,
    repeat: TokenOccurrence,
) {
    /// How many of the latest tokens a repeat is compared with.
    const MAX_DISTANCE: usize = 64;
    if let Some(kept) =
        earlier.rev().take(MAX_DISTANCE).find(|it| it.identity() == repeat.identity())
    {
        kept.wrapping = kept.wrapping.or(repeat.wrapping);
        kept.is_in_referer &= repeat.is_in_referer;
        // A repeat on a later line may be a later use.
        if let Some((kept, repeat)) = kept.logged.as_mut().zip(repeat.logged)
            && kept.time == repeat.time
        {
            kept.others = std::mem::take(&mut kept.others).and(repeat.others);
        }
    }
}

/// What one block of an input holds.
#[derive(Default)]
pub struct BlockTokens {
    /// The tokens found. Add the `lines` of all earlier blocks to get their line numbers in the
    /// text.
    pub occurrences: Vec<TokenOccurrence>,
    pub lines: u64,
    pub fragments: Fragments,
    pub is_har: bool,
    /// Why parts of the text itself could not be read.
    pub unread: Vec<Error>,
    /// The same for what is like a member of an archive, such as a body in a HAR file or an image.
    pub unread_members: Vec<Error>,
}

impl BlockTokens {
    /// Takes out every reason why something could not be read.
    pub fn take_unread(&mut self) -> Vec<Error> {
        self.unread.drain(..).chain(self.unread_members.drain(..)).collect()
    }
}

/// The tokens already seen in one record, so that a token logged twice there counts once.
#[derive(Default)]
pub struct SeenTokens {
    /// Most records have one token, and copying that is quicker than hashing it.
    first: String,
    /// The hashes of the others, under a random key.
    others: HashSet<u64>,
}

impl SeenTokens {
    /// Records a token, and returns whether this is its first appearance.
    pub fn is_new(&mut self, identity: Identity<'_>) -> bool {
        if let (token, None) = identity {
            if self.first.is_empty() {
                self.first.push_str(token);
                return true;
            }
            if token == self.first {
                return false;
            }
        }
        // Start afresh now and then, so that a huge record cannot exhaust memory.
        if self.others.len() >= 10_000 {
            self.others.clear();
        }
        self.others.insert(self.others.hasher().hash_one(identity))
    }

    pub fn clear(&mut self) {
        self.first.clear();
        self.others.clear();
    }
}
