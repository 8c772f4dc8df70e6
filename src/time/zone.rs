//! Time zones: the abbreviations, offsets and IANA names that logs write and people type.

use std::collections::HashMap;
use std::str::FromStr;
use std::sync::LazyLock;

use super::Timestamp;

/// Minutes east of UTC, for the abbreviations that have one common meaning.
#[rustfmt::skip]
const ABBREVIATIONS: [(&str, i64); 36] = [
    ("UTC", 0), ("GMT", 0), ("WET", 0), ("WEST", 60), ("CET", 60), ("CEST", 120), ("EET", 120),
    ("EEST", 180), ("SAST", 120), ("MSK", 180), ("HKT", 480), ("SGT", 480), ("AWST", 480),
    ("JST", 540), ("KST", 540), ("ACST", 570), ("ACDT", 630), ("AEST", 600), ("AEDT", 660),
    ("NZST", 720), ("NZDT", 780), ("BRT", -180), ("EDT", -240), ("EST", -300), ("CDT", -300),
    ("MDT", -360), ("MST", -420), ("PDT", -420), ("PST", -480), ("AKDT", -480), ("AKST", -540),
    ("HST", -600), ("UT", 0), ("MEZ", 60), ("MESZ", 120), ("WIB", 420),
];
/// The other meanings of some of those. One is taken only if `--zone` has that offset at the time.
const RARE_MEANINGS: [(&str, i64); 2] = [("PST", 480), ("CDT", -240)];
/// Names that stand for several zones, or for one whose offset depends on the date, with each offset that
/// they may mean. The rarer abbreviations are here too, since one may as well be an ordinary word.
#[rustfmt::skip]
const AMBIGUOUS: [(&str, &[i64]); 47] = [
    ("CST", &[-360, -300, 480]), ("IST", &[60, 120, 330]), ("BST", &[60, 360, 660]),
    ("AST", &[-240, 180]), ("GST", &[-120, 240]), ("SST", &[-660, 480]),
    ("ET", &[-300, -240]), ("CT", &[-360, -300]), ("MT", &[-420, -360]), ("PT", &[-480, -420]),
    ("Eastern", &[-300, -240, 120, 180, 600, 660]), ("Central", &[-360, -300, 60, 120, 570, 630]),
    ("Mountain", &[-420, -360]), ("Pacific", &[-480, -420]),
    ("WAT", &[60]), ("EAT", &[180]), ("CAT", &[120]), ("PKT", &[300]), ("ICT", &[420]),
    ("ART", &[-180]), ("IDT", &[180]), ("ADT", &[-180]), ("NST", &[-210]), ("NDT", &[-150]),
    ("HDT", &[-540]), ("MET", &[60]), ("MEST", &[120]), ("WIT", &[420, 540]), ("WITA", &[480]),
    ("ChST", &[600]), ("MYT", &[480]), ("PHT", &[480]), ("TRT", &[180]), ("IRST", &[210]),
    ("NPT", &[345]), ("BDT", &[360]), ("COT", &[-300]), ("PET", &[-300]), ("CLT", &[-240]),
    ("CLST", &[-180]), ("VET", &[-240]), ("UYT", &[-180]), ("BRST", &[-120]), ("MMT", &[390]),
    ("UZT", &[300]), ("AZT", &[240]), ("FJT", &[720]),
];

/// The zone that was written after a time, if any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenZone {
    Absent,
    /// An abbreviation that only the user can settle, with the minutes east of UTC that it may mean.
    /// If there are none, it may mean any.
    Ambiguous(&'static [i64]),
    /// A name from the time zone database, such as `Europe/Berlin`.
    Region(&'static Zone),
    /// Seconds east of UTC.
    Offset(i64),
    /// An abbreviation with a second meaning, as `PST` has in Manila.
    UsualOrRare {
        usual: i64,
        rare: i64,
    },
}

/// The IANA time zone database, as `build.rs` writes it from `chrono-tz`. Each line has a zone's
/// names, a tab, and its periods.
const DATABASE: &str = include_str!(concat!(env!("OUT_DIR"), "/zones.tsv"));

/// A time zone: its offsets from UTC over time, oldest first. A fixed offset has one period.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zone(Vec<Period>);

/// A stretch of time between two clock changes.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Period {
    start: Timestamp,
    /// Seconds east of UTC.
    offset: i64,
}

