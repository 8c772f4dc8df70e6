//! `jwtsmith init`: a wizard on a terminal, and the same from flags alone.

mod key_choice;
mod values;

use std::path::Path;

use key_choice::KeyChoice;

use crate::alg::KeyKind;
use crate::base::time::Span;
use crate::base::{encoding, limit, redact, text};
use crate::cli::args::{Assignment, At};
use crate::cli::keys::{KeyArgs, KeySource};
use crate::cli::setup::{self, RuleArgs};
use crate::cli::ui::{BOLD, Page, Ui};
use crate::cli::{Outcome, Status, prompt};
use crate::error::{Error, Result};
use crate::io::{self, Access, Existing};
use crate::json::{Json, Object};
use crate::lint::Origin;
use crate::partner::{self, edit};
use crate::policy::Policy;
use crate::profile::{Field, Profile, builtin};

pub const EXAMPLES: &str = "\
Examples:
  jwtsmith init chat -p clad -P workspace_id=ws-1 -P widget_id=w-1 --secret-env SECRET
  jwtsmith init shop -p voucher --iss https://shop.example.com --generate

On a terminal, init asks for whatever the flags leave open. A secret or key that it stores goes into .jwtsmith/, beside the config, which git ignores.";

#[derive(clap::Args)]
pub struct Args {
    /// The partner's name, such as help-prod; --partner does the same [default: the profile's]
    #[arg(conflicts_with = "partner")]
    name: Option<String>,
    #[command(flatten)]
    rules: RuleArgs,
    /// Your issuer at the platform
    #[arg(long)]
    iss: Option<String>,
    /// The audience, if you configured one
    #[arg(long)]
    aud: Option<String>,
    /// Another claim that is the same in all your tokens
    #[arg(short = 'P', long, value_name = "NAME=VALUE")]
    claim: Vec<Assignment>,
    /// A header field, such as a kid that the vendor issued
    #[arg(long, value_name = "NAME=VALUE")]
    header: Vec<Assignment>,
    /// An entry of the platform's allow-list
    #[arg(long, value_name = "ORIGIN", visible_alias = "origin")]
    allow_origin: Vec<Origin>,
    /// Your account's maximum token age, if you changed it
    #[arg(long, value_name = "DURATION")]
    max_age: Option<Span>,
    /// Make a new secret, or a keyring with a new key pair
    #[arg(long, group = "key_source", help_heading = "Key")]
    generate: bool,
    #[command(flatten)]
    at: At,
    #[command(flatten)]
    keys: KeyArgs,
}

impl Args {
    pub fn run(self, ui: &Ui) -> Outcome {
        let path = self.rules.account.config_path().unwrap_or(partner::FILE_NAME.into());
        let folder = path.parent().unwrap_or(Path::new(""));
        let in_config = |error: Error| error.within(redact::path(&path));
        let source = path
            .exists()
            .then(|| {
                encoding::decode_or_explain(&io::read(&path, limit::SMALL_FILE)?).map_err(in_config)
            })
            .transpose()?;
        let with_partner = |name: &str, settings: &Object<'_>| {
            edit::add_partner(source.as_deref(), name, settings).map_err(in_config)
        };

        let profile_name = self.profile_name(ui)?;
        let policy = Policy::new(setup::load_profile(&profile_name)?);
        let name = self.partner_name(ui, &policy.profile, |name| {
            with_partner(name, &Object::default()).map(drop)
        })?;
        let profile = if partner::is_profile_path(&profile_name) {
            relative_to(folder, profile_name.as_ref())?
        } else {
            policy.profile.name.clone()
        };
        let (values, fixed) = self.values(ui, &policy.profile)?;
        let choice = self.key_choice(ui, &policy)?;

