//! Makes and verifies signatures over exact bytes.

use jsonwebtoken::crypto::JwtSigner;
// The provider is named explicitly, so that this still works in a program that also enables
// jsonwebtoken's other back end.
use jsonwebtoken::crypto::rust_crypto::DEFAULT_PROVIDER as PROVIDER;
use jsonwebtoken::{DecodingKey, EncodingKey};
use p521::ecdsa::signature::{Signer as _, Verifier as _};
use pkcs8::DecodePrivateKey;
use ring::rand::SystemRandom;
use ring::signature::{
    ECDSA_P256_SHA256_FIXED, ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, UnparsedPublicKey,
};

use super::external::SigningCommand;
use super::pair::on_curve;
use super::{Key, Material, PublicKey, damaged, rsa};
use crate::alg::{Algorithm, Curve};
use crate::error::{Error, Result};

/// A key prepared for signing many messages. Each thread makes its own.
pub struct Signer {
    alg: Algorithm,
    backend: Backend,
}

/// The implementation that makes the signatures.
enum Backend {
    Jsonwebtoken(Box<dyn JwtSigner>),
    Rsa(rsa::Private),
    P256(Box<EcdsaKeyPair>),
    P521(Box<p521::ecdsa::SigningKey>),
    External(SigningCommand, Box<Key>),
}

impl Signer {
    /// Builds a signer that runs `command`, and checks each signature against the public `key`.
    pub(super) fn external(command: &SigningCommand, key: &Key, alg: Algorithm) -> Result<Self> {
        key.ensure_kind_suits(alg)?;
        Ok(Self { alg, backend: Backend::External(command.clone(), key.clone().into()) })
    }

    pub fn sign(&self, message: &[u8]) -> Result<Vec<u8>> {
        match &self.backend {
            Backend::Jsonwebtoken(signer) => signer.try_sign(message).ok(),
            Backend::External(command, key) => return command.sign(key, self.alg, message),
            Backend::Rsa(key) => key.sign(self.alg, message),
            Backend::P256(key) => key
                .sign(&SystemRandom::new(), message)
                .ok()
                .map(|signature| signature.as_ref().into()),
            Backend::P521(key) => key
                .try_sign(message)
                .ok()
                .map(|signature: p521::ecdsa::Signature| signature.to_vec()),
        }
        .ok_or_else(|| {
            let problem =
                format!("the key cannot sign with {}: it is too small or damaged", self.alg);
            Error::key(problem, "make a new one with `jwtsmith key generate`")
        })
    }
}

impl Key {
    fn ensure_kind_suits(&self, alg: Algorithm) -> Result<()> {
        if alg.key_kind() == self.kind() {
            return Ok(());
        }
        let problem =
            format!("{alg} needs {}, but {} is {}", alg.key_kind(), self.label(), self.kind());
        Err(Error::key(problem, "choose another key or algorithm"))
    }

    /// Prepares this key for signing with `alg`. Fails for a public key, or a key of the wrong
    /// kind.
    pub(crate) fn signer(&self, alg: Algorithm) -> Result<Signer> {
        self.ensure_kind_suits(alg)?;
        let with_jsonwebtoken = |key: Option<EncodingKey>| {
            (PROVIDER.signer_factory)(&jsonwebtoken_algorithm(alg)?, &key?)
                .ok()
                .map(Backend::Jsonwebtoken)
        };
        let backend = match &self.material {
            Material::Secret(secret) => {
                with_jsonwebtoken(EncodingKey::from_secret(secret.bytes()).ok())
            }
            Material::Public(_) => {
                let what = if self.origin.format == "x509" {
                    "a certificate, which holds only a public key"
                } else {
                    "a public key"
                };
                let problem = format!("{} is {what}: it can verify but not sign", self.label());
                return Err(Error::key(
                    problem,
                    "pass the matching private key; if it is in a KMS or HSM, pass --signer to `mint`",
                ));
            }
            Material::Private(key) => match key.public() {
                PublicKey::Rsa(_) => Some(Backend::Rsa(rsa::Private::new(key.inner()?)?)),
                PublicKey::Ec(Curve::P521, _) => {
                    p521::ecdsa::SigningKey::from_pkcs8_der(key.pkcs8())
                        .ok()
                        .map(|key| Backend::P521(key.into()))
                }
                PublicKey::Ec(..) => with_jsonwebtoken(Some(EncodingKey::from_ec_der(key.pkcs8()))),
                PublicKey::Ed25519(_) => {
                    with_jsonwebtoken(Some(EncodingKey::from_ed_der(key.pkcs8())))
                }
            },
        };
        Ok(Signer { alg, backend: backend.ok_or_else(|| damaged("the key"))? })
    }

