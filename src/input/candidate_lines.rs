//! Picks out the few lines of a log that may hold a token, or a sign that one is missing.
//!
//! One pass for all the search terms takes about half as long as a pass for each, and those passes
//! are most of a scan's work.

use std::ops::Range;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, Input};

use super::embedded::truncation_mark;
use super::records::Line;
use super::{base64_runs, fragments, token_fields};
use crate::token::find;

static SEARCH_TERMS: LazyLock<Option<AhoCorasick>> = LazyLock::new(|| {
    let terms = [
        &find::ANCHORS[..],
        &base64_runs::ANCHORS,
        &token_fields::SEARCH_TERMS,
        &truncation_mark::SEARCH_TERMS,
        &[fragments::JSON_START],
    ]
    .concat();
    super::term_finder::new(&terms)
});

/// Yields the range of each such line in `block[range]`, with its line break.
pub fn in_range(block: &[u8], mut range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let at = match &*SEARCH_TERMS {
            _ if range.is_empty() => return None,
            Some(terms) => terms.find(Input::new(block).span(range.clone()))?.start(),
            None => range.start,
        };
        let line = Line::around(block, at);
        let found = line.start.max(range.start)..range.end.min(line.end + 1);
        range.start = found.end;
        Some(found)
    })
}
