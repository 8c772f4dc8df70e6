//! Checking values that are joined from other fields and the key, and the certificate that a token
//! names.

use crate::base::time::{self, Timestamp};
use crate::json::Object;
use crate::policy::Policy;
use crate::profile::{Section, Source};
use crate::report::{Code, Finding};

pub fn check(
    policy: &Policy,
    header: &Object<'_>,
    claims: &Object<'_>,
    findings: &mut Vec<Finding>,
) {
    for (field, rule, template) in policy.profile.derived() {
        let actual = field.get(header, claims).and_then(|value| value.as_str());
        let Some(actual) = actual.filter(|_| template.uses(Source::Field)) else { continue };
        let form = policy.with_fields(template, header, claims);
        let wanted = policy.with_facts(&form);
        let (code, fault) = match field.is(Section::Claims, "iss") {
            _ if wanted.admits(actual) => continue,
            _ if !form.admits(actual) => (Code::ClaimMismatch, "is not of the form"),
            true => (Code::IssuerMismatch, "does not name your key; it should be"),
            false => (Code::ClaimMismatch, "does not name your key; it should be"),
        };
        let headline =
            format!("{field} {fault} {}", crate::base::text::escape(&wanted.to_string()));
        let finding = Finding::new(
            rule.fault_severity(),
            code,
            headline,
            format!("build {field} as {template}"),
        );
        findings.push(Finding {
            expected: wanted.text().map(Into::into),
            ..finding.at(&field).actual(actual)
        });
    }
}

pub fn check_certificate(policy: &Policy, at: Timestamp) -> Option<Finding> {
    let expiry = policy.binding.certificate_expiry.filter(|expiry| at > *expiry)?;
    Some(Finding::warning(
        Code::CertificateExpired,
        format!("the key's certificate expired at {}", time::format(expiry)),
        "make a new one, and upload it to the platform",
    ))
}
