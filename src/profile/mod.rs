//! One platform's rules, as data. Minting, linting, prompts and docs all read the same profile.
//!
//! `docs/profiles.md` describes the file format that these types mirror.

pub mod builtin;
mod case;
mod check;
mod codes;
mod condition;
mod delivery;
mod describe;
pub mod detect;
pub mod draft;
mod field;
mod group;
mod load;
mod missing;
mod names;
mod pattern;
mod rule;
mod shorthand;
mod template;
mod timing;

use std::collections::BTreeMap;

pub use case::{Case, CaseSet};
pub use codes::VendorCode;
pub use condition::{Condition, FieldCondition};
pub use delivery::{Delivery, Holder, KeyDelivery};
pub use field::{Field, Section};
pub use group::ClaimGroup;
pub use load::{AUTO, is_path, load, load_file};
pub use missing::MissingField;
pub use pattern::Pattern;
pub use rule::{Presence, REGISTERED_CLAIMS, Rule, Rules, Type, digits};
use serde::{Deserialize, Serialize};
pub use template::{PlaceholderSource, RANDOM_PLACEHOLDERS, Template, TemplatePart};
pub use timing::{TIME_CLAIMS, TimeLimit, Timing};

use crate::alg::{Algorithm, KeyKind};
use crate::error::Result;
use crate::toml_file;

use crate::key::SecretEncoding;
use crate::report::{RfcViolation, Severity};

const FORMAT_VERSION: u32 = 3;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    #[serde(rename = "version")]
    _version: u32,
    pub name: String,
    pub title: String,
    #[serde(default)]
    pub summary: String,
    /// The heading under which the profile is listed.
    #[serde(default)]
    pub category: String,
    #[serde(default)]
    pub sources: Vec<String>,
    #[serde(default)]
    pub notes: Vec<String>,
    #[serde(default)]
    pub checked_against: CheckedAgainst,
    /// Who may hold the token, or `None` if the profile does not say.
    pub held_by: Option<Holder>,
    /// The HTTP statuses of a rejection, where they are known.
    #[serde(default)]
    pub statuses: Vec<u16>,
    /// What the RFCs forbid and this platform is known to take.
    #[serde(default)]
    pub tolerates: Vec<RfcViolation>,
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
    pub marks: Vec<Vec<FieldCondition>>,
    #[serde(default)]
    pub single_use_jti: bool,
    pub allow_list: Option<AllowList>,
    /// The platform's checks that cannot be judged from a token, by name.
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
pub enum CheckedAgainst {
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
    /// The allowed algorithms. Minting uses the first that fits the key.
    pub algorithms: Vec<Algorithm>,
    /// The environment variable that the vendor's samples use.
    pub variable: Option<String>,
    #[serde(default)]
    pub encoding: SecretEncoding,
    /// What the manual calls the JSON file in which the vendor hands the key out.
    pub file: Option<String>,
    /// Whether an EC key may be given as its raw private scalar or public point, in base64url.
    #[serde(default)]
    pub bare: bool,
    /// The character that splits a credential into its `id`, which is the `kid`, and the secret.
    pub id_separator: Option<char>,
    /// The minimum length of a secret, in characters.
    pub min_length: Option<usize>,
    /// The minimum size of an RSA key, in bits.
    pub min_bits: Option<usize>,
    /// Whether the key comes from the vendor, so that a generated one is of no use.
    #[serde(default)]
    pub vendor_issued: bool,
    /// How the platform gets the key that it verifies with. `vendor_issued` makes it `Issued`
    /// unless it is given.
    pub delivery: Option<KeyDelivery>,
    /// Where the key is obtained or handed over.
    pub setup: Option<String>,
}

impl Profile {
    /// Parses a profile, and checks that its rules do not contradict each other.
    pub fn from_toml(source: &str) -> Result<Self> {
        let profile = Self::parse(source)?;
        check::check(&profile).map_err(|check::Contradiction { path, error }| {
            toml_file::at_key(source, &path, error)
        })?;
        Ok(profile)
    }

    /// Parses a profile and adds the rules that it implies, without checking it for contradictions.
    fn parse(source: &str) -> Result<Self> {
        let mut profile: Self = toml_file::parse(source, FORMAT_VERSION)?;
        profile.claims.add_registered_claims();
        match profile.key.delivery {
            None if profile.key.vendor_issued => profile.key.delivery = Some(KeyDelivery::Issued),
            Some(KeyDelivery::Issued) => profile.key.vendor_issued = true,
            _ => {}
        }
        if profile.key.id_separator.is_some() {
            let implicit = Rule { implicit: true, ..Rule::default() };
            let kid = profile.header.get("kid").cloned().unwrap_or(implicit);
            let (derive, severity) = (Some("{credential.id}".into()), Some(Severity::Error));
            profile.header.replace(&["kid".into()], Rule { derive, severity, ..kid });
        }
        Ok(profile)
    }

    /// Returns the fields whose values are derived from the key or from other fields.
    pub fn derived(&self) -> impl Iterator<Item = (Field, &Rule, &Template)> {
        let fields = self.all_fields().into_iter();
        fields.filter_map(|(field, rule)| Some((field, rule, rule.derive.as_ref()?)))
    }

    pub fn derives_from(&self, source: PlaceholderSource) -> bool {
        self.derived().any(|(.., template)| template.uses(source))
    }

    /// Returns whether this is the generic profile, which has only the rules of RFC 7519. It
    /// describes no vendor, so every check that the user asks for is enforced.
    pub fn is_generic(&self) -> bool {
        self.name == builtin::GENERIC
    }

    /// Returns whether the vendor documents that its token is sent as a bearer token.
    pub(crate) fn needs_bearer(&self) -> bool {
        !self.is_generic()
            && self.delivery.header.as_deref() == Some("Authorization: Bearer {token}")
    }

    pub fn rules(&self, section: Section) -> &Rules {
        match section {
            Section::Header => &self.header,
            Section::Claims => &self.claims,
        }
    }

    /// Returns whether the profile's first algorithm uses a shared secret.
    pub fn prefers_secret(&self) -> bool {
        self.key.algorithms.first().is_some_and(|alg| alg.key_kind() == KeyKind::Secret)
    }

    /// Returns whether any of the profile's algorithms uses this kind of key.
    pub fn takes(&self, kind: KeyKind) -> bool {
        self.key.algorithms.iter().any(|alg| alg.key_kind() == kind)
    }
}
