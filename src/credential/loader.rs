//! Reads a key from its source, and labels it with the path or variable name that the user knows it
//! by.

use std::path::Path;

use zeroize::Zeroizing;

use super::source::{DefaultVariable, KeyOptions, KeySource, default_variables};
use super::variables::Variables;
use super::{KeyringPassphrase, ProcessContext};
use crate::alg::{Algorithm, KeyKind};
use crate::error::{Error, ErrorKind, Result};
use crate::http::url::is_url;
use crate::io;
use crate::json;
use crate::jwks::FetchedSet;
use crate::key::{
    self, Key, KeyFileContents, ReadOptions, Secret, SecretEncoding, SigningKey, VerifyingKeys, jwk,
};
use crate::keyring::{self, DEFAULT_PUBLISH_WAIT, Keyring};
use crate::limit;
use crate::partner::Partner;
use crate::policy::Policy;
use crate::text::{self, encoding, redact};

/// Loads keys as one policy and one set of key options direct.
pub struct Loader<'a> {
    process: &'a ProcessContext,
    policy: &'a Policy,
    options: KeyOptions,
    partner: &'a Partner,
    variables: Variables<'a>,
    /// Whether the caller needs the private half of an encrypted keyring's active key.
    unlocks_keyring: bool,
}

/// The keys that were read from one source.
#[derive(Clone)]
pub enum LoadedKeys {
    Keys(KeyFileContents),
    Keyring(Keyring),
    /// The key that belongs to a separately supplied certificate, with that certificate attached.
    Certified(Box<SigningKey>),
}

impl LoadedKeys {
    /// Separates the keys that the platform verifies with from a keyring's other keys, which can
    /// only help to explain a bad signature.
    pub fn split(self) -> (VerifyingKeys, Vec<Key>) {
        match self {
            Self::Keys(KeyFileContents::Key(key)) => (VerifyingKeys::One(key), Vec::new()),
            Self::Certified(signing) => (VerifyingKeys::One(signing.key.into()), Vec::new()),
            Self::Keys(set) => (VerifyingKeys::from_set(set.into_keys()), Vec::new()),
            Self::Keyring(keyring) => {
                (VerifyingKeys::from_set(keyring.verifying_keys()), keyring.other_keys())
            }
        }
    }

    /// Chooses the key to sign with: the only key, the key that `kid` names in a set, or a
    /// keyring's active key.
    pub fn into_signing_key(self, kid: Option<&str>) -> Result<SigningKey> {
        match self {
            Self::Keys(contents) => contents.into_single(kid).map(SigningKey::from),
            Self::Keyring(keyring) => keyring.signing_key(),
            Self::Certified(signing) => Ok(*signing),
        }
    }

    /// Returns the key that [`Self::into_signing_key`] chooses, for a caller that does not sign.
    pub fn into_key(self, kid: Option<&str>) -> Result<Key> {
        Ok(self.into_signing_key(kid)?.key)
    }
}

impl<'a> Loader<'a> {
    pub fn new(
        process: &'a ProcessContext,
        options: &KeyOptions,
        partner: &'a Partner,
        policy: &'a Policy,
    ) -> Result<Self> {
        let options = options.clone().with_partner_defaults(partner);
        let variables = Variables::new(options.env_file.as_deref(), &process.environment)?;
        Ok(Self { process, policy, options, partner, variables, unlocks_keyring: false })
    }

    /// Makes this loader decrypt an encrypted keyring's active key. Otherwise it gives only the
    /// public half, and asks for no passphrase.
    pub fn with_private_keys(self, unlocks_keyring: bool) -> Self {
        Self { unlocks_keyring, ..self }
    }

    /// Returns the key source that the caller or the partner named.
    pub fn source(&self) -> Option<&KeySource> {
        self.options.source.as_ref()
    }

