//! `jwtsmith lint` and `jwtsmith verify`: judge one token against a platform's rules.

use std::path::PathBuf;

use anyhow::bail;

use crate::cli::account_args::RuleArgs;
use crate::cli::args::{self, Checks};
use crate::cli::input::{self, Progress};
use crate::cli::key_args::KeyArgs;
use crate::cli::ui::Ui;
use crate::cli::{Outcome, Status, render};
use crate::credential;
use crate::error::{Error, Result};
use crate::input::ticket::Ticket;
use crate::lint::{self, Clock, History, Linter, Origin, Recognition, RequestContext};
use crate::partner::Account;
use crate::policy::{Overrides, Policy};
use crate::profile::{Profile, builtin, detect};
use crate::report::{ReportJson, Verdict};
use crate::scan;
use crate::text;
use crate::token::Token;

pub const LINT_EXAMPLES: &str = "\
Examples:
  jwtsmith lint -p helpcenter --secret-env SECRET \"$TOKEN\"
  jwtsmith lint -p auto --at iat '@ticket.txt'

The key is optional. -p auto tries to recognise the platform from the token.";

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
    /// The origin of the page that embeds the widget
    #[arg(long, help_heading = "Checks")]
    origin: Option<Origin>,
    /// An origin on the platform's allow-list [default: the partner's origins]
    #[arg(long, value_name = "ORIGIN", help_heading = "Checks")]
    allow_origin: Vec<Origin>,
    /// A log or other text file, to detect a reused jti; it must contain only tokens sent before this one
    #[arg(long, value_name = "FILE", help_heading = "Checks")]
    seen: Option<PathBuf>,
}

/// Which of the two commands is running.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Lint,
    /// `verify` is for scripts: it requires a key and a bare token, and guesses nothing.
    Verify,
}

impl Args {
    pub fn run(self, ui: &Ui, mode: Mode) -> Outcome {
        let account = self.rules.resolve(ui)?;
        if account.is_auto() && mode == Mode::Verify {
            bail!(Error::input(
                "verify does not allow -p auto: a token must not choose its own rules",
                "name the platform with -p",
            ));
        }
        let chosen = if account.is_auto() { None } else { Some(account.profile()?) };
        let ticket = match mode {
            Mode::Lint => input::ticket(ui, self.token.as_deref())?,
            Mode::Verify => input::unrepaired_token(ui, self.token.as_deref())?.into(),
        };
        let Ticket { pasted, unread, .. } = &ticket;
        let (token, context) = (Token::read(&pasted.token), self.checks.context_for(&ticket)?);
        let overrides = Overrides {
            origins: args::origins(&self.allow_origin),
            ..self.checks.overrides(&self.keys)
        };
        let ProfileChoice { profile, candidates } = match chosen {
            Some(profile) if mode == Mode::Verify || !profile.is_generic() => {
                ProfileChoice { profile, candidates: Vec::new() }
            }
            _ => choose_profile(ui, &account, &overrides, &token, context.clock)?,
        };
        let policy = Policy::resolve(profile, &account.partner, &overrides)?;
        let linter = credential::linter(&ui.process, &account, &self.keys.options(), policy)?;
        if mode == Mode::Verify && !linter.has_keys() {
            bail!(credential::missing_key_error(&linter.policy, false));
        }

        let seen = self.seen.as_deref().map(|path| {
            let progress = Progress::new(&[], true);
            scan::jtis(path, &|path| progress.open(path))
        });
        let seen = seen.transpose()?;
        let context = RequestContext {
            origin: self.origin.as_ref(),
            history: seen.as_ref().map_or(History::Unknown, History::Seen),
            requires_bare_token: mode == Mode::Verify,
            ..context
        };
        let report = linter.judge_pasted(pasted, &context)?;
        if self.json {
            ui.print_json(&ReportJson { report: &report, candidates: &candidates })?;
        } else {
            ui.print_page(&render::report(&report, &linter.policy))?;
        }
        let is_not_verified = mode == Mode::Verify && report.verdict != Verdict::Accepted;
        Ok(Status::rejected_if(
            is_not_verified
                || (self.checks.strict && !unread.is_empty())
                || report.findings.iter().any(|finding| finding.fails(self.checks.strict)),
        ))
    }
}

/// The profile to judge a token by.
struct ProfileChoice {
    profile: Profile,
    /// The names of the platforms that the token may be for, when the choice is not certain.
    candidates: Vec<String>,
}

/// Chooses the profile for a token whose platform was not named, and tells the user which platform
/// it resembles. Only `-p auto` switches to that platform; otherwise the generic profile is kept.
fn choose_profile(
    ui: &Ui,
    account: &Account,
    overrides: &Overrides,
    token: &Token<'_>,
    clock: Clock,
) -> Result<ProfileChoice> {
    let generic =
        if account.is_auto() { builtin::load(builtin::GENERIC)? } else { account.profile()? };
    let fallback = Linter::new(Policy::resolve(generic.clone(), &account.partner, overrides)?);
    let platforms: Vec<Linter> =
        Policy::for_each_platform(&account.partner, overrides)?.map(Linter::new).collect();
    let Recognition { chosen, is_identified, candidates } =
        lint::recognise(&fallback, &platforms, token, clock);
    let profile = |index: usize| &platforms[index].policy.profile;
    let names: Vec<String> = candidates.iter().map(|&index| profile(index).name.clone()).collect();
    let is_worth_naming = |profile: &&Profile| {
        let content = token.header.as_ref().zip(token.claims.as_ref());
        content.is_some_and(|(header, claims)| {
            detect::has_particular_evidence(profile, header, claims)
        })
    };
    let likely = candidates.iter().map(|&index| profile(index)).filter(is_worth_naming);
    let likely: Vec<&str> = likely.map(|profile| profile.name.as_str()).take(5).collect();
    match (chosen.map(profile), account.is_auto(), is_identified) {
        (Some(Profile { name, title, .. }), true, true) => {
            ui.note(format_args!("-p auto chose {name}: this looks like a token for {title}"));
        }
        (Some(Profile { name, .. }), true, false) => {
            ui.note(format_args!("-p auto tried {name}, because the token fits its rules. That is a guess: the token may be for a platform that jwtsmith does not know"));
        }
        (Some(Profile { name, title, .. }), false, true) => {
            ui.note(format_args!(
                "this looks like a token for {title}; pass -p {name} to check its rules"
            ));
        }
        (None, true, _) if likely.is_empty() => {
            ui.note("-p auto found no match, so the generic profile is used; `jwtsmith profile new` drafts a profile for another platform")
        }
        (None, true, _) => ui.note(format_args!(
            "-p auto found no clear match, so the generic profile is used; the token could be for {}", text::list(likely, "or")
        )),
        _ => {}
    }
    if account.is_auto()
        && let Some(index) = chosen
    {
        let candidates = if is_identified { Vec::new() } else { names };
        return Ok(ProfileChoice { profile: profile(index).clone(), candidates });
    }
    Ok(ProfileChoice { profile: generic, candidates: names })
}
