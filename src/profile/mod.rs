//! One platform's rules, as data. Minting, linting, prompts and docs all read the same profile.
//!
//! `docs/profiles.md` describes the file format that these types mirror.

pub mod builtin;
mod case;
mod check;
mod codes;
mod describe;
pub mod detect;
mod field;
mod load;
mod names;
mod needs;
mod rule;
mod timing;

use std::collections::BTreeMap;

pub use case::{Case, CaseSet, Condition};
pub use codes::VendorCode;
pub use field::{Field, Section};
pub use load::{AUTO, is_path, load, load_file};
pub use needs::Need;
pub use rule::{NamesRepeat, Presence, Rule, Rules, Type, digits};
use serde::{Deserialize, Serialize};
pub use timing::{Bound, TIME_CLAIMS, Timing};

use crate::alg::{Algorithm, KeyKind};
use crate::base::toml_file;
use crate::error::Result;
use crate::json::{Object, Value};
use crate::key::SecretEncoding;
use crate::report::{Irregularity, Severity};

const FORMAT_VERSION: u32 = 2;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    #[serde(rename = "version")]
    _version: u32,
    pub name: String,
    pub title: String,
    #[serde(default)]
    pub summary: String,
    #[serde(default)]
    pub sources: Vec<String>,
    #[serde(default)]
    pub notes: Vec<String>,
    #[serde(default)]
    pub checked_against: OutsideCheck,
    /// The HTTP statuses of a rejection, where they are known.
    #[serde(default)]
    pub statuses: Vec<u16>,
    /// What the RFCs forbid and this platform is known to take.
    #[serde(default)]
    pub tolerates: Vec<Irregularity>,
    /// Whether the platform matches the names of claims in any case.
    #[serde(default)]
    pub names_ignore_case: bool,
    /// Whether `*` in an allow-list's entry stands for one label of a host's name.
    #[serde(default)]
    pub allow_list_wildcards: bool,
    /// What the client is shown on a rejection, where that is not the reason.
    pub client_sees: Option<String>,
    /// Sets of fields that only this platform's tokens have.
    #[serde(default)]
    pub marks: Vec<Vec<String>>,
    #[serde(default)]
    pub single_use_jti: bool,
    pub allow_list: Option<AllowList>,
    /// What the platform checks that no token can show, by name.
    #[serde(default)]
    pub invisible: BTreeMap<String, String>,
    pub key: KeyRules,
    #[serde(default)]
    pub time: Timing,
    #[serde(default)]
    pub header: Rules,
    #[serde(default)]
    pub claims: Rules,
    #[serde(default)]
    pub groups: Vec<ClaimGroup>,
    #[serde(default)]
    pub cases: Vec<Case>,
    #[serde(default)]
    pub delivery: Delivery,
    #[serde(default)]
    pub codes: Vec<VendorCode>,
}

/// The strongest evidence that the profile's rules have been tested against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum OutsideCheck {
    Verifier,
    Signer,
    #[default]
    Docs,
}

/// How much of the embedding page's origin the platform compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum AllowList {
    Origins,
    Hosts,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeyRules {
    /// The first that fits the key is minted.
    pub algorithms: Vec<Algorithm>,
    /// The environment variable that the vendor's samples use.
    pub variable: Option<String>,
    #[serde(default)]
    pub encoding: SecretEncoding,
    /// Splits a credential into the `kid` and the secret.
    pub id_separator: Option<char>,
    /// Characters in a secret.
    pub min_length: Option<usize>,
    /// Bits in an RSA key.
    pub min_bits: Option<usize>,
    /// Whether the key comes from the vendor, so that a generated one is of no use.
    #[serde(default)]
    pub vendor_issued: bool,
    /// Where the key is obtained or handed over.
    pub setup: Option<String>,
}

/// A rule across claims: one of these must be there, perhaps only when another is.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClaimGroup {
    pub any_of: Vec<String>,
    pub when: Option<String>,
    pub equals: Option<Value>,
    pub severity: Option<Severity>,
}

/// Templates in which `{token}` stands for the token.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Delivery {
    pub header: Option<String>,
    pub fragment: Option<String>,
    pub response: Option<String>,
}

impl Profile {
    pub fn from_toml(source: &str) -> Result<Self> {
        let profile = Self::parse(source)?;
        check::check(&profile).map_err(|(path, error)| toml_file::at_key(source, &path, error))?;
        Ok(profile)
    }

    fn parse(source: &str) -> Result<Self> {
        let mut profile: Self = toml_file::parse(source, FORMAT_VERSION)?;
        profile.claims.add_registered_claims();
        Ok(profile)
    }

    /// Whether this is RFC 7519 alone. With no vendor to speak for, whatever the user asks to have
    /// checked is enforced.
    pub fn is_generic(&self) -> bool {
        self.name == builtin::GENERIC
    }

    pub fn rules(&self, section: Section) -> &Rules {
        match section {
            Section::Header => &self.header,
            Section::Claims => &self.claims,
        }
    }

    pub fn takes(&self, kind: KeyKind) -> bool {
        self.key.algorithms.iter().any(|alg| alg.key_kind() == kind)
    }
}

impl ClaimGroup {
    pub fn severity(&self) -> Severity {
        self.severity.unwrap_or(Severity::Error)
    }

    /// Whether the claims call for this group and do not satisfy it.
    pub fn is_unmet(&self, profile: &Profile, claims: &Object<'_>) -> bool {
        let value = |name: &str| {
            claims.get_path(&profile.claim(name).path).filter(|value| !value.is_empty())
        };
        let applies = self
            .when
            .as_deref()
            .is_none_or(|name| value(name).is_some_and(|value| *value != Value::Bool(false)));
        let satisfies = |name: &String| {
            value(name).is_some_and(|value| {
                self.equals.as_ref().is_none_or(|wanted| wanted.same_as(value))
            })
        };
        applies && !self.any_of.iter().any(satisfies)
    }
}