        let mut settings = Object::from_iter([("profile", Json::from(profile))]);
        let stored = self.key_settings(&choice, &policy, folder, &name, &mut settings)?;
        settings.merge(values);
        let updated = with_partner(&name, &settings)?;
        // The key comes first: a config that names a missing key would be the worse leftover.
        if let Some(stored) = &stored {
            key_choice::store_key(ui, &choice, &policy, stored, self.at.now())?;
        }
        io::write(&path, updated.as_bytes(), Access::Public, Existing::Update)?;
        ui.print_page(&self.closing_page(
            &name,
            &path,
            &policy,
            &choice,
            stored.as_deref(),
            &fixed,
        ))?;
        Ok(Status::Done)
    }

    fn profile_name(&self, ui: &Ui) -> Result<String> {
        match &self.rules.profile {
            Some(name) => Ok(name.clone()),
            None if ui.can_prompt() => prompt::choose(
                "Platform",
                builtin::all()?.into_iter().map(|profile| (profile.title, profile.name)).collect(),
            ),
            None => Err(Error::input(
                "init needs a platform",
                "pass -p NAME, or run it on a terminal; `jwtsmith profile list` shows the names",
            )),
        }
    }

    fn partner_name(
        &self,
        ui: &Ui,
        profile: &Profile,
        ensure_free: impl Fn(&str) -> Result<()>,
    ) -> Result<String> {
        // The name also names files.
        let check = |name: &str| match name.starts_with(char::is_alphanumeric)
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
        {
            true => ensure_free(name),
            false => Err(Error::input(
                "a partner's name has only letters, digits, dots, hyphens and underscores",
                "use one like help-prod",
            )),
        };
        let name = match self.name.as_ref().or(self.rules.account.partner.as_ref()) {
            None if ui.can_prompt() => {
                prompt::text("A name for this environment", Some(&profile.name), |name| {
                    check(name).map_err(|error| error.to_string())
                })?
            }
            given => given.unwrap_or(&profile.name).clone(),
        };
        check(&name).map(|()| name)
    }

    fn closing_page(
        &self,
        name: &str,
        config: &Path,
        policy: &Policy,
        choice: &KeyChoice,
        stored: Option<&Path>,
        fixed: &[Field],
    ) -> Page {
        let (profile, mut page) = (&policy.profile, Page::default());
        let config_flag = self
            .rules
            .account
            .config
            .as_ref()
            .map(|path| format!(" --config {}", text::shell_word(&path.to_string_lossy())));
        let partner = format!("--partner {name}{}", config_flag.unwrap_or_default());
        page.lead(BOLD, "added", format_args!(" the partner {name} to {}", redact::path(config)));
        if let Some(path) = stored {
            page.line(format_args!(
                "Its key is in {}, which git ignores. Back it up.",
                redact::path(path)
            ));
        }
        page.gap().lead(BOLD, format_args!("At {}", profile.title), "");
        page.line(format_args!(
            "  {}",
            profile.key.setup.as_deref().unwrap_or("Make sure that the verifier has the same key.")
        ));
        match (choice, stored) {
            (KeyChoice::Generate, Some(path)) if profile.takes(KeyKind::Secret) => {
                page.line(format_args!("  The secret to give it is in {}.", redact::path(path)));
            }
            (
                KeyChoice::Generate
                | KeyChoice::Use(
                    KeySource::KeyFile(_) | KeySource::KeyEnv(_) | KeySource::Keyring(_),
                ),
                _,
            ) if !profile.key.vendor_issued => {
                page.line("  This writes the JWKS for you to serve:")
                    .command(format_args!("jwks publish {partner} -o jwks.json"));
            }
            (KeyChoice::Later, _) => {
                page.line("  No key was named: add one to the config, or pass a key flag to mint.");
            }
            _ => {}
        }
        let flags = profile
            .example_flags(fixed)
            .into_iter()
            .map(|flag| format!(" {flag}"))
            .collect::<String>();
        page.gap()
            .lead(BOLD, "Your first token", "")
            .command(format_args!("mint {partner}{flags}"));
        page
    }
}

/// An existing path, as the config in `folder` must spell it.
fn relative_to(folder: &Path, path: &Path) -> Result<String> {
    path.metadata().map_err(|error| io::failure("read", redact::path(path), &error))?;
    let (folder, full) = (io::identity(io::folder_of(&folder.join("_"))), io::identity(path));
    Ok(full.strip_prefix(&folder).unwrap_or(&full).to_string_lossy().into_owned())
}
