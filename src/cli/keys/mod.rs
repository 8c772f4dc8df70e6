//! Resolving the key flags: which source is meant, and what it gives a signer or a verifier.

mod load;
mod variables;

use std::path::PathBuf;

pub use load::{Loader, key_set};
use variables::Variables;
use zeroize::Zeroizing;

use super::args;
use super::setup::Setup;
use super::ui::Ui;
use crate::alg::{Algorithm, KeyKind};
use crate::base::text;
use crate::base::time::Span;
use crate::error::{Error, Result};
use crate::key::{Contents, Key, SecretEncoding};
use crate::keyring::Keyring;
use crate::lint::{Keys, Linter};
use crate::partner::{self, Partner};
use crate::policy::Policy;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Key")]
pub struct KeyArgs {
    /// Read the shared secret from this variable
    #[arg(long, value_name = "NAME", group = "key_source", allow_hyphen_values = true)]
    pub secret_env: Option<String>,
    /// Read the shared secret from a file, less its final line end
    #[arg(long, value_name = "FILE", group = "key_source", allow_hyphen_values = true)]
    pub secret_file: Option<PathBuf>,
    /// The secret itself, @FILE or b64:VALUE; a literal shows in your shell's history
    #[arg(short = 'S', long, value_name = "VALUE", group = "key_source", allow_hyphen_values = true, value_parser = args::verbatim())]
    pub secret: Option<Zeroizing<Vec<u8>>>,
    /// A private key, public key, certificate or JWK, in any common form
    #[arg(long, value_name = "FILE", group = "key_source", allow_hyphen_values = true)]
    pub key: Option<PathBuf>,
    /// Read such a key from this variable
    #[arg(long, value_name = "NAME", group = "key_source", allow_hyphen_values = true)]
    pub key_env: Option<String>,
    /// A key set, from which the token's kid chooses
    #[arg(long, value_name = "FILE|URL", group = "key_source", value_hint = clap::ValueHint::FilePath)]
    pub jwks: Option<String>,
    /// A keyring's folder
    #[arg(long, value_name = "DIR", group = "key_source")]
    pub keyring: Option<PathBuf>,
    /// How the secret becomes key bytes: text, bytes, hex or base64 [default: the profile's]
    #[arg(long, value_name = "ENCODING", hide_possible_values = true)]
    pub secret_encoding: Option<SecretEncoding>,
    /// Look variables up in this dotenv file first
    #[arg(long, value_name = "FILE")]
    pub env_file: Option<PathBuf>,
    /// The passphrase of an encrypted key
    #[arg(long, value_name = "FILE")]
    pub passphrase_file: Option<PathBuf>,
}

/// Where a key is.
#[derive(Clone)]
pub enum KeySource {
    SecretEnv(String),
    SecretFile(PathBuf),
    Literal(Zeroizing<Vec<u8>>),
    KeyFile(PathBuf),
    KeyEnv(String),
    Jwks(String),
    Keyring(PathBuf),
}

/// What a source held.
pub enum Loaded {
    Keys(Contents),
    Keyring(Keyring),
}

/// A key to sign with.
pub struct Signing {
    pub key: Key,
    pub keyring_lifetime: Option<Span>,
}

impl KeySource {
    pub fn of_partner(partner: &Partner) -> Option<Self> {
        let partner = partner.clone();
        (partner.secret_env.map(Self::SecretEnv))
            .or(partner.secret_file.map(Self::SecretFile))
            .or(partner.key.map(Self::KeyFile))
            .or(partner.key_env.map(Self::KeyEnv))
            .or(partner.jwks.map(Self::Jwks))
            .or(partner.keyring.map(Self::Keyring))
    }

    /// Whether it can be read at once, with no network and no writer to wait for.
    fn is_at_hand(&self) -> bool {
        match self {
            Self::SecretFile(path) | Self::KeyFile(path) => path.is_file(),
            Self::Jwks(location) => {
                !partner::is_url(location) && std::path::Path::new(location).is_file()
            }
            _ => true,
        }
    }
}

impl KeyArgs {
    /// The flags in the form of a config's entry.
    pub fn as_partner(&self) -> Partner {
        Partner {
            secret_env: self.secret_env.clone(),
            secret_file: self.secret_file.clone(),
            key: self.key.clone(),
            key_env: self.key_env.clone(),
            jwks: self.jwks.clone(),
            keyring: self.keyring.clone(),
            ..Partner::default()
        }
    }

    pub fn source(&self, setup: &Setup) -> Option<KeySource> {
        (self.secret.clone().map(KeySource::Literal))
            .or_else(|| KeySource::of_partner(&self.as_partner()))
            .or_else(|| KeySource::of_partner(&setup.partner))
    }

