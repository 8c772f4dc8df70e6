//! Finding and judging every token in logs, in constant memory.
//!
//! `input` cuts each text into chunks. A worker on each core finds a chunk's tokens and lints each
//! at the time of its log record. Replays are detected afterwards, since that needs the tokens in order.

mod summary;
mod timeline;

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::Serialize;
pub use summary::{FindingGroup, Summary};
pub use timeline::Timeline;

use crate::error::{Error, Result};
use crate::input::{self, BlockTokens, Fragments, Opener, Piece, TokenOccurrence, Unread};
use crate::lint::{
    self, ChosenTime, Clock, History, Linter, ReplayLedger, RequestContext, SingleUse,
};
use crate::report::Report;
use crate::stream::interrupt::Interrupt;
use crate::time::{Timestamp, Zone};
use crate::token::Token;
use crate::token::repair::Repair;
use crate::{limit, pipeline};

/// How many reports always keep their header and claims, from which the platform can be guessed.
pub const SAMPLE_SIZE: usize = 32;

/// Which clock a token was judged by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ClockUsed {
    /// The time of the token's log record.
    Line,
    /// The time of the token's log record, which has no time zone.
    LineWithoutZone,
    /// The time of the token's HAR entry.
    Har,
    /// The token's own `iat`.
    Iat,
    /// The time given with `--at`.
    At,
    /// The current time, because no other was available.
    Now,
}

/// A judged token. It serialises as a line of `scan --json`.
#[derive(Serialize)]
pub struct ScannedToken {
    pub source: Arc<str>,
    pub line: u64,
    pub entry: Option<u64>,
    pub clock: ClockUsed,
    /// Whether its record has a time that could be used with the right `--zone`.
    #[serde(skip)]
    pub needs_zone: bool,
    #[serde(flatten)]
    pub report: Report,
}

