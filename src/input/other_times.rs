//! Every time that a record mentions, as a check on the one that was chosen for its token.
//!
//! Each layout has rules for choosing a record's time, and real logs break those rules. This search
//! knows no layout, and so it does not share their mistakes. If a time that it finds would give the
//! token another verdict, the report says that the chosen time is in doubt.

use std::ops::Range;
use std::sync::Arc;

use super::field_names::{self, TimeCertainty, names_another_event, time_certainty};
use super::line_time::{introduces_another_event, name_before, without_weekday};
use super::offsets;
use super::time_source::TimeSource;
use crate::time::{Meridiem, ParsedTime, TimeOfDay, Timestamp, Zone};

/// Text that mentions more times than this is hardly one record.
const MAX_TIMES: usize = 64;
/// How much of the text before a time is read to see what the time is of.
const MAX_LEAD_BYTES: usize = 200;

/// The times in one record. Its tokens share them.
#[derive(Clone, Debug, Default)]
pub enum OtherTimes {
    /// The record has only its chosen time.
    #[default]
    None,
    /// These may include the chosen time.
    Found(Arc<[Mention]>),
    /// The record was too large to check, or nothing shows how late it may be.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mention {
    time: MentionedTime,
    /// How far from a token's own times it may be, and still count. One that starts a line or has a
    /// time field's name is trusted as another line's would be.
    source: TimeSource,
    /// Whether it dates something that came before the token's use. It then speaks against the chosen
    /// time only if it is later than that.
    is_earlier_event: bool,
    /// Whether it starts the record, as the time that a logger writes does.
    is_prefix: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum MentionedTime {
    Dated(ParsedTime),
    Undated(TimeOfDay),
    /// An AM or PM that stands apart, and may belong to the chosen time.
    HalfOfDay(Meridiem),
    /// A number of seconds that may count from the chosen time.
    Offset(u32),
}

impl OtherTimes {
    pub fn in_record(record: &[u8]) -> Self {
        let written = clock_colons(record).filter_map(|colon| written_at(record, colon));
        let mut mentions = Vec::new();
        let offsets = offsets::in_record(record).map(MentionedTime::Offset).map(Mention::trusted);
        for mention in written.chain(epochs(record)).chain(meridiems(record)).chain(offsets) {
            if !mentions.contains(&mention) {
                mentions.push(mention);
            }
            if mentions.len() > MAX_TIMES {
                return Self::Unknown;
            }
        }
        Self::Found(mentions.into())
    }

    /// Does the same for a line that starts with its time, and is quick if it has no second one.
    /// The range of a `token` in it, which is often most of the line, need not be searched. An
    /// offset alone does not count here, because a logger's prefix says when the line was written.
    pub fn after_prefix(line: &[u8], token: Range<usize>) -> Self {
        let parts = [line.get(..token.start), line.get(token.end..)].map(Option::unwrap_or_default);
        let has_second = parts.iter().flat_map(|part| clock_colons(part)).nth(1).is_some()
            || parts
                .iter()
                .any(|part| epochs(part).next().or_else(|| meridiems(part).next()).is_some());
        if has_second { Self::in_record(line) } else { Self::None }
    }

    /// Returns the other times of a line that may have been printed at any time until the `next` record.
    /// If a token gets one verdict at both ends, it gets that verdict at every time between them.
    pub fn until(next: Option<ParsedTime>) -> Self {
        let Some(time) = next.map(MentionedTime::Dated) else { return Self::Unknown };
        Self::Found([Mention::trusted(time)].into())
    }

    /// Adds the times in the `prefix` that a logger put before the record, on the same line.
    #[must_use]
    pub fn with_prefix(self, prefix: &[u8]) -> Self {
        self.and(Self::in_record(prefix))
    }

