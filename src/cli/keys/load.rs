//! Reading a key from its source, and labelling it as its owner knows it.

use std::path::{Path, PathBuf};

use zeroize::Zeroizing;

use super::variables::{self, Variables};
use super::{KeySource, Loaded};
use crate::base::time::Span;
use crate::base::{encoding, limit, redact, text};
use crate::cli::ui::Ui;
use crate::cli::{prompt, render};
use crate::error::{Error, ErrorKind, Result};
use crate::io;
use crate::json::{Json, Value};
use crate::jwks::{self, fetch};
use crate::key::{self, Contents, Key, Secret, SecretEncoding};
use crate::keyring::{self, USUAL_PUBLISH_WAIT};
use crate::partner;
use crate::report::Finding;

pub struct Loader<'a> {
    pub(super) ui: Option<&'a Ui>,
    pub(super) variables: Variables,
    pub(super) passphrase_file: Option<PathBuf>,
    /// Whether a secret file is taken byte for byte.
    pub(super) files_untouched: bool,
}

impl Loader<'_> {
    pub fn load(&self, source: &KeySource) -> Result<Loaded> {
        let contents = match source {
            KeySource::SecretEnv(name) => secret(
                Secret::new(&self.variables.get(name)?),
                text::brief(name),
                vec![name.clone()],
            )?,
            KeySource::SecretFile(path) => self.secret_file(path)?,
            KeySource::Literal(value) => self.literal(value)?,
            KeySource::KeyFile(path) => self.key(&read(path, "--key-env")?, &redact::path(path))?,
            KeySource::KeyEnv(name) => self.key_variable(name)?,
            KeySource::Jwks(location) => self.jwks(location)?,
            KeySource::Keyring(folder) => return keyring::load(folder).map(Loaded::Keyring),
        };
        Ok(Loaded::Keys(contents))
    }

    fn secret_file(&self, path: &Path) -> Result<Contents> {
        let bytes = read(path, "--secret-env")?;
        let names = [Some(path.as_os_str()), path.file_name()]
            .into_iter()
            .flatten()
            .map(|name| name.to_string_lossy().into_owned());
        secret(
            if self.files_untouched { Secret::new(&bytes) } else { Secret::from_file(&bytes) },
            redact::path(path),
            names.collect(),
        )
    }

    fn literal(&self, value: &[u8]) -> Result<Contents> {
        let parsed = match (value.strip_prefix(b"@"), value.strip_prefix(b"b64:")) {
            (Some(path), _) => return self.secret_file(Path::new(&*String::from_utf8_lossy(path))),
            (_, Some(encoded)) => {
                Secret::new(encoded).and_then(|secret| secret.decoded_as(SecretEncoding::Base64))
            }
            _ => Secret::new(value),
        };
        secret(parsed, "the -S secret".into(), Vec::new())
    }

    fn key_variable(&self, name: &str) -> Result<Contents> {
        let value = self.variables.get(name)?;
        if Path::new(&*String::from_utf8_lossy(&value)).is_file() {
            return Err(Error::key(
                format!("{name} holds a file's path, not a key"),
                format!("pass --key \"${name}\""),
            ));
        }
        self.key(&value, &text::brief(name))
    }

    pub fn key(&self, bytes: &[u8], label: &str) -> Result<Contents> {
        let contents = match key::read(bytes, None) {
            Err(error) if error.kind() == ErrorKind::EncryptedKey => {
                match self.passphrase(label)? {
                    Some(passphrase) => key::read(bytes, Some(&passphrase)),
                    None => Err(error),
                }
            }
            other => other,
        };
        match contents.map_err(|error| error.within(label))? {
            Contents::Key(key) => Ok(key.labelled(label).into()),
            Contents::Set(entries) => self.set(entries, label),
        }
    }

    fn passphrase(&self, label: &str) -> Result<Option<Zeroizing<Vec<u8>>>> {
        let Some(path) = &self.passphrase_file else {
            let asked = self
                .ui
                .filter(|ui| ui.can_prompt())
                .map(|_| prompt::hidden(&format!("Passphrase for {label}")));
            return asked.transpose();
        };
        let bytes = io::read(path, limit::SMALL_FILE)?;
        let text = encoding::decode(&bytes).map_or(bytes, |text| text.into_bytes().into());
        let line = text.strip_suffix(b"\n").unwrap_or(&text);
        Ok(Some(line.strip_suffix(b"\r").unwrap_or(line).to_vec().into()))
    }

    fn jwks(&self, location: &str) -> Result<Contents> {
        let set = key_set(location, USUAL_PUBLISH_WAIT, true)?;
        if let Some(ui) = self.ui {
            ui.tell(&render::findings(&set.findings));
        }
        self.set(set.entries.iter().map(key::jwk::read).collect(), &set.label)
    }

    fn set(&self, entries: Vec<Result<Key>>, label: &str) -> Result<Contents> {
        let mut keys = Vec::new();
        for (index, entry) in entries.into_iter().enumerate() {
            match entry {
                Ok(key) => {
                    let name = key
                        .kid
                        .as_deref()
                        .map_or((index + 1).to_string(), |kid| Json::from(kid).to_string());
                    keys.push(Ok(key.labelled(format!("key {name} of {label}"))));
                }
                Err(error) => {
                    if let Some(ui) = self.ui {
                        let number = index + 1;
                        ui.warn(format_args!("key {number} of {label} was passed over: {error}"));
                    }
                }
            }
        }
        if keys.is_empty() {
            return Err(Error::key(
                format!("{label} holds no key that jwtsmith can use"),
                "`jwtsmith jwks lint` says what is wrong with it",
            ));
        }
        Ok(Contents::Set(keys))
    }
}

fn secret(secret: Result<Secret>, label: String, names: Vec<String>) -> Result<Contents> {
    let key = Key::from(secret.map_err(|error| error.within(&label))?).labelled(label);
    Ok(Key { names, ..key }.into())
}

/// Reads a key's file, noticing when the key itself was given in place of a path.
fn read(path: &Path, instead: &str) -> Result<Zeroizing<Vec<u8>>> {
    io::read(path, limit::SMALL_FILE).map_err(|error| {
        match variables::holder_of(path.as_os_str()).filter(|_| !path.exists()) {
            Some(holder) => Error::key(
                format!("no file is named by the value of {holder}"),
                format!("if that variable holds the key itself, pass {instead} {holder}"),
            ),
            None => error,
        }
    })
}

pub struct KeySet {
    pub label: String,
    pub entries: Vec<Value>,
    /// What is wrong with the way that it is served.
    pub findings: Vec<Finding>,
}

/// Reads a JWKS from a file or a URL. Only a file, and only with `lone_key`, may hold a bare JWK.
pub fn key_set(location: &str, publish_wait: Span, lone_key: bool) -> Result<KeySet> {
    let is_url = partner::is_url(location);
    let (label, body, findings) = if is_url {
        let reply = fetch::fetch(location, fetch::Proxy::try_from_env(), fetch::TIMEOUT)?;
        let findings = reply.findings(publish_wait);
        (fetch::display(location), reply.body.into(), findings)
    } else {
        (
            redact::path(Path::new(location)),
            io::read(Path::new(location), limit::SMALL_FILE)?,
            Vec::new(),
        )
    };
    let entries =
        jwks::entries(&body, lone_key && !is_url).map_err(|error| error.within(&label))?;
    Ok(KeySet { label, entries, findings })
}
