//! `jwtsmith scan`.

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::base::{text, time};
use crate::cli::account_args::RuleArgs;
use crate::cli::args::{self, Checks};
use crate::cli::input::Progress;
use crate::cli::key_args::KeyArgs;
use crate::cli::ui::{BAD, BOLD, DOUBTFUL, GOOD, Page, Ui, under};
use crate::cli::{Outcome, Status};
use crate::credential;
use crate::error::{Error, Result};
use crate::io;
use crate::json;
use crate::scan::{ClockUsed, FindingGroup, ScanEvent, ScanInput, Scanner, Summary};
use crate::token::find::without_signatures;

pub const EXAMPLES: &str = "\
Examples:
  jwtsmith scan -p helpcenter --secret-env SECRET app.log
  jwtsmith scan -p auto --json app.log

Each token is judged at the time on its line or HAR entry, else at its iat. No signature is printed.";

/// The text summary shows no more kinds of finding than this.
const MOST_GROUPS_SHOWN: usize = 12;
/// JSON lines are written once this much has gathered, or sooner if the input pauses.
const OUTPUT_BYTES: usize = 64 << 10;

#[derive(clap::Args)]
pub struct Args {
    /// Logs, HAR files or lists of tokens, gzipped or not [default: stdin]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    rules: RuleArgs,
    /// The zone of logged times that name none, such as +01:00 [default: UTC]
    #[arg(long, value_name = "OFFSET", allow_hyphen_values = true, value_parser = offset)]
    zone: Option<i64>,
    /// Print JSON Lines: a report for each token, then the summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    keys: KeyArgs,
    #[command(flatten)]
    checks: Checks,
}

fn offset(text: &str) -> Result<i64, &'static str> {
    time::zone(text.as_bytes())
        .filter(|(_, rest)| rest.is_empty())
        .map(|(offset, _)| offset)
        .ok_or("write an offset like +01:00, -0500 or UTC")
}

#[derive(Serialize)]
struct LastLine<'a> {
    summary: &'a Summary,
}

impl Args {
    pub fn run(self, ui: &Ui) -> Outcome {
        let paths = self.paths()?;
        let (account, overrides) = (self.rules.resolve(ui)?, self.checks.overrides(&self.keys));
        let linters =
            credential::linters_for_scan(&ui.host, &account, &self.keys.options(), &overrides)?;
        ui.show_notices();
        let scanner = Scanner {
            linters,
            at: self.checks.clock(),
            now: args::system_time(),
            zone: self.zone.unwrap_or(0),
            keeps_content: self.json,
        };
        let progress = &Progress::new(&paths, self.json);
        let sources: Vec<ScanInput<'_>> = paths
            .iter()
            .map(|&path| ScanInput {
                name: io::name(path),
                open: Box::new(move || progress.open(path)),
            })
            .collect();

        let (mut summary, mut lines, mut is_read) = (Summary::default(), String::new(), true);
        let scanned = scanner.scan(&sources, &progress.interrupt, |event| {
            let is_pause = matches!(event, ScanEvent::Pause);
            match event {
                ScanEvent::Token(judged) => {
                    summary.add(judged);
                    if self.json && is_read {
                        lines += &without_signatures(json::to_line(judged));
                        lines.push('\n');
                    }
                }
                ScanEvent::Oversized { source, line } => {
                    summary.skipped += 1;
                    progress.suspend(|| {
                        ui.warn(format_args!(
                            "{source}:{line}: skipped a token larger than 256 KiB"
                        ))
                    });
                }
                ScanEvent::Pause => {}
            }
            if lines.len() >= OUTPUT_BYTES || (is_pause && !lines.is_empty()) {
                is_read = ui.stream(&lines)?.is_continue();
                lines.clear();
            }
            // With nobody reading, only the exit status is left to settle.
            Ok(if !is_read && summary.fails(self.checks.strict) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        });
        progress.finish();
        scanned.map_err(|error| {
            if summary.tokens == 0 {
                error
            } else {
                error.within(format_args!("stopped after {}", text::count(summary.tokens, "token")))
            }
        })?;

        if self.json {
            ui.print(json::to_line(&LastLine { summary: &summary }) + "\n")?;
            if summary.tokens == 0 {
                ui.note("found no tokens");
            }
        } else {
            ui.print_page(&self.page(&summary))?;
        }
        Ok(Status::no_if(summary.fails(self.checks.strict)))
    }

    /// Checked first, so that a mistyped name does not surface after an hour's work.
    fn paths(&self) -> Result<Vec<&Path>> {
        if self.files.is_empty() && std::io::stdin().is_terminal() {
            return Err(Error::input(
                "there is nothing to scan",
                "name a log or HAR file, or pipe one in",
            ));
        }
        for path in self.files.iter().filter(|path| !io::is_dash(path)) {
            io::ensure_readable(path)?;
        }
        Ok(if self.files.is_empty() {
            vec![Path::new("-")]
        } else {
            self.files.iter().map(PathBuf::as_path).collect()
        })
    }

    fn page(&self, summary: &Summary) -> Page {
        let mut page = Page::default();
        if summary.tokens == 0 {
            page.line(if summary.skipped == 0 {
                "found no tokens"
            } else {
                "found no tokens small enough to judge"
            });
            return page;
        }
        let style = if summary.rejected > 0 {
            BAD
        } else if summary.unverified > 0 {
            DOUBTFUL
        } else {
            GOOD
        };
        let counts = [
            (summary.rejected, "rejected"),
            (summary.accepted, "accepted"),
            (summary.unverified, "unverified"),
            (summary.skipped, "too large to judge"),
        ];
        let counts: Vec<String> = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, what)| format!("{count} {what}"))
            .collect();
        page.lead(
            style,
            format_args!("{}:", text::count(summary.tokens, "token")),
            format_args!(" {}", counts.join(", ")),
        );

