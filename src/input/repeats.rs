//! Reporting a token once, although a mail shows it in its plain text, its HTML and its raw form.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::io::Cursor;
use std::sync::Arc;

use super::TokenOccurrence;
use super::chunks::Chunks;
use super::text_kind::TextKind;
use crate::time::ParsedTime;
use crate::token::{find, paste};

/// These bound the memory and the time that a mail takes. Past any of them, a token may be counted once for each
/// part that shows it, and none is lost.
const MAX_TOKENS: usize = 100_000;
const MAX_TIMES_PER_TOKEN: usize = 1000;
const MAX_COMPARED: usize = 100;
const MAX_PROSE_BYTES: usize = 1 << 20;

/// Every token of a mail's parts. Parts are known by their index.
#[derive(Default)]
pub struct TokensByPart(BTreeMap<String, FirstSeen>);

/// The first part that holds a token, and the first that shows it at each logged time.
struct FirstSeen {
    part: usize,
    times: Vec<(ParsedTime, usize)>,
}

impl FirstSeen {
    /// Returns the first part that shows the token at `time`, or at all if there is no time.
    fn first_part_at(&self, time: Option<ParsedTime>) -> Option<usize> {
        let Some(time) = time else { return Some(self.part) };
        self.times.iter().find(|(known, _)| *known == time).map(|(_, part)| *part)
    }
}

impl TokensByPart {
    /// Adds the tokens of a part. In prose, that includes those which are broken up or in base64.
    pub fn add(&mut self, part: usize, bytes: &[u8], is_prose: bool) {
        find::tokens(bytes).for_each(|found| self.insert(part, found.text, None));
        if !is_prose {
            return;
        }
        // These must be the readings that the part's own search makes. Any other would silence a
        // token elsewhere in the mail, and then not be reported in its place.
        let text = whole_lines_within(bytes, MAX_PROSE_BYTES).to_vec();
        let chunks = Chunks::new(Box::new(Cursor::new(text)), TextKind::Prose).flatten();
        for found in chunks.flat_map(|chunk| chunk.search(TextKind::Prose)) {
            for occurrence in found.occurrences {
                let time = occurrence.time();
                self.insert(part, occurrence.into_likeliest_reading(), time);
            }
        }
    }

    fn insert(&mut self, part: usize, token: String, time: Option<ParsedTime>) {
        if self.0.len() >= MAX_TOKENS {
            return;
        }
        let FirstSeen { times, .. } =
            self.0.entry(token).or_insert(FirstSeen { part, times: Vec::new() });
        let is_new = |time: &ParsedTime| {
            times.len() < MAX_TIMES_PER_TOKEN && times.iter().all(|(known, _)| known != time)
        };
        let new = time.filter(is_new).map(|time| (time, part));
        times.extend(new);
    }
}

fn whole_lines_within(text: &[u8], max_len: usize) -> &[u8] {
    if text.len() <= max_len {
        return text;
    }
    &text[..memchr::memrchr(b'\n', &text[..max_len]).unwrap_or(0)]
}

/// The tokens that one part of a mail need not report, because another part does. The raw text counts
/// as the last part.
#[derive(Clone)]
pub struct Repeats {
    pub tokens: Arc<TokensByPart>,
    pub own_index: usize,
}

impl Repeats {
    pub fn is_reported_elsewhere(&self, occurrence: &TokenOccurrence, kind: TextKind) -> bool {
        // At another time, a token has been used again. The raw text's times prove nothing, since its
        // encoding breaks lines anew.
        let time = occurrence.time().filter(|_| kind != TextKind::RawMail);
        let is_in_earlier_part = |token: &str| {
            let first_part = self.tokens.0.get(token).and_then(|seen| seen.first_part_at(time));
            first_part.is_some_and(|part| part < self.own_index)
        };
        // In the raw text, what looks like padding may be the soft line break of quoted-printable.
        let is_repeat = |reading: &str| {
            is_in_earlier_part(reading)
                || (kind == TextKind::RawMail
                    && (reading.strip_suffix('=').is_some_and(is_in_earlier_part)
                        || is_in_earlier_part(&reading.replace('=', ""))))
        };
        // One signer's tokens all begin alike, so a wrapped token is known only by its repairs. In the
        // raw text those may be wrong, since its encoding has not been undone.
        if kind != TextKind::RawMail && occurrence.plausible_repair().is_some() {
            return occurrence.repairs.iter().any(|repair| is_repeat(&repair.token));
        }
        if occurrence.readings().any(is_repeat) {
            return true;
        }
        // What is left may be the start of a token that an encoding or a link's text cut short. A whole
        // token in the same part proves nothing, and is left to the rules for copies in one text.
        let is_its_start = |(token, seen): (&String, &FirstSeen)| {
            let is_reported_by = |part: usize| match part.cmp(&self.own_index) {
                Ordering::Less => true,
                Ordering::Equal => false,
                // If this part can repair the token, the later part takes its own for the repeat.
                Ordering::Greater => occurrence.repairs.is_empty(),
            };
            token.len() > occurrence.token.len()
                && seen.first_part_at(time).is_some_and(is_reported_by)
        };
        let start = paste::without_cut_marks(&occurrence.token);
        let longer = self.tokens.0.range(start.to_owned()..).take(MAX_COMPARED);
        longer.take_while(|(token, _)| token.starts_with(start)).any(is_its_start)
    }
}
