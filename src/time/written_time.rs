//! Parses a time as a log or a person wrote it, and resolves it to an instant even when it lacks a
//! year or a zone.

use std::ops::Range;

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime};

use super::meridiem::{Meridiem, on_24_hour_clock};
use super::written_date::{self, Date, Readings, number};
use super::zone::{self, WrittenZone, Zone};
use super::{TimeOfDay, Timestamp, guess_unit};

pub const WEEKDAYS: [&[u8]; 7] = [b"Mon", b"Tue", b"Wed", b"Thu", b"Fri", b"Sat", b"Sun"];

const DAY: i64 = 86_400;
/// The offset of every time zone is a multiple of this.
const ZONE_STEP: i64 = 15 * 60;
/// How many bytes may precede a date, which leaves room for a weekday or a bracket.
const MAX_PREFIX_LEN: usize = 12;
/// How many bytes at the start of a field are searched for a time.
const MAX_SEARCHED_LEN: usize = 80;
/// The length of `YYYYMMDD`.
const BASIC_DATE_LEN: usize = 8;
/// The length of `HHMMSS`.
const BASIC_CLOCK_DIGITS: usize = 6;
/// The number of digits in a present-day Unix time in seconds.
const EPOCH_SECONDS_DIGITS: usize = 10;
/// How far a date with no year may be from the time that supplies one. A token is logged near its
/// issue, so for a date more than a quarter of a year away the year would be a mere guess.
const MAX_DISTANCE_WITHOUT_YEAR: i64 = 90 * DAY;
/// The same limit for a date with several readings. Swapping day and month moves a date by at least
/// 27 days, so at most one such reading is this close.
const MAX_DISTANCE_IF_AMBIGUOUS: i64 = 13 * DAY;

/// A date and time of day as written. [`ParsedTime::resolve`] turns it into an instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParsedTime {
    /// The dates that the text could mean, up to three: `01/02/27` does not show which part is the
    /// day, the month or the year.
    dates: Readings,
    second_of_day: u32,
    /// The fraction of a second, kept so that a duration can be added before rounding.
    millisecond: u32,
    zone: WrittenZone,
}

fn utc_date(time: Timestamp) -> Option<NaiveDate> {
    DateTime::from_timestamp(time, 0).map(|time| time.date_naive())
}

impl ParsedTime {
    /// Parses the time whose `HH:MM:SS` has its first colon at offset `colon`. Returns it with its
    /// range in `text`.
    pub fn around(text: &[u8], colon: usize) -> Option<(Self, Range<usize>)> {
        Self::read(text, colon, true)
    }

    /// Does the same for `HH:MM` too, which is too rough to judge a token at.
    pub fn around_with_optional_seconds(text: &[u8], colon: usize) -> Option<(Self, Range<usize>)> {
        Self::read(text, colon, false)
    }

    /// Returns the first time in `text`, and its range.
    pub fn find(text: &[u8]) -> Option<(Self, Range<usize>)> {
        memchr::memchr_iter(b':', text).find_map(|colon| Self::around(text, colon))
    }

