//! The one reader of logs and tickets, which `scan` and `lint` share.
//!
//! `container` opens folders, archives, mail and Office files down to the texts inside them. Each
//! text is cut into `chunks`, in which tokens are `located`, whether plain or inside base64, and given
//! the time of their record.
//! `ticket` narrows all that down to the one token that `lint` is asked about.
//!
//! Two rules hold throughout. Whatever cannot be read comes out as an [`Unread`], and is never
//! dropped. And decoding only adds to what a search of the raw text finds.

mod base64_runs;
mod between_tokens;
mod block_of_lines;
mod blocks;
mod broken_up;
mod candidate_lines;
mod chat;
mod chunks;
mod colour;
mod container;
mod copies;
mod disguised;
mod embedded;
mod encoded;
mod ending;
mod failure_times;
mod field_names;
mod field_values;
mod fragments;
mod har;
mod headless;
mod json_records;
mod layout;
mod line_time;
mod lines;
mod located;
mod logged_time;
mod long_line;
mod mixed_content;
mod occurrence;
mod offsets;
mod other_times;
mod probes;
mod records;
mod referer;
mod repeats;
mod row_splitter;
mod table;
mod table_row;
mod term_finder;
#[cfg(test)]
mod tests;
mod text_kind;
pub mod ticket;
mod time_field;
mod time_source;
mod token_fields;
mod token_line;
mod truncation;
mod wrapped_lines;

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use chunks::{Chunk, Chunks};
pub use container::Opener;
use container::Text;
pub use fragments::Fragments;
pub use logged_time::LoggedTime;
pub use occurrence::{BlockTokens, TokenOccurrence};
use repeats::Repeats;
use text_kind::TextKind;

use crate::error::{Error, Result};
use crate::io;

/// An input, or a part of one, that could not be read to its end.
#[derive(Clone, Debug)]
pub struct Unread {
    /// It starts with the name of what was not read.
    pub error: Error,
    /// Whether the user named it, as opposed to a folder or an archive that holds it.
    pub was_named: bool,
}

pub enum Piece {
    Chunk(TextChunk),
    Unread(Unread),
}

/// A part of one text, which any thread can search.
pub struct TextChunk {
    pub source: Arc<str>,
    pub is_first: bool,
    pub was_named: bool,
    kind: TextKind,
    repeats: Option<Repeats>,
    chunk: Chunk,
}

impl TextChunk {
    /// Returns the chunk's tokens, in one or more parts.
    pub fn search(self) -> impl Iterator<Item = BlockTokens> {
        let Self { chunk, kind, repeats, .. } = self;
        chunk.search(kind).map(move |mut found| {
            if let Some(repeats) = &repeats {
                found
                    .occurrences
                    .retain(|occurrence| !repeats.is_reported_elsewhere(occurrence, kind));
                if kind == TextKind::RawMail {
                    // The decoded parts have counted these already.
                    found.fragments = Fragments::default();
                    found.take_unread();
                }
            }
            found
        })
    }
}

/// Returns every piece of every text under `paths`, in order. Each file is opened when it is reached.
pub fn pieces(paths: &[&Path], open: Opener<'_>) -> impl Iterator<Item = Piece> + Send {
    let mut paths = paths.iter();
    let (mut current, mut has_failed) = (None, false);
    std::iter::from_fn(move || {
        loop {
            if let Some(piece) = current.as_mut().and_then(Iterator::next) {
                has_failed |= matches!(piece, Piece::Unread(Unread { was_named: true, .. }));
                return Some(piece);
            }
            let path = paths.next()?;
            if has_failed && io::is_dash(path) {
                // Stdin may never end, and the failure would then never be reported.
                let error = Error::input("stdin: an earlier input failed", "scan it by itself");
                return Some(Piece::Unread(Unread { error, was_named: true }));
            }
            current = Some(pieces_under(path, open));
        }
    })
}

/// Returns every token under `path`, with an error in the place of whatever could not be read.
/// Their line numbers do not count from the start of the text.
pub fn occurrences(path: &Path, open: Opener<'_>) -> impl Iterator<Item = Result<TokenOccurrence>> {
    pieces_under(path, open).flat_map(|piece| {
        let (chunk, unread) = match piece {
            Piece::Chunk(chunk) => (Some(chunk), None),
            Piece::Unread(unread) => (None, Some(Err(unread.error))),
        };
        let found = chunk.into_iter().flat_map(TextChunk::search).flat_map(|mut found| {
            found.take_unread().into_iter().map(Err).chain(found.occurrences.into_iter().map(Ok))
        });
        found.chain(unread)
    })
}

/// Returns each distinct token under `path`, in its likeliest reading. It is an error if anything
/// could not be read, or if there are more than `limit`.
pub fn distinct_tokens(path: &Path, open: Opener<'_>, limit: usize) -> Result<Vec<String>> {
    let (mut tokens, mut seen) = (Vec::new(), HashSet::new());
    for found in occurrences(path, open) {
        let likeliest = found?.into_likeliest_reading();
        if seen.insert(likeliest.clone()) {
            tokens.push(likeliest);
        }
        if tokens.len() > limit {
            return Err(Error::limit(
                format!("it holds more than {limit} tokens"),
                "pass fewer tokens",
            ));
        }
    }
    Ok(tokens)
}

fn pieces_under(path: &Path, open: Opener<'_>) -> impl Iterator<Item = Piece> + Send {
    container::texts(path, open).flat_map(|text| {
        let (pieces, unread) = match text {
            Ok(text) => (Some(pieces_of(text)), None),
            Err(unread) => (None, Some(Piece::Unread(unread))),
        };
        pieces.into_iter().flatten().chain(unread)
    })
}

/// Returns the chunks of one text, and then any error that cut it short.
fn pieces_of(text: Text) -> impl Iterator<Item = Piece> + Send {
    let Text { name, stream, was_named, kind, repeats, reported } = text;
    let source: Arc<str> = name.into();
    let chunks = Chunks::new(stream, kind).sharing(reported);
    chunks.enumerate().map(move |(index, chunk)| match chunk {
        Ok(chunk) => Piece::Chunk(TextChunk {
            source: source.clone(),
            is_first: index == 0,
            was_named,
            kind,
            repeats: repeats.clone(),
            chunk,
        }),
        Err(error) => Piece::Unread(Unread { error: cut_short(&error).within(&source), was_named }),
    })
}

fn cut_short(error: &std::io::Error) -> Error {
    let cause = io::unreadable(error);
    let problem = cause.to_string().replacen("cannot be read", "cannot be read to its end", 1);
    Error::io(problem, cause.remedy())
}
