//! Finding and judging every token in logs and HAR files, in constant memory.
//!
//! A worker on each core reads a piece, finds its tokens and lints them. The caller's thread
//! detects replays, which needs the tokens in order.

mod blocks;
mod har;
mod lines;
mod log_time;
mod pieces;
mod sighting;
mod summary;

use std::collections::HashSet;
use std::ops::ControlFlow;

use pieces::Piece;
use serde::Serialize;
use sighting::{BlockTokens, Sighting};
pub use summary::{FindingGroup, Summary};

use crate::base::encoding::Stream;
use crate::base::interrupt::Interrupt;
use crate::base::time::Timestamp;
use crate::base::{limit, pipeline};
use crate::error::{Error, Result};
use crate::lint::{self, Clock, History, Ledger, Linter, RequestContext, SingleUse};
use crate::report::Report;
use crate::token::Token;

/// An input, opened only when its turn comes.
pub struct ScanInput<'a> {
    pub name: String,
    pub open: Box<dyn Fn() -> Result<Stream<'a>> + Sync + 'a>,
}

/// Which clock a token was judged by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ClockUsed {
    Line,
    /// The line's time, which names no zone.
    LineWithoutZone,
    Har,
    Iat,
    At,
    /// There was nothing else to go by.
    Now,
}

/// A judged token. It serialises as a line of `scan --json`.
#[derive(Serialize)]
pub struct Judged<'a> {
    pub source: &'a str,
    pub line: u64,
    pub entry: Option<u64>,
    pub clock: ClockUsed,
    #[serde(flatten)]
    pub report: Report,
}

pub enum ScanEvent<'a> {
    Token(&'a Judged<'a>),
    /// A token above the size limit, which was skipped.
    Oversized {
        source: &'a str,
        line: u64,
    },
    /// The next event may be a while coming, so this is the moment to flush.
    Pause,
}

/// What a worker reports. Its lines are counted from the start of its piece.
#[expect(clippy::large_enum_variant, reason = "nearly every value is the large one")]
enum Done<'a> {
    SourceBegins,
    Judged { judged: Judged<'a>, single_use: Option<SingleUse<'a>> },
    Oversized { source: &'a str, line: u64 },
    PieceEnds { lines: u64 },
}

pub struct Scanner {
    /// The first is the one chosen. Under `-p auto` the rest are those that a token may match.
    pub linters: Vec<Linter>,
    /// Overrides the times in the input.
    pub at: Option<Clock>,
    pub now: Timestamp,
    /// Seconds east of UTC, for logged times that name no zone.
    pub zone: i64,
    /// Whether reports keep the token's header and claims. Freeing those on another thread than the
    /// one that parsed them is a large part of a scan's work.
    pub keeps_content: bool,
}

impl Scanner {
    /// Runs until the sources end or `on_event` breaks off.
    pub fn scan(
        &self,
        sources: &[ScanInput<'_>],
        interrupt: &Interrupt,
        mut on_event: impl FnMut(ScanEvent<'_>) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let (mut ledger, mut lines_before) = (Ledger::default(), 0);
        let stopped = pipeline::run(
            pipeline::WORKERS_FOR_LIGHT_JOBS,
            interrupt,
            pieces::of_all(sources),
            || |job, send| self.work(job, send),
            |batch: Vec<Result<Done<'_>>>| {
                for done in batch {
                    let flow = match done? {
                        Done::SourceBegins => {
                            lines_before = 0;
                            continue;
                        }
                        Done::Judged { mut judged, single_use } => {
                            judged.line += lines_before;
                            if let Some(single_use) = single_use {
                                ledger.record(single_use, &mut judged.report);
                            }
                            on_event(ScanEvent::Token(&judged))?
                        }
                        Done::Oversized { source, line } => {
                            on_event(ScanEvent::Oversized { source, line: lines_before + line })?
                        }
                        Done::PieceEnds { lines } => {
                            lines_before += lines;
                            on_event(ScanEvent::Pause)?
                        }
                    };
                    flow.continue_value().ok_or(None)?;
                }
                Ok(())
            },
        );
        stopped.or_else(|error: Option<Error>| error.map_or(Ok(()), Err))
    }

    /// Takes a source's numbered piece. Results go in batches, as one piece can hold thousands.
    fn work<'a>(
        &'a self,
        job: Result<(&'a ScanInput<'_>, usize, Piece)>,
        send: &dyn Fn(Vec<Result<Done<'a>>>) -> bool,
    ) {
        const BATCH: usize = 128;
        let (source, index, BlockTokens { sightings, lines }) = match job {
            Ok((source, index, piece)) => (source, index, piece.search()),
            Err(error) => {
                send(vec![Err(error)]);
                return;
            }
        };
        let mut results = ((index == 0).then_some(Ok(Done::SourceBegins)).into_iter())
            .chain(sightings.into_iter().map(|sighting| self.judge(&source.name, sighting)))
            .chain([Ok(Done::PieceEnds { lines })])
            .peekable();
        while results.peek().is_some() && send(results.by_ref().take(BATCH).collect()) {}
    }

    fn judge<'a>(&'a self, source: &'a str, sighting: Sighting) -> Result<Done<'a>> {
        let Sighting { line, entry, .. } = sighting;
        if limit::TOKEN.check(sighting.token.len()).is_err() {
            return Ok(Done::Oversized { source, line });
        }
        let token = Token::read(&sighting.token);
        let (clock, used) = self.clock_for(&sighting, &token);
        let (first, platforms) = (&self.linters[0], &self.linters[1..]);
        let linter = lint::recognise(first, platforms, &token, clock)
            .chosen
            .map_or(first, |index| &platforms[index]);
        let context = RequestContext { history: History::Ledger, ..RequestContext::new(clock) };
        let mut report = linter.judge(token, &[], &context)?;
        let single_use = SingleUse::of(&linter.policy, &sighting.token, &report);
        if !self.keeps_content {
            (report.header, report.claims) = (None, None);
        }
        Ok(Done::Judged { judged: Judged { source, line, entry, clock: used, report }, single_use })
    }

    fn clock_for(&self, sighting: &Sighting, token: &Token<'_>) -> (Clock, ClockUsed) {
        match (self.at, sighting.logged) {
            (Some(clock @ (Clock::At(_) | Clock::Now(_))), _) => (clock, ClockUsed::At),
            (None, Some(logged)) => {
                let used = match (sighting.entry, logged.offset) {
                    (Some(_), _) => ClockUsed::Har,
                    (None, Some(_)) => ClockUsed::Line,
                    (None, None) => ClockUsed::LineWithoutZone,
                };
                (Clock::At(logged.timestamp(self.zone)), used)
            }
            _ => {
                let has_iat = token.claims.as_ref().and_then(lint::issued_at).is_some();
                let used = if has_iat { ClockUsed::Iat } else { ClockUsed::Now };
                (Clock::Issued { otherwise: self.now }, used)
            }
        }
    }
}

/// The `jti` of every token in a source.
pub fn jtis(source: &ScanInput<'_>) -> Result<HashSet<String>> {
    let mut jtis = HashSet::new();
    for piece in pieces::of(source) {
        let tokens = piece?.search().sightings.into_iter().map(|sighting| sighting.token);
        jtis.extend(tokens.filter_map(|token| lint::jti(&Token::read(&token).claims?)));
    }
    Ok(jtis)
}
