//! Noticing that a record is a person's message. Its time is then when the token was pasted, and not
//! when it was used.

/// Words that people write, and that programs hardly do. "Please" and "your" are in many an error message.
#[rustfmt::skip]
const PERSONAL_WORDS: [&str; 15] = [
    "we", "my", "our", "here", "here's", "hi", "hey", "thanks", "pls", "i'm", "i've", "fyi", "anyone",
    "they", "their",
];
/// The starts of the words with which a program labels its message, where a chat has the sender's name.
#[rustfmt::skip]
const LOGGERS_LABELS: [&str; 32] = [
    "trace", "debug", "verbose", "info", "notice", "warn", "error", "fatal", "critical", "exception", "login",
    "token", "jwt", "auth", "bearer", "header", "cookie", "request", "response", "message", "url",
    "sent", "send", "receiv", "fail", "reject", "accept", "verif", "valid", "serv", "client", "user",
];
/// How much of a line's start is looked at.
const MAX_BYTES: usize = 256;

/// Returns whether a line is a chat's, going by its text `before` a token.
pub fn is_chat_line(before: &[u8]) -> bool {
    let is_personal = |word: &[u8]| {
        let word = word.strip_suffix(b",").or(word.strip_suffix(b":")).unwrap_or(word);
        PERSONAL_WORDS.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(word))
    };
    let start = &before[..before.len().min(MAX_BYTES)];
    let is_field = |word: &[u8]| word.contains(&b'=') && !word.starts_with(b"http");
    split_after_sender(start).is_some_and(|(time_and_sender, text)| {
        let words = || text.split(|&byte| byte == b' ');
        words().any(is_personal) || (is_time_and_name(time_and_sender) && !words().any(is_field))
    })
}

/// Returns whether `time_and_sender` is like `[08:00:07] Ann Lee`, `08:00:07 - Ann` or `08:00:07 <ann`.
fn is_time_and_name(time_and_sender: &[u8]) -> bool {
    const MAX_WORDS: usize = 3;
    let Some(at) = time_and_sender.iter().rposition(|byte| b"]-<".contains(byte)) else {
        return false;
    };
    let (time, name) =
        (time_and_sender[..at].trim_ascii_end(), time_and_sender[at + 1..].trim_ascii_start());
    let clock = time.to_ascii_lowercase();
    let clock = clock.strip_suffix(b"am").or(clock.strip_suffix(b"pm")).unwrap_or(&clock);
    // Newer phones put a narrow space before AM and PM.
    let last = clock.trim_ascii_end().iter().rfind(|byte| byte.is_ascii());
    if !matches!(last, Some(b'0'..=b'9' | b']')) {
        return false;
    }
    let name = String::from_utf8_lossy(name);
    let is_capitalised = |word: &str| {
        word.split('\'').all(|part| {
            part.starts_with(char::is_uppercase) && part.chars().skip(1).all(char::is_lowercase)
        })
    };
    let is_name = match time_and_sender[at] {
        b'<' => !name.contains(' '),
        _ => name.split(' ').count() <= MAX_WORDS && name.split(' ').all(is_capitalised),
    };
    let is_label = |word: &str| LOGGERS_LABELS.iter().any(|label| word.starts_with(label));
    is_name && !name.to_lowercase().split(' ').any(is_label)
}

/// Returns whether a JSON object with this member is a message, as in an export from Slack, Teams or
/// Telegram.
pub fn marks_message(name: &[u8], value: &[u8]) -> bool {
    matches!(name, b"type" | b"messageType") && value == b"message"
}

/// Splits a line where a sender's name ends, which is at a colon, or at an angle bracket as in IRC.
fn split_after_sender(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let ends_name = |&at: &usize| {
        line.get(at + 1) == Some(&b' ')
            && line[..at].last().is_some_and(|it| !it.is_ascii_punctuation())
    };
    memchr::memchr2_iter(b':', b'>', line).find(ends_name).map(|at| (&line[..at], &line[at + 1..]))
}
