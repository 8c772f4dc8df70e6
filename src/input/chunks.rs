//! Dividing a text into chunks that can be searched for tokens in parallel.

use std::io;

use super::blocks::{Block, Blocks};
use super::embedded::{Embedded, ReportedKinds};
use super::fragments::Fragments;
use super::layout::Layout;
use super::occurrence::BlockTokens;
use super::probes::Probes;
use super::records::RECORD_BYTES;
use super::text_kind::TextKind;
use super::truncation::{self, TextFormat, Truncated};
use super::{block_of_lines, copies, encoded};
use crate::error::Error;
use crate::stream::Stream;

pub enum Chunk {
    /// Whole lines, which are still to be searched.
    Lines(Block, Embedded),
    /// The tokens of a part that is already searched, because its layout has to be read in order.
    Searched(BlockTokens),
}

impl Chunk {
    /// Returns the chunk's tokens, in as many parts as it takes to keep each part small.
    pub fn search(self, kind: TextKind) -> impl Iterator<Item = BlockTokens> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let mut found = match rest.take()? {
                Self::Searched(found) => found,
                Self::Lines(mut block, embedded) => {
                    let found = block_of_lines::search_start(&mut block, kind, &embedded);
                    if !block.range.is_empty() {
                        rest = Some(Self::Lines(block, embedded));
                    }
                    found
                }
            };
            apply_common_rules(&mut found, kind);
            Some(found)
        })
    }
}

/// Applies the rules that hold for the tokens of every layout.
fn apply_common_rules(found: &mut BlockTokens, kind: TextKind) {
    if kind == TextKind::RawMail {
        // This base64 is that of the mail's parts, which have been searched already.
        found.occurrences.retain(|occurrence| occurrence.decoded.is_none());
    }
    encoded::keep_whole_tokens(found);
    for occurrence in &mut found.occurrences {
        occurrence.is_in_prose = kind == TextKind::Prose;
        if occurrence.is_in_referer {
            occurrence.logged = None;
        }
    }
    copies::drop_shortened(found);
}

/// An iterator over a text's chunks. If reading fails, the error is the last item.
pub struct Chunks {
    blocks: Option<Blocks>,
    failure: Option<io::Error>,
    is_first_block: bool,
    layout: Layout,
    /// The lines read so far in JSON or a table. Their chunks number lines from the start of the text.
    lines_passed: u64,
    kind: TextKind,
    reported: ReportedKinds,
    format: TextFormat,
    /// What the last block of lines shows to be cut, if the text ends there.
    truncated: Option<Truncated>,
    embedded: Embedded,
    /// What this thread has found embedded. It is held until the text is known not to be a HAR file.
    embedded_errors: Vec<Error>,
}

impl Chunks {
    pub fn new(stream: Stream<'static>, kind: TextKind) -> Self {
        Self {
            blocks: Some(Blocks::new(stream)),
            failure: None,
            is_first_block: true,
            layout: Layout::Lines,
            lines_passed: 0,
            kind,
            reported: ReportedKinds::default(),
            format: TextFormat::Text,
            truncated: None,
            embedded: Embedded::default(),
            embedded_errors: Vec::new(),
        }
    }

    /// Shares with other texts the record of what was found embedded.
    #[must_use]
    pub fn sharing(self, reported: ReportedKinds) -> Self {
        Self { reported, ..self }
    }

    fn make_chunk(&mut self, mut block: Block) -> Chunk {
        if std::mem::take(&mut self.is_first_block) {
            self.format = TextFormat::of(block.with_context());
            self.layout = Layout::detect(block.with_context());
            self.embedded = Embedded::new(block.with_context(), self.kind, self.reported.clone());
            self.embedded_errors.extend(self.embedded.check_start(block.new_bytes()));
        }
        self.embedded_errors.extend(self.embedded.search_for_markers(block.new_bytes()));
        self.truncated = match self.layout {
            Layout::Lines | Layout::LongLine(_) => {
                Truncated::at_end_of(block.new_bytes(), self.format)
            }
            _ => None,
        };
        if self.truncated.is_some() && !block.stops_inside_long_line() {
            block.range.end -= truncation::cut_token_len(block.new_bytes());
        }
        match self.layout.search(&block, self.kind, &mut self.lines_passed) {
            Some(found) => {
                let (text, range) = (block.with_context(), block.range.clone());
                let probes = Probes::of(text, range.clone());
                self.embedded_errors.extend(self.embedded.search_near_probes(
                    text,
                    range.clone(),
                    &[],
                    &probes,
                ));
                self.embedded_errors.extend(self.embedded.search_for_truncation(text, &[range]));
                Chunk::Searched(found)
            }
            None => Chunk::Lines(block, self.embedded.clone()),
        }
    }

    fn last_chunk(&mut self) -> Chunk {
        let unread_members = match &self.layout {
            // A page's pictures are not part of what its client sent or was issued.
            Layout::Json(records) if records.is_har => records.har_gaps.to_errors(),
            _ => std::mem::take(&mut self.embedded_errors),
        };
        let (occurrences, mut fragments) = (self.layout.take_pending(), Fragments::default());
        self.layout.add_stand_ins(&mut fragments);
        Chunk::Searched(BlockTokens {
            occurrences,
            fragments,
            unread_members,
            ..BlockTokens::default()
        })
    }
}

impl Iterator for Chunks {
    type Item = io::Result<Chunk>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(blocks) = &mut self.blocks else { return self.failure.take().map(Err) };
        let in_long_line = matches!(self.layout, Layout::LongLine(_) | Layout::LongJsonLine(_));
        let context = match self.layout {
            Layout::Lines | Layout::Json(_) | Layout::LongJsonLine(_) => RECORD_BYTES,
            Layout::LongLine(_) | Layout::Table(_) => 0,
        };
        Some(Ok(match blocks.next(context, in_long_line) {
            Ok(Some(block)) => self.make_chunk(block),
            end => {
                let truncated = self.layout.unfinished().or(self.truncated);
                (self.blocks, self.failure) =
                    (None, end.err().or(truncated.map(Truncated::into_error)));
                self.last_chunk()
            }
        }))
    }
}
