//! Searching the text between a block's tokens for what is left of other tokens.

use std::cell::LazyCell;
use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

use super::fragments::{Fragments, JSON_START, Tally};
use super::headless::{KnownTokens, Payload};
use super::records::{Line, continuation, count_lines};
use super::token_fields::{self, StandIn};
use crate::text::b64;
use crate::token::{find, marks, mask};

const USUAL_START_LEN: usize = find::USUAL_STARTS[0].len();
/// Longer base64 with no dot in it is some other JSON, such as a key.
const MAX_FRAGMENT_BYTES: usize = 200;
/// A header with a chain of certificates fits into this.
const MAX_HEADER_BYTES: usize = 16 << 10;
/// The room for a header with the line breaks and quoting that a mail put into it.
const MAX_WRAPPED_HEADER_BYTES: usize = 2 * MAX_FRAGMENT_BYTES;
/// How far from a fragment a whole copy of its token is looked for.
const NEARBY_BYTES: usize = 1024;

/// A text that has been searched for tokens, and the parts of it that are left.
pub struct BetweenTokens<'a> {
    pub block: &'a [u8],
    /// The offset in `block` of line 1.
    start: usize,
    /// The parts of `block` that may hold a fragment, without their tokens.
    parts: Vec<Range<usize>>,
    /// The offset of each [`JSON_START`] between the tokens.
    json_starts: Vec<usize>,
    /// The parts that a server sent, in order. An `undefined` there is most likely in a script.
    responses: &'a [Range<usize>],
}

impl<'a> BetweenTokens<'a> {
    /// `parts` are those that may hold a fragment, and `token_ranges` are where the plain search found
    /// tokens. Both are in order.
    pub fn new(
        block: &'a [u8],
        start: usize,
        parts: &[Range<usize>],
        token_ranges: &[Range<usize>],
        responses: &'a [Range<usize>],
    ) -> Self {
        let parts = without_tokens(parts, token_ranges);
        let json_starts = json_starts(block, &parts);
        Self { block, start, parts, json_starts, responses }
    }

    /// Counts the fragments in the text. `tokens` are all those that any search has found in it.
    /// `rejoined_lines` has the line of each that the plain search missed, because its header is
    /// broken up. The start of that header is then no fragment.
    pub fn count_fragments(
        &self,
        rejoined_lines: &[u64],
        tokens: impl Iterator<Item = &'a str>,
    ) -> Fragments {
        let Self { block, start, .. } = *self;
        // Each list holds offsets in the block.
        let [mut placeholders, mut not_jwts, mut shortened, mut headless] =
            [const { Vec::new() }; 4];
        for (at, stand_in) in token_fields::stand_ins(block, &self.parts) {
            match stand_in {
                StandIn::Placeholder | StandIn::NotJwt if self.is_in_response(at) => {}
                StandIn::Placeholder => placeholders.push(at),
                StandIn::NotJwt => not_jwts.push(at),
                StandIn::HiddenOrDamaged => shortened.push(at),
            }
        }
        let known = LazyCell::new(|| KnownTokens::new(tokens));
        let mut cut_headers = Vec::new();
        let mut last_cut_header: Option<Range<usize>> = None;
        for &at in &self.json_starts {
            if last_cut_header.as_ref().is_some_and(|header| header.contains(&at)) {
                continue;
            }
            if let Some(fragment) = cut_header_at(&block[at..]) {
                last_cut_header = Some(at..at + fragment.len());
                if !has_whole_copy(block, at, fragment) {
                    cut_headers.push(at);
                }
            } else if let Some(payload) = Payload::at(block, at)
                && !known.contains(&payload)
                // This would be the rest of a token that is already counted.
                && !last_cut_header.as_ref().is_some_and(|header| is_wrapped_header(&block[header.start..at - 1]))
            {
                headless.push(at);
            }
        }
        shortened.extend(self.without_rejoined(cut_headers, rejoined_lines));
        let line_of = |&at: &usize| 1 + count_lines(&block[start..at]);
        let tally = |offsets: Vec<usize>| Tally {
            count: offsets.len() as u64,
            first: offsets.iter().min().map(line_of),
        };
        Fragments {
            placeholders: tally(placeholders),
            not_jwts: tally(not_jwts),
            shortened: shortened.len() as u64,
            headless: headless.len() as u64,
            first_damaged_line: shortened.iter().chain(&headless).min().map(line_of),
        }
    }

