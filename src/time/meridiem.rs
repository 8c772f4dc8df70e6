//! AM and PM, as the languages of a 12-hour clock write them after the time.

/// The abbreviations for AM and PM in the Unicode CLDR, of the languages most often met in logs.
/// Spaces inside one are left out. Czech and Slovene share `dop.`, and differ in their PM.
#[rustfmt::skip]
const WORDS: [(&str, &str); 31] = [
    ("AM", "PM"), ("A.M.", "P.M."), ("a.m.", "p.m."), ("A.M", "P.M"), ("a.m", "p.m"), ("am", "pm"),
    ("上午", "下午"), ("午前", "午後"), ("오전", "오후"), ("π.μ.", "μ.μ."), ("ÖÖ", "ÖS"), ("ص", "م"),
    ("ق.ظ.", "ب.ظ."), ("дп", "пп"), ("ДП", "ПП"), ("पूर्वाह्न", "अपराह्न"), ("ก่อนเที่ยง", "หลังเที่ยง"),
    ("לפנה״צ", "אחה״צ"), ("vorm.", "nachm."), ("dop.", "odp."), ("dop.", "pop."), ("de.", "du."),
    ("ap.", "ip."), ("f.m.", "e.m."), ("f.h.", "e.h."), ("vm.", "nm."), ("p.d.", "m.d."),
    ("r.n.", "i.n."), ("priešpiet", "popiet"), ("priekšp.", "pēcp."), ("претпл.", "попл."),
];
/// The abbreviations that are also common words or codes: Vietnamese, Swedish, Malay and Uzbek.
const AMBIGUOUS_WORDS: [(&str, &str); 4] =
    [("SA", "CH"), ("fm", "em"), ("PG", "PTG"), ("TO", "TK")];
/// Browsers write a no-break space of either width where others write a plain one.
const SPACES: [&str; 4] = ["  ", " ", "\u{202f}", "\u{a0}"];
/// What stands between two cells, in a table that gives AM or PM a column of its own.
const CELL_EDGES: [&str; 7] = [",", ";", "\t", "|", " | ", "\",\"", "\";\""];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meridiem {
    Am,
    Pm,
}

impl Meridiem {
    /// Parses the AM or PM with which `text` starts, and returns it with the text that follows.
    pub fn read(text: &[u8]) -> Option<(Self, &[u8])> {
        read_any(&WORDS, text)
    }

    /// Parses a word after a clock that may stand for AM or PM, and may as well begin the message.
    pub fn ambiguous_after_clock(text: &[u8]) -> Option<Self> {
        Some(read_any(&AMBIGUOUS_WORDS, strip_any(&SPACES, text)?)?.0)
    }

    /// Converts an hour to the 24-hour clock, unless it cannot be one of the 12-hour clock.
    pub(super) fn apply(self, hour: u32) -> Option<u32> {
        match self {
            _ if hour > 12 => None,
            Self::Am => Some(hour % 12),
            Self::Pm => Some(hour % 12 + 12),
        }
    }
}

/// Applies an AM or PM at the start of `text` to `hour`. Returns the hour from 0 to 23 with the
/// text that follows.
pub(super) fn on_24_hour_clock(hour: u32, text: &[u8]) -> (u32, &[u8]) {
    // Most times go on with their zone, and this runs for each time in a log.
    if matches!(text, [b'Z' | b'+' | b'-', ..]) {
        return (hour, text);
    }
    let word = strip_any(&CELL_EDGES, text).or_else(|| strip_any(&SPACES, text)).unwrap_or(text);
    let converted = || {
        let (meridiem, rest) = Meridiem::read(word)?;
        Some((meridiem.apply(hour)?, rest))
    };
    converted().unwrap_or((hour, text))
}

fn read_any<'a>(words: &[(&str, &str)], text: &'a [u8]) -> Option<(Meridiem, &'a [u8])> {
    let first = text.first()?;
    // The first byte rules out nearly every word.
    let all = words.iter().flat_map(|&(am, pm)| [(Meridiem::Am, am), (Meridiem::Pm, pm)]);
    all.filter(|(_, word)| word.as_bytes().first() == Some(first))
        .find_map(|(meridiem, word)| Some((meridiem, strip_word(word, text)?)))
}

/// Returns the text after `word`, if it starts with that and not with a longer name such as `pm2`.
fn strip_word<'a>(word: &str, text: &'a [u8]) -> Option<&'a [u8]> {
    let mut rest = text;
    for (index, part) in word.split_inclusive('.').enumerate() {
        let start = strip_any(&SPACES, rest).filter(|_| index > 0).unwrap_or(rest);
        rest = start.strip_prefix(part.as_bytes())?;
    }
    let after = String::from_utf8_lossy(&rest[..rest.len().min(char::MAX.len_utf8())]);
    let mut after = after.chars();
    let goes_on = match after.next() {
        Some('_') => true,
        Some('.') => after.next().is_some_and(|next| next.is_ascii_lowercase()),
        // A digit after a hyphen begins a zone's offset.
        Some('-') => after.next().is_some_and(|next| next.is_ascii_alphabetic()),
        // Chinese or Japanese text may follow a Latin PM with no space.
        Some(next) if word.is_ascii() => next.is_ascii_alphanumeric(),
        Some(next) => {
            next.is_alphabetic() && (!next.is_ascii() || word.ends_with(|c: char| c.is_ascii()))
        }
        None => false,
    };
    if goes_on { None } else { Some(rest) }
}

fn strip_any<'a>(prefixes: &[&str], text: &'a [u8]) -> Option<&'a [u8]> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix.as_bytes()))
}