        let groups = summary.ranked();
        for group in groups.iter().take(MOST_GROUPS_SHOWN) {
            show_group(&mut page, group);
        }
        if groups.len() > MOST_GROUPS_SHOWN {
            page.gap().line(format_args!(
                "and {} more kinds of finding; --json has them all",
                groups.len() - MOST_GROUPS_SHOWN
            ));
        }
        let share = |what: String, count: u64| {
            if count == summary.tokens { what } else { format!("{what} ({count})") }
        };
        let rules = summary
            .profiles
            .iter()
            .map(|(name, count)| share(name.clone(), *count))
            .collect::<Vec<_>>()
            .join(", ");
        let clocks =
            summary.clocks.iter().map(|(clock, count)| share(self.describe(*clock).into(), *count));
        let gaps = summary.not_checked.iter().map(|(gap, count)| share(gap.clone(), *count));
        let rows = under("rules", [rules]).chain(under("judged at", clocks));
        page.gap().columns("", rows.chain(under("not checked", gaps)));
        page
    }

    fn describe(&self, clock: ClockUsed) -> &'static str {
        match clock {
            ClockUsed::Line => "the time on the token's line",
            ClockUsed::LineWithoutZone if self.zone.is_some() => {
                "the time on the token's line, in the zone given"
            }
            ClockUsed::LineWithoutZone => {
                "the time on the token's line, taken as UTC; pass --zone if it is local"
            }
            ClockUsed::Har => "the time of the token's HAR entry",
            ClockUsed::Iat => "the token's own iat, so staleness went unnoticed",
            ClockUsed::At => "the time given with --at",
            ClockUsed::Now => "now, with no logged time and no iat to go by",
        }
    }
}

fn show_group(page: &mut Page, group: &FindingGroup) {
    let FindingGroup { count, example, places, earliest, latest, .. } = group;
    let reason = example.platform_code.as_deref();
    let what = reason.map_or(String::new(), |reason| format!(": {reason}"));
    let when = if earliest == latest {
        format!("at {}", time::format(*earliest))
    } else {
        format!("from {} to {}", time::format(*earliest), time::format(*latest))
    };
    page.gap().lead(
        BOLD,
        format_args!("{}{what}", text::count(*count, "token")),
        format_args!(", {when}"),
    );
    page.finding(example, reason).lead(BOLD, "  first at:", format_args!(" {}", places.join(", ")));
}
