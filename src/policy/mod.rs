//! The rules in force for a token: a platform's profile, combined with a partner's config and the
//! caller's flags.

mod binding;
mod cases;
mod generate;
mod resolve;
mod strength;

pub use resolve::Overrides;

use crate::alg::{Algorithm, KeyKind};
use crate::error::{Error, Result};
use crate::json::{Object, Value};
use crate::key::{Key, SecretEncoding};
use crate::profile::{Field, Profile, Rule, Section, TimeLimit, builtin};
use crate::report::{Finding, Report, Severity};
use crate::text;
use crate::time::Span;

/// One platform's rules, and the values that your account there must send.
#[derive(Clone, Debug)]
pub struct Policy {
    pub(crate) profile: Profile,
    pub(crate) expectations: Vec<Expectation>,
    /// The fields whose rules refer to other fields or to the key, or are random. They are listed
    /// once, so that no token needs a walk through all the rules.
    pub(crate) related_fields: Vec<(Field, Rule)>,
    /// Claims that are minted but not enforced.
    pub(crate) defaults: Object<'static>,
    /// The origins on the account's allow-list at the platform.
    pub(crate) origins: Vec<String>,
    /// The user's own limit on a token's age. The method `max_age()` returns the limit in force,
    /// which may be the vendor's.
    pub(crate) max_age: Option<Span>,
    /// The lifetime that the user chose for minted tokens.
    pub(crate) ttl: Option<Span>,
    /// The clock skew that the user allows.
    pub(crate) skew: Option<Span>,
    /// The one algorithm that the user chose.
    pub(crate) alg: Option<Algorithm>,
    /// The user's choice of encoding. The method `secret_encoding()` falls back to the profile's.
    pub(crate) secret_encoding: Option<SecretEncoding>,
    /// The values that `bind` took from the key, such as a certificate's thumbprint.
    pub(crate) binding: binding::KeyValues,
    /// The policies already built for tokens that meet the profile's conditional rules.
    cases: cases::CaseCache,
}

/// A value that is minted, and enforced when linting.
#[derive(Clone, Debug)]
pub struct Expectation {
    pub field: Field,
    /// For `aud`, an array means that any of its items will do.
    pub value: Value,
    pub severity: Severity,
    /// Who fixed the value.
    pub authority: SetBy,
}

/// Who fixed a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetBy {
    Profile,
    Account,
    /// The value is derived from the key. A token may omit it if the profile allows that.
    Key,
}

