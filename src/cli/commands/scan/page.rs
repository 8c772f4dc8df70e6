//! Renders a scan's summary as text.

use std::ops::RangeInclusive;

use crate::cli::ui::{BAD, BOLD, GOOD, Page, WARNING, labelled_rows};
use crate::scan::{ClockUsed, FindingGroup, Summary, Timeline};
use crate::text;
use crate::time::{self, Timestamp};

const MAX_GROUPS_SHOWN: usize = 12;
const CHART_COLUMNS: usize = 44;

/// Renders the totals, a chart, the most important findings and what was not checked. `has_zone`
/// says whether `--zone` was given.
pub fn summary(summary: &Summary, has_zone: bool) -> Page {
    let mut page = Page::default();
    headline(&mut page, summary);
    if let Some(place) = &summary.first_placeholder {
        let times = text::count(summary.placeholders, "time");
        page.styled_line(
            WARNING,
            "no token at all:",
            format_args!(" a request had undefined, null, an unfilled template or nothing in its place, {times}, first at {place}"),
        );
    }
    if let Some(place) = &summary.first_not_jwt {
        let times = text::count(summary.not_jwts, "time");
        page.styled_line(
            WARNING,
            "not a JWT:",
            format_args!(" a request had something else after Bearer, such as an API key, {times}, first at {place}"),
        );
    }
    if let Some(place) = &summary.first_shortened {
        page.line(format_args!("The first token that is too incomplete to check is at {place}. Ask for a whole copy, or have the logger hide only the signature."));
    }
    if !summary.places_needing_zone.is_empty() {
        page.line(format_args!(
            "A logged time was not used because its zone is unclear, first at {}. Pass the place that the zone stands for, such as --zone America/Chicago for the CST of the US.",
            summary.places_needing_zone.join(", ")
        ));
    }
    if summary.doubtful_times > 0 {
        page.line(format_args!(
            "A logged time may not be when its token was used, first at {}. Read the record, and give the right time to `jwtsmith lint --at`. If it has a local time too, pass --zone.",
            summary.doubtful_places.join(", ")
        ));
    }
    if summary.tokens == 0 {
        return page;
    }
    let groups = summary.ranked();
    let shown = &groups[..groups.len().min(MAX_GROUPS_SHOWN)];
    chart(&mut page, &summary.timeline, shown);
    shown.iter().for_each(|group| describe_group(&mut page, group));
    if groups.len() > shown.len() {
        page.blank_line().line(format_args!(
            "and {} more kinds of finding; --json has them all",
            groups.len() - shown.len()
        ));
    }

    // A count is shown only if the item does not apply to every token.
    let with_count = |what: &str, count: u64| {
        if count == summary.tokens { what.into() } else { format!("{what} ({count})") }
    };
    let rules: Vec<String> =
        summary.profiles.iter().map(|(name, count)| with_count(name, *count)).collect();
    let clocks = summary
        .clocks
        .iter()
        .map(|(clock, count)| with_count(describe_clock(*clock, has_zone), *count));
    let not_checked = summary.not_checked.iter().map(|(check, count)| with_count(check, *count));
    // A log whose tokens all pass may still be full of refusals, so a clean result must not hide that.
    let not_checked = not_checked.chain(["any refusal that was logged without its token".into()]);
    let rows =
        labelled_rows("rules", [rules.join(", ")]).chain(labelled_rows("checked at", clocks));
    page.blank_line().columns("", rows.chain(labelled_rows("not checked", not_checked)));
    page
}

