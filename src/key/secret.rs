//! Shared secrets, and how their text becomes key bytes.

use std::fmt;
use std::sync::OnceLock;

use rand::RngExt;
use rand::distr::Alphanumeric;
use serde::Deserialize;
use zeroize::Zeroizing;

use super::mac::Mac;
use super::{Key, Material};
use crate::alg::Algorithm;
use crate::error::{Error, Result};
use crate::text::{b64, encoding};

/// The shortest secret, in bytes, that RFC 7518 §3.2 allows for HS256.
pub const MIN_SECRET_LEN: usize = 32;

/// How a secret becomes key bytes. It is declared, never guessed from the secret's look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SecretEncoding {
    /// The text itself is the key
    #[default]
    Text,
    /// A file's bytes, untouched
    Bytes,
    /// The key is what the hex digits spell
    Hex,
    /// The key is what the base64 or base64url spells
    Base64,
}

impl SecretEncoding {
    /// Converts a stored secret to key bytes. Returns `None` if it is not valid in this encoding,
    /// or if the result is empty.
    pub fn decode(self, stored_bytes: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
        let without_space = || {
            Zeroizing::new(
                stored_bytes
                    .iter()
                    .copied()
                    .filter(|b| !b.is_ascii_whitespace())
                    .collect::<Vec<_>>(),
            )
        };
        match self {
            Self::Text | Self::Bytes => Some(stored_bytes.to_vec()),
            Self::Hex => hex::decode(without_space()).ok(),
            Self::Base64 => b64::decode_any(without_space()),
        }
        .filter(|bytes| !bytes.is_empty())
        .map(Zeroizing::new)
    }
}

impl fmt::Display for SecretEncoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Text => "text",
            Self::Bytes => "bytes",
            Self::Hex => "hex",
            Self::Base64 => "base64",
        })
    }
}

#[derive(Clone)]
pub struct Secret {
    /// The secret as its owner stores it, before any hex or base64 is decoded.
    stored_bytes: Zeroizing<Vec<u8>>,
    /// The HMAC key. It is set once the encoding of `stored_bytes` is known.
    decoded: Option<Decoded>,
    /// The key as it was prepared for the first algorithm that it verified. A log's tokens all use that one.
    mac: OnceLock<(Algorithm, Option<Mac>)>,
}

/// Key bytes, and the encoding that they were decoded from.
#[derive(Clone)]
struct Decoded {
    encoding: SecretEncoding,
    bytes: Zeroizing<Vec<u8>>,
}

/// What to write to a file so that it loads as the same secret.
pub struct SecretFile {
    pub contents: Zeroizing<Vec<u8>>,
    /// The encoding that the file must be read with, if the default would give another key.
    pub required_encoding: Option<SecretEncoding>,
}

impl Secret {
    pub const DEFAULT_LEN: usize = 64;

    fn from_stored(bytes: Vec<u8>) -> Self {
        Self { stored_bytes: Zeroizing::new(bytes), decoded: None, mac: OnceLock::new() }
    }

    /// Takes bytes as a secret. Refuses a key file, because using a public key as an HMAC secret
    /// allows forgery (RFC 8725 §2.1).
    pub fn new(stored_bytes: &[u8]) -> Result<Self> {
        if super::looks_like_key(stored_bytes) {
            return Err(Error::key(
                "this is a key file, not a shared secret",
                "pass it with --key or --key-env; if these exact bytes really are the HMAC key, add --secret-encoding bytes",
            ));
        }
        Self::unchecked(stored_bytes)
    }

    /// Takes bytes as a secret even if they look like a key file.
    pub fn unchecked(stored_bytes: &[u8]) -> Result<Self> {
        if stored_bytes.is_empty() {
            return Err(Error::key(
                "the secret is empty",
                "set it, or make one with `jwtsmith secret generate`",
            ));
        }
        Ok(Self::from_stored(stored_bytes.to_vec()))
    }

    /// Takes a file's contents as a secret. A text file loses its byte-order mark and trailing
    /// newlines; a binary file is used unchanged.
    pub fn from_file(contents: &[u8]) -> Result<Self> {
        let is_text = |text: &Zeroizing<String>| {
            !text.contains(|c: char| c.is_control() && !"\t\r\n".contains(c))
        };
        match encoding::decode(contents).map(Zeroizing::new).filter(is_text) {
            Some(text) => Self::new(text.trim_end_matches(['\r', '\n']).as_bytes()),
            None => Self::new(contents),
        }
    }

    /// Takes bytes that are already the HMAC key, so that no profile's encoding is applied to them.
    pub fn from_key_bytes(bytes: &[u8]) -> Result<Self> {
        Self::new(bytes)?.decoded_as(SecretEncoding::Bytes)
    }

    /// Generates a secret of letters and digits only, so that no shell or env file can alter it.
    pub fn generate(length: usize) -> Result<Self> {
        let stored_bytes = super::system_rng()?.sample_iter(Alphanumeric).take(length).collect();
        Ok(Self::from_stored(stored_bytes))
    }

    /// Returns a secret whose stored form is this one's, encoded in `encoding`.
    pub fn encoded_for(&self, encoding: SecretEncoding) -> Self {
        let stored_bytes = match encoding {
            SecretEncoding::Text | SecretEncoding::Bytes => return self.clone(),
            SecretEncoding::Hex => hex::encode(&self.stored_bytes),
            SecretEncoding::Base64 => {
                base64::Engine::encode(&base64::prelude::BASE64_STANDARD, &self.stored_bytes)
            }
        };
        Self::from_stored(stored_bytes.into_bytes())
    }

