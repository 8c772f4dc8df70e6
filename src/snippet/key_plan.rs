//! Works out where the generated code finds its key, and how it signs with it.

use std::path::Path;

use crate::alg::{Algorithm, KeyKind};
use crate::credential::{self, KeyOptions, KeySource, Loader, ProcessContext};
use crate::error::Result;
use crate::key::{PRIVATE_KEY_MARK, Secret, SecretEncoding, SigningKey};
use crate::partner::Partner;
use crate::policy::Policy;
use crate::{io, limit};

pub struct KeyPlan {
    pub alg: Algorithm,
    pub place: KeyPlace,
    pub encoding: SecretEncoding,
    /// The character between the key's ID and its secret, if the platform issues them joined.
    pub id_separator: Option<char>,
    /// The `kid` that the partner's key file declares, which the code can hold as a constant.
    pub own_kid: Option<String>,
    /// Whether the partner's key is in a keyring.
    pub is_rotated: bool,
    /// What the user must do to get the key into a variable, if the partner keeps it elsewhere.
    pub preparation: Option<String>,
}

pub enum KeyPlace {
    Variable(String),
    File(String),
}

impl KeyPlan {
    /// Follows the partner's key. If that cannot be loaded here, the profile decides instead: that
    /// is not an error, because the code will run elsewhere.
    pub fn new(process: &ProcessContext, partner: &Partner, policy: &Policy) -> Result<Self> {
        let source = KeySource::of_partner(partner);
        let local_source = source.as_ref().filter(|source| source.is_local());
        let signing = local_source.and_then(|source| load(process, partner, policy, source));
        let alg = match &signing {
            Some(signing) => policy.algorithm_for(&signing.key)?,
            None => likely_algorithm(policy, source.as_ref()),
        };
        let default_variable = credential::default_variable(policy, alg);
        let in_default_variable =
            |preparation| (KeyPlace::Variable(default_variable.into()), preparation);
        let encoding = policy.secret_encoding();
        let (place, preparation) = match &source {
            Some(KeySource::SecretEnv(name) | KeySource::KeyEnv(name)) => {
                let from_file = |file: &Path| format!("Load it from {} first.", portable(file));
                (KeyPlace::Variable(name.clone()), partner.env_file.as_deref().map(from_file))
            }
            Some(KeySource::SecretFile(path)) if is_plain_secret(path, encoding) => {
                (KeyPlace::File(portable(path)), None)
            }
            Some(KeySource::KeyFile(path)) if is_plain_pem(path) => {
                (KeyPlace::File(portable(path)), None)
            }
            Some(KeySource::SecretFile(path) | KeySource::KeyFile(path)) => {
                in_default_variable(Some(format!(
                    "The code cannot read the format of {}, so put the key in that variable.",
                    portable(path)
                )))
            }
            Some(KeySource::Keyring(folder)) => in_default_variable(Some(format!(
                "After each rotation, set the variable again from the keyring {}.",
                portable(folder)
            ))),
            _ => in_default_variable(None),
        };
        let is_rotated = matches!(source, Some(KeySource::Keyring(_)));
        // A keyring's kid changes with each rotation, so the code must not hold it.
        let own_kid = signing.filter(|_| !is_rotated).and_then(|signing| signing.key.kid.clone());
        let id_separator = policy.profile.key.id_separator;
        Ok(Self { alg, place, encoding, id_separator, own_kid, is_rotated, preparation })
    }

    pub fn is_secret(&self) -> bool {
        self.alg.key_kind() == KeyKind::Secret
    }
}

fn load(
    process: &ProcessContext,
    partner: &Partner,
    policy: &Policy,
    source: &KeySource,
) -> Option<SigningKey> {
    let (process, options) = (process.quiet(), KeyOptions::default());
    let loader = Loader::new(&process, &options, partner, policy).ok()?;
    loader.load(source).ok()?.into_signing_key(None).ok()
}

/// Returns the first of the policy's algorithms that suits the kind of key that `source` holds.
fn likely_algorithm(policy: &Policy, source: Option<&KeySource>) -> Algorithm {
    let suits = |alg: &Algorithm| match source {
        Some(KeySource::KeyFile(_) | KeySource::KeyEnv(_) | KeySource::Jwks(_)) => {
            alg.key_kind() != KeyKind::Secret
        }
        Some(KeySource::SecretEnv(_) | KeySource::SecretFile(_)) => {
            alg.key_kind() == KeyKind::Secret
        }
        _ => true,
    };
    policy.algorithms().find(suits).or(policy.algorithms().next()).unwrap_or(Algorithm::HS256)
}

/// Returns whether the generated code would get the same secret from a file as jwtsmith does. It
/// removes trailing newlines, and knows nothing of byte-order marks or UTF-16.
fn is_plain_secret(path: &Path, encoding: SecretEncoding) -> bool {
    let is_plain = |contents: &[u8]| {
        let trimmed = str::from_utf8(contents).map(|text| text.trim_end_matches(['\r', '\n']));
        let secret = Secret::from_file(contents);
        trimmed
            .is_ok_and(|text| secret.is_ok_and(|secret| secret.stored_bytes() == text.as_bytes()))
    };
    encoding == SecretEncoding::Bytes || is_absent_or(path, is_plain)
}

/// Returns whether a file holds a private key as unencrypted PEM, which every library reads.
fn is_plain_pem(path: &Path) -> bool {
    is_absent_or(path, |contents| {
        str::from_utf8(contents).is_ok_and(|text| {
            text.starts_with("-----BEGIN")
                && text.contains(PRIVATE_KEY_MARK)
                && !text.contains("ENCRYPTED")
                && !text.contains("OPENSSH")
        })
    })
}

/// Tests a file's contents. A file that is not on this machine is given the benefit of the doubt.
fn is_absent_or(path: &Path, test: impl Fn(&[u8]) -> bool) -> bool {
    !path.is_file() || io::read(path, limit::SMALL_FILE).is_ok_and(|contents| test(&contents))
}

/// Writes a path with forward slashes, which work on every system.
fn portable(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