    /// Parses a time that a program wrote as the value of a JSON field or a table cell. It may be a
    /// Unix time, or a date and time with a short prefix such as a weekday or a bracket.
    pub fn value(text: &[u8]) -> Option<Self> {
        let text = text.trim_ascii();
        if let Some((time, rest)) = Self::epoch(text)
            && !rest.first().is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'-')
        {
            return Some(time);
        }
        if let Some((time, _)) = Self::basic(text) {
            return Some(time);
        }
        let (time, range) = Self::find(&text[..text.len().min(MAX_SEARCHED_LEN)])?;
        if range.start <= MAX_PREFIX_LEN { Some(time) } else { None }
    }

    /// Parses a time that a person typed as a whole command-line argument. Unlike [`Self::value`],
    /// it accepts a time with no seconds, or a date alone.
    pub fn typed(text: &str) -> Option<Self> {
        let text = text.trim_matches(['[', ']', ' ']).as_bytes();
        let spans_argument = |(_, range): &(Self, Range<usize>)| {
            let (before, after) = (&text[..range.start], text[range.end..].trim_ascii());
            !before.iter().any(u8::is_ascii_digit)
                && before.len() <= MAX_PREFIX_LEN
                && (after.is_empty() || after.starts_with(b"("))
        };
        let with_clock = memchr::memchr_iter(b':', text)
            .find_map(|colon| Self::read(text, colon, false).filter(spans_argument));
        if let Some((time, _)) = with_clock {
            return Some(time);
        }
        if let Some((time, [])) = Self::basic(text) {
            return Some(time);
        }
        // A date alone means midnight.
        let (dates, date_start) = written_date::parse_at_end(text)?;
        if date_start != 0 {
            return None;
        }
        Some(Self { dates, second_of_day: 0, millisecond: 0, zone: WrittenZone::Absent })
    }

    /// Parses a Unix time in any unit from seconds to nanoseconds at the start of `text`. Returns
    /// it with the text that follows.
    pub fn epoch(text: &[u8]) -> Option<(Self, &[u8])> {
        let count_digits =
            |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let mut end = count_digits(text);
        if end < EPOCH_SECONDS_DIGITS && text.get(end) != Some(&b'.') {
            // This is too small, which is quicker to see than to parse. Most lines start with a year.
            return None;
        }
        if text.get(end) == Some(&b'.') && count_digits(&text[end + 1..]) > 0 {
            end += 1 + count_digits(&text[end + 1..]);
            // Go and Java write floats with an exponent, as in 1.8e+09.
            if let [b'e' | b'E', exponent @ ..] = &text[end..] {
                let sign = usize::from(exponent.starts_with(b"+"));
                end += 1 + sign + count_digits(&exponent[sign..]);
            }
        }
        let written = std::str::from_utf8(&text[..end]).ok()?;
        // Take the seconds from the digits where possible. A float lacks the precision for
        // nanoseconds, and could round up to the next second.
        let seconds = match (count_digits(text), guess_unit(written.parse().ok()?)?) {
            // These are the digit counts of seconds, milli-, micro- and nanoseconds.
            (10 | 13 | 16 | 19, _) => written[..EPOCH_SECONDS_DIGITS].parse().ok()?,
            (_, guess) => guess.seconds,
        };
        Some((Self::from_timestamp(seconds)?, &text[end..]))
    }

    /// Parses ISO 8601's basic form, `20270115T080000Z`. Returns the time with the text that
    /// follows.
    pub fn basic(text: &[u8]) -> Option<(Self, &[u8])> {
        let (date, [b'T', rest @ ..]) = text.split_at_checked(BASIC_DATE_LEN)? else { return None };
        let (clock, BASIC_CLOCK_DIGITS, rest) = number(rest)? else { return None };
        let (millisecond, rest) = fraction(rest);
        let (zone, rest) = zone::read(rest);
        let second_of_day = second_of_day(clock / 10_000, clock / 100 % 100, clock % 100)?;
        Some((
            Self { dates: written_date::parse_at_end(date)?.0, second_of_day, millisecond, zone },
            rest,
        ))
    }

    fn from_timestamp(time: Timestamp) -> Option<Self> {
        let day = utc_date(time)?;
        let date = Date {
            year: day.year().try_into().ok(),
            month: day.month() as u8,
            day: day.day() as u8,
        };
        let second_of_day = time.rem_euclid(DAY) as u32;
        Some(Self {
            dates: [Some(date), None, None],
            second_of_day,
            millisecond: 0,
            zone: WrittenZone::Offset(0),
        })
    }

    /// Parses the time of day around the colon at offset `colon`, the date before it and any zone
    /// after it. Returns the time with its range in `text`.
    fn read(text: &[u8], colon: usize, needs_seconds: bool) -> Option<(Self, Range<usize>)> {
        // `number` returns (value, digit count, rest), so a literal in the middle of these patterns
        // requires that many digits.
        let (minute, 2, rest) = number(&text[colon + 1..])? else { return None };
        let hour_digits =
            text[..colon].iter().rev().take(3).take_while(|byte| byte.is_ascii_digit()).count();
        let (hour, 1 | 2, _) = number(&text[colon - hour_digits..colon])? else { return None };
        let (second, rest) = match rest.strip_prefix(b":").and_then(number) {
            Some((second, 2, rest)) => (second, rest),
            _ if needs_seconds => return None,
            _ => (0, rest),
        };
        let (mut dates, start) = written_date::parse_at_end(&text[..colon - hour_digits])?;
        let (millisecond, rest) = fraction(rest);
        let (hour, rest) = on_24_hour_clock(hour, rest);
        let (mut zone, mut rest) = zone::read(rest);
        // C's `asctime` puts the year last, as in `Fri Jan 15 08:00:00 2027`.
        if let Some((year @ 1970..2200, 4, after)) = rest.strip_prefix(b" ").and_then(number)
            && let [Some(date @ Date { year: None, .. }), None, None] = &mut dates
            && ends_with_weekday(&text[..start])
        {
            (date.year, rest) = (Some(year as u16), after);
            // git and `date +"%c %z"` put the zone after that.
            if zone == WrittenZone::Absent {
                (zone, rest) = zone::read(rest);
            }
        }
        let time =
            Self { dates, second_of_day: second_of_day(hour, minute, second)?, millisecond, zone };
        Some((time, start..text.len() - rest.len()))
    }

    /// Returns whether the time was written with an unambiguous zone or offset.
    pub fn has_zone(&self) -> bool {
        !matches!(self.zone, WrittenZone::Absent | WrittenZone::Ambiguous(_))
    }

    /// Returns whether the time names a zone, such as `CST`, that only the user can settle.
    pub fn has_ambiguous_zone(&self) -> bool {
        matches!(self.zone, WrittenZone::Ambiguous(_))
    }

    #[must_use]
    pub fn plus_milliseconds(self, duration: u32) -> Self {
        let total = self.millisecond.saturating_add(duration);
        Self { second_of_day: self.second_of_day + total / 1000, millisecond: total % 1000, ..self }
    }

    /// Returns `time` on the same day and in the same zone, or on the next day if that is nearer.
    #[must_use]
    pub fn at_time_of_day(self, time: TimeOfDay) -> Self {
        let day = DAY as u32;
        let is_past_midnight = self.second_of_day > time.second + day / 2;
        let second_of_day = time.second + if is_past_midnight { day } else { 0 };
        Self { second_of_day, millisecond: 0, ..self }
    }

    /// Returns the time that this is, if it was read from a 12-hour clock.
    #[must_use]
    pub fn with_meridiem(self, meridiem: Meridiem) -> Self {
        let (hour, rest) = (self.second_of_day / 3600, self.second_of_day % 3600);
        Self { second_of_day: meridiem.apply(hour).unwrap_or(hour) * 3600 + rest, ..self }
    }

    /// Returns whether two times could be one moment, read from clocks in different zones.
    pub fn differs_only_by_zone_from(&self, other: &Self) -> bool {
        const MAX_DRIFT: i64 = 2;
        let ahead = i64::from(self.second_of_day) - i64::from(other.second_of_day);
        let is_within_a_day = match (self.resolve(None, None), other.resolve(None, None)) {
            (Some(own), Some(theirs)) => (own - theirs).abs() <= DAY,
            _ => true,
        };
        is_within_a_day && (ahead + MAX_DRIFT).rem_euclid(ZONE_STEP) <= 2 * MAX_DRIFT
    }

    /// Returns whether this time could be the instant `zoned` as shown by a clock in some time
    /// zone. Zones are multiples of 15 minutes and at most 14 hours from UTC; 5 seconds of drift
    /// are allowed. If both times have a zone, only the drift is.
    pub fn could_be(&self, zoned: &Self) -> bool {
        const MAX_OFFSET: i64 = 14 * 3600;
        const MAX_DRIFT: i64 = 5;
        let Some(instant) = zoned.resolve(None, None) else { return false };
        if self.has_zone() && zoned.has_zone() {
            let own = self.resolve(Some(instant), None);
            return own.is_some_and(|own| (own - instant).abs() <= MAX_DRIFT);
        }
        let Some(local) = Self { zone: WrittenZone::Absent, ..*self }.resolve(Some(instant), None)
        else {
            return false;
        };
        let ahead = local - instant;
        ahead.abs() <= MAX_OFFSET && (ahead + MAX_DRIFT).rem_euclid(ZONE_STEP) <= 2 * MAX_DRIFT
    }

    /// Returns whether two times are too far apart to date one event. If only one has a zone, the other
    /// may be local time.
    pub fn disagrees_with(&self, other: &Self) -> bool {
        const MAX_DELAY: i64 = 5 * 60;
        let (Some(own), Some(theirs)) = (self.resolve(None, None), other.resolve(None, None))
        else {
            return false;
        };
        let may_differ_by_zone =
            self.has_zone() != other.has_zone() && (self.could_be(other) || other.could_be(self));
        (own - theirs).abs() > MAX_DELAY && !may_differ_by_zone
    }

    /// Returns the instant, or `None` if there is not exactly one sensible reading. `near` is a
    /// time that it should be close to, such as a token's `iat`; it supplies a missing year and
    /// decides the order of day and month. `zone` applies if no offset was written, and the default
    /// is UTC.
    pub fn resolve(&self, near: Option<Timestamp>, zone: Option<&Zone>) -> Option<Timestamp> {
        let near_year = near.and_then(utc_date).map(|date| date.year());
        let midnights = |date: &Date| {
            let years = match date.year {
                Some(year) => Some(i32::from(year)..=i32::from(year)),
                None => near_year.map(|year| year - 1..=year + 1),
            };
            let (month, day) = (date.month.into(), date.day.into());
            let days = years
                .into_iter()
                .flatten()
                .filter_map(move |year| NaiveDate::from_ymd_opt(year, month, day));
            days.map(|day| day.and_time(NaiveTime::MIN).and_utc().timestamp())
        };
        let days = || self.dates.iter().flatten().flat_map(midnights);
        let first = days().next()?;
        let has_year = self.dates.iter().flatten().all(|date| date.year.is_some());
        let midnight = if has_year && days().all(|day| day == first) {
            first
        } else {
            let max_distance = if self.dates.iter().flatten().count() == 1 {
                MAX_DISTANCE_WITHOUT_YEAR
            } else {
                MAX_DISTANCE_IF_AMBIGUOUS
            };
            let mut close =
                days().filter(|day| near.is_some_and(|near| (day - near).abs() <= max_distance));
            let found = close.next()?;
            if close.any(|day| day != found) {
                return None;
            }
            found
        };
        let local = midnight + i64::from(self.second_of_day);
        match (self.zone, zone) {
            (WrittenZone::Offset(offset), _) => Some(local - offset),
            (WrittenZone::UsualOrRare { usual, rare }, zone) => {
                let is_rare = zone.is_some_and(|zone| zone.offset_at(local - rare) == rare);
                Some(local - if is_rare { rare } else { usual })
            }
            (WrittenZone::Region(zone), _) | (WrittenZone::Absent, Some(zone)) => {
                zone.instant(local, near)
            }
            // The given zone may be that of another server's log.
            (WrittenZone::Ambiguous(meanings), Some(zone)) => {
                zone.instant(local, near).filter(|instant| {
                    meanings.is_empty() || meanings.contains(&((local - instant) / 60))
                })
            }
            (WrittenZone::Absent, None) => Some(local),
            (WrittenZone::Ambiguous(_), None) => None,
        }
    }
}

