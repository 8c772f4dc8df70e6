//! The checks that passed and those that could not be made, and how reports word them.

use std::borrow::Cow;
use std::fmt;

use serde::Serialize;

use crate::time::distance;

/// A family of checks that ran and found no error.
#[derive(Clone, Debug, PartialEq)]
pub enum Passed {
    Header,
    Signature,
    ClaimTypes,
    RequiredClaims,
    Times {
        seconds_left: f64,
    },
    /// A field that has the value which was expected.
    Value(String),
}

impl fmt::Display for Passed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Header => "header",
            Self::Signature => "signature",
            Self::ClaimTypes => "claim types",
            Self::RequiredClaims => "required claims",
            Self::Times { seconds_left } if *seconds_left > 0.0 => {
                return write!(out, "times ({} left)", distance(*seconds_left));
            }
            Self::Times { .. } => "times (only just)",
            Self::Value(field) => field,
        })
    }
}

/// Why a check could not be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SkippedCheck<'a> {
    NoToken,
    NoSecret,
    NoKey,
    /// Another error left no key or algorithm to verify with.
    NothingToVerifyWith,
    UndecodableClaims,
    NoIssueTime,
    /// The token was judged at its own `iat`.
    NoTimeOfUse,
    /// The token was judged at a time in its log record that may date something else.
    DoubtfulRecordTime,
    /// Part of the input that the token came in, for this reason.
    UnreadInput(&'a str),
    /// The field has a fixed value for each account, and the user did not give it.
    AccountValue(&'a str),
    NoHistory,
    NoAllowList,
    NoOrigin,
    NoOriginOrAllowList,
    /// The platform checks something that a token does not show, such as whether a user is
    /// suspended.
    PlatformOnly {
        name: &'a str,
        what: &'a str,
    },
}

/// A skipped check as reports give it: a stable name, and a message that says how to enable it.
#[derive(Clone, Debug, Serialize)]
pub struct NotChecked {
    pub check: Cow<'static, str>,
    pub message: Cow<'static, str>,
}

impl NotChecked {
    /// The name of [`SkippedCheck::DoubtfulRecordTime`].
    pub const RECORD_TIME: &str = "record_time";
    /// The name of [`SkippedCheck::UnreadInput`].
    pub const INPUT: &str = "input";
}

impl From<SkippedCheck<'_>> for NotChecked {
    fn from(skipped: SkippedCheck<'_>) -> Self {
        let owned = |check: &str, message: String| Self {
            check: check.to_owned().into(),
            message: message.into(),
        };
        let (check, message) = match skipped {
            SkippedCheck::NoToken => ("token", "everything, as there is no token"),
            SkippedCheck::NoSecret => {
                ("signature", "the signature (pass --secret-env or --secret-file)")
            }
            SkippedCheck::NoKey => ("signature", "the signature (pass --key or --jwks)"),
            SkippedCheck::NothingToVerifyWith => {
                ("signature", "the signature, which cannot be checked until the errors are fixed")
            }
            SkippedCheck::UndecodableClaims => ("claims", "the claims, which do not decode"),
            SkippedCheck::NoIssueTime => (
                "issue_time",
                "the times as of when the token was issued: it has no iat, so the current time was used",
            ),
            SkippedCheck::NoTimeOfUse => (
                "time_of_use",
                "whether it had expired when it was used, or the signer's clock was wrong: its own iat was taken as the time",
            ),
            SkippedCheck::DoubtfulRecordTime => (
                Self::RECORD_TIME,
                "whether the time in the record is when the token was used: it may date something else",
            ),
            SkippedCheck::UnreadInput(why) => {
                return owned(Self::INPUT, format!("the rest of the input: {why}"));
            }
            SkippedCheck::AccountValue("iss") => ("issuer", "the issuer (pass --iss)"),
            SkippedCheck::AccountValue("aud") => {
                ("audience", "the audience, if one is configured (pass --aud)")
            }
            SkippedCheck::AccountValue(field) => {
                return owned(
                    field,
                    format!("whether {field} is yours (pass --expect {field}=VALUE)"),
                );
            }
            SkippedCheck::NoHistory => ("replay", "whether this jti was used before (pass --seen)"),
            SkippedCheck::NoAllowList => {
                ("origin", "the page's origin, as no allow-list was given (pass --allow-origin)")
            }
            SkippedCheck::NoOrigin => {
                ("origin", "whether the page is on the allow-list (pass --origin)")
            }
            SkippedCheck::NoOriginOrAllowList => (
                "origin",
                "whether the page is on the allow-list (pass --origin and --allow-origin)",
            ),
            SkippedCheck::PlatformOnly { name, what } => return owned(name, what.into()),
        };
        Self { check: check.into(), message: message.into() }
    }
}
