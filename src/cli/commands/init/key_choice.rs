//! Where a new partner's key comes from, and storing one out of git's sight.

use std::path::{Path, PathBuf};

use super::relative_to;
use crate::alg::KeyKind;
use crate::base::redact;
use crate::base::time::Timestamp;
use crate::cli::commands::{key, secret};
use crate::cli::keys::KeySource;
use crate::cli::prompt;
use crate::cli::setup;
use crate::cli::ui::Ui;
use crate::error::{Error, Result};
use crate::io::{self, Access, Existing};
use crate::json::Object;
use crate::key::{Key, Secret};
use crate::keyring::{Entry, Keyring, Store, USUAL_PUBLISH_WAIT, USUAL_TOKEN_LIFETIME};
use crate::partner;
use crate::policy::Policy;
use crate::profile::{Profile, builtin};

const PRIVATE_FOLDER: &str = ".jwtsmith";

/// Where the partner's key is to come from.
pub enum KeyChoice {
    Generate,
    Store(Secret),
    Use(KeySource),
    Later,
}

impl super::Args {
    pub(super) fn key_choice(&self, ui: &Ui, policy: &Policy) -> Result<KeyChoice> {
        let bare = setup::Setup::default();
        match self.keys.source(&bare) {
            Some(literal @ KeySource::Literal(_)) => {
                let key = self.keys.loader(&bare, policy, Some(ui))?.load(&literal)?.into_key()?;
                let secret = key.secret().map(|secret| Secret::new(secret.bytes()));
                secret.map_or(Ok(KeyChoice::Later), |secret| secret.map(KeyChoice::Store))
            }
            Some(source) => Ok(KeyChoice::Use(source)),
            None if self.generate => Ok(KeyChoice::Generate),
            None if ui.can_prompt() => ask_for_key(&policy.profile),
            None => Ok(KeyChoice::Later),
        }
    }

    /// Adds where the key is, and returns the path of one that has yet to be stored.
    pub(super) fn key_settings(
        &self,
        choice: &KeyChoice,
        policy: &Policy,
        folder: &Path,
        name: &str,
        settings: &mut Object<'static>,
    ) -> Result<Option<PathBuf>> {
        let in_private_folder =
            |setting, file: String| (setting, format!("{PRIVATE_FOLDER}/{file}"));
        let (setting, value) = match choice {
            KeyChoice::Generate if !policy.profile.takes(KeyKind::Secret) => {
                in_private_folder("keyring", name.into())
            }
            KeyChoice::Generate | KeyChoice::Store(_) => {
                in_private_folder("secret_file", format!("{name}.secret"))
            }
            KeyChoice::Use(KeySource::SecretEnv(variable)) => {
                ("secret_env", variable_name(variable)?)
            }
            KeyChoice::Use(KeySource::KeyEnv(variable)) => ("key_env", variable_name(variable)?),
            KeyChoice::Use(KeySource::Jwks(url)) if partner::is_url(url) => ("jwks", url.clone()),
            KeyChoice::Use(KeySource::Jwks(path)) => ("jwks", relative_to(folder, path.as_ref())?),
            KeyChoice::Use(KeySource::SecretFile(path)) => {
                ("secret_file", relative_to(folder, path)?)
            }
            KeyChoice::Use(KeySource::KeyFile(path)) => ("key", relative_to(folder, path)?),
            KeyChoice::Use(KeySource::Keyring(path)) => ("keyring", relative_to(folder, path)?),
            KeyChoice::Use(KeySource::Literal(_)) | KeyChoice::Later => ("", String::new()),
        };
        let stored = matches!(choice, KeyChoice::Generate | KeyChoice::Store(_))
            .then(|| folder.join(&value));
        if !setting.is_empty() {
            settings.set(setting, value);
        }
        for (setting, path) in
            [("env_file", &self.keys.env_file), ("passphrase_file", &self.keys.passphrase_file)]
        {
            if let Some(path) = path {
                settings.set(setting, relative_to(folder, path)?);
            }
        }
        if let Some(encoding) = self.keys.secret_encoding {
            settings.set("secret_encoding", encoding.to_string());
        }
        Ok(stored)
    }
}

