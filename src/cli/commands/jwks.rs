//! `jwtsmith jwks`.

use std::path::PathBuf;

use serde::Serialize;

use super::keyring;
use crate::alg::Algorithm;
use crate::base::text;
use crate::base::time::Span;
use crate::cli::args::{self, At};
use crate::cli::keys::{self, KeyArgs, KeySource};
use crate::cli::setup::{self, RuleArgs, Setup};
use crate::cli::ui::{BAD, GOOD, Page, Ui, under};
use crate::cli::{Outcome, Status, render};
use crate::error::{Error, Result};
use crate::io;
use crate::jwks::{self, JwksFile, Published};
use crate::keyring::USUAL_PUBLISH_WAIT;
use crate::policy::Policy;
use crate::report::Finding;
use crate::{lint, partner};

pub const PUBLISH_EXAMPLES: &str = "\
Examples:
  jwtsmith jwks publish --key key.pem -o public.json
  jwtsmith jwks publish --keyring ring -o jwks.json";

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Write the public halves of keys as a JWKS
    #[command(after_help = PUBLISH_EXAMPLES)]
    Publish(PublishArgs),
    /// Check a key set, and the way that it is served
    #[command(
        after_help = "Examples:\n  jwtsmith jwks lint jwks.json -p voucher\n\nA URL must be https, or http on localhost. Redirects are reported, not followed."
    )]
    Lint(LintArgs),
}

#[derive(clap::Args)]
pub struct PublishArgs {
    /// A key to publish; repeat it for several
    #[arg(long, value_name = "FILE", num_args = 1.., required_unless_present_any = ["keyring", "partner"])]
    key: Vec<PathBuf>,
    /// Publish this keyring's staged, active and retiring keys
    #[arg(long, value_name = "DIR", conflicts_with_all = ["key", "alg"])]
    keyring: Option<PathBuf>,
    /// The algorithm to name [default: the usual one for each key]
    #[arg(long, value_parser = args::algorithms(), hide_possible_values = true)]
    alg: Option<Algorithm>,
    /// The file to write; for a keyring, this starts the publish wait [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The passphrase of an encrypted key
    #[arg(long, value_name = "FILE")]
    passphrase_file: Option<PathBuf>,
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    at: At,
    /// Drop keys that the file holds now
    #[arg(long)]
    force: bool,
}

#[derive(clap::Args)]
pub struct LintArgs {
    /// The key set [default: the partner's]
    #[arg(value_name = "FILE|URL", required_unless_present = "partner", value_hint = clap::ValueHint::FilePath)]
    location: Option<String>,
    /// The set as it was before, to find a kid that now names another key
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    previous: Option<String>,
    /// The wait that Cache-Control must not outlast [default: the partner's keyring's, else 10m]
    #[arg(long, value_name = "DURATION")]
    publish_wait: Option<Span>,
    #[command(flatten)]
    rules: RuleArgs,
    /// Exit 1 on a warning too
    #[arg(long)]
    strict: bool,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self, ui: &Ui) -> Outcome {
        match self {
            Self::Publish(args) => Ok(args.run(ui).map(|()| Status::Done)?),
            Self::Lint(args) => args.run(ui),
        }
    }
}

impl PublishArgs {
    fn run(self, ui: &Ui) -> Result<()> {
        let setup = self.rules.resolve()?;
        let flags = KeyArgs {
            keyring: self.keyring.clone(),
            passphrase_file: self.passphrase_file.clone(),
            ..KeyArgs::default()
        };
        let sources = match flags.source(&setup) {
            _ if !self.key.is_empty() => self.key.iter().cloned().map(KeySource::KeyFile).collect(),
            Some(KeySource::Keyring(folder)) => {
                return keyring::publish(ui, &folder, self.out.as_deref(), self.at, self.force);
            }
            Some(source) => vec![source],
            None => {
                return Err(Error::key(
                    "this partner has no key to publish",
                    "pass --key or --keyring",
                ));
            }
        };
        let keys = self.public_halves(ui, &setup, &flags, &sources)?;
        let Some(path) = &self.out else { return ui.print(jwks::render(&keys)) };
        let target = JwksFile::inspect(path, self.force)?;
        if !self.force {
            target.ensure_nothing_lost(&keys, |_, _| false)?;
        }
        target.publish(&keys, io::write)?;
        let kids = text::list(keys.iter().map(|key| &key.kid), "and");
        ui.note(format_args!(
            "wrote {} to {}, for you to deploy: {kids}",
            text::count(keys.len(), "public key"),
            io::output_name(path)
        ));
        Ok(())
    }

