//! Publishes, fetches and checks JSON Web Key Sets (RFC 7517 §5).

mod fetch;
pub mod lint;
mod publish;

pub use fetch::FetchedSet;
pub use publish::{JwksFile, PublicJwk, render, secret_cannot_be_published};

use crate::error::{Error, Result};
use crate::json::{self, Json, Value};
use crate::key::{self, Key, PRIVATE_KEY_MARK};
use crate::text::encoding;

/// Parses a JWKS and returns its entries. A single JWK or a map of certificates is accepted only if
/// `any_form` is set, because a verifier that expects a JWKS would reject it.
pub fn entries(bytes: &[u8], any_form: bool) -> Result<Vec<Value>> {
    const PUBLISH: &str = "write the key set with `jwtsmith jwks publish`";
    let text = encoding::decode_lossy(bytes);
    let text = text.trim_start();
    encoding::ensure_not_fenced(text.as_bytes())?;
    if text.starts_with('<') {
        return Err(Error::input(
            "this is HTML, not a JWKS",
            "check the URL, and that it is not behind a sign-in or a bot check",
        ));
    }
    if text.contains("-----BEGIN") && !text.starts_with('{') {
        return Err(Error::input(
            "this is a PEM key, not a JWKS",
            "pass it with --key, or publish it with `jwtsmith jwks publish --key`",
        ));
    }
    let document = json::parse(text)
        .map_err(|error| Error::input(format!("this is not a JWKS: {error}"), PUBLISH))?;
    let has = |name| document.as_object().is_some_and(|object| object.has(name));
    let certificate_keys = key::read_certificate_map(&document).unwrap_or_default();
    match key::jwk::entries(&document) {
        Some(entries) => Ok(entries.iter().map(Json::to_value).collect()),
        None if any_form && !certificate_keys.is_empty() => {
            Ok(certificate_keys.iter().filter_map(key::jwk::public_entry).collect())
        }
        None if !certificate_keys.is_empty() => {
            Err(Error::input("this is a map of certificates, not a JWKS", PUBLISH))
        }
        None if has("kty") && any_form => Ok(vec![document.into_owned()]),
        None if has("kty") => {
            Err(Error::input("this is one JWK, not a JWKS", r#"wrap it as {"keys": [ … ]}"#))
        }
        None if text.contains(PRIVATE_KEY_MARK) => Err(Error::input(
            "this is not a JWKS, and it holds a private key",
            "if others could read it, revoke that key; publish only what `jwtsmith jwks publish` writes",
        )),
        None if has("jwks_uri") => Err(Error::input(
            "this is an OpenID discovery document, not a JWKS",
            "use the URL in its jwks_uri",
        )),
        None => Err(Error::input("this JSON has no \"keys\" array, so it is not a JWKS", PUBLISH)),
    }
}

/// Returns the keys among `entries`, and skips any entry that cannot be read.
pub fn keys(entries: &[Value]) -> Vec<Key> {
    entries.iter().filter_map(|entry| key::jwk::read_public(entry).ok()).collect()
}
