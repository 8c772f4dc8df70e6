//! Secrets and key pairs: reading, generating, converting, signing and verifying.
//!
//! This is the only module that uses cryptographic crates. Private material lives in wiped buffers
//! and has no `Display`, no `Serialize` and no revealing `Debug`.

mod bare;
mod binary;
mod certificate;
mod contents;
mod der;
mod detect;
mod encrypted;
mod errors;
mod external;
mod json_file;
pub mod jwk;
mod mac;
mod not_a_key;
mod origin;
mod pair;
mod pem;
mod pem_damage;
mod pkcs12;
mod placeholders;
mod read;
mod rsa;
mod secret;
mod sign;
mod signing_key;
mod ssh;
mod verifying;
mod xml;

use std::fmt;

pub use contents::{KeyFileContents, ReadOptions};
pub use detect::looks_like_key;
pub use encrypted::{EncryptedKey, Passphrase};
use errors::damaged;
pub use json_file::read_certificate_map;
pub use mac::Mac;
use origin::KeyOrigin;
pub use pair::{PrivateKey, PublicKey};
pub use pem::PRIVATE_KEY_MARK;
pub use placeholders::KEY_PLACEHOLDERS;
pub use read::read;
pub use rsa::MIN_RSA_BITS;
pub use secret::{MIN_SECRET_LEN, Secret, SecretEncoding};
pub use sign::{Signer, ecdsa_der_to_raw};
pub use signing_key::SigningKey;
pub use verifying::VerifyingKeys;

use crate::alg::{Algorithm, KeyKind};
use crate::error::{Error, Result};
use crate::text;

/// A shared secret, a private key or a public key.
#[derive(Clone)]
pub struct Key {
    pub(crate) material: Material,
    /// The key ID that a JWK or a keyring gave it.
    pub(crate) kid: Option<String>,
    /// A JWK's `alg`. If it is set, the key cannot be used with any other algorithm.
    pub(crate) alg: Option<String>,
    /// Whether the key's file marks it as an RSA-PSS key, which OpenSSL uses for nothing else.
    pub(crate) is_pss_only: bool,
    pub(crate) usage: Usage,
    /// The DER of the key's X.509 certificate.
    pub(crate) certificate: Option<Vec<u8>>,
    pub(crate) origin: KeyOrigin,
}

/// The secret or the numbers that make up a key.
#[derive(Clone)]
pub enum Material {
    Secret(Secret),
    Private(PrivateKey),
    Public(PublicKey),
}

/// What a JWK's `use` and `key_ops` allow.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub sign: bool,
    pub verify: bool,
}

impl Key {
    /// Takes a shared secret exactly as given. The profile decides whether to decode it before use.
    ///
    /// # Errors
    ///
    /// Fails if the secret is empty, or is really a key file.
    pub fn from_secret(secret: impl AsRef<[u8]>) -> Result<Self, Error> {
        Ok(Self::new(Material::Secret(Secret::new(secret.as_ref())?), "secret"))
    }

    /// Reads a private key, public key, certificate or JWK, recognising the format by content.
    ///
    /// # Errors
    ///
    /// Fails if the key is encrypted, damaged, a set of several keys, or in a format that jwtsmith
    /// does not read. The error names the format.
    pub fn parse(contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        read(contents.as_ref(), ReadOptions::default())?.into_single(None)
    }

    pub(crate) fn new(material: Material, format: &'static str) -> Self {
        let label =
            if matches!(material, Material::Secret(_)) { "your secret" } else { "your key" };
        let usage = Usage { sign: true, verify: true };
        Self {
            material,
            kid: None,
            alg: None,
            is_pss_only: false,
            usage,
            certificate: None,
            origin: KeyOrigin::new(label, format),
        }
    }

    /// Generates a secret or a key pair of the default size.
    pub(crate) fn generate(kind: KeyKind) -> Result<Self> {
        Ok(match kind {
            KeyKind::Secret => {
                Self::new(Material::Secret(Secret::generate(Secret::DEFAULT_LEN)?), "secret")
            }
            _ => PrivateKey::generate(kind, MIN_RSA_BITS)?.into(),
        })
    }

    /// Returns what messages call this key, such as the name of the variable that held it.
    pub(crate) fn label(&self) -> &str {
        &self.origin.label
    }

    pub(crate) fn labelled(mut self, label: impl Into<String>) -> Self {
        self.origin.label = label.into();
        self
    }

    /// Records the format that the key was read from.
    fn read_from(mut self, format: &'static str) -> Self {
        self.origin.format = format;
        self
    }

    /// Records a repair that was needed to read the key.
    fn with_repair(mut self, repair: &'static str) -> Self {
        self.origin.repairs.push(repair);
        self
    }

