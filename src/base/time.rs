//! Times and durations, as people type them and as reports show them.

use std::fmt;
use std::str::FromStr;

use chrono::{DateTime, NaiveDate};
use serde::{Deserialize, Serialize};

/// Seconds since 1970-01-01T00:00:00Z.
pub type Timestamp = i64;

/// Read as seconds this is the year 5138; read as milliseconds, 1973.
pub const MILLISECONDS_FROM: i64 = 100_000_000_000;

const UNITS: [(char, i64); 4] = [('d', 86_400), ('h', 3600), ('m', 60), ('s', 1)];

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
        const FORM: &str = "write a duration like 300, 90s, 15m, 1h30m or 2d";
        let number = |digits: &str| {
            let all_digits = digits.bytes().all(|byte| byte.is_ascii_digit());
            digits.parse::<i64>().ok().filter(|_| all_digits).ok_or(FORM)
        };
        let seconds = number(text).or_else(|_| {
            let (mut rest, mut total) = (text, 0_i64);
            for (unit, size) in UNITS {
                if let Some((digits, after)) = rest.split_once(unit) {
                    total = total.saturating_add(number(digits)?.saturating_mul(size));
                    rest = after;
                }
            }
            if rest.is_empty() && !text.is_empty() { Ok(total) } else { Err(FORM) }
        })?;
        Some(Self(seconds)).filter(|span| *span <= Self::MAX).ok_or("that is over a thousand years")
    }
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 <= 0 {
            return write!(out, "{}s", self.0);
        }
        let mut left = self.0;
        for (unit, size) in UNITS {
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

/// A distance in time, to the precision that a reader cares about.
pub fn distance(seconds: f64) -> String {
    const YEAR: i64 = 31_557_600;
    match seconds.abs().ceil() as i64 {
        seconds if seconds >= 2 * YEAR => format!("{} years", seconds / YEAR),
        seconds if seconds >= 86_400 => Span(seconds - seconds % 60).to_string(),
        seconds => Span(seconds).to_string(),
    }
}

/// RFC 3339 in UTC, which every flag that takes a time reads back.
pub fn format(time: Timestamp) -> String {
    match DateTime::from_timestamp(time, 0) {
        Some(date) => date.format("%Y-%m-%dT%H:%M:%SZ").to_string(),
        None => time.to_string(),
    }
}

/// A time as typed on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    Absolute(Timestamp),
    Relative(i64),
}

impl Moment {
    pub fn resolve(self, now: Timestamp) -> Timestamp {
        match self {
            Self::Absolute(time) => time,
            Self::Relative(offset) => now + offset,
        }
    }
}

impl FromStr for Moment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str =
            "write Unix seconds, 2027-01-15T08:00:00Z, \"2027-01-15 08:00:00\", -2h or +5m";
        let text = text.trim();
        if let Some(span) = text.strip_prefix(['+', '-']) {
            let Span(seconds) = span.parse()?;
            return Ok(Self::Relative(if text.starts_with('-') { -seconds } else { seconds }));
        }
        if text == "now" {
            return Ok(Self::Relative(0));
        }
        if let Ok(seconds) = text.parse::<i64>() {
            // Times in milliseconds stay possible, since a negative test may want one.
            return if seconds < 1 << 53 { Ok(Self::Absolute(seconds)) } else { Err(FORM) };
        }
        match ParsedTime::iso(text.as_bytes()) {
            Some((written, [])) => Ok(Self::Absolute(written.timestamp(0))),
            _ => Err(FORM),
        }
    }
}

/// A calendar time found in text, which may or may not name its zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParsedTime {
    local: Timestamp,
    pub offset: Option<i64>,
}

impl ParsedTime {
    pub fn utc(time: Timestamp) -> Self {
        Self { local: time, offset: Some(0) }
    }

    pub fn timestamp(self, assumed_offset: i64) -> Timestamp {
        self.local - self.offset.unwrap_or(assumed_offset)
    }

