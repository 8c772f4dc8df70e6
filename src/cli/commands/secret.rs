//! `jwtsmith secret`.

use std::path::PathBuf;

use zeroize::Zeroizing;

use crate::alg::KeyKind;
use crate::cli::setup::RuleArgs;
use crate::cli::ui::Ui;
use crate::cli::{Outcome, Status};
use crate::error::{Error, Result};
use crate::io::{self, Access, Existing};
use crate::key::{MIN_SECRET_LEN, Secret};
use crate::policy::Policy;

pub const EXAMPLES: &str = "\
Examples:
  jwtsmith secret generate -p helpcenter -o helpcenter.secret
  jwtsmith secret generate --env HELPCENTER_SHARED_SECRET";

const LONGEST: usize = 4096;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Make a secret of letters and digits, which no shell or env file can damage
    #[command(after_help = EXAMPLES)]
    Generate(GenerateArgs),
}

#[derive(clap::Args)]
pub struct GenerateArgs {
    #[command(flatten)]
    rules: RuleArgs,
    /// How many characters [default: 64]
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// Print it as NAME=value
    #[arg(long, value_name = "NAME", value_parser = variable_name)]
    env: Option<String>,
    /// Write it to a new file, with mode 0600 and no final newline
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

fn variable_name(name: &str) -> Result<String, &'static str> {
    let is_name = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_name.then(|| name.into()).ok_or("a variable's name has only letters, digits and underscores")
}

impl Command {
    pub fn run(self, ui: &Ui) -> Outcome {
        let Self::Generate(args) = self;
        let secret = generate(ui, &args.rules.resolve()?.policy()?, args.length)?;
        let name = args.env.as_ref().map(|name| format!("{name}=")).unwrap_or_default();
        let line_end = if args.out.is_none() || args.env.is_some() { "\n" } else { "" };
        let text = Zeroizing::new([name.as_bytes(), secret.held(), line_end.as_bytes()].concat());
        match &args.out {
            Some(path) => {
                io::write(path, &text, Access::Private, Existing::replace_if(args.force))?;
                ui.note(format_args!(
                    "wrote a new secret to {}; keep it out of git",
                    io::output_name(path)
                ));
            }
            None => ui.print(&text)?,
        }
        Ok(Status::Done)
    }
}

/// A secret that suits a platform, with a warning if that platform issues its own.
pub fn generate(ui: &Ui, policy: &Policy, length: Option<usize>) -> Result<Secret> {
    let rules = &policy.profile.key;
    if !policy.profile.takes(KeyKind::Secret) {
        return Err(Error::input(
            format!("{} takes a key pair, not a shared secret", policy.title()),
            "make one with `jwtsmith key generate`",
        ));
    }
    let minimum = rules.min_length.unwrap_or(0).max(MIN_SECRET_LEN);
    let length = length.unwrap_or(minimum.max(Secret::USUAL_LEN));
    if !(minimum..=LONGEST).contains(&length) {
        let authority = if minimum > MIN_SECRET_LEN { policy.title() } else { "RFC 7518" };
        let problem = if length < minimum {
            format!("{length} characters is too short: {authority} asks for {minimum} or more")
        } else {
            format!("{length} characters adds nothing")
        };
        return Err(Error::input(problem, format!("choose a length from {minimum} to {LONGEST}")));
    }
    warn_if_vendor_issues_keys(ui, policy);
    Ok(Secret::generate(length)?.encoded_for(policy.secret_encoding()))
}

pub fn warn_if_vendor_issues_keys(ui: &Ui, policy: &Policy) {
    if policy.profile.key.vendor_issued {
        ui.warn(format_args!("{} issues the key itself, so it will not know a generated one; use this only for tests", policy.title()));
    }
}
