//! Reporting a token once, although a mail shows it in its plain text, its HTML and its raw form.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{TokenOccurrence, broken_up};
use crate::token::{find, paste};

/// These two bound the memory that a mail takes. Past either, a token may be counted once for each
/// view that shows it, and none is lost.
const MAX_TOKENS: usize = 100_000;
const MAX_PROSE_BYTES: usize = 1 << 20;

/// Every token of a mail's parts, with the index of the first part that holds it.
#[derive(Default)]
pub struct TokensByPart(BTreeMap<String, usize>);

impl TokensByPart {
    /// Adds the tokens of the part `index`. In prose, that includes those which are broken up.
    pub fn add(&mut self, index: usize, bytes: &[u8], is_prose: bool) {
        self.extend(index, find::tokens(bytes).map(|found| found.text));
        if is_prose {
            // These must be the readings that the part's own search makes. Any other would silence a
            // token elsewhere in the mail, and then not be reported in its place.
            let text = whole_lines_within(bytes, MAX_PROSE_BYTES);
            let plain = find::tokens(text).map(|found| TokenOccurrence::new(found, text));
            let all = plain.chain(broken_up::search(text, text.len()));
            self.extend(index, all.map(TokenOccurrence::into_likeliest_reading));
        }
    }

    fn extend(&mut self, index: usize, tokens: impl Iterator<Item = String>) {
        for token in tokens {
            if self.0.len() >= MAX_TOKENS {
                return;
            }
            self.0.entry(token).or_insert(index);
        }
    }
}

fn whole_lines_within(text: &[u8], max_len: usize) -> &[u8] {
    if text.len() <= max_len {
        return text;
    }
    &text[..memchr::memrchr(b'\n', &text[..max_len]).unwrap_or(0)]
}

/// The tokens that one view of a mail need not report, because another view does.
#[derive(Clone)]
pub struct Repeats {
    pub tokens: Arc<TokensByPart>,
    pub own_index: usize,
}

impl Repeats {
    pub fn includes(&self, occurrence: &TokenOccurrence) -> bool {
        let is_in_earlier_part =
            |token: &str| self.tokens.0.get(token).is_some_and(|&index| index < self.own_index);
        if is_in_earlier_part(&occurrence.token)
            || occurrence.repairs.iter().any(|repair| is_in_earlier_part(&repair.token))
        {
            return true;
        }
        // What is left may be the start of a token that an encoding or a link's text cut short. A whole
        // token in the same part proves nothing, and is left to the rules for copies in one text.
        let start = paste::without_cut_marks(&occurrence.token);
        let is_its_start = |(token, index): (&String, &usize)| {
            token.len() > occurrence.token.len()
                && (*index < self.own_index
                    || (*index > self.own_index && occurrence.repairs.is_empty()))
        };
        let candidates = self.tokens.0.range(start.to_owned()..);
        candidates.take_while(|(token, _)| token.starts_with(start)).any(is_its_start)
    }
}