    /// Decodes the stored form with `encoding`, and keeps the result as the HMAC key.
    pub fn decoded_as(mut self, encoding: SecretEncoding) -> Result<Self> {
        let bytes = encoding.decode(&self.stored_bytes).ok_or_else(|| {
            Error::key(
                format!("the secret is not valid {encoding}"),
                "copy it again, or pass the right --secret-encoding",
            )
        })?;
        (self.decoded, self.mac) = (Some(Decoded { encoding, bytes }), OnceLock::new());
        Ok(self)
    }

    /// Prepares the secret for a file that is read with the encoding `default`. A secret that
    /// reading as text would change, such as one that ends in a newline, is written as raw bytes.
    pub fn for_file(&self, default: SecretEncoding) -> SecretFile {
        let round_trips = Self::from_file(&self.stored_bytes)
            .is_ok_and(|reloaded| reloaded.stored_bytes == self.stored_bytes);
        let as_stored = |required_encoding| SecretFile {
            contents: self.stored_bytes.clone(),
            required_encoding,
        };
        match self.encoding() {
            Some(encoding) if round_trips && encoding == default => as_stored(None),
            Some(encoding) if round_trips => as_stored(Some(encoding)),
            None if round_trips || default != SecretEncoding::Text => as_stored(None),
            _ => SecretFile {
                contents: self.bytes().to_vec().into(),
                required_encoding: Some(SecretEncoding::Bytes),
            },
        }
    }

    pub fn stored_bytes(&self) -> &[u8] {
        &self.stored_bytes
    }

    /// Returns the HMAC key: the decoded bytes, or the stored ones if nothing has been decoded.
    pub fn bytes(&self) -> &[u8] {
        self.decoded.as_ref().map_or(&self.stored_bytes, |decoded| &decoded.bytes)
    }

    /// Returns whether `signature` is the HMAC of `message` under this secret.
    pub fn verify(&self, alg: Algorithm, message: &[u8], signature: &[u8]) -> bool {
        let prepare = || Mac::new(alg, self.bytes());
        let verify = |mac: Option<&Mac>| mac.is_some_and(|mac| mac.verify(message, signature));
        match self.mac.get_or_init(|| (alg, prepare())) {
            (prepared_for, mac) if *prepared_for == alg => verify(mac.as_ref()),
            _ => verify(prepare().as_ref()),
        }
    }

    pub fn encoding(&self) -> Option<SecretEncoding> {
        self.decoded.as_ref().map(|decoded| decoded.encoding)
    }

    /// Returns "whitespace" or "quotes" if a text secret has them around it, which is seldom
    /// intended.
    pub fn surrounding_junk(&self) -> Option<&'static str> {
        if self.encoding() != Some(SecretEncoding::Text) {
            return None;
        }
        let text = std::str::from_utf8(self.bytes()).ok()?;
        let is_quoted =
            ['"', '\''].into_iter().any(|quote| text.starts_with(quote) && text.ends_with(quote));
        let is_padded = text.trim_start_matches('\u{feff}').trim().len() < text.len();
        if is_padded {
            Some("whitespace")
        } else if is_quoted {
            Some("quotes")
        } else {
            None
        }
    }

    /// Returns the length as a vendor counts it: in characters for text, and otherwise in bytes.
    pub fn char_count(&self) -> usize {
        std::str::from_utf8(self.bytes()).map_or(self.bytes().len(), |text| text.chars().count())
    }
}

impl Key {
    /// Decodes a secret as a platform does. A credential such as `id:secret` is first split at
    /// `id_separator`, and its id is kept for the `credential.id` placeholder. Key pairs, and
    /// secrets that are already decoded, are returned unchanged.
    pub(crate) fn interpreted(
        mut self,
        encoding: SecretEncoding,
        id_separator: Option<char>,
    ) -> Result<Self> {
        let Some(mut secret) = self.secret().filter(|secret| secret.decoded.is_none()).cloned()
        else {
            return Ok(self);
        };
        let text = std::str::from_utf8(secret.stored_bytes()).ok();
        if let Some((id, rest)) =
            text.zip(id_separator).and_then(|(text, separator)| text.split_once(separator))
        {
            // The id goes into every token, so swapped halves would publish the secret.
            if id.len() > rest.len() {
                return Err(Error::key(
                    format!("{}: the credential's id is longer than its secret", self.label()),
                    "copy the whole credential, with the id first",
                ));
            }
            self.origin.credential_members.push(("id".into(), id.into()));
            secret = Secret::new(rest.as_bytes())?;
        }
        self.material = Material::Secret(
            secret.decoded_as(encoding).map_err(|error| error.within(self.label()))?,
        );
        Ok(self)
    }
}

impl From<Secret> for Key {
    fn from(secret: Secret) -> Self {
        Self::new(Material::Secret(secret), "secret")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prepared_key_serves_only_its_own_algorithm_and_encoding() {
        use hmac::{Hmac, KeyInit, Mac as _};
        let hs256 =
            |key| Hmac::<sha2::Sha256>::new_from_slice(key).unwrap().finalize().into_bytes();
        let hs512 = Hmac::<sha2::Sha512>::new_from_slice(b"6162").unwrap().finalize().into_bytes();
        let secret = Secret::new(b"6162").unwrap();
        assert!(secret.verify(Algorithm::HS256, b"", &hs256(b"6162")));
        assert!(secret.verify(Algorithm::HS512, b"", &hs512));
        assert!(!secret.verify(Algorithm::HS512, b"", &hs256(b"6162")));
        let decoded = secret.decoded_as(SecretEncoding::Hex).unwrap();
        assert!(decoded.verify(Algorithm::HS256, b"", &hs256(b"ab")));
    }
}