    /// Loads the key, and attaches the certificate if one was named. With a certificate but no key,
    /// returns the certificate's public key, which can still verify.
    pub fn find(&self, alg: Option<Algorithm>) -> Result<Option<LoadedKeys>> {
        let found = self.find_key(alg)?;
        let Some(path) = &self.options.certificate else { return Ok(found) };
        let certificate = self
            .key(&io::read(path, limit::SMALL_FILE)?, &redact::path(path))?
            .into_single(None)?;
        let mut signing: SigningKey = match found {
            None => certificate.clone().into(),
            // Prefer the key that matches the certificate. If none does, another is taken, and
            // `with_certificate_of` reports the mismatch.
            Some(LoadedKeys::Keys(contents)) => {
                let matching = contents
                    .into_keys()
                    .into_iter()
                    .max_by_key(|key| key.same_key_as(&certificate));
                matching.unwrap_or_else(|| certificate.clone()).into()
            }
            Some(other) => other.into_signing_key(None)?,
        };
        signing.key = signing.key.with_certificate_of(&certificate)?;
        Ok(Some(LoadedKeys::Certified(signing.into())))
    }

    /// Loads the named source. If none was named, loads the first default variable that is set and
    /// suits `alg`.
    fn find_key(&self, alg: Option<Algorithm>) -> Result<Option<LoadedKeys>> {
        if let Some(source) = self.source() {
            return self.load(source).map(Some);
        }
        for DefaultVariable { name, holds_secret } in default_variables(self.policy, alg) {
            if self.variables.is_set(name)? {
                let (noun, source) = if holds_secret {
                    ("secret", KeySource::SecretEnv(name.into()))
                } else {
                    ("key", KeySource::KeyEnv(name.into()))
                };
                self.process.notices.note(format!("using the {noun} in {name}"));
                return self.load(&source).map(Some);
            }
        }
        Ok(None)
    }

    /// Finds the key to sign with. Returns `None` if no source was named and no default variable is
    /// set.
    pub fn signing_key(
        &self,
        alg: Option<Algorithm>,
        kid: Option<&str>,
    ) -> Result<Option<SigningKey>> {
        if matches!(self.source(), Some(KeySource::Jwks(location)) if is_url(location)) {
            return Err(Error::key(
                "a published JWKS holds only public keys, which cannot sign",
                "pass the private key with --key or --keyring",
            ));
        }
        self.find(alg)?.map(|loaded| loaded.into_signing_key(kid)).transpose()
    }

    pub fn load(&self, source: &KeySource) -> Result<LoadedKeys> {
        let contents = match source {
            KeySource::SecretEnv(name) => labelled_secret(
                self.secret(&self.variables.get(name)?),
                text::excerpt(name),
                vec![name.clone()],
            )?,
            KeySource::SecretFile(path) => self.secret_file(path)?,
            KeySource::Literal(value) => self.literal(value)?,
            KeySource::KeyFile(path) => {
                self.key(&self.read_file(path, "--key-env")?, &redact::path(path))?
            }
            KeySource::KeyEnv(name) => self.key_variable(name)?,
            KeySource::Jwks(location) => self.jwks(location)?,
            KeySource::Keyring(folder) => return self.keyring(folder).map(LoadedKeys::Keyring),
        };
        Ok(LoadedKeys::Keys(contents))
    }

    /// Loads a keyring. Shared secrets are always decrypted, since even verifying needs them.
    fn keyring(&self, folder: &Path) -> Result<Keyring> {
        let mut keyring = keyring::load(folder)?;
        if self.unlocks_keyring || keyring.holds_secrets() {
            let file = self.options.keyring_passphrase_file.as_deref();
            let passphrase = KeyringPassphrase::new(self.process, file, self.partner);
            keyring.unlock(&passphrase.with_env_file(self.options.env_file.as_deref()))?;
        }
        Ok(keyring)
    }