    fn public_halves(
        &self,
        ui: &Ui,
        setup: &Setup,
        flags: &KeyArgs,
        sources: &[KeySource],
    ) -> Result<Vec<Published>> {
        let policy = Policy { alg: self.alg.or(setup.partner.alg), ..setup.policy()? };
        setup::ensure_algorithm_is_taken(&policy)?;
        let loader = flags.loader(setup, &policy, Some(ui))?;
        let mut published: Vec<Published> = Vec::new();
        for source in sources {
            for key in loader.load(source)?.split().0.as_slice() {
                if !key.usage.verify {
                    ui.warn(format_args!("{} is not for signatures, and was left out", key.label));
                    continue;
                }
                let alg_is_default = policy.algorithms().filter(|&alg| key.fits(alg)).count() > 1;
                let half = Published {
                    alg_is_default,
                    ..Published::new(key, policy.algorithm_for(key)?)?
                };
                if published.iter().any(|known| known.kid == half.kid && *known != half) {
                    return Err(Error::refused(
                        format!("two keys have the kid {}", text::brief(&half.kid)),
                        "give each key a kid of its own",
                    ));
                }
                ui.tell(&render::findings(lint::check_strength(&policy, key).as_slice()));
                published.extend((!published.contains(&half)).then_some(half));
            }
        }
        if published.is_empty() {
            Err(Error::key("there is no signing key to publish", "pass one with --key"))
        } else {
            Ok(published)
        }
    }
}

impl LintArgs {
    fn run(self, ui: &Ui) -> Outcome {
        #[derive(Serialize)]
        struct Output {
            findings: Vec<Finding>,
        }
        let setup = self.rules.resolve()?;
        let policy = setup.policy()?;
        let location = self.location.as_ref().or(setup.partner.jwks.as_ref());
        let location = location.ok_or_else(|| {
            Error::input("this partner has no jwks", "name the key set's file or URL")
        })?;
        let keyring = setup.partner.keyring.as_deref().map(crate::keyring::load).transpose()?;
        let wait = self
            .publish_wait
            .or(keyring.map(|keyring| keyring.publish_wait))
            .unwrap_or(USUAL_PUBLISH_WAIT);
        let previous = self
            .previous
            .as_ref()
            .map(|location| keys::key_set(location, wait, true))
            .transpose()?;
        let set = keys::key_set(location, wait, false)?;

        let mut findings = jwks::lint::lint(
            &set.entries,
            &previous.map(|set| jwks::keys(&set.entries)).unwrap_or_default(),
            &policy,
        );
        findings.extend(set.findings);
        Finding::sort(&mut findings);
        let status = Status::no_if(findings.iter().any(|finding| finding.fails(self.strict)));
        if self.json {
            ui.print_json(&Output { findings })?;
            return Ok(status);
        }
        let errors = findings.iter().filter(|finding| finding.is_error()).count();
        let (style, verdict) = if errors == 0 {
            (GOOD, "no errors".into())
        } else {
            (BAD, text::count(errors, "error"))
        };
        let gaps = [
            self.previous.is_none().then_some("whether a kid was reused (pass --previous)"),
            (!partner::is_url(location)).then_some("how it is served (pass its URL)"),
        ];
        let mut page = Page::default();
        page.lead(
            style,
            verdict,
            format_args!(
                " in {}, which holds {}",
                set.label,
                text::count(set.entries.len(), "key")
            ),
        );
        page.findings(&findings, None)
            .gap()
            .columns("", under("not checked", gaps.into_iter().flatten()));
        ui.print_page(&page)?;
        Ok(status)
    }
}
