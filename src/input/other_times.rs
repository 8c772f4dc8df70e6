//! Every time that a record mentions, as a check on the one that was chosen for its token.
//!
//! Each layout has rules for choosing a record's time, and real logs break those rules. This search
//! knows no layout, and so it does not share their mistakes. If a time that it finds would give the
//! token another verdict, the report says that the chosen time is in doubt.

use std::sync::Arc;

use super::field_names::{TimeCertainty, names_another_event, time_certainty};
use super::line_time::{introduces_another_event, name_before, without_weekday};
use super::time_source::TimeSource;
use crate::time::{ParsedTime, TimeOfDay, Timestamp, Zone};

/// Text that mentions more times than this is hardly one record.
const MAX_TIMES: usize = 64;
/// How much of the text before a time is read to see what the time is of.
const MAX_LEAD_BYTES: usize = 200;

/// The times in one record. Its tokens share them.
#[derive(Clone, Debug, Default)]
pub enum OtherTimes {
    #[default]
    None,
    Some(Arc<[Mention]>),
    /// The record was too large to check.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mention {
    time: MentionedTime,
    source: TimeSource,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum MentionedTime {
    Dated(ParsedTime),
    Undated(TimeOfDay),
}

impl OtherTimes {
    pub fn in_record(record: &[u8]) -> Self {
        let written = clock_colons(record).filter_map(|colon| written_at(record, colon));
        let mut mentions = Vec::new();
        for mention in written.chain(epochs(record)) {
            if !mentions.contains(&mention) {
                mentions.push(mention);
            }
            if mentions.len() > MAX_TIMES {
                return Self::Unknown;
            }
        }
        Self::Some(mentions.into())
    }

    /// Does the same for a line that starts with its time, and is quick if it has no second one.
    pub fn after_prefix(line: &[u8]) -> Self {
        if clock_colons(line).nth(1).is_some() { Self::in_record(line) } else { Self::None }
    }

    /// Returns the instants, besides `chosen`, at which a token that was `issued` then could have
    /// been used. `zone` applies to the times that have none.
    pub fn instants(
        &self,
        chosen: &ParsedTime,
        issued: Option<Timestamp>,
        zone: Option<&Zone>,
    ) -> Vec<Timestamp> {
        let Self::Some(mentions) = self else { return Vec::new() };
        let near = issued.or_else(|| chosen.resolve(None, zone));
        let instant_of = |mention: &Mention| {
            let (time, may_be_local) = match mention.time {
                MentionedTime::Dated(time) => (time, time.has_zone() != chosen.has_zone()),
                MentionedTime::Undated(time) => (chosen.at_time_of_day(time), true),
            };
            if time == *chosen || (may_be_local && time.differs_only_by_zone_from(chosen)) {
                return None;
            }
            let instant = time.resolve(near, zone)?;
            near.is_none_or(|near| mention.source.is_plausible(instant - near)).then_some(instant)
        };
        mentions.iter().filter_map(instant_of).collect()
    }
}

/// Returns whether a line starts with a time, even one that lacks its date or its seconds.
pub fn starts_line(line: &[u8]) -> bool {
    clock_colons(line)
        .next()
        .and_then(|colon| time_at(line, colon))
        .is_some_and(|(_, start)| matches!(line[..start].trim_ascii_start(), [] | [b'[']))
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
    Some(Mention { time, source: source_after(&text[..start])? })
}

/// Yields the Unix times that start a line, or are in a field whose name suggests a time.
fn epochs(text: &[u8]) -> impl Iterator<Item = Mention> {
    let separators = memchr::memchr3_iter(b':', b'=', b'>', text);
    separators.chain(memchr::memchr_iter(b'\n', text)).filter_map(|at| {
        let padding = text[at + 1..].iter().take_while(|byte| b" \t\"'\\".contains(byte)).count();
        let (before, value) = text.split_at(at + 1 + padding);
        if !matches!(value, [b'1' | b'2', b'0'..=b'9', ..]) {
            return None;
        }
        let is_named_as_time = field_name(before)
            .is_some_and(|name| time_certainty(name).is_some() || matches!(name, b"at" | b"when"));
        if !is_named_as_time && text[at] != b'\n' {
            return None;
        }
        let time = MentionedTime::Dated(ParsedTime::epoch(value)?.0);
        Some(Mention { time, source: source_after(before)? })
    })
}

/// Says how far to trust the time that follows `before`. Returns `None` for one that is part of a
/// URL, or is labelled as another event's, such as an expiry.
fn source_after(before: &[u8]) -> Option<TimeSource> {
    let before = &before[before.len().saturating_sub(MAX_LEAD_BYTES)..];
    let word = before.rsplit(|byte| b" \t\n\"'<>,".contains(byte)).next().unwrap_or_default();
    if word.contains(&b'?') || word.ends_with(b"/") {
        return None;
    }
    let lead = without_weekday(before.trim_ascii_end());
    if let Some(name) = field_name(lead) {
        if time_certainty(name) == Some(TimeCertainty::Certain) {
            return Some(TimeSource::OtherLine);
        }
        if names_another_event(name) {
            return None;
        }
    }
    let padding = before.iter().rev().take_while(|byte| b" \t[\"'".contains(byte)).count();
    match &before[..before.len() - padding] {
        [.., b'\n'] | [.., b'\\', b'n'] => Some(TimeSource::OtherLine),
        _ if introduces_another_event(lead) => None,
        _ => Some(TimeSource::Message),
    }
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
            "[15/Jan/2027:10:00:00 +0100]",
        ] {
            assert_eq!(rivals(record), [3600], "{record}");
        }
        assert_eq!(rivals("time: 2027-01-25T08:00:00Z"), [10 * 86_400]);
    }

    #[test]
    fn passes_over_what_is_no_time_of_use() {
        for record in [
            "2027-01-15 09:00:07 and 10:00:08 local",
            "expires_at=2027-01-15T09:00:00Z, valid until 09:00",
            "Set-Cookie: a=1; Expires=Fri, 15 Jan 2027 09:00:00 GMT",
            "GET /report?day=2027-01-15T09:00:00Z",
            "at run (app.js:10:20) fe80::10:20 10:11:22:33:44:55 10.0.0.10:30 took 00:00:01.5",
            "joined 2026-01-01 10:00:00, renews 2027-03-01 10:00:00, id=1800003600",
        ] {
            assert_eq!(rivals(record), [0; 0], "{record}");
        }
    }
}
