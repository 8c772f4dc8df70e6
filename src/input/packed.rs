//! Noticing the base64 of compressed data or a PDF, in which a token cannot be seen.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use aho_corasick::{AhoCorasick, Input, MatchKind};
use flate2::{Decompress, FlushDecompress};

use super::base64_runs::Run;
use crate::error::Error;
use crate::text::b64;

/// How the base64 of gzip, zstd, zip and PDF begins.
pub const SIGNATURES: [&str; 4] = ["H4sI", "KLUv/", "UEsDB", "JVBERi0"];
/// The same for zlib at each level of compression, as in Flask's session cookies. These are too short
/// to prove anything, and searching a whole log for them would slow a scan by a tenth.
const ZLIB_STARTS: [&str; 4] = ["eA", "eF", "eJ", "eN"];

/// The search through one text. Its blocks may be searched on several threads, and it is named once.
#[derive(Clone, Default)]
pub struct PackedData {
    is_named: Arc<AtomicBool>,
}

impl PackedData {
    /// Returns an error the first time that one of the `parts` of a block holds such base64.
    pub fn search(&self, block: &[u8], parts: &[Range<usize>]) -> Option<Error> {
        let is_new = !self.is_named.load(Ordering::Relaxed)
            && parts.iter().any(|part| is_in(block, part.clone()))
            && !self.is_named.swap(true, Ordering::Relaxed);
        is_new.then(|| {
            Error::input(
                "the base64 of compressed data or a PDF is embedded in it",
                "decode that into a file of its own, and scan it",
            )
        })
    }
}

fn is_in(block: &[u8], part: Range<usize>) -> bool {
    static FINDER: LazyLock<Option<AhoCorasick>> = LazyLock::new(|| {
        let terms = [SIGNATURES, ZLIB_STARTS].concat();
        AhoCorasick::builder().match_kind(MatchKind::LeftmostFirst).build(terms).ok()
    });
    let Some(finder) = &*FINDER else { return false };
    finder.find_iter(Input::new(block).span(part)).any(|found| {
        let (before, word) = block.split_at(found.start());
        let is_signature = found.pattern().as_usize() < SIGNATURES.len();
        ends_with_separator(before) && (is_signature || inflates(word))
    })
}

fn ends_with_separator(text: &[u8]) -> bool {
    match text {
        // These end an escape, such as `\n` or `%3D`.
        [] | [.., b'\\', _] | [.., b'%', _, _] => true,
        [.., last] => !b64::is_base64_char(*last),
    }
}

/// Returns whether the base64 at the start of `text` begins a valid zlib stream. Of other base64 with
/// the same first letters, nearly none gets this far.
fn inflates(text: &[u8]) -> bool {
    /// Less could not hold a token.
    const MIN_CHARACTERS: usize = 64;
    const MAX_SAMPLE_BYTES: usize = 512;
    let characters = Run::read(&text[..text.len().min(MAX_SAMPLE_BYTES)], 0).characters;
    characters.len() >= MIN_CHARACTERS
        && b64::decode_any(&characters[..characters.len() / 4 * 4]).is_some_and(|start| {
            let mut output = [0; 4096];
            Decompress::new(true).decompress(&start, &mut output, FlushDecompress::None).is_ok()
        })
}
