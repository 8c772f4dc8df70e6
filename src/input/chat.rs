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
    let words = before[..before.len().min(MAX_BYTES)].split(|&byte| byte == b' ');
    words.skip_while(|word| !is_sender(word)).skip(1).any(is_personal)
}

/// Returns whether a JSON object with this member is a message, as in an export from Slack, Teams or
/// Telegram.
pub fn marks_message(name: &[u8], value: &[u8]) -> bool {
    matches!(name, b"type" | b"messageType") && value == b"message"
}

/// A sender's name ends with a colon, or stands in angle brackets as in IRC.
fn is_sender(word: &[u8]) -> bool {
    matches!(word, [.., last, b':'] if !last.is_ascii_punctuation())
        || matches!(word, [b'<', .., b'>'])
}
