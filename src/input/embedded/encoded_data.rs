//! Decoding long runs of base64 and hexadecimal, to see whether they hold what cannot be searched.

use std::ops::Range;

use flate2::{Decompress, FlushDecompress};
use memchr::memmem;

use super::kind::Kind;
use super::{markers, randomness};
use crate::input::base64_runs::{self, Run};
use crate::input::encoded;
use crate::input::fragments::JSON_START;
use crate::input::probes::{PROBE_BYTES, Probes};
use crate::stream::Format;
use crate::token::find;

/// A shorter run that a probe happens to meet is not decoded.
const MIN_RUN_LEN: usize = 128;
/// Random data that is shorter is most likely a signature, a key or an ID.
const MIN_RANDOM_BYTES: usize = 1024;

/// Yields the kind of each run in `text[range]` that hides something.
pub fn kinds_in(text: &[u8], range: Range<usize>, probes: &Probes) -> impl Iterator<Item = Kind> {
    let start = range.start;
    // What a token's header and claims hold is judged with that token.
    let is_segment = |run: &Run| {
        run.characters.starts_with(JSON_START.as_bytes()) && text.get(run.range.end) == Some(&b'.')
    };
    long_runs(text, range, probes).filter(move |run| !is_segment(run)).filter_map(move |run| {
        let kind = match from_hexadecimal(&text[..run.range.start], &run.characters) {
            Some(bytes) => kind_of_bytes(&bytes)
                .or_else(|| if_has_token(&encoded::as_ascii(bytes), Kind::HexadecimalToken)),
            None => kind_in_base64(&base64_runs::decode(&run.characters)?),
        };
        // This may be the rest of a run in the block before, whose start has said what it is.
        let may_continue = start > 0 && run.range.start == start;
        kind.filter(|kind| !(may_continue && *kind == Kind::EncodedRandomBytes))
    })
}

fn long_runs(text: &[u8], range: Range<usize>, probes: &Probes) -> impl Iterator<Item = Run> {
    let hits = probes.maybe_base64_within(&range).iter().map(|probe| probe + PROBE_BYTES / 2);
    base64_runs::around(text, range, hits).filter(|run| run.characters.len() >= MIN_RUN_LEN)
}

/// Decodes a run that has only hexadecimal digits. PostgreSQL starts one with `\x`, which makes its first
/// byte look like an escape in the text `before` it.
fn from_hexadecimal(before: &[u8], run: &[u8]) -> Option<Vec<u8>> {
    let first = match before {
        [.., b'\\', b'x', high, low] => &[*high, *low][..],
        _ => &[],
    };
    let digits = match run {
        [b'0', b'x' | b'X', digits @ ..] | [b'x', digits @ ..] | digits => digits,
    };
    let value = |digit: u8| char::from(digit).to_digit(16).map(|value| value as u8);
    let pairs = first.as_chunks().0.iter().chain(digits.as_chunks().0);
    pairs.map(|&[high, low]| Some(value(high)? << 4 | value(low)?)).collect()
}

/// Looks at decoded base64, and then inside it, as at a mail that an API gives whole in base64.
fn kind_in_base64(bytes: &[u8]) -> Option<Kind> {
    let in_inner_run = |run: Run| {
        let inner = base64_runs::decode(&run.characters)?;
        // If `eyJ` shows after one decoding, the search for tokens has covered the inner layers too.
        let is_searched = || memmem::find(bytes, JSON_START.as_bytes()).is_some();
        let with_token =
            || if_has_token(&inner, Kind::TwiceEncodedToken).filter(|_| !is_searched());
        kind_of_bytes(&inner).or_else(with_token)
    };
    kind_of_bytes(bytes)
        .or_else(|| {
            let probes = Probes::of(bytes, 0..bytes.len());
            long_runs(bytes, 0..bytes.len(), &probes).find_map(in_inner_run)
        })
        .or_else(|| markers::kinds_in(bytes).find(|kind| *kind != Kind::RandomBytes))
}

fn kind_of_bytes(bytes: &[u8]) -> Option<Kind> {
    let format = Format::of(bytes);
    // Among a log's many IDs, a signature of two bytes would be met by chance.
    let is_file = match bytes {
        [0x78, ..] => is_zlib(bytes),
        [0x1f, ..] => bytes.starts_with(b"\x1f\x8b\x08"),
        _ => !matches!(format, Format::Plain | Format::Tar),
    };
    let is_certificate_or_key = bytes.starts_with(b"\x30\x82");
    if is_file {
        Some(if format.is_image() { Kind::Image } else { Kind::EncodedFile })
    } else if bytes.len() >= MIN_RANDOM_BYTES
        && !is_certificate_or_key
        && randomness::has_random_stretch(bytes)
    {
        Some(Kind::EncodedRandomBytes)
    } else {
        None
    }
}

/// Returns whether `bytes` start with a valid zlib stream, as those of Flask's session cookies do.
fn is_zlib(bytes: &[u8]) -> bool {
    Decompress::new(true).decompress(bytes, &mut [0; 4096], FlushDecompress::None).is_ok()
}

fn if_has_token(bytes: &[u8], kind: Kind) -> Option<Kind> {
    find::tokens(bytes).next().map(|_| kind)
}
