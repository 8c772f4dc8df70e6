//! Signing any header and claims at all, without the code under test.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64URL;
use jwtsmith::Key;
use ring::hmac;
use rsa::traits::PublicKeyParts;
use serde_json::{Value, json};
use sha2::{Sha256, Sha384};

pub struct Signer {
    /// As the platform stores it.
    secret: String,
    mac_key: Vec<u8>,
    rsa: rsa::PrivateKey,
    takes_secret: bool,
}

pub fn b64(bytes: impl AsRef<[u8]>) -> String {
    BASE64URL.encode(bytes)
}

impl Signer {
    pub fn for_profile(profile: &Value) -> Self {
        let bytes: [u8; 32] = rand::random();
        let secret = hex::encode(bytes);
        let rules = &profile["key"];
        Self {
            mac_key: if rules["encoding"] == "hex" { bytes.into() } else { secret.clone().into() },
            secret,
            rsa: rsa::PrivateKey::new(&mut rand::rng(), 2048).unwrap(),
            takes_secret: rules["algorithms"][0].as_str().unwrap().starts_with("HS"),
        }
    }

    /// What the platform verifies with: a secret, or a public JWK.
    pub fn platforms_key(&self) -> Value {
        match self.takes_secret {
            true => json!(self.secret),
            false => json!({"kty": "RSA", "n": b64(self.rsa.n_bytes()), "e": "AQAB", "kid": "k-1"}),
        }
    }

    pub fn key(&self) -> Key {
        match self.takes_secret {
            true => Key::from_secret(&self.secret).unwrap(),
            false => Key::parse(self.platforms_key().to_string()).unwrap(),
        }
    }

    pub fn sign(&self, alg: &str, message: &str) -> String {
        let mac = |hash| {
            hmac::sign(&hmac::Key::new(hash, &self.mac_key), message.as_bytes()).as_ref().to_vec()
        };
        let signature = match alg {
            "HS256" => mac(hmac::HMAC_SHA256),
            "HS384" => mac(hmac::HMAC_SHA384),
            "HS512" => mac(hmac::HMAC_SHA512),
            "RS256" => self.rsa.pkcs1v15_sign::<Sha256>(message.as_bytes()).unwrap(),
            "RS384" => self.rsa.pkcs1v15_sign::<Sha384>(message.as_bytes()).unwrap(),
            "PS256" => self.rsa.pss_sign::<Sha256>(message.as_bytes()).unwrap(),
            _ => Vec::new(),
        };
        format!("{message}.{}", b64(signature))
    }
}
