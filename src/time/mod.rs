//! Times and durations, as people type them and as reports show them.

mod meridiem;
mod time_of_day;
mod written_date;
mod written_time;
mod zone;

use std::fmt;
use std::str::FromStr;

use chrono::{DateTime, Datelike, SecondsFormat};
pub use meridiem::Meridiem;
use serde::{Deserialize, Serialize};
pub use time_of_day::TimeOfDay;
pub use written_time::{ParsedTime, WEEKDAYS};
pub use zone::Zone;

/// Seconds since 1970-01-01T00:00:00Z.
pub type Timestamp = i64;

/// A timestamp at least this large is taken to be in milliseconds. As seconds it would be in the
/// year 5138; as milliseconds it is in 1973.
pub const MILLISECONDS_FROM: i64 = 100_000_000_000;
/// The start of the year 2000. An earlier `iat` or `nbf` is a stand-in, such as 0.
pub const EARLIEST_REAL_TIME: i64 = 946_684_800;

/// The units that a [`Span`] is written in. Weeks are parsed but never written, because older
/// releases that read format 1 keyrings do not know them.
const DISPLAY_UNITS: [(char, i64); 4] = [('d', 86_400), ('h', 3600), ('m', 60), ('s', 1)];

/// A length of time in whole seconds, written like `1h30m`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span(pub i64);

impl Span {
    /// A thousand years: short enough that adding spans to times cannot overflow.
    pub const MAX: Self = Self(1000 * 365 * 86_400);

    pub const fn minutes(minutes: i64) -> Self {
        Self(minutes * 60)
    }
}

impl FromStr for Span {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let seconds = parse_digits(text).or_else(|| parse_with_units(text));
        let span = Self(seconds.ok_or("write a duration like 300, 90s, 15m, 1h30m, 2d or 1w")?);
        if span > Self::MAX {
            return Err("that is over a thousand years");
        }
        Ok(span)
    }
}

/// Parses a number that consists only of digits. Unlike `str::parse`, it refuses a sign.
fn parse_digits(text: &str) -> Option<i64> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) { text.parse().ok() } else { None }
}

/// Parses a duration such as `1h30m` into seconds. Each unit may appear once, larger units first.
fn parse_with_units(text: &str) -> Option<i64> {
    let (mut rest, mut total, mut previous_size) = (text, 0_i64, i64::MAX);
    loop {
        let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
        let (unit, after) =
            after.split_at(after.find(|c: char| c.is_ascii_digit()).unwrap_or(after.len()));
        let size = unit_size(unit.trim())?;
        if size >= previous_size {
            return None;
        }
        total = total.saturating_add(parse_digits(digits)?.saturating_mul(size));
        if after.is_empty() {
            return Some(total);
        }
        (rest, previous_size) = (after, size);
    }
}

/// Returns a unit's length in seconds. Months and years are not units because their length varies,
/// and `M` is refused because it could mean a month or a minute.
fn unit_size(unit: &str) -> Option<i64> {
    Some(match unit {
        "w" | "week" | "weeks" => 7 * 86_400,
        "d" | "day" | "days" => 86_400,
        "h" | "hr" | "hrs" | "hour" | "hours" => 3600,
        "m" | "min" | "mins" | "minute" | "minutes" => 60,
        "s" | "sec" | "secs" | "second" | "seconds" => 1,
        _ => return None,
    })
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 <= 0 {
            return write!(out, "{}s", self.0);
        }
        let mut left = self.0;
        for (unit, size) in DISPLAY_UNITS {
            if left >= size {
                write!(out, "{}{unit}", left / size)?;
                left %= size;
            }
        }
        Ok(())
    }
}

impl Serialize for Span {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Span {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "write a duration like 300, \"15m\" or \"1h30m\"")]
        enum Spelling {
            Seconds(u64),
            Text(String),
        }
        let text = match Spelling::deserialize(deserializer)? {
            Spelling::Seconds(seconds) => seconds.to_string(),
            Spelling::Text(text) => text,
        };
        text.parse().map_err(serde::de::Error::custom)
    }
}

/// Formats a number of seconds for a reader, ignoring its sign. From one day up it drops the
/// seconds, and from two years up it shows only years.
pub fn distance(seconds: f64) -> String {
    const YEAR: i64 = 31_557_600;
    match seconds.abs().ceil() as i64 {
        seconds if seconds >= 2 * YEAR => format!("{} years", seconds / YEAR),
        seconds if seconds >= 86_400 => Span(seconds - seconds % 60).to_string(),
        seconds => Span(seconds).to_string(),
    }
}

/// Formats a time as RFC 3339 in UTC, a form that every flag that takes a time accepts.
pub fn format(time: Timestamp) -> String {
    match DateTime::from_timestamp(time, 0) {
        Some(date) if (0..=9999).contains(&date.year()) => {
            date.to_rfc3339_opts(SecondsFormat::Secs, true)
        }
        // RFC 3339 has four digits for the year, so a time outside that range stays a number.
        _ => time.to_string(),
    }
}

