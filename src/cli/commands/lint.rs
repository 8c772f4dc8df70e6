//! `jwtsmith lint` and `jwtsmith verify`.

use std::path::PathBuf;

use serde::Serialize;

use crate::base::text;
use crate::cli::account_args::RuleArgs;
use crate::cli::args::{self, Checks};
use crate::cli::input::{self, Progress};
use crate::cli::key_args::KeyArgs;
use crate::cli::ui::Ui;
use crate::cli::{Outcome, Status, render};
use crate::credential;
use crate::error::{Error, Result};
use crate::io;
use crate::lint::{Clock, History, Origin, RequestContext};
use crate::partner::Account;
use crate::policy::{Overrides, Policy};
use crate::profile::detect::{self, Guess};
use crate::profile::{Profile, builtin};
use crate::report::{Report, Verdict};
use crate::scan;
use crate::token::Token;

pub const LINT_EXAMPLES: &str = "\
Examples:
  jwtsmith lint -p helpcenter --secret-env SECRET \"$TOKEN\"
  jwtsmith lint -p auto --at iat @ticket.txt

The key is optional. -p auto picks the platform that the token looks made for.";

pub const VERIFY_EXAMPLES: &str = "\
Examples:
  echo \"$TOKEN\" | jwtsmith verify -p helpcenter --secret-env SECRET --iss app.example.com

In a script, pass an untrusted token on stdin. As an argument, it could be read as a flag or as @FILE.";

#[derive(clap::Args)]
pub struct Args {
    /// The token, @FILE, or - for stdin [default: stdin]
    token: Option<String>,
    #[command(flatten)]
    rules: RuleArgs,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    keys: KeyArgs,
    #[command(flatten)]
    checks: Checks,
    /// The page that embeds the widget
    #[arg(long, help_heading = "Checks")]
    origin: Option<Origin>,
    /// An entry of the platform's allow-list [default: the partner's origins]
    #[arg(long, value_name = "ORIGIN", help_heading = "Checks")]
    allow_origin: Vec<Origin>,
    /// Any text holding only tokens sent before this one, to find a reused jti
    #[arg(long, value_name = "FILE", help_heading = "Checks")]
    seen: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Lint,
    /// For scripts: it needs a key and the bare token, and guesses nothing.
    Verify,
}

#[derive(Serialize)]
struct Output<'a> {
    #[serde(flatten)]
    report: &'a Report,
    /// The platforms that a token linted as `generic` may be for.
    candidates: &'a [String],
}

impl Args {
    pub fn run(self, ui: &Ui, mode: Mode) -> Outcome {
        let account = self.rules.resolve(ui)?;
        if account.is_auto() && mode == Mode::Verify {
            return Err(Error::input(
                "verify takes no -p auto: a token must not choose its own rules",
                "name the platform",
            )
            .into());
        }
        let chosen = (!account.is_auto()).then(|| account.profile()).transpose()?;
        let pasted = input::token(ui, self.token.as_deref())?;
        let token = Token::read(&pasted.token);
        let (profile, candidates) = match chosen {
            Some(profile) if mode == Mode::Verify || !profile.is_generic() => (profile, Vec::new()),
            _ => recognise(ui, &account, &token)?,
        };
        let overrides = Overrides {
            origins: args::origins(&self.allow_origin),
            ..self.checks.overrides(&self.keys)
        };
        let policy = Policy::resolve(profile, &account.partner, &overrides)?;
        let linter = credential::linter(&ui.host, &account, &self.keys.options(), policy)?;
        if mode == Mode::Verify && !linter.has_keys() {
            return Err(credential::no_key(&linter.policy, false).into());
        }

        let seen = self.seen.as_deref().map(|path| {
            let progress = Progress::new(&[], true);
            scan::jtis(&scan::ScanInput {
                name: io::name(path),
                open: Box::new(move || progress.open(path)),
            })
        });
        let seen = seen.transpose()?;
        let context = RequestContext {
            clock: self.checks.clock().unwrap_or_else(|| Clock::Now(args::system_time())),
            origin: self.origin.as_ref(),
            history: seen.as_ref().map_or(History::Unknown, History::Seen),
            bare_only: mode == Mode::Verify,
        };
        let report = linter.judge(token, &pasted.wrapping, &context)?;
        if self.json {
            ui.print_json(&Output { report: &report, candidates: &candidates })?;
        } else {
            ui.print_page(&render::report(&report, &linter.policy))?;
        }
        let is_unproven = mode == Mode::Verify && report.verdict != Verdict::Accepted;
        Ok(Status::no_if(
            is_unproven || report.findings.iter().any(|finding| finding.fails(self.checks.strict)),
        ))
    }
}

/// The profile for a token whose platform was not named, and the platforms that it may be for.
fn recognise(ui: &Ui, account: &Account, token: &Token<'_>) -> Result<(Profile, Vec<String>)> {
    let profiles = builtin::all()?;
    let guess = token
        .header
        .as_ref()
        .zip(token.claims.as_ref())
        .map(|(header, claims)| detect::guess(&profiles, header, claims));
    let names = |profiles: &[&Profile]| {
        profiles.iter().map(|profile| profile.name.clone()).collect::<Vec<_>>()
    };
    let candidates = match guess.unwrap_or(Guess::Unclear(Vec::new())) {
        Guess::Likely(profile) if account.is_auto() => {
            ui.note(format_args!(
                "-p auto chose {}: the token looks made for {}",
                profile.name, profile.title
            ));
            return Ok((profile.clone(), Vec::new()));
        }
        Guess::Likely(profile) => {
            ui.note(format_args!(
                "this looks like a token for {}; pass -p {} to check its rules",
                profile.title, profile.name
            ));
            names(&[profile])
        }
        Guess::Unclear(profiles) if account.is_auto() => {
            let maybe = if profiles.is_empty() {
                String::new()
            } else {
                format!("; it could be for {}", text::list(names(&profiles), "or"))
            };
            ui.note(format_args!("-p auto found no clear match, so it stays with generic{maybe}"));
            names(&profiles)
        }
        Guess::Unclear(profiles) => names(&profiles),
    };
    Ok((
        if account.is_auto() { builtin::load(builtin::GENERIC)? } else { account.profile()? },
        candidates,
    ))
}
