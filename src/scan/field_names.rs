//! What loggers call the time.

/// How surely a field is its record's time. Lower is surer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TimeName {
    Certain,
    /// It names some time, and not one that is plainly about something else.
    Possible,
}

/// In lower case, and without punctuation.
#[rustfmt::skip]
const CERTAIN: [&str; 30] = [
    "time", "timestamp", "ts", "t", "epoch", "date", "datetime", "dt", "asctime", "msec", "timems",
    "timemillis", "timestampms", "epochms", "epochmillis", "epochsecond", "unixtime", "timeunixnano",
    "realtimetimestamp", "starteddatetime", "timelocal", "timeiso8601", "timegenerated", "eventtime",
    "logtime", "loggedat", "requesttime", "startutc", "instant", "edgestarttimestamp",
];
const HINTS: [&str; 6] = ["time", "date", "stamp", "created", "received", "occurred"];
#[rustfmt::skip]
const OTHER_THINGS: [&str; 16] = [
    "exp", "issue", "auth", "update", "modif", "birth", "last", "valid", "until", "from", "since",
    "deadline", "monotonic", "uptime", "timeout", "login",
];

pub fn time_name(name: &[u8]) -> Option<TimeName> {
    let (mut folded, mut length) = ([0; 40], 0);
    for byte in name.iter().filter(|byte| byte.is_ascii_alphanumeric()) {
        *folded.get_mut(length)? = byte.to_ascii_lowercase();
        length += 1;
    }
    let folded = std::str::from_utf8(&folded[..length]).ok()?;
    let has = |parts: &[&str]| parts.iter().any(|part| folded.contains(part));
    if CERTAIN.contains(&folded) {
        return Some(TimeName::Certain);
    }
    (has(&HINTS) && !has(&OTHER_THINGS)).then_some(TimeName::Possible)
}

/// Whether an object under this name is part of its record's envelope, and not of what was logged.
pub fn is_envelope(name: &[u8]) -> bool {
    let names: [&[u8]; 9] = [
        b"record",
        b"meta",
        b"_meta",
        b"metadata",
        b"event",
        b"fields",
        b"attributes",
        b"_source",
        b"requestContext",
    ];
    names.contains(&name) || time_name(name) == Some(TimeName::Certain)
}
