//! Looks for the signing secret or a private key in an endpoint's reply.

use memchr::memmem;
use zeroize::Zeroizing;

use crate::http::Reply;
use crate::json::{self, Json};
use crate::key::{Key, PRIVATE_KEY_MARK};
use crate::report::{Code, Finding};
use crate::text::{b64, encoding, redact};
use crate::token::{Token, find};

/// A shorter secret could appear in a reply by chance.
const MIN_SECRET_BYTES: usize = 8;

/// The ways in which a reply could spell the user's secrets.
pub struct SecretSpellings(Vec<Zeroizing<String>>);

impl SecretSpellings {
    pub fn of(keys: &[Key]) -> Self {
        let mut spellings = Vec::new();
        for secret in keys.iter().filter_map(Key::secret) {
            let stored = secret.stored_bytes().trim_ascii();
            if stored.len() < MIN_SECRET_BYTES {
                continue;
            }
            let url_safe = b64::encode(secret.bytes());
            let plain_base64 = url_safe.replace('-', "+").replace('_', "/");
            let percent_encoded = form_urlencoded::byte_serialize(stored).collect();
            let as_text = String::from_utf8_lossy(stored).into_owned();
            spellings.extend(
                [as_text, percent_encoded, url_safe, plain_base64, hex::encode(secret.bytes())]
                    .map(Zeroizing::new),
            );
        }
        Self(spellings)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Replaces the secrets in `text` with a placeholder, and the whole of a text that holds a
    /// private key. A leak may be inside the token's claims, which the report shows.
    pub fn hide(&self, text: &str) -> String {
        if has_private_pem(text) {
            return redact::HIDDEN.into();
        }
        self.0.iter().fold(text.to_owned(), |text, secret| text.replace(&**secret, redact::HIDDEN))
    }

    /// Reports a reply whose headers, body or token hold a secret or a private key.
    pub fn check(&self, reply: &Reply) -> Option<Finding> {
        let body = encoding::decode_lossy(&reply.body);
        let claims =
            find::tokens(body.as_bytes()).filter_map(|found| Token::read(&found.text).claims);
        let documents: Vec<Json<'_>> =
            json::parse(&body).into_iter().chain(claims.map(Json::Object)).collect();
        // The strings are searched as well as the raw body, because JSON may escape a secret.
        let strings = documents.iter().flat_map(Json::strings).map(|(_, text)| text);
        let headers = reply.headers.values().filter_map(|value| value.to_str().ok());
        let texts: Vec<&str> = [body.as_str()].into_iter().chain(headers).chain(strings).collect();

        let has_secret = |text: &&str| {
            self.0.iter().any(|secret| memmem::find(text.as_bytes(), secret.as_bytes()).is_some())
        };
        let what = if texts.iter().any(has_secret) {
            "your signing secret"
        } else if texts.iter().any(|text| has_private_pem(text))
            || documents.iter().any(has_private_jwk)
        {
            "a private key"
        } else {
            return None;
        };
        let finding = Finding::error(
            Code::EndpointLeak,
            format!("the endpoint's reply contains {what}, so whoever reads it can sign any token"),
            "remove it from the reply; if the endpoint was ever deployed like this, replace the key",
        );
        Some(finding.by_own_rule())
    }
}

/// Returns whether a text holds a private key in PEM, or in PEM that is wrapped in base64.
fn has_private_pem(text: &str) -> bool {
    const BEGIN_IN_BASE64: &str = "LS0tLS1CRUdJTi";
    const FIRST_LINE_IN_BASE64: usize = 40;
    let is_private = |(at, _): (usize, &str)| {
        let line = text.get(at..at + FIRST_LINE_IN_BASE64).and_then(b64::decode_any);
        line.is_some_and(|line| memmem::find(&line, b"PRIVATE").is_some())
    };
    text.contains(PRIVATE_KEY_MARK) || text.match_indices(BEGIN_IN_BASE64).any(is_private)
}

fn has_private_jwk(value: &Json<'_>) -> bool {
    match value {
        Json::Object(members) => {
            (members.has("kty") && (members.has("d") || members.has("k")))
                || members.iter().any(|(_, member)| has_private_jwk(member))
        }
        Json::Array(items) => items.iter().any(has_private_jwk),
        _ => false,
    }
}
