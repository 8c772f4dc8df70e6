//! Chooses the time at which a token is judged.

use std::str::FromStr;

use crate::error::Error;
use crate::json::Object;
use crate::time::{self, MILLISECONDS_FROM, ParsedTime, TimeSpec, Timestamp, Zone};
use crate::token::Token;

/// The time that a token's `exp`, `nbf` and `iat` are compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// The current time. The user did not choose it, so an expired token is also judged as of when
    /// it was issued.
    Now(Timestamp),
    /// A time that the user or a log line gave.
    At(Timestamp),
    /// The token's own issue time, or `otherwise` if it has none.
    Issued { otherwise: Timestamp },
}

/// A time that the user asked to judge at, as with `--at`.
#[derive(Clone, Copy, Debug)]
pub enum ChosenTime {
    Exact(TimeSpec),
    /// A date as a log writes it, perhaps with no year or zone.
    Written(ParsedTime),
    /// The token's own issue time, which the user asks for as `iat`.
    Issue,
    /// The time of the log record that holds the token, which the user asks for as `record`.
    Record,
}

impl FromStr for ChosenTime {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match (ParsedTime::typed(text), TimeSpec::for_clock(text)) {
            _ if text == "iat" => Ok(Self::Issue),
            _ if text == "record" => Ok(Self::Record),
            (Some(written), _) if !text.bytes().all(|byte| byte.is_ascii_digit()) => {
                Ok(Self::Written(written))
            }
            (_, spec) => spec.map(Self::Exact).map_err(|usage| format!("{usage}, iat or record")),
        }
    }
}

impl ChosenTime {
    /// Returns the clock for one token. The token's own times settle a year or zone that the chosen
    /// time leaves out.
    pub fn clock_for(
        chosen: Option<Self>,
        token: &Token<'_>,
        record_times: &[ParsedTime],
        zone: Option<&Zone>,
        now: Timestamp,
    ) -> Result<Clock, Error> {
        let near = token.claims.as_ref().and_then(any_time_claim);
        match chosen {
            None => Ok(Clock::Now(now)),
            Some(Self::Issue) => Ok(Clock::Issued { otherwise: now }),
            // The report says that there is no token, which matters more than that there is no time.
            Some(Self::Record) if token.is_not_a_token() => Ok(Clock::Now(now)),
            Some(Self::Record) => Self::clock_for(Some(Self::Written(only_time(record_times)?)), token, &[], zone, now),
            Some(chosen) => chosen.resolve(near, zone, now).map(Clock::At).ok_or_else(|| {
                Error::input(
                    "the time to judge at is ambiguous: its year, time zone or month is unclear, even with the token's own times as a guide",
                    "write it like 2027-01-15T08:00:00Z; if only the zone is unclear, pass --zone",
                )
            }),
        }
    }

    /// Returns whether this time, or the record's time that it stands for, names no time zone.
    pub fn lacks_zone(self, record_times: &[ParsedTime]) -> bool {
        match self {
            Self::Written(time) => !time.has_zone(),
            Self::Record => record_times.iter().any(|time| !time.has_zone()),
            Self::Exact(_) | Self::Issue => false,
        }
    }

    /// Converts this time to Unix seconds, using `near` and `zone` to fill in what a written date
    /// leaves out. Returns `None` for a time that depends on the token, and for a date that is still ambiguous.
    pub fn resolve(
        self,
        near: Option<Timestamp>,
        zone: Option<&Zone>,
        now: Timestamp,
    ) -> Option<Timestamp> {
        match self {
            Self::Exact(spec) => Some(spec.resolve(now)),
            Self::Written(time) => time.resolve(near, zone),
            Self::Issue | Self::Record => None,
        }
    }
}

fn only_time(record_times: &[ParsedTime]) -> Result<ParsedTime, Error> {
    const REMEDY: &str = "paste the one log line with its time, or give --at the time itself";
    match record_times {
        [time] => Ok(*time),
        [] => Err(Error::input(
            "--at record needs a log record, but the token is not in a record that has a time",
            REMEDY,
        )),
        _ => Err(Error::input(
            format!("the token is in {} log records with different times", record_times.len()),
            REMEDY,
        )),
    }
}

/// Returns the time of the token's log record, if it is in just one.
pub fn record_time(
    token: &Token<'_>,
    record_times: &[ParsedTime],
    zone: Option<&Zone>,
) -> Option<Timestamp> {
    only_time(record_times).ok()?.resolve(token.claims.as_ref().and_then(any_time_claim), zone)
}

/// Returns when the token says that it was issued: its `iat`, or else its `nbf`.
pub fn issued_at(claims: &Object<'_>) -> Option<Timestamp> {
    claim_as_seconds(claims, "iat").or_else(|| claim_as_seconds(claims, "nbf"))
}

/// Returns the token's `iat`, `nbf` or `exp`, as an estimate of when it was logged.
pub fn any_time_claim(claims: &Object<'_>) -> Option<Timestamp> {
    issued_at(claims).or_else(|| claim_as_seconds(claims, "exp"))
}

/// Reads a time claim as Unix seconds, even if it is a string of digits or is in a smaller unit.
fn claim_as_seconds(claims: &Object<'_>, name: &str) -> Option<Timestamp> {
    let count = claims.number(name).or_else(|| crate::profile::digits(claims.str(name)?))?;
    match count.ceil() as i64 {
        seconds @ 0..MILLISECONDS_FROM => Some(seconds),
        _ => time::guess_unit(count).map(|guess| guess.seconds),
    }
}
