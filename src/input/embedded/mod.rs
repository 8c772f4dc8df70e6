//! Noticing what a text holds in a form that cannot be searched, such as a pasted screenshot.
//!
//! `markers` knows each kind by a string, and `encoded_data` decodes long runs of base64 and
//! hexadecimal. Both are slow, so past the start of a log they look only near the probes, or
//! samples of the text, that seem binary or encoded.
//! `absent` notices a mention of something that is missing, and looks only at the start of a log.
//! `truncation_mark` notices the commonest such mention anywhere.

mod absent;
mod encoded_data;
mod kind;
mod markers;
pub mod randomness;
mod token_end;
pub mod truncation_mark;

use std::ops::Range;

use super::between_tokens::without_tokens;
use super::blocks::MAX_TICKET_BYTES;
use super::probes::Probes;
use super::records::xml;
use super::text_kind::TextKind;
use crate::error::Error;
use kind::Kind;
pub use kind::ReportedKinds;
pub use markers::BASE64_HEADER_ENDS;

/// How far from an unusual probe a marker is looked for. The probes just after a marker may look
/// like ordinary words by chance.
const MARKER_REACH: usize = 1024;

/// The search through one text. Its clones search that text's blocks on other threads.
#[derive(Clone, Default)]
pub struct Embedded {
    reported: ReportedKinds,
    /// How much more of the text is searched for markers throughout.
    bytes_left: usize,
}

impl Embedded {
    /// Starts on a text that begins with `head`. All of a document is searched for markers, and of a
    /// log only the first [`MAX_TICKET_BYTES`], which keeps a large one fast.
    pub fn new(head: &[u8], kind: TextKind, reported: ReportedKinds) -> Self {
        let is_document =
            kind == TextKind::Prose || head.starts_with(b"{\\rtf") || xml::starts_with_tag(head);
        Self { bytes_left: if is_document { usize::MAX } else { MAX_TICKET_BYTES }, reported }
    }

    /// Returns an error if the text, which begins with `head`, was cut in the middle of a token.
    pub fn check_start(&self, head: &[u8]) -> Vec<Error> {
        self.errors_for_new_kinds(token_end::starts(head).then_some(Kind::TokenEnd).into_iter())
    }

    /// Searches the text's next block, and returns an error for each new kind.
    pub fn search_for_markers(&mut self, block: &[u8]) -> Vec<Error> {
        if self.bytes_left == 0 {
            return Vec::new();
        }
        let block = &block[..block.len().min(self.bytes_left)];
        self.bytes_left -= block.len();
        self.errors_for_new_kinds(markers::kinds_in(block).chain(absent::kinds_in(block)))
    }

    /// Searches `block[range]` near its `probes`, and returns an error for each new kind. The base64
    /// of its `tokens` is not decoded.
    pub fn search_near_probes(
        &self,
        block: &[u8],
        range: Range<usize>,
        tokens: &[Range<usize>],
        probes: &Probes,
    ) -> Vec<Error> {
        let clusters =
            probes.maybe_binary_or_escaped.chunk_by(|left, right| right - left <= 2 * MARKER_REACH);
        let marked = clusters.flat_map(|cluster| {
            let start = cluster[0].saturating_sub(MARKER_REACH).max(range.start);
            let end = range.end.min(cluster[cluster.len() - 1] + MARKER_REACH);
            markers::kinds_in(&block[start..end])
        });
        let gaps = without_tokens(std::slice::from_ref(&range), tokens).into_iter();
        let encoded = gaps.flat_map(|gap| encoded_data::kinds_in(block, gap, probes));
        self.errors_for_new_kinds(encoded.chain(marked))
    }

    /// Searches the `parts` of `block` for a logger's mark of truncation, and returns an error for the
    /// first in the text.
    pub fn search_for_truncation(&self, block: &[u8], parts: &[Range<usize>]) -> Vec<Error> {
        let has_mark = parts.iter().any(|part| truncation_mark::is_in(&block[part.clone()]));
        self.errors_for_new_kinds(has_mark.then_some(Kind::Omission).into_iter())
    }

    fn errors_for_new_kinds(&self, kinds: impl Iterator<Item = Kind>) -> Vec<Error> {
        kinds.filter(|kind| self.reported.insert(*kind)).map(Kind::into_error).collect()
    }
}