    /// With no `ui` it never prompts or warns.
    pub fn loader<'a>(
        &self,
        setup: &Setup,
        policy: &Policy,
        ui: Option<&'a Ui>,
    ) -> Result<Loader<'a>> {
        Ok(Loader {
            ui,
            variables: Variables::new(
                self.env_file.as_deref().or(setup.partner.env_file.as_deref()),
            )?,
            passphrase_file: self.passphrase_file.clone().or(setup.partner.passphrase_file.clone()),
            files_untouched: self.secret_encoding.unwrap_or(policy.secret_encoding())
                == SecretEncoding::Bytes,
        })
    }

    /// The key that the flags or the partner name, or else one from a usual variable.
    pub fn load(
        &self,
        ui: &Ui,
        setup: &Setup,
        policy: &Policy,
        alg: Option<Algorithm>,
    ) -> Result<Option<Loaded>> {
        let loader = self.loader(setup, policy, Some(ui))?;
        if let Some(source) = self.source(setup) {
            return loader.load(&source).map(Some);
        }
        for (name, source) in usual_variables(policy, alg) {
            if loader.variables.is_set(&name)? {
                ui.note(format_args!(
                    "using the {} in {name}",
                    if matches!(source, KeySource::KeyEnv(_)) { "key" } else { "secret" }
                ));
                return loader.load(&source).map(Some);
            }
        }
        Ok(None)
    }

    pub fn signing(
        &self,
        ui: &Ui,
        setup: &Setup,
        policy: &Policy,
        alg: Option<Algorithm>,
        kid: Option<&str>,
    ) -> Result<Option<Signing>> {
        if matches!(self.source(setup), Some(KeySource::Jwks(location)) if partner::is_url(&location))
        {
            return Err(Error::key(
                "a published JWKS holds only public keys, which cannot sign",
                "pass the private key with --key or --keyring",
            ));
        }
        Ok(match self.load(ui, setup, policy, alg)? {
            None => None,
            Some(Loaded::Keys(contents)) => {
                Some(Signing { key: contents.into_single(kid)?, keyring_lifetime: None })
            }
            Some(Loaded::Keyring(keyring)) => Some(Signing {
                key: keyring.active().key(),
                keyring_lifetime: Some(keyring.token_lifetime),
            }),
        })
    }
}

impl Loaded {
    /// The keys that the platform verifies with, and the rest.
    pub fn split(self) -> (Keys, Vec<Key>) {
        match self {
            Self::Keys(Contents::Key(key)) => (Keys::One(key), Vec::new()),
            Self::Keys(Contents::Set(entries)) => {
                (Keys::from_set(entries.into_iter().flatten().collect()), Vec::new())
            }
            Self::Keyring(keyring) => {
                let (verifying, others) = keyring.verifying_and_other_keys();
                (Keys::from_set(verifying), others)
            }
        }
    }

    /// The one key, or a keyring's active one.
    pub fn into_key(self) -> Result<Key> {
        match self {
            Self::Keys(contents) => contents.into_single(None),
            Self::Keyring(keyring) => Ok(keyring.active().key()),
        }
    }
}

/// A linter with these keys, which also knows the other partners' keys so as to recognise them.
pub fn linter(
    policy: Policy,
    (keys, mut others): (Keys, Vec<Key>),
    setup: &Setup,
) -> Result<Linter> {
    others.extend(setup.other_partners().iter().filter_map(keys_at_hand).flatten());
    Linter::new(policy).with_keys(keys, others)
}

fn keys_at_hand(setup: &Setup) -> Option<Vec<Key>> {
    let (policy, name) = (setup.policy().ok()?, text::brief(setup.partner_name.as_deref()?));
    let source = KeySource::of_partner(&setup.partner).filter(KeySource::is_at_hand)?;
    let (keys, others) =
        KeyArgs::default().loader(setup, &policy, None).ok()?.load(&source).ok()?.split();
    let named = |key: Key| {
        let label = format!("the key of partner {name} ({})", key.label);
        policy.interpret(key.labelled(label)).ok()
    };
    Some(keys.as_slice().iter().cloned().chain(others).filter_map(named).collect())
}

/// The profile's own variable, then ours, for the kinds of key that can serve.
fn usual_variables(policy: &Policy, alg: Option<Algorithm>) -> Vec<(String, KeySource)> {
    let takes = |secret: bool| match alg {
        Some(alg) => (alg.key_kind() == KeyKind::Secret) == secret,
        None => policy.algorithms().any(|alg| (alg.key_kind() == KeyKind::Secret) == secret),
    };
    let own = policy
        .profile
        .key
        .variable
        .as_deref()
        .map(|name| (name, policy.profile.takes(KeyKind::Secret)));
    let candidates = own
        .into_iter()
        .chain([("JWTSMITH_SECRET", true), ("JWTSMITH_KEY", false)])
        .filter(|(_, secret)| takes(*secret));
    candidates
        .map(|(name, secret)| {
            (
                name.into(),
                if secret {
                    KeySource::SecretEnv(name.into())
                } else {
                    KeySource::KeyEnv(name.into())
                },
            )
        })
        .collect()
}

pub fn no_key(policy: &Policy, signing: bool) -> Error {
    let variables = usual_variables(policy, None);
    let flags = variables.iter().filter_map(|(name, _)| match name.as_str() {
        "JWTSMITH_SECRET" => Some("--secret-env NAME, --secret-file FILE"),
        "JWTSMITH_KEY" if signing => Some("--key FILE, --keyring DIR"),
        "JWTSMITH_KEY" => Some("--key FILE, --jwks FILE|URL"),
        _ => None,
    });
    let variable = variables.first().map_or("JWTSMITH_SECRET", |(name, _)| name);
    let otherwise = if signing {
        "--sample signs with a throwaway key"
    } else {
        "`jwtsmith lint` works without one"
    };
    let remedy = format!(
        "pass {} or --partner NAME, or set {variable}; {otherwise}",
        flags.collect::<Vec<_>>().join(", ")
    );
    Error::key(
        format!("there is no key to {} with", if signing { "sign" } else { "verify" }),
        remedy,
    )
}
