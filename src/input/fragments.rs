//! Counting what stands where a token was, and is too little to judge: an unset variable's value,
//! a mask, the first few characters of a token, or a token whose header is lost.

use super::token_fields::StandIn;

/// The base64 of `{"`, with which both a header and a payload begin.
pub const JSON_START: &str = "eyJ";

#[derive(Clone, Copy, Default)]
pub struct Fragments {
    /// The requests that had `Bearer undefined` or the like.
    pub placeholders: Tally,
    /// The requests whose `Bearer` token is no JWT.
    pub not_jwts: Tally,
    /// The tokens that are too incomplete to judge, as when a logger keeps 20 characters or writes
    /// `Bearer [REDACTED]`, or base64 stops inside one.
    pub shortened: u64,
    /// The payloads and signatures whose header is missing or does not decode.
    pub headless: u64,
    /// The line of the first token that is shortened or headless.
    pub first_damaged_line: Option<u64>,
}

/// How often something occurs in a text, and in which line or HAR entry it first does.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub count: u64,
    pub first: Option<u64>,
}

impl Tally {
    pub(super) fn add(&mut self, number: u64) {
        self.count += 1;
        self.first = Some(self.first.map_or(number, |first| first.min(number)));
    }
}

impl Fragments {
    /// Adds the counts of another text. Its line numbers would mean nothing here.
    pub fn add_counts(&mut self, other: Self) {
        self.placeholders.count += other.placeholders.count;
        self.not_jwts.count += other.not_jwts.count;
        self.shortened += other.shortened;
        self.headless += other.headless;
    }

    /// Moves the line numbers down, past this many lines that came before the text.
    pub fn add_lines_before(&mut self, lines: u64) {
        let Self { first_damaged_line, placeholders, not_jwts, .. } = self;
        let firsts = [first_damaged_line, &mut placeholders.first, &mut not_jwts.first];
        firsts.into_iter().flatten().for_each(|line| *line += lines);
    }

    /// Counts what stands in a token's place on this line.
    pub fn add_stand_in(&mut self, line: u64, stand_in: StandIn) {
        match stand_in {
            StandIn::HiddenOrDamaged => self.add_shortened(line),
            StandIn::Placeholder => self.placeholders.add(line),
            StandIn::NotJwt => self.not_jwts.add(line),
        }
    }

    /// Counts one more shortened token, on this line.
    pub fn add_shortened(&mut self, line: u64) {
        self.shortened += 1;
        self.first_damaged_line =
            Some(self.first_damaged_line.map_or(line, |first| first.min(line)));
    }
}