    /// Adds the times in a `line` outside the record. They count only if they are later than the chosen time.
    #[must_use]
    pub fn with_other_line(self, line: &[u8]) -> Self {
        let as_earlier = |mention: &Mention| Mention { is_earlier_event: true, ..*mention };
        self.and(match Self::in_record(line) {
            Self::Found(mentions) => Self::Found(mentions.iter().map(as_earlier).collect()),
            other => other,
        })
    }

    /// Returns the times of both.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
            (times, Self::None) | (Self::None, times) => times,
            (Self::Found(own), Self::Found(theirs)) => {
                let new = theirs.iter().filter(|mention| !own.contains(mention));
                let all: Arc<[Mention]> = own.iter().chain(new).copied().collect();
                if all.len() > MAX_TIMES { Self::Unknown } else { Self::Found(all) }
            }
        }
    }

    /// Returns the instants, besides `chosen`, at which a token that was `issued` then could have
    /// been used. `zone` applies to the times that have none.
    pub fn instants(
        &self,
        chosen: &ParsedTime,
        issued: Option<Timestamp>,
        zone: Option<&Zone>,
    ) -> Vec<Timestamp> {
        let Self::Found(mentions) = self else { return Vec::new() };
        let near = issued.or_else(|| chosen.resolve(None, zone));
        let instant_of = |mention: &Mention| {
            let (time, may_be_local) = match mention.time {
                MentionedTime::Dated(time) => {
                    (time, mention.may_be_local_form(&time, chosen, zone))
                }
                MentionedTime::Undated(time) => (chosen.at_time_of_day(time), true),
                MentionedTime::HalfOfDay(meridiem) => (chosen.with_meridiem(meridiem), false),
                MentionedTime::Offset(seconds) => {
                    return Some(chosen.resolve(near, zone)? + i64::from(seconds));
                }
            };
            if time == *chosen || (may_be_local && time.differs_only_by_zone_from(chosen)) {
                return None;
            }
            let instant = time.resolve(near, zone)?;
            let is_in_order =
                mention.is_earlier_event && Some(instant) <= chosen.resolve(near, zone);
            let is_plausible = near.is_none_or(|near| mention.source.is_plausible(instant - near));
            if is_plausible && !is_in_order { Some(instant) } else { None }
        };
        mentions.iter().filter_map(instant_of).collect()
    }
}

/// Returns whether a line starts with a time, even one that lacks its date or its seconds.
pub fn starts_with_time(line: &[u8]) -> bool {
    const MAX_DATE_BYTES: usize = 40;
    let line = line.trim_ascii_start();
    clock_colons(&line[..line.len().min(MAX_DATE_BYTES)])
        .next()
        .and_then(|colon| time_at(line, colon))
        .is_some_and(|(_, start)| matches!(line[..start], [] | [b'[']))
}

/// Yields the offset of the first colon of each thing that looks like `H:MM` or `H:MM:SS`.
fn clock_colons(text: &[u8]) -> impl Iterator<Item = usize> {
    let mut clock_end = 0;
    memchr::memchr_iter(b':', text).filter(move |&colon| {
        let is_clock = colon >= clock_end
            && matches!(text[..colon], [.., b'0'..=b'9'])
            && matches!(text[colon..], [_, b'0'..=b'5', b'0'..=b'9', ..])
            // An access log has a colon between the year and the hour.
            && !matches!(text[..colon], [.., b'0'..=b'9', b'0'..=b'9', b'0'..=b'9']);
        if is_clock {
            clock_end = colon + ":MM:SS".len();
        }
        is_clock
    })
}

/// Parses the time whose first colon is at `colon`, and returns it with the offset of its start.
fn time_at(text: &[u8], colon: usize) -> Option<(MentionedTime, usize)> {
    match ParsedTime::around_with_optional_seconds(text, colon) {
        Some((time, range)) => Some((MentionedTime::Dated(time), range.start)),
        None => TimeOfDay::around(text, colon)
            .map(|(time, start)| (MentionedTime::Undated(time), start)),
    }
}

fn written_at(text: &[u8], colon: usize) -> Option<Mention> {
    let (time, start) = time_at(text, colon)?;
    Mention::classify(&text[..start], time)
}