pub enum ScanEvent<'a> {
    Token(&'a ScannedToken),
    /// A token above the size limit, which was skipped.
    Oversized {
        source: &'a str,
        line: u64,
    },
    Unread(&'a Unread),
    /// A part of the input is finished. The next may be slow to arrive, so the caller should flush.
    PartFinished {
        source: &'a str,
        fragments: Fragments,
        is_har: bool,
    },
}

/// What a worker reports. Its line numbers count from the last `TextBegins` or `PartEnds`.
enum WorkerEvent<'a> {
    TextBegins,
    ScannedToken { judged: ScannedToken, single_use: Option<SingleUse<'a>> },
    Oversized { source: Arc<str>, line: u64 },
    Unread(Unread),
    PartEnds { source: Arc<str>, found: BlockTokens },
}

type Batch<'a> = Vec<Result<WorkerEvent<'a>>>;

pub struct Scanner {
    /// The first linter is the default. Under `-p auto`, the rest are the platforms that a token
    /// may match.
    pub linters: Vec<Linter>,
    /// Overrides the times in the input.
    pub at: Option<ChosenTime>,
    pub now: Timestamp,
    /// The zone of logged times that have none. The default is UTC.
    pub zone: Option<Zone>,
    /// How many more reports keep the token's header and claims. Freeing those at once lets the
    /// next token use their memory again.
    pub content_budget: AtomicUsize,
}

impl Scanner {
    /// Lints every token under `paths` and passes the results to `on_event` in order, until the
    /// inputs end or `on_event` breaks.
    pub fn scan(
        &self,
        paths: &[&Path],
        open: Opener<'_>,
        interrupt: &Interrupt,
        mut on_event: impl FnMut(ScanEvent<'_>) -> Result<ControlFlow<()>> + Send,
    ) -> Result<()> {
        let (mut ledger, mut lines_before) = (ReplayLedger::for_log(), 0);
        let mut handle = |event| match event {
            WorkerEvent::TextBegins => {
                lines_before = 0;
                Ok(ControlFlow::Continue(()))
            }
            WorkerEvent::ScannedToken { mut judged, single_use } => {
                judged.line += lines_before;
                if let Some(single_use) = single_use {
                    ledger.record(single_use, &mut judged.report);
                }
                on_event(ScanEvent::Token(&judged))
            }
            WorkerEvent::Oversized { source, line } => {
                on_event(ScanEvent::Oversized { source: &source, line: lines_before + line })
            }
            WorkerEvent::Unread(unread) => on_event(ScanEvent::Unread(&unread)),
            WorkerEvent::PartEnds {
                source,
                found: BlockTokens { lines, mut fragments, is_har, .. },
            } => {
                fragments.add_lines_before(lines_before);
                lines_before += lines;
                on_event(ScanEvent::PartFinished { source: &source, fragments, is_har })
            }
        };
        let stopped = pipeline::run(
            pipeline::WORKERS_FOR_LIGHT_JOBS,
            interrupt,
            input::pieces(paths, open),
            || |piece, send| self.run_job(piece, send),
            |batch: Batch<'_>| {
                batch.into_iter().try_for_each(|event| handle(event?)?.continue_value().ok_or(None))
            },
        );
        stopped.or_else(|error: Option<Error>| error.map_or(Ok(()), Err))
    }

    /// Searches one chunk and lints its tokens, on a worker thread. A chunk can hold thousands
    /// of tokens, so the results come in batches: the last is returned, and the others are sent.
    fn run_job<'a>(&'a self, piece: Piece, send: &dyn Fn(Batch<'a>) -> bool) -> Batch<'a> {
        const BATCH_LEN: usize = 128;
        let chunk = match piece {
            Piece::Chunk(chunk) => chunk,
            Piece::Unread(unread) => return vec![Ok(WorkerEvent::Unread(unread))],
        };
        // Each token counts a reference to this, which is slow if another core is counting too.
        let source: Arc<str> = (*chunk.source).into();
        let (is_first, was_named) = (chunk.is_first, chunk.was_named);
        let mut batch = Batch::with_capacity(BATCH_LEN);
        if is_first {
            batch.push(Ok(WorkerEvent::TextBegins));
        }
        for mut found in chunk.search() {
            for occurrence in std::mem::take(&mut found.occurrences) {
                if batch.len() >= BATCH_LEN
                    && !send(std::mem::replace(&mut batch, Batch::with_capacity(BATCH_LEN)))
                {
                    return batch;
                }
                batch.push(self.judge(&source, &occurrence));
            }
            let own = found.unread.drain(..).map(|error| (error, was_named));
            let members = found.unread_members.drain(..).map(|error| (error, false));
            batch.extend(own.chain(members).map(|(error, was_named)| {
                Ok(WorkerEvent::Unread(Unread { error: error.within(&source), was_named }))
            }));
            batch.push(Ok(WorkerEvent::PartEnds { source: source.clone(), found }));
        }
        batch
    }

    /// Lints one token at the time when it was logged. Replays are left for later.
    fn judge(&self, source: &Arc<str>, occurrence: &TokenOccurrence) -> Result<WorkerEvent<'_>> {
        let (TokenOccurrence { line, entry, .. }, source) = (occurrence, source.clone());
        if limit::TOKEN.check(occurrence.token.len()).is_err() {
            return Ok(WorkerEvent::Oversized { source, line: *line });
        }
        let (text, damage) = match self.choose_repair(occurrence) {
            Some(repair) => (&repair.token, &repair.damage[..]),
            None => (&occurrence.token, occurrence.wrapping.as_slice()),
        };
        let token = Token::read(text);
        let (clock, used) = self.clock_for(occurrence, &token);
        let (first, platforms) = (&self.linters[0], &self.linters[1..]);
        let linter = lint::recognise(first, platforms, &token, clock)
            .chosen
            .map_or(first, |index| &platforms[index]);
        let is_zone_assumed = used == ClockUsed::LineWithoutZone && self.zone.is_none();
        let mut context = RequestContext {
            history: History::Ledger,
            is_zone_assumed,
            ..RequestContext::new(clock)
        };
        if let Some(logged) = &occurrence.logged
            && matches!(used, ClockUsed::Line | ClockUsed::LineWithoutZone)
        {
            context.add_doubts(logged, &token, self.zone.as_ref());
        }
        let mut report = linter.judge(token, damage, &context)?;
        let single_use =
            if occurrence.is_use() { SingleUse::of(&linter.policy, text, &report) } else { None };
        let keeps_content = self
            .content_budget
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1))
            .is_ok();
        if !keeps_content {
            (report.header, report.claims) = (None, None);
        }
        let needs_zone = self.at.is_none()
            && matches!(used, ClockUsed::Iat | ClockUsed::Now)
            && occurrence.time().is_some_and(|time| time.has_ambiguous_zone());
        Ok(WorkerEvent::ScannedToken {
            judged: ScannedToken {
                source,
                line: *line,
                entry: *entry,
                clock: used,
                needs_zone,
                report,
            },
            single_use,
        })
    }

    /// Returns the repair that a key proves, or else the likeliest if that is plausible.
    fn choose_repair<'a>(&self, occurrence: &'a TokenOccurrence) -> Option<&'a Repair> {
        let proved = self.linters.iter().find_map(|linter| {
            linter.proved(&occurrence.repairs).or_else(|| linter.proved(&occurrence.guesses))
        });
        proved.or_else(|| occurrence.plausible_repair())
    }

    /// Chooses the time to judge a token at: `--at` if given, or else the logged time. If that
    /// gives no time, the token's `iat` is used, and failing that the current time.
    fn clock_for(&self, occurrence: &TokenOccurrence, token: &Token<'_>) -> (Clock, ClockUsed) {
        let (claims, zone) = (token.claims.as_ref(), self.zone.as_ref());
        let (issued, near) =
            (claims.and_then(lint::issued_at), claims.and_then(lint::any_time_claim));
        let logged_time = || {
            let logged = occurrence.logged.as_ref()?;
            let is_plausible =
                |at: &Timestamp| issued.is_none_or(|issued| logged.is_plausible(at - issued));
            let used = match (occurrence.entry, logged.time.has_zone()) {
                (Some(_), _) => ClockUsed::Har,
                (None, true) => ClockUsed::Line,
                (None, false) => ClockUsed::LineWithoutZone,
            };
            Some((logged.time.resolve(near, zone).filter(is_plausible)?, used))
        };
        let known = match self.at {
            None | Some(ChosenTime::Record) => logged_time(),
            Some(chosen) => chosen.resolve(near, zone, self.now).map(|at| (at, ClockUsed::At)),
        };
        match known {
            Some((at, used)) => (Clock::At(at), used),
            None if issued.is_some() => (Clock::Issued { otherwise: self.now }, ClockUsed::Iat),
            None => (Clock::Issued { otherwise: self.now }, ClockUsed::Now),
        }
    }
}

/// Returns the `jti` of every token in a file or folder, except those in a HAR response or a `Referer`.
pub fn jtis(path: &Path, open: Opener<'_>) -> Result<HashSet<String>> {
    let mut jtis = HashSet::new();
    for found in input::occurrences(path, open) {
        let found = found?;
        if found.is_use() {
            jtis.extend(
                Token::read(&found.into_likeliest_reading()).claims.as_ref().and_then(lint::jti),
            );
        }
    }
    Ok(jtis)
}