    /// Reads a file that is to be imported into a keyring. If `may_be_secret` is set, a file that
    /// does not look like a key is taken as a shared secret.
    pub fn import(&self, path: &Path, kid: Option<&str>, may_be_secret: bool) -> Result<Key> {
        let (bytes, label) = (io::read_input(path, limit::SMALL_FILE)?, io::name(path));
        if may_be_secret && !key::looks_like_key(&bytes) {
            return labelled_secret(Secret::from_file(&bytes), label, Vec::new())?
                .into_single(None);
        }
        self.key(&bytes, &label)?.into_single(kid)
    }

    /// Takes `bytes` as a shared secret. Bytes that look like a key file are refused, unless the
    /// user has declared the secret to be raw bytes.
    fn secret(&self, bytes: &[u8]) -> Result<Secret> {
        if self.policy.takes_any_bytes() { Secret::unchecked(bytes) } else { Secret::new(bytes) }
    }

    fn secret_file(&self, path: &Path) -> Result<KeyFileContents> {
        let bytes = self.read_file(path, "--secret-env")?;
        let names = [Some(path.as_os_str()), path.file_name()].into_iter().flatten();
        let secret = match self.policy.secret_encoding() {
            SecretEncoding::Bytes => self.secret(&bytes),
            _ => Secret::from_file(&bytes),
        };
        // In a sentence, a file that is named just "secret" would read as a word.
        let label = redact::path(path);
        let is_word = label.bytes().all(|byte| byte.is_ascii_lowercase());
        labelled_secret(
            secret,
            if is_word { format!("./{label}") } else { label },
            names.map(|name| name.to_string_lossy().into()).collect(),
        )
    }

    /// Reads the value of `-S`, which is `@FILE`, `b64:DATA` or the secret itself.
    fn literal(&self, value: &[u8]) -> Result<KeyFileContents> {
        let parsed = match (value.strip_prefix(b"@"), value.strip_prefix(b"b64:")) {
            (Some(path), _) => return self.secret_file(Path::new(&*String::from_utf8_lossy(path))),
            (_, Some(encoded)) => {
                self.secret(encoded).and_then(|secret| secret.decoded_as(SecretEncoding::Base64))
            }
            _ => self.secret(value),
        };
        labelled_secret(parsed, "the -S secret".into(), Vec::new())
    }

    /// Parses the key that the variable `name` holds.
    fn key_variable(&self, name: &str) -> Result<KeyFileContents> {
        let value = self.variables.get(name)?;
        if Path::new(&*String::from_utf8_lossy(&value)).is_file() {
            return Err(Error::key(
                format!("{name} holds a file's path, not a key"),
                format!("pass --key \"${name}\""),
            ));
        }
        self.key(&value, &text::excerpt(name))
    }

    /// Parses a key file in any format, and gets a passphrase if it is encrypted. Messages call the
    /// key `label`.
    pub fn key(&self, bytes: &[u8], label: &str) -> Result<KeyFileContents> {
        let may_be_secret = self.policy.algorithms().any(|alg| alg.key_kind() == KeyKind::Secret);
        let bare = self.policy.algorithms().find_map(|alg| match alg.key_kind() {
            KeyKind::Ec(curve) if self.policy.profile.key.bare => Some(curve),
            _ => None,
        });
        let options = ReadOptions { may_be_secret, bare, ..ReadOptions::default() };
        if self.policy.profile.key.file.is_some()
            && let Some(fault) = json_syntax_error(bytes)
        {
            self.process
                .notices
                .warn(format!("{label} is not valid JSON, so only its key can be read: {fault}"));
        }
        let contents = match key::read(bytes, options) {
            Err(error) if error.kind() == ErrorKind::EncryptedKey => {
                match self.passphrase(label)? {
                    Some(passphrase) => {
                        key::read(bytes, ReadOptions { passphrase: Some(&passphrase), ..options })
                    }
                    None => Err(error),
                }
            }
            other => other,
        };
        self.labelled(contents.map_err(|error| error.within(label))?, label)
    }