/// Yields the numbers that stand by themselves and could be Unix times. Few numbers that are
/// something else are near enough to a token's own times to count.
fn epochs(text: &[u8]) -> impl Iterator<Item = Mention> {
    const MIN_DIGITS: usize = 10;
    // Every such number has a digit at one of these offsets, so the bytes between them are skipped.
    let probes = (0..text.len()).step_by(MIN_DIGITS).filter(|&at| text[at].is_ascii_digit());
    probes.filter_map(|at| {
        let digits_before =
            text[..at].iter().rev().take(MIN_DIGITS).take_while(|it| it.is_ascii_digit());
        let (before, number) = text.split_at(at - digits_before.count());
        let starts_word = match before {
            // JSON escapes the white space before it.
            [] | [.., b'\\', b'n' | b't'] => true,
            [.., last] => !last.is_ascii_alphanumeric() && !b"._-".contains(last),
        };
        if !starts_word || !number.get(..MIN_DIGITS)?.iter().all(u8::is_ascii_digit) {
            return None;
        }
        Mention::classify(before, MentionedTime::Dated(ParsedTime::epoch(number)?.0))
    })
}

/// Yields each AM or PM that is a field's whole value, and each word after a clock that may mean one.
fn meridiems(text: &[u8]) -> impl Iterator<Item = Mention> {
    let as_value = memchr::memchr_iter(b'M', text).filter_map(|at| {
        let (before, value) = text.split_at(at.checked_sub(1)?);
        value.first().filter(|first| b"AP".contains(first))?;
        before.trim_ascii_end().last().filter(|last| b"=:>\"',;|".contains(last))?;
        Some(Meridiem::read(value)?.0)
    });
    let after_clock = clock_colons(text).filter_map(|colon| {
        let is_in_clock = |byte: &&u8| byte.is_ascii_digit() || b":.,".contains(byte);
        let clock_len = text[colon..].iter().take(20).take_while(is_in_clock).count();
        Meridiem::ambiguous_after_clock(&text[colon + clock_len..])
    });
    as_value.chain(after_clock).map(MentionedTime::HalfOfDay).map(Mention::trusted)
}

impl Mention {
    fn trusted(time: MentionedTime) -> Self {
        Self { time, source: TimeSource::OtherLine, is_earlier_event: false, is_prefix: false }
    }

    /// Returns whether its `time` may be the `chosen` one in some zone that is not known.
    fn may_be_local_form(
        &self,
        time: &ParsedTime,
        chosen: &ParsedTime,
        zone: Option<&Zone>,
    ) -> bool {
        // A message may repeat an earlier time after just an hour, so it cannot overrule the logger in
        // silence. Syslog's prefix, which has no year, only wraps another logger's line.
        let is_loggers_own = self.is_prefix && time.resolve(None, None).is_some();
        // If only this one has a zone, it is the chosen time that is being misread.
        chosen.has_zone() && !time.has_zone() && zone.is_none() && !is_loggers_own
    }

    /// Weighs the `time` that follows `before` by its label. Returns `None` for one that is part of a
    /// URL, or dates a later event such as an expiry.
    fn classify(before: &[u8], time: MentionedTime) -> Option<Self> {
        let before = &before[before.len().saturating_sub(MAX_LEAD_BYTES)..];
        let word = before.rsplit(|byte| b" \t\n\"'<>,".contains(byte)).next().unwrap_or_default();
        if word.contains(&b'?') || word.ends_with(b"/") {
            return None;
        }
        let padding = before.iter().rev().take_while(|byte| b" \t[\"'".contains(byte)).count();
        let lead = without_weekday(before.trim_ascii_end());
        let name = field_name(lead);
        if matches!(before[..before.len() - padding], [] | [.., b'\n'] | [.., b'\\', b'n'])
            || name.and_then(time_certainty) == Some(TimeCertainty::Certain)
        {
            return Some(Self { is_prefix: before.len() == padding, ..Self::trusted(time) });
        }
        if field_names::names_later_event(name.unwrap_or_else(|| last_words(lead))) {
            return None;
        }
        let is_earlier_event =
            name.is_some_and(names_another_event) || introduces_another_event(lead);
        Some(Self { time, source: TimeSource::Message, is_earlier_event, is_prefix: false })
    }
}