    /// Returns whether there is a payload outside the tokens, as when a terminal has wrapped a log's
    /// lines inside a header.
    pub fn has_stray_payload(&self) -> bool {
        self.json_starts.iter().any(|&at| Payload::at(self.block, at).is_some())
    }

    fn is_in_response(&self, offset: usize) -> bool {
        let next = self.responses.partition_point(|response| response.end <= offset);
        self.responses.get(next).is_some_and(|response| response.contains(&offset))
    }

    /// Drops one of the offsets of `cut_headers` for each token that was rejoined on its line.
    fn without_rejoined(&self, mut cut_headers: Vec<usize>, rejoined_lines: &[u64]) -> Vec<usize> {
        let mut rejoined = rejoined_lines.to_vec();
        rejoined.sort_unstable();
        let mut rejoined = rejoined.into_iter().peekable();
        let (mut line, mut counted) = (1, self.start);
        cut_headers.retain(|&at| {
            line += count_lines(&self.block[counted..at]);
            counted = at;
            while rejoined.next_if(|&earlier| earlier < line).is_some() {}
            rejoined.next_if_eq(&line).is_none()
        });
        cut_headers
    }
}

/// Returns what is left of the `parts` without their tokens.
pub fn without_tokens(parts: &[Range<usize>], token_ranges: &[Range<usize>]) -> Vec<Range<usize>> {
    let (mut between, mut tokens) = (Vec::new(), token_ranges.iter().peekable());
    for part in parts {
        let mut start = part.start;
        while let Some(token) = tokens.next_if(|token| token.start < part.end) {
            between.push(start..token.start.max(start));
            start = token.end.min(part.end);
        }
        between.push(start..part.end);
    }
    // Most lines end soon after their token, with no room for anything that is searched for.
    between.retain(|part| part.len() >= JSON_START.len());
    between
}

fn json_starts(block: &[u8], parts: &[Range<usize>]) -> Vec<usize> {
    static FINDER: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new(JSON_START));
    let mut starts = Vec::new();
    for part in parts {
        let mut from = part.start;
        while let Some(at) = FINDER.find(&block[from..part.end]) {
            starts.push(from + at);
            from += at + JSON_START.len();
        }
    }
    starts
}

fn is_wrapped_header(text: &[u8]) -> bool {
    text.len() <= MAX_WRAPPED_HEADER_BYTES
        && text
            .iter()
            .all(|&byte| b64::is_url_safe(byte) || byte.is_ascii_whitespace() || byte == b'>')
}

/// Returns the base64 at the start of `text`, if it begins like a header. No token was found there, so that header
/// is cut, or is followed by something other than a dot.
fn cut_header_at(text: &[u8]) -> Option<&[u8]> {
    // This test is quick, and rules out most other JSON.
    let sample =
        &text[..text.iter().take(USUAL_START_LEN).take_while(|&&it| b64::is_url_safe(it)).count()];
    find::USUAL_STARTS.iter().find(|usual| usual.as_bytes().starts_with(sample))?;
    let len = text.iter().take(MAX_HEADER_BYTES).take_while(|&&it| b64::is_url_safe(it)).count();
    let (fragment, after) = text.split_at(len);
    let is_visibly_cut = marks::shows_cut(after)
        || mask::at_start_of(after.strip_prefix(b".").unwrap_or(after)).is_some();
    // A second `eyJ` is the payload of a token that has lost its dots.
    let has_payload =
        || memmem::find(&fragment[JSON_START.len()..], JSON_START.as_bytes()).is_some();
    let is_header =
        is_visibly_cut || (USUAL_START_LEN..MAX_FRAGMENT_BYTES).contains(&len) || has_payload();
    if is_header { Some(fragment) } else { None }
}

/// Returns whether the fragment at `start` is the start of a token in the same record, as the text of
/// a link often is, and an argument in a stack trace.
fn has_whole_copy(block: &[u8], start: usize, fragment: &[u8]) -> bool {
    let nearby_start = start.saturating_sub(NEARBY_BYTES);
    let nearby = &block[nearby_start..block.len().min(start + NEARBY_BYTES)];
    let line = Line::around(nearby, start - nearby_start);
    find::tokens(&nearby[continuation::start_before(line)..line.end])
        .any(|token| token.text.as_bytes().starts_with(fragment))
}
