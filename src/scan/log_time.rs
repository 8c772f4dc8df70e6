//! Finding when a log line was written.

use crate::base::time::ParsedTime;

/// What loggers call the time, in lower case and without `_` or `@`.
const TIME_FIELDS: [&str; 16] = [
    "time",
    "timestamp",
    "ts",
    "t",
    "epoch",
    "date",
    "datetime",
    "asctime",
    "msec",
    "timems",
    "timemillis",
    "timestampms",
    "epochms",
    "epochmillis",
    "unixtime",
    "timeunixnano",
];

/// A time that leads the line outranks a field named for the time, which outranks any other date.
pub fn find(line: &[u8]) -> Option<ParsedTime> {
    let structure_starts = memchr::memchr2(b'{', b'=', line).unwrap_or(line.len());
    let mut any_date = None;
    for at in memchr::memchr2_iter(b':', b'=', line) {
        if let Some(time) = field_at(line, at) {
            return Some(time);
        }
        any_date = any_date.or_else(|| date_at(line, at));
        if any_date.is_some() && at < structure_starts {
            break;
        }
    }
    any_date
}

/// The date whose first colon is at `colon`.
fn date_at(line: &[u8], colon: usize) -> Option<ParsedTime> {
    let iso = || ParsedTime::iso(&line[colon.checked_sub(13)?..]);
    let common_log = || ParsedTime::common_log(&line[colon.checked_sub(11)?..]);
    iso().or_else(common_log).map(|(written, _)| written)
}

/// The time in `"name": value` or `name=value`, where the separator is at `at`.
fn field_at(line: &[u8], at: usize) -> Option<ParsedTime> {
    let before = if line[at] == b':' {
        line[..at].trim_ascii_end().strip_suffix(b"\"")?
    } else {
        &line[..at]
    };
    let length = before
        .iter()
        .rev()
        .take(20)
        .take_while(|byte| byte.is_ascii_alphabetic() || b"_@".contains(byte))
        .count();
    let (lead, name) = before.split_at(before.len() - length);
    // A URL's `?t=…` is not the logger's.
    if !matches!(lead.last(), None | Some(b'"' | b' ' | b'\t')) {
        return None;
    }
    let letters =
        || name.iter().filter(|byte| byte.is_ascii_alphabetic()).map(u8::to_ascii_lowercase);
    TIME_FIELDS.iter().find(|known| letters().eq(known.bytes()))?;
    let value = line[at + 1..].trim_ascii_start();
    let value = value.strip_prefix(b"\"").unwrap_or(value);
    ParsedTime::iso(value)
        .or_else(|| ParsedTime::common_log(value))
        .map(|(written, _)| written)
        .or_else(|| epoch(value))
}

/// Seconds, milliseconds, microseconds or nanoseconds, told apart by their number of digits.
fn epoch(value: &[u8]) -> Option<ParsedTime> {
    let digits = value.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let seconds = matches!(digits, 10 | 13 | 16 | 19).then(|| &value[..10])?;
    std::str::from_utf8(seconds).ok()?.parse().ok().map(ParsedTime::utc)
}

#[cfg(test)]
mod tests {
    #[test]
    fn reads_the_usual_formats() {
        for line in [
            "2027-01-15T08:00:00Z GET /x",
            "[2027-01-15 08:00:00,123] INFO a:b",
            "2027/01/15 08:00:00 [error] 7#7",
            "2027-01-15 09:00:00.5 +0100 x",
            r#"::1 - - [15/Jan/2027:03:00:00 -0500] "GET /?t=1700000000""#,
            r#"{"level":30,"time":1800000000123}"#,
            r#"{"ts": 1800000000.25}"#,
            r#"{"created_at":"2020-01-01T00:00:00Z","@timestamp":"2027-01-15T08:00:00.000Z"}"#,
            r#"{"time":12,"timeUnixNano":"1800000000000000000"}"#,
            r#"2027-01-15T08:00:00Z stdout {"time":1700000000}"#,
            "level=info ts=1800000000 msg=x",
        ] {
            assert_eq!(
                super::find(line.as_bytes()).map(|time| time.timestamp(0)),
                Some(1_800_000_000),
                "{line}"
            );
        }
        assert_eq!(super::find(br#"GET /?t=1700000000 {"exp":1800000000} 12:30:01"#), None);
    }
}
