//! Looks again at a text that is partly something else, as when one program appends UTF-16 to
//! another's UTF-8, or a capture has a compressed body. This only adds to the plain search.

use std::ops::Range;

use memchr::memmem;

use super::blocks::MAX_TICKET_BYTES;
use super::occurrence::{BlockTokens, TokenOccurrence};
use super::probes::Probes;
use super::text_kind::TextKind;
use super::{disguised, lines};
use crate::error::Error;

/// The starts of a gzip stream, without and with a file name, and of a zip archive's member.
const COMPRESSED_STARTS: [&[u8]; 3] = [b"\x1f\x8b\x08\0", b"\x1f\x8b\x08\x08", b"PK\x03\x04"];

/// Returns whether `text[range]` may be a ticket, or shows a sign of other content in its `probes` or in
/// the `candidates` for a line with a token. The rest of a large log is spared the search.
pub fn is_worth_searching(
    text: &[u8],
    range: Range<usize>,
    candidates: &[Range<usize>],
    probes: &Probes,
    kind: TextKind,
) -> bool {
    kind != TextKind::Log
        || range.len() <= MAX_TICKET_BYTES
        || !probes.maybe_binary_or_escaped.is_empty()
        || candidates.iter().any(|line| memchr::memchr2(0, 0x1b, &text[line.clone()]).is_some())
}

/// Appends to `found` the tokens of `block` that are disguised, or are in the other of UTF-8 and
/// UTF-16, and records any compressed data that it cannot open.
pub fn add(block: &[u8], kind: TextKind, found: &mut BlockTokens) {
    if kind == TextKind::Utf16Log && !block.is_ascii() {
        // UTF-8 that was decoded as UTF-16 comes back when it is encoded again.
        let text = String::from_utf8_lossy(block);
        add_tokens(&text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), found);
    }
    // Formatted text comes in tickets, so a large log is spared that search.
    let unformatted =
        if block.len() <= MAX_TICKET_BYTES { disguised::unformatted(block) } else { None };
    for reading in [unformatted, disguised::with_bytes_as_text(block)].into_iter().flatten() {
        add_tokens(&reading, found);
    }
    if let Some(reading) = disguised::uncoloured(block) {
        add_tokens(&reading, found);
    }
    if memchr::memchr(0, block).is_none() {
        return;
    }
    // ASCII in UTF-16 is the same letters with a zero byte beside each.
    add_tokens(&block.iter().copied().filter(|&byte| byte != 0).collect::<Vec<_>>(), found);
    if COMPRESSED_STARTS.iter().any(|start| memmem::find(block, start).is_some()) {
        found.unread.push(Error::input(
            "it has gzip or zip data after other bytes",
            "save that part as a file of its own, and scan it",
        ));
    } else if ends_split_zip(block) {
        found.unread.push(Error::input(
            "it is only the last piece of a split zip archive",
            "join the pieces with `zip -s 0 FILE --out whole.zip`, and scan that",
        ));
    }
}

/// Returns whether `block` has a zip archive's end record, with a disk number other than the first.
fn ends_split_zip(block: &[u8]) -> bool {
    const END_RECORD: &[u8] = b"PK\x05\x06";
    memmem::find_iter(block, END_RECORD)
        .any(|at| matches!(block[at + END_RECORD.len()..], [1..=255, 0, _, 0, ..]))
}

/// Adds the tokens in `reading` that the plain search did not find.
fn add_tokens(reading: &[u8], found: &mut BlockTokens) {
    // Without the zero bytes a token may run on into what follows it, so signatures are not compared.
    let signed_part = |token: &str| token.split('.').take(2).collect::<Vec<_>>().join(".");
    let key = |occurrence: &TokenOccurrence| {
        let (token, whole) = occurrence.identity();
        (signed_part(token), signed_part(whole.unwrap_or(token)))
    };
    let known: std::collections::HashSet<_> = found.occurrences.iter().map(key).collect();
    let whole = 0..reading.len();
    let others = lines::search(reading, whole.clone(), &[whole]).0.occurrences;
    found.occurrences.extend(others.into_iter().filter(|other| !known.contains(&key(other))));
}
