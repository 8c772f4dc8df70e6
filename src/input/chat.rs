//! Noticing that a record is a person's message. Its time is then when the token was pasted, and not
//! when it was used.

/// Words that people write, and that programs hardly do. "Please" and "your" are in many an error message.
#[rustfmt::skip]
const PERSONAL_WORDS: [&str; 15] = [
    "we", "my", "our", "here", "here's", "hi", "hey", "thanks", "pls", "i'm", "i've", "fyi", "anyone",
    "they", "their",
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
    after_sender(start).is_some_and(|text| text.split(|&byte| byte == b' ').any(is_personal))
}

/// Returns whether a JSON object with this member is a message, as in an export from Slack, Teams or
/// Telegram.
pub fn marks_message(name: &[u8], value: &[u8]) -> bool {
    matches!(name, b"type" | b"messageType") && value == b"message"
}

/// Returns the text after a sender's name, which ends with a colon, or with an angle bracket as in IRC.
fn after_sender(line: &[u8]) -> Option<&[u8]> {
    let ends_name = |&at: &usize| {
        line.get(at + 1) == Some(&b' ')
            && line[..at].last().is_some_and(|it| !it.is_ascii_punctuation())
    };
    memchr::memchr2_iter(b':', b'>', line).find(ends_name).map(|at| &line[at + 1..])
}