    /// Returns the fastest signer for many tokens. For ES256 this is `ring`, which is several times
    /// faster than [`Self::signer`] but makes signatures that differ from run to run.
    pub(crate) fn bulk_signer(&self, alg: Algorithm) -> Result<Signer> {
        if alg == Algorithm::ES256
            && let Some(private) = self.private()
            && let Ok(pair) = EcdsaKeyPair::from_pkcs8(
                &ECDSA_P256_SHA256_FIXED_SIGNING,
                private.pkcs8(),
                &SystemRandom::new(),
            )
        {
            return Ok(Signer { alg, backend: Backend::P256(pair.into()) });
        }
        self.signer(alg)
    }

    /// Returns whether this key made `signature` over `message`. An algorithm for another kind of
    /// key never verifies, which prevents algorithm confusion.
    pub(crate) fn verify(&self, alg: Algorithm, message: &[u8], signature: &[u8]) -> bool {
        let has_right_length = alg.signature_len().is_none_or(|len| len == signature.len());
        if alg.key_kind() != self.kind() || !has_right_length {
            return false;
        }
        match (self.secret(), self.public()) {
            (Some(secret), _) => secret.verify(alg, message, signature),
            (_, Some(PublicKey::Rsa(key))) => key.verify(alg, message, signature),
            (_, Some(PublicKey::Ec(Curve::P256, point))) => {
                UnparsedPublicKey::new(&ECDSA_P256_SHA256_FIXED, point)
                    .verify(message, signature)
                    .is_ok()
            }
            (_, Some(PublicKey::Ec(Curve::P521, point))) => {
                p521::ecdsa::VerifyingKey::from_sec1_bytes(point)
                    .and_then(|key| {
                        key.verify(message, &p521::ecdsa::Signature::from_slice(signature)?)
                    })
                    .is_ok()
            }
            (_, Some(PublicKey::Ec(_, point))) => {
                verify_with_jsonwebtoken(&DecodingKey::from_ec_der(point), alg, message, signature)
            }
            (_, Some(PublicKey::Ed25519(key))) => {
                verify_with_jsonwebtoken(&DecodingKey::from_ed_der(key), alg, message, signature)
            }
            (None, None) => false,
        }
    }
}

fn verify_with_jsonwebtoken(
    key: &DecodingKey,
    alg: Algorithm,
    message: &[u8],
    signature: &[u8],
) -> bool {
    let verifier =
        jsonwebtoken_algorithm(alg).and_then(|alg| (PROVIDER.verifier_factory)(&alg, key).ok());
    verifier.is_some_and(|verifier| verifier.verify(message, &signature.to_vec()).is_ok())
}

fn jsonwebtoken_algorithm(alg: Algorithm) -> Option<jsonwebtoken::Algorithm> {
    alg.name().parse().ok()
}

/// Converts an ECDSA signature from DER, which OpenSSL and Java produce, to the `r‖s` form that JWS
/// requires (RFC 7518 §3.4).
pub fn ecdsa_der_to_raw(curve: Curve, der: &[u8]) -> Option<Vec<u8>> {
    on_curve!(curve, ec => ec::ecdsa::Signature::from_der(der).ok().map(|signature| signature.to_vec()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::alg::KeyKind;

    #[test]
    fn every_algorithm_verifies_its_own_signature_and_no_other() {
        let rsa = Key::generate(KeyKind::Rsa).unwrap();
        for alg in Algorithm::ALL {
            let key =
                if rsa.fits(alg) { rsa.clone() } else { Key::generate(alg.key_kind()).unwrap() };
            let bulk = key.bulk_signer(alg).unwrap().sign(b"message").unwrap();
            assert!(key.verify(alg, b"message", &bulk), "{alg}");
            let signature = key.signer(alg).unwrap().sign(b"message").unwrap();
            assert_eq!(signature.len(), alg.signature_len().unwrap_or(256));
            assert!(!key.verify(alg, b"massage", &signature), "{alg}");
            let verifying: Vec<_> = Algorithm::ALL
                .into_iter()
                .filter(|&alg| key.verify(alg, b"message", &signature))
                .collect();
            assert_eq!(verifying, [alg]);
        }
    }
}
