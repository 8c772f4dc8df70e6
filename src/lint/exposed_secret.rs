//! Notices a token that holds the user's own secret or a private key, and keeps those out of the report.

use super::Linter;
use crate::json::{Json, Object};
use crate::key::{Key, PRIVATE_KEY_MARK};
use crate::profile::{Field, Section};
use crate::report::{Code, Finding, Report};
use crate::text::redact;

/// A shorter secret could equal a claim by chance.
const MIN_BYTES_TO_EQUAL: usize = 8;
/// A shorter secret could be a word inside a claim by chance.
const MIN_BYTES_TO_BE_INSIDE: usize = 16;

/// A field of a token that holds key material.
pub struct Exposure<'a> {
    field: Field,
    /// The user's secret, or `None` for a private key in PEM.
    secret: Option<&'a str>,
}

impl<'a> Exposure<'a> {
    /// Returns the first field that holds each of the secrets among `keys`, and the first that holds
    /// any private key.
    pub fn find_all(
        keys: impl Iterator<Item = &'a Key>,
        header: Option<&Object<'_>>,
        claims: Option<&Object<'_>>,
    ) -> Vec<Self> {
        let secrets =
            keys.filter_map(|key| str::from_utf8(key.secret()?.stored_bytes().trim_ascii()).ok());
        let find = |secret: Option<&'a str>| {
            let wanted = secret.unwrap_or(PRIVATE_KEY_MARK);
            [(Section::Header, header), (Section::Claims, claims)].into_iter().find_map(
                |(section, object)| {
                    let (name, _) = object?.iter().find(|(_, value)| holds(value, wanted))?;
                    Some(Self { field: Field::new(section, name), secret })
                },
            )
        };
        secrets.map(Some).chain([None]).filter_map(find).collect()
    }

    /// Returns `text` without the key material.
    pub fn hide(&self, text: &str) -> String {
        match (self.secret, text.find("-----BEGIN")) {
            (Some(secret), _) => text.replace(secret, redact::HIDDEN),
            (None, Some(start)) => format!("{}{}", &text[..start], redact::HIDDEN),
            (None, None) => text.into(),
        }
    }

    pub fn finding(&self) -> Finding {
        let (what, fix) = match self.secret {
            Some(_) => (
                "your secret",
                "check that the key's ID and its secret are not swapped. If this is the real secret, replace it",
            ),
            None => (
                "a private key",
                "keep the key's file out of the claims. If this token was sent, replace the key",
            ),
        };
        let headline =
            format!("{} contains {what}, which anyone who has the token can read", self.field);
        Finding::warning(Code::SecretExposed, headline, fix).at(&self.field)
    }
}

impl Linter {
    /// Warns of each field that holds key material, and hides that material throughout `report`.
    pub(super) fn report_exposed_secret(&self, report: &mut Report) {
        let keys = self.keys.as_slice().iter().chain(&self.other_keys);
        for exposure in Exposure::find_all(keys, report.header.as_ref(), report.claims.as_ref()) {
            report.findings.push(exposure.finding());
            report.redact(&|text| exposure.hide(text));
        }
    }
}

fn holds(value: &Json<'_>, secret: &str) -> bool {
    match value {
        Json::String(text) if text.len() < secret.len() => false,
        Json::String(text) if secret.len() >= MIN_BYTES_TO_BE_INSIDE => text.contains(secret),
        Json::String(text) => secret.len() >= MIN_BYTES_TO_EQUAL && text == secret,
        Json::Array(items) => items.iter().any(|item| holds(item, secret)),
        Json::Object(members) => members.iter().any(|(_, member)| holds(member, secret)),
        Json::Null | Json::Bool(_) | Json::Number(_) => false,
    }
}