    /// Reads `2027-01-15T08:00:00.250+01:00` and its looser cousins, and returns what follows.
    pub fn iso(text: &[u8]) -> Option<(Self, &[u8])> {
        let (date, rest) = text.split_at_checked(11)?;
        if !matches!(
            (date[4], date[7], date[10]),
            (b'-', b'-', b'T' | b't' | b' ') | (b'/', b'/', b' ')
        ) {
            return None;
        }
        let day = NaiveDate::from_ymd_opt(
            digits(&date[..4])? as i32,
            digits(&date[5..7])?,
            digits(&date[8..10])?,
        )?;
        Self::on(day, rest)
    }

    /// Reads the common log format's `15/Jan/2027:09:20:00 +0100`.
    pub fn common_log(text: &[u8]) -> Option<(Self, &[u8])> {
        let (date, rest) = text.split_at_checked(12)?;
        if (date[2], date[6], date[11]) != (b'/', b'/', b':') {
            return None;
        }
        let month = b"JanFebMarAprMayJunJulAugSepOctNovDec"
            .chunks(3)
            .position(|name| name == &date[3..6])?;
        let day = NaiveDate::from_ymd_opt(
            digits(&date[7..11])? as i32,
            month as u32 + 1,
            digits(&date[..2])?,
        )?;
        Self::on(day, rest)
    }

    fn on(day: NaiveDate, text: &[u8]) -> Option<(Self, &[u8])> {
        let (clock @ [_, _, b':', _, _, b':', _, _], mut rest) = text.split_at_checked(8)? else {
            return None;
        };
        let second = digits(&clock[6..]).filter(|second| *second <= 60)?.min(59);
        let local = day
            .and_hms_opt(digits(&clock[..2])?, digits(&clock[3..5])?, second)?
            .and_utc()
            .timestamp();
        if let [b'.' | b',', fraction @ ..] = rest
            && fraction.first().is_some_and(u8::is_ascii_digit)
        {
            rest = &fraction[fraction.iter().take_while(|byte| byte.is_ascii_digit()).count()..];
        }
        Some(match zone(rest) {
            Some((offset, rest)) => (Self { local, offset: Some(offset) }, rest),
            None => (Self { local, offset: None }, rest),
        })
    }
}

/// Reads `Z`, `UTC`, `+01`, `+0100` or `+01:00` as seconds east of UTC, and returns what follows.
pub fn zone(text: &[u8]) -> Option<(i64, &[u8])> {
    if let [b'Z' | b'z', rest @ ..] = text {
        return Some((0, rest));
    }
    let spaced = text.strip_prefix(b" ");
    let text = spaced.unwrap_or(text);
    if let Some(rest) = text.strip_prefix(b"UTC").or(text.strip_prefix(b"GMT")) {
        return numeric_zone(rest, false).or(Some((0, rest)));
    }
    numeric_zone(text, spaced.is_some())
}

fn numeric_zone(text: &[u8], after_space: bool) -> Option<(i64, &[u8])> {
    let [sign @ (b'+' | b'-'), tens, ones, rest @ ..] = text else { return None };
    let hours = digits(&[*tens, *ones]).filter(|hours| *hours <= 23)?;
    let after_colon = rest.strip_prefix(b":").unwrap_or(rest);
    let (minutes, rest) = match after_colon.get(..2).and_then(digits) {
        Some(minutes @ ..60) => (minutes, &after_colon[2..]),
        // In a log, " -12" followed by more text is likelier a number than a zone.
        None if !after_space || rest.is_empty() => (0, rest),
        _ => return None,
    };
    let offset = i64::from(hours * 3600 + minutes * 60);
    Some((if *sign == b'-' { -offset } else { offset }, rest))
}

fn digits(text: &[u8]) -> Option<u32> {
    text.iter()
        .try_fold(0, |sum, byte| byte.is_ascii_digit().then(|| sum * 10 + u32::from(byte - b'0')))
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
            "+1h",
        ] {
            assert_eq!(
                text.parse::<Moment>().unwrap().resolve(1_799_996_400),
                1_800_000_000,
                "{text}"
            );
        }
        for bad in ["2027-02-30 08:00:00", "2027-01-15 08:00:00 CET", "yesterday"] {
            assert!(bad.parse::<Moment>().is_err(), "{bad}");
        }
    }
}
