//! Scanning a file that was dropped on the page, as `jwtsmith scan` would.

use std::io::Cursor;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::State;
use axum::http::StatusCode;
use serde_json::{Value, json};
use tokio::sync::Semaphore;

use super::settings::CheckSettings;
use super::{advice, check, parse};
use crate::error::Result;
use crate::scan::{FindingGroup, ScanEvent, ScannedToken, Scanner, Summary, Timeline};
use crate::serve::listen::Payload;
use crate::serve::reply::{HandlerResult, Reply};
use crate::serve::server::Server;
use crate::stream::interrupt::Interrupt;

const MAX_GROUPS_SHOWN: usize = 20;
const MAX_UNREAD_NAMED: usize = 20;
const CHART_BARS: usize = 48;
/// One scan runs at a time, so that the server's memory stays bounded.
static SCAN_SLOT: Semaphore = Semaphore::const_new(1);

/// Scans a file. The body is one line of JSON with the settings, followed by the file's bytes. The
/// settings hold a key, so they are kept out of the URL and the headers.
pub async fn scan(State(server): State<Arc<Server>>, Payload(body): Payload) -> HandlerResult {
    let _slot = SCAN_SLOT.acquire().await;
    // A scan can take seconds, and the server's one thread must go on answering meanwhile.
    let scanned = tokio::task::spawn_blocking(move || summarise(&server, &body)).await;
    let summary = scanned
        .map_err(|_| {
            Reply::problem(
                StatusCode::INTERNAL_SERVER_ERROR,
                "the scan stopped",
                "use `jwtsmith scan`",
            )
        })?
        .map_err(|error| advice::reword_reply(error.into()))?;
    Ok(Reply::json(StatusCode::OK, &summary, "scanned"))
}

fn summarise(server: &Server, body: &Bytes) -> Result<Value> {
    let settings_end = memchr::memchr(b'\n', body).map_or(body.len(), |at| at + 1);
    let settings: CheckSettings = parse(&body[..settings_end])?;
    let file = body.slice(settings_end..);
    let scanner = Scanner {
        linters: settings.linters(&server.keys()?.linter)?,
        at: None,
        now: (server.settings.clock)(),
        zone: settings.zone()?,
        content_budget: usize::MAX.into(),
    };
    let (mut summary, mut unread) = (Summary::default(), Vec::new());
    // The report of each group's first token, in the order in which the groups began.
    let (mut examples, mut first_report) = (Vec::new(), None);
    let open = |_: &Path| Ok(Box::new(Cursor::new(file.clone())) as _);
    scanner.scan(&[Path::new("-")], &open, &Interrupt::default(), |event| {
        summary.count(&event);
        match event {
            ScanEvent::Token(judged)
                if examples.len() < summary.group_count() || first_report.is_none() =>
            {
                let report = Arc::new(describe_token(&scanner, judged));
                examples.resize(summary.group_count(), report.clone());
                first_report.get_or_insert(report);
            }
            ScanEvent::Unread(part) if unread.len() < MAX_UNREAD_NAMED => {
                unread.push(format!("{}; {}", part.error, part.error.remedy()));
            }
            _ => {}
        }
        Ok(ControlFlow::Continue(()))
    })?;

    let bars =
        |timeline: &Timeline| summary.timeline.span().map(|span| timeline.counts(span, CHART_BARS));
    let describe_group = |group: &&FindingGroup| {
        json!({
            "count": group.count, "finding": advice::reword_finding(&group.example),
            "places": group.places, "bars": bars(&group.timeline), "span": span_of(&group.timeline),
            "report": examples.get(group.order),
        })
    };
    let groups = summary.ranked();
    let not_checked = summary.not_checked.keys().map(|message| advice::reword(message));
    Ok(json!({
        "totals": summary, "unread": unread, "isHar": summary.has_har,
        "bars": bars(&summary.timeline), "span": span_of(&summary.timeline),
        "groups": groups.iter().take(MAX_GROUPS_SHOWN).map(describe_group).collect::<Vec<_>>(),
        "moreGroups": groups.len().saturating_sub(MAX_GROUPS_SHOWN),
        "notChecked": not_checked.collect::<Vec<_>>(), "firstReport": first_report,
    }))
}

fn describe_token(scanner: &Scanner, judged: &ScannedToken) -> Value {
    let mut policies = scanner.linters.iter().map(|linter| &linter.policy);
    let policy = policies.find(|policy| policy.profile.name == judged.report.profile);
    policy.map_or(Value::Null, |policy| check::describe_report(&judged.report, policy))
}

/// Returns the first and the last time in a timeline.
fn span_of(timeline: &Timeline) -> Option<[i64; 2]> {
    timeline.span().map(|span| [*span.start(), *span.end()])
}