impl Policy {
    /// Loads the rules of a built-in profile, such as `"clad"` or `"generic"`.
    ///
    /// # Errors
    ///
    /// Fails if there is no profile of that name.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        builtin::load(name).map(Self::new)
    }

    /// Parses the text of a profile file.
    ///
    /// # Errors
    ///
    /// Fails if the text is not a valid profile. The error names the line.
    pub fn from_toml(source: &str) -> Result<Self, Error> {
        Profile::from_toml(source).map(Self::new)
    }

    /// Fixes a claim, or `header.NAME`, to a value that is then minted, and enforced when linting.
    /// The text is converted to the type that the profile declares for that field.
    #[must_use]
    pub fn with_value(mut self, name: &str, value: &str) -> Self {
        let field = self.profile.field(name);
        self.expect(field.clone(), self.profile.typed(&field, value).into_owned());
        self
    }

    /// Builds a policy from a profile alone. Each header field or claim whose rule has a fixed
    /// `value` becomes an expectation.
    pub(crate) fn new(profile: Profile) -> Self {
        let expectation_for = |section, (name, rule): (&str, &Rule)| {
            Some(Expectation {
                field: Field::new(section, name),
                value: rule.value.clone()?,
                severity: rule.fault_severity(),
                authority: SetBy::Profile,
            })
        };
        let expectations = [Section::Header, Section::Claims]
            .into_iter()
            .flat_map(|section| {
                profile.rules(section).iter().filter_map(move |rule| expectation_for(section, rule))
            })
            .collect();
        Self {
            related_fields: related_fields(&profile),
            profile,
            expectations,
            defaults: Object::default(),
            origins: Vec::new(),
            max_age: None,
            ttl: None,
            skew: None,
            alg: None,
            secret_encoding: None,
            binding: binding::KeyValues::default(),
            cases: cases::CaseCache::default(),
        }
    }

    /// Adds an [`Expectation`], set by the account, that `field` has `value`. It replaces any
    /// earlier one. If the platform also accepts the field under another name, the same value is
    /// required there. Unlike `Option::expect`, this never panics.
    pub(crate) fn expect(&mut self, field: Field, value: Value) {
        for field in self.profile.alternate_field(&field).into_iter().chain([field]) {
            self.expectations.retain(|known| known.field != field);
            let (value, severity) = (value.clone(), Severity::Error);
            self.expectations.push(Expectation {
                field,
                value,
                severity,
                authority: SetBy::Account,
            });
        }
        // The cached policies hold the old expectations.
        self.cases = cases::CaseCache::default();
    }

    pub(crate) fn expectation(&self, field: &Field) -> Option<&Expectation> {
        self.expectations.iter().find(|known| known.field == *field)
    }

    /// Returns whether the partner's config or a flag gives `field` its value.
    pub(crate) fn is_set_by_account(&self, field: &Field) -> bool {
        self.expectation(field).is_some_and(|known| known.authority == SetBy::Account)
    }

    pub(crate) fn title(&self) -> &str {
        &self.profile.title
    }

    /// Lists the profile's algorithms, or only the one that the user chose.
    pub(crate) fn algorithms(&self) -> impl Iterator<Item = Algorithm> + Clone {
        self.profile
            .key
            .algorithms
            .iter()
            .copied()
            .filter(|alg| self.alg.is_none_or(|only| only == *alg))
    }

    /// Returns the kind of key to generate or to ask for: the kind that the `chosen` algorithm
    /// takes, or else the policy's first algorithm.
    pub(crate) fn default_key_kind(&self, chosen: Option<Algorithm>) -> KeyKind {
        chosen.or(self.algorithms().next()).map_or(KeyKind::Secret, Algorithm::key_kind)
    }

    /// Returns the clock skew allowed on `claim`, or `None` if neither the user nor the vendor has
    /// set one.
    pub(crate) fn skew_on(&self, claim: &str) -> Option<Span> {
        let time = &self.profile.time;
        let vendor_allows_skew = time.skew_on.iter().any(|name| name == claim);
        if vendor_allows_skew { self.skew.or(time.skew) } else { self.skew }
    }

    /// Returns the limit on a token's age: the user's if one was set, or else the vendor's.
    pub(crate) fn max_age(&self) -> Option<TimeLimit> {
        let documented = self.profile.time.max_age.as_ref();
        match self.max_age {
            Some(limit) => Some(TimeLimit {
                inclusive: documented.is_none_or(|bound| bound.inclusive),
                ..TimeLimit::new(limit, Severity::Error)
            }),
            // `setting` names the account setting that can change the vendor's limit. It is left
            // out, as in the arm above; a message that names it reads it from the profile.
            None => documented.map(|bound| TimeLimit {
                setting: None,
                unless: bound.unless.clone(),
                ..*bound
            }),
        }
    }

    /// Returns the time from minting to `exp`. Unless the user set a TTL, this is the profile's
    /// lifetime, capped by the user's maximum age on a platform that has such a limit.
    pub(crate) fn lifetime(&self) -> Span {
        let time = &self.profile.time;
        match (self.ttl, self.max_age) {
            (Some(ttl), _) => ttl,
            (None, Some(max_age)) if time.max_age.is_some() => max_age.min(time.lifetime),
            (None, _) => time.lifetime,
        }
    }

    pub(crate) fn secret_encoding(&self) -> SecretEncoding {
        self.secret_encoding.unwrap_or(self.profile.key.encoding)
    }

    /// Returns whether the user, as opposed to the profile, has declared the secret to be raw
    /// bytes. Such a secret is accepted even if it looks like a key file.
    pub(crate) fn takes_any_bytes(&self) -> bool {
        self.secret_encoding == Some(SecretEncoding::Bytes)
    }

    /// Decodes a shared secret as this platform does. Other keys are returned unchanged.
    pub(crate) fn interpret(&self, key: Key) -> Result<Key> {
        key.interpreted(self.secret_encoding(), self.profile.key.id_separator)
    }

    /// Returns the first allowed algorithm that `key` can be used with.
    pub(crate) fn algorithm_for(&self, key: &Key) -> Result<Algorithm> {
        self.algorithms().find(|&alg| key.fits(alg)).ok_or_else(|| {
            let wanted =
                self.algorithms().next().or(self.alg).unwrap_or(Algorithm::HS256).key_kind();
            let flags =
                if wanted == KeyKind::Secret { "--secret-env or --secret-file" } else { "--key" };
            let problem = format!(
                "{} is {}, which cannot be used with {}",
                key.label(),
                key.describe(),
                self.describe_algorithms()
            );
            Error::key(problem, format!("pass {wanted} with {flags}"))
        })
    }

    /// Describes the allowed algorithms for a message, as in "HS256, which Clad takes".
    pub(crate) fn describe_algorithms(&self) -> String {
        match self.alg {
            Some(alg) => alg.to_string(),
            None if self.profile.is_generic() => "any signature algorithm".into(),
            None => {
                format!("{} ({})", self.title(), text::list(self.algorithms(), "or"))
            }
        }
    }

    /// Adds findings to a finished report, gives them platform codes, and updates the verdict.
    pub(crate) fn add_findings(
        &self,
        report: &mut Report,
        findings: impl IntoIterator<Item = Finding>,
    ) {
        let first_new = report.findings.len();
        report.findings.extend(findings);
        self.add_platform_codes(&mut report.findings[first_new..]);
        report.update_verdict();
    }

    /// Gives each error the code that the platform would return for it. An RFC violation that the
    /// platform tolerates, or has no code for, is marked as jwtsmith's own rule instead.
    pub(crate) fn add_platform_codes(&self, findings: &mut [Finding]) {
        let (profile, title) = (&self.profile, self.title());
        for finding in findings.iter_mut().filter(|finding| finding.is_error() && !finding.own_rule)
        {
            let is_tolerated =
                finding.rfc_violation.is_some_and(|fault| profile.tolerates.contains(&fault));
            let code = if is_tolerated { None } else { profile.code_for(finding) };
            finding.platform_code = code.map(|known| known.code.clone());
            if finding.rfc_violation.is_some() && code.is_none() && !profile.is_generic() {
                let stance = if is_tolerated {
                    "accepts this"
                } else {
                    "does not say whether it accepts this"
                };
                finding.own_rule = true;
                finding.message.details.push(format!(
                    "{title} {stance}. The RFCs forbid it, so jwtsmith rejects it anyway."
                ));
            }
        }
    }
}

fn related_fields(profile: &Profile) -> Vec<(Field, Rule)> {
    let is_related = |rule: &Rule| {
        let references = [&rule.copy, &rule.same_as, &rule.superseded_by, &rule.one_of.items_of];
        references.iter().any(|name| name.is_some())
            || rule.derive.is_some()
            || rule.names_repeat.is_some()
            || rule.cut_to.is_some()
            || rule.is_random()
    };
    let related = profile.all_fields().into_iter().filter(|(_, rule)| is_related(rule));
    related.map(|(field, rule)| (field, rule.clone())).collect()
}
