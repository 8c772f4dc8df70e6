//! Recognising the field names under which loggers write a record's time.

/// How certain it is that a field holds its record's time. The more certain variant sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TimeCertainty {
    Certain,
    /// The name suggests a time, and does not suggest another event such as an expiry.
    Possible,
}

/// The names that always mean the record's time, in lower case and without punctuation.
#[rustfmt::skip]
const CERTAIN: [&str; 41] = [
    "time", "timestamp", "ts", "t", "epoch", "date", "datetime", "dt", "asctime", "msec", "timems",
    "timemillis", "timestampms", "epochms", "epochmillis", "epochsecond", "unixtime", "timeunixnano",
    "realtimetimestamp", "starteddatetime", "timelocal", "timeiso8601", "timegenerated", "eventtime",
    "logtime", "loggedat", "requesttime", "startutc", "instant", "edgestarttimestamp",
    "timecreated", "systemtime", "millis", "rejectedat", "failedat", "deniedat", "seenat",
    "requestedat", "messagetime", "messagetimems", "rt",
];
/// Parts of a name that suggest a time.
const HINTS: [&str; 6] = ["time", "date", "stamp", "created", "received", "occurred"];
/// Parts of a name that show its time to be about something other than the record.
#[rustfmt::skip]
const UNRELATED_HINTS: [&str; 20] = [
    "exp", "issue", "auth", "update", "modif", "birth", "last", "valid", "until", "from", "since",
    "deadline", "monotonic", "uptime", "timeout", "login", "usercreat", "accountcreat", "signup", "regist",
];

/// Returns how likely a field of this name is to hold its record's time, or `None` if it does not.
pub fn time_certainty(name: &[u8]) -> Option<TimeCertainty> {
    let (mut folded, mut length) = ([0; 40], 0);
    for byte in name.iter().filter(|byte| byte.is_ascii_alphanumeric()) {
        *folded.get_mut(length)? = byte.to_ascii_lowercase();
        length += 1;
    }
    let folded = std::str::from_utf8(&folded[..length]).ok()?;
    let has = |parts: &[&str]| parts.iter().any(|part| folded.contains(part));
    if CERTAIN.contains(&folded)
        || folded.strip_suffix("utc").is_some_and(|it| CERTAIN.contains(&it))
    {
        return Some(TimeCertainty::Certain);
    }
    if has(&HINTS) && !has(&UNRELATED_HINTS) { Some(TimeCertainty::Possible) } else { None }
}

/// Returns whether applications log data under this name as often as loggers write their time
/// there. If another time field disagrees with such a field, the other one is the record's.
pub fn is_often_data(name: &[u8]) -> bool {
    name.eq_ignore_ascii_case(b"date")
}

/// Returns whether a field of this name may hold the time of something other than its record.
pub fn names_another_event(name: &[u8]) -> bool {
    let name = String::from_utf8_lossy(name).to_lowercase();
    UNRELATED_HINTS.iter().any(|hint| name.contains(hint))
}

/// Returns whether a time under this name or these words comes after the event of its record, as an
/// expiry does, and as the time at which a log service stored the record does.
pub fn names_later_event(name: &[u8]) -> bool {
    const STEMS: [&str; 10] = [
        "expir",
        "validto",
        "until",
        "deadline",
        "retryafter",
        "notafter",
        "ingest",
        "index",
        "observed",
        "receivetimestamp",
    ];
    // These also begin unrelated words, such as "export" and "validated".
    const WORDS: [&str; 7] = ["exp", "valid", "validity", "due", "next", "reset", "resets"];
    let words = words_of(name);
    let joined = words.concat();
    STEMS.iter().any(|stem| joined.contains(stem))
        || words.iter().any(|word| WORDS.contains(&&**word))
}

/// Splits a name in any style, such as `nextRun` or `next_run`, into words in lower case.
pub fn words_of(name: &[u8]) -> Vec<String> {
    let is_one_word = |left: &u8, right: &u8| {
        left.is_ascii_alphabetic()
            && right.is_ascii_alphabetic()
            && !(left.is_ascii_lowercase() && right.is_ascii_uppercase())
    };
    let words = name.chunk_by(is_one_word).filter(|word| word.iter().all(u8::is_ascii_alphabetic));
    words.map(|word| String::from_utf8_lossy(word).to_lowercase()).collect()
}

/// Returns whether an object under this name holds its record's metadata, rather than logged data.
pub fn is_envelope(name: &[u8]) -> bool {
    let names: [&[u8]; 10] = [
        b"record",
        b"meta",
        b"_meta",
        b"metadata",
        b"event",
        b"fields",
        b"attributes",
        b"_source",
        b"requestContext",
        b"System",
    ];
    names.contains(&name) || time_certainty(name) == Some(TimeCertainty::Certain)
}

/// Returns whether an element of this name is an item of a list, even where it is the only one.
pub fn names_an_item(name: &[u8]) -> bool {
    let names: [&[u8]; 10] = [
        b"item",
        b"entry",
        b"row",
        b"record",
        b"event",
        b"result",
        b"step",
        b"case",
        b"testcase",
        b"sample",
    ];
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// Returns whether a field of this name holds what a person wrote, as in a help desk's export.
pub fn holds_a_persons_message(name: &[u8]) -> bool {
    let names: [&[u8]; 7] = [
        b"body",
        b"html_body",
        b"plain_body",
        b"body_text",
        b"comment",
        b"description",
        b"description_text",
    ];
    names.contains(&name)
}