/// Returns the two words at the end of `text`, such as "expires at".
fn last_words(text: &[u8]) -> &[u8] {
    let start = memchr::memrchr_iter(b' ', text).nth(1).map_or(0, |space| space + 1);
    &text[start..]
}

/// Returns the name of the field, attribute or element whose value comes right after `before`.
fn field_name(before: &[u8]) -> Option<&[u8]> {
    let len = before.iter().rev().take_while(|byte| b" \t\"'\\:=>]".contains(byte)).count();
    let (text, separator) = before.split_at(before.len() - len);
    if !separator.iter().any(|byte| b":=>".contains(byte)) {
        return None;
    }
    name_before(text).map(|(name, _)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    const ISSUED: Timestamp = 1_800_000_000;

    /// Returns the seconds after issue of the times that compete with 08:00:07.
    fn rivals(record: &str) -> Vec<i64> {
        let chosen = ParsedTime::value(b"2027-01-15T08:00:07Z").unwrap();
        let instants =
            OtherTimes::in_record(record.as_bytes()).instants(&chosen, Some(ISSUED), None);
        instants.into_iter().map(|instant| instant - ISSUED).collect()
    }

    #[test]
    fn finds_a_time_however_little_of_it_is_written() {
        for record in [
            "at: 2027-01-15T09:00:00Z",
            "2027-01-15 09:00 WARN",
            "<t>09:00:00</t>",
            "x [9:00 AM] y",
            r#"{"ts":1800003600000}"#,
            "start\n  1800003600 WARN",
            "usedAt=1800003600",
            "validated at 09:00:00",
            "exportedAt=1800003600",
            "CreateTime:1800003600000",
            "type=USER_AUTH msg=audit(1800003600.123:45): pid=1",
            "used 1800003600 by 7",
            "[15/Jan/2027:10:00:00 +0100]",
        ] {
            assert_eq!(rivals(record), [3600], "{record}");
        }
        assert_eq!(rivals("time: 2027-01-25T08:00:00Z"), [10 * 86_400]);
    }

    #[test]
    fn a_pm_that_stands_apart_may_belong_to_the_time() {
        for record in [r#"{"ampm": "PM"}"#, "<half>PM</half>", "a,b,PM,c", "08:00:07.120 CH GET"] {
            assert_eq!(rivals(record), [12 * 3600 + 7], "{record}");
        }
        assert_eq!(rivals("ask the PM, half=AM, unit=PMS"), [0; 0]);
    }

    #[test]
    fn a_prefix_does_not_hide_an_epoch() {
        let line = b"2027-01-15T08:00:07Z usedAt=1800003600";
        assert!(matches!(OtherTimes::after_prefix(line, 0..0), OtherTimes::Found(_)));
    }

    #[test]
    fn passes_over_what_is_no_time_of_use() {
        for record in [
            "at 2027-01-15 09:00:07 and 10:00:08 local",
            "expires_at=2027-01-15T09:00:00Z, valid until 09:00",
            "Set-Cookie: a=1; Expires=Fri, 15 Jan 2027 09:00:00 GMT",
            "GET /report?day=2027-01-15T09:00:00Z",
            "at run (app.js:10:20) fe80::10:20 10:11:22:33:44:55 10.0.0.10:30 took 00:00:01.5",
            "joined 2026-01-01 10:00:00, renews 2027-03-01 10:00:00, id=1234567890",
            "created_at=2027-01-15T08:00:01Z ingestionTime=1800003600000 exp=1800003600",
        ] {
            assert_eq!(rivals(record), [0; 0], "{record}");
        }
    }
}