impl FromStr for Zone {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // The database comes first: CET there is a zone with summer time, and not a fixed offset.
        match (Self::named(text), read(text.as_bytes())) {
            (Some(zone), _) => Ok(zone),
            (None, (WrittenZone::Offset(offset), [])) => {
                Ok(Self(vec![Period { start: 0, offset }]))
            }
            _ => Err("write a name like America/New_York, or an offset like +01:00"),
        }
    }
}

impl Zone {
    /// Looks up a name in the time zone database, ignoring case.
    fn named(name: &str) -> Option<Self> {
        let (_, periods) = database_lines()
            .find(|(names, _)| names.split(' ').any(|known| known.eq_ignore_ascii_case(name)))?;
        Self::from_periods(periods)
    }

    /// Looks up a name as a logger writes it. Each line of a log may have one, so the zones are parsed once.
    fn of_region(name: &str) -> Option<&'static Self> {
        static ZONES: LazyLock<HashMap<&str, Zone>> = LazyLock::new(|| {
            let zones = database_lines()
                .filter_map(|(names, periods)| Some((names, Zone::from_periods(periods)?)));
            zones
                .flat_map(|(names, zone)| names.split(' ').map(move |name| (name, zone.clone())))
                .collect()
        });
        ZONES.get(name)
    }

    fn from_periods(periods: &str) -> Option<Self> {
        let parse = |period: &str| {
            let (start, offset) = period.split_once(':')?;
            Some(Period { start: start.parse().ok()?, offset: offset.parse().ok()? })
        };
        periods.split(' ').map(parse).collect::<Option<_>>().map(Self)
    }

    /// Returns the seconds east of UTC that applied at `time`.
    pub(super) fn offset_at(&self, time: Timestamp) -> i64 {
        let started = self.0.partition_point(|period| period.start <= time);
        self.0[started.saturating_sub(1)].offset
    }

    /// Returns the instant at which this zone's clocks showed `local`. An hour occurs twice when the
    /// clocks go back. A token is logged soon after it is made, so the first instant that is at most a minute
    /// before `near` is then taken, and there is none without `near`.
    pub(super) fn instant(&self, local: Timestamp, near: Option<Timestamp>) -> Option<Timestamp> {
        match self.instants(local) {
            [early, late] if early == late => Some(early),
            both => both.into_iter().find(|instant| near.is_some_and(|near| *instant >= near - 60)),
        }
    }

    /// Returns the earliest and the latest instant at which this zone's clocks showed `local`.
    fn instants(&self, local: Timestamp) -> [Timestamp; 2] {
        const DAY: i64 = 86_400;
        let [before, after] = [local - DAY, local + DAY].map(|time| local - self.offset_at(time));
        let shows_local = |instant: Timestamp| instant + self.offset_at(instant) == local;
        match (shows_local(before), shows_local(after)) {
            (true, true) => [before, after],
            (false, true) => [after; 2],
            // If the clocks skipped this time, whatever wrote it still had the earlier offset.
            (_, false) => [before; 2],
        }
    }
}

/// Yields the names and the periods of each zone.
fn database_lines() -> impl Iterator<Item = (&'static str, &'static str)> {
    DATABASE.lines().filter_map(|line| line.split_once('\t'))
}

/// Parses a name such as `Europe/Berlin`, whose first `word` starts `text`. Returns the zone with the
/// text that follows.
fn read_region<'a>(word: &[u8], text: &'a [u8]) -> Option<(WrittenZone, &'a [u8])> {
    #[rustfmt::skip]
    const FIRST_WORDS: [&str; 16] = [
        "Africa", "America", "Antarctica", "Arctic", "Asia", "Atlantic", "Australia", "Brazil", "Canada",
        "Chile", "Etc", "Europe", "Indian", "Mexico", "Pacific", "US",
    ];
    if text.get(word.len()) != Some(&b'/') || !FIRST_WORDS.iter().any(|it| it.as_bytes() == word) {
        return None;
    }
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"/_+-".contains(byte);
    let (name, rest) = text.split_at(text.iter().take_while(is_in_name).count());
    let zone = str::from_utf8(name).ok().and_then(Zone::of_region);
    // A name that is misspelt, or newer than the database, could mean any offset.
    Some((zone.map_or(WrittenZone::Ambiguous(&[]), WrittenZone::Region), rest))
}