/// A count of time, read in the unit that makes it a plausible date.
pub struct GuessedTime {
    pub seconds: Timestamp,
    pub unit: &'static str,
}

/// Guesses the unit of a timestamp. Returns `None` if no unit gives a date from 2001 to 2100.
pub fn guess_unit(count: f64) -> Option<GuessedTime> {
    const FROM_YEAR_1: f64 = 62_135_596_800.0;
    const FROM_1601: f64 = 11_644_473_600.0;
    let readings = [
        (count, "seconds"),
        (count / 1e3, "milliseconds"),
        (count / 1e6, "microseconds"),
        (count / 1e7, "ticks of 100 nanoseconds"),
        (count / 1e9, "nanoseconds"),
        (count / 1e7 - FROM_YEAR_1, ".NET ticks since the year 1"),
        (count / 1e7 - FROM_1601, "Windows file time"),
    ];
    let plausible = readings.into_iter().find(|(seconds, _)| (1e9..4.1e9).contains(seconds));
    plausible.map(|(seconds, unit)| GuessedTime { seconds: seconds as Timestamp, unit })
}

/// A time as typed on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeSpec {
    Absolute(Timestamp),
    Relative(i64),
}

impl TimeSpec {
    pub fn resolve(self, now: Timestamp) -> Timestamp {
        match self {
            Self::Absolute(time) => time,
            Self::Relative(offset) => now + offset,
        }
    }

    /// Parses a setting of the clock, such as `--at`, where a huge number is taken as a time in a
    /// smaller unit than seconds. `from_str` keeps such a number as it is, since in a claim it may
    /// be deliberate.
    pub fn for_clock(text: &str) -> Result<Self, &'static str> {
        match ParsedTime::epoch(text.trim().as_bytes()) {
            Some((time, [])) => {
                time.resolve(None, None).map(Self::Absolute).ok_or(TIME_FORMAT_HINT)
            }
            _ => text.parse(),
        }
    }
}

const TIME_FORMAT_HINT: &str =
    "write Unix seconds, 2027-01-15T08:00:00Z, \"2027-01-15 08:00:00\", -2h or +5m";

impl FromStr for TimeSpec {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        if let Some(span) = text.strip_prefix(['+', '-']) {
            let Span(seconds) = span.parse()?;
            return Ok(Self::Relative(if text.starts_with('-') { -seconds } else { seconds }));
        }
        if text == "now" {
            return Ok(Self::Relative(0));
        }
        if let Ok(seconds) = text.parse::<i64>() {
            // A number that looks like milliseconds is allowed, because a negative test may need
            // one.
            return if seconds < 1 << 53 {
                Ok(Self::Absolute(seconds))
            } else {
                Err(TIME_FORMAT_HINT)
            };
        }
        let resolved = ParsedTime::typed(text).ok_or(TIME_FORMAT_HINT)?.resolve(None, None);
        resolved
            .map(Self::Absolute)
            .ok_or("its year, time zone or month is ambiguous; write it like 2027-01-15T08:00:00Z")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_round_trip() {
        for (text, seconds) in [("0s", 0), ("1m30s", 90), ("1h30m", 5400), ("2d", 172_800)] {
            assert_eq!(text.parse(), Ok(Span(seconds)));
            assert_eq!(Span(seconds).to_string(), text);
        }
        for bad in ["", "m", "-5", "5x", "1m1h", "1h30", "1.5h", "+5m", "99999999999999999d"] {
            assert!(bad.parse::<Span>().is_err(), "{bad}");
        }
    }

    #[test]
    fn every_way_to_write_a_time_agrees() {
        for text in [
            "1800000000",
            "2027-01-15T08:00:00Z",
            "2027-01-15t08:00:00.999z",
            "2027-01-15 08:00:00",
            "2027-01-15 08:00:00 UTC",
            "2027-01-15 09:00:00+01",
            "2027-01-15 09:00:00 +0100",
            "2027-01-15T02:30:00-05:30",
            "Fri, 15 Jan 2027 08:00:00 GMT",
            "1/15/2027, 3:00 AM EST",
            "[15/Jan/2027:09:00:00 +0100]",
            "+1h",
        ] {
            assert_eq!(
                text.parse::<TimeSpec>().unwrap().resolve(1_799_996_400),
                1_800_000_000,
                "{text}"
            );
        }
        for bad in [
            "2027-02-30 08:00:00",
            "2027-01-15 08:00:00 CST",
            "01/02/2027 08:00:00",
            "Jan 15 08:00:00",
            "yesterday",
        ] {
            assert!(bad.parse::<TimeSpec>().is_err(), "{bad}");
        }
    }
}
