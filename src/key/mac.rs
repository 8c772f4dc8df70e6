//! An HMAC key that is prepared once and can then verify many tokens.

use hmac::{Hmac, KeyInit, Mac as _};
use sha2::{Sha256, Sha384, Sha512};

use crate::alg::Algorithm;

#[derive(Clone)]
pub enum Mac {
    Sha256(Box<Hmac<Sha256>>),
    Sha384(Box<Hmac<Sha384>>),
    Sha512(Box<Hmac<Sha512>>),
}

impl Mac {
    /// Prepares an HMAC key, or returns `None` if `alg` is not an HMAC algorithm. Any bytes are
    /// accepted, because diagnosis has to try mistaken keys such as the empty one.
    pub fn new(alg: Algorithm, key: &[u8]) -> Option<Self> {
        Some(match alg {
            Algorithm::HS256 => Self::Sha256(Hmac::new_from_slice(key).ok()?.into()),
            Algorithm::HS384 => Self::Sha384(Hmac::new_from_slice(key).ok()?.into()),
            Algorithm::HS512 => Self::Sha512(Hmac::new_from_slice(key).ok()?.into()),
            _ => return None,
        })
    }

    pub fn verify(&self, message: &[u8], signature: &[u8]) -> bool {
        match self {
            Self::Sha256(mac) => Hmac::clone(mac).chain_update(message).verify_slice(signature),
            Self::Sha384(mac) => Hmac::clone(mac).chain_update(message).verify_slice(signature),
            Self::Sha512(mac) => Hmac::clone(mac).chain_update(message).verify_slice(signature),
        }
        .is_ok()
    }
}