    pub(crate) fn kind(&self) -> KeyKind {
        self.public().map_or(KeyKind::Secret, PublicKey::kind)
    }

    /// Returns the size in bits of the secret, the RSA modulus or the curve.
    pub(crate) fn bits(&self) -> usize {
        match &self.material {
            Material::Secret(secret) => secret.bytes().len() * 8,
            Material::Private(private) => private.public().bits(),
            Material::Public(public) => public.bits(),
        }
    }

    pub(crate) fn secret(&self) -> Option<&Secret> {
        if let Material::Secret(secret) = &self.material { Some(secret) } else { None }
    }

    pub(crate) fn private(&self) -> Option<&PrivateKey> {
        if let Material::Private(private) = &self.material { Some(private) } else { None }
    }

    pub(crate) fn public(&self) -> Option<&PublicKey> {
        match &self.material {
            Material::Secret(_) => None,
            Material::Private(private) => Some(private.public()),
            Material::Public(public) => Some(public),
        }
    }

    /// Returns whether this key's type, and its own `alg` if it has one, suit an algorithm.
    pub(crate) fn fits(&self, alg: Algorithm) -> bool {
        alg.key_kind() == self.kind()
            && (alg.is_pss() || !self.is_pss_only)
            && self.alg.as_deref().is_none_or(|own| Algorithm::from_header(own) == Some(alg))
    }

    /// Returns the key's own `kid`, or else its RFC 7638 thumbprint. A secret has no thumbprint,
    /// because that would reveal a hash of the secret.
    pub(crate) fn kid_or_thumbprint(&self) -> Option<String> {
        self.kid.clone().or_else(|| self.public().map(PublicKey::thumbprint))
    }

    /// Returns whether both hold the same secret or belong to the same key pair.
    pub(crate) fn same_key_as(&self, other: &Self) -> bool {
        match (self.secret(), other.secret()) {
            (Some(ours), Some(theirs)) => ours.bytes() == theirs.bytes(),
            _ => self.public() == other.public(),
        }
    }

    /// Describes the key for a message, as in "an RSA key for RS256 only".
    pub(crate) fn describe(&self) -> String {
        match &self.alg {
            Some(alg) => format!("{} for {} only", self.kind(), text::excerpt(alg)),
            None if self.is_pss_only => "an RSA-PSS key, for PS256, PS384 or PS512 only".into(),
            None => self.kind().to_string(),
        }
    }
}

impl From<PrivateKey> for Key {
    fn from(private: PrivateKey) -> Self {
        Self::new(Material::Private(private), "pkcs8")
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Key")
            .field("kind", &self.kind())
            .field("kid", &self.kid)
            .finish_non_exhaustive()
    }
}

/// Returns a random version 4 UUID, for a `jti` or a secret's name in a keyring.
pub fn random_id() -> String {
    let mut bytes: [u8; 16] = rand::random::<u128>().to_be_bytes();
    // Set the version and variant bits (RFC 9562 §5.4).
    bytes[6] = bytes[6] & 0x0f | 0x40;
    bytes[8] = bytes[8] & 0x3f | 0x80;
    let mut text = [b'-'; 36];
    for (group, at) in [(0..4, 0), (4..6, 9), (6..8, 14), (8..10, 19), (10..16, 24)] {
        let _ = hex::encode_to_slice(&bytes[group.clone()], &mut text[at..at + 2 * group.len()]);
    }
    String::from_utf8_lossy(&text).into_owned()
}

pub fn sha256(bytes: &[u8]) -> [u8; 32] {
    <sha2::Sha256 as sha2::Digest>::digest(bytes).into()
}

/// Hashes `bytes` with the hash function that `alg` uses.
pub fn digest(alg: Algorithm, bytes: &[u8]) -> Vec<u8> {
    use Algorithm::*;
    use sha2::Digest;
    match alg {
        HS256 | RS256 | PS256 | ES256 => sha2::Sha256::digest(bytes).to_vec(),
        HS384 | RS384 | PS384 | ES384 => sha2::Sha384::digest(bytes).to_vec(),
        HS512 | RS512 | PS512 | ES512 | EdDSA => sha2::Sha512::digest(bytes).to_vec(),
    }
}

/// Seeds a generator from the system's random source. Returns an error, and does not panic, if that
/// source fails.
fn system_rng() -> Result<rand::rngs::StdRng> {
    rand::SeedableRng::try_from_rng(&mut rand::rngs::SysRng).map_err(|error| {
        Error::io(
            format!("the system's random source failed: {error}"),
            "check that getrandom or /dev/urandom is available",
        )
        .caused_by(error)
    })
}

fn without_leading_zeros(number: &[u8]) -> &[u8] {
    &number[number.iter().take_while(|&&byte| byte == 0).count()..]
}
