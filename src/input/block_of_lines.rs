//! Running every search that applies over a block of ordinary lines, on a worker thread.

use super::between_tokens::BetweenTokens;
use super::blocks::Block;
use super::embedded::Embedded;
use super::occurrence::{BlockTokens, TokenOccurrence};
use super::probes::Probes;
use super::records::{Line, RECORD_BYTES, continuation};
use super::text_kind::TextKind;
use super::{broken_up, candidate_lines, lines, mixed_content, wrapped_lines};

/// A block can hold tens of thousands of short tokens, and a damaged one takes many times its length
/// in memory. Searching only this many lines with tokens at once keeps a worker's memory small.
const MAX_LINES_AT_ONCE: usize = 1024;
/// Several searches pass over the same lines, which is quicker if those fit in a core's cache.
const MAX_BYTES_AT_ONCE: usize = 256 << 10;

/// Searches as many of a block's lines as those two limits allow, and takes them out of its range.
pub fn search_start(block: &mut Block, kind: TextKind, embedded: &Embedded) -> BlockTokens {
    let (text, start) = (block.with_context(), block.range.start);
    let mut end = block.range.end;
    if end - start > MAX_BYTES_AT_ONCE
        && let Some(next) = continuation::next_record(Line::around(text, start + MAX_BYTES_AT_ONCE))
    {
        end = end.min(next.start);
    }
    let mut candidates: Vec<_> =
        candidate_lines::in_range(text, start..end).take(MAX_LINES_AT_ONCE).collect();
    if let Some(last) = candidates.get(MAX_LINES_AT_ONCE - 1).map(|last| last.end) {
        end = wrapped_lines::end_of_rows(&text[..end], last);
        candidates.extend(candidate_lines::in_range(text, last..end));
    }
    let (mut found, token_ranges) = lines::search(text, start..end, &candidates);
    let between = BetweenTokens::new(text, start, &candidates, &token_ranges, &[]);
    let plain_count = found.occurrences.len();
    if broken_up::is_worth_searching(&between, kind) {
        let onwards = &text[start..text.len().min(end + RECORD_BYTES)];
        found.occurrences.extend(broken_up::search(onwards, end - start));
    }
    let probes = Probes::of(text, start..end);
    if mixed_content::is_worth_searching(text, start..end, &candidates, &probes, kind) {
        mixed_content::add(&text[start..end], kind, &mut found);
    }
    let rejoined_lines: Vec<u64> =
        found.occurrences[plain_count..].iter().map(|it| it.line).collect();
    if !rejoined_lines.is_empty() {
        found.occurrences.sort_by_key(|occurrence| occurrence.line);
    }
    let tokens = found.occurrences.iter().flat_map(TokenOccurrence::readings);
    found.fragments = between.count_fragments(&rejoined_lines, tokens);
    found.unread_members = embedded.search_near_probes(text, start..end, &token_ranges, &probes);
    found.unread_members.extend(embedded.search_for_truncation(text, &candidates));
    block.range.start = end;
    found
}
