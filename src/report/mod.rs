//! The result of checking a token: findings, their stable codes, and the verdict that they add up
//! to.

mod cause;
mod code;
mod coverage;
mod finding;
mod fix;
mod notice;
mod redact;

pub use cause::Cause;
pub use code::Code;
pub use coverage::{NotChecked, Passed, SkippedCheck};
pub use finding::{Finding, RfcViolation, Severity};
pub use fix::Fix;
pub use notice::{Notice, Notices};
use serde::Serialize;

use crate::json::Object;
use crate::time::Timestamp;

/// Declares an enum whose variants each have a stable name and an explanation, in one table that
/// feeds reports, `explain`, shell completion and the docs.
macro_rules! catalogue {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $text:literal, $meaning:literal, $usually:literal, $fix:literal;)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = $meaning] #[serde(rename = $text)] $variant,)*
        }

        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name used in reports and by `jwtsmith explain`. It never changes.
            pub const fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }

            pub(crate) const fn explanation(self) -> $crate::report::Explanation {
                match self {
                    $(Self::$variant => $crate::report::Explanation { meaning: $meaning, usually: $usually, fix: $fix },)*
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad(self.as_str())
            }
        }
    };
}
use catalogue;

/// What `jwtsmith explain` says about a code: its meaning, its usual cause and its fix.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Explanation {
    pub meaning: &'static str,
    pub usually: &'static str,
    pub fix: &'static str,
}

/// What a platform would do with a token, by its published rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The signature is valid, and no check found an error.
    Accepted,
    /// At least one check found an error.
    Rejected,
    /// No check found an error, but the signature could not be checked.
    Unverified,
}

/// The result of verifying a token's signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Signature {
    Valid,
    Invalid,
    Unchecked,
}

/// Everything that linting one token found. It serialises as `jwtsmith lint --json` prints it.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub(crate) verdict: Verdict,
    pub(crate) profile: String,
    pub(crate) at: Timestamp,
    pub(crate) signature: Signature,
    pub(crate) reason: Option<String>,
    /// For a token that has expired or is too old, the verdict that it would have had when it was
    /// issued.
    pub(crate) verdict_when_issued: Option<Verdict>,
    pub(crate) findings: Vec<Finding>,
    pub(crate) not_checked: Vec<NotChecked>,
    pub(crate) header: Option<Object<'static>>,
    pub(crate) claims: Option<Object<'static>>,
    /// Whether the input held anything like a token.
    #[serde(skip)]
    pub(crate) has_token: bool,
}

/// A report as `lint`, `verify` and similar commands print it in JSON.
#[derive(Serialize)]
pub struct ReportJson<'a> {
    #[serde(flatten)]
    pub report: &'a Report,
    /// The platforms that a token linted as `generic` may be for.
    pub candidates: &'a [String],
}

impl Report {
    /// Returns whether the token was judged at a logged time that may date something else.
    pub(crate) fn is_time_in_doubt(&self) -> bool {
        self.skipped(NotChecked::RECORD_TIME)
    }

    /// Returns whether the `check` of this name was not made.
    pub(crate) fn skipped(&self, check: &str) -> bool {
        self.not_checked.iter().any(|skipped| skipped.check == check)
    }

    /// Returns what the platform would do with the token.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Returns the platform's own code for the first error that has one.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Returns the findings: errors first, then warnings, then notes.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Describes each check that could not be made, and that the verdict therefore does not cover.
    pub fn not_checked(&self) -> impl Iterator<Item = &str> {
        self.not_checked.iter().map(|skipped| skipped.message.as_ref())
    }

    /// Creates a rejection for input that holds no token. The caller adds the finding that says
    /// why.
    pub(crate) fn of_no_token(profile: &str, at: Timestamp) -> Self {
        Self {
            verdict: Verdict::Rejected,
            profile: profile.into(),
            at,
            signature: Signature::Unchecked,
            reason: None,
            verdict_when_issued: None,
            findings: Vec::new(),
            not_checked: Vec::new(),
            header: None,
            claims: None,
            has_token: false,
        }
    }

    pub(crate) fn errors(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.is_error())
    }

    /// Orders the findings, and derives the verdict and the reason from them.
    pub(crate) fn update_verdict(&mut self) {
        Finding::sort(&mut self.findings);
        let reason = self.errors().find_map(|error| error.platform_code.clone());
        self.reason = reason;
        self.verdict = match (self.findings.iter().any(Finding::is_error), self.signature) {
            (true, _) => Verdict::Rejected,
            (false, Signature::Valid) => Verdict::Accepted,
            (false, _) => Verdict::Unverified,
        };
    }
}