    /// Reads the passphrase file without its trailing newline, or else prompts. Returns `None` if
    /// there is no file and no user to ask.
    fn passphrase(&self, label: &str) -> Result<Option<Zeroizing<Vec<u8>>>> {
        let Some(path) = &self.options.passphrase_file else {
            return self
                .process
                .ask_hidden
                .map(|ask| ask(&format!("Passphrase for {label}")))
                .transpose();
        };
        let bytes = io::read(path, limit::SMALL_FILE)?;
        let text = encoding::decode(&bytes).map_or(bytes, |text| text.into_bytes().into());
        let line = text.strip_suffix(b"\n").unwrap_or(&text);
        Ok(Some(line.strip_suffix(b"\r").unwrap_or(line).to_vec().into()))
    }

    /// Loads a JWKS from a file or a URL, and reports any problem with how it is served.
    fn jwks(&self, location: &str) -> Result<KeyFileContents> {
        let set = FetchedSet::load(location, true, &self.process.environment)?;
        self.process.notices.findings(set.findings(DEFAULT_PUBLISH_WAIT, self.process.started_at));
        // A local file may hold private keys to sign with, so only a URL is read as public.
        let read = if is_url(location) { jwk::read_public } else { jwk::read };
        self.labelled(KeyFileContents::set(set.entries.iter().map(read)), &set.label)
    }

    /// Adds `label` to each key's name, and warns of the entries in a set that could not be read. A
    /// set with no usable key is an error.
    fn labelled(&self, contents: KeyFileContents, label: &str) -> Result<KeyFileContents> {
        let (mut keys, skipped_entries) = match contents {
            KeyFileContents::Key(key) => {
                if key.origin.openssl_refuses && !key.origin.has_escaped_line_breaks() {
                    self.process.notices.note(format!(
                        "jwtsmith repaired the PEM of {label}, which OpenSSL cannot read; run `jwtsmith key inspect` to see what was wrong"
                    ));
                }
                return Ok(key.labelled(label).into());
            }
            KeyFileContents::Set { keys, skipped_entries } => (keys, skipped_entries),
        };
        for (number, error) in &skipped_entries {
            self.process.notices.warn(format!("key {number} of {label} was ignored: {error}"));
        }
        if keys.is_empty() {
            return Err(Error::key(
                format!("{label} holds no key that jwtsmith can use"),
                "`jwtsmith jwks lint` says what is wrong with it",
            ));
        }
        for key in &mut keys {
            key.origin.label += &format!(" of {label}");
        }
        Ok(KeyFileContents::Set { keys, skipped_entries })
    }

    /// Reads a key or secret file. If `path` is really the value of a variable, the error suggests
    /// passing that variable's name with `env_flag`.
    fn read_file(&self, path: &Path, env_flag: &str) -> Result<Zeroizing<Vec<u8>>> {
        io::read(path, limit::SMALL_FILE).map_err(|error| {
            match self.process.environment.variable_with_value(path.as_os_str()) {
                Some(variable) if !path.exists() => Error::key(
                    format!("the value of {variable} is not the path of an existing file"),
                    format!("if that variable holds the key itself, pass {env_flag} {variable}"),
                ),
                _ => error,
            }
        })
    }
}

/// Returns the syntax error in text that looks like a JSON credential file with a PEM key inside.
fn json_syntax_error(bytes: &[u8]) -> Option<String> {
    let text = Zeroizing::new(encoding::decode_lossy(bytes));
    let unquoted = text.trim().trim_matches('\'');
    if !unquoted.contains("\":") || !unquoted.contains("-----BEGIN") {
        return None;
    }
    json::parse(unquoted).err().map(|error| error.to_string())
}

/// Wraps a secret as a key that messages call `label`. `names` are the names of its variable or
/// file, which diagnosis tries in case a signer used the name in place of the value.
fn labelled_secret(
    secret: Result<Secret>,
    label: String,
    names: Vec<String>,
) -> Result<KeyFileContents> {
    let mut key = Key::from(secret.map_err(|error| error.within(&label))?).labelled(label);
    key.origin.source_names = names;
    Ok(key.into())
}
