//! Times that a record gives only as a distance from an earlier one, as the steps of a trace do.
//!
//! Nothing says for certain what such an offset counts from, so a token is never judged at one.

use super::field_names::words_of;
use super::line_time::name_before;

/// The words in a field's name which say that its number counts from an earlier time.
const NAMES: [&str; 7] = ["offset", "elapsed", "relative", "rel", "delta", "since", "after"];
/// The words which say that an offset is that of a time zone, or of a retry that is still to come.
const EXCLUDED_WORDS: [&str; 6] = ["utc", "gmt", "tz", "zone", "timezone", "retry"];

/// Yields each offset in a record, in seconds. One is written as `+90s`, or in a field such as
/// `elapsed=90s` or `"offset_ms": 90000`. A number with no unit may count anything.
pub fn in_record(record: &[u8]) -> impl Iterator<Item = u32> {
    memchr::memchr3_iter(b'+', b':', b'=', record).filter_map(|at| {
        let (before, after) = (&record[..at], &record[at + 1..]);
        if record[at] == b'+' { after_plus(before, after) } else { in_field(before, after) }
    })
}

fn after_plus(before: &[u8], after: &[u8]) -> Option<u32> {
    // Inside a word, the plus is a URL's space or a character of base64.
    let word = before.strip_suffix(b"T").or(before.strip_suffix(b"t")).unwrap_or(before);
    if word.last().is_some_and(u8::is_ascii_alphanumeric) {
        return None;
    }
    Some(duration(after)? as u32)
}

fn in_field(before: &[u8], after: &[u8]) -> Option<u32> {
    let padding = after.iter().take(4).take_while(|byte| b" \"'\\>".contains(byte)).count();
    let value = &after[padding..];
    let (number, ..) = number_and_unit(value)?;
    let words = words_of(name_before(before)?.0);
    let has_any = |names: &[&str]| words.iter().any(|word| names.contains(&word.as_str()));
    if !has_any(&NAMES) || has_any(&EXCLUDED_WORDS) {
        return None;
    }
    let in_unit_of_name = || Some(number * words.iter().find_map(|word| seconds_in(word))?);
    Some(duration(value).or_else(in_unit_of_name)? as u32)
}

/// Reads a duration such as `90s` or `1h30m`, in seconds.
fn duration(mut text: &[u8]) -> Option<f64> {
    let parts = std::iter::from_fn(|| {
        let (number, unit, rest) = number_and_unit(text)?;
        text = rest;
        Some(number * seconds_in(unit)?)
    });
    parts.reduce(|sum, part| sum + part)
}

/// Reads the number at the start of `text` and the letters right after it, and returns the rest too.
fn number_and_unit(text: &[u8]) -> Option<(f64, &str, &[u8])> {
    const MAX_LEN: usize = 20;
    let is_in_number = |byte: &&u8| byte.is_ascii_digit() || **byte == b'.';
    let (number, rest) = text.split_at(text.iter().take(MAX_LEN).take_while(is_in_number).count());
    let unit_len = rest.iter().take(MAX_LEN).take_while(|it| it.is_ascii_alphabetic()).count();
    let number = std::str::from_utf8(number).ok()?.parse().ok()?;
    Some((number, std::str::from_utf8(&rest[..unit_len]).ok()?, &rest[unit_len..]))
}

fn seconds_in(unit: &str) -> Option<f64> {
    Some(match unit {
        "ns" | "nanos" | "nanoseconds" => 1e-9,
        "us" | "micros" | "microseconds" => 1e-6,
        "ms" | "msec" | "millis" | "milliseconds" => 1e-3,
        "s" | "sec" | "secs" | "seconds" => 1.0,
        "m" | "min" | "mins" | "minute" | "minutes" => 60.0,
        "h" | "hour" | "hours" => 3600.0,
        "d" | "day" | "days" => 86_400.0,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    fn offsets(record: &str) -> Vec<u32> {
        super::in_record(record.as_bytes()).collect()
    }

    #[test]
    fn reads_an_offset_by_its_sign_or_its_name() {
        for record in [
            "[+3600s] GET",
            "T+1h",
            "step (+60.0m)",
            "elapsed=3600s",
            "elapsed=0h59m60s",
            r#"{"offset_ms": 3600000}"#,
            r#"{\"relativeSeconds\":\"3600\"}"#,
        ] {
            assert_eq!(offsets(record), [3600], "{record}");
        }
    }

    #[test]
    fn passes_over_other_numbers() {
        let record = "offset=3600 utc_offset_s=3600 retry_after=60s took=60s q=a+60s +0100 +60sx";
        assert_eq!(offsets(record), [0; 0]);
    }
}
