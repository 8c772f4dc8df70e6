//! Recognising a key by its content, never by a file name or a PEM label.

use zeroize::Zeroizing;

use super::{Key, binary, jwk, pem, ssh};
use crate::base::{b64, encoding, text};
use crate::error::{Error, Result};
use crate::json::{self, Json};

/// What a key file holds.
pub enum Contents {
    Key(Box<Key>),
    /// A JWKS. One unreadable entry does not hide the others.
    Set {
        keys: Vec<Key>,
        /// The first few that could not be read, each with its number.
        passed_over: Vec<(usize, Error)>,
    },
}

impl Contents {
    pub fn set(entries: impl Iterator<Item = Result<Key>>) -> Self {
        const MOST_NAMED: usize = 10;
        let (mut keys, mut passed_over) = (Vec::new(), Vec::new());
        for (number, entry) in (1..).zip(entries) {
            match entry {
                Ok(key) => {
                    let name = key
                        .kid
                        .as_deref()
                        .map_or(number.to_string(), |kid| Json::from(kid).to_string());
                    keys.push(key.labelled(format!("key {name}")));
                }
                Err(error) if passed_over.len() < MOST_NAMED => passed_over.push((number, error)),
                Err(_) => {}
            }
        }
        Self::Set { keys, passed_over }
    }

    pub fn into_keys(self) -> Vec<Key> {
        match self {
            Self::Key(key) => vec![*key],
            Self::Set { keys, .. } => keys,
        }
    }
    /// The one key, or the one in a set that signs under `kid`.
    pub fn into_single(self, kid: Option<&str>) -> Result<Key> {
        let mut keys = match self {
            Self::Key(key) => return Ok(*key),
            Self::Set { keys, .. } => keys,
        };
        keys.retain(|key| key.usage.sign || key.usage.verify);
        let kids = text::list(
            keys.iter().filter_map(|key| key.kid.as_deref()).map(Json::from).take(8),
            "or",
        );
        if keys.len() > 1 && kid.is_some() {
            keys.retain(|key| key.kid.as_deref() == kid);
        }
        match (keys.pop(), keys.is_empty()) {
            (Some(key), true) => Ok(key),
            _ if kids.is_empty() => Err(Error::key(
                "this JWKS does not hold exactly one signing key",
                "save the key as a JWK of its own",
            )),
            _ => Err(Error::key(
                "this is a JWKS, and one key of it is needed",
                format!("choose with --kid: {kids}"),
            )),
        }
    }
}

impl From<Key> for Contents {
    fn from(key: Key) -> Self {
        Self::Key(key.into())
    }
}

pub fn read(bytes: &[u8], passphrase: Option<&[u8]>) -> Result<Contents> {
    let text = Zeroizing::new(encoding::decode_lossy(bytes));
    let unwrapped = || {
        let inner = pem::decode_body(&text)?;
        recognise(&inner, &Zeroizing::new(encoding::decode_lossy(&inner)), passphrase)
    };
    recognise(bytes, &text, passphrase)
        .or_else(unwrapped)
        .unwrap_or_else(|| Err(name_stranger(&text)))
}

fn recognise(bytes: &[u8], text: &str, passphrase: Option<&[u8]>) -> Option<Result<Contents>> {
    let single = |key: Result<Key>| key.map(Contents::from);
    binary::read(bytes, passphrase)
        .map(single)
        .or_else(|| read_json(text))
        .or_else(|| pem::read(text, passphrase).map(single))
        .or_else(|| ssh::find_public(text).map(single))
}

fn read_json(text: &str) -> Option<Result<Contents>> {
    let text = text.trim().trim_matches('\'');
    if !text.starts_with(['{', '[']) {
        return None;
    }
    let value = match json::parse(text) {
        Ok(value) => value,
        Err(_) if text.contains("-----BEGIN") || !text.contains("kty") => return None,
        Err(error) => {
            let problem = format!("this looks like a JWK, but is not JSON: {error}");
            return Some(Err(Error::key(problem, "export it again, or correct the JSON")));
        }
    };
    match jwk::entries(&value) {
        Some(entries) => Some(Ok(Contents::set(entries.iter().map(jwk::read)))),
        None => value.as_object()?.has("kty").then(|| jwk::read(&value).map(Contents::from)),
    }
}

/// Says what an unreadable file is, without quoting any of it.
fn name_stranger(text: &str) -> Error {
    let text = text.trim();
    let is_jws_header =
        |segment: &str| b64::decode_any(segment).is_some_and(|header| header.starts_with(b"{"));
    let (what, remedy) = if text.is_empty() {
        ("this is empty", "check that the key was saved")
    } else if text.starts_with("PuTTY-User-Key-File") {
        ("this is a PuTTY key", "convert it: puttygen FILE -O private-openssh -o key.pem")
    } else if text.contains("BEGIN SSH2 PUBLIC KEY") {
        ("this is an RFC 4716 SSH public key", "convert it: ssh-keygen -i -f FILE > key.pub")
    } else if text.starts_with('<') {
        (
            "this is HTML or XML, not a key",
            "if it was downloaded, check the URL and that it needs no sign-in",
        )
    } else if text.split_once('.').is_some_and(|(header, _)| is_jws_header(header)) {
        ("this is a token, not a key", "pass the key that signed it")
    } else if !text.starts_with('{') && text.contains("\"kty\"") {
        ("this is a JWK with other text around it", "keep only the JSON")
    } else if text.starts_with('{') && text.contains("\"signature\"") {
        ("this is a signed message (JWS) in JSON, not a key", "pass the key that signed it")
    } else if text.starts_with('{') {
        (
            "this is JSON, but neither a JWK nor a JWKS",
            "a JWK has a \"kty\" member, and a JWKS a \"keys\" array",
        )
    } else {
        (
            "this is not a key in PEM, DER, OpenSSH or JWK form",
            "if it is a shared secret, pass it with --secret-file or --secret-env",
        )
    };
    Error::key(what, remedy)
}
