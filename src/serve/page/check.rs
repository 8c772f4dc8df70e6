//! Judging one pasted token for the page.

use std::sync::Arc;

use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};

use super::settings::CheckSettings;
use super::{advice, parse, parse_optional};
use crate::error::Result;
use crate::input::ticket;
use crate::json::{Json, Style};
use crate::lint::{self, RequestContext};
use crate::policy::Policy;
use crate::profile::TIME_CLAIMS;
use crate::report::{Report, Verdict};
use crate::serve::listen::Payload;
use crate::serve::reply::{HandlerResult, Reply};
use crate::serve::server::Server;
use crate::token::Token;
use crate::{text, time};

#[derive(Deserialize)]
struct LintForm {
    text: String,
    at: String,
    #[serde(flatten)]
    settings: CheckSettings,
}

/// Judges a pasted token against the chosen platform, and returns the report for the page to show.
pub async fn lint(State(server): State<Arc<Server>>, Payload(body): Payload) -> HandlerResult {
    let shown =
        judge(&server, &parse(&body)?).map_err(|error| advice::reword_reply(error.into()))?;
    Ok(Reply::json(StatusCode::OK, &shown, shown["verdict"].as_str().unwrap_or_default()))
}

fn judge(server: &Server, form: &LintForm) -> Result<Value> {
    let ticket = ticket::from_text(&form.text)?;
    let pasted = &ticket.pasted;
    let (token, zone) = (Token::read(&pasted.token), form.settings.zone()?);
    let (at, now) = (parse_optional(&form.at, "the time")?, (server.settings.clock)());
    let context = RequestContext::of_ticket(&ticket, at, zone.as_ref(), now)?;

    let linters = form.settings.linters(&server.keys()?.linter)?;
    let (default, platforms) = (&linters[0], &linters[1..]);
    let found = lint::recognise(default, platforms, &token, context.clock);
    let linter = match found.chosen {
        Some(index) if found.is_identified => &platforms[index],
        _ => default,
    };
    let mut shown = describe_report(&linter.judge_pasted(pasted, &context)?, &linter.policy);
    if !token.is_not_a_token() {
        shown["segments"] = pasted.token.split('.').collect();
    }
    shown["recordTime"] = context.record_time.map(time::format).into();
    shown["issueTime"] = token.claims.as_ref().and_then(lint::issued_at).map(time::format).into();
    Ok(shown)
}

/// Returns a report as the page shows it, with its advice worded for the page's controls.
pub(super) fn describe_report(report: &Report, policy: &Policy) -> Value {
    let lint::Headline { verdict, rest } = lint::headline(report, policy);
    let is_refused = report.errors().any(|error| !error.own_rule);
    let passed: Vec<_> = lint::passed(report, policy).iter().map(ToString::to_string).collect();
    json!({
        "verdict": report.verdict, "headline": [verdict, rest], "rows": rows(report),
        "findings": report.findings.iter().map(advice::reword_finding).collect::<Vec<_>>(),
        "notChecked": report.not_checked().map(advice::reword).collect::<Vec<_>>(),
        "passed": passed, "times": times(report, policy),
        "clientSees": if is_refused { policy.profile.client_sees.as_deref() } else { None },
        "isOnlyStale": report.verdict_when_issued.is_some_and(|then| then != Verdict::Rejected),
    })
}

/// Returns the name and value of each header field and claim. They are sent as text, because
/// JavaScript would round a long number and drop a repeated name.
fn rows(report: &Report) -> Vec<(String, String)> {
    let sections = [("header.", &report.header), ("", &report.claims)];
    let members = sections.into_iter().flat_map(|(prefix, object)| {
        let members = object.iter().flat_map(|object| object.iter());
        members
            .map(move |(name, value)| (format!("{prefix}{}", text::escape(name)), indented(value)))
    });
    members.collect()
}

/// Returns the labelled points of the page's timeline: the time claims, and when it was judged.
fn times(report: &Report, policy: &Policy) -> Vec<(&'static str, f64)> {
    let claim_time = |name| {
        let time = policy.profile.time_of(report.claims.as_ref()?, name)?;
        if time.is_finite() { Some((name, time)) } else { None }
    };
    TIME_CLAIMS.into_iter().filter_map(claim_time).chain([("judged", report.at as f64)]).collect()
}

/// Writes a value as JSON, with nested objects and arrays indented, and unsafe characters escaped.
fn indented(value: &Json<'_>) -> String {
    let written = value.styled(Style { spaced: true, indent: 2, ..Style::default() });
    written.split('\n').map(text::escape).collect::<Vec<_>>().join("\n")
}
