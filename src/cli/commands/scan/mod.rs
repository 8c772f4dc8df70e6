//! `jwtsmith scan`: judges every token in logs or HAR files, and summarises why they fail.

mod page;

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::cli::account_args::RuleArgs;
use crate::cli::args::Checks;
use crate::cli::input::Progress;
use crate::cli::key_args::KeyArgs;
use crate::cli::ui::Ui;
use crate::cli::{Outcome, Status};
use crate::error::{Error, Result};
use crate::profile::builtin;
use crate::scan::{self, ScanEvent, Scanner, Summary};
use crate::text;
use crate::token::find::without_signatures;
use crate::{credential, io, json};

pub const EXAMPLES: &str = "\
Examples:
  jwtsmith scan -p helpcenter --secret-env SECRET app.log
  jwtsmith scan -p auto --zone America/New_York --json app.log

Each token is checked as of the time of its log record, or as of its iat if the record has no time. Signatures are never printed.";

/// JSON lines are written once this much has gathered, or sooner if the input pauses.
const OUTPUT_BUFFER_BYTES: usize = 64 << 10;

#[derive(clap::Args)]
pub struct Args {
    /// Logs, HAR files, mail, Word or Excel files, or folders or archives of them [default: stdin]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    rules: RuleArgs,
    /// Print JSON Lines: a report for each token, then the summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    keys: KeyArgs,
    #[command(flatten)]
    checks: Checks,
}

/// The last line of the JSON output.
#[derive(Serialize)]
struct SummaryLine<'a> {
    summary: &'a Summary,
}

impl Args {
    pub fn run(self, ui: &Ui) -> Outcome {
        let paths = self.paths()?;
        let (account, overrides) = (self.rules.resolve(ui)?, self.checks.overrides(&self.keys));
        let scanner = Scanner {
            linters: credential::linters_for_scan(
                &ui.process,
                &account,
                &self.keys.options(),
                &overrides,
            )?,
            at: self.checks.at,
            now: ui.process.started_at,
            zone: self.checks.zone.clone(),
            content_budget: if self.json { usize::MAX } else { scan::SAMPLE_SIZE }.into(),
        };
        ui.show_notices();
        let mut summary = Summary::default();
        self.scan(ui, &scanner, &paths, &mut summary).map_err(|error| match summary.tokens {
            0 => anyhow::Error::new(error),
            tokens => anyhow::Error::new(error)
                .context(format!("stopped after {}", text::count(tokens, "token"))),
        })?;

        if let Some(error) = &summary.unread_named_input
            && summary.tokens == 0
        {
            return Err(error.clone().into());
        }
        if account.profile_name.is_none() && summary.tokens > 0 {
            for profile in summary.likely_platforms(&builtin::all()?) {
                let (name, title) = (&profile.name, &profile.title);
                ui.note(format_args!(
                    "some tokens seem to be for {title}; pass -p {name} to check its rules"
                ));
            }
        }
        if self.json {
            ui.print(json::to_line(&SummaryLine { summary: &summary }) + "\n")?;
            if summary.tokens == 0 {
                ui.eprint_page(&page::summary(&summary, false));
            }
        } else {
            ui.print_page(&page::summary(&summary, self.checks.zone.is_some()))?;
        }
        match summary.unread_named_input {
            Some(error) => Err(error.into()),
            None => Ok(Status::rejected_if(summary.fails(self.checks.strict))),
        }
    }

    /// Scans `paths` and adds each result to `summary`. With `--json`, it also streams a line for
    /// each token to stdout.
    fn scan(
        &self,
        ui: &Ui,
        scanner: &Scanner,
        paths: &[&Path],
        summary: &mut Summary,
    ) -> Result<()> {
        let progress = Progress::new(paths, self.json);
        let warn = |message: String| progress.suspend(|| ui.warn(message));
        let (mut lines, mut is_stdout_open) = (String::new(), true);
        let scanned =
            scanner.scan(paths, &|path| progress.open(path), &progress.interrupt, |event| {
                let is_pause = matches!(event, ScanEvent::PartFinished { .. });
                summary.count(&event);
                match event {
                    ScanEvent::Token(judged) => {
                        if self.json && is_stdout_open {
                            lines += &without_signatures(json::to_line(judged));
                            lines.push('\n');
                        }
                    }
                    ScanEvent::Oversized { source, line } => {
                        warn(format!("{source}:{line}: skipped a token larger than 256 KiB"));
                    }
                    ScanEvent::Unread(unread) => {
                        match &summary.unread_named_input {
                            // This one becomes the command's error, and is shown last.
                            None if unread.was_named => {
                                summary.unread_named_input = Some(unread.error.clone())
                            }
                            _ => warn(format!(
                                "not read: {}; {}",
                                unread.error,
                                unread.error.remedy()
                            )),
                        }
                    }
                    ScanEvent::PartFinished { .. } => {}
                }
                if lines.len() >= OUTPUT_BUFFER_BYTES || (is_pause && !lines.is_empty()) {
                    is_stdout_open = ui.stream(&lines)?.is_continue();
                    lines.clear();
                }
                // Once stdout is closed, only the exit status matters, and the first failure
                // decides it.
                let is_settled = !is_stdout_open && summary.fails(self.checks.strict);
                Ok(if is_settled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            });
        progress.finish();
        // This is all that shows when the command before a pipe has failed.
        if scanned.is_ok() && progress.has_read_nothing() && summary.unread == 0 {
            ui.warn("the input is empty");
        }
        scanned
    }

    /// Returns the inputs to scan, or stdin if none is named. Each is checked to be readable now,
    /// so that a mistyped name is not found only at the end of a long scan.
    fn paths(&self) -> Result<Vec<&Path>> {
        if self.files.is_empty() && std::io::stdin().is_terminal() {
            return Err(Error::input(
                "there is nothing to scan",
                "name a log or HAR file, or pipe one in",
            ));
        }
        let paths: Vec<&Path> = self.files.iter().map(|path| without_at_sign(path)).collect();
        paths
            .iter()
            .filter(|path| !io::is_dash(path))
            .try_for_each(|path| io::ensure_readable(path))?;
        Ok(if paths.is_empty() { vec![Path::new("-")] } else { paths })
    }
}

/// Accepts `@FILE`, which is how `lint` takes a file, unless a file has that very name.
fn without_at_sign(path: &Path) -> &Path {
    let bare = path.to_str().and_then(|path| path.strip_prefix('@')).map(Path::new);
    bare.filter(|bare| path.symlink_metadata().is_err() && bare.exists()).unwrap_or(path)
}