/// Parses a zone such as `Z`, `CET`, `Europe/Berlin`, `+01`, `+01:00` or `GMT+0100` at the start of `text`. Returns
/// it with the text that follows.
pub(super) fn read(text: &[u8]) -> (WrittenZone, &[u8]) {
    if let [b'Z' | b'z', rest @ ..] = text {
        return (WrittenZone::Offset(0), rest);
    }
    if let [b' ', b'[' | b'(', bracketed @ ..] = text
        && bracketed.first().is_some_and(u8::is_ascii_uppercase)
        && let (zone, [b']' | b')', rest @ ..]) = read(bracketed)
    {
        return (zone, rest);
    }
    let spaced = text.strip_prefix(b" ");
    let start = spaced.unwrap_or(text);
    let (word, rest) =
        start.split_at(start.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count());
    if let Some(region) = read_region(word, start) {
        return region;
    }
    let named = ABBREVIATIONS.iter().find(|(name, _)| name.as_bytes() == word);
    let rare = RARE_MEANINGS.iter().find(|(name, _)| name.as_bytes() == word);
    if let Some(((_, usual), (_, rare))) = named.zip(rare) {
        return (WrittenZone::UsualOrRare { usual: usual * 60, rare: rare * 60 }, rest);
    }
    let found = match named {
        Some((_, 0)) => {
            parse_offset(rest, false).or_else(|| full_offset_after_space(rest)).or(Some((0, rest)))
        }
        Some((_, minutes)) => Some((minutes * 60, rest)),
        None => {
            if let Some((_, meanings)) = AMBIGUOUS.iter().find(|(name, _)| name.as_bytes() == word)
            {
                return (WrittenZone::Ambiguous(meanings), rest);
            }
            parse_offset(start, spaced.is_some())
        }
    };
    found
        .map_or((WrittenZone::Absent, text), |(seconds, rest)| (WrittenZone::Offset(seconds), rest))
}

/// Parses the offset in `UTC +01:00`. One without its minutes is likelier to be some other number.
fn full_offset_after_space(text: &[u8]) -> Option<(i64, &[u8])> {
    let offset = text.strip_prefix(b" ")?;
    parse_offset(offset, true).filter(|(_, rest)| offset.len() - rest.len() >= "+0100".len())
}

/// Parses an offset such as `+01`, `+0100` or `-05:30`. Returns the seconds east of UTC with the
/// text that follows. `after_space` says that a space separates the offset from the time.
fn parse_offset(text: &[u8], after_space: bool) -> Option<(i64, &[u8])> {
    let (sign, rest) = match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (sign, rest),
        // French and Swedish formats write a true minus sign.
        _ => (&b'-', text.strip_prefix("−".as_bytes())?),
    };
    let has_leading_zero = rest.starts_with(b"0");
    let (number, length, rest) = super::written_date::number(rest)?;
    let (hours, minutes, rest) =
        match (length, rest.strip_prefix(b":").and_then(super::written_date::number)) {
            (4, _) => (number / 100, number % 100, rest),
            (1 | 2, Some((minutes, 2, rest))) => (number, minutes, rest),
            // In a log, " -12" followed by more text is likelier a number than a zone.
            (1 | 2, _)
                if !after_space
                    || rest.is_empty()
                    || (length == 2 && (*sign == b'+' || has_leading_zero)) =>
            {
                (number, 0, rest)
            }
            _ => return None,
        };
    // No zone is further than this from UTC, or off the quarter hour. A number that runs on, as in
    // `+12ms` or `-0100-INFO`, is something else too.
    let runs_on = matches!(rest, [b'a'..=b'z', ..] | [b'-' | b'.', b'0'..=b'9' | b'A'..=b'Z', ..]);
    if hours > 14 || ![0, 15, 30, 45].contains(&minutes) || runs_on {
        return None;
    }
    let seconds = i64::from(hours * 3600 + minutes * 60);
    Some((if *sign == b'-' { -seconds } else { seconds }, rest))
}

#[cfg(test)]
mod tests {
    use chrono::{DateTime, Offset, TimeZone};

    use super::*;

    #[test]
    fn the_table_agrees_with_chrono_tz() {
        for reference in chrono_tz::TZ_VARIANTS {
            let zone = Zone::named(reference.name()).unwrap();
            let around_changes =
                zone.0.iter().skip(1).flat_map(|period| [period.start - 1, period.start]);
            let daily_in_2027 = (0..365).map(|day| 1_798_761_600 + day * 86_400);
            for time in around_changes.chain(daily_in_2027) {
                let utc = DateTime::from_timestamp(time, 0).unwrap().naive_utc();
                let offset = reference.offset_from_utc_datetime(&utc).fix().local_minus_utc();
                assert_eq!(zone.offset_at(time), i64::from(offset), "{reference} at {time}");
            }
        }
    }
}