/// Adds the first line, which says how many tokens got each verdict.
fn headline(page: &mut Page, summary: &Summary) {
    let unread = match summary.unread {
        0 => String::new(),
        1 => "; not read: 1 file or part, named in a warning".into(),
        count => format!("; not read: {count} files or parts, each named in a warning"),
    };
    let shortened = match summary.shortened {
        0 => String::new(),
        count => {
            format!("; not checked: {}", text::count(count, "masked, shortened or damaged token"))
        }
    };
    let missing = match summary.placeholders {
        0 => String::new(),
        count => format!("; {} had no token", text::count(count, "request")),
    };
    let not_jwts = match summary.not_jwts {
        0 => String::new(),
        count => format!("; {} had a Bearer token that is no JWT", text::count(count, "request")),
    };
    let left_out = format!("{missing}{not_jwts}{shortened}{unread}");
    if summary.tokens == 0 {
        match (summary.unread, summary.skipped) {
            (0, 0) if summary.shortened == 0 => {
                page.line(format_args!("found no tokens{left_out}"))
            }
            (0, 0) => page.styled_line(
                WARNING,
                "incomplete:",
                format_args!(" no whole token was found{left_out}"),
            ),
            (_, 0) => page.styled_line(
                WARNING,
                "incomplete:",
                format_args!(" no token was found in the input that could be read{left_out}"),
            ),
            _ => page.styled_line(
                WARNING,
                "incomplete:",
                format_args!(" every token is too large to check{left_out}"),
            ),
        };
        if summary.has_har {
            page.line("Browsers strip Authorization headers and cookies from a HAR file by default. In Chrome and Edge, use \"Export HAR (with sensitive data)\", which must first be turned on in the developer tools' settings.");
        }
        return;
    }
    let style = match summary {
        Summary { rejected: 1.., .. } => BAD,
        Summary {
            unverified: 0,
            warned: 0,
            untimed: 0,
            doubtful_times: 0,
            placeholders: 0,
            not_jwts: 0,
            unread: 0,
            skipped: 0,
            shortened: 0,
            ..
        } => GOOD,
        _ => WARNING,
    };
    let counts = [
        (summary.rejected, "rejected"),
        (summary.accepted, "accepted"),
        (summary.unverified, "unverified"),
        (summary.skipped, "too large to check"),
    ];
    let counts: Vec<String> = counts
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, what)| format!("{count} {what}"))
        .collect();
    let warned = match summary.warned {
        0 => String::new(),
        count => format!("; {count} passed with a warning"),
    };
    let untimed = match summary.untimed {
        0 => String::new(),
        count => format!("; {count} had no logged time, and may have expired"),
    };
    let doubtful = match summary.doubtful_times {
        0 => String::new(),
        count => format!("; {count} may have been checked at the wrong time"),
    };
    page.styled_line(
        style,
        format_args!("{}:", text::count(summary.tokens, "token")),
        format_args!(" {}{untimed}{doubtful}{warned}{left_out}", counts.join(", ")),
    );
}

/// Adds a bar chart over time for each finding, to show when it began. Each row has its own scale.
/// Nothing is added if there are no findings or the tokens span under ten seconds.
fn chart(page: &mut Page, all: &Timeline, groups: &[&FindingGroup]) {
    let Some(span) = all.span() else { return };
    if groups.is_empty() || span.end() - span.start() < 10 {
        return;
    }
    let label = |group: &FindingGroup| {
        group.example.cause.map_or(group.example.code.as_str(), |cause| cause.as_str())
    };
    let timed = groups.iter().filter(|group| group.timeline.span().is_some());
    let rows =
        [("all tokens", all)].into_iter().chain(timed.map(|group| (label(group), &group.timeline)));
    let axis = format!("{} to {}", time::format(*span.start()), time::format(*span.end()));
    page.blank_line().columns(
        "",
        rows.map(|(label, timeline)| (label, bars(timeline, span))).chain([("", axis)]),
    );
}

/// Draws one row of the chart, scaled so that its busiest column is a full block.
fn bars(timeline: &Timeline, span: &RangeInclusive<Timestamp>) -> String {
    const LEVELS: [char; 9] = ['·', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let counts = timeline.counts(span, CHART_COLUMNS);
    let peak = counts.iter().copied().max().unwrap_or(0).max(1);
    counts.iter().map(|count| LEVELS[(count * 8).div_ceil(peak) as usize]).collect()
}

/// Adds one kind of finding: how often and when it occurred, an example, and where it first
/// appears.
fn describe_group(
    page: &mut Page,
    FindingGroup { count, example, places, timeline, .. }: &FindingGroup,
) {
    let reason = example.platform_code.as_deref();
    let what = reason.map(|reason| format!(": {reason}")).unwrap_or_default();
    let when = match timeline.span() {
        Some(span) if span.start() == span.end() => format!(", at {}", time::format(*span.start())),
        Some(span) => {
            format!(", from {} to {}", time::format(*span.start()), time::format(*span.end()))
        }
        None => String::new(),
    };
    page.blank_line().styled_line(
        BOLD,
        format_args!("{}{what}", text::count(*count, "token")),
        when,
    );
    page.finding(example, reason).styled_line(
        BOLD,
        "  first at:",
        format_args!(" {}", places.join(", ")),
    );
}

/// Says which time the tokens were checked at, worded to follow "checked at".
fn describe_clock(clock: ClockUsed, has_zone: bool) -> &'static str {
    match clock {
        ClockUsed::Line => "the time of the token's record",
        ClockUsed::LineWithoutZone if has_zone => {
            "the time of the token's record, in the time zone given with --zone"
        }
        ClockUsed::LineWithoutZone => {
            "the time of the token's record, read as UTC; pass --zone if the log uses local time"
        }
        ClockUsed::Har => "the time of the token's HAR entry",
        ClockUsed::Iat => "the token's own iat, so an expired token would not be noticed",
        ClockUsed::At => "the time given with --at",
        ClockUsed::Now => "the current time, because there is no logged time and no iat",
    }
}
