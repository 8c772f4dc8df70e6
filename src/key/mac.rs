//! An HMAC key prepared once, for trying against many tokens.

use ring::hmac;

use crate::alg::Algorithm;

pub struct Mac(hmac::Key);

impl Mac {
    /// Takes any bytes at all, the empty string too, as diagnosis must. `None` unless `alg` is HMAC.
    pub fn new(alg: Algorithm, key: &[u8]) -> Option<Self> {
        let hash = match alg {
            Algorithm::HS256 => hmac::HMAC_SHA256,
            Algorithm::HS384 => hmac::HMAC_SHA384,
            Algorithm::HS512 => hmac::HMAC_SHA512,
            _ => return None,
        };
        Some(Self(hmac::Key::new(hash, key)))
    }

    pub fn verify(&self, message: &[u8], signature: &[u8]) -> bool {
        hmac::verify(&self.0, message, signature).is_ok()
    }
}
