//! Dividing an input into pieces that can be searched for tokens side by side.

use super::ScanInput;
use super::blocks::Blocks;
use super::har::{self, Har};
use super::lines::Lines;
use super::sighting::{BlockTokens, Sighting};
use crate::base::encoding;
use crate::error::{Error, Result};
use crate::io;

pub enum Piece {
    /// Whole lines, which need nothing from the lines before them.
    Lines(Vec<u8>),
    /// Part of a long line or a HAR file, which had to be searched in its turn.
    Searched(BlockTokens),
}

impl Piece {
    pub fn search(self) -> BlockTokens {
        match self {
            Self::Lines(block) => Lines::default().search(&block),
            Self::Searched(tokens) => tokens,
        }
    }
}

/// Every source's pieces, numbered within it. An error ends them, and the next source stays
/// unopened: it may be a stdin that never ends.
pub fn of_all<'a, 'stream>(
    sources: &'a [ScanInput<'stream>],
) -> impl Iterator<Item = Result<(&'a ScanInput<'stream>, usize, Piece)>> + Send {
    let mut pieces = sources.iter().flat_map(|source| {
        of(source).enumerate().map(move |(index, piece)| Ok((source, index, piece?)))
    });
    let mut failed = false;
    std::iter::from_fn(move || {
        (!failed).then(|| pieces.next())?.inspect(|piece| failed = piece.is_err())
    })
}

/// A source's pieces. An error is the last item, and comes after all that could be read.
pub fn of(source: &ScanInput<'_>) -> impl Iterator<Item = Result<Piece>> + Send {
    let unreadable = |error: std::io::Error| io::unreadable(&error).within(&source.name);
    let opened =
        (source.open)().and_then(|stream| encoding::unpack(stream, None).map_err(unreadable));
    let (mut blocks, mut failure): (_, Option<Error>) = match opened {
        Ok(stream) => (Some(Blocks::new(stream)), None),
        Err(error) => (None, Some(error)),
    };
    let mut state = State::Start;
    std::iter::from_fn(move || {
        let Some(open) = &mut blocks else { return failure.take().map(Err) };
        Some(Ok(match open.next() {
            Ok(Some(block)) => state.take(block),
            end => {
                (blocks, failure) = (None, end.err().map(unreadable));
                state.finish()
            }
        }))
    })
}

/// What the end of the last block cut through.
enum State {
    Start,
    BetweenLines,
    InLine(Lines),
    InHar(Har),
}

impl State {
    fn take(&mut self, block: Vec<u8>) -> Piece {
        let ends_line = block.ends_with(b"\n");
        match self {
            Self::Start if har::is_har(&block) => *self = Self::InHar(Har::default()),
            Self::Start | Self::BetweenLines if ends_line => {
                *self = Self::BetweenLines;
                return Piece::Lines(block);
            }
            Self::Start | Self::BetweenLines => *self = Self::InLine(Lines::default()),
            Self::InLine(lines) => {
                let tokens = lines.search(&block);
                if ends_line {
                    *self = Self::BetweenLines;
                }
                return Piece::Searched(tokens);
            }
            Self::InHar(har) => return Self::whole_file(har.search(&block)),
        }
        self.take(block)
    }

    fn finish(&mut self) -> Piece {
        Self::whole_file(if let Self::InHar(har) = self { har.finish() } else { Vec::new() })
    }

    /// A HAR file's tokens can wait across pieces, so their lines are counted from its start.
    fn whole_file(sightings: Vec<Sighting>) -> Piece {
        Piece::Searched(BlockTokens { sightings, lines: 0 })
    }
}