/// Returns the seconds since midnight, or `None` if a part is out of range. A leap second counts as
/// second 59.
pub(super) fn second_of_day(hour: u32, minute: u32, second: u32) -> Option<u32> {
    if hour >= 24 || minute >= 60 || second > 60 {
        return None;
    }
    Some(hour * 3600 + minute * 60 + second.min(59))
}

/// Parses a fraction such as `.250`, `,250` or `:250`. Returns the milliseconds, or 0 if there is
/// no fraction, with the text that follows.
pub(super) fn fraction(text: &[u8]) -> (u32, &[u8]) {
    let [separator @ (b'.' | b',' | b':'), rest @ ..] = text else { return (0, text) };
    let length = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let is_fraction = match separator {
        b':' => length == 3,
        // The comma may separate two cells, of which the next begins with a date.
        b',' if matches!(rest[length..], [b'-' | b'/' | b'.', ..]) => {
            [3, 6, 7, 9].contains(&length)
        }
        _ => length > 0,
    };
    if !is_fraction {
        return (0, text);
    }
    let thousandths = rest[..length]
        .iter()
        .chain(b"00")
        .take(3)
        .fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'));
    (thousandths, &rest[length..])
}

fn ends_with_weekday(before: &[u8]) -> bool {
    WEEKDAYS.iter().any(|day| before.trim_ascii_end().ends_with(day))
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOW: Timestamp = 1_800_000_000;

    fn resolved(text: &str, near: Timestamp, zone: &str) -> Option<Timestamp> {
        ParsedTime::value(text.as_bytes())?.resolve(Some(near), zone.parse().ok().as_ref())
    }

    #[test]
    fn reads_what_common_programs_write() {
        for text in [
            "2027/01/15 08:00:00",
            "2027-01-15 08:00:00,123",
            "2027-01-15 08:00:00.1 +0000 UTC m=+0.1",
            "2027-01-15\t08:00:00",
            "2027-Jan-15 00:00:00 PST",
            "2027-01-15 03:00:00 UTC−5",
            "15-Jan-2027 08:00:00.123",
            "15 Jan 2027 08:00:00:123",
            "Fri Jan 15 09:00:00 CET 2027",
            "Fri Jan 15 2027 09:00:00 GMT+0100 (Central European Standard Time)",
            "January 15th 2027, 8:00:00 am",
            "Jan 15, 2027 @ 08:00:00.123",
            "1/14/2027, 11:00:00\u{202f}PM GMT-9",
            "15.01.2027 08:00:00",
            "Jan 14, 2027 11:00:00 下午 GMT-9",
            "14/01/2027 11:00:00 p.\u{a0}m. GMT-9",
            "2027-01-14,11:00:00,PM -09:00",
            "2027-01-15 08:00:00 pm2",
            "2027-01-15 08:00:00 PM_SERVICE",
            "2027-01-15 08:00:00 ÖSTERREICH",
            "2027-01-14 11:00:00  PM -09:00",
            "2027-01-15 08:00:00 pm-worker",
            "2027-01-15 08:00:00 下午好",
            "27/01/15 08:00:00",
            "Jan 15 08:00:00 1999",
            "I0115 08:00:00.123456",
            "01-15 08:00:00.123",
            "20270115T080000Z",
            "1800000000.999",
            "1800000000999999999",
            "1.8e+09",
        ] {
            assert_eq!(resolved(text, NOW - 600, ""), Some(NOW), "{text}");
        }
    }

    #[test]
    fn the_token_settles_what_is_unclear_or_nothing_does() {
        let (second_of_january, new_year) = (NOW - 13 * DAY, NOW - 14 * DAY - 8 * 3600);
        assert_eq!(resolved("01/02/2027 08:00:00", second_of_january, ""), Some(second_of_january));
        assert_eq!(resolved("02/01/2027 08:00:00", second_of_january, ""), Some(second_of_january));
        assert_eq!(resolved("Jan  1 00:00:05", new_year - 60, ""), Some(new_year + 5));
        assert_eq!(resolved("2027-01-15 02:00:00 CST", NOW, "America/Chicago"), Some(NOW));
        assert_eq!(resolved("2027-01-15 16:00:00 PST", NOW, "Asia/Manila"), Some(NOW));
        assert_eq!(resolved("2027-01-15 00:00:00 PST", NOW, "Europe/Berlin"), Some(NOW));
        for text in
            ["03/04/2027 08:00:00", "Jul 15 08:00:00", "2027-01-15 02:00:00 CST", "08:00:00"]
        {
            assert_eq!(resolved(text, NOW, ""), None, "{text}");
        }
    }

    #[test]
    fn a_skipped_hour_keeps_the_offset_from_before_the_change() {
        let instant = "2027-03-14T07:30:00Z".parse::<crate::time::TimeSpec>().unwrap().resolve(0);
        assert_eq!(resolved("2027-03-14 02:30:00", instant, "america/new_york"), Some(instant));
    }

    #[test]
    fn an_hour_that_comes_twice_is_the_first_after_the_token() {
        let first = "2026-11-01T05:30:00Z".parse::<crate::time::TimeSpec>().unwrap().resolve(0);
        for instant in [first, first + 3600] {
            assert_eq!(
                resolved("2026-11-01 01:30:00", instant - 90, "America/New_York"),
                Some(instant)
            );
        }
    }
}