fn ask_for_key(profile: &Profile) -> Result<KeyChoice> {
    #[derive(Clone, Copy)]
    enum Way {
        Generate,
        Paste,
        Variable,
        File,
    }
    let is_secret = profile.takes(KeyKind::Secret);
    let ways = [
        (
            !profile.key.vendor_issued,
            if is_secret { "Generate a secret" } else { "Generate a key pair, in a keyring" },
            Way::Generate,
        ),
        (is_secret, "Paste it, and keep it in a file that git ignores", Way::Paste),
        (true, "It is in an environment variable", Way::Variable),
        (true, "It is in a file", Way::File),
        (profile.key.vendor_issued, "Generate one for local tests", Way::Generate),
    ];
    let offered = ways
        .into_iter()
        .filter(|(applies, ..)| *applies)
        .map(|(_, label, way)| (label.into(), way));
    Ok(
        match prompt::choose(
            if is_secret { "Shared secret" } else { "Private key" },
            offered.collect(),
        )? {
            Way::Generate => KeyChoice::Generate,
            Way::Paste => {
                KeyChoice::Store(Secret::new(prompt::hidden("Secret (hidden)")?.trim_ascii())?)
            }
            Way::Variable => {
                let check =
                    |name: &str| variable_name(name).map(drop).map_err(|error| error.to_string());
                let name =
                    prompt::text("The variable's name", profile.key.variable.as_deref(), check)?;
                KeyChoice::Use(if is_secret {
                    KeySource::SecretEnv(name)
                } else {
                    KeySource::KeyEnv(name)
                })
            }
            Way::File => {
                let path = prompt::text("The file's path", None, |path| {
                    Path::new(path).is_file().then_some(()).ok_or("there is no such file".into())
                })?;
                KeyChoice::Use(if is_secret {
                    KeySource::SecretFile(path.into())
                } else {
                    KeySource::KeyFile(path.into())
                })
            }
        },
    )
}

pub fn store_key(
    ui: &Ui,
    choice: &KeyChoice,
    policy: &Policy,
    path: &Path,
    now: Timestamp,
) -> Result<()> {
    if path.exists() {
        return Err(Error::io(
            format!("{} already exists", redact::path(path)),
            "choose another name for the partner, or pass that key with a flag",
        ));
    }
    let folder = io::folder_of(path);
    io::create_private_folder(folder)?;
    io::write(&folder.join(".gitignore"), b"*\n", Access::Private, Existing::Replace)?;
    match choice {
        KeyChoice::Store(secret) => io::write(path, secret.held(), Access::Private, Existing::Keep),
        _ if policy.profile.takes(KeyKind::Secret) => io::write(
            path,
            secret::generate(ui, policy, None)?.held(),
            Access::Private,
            Existing::Keep,
        ),
        _ => {
            let (key, alg) = key::generate(ui, policy.clone(), None, None)?;
            let entry = Entry::new(Key::from(key), alg, now)?;
            let profile =
                builtin::source(&policy.profile.name).ok().map(|_| policy.profile.name.clone());
            Store::create(
                path,
                &Keyring::new(
                    entry,
                    profile,
                    USUAL_PUBLISH_WAIT,
                    policy.lifetime().max(USUAL_TOKEN_LIFETIME),
                ),
            )
        }
    }
}

/// The config is meant to be committed, so what goes into it has to be a name beyond doubt.
fn variable_name(name: &str) -> Result<String> {
    let is_set =
        !name.is_empty() && !name.contains(['=', '\0']) && std::env::var_os(name).is_some();
    let is_a_value = std::env::vars_os().any(|(_, value)| value == name);
    if is_set || (redact::is_variable_name(name) && !is_a_value && !name.is_empty()) {
        return Ok(name.into());
    }
    Err(Error::input(
        "that does not look like a variable's name",
        "give a name such as APP_JWT_SECRET, not its value",
    ))
}
