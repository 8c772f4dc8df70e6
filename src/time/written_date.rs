//! Parses the date that precedes a time of day, whichever order its parts are written in.

/// One interpretation of a written date. It is not checked against the calendar, so it may be 31
/// February.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Date {
    pub year: Option<u16>,
    pub month: u8,
    pub day: u8,
}

/// The possible interpretations of one written date. `01/02/27` has three.
pub type Readings = [Option<Date>; 3];

#[derive(Clone, Copy, PartialEq)]
enum Word {
    /// A number's value, and how many digits it has.
    Number(u32, usize),
    Month(u32),
    /// The severity letter that klog puts before a date, as in `I0115`.
    KlogLevel,
    Other,
}

/// A word and its position in the text.
#[derive(Clone, Copy)]
struct LocatedWord {
    word: Word,
    start: usize,
    /// The byte that follows the word.
    separator: u8,
}

/// Parses the date at the end of `text`. Returns its possible readings and the offset at which it
/// starts.
pub fn parse_at_end(text: &[u8]) -> Option<(Readings, usize)> {
    use Word::*;
    let mut words = words_backwards(text);
    let mut next =
        || words.next().unwrap_or(LocatedWord { word: Other, start: 0, separator: b' ' });
    let LocatedWord { word: last, start: last_at, .. } = next();
    let LocatedWord { word: middle, start: middle_at, separator } = next();
    let LocatedWord { word: first, start: first_at, separator: first_separator } = next();
    let date = |year: Option<u32>, month: u32, day: u32| {
        if !(1..=12).contains(&month) || !(1..=31).contains(&day) {
            return None;
        }
        let year = year.map(|year| if year < 100 { year + 2000 } else { year } as u16);
        Some(Date { year, month: month as u8, day: day as u8 })
    };
    let unambiguous = |date, at| ([date, None, None], at);
    let has_date_separators = separator == first_separator && b"-/.".contains(&separator);
    let (readings, at) = match (first, middle, last) {
        (Number(year, 4), Number(month, ..=2), Number(day, ..=2)) if has_date_separators => {
            unambiguous(date(Some(year), month, day), first_at)
        }
        (Number(day, ..=2), Month(month), Number(year, 4))
        | (Month(month), Number(day, ..=2), Number(year, 4)) => {
            unambiguous(date(Some(year), month, day), first_at)
        }
        (Number(year, 4), Month(month), Number(day, ..=2)) if year >= 1970 => {
            unambiguous(date(Some(year), month, day), first_at)
        }
        (Number(day, ..=2), Month(month), Number(year, 2)) if has_date_separators => {
            unambiguous(date(Some(year), month, day), first_at)
        }
        (Number(a, ..=2), Number(b, ..=2), Number(c, digits @ (2 | 4))) if has_date_separators => {
            let day_first = date(Some(c), b, a);
            // Nobody writes the month first in a date with dots.
            let month_first = if separator == b'.' { None } else { date(Some(c), a, b) };
            let year_first = if digits == 2 { date(Some(a), b, c) } else { None };
            ([day_first, month_first, year_first], first_at)
        }
        (_, Month(month), Number(day, ..=2)) | (_, Number(day, ..=2), Month(month)) => {
            unambiguous(date(None, month, day), middle_at)
        }
        (_, KlogLevel, Number(mmdd, 4)) => {
            unambiguous(date(None, mmdd / 100, mmdd % 100), middle_at)
        }
        (.., Number(yyyymmdd, 8)) => unambiguous(
            date(Some(yyyymmdd / 10_000), yyyymmdd / 100 % 100, yyyymmdd % 100),
            last_at,
        ),
        (_, Number(a, 2), Number(b, 2)) if b"-/".contains(&separator) => {
            ([date(None, a, b), date(None, b, a), None], middle_at)
        }
        _ => return None,
    };
    if readings.iter().any(Option::is_some) { Some((readings, at)) } else { None }
}

/// Yields the runs of digits or letters in `text`, last first. It skips filler words, such as those
/// in "15th Jan 2027 at" and "2027-01-15T".
fn words_backwards(text: &[u8]) -> impl Iterator<Item = LocatedWord> {
    #[rustfmt::skip]
    const MONTHS: [&str; 12] = [
        "january", "february", "march", "april", "may", "june", "july", "august", "september", "october",
        "november", "december",
    ];
    const FILLERS: [&[u8]; 7] = [b"T", b"t", b"at", b"st", b"nd", b"rd", b"th"];
    let mut end = text.len();
    std::iter::from_fn(move || {
        loop {
            let separator_len = text[..end]
                .iter()
                .rev()
                .take(4)
                .take_while(|byte| b" \t-/.,:@_".contains(byte))
                .count();
            let before = &text[..end - separator_len];
            let is_number =
                before.last().filter(|byte| byte.is_ascii_alphanumeric())?.is_ascii_digit();
            let is_same_class = |byte: &&u8| {
                if is_number { byte.is_ascii_digit() } else { byte.is_ascii_alphabetic() }
            };
            let start =
                before.len() - before.iter().rev().take(12).take_while(is_same_class).count();
            let (word, after) = (&before[start..], text.get(before.len()).copied().unwrap_or(b' '));
            end = start;
            let is_month = |name: &&str| {
                word.len() >= 3
                    && name
                        .as_bytes()
                        .get(..word.len())
                        .is_some_and(|name| name.eq_ignore_ascii_case(word))
            };
            let word = if let Some((value, digits, _)) = number(word) {
                Word::Number(value, digits)
            } else if FILLERS.contains(&word) {
                continue;
            } else if let Some(index) = MONTHS.iter().position(is_month) {
                Word::Month(index as u32 + 1)
            } else if matches!(word, [b'I' | b'W' | b'E' | b'F']) && after.is_ascii_digit() {
                Word::KlogLevel
            } else {
                Word::Other
            };
            return Some(LocatedWord { word, start, separator: after });
        }
    })
}

/// Parses a number of one to nine digits at the start of `text`. Returns its value, its digit count
/// and the text after it.
pub fn number(text: &[u8]) -> Option<(u32, usize, &[u8])> {
    let length = text.iter().take(10).take_while(|byte| byte.is_ascii_digit()).count();
    let (digits, rest) = text.split_at(length);
    if !(1..=9).contains(&length) {
        return None;
    }
    let value = digits.iter().fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'));
    Some((value, length, rest))
}
