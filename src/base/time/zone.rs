//! Time zones, as logs and people name them.

use std::str::FromStr;

use jiff::tz::{AmbiguousOffset, Offset, TimeZone};

use super::Timestamp;

/// Minutes east of UTC, for the abbreviations that have one common meaning.
#[rustfmt::skip]
const ABBREVIATIONS: [(&str, i64); 33] = [
    ("UTC", 0), ("GMT", 0), ("WET", 0), ("WEST", 60), ("CET", 60), ("CEST", 120), ("EET", 120),
    ("EEST", 180), ("SAST", 120), ("MSK", 180), ("HKT", 480), ("SGT", 480), ("AWST", 480),
    ("JST", 540), ("KST", 540), ("ACST", 570), ("ACDT", 630), ("AEST", 600), ("AEDT", 660),
    ("NZST", 720), ("NZDT", 780), ("BRT", -180), ("EDT", -240), ("EST", -300), ("CDT", -300),
    ("MDT", -360), ("MST", -420), ("PDT", -420), ("PST", -480), ("AKDT", -480), ("AKST", -540),
    ("HST", -600), ("UT", 0),
];
/// Each of these means two or more zones that are in wide use.
const AMBIGUOUS: [&str; 6] = ["CST", "IST", "BST", "AST", "GST", "SST"];

/// What a written time says of its zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenZone {
    Absent,
    Ambiguous,
    /// Seconds east of UTC.
    Offset(i64),
}

/// The zone of times that name none.
#[derive(Clone, Debug)]
pub struct Zone(TimeZone);

impl FromStr for Zone {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let zone = match read(text.as_bytes()) {
            (WrittenZone::Offset(seconds), []) => {
                Offset::from_seconds(seconds as i32).ok().map(TimeZone::fixed)
            }
            _ => TimeZone::get(text).ok(),
        };
        zone.map(Self).ok_or("write a name like America/New_York, or an offset like +01:00")
    }
}

impl Zone {
    /// The instants at which clocks there showed `local`. They differ when clocks go back.
    pub(super) fn instants(&self, local: Timestamp) -> Option<[Timestamp; 2]> {
        let shown = Offset::UTC.to_datetime(jiff::Timestamp::from_second(local).ok()?);
        let offsets = match self.0.to_ambiguous_timestamp(shown).offset() {
            AmbiguousOffset::Unambiguous { offset }
            | AmbiguousOffset::Gap { before: offset, .. } => [offset; 2],
            AmbiguousOffset::Fold { before, after } => [before, after],
        };
        Some(offsets.map(|offset| local - i64::from(offset.seconds())))
    }
}

/// Reads `Z`, `CET`, `+01`, `+01:00` or `GMT+0100`, and returns what follows.
pub(super) fn read(text: &[u8]) -> (WrittenZone, &[u8]) {
    if let [b'Z' | b'z', rest @ ..] = text {
        return (WrittenZone::Offset(0), rest);
    }
    let spaced = text.strip_prefix(b" ");
    let start = spaced.unwrap_or(text);
    let (word, rest) =
        start.split_at(start.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count());
    let named = ABBREVIATIONS.iter().find(|(name, _)| name.as_bytes() == word);
    let found = match named {
        Some((_, 0)) => offset(rest, false).or(Some((0, rest))),
        Some((_, minutes)) => Some((minutes * 60, rest)),
        None if AMBIGUOUS.iter().any(|name| name.as_bytes() == word) => {
            return (WrittenZone::Ambiguous, rest);
        }
        None => offset(start, spaced.is_some()),
    };
    found
        .map_or((WrittenZone::Absent, text), |(seconds, rest)| (WrittenZone::Offset(seconds), rest))
}

fn offset(text: &[u8], after_space: bool) -> Option<(i64, &[u8])> {
    let [sign @ (b'+' | b'-'), rest @ ..] = text else { return None };
    let (number, length, rest) = super::calendar::number(rest)?;
    let (hours, minutes, rest) =
        match (length, rest.strip_prefix(b":").and_then(super::calendar::number)) {
            (4, _) => (number / 100, number % 100, rest),
            (1 | 2, Some((minutes, 2, rest))) => (number, minutes, rest),
            // In a log, " -12" followed by more text is likelier a number than a zone.
            (1 | 2, _) if !after_space || rest.is_empty() || (*sign == b'+' && length == 2) => {
                (number, 0, rest)
            }
            _ => return None,
        };
    let seconds = i64::from(hours * 3600 + minutes * 60);
    (hours <= 23 && minutes < 60).then_some((if *sign == b'-' { -seconds } else { seconds }, rest))
}
